/* Text files as people save them. This is the one place that knows about encodings, line ends and
 * what surrounds the text. */
#ifndef CORE_SOURCE_H
#define CORE_SOURCE_H

#include "core/context.h"

/* Reads and decodes a file. NULL after an error, which is reported at `from` if the file cannot be
 * read and within the file if it cannot be decoded. */
const struct source *source_read(struct context *cx, struct place from, const char *path);

/* The same for bytes at hand. They must have a 0 behind them and outlive the source. */
const struct source *source_decode(struct context *cx, const char *name, struct bytes contents);

#endif
