/* Label files that are assembler source, such as FutureOS's #EQU-API.ENG. */
#ifndef SDK_PROJECT_LABEL_EQUATES_H
#define SDK_PROJECT_LABEL_EQUATES_H

#include "core/labels.h"

/* Fills an empty library. Expressions can use the names of `known`. False after an error. */
bool labels_read_equates(struct context *cx, const struct source *source,
                         const struct labels *known, struct labels *labels);

#endif
