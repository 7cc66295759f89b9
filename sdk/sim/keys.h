/* Key scripts: what `--keys` and a test's PRESS say the user types. A script knows no machine;
 * docs/running.md gives the syntax. */
#ifndef SDK_SIM_KEYS_H
#define SDK_SIM_KEYS_H

#include "core/context.h"

/* A key that types a character is that character's Unicode number, and the machine adds SHIFT
 * where it needs it. These are the others. */
enum key {
    KEY_NONE = 0x110000, /* modifiers alone */
    KEY_RETURN,
    KEY_ENTER, /* on the keypad */
    KEY_ESC,
    KEY_TAB,
    KEY_DEL, /* rubs out to the left: a PC's Backspace */
    KEY_CLR, /* rubs out under the cursor: a PC's Delete */
    KEY_COPY,
    KEY_CAPS_LOCK,
    KEY_UP,
    KEY_DOWN,
    KEY_LEFT,
    KEY_RIGHT,
    KEY_HOME,
    KEY_END,
    KEY_PAGE_UP,
    KEY_PAGE_DOWN,
    KEY_INSERT,
    KEY_JOY_UP,
    KEY_JOY_DOWN,
    KEY_JOY_LEFT,
    KEY_JOY_RIGHT,
    KEY_FIRE_1,
    KEY_FIRE_2,
    KEY_F_DOT, /* the point on the keypad */
    KEY_F0,    /* F1 to F12 follow */
    KEY_F12 = KEY_F0 + 12,
};

enum { KEY_WITH_SHIFT = 1, KEY_WITH_CONTROL = 2, KEY_WITH_ALT = 4 };
enum { MOUSE_LEFT = 1, MOUSE_RIGHT = 2, MOUSE_MIDDLE = 4 };

enum key_event_kind {
    KEY_EVENT_PRESS,   /* a key goes down and comes up again */
    KEY_EVENT_PAUSE,   /* nothing happens for `milliseconds` */
    KEY_EVENT_MOVE,    /* the mouse moves by `x` to the right and `y` down */
    KEY_EVENT_BUTTONS, /* exactly these mouse `buttons` are down from now on */
};

struct key_event {
    enum key_event_kind kind;
    uint32_t key; /* a letter is in lower case when it comes with CONTROL or ALT */
    unsigned modifiers;
    uint32_t milliseconds; /* for a press, how long it is held; 0 leaves that to the machine */
    int x;
    int y;
    unsigned buttons;
    struct place place;
};

/* Repeats are written out, to KEYS_MOST_EVENTS at most. */
struct key_script {
    VEC(struct key_event) events;
};

enum { KEYS_MOST_EVENTS = 100000 };

/* Appends the events of `size` bytes of UTF-8 that start at a place. False after reporting every
 * fault. */
bool keys_parse(struct context *cx, const char *text, size_t size, struct place place,
                struct key_script *script);

/* The same for a flag's value, which messages show as a line of a file named after the flag. */
bool keys_parse_flag(struct context *cx, const char *flag, const char *text,
                     struct key_script *script);

/* The press that types a character. A control code stands for the key that a terminal sends it
 * for; false if there is none. */
bool key_for_character(uint32_t code, struct key_event *event);

/* As a script would write it, such as "a" or "{COPY}". */
const char *key_name(struct arena *arena, uint32_t key);

#endif
