#include "sdk/sim/flos/input.h"

#include <string.h>

enum { HOLD_MILLISECONDS = 40, GAP_MILLISECONDS = 20, MOST_MOTION = 255, POUND_SIGN = 0xA3 };

/* Scancode set 2, row by row. In FLOS's character set ` is the pound sign. */
static const uint8_t scancodes[] = {
    0x16, 0x1E, 0x26, 0x25, 0x2E, 0x36, 0x3D, 0x3E, 0x46, 0x45, 0x4E, 0x55, /* 1 */
    0x15, 0x1D, 0x24, 0x2D, 0x2C, 0x35, 0x3C, 0x43, 0x44, 0x4D, 0x54, 0x5B, /* Q */
    0x1C, 0x1B, 0x23, 0x2B, 0x34, 0x33, 0x3B, 0x42, 0x4B, 0x4C, 0x52, 0x5D, /* A */
    0x61, 0x1A, 0x22, 0x21, 0x2A, 0x32, 0x31, 0x3A, 0x41, 0x49, 0x4A,       /* Z */
    0x29, 0x0E,
};
static const char unshifted[] = "1234567890-=qwertyuiop[]asdfghjkl;'#\\zxcvbnm,./ #";
static const char shifted[] = "!\"`$%^&*()_+QWERTYUIOP{}ASDFGHJKL:@~|ZXCVBNM<>? ~";

/* A code above $FF has the prefix $E0. */
static const struct {
    uint32_t key;
    uint16_t code;
} named_keys[] = {
    {KEY_RETURN, SCAN_ENTER},  {KEY_ENTER, 0xE05A},   {KEY_ESC, SCAN_ESCAPE},  {KEY_TAB, 0x0D},
    {KEY_DEL, SCAN_BACKSPACE}, {KEY_CLR, 0xE071},     {KEY_CAPS_LOCK, 0x58},   {KEY_UP, 0xE075},
    {KEY_DOWN, 0xE072},        {KEY_LEFT, 0xE06B},    {KEY_RIGHT, 0xE074},     {KEY_HOME, 0xE06C},
    {KEY_END, 0xE069},         {KEY_PAGE_UP, 0xE07D}, {KEY_PAGE_DOWN, 0xE07A}, {KEY_INSERT, 0xE070},
    {KEY_F_DOT, 0x71},         {KEY_F0 + 1, 0x05},    {KEY_F0 + 2, 0x06},      {KEY_F0 + 3, 0x04},
    {KEY_F0 + 4, 0x0C},        {KEY_F0 + 5, 0x03},    {KEY_F0 + 6, 0x0B},      {KEY_F0 + 7, 0x83},
    {KEY_F0 + 8, 0x0A},        {KEY_F0 + 9, 0x01},    {KEY_F0 + 10, 0x09},     {KEY_F0 + 11, 0x78},
    {KEY_F12, 0x07},
};

void input_write_keymaps(uint8_t keymaps[2 * INPUT_KEYMAP_SIZE])
{
    for (size_t i = 0; i < sizeof scancodes; i++) {
        keymaps[scancodes[i]] = (uint8_t)unshifted[i];
        keymaps[INPUT_KEYMAP_SIZE + scancodes[i]] = (uint8_t)shifted[i];
    }
}

/* 0 if the keyboard lacks the key. */
static unsigned code_of(uint32_t key, bool *needs_shift)
{
    if (key == POUND_SIGN)
        key = '`';
    *needs_shift = false;
    if (key >= ' ' && key <= '~') {
        *needs_shift = !strchr(unshifted, (int)key);
        return scancodes[strcspn(*needs_shift ? shifted : unshifted, (char[]){(char)key, 0})];
    }
    for (size_t i = 0; i < COUNT_OF(named_keys); i++)
        if (named_keys[i].key == key)
            return named_keys[i].code;
    return 0;
}

static uint8_t joystick_bit(uint32_t key)
{
    return key >= KEY_JOY_UP && key <= KEY_FIRE_2 ? (uint8_t)(1 << (key - KEY_JOY_UP)) : 0;
}

bool input_can_play(const struct key_event *event)
{
    bool needs_shift;

    return event->kind != KEY_EVENT_PRESS || event->key == KEY_NONE || joystick_bit(event->key) ||
           code_of(event->key, &needs_shift);
}

void input_add(struct input *input, struct arena *arena, const struct key_script *script)
{
    for (size_t i = 0; i < script->events.count; i++)
        VEC_PUSH(arena, &input->script.events, script->events.items[i]);
}

static void queue_code(struct input *input, unsigned code)
{
    if (code == 0)
        return;
    if (code > 0xFF)
        input->bytes[input->count++] = SCAN_EXTENDED;
    if (!input->key_is_down)
        input->bytes[input->count++] = SCAN_RELEASE;
    input->bytes[input->count++] = (uint8_t)code;
}

/* Each of these returns how many milliseconds must pass before the next step. */

static uint32_t play_key(struct input *input, struct v6z80p *board, const struct key_event *event)
{
    bool needs_shift;
    unsigned code = code_of(event->key, &needs_shift);

    input->source = V6_IRQ_KEYBOARD;
    input->key_is_down = !input->key_is_down;
    input->shift_is_own = needs_shift && !(event->modifiers & KEY_WITH_SHIFT);
    board->joystick = input->key_is_down ? joystick_bit(event->key) : 0;
    queue_code(input, event->modifiers & KEY_WITH_CONTROL ? SCAN_CONTROL : 0);
    queue_code(input, event->modifiers & KEY_WITH_ALT ? SCAN_ALT : 0);
    queue_code(input, event->modifiers & KEY_WITH_SHIFT || needs_shift ? SCAN_SHIFT : 0);
    queue_code(input, code);
    if (input->key_is_down)
        return event->milliseconds ? event->milliseconds : HOLD_MILLISECONDS;
    input->next++;
    return GAP_MILLISECONDS;
}

static int take_motion(int *left)
{
    int part = *left < -MOST_MOTION ? -MOST_MOTION : *left > MOST_MOTION ? MOST_MOTION : *left;

    *left -= part;
    return part;
}

static uint32_t play_mouse(struct input *input, struct key_event *event)
{
    int right = take_motion(&event->x);
    int up = -take_motion(&event->y);

    if (event->kind == KEY_EVENT_BUTTONS)
        input->buttons = (uint8_t)event->buttons;
    input->source = V6_IRQ_MOUSE;
    input->bytes[input->count++] =
        (uint8_t)(0x08 | input->buttons | (right < 0) << 4 | (up < 0) << 5);
    input->bytes[input->count++] = (uint8_t)right;
    input->bytes[input->count++] = (uint8_t)up;
    if (event->x == 0 && event->y == 0)
        input->next++;
    return event->kind == KEY_EVENT_BUTTONS ? HOLD_MILLISECONDS : 0;
}

static uint32_t play(struct input *input, struct v6z80p *board, struct key_event *event)
{
    if (event->kind == KEY_EVENT_PRESS)
        return play_key(input, board, event);
    if (event->kind != KEY_EVENT_PAUSE)
        return play_mouse(input, event);
    input->next++;
    return event->milliseconds;
}

bool input_step(struct input *input, struct v6z80p *board)
{
    /* A mouse that nobody listens to must not hold up the keys behind it. */
    if (board->irq_flags & input->source & (board->irq_mask | V6_IRQ_KEYBOARD))
        return false;
    if (input->sent < input->count) {
        v6z80p_receive(board, input->source, input->bytes[input->sent++]);
        return true;
    }
    if (input->next == input->script.events.count || board->cpu.time < input->due)
        return false;
    input->sent = input->count = 0;
    input->due = board->cpu.time + (uint64_t)V6_TICKS_PER_MILLISECOND *
                                       play(input, board, &input->script.events.items[input->next]);
    return true;
}

bool input_is_used_up(const struct input *input)
{
    return input->next == input->script.events.count && input->sent == input->count;
}
