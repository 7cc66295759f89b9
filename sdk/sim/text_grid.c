#include "sdk/sim/text_grid.h"

#include "core/utf8.h"

struct text_grid text_grid_new(struct arena *arena, unsigned columns, unsigned rows)
{
    size_t count = (size_t)columns * rows;
    struct text_grid grid = {columns, rows, ARENA_ARRAY(arena, struct text_cell, count)};
    for (size_t i = 0; i < count; i++)
        grid.cells[i].character = ' ';
    return grid;
}

const char *text_grid_format(struct arena *arena, const struct text_grid *grid)
{
    struct buffer text = {0};
    unsigned lines = 0;
    for (unsigned row = 0; row < grid->rows; row++) {
        const struct text_cell *cells = grid->cells + (size_t)row * grid->columns;
        unsigned length = grid->columns;
        while (length > 0 && cells[length - 1].character == ' ')
            length--;
        if (length == 0)
            continue;
        for (; lines < row; lines++)
            buffer_add_byte(arena, &text, '\n');
        for (unsigned column = 0; column < length; column++)
            utf8_add(arena, &text, cells[column].character);
        buffer_add_byte(arena, &text, '\n');
        lines++;
    }
    return buffer_text(&text);
}

const char *text_style_name(enum text_style style)
{
    static const char *const names[STYLE_COUNT] = {
        "normal", "inverse", "italic", "underlined", "struck", "gg", "bb", "rr", "gb", "picture",
    };
    return names[style];
}
