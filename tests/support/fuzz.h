/* One way into each of xrom's parsers, for libFuzzer and for replaying the inputs it has found. */
#ifndef TESTS_SUPPORT_FUZZ_H
#define TESTS_SUPPORT_FUZZ_H

#include "core/vec.h"

/* Gives the input to the target of that name. Returns NULL, or the promise that xrom broke: above
 * all, that a failure is reported and a success is not. */
const char *fuzz_try(const char *target, struct bytes input);

#endif
