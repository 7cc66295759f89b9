#include "sdk/check/running/flow.h"

static struct flow_value *value_of(struct flow *flow, uint32_t one_register)
{
    return &flow->registers[__builtin_ctz(one_register)];
}

void flow_set(struct flow *flow, uint32_t registers, uint16_t tag)
{
    for (; registers; registers &= registers - 1)
        *value_of(flow, registers) = (struct flow_value){tag, tag ? ISA_FLAGS_ALL : 0};
}

uint32_t flow_tagged(const struct flow *flow, uint32_t registers)
{
    uint32_t tagged = 0;
    for (; registers; registers &= registers - 1)
        if (flow->registers[__builtin_ctz(registers)].tag)
            tagged |= registers & -registers;
    return tagged;
}

uint16_t flow_tag(const struct flow *flow, uint32_t registers)
{
    uint32_t tagged = flow_tagged(flow, registers);
    return tagged ? flow->registers[__builtin_ctz(tagged)].tag : 0;
}

struct flow_value *flow_flags(struct flow *flow)
{
    return value_of(flow, REG_F);
}

uint32_t flow_operand_registers(enum isa_operand operand)
{
    static const uint32_t registers[ISA_OPERAND_COUNT] = {
        [ISA_A] = REG_A,     [ISA_B] = REG_B,     [ISA_C] = REG_C,     [ISA_D] = REG_D,
        [ISA_E] = REG_E,     [ISA_H] = REG_H,     [ISA_L] = REG_L,     [ISA_IXH] = REG_IXH,
        [ISA_IXL] = REG_IXL, [ISA_IYH] = REG_IYH, [ISA_IYL] = REG_IYL, [ISA_AF] = REG_AF,
        [ISA_BC] = REG_BC,   [ISA_DE] = REG_DE,   [ISA_HL] = REG_HL,   [ISA_IX] = REG_IX,
        [ISA_IY] = REG_IY,
    };
    return registers[operand];
}

bool flow_stores_by_number(const struct isa_instruction *instruction)
{
    return instruction->mnemonic == ISA_LD && instruction->operands[0] == ISA_AT_VALUE;
}

bool flow_loads_by_number(const struct isa_instruction *instruction)
{
    return instruction->mnemonic == ISA_LD && instruction->operands[1] == ISA_AT_VALUE;
}

/* Puts a value at an address, and gives the one that was there. */
static struct flow_value swap_saved(struct flow *flow, uint16_t address, struct flow_value value)
{
    struct flow_value old = {0};
    for (size_t i = 0; i < flow->saved_count; i++) {
        if (flow->saved[i].address == address) {
            old = flow->saved[i].value;
            flow->saved[i] = flow->saved[--flow->saved_count];
            break;
        }
    }
    if (value.tag && flow->saved_count < FLOW_MOST_SAVED) {
        flow->saved[flow->saved_count].address = address;
        flow->saved[flow->saved_count++].value = value;
    }
    return old;
}

/* In each pair the high register has the lower bit, and goes to the higher address. */
static void move_pair(struct flow *flow, uint32_t pair, uint16_t address, bool stores, bool loads)
{
    struct flow_value *high = value_of(flow, pair);
    for (unsigned i = 0; i < 2; i++) {
        struct flow_value old = swap_saved(flow, (uint16_t)(address + 1 - i),
                                           stores ? high[i] : (struct flow_value){0});
        if (loads)
            high[i] = old;
    }
}

bool flow_carry_by_number(struct flow *flow, const struct isa_instruction *instruction)
{
    bool stores = flow_stores_by_number(instruction);
    uint32_t pair = flow_operand_registers(instruction->operands[stores]);
    if ((!stores && !flow_loads_by_number(instruction)) || !pair || pair == REG_A)
        return false;
    uint16_t address = (uint16_t)instruction->values[!stores];
    if (!stores)
        move_pair(flow, pair, address, false, true);
    /* Unlike POP, a load leaves the value where it was. */
    move_pair(flow, pair, address, true, false);
    return true;
}

void flow_end_if_empty(struct flow *flow)
{
    if (flow->saved_count == 0 && !flow_tagged(flow, REG_EVERY))
        flow->steps = 0;
}

static void exchange(struct flow *flow, uint32_t first, uint32_t second, unsigned count)
{
    struct flow_value *one = value_of(flow, first);
    struct flow_value *other = value_of(flow, second);
    for (unsigned i = 0; i < count; i++) {
        struct flow_value kept = one[i];
        one[i] = other[i];
        other[i] = kept;
    }
}

bool flow_carry(struct flow *flow, const struct z80 *cpu, const struct isa_instruction *instruction)
{
    const enum isa_operand *operands = instruction->operands;
    switch (instruction->mnemonic) {
    case ISA_PUSH:
        move_pair(flow, flow_operand_registers(operands[0]), (uint16_t)(cpu->sp - 2), true, false);
        return true;
    case ISA_POP:
        move_pair(flow, flow_operand_registers(operands[0]), cpu->sp, false, true);
        return true;
    case ISA_EXX: exchange(flow, REG_B, REG_B << REG_ALTERNATE_SHIFT, 6); return true;
    case ISA_EX:
        if (operands[0] == ISA_AT_SP)
            move_pair(flow, flow_operand_registers(operands[1]), cpu->sp, true, true);
        else if (operands[0] == ISA_AF)
            exchange(flow, REG_A, REG_A << REG_ALTERNATE_SHIFT, 2);
        else
            exchange(flow, REG_D, REG_H, 2);
        return true;
    default: return false;
    }
}
