#include "sdk/project/build.h"

#include <string.h>

#include "core/archive.h"
#include "core/input.h"
#include "core/source.h"
#include "core/text.h"
#include "sdk/project/label_files.h"
#include "sdk/project/test_roots.h"

static bool is_assembled(const char *path)
{
    return text_ends_with(path, ".o") || text_ends_with(path, ".a");
}

static void add_test_files(struct context *cx, struct project *project)
{
    const char *folder = path_join(&cx->arena, project->folder, "tests");
    string_vec names = {0};
    if (!file_list(&cx->arena, folder, &names))
        return;
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        struct project_file file = {.path = path_join(&cx->arena, folder, name),
                                    .dialect = project->dialect};
        bool wanted =
            name[0] != '.' && (text_ends_with(name, ".asm") || text_ends_with(name, ".max"));
        for (size_t j = 0; wanted && j < project->sources.count; j++)
            wanted = !file_is_same(project->sources.items[j].path, file.path);
        if (wanted)
            VEC_PUSH(&cx->arena, &project->sources, file);
    }
}

static bool read_sources(struct context *cx, struct build *build)
{
    bool ok = true;
    for (size_t i = 0; i < build->project.sources.count; i++) {
        const struct project_file *file = &build->project.sources.items[i];
        if (is_assembled(file->path))
            continue;
        struct build_unit unit = {.file = file, .source = source_read(cx, file->place, file->path)};
        if (unit.source)
            VEC_PUSH(&cx->arena, &build->units, unit);
        else
            ok = false;
    }
    return ok;
}

static bool assemble_units(struct context *cx, struct build *build)
{
    struct asm_options options = {.relocatable = true,
                                  .spans = true,
                                  .listing = build->listing,
                                  .uses = build->uses,
                                  .include_folders = build->project.include_folders};
    for (size_t i = 0; i < build->project.defines.count; i++)
        VEC_PUSH(&cx->arena, &options.defines, build->project.defines.items[i]);
    host_serve(&build->host, &options);
    bool ok = true;
    for (size_t i = 0; i < build->units.count; i++) {
        struct build_unit *unit = &build->units.items[i];
        options.dialect = unit->file->dialect;
        unit->assembly = (struct assembly){0};
        ok = asm_assemble(cx, &options, unit->source, &unit->assembly) && ok;
    }
    return ok;
}

/* Gives the objects in the order of the project's sources; archives count as libraries. */
static bool gather_objects(struct context *cx, struct build *build, object_vec *objects)
{
    bool ok = true;
    size_t unit = 0;
    for (size_t i = 0; i < build->project.sources.count; i++) {
        const struct project_file *file = &build->project.sources.items[i];
        if (is_assembled(file->path))
            ok = archive_load(cx, file->place, file->path, objects) && ok;
        else if (unit < build->units.count && build->units.items[unit].file == file)
            VEC_PUSH(&cx->arena, objects, build->units.items[unit++].assembly.object);
    }
    return ok;
}

/* Takes out of the predefined names those that the user's objects give another value. */
static void hide_redefined(struct host *host, const object_vec *objects)
{
    struct asm_options options = {0};
    host_serve(host, &options);
    for (size_t i = 0; i < objects->count; i++) {
        const struct object *object = &objects->items[i];
        for (size_t j = 0; !object->library && j < object->symbols.count; j++) {
            const struct symbol *symbol = &object->symbols.items[j];
            size_t length = strlen(symbol->name);
            int64_t value = 0;
            if (symbol->local || symbol->kind == SYMBOL_UNDEFINED ||
                !options.predefined(host, symbol->name, length, &value) ||
                (symbol->kind == SYMBOL_CONSTANT && symbol->value == value))
                continue;
            *map_put(&host->cx->arena, &host->hidden, symbol->name, length) = host;
        }
    }
}

static bool used_a_hidden_name(const struct build *build)
{
    for (size_t i = 0; i < build->units.count; i++) {
        const string_vec *used = &build->units.items[i].assembly.predefined_used;
        for (size_t j = 0; j < used->count; j++)
            if (map_get(&build->host.hidden, used->items[j], strlen(used->items[j])))
                return true;
    }
    return false;
}

/* The OS's labels are constants while a source is assembled, yet a label in any of the user's files
 * wins over them. That can only be known afterwards, so the first attempt may be thrown away. */
static bool make_objects(struct context *cx, struct build *build, object_vec *objects)
{
    struct diag before = diag_hold(cx);
    bool ok = assemble_units(cx, build);
    ok = gather_objects(cx, build, objects) && ok;
    hide_redefined(&build->host, objects);
    bool again = used_a_hidden_name(build);
    diag_release(cx, &before, !again);
    if (!again)
        return ok;
    objects->count = 0;
    ok = assemble_units(cx, build);
    return gather_objects(cx, build, objects) && ok;
}

static bool link_image(struct context *cx, struct build *build, const object_vec *users,
                       string_vec keep)
{
    object_vec objects = {0};
    for (size_t i = 0; i < users->count; i++)
        VEC_PUSH(&cx->arena, &objects, users->items[i]);
    struct link_options options = {.drop_unused = build->project.drop_unused};
    for (size_t i = 0; i < keep.count; i++)
        VEC_PUSH(&cx->arena, &options.roots, (struct link_root){.name = keep.items[i]});
    const struct labels *labels = build->host.labels;
    for (size_t i = 0; i < labels->all.count; i++)
        VEC_PUSH(&cx->arena, &options.other_names, labels->all.items[i].name);
    build->linked = (struct linked){0};
    return build->project.target->link(&build->host, &build->project, &objects, &options,
                                       &build->linked);
}

static bool open_host(struct context *cx, struct build *build)
{
    const struct project *project = &build->project;
    struct host *host = &build->host;
    bool ok = host_open_target(cx, host, project->target);
    host->packer.path =
        path_join(&cx->arena, project->folder, PROJECT_BUILD_FOLDER "/packed.cache");
    host->packer.known = build->packed;
    for (size_t i = 0; ok && i < project->label_files.count; i++) {
        const struct project_file *file = &project->label_files.items[i];
        ok = labels_add_file(cx, host->labels, file->place, file->path);
    }
    return ok;
}

/* Tests may name routines that the program does not use, which takes a second link to keep. */
static bool link_for_tests(struct context *cx, struct build *build, const object_vec *objects)
{
    struct diag before = diag_hold(cx);
    bool ok = link_image(cx, build, objects, (string_vec){0});
    string_vec dropped = ok ? test_roots(cx, build, objects) : (string_vec){0};
    diag_release(cx, &before, !dropped.count);
    return dropped.count ? link_image(cx, build, objects, dropped) : ok;
}

bool build_project(struct context *cx, const char *path, struct build *build)
{
    size_t errors = cx->diag.errors; /* a warning may have been made one */
    if (!project_load(cx, path, &build->project) || !open_host(cx, build))
        return false;
    if (build->with_tests)
        add_test_files(cx, &build->project);
    object_vec objects = {0};
    bool ok = read_sources(cx, build);
    if (!make_objects(cx, build, &objects) || !ok)
        return false;
    ok = build->with_tests ? link_for_tests(cx, build, &objects)
                           : link_image(cx, build, &objects, (string_vec){0});
    return ok && cx->diag.errors == errors;
}

void build_part(struct context *cx, const char *path, const char *file, struct build *build)
{
    struct project *project = &build->project;
    if (!project_load(cx, path, project) || !open_host(cx, build))
        return;
    project->sources.count = 0;
    VEC_PUSH(&cx->arena, &project->sources,
             (struct project_file){.path = file, .dialect = project->dialect});
    if (read_sources(cx, build))
        assemble_units(cx, build);
}

void build_subject(struct context *cx, struct build *build, struct subject *subject)
{
    *subject = (struct subject){.path = build->project.file->name,
                                .target = build->project.target,
                                .labels = build->host.labels,
                                .image = buffer_bytes(&build->linked.bytes),
                                .project = &build->project,
                                .program = &build->linked.program,
                                .build = build};
    for (size_t i = 0; i < build->units.count; i++) {
        const struct assembly *assembly = &build->units.items[i].assembly;
        for (size_t j = 0; j < assembly->blocks.count; j++)
            VEC_PUSH(&cx->arena, &subject->tests, assembly->blocks.items[j]);
    }
}
