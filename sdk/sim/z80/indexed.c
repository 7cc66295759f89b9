/* The instructions behind DD and FD, which put IX or IY in the place of HL. */
#include "sdk/sim/z80/bits.h"

Z80_INLINE uint16_t indexed_address(struct z80 *cpu, uint16_t index, unsigned time)
{
    cpu->time += time;
    return cpu->memptr = displace(index, next_byte(cpu));
}

/* As register_named, with the index register's halves for H and L. */
Z80_INLINE uint8_t *register_or_half(struct z80 *cpu, const uint16_t *index, unsigned bits)
{
    if (bits == NAMES_H)
        return index == &cpu->ix ? &cpu->ixh : &cpu->iyh;
    if (bits == NAMES_L)
        return index == &cpu->ix ? &cpu->ixl : &cpu->iyl;
    return register_named(cpu, bits);
}

/* Opcodes 40 to 7F. Beside (IX+d), H and L are themselves. */
Z80_INLINE bool move(struct z80 *cpu, const uint16_t *index, unsigned to, unsigned from)
{
    unsigned time = cpu->times->displacement;
    if (to == NAMES_MEMORY && from == NAMES_MEMORY)
        return false;
    if (to == NAMES_MEMORY)
        store(cpu, indexed_address(cpu, *index, time), *register_named(cpu, from));
    else if (from == NAMES_MEMORY)
        *register_named(cpu, to) = load(cpu, indexed_address(cpu, *index, time));
    else
        *register_or_half(cpu, index, to) = *register_or_half(cpu, index, from);
    return true;
}

/* Opcodes 80 to BF. */
Z80_INLINE void operate(struct z80 *cpu, const uint16_t *index, unsigned operation, unsigned from)
{
    uint8_t value = from == NAMES_MEMORY
                        ? load(cpu, indexed_address(cpu, *index, cpu->times->displacement))
                        : *register_or_half(cpu, index, from);
    alu_operate(cpu, (enum alu_operation)operation, value);
}

Z80_INLINE void count_in_memory(struct z80 *cpu, uint16_t index, bool up)
{
    uint16_t address = indexed_address(cpu, index, cpu->times->displacement);
    uint8_t value = load(cpu, address);
    store(cpu, address, up ? alu_increment(cpu, value) : alu_decrement(cpu, value));
}

Z80_INLINE void store_constant(struct z80 *cpu, uint16_t index)
{
    uint16_t address = indexed_address(cpu, index, cpu->times->displacement_and_byte);
    store(cpu, address, next_byte(cpu));
}

/* The opcode comes after the displacement, and its fetch does not count for R. */
Z80_INLINE void operate_on_bits(struct z80 *cpu, uint16_t index)
{
    uint16_t address = indexed_address(cpu, index, 0);
    uint8_t opcode = next_byte(cpu);
    cpu->time += is_bit_test(opcode) ? cpu->times->indexed_cb_bit : cpu->times->indexed_cb;
    operate_on_memory_bits(cpu, opcode, address);
}

Z80_INLINE bool execute_opcode(struct z80 *cpu, uint16_t *index, uint8_t opcode)
{
    unsigned middle = opcode >> 3 & 7;
    if (opcode >> 6 == 1)
        return move(cpu, index, middle, opcode & 7);
    if (opcode >> 6 == 2) {
        operate(cpu, index, middle, opcode & 7);
        return true;
    }
    uint8_t *half = register_or_half(cpu, index, middle);
    switch (opcode) {
    case 0x09: *index = alu_add_words(cpu, *index, cpu->bc); break;
    case 0x19: *index = alu_add_words(cpu, *index, cpu->de); break;
    case 0x29: *index = alu_add_words(cpu, *index, *index); break;
    case 0x39: *index = alu_add_words(cpu, *index, cpu->sp); break;
    case 0x21: *index = next_word(cpu); break;
    case 0x22: store_word_direct(cpu, next_word(cpu), *index); break;
    case 0x2A: *index = load_word_direct(cpu, next_word(cpu)); break;
    case 0x23: ++*index; break;
    case 0x2B: --*index; break;
    case 0x24:
    case 0x2C: *half = alu_increment(cpu, *half); break;
    case 0x25:
    case 0x2D: *half = alu_decrement(cpu, *half); break;
    case 0x26:
    case 0x2E: *half = next_byte(cpu); break;
    case 0x34:
    case 0x35: count_in_memory(cpu, *index, opcode == 0x34); break;
    case 0x36: store_constant(cpu, *index); break;
    case 0xCB: operate_on_bits(cpu, *index); break;
    case 0xE1: *index = pop(cpu); break;
    case 0xE3: exchange_with_stack(cpu, index); break;
    case 0xE5: push(cpu, *index); break;
    case 0xE9: cpu->pc = *index; break;
    case 0xF9: cpu->sp = *index; break;
    default: return false;
    }
    return true;
}

bool z80_execute_indexed(struct z80 *cpu, uint16_t *index)
{
    uint8_t opcode = next_byte(cpu);
    if (!execute_opcode(cpu, index, opcode)) {
        cpu->pc--;
        return false;
    }
    cpu->time += cpu->times->plain[opcode];
    refresh(cpu, 1);
    return true;
}
