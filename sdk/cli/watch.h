/* Doing a piece of work again whenever a file that it read changes. */
#ifndef SDK_CLI_WATCH_H
#define SDK_CLI_WATCH_H

#include "core/context.h"

/* Gives each round a fresh context. It goes on until the process is interrupted. */
_Noreturn void watch_for_ever(const struct context *parent,
                              bool (*work)(struct context *cx, const void *user), const void *user);

#endif
