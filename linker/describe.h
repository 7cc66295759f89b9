/* Where the symbols and the source lines went. */
#ifndef LINKER_DESCRIBE_H
#define LINKER_DESCRIBE_H

#include "linker/state.h"

/* The linked overlays are numbered from 1 in the order of the options. Blocks that found no room
 * are left out. */
struct program describe_program(struct link *link);

#endif
