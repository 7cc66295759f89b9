#include "sdk/project/scaffold.h"

#include <string.h>
#include <sys/stat.h>

#include "core/embedded.h"
#include "core/output.h"
#include "sdk/project/project.h"

static const char top[] = "templates/";
static const char slot_key[] = "\"slot\": ";

static const char *template_text(struct arena *arena, const char *name, const char *file)
{
    const struct embedded_file *found =
        embedded_find(arena_format(arena, "%s%s/%s", top, name, file));
    return found ? (const char *)found->contents.data : "";
}

static struct scaffold_template describe(struct arena *arena, const char *name)
{
    const char *text = strstr(template_text(arena, name, "README.md"), "\n\n");
    text = text ? text + 2 : "";
    return (struct scaffold_template){
        .name = name,
        .summary = arena_copy(arena, text, strcspn(text, "\n")),
        .has_slot = strstr(template_text(arena, name, PROJECT_FILE), slot_key) != NULL,
    };
}

scaffold_template_vec scaffold_templates(struct arena *arena)
{
    scaffold_template_vec all = {0};
    VEC_PUSH(arena, &all, describe(arena, SCAFFOLD_DEFAULT));
    for (const struct embedded_file *file = embedded_files; file->path; file++) {
        if (strncmp(file->path, top, strlen(top)) != 0 ||
            strcmp(path_name(file->path), PROJECT_FILE) != 0)
            continue;
        const char *name = path_folder(arena, file->path + strlen(top));
        if (strcmp(name, SCAFFOLD_DEFAULT) != 0)
            VEC_PUSH(arena, &all, describe(arena, name));
    }
    return all;
}

static const char *replace(struct arena *arena, const char *text, const char *old, const char *new)
{
    struct buffer out = {0};
    for (const char *at = strstr(text, old); at; at = strstr(text, old)) {
        buffer_add(arena, &out, text, (size_t)(at - text));
        buffer_add_text(arena, &out, new);
        text = at + strlen(old);
    }
    buffer_add_text(arena, &out, text);
    return buffer_text(&out);
}

static const char *set_slot(struct arena *arena, const char *text, const char *slot)
{
    const char *value = strstr(text, slot_key);
    if (!slot || !value)
        return text;
    value += strlen(slot_key);
    return arena_format(arena, "%.*s%s%s", (int)(value - text), text, slot,
                        value + strcspn(value, ",\n"));
}

/* The name goes only where any printable text is safe: into JSON, escaped, and the README. */
static struct bytes fill_in(struct arena *arena, const struct embedded_file *file, const char *name,
                            const char *slot)
{
    const char *text = (const char *)file->contents.data;
    if (strcmp(path_name(file->path), PROJECT_FILE) == 0) {
        name = replace(arena, replace(arena, name, "\\", "\\\\"), "\"", "\\\"");
        text = set_slot(arena, text, slot);
    } else if (strcmp(path_name(file->path), "README.md") != 0) {
        return file->contents;
    }
    text = replace(arena, text, "@NAME@", name);
    return (struct bytes){(const uint8_t *)text, strlen(text)};
}

bool scaffold_write(struct context *cx, const struct scaffold *scaffold)
{
    struct arena *arena = &cx->arena;
    const char *name =
        scaffold->name ? scaffold->name : project_folder_name(arena, scaffold->folder);
    if (!project_is_plain_text(name)) {
        diag_error(cx, NOWHERE, "\"%s\" cannot be a project's name, which must be plain ASCII",
                   name);
        diag_note(cx, NOWHERE, "the folder can keep its name if you give another with --name");
        return false;
    }

    const char *prefix = arena_format(arena, "%s%s/", top, scaffold->template_name);
    output_vec outputs = {0};
    for (const struct embedded_file *file = embedded_files; file->path; file++) {
        if (strncmp(file->path, prefix, strlen(prefix)) != 0)
            continue;
        const char *path = path_join(arena, scaffold->folder, file->path + strlen(prefix));
        struct stat status;
        if (lstat(path, &status) == 0)
            return diag_error(cx, NOWHERE, "'%s' exists already; nothing was written", path);
        VEC_PUSH(arena, &outputs,
                 (struct output){path, fill_in(arena, file, name, scaffold->slot), false});
    }
    return output_write_with_folders(cx, outputs.items, outputs.count);
}
