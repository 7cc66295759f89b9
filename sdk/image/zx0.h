/* The ZX0 compression format, version 2, which Einar Saukas designed. It is a run of blocks:
 *
 *     literals      0  number(length)  bytes      the first block has no 0 before it
 *     same offset   0  number(length)             only behind literals; the first offset is 1
 *     new offset    1  number(high)  low  number(length - 1)
 *
 * A number is its bits from the second highest down, each behind a 0, and then a 1. Those of `high`
 * are inverted, and a `high` of 256 ends the data. `low` is a whole byte, whose lowest bit is the
 * first of the length; the offset is high * 128 - low / 2. Bits are packed from the top of a byte,
 * which stands in the stream where its first bit is needed.
 *
 * sdk/runtime/library/unpack.asm unpacks it on the Z80. */
#ifndef SDK_IMAGE_ZX0_H
#define SDK_IMAGE_ZX0_H

#include <stdbool.h>

#include "core/vec.h"

enum { ZX0_SIZE_LIMIT = 0x10000, ZX0_OFFSET_STEP = 128, ZX0_END = 256 };

/* The format cannot hold nothing, and a Z80 no more than ZX0_SIZE_LIMIT: those give no bytes. */
struct bytes zx0_pack(struct arena *arena, struct bytes bytes);

/* Appends to an empty buffer. False if the data is damaged or comes to more than ZX0_SIZE_LIMIT. */
bool zx0_unpack(struct arena *arena, struct bytes packed, struct buffer *unpacked);

#endif
