/* Watches a program run on any system, with the rules that hold for every target: stack, runaway,
 * hang and not-modelled. It keeps the chain of calls and a record of the code that ran. A target's
 * own rules add a watcher to the CPU and report through it.
 *
 *     monitor = monitor_new(findings, system, NULL);
 *     start the program; monitor_begin(monitor, app, FINDING_MENU);
 *     stop = monitor_run(monitor, microseconds);
 *     monitor_end(monitor, stop);
 */
#ifndef SDK_CHECK_MONITOR_H
#define SDK_CHECK_MONITOR_H

#include "core/isa_decode.h"
#include "sdk/check/findings.h"
#include "sdk/sim/system.h"
#include "sdk/sim/z80.h"

enum { MONITOR_CHAIN_MOST = 16 };

struct monitor;

/* What a target adds. Each function may be NULL. */
struct monitor_target {
    void *user;
    /* The last act of monitor_begin and the first of monitor_end. */
    void (*begin)(void *user);
    void (*end)(void *user);
    /* As a z80_watcher's `execute`, but before the general rules, so that it can explain a crash
     * first. */
    void (*arriving)(void *user);
    /* The target calls monitor_note_input itself. Otherwise every IN and every call to the OS
     * counts as input. */
    bool notes_input;
};

/* A call that has not returned. */
struct monitor_frame {
    uint16_t site; /* of the CALL, or of the last instruction before an interrupt */
    uint16_t target;
    uint16_t return_address;
    uint16_t slot; /* where that lies on the stack */
    bool by_program;
    bool by_interrupt;
};

/* A finding with all that was known when it was made, for rules that report later or not at all. */
struct monitor_draft {
    struct finding finding;
    uint16_t chain[MONITOR_CHAIN_MOST];
    char message[200];
};

struct monitor_state;

struct monitor {
    struct z80_watcher watcher;
    struct findings *findings;
    struct system *system;
    struct monitor_target target;
    /* These go into each finding. A target may change them as the run goes on. */
    unsigned app;
    unsigned starts;
    uint16_t entry;      /* where the OS enters the app, or 0 */
    uint16_t acting_for; /* the call that the code now running serves and is blamed on, or 0 */
    bool paused;         /* another program is running, which is not judged */
    bool failed;         /* a finding has ended this run */
    VEC(struct monitor_frame) frames; /* outermost first */
    struct monitor_state *state;
};

/* In the findings' arena. `target` may be NULL. */
struct monitor *monitor_new(struct findings *findings, struct system *system,
                            const struct monitor_target *target);

/* Starts watching. Call it after each start of the program, and after each system_ops.call. */
void monitor_begin(struct monitor *monitor, unsigned app, unsigned starts);

/* As system_ops.run, and may be called in slices. When the program is lost or hangs, there is a
 * finding, `failed` is set and the stop is STOP_WATCHER; STOP_HALTED and STOP_NOT_MODELLED get
 * their findings and stay as they are. A rule that is switched off stops nothing. */
struct stop monitor_run(struct monitor *monitor, uint64_t microseconds);

/* Makes the findings that wait for the end of a run. If `stop` is STOP_TIME, one is the note that
 * the program was not followed to its end. */
void monitor_end(struct monitor *monitor, struct stop stop);

/* Reports a finding with the app, the start, the overlay and the chain filled in. Without an
 * address it gets that of the program's last instruction. */
void monitor_report(struct monitor *monitor, struct finding finding, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* The same for a fault that the program does not survive, which ends the run. */
void monitor_fail(struct monitor *monitor, struct finding finding, const char *format, ...)
    PRINTF_LIKE(3, 4);

void monitor_draft(struct monitor *monitor, struct monitor_draft *draft, struct finding finding,
                   const char *format, ...) PRINTF_LIKE(4, 5);
void monitor_vdraft(struct monitor *monitor, struct monitor_draft *draft, struct finding finding,
                    const char *format, va_list args) PRINTF_LIKE(4, 0);
void monitor_fail_draft(struct monitor *monitor, const struct monitor_draft *draft);
void monitor_report_draft(struct monitor *monitor, const struct monitor_draft *draft);

/* Something has just happened that may be a trick or a fault. If the program is lost soon after,
 * before a return to one of the calls that are open now, this is reported as the cause. */
void monitor_suspect(struct monitor *monitor, const struct monitor_draft *draft);

/* The OS is entering the program afresh, with a new stack. monitor_begin does this too. */
void monitor_enter(struct monitor *monitor);

/* Whether the last RET went back to where the stack pointed when the program was entered. */
bool monitor_has_left(const struct monitor *monitor);

/* For a target that ends a pause after the CPU has announced the instruction at PC. */
void monitor_judge_first_visit(struct monitor *monitor);

/* Just after a RET that matched no call: takes it for the start of a routine whose return address
 * was pushed by hand. False, with nothing done, if the RET did match one. */
bool monitor_take_return_as_call(struct monitor *monitor);

/* Fails with `runaway`, since PC has come to what is no code, such as "a text". */
void monitor_fail_arrival(struct monitor *monitor, const char *what);

/* Ends the run for a fault that has been reported already. */
void monitor_give_up(struct monitor *monitor);

/* The program has come where it has no business. If there is a suspicion, fails with that and
 * returns true. */
bool monitor_fail_on_suspicion(struct monitor *monitor);

/* The program has shown that it is not lost. */
void monitor_trust(struct monitor *monitor);

/* The program has looked at something that can change by itself, so its loop is no hang. */
void monitor_note_input(struct monitor *monitor);

/* The overlay whose code is at the address now, or 0. */
unsigned monitor_overlay(const struct monitor *monitor, uint16_t address);

/* The statement whose bytes are at the address now, or NULL. */
const struct program_span *monitor_span(const struct monitor *monitor, uint16_t address);

/* The instruction at the address now. */
struct isa_instruction monitor_decode(const struct monitor *monitor, uint16_t address);

/* Whether the address now reads as a part of a ROM that nobody used, or of RAM that was cleared. */
bool monitor_is_fill(const struct monitor *monitor, uint16_t address);

/* Whether `size` bytes at the address are mostly words. */
bool monitor_is_text(const struct monitor *monitor, uint16_t address, size_t size);

static inline bool monitor_is_program(const struct monitor *monitor, uint16_t address)
{
    return monitor->system->ops->is_program(monitor->system, address);
}

/* Whether an instruction of the program has started there, in any run. */
bool monitor_has_run(const struct monitor *monitor, unsigned overlay, uint16_t address);

/* Sets the findings' code_run and code_size from the user's source lines. False, with nothing
 * done, if there are none. */
bool monitor_count_code(const struct monitor *monitor);

#endif
