#include "core/file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/context.h"

void file_log_input(struct context *cx, const char *path)
{
    size_t length = strlen(path);
    if (map_get(&cx->files.seen, path, length))
        return;
    char *copy = arena_string(&cx->arena, path);
    *map_put(&cx->arena, &cx->files.seen, copy, length) = copy;
    VEC_PUSH(&cx->arena, &cx->files.paths, copy);
}

/* Returns 0 or an errno. A pipe has no size, so the buffer may have to grow. */
static int read_all(struct arena *arena, int descriptor, struct bytes *contents)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return errno;
    if (status.st_size > FILE_SIZE_LIMIT)
        return EFBIG;
    size_t capacity = (size_t)status.st_size + 2;
    uint8_t *data = arena_alloc(arena, capacity);
    size_t size = 0;
    for (;;) {
        ssize_t got = read(descriptor, data + size, capacity - size - 1);
        if (got == 0)
            break;
        if (got < 0)
            return errno;
        size += (size_t)got;
        if (size > FILE_SIZE_LIMIT)
            return EFBIG;
        if (size + 1 == capacity) {
            data = arena_grow(arena, data, capacity, capacity * 2 + 4096);
            capacity = capacity * 2 + 4096;
        }
    }
    data[size] = 0;
    *contents = (struct bytes){data, size};
    return 0;
}

bool file_read(struct context *cx, struct place from, const char *path, struct bytes *contents)
{
    file_log_input(cx, path);
    if (cx->files.substitute && cx->files.substitute(cx->files.user, path, contents)) {
        contents->data = arena_copy(&cx->arena, contents->data, contents->size);
        return true;
    }
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    int error = descriptor < 0 ? errno : read_all(&cx->arena, descriptor, contents);
    if (descriptor >= 0)
        close(descriptor);
    if (descriptor >= 0 && !error)
        return true;
    if (error == EFBIG)
        diag_error(cx, from, "cannot read '%s': it is larger than the limit of %d MB", path,
                   FILE_SIZE_LIMIT >> 20);
    else
        diag_error(cx, from, "cannot read '%s': %s", path, strerror(error));
    return false;
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool file_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool file_is_same(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool file_list(struct arena *arena, const char *folder, string_vec *names)
{
    DIR *stream = opendir(folder);
    if (!stream)
        return false;
    size_t first = names->count;
    for (struct dirent *entry = readdir(stream); entry; entry = readdir(stream))
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            VEC_PUSH(arena, names, arena_string(arena, entry->d_name));
    closedir(stream);
    if (names->count > first)
        qsort(names->items + first, names->count - first, sizeof *names->items, compare_names);
    return true;
}

const char *path_join(struct arena *arena, const char *folder, const char *name)
{
    if (name[0] == '/' || !folder[0] || strcmp(folder, ".") == 0)
        return name;
    return arena_format(arena, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                        name);
}

const char *path_folder(struct arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    return slash == path ? "/" : arena_copy(arena, path, (size_t)(slash - path));
}

const char *path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_with_extension(struct arena *arena, const char *path, const char *extension)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    size_t stem = dot && dot != name ? (size_t)(dot - path) : strlen(path);
    return arena_format(arena, "%.*s%s", (int)stem, path, extension);
}
