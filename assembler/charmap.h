/* CHARMAP, which gives characters other bytes. */
#ifndef ASSEMBLER_CHARMAP_H
#define ASSEMBLER_CHARMAP_H

#include "assembler/state.h"

/* -1 if the map leaves the character alone. */
int as_mapped_byte(const struct character_map *map, uint32_t code);

#endif
