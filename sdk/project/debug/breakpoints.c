#include "sdk/project/debug/breakpoints.h"

#include <string.h>

#include "core/text.h"
#include "sdk/project/debug/registers.h"

enum { ANY_OVERLAY = -1, STACK_WORDS = 6 };

/* One breakpoint has several of these when overlays or macros hold copies of its code. */
struct site {
    size_t breakpoint;
    uint16_t address;
    int overlay;
    const struct label *routine; /* if it is the OS's */
};

struct breakpoints {
    struct z80_watcher watcher;
    struct context *cx;
    const struct scene *scene;
    string_vec where;
    bool *reached;
    VEC(struct site) sites;
    uint32_t hits_left;
};

static void add_site(struct breakpoints *set, size_t index, int64_t address, int overlay)
{
    VEC_PUSH(&set->cx->arena, &set->sites, (struct site){index, (uint16_t)address, overlay, NULL});
}

static bool is_file(const struct source *source, const char *name)
{
    size_t extra = source ? strlen(source->name) - strlen(name) : 0;
    return source && text_ends_with(source->name, name) &&
           (extra == 0 || source->name[extra - 1] == '/');
}

/* A line without code stands for the next that has some. */
static bool find_line(struct breakpoints *set, size_t index, const char *file, uint32_t line)
{
    const struct program *program = set->scene->program;
    uint32_t first = UINT32_MAX;
    for (int adding = 0; program && adding <= 1; adding++) {
        for (size_t i = 0; i < program->spans.count; i++) {
            const struct program_span *span = &program->spans.items[i];
            struct place place = span->span.place;
            if (span->span.kind != SPAN_CODE || place.line < line || place.line > first ||
                !is_file(place.source, file))
                continue;
            first = place.line;
            bool continues = i > 0 && span[-1].overlay == span->overlay &&
                             span[-1].span.kind == SPAN_CODE && span[-1].span.place.line == first &&
                             span[-1].span.place.source == place.source;
            if (adding && !continues)
                add_site(set, index, span->span.offset, (int)span->overlay);
        }
    }
    return first != UINT32_MAX ||
           diag_error(set->cx, NOWHERE, "the program has no code from line %u of '%s' or below it",
                      (unsigned)line, file);
}

static bool unknown_label(struct breakpoints *set, const char *name)
{
    const struct scene *scene = set->scene;
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; scene->program && i < scene->program->symbols.count; i++)
        suggestion_offer(&suggestion, scene->program->symbols.items[i].name);
    for (size_t i = 0; i < scene->labels->all.count; i++)
        suggestion_offer(&suggestion, scene->labels->all.items[i].name);
    diag_error(set->cx, NOWHERE, "there is no label '%s' to break at", name);
    if (suggestion.best)
        diag_note(set->cx, NOWHERE, "did you mean '%s'?", suggestion.best);
    else if (scene->program)
        diag_note(set->cx, NOWHERE, "a routine that nothing uses is left out of the program");
    else
        diag_note(
            set->cx, NOWHERE,
            "a file has no labels: run the project's folder, or give an address such as 0xC100");
    return false;
}

static bool find_label(struct breakpoints *set, size_t index, const char *name, uint32_t offset)
{
    const struct program *program = set->scene->program;
    const struct program_symbol *symbol = program_find(program, name);
    const struct label *label = labels_find(set->scene->labels, name, strlen(name));
    if (!symbol && !label)
        return unknown_label(set, name);
    if (!symbol) {
        add_site(set, index, label->address + offset, ANY_OVERLAY);
        if (!offset && (label->kind == LABEL_FUNCTION || label->kind == LABEL_EXIT))
            VEC_LAST(&set->sites)->routine = label;
        return true;
    }
    for (size_t i = 0; i < program->symbols.count; i++) {
        const struct program_symbol *copy = &program->symbols.items[i];
        if (copy->library == symbol->library && strcmp(copy->name, symbol->name) == 0)
            add_site(set, index, copy->value + offset,
                     copy->kind == PROGRAM_LABEL ? (int)copy->overlay : ANY_OVERLAY);
    }
    return true;
}

static bool find_sites(struct breakpoints *set, size_t index)
{
    char *text = arena_string(&set->cx->arena, set->where.items[index]);
    char *colon = strrchr(text, ':');
    char *plus = strrchr(text, '+');
    uint32_t number = 0;
    if (text_number(text, UINT16_MAX, &number)) {
        add_site(set, index, number, ANY_OVERLAY);
        return true;
    }
    if (colon && text_number(colon + 1, UINT32_MAX, &number)) {
        *colon = '\0';
        return find_line(set, index, text, number);
    }
    if (plus && text_number(plus + 1, UINT16_MAX, &number)) {
        *plus = '\0';
        return find_label(set, index, text, number);
    }
    return find_label(set, index, text, 0);
}

static bool is_here(const struct scene *scene, const struct site *site)
{
    const struct system *system = scene->system;
    const struct label *routine = system->ops->os_routine(system, site->address);
    if (site->routine)
        return routine && strcmp(routine->home, site->routine->home) == 0;
    if (site->overlay == ANY_OVERLAY)
        return routine || system->ops->is_program(system, site->address);
    return system->ops->is_program(system, site->address) &&
           monitor_overlay(scene->monitor, site->address) == (unsigned)site->overlay;
}

static void report(const struct breakpoints *set, const struct z80 *cpu)
{
    struct context *cx = set->cx;
    const struct scene *scene = set->scene;
    uint32_t first = REG_AF | REG_BC | REG_DE | REG_HL;
    struct buffer text = {0};
    bool in_os = !scene->system->ops->is_program(scene->system, cpu->pc);
    diag_report(cx, SEVERITY_NOTE, scene_place(scene, cpu->pc), NULL, "breakpoint at %s: %s",
                scene_address(scene, &cx->arena, cpu->pc),
                in_os ? "in the OS" : scene_instruction(scene, &cx->arena, cpu->pc));

    registers_format(&cx->arena, &text, cpu, first | REG_IX | REG_IY);
    diag_note(cx, NOWHERE, "%s SP=&%04X", buffer_text(&text) + 1, cpu->sp);
    text = (struct buffer){0};
    registers_format(&cx->arena, &text, cpu, first << REG_ALTERNATE_SHIFT);
    diag_note(cx, NOWHERE, "%s I=&%02X, %s %s %s %s, interrupts %s", buffer_text(&text) + 1, cpu->i,
              cpu->f & Z80_ZF ? "Z" : "NZ", cpu->f & Z80_CF ? "C" : "NC",
              cpu->f & Z80_SF ? "M" : "P", cpu->f & Z80_PF ? "PE" : "PO", cpu->iff1 ? "on" : "off");
    text = (struct buffer){0};
    for (unsigned i = 0; i < STACK_WORDS; i++) {
        uint16_t word = z80_peek_word(cpu, (uint16_t)(cpu->sp + 2 * i));
        buffer_format(&cx->arena, &text, " &%04X", word);
    }
    diag_note(cx, NOWHERE, "on the stack:%s", buffer_text(&text));
    scene_note_callers(cx, scene);
}

static void execute(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct breakpoints *set = (struct breakpoints *)watcher;
    bool hit = false;
    for (size_t i = 0; i < set->sites.count; i++) {
        const struct site *site = &set->sites.items[i];
        if (site->address == cpu->pc && is_here(set->scene, site))
            hit = set->reached[site->breakpoint] = true;
    }
    if (!hit || !set->hits_left)
        return;
    report(set, cpu);
    if (--set->hits_left == 0)
        z80_stop(cpu);
}

struct breakpoints *breakpoints_watch(struct context *cx, const struct scene *scene,
                                      string_vec where, uint32_t hits)
{
    struct breakpoints *set = ARENA_NEW(&cx->arena, struct breakpoints);
    *set = (struct breakpoints){.watcher.execute = execute,
                                .cx = cx,
                                .scene = scene,
                                .where = where,
                                .reached = ARENA_ARRAY(&cx->arena, bool, where.count),
                                .hits_left = hits};
    bool ok = true;
    for (size_t i = 0; i < where.count; i++)
        ok &= find_sites(set, i);
    if (!ok)
        return NULL;
    /* Marks would not do: the code may be in memory that is not paged in, or not yet unpacked. */
    z80_watch(scene->system->cpu, &set->watcher);
    z80_set_stepping(scene->system->cpu, &set->watcher, true);
    return set;
}

void breakpoints_finish(const struct breakpoints *breakpoints)
{
    for (size_t i = 0; breakpoints->hits_left && i < breakpoints->where.count; i++)
        if (!breakpoints->reached[i])
            diag_warning(breakpoints->cx, NOWHERE, NULL, "the breakpoint '%s' was never reached",
                         breakpoints->where.items[i]);
}
