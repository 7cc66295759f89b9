#include "sdk/project/test/suite.h"

#include <string.h>

#include "core/diag_print.h"
#include "core/text.h"
#include "sdk/project/build.h"
#include "sdk/project/test/trial.h"

/* What names mean inside one block. */
struct scope {
    struct arena *arena;
    const struct program *program;
    const struct asm_block *block;
    struct asm_options host;
    unsigned preferred; /* overlay */
    overlay_vec overlays;
};

/* Of namesakes, a test means the one in its own file; and of copies, the one beside the other
 * labels that it names, or else the one that is always in memory. */
static int merit(const struct scope *scope, const struct program_symbol *symbol)
{
    return 4 * (symbol->place.source == scope->block->place.source) +
           2 * (symbol->overlay == scope->preferred) + (symbol->overlay == 0);
}

static void note_overlay(struct scope *scope, unsigned overlay)
{
    for (size_t i = 0; i < scope->overlays.count; i++)
        if (scope->overlays.items[i] == overlay)
            return;
    VEC_PUSH(scope->arena, &scope->overlays, overlay);
}

static const struct program_symbol *find_symbol(const struct scope *scope, const char *name)
{
    const struct program_symbol *best = program_find(scope->program, name);
    for (size_t i = 0; best && i < scope->program->symbols.count; i++) {
        const struct program_symbol *symbol = &scope->program->symbols.items[i];
        if (symbol->library == best->library && merit(scope, symbol) > merit(scope, best) &&
            text_same(symbol->name, name))
            best = symbol;
    }
    return best;
}

static const char *predefined(void *user, const char *text, size_t length, int64_t *value)
{
    struct scope *scope = user;
    const char *name = arena_copy(scope->arena, text, length);
    const struct program_symbol *symbol = NULL;
    for (char *module = arena_string(scope->arena, scope->block->module); *module && !symbol;) {
        char *dot = strrchr(module, '.');
        symbol = find_symbol(scope, arena_format(scope->arena, "%s.%s", module, name));
        *(dot ? dot : module) = '\0';
    }
    if (!symbol)
        symbol = find_symbol(scope, name);
    if (!symbol)
        return scope->host.predefined(scope->host.user, text, length, value);
    if (symbol->overlay)
        note_overlay(scope, symbol->overlay);
    *value = symbol->value;
    return symbol->name;
}

static const char *predefined_name(void *user, size_t index)
{
    const struct scope *scope = user;
    size_t count = scope->program->symbols.count;
    if (index < count)
        return scope->program->symbols.items[index].name;
    return scope->host.predefined_name(scope->host.user, index - count);
}

static bool parse_preferring(struct context *cx, const struct asm_options *names, unsigned overlay,
                             struct test_script *script)
{
    struct scope *scope = names->user;
    scope->preferred = overlay;
    scope->overlays = (overlay_vec){0};
    bool ok = test_script_parse(cx, names, scope->block, script);
    script->overlays = scope->overlays;
    return ok;
}

static unsigned overlay_started(struct context *cx, const struct subject *subject,
                                const struct test_script *script)
{
    for (size_t i = 0; subject->target->overlay_of_app && i < script->steps.count; i++) {
        const struct test_step *step = &script->steps.items[i];
        if (step->app || step->as_autostart)
            return subject->target->overlay_of_app(cx, subject, step->app ? step->app : "1");
    }
    return 0;
}

/* Overlays can hold copies of the same code, and only one is in memory at a time. So the names are
 * taken from that of the app which is started, or else from as few as possible. */
static bool parse(struct context *cx, const struct subject *subject,
                  const struct asm_options *names, struct test_script *script)
{
    if (!parse_preferring(cx, names, 0, script))
        return false;
    unsigned started = script->overlays.count ? overlay_started(cx, subject, script) : 0;
    if (started)
        return parse_preferring(cx, names, started, script);
    overlay_vec candidates = script->overlays;
    for (size_t i = 0; i < candidates.count; i++) {
        struct test_script other;
        if (!parse_preferring(cx, names, candidates.items[i], &other))
            return false;
        if (other.overlays.count <= script->overlays.count)
            *script = other;
    }
    return true;
}

static bool has_new_name(struct context *cx, struct map *seen, const struct test_script *script)
{
    const char *key = arena_format(&cx->arena, "%s\n%s", script->place.source->name, script->name);
    void **first = map_put(&cx->arena, seen, key, strlen(key));
    if (!*first) {
        *first = arena_copy(&cx->arena, &script->place, sizeof script->place);
        return true;
    }
    diag_error(cx, script->place, "this file has two tests of that name");
    diag_note(cx, *(struct place *)*first, "the first is here");
    return false;
}

bool test_suite_open(struct context *cx, struct test_suite *suite)
{
    const struct subject *subject = suite->subject;
    struct scope scope = {.arena = &cx->arena, .program = subject->program};
    struct asm_options names = {
        .predefined = predefined, .predefined_name = predefined_name, .user = &scope};
    host_serve(&subject->build->host, &scope.host);
    for (size_t i = 0; i < subject->project->defines.count; i++)
        VEC_PUSH(&cx->arena, &names.defines, subject->project->defines.items[i]);

    struct map seen = {0};
    bool ok = true;
    for (size_t i = 0; i < subject->tests.count; i++) {
        struct test_script script;
        scope.block = &subject->tests.items[i];
        ok &= parse(cx, subject, &names, &script) && has_new_name(cx, &seen, &script);
        VEC_PUSH(&cx->arena, &suite->scripts, script);
    }
    suite->coverage = line_coverage_new(&cx->arena, subject->build,
                                        path_join(&cx->arena, subject->project->folder, "tests/"));
    /* If no machine can be started at all, that is not each test's failure. */
    return ok && subject->target->start(cx, subject, suite->launch) != NULL;
}

void test_suite_run(struct context *cx, const struct test_suite *suite,
                    const struct test_script *script, struct test_result *result)
{
    struct context own;
    context_init_child(&own, cx);
    *result = (struct test_result){.name = script->name, .place = script->place};
    test_trial(&own, suite, script, result);

    struct buffer details = {0};
    for (size_t i = 0; i < own.diag.records.count; i++) {
        const struct diagnostic *record = &own.diag.records.items[i];
        diag_format(&cx->arena, &details, record, false);
        if (!result->message && record->severity == SEVERITY_ERROR)
            result->message = arena_string(&cx->arena, record->message);
    }
    result->details = buffer_text(&details);
    for (size_t i = 0; i < own.files.paths.count; i++)
        file_log_input(cx, arena_string(&cx->arena, own.files.paths.items[i]));
    context_free(&own);
}
