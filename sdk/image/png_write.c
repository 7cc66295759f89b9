#include "sdk/image/png_write.h"

#include <png.h>

#include "core/output.h"

bool png_file_write(struct context *cx, const char *path, unsigned width, unsigned height,
                    const uint8_t *pixels)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGB};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *file = arena_alloc(&cx->arena, size);
    if (!png_image_write_to_memory(&image, file, &size, 0, pixels, 0, NULL))
        return diag_error(cx, diag_file(cx, path), "cannot make the picture: %s", image.message);
    return output_write(cx, path, (struct bytes){file, size});
}
