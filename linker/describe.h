/* Where the symbols and the source lines went. */
#ifndef LINKER_DESCRIBE_H
#define LINKER_DESCRIBE_H

#include "linker/state.h"

/* The overlays are those of the options, and one that is not linked has no bytes. Blocks that
 * found no room are left out. */
struct program describe_program(struct link *link);

#endif
