/* The model's text engine. PR_ prints one character, STR_ a count of them and TERM_ a text with
 * control codes, each in nine styles.
 *
 * As on the real OS, TERM_ calls a code's handler through a table in RAM, so a program can put
 * a handler of its own there. It gets the rest of the text in DE and gives it back in HL.
 * Registers end as the real routines leave them,
 * wherever that is simple to say. */
#include "sdk/sim/font.h"
#include "sdk/sim/futureos/model.h"

enum style { NORMAL, INVERSE, ITALIC, UNDERLINED, STRUCK, GG, BB, RR, GB, STYLES };

enum {
    PIXEL_LINE = 0x800,
    SCREEN_END = OS_SCREEN + PIXEL_LINE,
    CODES = 32,
    CODE_TIME = 32,
};

/* Microseconds for a character of a text. */
static const uint16_t character_times[STYLES] = {104, 112, 116, 102, 103, 217, 217, 295, 185};

static unsigned cell_width(enum style style)
{
    return style >= GG ? 2 : 1;
}

static uint8_t mode_2_line(uint8_t bits, unsigned line, enum style style, uint8_t ink)
{
    switch (style) {
    case INVERSE: return bits ^ ink;
    case ITALIC: return (uint8_t)(line < 3 ? bits >> 1 : line > 4 ? bits << 1 : bits);
    case UNDERLINED: return line == 7 ? ink : bits;
    case STRUCK: return line == 3 ? ink : bits;
    default: return bits;
    }
}

static uint16_t glyph_of(uint8_t character)
{
    return (uint16_t)(FONT_ADDRESS + FONT_GLYPH_SIZE * character);
}

/* `ink` is what the mode 2 styles draw their bars with. */
static void draw_glyph(struct z80 *cpu, uint16_t cell, uint8_t character, enum style style,
                       uint8_t ink)
{
    /* What a nibble is multiplied by for its pen, on the left and on the right. */
    static const uint8_t pens[STYLES][2] = {
        [GG] = {16, 16}, [BB] = {1, 1}, [RR] = {17, 17}, [GB] = {16, 1}};
    for (unsigned line = 0; line < FONT_GLYPH_SIZE; line++, cell += PIXEL_LINE) {
        uint8_t bits = z80_load(cpu, (uint16_t)(glyph_of(character) + line));
        if (cell_width(style) == 1) {
            z80_store(cpu, cell, mode_2_line(bits, line, style, ink));
        } else {
            z80_store(cpu, cell, (uint8_t)((bits >> 4) * pens[style][0]));
            z80_store(cpu, (uint16_t)(cell + 1), (uint8_t)((bits & 15) * pens[style][1]));
        }
    }
}

static uint16_t cursor(struct z80 *cpu)
{
    return z80_load_word(cpu, OS_C_POS);
}

static void set_cursor(struct z80 *cpu, unsigned address)
{
    z80_store_word(cpu, OS_C_POS, (uint16_t)address);
}

/* Leaves the ends of the glyph and of the cell in two register pairs. */
static void print(struct z80 *cpu, uint8_t character, enum style style, uint8_t ink, uint16_t *de,
                  uint16_t *hl)
{
    bool wide = cell_width(style) == 2;
    uint16_t cell = (uint16_t)(cursor(cpu) + cell_width(style));
    if (cell == SCREEN_END)
        cell = OS_SCREEN;
    set_cursor(cpu, cell);
    draw_glyph(cpu, cell, character, style, ink);
    *(wide ? hl : de) = (uint16_t)(cell + 7 * PIXEL_LINE + wide);
    *(wide ? de : hl) = (uint16_t)(glyph_of(character) + 7);
}

void model_print(struct z80 *cpu, uint8_t character, bool inverse)
{
    print(cpu, character, inverse ? INVERSE : NORMAL, 0xFF, &cpu->de2, &cpu->hl2);
    model_spend(cpu, character_times[NORMAL]);
}

static void begin_pr(struct futureos_driver *driver, unsigned style)
{
    struct z80 *cpu = &driver->cpc.cpu;
    print(cpu, cpu->l, style, 0xFF, &cpu->de, &cpu->hl);
    cpu->af = 0x0044;
    cpu->b = style >= GG ? 7 : 8;
    if (style >= GG || style == INVERSE)
        cpu->c = 0xFF;
    model_return(cpu, character_times[style] - 9U);
}

static void begin_str(struct futureos_driver *driver, unsigned style)
{
    struct z80 *cpu = &driver->cpc.cpu;
    cpu->c--; /* with no borrow from B */
    cpu->bc2 = style >= GG ? 0x07FF : style == INVERSE ? 0x08FF : 0x0800;
    cpu->pc = (uint16_t)(MODEL_STR_STEP + style);
    model_spend(cpu, 8);
}

static void step_str(struct z80 *cpu, enum style style)
{
    if (cpu->bc == 0) {
        cpu->af = 0x0040;
        model_return(cpu, 7);
        return;
    }
    cpu->bc--;
    print(cpu, z80_load(cpu, cpu->hl++), style, 0xFF, &cpu->de2, &cpu->hl2);
    model_spend(cpu, character_times[style] - 2U);
}

/* The ink is kept in C', which is how code 29 comes to spoil it. */
static void choose_style(struct z80 *cpu, enum style style)
{
    bool needs_ink = style != NORMAL && style != ITALIC;
    cpu->bc2 = (uint16_t)((style >= GG ? 0x0700 : 0x0800) | (needs_ink ? 0xFF : cpu->bc2 & 0xFF));
    cpu->pc = (uint16_t)(MODEL_TERM_STEP + style);
}

static void begin_term(struct futureos_driver *driver, unsigned style)
{
    struct z80 *cpu = &driver->cpc.cpu;
    cpu->de = cpu->hl;
    choose_style(cpu, style);
    model_spend(cpu, 4);
}

static void step_term(struct z80 *cpu, enum style style)
{
    uint8_t character = z80_load(cpu, cpu->de++);
    if (character >= CODES) {
        print(cpu, character, style, (uint8_t)cpu->bc2, &cpu->de2, &cpu->hl2);
        model_spend(cpu, character_times[style]);
        return;
    }
    unsigned table = style >= GG ? OS_CODES_MODE_1 : OS_CODES_MODE_2;
    cpu->hl = z80_load_word(cpu, (uint16_t)(table + 2U * character));
    cpu->af = (uint16_t)(cpu->l << 8);
    cpu->pc = (uint16_t)(MODEL_TERM_RESUME + style);
    z80_call(cpu, cpu->hl);
    model_spend(cpu, CODE_TIME - 4);
}

static void resume_term(struct z80 *cpu, enum style style)
{
    cpu->de = cpu->hl;
    cpu->pc = (uint16_t)(MODEL_TERM_STEP + style);
}

static uint8_t parameter(struct z80 *cpu)
{
    return z80_load(cpu, cpu->de++);
}

static uint16_t word_parameter(struct z80 *cpu)
{
    uint8_t low = parameter(cpu);
    return (uint16_t)(low | parameter(cpu) << 8);
}

/* These return the microseconds that they take. */

static unsigned draw_column(struct z80 *cpu, unsigned stride)
{
    cpu->bc = parameter(cpu);
    unsigned count = cpu->bc ? cpu->bc : 256;
    uint8_t character = parameter(cpu);
    uint16_t top = (uint16_t)(cursor(cpu) + 1);
    set_cursor(cpu, top);
    for (unsigned i = 0; i < count; i++)
        draw_glyph(cpu, (uint16_t)(top + i * stride), character, NORMAL, 0);
    z80_store_word(cpu, OS_REG16_9, (uint16_t)(top + 6 * PIXEL_LINE));
    return 252 + 72 * count;
}

static unsigned draw_run(struct z80 *cpu)
{
    unsigned count = word_parameter(cpu);
    uint8_t character = parameter(cpu);
    unsigned pairs = count / 2;
    unsigned end = (uint16_t)(cursor(cpu) + count);
    unsigned time = count % 2 * 107;
    if (count % 2)
        print(cpu, character, NORMAL, 0, &cpu->de2, &cpu->hl2);
    z80_store_word(cpu, OS_REG16_8, (uint16_t)(cpu->sp - 2));
    z80_store_word(cpu, OS_REG16_9, (uint16_t)pairs);
    cpu->bc = (uint16_t)pairs;
    if (end >= SCREEN_END) {
        set_cursor(cpu, OS_SCREEN - 1);
        return time + 79;
    }
    for (unsigned i = 0; i < 2 * pairs; i++)
        draw_glyph(cpu, (uint16_t)(end - i), character, NORMAL, 0);
    set_cursor(cpu, end);
    z80_store_word(cpu, OS_REG16_7, (uint16_t)(end + 1));
    cpu->bc = 0;
    return time + 259 + 88 * pairs;
}

/* Returns the byte of the last pixel. */
static uint8_t draw_large_glyph(struct z80 *cpu, unsigned corner, uint8_t character)
{
    unsigned width = (uint8_t)(z80_load(cpu, OS_ROW_WIDTH) - 8) + 8U;
    uint8_t pixel = 0;
    for (unsigned row = 0; row < FONT_GLYPH_SIZE; row++) {
        unsigned bits = z80_load(cpu, (uint16_t)(glyph_of(character) + row));
        for (unsigned column = 0; column < 8; column++) {
            pixel = bits << column & 0x80 ? 0xFF : 0;
            for (unsigned line = 0; line < 8; line++)
                z80_store(cpu, (uint16_t)(corner + row * width + column + line * PIXEL_LINE),
                          pixel);
        }
    }
    return pixel;
}

static void print_large(struct z80 *cpu, uint8_t character)
{
    cpu->bc2 = (uint16_t)(0x0800 | draw_large_glyph(cpu, cursor(cpu) + 1U, character));
    cpu->bc = 0;
    cpu->iyl = 0;
    cpu->hl2 = cursor(cpu);
}

/* The character in L, with the cursor left where it is. */
static void begin_large(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    print_large(cpu, cpu->l);
    cpu->af = 0xFE42;
    cpu->de = (uint16_t)(cursor(cpu) + 0x1C8);
    cpu->hl = (uint16_t)(glyph_of(cpu->l) + 7);
    model_return(cpu, 4033);
}

static unsigned draw_large(struct z80 *cpu)
{
    uint8_t given = parameter(cpu);
    unsigned count = given ? given : 256;
    for (unsigned i = 0; i < count; i++) {
        print_large(cpu, parameter(cpu));
        set_cursor(cpu, cursor(cpu) + 8U);
    }
    cpu->af2 = 0xFE40;
    return 4070 * count;
}

static unsigned start_row(struct z80 *cpu, unsigned cell, unsigned rows_down)
{
    unsigned width = z80_load(cpu, OS_ROW_WIDTH);
    unsigned row = width ? (cursor(cpu) + cell) % (0x10000 - OS_SCREEN) / width : 0;
    set_cursor(cpu, OS_SCREEN - cell + (uint8_t)(row + rows_down) * width);
    cpu->b = 0;
    return 315;
}

static unsigned locate(struct z80 *cpu, unsigned cell, unsigned width)
{
    unsigned row = parameter(cpu);
    unsigned column = parameter(cpu);
    set_cursor(cpu, OS_SCREEN - cell + width * row + cell * column);
    cpu->bc = (uint16_t)(OS_SCREEN - cell + cell * column);
    return 33;
}

static unsigned move_cursor(struct z80 *cpu, unsigned code, unsigned cell)
{
    unsigned from = cursor(cpu);
    unsigned to = OS_SCREEN - cell;
    if (code == 6) {
        to = (from & 0xFF00) | ((from + 1) & 0xFF);
    } else if (code == 8) {
        unsigned count = parameter(cpu);
        to = from + (cell == 1 ? count : (uint8_t)(count << 1 | count >> 7));
    } else if (code == 9) {
        to = (from + cell) | 7 * cell;
    } else if (code == 10) {
        to = from + z80_load(cpu, OS_ROW_WIDTH);
    }
    set_cursor(cpu, to);
    return 13;
}

static unsigned clear_screen(struct z80 *cpu)
{
    model_clear_screen(cpu);
    cpu->bc = 0;
    cpu->ix = 0xC017;
    cpu->hl2 = (uint16_t)(cpu->sp - 6);
    return 33120;
}

/* The codes that go on with the text in the same style. */
static unsigned obey(struct cpc *cpc, unsigned code, unsigned cell)
{
    struct z80 *cpu = &cpc->cpu;
    switch (code) {
    case 1:
    case 2:
        cpu->bc = (uint16_t)(CPC_PORT_GATE_ARRAY | (code == 1 ? 0x84 : 0x80) | (3 - cell));
        cpc_out(cpc, cpu->bc, cpu->c);
        return 7;
    case 3:
        cpu->b = CPC_PORT_GATE_ARRAY >> 8;
        cpc_out(cpc, cpu->bc, parameter(cpu) | OS_BASE_RAM);
        return 12;
    case 4:
    case 5: return cell == 1 ? draw_column(cpu, code == 4 ? 80 : 64) : 0;
    case 7: return cell == 1 ? draw_run(cpu) : 0;
    case 6:
    case 8:
    case 9:
    case 10:
    case 12: return move_cursor(cpu, code, cell);
    case 11: return clear_screen(cpu);
    case 13:
    case 14: return start_row(cpu, cell, code - 13);
    case 15: cpu->de = word_parameter(cpu); return 7;
    case 29: return draw_large(cpu);
    case 30:
    case 31: return locate(cpu, cell, code == 30 ? 64 : 80);
    default: return 0;
    }
}

/* What a code is about to do to the real OS, or NULL if it is safe. */
static const char *disaster(struct z80 *cpu, unsigned code, unsigned cell)
{
    if (code == 7 && cell == 1 && z80_peek_word(cpu, cpu->de) < 2)
        return "control code 7 with a count of 0 or 1 overwrites all memory and crashes";
    if ((code == 4 || code == 5) && cell == 1 && cursor(cpu) == SCREEN_END - 1)
        return "control codes 4 and 5 crash when C_POS is &C7FF";
    return NULL;
}

static void handle_code(struct futureos_driver *driver, unsigned code, unsigned cell)
{
    struct z80 *cpu = &driver->cpc.cpu;
    unsigned styles = cell == 1 ? GG : STYLES - GG;
    const char *failure = disaster(cpu, code, cell);
    if (failure) {
        driver_stop(driver, STOP_FAILED, failure);
        return;
    }
    model_return(cpu, 4 + obey(&driver->cpc, code, cell));
    cpu->hl = cpu->de;
    if (code == 0 || code == 26) {
        cpu->hl = 0xD499;
        z80_return(cpu);
    } else if (code >= 16 && code < 16 + styles) {
        choose_style(cpu, (cell == 1 ? NORMAL : GG) + code - 16);
    }
}

void model_text_step(struct futureos_driver *driver)
{
    struct z80 *cpu = &driver->cpc.cpu;
    unsigned style = cpu->pc % 16;
    if (cpu->pc < MODEL_TERM_STEP)
        handle_code(driver, (cpu->pc - MODEL_CODES_MODE_2) % CODES,
                    cpu->pc < MODEL_CODES_MODE_1 ? 1 : 2);
    else if (style >= STYLES)
        model_stop(driver, STOP_NOT_MODELLED, "is not in the model of FutureOS");
    else if (cpu->pc < MODEL_STR_STEP)
        step_term(cpu, style);
    else if (cpu->pc < MODEL_TERM_RESUME)
        step_str(cpu, style);
    else
        resume_term(cpu, style);
}

void model_text_boot(struct z80 *cpu)
{
    for (unsigned code = 0; code < CODES; code++) {
        z80_poke_word(cpu, (uint16_t)(OS_CODES_MODE_2 + 2 * code),
                      (uint16_t)(MODEL_CODES_MODE_2 + code));
        z80_poke_word(cpu, (uint16_t)(OS_CODES_MODE_1 + 2 * code),
                      (uint16_t)(MODEL_CODES_MODE_1 + code));
    }
    z80_poke_word(cpu, OS_C_POS, OS_SCREEN - 1);
}

#define STYLE(style, term, str, pr)                                                                \
    {OS_ROM_A, term, begin_term, style}, {OS_ROM_A, str, begin_str, style},                        \
    {                                                                                              \
        OS_ROM_A, pr, begin_pr, style                                                              \
    }

const struct model_routine model_text_routines[] = {
    STYLE(NORMAL, 0xD48C, 0xCCE0, 0xC9BD),
    STYLE(INVERSE, 0xD358, 0xD1C2, 0xD064),
    STYLE(ITALIC, 0xD3C0, 0xD22A, 0xD0BA),
    STYLE(UNDERLINED, 0xD42C, 0xD296, 0xD113),
    STYLE(STRUCK, 0xD2F7, 0xD161, 0xD016),
    STYLE(GG, 0xCE80, 0xCB50, 0xC84B),
    STYLE(BB, 0xCD4C, 0xCA1C, 0xC7B3),
    STYLE(RR, 0xCF2A, 0xCBFA, 0xC8E3),
    STYLE(GB, 0xCDF6, 0xCAC6, 0xC73B),
    {OS_ROM_A, 0xFE68, begin_large, 0},
    {0},
};
