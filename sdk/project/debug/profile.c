/* With the source, a routine is the code from one label to the next, local ones aside. Without it,
 * a routine is whatever was called, until it returns. */
#include "sdk/project/debug/profile.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct routine {
    const char *name;
    bool in_os;
    uint64_t calls;
    uint64_t own;
    uint64_t total;
    size_t depth;   /* how often it is on the stack, counting the routine that runs */
    uint64_t since; /* when `depth` last left 0 */
};

struct frame {
    struct routine *caller;
    uint16_t sp; /* where the return address is */
};

struct profile {
    struct z80_watcher watcher;
    struct arena *arena;
    const struct scene *scene;
    struct map by_name;
    VEC(struct routine *) routines;
    VEC(struct frame) frames;
    struct routine *current;
    struct routine *system;  /* for the OS's code outside any routine that has a name */
    struct routine *way_out; /* the last to go into the OS; a trampoline carries on afterwards */
    bool called;             /* the next instruction is the first of a call */
    uint64_t now;
};

static struct routine *routine_named(struct profile *profile, const char *name, bool in_os)
{
    struct routine *routine = map_get(&profile->by_name, name, strlen(name));
    if (routine)
        return routine;
    routine = ARENA_NEW(profile->arena, struct routine);
    *routine = (struct routine){.name = arena_string(profile->arena, name), .in_os = in_os};
    *map_put(profile->arena, &profile->by_name, routine->name, strlen(name)) = routine;
    VEC_PUSH(profile->arena, &profile->routines, routine);
    return routine;
}

static void enter(const struct profile *profile, struct routine *routine)
{
    if (routine->depth++ == 0)
        routine->since = profile->now;
}

static void leave(const struct profile *profile, struct routine *routine)
{
    if (--routine->depth == 0)
        routine->total += profile->now - routine->since;
}

static void switch_to(struct profile *profile, struct routine *routine)
{
    enter(profile, routine);
    leave(profile, profile->current);
    profile->current = routine;
}

static void take_time(struct profile *profile)
{
    const struct system *system = profile->scene->system;
    uint64_t now = system->ops->microseconds(system);
    profile->current->own += now - profile->now;
    profile->now = now;
}

/* Goes back to the callers whose return addresses lie below `sp`. */
static void unwind(struct profile *profile, uint32_t sp)
{
    while (profile->frames.count && VEC_LAST(&profile->frames)->sp < sp) {
        leave(profile, profile->current);
        profile->current = profile->frames.items[--profile->frames.count].caller;
    }
}

static struct routine *routine_at(struct profile *profile, uint16_t pc, bool *starts)
{
    const struct system *system = profile->scene->system;
    struct routine *current = profile->current;
    bool in_os = !system->ops->is_program(system, pc);
    *starts = false;
    if (in_os && current->in_os && current != profile->system)
        return current;
    const struct label *label = scene_routine(profile->scene, pc);
    if (label) {
        *starts = true;
        return routine_named(profile, label->name, in_os);
    }
    if (in_os)
        return profile->system;
    const struct program_symbol *symbol = scene_symbol(profile->scene, pc);
    *starts = profile->called;
    if (symbol) {
        struct routine *routine = routine_named(profile, symbol->name, false);
        *starts |= routine != current && symbol->value == pc;
        return routine;
    }
    if (!profile->called && !current->in_os)
        return current;
    if (!profile->called && profile->way_out && scene_span(profile->scene, pc))
        return profile->way_out;
    char name[sizeof "&FFFF"];
    snprintf(name, sizeof name, "&%04X", pc);
    return routine_named(profile, name, false);
}

static void execute(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct profile *profile = (struct profile *)watcher;
    bool starts = false;
    take_time(profile);
    struct routine *routine = routine_at(profile, cpu->pc, &starts);
    routine->calls += starts;
    if (routine->in_os && !profile->current->in_os)
        profile->way_out = profile->current;
    profile->called = false;
    switch_to(profile, routine);
}

static void call(struct z80_watcher *watcher, struct z80 *cpu, enum z80_call_kind kind)
{
    struct profile *profile = (struct profile *)watcher;
    (void)kind;
    take_time(profile);
    unwind(profile, cpu->sp + 1U);
    enter(profile, profile->current);
    VEC_PUSH(profile->arena, &profile->frames, (struct frame){profile->current, cpu->sp});
    profile->called = true;
}

static void ret(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct profile *profile = (struct profile *)watcher;
    take_time(profile);
    unwind(profile, cpu->sp);
}

struct profile *profile_watch(struct context *cx, const struct scene *scene)
{
    struct profile *profile = ARENA_NEW(&cx->arena, struct profile);
    *profile = (struct profile){.watcher = {.execute = execute, .call = call, .ret = ret},
                                .arena = &cx->arena,
                                .scene = scene,
                                .now = scene->system->ops->microseconds(scene->system)};
    profile->current = profile->system = routine_named(profile, "(the OS, elsewhere)", true);
    enter(profile, profile->current);
    z80_watch(scene->system->cpu, &profile->watcher);
    z80_set_stepping(scene->system->cpu, &profile->watcher, true);
    return profile;
}

static int slowest_first(const void *left, const void *right)
{
    const struct routine *a = *(struct routine *const *)left;
    const struct routine *b = *(struct routine *const *)right;
    if (a->own != b->own)
        return a->own > b->own ? -1 : 1;
    return strcmp(a->name, b->name);
}

const char *profile_finish(struct profile *profile)
{
    take_time(profile);
    unwind(profile, UINT32_MAX);
    leave(profile, profile->current);
    qsort(profile->routines.items, profile->routines.count, sizeof(struct routine *),
          slowest_first);

    uint64_t all = 0;
    for (size_t i = 0; i < profile->routines.count; i++)
        all += profile->routines.items[i]->own;
    struct buffer table = {0};
    buffer_format(profile->arena, &table,
                  "%" PRIu64 " microseconds, which on a CPC are NOPs\n%10s %6s %11s %8s  routine\n",
                  all, "own", "share", "with calls", "calls");
    for (size_t i = 0; i < profile->routines.count && profile->routines.items[i]->own; i++) {
        const struct routine *routine = profile->routines.items[i];
        buffer_format(profile->arena, &table,
                      "%10" PRIu64 " %5.1f%% %11" PRIu64 " %8" PRIu64 "  %s\n", routine->own,
                      100.0 * (double)routine->own / (double)all, routine->total, routine->calls,
                      routine->name);
    }
    return buffer_text(&table);
}
