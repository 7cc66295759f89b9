#include "sdk/lsp/analysis.h"

#include <string.h>

#include "core/source.h"
#include "sdk/check/findings.h"

const char *analysis_find_project(struct arena *arena, const char *real_path)
{
    for (const char *folder = real_path; folder[0] == '/' && folder[1];) {
        folder = path_folder(arena, folder);
        const char *path = path_join(arena, folder, PROJECT_FILE);
        if (file_exists(path))
            return path;
    }
    return NULL;
}

static const char *real_path_of(struct analysis *analysis, const char *name)
{
    struct arena *arena = &analysis->cx.arena;
    char *real = map_get(&analysis->real_paths, name, strlen(name));
    if (!real) {
        real = arena_string(arena, documents_real_path(arena, name));
        *map_put(arena, &analysis->real_paths, arena_string(arena, name), strlen(name)) = real;
    }
    return real;
}

static void mark_read(struct analysis *analysis, const char *real_path)
{
    *map_put(&analysis->cx.arena, &analysis->read, real_path, strlen(real_path)) = analysis;
}

static bool substitute(void *user, const char *path, struct bytes *contents)
{
    struct analysis *analysis = user;
    const char *real = real_path_of(analysis, path);
    mark_read(analysis, real);
    const struct document *document = documents_by_path(analysis->documents, real);
    if (document)
        *contents = document_contents(&analysis->cx.arena, document);
    return document != NULL;
}

/* As `xrom as --labels futureos` would. */
static void assemble_alone(struct analysis *analysis, bool relocatable)
{
    struct context *cx = &analysis->cx;
    struct build *build = &analysis->build;
    const struct source *source = source_read(cx, NOWHERE, analysis->root);
    if (!source || !host_open_target(cx, &build->host, targets[0]))
        return;
    struct asm_options options = {.relocatable = relocatable, .spans = true, .uses = true};
    host_serve(&build->host, &options);
    VEC_PUSH(&cx->arena, &build->units, (struct build_unit){.source = source});
    asm_assemble(cx, &options, source, &build->units.items[0].assembly);
}

/* A file that its project does not read yet gets the project's labels and settings, if those are
 * sound. The names that it lacks may lie in the other sources. */
static void assemble_file(struct analysis *analysis)
{
    struct context *cx = &analysis->cx;
    const char *project = analysis_find_project(&cx->arena, analysis->root);
    analysis->build.uses = true;
    if (project)
        build_part(cx, project, analysis->root, &analysis->build);
    if (!analysis->build.units.count)
        assemble_alone(analysis, project != NULL);
}

static bool has_open_test(struct analysis *analysis)
{
    struct arena *arena = &analysis->cx.arena;
    const char *tests = path_join(arena, path_folder(arena, analysis->root), "tests/");
    for (size_t i = 0; i < analysis->documents->open.count; i++)
        if (strncmp(analysis->documents->open.items[i]->path, tests, strlen(tests)) == 0)
            return true;
    return false;
}

static void build_and_check(struct analysis *analysis, bool check)
{
    struct context *cx = &analysis->cx;
    analysis->build.uses = true;
    analysis->build.with_tests = has_open_test(analysis);
    analysis->linked = build_project(cx, analysis->root, &analysis->build);
    if (!analysis->linked || !check)
        return;
    struct subject subject;
    struct findings findings;
    build_subject(cx, &analysis->build, &subject);
    findings_init(&findings, cx, subject.path, subject.program);
    if (subject.target->check(cx, &subject, &(struct launch){0}, &findings))
        findings_report(&findings);
}

void analysis_run(struct analysis *analysis, const struct documents *documents, const char *root,
                  enum analysis_kind kind, packed_vec packed)
{
    bool is_project = kind != ANALYSIS_FILE;
    *analysis = (struct analysis){.documents = documents, .is_project = is_project};
    struct context *cx = &analysis->cx;
    context_init_child(cx, documents->cx);
    cx->diag.stream = NULL;
    cx->files.substitute = substitute;
    cx->files.user = analysis;
    analysis->root = arena_string(&cx->arena, root);
    mark_read(analysis, analysis->root);
    analysis->build.packed = packer_copy(&cx->arena, packed);
    if (is_project)
        build_and_check(analysis, kind == ANALYSIS_CHECKED_PROJECT);
    else
        assemble_file(analysis);
}

void analysis_free(struct analysis *analysis)
{
    context_free(&analysis->cx);
}

bool analysis_has_read(const struct analysis *analysis, const char *real_path)
{
    return map_get(&analysis->read, real_path, strlen(real_path)) != NULL;
}

const char *analysis_path(struct analysis *analysis, struct place place)
{
    if (!place.source || place.source->built_in)
        return NULL;
    const char *real = real_path_of(analysis, place.source->name);
    return analysis_has_read(analysis, real) ? real : NULL;
}
