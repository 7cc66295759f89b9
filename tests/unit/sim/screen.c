#include "tests/support/unit.h"

#include <string.h>

#include "sdk/sim/font.h"
#include "sdk/sim/screen.h"

enum { VIDEO = 0xC000, ROW = 80, LINE = 0x800 };

struct bench {
    struct arena *arena;
    uint8_t *ram;
    uint8_t font[FONT_SIZE];
    struct screen screen;
};

static struct bench *bench_new(void **state, uint8_t mode)
{
    struct arena *arena = &((struct context *)*state)->arena;
    struct bench *bench = ARENA_NEW(arena, struct bench);
    bench->arena = arena;
    bench->ram = arena_alloc(arena, 0x10000);
    bench->screen = (struct screen){
        .ram = bench->ram, .crtc = {[1] = 40, [6] = 25, [9] = 7, [12] = 0x30}, .mode = mode};
    font_draw(bench->font);
    return bench;
}

/* Returns the offset of the next cell. */
static unsigned draw(struct bench *bench, unsigned offset, unsigned code, enum text_style style)
{
    for (unsigned line = 0; line < 8; line++) {
        unsigned byte = bench->font[code * 8 + line];
        uint8_t *to = &bench->ram[VIDEO + offset + line * LINE];
        if (style >= STYLE_GG) {
            to[0] = (uint8_t)((byte >> 4) * (style == STYLE_BB ? 1 : style == STYLE_RR ? 17 : 16));
            to[1] = (uint8_t)((byte & 15) * (style == STYLE_GG ? 16 : style == STYLE_RR ? 17 : 1));
        } else if ((style == STYLE_STRUCK && line == 3) ||
                   (style == STYLE_UNDERLINED && line == 7)) {
            *to = 0xFF;
        } else if (style == STYLE_ITALIC) {
            *to = (uint8_t)(line < 3 ? byte >> 1 : line > 4 ? byte << 1 : byte);
        } else {
            *to = (uint8_t)(style == STYLE_INVERSE ? ~byte : byte);
        }
    }
    return offset + (style >= STYLE_GG ? 2 : 1);
}

static void print(struct bench *bench, unsigned offset, const char *text, enum text_style style)
{
    while (*text)
        offset = draw(bench, offset, (uint8_t)*text++, style);
}

static const char *text_of(struct bench *bench)
{
    struct text_grid grid = screen_read(bench->arena, &bench->screen);
    return text_grid_format(bench->arena, &grid);
}

static void every_code_is_its_own_printable_character(void **state)
{
    (void)state;
    for (unsigned code = 0; code < 256; code++) {
        uint32_t character = font_character((uint8_t)code);
        assert_true(character >= ' ' && (character < 0x7F || character >= 0xA0));
        for (unsigned other = 0; other < code; other++)
            assert_int_not_equal(character, font_character((uint8_t)other));
    }
}

static void every_glyph_reads_back_in_every_style(void **state)
{
    for (unsigned style = 0; style < STYLE_PICTURE; style++) {
        struct bench *bench = bench_new(state, style >= STYLE_GG ? 1 : 2);
        unsigned width = style >= STYLE_GG ? 2 : 1;
        for (unsigned code = 0; code < 256; code++)
            draw(bench, code / 16 * ROW + code % 16 * 2 * width, code, style);
        struct text_grid grid = screen_read(bench->arena, &bench->screen);
        for (unsigned code = 0; code < 256; code++)
            assert_int_equal(grid.cells[code / 16 * grid.columns + code % 16 * 2].character,
                             font_character((uint8_t)code));
    }
}

static void a_phrase_keeps_its_style_in_either_mode(void **state)
{
    for (uint8_t mode = 1; mode <= 2; mode++) {
        for (unsigned style = 0; style < STYLE_PICTURE; style++) {
            struct bench *bench = bench_new(state, mode);
            print(bench, ROW, "A-b_'c, d.  (E)", style);
            struct text_grid grid = screen_read(bench->arena, &bench->screen);
            assert_string_equal(text_grid_format(bench->arena, &grid), "\nA-b_'c, d.  (E)\n");
            for (unsigned column = 0; column < 7; column++)
                assert_int_equal(grid.cells[grid.columns + column].style, style);
        }
    }
}

static void wide_text_may_start_at_half_a_cell(void **state)
{
    struct bench *bench = bench_new(state, 1);
    print(bench, 5, "odd one", STYLE_RR);
    assert_string_equal(text_of(bench), "  odd one\n");
}

static void wide_text_is_read_on_any_paper(void **state)
{
    static const uint8_t bytes[] = {0x00, 0xF0, 0x0F, 0xFF}; /* full of each pen */
    for (unsigned paper = 1; paper < 4; paper++) {
        for (unsigned ink = (paper + 1) % 4; ink != paper; ink = (ink + 1) % 4) {
            struct bench *bench = bench_new(state, 1);
            print(bench, ROW + 2, "Pick me, #1!", STYLE_RR);
            for (unsigned line = 0; line < 8; line++) {
                uint8_t *row = bench->ram + VIDEO + ROW + (size_t)line * LINE;
                for (unsigned x = 0; x < ROW; x++)
                    row[x] = (uint8_t)((row[x] & bytes[ink]) | (~row[x] & bytes[paper]));
            }
            struct text_grid grid = screen_read(bench->arena, &bench->screen);
            assert_string_equal(text_grid_format(bench->arena, &grid), "\n Pick me, #1!\n");
            assert_int_equal(grid.cells[grid.columns + 1].style, STYLE_INVERSE);
        }
    }
}

static void the_programs_font_is_read_beside_ours(void **state)
{
    struct bench *bench = bench_new(state, 2);
    uint64_t seed = 2;
    print(bench, 0, "ours", STYLE_NORMAL);
    for (unsigned i = 0; i < FONT_SIZE; i++)
        bench->font[i] = i / 8 == ' ' ? 0 : (uint8_t)unit_random(&seed);
    memcpy(&bench->font[(size_t)'_' * 8], "\0\0\0\0\0\0\0\xFF", 8);
    memset(&bench->font[(size_t)0x8F * 8], 0xFF, 8);
    for (unsigned style = 0; style < STYLE_PICTURE; style++)
        print(bench, (style + 1) * ROW, style == STYLE_NORMAL ? "a_b" : "a b", style);
    assert_string_equal(text_of(bench), "ours\n");
    memcpy(bench->ram + FONT_ADDRESS, bench->font, FONT_SIZE);
    assert_string_equal(text_of(bench), "ours\na_b\na b\na b\na b\na b\na b\na b\na b\na b\n");
}

static void large_letters_are_read(void **state)
{
    struct bench *bench = bench_new(state, 2);
    for (unsigned x = 0; x < 24; x++)
        for (unsigned y = 0; y < 8; y++)
            if (bench->font["Hi!"[x / 8] * 8 + y] << x % 8 & 0x80)
                draw(bench, (y + 1) * ROW + 2 + x, ' ', STYLE_INVERSE);
    assert_string_equal(text_of(bench), "\n  Hi!\n");
}

static void pictures_are_no_text(void **state)
{
    for (uint8_t mode = 0; mode <= 2; mode++) {
        struct bench *bench = bench_new(state, mode);
        uint64_t seed = 3;
        /* Noise above, and below a disc, whose edge is full of blocks and triangles. */
        for (unsigned y = 0; y < 192; y++) {
            for (unsigned x = 0; x < 640; x++) {
                int across = (int)x / 2 - 160;
                int down = (int)y - 130;
                if (y < 64 ? unit_random(&seed) % 2 : across * across + down * down < 2500)
                    bench->ram[VIDEO + y / 8 * ROW + y % 8 * LINE + x / 8] |= 0x80 >> x % 8;
            }
        }
        draw(bench, 3 * ROW + 10, 0xD4, STYLE_NORMAL);
        print(bench, 2 * ROW, "A title!", mode == 2 ? STYLE_NORMAL : STYLE_GG);
        struct text_grid grid = screen_read(bench->arena, &bench->screen);
        assert_string_equal(text_grid_format(bench->arena, &grid), "\n\nA title!\n");
        assert_int_equal(grid.cells[0].style, STYLE_PICTURE);
    }
}

static void the_crtc_says_where_text_is(void **state)
{
    struct bench *bench = bench_new(state, 2);
    print(bench, 64 + 6, "here", STYLE_NORMAL);
    bench->screen.crtc[1] = 32;
    bench->screen.crtc[13] = 2;
    assert_string_equal(text_of(bench), "\n  here\n");
    bench->screen.crtc[12] = 0x10;
    assert_string_equal(text_of(bench), "");
}

static void any_registers_give_a_picture(void **state)
{
    struct bench *bench = bench_new(state, 2);
    uint64_t seed = 4;
    for (int round = 0; round < 8; round++) {
        for (unsigned i = 0; i < SCREEN_CRTC_REGISTERS; i++)
            bench->screen.crtc[i] = round < 2 ? (uint8_t)-round : (uint8_t)unit_random(&seed);
        struct picture picture = screen_picture(bench->arena, &bench->screen);
        assert_in_range(picture.width, 768, 1024);
        assert_in_range(picture.height, 544, 704);
        assert_string_equal(text_of(bench), "");
    }
}

static void pixels_have_their_pens_colours(void **state)
{
    static const uint32_t wanted[3][8] = {
        {0xFF8000, 0xFF8000, 0xFF8000, 0xFF8000, 0x00FFFF, 0x00FFFF, 0x00FFFF, 0x00FFFF},
        {0xFFFFFF, 0xFFFFFF, 0xFF0000, 0xFF0000, 0x000000, 0x000000, 0x000000, 0x000000},
        {0xFFFFFF, 0x000000, 0x000000, 0x000000, 0x000000, 0xFFFFFF, 0xFFFFFF, 0x000000},
    };
    static const uint8_t bytes[3] = {0x96, 0x84, 0x86};
    for (uint8_t mode = 0; mode <= 2; mode++) {
        struct bench *bench = bench_new(state, mode);
        memcpy(bench->screen.inks,
               (uint8_t[]){[0] = 20, [1] = 11, [2] = 12, [6] = 19, [9] = 14, [16] = 4}, 17);
        bench->ram[VIDEO + LINE + 1] = bytes[mode];
        struct picture picture = screen_picture(bench->arena, &bench->screen);
        assert_int_equal(picture.width, 768);
        assert_memory_equal(picture.pixels, "\0\0\x80", 3);
        const uint8_t *pixel = picture.pixels + (size_t)3 * ((72 + 2) * 768 + 64 + 8);
        for (unsigned x = 0; x < 8; x++, pixel += 3)
            assert_int_equal(pixel[0] << 16 | pixel[1] << 8 | pixel[2], wanted[mode][x]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(every_code_is_its_own_printable_character),
        UNIT_TEST(every_glyph_reads_back_in_every_style),
        UNIT_TEST(a_phrase_keeps_its_style_in_either_mode),
        UNIT_TEST(wide_text_may_start_at_half_a_cell),
        UNIT_TEST(wide_text_is_read_on_any_paper),
        UNIT_TEST(the_programs_font_is_read_beside_ours),
        UNIT_TEST(large_letters_are_read),
        UNIT_TEST(pictures_are_no_text),
        UNIT_TEST(the_crtc_says_where_text_is),
        UNIT_TEST(any_registers_give_a_picture),
        UNIT_TEST(pixels_have_their_pens_colours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
