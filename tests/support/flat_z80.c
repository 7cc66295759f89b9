#include "tests/support/flat_z80.h"

#include <limits.h>
#include <string.h>

struct flat_z80 *flat_z80_new(struct arena *arena, enum z80_timing timing)
{
    struct flat_z80 *flat = ARENA_NEW(arena, struct flat_z80);
    flat_z80_reset(flat, timing);
    return flat;
}

void flat_z80_reset(struct flat_z80 *flat, enum z80_timing timing)
{
    struct z80_memory memory = {flat->bytes, flat->marks};
    z80_init(&flat->cpu, timing);
    z80_map_read(&flat->cpu, 0, FLAT_SIZE, memory);
    z80_map_write(&flat->cpu, 0, FLAT_SIZE, memory);
}

struct time_range flat_z80_time(struct flat_z80 *flat, enum z80_timing timing,
                                const uint8_t code[4])
{
    struct time_range range = {UINT_MAX, 0};
    for (int way = 0; way < 2; way++) {
        flat_z80_reset(flat, timing);
        memcpy(flat->bytes, code, 4);
        flat->cpu.af = way ? 0x55FF : 0x5500; /* A is not the byte at HL, so CPIR goes on */
        flat->cpu.bc = way ? 0x0001 : 0x0100; /* the last pass of LDIR, or of INIR and DJNZ */
        z80_step(&flat->cpu);
        unsigned time = (unsigned)flat->cpu.time;
        range.least = time < range.least ? time : range.least;
        range.most = time > range.most ? time : range.most;
    }
    return range;
}
