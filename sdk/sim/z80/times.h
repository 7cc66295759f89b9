/* How long instructions take, in T-states. These are the times of core/isa.h, laid out for one
 * look-up by opcode; a unit test holds the two together. */
#ifndef SDK_SIM_Z80_TIMES_H
#define SDK_SIM_Z80_TIMES_H

#include "sdk/sim/z80.h"

/* No time includes that of a prefix, which is `plain` of the prefix's own byte. */
struct z80_times {
    uint8_t plain[256];
    uint8_t ed_middle[64]; /* ED 40 to ED 7F */
    uint8_t ed_block[4];   /* LDI, CPI, INI, OUTI */
    uint8_t ed_repeating;  /* any of them, on a pass that repeats */
    uint8_t ed_undefined;
    uint8_t cb_register, cb_memory, cb_bit_memory;
    uint8_t indexed_cb, indexed_cb_bit;
    /* Added to `plain`. */
    uint8_t displacement, displacement_and_byte;
    uint8_t jump_taken, call_taken, return_taken;
    /* Accepting an interrupt. */
    uint8_t restart_interrupt, vectored_interrupt, nmi;
};

const struct z80_times *z80_times_of(enum z80_timing timing);

#endif
