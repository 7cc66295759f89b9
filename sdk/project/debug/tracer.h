/* A running account of a program's calls of the OS, or of all its instructions. */
#ifndef SDK_PROJECT_DEBUG_TRACER_H
#define SDK_PROJECT_DEBUG_TRACER_H

#include "sdk/project/debug/scene.h"

enum tracer_kind { TRACER_CALLS, TRACER_INSTRUCTIONS };

struct tracer;

struct tracer *tracer_watch(struct context *cx, const struct scene *scene, enum tracer_kind kind,
                            FILE *stream);

/* Writes what is held back. It must be called, and the machine must not run afterwards. */
void tracer_finish(struct tracer *tracer);

#endif
