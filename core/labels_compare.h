/* How two label libraries differ. */
#ifndef CORE_LABELS_COMPARE_H
#define CORE_LABELS_COMPARE_H

#include "core/labels.h"

struct label_difference {
    const char *name;
    const char *what; /* "presence", "address", "home", "kind", "inputs" or "clobbers" */
    const char *first;
    const char *second;
};

typedef VEC(struct label_difference) label_difference_vec;

/* In the order of `first`, then of `second`. What only one of them knows about a label is no
 * difference. For "presence", one side is an address and the other NULL. */
label_difference_vec labels_compare(struct arena *arena, const struct labels *first,
                                    const struct labels *second);

#endif
