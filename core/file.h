/* Reading the user's files, and paths. Every read is logged, for dependency files, for watching,
 * and so that no output can replace an input. */
#ifndef CORE_FILE_H
#define CORE_FILE_H

#include "core/map.h"
#include "core/place.h"
#include "core/vec.h"

struct context;

enum { FILE_SIZE_LIMIT = 64 * 1024 * 1024 };

struct file_log {
    string_vec paths; /* each once, in the order first read */
    struct map seen;
    struct map discs; /* the images that core/input.h has opened, by path */
    /* Lets an editor's unsaved text stand in for a file. Returns false to use the file. */
    bool (*substitute)(void *user, const char *path, struct bytes *contents);
    void *user;
};

/* Reads a whole file, of FILE_SIZE_LIMIT at most, into the arena with a 0 behind it. A failure is
 * reported at `from`, the place that named the file. */
bool file_read(struct context *cx, struct place from, const char *path, struct bytes *contents);

/* Logs a file that a library reads by itself. */
void file_log_input(struct context *cx, const char *path);

bool file_exists(const char *path);
bool file_is_folder(const char *path);

/* True if both exist and are one file, under whatever names. */
bool file_is_same(const char *a, const char *b);

/* Appends a folder's entries, sorted and without . and .., or returns false with errno set. */
bool file_list(struct arena *arena, const char *folder, string_vec *names);

/* `name` itself if it is absolute, or if the folder is "" or ".". */
const char *path_join(struct arena *arena, const char *folder, const char *name);

/* "." if the path has no folder. */
const char *path_folder(struct arena *arena, const char *path);
const char *path_name(const char *path);

/* `extension` has its dot, or is "". */
const char *path_with_extension(struct arena *arena, const char *path, const char *extension);

#endif
