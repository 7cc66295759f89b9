/* Test results as the JUnit XML that CI servers read. */
#ifndef SDK_PROJECT_TEST_JUNIT_H
#define SDK_PROJECT_TEST_JUNIT_H

#include "sdk/project/test/suite.h"

/* Times are the simulated machine's, so the same tests give the same bytes. */
const char *junit_document(struct arena *arena, const char *name, const struct test_result *results,
                           size_t count);

#endif
