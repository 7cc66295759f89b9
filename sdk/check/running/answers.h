/* Chooses keys for a program that waits for one, so that it runs to its end and through its menus.
 * The keys that it compares a key code with are tried first, each in a run of its own if need be.
 */
#ifndef SDK_CHECK_RUNNING_ANSWERS_H
#define SDK_CHECK_RUNNING_ANSWERS_H

#include "sdk/check/monitor.h"
#include "sdk/sim/keys.h"

enum { ANSWERS_MOST_PRESSES = 64, ANSWERS_MOST_CHOICES = 48 };

/* A CP of a key code. */
struct choice {
    uint16_t address;
    uint8_t code;
    bool taken;   /* it has been reached with that code */
    bool pressed; /* in this run */
    bool planned; /* a run has been made for it */
    /* The keys that led to the wait before it. */
    uint32_t path[ANSWERS_MOST_PRESSES];
    size_t path_length;
};

struct answers {
    struct arena *arena;
    VEC(struct choice) choices;
    bool has_code;
    uint8_t code; /* that the OS last gave */
    uint32_t presses[ANSWERS_MOST_PRESSES];
    size_t pressed;
    size_t planned; /* so many of `presses` are settled before the run */
    size_t usual;   /* keys that have been tried blindly */
};

/* Before the first run of each app. */
void answers_forget(struct answers *answers);

/* Before a further run. False if no choice is left to try. */
bool answers_plan_run(struct answers *answers);

/* Presses the next key. False if enough have been tried. */
bool answers_press(struct answers *answers, struct system *system);

/* What the watch hears. */
void answers_returned(struct answers *answers, const struct z80 *cpu, const struct label *routine);
void answers_first_visit(struct answers *answers, struct z80 *cpu,
                         const struct isa_instruction *instruction);
void answers_visit(struct answers *answers, const struct z80 *cpu);

#endif
