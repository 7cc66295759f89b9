/* What messages and the map call a piece or a block, and where it is in the source. */
#ifndef LINKER_TITLES_H
#define LINKER_TITLES_H

#include "linker/state.h"

/* Such as 'print', or 'title' to 'table' if it has several labels. */
const char *piece_title(const struct link *link, const struct piece *piece);
const char *block_title(const struct link *link, const struct block *block);

struct place piece_place(const struct piece *piece);
struct place block_place(const struct link *link, const struct block *block);

/* The label with the most bytes before the next one. NULL if the block has no label. */
const struct symbol *block_largest_label(const struct link *link, const struct block *block,
                                         int64_t *size);

/* "&C000-&C0FF", or "&C000" for one byte or none. */
const char *addresses_title(const struct link *link, int64_t start, int64_t end);

#endif
