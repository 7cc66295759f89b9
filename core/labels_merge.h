/* Laying one library over another. */
#ifndef CORE_LABELS_MERGE_H
#define CORE_LABELS_MERGE_H

#include "core/labels.h"

/* The addresses and ROMs of `added` win, with a warning where they differ. Its other facts replace
 * those known if it is `complete`, and otherwise add to them. Labels may move. */
void labels_merge(struct context *cx, struct labels *labels, const struct labels *added,
                  bool complete);

#endif
