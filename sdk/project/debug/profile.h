/* Where a program's time goes, by routine. */
#ifndef SDK_PROJECT_DEBUG_PROFILE_H
#define SDK_PROJECT_DEBUG_PROFILE_H

#include "sdk/project/debug/scene.h"

struct profile;

struct profile *profile_watch(struct context *cx, const struct scene *scene);

/* Ends the measurement, and gives a table with the slowest routine first. */
const char *profile_finish(struct profile *profile);

#endif
