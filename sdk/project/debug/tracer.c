#include "sdk/project/debug/tracer.h"

#include <inttypes.h>
#include <string.h>

#include "sdk/project/debug/registers.h"

enum { SCRATCH_SIZE = 1 << 20 };

struct tracer {
    struct z80_watcher watcher;
    const struct scene *scene;
    enum tracer_kind kind;
    FILE *stream;
    struct arena scratch;
    uint64_t start;
    bool in_os; /* an OS routine has been named, so those that it calls are its own affair */
    /* A program that polls makes the same call thousands of times. */
    char last[200];
    uint64_t repeats;
};

static uint64_t now(const struct tracer *tracer)
{
    const struct system *system = tracer->scene->system;
    return system->ops->microseconds(system) - tracer->start;
}

static void flush_repeats(struct tracer *tracer)
{
    if (tracer->repeats)
        fprintf(tracer->stream, "%9s  and %" PRIu64 " more like it\n", "", tracer->repeats);
    tracer->repeats = 0;
}

static void show_call(struct tracer *tracer, const struct z80 *cpu, const struct label *routine)
{
    struct buffer line = {0};
    buffer_add_text(&tracer->scratch, &line, routine->name);
    registers_format(&tracer->scratch, &line, cpu, routine->inputs);
    const struct monitor_frame *caller = scene_caller(tracer->scene, NULL);
    if (tracer->kind == TRACER_CALLS && caller)
        buffer_format(&tracer->scratch, &line, " from %s",
                      scene_call_site(tracer->scene, &tracer->scratch, caller));
    if (tracer->kind == TRACER_CALLS && strcmp(buffer_text(&line), tracer->last) == 0) {
        tracer->repeats++;
        return;
    }
    flush_repeats(tracer);
    snprintf(tracer->last, sizeof tracer->last, "%s", buffer_text(&line));
    fprintf(tracer->stream, "%9" PRIu64 "  %s\n", now(tracer), buffer_text(&line));
}

static void show_instruction(struct tracer *tracer, const struct z80 *cpu)
{
    struct arena *scratch = &tracer->scratch;
    const char *name = scene_name(tracer->scene, scratch, cpu->pc);
    fprintf(tracer->stream,
            "%9" PRIu64 "  &%04X %-18s %-22s AF=%04X BC=%04X DE=%04X HL=%04X IX=%04X IY=%04X "
            "SP=%04X\n",
            now(tracer), cpu->pc, name ? name : "",
            scene_instruction(tracer->scene, scratch, cpu->pc), cpu->af, cpu->bc, cpu->de, cpu->hl,
            cpu->ix, cpu->iy, cpu->sp);
}

static void execute(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct tracer *tracer = (struct tracer *)watcher;
    const struct scene *scene = tracer->scene;
    const struct system *system = scene->system;
    if (tracer->scratch.total > SCRATCH_SIZE)
        arena_free(&tracer->scratch);
    if (system->ops->is_program(system, cpu->pc)) {
        tracer->in_os = false;
        if (tracer->kind == TRACER_INSTRUCTIONS)
            show_instruction(tracer, cpu);
        return;
    }
    const struct label *routine = tracer->in_os ? NULL : system->ops->os_routine(system, cpu->pc);
    if (routine) {
        tracer->in_os = true;
        show_call(tracer, cpu, routine);
    }
}

struct tracer *tracer_watch(struct context *cx, const struct scene *scene, enum tracer_kind kind,
                            FILE *stream)
{
    struct tracer *tracer = ARENA_NEW(&cx->arena, struct tracer);
    *tracer = (struct tracer){.watcher = {.execute = execute},
                              .scene = scene,
                              .kind = kind,
                              .stream = stream,
                              .scratch.exhausted = cx->arena.exhausted,
                              .start = scene->system->ops->microseconds(scene->system),
                              .in_os = true};
    z80_watch(scene->system->cpu, &tracer->watcher);
    z80_set_stepping(scene->system->cpu, &tracer->watcher, true);
    return tracer;
}

void tracer_finish(struct tracer *tracer)
{
    flush_repeats(tracer);
    arena_free(&tracer->scratch);
}
