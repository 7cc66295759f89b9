/* Stopping at labels, addresses and source lines, to show the registers. */
#ifndef SDK_PROJECT_DEBUG_BREAKPOINTS_H
#define SDK_PROJECT_DEBUG_BREAKPOINTS_H

#include "sdk/project/debug/scene.h"

struct breakpoints;

/* Each of `where` is LABEL, LABEL+N, ADDRESS or FILE:LINE. Every hit is reported as a note, and the
 * run stops at hit number `hits`. NULL after an error. */
struct breakpoints *breakpoints_watch(struct context *cx, const struct scene *scene,
                                      string_vec where, uint32_t hits);

/* Warns of each that had the whole run to be reached in, and was not. */
void breakpoints_finish(const struct breakpoints *breakpoints);

#endif
