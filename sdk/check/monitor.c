#include "sdk/check/monitor.h"

#include "sdk/check/monitor/state.h"

static void note_newest(struct monitor *monitor)
{
    monitor->state->newest = monitor->system->cpu->pc;
    monitor->state->newest_marks = marks_at_pc(monitor->system->cpu);
    monitor->state->newest_depth = monitor->frames.count;
}

void monitor_judge_first_visit(struct monitor *monitor)
{
    struct monitor_state *state = monitor->state;
    uint16_t pc = monitor->system->cpu->pc;
    runaway_first_visit(monitor);
    if (monitor->failed || !monitor_is_program(monitor, pc))
        return;
    coverage_first_visit(monitor);
    stack_first_visit(monitor);
    note_newest(monitor);
    if (state->suspicion.patience > 0)
        state->suspicion.patience--;
}

static void on_execute(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct monitor *monitor = (struct monitor *)watcher;
    struct monitor_state *state = monitor->state;
    if (monitor->paused)
        return;
    if (monitor->target.arriving)
        monitor->target.arriving(monitor->target.user);
    if (state->probe.marks && cpu->pc == state->probe.address)
        hang_visit(monitor);
    if (!(z80_marks(cpu, cpu->pc) & Z80_EXECUTED))
        monitor_judge_first_visit(monitor);
}

static void on_port(struct z80_watcher *watcher, struct z80 *cpu, uint16_t port, uint8_t value,
                    bool is_out)
{
    struct monitor *monitor = (struct monitor *)watcher;
    (void)cpu;
    (void)port;
    (void)value;
    if (!is_out && !monitor->target.notes_input)
        monitor_note_input(monitor);
}

static void on_call(struct z80_watcher *watcher, struct z80 *cpu, enum z80_call_kind kind)
{
    (void)cpu;
    stack_called((struct monitor *)watcher, kind);
}

static void on_return(struct z80_watcher *watcher, struct z80 *cpu)
{
    (void)cpu;
    stack_returned((struct monitor *)watcher);
}

struct monitor *monitor_new(struct findings *findings, struct system *system,
                            const struct monitor_target *target)
{
    struct arena *arena = &findings->cx->arena;
    struct monitor *monitor = ARENA_NEW(arena, struct monitor);
    *monitor = (struct monitor){
        .watcher = {.execute = on_execute, .port = on_port, .call = on_call, .ret = on_return},
        .findings = findings,
        .system = system,
        .state = ARENA_NEW(arena, struct monitor_state),
    };
    if (target)
        monitor->target = *target;
    size_t overlays = findings->program ? findings->program->overlays.count : 0;
    monitor->state->ran = ARENA_ARRAY(arena, uint8_t *, overlays + 1);
    return monitor;
}

void monitor_enter(struct monitor *monitor)
{
    const struct z80 *cpu = monitor->system->cpu;
    monitor->acting_for = monitor->state->newest_line = 0;
    monitor->state->first_sp = cpu->sp;
    monitor->state->first_word = z80_peek_word(cpu, cpu->sp);
    monitor->state->flags_slot = 0;
    monitor->state->ended = (struct monitor_frame){0};
    note_newest(monitor);
    monitor_trust(monitor);
}

void monitor_begin(struct monitor *monitor, unsigned app, unsigned starts)
{
    struct z80 *cpu = monitor->system->cpu;
    monitor->app = app;
    monitor->starts = starts;
    monitor->failed = monitor->paused = false;
    monitor->frames.count = 0;
    monitor->state->began = monitor_now(monitor);
    cpu->instruction = cpu->pc;
    monitor_enter(monitor);
    hang_begin(monitor);
    z80_unwatch(cpu, &monitor->watcher);
    z80_watch(cpu, &monitor->watcher);
    if (monitor->target.begin)
        monitor->target.begin(monitor->target.user);
}

void monitor_note_input(struct monitor *monitor)
{
    monitor->state->inputs++;
}

static void note_not_modelled(struct monitor *monitor, const char *detail)
{
    struct system *system = monitor->system;
    /* Landing in the middle of the OS is one way of being lost. */
    if (!system->ops->os_routine(system, system->cpu->pc) && monitor_fail_on_suspicion(monitor))
        return;
    monitor_report(monitor, (struct finding){.rule = RULE_NOT_MODELLED},
                   "%s, so checking stopped here",
                   detail ? detail : "this needs something that the model of the OS lacks");
}

static void explain(struct monitor *monitor, struct stop stop)
{
    if (stop.reason == STOP_HALTED)
        hang_halted(monitor);
    else if (stop.reason == STOP_NOT_MODELLED)
        note_not_modelled(monitor, stop.detail);
}

struct stop monitor_run(struct monitor *monitor, uint64_t microseconds)
{
    const struct hang_probe *probe = &monitor->state->probe;
    uint64_t now = monitor_now(monitor);
    uint64_t end = microseconds > UINT64_MAX - now ? UINT64_MAX : now + microseconds;
    struct stop stop = {STOP_TIME, NULL};
    for (; stop.reason == STOP_TIME && now < end && !monitor->failed; now = monitor_now(monitor)) {
        if (now >= probe->ends)
            hang_next_probe(monitor);
        stop = monitor->system->ops->run(monitor->system,
                                         (probe->ends < end ? probe->ends : end) - now);
    }
    if (monitor->failed)
        return (struct stop){STOP_WATCHER, NULL};
    if (stop.reason != STOP_TIME)
        explain(monitor, stop);
    return stop;
}

void monitor_end(struct monitor *monitor, struct stop stop)
{
    monitor->paused = false;
    if (monitor->target.end)
        monitor->target.end(monitor->target.user);
    if (stop.reason == STOP_TIME)
        hang_timed_out(monitor);
    hang_begin(monitor);
    z80_unwatch(monitor->system->cpu, &monitor->watcher);
    monitor->frames.count = 0;
    monitor->app = monitor->starts = monitor->acting_for = 0;
}
