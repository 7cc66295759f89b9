/* What one piece of work carries with it, in place of global state: its memory, its diagnostics
 * and the files it has read. A context must not be moved once it is in use. */
#ifndef CORE_CONTEXT_H
#define CORE_CONTEXT_H

#include "core/diag.h"
#include "core/file.h"

struct context {
    struct arena arena;
    struct diag diag;
    struct file_log files;
};

/* Diagnostics are printed to `stream` as they arise, or only recorded if it is NULL. */
void context_init(struct context *cx, FILE *stream);

/* For work that is repeated and must give its memory back each time. It takes the parent's
 * stream and diagnostic settings, and must be freed first. */
void context_init_child(struct context *cx, const struct context *parent);

void context_free(struct context *cx);

#endif
