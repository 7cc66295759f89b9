/* A PNG file as the bytes that a CPC draws.
 *
 * Each pixel takes the nearest of the CPC's 27 colours, and one that is more than half transparent
 * takes pen 0. The pens are, in this order of preference: those that the request gives; for a
 * screen, the indices of an indexed PNG, if they fit the mode; or the picture's colours from dark
 * to light. A picture may have each pixel two or four times as wide, up to the width in mode 2, and
 * twice as high, as screenshots do. */
#ifndef SDK_IMAGE_ART_H
#define SDK_IMAGE_ART_H

#include "core/context.h"

enum art_shape {
    ART_ICON6,  /* for ICON6ON: 6 bytes by 22 lines, or by 24 with the outer two in pen 1 */
    ART_ICON3,  /* for ICON3ON: 3 bytes wide, likewise */
    ART_SCREEN, /* 16 KB for &C000: 80 bytes by 200 lines or 64 by 256, by the picture's size */
};

enum { ART_MOST_PENS = 16 };

struct art_request {
    enum art_shape shape;
    unsigned mode;        /* 0, 1 or 2; the desktop's icons are in mode 2 */
    struct bytes colours; /* a firmware colour number, 0-26, for each pen; empty to choose them */
};

struct art {
    struct bytes data;
    unsigned row_bytes;             /* 6, 3, 80 or 64 */
    unsigned pens;                  /* of the mode: 16, 4 or 2 */
    uint8_t palette[ART_MOST_PENS]; /* for each pen, the byte for the gate array: &40 + colour */
};

/* The names of its warnings. */
#define ART_WARNING_FRAME "icon-frame"
#define ART_WARNING_COLOURS "picture-colours"

/* Errors are reported at `from`, and call the picture `name`. */
bool art_from_png(struct context *cx, struct place from, const char *name, struct bytes png,
                  struct art_request request, struct art *art);

#endif
