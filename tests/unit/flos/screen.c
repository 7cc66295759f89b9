/* The kernal's calls for text, colours and the display. */
#include <string.h>

#include "tests/support/flos.h"

enum { MARGIN = 16, ZOOM = 2 };

/* As $RGB. The border lies at negative coordinates. */
static unsigned colour_at(struct bench *bench, int x, int y)
{
    struct picture picture = bench->system->ops->screen_picture(bench->system, &bench->cx->arena);
    const uint8_t *pixel =
        picture.pixels + ((size_t)(y + MARGIN) * picture.width + (size_t)(x + MARGIN)) * ZOOM * 3;

    return (pixel[0] & 15U) << 8 | (pixel[1] & 15U) << 4 | (pixel[2] & 15U);
}

static void print_string_obeys_three_codes(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    uint16_t text = bench_text(bench, "ab\ncd\rX\vy^");

    cpu->hl = text;
    bench_call(bench, "print_string");
    assert_string_equal(bench_screen(bench), "ab\nX cd\ny^\n");
    assert_int_equal(cpu->hl, text + 11);
    assert_done(bench);
    bench_call(bench, "get_cursor_position");
    assert_int_equal(cpu->bc, 0x0202);
}

static void text_wraps_and_scrolls(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call_on(bench, "print_string", "gone\vkept");
    cpu->bc = 38 << 8 | 24;
    bench_call(bench, "set_cursor_position");
    bench_call_on(bench, "print_string", "abc");
    assert_memory_equal(bench_screen(bench), "kept\n\n", 6);
    assert_contains(bench_screen(bench), "\n                                      ab\nc\n");
    assert_memory_equal(bench_ram(bench, 0, 0x0C00), "kept ", 5);
}

static void scroll_up_and_clear_screen(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call_on(bench, "print_string", "a\vb");
    bench_call(bench, "scroll_up");
    assert_string_equal(bench_screen(bench), "b\n");
    bench_call(bench, "get_cursor_position");
    assert_int_equal(cpu->bc, 0x0101);
    bench_call(bench, "clear_screen");
    assert_string_equal(bench_screen(bench), "");
    bench_call(bench, "get_cursor_position");
    assert_int_equal(cpu->bc, 0);
}

static void a_coordinate_off_the_screen_becomes_zero(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    cpu->bc = 39 << 8 | 24;
    bench_call(bench, "set_cursor_position");
    assert_done(bench);
    cpu->bc = 40 << 8 | 3;
    bench_call(bench, "set_cursor_position");
    assert_error(bench, 1);
    cpu->bc = 2 << 8 | 25;
    cpu->a = 'x';
    bench_call(bench, "plot_char");
    assert_string_equal(bench_screen(bench), "  x\n");
    bench_call(bench, "get_cursor_position");
    assert_int_equal(cpu->bc, 3);
}

static void size_and_character_map(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call(bench, "get_display_size");
    assert_int_equal(cpu->bc, 40 << 8 | 25);
    cpu->bc = 39 << 8 | 24;
    cpu->a = 'z';
    bench_call(bench, "plot_char");
    bench_call(bench, "get_charmap_addr_xy");
    assert_int_equal(cpu->hl, 0x0FE7);
    assert_int_equal(z80_peek(cpu, cpu->hl), 'z');
}

static void pens_colour_a_patched_glyph(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call(bench, "get_pen");
    assert_int_equal(cpu->a, 0x07);
    cpu->a = 0x35;
    bench_call(bench, "set_pen");
    cpu->a = 'A';
    bench_call_on(bench, "patch_font", "\x80\x01\x01\x01\x01\x01\x01\x01");
    bench_call_on(bench, "print_string", "A");
    bench_call(bench, "get_pen");
    assert_int_equal(cpu->a, 0x35);
    assert_int_equal(colour_at(bench, 0, 0), 0x0F0);
    assert_int_equal(colour_at(bench, 7, 0), 0xF00);
    assert_int_equal(colour_at(bench, 7, 7), 0x0F0);
    assert_int_equal(colour_at(bench, 8, 0), 0x007);
    assert_int_equal(colour_at(bench, -1, 0), 0x00B);
}

static void a_programs_own_graphics_are_no_text(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    bench->cpu->a = 0xB0;
    bench_call_on(bench, "patch_font", "graphics");
    bench->cpu->a = 'b';
    bench_call_on(bench, "patch_font", "typeface");
    bench_call_on(bench, "print_string", "a\260b");
    assert_string_equal(bench_screen(bench), "a b\n");
}

static void colours_change_until_flos_display(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call(bench, "get_colours");
    assert_int_equal(z80_peek_word(cpu, cpu->hl + 2 * 17), 0x840);
    memcpy(bench_ram(bench, 0, 0x7000), bench_ram(bench, 0, cpu->hl), 36);
    z80_poke_word(cpu, 0x7000, 0x123);
    cpu->hl = 0x7000;
    bench_call(bench, "set_colours");
    assert_int_equal(colour_at(bench, 0, 0), 0x123);
    bench_call(bench, "get_colours");
    assert_int_equal(z80_peek_word(cpu, cpu->hl), 0x123);

    uint16_t handler = z80_peek_word(cpu, V6_IRQ_JUMP + 1);

    z80_poke_word(cpu, V6_IRQ_JUMP + 1, 0x7000);
    bench_call(bench, "flos_display");
    assert_int_equal(colour_at(bench, 0, 0), 0x007);
    assert_int_equal(z80_peek_word(cpu, V6_IRQ_JUMP + 1), handler);
}

static void draw_cursor_shows_and_hides(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    cpu->hl = 0x1000;
    bench_call(bench, "draw_cursor");
    assert_int_equal(colour_at(bench, 3, 3), 0x48F);
    cpu->hl = 0;
    bench_call(bench, "draw_cursor");
    assert_int_equal(colour_at(bench, 3, 3), 0x007);
}

static void video_memory_pages_in_and_out(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call(bench, "page_in_video");
    z80_poke(cpu, 0x2001, 0x55);
    assert_int_equal(flos_board(bench->os)->video.bytes[1], 0x55);
    assert_int_equal(bench_try(bench, "get_version"), STOP_FAILED);
    bench_call(bench, "page_out_video");
    assert_int_equal(z80_peek(cpu, 0x2001), 0);
    bench_call(bench, "get_version");
}

static void wait_vrt_comes_once_a_frame(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    bench_call(bench, "wait_vrt");

    uint64_t first = bench->system->ops->microseconds(bench->system);

    bench_call(bench, "wait_vrt");
    assert_in_range(bench->system->ops->microseconds(bench->system) - first, 19960, 19976);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(print_string_obeys_three_codes),
        UNIT_TEST(text_wraps_and_scrolls),
        UNIT_TEST(scroll_up_and_clear_screen),
        UNIT_TEST(a_coordinate_off_the_screen_becomes_zero),
        UNIT_TEST(size_and_character_map),
        UNIT_TEST(pens_colour_a_patched_glyph),
        UNIT_TEST(a_programs_own_graphics_are_no_text),
        UNIT_TEST(colours_change_until_flos_display),
        UNIT_TEST(draw_cursor_shows_and_hides),
        UNIT_TEST(video_memory_pages_in_and_out),
        UNIT_TEST(wait_vrt_comes_once_a_frame),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
