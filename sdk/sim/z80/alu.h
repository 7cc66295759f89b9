/* Arithmetic and logic, with all eight flags. */
#ifndef SDK_SIM_Z80_ALU_H
#define SDK_SIM_Z80_ALU_H

#include "sdk/sim/z80/core.h"

enum {
    FLAGS_XY = Z80_XF | Z80_YF,
    FLAGS_SXY = Z80_SF | FLAGS_XY,
    FLAGS_SZP = Z80_SF | Z80_ZF | Z80_PF,
};

/* In the order of bits 5-3 of an opcode. */
enum alu_operation { ALU_ADD, ALU_ADC, ALU_SUB, ALU_SBC, ALU_AND, ALU_XOR, ALU_OR, ALU_CP };
enum alu_shift { ALU_RLC, ALU_RRC, ALU_RL, ALU_RR, ALU_SLA, ALU_SRA, ALU_SLL, ALU_SRL };

/* S, Z, X, Y and parity, for each result. */
extern const uint8_t z80_result_flags[256];

Z80_INLINE void set_flags(struct z80 *cpu, unsigned flags)
{
    cpu->f = cpu->q = (uint8_t)flags;
}

Z80_INLINE unsigned flags_szxy(unsigned result)
{
    return z80_result_flags[result & 0xFF] & ~(unsigned)Z80_PF;
}

Z80_INLINE unsigned flag_parity(unsigned result)
{
    return z80_result_flags[result & 0xFF] & Z80_PF;
}

/* H, V and C of a byte's sum or difference. `carries` is both operands and the result XORed, so
 * each of its bits is the carry into that place. */
Z80_INLINE unsigned flags_hvc(unsigned carries)
{
    return (carries & Z80_HF) | ((carries >> 5 ^ carries >> 6) & Z80_PF) | (carries >> 8 & Z80_CF);
}

Z80_INLINE uint8_t alu_add(struct z80 *cpu, unsigned left, unsigned right, unsigned carry)
{
    unsigned sum = left + right + carry;
    set_flags(cpu, flags_szxy(sum) | flags_hvc(left ^ right ^ sum));
    return (uint8_t)sum;
}

Z80_INLINE uint8_t alu_subtract(struct z80 *cpu, unsigned left, unsigned right, unsigned carry)
{
    unsigned difference = left - right - carry;
    set_flags(cpu, flags_szxy(difference) | flags_hvc(left ^ right ^ difference) | Z80_NF);
    return (uint8_t)difference;
}

/* Unlike SUB, it takes X and Y from the operand. */
Z80_INLINE void alu_compare(struct z80 *cpu, unsigned value)
{
    unsigned difference = cpu->a - value;
    set_flags(cpu, (z80_result_flags[difference & 0xFF] & (Z80_SF | Z80_ZF)) | (value & FLAGS_XY) |
                       flags_hvc(cpu->a ^ value ^ difference) | Z80_NF);
}

Z80_INLINE void alu_operate(struct z80 *cpu, enum alu_operation operation, uint8_t value)
{
    switch (operation) {
    case ALU_ADD: cpu->a = alu_add(cpu, cpu->a, value, 0); break;
    case ALU_ADC: cpu->a = alu_add(cpu, cpu->a, value, cpu->f & Z80_CF); break;
    case ALU_SUB: cpu->a = alu_subtract(cpu, cpu->a, value, 0); break;
    case ALU_SBC: cpu->a = alu_subtract(cpu, cpu->a, value, cpu->f & Z80_CF); break;
    case ALU_AND: set_flags(cpu, z80_result_flags[cpu->a &= value] | Z80_HF); break;
    case ALU_XOR: set_flags(cpu, z80_result_flags[cpu->a ^= value]); break;
    case ALU_OR: set_flags(cpu, z80_result_flags[cpu->a |= value]); break;
    case ALU_CP: alu_compare(cpu, value); break;
    }
}

Z80_INLINE uint8_t alu_increment(struct z80 *cpu, uint8_t value)
{
    uint8_t result = (uint8_t)(value + 1);
    set_flags(cpu, (cpu->f & Z80_CF) | flags_szxy(result) | ((value ^ result) & Z80_HF) |
                       (result == 0x80 ? Z80_PF : 0));
    return result;
}

Z80_INLINE uint8_t alu_decrement(struct z80 *cpu, uint8_t value)
{
    uint8_t result = (uint8_t)(value - 1);
    set_flags(cpu, (cpu->f & Z80_CF) | flags_szxy(result) | ((value ^ result) & Z80_HF) |
                       (result == 0x7F ? Z80_PF : 0) | Z80_NF);
    return result;
}

/* The result, with the bit that fell out above it. */
Z80_INLINE unsigned shift_with_carry(enum alu_shift shift, unsigned value, unsigned carry)
{
    unsigned rightwards = value >> 1 | (value & 1) << 8;
    switch (shift) {
    case ALU_RLC: return value << 1 | value >> 7;
    case ALU_RRC: return rightwards | (value & 1) << 7;
    case ALU_RL: return value << 1 | carry;
    case ALU_RR: return rightwards | carry << 7;
    case ALU_SLA: return value << 1;
    case ALU_SRA: return rightwards | (value & 0x80);
    case ALU_SLL: return value << 1 | 1;
    default: return rightwards;
    }
}

Z80_INLINE uint8_t alu_shift(struct z80 *cpu, enum alu_shift shift, uint8_t value)
{
    unsigned result = shift_with_carry(shift, value, cpu->f & Z80_CF);
    set_flags(cpu, z80_result_flags[result & 0xFF] | result >> 8);
    return (uint8_t)result;
}

/* RLCA, RRCA, RLA and RRA. */
Z80_INLINE void alu_rotate_a(struct z80 *cpu, enum alu_shift shift)
{
    unsigned result = shift_with_carry(shift, cpu->a, cpu->f & Z80_CF);
    cpu->a = (uint8_t)result;
    set_flags(cpu, (cpu->f & FLAGS_SZP) | (result & FLAGS_XY) | result >> 8);
}

/* X and Y come from `leak`: the register tested, or the high byte of MEMPTR. */
Z80_INLINE void alu_test_bit(struct z80 *cpu, unsigned bit, uint8_t value, unsigned leak)
{
    set_flags(cpu, (cpu->f & Z80_CF) | Z80_HF | (leak & FLAGS_XY) |
                       (z80_result_flags[value & 1U << bit] & FLAGS_SZP));
}

Z80_INLINE uint16_t alu_add_words(struct z80 *cpu, unsigned left, unsigned right)
{
    unsigned sum = left + right;
    cpu->memptr = (uint16_t)(left + 1);
    set_flags(cpu, (cpu->f & FLAGS_SZP) | (sum >> 8 & FLAGS_XY) |
                       ((left ^ right ^ sum) >> 8 & Z80_HF) | sum >> 16);
    return (uint16_t)sum;
}

/* ADC HL and SBC HL. */
Z80_INLINE void alu_carry_into_hl(struct z80 *cpu, unsigned right, bool subtract)
{
    unsigned left = cpu->hl;
    unsigned carry = cpu->f & Z80_CF;
    unsigned result = subtract ? left - right - carry : left + right + carry;
    cpu->memptr = (uint16_t)(left + 1);
    cpu->hl = (uint16_t)result;
    set_flags(cpu, (result >> 8 & FLAGS_SXY) | (cpu->hl ? 0 : Z80_ZF) |
                       flags_hvc((left ^ right ^ result) >> 8) | (subtract ? Z80_NF : 0));
}

Z80_INLINE void alu_complement(struct z80 *cpu)
{
    cpu->a ^= 0xFF;
    set_flags(cpu, (cpu->f & (FLAGS_SZP | Z80_CF)) | (cpu->a & FLAGS_XY) | Z80_HF | Z80_NF);
}

/* SCF and CCF. The old X and Y stay set unless the instruction before set the flags. */
Z80_INLINE void alu_set_carry(struct z80 *cpu, unsigned last_q, unsigned flags_hc)
{
    set_flags(cpu, (cpu->f & FLAGS_SZP) | (((last_q ^ cpu->f) | cpu->a) & FLAGS_XY) | flags_hc);
}

void z80_decimal_adjust(struct z80 *cpu);

#endif
