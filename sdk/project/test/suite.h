/* Running a project's tests, each on a machine of its own. */
#ifndef SDK_PROJECT_TEST_SUITE_H
#define SDK_PROJECT_TEST_SUITE_H

#include "sdk/project/launch.h"
#include "sdk/project/subject.h"
#include "sdk/project/test/coverage.h"
#include "sdk/project/test/script.h"

struct test_result {
    const char *name;
    struct place place;
    bool passed;
    uint64_t microseconds; /* on the simulated machine */
    const char *message;   /* of a failure: its first line */
    const char *details;   /* and all of it, as the user saw it */
};

struct test_suite {
    const struct subject *subject;
    const struct launch *launch;
    uint64_t limit; /* microseconds for each action, unless the test says otherwise */
    VEC(struct test_script) scripts;
    struct line_coverage *coverage;
};

/* Parses all of the subject's tests, and tries the machine. False after reporting every fault. */
bool test_suite_open(struct context *cx, struct test_suite *suite);

/* Reports why if the test fails. */
void test_suite_run(struct context *cx, const struct test_suite *suite,
                    const struct test_script *script, struct test_result *result);

#endif
