/* `xrom run --interactive`: the screen's text on the terminal, and its keys for the machine. */
#ifndef SDK_CLI_INTERACTIVE_H
#define SDK_CLI_INTERACTIVE_H

#include "sdk/project/execution.h"

/* Runs at the real machine's speed until the program stops for good, the time is up or the user
 * quits. The terminal is as before when it returns. */
bool interactive_run(struct execution *execution, uint64_t microseconds);

#endif
