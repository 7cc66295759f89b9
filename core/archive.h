/* Libraries of objects, as `ar` makes them, and files that may be either those or one object. */
#ifndef CORE_ARCHIVE_H
#define CORE_ARCHIVE_H

#include "core/context.h"
#include "core/object.h"

/* Appends the object that the bytes are, or every member of the archive that they are. Members are
 * libraries that are linked on need, so the archive's index and its place among the objects do not
 * matter. */
bool archive_read(struct context *cx, const char *name, struct bytes contents, object_vec *objects);

/* The same for a file. If it cannot be read, that is reported at `from`. */
bool archive_load(struct context *cx, struct place from, const char *path, object_vec *objects);

#endif
