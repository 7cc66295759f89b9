/* The calls for the keyboard and the mouse, and the interrupt routine that feeds them. */
#include <string.h>

#include "core/text.h"
#include "sdk/sim/flos/kernal.h"

enum { FIRST_WITHOUT_CHARACTER = 0x62 };
enum { WITH_SHIFT = 0x11, WITH_CONTROL = 0x02, WITH_ALT = 0x08 };

enum {
    IDLE_LEAST_TICKS = 50 * V6_TICKS_PER_MILLISECOND,
    IDLE_MOST_TICKS = 1500 * V6_TICKS_PER_MILLISECOND,
};

static uint8_t modifier_bit(uint8_t scancode)
{
    /* Left shift, control, left GUI, alt, right shift, right GUI, menu. */
    static const uint8_t modifiers[] = {SCAN_SHIFT, SCAN_CONTROL, 0x1F, SCAN_ALT, 0x59, 0x27, 0x2F};
    const uint8_t *found = memchr(modifiers, scancode, sizeof modifiers);

    return found ? (uint8_t)(1 << (found - modifiers)) : 0;
}

static void keyboard_irq_code(struct flos *os)
{
    uint8_t scancode = v6z80p_take(&os->board, V6_IRQ_KEYBOARD);
    uint8_t *memory = os->memory;

    if (scancode == SCAN_EXTENDED || scancode == SCAN_PAUSE)
        return;
    if (os->key_is_going_up || scancode == SCAN_RELEASE) {
        memory[AT_KEY_MODIFIERS] &= (uint8_t)~modifier_bit(scancode);
        os->key_is_going_up = !os->key_is_going_up;
        return;
    }
    memory[AT_KEY_MODIFIERS] |= modifier_bit(scancode);
    if (scancode == SCAN_SHIFT && os->input.shift_is_own)
        return;

    unsigned at = memory[AT_KEY_WRITE] % KEY_BUFFER_SIZE;

    memory[AT_KEY_BUFFER + at] = scancode;
    memory[AT_KEY_BUFFER + KEY_BUFFER_SIZE + at] = memory[AT_KEY_MODIFIERS];
    memory[AT_KEY_WRITE] = (at + 1) % KEY_BUFFER_SIZE;
}

static void move_mouse(struct flos_mouse *mouse, size_t axis, int distance)
{
    uint16_t position = (uint16_t)(mouse->position[axis] + distance);

    mouse->motion[axis] = (uint16_t)(mouse->motion[axis] + distance);
    if (position > INT16_MAX)
        position = 0;
    mouse->position[axis] = position < mouse->size[axis] ? position : mouse->size[axis];
}

static void mouse_irq_code(struct flos *os)
{
    struct flos_mouse *mouse = &os->mouse;
    const uint8_t *packet = mouse->packet;
    uint8_t byte = v6z80p_take(&os->board, V6_IRQ_MOUSE);

    if (!mouse->enabled || (mouse->received == 0 && !(byte & 0x08)))
        return;
    mouse->packet[mouse->received++] = byte;
    if (mouse->received < sizeof mouse->packet)
        return;
    mouse->received = 0;
    mouse->buttons = packet[0] & 7;
    move_mouse(mouse, 0, packet[1] - (packet[0] & 0x10 ? 256 : 0));
    move_mouse(mouse, 1, (packet[0] & 0x20 ? 256 : 0) - packet[2]);
}

void flos_serve_input(struct flos *os)
{
    if (os->board.irq_flags & V6_IRQ_KEYBOARD)
        keyboard_irq_code(os);
    if (os->board.irq_flags & V6_IRQ_MOUSE)
        mouse_irq_code(os);
}

bool flos_hears_keyboard(const struct flos *os)
{
    return os->cpu->iff1 && os->board.irq_mask & V6_IRQ_KEYBOARD;
}

void flos_look_for_input(struct flos *os)
{
    if (!os->input.streaming && flos_hears_keyboard(os))
        while (input_step(&os->input, &os->board))
            flos_serve_input(os);
}

static bool has_key(const struct flos *os)
{
    return os->memory[AT_KEY_READ] != os->memory[AT_KEY_WRITE];
}

static uint8_t character_of(const struct flos *os, uint8_t scancode, uint8_t modifiers)
{
    unsigned map = modifiers & WITH_ALT ? 2 : modifiers & WITH_SHIFT ? 1 : 0;

    if (modifiers & WITH_CONTROL || scancode >= FIRST_WITHOUT_CHARACTER)
        return 0;
    return os->memory[AT_KEYMAPS + map * INPUT_KEYMAP_SIZE + scancode];
}

uint8_t flos_take_key(struct flos *os, uint8_t *character)
{
    unsigned at = os->memory[AT_KEY_READ] % KEY_BUFFER_SIZE;
    const uint8_t *key = os->memory + AT_KEY_BUFFER + at;

    *character = 0;
    flos_note_input(os);
    if (!has_key(os))
        flos_look_for_input(os);
    if (!has_key(os))
        return 0;
    os->memory[AT_KEY_READ] = (at + 1) % KEY_BUFFER_SIZE;
    *character = character_of(os, key[0], key[KEY_BUFFER_SIZE]);
    return key[0];
}

static bool script_is_over(const struct flos *os)
{
    return input_is_used_up(&os->input) && !(os->board.irq_flags & V6_IRQ_KEYBOARD);
}

/* Keeps the call from returning until there is a key. */
static void await_key(struct flos *os)
{
    uint64_t soon = os->cpu->time + V6_TICKS_PER_MILLISECOND;

    os->stays = true;
    if (!flos_hears_keyboard(os)) {
        flos_misused(os, FLOS_DEAF_WAIT);
        flos_end(os, STOP_FAILED, "it waits for a key while the keyboard cannot interrupt");
    } else if (script_is_over(os)) {
        flos_stop(os, STOP_WAITING, NULL);
    } else {
        v6z80p_idle(&os->board, os->input.due > soon ? os->input.due : soon);
    }
}

static bool memory_is_as_before(const struct flos *os)
{
    for (size_t page = 0; page < Z80_PAGES; page++)
        if (memcmp(os->idling.memory + page * Z80_PAGE_SIZE, os->cpu->read[page].bytes,
                   Z80_PAGE_SIZE) != 0)
            return false;
    return true;
}

bool flos_is_idle(struct flos *os)
{
    const struct z80 *cpu = os->cpu;
    struct flos_idling *idling = &os->idling;
    const uint16_t now[COUNT_OF(idling->registers)] = {
        cpu->af,  cpu->bc,  cpu->de,  cpu->hl,  cpu->ix, cpu->iy,
        cpu->af2, cpu->bc2, cpu->de2, cpu->hl2, cpu->sp, cpu->pc,
    };
    uint64_t age = cpu->time - idling->since;

    if (!script_is_over(os) || cpu->time < os->input.due) {
        idling->since = 0;
    } else if (idling->since == 0 || age > IDLE_MOST_TICKS) {
        if (!idling->memory)
            idling->memory = arena_array(&os->cx->arena, Z80_PAGES, Z80_PAGE_SIZE);
        for (size_t page = 0; page < Z80_PAGES; page++)
            memcpy(idling->memory + page * Z80_PAGE_SIZE, cpu->read[page].bytes, Z80_PAGE_SIZE);
        memcpy(idling->registers, now, sizeof now);
        idling->since = cpu->time;
    } else if (age > IDLE_LEAST_TICKS && memcmp(idling->registers, now, sizeof now) == 0) {
        idling->since = 0;
        return memory_is_as_before(os);
    }
    return false;
}

static bool stop_if_idle(struct flos *os)
{
    flos_note_input(os);
    if (flos_is_idle(os))
        flos_stop(os, STOP_WAITING, NULL);
    return os->stays;
}

static void get_key(struct flos *os)
{
    if (!stop_if_idle(os))
        flos_set_a(os, flos_take_key(os, &os->cpu->b));
}

static void wait_key_press(struct flos *os)
{
    uint8_t character;
    uint8_t scancode = flos_take_key(os, &character);

    if (scancode == 0) {
        await_key(os);
        return;
    }
    flos_set_a(os, scancode);
    os->cpu->b = character;
}

static void get_key_mod_flags(struct flos *os)
{
    if (stop_if_idle(os))
        return;
    if (!has_key(os) || os->input.key_is_down)
        flos_look_for_input(os);
    os->cpu->a = os->memory[AT_KEY_MODIFIERS];
}

static void get_key_buffer(struct flos *os)
{
    if (stop_if_idle(os))
        return;
    flos_look_for_input(os);
    os->input.streaming = true;
    os->cpu->hl = AT_KEY_WRITE;
    os->cpu->a = os->memory[AT_KEY_READ];
}

/* FLOS types capitals unless SHIFT is down. */
static uint8_t other_case(uint8_t character)
{
    char upper = text_upper((char)character);

    return (uint8_t)(upper == (char)character ? text_lower(upper) : upper);
}

static void edit_line(struct flos *os, uint8_t scancode, uint8_t character)
{
    struct console *console = &os->console;
    struct flos_line *line = &os->line;

    if (scancode == SCAN_BACKSPACE && line->length > 0 && console->x > 0) {
        os->memory[AT_OUTPUT_LINE + --line->length] = 0;
        console_plot(console, --console->x, console->y, ' ');
    } else if (character && console->x < CONSOLE_COLUMNS - 1 && line->length < line->most) {
        os->memory[AT_OUTPUT_LINE + line->length++] = other_case(character);
        console_plot(console, console->x++, console->y, other_case(character));
    }
}

static void get_input_string(struct flos *os)
{
    struct flos_line *line = &os->line;
    uint8_t character;
    uint8_t scancode = flos_take_key(os, &character);

    if (!line->active) {
        *line = (struct flos_line){.active = true, .most = os->cpu->a};
        memset(os->memory + AT_OUTPUT_LINE, 0, CONSOLE_COLUMNS);
    }
    console_draw_cursor(&os->console, scancode ? CONSOLE_NO_CURSOR : CONSOLE_UNDERSCORE_CURSOR);
    if (scancode == 0) {
        await_key(os);
    } else if (scancode == SCAN_ENTER || scancode == SCAN_ESCAPE) {
        line->active = false;
        os->cpu->hl = AT_OUTPUT_LINE;
        /* Z is set in either case, so only A tells. */
        flos_set_a(os, 0);
        os->cpu->a = scancode == SCAN_ENTER ? line->length : 0;
    } else {
        edit_line(os, scancode, character);
        os->stays = true;
    }
}

static void enable_mouse(struct flos *os)
{
    os->mouse = (struct flos_mouse){.enabled = true, .size = {os->cpu->hl, os->cpu->de}};
    v6z80p_out(&os->board, V6_PORT_IRQ, V6_IRQ_KEYBOARD | V6_IRQ_MOUSE);
    flos_set_a(os, 0x83);
}

static bool read_mouse(struct flos *os, const uint16_t values[2])
{
    if (!os->mouse.enabled) {
        flos_set_a(os, 1);
        return false;
    }
    if (stop_if_idle(os))
        return false;
    flos_look_for_input(os);
    os->cpu->hl = values[0];
    os->cpu->de = values[1];
    flos_set_a(os, 0);
    os->cpu->a = os->mouse.buttons;
    return true;
}

static void get_mouse_position(struct flos *os)
{
    read_mouse(os, os->mouse.position);
}

static void get_mouse_motion(struct flos *os)
{
    if (!read_mouse(os, os->mouse.motion))
        return;
    os->mouse.motion[0] = os->mouse.motion[1] = 0;
    os->cpu->iff1 = os->cpu->iff2 = true;
}

const struct flos_call flos_input_calls[] = {
    {0x1022, keyboard_irq_code, 0, VIDEO_IS_EXPECTED},
    {0x102E, get_input_string, REG_BC | REG_DE | REG_IX, VIDEO_CRASHES},
    {0x105E, wait_key_press, 0, VIDEO_IS_HARMLESS},
    {0x1061, get_key, 0, VIDEO_IS_HARMLESS},
    {0x108B, enable_mouse, REG_BC | REG_HL, VIDEO_CRASHES},
    {0x108E, get_mouse_position, 0, VIDEO_CRASHES},
    {0x10CA, get_key_mod_flags, 0, VIDEO_IS_HARMLESS},
    {0x10E8, get_mouse_motion, 0, VIDEO_CRASHES},
    {0x1100, mouse_irq_code, 0, VIDEO_IS_EXPECTED},
    {0x1106, get_key_buffer, 0, VIDEO_IS_HARMLESS},
    {0},
};
