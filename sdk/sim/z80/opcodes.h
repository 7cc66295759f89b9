/* What each first byte of an instruction does. execute.c includes this list twice, with
 * OPCODE_AT(opcode, a unique name, action) defined first for its jump table and then for its code.
 */
/* clang-format off */

#define OPCODE_PLUS(base, low, action) OPCODE_AT((base) + (low), opcode_##base##_##low, action)
#define OPCODE(opcode, action) OPCODE_PLUS(opcode, 0, action)

#define OPCODES_OF_REGISTER(base, name)                                                            \
    OPCODE_PLUS(base, 0x04, cpu->name = alu_increment(cpu, cpu->name))                             \
    OPCODE_PLUS(base, 0x05, cpu->name = alu_decrement(cpu, cpu->name))                             \
    OPCODE_PLUS(base, 0x06, cpu->name = fetch(core))                                               \
    OPCODE_PLUS(base, 0x40, cpu->name = cpu->b)                                                    \
    OPCODE_PLUS(base, 0x41, cpu->name = cpu->c)                                                    \
    OPCODE_PLUS(base, 0x42, cpu->name = cpu->d)                                                    \
    OPCODE_PLUS(base, 0x43, cpu->name = cpu->e)                                                    \
    OPCODE_PLUS(base, 0x44, cpu->name = cpu->h)                                                    \
    OPCODE_PLUS(base, 0x45, cpu->name = cpu->l)                                                    \
    OPCODE_PLUS(base, 0x46, cpu->name = load(cpu, cpu->hl))                                        \
    OPCODE_PLUS(base, 0x47, cpu->name = cpu->a)                                                    \
    OPCODE_AT((base) / 8 + 0x70, store_##name, store(cpu, cpu->hl, cpu->name))

#define OPCODES_OF_PAIR(base, name)                                                                \
    OPCODE_PLUS(base, 0x01, cpu->name = fetch_word(core))                                          \
    OPCODE_PLUS(base, 0x03, cpu->name++)                                                           \
    OPCODE_PLUS(base, 0x09, cpu->hl = alu_add_words(cpu, cpu->hl, cpu->name))                      \
    OPCODE_PLUS(base, 0x0B, cpu->name--)

#define OPCODES_OF_OPERATION(base, operation)                                                      \
    OPCODE_PLUS(base, 0x00, alu_operate(cpu, operation, cpu->b))                                   \
    OPCODE_PLUS(base, 0x01, alu_operate(cpu, operation, cpu->c))                                   \
    OPCODE_PLUS(base, 0x02, alu_operate(cpu, operation, cpu->d))                                   \
    OPCODE_PLUS(base, 0x03, alu_operate(cpu, operation, cpu->e))                                   \
    OPCODE_PLUS(base, 0x04, alu_operate(cpu, operation, cpu->h))                                   \
    OPCODE_PLUS(base, 0x05, alu_operate(cpu, operation, cpu->l))                                   \
    OPCODE_PLUS(base, 0x06, alu_operate(cpu, operation, load(cpu, cpu->hl)))                       \
    OPCODE_PLUS(base, 0x07, alu_operate(cpu, operation, cpu->a))                                   \
    OPCODE_PLUS(base, 0x46, alu_operate(cpu, operation, fetch(core)))

#define OPCODES_OF_CONDITION(base, condition)                                                      \
    OPCODE_PLUS(base, 0x00, return_if(core, condition))                                            \
    OPCODE_PLUS(base, 0x02, jump_if(core, condition))                                              \
    OPCODE_PLUS(base, 0x04, call_if(core, condition))

OPCODES_OF_REGISTER(0x00, b)
OPCODES_OF_REGISTER(0x08, c)
OPCODES_OF_REGISTER(0x10, d)
OPCODES_OF_REGISTER(0x18, e)
OPCODES_OF_REGISTER(0x20, h)
OPCODES_OF_REGISTER(0x28, l)
OPCODES_OF_REGISTER(0x38, a)
OPCODE(0x34, store(cpu, cpu->hl, alu_increment(cpu, load(cpu, cpu->hl))))
OPCODE(0x35, store(cpu, cpu->hl, alu_decrement(cpu, load(cpu, cpu->hl))))
OPCODE(0x36, store(cpu, cpu->hl, fetch(core)))

OPCODES_OF_PAIR(0x00, bc)
OPCODES_OF_PAIR(0x10, de)
OPCODES_OF_PAIR(0x20, hl)
OPCODES_OF_PAIR(0x30, sp)
OPCODE(0xF9, cpu->sp = cpu->hl)

OPCODE(0x02, store_a(cpu, cpu->bc))
OPCODE(0x0A, load_a(cpu, cpu->bc))
OPCODE(0x12, store_a(cpu, cpu->de))
OPCODE(0x1A, load_a(cpu, cpu->de))
OPCODE(0x22, store_word_direct(cpu, fetch_word(core), cpu->hl))
OPCODE(0x2A, cpu->hl = load_word_direct(cpu, fetch_word(core)))
OPCODE(0x32, store_a(cpu, fetch_word(core)))
OPCODE(0x3A, load_a(cpu, fetch_word(core)))

OPCODE(0xC1, cpu->bc = pop(cpu))
OPCODE(0xD1, cpu->de = pop(cpu))
OPCODE(0xE1, cpu->hl = pop(cpu))
OPCODE(0xF1, cpu->af = pop(cpu))
OPCODE(0xC5, push(cpu, cpu->bc))
OPCODE(0xD5, push(cpu, cpu->de))
OPCODE(0xE5, push(cpu, cpu->hl))
OPCODE(0xF5, push(cpu, cpu->af))

OPCODE(0x08, exchange(&cpu->af, &cpu->af2))
OPCODE(0xD9, exchange_sets(cpu))
OPCODE(0xE3, exchange_with_stack(cpu, &cpu->hl))
OPCODE(0xEB, exchange(&cpu->de, &cpu->hl))

OPCODES_OF_OPERATION(0x80, ALU_ADD)
OPCODES_OF_OPERATION(0x88, ALU_ADC)
OPCODES_OF_OPERATION(0x90, ALU_SUB)
OPCODES_OF_OPERATION(0x98, ALU_SBC)
OPCODES_OF_OPERATION(0xA0, ALU_AND)
OPCODES_OF_OPERATION(0xA8, ALU_XOR)
OPCODES_OF_OPERATION(0xB0, ALU_OR)
OPCODES_OF_OPERATION(0xB8, ALU_CP)
OPCODE(0x07, alu_rotate_a(cpu, ALU_RLC))
OPCODE(0x0F, alu_rotate_a(cpu, ALU_RRC))
OPCODE(0x17, alu_rotate_a(cpu, ALU_RL))
OPCODE(0x1F, alu_rotate_a(cpu, ALU_RR))
OPCODE(0x27, z80_decimal_adjust(cpu))
OPCODE(0x2F, alu_complement(cpu))
OPCODE(0x37, alu_set_carry(cpu, core->last_q, Z80_CF))
OPCODE(0x3F, alu_set_carry(cpu, core->last_q, cpu->f & Z80_CF ? Z80_HF : Z80_CF))

OPCODE(0x10, jump_relative_if(core, --cpu->b != 0))
OPCODE(0x18, jump_relative(core, 0))
OPCODE(0x20, jump_relative_if(core, !(cpu->f & Z80_ZF)))
OPCODE(0x28, jump_relative_if(core, cpu->f & Z80_ZF))
OPCODE(0x30, jump_relative_if(core, !(cpu->f & Z80_CF)))
OPCODE(0x38, jump_relative_if(core, cpu->f & Z80_CF))
OPCODES_OF_CONDITION(0xC0, !(cpu->f & Z80_ZF))
OPCODES_OF_CONDITION(0xC8, cpu->f & Z80_ZF)
OPCODES_OF_CONDITION(0xD0, !(cpu->f & Z80_CF))
OPCODES_OF_CONDITION(0xD8, cpu->f & Z80_CF)
OPCODES_OF_CONDITION(0xE0, !(cpu->f & Z80_PF))
OPCODES_OF_CONDITION(0xE8, cpu->f & Z80_PF)
OPCODES_OF_CONDITION(0xF0, !(cpu->f & Z80_SF))
OPCODES_OF_CONDITION(0xF8, cpu->f & Z80_SF)
OPCODE(0xC3, jump_if(core, true))
OPCODE(0xC9, return_to_caller(core))
OPCODE(0xCD, call(core, fetch_word(core)))
OPCODE(0xE9, go_to(core, cpu->hl))
OPCODE(0xC7, call(core, 0x00))
OPCODE(0xCF, call(core, 0x08))
OPCODE(0xD7, call(core, 0x10))
OPCODE(0xDF, call(core, 0x18))
OPCODE(0xE7, call(core, 0x20))
OPCODE(0xEF, call(core, 0x28))
OPCODE(0xF7, call(core, 0x30))
OPCODE(0xFF, call(core, 0x38))

OPCODE(0x00, (void)0)
OPCODE(0x76, halt(cpu))
OPCODE(0xD3, output_a(core))
OPCODE(0xDB, input_a(core))
OPCODE(0xF3, cpu->iff1 = cpu->iff2 = false)
OPCODE(0xFB, enable_interrupts(cpu))

OPCODE(0xCB, execute_bits(core))
OPCODE(0xDD, if (!execute_indexed(core, &cpu->ix)) goto dispatch)
OPCODE(0xED, execute_extended(core))
OPCODE(0xFD, if (!execute_indexed(core, &cpu->iy)) goto dispatch)
