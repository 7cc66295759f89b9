#include "sdk/check/running/watch.h"

#include <string.h>

enum {
    MOST_STEPS = 1000000,
    AMPLE_STEPS = 100000, /* the first of them, which are spent freely */
    LONG_FOLLOW = 5000,
    SEVERAL_APPS = 0xFF,
    PPI_PORT_B = 0xF5, /* the beam's position, which comes round by itself */
};

const struct trace *watch_trace(struct watch *watch)
{
    if (!watch->trace)
        watch->trace = trace_xrom(watch->arena, watch->subject.rom);
    return watch->trace;
}

static const uint8_t *find_owners(const struct watch *watch)
{
    const struct xrom *rom = watch->subject.rom;
    uint8_t *owners = arena_alloc(watch->arena, XROM_SIZE);
    for (size_t app = 1; app <= rom->apps.count && app <= XROM_MOST_APPS; app++) {
        struct arena arena = {.exhausted = watch->arena->exhausted};
        struct trace *trace = trace_new(&arena, rom->bytes);
        trace_from(&arena, trace, rom->apps.items[app - 1].jump);
        trace_guess(&arena, trace);
        for (size_t i = 0; i < XROM_SIZE; i++)
            if (trace->marks[i] & TRACE_START)
                owners[i] = owners[i] ? SEVERAL_APPS : (uint8_t)app;
        arena_free(&arena);
    }
    return owners;
}

unsigned watch_owner(struct watch *watch, unsigned overlay, uint16_t address)
{
    if (overlay)
        return watch->overlay_owners[overlay];
    if (!watch->owners)
        watch->owners = find_owners(watch);
    unsigned owner = address >= XROM_BASE ? watch->owners[address - XROM_BASE] : 0;
    return owner == SEVERAL_APPS ? 0 : owner;
}

void watch_follow(struct watch *watch, struct flow *flow, unsigned steps)
{
    if (flow->steps == 0)
        *flow = (struct flow){0};
    flow->steps = watch->steps_left > MOST_STEPS - AMPLE_STEPS ? LONG_FOLLOW : steps;
}

void watch_update_stepping(struct watch *watch)
{
    bool wanted = (watch->dead.steps > 0 || watch->pointers.steps > 0) && watch->steps_left > 0 &&
                  !watch_inside_os(watch);
    if (wanted != watch->watcher.stepping)
        z80_set_stepping(watch->cpu, &watch->watcher, wanted);
}

static void on_arriving(void *user)
{
    struct watch *watch = user;
    uint64_t reads = watch->subject.os->cpc->keyboard.reads;
    if (reads != watch->keyboard_reads)
        monitor_note_input(watch->monitor);
    watch->keyboard_reads = reads;
    /* The best explanation comes first: a direct call to the OS may land on anything. */
    damage_arriving(watch);
    if (!watch->monitor->failed)
        os_calls_arriving(watch);
    if (!watch->monitor->failed)
        straying_arriving(watch);
}

static void first_visit(struct watch *watch, const struct isa_instruction *instruction)
{
    unsigned overlay = monitor_overlay(watch->monitor, watch->cpu->pc);
    if (overlay && !watch->overlay_owners[overlay])
        watch->overlay_owners[overlay] = watch->monitor->app;
    if (instruction->mnemonic == ISA_EI)
        watch->last_ei = watch->cpu->pc;
    request_note_target(watch, &watch->target, monitor_span(watch->monitor, watch->cpu->pc),
                        instruction);
    clobber_first_visit(watch, instruction);
    rom_write_first_visit(watch, instruction);
    os_ram_first_visit(watch, instruction);
    answers_first_visit(&watch->answers, watch->cpu, instruction);
}

static void step(struct watch *watch, const struct isa_instruction *instruction)
{
    watch->steps_left--;
    if (watch->dead.steps > 0) {
        watch->dead.steps--;
        clobber_step(watch, instruction);
        flow_end_if_empty(&watch->dead);
    }
    if (watch->pointers.steps > 0) {
        watch->pointers.steps--;
        rom_write_step(watch, instruction);
        flow_end_if_empty(&watch->pointers);
    }
}

static void on_execute(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct watch *watch = (struct watch *)watcher;
    unsigned marks = z80_marks(cpu, cpu->pc);
    if (watch->monitor->failed || watch->monitor->paused || watch_inside_os(watch))
        return;
    if (marks & Z80_WATCH_RUN)
        answers_visit(&watch->answers, cpu);
    if (marks & Z80_EXECUTED && !watcher->stepping)
        return;
    if (monitor_is_program(watch->monitor, cpu->pc)) {
        struct isa_instruction instruction = monitor_decode(watch->monitor, cpu->pc);
        if (watcher->stepping)
            step(watch, &instruction);
        if (!(marks & Z80_EXECUTED))
            first_visit(watch, &instruction);
    } else {
        watch->dead.steps = watch->pointers.steps = 0;
    }
    watch_update_stepping(watch);
}

static void on_write(struct z80_watcher *watcher, struct z80 *cpu, uint16_t address, uint8_t value)
{
    struct watch *watch = (struct watch *)watcher;
    (void)cpu;
    (void)value;
    if (address >= XROM_BASE)
        rom_write_stored(watch, address);
    else if (address >= OS_RAM)
        os_ram_stored(watch, address);
    else
        drawing_stored(watch, address);
}

static void on_port(struct z80_watcher *watcher, struct z80 *cpu, uint16_t port, uint8_t value,
                    bool is_out)
{
    struct watch *watch = (struct watch *)watcher;
    (void)value;
    if (!is_out) {
        if (port >> 8 != PPI_PORT_B)
            monitor_note_input(watch->monitor);
        return;
    }
    bool was_visible = watch->xrom_visible;
    watch->xrom_visible = watch_sees_xrom(watch);
    os_calls_mark_rom(watch);
    if (was_visible && !watch->xrom_visible && cpu->instruction >= XROM_BASE)
        os_calls_paged_out(watch);
}

static void on_call(struct z80_watcher *watcher, struct z80 *cpu, enum z80_call_kind kind)
{
    struct watch *watch = (struct watch *)watcher;
    if (kind == Z80_BY_INTERRUPT)
        straying_interrupted(watch);
    /* A routine that has no label must be heard of too. */
    else if (cpu->pc >= XROM_BASE && cpu->instruction < OS_RAM && watch_os_rom(watch) != NO_OS_ROM)
        z80_mark(cpu, cpu->pc, 1, Z80_WATCH_RUN);
}

static void on_return(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct watch *watch = (struct watch *)watcher;
    (void)cpu;
    if (monitor_has_left(watch->monitor))
        straying_returned(watch);
    os_calls_returned(watch);
}

static void enter(struct watch *watch)
{
    monitor_enter(watch->monitor);
    watch->entry_sp = watch->cpu->sp;
    watch->entry_word = z80_peek_word(watch->cpu, watch->cpu->sp);
    watch->call_count = 0;
    watch->last_ei = watch->akt_rom_writer = 0;
    watch->dead.steps = watch->pointers.steps = 0;
    watch->xrom_visible = watch_sees_xrom(watch);
    os_calls_mark_rom(watch);
    os_ram_begin(watch);
    drawing_begin(watch);
    watch_update_stepping(watch);
}

static void follow_state(struct watch *watch)
{
    const struct futureos_state *state = &watch->subject.os->state;
    bool in_app = state->phase == FUTUREOS_IN_APP;
    bool is_test = in_app && state->app == 0;
    watch->monitor->paused =
        (!in_app && state->phase != FUTUREOS_IN_INIT) || state->slot != watch->subject.slot;
    watch->monitor->app = in_app ? state->app : 0;
    watch->monitor->entry =
        watch->monitor->app ? (uint16_t)(XROM_APP_JUMPS + XROM_JUMP_SIZE * (state->app - 1)) : 0;
    watch->monitor->starts = is_test ? 0 : state->from_menu ? FINDING_MENU : FINDING_AUTOSTART;
}

static bool on_event(void *user, struct futureos *os, enum futureos_event event)
{
    struct watch *watch = user;
    if (event == FUTUREOS_APP_ENDS || event == FUTUREOS_INIT_ENDS)
        straying_ended(watch);
    bool was_paused = watch->monitor->paused;
    follow_state(watch);
    if (event == FUTUREOS_INIT_BEGINS || (event == FUTUREOS_APP_BEGINS && os->state.from_menu))
        enter(watch);
    if (was_paused && !watch->monitor->paused)
        monitor_judge_first_visit(watch->monitor);
    if (event == FUTUREOS_APP_BEGINS && !os->state.from_menu && !watch->monitor->paused &&
        os->state.app <= XROM_MOST_AUTOSTART)
        watch->apps_begun |= UINT32_C(1) << (os->state.app - 1);
    return !watch->next_observer || watch->next_observer(watch->next_observer_user, os, event);
}

static void on_begin(void *user)
{
    struct watch *watch = user;
    struct futureos *os = watch->subject.os;
    if (os->observer != on_event) {
        watch->next_observer = os->observer;
        watch->next_observer_user = os->observer_user;
        os->observer = on_event;
        os->observer_user = watch;
    }
    watch->marked_roms = 0;
    memset(watch->followed, 0, sizeof watch->followed);
    memset(watch->blamed, 0, sizeof watch->blamed);
    z80_unwatch(watch->cpu, &watch->watcher);
    z80_watch(watch->cpu, &watch->watcher);
    follow_state(watch);
    enter(watch);
}

static void on_end(void *user)
{
    struct watch *watch = user;
    clobber_end(watch);
    rom_write_end(watch);
    z80_unwatch(watch->cpu, &watch->watcher);
}

struct watch *watch_new(struct findings *findings, const struct running_subject *subject)
{
    struct arena *arena = &findings->cx->arena;
    struct watch *watch = ARENA_NEW(arena, struct watch);
    struct monitor_target target = {watch, on_begin, on_end, on_arriving, .notes_input = true};
    watch->watcher = (struct z80_watcher){.execute = on_execute,
                                          .write = on_write,
                                          .port = on_port,
                                          .call = on_call,
                                          .ret = on_return};
    watch->monitor = monitor_new(findings, &subject->os->system, &target);
    watch->subject = *subject;
    watch->cpu = subject->os->system.cpu;
    watch->arena = watch->answers.arena = arena;
    watch->steps_left = MOST_STEPS;
    watch->overlay_owners =
        ARENA_ARRAY(arena, unsigned, findings->program ? findings->program->overlays.count + 1 : 1);
    os_calls_index(watch);
    os_ram_index(watch);
    damage_index(watch);
    return watch;
}
