#include "sdk/sim/z80/alu.h"

/* Bit n of &9669 is set when n has an even number of ones. */
#define PARITY(n) (0x9669 >> (((n) ^ (n) >> 4) & 15) & 1 ? Z80_PF : 0)
#define FLAGS(n) (((n)&FLAGS_SXY) | ((n) == 0 ? Z80_ZF : 0) | PARITY(n))
#define FLAGS_4(n) FLAGS(n), FLAGS((n) + 1), FLAGS((n) + 2), FLAGS((n) + 3)
#define FLAGS_16(n) FLAGS_4(n), FLAGS_4((n) + 4), FLAGS_4((n) + 8), FLAGS_4((n) + 12)
#define FLAGS_64(n) FLAGS_16(n), FLAGS_16((n) + 16), FLAGS_16((n) + 32), FLAGS_16((n) + 48)

const uint8_t z80_result_flags[256] = {FLAGS_64(0), FLAGS_64(64), FLAGS_64(128), FLAGS_64(192)};

void z80_decimal_adjust(struct z80 *cpu)
{
    unsigned before = cpu->a;
    bool low = cpu->f & Z80_HF || (before & 0x0F) > 9;
    bool high = cpu->f & Z80_CF || before > 0x99;
    unsigned correction = (low ? 0x06 : 0) | (high ? 0x60 : 0);
    cpu->a = (uint8_t)(cpu->f & Z80_NF ? before - correction : before + correction);
    set_flags(cpu, z80_result_flags[cpu->a] | ((before ^ cpu->a) & Z80_HF) | (cpu->f & Z80_NF) |
                       (high ? Z80_CF : 0));
}
