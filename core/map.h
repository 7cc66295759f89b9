/* A hash table from names to pointers. It has no order, so never let output depend on one. */
#ifndef CORE_MAP_H
#define CORE_MAP_H

#include <stdbool.h>

#include "core/arena.h"

struct map_slot;

/* All zeros is an empty map in which letter case matters. */
struct map {
    struct map_slot *slots;
    size_t count;
    size_t capacity;
    bool ignore_case;
};

/* The value stored under the name, or NULL. */
void *map_get(const struct map *map, const char *name, size_t length);

/* Where the name's value is kept, NULL at first; valid until the next map_put. The name is not
 * copied. */
void **map_put(struct arena *arena, struct map *map, const char *name, size_t length);

#endif
