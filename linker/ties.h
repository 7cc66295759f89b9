/* Which pieces the link-time expressions need to keep their distance. */
#ifndef LINKER_TIES_H
#define LINKER_TIES_H

#include "linker/state.h"

/* How deep an expression may be with those of its symbols written out. Later stages rely on this,
 * and on there being no circles, to walk expressions by recursion. */
enum { LINK_DEPTH_LIMIT = 2048 };

/* Ties pieces. False if a value is circular or too deep, so that no later stage can run. */
bool ties_find(struct link *link);

/* The section that an expression symbol points into, if it is a label plus or minus a number. */
const struct part *ties_part_of(const struct name *name);

#endif
