/* Holding a machine against what a test expects. */
#ifndef SDK_PROJECT_TEST_EXPECT_H
#define SDK_PROJECT_TEST_EXPECT_H

#include "sdk/project/test/script.h"

/* How the last CALL, START or PRESS went. */
struct test_outcome {
    bool acted; /* false before the first */
    bool in_call;
    struct stop stop;
    uint64_t microseconds;
    struct z80 before; /* for its registers alone */
};

/* False after reporting the expected and the actual. */
bool test_expect(struct context *cx, struct system *system, const struct test_outcome *outcome,
                 const struct test_step *step);

/* Of an operand in memory. */
uint16_t test_address(const struct z80 *cpu, const struct test_operand *operand);
unsigned test_value(const struct z80 *cpu, const struct test_operand *operand, unsigned bits);

/* Such as "it waits for a key", for a stop that has a test_stop_word. */
const char *test_stop_text(enum stop_reason reason);

#endif
