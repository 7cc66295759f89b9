#include "sdk/sim/screen.h"

#include "sdk/image/palette.h"

/* What a monitor shows of a frame. */
enum { LEAST_WIDTH = 768, LEAST_HEIGHT = 544 };

enum { CRTC_WIDTH = 1, CRTC_ROWS = 6, CRTC_LAST_LINE = 9, CRTC_START_HIGH = 12, CRTC_START_LOW };

/* No monitor holds a picture on longer lines or frames. */
enum { MOST_CHARACTERS = 64, MOST_LINES = 352 };

struct screen_size screen_size(const struct screen *screen)
{
    unsigned characters = screen->crtc[CRTC_WIDTH];
    unsigned rows = screen->crtc[CRTC_ROWS] & 0x7FU;
    unsigned lines = (screen->crtc[CRTC_LAST_LINE] & 0x1FU) + 1;
    return (struct screen_size){
        .bytes = 2 * (characters < MOST_CHARACTERS ? characters : MOST_CHARACTERS),
        .rows = rows * lines < MOST_LINES ? rows : MOST_LINES / lines,
        .lines = lines,
    };
}

uint8_t screen_byte(const struct screen *screen, unsigned row, unsigned line, unsigned column)
{
    const uint8_t *crtc = screen->crtc;
    unsigned count =
        crtc[CRTC_START_HIGH] * 256U + crtc[CRTC_START_LOW] + row * crtc[CRTC_WIDTH] + column / 2;
    return screen
        ->ram[(count & 0x3000) << 2 | (line & 7) << 11 | (count & 0x3FF) << 1 | column % 2];
}

/* The pen at one of the eight places across a byte. */
static unsigned pen_at(unsigned mode, unsigned byte, unsigned x)
{
    if (mode == 2)
        return byte >> (7 - x) & 1;
    byte <<= mode == 1 ? x / 2 : x / 4;
    unsigned pen = (byte >> 7 & 1) | (byte >> 2 & 2);
    return mode == 0 ? pen | (byte >> 3 & 4) | (byte << 2 & 8) : pen;
}

struct picture screen_picture(struct arena *arena, const struct screen *screen)
{
    struct screen_size size = screen_size(screen);
    unsigned width = size.bytes * 8;
    unsigned height = size.rows * size.lines * 2;
    struct picture picture = {.width = width > LEAST_WIDTH ? width : LEAST_WIDTH,
                              .height = height > LEAST_HEIGHT ? height : LEAST_HEIGHT};
    picture.pixels = arena_array(arena, (size_t)picture.width * picture.height, 3);

    struct rgb colours[SCREEN_BORDER + 1];
    for (size_t pen = 0; pen < COUNT_OF(colours); pen++)
        colours[pen] = palette_rgb(screen->inks[pen]);

    uint8_t *pixel = picture.pixels;
    for (unsigned down = 0; down < picture.height; down++) {
        for (unsigned across = 0; across < picture.width; across++) {
            /* Above or left of the display, these wrap to numbers beyond it. */
            unsigned x = across - (picture.width - width) / 2;
            unsigned y = down - (picture.height - height) / 2;
            unsigned pen = SCREEN_BORDER;
            if (x < width && y < height) {
                uint8_t byte = screen_byte(screen, y / 2 / size.lines, y / 2 % size.lines, x / 8);
                pen = pen_at(screen->mode & 3U, byte, x % 8);
            }
            *pixel++ = colours[pen].red;
            *pixel++ = colours[pen].green;
            *pixel++ = colours[pen].blue;
        }
    }
    return picture;
}
