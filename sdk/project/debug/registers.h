/* The Z80's registers and flags by name. */
#ifndef SDK_PROJECT_DEBUG_REGISTERS_H
#define SDK_PROJECT_DEBUG_REGISTERS_H

#include "core/vec.h"
#include "sdk/sim/z80.h"

struct cpu_register {
    const char *name;
    size_t pair; /* its offset in struct z80 */
    unsigned shift;
    unsigned bits;   /* 16, 8, or 1 for a flag */
    uint32_t labels; /* as a set of core/labels.h; 0 for a flag */
};

/* Pairs first, and a NULL name last. SP and PC are not among them. */
extern const struct cpu_register cpu_registers[];

/* In any letter case. NULL if there is none. */
const struct cpu_register *register_find(const char *name, size_t length);

unsigned register_get(const struct z80 *cpu, const struct cpu_register *reg);
void register_set(struct z80 *cpu, const struct cpu_register *reg, unsigned value);

/* Appends " HL=&C123 A=&05" for a set of core/labels.h, in pairs where it can. */
void registers_format(struct arena *arena, struct buffer *out, const struct z80 *cpu, uint32_t set);

#endif
