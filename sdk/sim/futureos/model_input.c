/* The model's prompt for a word of four hexadecimal digits. The word grows in DE', and C' counts
 * its digits. */
#include "core/text.h"
#include "sdk/sim/futureos/model.h"

enum {
    READ_WORD = 0xC38A,
    /* Further steps, at addresses inside the real routine. */
    RELEASE_STEP = READ_WORD + 1,
    KEY_STEP = READ_WORD + 2,
    DIGITS = 4,
    EMPTY_PLACE = 0xE9, /* a square */
    FIRST_DIGIT_ROW = 4,
    RETURN_KEY = 18,
    ESC_KEY = 66,
    DEL_KEY = 79,
};

static void move_cursor(struct z80 *cpu, int cells)
{
    z80_store_word(cpu, OS_C_POS, (uint16_t)(z80_load_word(cpu, OS_C_POS) + cells));
}

static void begin(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    uint16_t start = z80_load_word(cpu, OS_C_POS);
    (void)unused;
    for (unsigned i = 0; i < DIGITS; i++)
        model_print(cpu, EMPTY_PLACE, true);
    z80_store_word(cpu, OS_C_POS, start);
    cpu->bc2 = 0x0800;
    cpu->hl = 0x4204;
    cpu->pc = KEY_STEP;
}

static void await_release(struct futureos_driver *driver, unsigned unused)
{
    (void)unused;
    if (!model_any_key(&driver->cpc))
        driver->cpc.cpu.pc = KEY_STEP;
}

/* The first key that is down in the rows from `first` on, or -1. */
static int find_key(struct cpc *cpc, unsigned first)
{
    for (unsigned row = first; row < CPC_KEY_ROWS; row++) {
        unsigned bits = model_read_row(cpc, row);
        for (unsigned place = 8 * row; place < 8 * row + 8; place++)
            if (!(bits >> place % 8 & 1) && place != CPC_KEY_SHIFT && place != CPC_KEY_CONTROL)
                return (int)place;
    }
    return -1;
}

static void take_key(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    unsigned count = cpu->bc2 & 0xFF;
    uint16_t word = cpu->de2;
    int key = find_key(&driver->cpc, count == DIGITS ? RETURN_KEY / 8 : FIRST_DIGIT_ROW);
    char character = (char)(key < 0 ? 0 : cpc_key_character((unsigned)key, false));
    (void)unused;
    if (key == (count == DIGITS ? RETURN_KEY : ESC_KEY)) {
        cpu->af = key == RETURN_KEY ? 0x0045 : 0x0044;
        model_return(cpu, 0);
    } else if (key == DEL_KEY && count > 0) {
        move_cursor(cpu, -1);
        model_print(cpu, EMPTY_PLACE, false);
        move_cursor(cpu, -1);
        cpu->de2 = word >> 4;
        cpu->bc2--;
        cpu->pc = RELEASE_STEP;
    } else if (count < DIGITS && text_digit(character) >= 0) {
        cpu->iyl = (uint8_t)text_digit(character);
        model_print(cpu, (uint8_t)text_upper(character), false);
        cpu->de2 = (uint16_t)(word << 4 | cpu->iyl);
        cpu->bc2++;
        cpu->pc = RELEASE_STEP;
    }
}

const struct model_routine model_input_routines[] = {
    {OS_ROM_A, READ_WORD, begin, 0},
    {OS_ROM_A, RELEASE_STEP, await_release, 0},
    {OS_ROM_A, KEY_STEP, take_key, 0},
    {0},
};
