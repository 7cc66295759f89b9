#include "sdk/image/art.h"

#include <png.h>
#include <string.h>

#include "sdk/image/palette.h"
#include "tests/support/unit.h"

enum { BLACK = 0x000000, BLUE = 0x000080, RED = 0xFF0000, YELLOW = 0xFFFF00, WHITE = 0xFFFFFF };

struct canvas {
    struct context *cx;
    unsigned width;
    unsigned height;
    uint8_t *rgba;
};

static void plot(const struct canvas *canvas, unsigned x, unsigned y, unsigned colour)
{
    const uint8_t bytes[] = {(uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour,
                             0xFF};
    memcpy(canvas->rgba + ((size_t)y * canvas->width + x) * 4, bytes, 4);
}

static struct canvas clear_canvas(struct context *cx, unsigned width, unsigned height)
{
    return (struct canvas){cx, width, height, arena_array(&cx->arena, (size_t)width * height, 4)};
}

static struct canvas canvas_of(struct context *cx, unsigned width, unsigned height, unsigned colour)
{
    struct canvas canvas = clear_canvas(cx, width, height);
    for (unsigned i = 0; i < width * height; i++)
        plot(&canvas, i % width, i / width, colour);
    return canvas;
}

static struct bytes encode(struct context *cx, png_image image, const void *pixels, const void *map)
{
    png_alloc_size_t size = 1 << 20;
    uint8_t *png = arena_alloc(&cx->arena, size);
    image.version = PNG_IMAGE_VERSION;
    assert_true(png_image_write_to_memory(&image, png, &size, 0, pixels, 0, map));
    return (struct bytes){png, size};
}

static struct bytes png_of(const struct canvas *canvas)
{
    return encode(
        canvas->cx,
        (png_image){.width = canvas->width, .height = canvas->height, .format = PNG_FORMAT_RGBA},
        canvas->rgba, NULL);
}

static bool convert(const struct canvas *canvas, enum art_shape shape, unsigned mode,
                    struct art *art)
{
    return art_from_png(canvas->cx, NOWHERE, "a.png", png_of(canvas),
                        (struct art_request){.shape = shape, .mode = mode}, art);
}

static void every_colour_is_its_own_nearest(void **state)
{
    (void)state;
    for (unsigned hardware = 0; hardware < PALETTE_HARDWARE_COLOURS; hardware++)
        assert_int_equal(palette_firmware(palette_nearest(palette_rgb(hardware))),
                         palette_firmware(hardware));
    assert_int_equal(palette_nearest((struct rgb){0x6E, 0x7D, 0x6B}), 0);
    assert_int_equal(palette_nearest((struct rgb){0xF3, 0x05, 0x06}), 12);
}

static void an_icon_loses_its_two_bars(void **state)
{
    struct canvas canvas = canvas_of(*state, 48, 24, BLACK);
    for (unsigned x = 0; x < 48; x++) {
        plot(&canvas, x, 0, WHITE);
        plot(&canvas, x, 23, WHITE);
    }
    plot(&canvas, 0, 1, WHITE);
    plot(&canvas, 47, 22, WHITE);
    struct art art;
    assert_true(convert(&canvas, ART_ICON6, 2, &art));
    assert_int_equal(art.data.size, 132);
    assert_memory_equal(art.data.data, ((uint8_t[132]){[0] = 0x80, [131] = 0x01}), 132);
    assert_string_equal(unit_diagnostics(*state), "");

    plot(&canvas, 5, 23, BLACK);
    assert_true(convert(&canvas, ART_ICON6, 2, &art));
    assert_contains(unit_diagnostics(*state),
                    "as solid bars, which those of a.png are not [icon-frame]");
}

static void an_icon_may_be_one_colour_or_transparent(void **state)
{
    struct art art;
    struct canvas canvas = canvas_of(*state, 24, 22, WHITE);
    assert_true(convert(&canvas, ART_ICON3, 2, &art));
    assert_int_equal(art.data.size, 66);
    assert_int_equal(art.data.data[65], 0xFF);

    canvas = clear_canvas(*state, 24, 22);
    plot(&canvas, 9, 0, BLACK);
    assert_true(convert(&canvas, ART_ICON3, 2, &art));
    assert_memory_equal(art.data.data, ((uint8_t[66]){[1] = 0x40}), 66);
}

static void mode_1_has_four_pens_from_dark_to_light(void **state)
{
    struct canvas canvas = canvas_of(*state, 320, 200, BLUE);
    plot(&canvas, 0, 0, RED);
    plot(&canvas, 1, 0, YELLOW);
    plot(&canvas, 319, 9, WHITE);
    struct art art;
    assert_true(convert(&canvas, ART_SCREEN, 1, &art));
    assert_int_equal(art.data.size, 0x4000);
    assert_int_equal(art.row_bytes, 80);
    assert_int_equal(art.data.data[0], 0x84);
    assert_int_equal(art.data.data[0x800 + 80 + 79], 0x11);
    assert_memory_equal(art.palette, "\x44\x4C\x4A\x4B", 4);
}

static void mode_0_takes_given_pens_and_wide_pixels(void **state)
{
    static const uint8_t colours[] = {0, 6, 24, 2, 1, 3, 4, 5, 26};
    struct canvas canvas = canvas_of(*state, 256, 256, BLACK);
    const unsigned row[] = {RED, YELLOW, BLUE, WHITE};
    for (unsigned x = 0; x < 8; x++)
        plot(&canvas, x, 255, row[x / 2]);
    struct art art;
    struct art_request request = {ART_SCREEN, 0, {colours, sizeof colours}};
    assert_true(art_from_png(*state, NOWHERE, "a.png", png_of(&canvas), request, &art));
    assert_int_equal(art.row_bytes, 64);
    assert_memory_equal(art.data.data + 0x3FC0, "\x84\x21", 2); /* pens 1, 2 and 4, 8 */

    request.colours.size--;
    assert_false(art_from_png(*state, NOWHERE, "a.png", png_of(&canvas), request, &art));
    assert_contains(unit_diagnostics(*state), "not among those given\n  note: it is #FFFFFF, the "
                                              "CPC's colour 26: 1 of the pixels, first at 6,255");
    request.mode = 1;
    assert_false(art_from_png(*state, NOWHERE, "a.png", png_of(&canvas), request, &art));
    assert_contains(unit_diagnostics(*state), "8 colours are given, but mode 1 has 4 pens");
    request.colours = (struct bytes){(const uint8_t *)"\33", 1};
    assert_false(art_from_png(*state, NOWHERE, "a.png", png_of(&canvas), request, &art));
    assert_contains(unit_diagnostics(*state), "there is no colour 27");

    plot(&canvas, 11, 3, RED);
    assert_false(convert(&canvas, ART_SCREEN, 0, &art));
    assert_contains(unit_diagnostics(*state), "too fine for mode 0: the 2 x 1 pixels at 10,3");
}

static void an_indexed_screen_keeps_its_indices(void **state)
{
    struct context *cx = *state;
    static const uint8_t map[] = {0xFF, 0xFF, 0xFF, 0, 0, 0};
    uint8_t *indices = arena_array(&cx->arena, 640, 200);
    indices[1] = 1;
    png_image image = {
        .width = 640, .height = 200, .format = PNG_FORMAT_RGB_COLORMAP, .colormap_entries = 2};
    struct art art;
    assert_true(art_from_png(cx, NOWHERE, "a.png", encode(cx, image, indices, map),
                             (struct art_request){.shape = ART_SCREEN, .mode = 2}, &art));
    assert_int_equal(art.data.data[0], 0x40);
    assert_memory_equal(art.palette, "\x4B\x54", 2);
}

static void colours_that_merge_or_are_too_many_are_named(void **state)
{
    struct art art;
    struct canvas canvas = canvas_of(*state, 48, 22, BLACK);
    plot(&canvas, 3, 4, 0x101010);
    assert_true(convert(&canvas, ART_ICON6, 2, &art));
    assert_contains(unit_diagnostics(*state),
                    "#101010 at 3,4 and #000000 both become the CPC's colour 0");
    plot(&canvas, 1, 1, WHITE);
    plot(&canvas, 2, 1, WHITE);
    plot(&canvas, 3, 4, RED);
    assert_false(convert(&canvas, ART_ICON6, 2, &art));
    assert_contains(unit_diagnostics(*state),
                    "has 3 colours, but mode 2 has only 2 pens\n  note: the rarest is #FF0000");
}

static void what_is_no_fitting_picture_is_refused(void **state)
{
    struct art art;
    struct art_request request = {.shape = ART_ICON6, .mode = 2};
    struct canvas canvas = canvas_of(*state, 48, 24, BLACK);
    assert_false(convert(&canvas, ART_SCREEN, 1, &art));
    assert_contains(unit_diagnostics(*state),
                    "a.png is 48 x 24 pixels, but a screen in mode 1 is 320 x 200 or 256 x 256");
    assert_false(convert(&canvas, ART_ICON3, 2, &art));
    assert_contains(unit_diagnostics(*state), "ICON3ON in mode 2 is 24 x 24 or 24 x 22");
    assert_false(convert(&canvas, ART_ICON6, 3, &art));
    assert_contains(unit_diagnostics(*state), "there is no screen mode 3");

    struct bytes png = png_of(&canvas);
    for (size_t size = 0; size < png.size - 24; size++)
        assert_false(
            art_from_png(*state, NOWHERE, "b.png", (struct bytes){png.data, size}, request, &art));
    assert_contains(unit_diagnostics(*state), "b.png is not a PNG picture");
    assert_contains(unit_diagnostics(*state), "cannot read b.png as a PNG picture: ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(every_colour_is_its_own_nearest),
        UNIT_TEST(an_icon_loses_its_two_bars),
        UNIT_TEST(an_icon_may_be_one_colour_or_transparent),
        UNIT_TEST(mode_1_has_four_pens_from_dark_to_light),
        UNIT_TEST(mode_0_takes_given_pens_and_wide_pixels),
        UNIT_TEST(an_indexed_screen_keeps_its_indices),
        UNIT_TEST(colours_that_merge_or_are_too_many_are_named),
        UNIT_TEST(what_is_no_fitting_picture_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
