/* By polling, which works on every system and file system, and for editors that save by renaming
 * a new file. */
#include "sdk/cli/watch.h"

#include <sys/stat.h>
#include <time.h>

#include "core/text.h"

enum { POLL_NANOSECONDS = 100 * 1000 * 1000 };

/* All zeros for a file that does not exist. */
struct stamp {
    ino_t inode;
    off_t size;
    struct timespec changed;
};

static struct stamp stamp_of(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return (struct stamp){0};
    return (struct stamp){status.st_ino, status.st_size, status.st_ctim};
}

static bool is_later(struct timespec a, struct timespec b)
{
    return a.tv_sec != b.tv_sec ? a.tv_sec > b.tv_sec : a.tv_nsec > b.tv_nsec;
}

static bool differ(struct stamp a, struct stamp b)
{
    return a.inode != b.inode || a.size != b.size || is_later(a.changed, b.changed) ||
           is_later(b.changed, a.changed);
}

static void pause_briefly(void)
{
    nanosleep(&(struct timespec){.tv_nsec = POLL_NANOSECONDS}, NULL);
}

/* After a failure the mend may be a file that does not exist yet, so folders count too. */
static string_vec paths_to_watch(struct context *cx, bool succeeded)
{
    string_vec paths = {0};
    for (size_t i = 0; i < cx->files.paths.count; i++) {
        VEC_PUSH(&cx->arena, &paths, cx->files.paths.items[i]);
        if (!succeeded)
            VEC_PUSH(&cx->arena, &paths, path_folder(&cx->arena, cx->files.paths.items[i]));
    }
    return paths;
}

static void wait_for_change(struct context *cx, string_vec paths, struct timespec started)
{
    struct stamp *stamps = ARENA_ARRAY(&cx->arena, struct stamp, paths.count);
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    bool changed = false;
    for (size_t i = 0; i < paths.count; i++) {
        stamps[i] = stamp_of(paths.items[i]);
        /* Saved while the work ran. A date in the future is a wrong clock, not a change. */
        changed |= is_later(stamps[i].changed, started) && !is_later(stamps[i].changed, now);
    }
    size_t count = cx->files.paths.count;
    fprintf(stderr, "Watching %zu file%s; press Ctrl-C to stop.\n", count, text_plural(count));
    while (!changed) {
        pause_briefly();
        for (size_t i = 0; i < paths.count; i++)
            changed |= differ(stamps[i], stamp_of(paths.items[i]));
    }
    pause_briefly(); /* let the editor finish writing */
}

_Noreturn void watch_for_ever(const struct context *parent,
                              bool (*work)(struct context *cx, const void *user), const void *user)
{
    for (;;) {
        struct context cx;
        context_init_child(&cx, parent);
        struct timespec started;
        clock_gettime(CLOCK_REALTIME, &started);
        bool succeeded = work(&cx, user);
        fflush(stdout);
        wait_for_change(&cx, paths_to_watch(&cx, succeeded), started);
        context_free(&cx);
    }
}
