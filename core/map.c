#include "core/map.h"

#include <stdint.h>
#include <string.h>

#include "core/text.h"

struct map_slot {
    const char *name;
    void *value;
    uint32_t hash;
    uint32_t length;
};

/* FNV-1a, blind to letter case so that it serves both kinds of map. */
static uint32_t hash_name(const char *name, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ ((uint8_t)name[i] | 0x20U)) * 16777619U;
    return hash ^ hash >> 15;
}

static struct map_slot *probe(const struct map *map, const char *name, size_t length, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        struct map_slot *slot = &map->slots[i & (map->capacity - 1)];
        if (!slot->name)
            return slot;
        if (slot->hash == hash && slot->length == length &&
            (map->ignore_case ? text_same_letters(slot->name, name, length)
                              : memcmp(slot->name, name, length) == 0))
            return slot;
    }
}

static void enlarge(struct arena *arena, struct map *map)
{
    struct map old = *map;
    map->capacity = old.capacity ? old.capacity * 2 : 16;
    map->slots = ARENA_ARRAY(arena, struct map_slot, map->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        const struct map_slot *slot = &old.slots[i];
        if (slot->name)
            *probe(map, slot->name, slot->length, slot->hash) = *slot;
    }
}

void *map_get(const struct map *map, const char *name, size_t length)
{
    return map->count ? probe(map, name, length, hash_name(name, length))->value : NULL;
}

void **map_put(struct arena *arena, struct map *map, const char *name, size_t length)
{
    if (map->count * 4 >= map->capacity * 3)
        enlarge(arena, map);
    uint32_t hash = hash_name(name, length);
    struct map_slot *slot = probe(map, name, length, hash);
    if (!slot->name) {
        *slot = (struct map_slot){.name = name, .hash = hash, .length = (uint32_t)length};
        map->count++;
    }
    return &slot->value;
}
