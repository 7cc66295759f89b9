/* Where something stands in the user's files. */
#ifndef CORE_PLACE_H
#define CORE_PLACE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A text file. Lines end in LF and a 0 follows the last. */
struct source {
    const char *name; /* as the user would write it */
    const char *text; /* NULL when only the name is known */
    size_t size;
    bool unicode;  /* the text is UTF-8; otherwise it is the file's own 8-bit bytes */
    bool built_in; /* part of xrom, not a file of the user's */
};

/* Lines and columns count from 1, columns and widths in bytes of `text`. A part that is not known
 * is 0, so all zeros is nowhere. */
struct place {
    const struct source *source;
    uint32_t line;
    uint16_t column;
    uint16_t width;
};

#define NOWHERE ((struct place){0})

/* The line's text without its LF, or NULL. It scans from the top, so keep it out of loops. */
const char *source_line(const struct source *source, uint32_t line, size_t *length);

/* The place of `width` bytes at an offset in the text. It scans from the top too. */
struct place source_place(const struct source *source, size_t offset, size_t width);

#endif
