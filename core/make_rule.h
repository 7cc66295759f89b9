/* Dependency files, in make's syntax. */
#ifndef CORE_MAKE_RULE_H
#define CORE_MAKE_RULE_H

#include "core/context.h"

/* A rule by which `target` depends on every file that the context has read. Each of those has an
 * empty rule too, so that make does not stop when one is deleted. */
struct bytes make_rule(struct context *cx, const char *target);

#endif
