/* Plays a key script on the PS/2 keyboard, the mouse and the joystick. The keyboard has the UK
 * layout. */
#ifndef SDK_SIM_FLOS_INPUT_H
#define SDK_SIM_FLOS_INPUT_H

#include "sdk/sim/keys.h"
#include "sdk/sim/v6z80p.h"

enum {
    SCAN_ALT = 0x11,
    SCAN_SHIFT = 0x12,
    SCAN_CONTROL = 0x14,
    SCAN_ENTER = 0x5A,
    SCAN_BACKSPACE = 0x66,
    SCAN_ESCAPE = 0x76,
    SCAN_EXTENDED = 0xE0,
    SCAN_PAUSE = 0xE1,
    SCAN_RELEASE = 0xF0,
    INPUT_KEYMAP_SIZE = 0x80,
};

/* All zeros is a script with nothing in it. */
struct input {
    struct key_script script;
    size_t next;
    uint64_t due;      /* nothing is sent before this time */
    bool key_is_down;  /* that of the event `next` */
    bool shift_is_own; /* SHIFT is down only because the character needs it */
    uint8_t buttons;

    /* Bytes on their way to the port `source`, a V6_IRQ_ bit. */
    uint8_t source;
    uint8_t bytes[16];
    size_t count;
    size_t sent;

    /* The program reads the hardware or the key buffer itself, so nobody knows when it looks, and
     * the script goes by the clock. */
    bool streaming;
};

void input_add(struct input *input, struct arena *arena, const struct key_script *script);
bool input_can_play(const struct key_event *event);

/* Takes the script one step on, if that is due and the port is free. */
bool input_step(struct input *input, struct v6z80p *board);
bool input_is_used_up(const struct input *input);

/* The characters of the scancodes, without SHIFT and then with it. */
void input_write_keymaps(uint8_t keymaps[2 * INPUT_KEYMAP_SIZE]);

#endif
