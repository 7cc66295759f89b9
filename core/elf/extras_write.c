#include <string.h>

#include "core/elf/checksum.h"
#include "core/elf/extras.h"
#include "core/elf/relocation.h"
#include "core/map.h"

struct writer {
    struct arena *arena;
    struct buffer out;
    size_t *positions;  /* of each symbol in the file */
    struct map sources; /* from a name to its number */
};

static void put_number(struct writer *writer, uint64_t number)
{
    for (; number >= 0x80; number >>= 7)
        buffer_add_byte(writer->arena, &writer->out, (uint8_t)(number | 0x80));
    buffer_add_byte(writer->arena, &writer->out, (uint8_t)number);
}

static void put_signed(struct writer *writer, int64_t number)
{
    put_number(writer, number < 0 ? ~((uint64_t)number << 1) : (uint64_t)number << 1);
}

static void put_text(struct writer *writer, const char *text)
{
    size_t length = text ? strlen(text) : 0;
    put_number(writer, text ? length + 1 : 0);
    buffer_add(writer->arena, &writer->out, text, length);
}

static uint64_t text_tag(const struct source *source)
{
    if (source->built_in)
        return EXTRAS_BUILT_IN;
    return source->text ? EXTRAS_TEXT_CHECKSUM + (uint64_t)checksum_of_text(source)
                        : EXTRAS_NO_TEXT;
}

static void put_place(struct writer *writer, struct place place)
{
    if (!place.source) {
        put_number(writer, 0);
        return;
    }
    const char *name = place.source->name;
    void **slot = map_put(writer->arena, &writer->sources, name, strlen(name));
    bool known = *slot;
    if (!known)
        *slot = arena_copy(writer->arena, &writer->sources.count, sizeof(size_t));
    put_number(writer, *(size_t *)*slot);
    if (!known) {
        put_text(writer, name);
        put_number(writer, text_tag(place.source));
    }
    put_number(writer, place.line);
    put_number(writer, place.column);
    put_number(writer, place.width);
}

static void put_expression(struct writer *writer, const struct expr *expr)
{
    put_number(writer, expr->op);
    if (expr->op == EXPR_NUMBER) {
        put_signed(writer, expr->value);
    } else if (expr->op == EXPR_SYMBOL) {
        put_number(writer, writer->positions[expr->value]);
    } else if (expr->op == EXPR_SECTION) {
        put_number(writer, (uint64_t)expr->value);
        put_number(writer, expr->offset);
    } else {
        put_expression(writer, expr->left);
        if (expr->op >= EXPR_ADD)
            put_expression(writer, expr->right);
    }
}

static bool same_expression(const struct expr *a, const struct expr *b)
{
    if (a->op != b->op)
        return false;
    if (a->op <= EXPR_SECTION)
        return a->value == b->value && (a->op != EXPR_SECTION || a->offset == b->offset);
    return same_expression(a->left, b->left) &&
           (a->op < EXPR_ADD || same_expression(a->right, b->right));
}

/* A standard relocation cannot tell label+3 from a label three bytes on, which matters to what the
 * linker keeps together. So the expression is stored unless reading back would give the very same.
 */
static void put_relocation(struct writer *writer, const struct relocation *relocation)
{
    put_place(writer, relocation->place);
    struct standard_relocation standard;
    struct relocation read_back;
    if (relocation_to_standard(relocation, &standard) &&
        relocation_from_standard(writer->arena, standard, &read_back) &&
        same_expression(read_back.value, relocation->value)) {
        put_number(writer, 0);
        return;
    }
    put_number(writer, relocation->field + 1);
    put_expression(writer, relocation->value);
}

static void put_section(struct writer *writer, const struct section *section)
{
    put_number(writer, section->fixed * EXTRAS_FIXED | section->in_page * EXTRAS_IN_PAGE |
                           section->keep * EXTRAS_KEEP);
    put_place(writer, section->place);
    put_number(writer, section->cuts.count);
    for (size_t i = 0; i < section->cuts.count; i++)
        put_number(writer, section->cuts.items[i]);
    put_number(writer, section->alignments.count);
    for (size_t i = 0; i < section->alignments.count; i++) {
        put_number(writer, section->alignments.items[i].offset);
        put_number(writer, section->alignments.items[i].align);
    }
    put_number(writer, section->spans.count);
    for (size_t i = 0; i < section->spans.count; i++) {
        const struct span *span = &section->spans.items[i];
        put_number(writer, span->offset);
        put_number(writer, span->size);
        put_number(writer, span->kind * 2 + span->names_label);
        put_place(writer, span->place);
        put_text(writer, span->predefined);
    }
    for (size_t i = 0; i < section->relocations.count; i++)
        put_relocation(writer, &section->relocations.items[i]);
}

static void put_symbol(struct writer *writer, const struct symbol *symbol)
{
    put_number(writer, symbol->kind * 2 + symbol->is_address);
    put_place(writer, symbol->place);
    if (symbol->kind == SYMBOL_CONSTANT)
        put_signed(writer, symbol->value);
    if (symbol->kind == SYMBOL_EXPRESSION)
        put_expression(writer, symbol->expression);
}

struct buffer extras_write(struct arena *arena, const struct object *object, const size_t *order)
{
    struct writer writer = {.arena = arena};
    writer.positions = ARENA_ARRAY(arena, size_t, object->symbols.count);
    for (size_t i = 0; i < object->symbols.count; i++)
        writer.positions[order[i]] = i;

    uint8_t header[EXTRAS_HEADER_SIZE] = EXTRAS_MAGIC;
    header[EXTRAS_FORMAT_AT] = EXTRAS_FORMAT;
    buffer_add(arena, &writer.out, header, sizeof header);
    put_number(&writer, object->library * EXTRAS_LIBRARY | object->exact_case * EXTRAS_EXACT_CASE);
    for (size_t i = 0; i < object->sections.count; i++)
        put_section(&writer, &object->sections.items[i]);
    for (size_t i = 0; i < object->symbols.count; i++)
        put_symbol(&writer, &object->symbols.items[order[i]]);
    put_number(&writer, object->assertions.count);
    for (size_t i = 0; i < object->assertions.count; i++) {
        put_expression(&writer, object->assertions.items[i].condition);
        put_text(&writer, object->assertions.items[i].message);
        put_place(&writer, object->assertions.items[i].place);
    }
    return writer.out;
}
