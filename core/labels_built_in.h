/* The libraries of labels/, as the code that scripts/compile-labels.awk makes of them. */
#ifndef CORE_LABELS_BUILT_IN_H
#define CORE_LABELS_BUILT_IN_H

#include "core/labels.h"

/* Fills an empty library according to its name. False if there is none of that name. */
bool labels_fill(struct arena *arena, struct labels *labels);

#endif
