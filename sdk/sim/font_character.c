#include "sdk/sim/font.h"

#include <uchar.h>

#include "core/charset.h"

enum {
    DELETE = 0x7F,
    EMPTY_BLOCK = 0x80,
    NO_BREAK_SPACE = 0xA0,
    NO_LIKENESS = 0xFFFD,
    PRIVATE_USE = 0xE000
};

uint32_t font_character(uint8_t code)
{
    static const char32_t controls[] = U"◻⎾⏊⏌↯⊠✓⍾⇐⇒⇓⇑↡↲⊗⊙⊟◷◶◵◴⍻⎍⊣⧖⍿␦⊖◰◱◲◳";
    if (code < ' ')
        return controls[code];
    if (code == DELETE)
        return U'␡';
    if (code == EMPTY_BLOCK)
        return NO_BREAK_SPACE;
    uint32_t character = charset_to_unicode(code);
    return character == NO_LIKENESS ? PRIVATE_USE + (uint32_t)code : character;
}
