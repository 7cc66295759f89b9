/* What runs a struct futureos. Traps at a few addresses tell it where the OS and the XROMs have
 * got to, so the Z80 pays nothing in between, and the real OS and the model look alike to it. */
#ifndef SDK_SIM_FUTUREOS_DRIVER_H
#define SDK_SIM_FUTUREOS_DRIVER_H

#include "sdk/sim/futureos.h"
#include "sdk/sim/futureos/addresses.h"

/* What ends a run. */
enum goal {
    GOAL_NONE,       /* not started */
    GOAL_FIND_INIT,  /* INITXROM of `wanted_slot`, or of any if that is -1; others are skipped */
    GOAL_FIND_APP,   /* the start of an app, or the end of INITXROM; other INITXROMs are skipped */
    GOAL_END_OF_APP, /* or the return from `call` */
    GOAL_END_OF_SCAN,
    GOAL_DESKTOP, /* the end of an app that the desktop starts */
};

/* A call that is under way. */
struct frame {
    uint16_t return_address;
    uint16_t sp; /* once it has returned */
};

/* How far the run has got. With the CPC, this is all that a run changes. */
struct progress {
    enum goal goal;
    int wanted_slot;
    struct frame init;
    struct frame app;
    bool in_call;
    bool announce_app;   /* the observer has yet to hear of the app at PC */
    bool untried;        /* the program has yet to run */
    uint64_t busy_until; /* a trial run has shown that it does not wait before then */
    int mode_left;       /* the screen mode at the end of the last app, or -1 */
    bool stopped;        /* by the driver, in this run */
    bool over;           /* and for good */
    struct stop stop;
};

struct futureos_driver {
    struct cpc cpc; /* first, since that is what a trap is given */
    struct futureos os;
    struct progress progress;
    struct context *cx;
    const struct labels *labels;
    bool is_named[CPC_ROM_SIZE]; /* by some label; this spares a search at most addresses */
    const uint8_t *images[CPC_ROM_COUNT]; /* of the XROMs */
    int first_slot;                       /* of the setup's first XROM, or -1 */
    int last_slot;                        /* the highest that the scan starts, or -1 */
    /* The real OS at the first INITXROM, and with the list of XROMs on show. */
    struct cpc_snapshot *booted;
    struct cpc_snapshot *in_menu;
};

extern const struct system_ops futureos_ops;

/* Whether the OS takes the ROM at that number for an XROM. */
bool driver_is_xrom(const struct futureos_driver *driver, unsigned slot);

void driver_set_traps(struct futureos_driver *driver);
bool driver_trap(void *machine);

/* Ends the run before the instruction at PC. */
void driver_stop(struct futureos_driver *driver, enum stop_reason reason, const char *detail);

/* Notes that an app or a routine starts at PC, with its return address on the stack. */
void driver_enter_app(struct futureos_driver *driver, unsigned app, bool from_menu);

/* Tells the observer, and stops the run if it asks. */
void driver_announce(struct futureos_driver *driver, enum futureos_event event);

struct stop driver_run(struct futureos_driver *driver, uint64_t microseconds);

/* The same, hidden from watchers and the observer. */
struct stop driver_run_unseen(struct futureos_driver *driver, uint64_t microseconds);

/* Prepares a call of the routine, starting the OS first if need be. */
void driver_call(struct futureos_driver *driver, uint16_t address);

#endif
