/* A computer with its operating system up and a program in it. `xrom run`, `xrom test` and the
 * rules that hold on any target see no more of a machine than this. */
#ifndef SDK_SIM_SYSTEM_H
#define SDK_SIM_SYSTEM_H

#include "core/context.h"
#include "core/labels.h"
#include "sdk/sim/text_grid.h"

struct z80;
struct key_event;
struct key_script;

enum stop_reason {
    STOP_TIME,         /* the time given ran out */
    STOP_ENDED,        /* the program went back to the OS */
    STOP_FAILED,       /* it went back with an error, or the OS could not start it */
    STOP_RETURNED,     /* the routine of `call` returned */
    STOP_WAITING,      /* it waits for a key that the script does not hold */
    STOP_HALTED,       /* HALT with interrupts off */
    STOP_NOT_MODELLED, /* it called something that the OS model lacks */
    STOP_WATCHER,      /* a breakpoint or a rule asked for it */
};

struct stop {
    enum stop_reason reason;
    const char *detail; /* a phrase for the user, or NULL */
};

/* Rows from the top, three bytes (red, green, blue) to a square pixel. */
struct picture {
    unsigned width;
    unsigned height;
    uint8_t *pixels;
};

struct system;

struct system_ops {
    /* Runs for that long at most, and can be called again unless the program has ended. */
    struct stop (*run)(struct system *system, uint64_t microseconds);
    /* Sets up a call of one routine, in the state that the OS gives a program. On a machine that
     * has already run, memory, screen and keys stay. The registers may be changed before `run`. */
    void (*call)(struct system *system, uint16_t address);
    /* Adds to the keys that the program will get. */
    void (*press)(struct system *system, const struct key_script *keys);
    /* False if the machine has no such key, or no mouse. */
    bool (*has_key)(const struct system *system, const struct key_event *event);
    /* The screen as the program left it. */
    struct text_grid (*screen_grid)(struct system *system, struct arena *arena);
    struct picture (*screen_picture)(struct system *system, struct arena *arena);
    /* Time since power-on. On a CPC a microsecond is one NOP. */
    uint64_t (*microseconds)(const struct system *system);
    /* Whether the address, as memory is paged now, is the program's and not the OS's. */
    bool (*is_program)(const struct system *system, uint16_t address);
    /* The OS routine that starts at the address, as memory is paged now, or NULL. */
    const struct label *(*os_routine)(const struct system *system, uint16_t address);
    /* After the last run, writes what the program saved. False after an error. May be NULL. */
    bool (*finish)(struct system *system);
};

/* Each machine has this as its first member. Memory is reached through the CPU's pages. */
struct system {
    const struct system_ops *ops;
    struct z80 *cpu;
    /* The OS is a model that carries on where the real one comes to harm, so a broken rule is the
     * only sign of that. */
    bool hides_harm;
};

#endif
