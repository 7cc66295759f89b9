/* The time that assembled code takes. */
#ifndef ASSEMBLER_TIMING_H
#define ASSEMBLER_TIMING_H

#include "assembler/state.h"

/* Adds up the NOPs of the instructions between two addresses, each once, with no condition holding
 * or, if `most`, with all. Returns NULL, or why there is no answer. */
const char *as_time(struct assembler *as, struct value from, struct value to, bool most,
                    int64_t *nops);

#endif
