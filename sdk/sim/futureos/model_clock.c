/* The model's conversions of digits, and its display and editor for time and date. The large
 * digits are made from our font, so only their places are those of the real OS. */
#include "sdk/sim/font.h"
#include "sdk/sim/futureos/model.h"

enum {
    DIGITS = 6,
    DIGIT_WIDTH = 3,
    DIGIT_TOP = 3,
    DIGIT_FRAME = 0xC00003,
    EDITOR_SPACING = 4,
    EDITOR_ROW = 64,
    ESC_ROW = 8,
    ESC_BIT = 4,
    ZEEZ = 0xFE94,
    ZEED = 0xFE97,
    /* Further steps, at addresses inside the jumps that stand there in the real ROM. */
    EDITOR_RELEASE_STEP = ZEEZ + 1,
    EDITOR_KEY_STEP = ZEEZ + 2,
};

/* The time is kept from the seconds up, and the date from the day up. */
enum direction { TIME, DATE };

void model_clock_boot(struct z80 *cpu)
{
    /* The moment that the 2024 ROMs give when no clock is fitted. */
    z80_poke(cpu, OS_UHR_SEK, 0x36);
    z80_poke(cpu, OS_UHR_MIN, 0x27);
    z80_poke(cpu, OS_UHR_STU, 0x18);
    z80_poke(cpu, OS_UHR_TAG, 0x20);
    z80_poke(cpu, OS_UHR_MON, 0x06);
    z80_poke(cpu, OS_UHR_JAR, 0x24);
}

static unsigned hex_digit(uint8_t character)
{
    return (character >= '0' && character <= '9' ? character : character + 9U) & 15;
}

static void read_hex(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    cpu->b = (uint8_t)(hex_digit(cpu->l) << 4);
    cpu->a = (uint8_t)(cpu->b | hex_digit(cpu->h));
    cpu->f = (cpu->a & Z80_SF) | (cpu->a ? 0 : Z80_ZF);
    model_return(cpu, 32);
}

/* A as two digits at DE, which is left on the second. */
static void write_hex(struct futureos_driver *driver, unsigned unused)
{
    static const char digits[] = "0123456789ABCDEF";
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    cpu->bc = (uint16_t)(cpu->a << 8 | 0x0F);
    z80_store(cpu, cpu->de++, (uint8_t)digits[cpu->b >> 4]);
    cpu->af = (uint16_t)(digits[cpu->b & 15] << 8);
    z80_store(cpu, cpu->de, cpu->a);
    model_return(cpu, 33);
}

/* Two probes for clock chips, of which none is fitted. */
static void look_for_clock(struct futureos_driver *driver, unsigned any_kind)
{
    struct z80 *cpu = &driver->cpc.cpu;
    cpu->af = any_kind ? 0x0054 : 0xFF82;
    cpu->bc = any_kind ? 0xFD4F : 0xFD14;
    if (any_kind) {
        cpu->de = 0xBB88;
        cpu->hl = OS_UHR_JAR + 1;
    }
    model_return(cpu, any_kind ? 155 : 31);
}

/* In these two only the low bytes of the pointers move. */

static void unpack(struct futureos_driver *driver, unsigned direction)
{
    struct z80 *cpu = &driver->cpc.cpu;
    for (unsigned i = 0; i < DIGITS / 2; i++) {
        cpu->bc = z80_load(cpu, cpu->hl);
        cpu->l += direction == DATE ? 1 : -1;
        z80_store(cpu, cpu->de, cpu->c >> 4);
        cpu->e++;
        cpu->a = cpu->c & 15;
        z80_store(cpu, cpu->de, cpu->a);
        cpu->e++;
    }
    cpu->f = Z80_HF;
    model_return(cpu, 76);
}

static void pack(struct futureos_driver *driver, unsigned direction)
{
    struct z80 *cpu = &driver->cpc.cpu;
    for (unsigned i = 0; i < DIGITS / 2; i++) {
        uint8_t tens = z80_load(cpu, cpu->de);
        cpu->e++;
        cpu->bc = (uint8_t)(tens << 4 | tens >> 4);
        cpu->a = cpu->c | z80_load(cpu, cpu->de);
        cpu->e++;
        z80_store(cpu, cpu->hl, cpu->a);
        cpu->l += direction == DATE ? 1 : -1;
    }
    cpu->f = Z80_HF;
    model_return(cpu, 64);
}

/* Twice the font's size, in a frame. Like the real one it is a picture, and no text. */
static uint16_t draw_digit(struct cpc *cpc, unsigned address, unsigned digit)
{
    const uint8_t *glyph = cpc->lower_rom.bytes + FONT_ADDRESS +
                           (size_t)FONT_GLYPH_SIZE * (digit < 10 ? '0' + digit : '?');
    uint8_t pixels[ICON_LINES - 2][DIGIT_WIDTH];
    for (unsigned line = 0; line < COUNT_OF(pixels); line++) {
        unsigned row = (line - DIGIT_TOP) / 2;
        uint32_t bits = DIGIT_FRAME;
        for (unsigned x = 0; x < 8 && row < FONT_GLYPH_SIZE; x++)
            bits |= (glyph[row] >> x & 1U) * 0x30 << 2 * x;
        for (unsigned i = 0; i < DIGIT_WIDTH; i++)
            pixels[line][i] = (uint8_t)(bits >> 8 * (DIGIT_WIDTH - 1 - i));
    }
    return model_draw_icon(&cpc->cpu, (uint16_t)address, DIGIT_WIDTH, (const uint8_t *)pixels);
}

static void show_clock(struct futureos_driver *driver, unsigned count)
{
    static const struct {
        uint16_t variable, address;
    } fields[] = {
        {OS_UHR_SEK, 0xE295}, {OS_UHR_MIN, 0xE28E}, {OS_UHR_STU, 0xE287},
        {OS_UHR_TAG, 0xE29D}, {OS_UHR_MON, 0xE2A4}, {OS_UHR_JAR, 0xE2AB},
    };
    struct z80 *cpu = &driver->cpc.cpu;
    for (unsigned i = count; i-- > 0;) {
        cpu->ixh = z80_load(cpu, fields[i].variable);
        draw_digit(&driver->cpc, fields[i].address, cpu->ixh >> 4U);
        cpu->de = draw_digit(&driver->cpc, fields[i].address + DIGIT_WIDTH, cpu->ixh & 15U);
    }
    cpu->af = 0xFF42;
    cpu->bc = 0x0C00;
    cpu->hl = 0xDF3B;
    model_return(cpu, 1587 * count);
}

/* The editor keeps the digit's number in REG08_0, whether it is a date in REG08_1, the digit's
 * place on the screen in REG16_0 and the digits' address in REG16_1. */

static uint16_t digit_address(struct z80 *cpu, unsigned number)
{
    unsigned digits = z80_load_word(cpu, OS_REG16_1);
    return (uint16_t)((digits & 0xFF00) | ((digits + number) & 0xFF));
}

/* Arrows above and below the chosen digit, or blanks. */
static void draw_markers(struct z80 *cpu, bool shown)
{
    static const uint8_t arrow[8] = {0, 0xFF, 0x7E, 0x7E, 0x3C, 0x3C, 0x18, 0};
    unsigned middle = z80_load_word(cpu, OS_REG16_0) + 1U;
    for (unsigned line = 0; line < 8; line++) {
        z80_store(cpu, (uint16_t)(middle - EDITOR_ROW + 0x800 * line), shown ? arrow[line] : 0);
        z80_store(cpu, (uint16_t)(middle + 3 * EDITOR_ROW + 0x800 * line),
                  shown ? arrow[7 - line] : 0);
    }
    z80_store_word(cpu, OS_C_POS, (uint16_t)(middle + 3 * EDITOR_ROW));
}

static void begin_editing(struct futureos_driver *driver, unsigned direction)
{
    struct z80 *cpu = &driver->cpc.cpu;
    uint16_t corner = z80_load_word(cpu, OS_C_POS);
    z80_store(cpu, OS_REG08_0, 0);
    z80_store(cpu, OS_REG08_1, direction == DATE ? 0xFF : 0);
    z80_store_word(cpu, OS_REG16_0, corner);
    z80_store_word(cpu, OS_REG16_1, cpu->hl);
    z80_store_word(cpu, OS_REG16_2, direction == DATE ? 0xEF16 : 0xC052);
    for (unsigned i = 0; i < DIGITS; i++)
        draw_digit(&driver->cpc, corner + EDITOR_SPACING * i, z80_load(cpu, digit_address(cpu, i)));
    draw_markers(cpu, true);
    cpu->af2 = 0x0080;
    cpu->bc2 = 0x0C00;
    cpu->de2 = EDITOR_SPACING;
    cpu->hl2 = (uint16_t)(corner + EDITOR_SPACING * DIGITS);
    cpu->hl = 0xFFEF;
    cpu->ix = 0xDAE5;
    cpu->pc = EDITOR_RELEASE_STEP;
    model_spend(cpu, 5500);
}

static void await_release(struct futureos_driver *driver, unsigned unused)
{
    (void)unused;
    if (!model_any_key(&driver->cpc))
        driver->cpc.cpu.pc = EDITOR_KEY_STEP;
}

static void change_digit(struct cpc *cpc, bool up)
{
    static const uint8_t highest[2][DIGITS] = {
        [TIME] = {2, 9, 5, 9, 5, 9}, [DATE] = {3, 9, 1, 9, 9, 9}};
    struct z80 *cpu = &cpc->cpu;
    unsigned number = z80_load(cpu, OS_REG08_0) % DIGITS;
    unsigned most = highest[z80_load(cpu, OS_REG08_1) ? DATE : TIME][number];
    unsigned digit = z80_load(cpu, digit_address(cpu, number));
    if (up)
        digit = digit >= most ? 0 : digit + 1;
    else
        digit = digit == 0 ? most : digit - 1;
    z80_store(cpu, digit_address(cpu, number), (uint8_t)digit);
    draw_digit(cpc, z80_load_word(cpu, OS_REG16_0), digit);
}

static void choose_digit(struct z80 *cpu, bool right)
{
    unsigned old = z80_load(cpu, OS_REG08_0);
    unsigned number = (old + (right ? 1 : DIGITS - 1)) % DIGITS;
    draw_markers(cpu, false);
    z80_store(cpu, OS_REG08_0, (uint8_t)number);
    z80_store_word(cpu, OS_REG16_0,
                   (uint16_t)(z80_load_word(cpu, OS_REG16_0) + EDITOR_SPACING * (number - old)));
    draw_markers(cpu, true);
}

static void edit(struct futureos_driver *driver, unsigned unused)
{
    struct cpc *cpc = &driver->cpc;
    struct z80 *cpu = &cpc->cpu;
    unsigned keys = ~(unsigned)model_read_joystick(cpc);
    bool escaped = !(model_read_row(cpc, ESC_ROW) & ESC_BIT);
    (void)unused;
    if (escaped || keys & JOY_FIRE) {
        cpu->af = escaped ? 0x0054 : 0x7FA8;
        model_return(cpu, 0);
    } else if (keys & (JOY_UP | JOY_DOWN)) {
        change_digit(cpc, keys & JOY_UP);
        cpu->pc = EDITOR_RELEASE_STEP;
    } else if (keys & (JOY_LEFT | JOY_RIGHT)) {
        choose_digit(cpu, keys & JOY_RIGHT);
        cpu->pc = EDITOR_RELEASE_STEP;
    }
}

const struct model_routine model_clock_routines[] = {
    {OS_ROM_A, 0xD58A, write_hex, 0},
    {OS_ROM_A, 0xFE47, look_for_clock, true},
    {OS_ROM_A, 0xFE4D, look_for_clock, false},
    {OS_ROM_D, 0xFE7F, read_hex, 0},   /* CC2ND */
    {OS_ROM_D, 0xFE88, unpack, TIME},  /* Z_D2Z */
    {OS_ROM_D, 0xFE8B, pack, TIME},    /* Z_Z2D */
    {OS_ROM_D, 0xFE8E, unpack, DATE},  /* Z_D2J */
    {OS_ROM_D, 0xFE91, pack, DATE},    /* Z_J2D */
    {OS_ROM_D, 0xE35C, show_clock, 6}, /* DS_ZD */
    {OS_ROM_D, 0xE39E, show_clock, 5}, /* DS_YD */
    {OS_ROM_D, 0xE3E0, show_clock, 4}, /* DS_XD */
    {OS_ROM_D, 0xE422, show_clock, 3}, /* DS_WD */
    {OS_ROM_D, 0xE464, show_clock, 2}, /* DS_VD */
    {OS_ROM_D, 0xE4A6, show_clock, 1}, /* DS_UD */
    {OS_ROM_D, ZEEZ, begin_editing, TIME},
    {OS_ROM_D, ZEED, begin_editing, DATE},
    {OS_ROM_D, EDITOR_RELEASE_STEP, await_release, 0},
    {OS_ROM_D, EDITOR_KEY_STEP, edit, 0},
    {0},
};
