/* The files of templates/ and sdk/runtime/, compiled into the program. */
#ifndef CORE_EMBEDDED_H
#define CORE_EMBEDDED_H

#include "core/vec.h"

struct embedded_file {
    const char *path;      /* from the top of the source tree, such as "templates/flos/xrom.json" */
    struct bytes contents; /* with a 0 behind them */
};

/* Sorted by path, and ended by a NULL path. scripts/embed.sh writes it. */
extern const struct embedded_file embedded_files[];

/* NULL if there is none. */
const struct embedded_file *embedded_find(const char *path);

#endif
