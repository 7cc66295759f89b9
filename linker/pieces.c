#include "linker/pieces.h"

#include <string.h>

#include "core/field.h"
#include "core/isa_decode.h"
#include "linker/names.h"

size_t pieces_find(const struct link *link, const struct part *part, int64_t offset)
{
    size_t low = part->first_piece;
    for (size_t high = low + part->piece_count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        if (link->pieces.items[middle].offset <= offset)
            low = middle;
        else
            high = middle;
    }
    return low;
}

void pieces_tie(struct link *link, size_t first, size_t last)
{
    struct piece *piece = &link->pieces.items[first];
    if (last > piece->tied_to)
        piece->tied_to = last;
}

static void add_piece(struct link *link, struct part *part, uint32_t start, uint32_t end)
{
    VEC_PUSH(link->arena, &link->pieces,
             (struct piece){.part = part, .offset = start, .size = end - start, .align = 1});
    part->piece_count++;
}

/* Code behind an ALIGN 256 may count on sharing that page, and a run of ALIGN 8 is a table. So an
 * alignment ties as many bytes as it is large, and the piece behind them. */
static void tie_aligned(struct link *link, const struct part *part)
{
    const struct section *section = part->section;
    if (!section->alignments.count && section->align > 1)
        link->pieces.items[part->first_piece].align = section->align;
    for (size_t i = 0; i < section->alignments.count; i++) {
        struct alignment alignment = section->alignments.items[i];
        size_t first = pieces_find(link, part, alignment.offset);
        if (alignment.align > link->pieces.items[first].align)
            link->pieces.items[first].align = alignment.align;
        pieces_tie(link, first,
                   pieces_find(link, part, (int64_t)alignment.offset + alignment.align));
    }
}

static void attach_relocations(struct link *link, const struct part *part)
{
    const struct section *section = part->section;
    struct site *sites = ARENA_ARRAY(link->arena, struct site, section->relocations.count);
    for (size_t i = section->relocations.count; i-- > 0;) {
        const struct relocation *relocation = &section->relocations.items[i];
        size_t index = pieces_find(link, part, relocation->offset);
        struct piece *piece = &link->pieces.items[index];
        sites[i] = (struct site){relocation, piece->sites};
        piece->sites = &sites[i];
        uint32_t last_byte = relocation->offset + field_size(relocation->field) - 1;
        if (last_byte - piece->offset >= piece->size)
            pieces_tie(link, index, pieces_find(link, part, last_byte));
    }
}

/* Whether the byte before a label is data, which no other label marks the end of. */
static bool follows_data(const struct name *name)
{
    const struct symbol *label = name->symbol;
    const struct object *object = name->unit->object;
    for (size_t i = 0; i < object->symbols.count; i++) {
        const struct symbol *other = &object->symbols.items[i];
        if (other != label && other->kind == SYMBOL_LABEL && other->section == label->section &&
            other->value == label->value)
            return false;
    }
    const struct section *section = &object->sections.items[label->section];
    for (size_t i = 0; i < section->spans.count; i++)
        if (section->spans.items[i].offset + section->spans.items[i].size == label->value)
            return section->spans.items[i].kind != SPAN_CODE;
    return false;
}

/* The assembler never cuts between two items of data, as an index may run on from one into the
 * next. Naming a label as an overlay's data says that none does. */
static void find_data_starts(struct link *link)
{
    for (size_t i = 0; i < link->options->overlays.count; i++) {
        const struct link_overlay *overlay = &link->options->overlays.items[i];
        const struct name *name =
            overlay->is_data ? names_resolve_root(link, &overlay->entry, false) : NULL;
        if (name && name->symbol->kind == SYMBOL_LABEL && follows_data(name))
            VEC_PUSH(link->arena, &name->unit->parts[name->symbol->section].data_starts,
                     (uint32_t)name->symbol->value);
    }
}

/* The first cut behind `start`, or the section's size. `passed` counts the section's own cuts. */
static uint32_t next_cut(const struct part *part, uint32_t start, size_t *passed)
{
    const struct section *section = part->section;
    while (*passed < section->cuts.count && section->cuts.items[*passed] <= start)
        ++*passed;
    uint32_t cut = *passed < section->cuts.count ? section->cuts.items[*passed] : section->size;
    for (size_t i = 0; i < part->data_starts.count; i++)
        if (part->data_starts.items[i] > start && part->data_starts.items[i] < cut)
            cut = part->data_starts.items[i];
    return cut;
}

static void cut_section(struct link *link, struct part *part)
{
    const struct section *section = part->section;
    bool whole = section->fixed || section->keep || section->in_page ||
                 (section->align > 1 && !section->alignments.count);
    part->first_piece = link->pieces.count;
    uint32_t start = 0;
    size_t passed = 0;
    /* A label at the very end marks the end of what is before it. */
    for (uint32_t cut; !whole && (cut = next_cut(part, start, &passed)) < section->size;
         start = cut)
        add_piece(link, part, start, cut);
    add_piece(link, part, start, section->size);
    if (!section->fixed)
        tie_aligned(link, part);
    attach_relocations(link, part);
}

/* Chains the floating sections of one name and kind, and lists the first of each group. */
static void find_groups(struct link *link, struct part ***firsts, size_t *count)
{
    VEC(struct part *) groups = {0};
    struct map last_named[2] = {{.ignore_case = true}, {.ignore_case = true}};
    for (size_t u = 0; u < link->unit_count; u++) {
        const struct unit *unit = &link->units[u];
        for (size_t i = 0; i < unit->object->sections.count; i++) {
            struct part *part = &unit->parts[i];
            const struct section *section = part->section;
            struct part *previous = NULL;
            if (!section->fixed && !unit->object->library) {
                void **slot = map_put(link->arena, &last_named[section->kind], section->name,
                                      strlen(section->name));
                previous = *slot;
                *slot = part;
            }
            part->group = previous ? previous->group : groups.count;
            if (previous)
                previous->next_in_group = part;
            else
                VEC_PUSH(link->arena, &groups, part);
        }
    }
    *firsts = groups.items;
    *count = groups.count;
}

/* Of two labels at a cut, the first may only mark the end of the piece before. */
static bool names_better(const struct piece *piece, const struct symbol *symbol,
                         const struct symbol *other)
{
    if (symbol->value != other->value)
        return symbol->value < other->value;
    if (symbol->local != other->local)
        return other->local;
    return piece->offset && symbol->place.line > other->place.line;
}

static void name_pieces(struct link *link, const struct unit *unit)
{
    for (size_t i = 0; i < unit->object->symbols.count; i++) {
        const struct symbol *symbol = &unit->object->symbols.items[i];
        if (symbol->kind != SYMBOL_LABEL)
            continue;
        size_t index = pieces_find(link, &unit->parts[symbol->section], symbol->value);
        struct piece *piece = &link->pieces.items[index];
        if (!symbol->local) {
            unit->names[i].next_label = piece->labels;
            piece->labels = &unit->names[i];
            piece->starting_labels += symbol->value == piece->offset;
        }
        if (!piece->label || names_better(piece, symbol, piece->label))
            piece->label = symbol;
    }
}

/* Whether the section ends in an instruction from which control goes on to the next byte. */
static bool runs_on(const struct section *section)
{
    if (!section->bytes || !section->spans.count || VEC_LAST(&section->spans)->kind != SPAN_CODE)
        return false;
    const struct span *span = VEC_LAST(&section->spans);
    struct isa_instruction last;
    return !isa_decode((struct bytes){section->bytes + span->offset, span->size}, 0, &last) ||
           last.conditional || last.flow == ISA_FLOW_NEXT || last.flow == ISA_FLOW_CALL;
}

/* Ties each file's share of a section to the share before, where it can only be meant to go on
 * from there: a table to which the files add rows, a label that marks a start or an end, or code
 * that runs on. */
static void tie_continuations(struct link *link, const struct part *first)
{
    const struct part *previous = NULL;
    for (const struct part *part = first; part; part = part->next_in_group) {
        const struct section *section = part->section;
        bool labelled = piece_starts_with_label(&link->pieces.items[part->first_piece]);
        if (!section->size && !labelled)
            continue;
        const struct section *before = previous ? previous->section : NULL;
        if (before && (!labelled || (before->keep && section->keep) || !before->size ||
                       !section->size || runs_on(before)))
            pieces_tie(link, previous->first_piece + previous->piece_count - 1, part->first_piece);
        previous = part;
    }
}

void pieces_cut(struct link *link)
{
    struct part **firsts;
    size_t count;
    find_groups(link, &firsts, &count);
    find_data_starts(link);
    for (size_t i = 0; i < count; i++)
        for (struct part *part = firsts[i]; part; part = part->next_in_group)
            cut_section(link, part);
    for (size_t u = 0; u < link->unit_count; u++)
        name_pieces(link, &link->units[u]);
    for (size_t i = 0; i < count; i++)
        tie_continuations(link, firsts[i]);
}

/* Among other sections, one stays in its page by being aligned to its own size. */
static uint32_t alignment_among_others(const struct section *section)
{
    uint32_t align = section->align ? section->align : 1;
    while (section->in_page && align < section->size && align < PAGE_SIZE_Z80)
        align *= 2;
    return align;
}

static void lay_out(struct link *link, struct block *block)
{
    struct piece *pieces = &link->pieces.items[block->first_piece];
    bool one_section = pieces[block->piece_count - 1].part == block->part;
    int64_t position = pieces[0].offset;
    for (size_t i = 0; i < block->piece_count; i++) {
        struct piece *piece = &pieces[i];
        uint32_t align = piece->align;
        if (!one_section && piece->offset == 0) {
            align = alignment_among_others(piece->part->section);
            position += -position & (align - 1);
        }
        if (align > block->align)
            block->align = align;
        piece->block = link->blocks.count;
        piece->at = position - pieces[0].offset;
        position += piece->size;
    }
    block->size = position - pieces[0].offset;
    block->phase = pieces[0].offset & (block->align - 1);
    block->in_page = one_section && block->part->section->in_page;
}

static void add_block(struct link *link, size_t first, size_t last)
{
    const struct part *part = link->pieces.items[first].part;
    const struct section *section = part->section;
    const struct link_range *image = &link->options->image;
    struct block block = {
        .part = part,
        .first_piece = first,
        .piece_count = last - first + 1,
        .align = 1,
        .fixed = section->fixed,
        .variable = section->kind == SECTION_RAM,
    };
    block.shared = block.variable || (block.fixed && section->address >= image->start &&
                                      section->address < image->end);
    lay_out(link, &block);
    VEC_PUSH(link->arena, &link->blocks, block);
}

void pieces_join(struct link *link)
{
    for (size_t first = 0; first < link->pieces.count;) {
        size_t last = first;
        for (size_t i = first; i <= last; i++)
            if (link->pieces.items[i].tied_to > last)
                last = link->pieces.items[i].tied_to;
        add_block(link, first, last);
        first = last + 1;
    }
    for (size_t i = 1; i < link->realm_count; i++) {
        link->realms[i].stored_block = link->blocks.count;
        VEC_PUSH(link->arena, &link->blocks,
                 (struct block){.stores = &link->realms[i], .align = 1, .shared = true});
    }
}
