/* Each file is first written under a temporary name beside its target. Only when all have been
 * written are they renamed. Signals wait meanwhile, so no temporary file is left behind; if one
 * is about to end the process, the old files stay. */
#include "core/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct pending {
    const char *target;    /* with links followed; NULL for a device or pipe */
    const char *temporary; /* NULL unless it exists */
    bool replaces;
    mode_t mode;
};

static bool cannot_write(struct context *cx, const char *path, int error)
{
    return diag_error(cx, NOWHERE, "cannot write '%s': %s", path, strerror(error));
}

/* Closes the file. Returns 0 or an errno. */
static int write_and_close(int descriptor, struct bytes contents)
{
    int error = 0;
    for (size_t done = 0; done < contents.size && !error;) {
        ssize_t wrote = write(descriptor, contents.data + done, contents.size - done);
        if (wrote < 0)
            error = errno;
        else
            done += (size_t)wrote;
    }
    if (close(descriptor) != 0 && !error)
        error = errno;
    return error;
}

/* Where a link leads whose target does not exist yet; any other path as it is. */
static const char *follow_dangling(struct arena *arena, const char *path)
{
    enum { MOST_LINKS = 40 };
    char target[PATH_MAX];
    for (int links = 0; links < MOST_LINKS && !file_exists(path); links++) {
        ssize_t length = readlink(path, target, sizeof target);
        if (length <= 0)
            break;
        path =
            path_join(arena, path_folder(arena, path), arena_copy(arena, target, (size_t)length));
    }
    return path;
}

/* The path with every link resolved. The file itself need not exist. */
static const char *resolve(struct arena *arena, const char *path)
{
    path = follow_dangling(arena, path);
    char *real = realpath(path, NULL);
    bool whole = real != NULL;
    if (!whole)
        real = realpath(path_folder(arena, path), NULL);
    if (!real)
        return path;
    const char *copy = arena_string(arena, real);
    free(real);
    return whole ? copy : path_join(arena, copy, path_name(path));
}

static bool plan(struct context *cx, const struct output *output, struct pending *pending)
{
    struct stat status;
    pending->replaces = stat(output->path, &status) == 0;
    if (pending->replaces && S_ISDIR(status.st_mode))
        return cannot_write(cx, output->path, EISDIR);
    if (pending->replaces && !S_ISREG(status.st_mode))
        return true;
    pending->target = resolve(&cx->arena, output->path);
    if (!pending->replaces)
        return true;
    pending->mode = status.st_mode & 0777;
    for (size_t i = 0; !output->in_place && i < cx->files.paths.count; i++)
        if (file_is_same(output->path, cx->files.paths.items[i]))
            return diag_error(cx, NOWHERE, "the output '%s' would overwrite the input '%s'",
                              output->path, cx->files.paths.items[i]);
    return access(output->path, W_OK) == 0 || cannot_write(cx, output->path, errno);
}

static bool plan_all(struct context *cx, const struct output *outputs, struct pending *pending,
                     size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!plan(cx, &outputs[i], &pending[i]))
            return false;
        for (size_t j = 0; pending[i].target && j < i; j++)
            if (pending[j].target && strcmp(pending[i].target, pending[j].target) == 0)
                return diag_error(cx, NOWHERE, "two outputs would both be written to '%s'",
                                  outputs[i].path);
    }
    return true;
}

static bool write_temporary(struct context *cx, const struct output *output,
                            struct pending *pending)
{
    const char *folder = path_folder(&cx->arena, pending->target);
    const char *name = NULL;
    int descriptor = -1;
    for (unsigned attempt = 0; descriptor < 0; attempt++) {
        name = arena_format(&cx->arena, "%s/.xrom-%ld-%u", folder, (long)getpid(), attempt);
        descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST)
            return cannot_write(cx, output->path, errno);
    }
    pending->temporary = name;
    if (pending->replaces)
        fchmod(descriptor, pending->mode); /* FAT has no modes to keep, so failure is no error */
    int error = write_and_close(descriptor, output->contents);
    return !error || cannot_write(cx, output->path, error);
}

static bool write_device(struct context *cx, const struct output *output)
{
    int descriptor = open(output->path, O_WRONLY | O_CLOEXEC);
    int error = descriptor < 0 ? errno : write_and_close(descriptor, output->contents);
    return !error || cannot_write(cx, output->path, error);
}

/* Whether a signal waits that will end the process once the mask is `before` again. */
static bool is_interrupted(const sigset_t *before)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    sigset_t waiting;
    sigpending(&waiting);
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct sigaction action;
        if (sigismember(&waiting, endings[i]) && !sigismember(before, endings[i]) &&
            sigaction(endings[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL)
            return true;
    }
    return false;
}

static bool replace_files(struct context *cx, const struct output *outputs, struct pending *pending,
                          size_t count, const sigset_t *before)
{
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = !pending[i].target || write_temporary(cx, &outputs[i], &pending[i]);
    ok = ok && !is_interrupted(before);
    for (size_t i = 0; i < count; i++) {
        if (!pending[i].temporary)
            continue;
        if (ok && rename(pending[i].temporary, pending[i].target) != 0)
            ok = cannot_write(cx, outputs[i].path, errno);
        if (!ok)
            unlink(pending[i].temporary);
    }
    return ok;
}

bool output_write_all(struct context *cx, const struct output *outputs, size_t count)
{
    struct pending *pending = ARENA_ARRAY(&cx->arena, struct pending, count);
    if (!plan_all(cx, outputs, pending, count))
        return false;
    /* A pipe can block for ever, so devices are written while an interrupt still works. */
    for (size_t i = 0; i < count; i++)
        if (!pending[i].target && !write_device(cx, &outputs[i]))
            return false;

    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    bool ok = replace_files(cx, outputs, pending, count, &before);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return ok;
}

bool output_write(struct context *cx, const char *path, struct bytes contents)
{
    return output_write_all(cx, &(struct output){.path = path, .contents = contents}, 1);
}

bool output_make_folder(struct context *cx, const char *path)
{
    char *partial = arena_string(&cx->arena, path);
    size_t length = strlen(path);
    for (size_t i = 1; i <= length; i++) {
        if (path[i] != '/' && path[i] != 0)
            continue;
        partial[i] = 0;
        if (!file_is_folder(partial) && mkdir(partial, 0777) != 0)
            return diag_error(cx, NOWHERE, "cannot make the folder '%s': %s", partial,
                              strerror(errno));
        partial[i] = path[i];
    }
    return true;
}

bool output_write_with_folders(struct context *cx, const struct output *outputs, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!output_make_folder(cx, path_folder(&cx->arena, outputs[i].path)))
            return false;
    return output_write_all(cx, outputs, count);
}
