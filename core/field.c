#include "core/field.h"

#include <inttypes.h>

static const struct shape {
    unsigned size;
    int64_t least;
    int64_t most;
    const char *name;
} shapes[] = {
    [FIELD_BYTE] = {1, -128, 255, "a byte"},
    [FIELD_DISPLACEMENT] = {1, -128, 127, "a displacement"},
    [FIELD_RELATIVE] = {1, -128, 127, "a relative jump"},
    [FIELD_WORD] = {2, -32768, 65535, "a word"},
    [FIELD_WORD_BIG_ENDIAN] = {2, -32768, 65535, "a word"},
    [FIELD_24] = {3, -8388608, 16777215, "24 bits"},
    [FIELD_32] = {4, INT32_MIN, UINT32_MAX, "32 bits"},
};

unsigned field_size(enum field field)
{
    return shapes[field].size;
}

/* The program counter wraps, so a jump can reach across the top of memory. */
static const char *store_jump(struct arena *arena, int64_t target, int64_t address, uint8_t *byte)
{
    if (target < -32768 || target > 65535)
        return arena_format(arena, "the jump's target %" PRId64 " is not an address", target);
    int distance = (int)(((uint64_t)target - (uint64_t)address - 1 + 0x8000) & 0xFFFF) - 0x8000;
    if (distance >= -128 && distance <= 127) {
        *byte = (uint8_t)distance;
        return NULL;
    }
    int miss = distance < 0 ? -128 - distance : distance - 127;
    return arena_format(arena, "the jump's target is %d byte%s too far %s", miss,
                        miss == 1 ? "" : "s", distance < 0 ? "back" : "ahead");
}

const char *field_store(struct arena *arena, enum field field, int64_t value, int64_t address,
                        uint8_t *bytes)
{
    if (field == FIELD_RELATIVE)
        return store_jump(arena, value, address, bytes);
    const struct shape *shape = &shapes[field];
    if (value < shape->least || value > shape->most)
        return arena_format(arena, "%" PRId64 " does not fit in %s (%" PRId64 " to %" PRId64 ")",
                            value, shape->name, shape->least, shape->most);
    for (unsigned i = 0; i < shape->size; i++) {
        unsigned at = field == FIELD_WORD_BIG_ENDIAN ? shape->size - 1 - i : i;
        bytes[at] = (uint8_t)((uint64_t)value >> 8 * i);
    }
    return NULL;
}
