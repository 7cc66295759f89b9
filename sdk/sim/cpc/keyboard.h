/* The CPC's keyboard, with a typist who follows a key script and watches the program.
 *
 * A program looks at the keyboard in passes: a pass is over when a row is read again from the same
 * place, by way of the same calls. Keys change only between passes. A key goes down once the
 * program has made several passes with all keys up, so a wait for release cannot swallow it; and
 * it stays down for one pass, so every part of the program sees it, and none twice. */
#ifndef SDK_SIM_CPC_KEYBOARD_H
#define SDK_SIM_CPC_KEYBOARD_H

#include "sdk/sim/cpc/idle.h"
#include "sdk/sim/cpc/key_matrix.h"

enum { CPC_MOST_LOOKS = 64 };

/* What the reads of an OS routine are for, where that is known. */
enum cpc_look_purpose {
    CPC_LOOK_UNKNOWN,
    CPC_LOOK_FOR_CODE,    /* the key becomes a character for the program */
    CPC_LOOK_FOR_ONE_KEY, /* only the bits of `asked` count */
    CPC_LOOK_FOR_RELEASE,
};

/* One read of a row, as two hashes. */
struct cpc_look {
    uint32_t site;  /* the row, the instruction and the calls that led there */
    uint32_t exact; /* those, the registers and the stack */
};

struct cpc_keyboard {
    const struct key_event *events; /* those still to come */
    size_t event_count;
    uint8_t down[CPC_KEY_ROWS]; /* a set bit for each key that is down */
    uint64_t reads;             /* of any row, so far */
    /* With no key to come, the Z80 is stopped whenever this is set to other than CPC_BUSY. */
    enum cpc_activity activity;
    bool unattended; /* no key will ever come, so the program need not be watched */
    bool eager;      /* the next key goes down at the first look */

    enum cpc_look_purpose purpose;
    uint8_t asked;
    uint16_t routine_sp; /* the purpose lasts while this place holds `routine_return` */
    uint16_t routine_return;
    const uint8_t *caller_rom; /* a ROM that is paged out but may have calls on the stack */

    /* The rest is the typist's own. Times are in microseconds. */
    bool holding;
    bool seen;      /* the key that is held has been read */
    bool decoding;  /* by a routine that makes a character of it */
    bool delivered; /* which has returned */
    bool found_idle;
    bool typed; /* some key has been pressed before */
    uint64_t changed_at;
    uint64_t first_look_at; /* since that change */
    uint64_t hold;          /* as the script gives it, or 0 */
    uint32_t screen;        /* a hash of it, from when the key went down */
    unsigned passes;        /* begun since the change */
    uint8_t looked_at[CPC_KEY_ROWS];
    struct cpc_look pass[CPC_MOST_LOOKS];
    size_t pass_size;
    struct cpc_look recent[CPC_MOST_LOOKS]; /* a ring of looks made with all keys up */
    size_t recent_count;
};

/* Adds a script's presses and pauses. Keys that a CPC lacks are left out. */
void cpc_keyboard_press(struct cpc *cpc, const struct key_event *events, size_t count);

/* Releases any key that is held, and forgets the looks so far. */
void cpc_keyboard_let_go(struct cpc *cpc);

/* Says at the start of an OS routine what its reads are for. */
void cpc_keyboard_expect(struct cpc *cpc, enum cpc_look_purpose purpose, uint8_t asked);

/* The row as the PSG gives it, with 0 for a key that is down. */
uint8_t cpc_keyboard_read(struct cpc *cpc, unsigned row);

#endif
