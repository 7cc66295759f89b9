#include "sdk/sim/flos/console.h"

#include <string.h>

/* In video memory. A font is 8 rows of 256 bytes, one for each code. */
enum {
    PEN_MAP = 0x1C000,
    FONT_PAGE = 0x1E000,
    FONT_PLAIN = 0x1E800,
    FONT_INVERSE = 0x1F000,
    FONT_SOLID = 0x1F800,
    FONT_ROW = 256,
};

enum { BORDER_ENTRY = 0, PAPER_ENTRY = 16, CURSOR_ENTRY = 48 };
enum { LINE_FEED = 10, NEW_LINE = 11, CARRIAGE_RETURN = 13, POUND = 0x60 };
enum { FIRST_PEN = 0x07, MARGIN = 16, ZOOM = 2 };

static uint32_t character_of(uint8_t code)
{
    if (code == 0)
        return ' ';
    if (code == POUND)
        return 0xA3;
    return code >= ' ' && code <= '~' ? code : font_character(code);
}

/* Our font is in the CPC's order, which differs from ASCII in a few places. */
static void load_font(struct console *console)
{
    uint8_t font[FONT_SIZE];

    font_draw(font);
    for (unsigned code = 0; code < 256; code++) {
        uint8_t own = (uint8_t)code;

        for (unsigned tries = 0; tries < 256 && font_character(own) != character_of(code); tries++)
            own++;
        memcpy(console->own_font[code], font + (size_t)own * FONT_GLYPH_SIZE, FONT_GLYPH_SIZE);
        console_set_glyph(console, (uint8_t)code, console->own_font[code]);
    }
    memset(console->board->video.bytes + FONT_SOLID, 0xFF, FONT_SIZE);
}

void console_init(struct console *console, struct v6z80p *board)
{
    console->board = board;
    console->pen = FIRST_PEN;
    load_font(console);
    console_clear(console);
}

static void clear_from(struct console *console, size_t first)
{
    size_t count = CONSOLE_CELLS - first;

    memset(console->cells + first, 0, count * sizeof console->cells[0]);
    memset(console->board->ram.bytes + CONSOLE_CHARACTER_MAP + first, ' ', count);
    memset(console->board->video.bytes + PEN_MAP + first, 0, count);
}

void console_clear(struct console *console)
{
    clear_from(console, 0);
    console->x = console->y = 0;
}

void console_scroll(struct console *console)
{
    uint8_t *codes = console->board->ram.bytes + CONSOLE_CHARACTER_MAP;
    uint8_t *pens = console->board->video.bytes + PEN_MAP;
    size_t kept = CONSOLE_CELLS - CONSOLE_COLUMNS;

    memmove(console->cells, console->cells + CONSOLE_COLUMNS, kept * sizeof console->cells[0]);
    memmove(codes, codes + CONSOLE_COLUMNS, kept);
    memmove(pens, pens + CONSOLE_COLUMNS, kept);
    clear_from(console, kept);
}

static void fetch_glyph(const struct console *console, size_t offset, uint8_t *glyph)
{
    for (size_t row = 0; row < FONT_GLYPH_SIZE; row++)
        glyph[row] = console->board->video.bytes[offset + row * FONT_ROW];
}

void console_plot(struct console *console, uint8_t x, uint8_t y, uint8_t code)
{
    size_t index =
        (size_t)(y < CONSOLE_ROWS ? y : 0) * CONSOLE_COLUMNS + (x < CONSOLE_COLUMNS ? x : 0);
    struct console_cell *cell = &console->cells[index];

    cell->code = console->board->ram.bytes[CONSOLE_CHARACTER_MAP + index] = code;
    cell->pen = console->board->video.bytes[PEN_MAP + index] = console->pen;
    fetch_glyph(console, FONT_PLAIN + code, cell->glyph);
}

bool console_print(struct console *console, uint8_t code)
{
    bool draws = code != LINE_FEED && code != NEW_LINE && code != CARRIAGE_RETURN;

    if (draws) {
        console_plot(console, console->x, console->y, code);
        if (++console->x < CONSOLE_COLUMNS)
            return true;
    }
    if (code != LINE_FEED)
        console->x = 0;
    if (code == CARRIAGE_RETURN)
        return false;
    if (console->y == CONSOLE_ROWS - 1)
        console_scroll(console);
    else
        console->y++;
    return draws;
}

void console_draw_cursor(struct console *console, uint16_t image)
{
    fetch_glyph(console, FONT_PAGE + image % Z80_PAGE_SIZE,
                console->cursors[console->y * CONSOLE_COLUMNS + console->x]);
}

void console_set_glyph(struct console *console, uint8_t code, const uint8_t glyph[FONT_GLYPH_SIZE])
{
    uint8_t *column = console->board->video.bytes + code;

    for (size_t row = 0; row < FONT_GLYPH_SIZE; row++) {
        column[FONT_PLAIN + row * FONT_ROW] = glyph[row];
        column[FONT_INVERSE + row * FONT_ROW] = (uint8_t)~glyph[row];
    }
}

static uint8_t *palette_entry(const struct console *console, size_t index)
{
    return console->board->registers + V6_PALETTE + 2 * index;
}

void console_set_colours(struct console *console, const uint16_t colours[CONSOLE_COLOURS])
{
    write_word(palette_entry(console, PAPER_ENTRY), colours[0]);
    write_word(palette_entry(console, BORDER_ENTRY), colours[1]);
    write_word(palette_entry(console, CURSOR_ENTRY), colours[2]);
    for (size_t pen = 1; pen < 16; pen++) {
        write_word(palette_entry(console, PAPER_ENTRY + pen), colours[2 + pen]);
        write_word(palette_entry(console, CURSOR_ENTRY + pen), 0xFFF);
    }
}

/* A program's glyph for an ASCII code is taken to be that character in another typeface. */
static bool is_picture(const struct console *console, const struct console_cell *cell)
{
    return (cell->code < ' ' || cell->code > '~') &&
           memcmp(cell->glyph, console->own_font[cell->code], FONT_GLYPH_SIZE) != 0;
}

struct text_grid console_grid(const struct console *console, struct arena *arena)
{
    struct text_grid grid = text_grid_new(arena, CONSOLE_COLUMNS, CONSOLE_ROWS);

    for (size_t i = 0; i < CONSOLE_CELLS; i++) {
        const struct console_cell *cell = &console->cells[i];

        grid.cells[i] = (struct text_cell){
            character_of(cell->code), cell->pen >> 4 ? STYLE_INVERSE : STYLE_NORMAL, cell->pen};
        if (is_picture(console, cell))
            grid.cells[i] = (struct text_cell){' ', STYLE_PICTURE, cell->pen};
    }
    return grid;
}

static unsigned entry_at(const struct console *console, unsigned x, unsigned y)
{
    if (x >= CONSOLE_COLUMNS * 8 || y >= CONSOLE_ROWS * FONT_GLYPH_SIZE)
        return BORDER_ENTRY;

    unsigned index = y / FONT_GLYPH_SIZE * CONSOLE_COLUMNS + x / 8;
    const struct console_cell *cell = &console->cells[index];
    unsigned row = y % FONT_GLYPH_SIZE;
    unsigned bit = 0x80U >> x % 8;

    return (console->cursors[index][row] & bit ? CURSOR_ENTRY : PAPER_ENTRY) +
           (cell->glyph[row] & bit ? cell->pen & 15 : cell->pen >> 4);
}

struct picture console_picture(const struct console *console, struct arena *arena)
{
    struct picture picture = {
        .width = (CONSOLE_COLUMNS * 8 + 2 * MARGIN) * ZOOM,
        .height = (CONSOLE_ROWS * FONT_GLYPH_SIZE + 2 * MARGIN) * ZOOM,
    };
    uint8_t *pixel = picture.pixels = arena_array(arena, (size_t)picture.width * picture.height, 3);

    for (unsigned y = 0; y < picture.height; y++) {
        for (unsigned x = 0; x < picture.width; x++) {
            unsigned entry = entry_at(console, x / ZOOM - MARGIN, y / ZOOM - MARGIN);
            unsigned colour = read_word(palette_entry(console, entry));

            for (int shift = 8; shift >= 0; shift -= 4)
                *pixel++ = (uint8_t)((colour >> shift & 15) * 0x11);
        }
    }
    return picture;
}
