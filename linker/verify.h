/* Saying what is wrong with a layout. */
#ifndef LINKER_VERIFY_H
#define LINKER_VERIFY_H

#include "linker/state.h"

/* Reports blocks that found no room, overlap, cross a page, leave their range or touch a reserved
 * one. */
void verify_layout(struct link *link);

#endif
