/* The directives that every target has, and what the handlers of all the SDK's directives share.
 * A handler's `user` is the struct host. */
#ifndef SDK_PROJECT_HOST_DIRECTIVES_H
#define SDK_PROJECT_HOST_DIRECTIVES_H

#include "sdk/project/host.h"

/* Ended by a NULL name. */
extern const struct asm_directive host_directives[];

/* Reports a wrong number of arguments, showing `form`. */
bool host_check_count(struct asm_call *call, size_t least, size_t most, const char *form);

#endif
