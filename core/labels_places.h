/* Which label of an API document's entry is at which address, in which ROM. Only
 * core/labels_document.c uses it. */
#ifndef CORE_LABELS_PLACES_H
#define CORE_LABELS_PLACES_H

#include "core/labels_prose.h"

/* The text under the entry's three headings. */
struct place_fields {
    struct prose labels;
    struct prose roms;
    struct prose addresses;
};

/* The entry's labels, with only `name`, `address`, `home` and `copies` filled in. The address is 0
 * and the home is "" where the entry does not make them plain. */
const struct labels *labels_place(struct arena *arena, const struct place_fields *fields);

#endif
