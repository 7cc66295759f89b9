/* What every unit test includes: cmocka, and a fresh context for each test. */
#ifndef TESTS_SUPPORT_UNIT_H
#define TESTS_SUPPORT_UNIT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "core/context.h"

/* A test whose *state is a struct context that records diagnostics without printing them. */
#define UNIT_TEST(function) cmocka_unit_test_setup_teardown(function, unit_set_up, unit_tear_down)

int unit_set_up(void **state);
int unit_tear_down(void **state);

/* The diagnostics so far, as the user would see them. */
const char *unit_diagnostics(struct context *cx);

/* A source with this text, which must be UTF-8 with LF line ends. */
const struct source *unit_source(struct context *cx, const char *name, const char *text);

/* The folder of the user's FutureOS ROMs. Skips the test if FUTUREOS_ROMS is not set. */
const char *unit_real_os(void);

/* The next of a sequence that depends only on the seed it began with. */
uint32_t unit_random(uint64_t *seed);

void unit_check_contains(const char *text, const char *part, const char *file, int line);
#define assert_contains(text, part) unit_check_contains(text, part, __FILE__, __LINE__)

#endif
