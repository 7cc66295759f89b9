/* The user's label files: EQU lines, an API document or our own JSON. */
#ifndef SDK_PROJECT_LABEL_FILES_H
#define SDK_PROJECT_LABEL_FILES_H

#include "core/labels.h"

/* Lays a file over the library, as labels_merge does. False after an error. */
bool labels_add_file(struct context *cx, struct labels *labels, struct place from,
                     const char *path);

/* The same for text at hand. */
bool labels_add_source(struct context *cx, struct labels *labels, const struct source *source);

/* A file as a library of its own. Its expressions can use the names of `known`. NULL after an
 * error. */
struct labels *labels_read_file(struct context *cx, const struct labels *known, const char *path);

#endif
