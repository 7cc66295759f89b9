#include "sdk/project/project.h"

#include <stdlib.h>
#include <string.h>

#include "core/input.h"
#include "core/source.h"
#include "core/text.h"
#include "sdk/check/rules.h"
#include "sdk/project/target.h"

static const char *const common_keys[] = {
    "$schema", "format", "target", "name",     "sources",     "dialect", "include",
    "defines", "labels", "rules",  "warnings", "drop_unused", NULL,
};

static bool read_format(struct context *cx, const struct setting *format)
{
    if (!format)
        return true;
    int64_t number = format->integer;
    uint32_t spelled = 0;
    if (format->kind == SETTING_STRING && text_number(format->string, UINT32_MAX, &spelled))
        number = spelled;
    else if (!setting_expect(cx, format, SETTING_INTEGER))
        return false;
    if (number > PROJECT_FORMAT)
        return diag_error(cx, format->place,
                          "this project has format %lld and needs a newer xrom; this one reads "
                          "format %d",
                          (long long)number, PROJECT_FORMAT);
    return number >= 1 || diag_error(cx, format->place, "there is no format %lld; the first is 1",
                                     (long long)number);
}

static bool read_target(struct context *cx, const struct setting *setting, struct project *project)
{
    string_vec names = {0};
    for (const struct target *const *target = targets; *target; target++)
        VEC_PUSH(&cx->arena, &names, (*target)->name);
    VEC_PUSH(&cx->arena, &names, NULL);
    size_t index = 0;
    bool ok = setting_choice(cx, setting, names.items, &index);
    project->target = targets[index];
    return ok;
}

static void read_dialect(struct context *cx, const struct setting *setting, enum dialect *dialect)
{
    static const char *const names[] = {"native", "maxam", "winape", "pasmo", NULL};
    size_t index = 0;
    if (setting && setting_choice(cx, setting, names, &index))
        asm_dialect_by_name(names[index], dialect);
}

/* The path of the file or folder that a setting names, or NULL after an error. */
static const char *find_path(struct context *cx, const struct project *project,
                             const struct setting *setting, bool is_folder)
{
    const char *name = NULL;
    if (!setting || !setting_string(cx, setting, &name))
        return NULL;
    char *plain = arena_string(&cx->arena, name);
    for (char *slash = strchr(plain, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    const char *path = path_join(&cx->arena, project->folder, plain);
    if (is_folder ? file_exists(path) : (path = input_find(cx, project->folder, name)) != NULL)
        return path;

    /* So that --watch notices when it appears. */
    file_log_input(cx, path_join(&cx->arena, project->folder, plain));
    diag_error(cx, setting->place, "cannot find the %s '%s'", is_folder ? "folder" : "file", name);
    const char *nearest = input_suggest(cx, project->file->name, &(string_vec){0}, name);
    if (strpbrk(name, "\b\f\n\r\t"))
        diag_note(cx, NOWHERE, "in JSON a backslash starts an escape; write / instead");
    else if (nearest && !is_folder)
        diag_note(cx, NOWHERE, "did you mean '%s'?", nearest);
    return NULL;
}

/* A key that takes a list takes a single item too. */
static struct setting as_list(const struct setting *setting)
{
    if (setting && setting->kind == SETTING_LIST)
        return *setting;
    return (struct setting){.items = (struct setting *)setting, .count = setting != NULL};
}

static void read_source(struct context *cx, const struct setting *item, struct project *project)
{
    static const char *const keys[] = {"file", "dialect", NULL};
    struct project_file file = {.dialect = project->dialect};
    if (item->kind == SETTING_OBJECT) {
        if (!setting_check_keys(cx, item, keys, NULL))
            return;
        read_dialect(cx, setting_get(item, "dialect"), &file.dialect);
        item = setting_require(cx, item, "file", "\"src/main.asm\"");
    }
    file.path = find_path(cx, project, item, false);
    if (!item || !file.path)
        return;
    file.place = item->place;
    for (size_t i = 0; i < project->sources.count; i++) {
        if (strcmp(project->sources.items[i].path, file.path) == 0) {
            diag_error(cx, item->place, "'%s' is listed twice", item->string);
            return;
        }
    }
    VEC_PUSH(&cx->arena, &project->sources, file);
}

static void read_files(struct context *cx, const struct setting *root, struct project *project)
{
    const struct setting *given = setting_require(cx, root, "sources", "[\"src/main.asm\"]");
    struct setting list = as_list(given);
    if (given && !list.count)
        diag_error(cx, given->place, "\"sources\" must name at least one file");
    for (size_t i = 0; i < list.count; i++)
        read_source(cx, &list.items[i], project);

    list = as_list(setting_get(root, "labels"));
    for (size_t i = 0; i < list.count; i++) {
        struct project_file file = {.path = find_path(cx, project, &list.items[i], false),
                                    .place = list.items[i].place};
        VEC_PUSH(&cx->arena, &project->label_files, file);
    }

    list = as_list(setting_get(root, "include"));
    for (size_t i = 0; i < list.count; i++)
        VEC_PUSH(&cx->arena, &project->include_folders,
                 find_path(cx, project, &list.items[i], true));
    VEC_PUSH(&cx->arena, &project->include_folders, project->folder);
}

static void read_defines(struct context *cx, const struct setting *defines, struct project *project)
{
    if (!defines || !setting_expect(cx, defines, SETTING_OBJECT))
        return;
    for (size_t i = 0; i < defines->count; i++) {
        const struct setting *item = &defines->items[i];
        struct asm_define define = {item->key, item->integer};
        uint32_t number = 0;
        if (!asm_is_name(item->key))
            diag_error(cx, item->key_place, "\"%s\" cannot be the name of a label", item->key);
        else if (item->kind != SETTING_INTEGER && item->kind != SETTING_BOOLEAN &&
                 setting_number(cx, item, 0, UINT32_MAX, &number))
            define.value = number;
        VEC_PUSH(&cx->arena, &project->defines, define);
    }
}

static bool check_name(struct context *cx, const struct setting *item, bool is_rule)
{
    if (is_rule ? rule_named(item->key) != NULL : asm_is_warning(item->key))
        return true;
    const char *nearest = is_rule ? rule_nearest(item->key) : asm_warning_nearest(item->key);
    diag_error(cx, item->key_place, "there is no %s called \"%s\"", is_rule ? "rule" : "warning",
               item->key);
    if (nearest)
        diag_note(cx, NOWHERE, "did you mean \"%s\"?", nearest);
    return false;
}

static void read_levels(struct context *cx, const struct setting *levels, bool are_rules)
{
    static const char *const names[] = {"off", "note", "warning", "error", NULL};
    if (!levels || !setting_expect(cx, levels, SETTING_OBJECT))
        return;
    for (size_t i = 0; i < levels->count; i++) {
        const struct setting *item = &levels->items[i];
        size_t level = 0;
        if (check_name(cx, item, are_rules) && setting_choice(cx, item, names, &level))
            diag_set(cx, item->key, (enum severity)level);
    }
}

bool project_is_plain_text(const char *name)
{
    for (const char *c = name; *c; c++)
        if (*c < ' ' || *c > '~')
            return false;
    return *name != 0;
}

const char *project_folder_name(struct arena *arena, const char *folder)
{
    char *real = realpath(folder, NULL);
    char *path = arena_string(arena, real ? real : folder);
    free(real);
    for (size_t length = strlen(path); length && path[length - 1] == '/'; length--)
        path[length - 1] = 0;
    return *path ? path_name(path) : "project";
}

static const struct setting *open_file(struct context *cx, const char *path,
                                       struct project *project)
{
    bool is_folder = file_is_folder(path);
    const char *file = is_folder ? path_join(&cx->arena, path, PROJECT_FILE) : path;
    project->folder = path_folder(&cx->arena, file);
    project->stem = project_folder_name(&cx->arena, project->folder);
    if (!file_exists(file) || !(is_folder || text_ends_with(path, ".json"))) {
        file_log_input(cx, file);
        diag_error(cx, NOWHERE, "'%s' is not a project: %s", path,
                   is_folder           ? "it has no " PROJECT_FILE
                   : file_exists(path) ? "name the folder that holds " PROJECT_FILE
                                       : "there is no such folder");
        diag_note(cx, NOWHERE, "'xrom new DIR' makes one");
        return NULL;
    }
    project->file = source_read(cx, NOWHERE, file);
    const struct setting *root = project->file ? setting_parse(cx, project->file) : NULL;
    return root && setting_expect(cx, root, SETTING_OBJECT) ? root : NULL;
}

bool project_load(struct context *cx, const char *path, struct project *project)
{
    *project = (struct project){.drop_unused = true};
    size_t errors = cx->diag.errors;
    const struct setting *root = open_file(cx, path, project);
    if (!root || !read_format(cx, setting_get(root, "format")) ||
        !read_target(cx, setting_get(root, "target"), project) ||
        !setting_check_keys(cx, root, common_keys, project->target->keys))
        return false;

    project->name = project->stem;
    setting_string(cx, setting_get(root, "name"), &project->name);
    read_dialect(cx, setting_get(root, "dialect"), &project->dialect);
    read_files(cx, root, project);
    read_defines(cx, setting_get(root, "defines"), project);
    read_levels(cx, setting_get(root, "rules"), true);
    read_levels(cx, setting_get(root, "warnings"), false);
    setting_boolean(cx, setting_get(root, "drop_unused"), &project->drop_unused);
    return project->target->read_settings(cx, root, project) && cx->diag.errors == errors;
}
