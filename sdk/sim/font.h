/* xrom's own 8 x 8 font, in the order of the CPC's character set. */
#ifndef SDK_SIM_FONT_H
#define SDK_SIM_FONT_H

#include <stdint.h>

enum { FONT_ADDRESS = 0x3800, FONT_GLYPH_SIZE = 8, FONT_SIZE = 256 * FONT_GLYPH_SIZE };

/* Each glyph is 8 bytes from the top, with bit 7 on the left. */
void font_draw(uint8_t font[FONT_SIZE]);

/* The Unicode character that a code's glyph shows. It is printable, and no two are the same. */
uint32_t font_character(uint8_t code);

#endif
