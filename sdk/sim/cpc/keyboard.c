#include <string.h>

#include "sdk/sim/cpc.h"

enum {
    PASSES_BEFORE_PRESS = 3,
    GAP = 30000,          /* of polling with all keys up, before a press */
    LONGEST_HOLD = 80000, /* after the key was first seen */
    PATIENCE = 5000000,   /* with a program that polls, but not for the script's next key */
    STACK_WORDS = 10,
    CALL_OPCODE = 0xCD,
    SCREEN = 0xC000,
};

void cpc_keyboard_press(struct cpc *cpc, const struct key_event *events, size_t count)
{
    struct cpc_keyboard *keyboard = &cpc->keyboard;
    size_t total = keyboard->event_count;
    struct key_event *all = ARENA_ARRAY(cpc->arena, struct key_event, total + count);
    if (total)
        memcpy(all, keyboard->events, total * sizeof *all);
    else if (!keyboard->holding)
        keyboard->changed_at = cpc_microseconds(cpc);
    for (size_t i = 0; i < count; i++)
        if (cpc_has_key(&events[i]))
            all[total++] = events[i];
    keyboard->events = all;
    keyboard->event_count = total;
    cpc_idle_forget(cpc->idle);
}

static uint32_t mix(uint32_t hash, uint32_t value)
{
    hash = (hash ^ value) * 0x9E3779B1U;
    return hash ^ hash >> 15;
}

static bool follows_call(const struct cpc *cpc, uint16_t address)
{
    uint16_t call = (uint16_t)(address - 3);
    const uint8_t *rom = cpc->keyboard.caller_rom;
    return z80_peek(&cpc->cpu, call) == CALL_OPCODE ||
           (rom && call >= 0xC000 && rom[call - 0xC000] == CALL_OPCODE);
}

static struct cpc_look describe_look(const struct cpc *cpc, unsigned row)
{
    const struct z80 *cpu = &cpc->cpu;
    uint32_t site = mix(mix(mix(0, row), cpu->instruction), cpu->sp);
    uint32_t rest =
        mix(mix(mix(mix(0, cpu->bc), cpu->de), cpu->hl), (uint32_t)cpu->ix << 16 | cpu->iy);
    if (cpc->keyboard.purpose == CPC_LOOK_FOR_ONE_KEY)
        site = mix(site, cpc->keyboard.asked);
    for (unsigned at = cpu->sp; at < cpu->sp + 2U * STACK_WORDS && at < 0xBFFF; at += 2) {
        uint16_t word = z80_peek_word(cpu, (uint16_t)at);
        if (follows_call(cpc, word))
            site = mix(site, word);
        rest = mix(rest, word);
    }
    return (struct cpc_look){site, mix(site, rest)};
}

enum likeness { UNLIKE, SAME_SITE, SAME };

static enum likeness find_look(const struct cpc_look *looks, size_t count, struct cpc_look look)
{
    enum likeness best = UNLIKE;
    for (size_t i = 0; i < count && i < CPC_MOST_LOOKS; i++) {
        if (looks[i].exact == look.exact)
            return SAME;
        if (looks[i].site == look.site)
            best = SAME_SITE;
    }
    return best;
}

static bool begins_pass(const struct cpc_keyboard *keyboard, struct cpc_look look)
{
    enum likeness in_pass = find_look(keyboard->pass, keyboard->pass_size, look);
    enum likeness earlier = find_look(keyboard->recent, keyboard->recent_count, look);
    if (keyboard->pass_size == 0 || keyboard->pass_size == CPC_MOST_LOOKS || in_pass == SAME)
        return true;
    /* A loop over a table of keys comes to one site several times in a pass, each time with
     * registers that it has had before. */
    return in_pass == SAME_SITE && earlier != SAME;
}

static void note_change(struct cpc *cpc)
{
    struct cpc_keyboard *keyboard = &cpc->keyboard;
    keyboard->changed_at = cpc_microseconds(cpc);
    keyboard->passes = 0;
    keyboard->found_idle = false;
    keyboard->pass_size = 0;
    memset(keyboard->looked_at, 0, sizeof keyboard->looked_at);
    cpc_idle_forget(cpc->idle);
}

void cpc_keyboard_let_go(struct cpc *cpc)
{
    struct cpc_keyboard *keyboard = &cpc->keyboard;
    memset(keyboard->down, 0, sizeof keyboard->down);
    keyboard->holding = false;
    keyboard->recent_count = 0;
    note_change(cpc);
}

static uint32_t hash_screen(const struct cpc *cpc)
{
    uint32_t hash = 0;
    for (size_t at = SCREEN; at < SCREEN + CPC_BLOCK_SIZE; at += 2)
        hash = mix(hash, read_word(cpc->ram + at));
    return hash;
}

static void press(struct cpc *cpc)
{
    struct cpc_keyboard *keyboard = &cpc->keyboard;
    keyboard->screen = hash_screen(cpc);
    cpc_key_matrix(keyboard->events, keyboard->down);
    keyboard->hold = keyboard->events->milliseconds * UINT64_C(1000);
    keyboard->events++;
    keyboard->event_count--;
    keyboard->holding = keyboard->typed = true;
    keyboard->seen = keyboard->decoding = keyboard->delivered = keyboard->eager = false;
    note_change(cpc);
}

static bool should_release(const struct cpc *cpc, struct cpc_look look, bool new_pass)
{
    const struct cpc_keyboard *keyboard = &cpc->keyboard;
    uint64_t held = cpc_microseconds(cpc) - keyboard->changed_at;
    if (keyboard->hold)
        return held >= keyboard->hold && (new_pass || held >= keyboard->hold + LONGEST_HOLD);
    /* A second place that asks for a character is a second question, unless it was asking all
     * along, or nothing was drawn in between: then it only makes sure of the first answer. */
    bool asks_again = keyboard->purpose == CPC_LOOK_FOR_CODE && keyboard->delivered &&
                      find_look(keyboard->recent, keyboard->recent_count, look) == UNLIKE &&
                      hash_screen(cpc) != keyboard->screen;
    return new_pass || asks_again ||
           (keyboard->seen && cpc_microseconds(cpc) - keyboard->first_look_at > LONGEST_HOLD);
}

/* Takes the pauses that are over off the script. True if a press is next. */
static bool pauses_are_over(struct cpc_keyboard *keyboard, uint64_t now)
{
    for (; keyboard->event_count; keyboard->events++, keyboard->event_count--) {
        uint64_t length = keyboard->events->milliseconds * UINT64_C(1000);
        if (keyboard->events->kind == KEY_EVENT_PRESS)
            return true;
        if (now - keyboard->changed_at < length)
            return false;
        keyboard->changed_at += length;
    }
    return false;
}

static bool should_press(struct cpc *cpc)
{
    struct cpc_keyboard *keyboard = &cpc->keyboard;
    uint64_t now = cpc_microseconds(cpc);
    if (!pauses_are_over(keyboard, now) || keyboard->purpose == CPC_LOOK_FOR_RELEASE)
        return false;
    if (keyboard->eager || (keyboard->events->milliseconds && !keyboard->typed))
        return true;
    if (keyboard->passes < PASSES_BEFORE_PRESS || now - keyboard->first_look_at < GAP)
        return false;
    uint8_t matrix[CPC_KEY_ROWS];
    int place = cpc_key_matrix(keyboard->events, matrix);
    return keyboard->looked_at[place / 8] >> place % 8 & 1 || keyboard->found_idle ||
           now - keyboard->first_look_at > PATIENCE;
}

static void record(struct cpc *cpc, struct cpc_look look, unsigned row, bool new_pass)
{
    struct cpc_keyboard *keyboard = &cpc->keyboard;
    uint8_t bits = keyboard->purpose == CPC_LOOK_FOR_ONE_KEY ? keyboard->asked : 0xFF;
    if (new_pass || keyboard->pass_size == 0) {
        if (keyboard->passes++ == 0)
            keyboard->first_look_at = cpc_microseconds(cpc);
        keyboard->pass_size = 0;
        memset(keyboard->looked_at, 0, sizeof keyboard->looked_at);
    }
    keyboard->pass[keyboard->pass_size++] = look;
    if (!keyboard->holding)
        keyboard->recent[keyboard->recent_count++ % CPC_MOST_LOOKS] = look;
    if (row >= CPC_KEY_ROWS || keyboard->purpose == CPC_LOOK_FOR_RELEASE)
        return;
    keyboard->looked_at[row] |= bits;
    keyboard->decoding |= keyboard->holding && keyboard->purpose == CPC_LOOK_FOR_CODE;
    if (keyboard->down[row] & bits && !keyboard->seen) {
        keyboard->seen = true;
        keyboard->first_look_at = cpc_microseconds(cpc);
    }
}

static void follow_script(struct cpc *cpc, unsigned row, bool idle)
{
    struct cpc_keyboard *keyboard = &cpc->keyboard;
    if (cpc->cpu.sp > keyboard->routine_sp ||
        z80_peek_word(&cpc->cpu, keyboard->routine_sp) != keyboard->routine_return)
        keyboard->purpose = CPC_LOOK_UNKNOWN;
    struct cpc_look look = describe_look(cpc, row);
    bool new_pass = begins_pass(keyboard, look);
    keyboard->found_idle |= idle;
    if (keyboard->holding) {
        if (should_release(cpc, look, new_pass))
            cpc_keyboard_let_go(cpc);
    } else if (new_pass && should_press(cpc)) {
        press(cpc);
    }
    record(cpc, look, row, new_pass);
}

void cpc_keyboard_expect(struct cpc *cpc, enum cpc_look_purpose purpose, uint8_t asked)
{
    struct cpc_keyboard *keyboard = &cpc->keyboard;
    keyboard->purpose = purpose;
    keyboard->asked = asked;
    keyboard->routine_sp = cpc->cpu.sp;
    keyboard->routine_return = z80_peek_word(&cpc->cpu, cpc->cpu.sp);
    keyboard->delivered = keyboard->decoding;
}

uint8_t cpc_keyboard_read(struct cpc *cpc, unsigned row)
{
    struct cpc_keyboard *keyboard = &cpc->keyboard;
    enum cpc_activity activity = cpc_activity(cpc);
    bool has_keys = keyboard->holding || keyboard->event_count;
    keyboard->reads++;
    /* Passes are followed with no key to come, too: one may be added in the middle of a pass. */
    if (!keyboard->unattended)
        follow_script(cpc, row, activity != CPC_BUSY);
    if (!has_keys && activity > keyboard->activity) {
        keyboard->activity = activity;
        z80_stop(&cpc->cpu);
    }
    return row < CPC_KEY_ROWS ? (uint8_t)~keyboard->down[row] : 0xFF;
}
