/* Which blocks the image and each overlay need. */
#ifndef LINKER_LIVE_H
#define LINKER_LIVE_H

#include "linker/state.h"

/* Fills in each realm's `live`, `linked` and `entry`, and each unit's `used`. Reports the names
 * that the host, or the linked part of a library, asks for in vain. */
void live_find(struct link *link);

#endif
