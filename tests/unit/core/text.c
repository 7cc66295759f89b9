#include "core/text.h"

#include <string.h>

#include "core/utf8.h"
#include "tests/support/unit.h"

static void reads_whole_numbers_up_to_a_limit(void **state)
{
    (void)state;
    const char *const good[] = {"255", "0255", "&FF", "#ff", "$0FF", "0xFF", "0XfF"};
    const char *const bad[] = {
        "", "&", "0x", "256", "FF", "-1", " 1", "1 ", "18446744073709551617"};
    for (size_t i = 0; i < COUNT_OF(good); i++) {
        uint32_t value = 0;
        assert_true(text_number(good[i], 255, &value));
        assert_int_equal(value, 255);
    }
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        uint32_t value = 7;
        assert_false(text_number(bad[i], 255, &value));
        assert_int_equal(value, 7);
    }
}

static void folds_only_ascii_letters(void **state)
{
    (void)state;
    assert_true(text_same("Az", "aZ"));
    assert_false(text_same("[", "{"));
    assert_false(text_same("\xC4", "\xE4"));
    assert_false(text_same("a", "ab"));
    assert_true(text_ends_with("x.Max", ".MAX"));
    assert_false(text_ends_with("max", ".MAX"));
}

static void suggests_the_nearest_slip(void **state)
{
    struct context *cx = *state;
    const char *const long_word = arena_format(&cx->arena, "%0100d", 1);
    const char *const cases[][4] = {
        {"biuld", "built", "build", "build"},
        {"ret", "rel", "red", "rel"},
        {"LOOP", "loops", "loop", "loop"},
        {"x", "y", "z", NULL},
        {"", "a", "", NULL},
        {"screen", "scream_at", "keys", NULL},
        {long_word, long_word, "0", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct suggestion suggestion = {.word = cases[i][0]};
        suggestion_offer(&suggestion, cases[i][1]);
        suggestion_offer(&suggestion, cases[i][2]);
        assert_string_equal(suggestion.best ? suggestion.best : "-",
                            cases[i][3] ? cases[i][3] : "-");
    }
}

static void utf8_comes_back_at_each_length(void **state)
{
    struct context *cx = *state;
    const uint32_t codes[] = {0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        struct buffer text = {0};
        uint32_t code = 1;
        utf8_add(&cx->arena, &text, codes[i]);
        assert_int_equal(utf8_decode(buffer_text(&text), text.size, &code), i / 2 + 1);
        assert_int_equal(code, codes[i]);
        assert_int_equal(utf8_decode(buffer_text(&text), text.size - 1, &code), 0);
    }
}

static void what_is_not_utf8_is_refused_or_repaired(void **state)
{
    struct context *cx = *state;
    const char *const bad[] = {"\x80",         "\xC0\x80",         "\xE0\x9F\xBF",    "\xC3(",
                               "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xF8\x88\x80\x80"};
    uint32_t code;
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        assert_int_equal(utf8_decode(bad[i], strlen(bad[i]), &code), 0);
    assert_string_equal(utf8_repair(&cx->arena, "\xE4 \xC3\xA4"), "ä ä");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(reads_whole_numbers_up_to_a_limit),
        UNIT_TEST(folds_only_ascii_letters),
        UNIT_TEST(suggests_the_nearest_slip),
        UNIT_TEST(utf8_comes_back_at_each_length),
        UNIT_TEST(what_is_not_utf8_is_refused_or_repaired),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
