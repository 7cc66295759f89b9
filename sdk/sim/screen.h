/* What a CPC's monitor shows, as a picture and as text. The whole frame is taken at one moment, so
 * changes of mode or colour in mid-frame do not show. */
#ifndef SDK_SIM_SCREEN_H
#define SDK_SIM_SCREEN_H

#include "sdk/sim/system.h"
#include "sdk/sim/text_grid.h"

enum { SCREEN_CRTC_REGISTERS = 18, SCREEN_BORDER = 16 };

struct screen {
    const uint8_t *ram; /* the base 64 KB */
    uint8_t crtc[SCREEN_CRTC_REGISTERS];
    uint8_t mode;
    uint8_t inks[SCREEN_BORDER + 1]; /* hardware colours, 0-31 */
};

struct screen_size {
    unsigned bytes; /* in a line */
    unsigned rows;
    unsigned lines; /* in a row */
};

struct screen_size screen_size(const struct screen *screen);

/* `column` counts bytes. */
uint8_t screen_byte(const struct screen *screen, unsigned row, unsigned line, unsigned column);

/* Centred in its border. Each line is drawn twice, which makes a mode 2 pixel one wide and two
 * high. */
struct picture screen_picture(struct arena *arena, const struct screen *screen);

/* Recognises the glyphs of our font, and of any font at &3800 in `ram`, in all of FutureOS's
 * styles, whichever mode is shown. Pictures become blanks in STYLE_PICTURE. */
struct text_grid screen_read(struct arena *arena, const struct screen *screen);

#endif
