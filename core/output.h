/* Writing files so that a failure or an interrupt leaves the old ones whole. */
#ifndef CORE_OUTPUT_H
#define CORE_OUTPUT_H

#include "core/context.h"

struct output {
    const char *path;
    struct bytes contents;
    bool in_place; /* it is meant to replace a file that was read */
};

typedef VEC(struct output) output_vec;

/* Writes all of the files or, after reporting why, none. A path that names one of the context's
 * inputs is refused. Links are followed, permissions are kept, and a device is written to as it
 * is. */
bool output_write_all(struct context *cx, const struct output *outputs, size_t count);
bool output_write(struct context *cx, const char *path, struct bytes contents);

/* As output_write_all, making the folders that are missing. */
bool output_write_with_folders(struct context *cx, const struct output *outputs, size_t count);

/* Makes a folder and those above it, unless they exist. */
bool output_make_folder(struct context *cx, const char *path);

#endif
