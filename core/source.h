/* Text files as people save them. This is the one place that knows about encodings, line ends and
 * what surrounds the text. */
#ifndef CORE_SOURCE_H
#define CORE_SOURCE_H

#include "core/context.h"

/* Reads and decodes a file, which may be on a disc (core/input.h). NULL after an error, which is
 * reported at `from` if the file cannot be read and within the file if it cannot be decoded. */
const struct source *source_read(struct context *cx, struct place from, const char *path);

/* The same for bytes at hand. They must have a 0 behind them and outlive the source. */
const struct source *source_decode(struct context *cx, const char *name, struct bytes contents);

/* For prose and names, as opposed to a program's strings: an 8-bit source as UTF-8, read as
 * Windows-1252 or code page 437, whichever gives more letters. Any other is returned as it is. */
const struct source *source_as_unicode(struct context *cx, const struct source *source);

/* Whether a byte of an 8-bit source is the no-break space of Latin-1 or code page 437. Only a
 * parser knows if it stands in a string; in a Unicode source they are plain spaces already. */
static inline bool source_is_8bit_space(char c)
{
    return (uint8_t)c == 0xA0 || (uint8_t)c == 0xFF;
}

#endif
