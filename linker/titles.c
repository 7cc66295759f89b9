#include "linker/titles.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "linker/pieces.h"

/* NULL if no label lies behind the start of `first` with bytes of its own. */
static const struct symbol *last_label(const struct piece *first, const struct piece *piece)
{
    for (;; piece--) {
        const struct symbol *last = NULL;
        for (const struct name *name = piece->labels; name; name = name->next_label)
            if (name->symbol->value < piece->offset + piece->size &&
                (!last || name->symbol->value >= last->value))
                last = name->symbol;
        if (piece == first)
            return last && last->value > first->offset ? last : NULL;
        if (last)
            return last;
    }
}

static const char *title(const struct link *link, const struct piece *first,
                         const struct piece *last)
{
    const struct section *section = first->part->section;
    if (!piece_starts_with_label(first))
        return arena_format(link->arena, "section '%s'", section->name);
    const struct symbol *label = last_label(first, last);
    if (!label)
        return arena_format(link->arena, "'%s'", first->label->name);
    return arena_format(link->arena, "'%s' to '%s'", first->label->name, label->name);
}

const char *piece_title(const struct link *link, const struct piece *piece)
{
    return title(link, piece, piece);
}

const char *block_title(const struct link *link, const struct block *block)
{
    if (block->stores)
        return arena_format(link->arena, "the stored form of %s", block->stores->title);
    const struct piece *first = &link->pieces.items[block->first_piece];
    return title(link, first, first + block->piece_count - 1);
}

struct place piece_place(const struct piece *piece)
{
    if (piece_starts_with_label(piece) && piece->label->place.line)
        return piece->label->place;
    return piece->part->section->place;
}

struct place block_place(const struct link *link, const struct block *block)
{
    if (block->stores)
        return block->stores->overlay->place;
    return piece_place(&link->pieces.items[block->first_piece]);
}

static int by_value(const void *left, const void *right)
{
    const struct symbol *a = *(const struct symbol *const *)left;
    const struct symbol *b = *(const struct symbol *const *)right;
    if (a->value != b->value)
        return a->value < b->value ? -1 : 1;
    return strcmp(a->name, b->name);
}

const struct symbol *block_largest_label(const struct link *link, const struct block *block,
                                         int64_t *size)
{
    const struct symbol *largest = NULL;
    *size = 0;
    for (size_t p = 0; p < block->piece_count; p++) {
        const struct piece *piece = &link->pieces.items[block->first_piece + p];
        VEC(const struct symbol *) labels = {0};
        for (const struct name *name = piece->labels; name; name = name->next_label)
            if (name->symbol->value >= 0 && name->symbol->value < piece->offset + piece->size)
                VEC_PUSH(link->arena, &labels, name->symbol);
        if (labels.count)
            qsort(labels.items, labels.count, sizeof labels.items[0], by_value);
        int64_t end = piece->offset + piece->size;
        for (size_t i = labels.count; i-- > 0; end = labels.items[i]->value) {
            if (end - labels.items[i]->value > *size) {
                largest = labels.items[i];
                *size = end - largest->value;
            }
        }
    }
    return largest;
}

const char *addresses_title(const struct link *link, int64_t start, int64_t end)
{
    if (end - start <= 1)
        return arena_format(link->arena, "&%04" PRIX64, (uint64_t)start);
    return arena_format(link->arena, "&%04" PRIX64 "-&%04" PRIX64, (uint64_t)start,
                        (uint64_t)end - 1);
}
