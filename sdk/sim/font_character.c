#include "sdk/sim/font.h"

#include <uchar.h>

#include "core/charset.h"

enum { DELETE = 0x7F, NO_LIKENESS = 0xFFFD, PRIVATE_USE = 0xE000 };

uint32_t font_character(uint8_t code)
{
    static const char32_t controls[] = U"◻⎾⏊⏌↯⊠✓⍾⇐⇒⇓⇑↡↲⊗⊙⊟◷◶◵◴⍻⎍⊣⧖⍿␦⊖◰◱◲◳";
    if (code < ' ')
        return controls[code];
    if (code == DELETE)
        return U'␡';
    uint32_t character = charset_to_unicode(code);
    return character == NO_LIKENESS ? PRIVATE_USE + (uint32_t)code : character;
}
