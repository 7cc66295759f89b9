/* The DSK and extended DSK containers, as a row of sectors. core/disc.h has the files in them. */
#ifndef CORE_DSK_H
#define CORE_DSK_H

#include <stdbool.h>

#include "core/vec.h"

enum {
    DSK_SECTOR_SIZE = 512,
    DSK_TRACK_SECTORS = 9,
    DSK_TRACKS = 40,
    DSK_FILLER = 0xE5,
};

/* Side 0 of a disc, from the first sector of its directory on. */
struct dsk_sectors {
    uint8_t *data;
    bool *readable;
    size_t count;
    unsigned first_track;
};

bool dsk_is_image(struct bytes contents);

/* Reads a DATA or SYSTEM disc, as far as it is sound. Returns NULL, or why it cannot. */
const char *dsk_read(struct arena *arena, struct bytes image, struct dsk_sectors *sectors);

/* An extended DATA-format image of DSK_TRACKS tracks. */
struct bytes dsk_make(struct arena *arena, const uint8_t *sectors);

#endif
