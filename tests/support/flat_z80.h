/* A Z80 with 64 KB of RAM and nothing else. */
#ifndef TESTS_SUPPORT_FLAT_Z80_H
#define TESTS_SUPPORT_FLAT_Z80_H

#include "core/arena.h"
#include "sdk/sim/z80.h"

enum { FLAT_SIZE = 0x10000 };

struct flat_z80 {
    struct z80 cpu;
    uint8_t bytes[FLAT_SIZE];
    uint8_t marks[FLAT_SIZE];
};

struct flat_z80 *flat_z80_new(struct arena *arena, enum z80_timing timing);

/* Resets the CPU and leaves the memory as it is. */
void flat_z80_reset(struct flat_z80 *flat, enum z80_timing timing);

/* The least and the greatest time, in T-states, that an instruction takes as its condition or its
 * repetition goes one way or the other. */
struct time_range {
    unsigned least;
    unsigned most;
};

struct time_range flat_z80_time(struct flat_z80 *flat, enum z80_timing timing,
                                const uint8_t code[4]);

#endif
