/* Working expressions out once there are addresses, and putting the results into the bytes. */
#ifndef LINKER_VALUES_H
#define LINKER_VALUES_H

#include "linker/state.h"

/* Values are remembered until link->visit goes up: raise it when the realm or the layout changes.
 * False if the name depends on something that the realm does not link, or has no value. */
bool values_of_name(struct link *link, struct realm *realm, struct name *name, int64_t *value);

/* The bytes of a realm over a range. With `report`, values that do not fit are errors. */
struct buffer values_render(struct link *link, struct realm *realm, struct link_range range,
                            bool report);

/* Reports each assertion that fails in a realm where all that it speaks of is linked. */
void values_check_assertions(struct link *link);

#endif
