#include "linker/describe.h"

#include <stdlib.h>

#include "linker/names.h"
#include "linker/pieces.h"
#include "linker/ties.h"
#include "linker/values.h"

struct sort_key {
    int64_t value;
    size_t index;
};

typedef VEC(struct program_symbol) symbol_vec;

static enum program_symbol_kind kind_in(const struct part *part)
{
    return part->section->kind == SECTION_RAM ? PROGRAM_VARIABLE : PROGRAM_LABEL;
}

/* Says what kind of symbol a name is. False if it is not this realm's own. */
static bool classify(const struct link *link, const struct realm *realm, const struct name *name,
                     struct program_symbol *described)
{
    const struct symbol *symbol = name->symbol;
    if (symbol->kind == SYMBOL_LABEL) {
        const struct part *part = &name->unit->parts[symbol->section];
        const struct piece *piece = &link->pieces.items[pieces_find(link, part, symbol->value)];
        described->kind = kind_in(part);
        if (symbol->value >= 0 && symbol->value < part->section->size)
            described->size = (uint32_t)(piece->offset + piece->size - symbol->value);
        return realm->live[piece->block];
    }
    const struct part *part = symbol->kind == SYMBOL_EXPRESSION ? ties_part_of(name) : NULL;
    if (part) {
        described->kind = kind_in(part);
        return !realm->overlay ||
               !link->blocks.items[link->pieces.items[part->first_piece].block].shared;
    }
    described->kind = symbol->is_address ? PROGRAM_LABEL : PROGRAM_CONSTANT;
    return symbol->kind != SYMBOL_UNDEFINED && !realm->overlay;
}

static bool is_replaced(struct link *link, struct name *name)
{
    return name->symbol->weak && names_resolve(link, name) != name;
}

static void collect_symbols(struct link *link, struct realm *realm, unsigned number,
                            symbol_vec *symbols)
{
    link->visit++;
    for (size_t u = 0; u < link->unit_count; u++) {
        const struct unit *unit = &link->units[u];
        for (size_t i = 0; unit->used && i < unit->object->symbols.count; i++) {
            struct name *name = &unit->names[i];
            struct program_symbol symbol = {
                .name = name->symbol->name,
                .local = name->symbol->local,
                .library = unit->object->library,
                .overlay = number,
                .place = name->symbol->place,
            };
            if (!is_replaced(link, name) && classify(link, realm, name, &symbol) &&
                values_of_name(link, realm, name, &symbol.value))
                VEC_PUSH(link->arena, symbols, symbol);
        }
    }
}

static int by_value(const void *left, const void *right)
{
    const struct sort_key *a = left;
    const struct sort_key *b = right;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

/* Each size reaches to the end of its piece so far; this ends it at the next label. */
static void trim_sizes(struct program_symbol *symbols, size_t count)
{
    struct {
        int64_t nearest;
        int64_t beyond;
    } labels[] = {
        [PROGRAM_LABEL] = {INT32_MAX, INT32_MAX}, [PROGRAM_VARIABLE] = {INT32_MAX, INT32_MAX}};
    for (size_t i = count; i-- > 0;) {
        struct program_symbol *symbol = &symbols[i];
        if (!symbol->size)
            continue;
        int64_t *nearest = &labels[symbol->kind].nearest;
        int64_t *beyond = &labels[symbol->kind].beyond;
        int64_t end = *nearest > symbol->value ? *nearest : *beyond;
        if (end - symbol->value < symbol->size)
            symbol->size = (uint32_t)(end - symbol->value);
        if (!symbol->local) {
            *beyond = end;
            *nearest = symbol->value;
        }
    }
}

static void add_symbols(struct link *link, struct realm *realm, unsigned number,
                        struct program *program)
{
    symbol_vec symbols = {0};
    collect_symbols(link, realm, number, &symbols);
    if (!symbols.count)
        return;
    struct sort_key *keys = ARENA_ARRAY(link->arena, struct sort_key, symbols.count);
    for (size_t i = 0; i < symbols.count; i++)
        keys[i] = (struct sort_key){symbols.items[i].value, i};
    qsort(keys, symbols.count, sizeof keys[0], by_value);
    size_t first = program->symbols.count;
    for (size_t i = 0; i < symbols.count; i++)
        VEC_PUSH(link->arena, &program->symbols, symbols.items[keys[i].index]);
    trim_sizes(program->symbols.items + first, symbols.count);
}

static size_t first_span_from(const struct section *section, uint32_t offset)
{
    size_t low = 0;
    for (size_t high = section->spans.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (section->spans.items[middle].offset < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_piece_spans(struct link *link, const struct piece *piece, int64_t address,
                            unsigned number, struct program *program)
{
    const struct section *section = piece->part->section;
    for (size_t i = first_span_from(section, piece->offset); i < section->spans.count; i++) {
        struct span span = section->spans.items[i];
        if (span.offset - piece->offset >= piece->size)
            break;
        span.offset = (uint32_t)(address + span.offset - piece->offset);
        if (span.size)
            VEC_PUSH(link->arena, &program->spans,
                     (struct program_span){span, number, piece->part->unit->object->library});
    }
}

static void add_spans(struct link *link, const struct realm *realm, unsigned number,
                      struct program *program)
{
    for (size_t b = 0; b < realm->area.blocks.count; b++) {
        size_t index = realm->area.blocks.items[b];
        const struct block *block = &link->blocks.items[index];
        for (size_t i = 0; realm->addresses[index] != UNPLACED && i < block->piece_count; i++) {
            const struct piece *piece = &link->pieces.items[block->first_piece + i];
            add_piece_spans(link, piece, realm->addresses[index] + piece->at, number, program);
        }
    }
}

struct program describe_program(struct link *link)
{
    struct program program = {0};
    for (size_t i = 0; i < link->realm_count; i++) {
        struct realm *realm = &link->realms[i];
        if (realm->overlay)
            VEC_PUSH(link->arena, &program.overlays,
                     (struct program_overlay){realm->overlay->name, realm->overlay->address,
                                              realm->bytes});
        if (realm->linked) {
            add_symbols(link, realm, (unsigned)i, &program);
            add_spans(link, realm, (unsigned)i, &program);
        }
    }
    return program;
}
