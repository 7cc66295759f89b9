/* How a diagnostic looks on a terminal. */
#ifndef CORE_DIAG_PRINT_H
#define CORE_DIAG_PRINT_H

#include "core/diag.h"

/* Appends the heading and, where the text is at hand, the source line and caret. */
void diag_format(struct arena *arena, struct buffer *out, const struct diagnostic *diagnostic,
                 bool colour);

#endif
