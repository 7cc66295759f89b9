/* A V6Z80P running a model of FLOS v614. The jump table is real memory; the routines behind it are
 * C. docs/flos.md says what is modelled. */
#ifndef SDK_SIM_FLOS_H
#define SDK_SIM_FLOS_H

#include "sdk/image/flos_exe.h"
#include "sdk/sim/flos/serial_link.h"
#include "sdk/sim/system.h"
#include "sdk/sim/v6z80p.h"

enum {
    FLOS_SECTOR_BUFFER = 0x0800,
    FLOS_STACK_FLOOR = 0x0A06, /* the interrupt vectors lie below */
    FLOS_STACK_START = 0x0AF9, /* SP as a program starts */
};

struct flos_options {
    const struct labels *labels;
    const char *volume; /* a host folder, or NULL */
    const char *disc;   /* an image, or NULL */
    struct serial_options serial;
    bool keep_files; /* the host's files are read but never changed */
};

/* Misuses of a kernal call that only the kernal can see. */
enum flos_misuse {
    FLOS_INSIDE_ENTRY,     /* a jump to the second or third byte of an entry */
    FLOS_OUTSIDE_TABLE,    /* to anywhere else in the kernal or the ROM */
    FLOS_VIDEO_HIDES_CALL, /* video memory lies over the routine */
    FLOS_VIDEO_PAGED_OUT,  /* the routine works, but pages video memory out */
    FLOS_VIDEO_TOLERATED,  /* the routine happens to work */
    FLOS_DEAF_WAIT,        /* a wait for a key that cannot interrupt */
    FLOS_READ_LOST_SECTOR, /* a read goes on after another call took the sector buffer */
    FLOS_READ_LOST_FILE,   /* a read after a write, with no open in between */
};

struct flos_observer {
    void *user;
    /* `call` is the address that the program went to. */
    void (*misuse)(void *user, enum flos_misuse misuse, uint16_t call);
    /* The program has dealt with something outside the machine, so its loop may yet end. */
    void (*input)(void *user);
};

struct flos;

/* NULL after reporting an option that will not do. */
struct flos *flos_new(struct context *cx, const struct flos_options *options);

/* Loads a program, which must be sound, as if its name and the arguments had been typed. False
 * after reporting a command line that could not have been. */
bool flos_start(struct flos *os, const struct flos_exe *exe, const char *name,
                string_vec arguments);

struct system *flos_system(struct flos *os);
/* The reverse. */
struct flos *flos_of(struct system *system);
struct v6z80p *flos_board(struct flos *os);
void flos_observe(struct flos *os, struct flos_observer observer);

/* Whether a place in RAM is the kernal's code, and not one of the variables that it gives out. */
bool flos_is_kernal_code(int32_t ram_offset);

#endif
