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

/* Decoding searches a table, and loops bring the same instructions again. */
struct decoded {
    uint64_t key; /* the bytes and their address, and never 0 */
    struct isa_instruction instruction;
};

struct monitor_state {
    uint64_t began;
    uint16_t first_sp;
    uint16_t first_word;        /* that lay there */
    struct monitor_frame ended; /* the call that returned last */
    uint16_t newest;            /* the program's last instruction that had not run before */
    uint16_t newest_line;       /* the last such that is the user's own, or 0 */
    uint8_t *newest_marks;
    size_t newest_depth;
    bool returned_astray; /* the last RET matched no call */
    uint16_t flags_slot;  /* where a PUSH AF that had not run before last stored, and what */
    uint16_t flags_word;
    uint64_t inputs;
    struct suspicion suspicion;
    struct hang_probe probe;
    struct decoded decoded[256];
    uint8_t **ran; /* for each overlay NULL, or a bit for each address */
};

static inline uint8_t *marks_at_pc(const struct z80 *cpu)
{
    return &cpu->read[cpu->pc / Z80_PAGE_SIZE].marks[cpu->pc % Z80_PAGE_SIZE];
}

static inline uint64_t monitor_now(const struct monitor *monitor)
{
    return monitor->system->ops->microseconds(monitor->system);
}

/* The instruction that led to PC. A call that has just returned counts as one instruction. */
uint16_t monitor_previous(const struct monitor *monitor);

/* As monitor_suspect, but only if the very next instruction is the program's undoing. */
void monitor_suspect_briefly(struct monitor *monitor, const struct monitor_draft *draft);

/* Each of these is told of an event by monitor.c. */
void stack_first_visit(struct monitor *monitor);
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
