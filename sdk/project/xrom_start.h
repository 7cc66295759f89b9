/* Fitting an XROM into a CPC with FutureOS, and starting it. */
#ifndef SDK_PROJECT_XROM_START_H
#define SDK_PROJECT_XROM_START_H

#include "sdk/image/xrom.h"
#include "sdk/project/target.h"
#include "sdk/sim/futureos.h"

/* The machine that the launch describes, not yet started, and the XROM's number in it. NULL after
 * an error. */
struct futureos *xrom_machine(struct context *cx, const struct subject *subject,
                              const struct xrom *rom, const struct launch *launch, uint8_t *slot);

/* The target's `start`, `overlay_of_app` and `watch`. */
struct system *xrom_start(struct context *cx, const struct subject *subject,
                          const struct launch *launch);
unsigned xrom_overlay_of_app(struct context *cx, const struct subject *subject, const char *name);
struct monitor *xrom_watch(struct findings *findings, const struct subject *subject,
                           const struct launch *launch, struct system *system);

#endif
