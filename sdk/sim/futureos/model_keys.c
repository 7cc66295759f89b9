/* The model's keyboard routines. They read the matrix through the PPI, as the real ones do, so a
 * key script is paced in the same way for both. */
#include "sdk/sim/futureos/model.h"

enum {
    NO_KEY = 0xFF,
    TABLE_SPACING = 0x80,
    MODIFIER_ROW = CPC_KEY_SHIFT / 8,
    CAPS_ROW = CPC_KEY_CAPS_LOCK / 8,
    CAPS_LOCK_ON = 0x40,
    ROW_TIME = 14,
    FIRST_REPEAT = 0x1000, /* looks at the keyboard */
    LATER_REPEAT = 0x0200,
    WAIT_FOR_KEY = 0xFD38, /* in ROM C */
    /* Further steps, at addresses inside the real routines. */
    CAPS_RELEASE_STEP = OS_KEY_HELD_CAPS + 1,
    WAIT_FOR_KEY_STEP = WAIT_FOR_KEY + 1,
    REPEAT_STEP = OS_KEY_REPEAT + 1,
};

/* The English OS's code for each place in the matrix. Printable keys give their character, alone
 * or with SHIFT, unless they are listed here. */
/* clang-format off */
static const uint8_t special_codes[8 * CPC_KEY_ROWS] = {
    0xF0, 0xF3, 0xF1, '9',  '6',  '3',  0x0E, '.',
    0xF2, 0xA4, '7',  '8',  '5',  '1',  '2',  '0',
    0x7F, 0,    0x0E, 0,    '4',  0x7C, 0,    0x7E,
    [64] =
    0,    0,    0x03, 0,    0xE4, 0,    0x86, 0,
    0xF4, 0xF5, 0xF7, 0xF6, 0xEE, 0xEF, 0xFD, 0x10,
};

static const uint8_t control_codes[8 * CPC_KEY_ROWS] = {
    [16] =
    0,    0xC7, 0,    0xC5, 0,    0,    0xA1, 0,
    0xA5, 0xFE, 0x00, 0x10, 0xAC, 0xAB, 0xAE, 0xAD,
    0xB0, 0xB9, 0x0F, 0x09, 0x0C, 0x0B, 0x0D, 0xAF,
    0xB8, 0xB7, 0x15, 0x19, 0x08, 0x0A, 0x0E, 0x20,
    0xB6, 0xB5, 0x12, 0x14, 0x07, 0x06, 0x02, 0x16,
    0xB4, 0xB3, 0x05, 0x17, 0x13, 0x04, 0x03, 0x18,
    0xB1, 0xB2, 0,    0x11, 0,    0x01, 0,    0x1A,
};

static const uint8_t shift_control_codes[8 * CPC_KEY_ROWS] = {
    0,    0,    0,    0x8B, 0x8A, 0x8E, 0,    0x90,
    0,    0xA6, 0x87, 0x83, 0x8F, 0x8D, 0x8C, 0xE6,
    0xCF, 0xC4, 0,    0xC6, 0x85, 0,    0xD7, 0,
    0xE3, 0xE8, 0xED, 0x9A, 0xE7, 0xE6, 0xD6, 0x2E,
    0xBA, 0xF8, 0x99, 0x93, 0x96, 0x95, 0x97, 0x2C,
    0xEA, 0xA7, 0x9F, 0xE0, 0x92, 0x94, 0x98, 0x80,
    0xEB, 0xBF, 0x9C, 0x9E, 0x91, 0x1F, 0x1B, 0x76,
    0xBE, 0xBD, 0x1E, 0xE1, 0x9D, 0x1D, 0x1C, 0xCB,
    0xBB, 0xBC, 0,    0x9B, 0,    0x1A, 0,    0x7A,
    0,    0,    0,    0,    0,    0,    0,    0xCE,
};
/* clang-format on */

void model_keys_boot(struct z80 *cpu)
{
    for (unsigned place = 0; place < COUNT_OF(special_codes); place++) {
        const uint8_t codes[] = {
            (uint8_t)cpc_key_character(place, false),
            (uint8_t)(place == 47 ? ' ' : cpc_key_character(place, true)),
            control_codes[place],
            shift_control_codes[place],
        };
        for (unsigned table = 0; table < COUNT_OF(codes); table++)
            z80_poke(cpu, (uint16_t)(OS_KEY_CODES + TABLE_SPACING * table + place),
                     codes[table] ? codes[table] : special_codes[place]);
    }
}

uint8_t model_read_row(struct cpc *cpc, unsigned row)
{
    cpc->ppi.control = 0x92;
    cpc->ppi.psg_selected = 14;
    cpc->ppi.a = 0;
    cpc->ppi.c = (uint8_t)(0x40 | row);
    cpc->cpu.bc = (uint16_t)(0xF400 | cpc->ppi.c);
    cpc->cpu.de = 0xF6F4;
    model_spend(&cpc->cpu, ROW_TIME);
    return cpc_in(cpc, cpc->cpu.bc);
}

bool model_any_key(struct cpc *cpc)
{
    model_spend(&cpc->cpu, 39);
    for (unsigned row = 0; row < CPC_KEY_ROWS; row++)
        if (model_read_row(cpc, row) != 0xFF)
            return true;
    return false;
}

uint8_t model_read_joystick(struct cpc *cpc)
{
    /* For each bit of the result, the key that counts while the joystick is at rest. */
    static const uint8_t places[8] = {0, 2, 8, 1, 9, 6, 7, 13};
    uint8_t result = model_read_row(cpc, 9);
    uint8_t rows[2];
    model_spend(&cpc->cpu, 62);
    if (result != 0xFF)
        return result;
    rows[0] = model_read_row(cpc, 0);
    rows[1] = model_read_row(cpc, 1);
    for (unsigned bit = 0; bit < COUNT_OF(places); bit++)
        if (!(rows[places[bit] / 8] >> places[bit] % 8 & 1))
            result &= (uint8_t) ~(1U << bit);
    model_spend(&cpc->cpu, 81);
    return result;
}

static bool is_down(uint8_t row, unsigned place)
{
    return !(row >> place % 8 & 1);
}

/* Each row is read once: from the same place again, it would look like the program's next pass.
 * `caps_row` is that of CAPS LOCK if it has been read, or else -1. */
static uint8_t held_key(struct cpc *cpc, int caps_row)
{
    struct z80 *cpu = &cpc->cpu;
    cpu->ixl = model_read_row(cpc, MODIFIER_ROW);
    unsigned table = is_down(cpu->ixl, CPC_KEY_SHIFT) + 2U * is_down(cpu->ixl, CPC_KEY_CONTROL);
    model_spend(cpu, 67 + ROW_TIME);
    cpu->hl = 0xFF48;
    for (unsigned row = 0; row < CPC_KEY_ROWS; row++) {
        uint8_t bits = row == MODIFIER_ROW                ? cpu->ixl
                       : row == CAPS_ROW && caps_row >= 0 ? (uint8_t)caps_row
                                                          : model_read_row(cpc, row);
        for (unsigned place = 8 * row; bits != 0xFF && place < 8 * row + 8; place++) {
            if (!is_down(bits, place) || place == CPC_KEY_SHIFT || place == CPC_KEY_CONTROL ||
                place == CPC_KEY_CAPS_LOCK)
                continue;
            cpu->hl = (uint16_t)(OS_KEY_CODES + TABLE_SPACING * table + place);
            return z80_load(cpu, cpu->hl);
        }
    }
    return NO_KEY;
}

static void key_held(struct futureos_driver *driver, unsigned obeys_caps_lock)
{
    struct cpc *cpc = &driver->cpc;
    struct z80 *cpu = &cpc->cpu;
    int caps_row = obeys_caps_lock ? model_read_row(cpc, CAPS_ROW) : -1;
    if (obeys_caps_lock && is_down((uint8_t)caps_row, CPC_KEY_CAPS_LOCK)) {
        z80_store(cpu, OS_CAPS_LOCK, z80_load(cpu, OS_CAPS_LOCK) ^ CAPS_LOCK_ON);
        cpu->pc = CAPS_RELEASE_STEP;
        return;
    }
    cpu->a = held_key(cpc, caps_row);
    /* Published programs take a set sign flag for "a key, without SHIFT". */
    cpu->f = cpu->h == NO_KEY ? Z80_ZF | Z80_PF : cpu->l & Z80_SF;
    if (obeys_caps_lock && z80_load(cpu, OS_CAPS_LOCK) && cpu->a >= 'a' && cpu->a <= 'z')
        cpu->a -= 'a' - 'A';
    model_return(cpu, obeys_caps_lock ? 80 : 0);
}

static void wait_for_release(struct futureos_driver *driver, unsigned after_caps_lock)
{
    struct z80 *cpu = &driver->cpc.cpu;
    if (model_any_key(&driver->cpc))
        return;
    cpu->l = 0xFF;
    cpu->af = after_caps_lock ? 0x0044 : 0xFF6A;
    model_return(cpu, 6);
}

/* The real one calls OS_KEY_RELEASE and then OS_KEY_HELD, and gives the code plus 1. */
static void wait_for_key(struct futureos_driver *driver, unsigned released)
{
    struct cpc *cpc = &driver->cpc;
    struct z80 *cpu = &cpc->cpu;
    cpc_keyboard_expect(cpc, released ? CPC_LOOK_FOR_CODE : CPC_LOOK_FOR_RELEASE, 0);
    if (!released) {
        cpu->pc = model_any_key(cpc) ? WAIT_FOR_KEY : WAIT_FOR_KEY_STEP;
        return;
    }
    cpu->af = (uint16_t)((held_key(cpc, -1) + 1) << 8);
    cpu->ixh = OS_KEY_HELD >> 8;
    if (cpu->a)
        model_return(cpu, 0);
}

static void any_key(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    cpu->af = model_any_key(&driver->cpc) ? 0xFEBB : 0xFF6A;
    cpu->l = 0xFF;
    model_return(cpu, 0);
}

static void begin_repeat(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    cpu->hl = z80_load(cpu, OS_KEY_REPEATING) ? LATER_REPEAT : FIRST_REPEAT;
    cpu->pc = REPEAT_STEP;
    model_spend(cpu, 40);
}

static void step_repeat(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    bool is_held = model_any_key(&driver->cpc);
    (void)unused;
    model_spend(cpu, is_held ? 44 : 6);
    if (is_held && --cpu->hl)
        return;
    z80_store(cpu, OS_KEY_REPEATING, is_held ? 0xFF : 0);
    cpu->af = 0xFF6A;
    model_return(cpu, 0);
}

static void test_key(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    cpu->h |= 0x40;
    cpu->a = model_read_row(&driver->cpc, cpu->h) & cpu->l;
    cpu->f = Z80_HF | (cpu->a ? 0 : Z80_ZF);
    model_return(cpu, 37);
}

static void read_matrix(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    uint16_t target = cpu->hl;
    (void)unused;
    for (unsigned row = 0; row < CPC_KEY_ROWS; row++) {
        cpu->a = model_read_row(&driver->cpc, row);
        z80_store(cpu, (uint16_t)(target + row), cpu->a);
    }
    cpu->hl = (uint16_t)(target + CPC_KEY_ROWS - 1);
    cpu->f = 0xAC;
    model_return(cpu, 47);
}

static void read_joystick(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    cpu->a = model_read_joystick(&driver->cpc);
    cpu->f = cpu->a & Z80_SF;
    cpu->b = 0xFF;
    cpu->hl = 0xFFEF;
    model_return(cpu, 0);
}

/* The Grafpad 2 is a drawing tablet. None is fitted, so its ports read &FF. */
static void read_grafpad(struct futureos_driver *driver, unsigned with_position)
{
    struct z80 *cpu = &driver->cpc.cpu;
    cpu->af = with_position ? 0x03AC : 0x0050 | (cpu->f & Z80_CF);
    cpu->bc = 0xF9F7;
    if (with_position) {
        cpu->de = cpu->hl = 0xFFFF;
        cpu->bc2 = 0xF9FF;
    }
    model_return(cpu, with_position ? 69 : 25);
}

const struct model_routine model_key_routines[] = {
    {OS_ROM_A, OS_KEY_HELD, key_held, false},
    {OS_ROM_A, OS_KEY_HELD_CAPS, key_held, true},
    {OS_ROM_A, CAPS_RELEASE_STEP, wait_for_release, true},
    {OS_ROM_A, OS_KEY_RELEASE, wait_for_release, false},
    {OS_ROM_A, 0xC5FA, any_key, 0},
    {OS_ROM_A, OS_KEY_REPEAT, begin_repeat, 0},
    {OS_ROM_A, REPEAT_STEP, step_repeat, 0},
    {OS_ROM_A, OS_KEY_TEST, test_key, 0},
    {OS_ROM_A, 0xC585, read_matrix, 0},
    {OS_ROM_A, 0xFE6B, read_joystick, 0},
    {OS_ROM_C, WAIT_FOR_KEY, wait_for_key, false},
    {OS_ROM_C, WAIT_FOR_KEY_STEP, wait_for_key, true},
    {OS_ROM_D, 0xE714, read_grafpad, false}, /* T_GP2 */
    {OS_ROM_D, 0xE725, read_grafpad, true},  /* G_GP2 */
    {OS_ROM_D, 0xE750, read_grafpad, false}, /* K_GP2 */
    {0},
};
