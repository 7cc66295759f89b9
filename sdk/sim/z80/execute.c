/* The inner loop, and the instructions without a prefix. */
#include "sdk/sim/z80/bits.h"

enum { LONGEST_INSTRUCTION = 4 };

/* What every instruction changes. A store to Z80 memory could alias anything in the struct z80,
 * so while instructions run this lives in a local, which stays in the host's registers. */
struct core {
    struct z80 *cpu;
    const struct z80_times *times;
    uint64_t time;
    unsigned fetches;       /* not yet added to R */
    uint8_t last_q;         /* Q as the instruction before left it */
    struct z80_memory code; /* the page that is running */
    size_t base;            /* its address */
    size_t offset;          /* PC less `base`; after a jump it may lie outside the page */
};

Z80_INLINE uint16_t program_counter(const struct core *core)
{
    return (uint16_t)(core->base + core->offset);
}

Z80_INLINE void go_to(struct core *core, size_t address)
{
    core->offset = address - core->base;
}

/* Before anything outside looks at the struct z80. */
Z80_INLINE void core_save(struct core *core)
{
    core->cpu->pc = program_counter(core);
    core->cpu->time = core->time;
    refresh(core->cpu, core->fetches);
    core->fetches = 0;
}

/* After it may have changed it. */
Z80_INLINE void core_restore(struct core *core)
{
    go_to(core, core->cpu->pc);
    core->time = core->cpu->time;
}

Z80_INLINE uint8_t fetch(struct core *core)
{
    return core->code.bytes[core->offset++];
}

Z80_INLINE uint16_t fetch_word(struct core *core)
{
    core->offset += 2;
    return read_word(core->code.bytes + core->offset - 2);
}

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
    go_to(core, core->cpu->memptr = displace(program_counter(core), displacement));
    core->time += extra_time;
}

Z80_INLINE void jump_relative_if(struct core *core, bool condition)
{
    if (condition)
        jump_relative(core, core->times->jump_taken);
    else
        core->offset++;
}

Z80_INLINE void jump_if(struct core *core, bool condition)
{
    uint16_t target = core->cpu->memptr = fetch_word(core);
    if (condition)
        go_to(core, target);
}

Z80_INLINE void call(struct core *core, uint16_t target)
{
    push(core->cpu, program_counter(core));
    go_to(core, core->cpu->memptr = target);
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
    go_to(core, core->cpu->memptr = pop(core->cpu));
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

Z80_INLINE void execute_bits(struct core *core)
{
    struct z80 *cpu = core->cpu;
    uint8_t opcode = fetch(core);
    core->fetches++;
    if ((opcode & 7) == NAMES_MEMORY) {
        core->time += is_bit_test(opcode) ? core->times->cb_bit_memory : core->times->cb_memory;
        operate_on_memory_bits(cpu, opcode, cpu->hl);
        return;
    }
    uint8_t *operand = register_named(cpu, opcode);
    core->time += core->times->cb_register;
    if (is_bit_test(opcode))
        alu_test_bit(cpu, opcode >> 3 & 7, *operand, *operand);
    else
        *operand = change_bits(cpu, opcode, *operand);
}

Z80_INLINE void execute_extended(struct core *core)
{
    core_save(core);
    z80_execute_extended(core->cpu);
    core_restore(core);
}

/* False if the next opcode is still to be run, as part of this instruction. In a row of prefixes
 * each but the last is an instruction of its own, so that the row cannot outlast the run. */
Z80_INLINE bool execute_indexed(struct core *core, uint16_t *index)
{
    struct z80 *cpu = core->cpu;
    uint8_t next = core->code.bytes[core->offset];
    if (next == 0xDD || next == 0xFD) {
        hold_interrupts_back(cpu);
        return true;
    }
    core_save(core);
    bool done = z80_execute_indexed(cpu, index);
    core_restore(core);
    if (!done)
        cpu->q = core->last_q;
    return done;
}

Z80_INLINE bool lies_within_page(size_t offset)
{
    return offset <= Z80_PAGE_SIZE - LONGEST_INSTRUCTION;
}

Z80_INLINE void open_page(struct core *core, uint16_t address)
{
    core->code = core->cpu->read[address / Z80_PAGE_SIZE];
    core->offset = address % Z80_PAGE_SIZE;
    core->base = address - core->offset;
}

Z80_INLINE bool may_go_on(const struct core *core)
{
    return !RARELY(core->time >= core->cpu->horizon) && !RARELY(!lies_within_page(core->offset)) &&
           is_routine(core->code.marks[core->offset]);
}

/* An instruction that may cross into the next page runs alone, from a copy. */
Z80_INLINE void open_copy(struct core *core, uint8_t copy[LONGEST_INSTRUCTION])
{
    struct z80 *cpu = core->cpu;
    for (int i = 0; i < LONGEST_INSTRUCTION; i++)
        copy[i] = z80_peek(cpu, (uint16_t)(cpu->pc + i));
    core->code.bytes = copy;
    core->base = cpu->pc;
    core->offset = 0;
    cpu->horizon = 0;
}

Z80_INLINE void begin_opcode(struct core *core, unsigned opcode)
{
    core->last_q = core->cpu->q;
    core->cpu->q = 0;
    core->offset++;
    core->fetches++;
    core->time += core->times->plain[opcode];
}

/* Each opcode's code ends with a jump of its own to the next, which hosts predict far better than
 * the single jump of a switch. A fuzzer would instrument all 65,536 ways between them. */
#ifdef Z80_SANITIZED
#define NEXT_OPCODE (&&dispatch)
#else
#define NEXT_OPCODE (code_of[core->code.bytes[core->offset]])
#endif

/* NOLINTNEXTLINE(readability-function-size): it is the list of opcodes that is long */
void z80_execute(struct z80 *cpu)
{
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a label cannot stand in brackets */
#define OPCODE_AT(opcode, name, action) [opcode] = &&name,
    static const void *const code_of[256] = {
#include "sdk/sim/z80/opcodes.h"
    };
#undef OPCODE_AT

    struct core state = {.cpu = cpu, .times = cpu->times, .time = cpu->time};
    struct core *core = &state;
    uint8_t copy[LONGEST_INSTRUCTION];

open:
    open_page(core, cpu->pc);
    if (!lies_within_page(core->offset))
        open_copy(core, copy);
    cpu->instruction = cpu->pc;
dispatch:
    goto *code_of[core->code.bytes[core->offset]];

#define OPCODE_AT(opcode, name, action)                                                            \
    name:                                                                                          \
    begin_opcode(core, opcode);                                                                    \
    action;                                                                                        \
    if (RARELY(!may_go_on(core)))                                                                  \
        goto pause;                                                                                \
    cpu->instruction = program_counter(core);                                                      \
    goto *NEXT_OPCODE;
#include "sdk/sim/z80/opcodes.h"

pause:
    core_save(core);
    if (cpu->time < cpu->horizon && is_routine(z80_marks(cpu, cpu->pc)))
        goto open;
}
