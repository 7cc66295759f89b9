/* The values that registers are known to hold along a path through code that does not run. */
#ifndef SDK_CHECK_RUNNING_CONSTANTS_H
#define SDK_CHECK_RUNNING_CONSTANTS_H

#include "sdk/check/running/flow.h"

enum { CONSTANTS_MOST_PUSHED = 8 };

/* A value is doubtful if the program may have tested it, or if another path may bring another. It
 * holds only up to the next branch, which may be there to keep it from the call. */
struct constants {
    uint32_t known;
    uint32_t doubtful;
    uint8_t bytes[FLOW_REGISTERS]; /* by the bits of core/registers.h */
    struct {
        uint16_t value;
        bool known;
        bool doubtful;
    } pushed[CONSTANTS_MOST_PUSHED];
    size_t depth;
};

static inline bool constants_know(const struct constants *constants, uint32_t registers)
{
    return registers && (constants->known & registers) == registers;
}

/* Of one register or a pair. */
uint16_t constants_value(const struct constants *constants, uint32_t registers);

/* Takes in an instruction, but not what a routine that it calls does. */
void constants_step(struct constants *constants, const struct isa_instruction *instruction);

/* Another path joins this one. */
void constants_join(struct constants *constants);

/* The path takes one side of a branch. */
void constants_branch(struct constants *constants);

#endif
