/* The protocol counts lines from 0, and columns from 0 in UTF-16 units. A place counts both from 1,
 * and columns in bytes. */
#ifndef SDK_LSP_POSITION_H
#define SDK_LSP_POSITION_H

#include <jansson.h>

#include "core/place.h"

/* The offset in the text, whose lines may end in LF, CRLF or CR. A position past the end of a line
 * or of the text means that end. False if it is malformed. */
bool position_offset(const struct source *source, const json_t *position, size_t *offset);

/* Remembers the last line found, so that a run of places down a file takes one pass through it.
 * All zeros is a fresh one. */
struct line_finder {
    const struct source *source;
    uint32_t line;
    size_t offset;
};

/* The offset of a place's line, which must have text. */
size_t position_line(struct line_finder *finder, struct place place);

/* A place without a column is its whole line, and one without a line is the start of the file. */
json_t *position_range(struct line_finder *finder, struct place place);

/* The range of `width` bytes, which may be none, at a column. */
json_t *position_span(const struct source *source, uint32_t line, size_t column, size_t width);

#endif
