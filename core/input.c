#include "core/input.h"

#include <string.h>

#include "core/amsdos.h"
#include "core/disc.h"
#include "core/text.h"

static bool is_disc_path(const char *path)
{
    return (text_ends_with(path, ".dsk") || text_ends_with(path, ".edsk")) && !file_is_folder(path);
}

/* The separator behind the disc image that a path leads into, or NULL. */
static const char *find_disc_end(const char *path)
{
    const char *name = path_name(path);
    const char *colon = strrchr(name, ':');
    const char *end = colon ? colon : name == path ? NULL : name - 1;
    if (!end)
        return NULL;
    struct arena scratch = {0};
    bool on_disc = is_disc_path(arena_copy(&scratch, path, (size_t)(end - path)));
    arena_free(&scratch);
    return on_disc && !file_exists(path) ? end : NULL;
}

const char *input_folder(struct arena *arena, const char *path)
{
    const char *end = find_disc_end(path);
    return end ? arena_copy(arena, path, (size_t)(end - path)) : path_folder(arena, path);
}

const char *input_name(const char *path)
{
    const char *end = find_disc_end(path);
    return end ? end + 1 : path_name(path);
}

/* A disc is parsed once for all of its files. NULL after an error. */
static const struct disc *open_disc(struct context *cx, struct place from, const char *path)
{
    struct disc *disc = map_get(&cx->files.discs, path, strlen(path));
    struct bytes image;
    if (disc || !file_read(cx, from, path, &image))
        return disc;
    disc = ARENA_NEW(&cx->arena, struct disc);
    const char *problem = disc_parse(&cx->arena, image, disc);
    if (problem) {
        diag_error(cx, from, "cannot read the disc image '%s': %s", path, problem);
        return NULL;
    }
    *map_put(&cx->arena, &cx->files.discs, arena_string(&cx->arena, path), strlen(path)) = disc;
    return disc;
}

/* The same without a word: input_read gives the reason when it is asked for a file. */
static const struct disc *open_disc_quietly(struct context *cx, const char *path)
{
    struct diag loud = cx->diag;
    cx->diag = (struct diag){0};
    const struct disc *disc = open_disc(cx, NOWHERE, path);
    cx->diag = loud;
    return disc;
}

static void offer_disc_files(const struct disc *disc, struct suggestion *suggestion)
{
    for (size_t i = 0; disc && i < disc->files.count; i++)
        suggestion_offer(suggestion, disc->files.items[i].name);
}

static bool report_missing(struct context *cx, struct place from, const struct disc *disc,
                           const char *image, const char *name)
{
    struct suggestion suggestion = {.word = name};
    offer_disc_files(disc, &suggestion);
    diag_error(cx, from, "there is no '%s' on the disc image '%s'", name, image);
    if (suggestion.best) {
        diag_note(cx, NOWHERE, "did you mean '%s'?", suggestion.best);
        return false;
    }
    struct buffer names = {0};
    for (size_t i = 0; i < disc->files.count; i++)
        buffer_format(&cx->arena, &names, "%s%s", i ? ", " : "", disc->files.items[i].name);
    diag_note(cx, NOWHERE, "it holds %s", names.size ? buffer_text(&names) : "no files");
    return false;
}

bool input_read(struct context *cx, struct place from, const char *path, struct bytes *contents)
{
    const char *end = find_disc_end(path);
    if (!end)
        return file_read(cx, from, path, contents);
    const char *image = arena_copy(&cx->arena, path, (size_t)(end - path));
    const struct disc *disc = open_disc(cx, from, image);
    if (!disc)
        return false;
    const char *name = disc_unpadded_name(&cx->arena, end + 1);
    const struct disc_file *file = disc_find(disc, name);
    if (!file)
        return report_missing(cx, from, disc, image, name);
    if (file->damage)
        return diag_error(cx, from, "cannot read '%s': %s", path, file->damage);

    struct amsdos_header header;
    struct bytes body = amsdos_strip(file->contents);
    if (amsdos_read_header(file->contents, &header) && header.length > body.size)
        return diag_error(cx, from,
                          "cannot read '%s': its AMSDOS header gives %u bytes, but only %zu follow",
                          path, header.length, body.size);
    *contents = (struct bytes){arena_copy(&cx->arena, body.data, body.size), body.size};
    return true;
}

/* The path of a folder's entry. A name that fits several entries, and none exactly, fits none. */
static const char *find_entry(struct arena *arena, const char *folder, const char *name)
{
    const char *exact = path_join(arena, folder, name);
    if (file_exists(exact))
        return exact;
    string_vec entries = {0};
    if (!file_list(arena, folder[0] ? folder : ".", &entries))
        return NULL;
    const char *wanted = disc_unpadded_name(arena, name);
    const char *found = NULL;
    size_t matches = 0;
    for (size_t i = 0; i < entries.count; i++) {
        const char *entry = disc_unpadded_name(arena, entries.items[i]);
        if (!text_same(entry, wanted))
            continue;
        found = path_join(arena, folder, entries.items[i]);
        if (strcmp(entry, wanted) == 0)
            return found;
        matches++;
    }
    return matches == 1 ? found : NULL;
}

/* Follows all but the last part of `*name`, and leaves that. Returns the folder or disc image
 * reached, or NULL. */
static const char *follow_folders(struct arena *arena, const char *folder, const char **name)
{
    const char *rest = *name;
    if (rest[0] == '/')
        folder = "/";
    else if (rest[0] && rest[1] == ':' && !strpbrk(rest, "/\\"))
        rest += 2; /* a CPC's drive letter */
    for (const char *end = rest; folder && (end = strpbrk(end, "/\\:")); end++) {
        const char *part = arena_copy(arena, rest, (size_t)(end - rest));
        if (*end == ':' && !is_disc_path(path_join(arena, folder, part)))
            continue;
        if (part[0] && strcmp(part, ".") != 0)
            folder = find_entry(arena, folder, part);
        rest = end + 1;
    }
    *name = rest;
    return folder;
}

static const char *find_on_disc(struct context *cx, const char *image, const char *name)
{
    name = disc_unpadded_name(&cx->arena, name);
    const struct disc *disc = open_disc_quietly(cx, image);
    if (disc) {
        const struct disc_file *file = disc_find(disc, name);
        if (!file)
            return NULL;
        name = file->name;
    }
    return arena_format(&cx->arena, "%s:%s", image, name);
}

const char *input_find(struct context *cx, const char *folder, const char *name)
{
    const char *path = path_join(&cx->arena, folder, name);
    if (!file_exists(path)) {
        folder = follow_folders(&cx->arena, folder, &name);
        if (!folder || !name[0])
            return NULL;
        if (is_disc_path(folder))
            return find_on_disc(cx, folder, name);
        path = find_entry(&cx->arena, folder, name);
    }
    return path && !file_is_folder(path) ? path : NULL;
}

static string_vec search_order(struct arena *arena, const char *beside, const string_vec *folders)
{
    string_vec order = {0};
    const char *home = input_folder(arena, beside);
    VEC_PUSH(arena, &order, home);
    if (is_disc_path(home))
        VEC_PUSH(arena, &order, path_folder(arena, home));
    for (size_t i = 0; folders && i < folders->count; i++)
        VEC_PUSH(arena, &order, folders->items[i]);
    return order;
}

const char *input_search(struct context *cx, const char *beside, const string_vec *folders,
                         const char *name)
{
    string_vec order = search_order(&cx->arena, beside, folders);
    const char *path = NULL;
    for (size_t i = 0; i < order.count && !path; i++)
        path = input_find(cx, order.items[i], name);
    return path;
}

const char *input_suggest(struct context *cx, const char *beside, const string_vec *folders,
                          const char *name)
{
    struct arena *arena = &cx->arena;
    string_vec order = search_order(arena, beside, folders);
    struct suggestion suggestion = {0};
    int folder_length = 0;
    for (size_t i = 0; i < order.count; i++) {
        const char *last = name;
        const char *folder = follow_folders(arena, order.items[i], &last);
        if (!folder)
            continue;
        folder_length = (int)(last - name);
        suggestion.word = disc_unpadded_name(arena, last);
        string_vec entries = {0};
        if (is_disc_path(folder))
            offer_disc_files(open_disc_quietly(cx, folder), &suggestion);
        else if (file_list(arena, folder, &entries))
            for (size_t k = 0; k < entries.count; k++)
                if (!file_is_folder(path_join(arena, folder, entries.items[k])))
                    suggestion_offer(&suggestion, entries.items[k]);
    }
    return suggestion.best ? arena_format(arena, "%.*s%s", folder_length, name, suggestion.best)
                           : NULL;
}
