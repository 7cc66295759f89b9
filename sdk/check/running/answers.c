#include "sdk/check/running/answers.h"

#include <string.h>

#include "sdk/check/running/request.h"

enum { NO_KEY_CODE = 0xFF, LOWER_CASE_BIT = 0x20 };

/* What ends most programs, in an order that gets past a question before it leaves. */
static const uint32_t usual_keys[] = {
    ' ', KEY_RETURN, KEY_COPY, KEY_ESC, 'n',      'q',       'y',        'x',     'e',     '0',
    '1', KEY_FIRE_1, KEY_DOWN, KEY_UP,  KEY_LEFT, KEY_RIGHT, KEY_RETURN, KEY_ESC, KEY_ESC,
};

/* KEY_NONE for a code that no key of the English ROMs gives. */
static uint32_t key_of_code(uint8_t code)
{
    switch (code) {
    case 0x03: return KEY_ESC;
    case 0x0E: return KEY_RETURN;
    case 0x10: return KEY_DEL;
    case 0x7F: return KEY_CLR;
    case 0xA4: return KEY_COPY;
    case 0xE4: return KEY_TAB;
    case 0xEE: return KEY_FIRE_1;
    case 0xEF: return KEY_FIRE_2;
    default: break;
    }
    if (code >= 0xF0 && code <= 0xF3)
        return KEY_UP + (code - 0xF0U);
    if (code >= 0xF4 && code <= 0xF7)
        return KEY_JOY_UP + (code - 0xF4U);
    return code >= ' ' && code < 0x7F ? code : KEY_NONE;
}

static void begin_run(struct answers *answers)
{
    answers->pressed = answers->planned = answers->usual = 0;
    answers->has_code = false;
    for (size_t i = 0; i < answers->choices.count; i++)
        answers->choices.items[i].pressed = false;
}

void answers_forget(struct answers *answers)
{
    answers->choices.count = 0;
    begin_run(answers);
}

bool answers_plan_run(struct answers *answers)
{
    begin_run(answers);
    for (size_t i = 0; i < answers->choices.count; i++) {
        struct choice *choice = &answers->choices.items[i];
        if (choice->taken || choice->planned)
            continue;
        choice->planned = choice->pressed = true;
        memcpy(answers->presses, choice->path, sizeof answers->presses);
        answers->presses[choice->path_length] = key_of_code(choice->code);
        answers->planned = choice->path_length + 1;
        return true;
    }
    return false;
}

/* The newest choices belong to the wait at hand. Those not yet taken come first; the others may
 * still be the way out. */
static uint32_t choose(struct answers *answers)
{
    for (int taken = 0; taken < 2; taken++) {
        for (size_t i = answers->choices.count; i-- > 0;) {
            struct choice *choice = &answers->choices.items[i];
            if (choice->taken == taken && !choice->pressed) {
                choice->pressed = true;
                return key_of_code(choice->code);
            }
        }
    }
    return answers->usual < COUNT_OF(usual_keys) ? usual_keys[answers->usual++] : KEY_NONE;
}

bool answers_press(struct answers *answers, struct system *system)
{
    if (answers->pressed == ANSWERS_MOST_PRESSES - 1)
        return false;
    uint32_t key =
        answers->pressed < answers->planned ? answers->presses[answers->pressed] : choose(answers);
    if (key == KEY_NONE)
        return false;
    answers->presses[answers->pressed++] = key;
    struct key_script script = {0};
    VEC_PUSH(answers->arena, &script.events, (struct key_event){.key = key});
    system->ops->press(system, &script);
    return true;
}

void answers_returned(struct answers *answers, const struct z80 *cpu, const struct label *routine)
{
    if (request_is(routine, "OS_KEY_HELD")) {
        answers->has_code = true;
        answers->code = cpu->a;
    }
}

void answers_first_visit(struct answers *answers, struct z80 *cpu,
                         const struct isa_instruction *instruction)
{
    uint8_t code = (uint8_t)instruction->values[0];
    if (instruction->mnemonic != ISA_CP || instruction->operands[0] != ISA_VALUE ||
        !answers->has_code || (cpu->a | LOWER_CASE_BIT) != (answers->code | LOWER_CASE_BIT) ||
        key_of_code(code) == KEY_NONE || answers->choices.count == ANSWERS_MOST_CHOICES)
        return;
    for (size_t i = 0; i < answers->choices.count; i++)
        if (answers->choices.items[i].address == cpu->pc)
            return;
    struct choice choice = {.address = cpu->pc, .code = code, .taken = cpu->a == code};
    choice.path_length = answers->pressed - (answers->pressed > 0 && answers->code != NO_KEY_CODE);
    memcpy(choice.path, answers->presses, sizeof choice.path);
    VEC_PUSH(answers->arena, &answers->choices, choice);
    z80_mark(cpu, cpu->pc, 1, Z80_WATCH_RUN);
}

void answers_visit(struct answers *answers, const struct z80 *cpu)
{
    for (size_t i = 0; i < answers->choices.count; i++) {
        struct choice *choice = &answers->choices.items[i];
        choice->taken |= choice->address == cpu->pc && choice->code == cpu->a;
    }
}
