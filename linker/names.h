/* Which definition a name means. */
#ifndef LINKER_NAMES_H
#define LINKER_NAMES_H

#include "linker/state.h"

/* The name itself if its own object defines it. NULL if it has no definition or several. */
struct name *names_resolve(struct link *link, struct name *name);

/* The same for a use that the result depends on, so that NULL will be an error. */
struct name *names_require(struct link *link, struct name *name, struct place use);

/* The same for a name that the host asks for. With `report`, NULL is an error at once. */
struct name *names_resolve_root(struct link *link, const struct link_root *root, bool report);

/* Reports each name that has been required in vain, once, in the order of the objects. */
void names_report_missing(struct link *link);

/* Warns of the undefined names that only dropped code of the user's refers to. */
void names_warn_of_unneeded(struct link *link);

#endif
