/* Cutting sections into pieces, and joining tied pieces into blocks. */
#ifndef LINKER_PIECES_H
#define LINKER_PIECES_H

#include "linker/state.h"

/* Makes the pieces, with the ties that follow from the sections' own attributes. */
void pieces_cut(struct link *link);

/* The piece that holds an offset in a section; the nearest if the offset lies outside. */
size_t pieces_find(const struct link *link, const struct part *part, int64_t offset);

/* These two pieces of one group, and all between, stay together. */
void pieces_tie(struct link *link, size_t first, size_t last);

/* Makes the blocks, once every tie is known. */
void pieces_join(struct link *link);

static inline bool piece_starts_with_label(const struct piece *piece)
{
    return piece->label && piece->label->value == piece->offset;
}

#endif
