/* One test, step by step. */
#ifndef SDK_PROJECT_TEST_TRIAL_H
#define SDK_PROJECT_TEST_TRIAL_H

#include "sdk/project/test/suite.h"

/* Sets the result's `passed` and `microseconds`. */
void test_trial(struct context *cx, const struct test_suite *suite,
                const struct test_script *script, struct test_result *result);

#endif
