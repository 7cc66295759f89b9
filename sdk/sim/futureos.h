/* A CPC with FutureOS and some XROMs in it. The OS is the user's real ROMs or our model of them;
 * what follows holds for both. */
#ifndef SDK_SIM_FUTUREOS_H
#define SDK_SIM_FUTUREOS_H

#include "sdk/sim/cpc.h"
#include "sdk/sim/system.h"

enum { FUTUREOS_ROM_COUNT = 4 };

/* The real ROMs A to D, of CPC_ROM_SIZE bytes each. */
struct futureos_roms {
    const uint8_t *images[FUTUREOS_ROM_COUNT];
    const char *paths[FUTUREOS_ROM_COUNT];
    uint8_t slots[FUTUREOS_ROM_COUNT]; /* the ROM numbers that they are made for */
    bool has_rivals;                   /* the folder holds other whole sets too */
};

/* Finds a set of four among the folder's files, by content. */
bool futureos_roms_find(struct context *cx, const char *folder, struct futureos_roms *roms);

/* Replaces the images by copies that work at other ROM numbers. */
bool futureos_roms_move(struct context *cx, struct futureos_roms *roms,
                        const uint8_t slots[FUTUREOS_ROM_COUNT]);

struct futureos_xrom {
    uint8_t slot;
    const uint8_t *image; /* CPC_ROM_SIZE bytes, which must outlive the machine */
};

struct futureos_setup {
    const struct futureos_roms *real;     /* NULL for the model */
    uint8_t os_slots[FUTUREOS_ROM_COUNT]; /* where the model sits */
    const struct futureos_xrom *xroms;
    size_t xrom_count;
    const struct labels *labels; /* for os_routine; may be NULL */
};

enum futureos_start {
    FUTUREOS_START_OS,   /* the scan with its autostarts, then the desktop */
    FUTUREOS_START_MENU, /* one app from the menu; nothing is autostarted first */
    FUTUREOS_START_AUTO, /* one app as if its autostart bit, and no other, were set */
};

enum futureos_phase {
    FUTUREOS_IN_SCAN, /* the OS is starting, between XROMs */
    FUTUREOS_IN_INIT, /* INITXROM, outside any app */
    FUTUREOS_IN_APP,
    FUTUREOS_IN_DESKTOP,
};

enum futureos_exit {
    FUTUREOS_EXIT_NONE, /* still running */
    FUTUREOS_EXIT_RET,  /* from the menu this has nowhere to go, and the stop is STOP_FAILED */
    FUTUREOS_EXIT_TUR_E,
    FUTUREOS_EXIT_KLICK,
    FUTUREOS_EXIT_TUR_D,
    FUTUREOS_EXIT_OTHER, /* another of ROM D's ways into the desktop */
};

/* Describes the XROM code that is running, or that ran last. */
struct futureos_state {
    enum futureos_phase phase;
    uint8_t slot;
    unsigned app;   /* from 1; 0 for INITXROM's own code, or before any has run */
    bool from_menu; /* otherwise the scan started it */
    enum futureos_exit exit;
    const char *exit_name; /* "RET", "TUR_E", "LADNT" and so on, or NULL */
    unsigned scans;        /* 1 at first; each TUR_D adds one */
};

/* Each comes before the instruction at PC runs, with `state` already brought up to date. A jump
 * to the desktop is reported once, as the end of the app or else of INITXROM. */
enum futureos_event {
    FUTUREOS_INIT_BEGINS,
    FUTUREOS_APP_BEGINS,
    FUTUREOS_APP_ENDS,
    FUTUREOS_INIT_ENDS,
};

struct futureos_driver;

struct futureos {
    struct system system;
    struct cpc *cpc;
    uint8_t os_slots[FUTUREOS_ROM_COUNT];
    bool real;
    struct futureos_state state;
    /* Called during `run`, if set. Returning false stops it with STOP_WATCHER. */
    bool (*observer)(void *user, struct futureos *os, enum futureos_event event);
    void *observer_user;
    struct futureos_driver *driver;
};

/* A machine in the context's arena, not yet started. NULL, reported, if two ROMs share a number. */
struct futureos *futureos_new(struct context *cx, const struct futureos_setup *setup);

/* Brings the machine to the point where XROM code first runs: with PC at the app's place in the
 * jump table or where that leads, or for FUTUREOS_START_OS, which ignores `slot` and `app`, before
 * the first INITXROM. Nothing watches the CPU on the way there. Call it again for each run: all
 * that the last run did is undone, keys included, while watchers and their marks stay. The real OS
 * is booted only once. False, reported, if the OS does not
 * get there.
 *
 * `run` then stops with STOP_ENDED when that one app ends. After FUTUREOS_START_OS it stops so
 * when the scan is over or an XROM has jumped to the desktop; but while keys remain, the real OS
 * goes on to give them to its desktop, and stops when an app started there ends or the keys run
 * out. A TUR_D during the scan starts the scan again, once; the second time is STOP_FAILED.
 *
 * `system.ops->call` needs no start. Where no app has been started and nothing has run, it brings
 * up the desktop's state with an empty screen. It always pages in the first XROM. */
bool futureos_start(struct futureos *os, enum futureos_start how, uint8_t slot, unsigned app);

/* After STOP_ENDED, lets the next `run` carry on into the OS, until the desktop waits for a key
 * (STOP_WAITING) or another app ends. The screen is then the OS's. */
void futureos_carry_on(struct futureos *os);

/* 0-3 if ROM A-D is selected, otherwise -1. */
int futureos_selected_os_rom(const struct futureos *os);

/* The image of the XROM that is selected, or NULL. Its number is cpc->upper_rom. */
const uint8_t *futureos_selected_xrom(const struct futureos *os);

#endif
