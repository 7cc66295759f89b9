#include "sdk/check/running/constants.h"

static bool is_pair(uint32_t registers)
{
    return registers & (registers - 1);
}

uint16_t constants_value(const struct constants *constants, uint32_t registers)
{
    const uint8_t *bytes = &constants->bytes[__builtin_ctz(registers)];
    return is_pair(registers) ? (uint16_t)(bytes[0] << 8 | bytes[1]) : bytes[0];
}

static void set(struct constants *constants, uint32_t registers, unsigned value, bool doubtful)
{
    uint8_t *bytes = &constants->bytes[__builtin_ctz(registers)];
    if (is_pair(registers))
        *bytes++ = (uint8_t)(value >> 8);
    *bytes = (uint8_t)value;
    constants->known |= registers;
    constants->doubtful = (constants->doubtful & ~registers) | (doubtful ? registers : 0);
}

/* `before` is the state before the instruction. */
static void copy(struct constants *constants, const struct constants *before, uint32_t to,
                 uint32_t from, int added)
{
    if (to && constants_know(before, from))
        set(constants, to, (unsigned)(constants_value(before, from) + added),
            before->doubtful & from);
}

static void push(struct constants *constants, uint32_t pair)
{
    if (constants->depth == CONSTANTS_MOST_PUSHED)
        constants->depth = 0;
    constants->pushed[constants->depth].value = constants_value(constants, pair);
    constants->pushed[constants->depth].known = constants_know(constants, pair);
    constants->pushed[constants->depth++].doubtful = constants->doubtful & pair;
}

static void pop(struct constants *constants, uint32_t pair)
{
    if (constants->depth > 0 && constants->pushed[--constants->depth].known)
        set(constants, pair, constants->pushed[constants->depth].value,
            constants->pushed[constants->depth].doubtful);
}

void constants_step(struct constants *constants, const struct isa_instruction *instruction)
{
    const struct constants before = *constants;
    const enum isa_operand *operands = instruction->operands;
    uint32_t first = flow_operand_registers(operands[0]);
    uint32_t second = flow_operand_registers(operands[1]);
    constants->known &= ~instruction->writes;
    constants->doubtful |= instruction->mnemonic == ISA_PUSH ? 0 : instruction->reads;
    if (operands[0] == ISA_SP || operands[0] == ISA_AT_SP)
        constants->depth = 0;
    switch (instruction->mnemonic) {
    case ISA_LD:
        if (first && operands[1] == ISA_VALUE)
            set(constants, first, (unsigned)instruction->values[1], false);
        copy(constants, &before, first, second, 0);
        break;
    case ISA_EX:
        copy(constants, &before, first, second, 0);
        copy(constants, &before, second, first, 0);
        break;
    case ISA_XOR:
    case ISA_SUB:
        if (operands[0] == ISA_A)
            set(constants, REG_A, 0, false);
        break;
    case ISA_INC: copy(constants, &before, first, first, 1); break;
    case ISA_DEC: copy(constants, &before, first, first, -1); break;
    case ISA_PUSH: push(constants, first); break;
    case ISA_POP: pop(constants, first); break;
    default: break;
    }
    /* A count that is stepped sets the flags for a test. */
    if (instruction->flags_written)
        constants->doubtful |= instruction->reads;
}

void constants_join(struct constants *constants)
{
    constants->doubtful = REG_EVERY;
    for (size_t i = 0; i < constants->depth; i++)
        constants->pushed[i].doubtful = true;
}

void constants_branch(struct constants *constants)
{
    constants->known &= ~constants->doubtful;
    for (size_t i = 0; i < constants->depth; i++)
        constants->pushed[i].known &= !constants->pushed[i].doubtful;
}
