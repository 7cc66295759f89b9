/* The inner loop, and the instructions without a prefix. */
#include "sdk/sim/z80/bits.h"

Z80_INLINE void exchange(uint16_t *one, uint16_t *other)
{
    uint16_t kept = *one;
    *one = *other;
    *other = kept;
}

Z80_INLINE void load_a(struct z80 *cpu, uint16_t address)
{
    cpu->memptr = (uint16_t)(address + 1);
    cpu->a = load(cpu, address);
}

Z80_INLINE void store_a(struct z80 *cpu, uint16_t address)
{
    cpu->memptr = (uint16_t)(cpu->a << 8 | ((address + 1) & 0xFF));
    store(cpu, address, cpu->a);
}

Z80_INLINE void jump_relative(struct core *core, unsigned extra_time)
{
    uint8_t displacement = fetch(core);
    core->pc = core->cpu->memptr = displace(core->pc, displacement);
    core->time += extra_time;
}

Z80_INLINE void jump_relative_if(struct core *core, bool condition)
{
    if (condition)
        jump_relative(core, core->times->jump_taken);
    else
        core->pc++;
}

Z80_INLINE void jump_if(struct core *core, bool condition)
{
    uint16_t target = core->cpu->memptr = fetch_word(core);
    if (condition)
        core->pc = target;
}

Z80_INLINE void call(struct core *core, uint16_t target)
{
    push(core->cpu, core->pc);
    core->pc = core->cpu->memptr = target;
    if (core->cpu->watchers) {
        core_save(core);
        z80_tell_call(core->cpu, Z80_BY_CALL);
        core_restore(core);
    }
}

Z80_INLINE void call_if(struct core *core, bool condition)
{
    uint16_t target = core->cpu->memptr = fetch_word(core);
    if (condition) {
        core->time += core->times->call_taken;
        call(core, target);
    }
}

Z80_INLINE void return_to_caller(struct core *core)
{
    core->pc = core->cpu->memptr = pop(core->cpu);
    if (core->cpu->watchers) {
        core_save(core);
        z80_tell_return(core->cpu);
        core_restore(core);
    }
}

Z80_INLINE void return_if(struct core *core, bool condition)
{
    if (condition) {
        core->time += core->times->return_taken;
        return_to_caller(core);
    }
}

/* IN A,(n) */
Z80_INLINE void input_a(struct core *core)
{
    struct z80 *cpu = core->cpu;
    uint16_t port = (uint16_t)(cpu->a << 8 | fetch(core));
    cpu->memptr = (uint16_t)(port + 1);
    core_save(core);
    cpu->a = z80_input(cpu, port);
    core_restore(core);
}

/* OUT (n),A */
Z80_INLINE void output_a(struct core *core)
{
    struct z80 *cpu = core->cpu;
    uint8_t low = fetch(core);
    cpu->memptr = (uint16_t)(cpu->a << 8 | ((low + 1) & 0xFF));
    core_save(core);
    z80_output(cpu, (uint16_t)(cpu->a << 8 | low), cpu->a);
    core_restore(core);
}

Z80_INLINE void exchange_sets(struct z80 *cpu)
{
    exchange(&cpu->bc, &cpu->bc2);
    exchange(&cpu->de, &cpu->de2);
    exchange(&cpu->hl, &cpu->hl2);
}

Z80_INLINE void halt(struct z80 *cpu)
{
    cpu->halted = true;
    cpu->horizon = 0;
}

Z80_INLINE void hold_interrupts_back(struct z80 *cpu)
{
    cpu->after_ei = true;
    cpu->horizon = 0;
}

Z80_INLINE void enable_interrupts(struct z80 *cpu)
{
    cpu->iff1 = cpu->iff2 = true;
    hold_interrupts_back(cpu);
}

Z80_INLINE void execute_extended(struct core *core)
{
    core_save(core);
    z80_execute_extended(core->cpu);
    core_restore(core);
}

/* False if the next opcode is still to be run, as part of this instruction. In a row of prefixes
 * each but the last is an instruction of its own, so that the row cannot outlast the run. */
Z80_INLINE bool execute_indexed(struct core *core, uint16_t *index, unsigned last_q)
{
    struct z80 *cpu = core->cpu;
    uint8_t next = z80_peek(cpu, core->pc);
    if (next == 0xDD || next == 0xFD) {
        hold_interrupts_back(cpu);
        return true;
    }
    core_save(core);
    bool done = z80_execute_indexed(cpu, index);
    core_restore(core);
    if (!done)
        cpu->q = (uint8_t)last_q;
    return done;
}

/* Each of these makes the cases for a regular group of opcodes. */
/* clang-format off */
#define CASES_OF_REGISTER(base, name)                                                              \
    case (base) + 0x04: cpu->name = alu_increment(cpu, cpu->name); break;                          \
    case (base) + 0x05: cpu->name = alu_decrement(cpu, cpu->name); break;                          \
    case (base) + 0x06: cpu->name = fetch(core); break;                                            \
    case (base) + 0x40: cpu->name = cpu->b; break;                                                 \
    case (base) + 0x41: cpu->name = cpu->c; break;                                                 \
    case (base) + 0x42: cpu->name = cpu->d; break;                                                 \
    case (base) + 0x43: cpu->name = cpu->e; break;                                                 \
    case (base) + 0x44: cpu->name = cpu->h; break;                                                 \
    case (base) + 0x45: cpu->name = cpu->l; break;                                                 \
    case (base) + 0x46: cpu->name = load(cpu, cpu->hl); break;                                     \
    case (base) + 0x47: cpu->name = cpu->a; break;                                                 \
    case (base) / 8 + 0x70: store(cpu, cpu->hl, cpu->name); break

#define CASES_OF_PAIR(base, name)                                                                  \
    case (base) + 0x01: cpu->name = fetch_word(core); break;                                       \
    case (base) + 0x03: cpu->name++; break;                                                        \
    case (base) + 0x09: cpu->hl = alu_add_words(cpu, cpu->hl, cpu->name); break;                   \
    case (base) + 0x0B: cpu->name--; break

#define CASES_OF_OPERATION(base, operation)                                                        \
    case (base) + 0x00: alu_operate(cpu, operation, cpu->b); break;                                \
    case (base) + 0x01: alu_operate(cpu, operation, cpu->c); break;                                \
    case (base) + 0x02: alu_operate(cpu, operation, cpu->d); break;                                \
    case (base) + 0x03: alu_operate(cpu, operation, cpu->e); break;                                \
    case (base) + 0x04: alu_operate(cpu, operation, cpu->h); break;                                \
    case (base) + 0x05: alu_operate(cpu, operation, cpu->l); break;                                \
    case (base) + 0x06: alu_operate(cpu, operation, load(cpu, cpu->hl)); break;                    \
    case (base) + 0x07: alu_operate(cpu, operation, cpu->a); break;                                \
    case (base) + 0x46: alu_operate(cpu, operation, fetch(core)); break

#define CASES_OF_CONDITION(base, condition)                                                        \
    case (base) + 0x00: return_if(core, condition); break;                                         \
    case (base) + 0x02: jump_if(core, condition); break;                                           \
    case (base) + 0x04: call_if(core, condition); break
/* clang-format on */

/* False if the opcode was a prefix without effect. */
Z80_INLINE bool execute_opcode(struct core *core, uint8_t opcode)
{
    struct z80 *cpu = core->cpu;
    unsigned last_q = cpu->q;
    cpu->q = 0;
    core->fetches++;
    core->time += core->times->plain[opcode];

    /* clang-format off */
    switch (opcode) {
    CASES_OF_REGISTER(0x00, b);
    CASES_OF_REGISTER(0x08, c);
    CASES_OF_REGISTER(0x10, d);
    CASES_OF_REGISTER(0x18, e);
    CASES_OF_REGISTER(0x20, h);
    CASES_OF_REGISTER(0x28, l);
    CASES_OF_REGISTER(0x38, a);
    case 0x34: store(cpu, cpu->hl, alu_increment(cpu, load(cpu, cpu->hl))); break;
    case 0x35: store(cpu, cpu->hl, alu_decrement(cpu, load(cpu, cpu->hl))); break;
    case 0x36: store(cpu, cpu->hl, fetch(core)); break;

    CASES_OF_PAIR(0x00, bc);
    CASES_OF_PAIR(0x10, de);
    CASES_OF_PAIR(0x20, hl);
    CASES_OF_PAIR(0x30, sp);
    case 0xF9: cpu->sp = cpu->hl; break;

    case 0x02: store_a(cpu, cpu->bc); break;
    case 0x0A: load_a(cpu, cpu->bc); break;
    case 0x12: store_a(cpu, cpu->de); break;
    case 0x1A: load_a(cpu, cpu->de); break;
    case 0x22: store_word_direct(core, cpu->hl); break;
    case 0x2A: cpu->hl = load_word_direct(core); break;
    case 0x32: store_a(cpu, fetch_word(core)); break;
    case 0x3A: load_a(cpu, fetch_word(core)); break;

    case 0xC1: cpu->bc = pop(cpu); break;
    case 0xD1: cpu->de = pop(cpu); break;
    case 0xE1: cpu->hl = pop(cpu); break;
    case 0xF1: cpu->af = pop(cpu); break;
    case 0xC5: push(cpu, cpu->bc); break;
    case 0xD5: push(cpu, cpu->de); break;
    case 0xE5: push(cpu, cpu->hl); break;
    case 0xF5: push(cpu, cpu->af); break;

    case 0x08: exchange(&cpu->af, &cpu->af2); break;
    case 0xD9: exchange_sets(cpu); break;
    case 0xE3: exchange_with_stack(cpu, &cpu->hl); break;
    case 0xEB: exchange(&cpu->de, &cpu->hl); break;

    CASES_OF_OPERATION(0x80, ALU_ADD);
    CASES_OF_OPERATION(0x88, ALU_ADC);
    CASES_OF_OPERATION(0x90, ALU_SUB);
    CASES_OF_OPERATION(0x98, ALU_SBC);
    CASES_OF_OPERATION(0xA0, ALU_AND);
    CASES_OF_OPERATION(0xA8, ALU_XOR);
    CASES_OF_OPERATION(0xB0, ALU_OR);
    CASES_OF_OPERATION(0xB8, ALU_CP);
    case 0x07: alu_rotate_a(cpu, ALU_RLC); break;
    case 0x0F: alu_rotate_a(cpu, ALU_RRC); break;
    case 0x17: alu_rotate_a(cpu, ALU_RL); break;
    case 0x1F: alu_rotate_a(cpu, ALU_RR); break;
    case 0x27: z80_decimal_adjust(cpu); break;
    case 0x2F: alu_complement(cpu); break;
    case 0x37: alu_set_carry(cpu, last_q, Z80_CF); break;
    case 0x3F: alu_set_carry(cpu, last_q, cpu->f & Z80_CF ? Z80_HF : Z80_CF); break;

    case 0x10: jump_relative_if(core, --cpu->b != 0); break;
    case 0x18: jump_relative(core, 0); break;
    case 0x20: jump_relative_if(core, !(cpu->f & Z80_ZF)); break;
    case 0x28: jump_relative_if(core, cpu->f & Z80_ZF); break;
    case 0x30: jump_relative_if(core, !(cpu->f & Z80_CF)); break;
    case 0x38: jump_relative_if(core, cpu->f & Z80_CF); break;
    CASES_OF_CONDITION(0xC0, !(cpu->f & Z80_ZF));
    CASES_OF_CONDITION(0xC8, cpu->f & Z80_ZF);
    CASES_OF_CONDITION(0xD0, !(cpu->f & Z80_CF));
    CASES_OF_CONDITION(0xD8, cpu->f & Z80_CF);
    CASES_OF_CONDITION(0xE0, !(cpu->f & Z80_PF));
    CASES_OF_CONDITION(0xE8, cpu->f & Z80_PF);
    CASES_OF_CONDITION(0xF0, !(cpu->f & Z80_SF));
    CASES_OF_CONDITION(0xF8, cpu->f & Z80_SF);
    case 0xC3: jump_if(core, true); break;
    case 0xC9: return_to_caller(core); break;
    case 0xCD: call(core, fetch_word(core)); break;
    case 0xE9: core->pc = cpu->hl; break;
    case 0xC7: case 0xCF: case 0xD7: case 0xDF:
    case 0xE7: case 0xEF: case 0xF7: case 0xFF: call(core, opcode & 0x38); break;

    case 0x00: break;
    case 0x76: halt(cpu); break;
    case 0xD3: output_a(core); break;
    case 0xDB: input_a(core); break;
    case 0xF3: cpu->iff1 = cpu->iff2 = false; break;
    case 0xFB: enable_interrupts(cpu); break;

    case 0xCB: execute_bits(core); break;
    case 0xDD: return execute_indexed(core, &cpu->ix, last_q);
    case 0xED: execute_extended(core); break;
    case 0xFD: return execute_indexed(core, &cpu->iy, last_q);
    }
    /* clang-format on */
    return true;
}

void z80_execute(struct z80 *cpu)
{
    struct core core = core_open(cpu);
    do {
        cpu->instruction = core.pc;
        while (!execute_opcode(&core, fetch(&core)))
            continue;
    } while (core.time < cpu->horizon && is_routine(z80_marks(cpu, core.pc)));
    core_save(&core);
}
