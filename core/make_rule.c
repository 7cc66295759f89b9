#include "core/make_rule.h"

#include <string.h>

static void add_path(struct arena *arena, struct buffer *out, const char *path)
{
    for (; *path; path++) {
        if (strchr(" \t#:*?[", *path))
            buffer_add_byte(arena, out, '\\');
        else if (*path == '$')
            buffer_add_byte(arena, out, '$');
        buffer_add_byte(arena, out, (uint8_t)*path);
    }
}

struct bytes make_rule(struct context *cx, const char *target)
{
    const string_vec *paths = &cx->files.paths;
    struct buffer out = {0};
    add_path(&cx->arena, &out, target);
    buffer_add_text(&cx->arena, &out, ":");
    for (size_t i = 0; i < paths->count; i++) {
        buffer_add_text(&cx->arena, &out, " \\\n  ");
        add_path(&cx->arena, &out, paths->items[i]);
    }
    buffer_add_text(&cx->arena, &out, "\n\n");
    for (size_t i = 0; i < paths->count; i++) {
        add_path(&cx->arena, &out, paths->items[i]);
        buffer_add_text(&cx->arena, &out, ":\n");
    }
    return buffer_bytes(&out);
}
