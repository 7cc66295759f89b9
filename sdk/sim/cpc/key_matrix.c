#include "sdk/sim/cpc/key_matrix.h"

#include <string.h>

enum { POUND = 0xA3, KEY_COUNT = 8 * CPC_KEY_ROWS };

#define F(number) (KEY_F0 + (number))

/* clang-format off */
static const uint32_t plain[KEY_COUNT] = {
    KEY_UP,   KEY_RIGHT, KEY_DOWN,   F(9), F(6),    F(3), KEY_ENTER,     KEY_F_DOT,
    KEY_LEFT, KEY_COPY,  F(7),       F(8), F(5),    F(1), F(2),          F(0),
    KEY_CLR,  '[',       KEY_RETURN, ']',  F(4),    0,    '\\',          0,
    '^',      '-',       '@',        'p',  ';',     ':',  '/',           '.',
    '0',      '9',       'o',        'i',  'l',     'k',  'm',           ',',
    '8',      '7',       'u',        'y',  'h',     'j',  'n',           ' ',
    '6',      '5',       'r',        't',  'g',     'f',  'b',           'v',
    '4',      '3',       'e',        'w',  's',     'd',  'c',           'x',
    '1',      '2',       KEY_ESC,    'q',  KEY_TAB, 'a',  KEY_CAPS_LOCK, 'z',
    KEY_JOY_UP, KEY_JOY_DOWN, KEY_JOY_LEFT, KEY_JOY_RIGHT, KEY_FIRE_1, KEY_FIRE_2, 0, KEY_DEL,
};

static const uint8_t with_shift[KEY_COUNT] = {
    [16] =
    0,     '{', 0,   '}', 0,   0,   '`', 0,
    POUND, '=', '|', 'P', '+', '*', '?', '>',
    '_',   ')', 'O', 'I', 'L', 'K', 'M', '<',
    '(',   '\'','U', 'Y', 'H', 'J', 'N', 0,
    '&',   '%', 'R', 'T', 'G', 'F', 'B', 'V',
    '$',   '#', 'E', 'W', 'S', 'D', 'C', 'X',
    '!',   '"', 0,   'Q', 0,   'A', 0,   'Z',
};
/* clang-format on */

uint32_t cpc_key_character(unsigned place, bool shifted)
{
    uint32_t key = shifted ? with_shift[place] : plain[place];
    return key < KEY_NONE ? key : 0;
}

static int hold(uint8_t matrix[CPC_KEY_ROWS], int place)
{
    matrix[place / 8] |= (uint8_t)(1 << place % 8);
    return place;
}

int cpc_key_matrix(const struct key_event *press, uint8_t matrix[CPC_KEY_ROWS])
{
    int modifier = -1;
    memset(matrix, 0, CPC_KEY_ROWS);
    if (press->key == 0 || press->modifiers & KEY_WITH_ALT)
        return -1;
    if (press->modifiers & KEY_WITH_SHIFT)
        modifier = hold(matrix, CPC_KEY_SHIFT);
    if (press->modifiers & KEY_WITH_CONTROL)
        modifier = hold(matrix, CPC_KEY_CONTROL);
    for (int place = 0; place < KEY_COUNT; place++) {
        if (with_shift[place] == press->key)
            hold(matrix, CPC_KEY_SHIFT);
        if (with_shift[place] == press->key || plain[place] == press->key)
            return hold(matrix, place);
    }
    return press->key == KEY_NONE ? modifier : -1;
}

bool cpc_has_key(const struct key_event *event)
{
    uint8_t matrix[CPC_KEY_ROWS];
    return event->kind == KEY_EVENT_PAUSE ||
           (event->kind == KEY_EVENT_PRESS && cpc_key_matrix(event, matrix) >= 0);
}
