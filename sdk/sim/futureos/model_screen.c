/* The model's screen formats, fills, copies and icons. */
#include "sdk/sim/font.h"
#include "sdk/sim/futureos/model.h"

enum {
    PIXEL_LINE = 0x800,
    SCREEN_SIZE = 0x4000,
    FILE_AREA = OS_SCREEN + 14 * 64,
    FILE_AREA_SIZE = 18 * 64,
    WIDEST_ICON = 6,
};

static const struct format {
    uint8_t width, rows, hsync, vsync;
} formats[] = {
    [FORMAT_64_BY_32] = {64, 32, 42, 34},
    [FORMAT_80_BY_25] = {80, 25, 46, 30},
    [FORMAT_68_BY_30] = {68, 30, 43, 34},
};

static void write_crtc(struct cpc *cpc, uint8_t number, unsigned value)
{
    cpc_out(cpc, CPC_PORT_CRTC_SELECT, number);
    cpc_out(cpc, CPC_PORT_CRTC_WRITE, (uint8_t)value);
}

void model_set_format(struct cpc *cpc, enum screen_format format)
{
    write_crtc(cpc, 1, formats[format].width / 2U);
    write_crtc(cpc, 2, formats[format].hsync);
    write_crtc(cpc, 4, 38);
    write_crtc(cpc, 6, formats[format].rows);
    write_crtc(cpc, 7, formats[format].vsync);
}

static void set_format(struct futureos_driver *driver, unsigned format)
{
    struct z80 *cpu = &driver->cpc.cpu;
    model_set_format(&driver->cpc, format);
    z80_store(cpu, OS_ROW_WIDTH, formats[format].width);
    z80_store(cpu, OS_ROW_COUNT, formats[format].rows);
    cpu->f = 0xA8;
    cpu->bc = CPC_PORT_CRTC_WRITE | 7;
    cpu->de = (uint16_t)(formats[format].rows << 8 | formats[format].vsync);
    if (format == FORMAT_64_BY_32)
        cpu->hl = 0x2607;
    if (format == FORMAT_80_BY_25)
        cpu->a = formats[format].hsync;
    model_return(cpu, 76);
}

/* The real fills push their words, from the end down, and so must keep interrupts out. */
static void fill(struct z80 *cpu, unsigned start, unsigned size, uint16_t word)
{
    model_disable_interrupts(cpu);
    for (unsigned offset = 0; offset < size; offset++)
        z80_store(cpu, (uint16_t)(start + offset), (uint8_t)(offset % 2 ? word >> 8 : word));
}

void model_clear_screen(struct z80 *cpu)
{
    fill(cpu, OS_SCREEN, SCREEN_SIZE, 0);
}

void model_clear_file_area(struct z80 *cpu)
{
    for (unsigned line = 0; line < 8; line++)
        fill(cpu, FILE_AREA + line * PIXEL_LINE, FILE_AREA_SIZE, 0);
}

static void clear(struct futureos_driver *driver, unsigned whole)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (whole ? model_clear_screen : model_clear_file_area)(cpu);
    cpu->af = whole ? 0x0044 : 0;
    cpu->bc = whole ? 0 : 0x80;
    cpu->de = cpu->hl = 0;
    cpu->hl2 = cpu->sp;
    model_return(cpu, whole ? 33066 : 20946);
}

static void fill_memory(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    unsigned time = 34 + 515U * cpu->b + 4U * cpu->c;
    (void)unused;
    if (cpu->c % 2)
        cpu->de = (uint16_t)(cpu->e << 8 | cpu->d);
    /* An odd count below 256 is rounded up. */
    fill(cpu, cpu->hl, cpu->bc + (cpu->b ? 0 : cpu->c % 2U), cpu->de);
    cpu->hl += cpu->bc;
    cpu->af = 0x0044;
    cpu->b = 0;
    cpu->hl2 = cpu->sp;
    model_return(cpu, time);
}

/* The two bytes behind the cursor. */
static void invert_cursor(struct futureos_driver *driver, unsigned unused)
{
    struct cpc *cpc = &driver->cpc;
    struct z80 *cpu = &cpc->cpu;
    (void)unused;
    cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_FONT);
    cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_BASE_RAM);
    for (unsigned byte = 0; byte < 16; byte++) {
        cpu->hl = (uint16_t)(z80_load_word(cpu, OS_C_POS) + 1 + byte % 2 + byte / 2 * PIXEL_LINE);
        cpu->af = (uint16_t)((cpc->ram[cpu->hl] ^ 0xFF) << 8);
        z80_store(cpu, cpu->hl, cpu->a);
    }
    cpu->bc = CPC_PORT_GATE_ARRAY | OS_BASE_RAM;
    model_return(cpu, 152);
}

static void copy_memory(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    unsigned time = 10 + 5U * cpu->bc;
    (void)unused;
    if (cpu->b == 0) {
        model_stop(driver, STOP_FAILED, "crashes when it is to copy fewer than 256 bytes");
        return;
    }
    for (; cpu->bc; cpu->bc--)
        z80_store(cpu, cpu->de++, z80_load(cpu, cpu->hl++));
    cpu->af = 0x0042;
    model_return(cpu, time);
}

static void copy_font_to_ram(struct futureos_driver *driver, unsigned unused)
{
    struct cpc *cpc = &driver->cpc;
    struct z80 *cpu = &cpc->cpu;
    (void)unused;
    cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_FONT);
    for (unsigned address = FONT_ADDRESS; address < FONT_ADDRESS + FONT_SIZE; address++)
        z80_store(cpu, (uint16_t)address, z80_load(cpu, (uint16_t)address));
    cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_RAM);
    cpu->af = 0x8680;
    cpu->bc = CPC_PORT_GATE_ARRAY;
    cpu->de = cpu->hl = FONT_ADDRESS + FONT_SIZE;
    model_return(cpu, 10318);
}

uint16_t model_draw_icon(struct z80 *cpu, uint16_t address, unsigned width, const uint8_t *pixels)
{
    for (unsigned line = 0;; line++) {
        bool is_bar = line == 0 || line == ICON_LINES - 1;
        for (unsigned i = 0; i < width; i++)
            z80_store(cpu, address++, is_bar ? 0xFF : *pixels++);
        if (line == ICON_LINES - 1)
            return address;
        unsigned below = address + PIXEL_LINE - width;
        if (below > 0xFFFF)
            below += OS_SCREEN + z80_load(cpu, OS_ROW_WIDTH);
        address = (uint16_t)below;
    }
}

static void draw_icon(struct futureos_driver *driver, unsigned width)
{
    struct z80 *cpu = &driver->cpc.cpu;
    uint8_t pixels[WIDEST_ICON * ICON_LINES] = {0};
    for (unsigned i = 0; i < width * (ICON_LINES - 2); i++)
        pixels[i] = z80_load(cpu, cpu->hl++);
    cpu->de = model_draw_icon(cpu, cpu->de, width, pixels);
    cpu->af = 0xFF42;
    cpu->c = 0;
    model_return(cpu, 390 + 118 * width);
}

const struct model_routine model_screen_routines[] = {
    {OS_ROM_A, 0xD5A8, set_format, FORMAT_64_BY_32},
    {OS_ROM_A, 0xD60E, set_format, FORMAT_80_BY_25},
    {OS_ROM_A, 0xD5DB, set_format, FORMAT_68_BY_30},
    {OS_ROM_A, 0xD4EC, invert_cursor, 0},
    {OS_ROM_C, 0xC017, clear, true},
    {OS_ROM_C, 0xC4F5, clear, false},
    {OS_ROM_C, 0xC01F, fill_memory, 0},
    {OS_ROM_C, 0xC0D0, copy_memory, 0},
    {OS_ROM_C, 0xC9AD, copy_font_to_ram, 0},
    {OS_ROM_D, 0xC017, draw_icon, 6}, /* ICON6ON */
    {OS_ROM_D, 0xC05B, draw_icon, 3}, /* ICON3ON */
    {0},
};
