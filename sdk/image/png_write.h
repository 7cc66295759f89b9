/* Pictures as PNG files. */
#ifndef SDK_IMAGE_PNG_WRITE_H
#define SDK_IMAGE_PNG_WRITE_H

#include "core/context.h"

/* `pixels` are rows from the top, of three bytes (red, green, blue) to a pixel. */
bool png_file_write(struct context *cx, const char *path, unsigned width, unsigned height,
                    const uint8_t *pixels);

#endif
