/* The XROM target's `check` and `inspect`. */
#ifndef SDK_PROJECT_XROM_EXAMINE_H
#define SDK_PROJECT_XROM_EXAMINE_H

#include "sdk/project/target.h"

/* The rules for the bytes and then, if those leave any point in it, the rules that watch it run. */
bool xrom_check(struct context *cx, const struct subject *subject, const struct launch *launch,
                struct findings *findings);

bool xrom_inspect(struct context *cx, const struct subject *subject, enum inspect_form form,
                  struct buffer *out);

#endif
