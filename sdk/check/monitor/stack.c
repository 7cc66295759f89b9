/* The chain of open calls, and the rule `stack`.
 *
 * Z80 programs use RET as a jump, return past their arguments and switch stacks, so a RET that
 * matches no CALL is not yet a fault. It becomes one when what it leads to is not code. */
#include "sdk/check/monitor/state.h"

enum {
    DEEPEST = 20000,  /* return addresses that fill 40 KB */
    SAME_STACK = 64,  /* slots further apart than this are taken to be on different stacks */
    BINARY_SIZE = 32, /* data this long may be code that was assembled elsewhere */
    TEXT_SAMPLE = 6,  /* bytes by which to tell a text without the source, behind its count */
    LONGEST_INLINE = 256,
    OPCODE_PUSH_AF = 0xF5,
};

static const struct monitor_frame *top_frame(const struct monitor *monitor)
{
    return monitor->frames.count > 0 ? VEC_LAST(&monitor->frames) : NULL;
}

/* Forgets the calls whose return addresses lie below the slot, and gives the outermost. */
static const struct monitor_frame *abandon_below(struct monitor *monitor, unsigned slot)
{
    const struct monitor_frame *abandoned = NULL;
    while (monitor->frames.count > 0 && top_frame(monitor)->slot < slot)
        abandoned = &monitor->frames.items[--monitor->frames.count];
    return abandoned;
}

void stack_first_visit(struct monitor *monitor)
{
    const struct z80 *cpu = monitor->system->cpu;
    if (z80_peek(cpu, cpu->pc) != OPCODE_PUSH_AF)
        return;
    monitor->state->flags_slot = (uint16_t)(cpu->sp - 2);
    monitor->state->flags_word = cpu->af;
}

void stack_called(struct monitor *monitor, enum z80_call_kind kind)
{
    const struct z80 *cpu = monitor->system->cpu;
    struct monitor_frame frame = {
        .site = cpu->instruction,
        .target = cpu->pc,
        .return_address = z80_peek_word(cpu, cpu->sp),
        .slot = cpu->sp,
        .by_program = monitor_is_program(monitor, cpu->instruction),
        .by_interrupt = kind == Z80_BY_INTERRUPT,
    };
    abandon_below(monitor, frame.slot + 1U);
    VEC_PUSH(&monitor->findings->cx->arena, &monitor->frames, frame);
    if (!monitor->target.notes_input && !frame.by_interrupt &&
        !monitor_is_program(monitor, frame.target))
        monitor_note_input(monitor);
    if (monitor->frames.count == DEEPEST)
        monitor_fail(monitor,
                     (struct finding){.rule = RULE_STACK,
                                      .effect = "the stack grows until it has overwritten all RAM",
                                      .mend = "return from each call, or loop with a jump"},
                     "%d calls are open and none returns", DEEPEST);
}

/* The opcode so many bytes before the address, if an instruction has started there; otherwise 0. */
static uint8_t opcode_before(const struct z80 *cpu, uint16_t address, unsigned distance)
{
    uint16_t start = (uint16_t)(address - distance);
    return z80_marks(cpu, start) & Z80_EXECUTED ? z80_peek(cpu, start) : 0;
}

/* Whether the address follows an instruction with an opcode of that pattern and no operands. */
static bool follows(const struct z80 *cpu, uint16_t address, uint8_t mask, uint8_t opcode)
{
    bool is_indexed = (opcode_before(cpu, address, 2) | 0x20) == 0xFD;
    uint8_t last =
        is_indexed ? z80_peek(cpu, (uint16_t)(address - 1)) : opcode_before(cpu, address, 1);
    return (last & mask) == opcode;
}

static bool follows_push(const struct z80 *cpu, uint16_t address)
{
    return follows(cpu, address, 0xCF, 0xC5);
}

/* A JP may have served as a CALL. */
static bool follows_call(const struct z80 *cpu, uint16_t address)
{
    uint8_t opcode = opcode_before(cpu, address, 3);
    return opcode == 0xCD || (opcode & 0xC7) == 0xC4 || opcode == 0xC3 ||
           follows(cpu, address, 0xFF, 0xE9);
}

/* `expected` is the call that the RET would have ended had the stack been in order, or NULL. */
static void draft_stray_return(struct monitor *monitor, const struct monitor_frame *expected,
                               struct monitor_draft *draft)
{
    const struct z80 *cpu = monitor->system->cpu;
    struct finding finding = {
        .rule = RULE_STACK,
        .effect = "whatever lies there runs as code, and the machine crashes",
        FINDING_AT(monitor->acting_for ? monitor->acting_for : cpu->instruction)};
    int excess = (expected ? expected->slot : monitor->state->first_sp) - (uint16_t)(cpu->sp - 2);
    unsigned words = (unsigned)(excess < 0 ? -excess : excess) / 2;
    if (excess % 2 != 0 || words > SAME_STACK / 2) {
        finding.mend = "put SP back where it was before returning";
        monitor_draft(monitor, draft, finding,
                      "RET goes to &%04X, which is not a return address: SP was moved to &%04X",
                      cpu->pc, (uint16_t)(cpu->sp - 2));
    } else if (excess == 0) {
        finding.mend = "look for a POP and a PUSH in the wrong order, or a store into the stack";
        monitor_draft(monitor, draft, finding,
                      "RET goes to &%04X, because the return address has been overwritten",
                      cpu->pc);
    } else {
        finding.mend = "give each PUSH its POP, on every path through the routine";
        monitor_draft(monitor, draft, finding,
                      "RET goes to &%04X, which is not a return address: %u more word%s %s",
                      cpu->pc, words, words == 1 ? " was" : "s were",
                      excess > 0 ? "pushed than popped" : "popped than pushed");
    }
}

static bool is_certainly_not_code(const struct monitor *monitor, const struct program_span *at,
                                  bool deliberate)
{
    if (monitor->acting_for || (at && at->span.kind == SPAN_SPACE))
        return false;
    if (!at)
        return !deliberate &&
               monitor_is_text(monitor, (uint16_t)(monitor->system->cpu->pc + 1), TEXT_SAMPLE);
    return at->span.kind != SPAN_DATA || at->span.size < BINARY_SIZE ||
           monitor_is_text(monitor, (uint16_t)at->span.offset, at->span.size);
}

static bool looks_deliberate(const struct monitor *monitor, const struct monitor_frame *expected)
{
    const struct z80 *cpu = monitor->system->cpu;
    uint16_t slot = (uint16_t)(cpu->sp - 2);
    if (expected && expected->slot == slot &&
        (uint16_t)(cpu->pc - expected->return_address) < LONGEST_INLINE)
        return true;
    return (!expected && slot >= monitor->state->first_sp) || follows_call(cpu, cpu->pc) ||
           follows_push(cpu, cpu->instruction);
}

/* Two words that a forgotten POP often leaves lead into code, and would pass for a jump: AF, which
 * nobody means as an address, and the app's entry, which it is given in HL. */
static bool judge_forgotten_pop(struct monitor *monitor, const struct monitor_frame *expected)
{
    const struct z80 *cpu = monitor->system->cpu;
    const struct monitor_state *state = monitor->state;
    bool is_af = state->flags_slot == (uint16_t)(cpu->sp - 2) && state->flags_word == cpu->pc &&
                 state->flags_slot != 0;
    if (!is_af && (!monitor->entry || cpu->pc != monitor->entry))
        return false;
    struct monitor_draft draft;
    draft_stray_return(monitor, expected, &draft);
    if (is_af)
        monitor_fail_draft(monitor, &draft);
    else
        monitor_suspect(monitor, &draft);
    return true;
}

static void judge_stray_return(struct monitor *monitor, const struct monitor_frame *expected)
{
    struct system *system = monitor->system;
    const struct z80 *cpu = system->cpu;
    bool skips_call = expected && expected->slot < (uint16_t)(cpu->sp - 2);
    if (judge_forgotten_pop(monitor, expected))
        return;
    if (!skips_call &&
        (z80_marks(cpu, cpu->pc) & Z80_EXECUTED || system->ops->os_routine(system, cpu->pc)))
        return;
    const struct program_span *at = monitor_span(monitor, cpu->pc);
    bool is_code = at && at->span.kind == SPAN_CODE && at->span.offset == cpu->pc;
    if (is_code && !skips_call)
        return;

    struct monitor_draft draft;
    draft_stray_return(monitor, expected, &draft);
    bool deliberate = looks_deliberate(monitor, expected);
    if (!is_code && monitor_is_program(monitor, cpu->pc) &&
        is_certainly_not_code(monitor, at, deliberate))
        monitor_fail_draft(monitor, &draft);
    else if (is_code || deliberate)
        monitor_suspect_briefly(monitor, &draft);
    else
        monitor_suspect(monitor, &draft);
}

bool monitor_has_left(const struct monitor *monitor)
{
    const struct z80 *cpu = monitor->system->cpu;
    return cpu->sp == (uint16_t)(monitor->state->first_sp + 2) &&
           cpu->pc == monitor->state->first_word;
}

uint16_t monitor_previous(const struct monitor *monitor)
{
    const struct z80 *cpu = monitor->system->cpu;
    const struct monitor_frame *ended = &monitor->state->ended;
    bool is_back = ended->by_program && !ended->by_interrupt && cpu->pc == ended->return_address &&
                   cpu->sp == ended->slot + 2;
    return is_back ? ended->site : cpu->instruction;
}

void stack_returned(struct monitor *monitor)
{
    const struct z80 *cpu = monitor->system->cpu;
    uint16_t slot = (uint16_t)(cpu->sp - 2);
    size_t depth = monitor->frames.count;
    const struct monitor_frame *abandoned = abandon_below(monitor, slot);
    const struct monitor_frame *top = top_frame(monitor);
    bool ends_call = top && top->slot == slot;
    size_t remaining = monitor->frames.count - ends_call;

    monitor->state->returned_astray = !ends_call || top->return_address != cpu->pc;
    if (!monitor->state->returned_astray) {
        monitor->state->ended = *top;
        if (remaining < monitor->state->suspicion.depth)
            monitor_trust(monitor);
    } else if (monitor_has_left(monitor) && !abandoned) {
        monitor->state->returned_astray = false;
    } else if (monitor_is_program(monitor, cpu->instruction) || (top && top->by_program)) {
        monitor->frames.count = depth; /* a finding shows the calls as the user sees them */
        judge_stray_return(monitor, abandoned && !ends_call ? abandoned : top);
    }
    monitor->frames.count = remaining;
}

bool monitor_take_return_as_call(struct monitor *monitor)
{
    const struct z80 *cpu = monitor->system->cpu;
    struct monitor_state *state = monitor->state;
    if (!state->returned_astray)
        return false;
    if (state->suspicion.patience > 1)
        state->suspicion.patience = 1;
    if (cpu->sp < state->first_sp && (!top_frame(monitor) || cpu->sp < top_frame(monitor)->slot))
        VEC_PUSH(&monitor->findings->cx->arena, &monitor->frames,
                 (struct monitor_frame){.site = cpu->instruction,
                                        .target = cpu->pc,
                                        .return_address = z80_peek_word(cpu, cpu->sp),
                                        .slot = cpu->sp});
    return true;
}
