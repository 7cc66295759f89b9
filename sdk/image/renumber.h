/* Moves a finished XROM to other ROM numbers. */
#ifndef SDK_IMAGE_RENUMBER_H
#define SDK_IMAGE_RENUMBER_H

#include "sdk/image/xrom.h"

/* `numbers` are those of ROMs A to D and then the own one, with XROM_NO_NUMBER for one that stays.
 * Changes the number bytes of the fixed area, those in code that plainly selects one of the five
 * ROMs, and the checksum; the rest of `rom` goes on describing the old image. Appends a line on
 * each number to `report`, and warns of what it could not find or has left. False, reported, if two
 * ROMs would share a number. */
bool renumber(struct context *cx, const char *path, struct xrom *rom,
              const int numbers[XROM_OWN + 1], struct buffer *report);

#endif
