#include "core/elf/extras.h"
#include "core/elf/recall.h"

/* After a fault every number reads as 0, so that the callers need not check each one. */
struct reader {
    struct context *cx;
    struct arena *arena;
    struct object *object;
    struct bytes in;
    size_t at;
    const char *fault;
    VEC(const struct source *) sources;
    unsigned nodes; /* in the expression being read */
};

static void require(struct reader *reader, bool condition, const char *fault)
{
    if (!condition && !reader->fault)
        reader->fault = fault;
}

static uint64_t get_number(struct reader *reader, uint64_t most)
{
    uint64_t number = 0;
    for (unsigned shift = 0;; shift += 7) {
        require(reader, reader->at < reader->in.size, "ends too soon");
        require(reader, shift < 64, "has a number that is too long");
        if (reader->fault || shift >= 64)
            return 0;
        uint8_t byte = reader->in.data[reader->at++];
        number |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            break;
    }
    require(reader, number <= most, "has a number that is out of range");
    return reader->fault ? 0 : number;
}

static uint32_t get_word(struct reader *reader, uint32_t most)
{
    return (uint32_t)get_number(reader, most);
}

static int64_t get_signed(struct reader *reader)
{
    uint64_t number = get_number(reader, UINT64_MAX);
    return number & 1 ? -(int64_t)(number >> 1) - 1 : (int64_t)(number >> 1);
}

static int64_t get_index(struct reader *reader, size_t count)
{
    require(reader, count > 0, "refers to something that the object lacks");
    return (int64_t)get_number(reader, count - 1);
}

/* Counts one more item of a list. */
static bool has_more(const struct reader *reader, uint64_t *left)
{
    return !reader->fault && (*left)-- > 0;
}

static const char *get_text(struct reader *reader)
{
    size_t length = (size_t)get_number(reader, reader->in.size);
    if (!length--)
        return NULL;
    require(reader, length <= reader->in.size - reader->at, "ends too soon");
    if (reader->fault)
        return NULL;
    reader->at += length;
    return arena_copy(reader->arena, reader->in.data + reader->at - length, length);
}

static const struct source *get_source(struct reader *reader)
{
    struct source *source = ARENA_NEW(reader->arena, struct source);
    source->name = get_text(reader);
    uint64_t tag = get_number(reader, EXTRAS_TEXT_CHECKSUM + (uint64_t)UINT32_MAX);
    source->built_in = tag == EXTRAS_BUILT_IN;
    require(reader, source->name, "has a source without a name");
    if (source->name && tag >= EXTRAS_TEXT_CHECKSUM)
        recall_source(reader->cx, reader->object->name, source,
                      (uint32_t)(tag - EXTRAS_TEXT_CHECKSUM));
    return source;
}

static struct place get_place(struct reader *reader)
{
    size_t number = (size_t)get_number(reader, reader->sources.count + 1);
    if (!number)
        return NOWHERE;
    if (number > reader->sources.count)
        VEC_PUSH(reader->arena, &reader->sources, get_source(reader));
    struct place place = {.source = reader->sources.items[number - 1]};
    place.line = get_word(reader, UINT32_MAX);
    place.column = (uint16_t)get_number(reader, UINT16_MAX);
    place.width = (uint16_t)get_number(reader, UINT16_MAX);
    return place;
}

static const struct expr *get_branch(struct reader *reader, unsigned depth)
{
    require(reader, depth <= EXPR_DEPTH_LIMIT && ++reader->nodes <= EXPR_NODE_LIMIT,
            "has an expression that is too large");
    struct expr *expr = ARENA_NEW(reader->arena, struct expr);
    expr->op = (enum expr_op)get_index(reader, EXPR_OP_COUNT);
    if (expr->op == EXPR_NUMBER) {
        expr->value = get_signed(reader);
    } else if (expr->op == EXPR_SYMBOL) {
        expr->value = get_index(reader, reader->object->symbols.count);
    } else if (expr->op == EXPR_SECTION) {
        expr->value = get_index(reader, reader->object->sections.count);
        expr->offset = get_word(reader, UINT32_MAX);
    } else {
        expr->left = get_branch(reader, depth + 1);
        if (expr->op >= EXPR_ADD)
            expr->right = get_branch(reader, depth + 1);
    }
    return expr;
}

static const struct expr *get_expression(struct reader *reader)
{
    reader->nodes = 0;
    return get_branch(reader, 0);
}

static void get_cuts(struct reader *reader, struct section *section)
{
    for (uint64_t left = get_number(reader, UINT32_MAX); has_more(reader, &left);)
        VEC_PUSH(reader->arena, &section->cuts, get_word(reader, section->size));
    for (uint64_t left = get_number(reader, UINT32_MAX); has_more(reader, &left);) {
        struct alignment alignment = {.offset = get_word(reader, section->size)};
        alignment.align = get_word(reader, section->align ? section->align : 1);
        require(reader, alignment.align && !(alignment.align & (alignment.align - 1)),
                "has an alignment that is not a power of two");
        VEC_PUSH(reader->arena, &section->alignments, alignment);
    }
}

static void get_spans(struct reader *reader, struct section *section)
{
    for (uint64_t left = get_number(reader, UINT32_MAX); has_more(reader, &left);) {
        struct span span = {.offset = get_word(reader, section->size)};
        span.size = get_word(reader, section->size - span.offset);
        uint32_t tag = get_word(reader, SPAN_SPACE * 2 + 1);
        span.kind = (enum span_kind)(tag / 2);
        span.names_label = tag % 2;
        span.place = get_place(reader);
        span.predefined = get_text(reader);
        require(reader, !section->spans.count || VEC_LAST(&section->spans)->offset <= span.offset,
                "has source lines out of order");
        VEC_PUSH(reader->arena, &section->spans, span);
    }
}

static void get_section(struct reader *reader, struct section *section)
{
    uint32_t flags = get_word(reader, EXTRAS_FIXED | EXTRAS_IN_PAGE | EXTRAS_KEEP);
    section->fixed = flags & EXTRAS_FIXED;
    section->in_page = flags & EXTRAS_IN_PAGE;
    section->keep = flags & EXTRAS_KEEP;
    section->place = get_place(reader);
    get_cuts(reader, section);
    get_spans(reader, section);
    for (size_t i = 0; i < section->relocations.count; i++) {
        struct relocation *relocation = &section->relocations.items[i];
        relocation->place = get_place(reader);
        uint32_t field = get_word(reader, FIELD_32 + 1);
        if (field) {
            relocation->field = (enum field)(field - 1);
            relocation->value = get_expression(reader);
        }
    }
}

static void get_symbol(struct reader *reader, struct symbol *symbol)
{
    uint32_t tag = get_word(reader, SYMBOL_EXPRESSION * 2 + 1);
    enum symbol_kind kind = (enum symbol_kind)(tag / 2);
    require(reader, symbol->kind == (kind == SYMBOL_EXPRESSION ? SYMBOL_UNDEFINED : kind),
            "does not match the symbol table");
    symbol->kind = kind;
    symbol->is_address = tag % 2;
    symbol->place = get_place(reader);
    if (kind == SYMBOL_CONSTANT)
        symbol->value = get_signed(reader);
    if (kind == SYMBOL_EXPRESSION)
        symbol->expression = get_expression(reader);
}

const char *extras_read(struct context *cx, struct bytes extras, struct object *object)
{
    struct reader reader = {cx, &cx->arena, object, extras, .at = EXTRAS_HEADER_SIZE};
    uint32_t flags = get_word(&reader, EXTRAS_LIBRARY | EXTRAS_EXACT_CASE);
    object->library = flags & EXTRAS_LIBRARY;
    object->exact_case = flags & EXTRAS_EXACT_CASE;
    for (size_t i = 0; i < object->sections.count; i++)
        get_section(&reader, &object->sections.items[i]);
    for (size_t i = 0; i < object->symbols.count; i++)
        get_symbol(&reader, &object->symbols.items[i]);
    for (uint64_t left = get_number(&reader, UINT32_MAX); has_more(&reader, &left);) {
        struct assertion assertion = {.condition = get_expression(&reader)};
        assertion.message = get_text(&reader);
        assertion.place = get_place(&reader);
        VEC_PUSH(&cx->arena, &object->assertions, assertion);
    }
    require(&reader, reader.at == extras.size, "has bytes left over");
    return reader.fault;
}
