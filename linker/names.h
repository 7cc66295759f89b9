/* Which definition a name means. */
#ifndef LINKER_NAMES_H
#define LINKER_NAMES_H

#include "linker/state.h"

/* The name itself if its own object defines it. NULL if it has no definition or several; with
 * `needed` that is an error, reported once, at `use` unless the symbol has a place of its own. */
struct name *names_resolve(struct link *link, struct name *name, bool needed, struct place use);

/* The same for a name that the host asks for. */
struct name *names_resolve_root(struct link *link, const struct link_root *root);

#endif
