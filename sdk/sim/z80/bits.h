/* The instructions behind CB: shifts, BIT, RES and SET. */
#ifndef SDK_SIM_Z80_BITS_H
#define SDK_SIM_Z80_BITS_H

#include "sdk/sim/z80/alu.h"

Z80_INLINE bool is_bit_test(uint8_t opcode)
{
    return opcode >> 6 == 1;
}

/* For any but BIT. */
Z80_INLINE uint8_t change_bits(struct z80 *cpu, uint8_t opcode, uint8_t value)
{
    unsigned which = opcode >> 3 & 7;
    if (opcode < 0x40)
        return alu_shift(cpu, (enum alu_shift)which, value);
    return (uint8_t)(opcode < 0xC0 ? value & ~(1U << which) : value | 1U << which);
}

/* After DD CB or FD CB, an opcode that names a register leaves the result there too. */
Z80_INLINE void operate_on_memory_bits(struct z80 *cpu, uint8_t opcode, uint16_t address)
{
    uint8_t value = load(cpu, address);
    if (is_bit_test(opcode)) {
        alu_test_bit(cpu, opcode >> 3 & 7, value, cpu->memptr >> 8);
        return;
    }
    value = change_bits(cpu, opcode, value);
    store(cpu, address, value);
    if ((opcode & 7) != NAMES_MEMORY)
        *register_named(cpu, opcode) = value;
}

#endif
