/* The calls for text, colours and the display. */
#include "sdk/sim/flos/kernal.h"

enum { TICKS_PER_CHARACTER = 1200, PEN_MAP_PAGE = 0x0E, FONT_VIDEO_PAGE = 0x0F };

/* Drawing goes through the video window, and leaves it shut. */
static void use_video_page(struct flos *os, uint8_t page)
{
    struct v6z80p *board = &os->board;

    board->registers[V6_VIDEO_PAGE] = page;
    v6z80p_out(board, V6_PORT_OVERLAYS, 0);
    v6z80p_out(board, V6_PORT_MEMORY, board->memory_select & ~V6_VIDEO_IN);
}

static void print_code(struct flos *os, uint8_t code)
{
    if (console_print(&os->console, code))
        use_video_page(os, PEN_MAP_PAGE);
    os->cpu->time += TICKS_PER_CHARACTER;
}

void flos_print(struct flos *os, const char *text)
{
    while (*text)
        print_code(os, (uint8_t)*text++);
}

/* A character at a time, so that a string without an end cannot hold up the run. */
static void print_string(struct flos *os)
{
    uint8_t code = z80_load(os->cpu, os->cpu->hl++);

    if (code == 0) {
        flos_set_a(os, 0);
        return;
    }
    print_code(os, code);
    os->stays = true;
}

static void plot_char(struct flos *os)
{
    struct z80 *cpu = os->cpu;

    if (cpu->b >= CONSOLE_COLUMNS)
        cpu->b = 0;
    if (cpu->c >= CONSOLE_ROWS)
        cpu->c = 0;
    console_plot(&os->console, cpu->b, cpu->c, cpu->a);
    use_video_page(os, PEN_MAP_PAGE);
    flos_set_a(os, 0);
    cpu->time += TICKS_PER_CHARACTER;
}

static void clear_screen(struct flos *os)
{
    console_clear(&os->console);
    flos_set_a(os, 0);
    os->cpu->time += V6_TICKS_PER_MILLISECOND;
}

static void scroll_up(struct flos *os)
{
    console_scroll(&os->console);
    flos_set_a(os, 0x80);
    os->cpu->time += V6_TICKS_PER_MILLISECOND;
}

static void set_pen(struct flos *os)
{
    os->console.pen = os->cpu->a;
}

static void get_pen(struct flos *os)
{
    os->cpu->a = os->console.pen;
}

static void set_cursor_position(struct flos *os)
{
    bool x_is_bad = os->cpu->b >= CONSOLE_COLUMNS;
    bool y_is_bad = os->cpu->c >= CONSOLE_ROWS;

    os->console.x = x_is_bad ? 0 : os->cpu->b;
    os->console.y = y_is_bad ? 0 : os->cpu->c;
    flos_set_a(os, x_is_bad + y_is_bad);
}

static void get_cursor_position(struct flos *os)
{
    os->cpu->b = os->console.x;
    os->cpu->c = os->console.y;
}

static void draw_cursor(struct flos *os)
{
    console_draw_cursor(&os->console, os->cpu->hl);
    flos_set_a(os, 0);
}

static void get_display_size(struct flos *os)
{
    os->cpu->b = CONSOLE_COLUMNS;
    os->cpu->c = CONSOLE_ROWS;
}

static void get_charmap_addr_xy(struct flos *os)
{
    os->cpu->hl = (uint16_t)(CONSOLE_CHARACTER_MAP + os->cpu->c * CONSOLE_COLUMNS + os->cpu->b);
}

static void patch_font(struct flos *os)
{
    uint8_t glyph[FONT_GLYPH_SIZE];

    for (size_t row = 0; row < FONT_GLYPH_SIZE; row++)
        glyph[row] = z80_load(os->cpu, (uint16_t)(os->cpu->hl + row));
    console_set_glyph(&os->console, os->cpu->a, glyph);
    use_video_page(os, FONT_VIDEO_PAGE);
    os->cpu->de = os->cpu->hl + FONT_GLYPH_SIZE;
    flos_set_a(os, 0);
}

static void use_colours(struct flos *os, const uint16_t colours[CONSOLE_COLOURS])
{
    console_set_colours(&os->console, colours);
    for (size_t i = 0; i < CONSOLE_COLOURS; i++)
        write_word(os->memory + AT_COLOURS + 2 * i, colours[i]);
    v6z80p_out(&os->board, V6_PORT_OVERLAYS, 0);
}

static void get_colours(struct flos *os)
{
    os->cpu->hl = AT_COLOURS;
}

static void set_colours(struct flos *os)
{
    uint16_t colours[CONSOLE_COLOURS];

    for (size_t i = 0; i < CONSOLE_COLOURS; i++) {
        colours[i] = z80_load_word(os->cpu, os->cpu->hl);
        os->cpu->hl += 2;
    }
    use_colours(os, colours);
}

static void write_jump(struct flos *os, uint16_t address, uint16_t target)
{
    z80_poke(os->cpu, address, 0xC3);
    z80_poke_word(os->cpu, address + 1, target);
}

void flos_restore_display(struct flos *os)
{
    static const uint16_t colours[CONSOLE_COLOURS] = {
        0x007, 0x00B, 0x48F, 0x000, 0x00F, 0xF00, 0xF0F, 0x0F0, 0x0FF,
        0xFF0, 0xFFF, 0x555, 0x999, 0xCCC, 0xF71, 0x07F, 0xDF8, 0x840,
    };
    struct v6z80p *board = &os->board;

    use_colours(os, colours);
    board->registers[V6_VIDEO_PAGE] = 0;
    v6z80p_out(board, V6_PORT_WINDOW, 0);
    v6z80p_out(board, V6_PORT_IRQ, V6_IRQ_KEYBOARD | (os->mouse.enabled ? V6_IRQ_MOUSE : 0));
    write_jump(os, V6_IRQ_JUMP, TRAP_IRQ);
    write_jump(os, V6_NMI_JUMP, TRAP_NMI);
    os->memory[AT_KEY_READ] = os->memory[AT_KEY_WRITE] = 0;
}

static void wait_vrt(struct flos *os)
{
    flos_sleep_until(os, v6z80p_next_retrace(&os->board));
}

static void flos_display(struct flos *os)
{
    flos_restore_display(os);
    flos_set_a(os, 0);
    wait_vrt(os);
}

static void page_in_video(struct flos *os)
{
    flos_set_a(os, os->board.memory_select | V6_VIDEO_IN);
    v6z80p_out(&os->board, V6_PORT_MEMORY, os->cpu->a);
}

static void page_out_video(struct flos *os)
{
    flos_set_a(os, os->board.memory_select & ~V6_VIDEO_IN);
    v6z80p_out(&os->board, V6_PORT_MEMORY, os->cpu->a);
}

const struct flos_call flos_screen_calls[] = {
    {0x1013, print_string, 0, VIDEO_IS_DROPPED},
    {0x1016, clear_screen, REG_BC | REG_DE | REG_HL, VIDEO_IS_HARMLESS},
    {0x1019, page_in_video, 0, VIDEO_IS_EXPECTED},
    {0x101C, page_out_video, 0, VIDEO_IS_EXPECTED},
    {0x101F, wait_vrt, 0, VIDEO_IS_HARMLESS},
    {0x1094, set_cursor_position, 0, VIDEO_CRASHES},
    {0x10A6, get_cursor_position, 0, VIDEO_CRASHES},
    /* This too pages video out, but FLOS's own window library counts on that. */
    {0x10B2, plot_char, 0, VIDEO_IS_HARMLESS},
    {0x10B5, set_pen, 0, VIDEO_IS_HARMLESS},
    {0x10BB, draw_cursor, REG_BC | REG_HL, VIDEO_IS_HARMLESS},
    {0x10BE, get_pen, 0, VIDEO_IS_HARMLESS},
    {0x10C1, scroll_up, 0, VIDEO_IS_HARMLESS},
    {0x10C4, flos_display, REG_BC | REG_DE | REG_HL, VIDEO_IS_HARMLESS},
    {0x10CD, get_display_size, 0, VIDEO_CRASHES},
    {0x10D3, get_charmap_addr_xy, 0, VIDEO_CRASHES},
    {0x1109, get_colours, 0, VIDEO_IS_HARMLESS},
    {0x110C, set_colours, REG_A | REG_BC | REG_DE, VIDEO_IS_HARMLESS},
    {0x110F, patch_font, REG_BC | REG_HL, VIDEO_IS_DROPPED},
    {0},
};
