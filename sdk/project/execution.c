#include "sdk/project/execution.h"

#include "sdk/project/target.h"

static void stop_watching(struct execution *execution)
{
    if (execution->watching)
        monitor_end(execution->scene.monitor, execution->stop);
    execution->watching = false;
}

bool execution_start(struct context *cx, const struct subject *subject, const struct launch *launch,
                     struct execution *execution)
{
    const struct target *target = subject->target;
    struct system *system = target->start(cx, subject, launch);
    *execution = (struct execution){.cx = cx};
    if (!system)
        return false;
    findings_init(&execution->findings, cx, subject->path, subject->program);
    struct monitor *monitor = target->watch
                                  ? target->watch(&execution->findings, subject, launch, system)
                                  : monitor_new(&execution->findings, system, NULL);
    execution->scene = (struct scene){system, monitor, subject->program, subject->labels};
    return true;
}

void execution_call(struct execution *execution, uint16_t address)
{
    stop_watching(execution);
    execution->scene.system->ops->call(execution->scene.system, address);
}

static bool lacks_key(struct context *cx, const struct key_event *event)
{
    if (event->kind != KEY_EVENT_PRESS)
        return diag_error(cx, event->place, "this machine has no mouse");
    return diag_error(cx, event->place, "this machine's keyboard has no %s%s%s%s",
                      event->modifiers & KEY_WITH_SHIFT ? "SHIFT+" : "",
                      event->modifiers & KEY_WITH_CONTROL ? "CTRL+" : "",
                      event->modifiers & KEY_WITH_ALT ? "ALT+" : "",
                      event->key == KEY_NONE ? "nothing" : key_name(&cx->arena, event->key));
}

bool execution_press(struct execution *execution, const struct key_script *keys)
{
    struct system *system = execution->scene.system;
    for (size_t i = 0; i < keys->events.count; i++) {
        const struct key_event *event = &keys->events.items[i];
        if (event->kind != KEY_EVENT_PAUSE && !system->ops->has_key(system, event))
            return lacks_key(execution->cx, event);
    }
    system->ops->press(system, keys);
    return true;
}

struct stop execution_run(struct execution *execution, uint64_t microseconds)
{
    if (!execution->watching)
        monitor_begin(execution->scene.monitor, 0, 0);
    execution->watching = true;
    execution->stop = monitor_run(execution->scene.monitor, microseconds);
    return execution->stop;
}

bool execution_went_wrong(const struct execution *execution)
{
    enum stop_reason reason = execution->stop.reason;
    return execution->scene.monitor->failed || reason == STOP_FAILED || reason == STOP_HALTED ||
           reason == STOP_NOT_MODELLED ||
           (execution->scene.system->hides_harm && execution->findings.errors);
}

bool execution_finish(struct execution *execution)
{
    struct system *system = execution->scene.system;
    stop_watching(execution);
    return !system->ops->finish || system->ops->finish(system);
}

/* Leaves out the notes, which say how far a check could see. */
static void report_findings(const struct execution *execution, enum severity most)
{
    struct findings shown = execution->findings;
    shown.all.items = NULL;
    shown.all.count = shown.all.capacity = 0;
    for (size_t i = 0; i < execution->findings.all.count; i++) {
        struct finding finding = execution->findings.all.items[i];
        if (finding.rule == RULE_NOT_MODELLED && execution->stop.reason == STOP_NOT_MODELLED)
            finding.severity = SEVERITY_ERROR;
        if (finding.severity > most)
            finding.severity = most;
        if (finding.severity > SEVERITY_NOTE)
            VEC_PUSH(&execution->cx->arena, &shown.all, finding);
    }
    findings_report(&shown);
}

void execution_explain(struct execution *execution)
{
    struct context *cx = execution->cx;
    size_t errors = cx->diag.errors;
    stop_watching(execution);
    report_findings(execution, SEVERITY_ERROR);
    if (cx->diag.errors == errors)
        diag_error(cx, diag_file(cx, execution->findings.path), "%s",
                   execution->stop.detail ? execution->stop.detail : "the program failed");
}

void execution_warn(struct execution *execution)
{
    report_findings(execution, SEVERITY_WARNING);
}

void execution_note_position(struct execution *execution)
{
    struct context *cx = execution->cx;
    const struct scene *scene = &execution->scene;
    uint16_t pc = scene->system->cpu->pc;
    diag_note(cx, scene_place(scene, pc), "it has come to %s%s",
              scene_address(scene, &cx->arena, pc),
              scene->system->ops->is_program(scene->system, pc) ? "" : ", in the OS");
    scene_note_callers(cx, scene);
}

const char *execution_duration(struct arena *arena, uint64_t microseconds)
{
    return arena_format(arena, "%g s", (double)microseconds / 1e6);
}
