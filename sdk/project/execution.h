/* A subject running on its machine, with the rules watching so that a crash can be explained. */
#ifndef SDK_PROJECT_EXECUTION_H
#define SDK_PROJECT_EXECUTION_H

#include "sdk/project/debug/scene.h"
#include "sdk/project/launch.h"
#include "sdk/project/subject.h"
#include "sdk/sim/keys.h"

/* It must not be moved once it is started. */
struct execution {
    struct context *cx;
    struct scene scene;
    struct findings findings;
    bool watching;
    struct stop stop; /* the latest */
};

bool execution_start(struct context *cx, const struct subject *subject, const struct launch *launch,
                     struct execution *execution);

/* As system_ops.call. */
void execution_call(struct execution *execution, uint16_t address);

/* False, with none of them pressed, after reporting keys that the machine lacks. */
bool execution_press(struct execution *execution, const struct key_script *keys);

struct stop execution_run(struct execution *execution, uint64_t microseconds);

/* Whether the program crashed, failed, or could not be followed. */
bool execution_went_wrong(const struct execution *execution);

/* Ends the run, after which the findings are complete, and lets the machine write its files. */
bool execution_finish(struct execution *execution);

/* Ends the run and reports how it went wrong, with at least one error. */
void execution_explain(struct execution *execution);

/* Reports the errors and warnings of a finished run that the program survived, all as warnings. */
void execution_warn(struct execution *execution);

/* Adds where the program has come to, to the last diagnostic. */
void execution_note_position(struct execution *execution);

/* Such as "2.5 s". */
const char *execution_duration(struct arena *arena, uint64_t microseconds);

#endif
