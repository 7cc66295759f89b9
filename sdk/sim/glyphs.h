/* From the pixels of a cell back to the character and style that FutureOS draws that way. */
#ifndef SDK_SIM_GLYPHS_H
#define SDK_SIM_GLYPHS_H

#include <stdbool.h>

#include "sdk/sim/font.h"
#include "sdk/sim/text_grid.h"

/* One byte's width of a character row, with line 0 in the lowest byte. */
typedef uint64_t strip;

#define STRIP_OF(byte) (UINT64_C(0x0101010101010101) * (byte))

/* One way to read a cell. */
struct reading {
    uint8_t code;
    enum text_style style;
    bool programs; /* in the program's font, not ours */
};

enum { GLYPHS_MOST_READINGS = 12 };

/* The likeliest first. */
struct readings {
    unsigned count;
    struct reading items[GLYPHS_MOST_READINGS];
};

struct glyphs;

/* Our font, and whatever glyphs the FONT_SIZE bytes at `programs` hold. */
const struct glyphs *glyphs_new(struct arena *arena, const uint8_t *programs);

/* A cell in one of mode 2's styles, or in one of mode 1's. There, any text on a paper other than
 * pen 0 is STYLE_INVERSE. A blank cell has no reading. */
struct readings glyphs_read_narrow(const struct glyphs *glyphs, strip cell);
struct readings glyphs_read_wide(const struct glyphs *glyphs, strip left, strip right);

#endif
