/* Recognises the routines at &FD80-&FFFE and the ROM numbers in them, for xrom_read. */
#ifndef SDK_IMAGE_FIXED_AREA_H
#define SDK_IMAGE_FIXED_AREA_H

#include "sdk/image/xrom.h"

/* Fills in `parts`, `numbers`, `any_slot`, `slot` and `os_slots` from `bytes`. */
void fixed_area_read(struct arena *arena, struct xrom *rom);

#endif
