/* FLOS's text screen. The character map, the pens, the font and the colours lie where programs look
 * for them. What is shown is kept apart, since writing to those draws nothing. */
#ifndef SDK_SIM_FLOS_CONSOLE_H
#define SDK_SIM_FLOS_CONSOLE_H

#include "sdk/sim/font.h"
#include "sdk/sim/system.h"
#include "sdk/sim/text_grid.h"
#include "sdk/sim/v6z80p.h"

enum {
    CONSOLE_COLUMNS = 40,
    CONSOLE_ROWS = 25,
    CONSOLE_CELLS = CONSOLE_COLUMNS * CONSOLE_ROWS,
    CONSOLE_CHARACTER_MAP = 0x0C00,
    CONSOLE_COLOURS = 18, /* paper, border, cursor, and pens 1 to 15 */
    CONSOLE_NO_CURSOR = 0,
    CONSOLE_UNDERSCORE_CURSOR = 0x085F,
};

struct console_cell {
    uint8_t code;
    uint8_t pen; /* background in the high half */
    uint8_t glyph[FONT_GLYPH_SIZE];
};

struct console {
    struct v6z80p *board;
    uint8_t x;
    uint8_t y;
    uint8_t pen;
    uint8_t own_font[256][FONT_GLYPH_SIZE];
    struct console_cell cells[CONSOLE_CELLS];
    uint8_t cursors[CONSOLE_CELLS][FONT_GLYPH_SIZE]; /* a layer that does not scroll */
};

void console_init(struct console *console, struct v6z80p *board);
void console_clear(struct console *console);
void console_scroll(struct console *console);
void console_plot(struct console *console, uint8_t x, uint8_t y, uint8_t code);
/* Draws at the cursor and moves it, or obeys code 10, 11 or 13. True if it drew. */
bool console_print(struct console *console, uint8_t code);
/* `image` is an offset in the font's page of video memory. */
void console_draw_cursor(struct console *console, uint16_t image);
void console_set_glyph(struct console *console, uint8_t code, const uint8_t glyph[FONT_GLYPH_SIZE]);
/* Each is $0RGB. */
void console_set_colours(struct console *console, const uint16_t colours[CONSOLE_COLOURS]);

struct text_grid console_grid(const struct console *console, struct arena *arena);
struct picture console_picture(const struct console *console, struct arena *arena);

#endif
