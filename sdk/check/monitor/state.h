/* What the parts of the monitor share. */
#ifndef SDK_CHECK_MONITOR_STATE_H
#define SDK_CHECK_MONITOR_STATE_H

#include "sdk/check/monitor.h"

enum { ADDRESS_SPACE = 0x10000 };

/* It lapses after so many instructions that have not run before, or at a time. */
struct suspicion {
    struct monitor_draft draft;
    unsigned patience; /* 0 if there is no suspicion */
    uint64_t deadline;
    size_t depth; /* of the calls that were open */
};

/* Looks at one instruction each time it comes round, to see whether anything has changed. */
struct hang_probe {
    unsigned number;
    uint64_t ends;  /* in the system's microseconds */
    uint8_t *marks; /* of the instruction; NULL while none is watched */
    bool owns_mark;
    uint16_t address;
    unsigned visits;
    /* As they were at the first visit. */
    uint64_t time;
    uint64_t inputs;
    struct z80 registers;
    uint8_t *memory;
};

struct monitor_state {
    uint64_t began;
    uint16_t first_sp;
    uint16_t newest; /* the program's last instruction that had not run before */
    uint64_t inputs;
    struct suspicion suspicion;
    struct hang_probe probe;
    uint8_t **ran; /* for each overlay NULL, or a bit for each address */
};

static inline uint64_t monitor_now(const struct monitor *monitor)
{
    return monitor->system->ops->microseconds(monitor->system);
}

/* As monitor_suspect, but only if the very next instruction is the program's undoing. */
void monitor_suspect_briefly(struct monitor *monitor, const struct monitor_draft *draft);
bool monitor_is_suspicious(const struct monitor *monitor);

/* Each of these is told of an event by monitor.c. */
void stack_called(struct monitor *monitor, enum z80_call_kind kind);
void stack_returned(struct monitor *monitor);
void runaway_first_visit(struct monitor *monitor);
void coverage_first_visit(struct monitor *monitor);
void hang_begin(struct monitor *monitor);
void hang_next_probe(struct monitor *monitor);
void hang_visit(struct monitor *monitor);
void hang_halted(struct monitor *monitor);
void hang_timed_out(struct monitor *monitor);

#endif
