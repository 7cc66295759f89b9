/* CPC disc images, DSK and extended DSK, in the DATA and SYSTEM formats. */
#ifndef CORE_DISC_H
#define CORE_DISC_H

#include "core/context.h"

struct disc_file {
    const char *name;      /* such as "MAIN.MAX", without padding */
    struct bytes contents; /* in whole records, with any AMSDOS header */
    unsigned user;
    const char *damage; /* why the contents cannot be read, or NULL */
};

struct disc {
    VEC(struct disc_file) files; /* by user, then name */
};

/* Whether the bytes start as a disc image does. */
bool disc_is_image(struct bytes contents);

/* Reads every file of an image. Returns NULL, or why it cannot be read at all. */
const char *disc_parse(struct arena *arena, struct bytes image, struct disc *disc);

/* "LIB     .MAX" as "LIB.MAX", and "NOTES   .   " as "NOTES". */
const char *disc_unpadded_name(struct arena *arena, const char *name);

/* In any letter case. The lowest user wins. NULL if there is none. */
const struct disc_file *disc_find(const struct disc *disc, const char *name);

/* Makes an extended DATA-format image of the files, of which `name` and `contents` are used. Names
 * go through amsdos_name. The same files always give the same bytes. */
bool disc_make(struct context *cx, const struct disc_file *files, size_t count,
               struct bytes *image);

#endif
