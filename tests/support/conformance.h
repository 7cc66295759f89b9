/* For the programs of `make conformance`. */
#ifndef TESTS_SUPPORT_CONFORMANCE_H
#define TESTS_SUPPORT_CONFORMANCE_H

#include "tests/support/unit.h"

/* The lines of a file in the folder that an environment variable names: SHARED or BUILD. Fails the
 * test if it cannot be read. */
string_vec conformance_lines(struct context *cx, const char *variable, const char *name);

#endif
