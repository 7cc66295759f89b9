/* The text on a screen, cell by cell, on any machine. */
#ifndef SDK_SIM_TEXT_GRID_H
#define SDK_SIM_TEXT_GRID_H

#include "core/vec.h"

enum text_style {
    STYLE_NORMAL,
    STYLE_INVERSE,
    STYLE_ITALIC,
    STYLE_UNDERLINED,
    STYLE_STRUCK,
    STYLE_GG, /* the four of the CPC's mode 1, by FutureOS's names */
    STYLE_BB,
    STYLE_RR,
    STYLE_GB,
    STYLE_PICTURE, /* pixels that are no character */
    STYLE_COUNT
};

struct text_cell {
    uint32_t character; /* Unicode; a space where there is none */
    enum text_style style;
    uint8_t pen; /* on a machine that keeps colours for each cell */
};

struct text_grid {
    unsigned columns;
    unsigned rows;
    struct text_cell *cells; /* row by row */
};

/* Filled with spaces. */
struct text_grid text_grid_new(struct arena *arena, unsigned columns, unsigned rows);

/* UTF-8 lines, each ended by LF, without trailing blanks or trailing empty lines. */
const char *text_grid_format(struct arena *arena, const struct text_grid *grid);

/* "normal", "inverse", "gg" and so on. */
const char *text_style_name(enum text_style style);

#endif
