#include "sdk/project/debug/registers.h"

#include <string.h>

#include "core/labels.h"
#include "core/text.h"

#define PAIR(name, field, set)                                                                     \
    {                                                                                              \
        name, offsetof(struct z80, field), 0, 16, set                                              \
    }
#define HIGH(name, field, set)                                                                     \
    {                                                                                              \
        name, offsetof(struct z80, field), 8, 8, set                                               \
    }
#define LOW(name, field, set)                                                                      \
    {                                                                                              \
        name, offsetof(struct z80, field), 0, 8, set                                               \
    }
#define FLAG(name, bit)                                                                            \
    {                                                                                              \
        name, offsetof(struct z80, af), bit, 1, 0                                                  \
    }
#define OTHER(set) ((set) << REG_ALTERNATE_SHIFT)

const struct cpu_register cpu_registers[] = {
    PAIR("AF", af, REG_AF),
    PAIR("BC", bc, REG_BC),
    PAIR("DE", de, REG_DE),
    PAIR("HL", hl, REG_HL),
    PAIR("IX", ix, REG_IX),
    PAIR("IY", iy, REG_IY),
    PAIR("AF'", af2, OTHER(REG_AF)),
    PAIR("BC'", bc2, OTHER(REG_BC)),
    PAIR("DE'", de2, OTHER(REG_DE)),
    PAIR("HL'", hl2, OTHER(REG_HL)),
    HIGH("A", af, REG_A),
    LOW("F", af, REG_F),
    HIGH("B", bc, REG_B),
    LOW("C", bc, REG_C),
    HIGH("D", de, REG_D),
    LOW("E", de, REG_E),
    HIGH("H", hl, REG_H),
    LOW("L", hl, REG_L),
    HIGH("IXH", ix, REG_IXH),
    LOW("IXL", ix, REG_IXL),
    HIGH("IYH", iy, REG_IYH),
    LOW("IYL", iy, REG_IYL),
    HIGH("A'", af2, OTHER(REG_A)),
    LOW("F'", af2, OTHER(REG_F)),
    HIGH("B'", bc2, OTHER(REG_B)),
    LOW("C'", bc2, OTHER(REG_C)),
    HIGH("D'", de2, OTHER(REG_D)),
    LOW("E'", de2, OTHER(REG_E)),
    HIGH("H'", hl2, OTHER(REG_H)),
    LOW("L'", hl2, OTHER(REG_L)),
    FLAG("sign", 7),
    FLAG("zero", 6),
    FLAG("half", 4),
    FLAG("parity", 2),
    FLAG("overflow", 2),
    FLAG("subtract", 1),
    FLAG("carry", 0),
    {0},
};

const struct cpu_register *register_find(const char *name, size_t length)
{
    for (const struct cpu_register *reg = cpu_registers; reg->name; reg++)
        if (strlen(reg->name) == length && text_same_letters(reg->name, name, length))
            return reg;
    return NULL;
}

unsigned register_get(const struct z80 *cpu, const struct cpu_register *reg)
{
    uint16_t pair = 0;
    memcpy(&pair, (const char *)cpu + reg->pair, sizeof pair);
    return (unsigned)pair >> reg->shift & ((1U << reg->bits) - 1);
}

void register_set(struct z80 *cpu, const struct cpu_register *reg, unsigned value)
{
    unsigned mask = ((1U << reg->bits) - 1) << reg->shift;
    uint16_t pair = 0;
    memcpy(&pair, (char *)cpu + reg->pair, sizeof pair);
    pair = (uint16_t)((pair & ~mask) | (value << reg->shift & mask));
    memcpy((char *)cpu + reg->pair, &pair, sizeof pair);
}

void registers_format(struct arena *arena, struct buffer *out, const struct z80 *cpu, uint32_t set)
{
    for (const struct cpu_register *reg = cpu_registers; reg->labels && set; reg++) {
        if ((set & reg->labels) != reg->labels)
            continue;
        set &= ~reg->labels;
        buffer_format(arena, out, " %s=&%0*X", reg->name, (int)reg->bits / 4,
                      register_get(cpu, reg));
    }
}
