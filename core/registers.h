/* Sets of Z80 registers. */
#ifndef CORE_REGISTERS_H
#define CORE_REGISTERS_H

#include <stdbool.h>

#include "core/vec.h"

enum {
    REG_A = 1 << 0,
    REG_F = 1 << 1,
    REG_B = 1 << 2,
    REG_C = 1 << 3,
    REG_D = 1 << 4,
    REG_E = 1 << 5,
    REG_H = 1 << 6,
    REG_L = 1 << 7,
    REG_ALTERNATE_SHIFT = 8, /* REG_B << REG_ALTERNATE_SHIFT is B' */
    REG_IXH = 1 << 16,
    REG_IXL = 1 << 17,
    REG_IYH = 1 << 18,
    REG_IYL = 1 << 19,
    REG_AF = REG_A | REG_F,
    REG_BC = REG_B | REG_C,
    REG_DE = REG_D | REG_E,
    REG_HL = REG_H | REG_L,
    REG_IX = REG_IXH | REG_IXL,
    REG_IY = REG_IYH | REG_IYL,
    REG_EVERY = (1 << 20) - 1,
};

/* Such as "AF B HL'", or "" for none. */
const char *registers_text(struct arena *arena, uint32_t registers);

/* The set that one name in capitals stands for, such as "B", "HL'" or "IXL"; 0 if it is none. */
uint32_t registers_named(const char *name, size_t length);

/* The reverse of registers_text. False if a word is not a register. */
bool registers_parse(const char *text, uint32_t *registers);

#endif
