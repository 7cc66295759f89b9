#include "core/source.h"

#include <string.h>

#include "core/amsdos.h"
#include "core/charset.h"
#include "tests/support/unit.h"

#define FILE_OF(text) ((struct bytes){(const uint8_t *)(text), sizeof(text) - 1})

static void check_text(struct context *cx, struct bytes file, const char *text, bool unicode)
{
    file.data = arena_copy(&cx->arena, file.data, file.size);
    const struct source *source = source_decode(cx, "x.asm", file);
    assert_non_null(source);
    assert_string_equal(source->text, text);
    assert_int_equal(source->size, strlen(text));
    assert_int_equal(source->unicode, unicode);
}

static void does_not_copy_plain_text(void **state)
{
    struct bytes file = FILE_OF(" ld a,1 ; déjà\n ret\n");
    assert_ptr_equal(source_decode(*state, "x.asm", file)->text, file.data);
}

static void reads_every_way_of_saving_alike(void **state)
{
    const struct bytes files[] = {
        FILE_OF("a £\nb"),
        FILE_OF("a £\r\nb\r\n"),
        FILE_OF("a £\rb\r"),
        FILE_OF("a £\r\nb\r\n\x1A\xE5\0junk\xFF"),
        FILE_OF("a £\nb\n\0\0\0"),
        FILE_OF("\xEF\xBB\xBF"
                "a £\n\xEF\xBB\xBF"
                "b\n"),
        FILE_OF("a\u00A0£\nb\n"),
        FILE_OF("a\u202F£\nb\n"),
        FILE_OF("\xFF\xFE"
                "a\0 \0\xA3\0\r\0\n\0b\0"),
        FILE_OF("\xFE\xFF\0a\0 \0\xA3\0\n\0b\0\n\0\x1A\xD8\0"),
        FILE_OF("a\0 \0\xA3\0\n\0b\0\n\0\x1A"),
        FILE_OF("\0a\0 \0\xA3\0\n\0b"),
        FILE_OF("\xFF\xFE\0\0a\0\0\0 \0\0\0\xA3\0\0\0\n\0\0\0b\0\0\0"),
    };
    for (size_t i = 0; i < COUNT_OF(files); i++)
        check_text(*state, files[i], "a £\nb\n", true);
    check_text(*state, FILE_OF("\xFF\xFE\x3D\xD8\x80\xDE"), "\U0001F680\n", true);
    check_text(*state, FILE_OF(""), "", true);
    check_text(*state, FILE_OF("\x1A"), "", true);
    assert_string_equal(unit_diagnostics(*state), "");
}

static void leaves_8_bit_text_alone(void **state)
{
    check_text(*state, FILE_OF(" db \"\xA0\xE4\xFF\"\r\n"), " db \"\xA0\xE4\xFF\"\n", false);
    assert_string_equal(unit_diagnostics(*state), "");
}

static void tells_the_code_pages_apart(void **state)
{
    const struct bytes files[] = {FILE_OF("gr\xF6\xDF"
                                          "er f\xFCr"),
                                  FILE_OF("gr\x94\xE1"
                                          "er f\x81r")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const struct source *source =
            source_as_unicode(*state, source_decode(*state, "x", files[i]));
        assert_string_equal(source->text, "größer für\n");
        assert_true(source->unicode);
    }
    const struct source *quoted = source_decode(*state, "x", FILE_OF("BC\x92 \x96 HL\x92"));
    assert_string_equal(source_as_unicode(*state, quoted)->text, "BC’ – HL’\n");
}

static void warns_of_utf8_with_a_stray_byte(void **state)
{
    check_text(*state, FILE_OF("; £\n;\xE4\n"), "; £\n;\xE4\n", false);
    assert_contains(unit_diagnostics(*state), "x.asm:2:2: warning: this byte is not UTF-8");
}

static void refuses_what_is_not_text(void **state)
{
    const struct {
        struct bytes file;
        const char *message;
    } cases[] = {
        {FILE_OF("one\ntwo\0three\n"), "x:2: error: this is not a text file"},
        {FILE_OF("\xEF\xBB\xBFok\n \xE4\n"), "x:2:2: error: the file starts as UTF-8, but"},
        {FILE_OF("\xFF\xFE\n\0\0\xD8x\0"), "x:2:1: error: the file starts as UTF-16, but"},
        {FILE_OF("\xFF\xFEx\0y"), "x:1:2: error: the file starts as UTF-16, but"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_null(source_decode(*state, "x", cases[i].file));
        assert_contains(unit_diagnostics(*state), cases[i].message);
    }
}

static struct buffer with_header(struct context *cx, const char *text)
{
    struct bytes file = amsdos_add_header(&cx->arena, "dir/main source.asm", 0x4000, 0x4001,
                                          (struct bytes){(const uint8_t *)text, strlen(text)});
    struct buffer buffer = {0};
    buffer_add(&cx->arena, &buffer, file.data, file.size);
    return buffer;
}

static void goes_by_the_amsdos_header(void **state)
{
    struct context *cx = *state;
    struct buffer file = with_header(cx, " nop\n");
    struct amsdos_header header;
    assert_true(amsdos_read_header(buffer_bytes(&file), &header));
    assert_memory_equal(file.data, "\0MAIN-SOUASM", 12);
    assert_int_equal(header.type, AMSDOS_BINARY);
    assert_int_equal(header.load, 0x4000);
    assert_int_equal(header.entry, 0x4001);
    assert_int_equal(header.length, 5);

    buffer_add_text(&cx->arena, &file, "padding");
    check_text(cx, buffer_bytes(&file), " nop\n", true);
    assert_string_equal(unit_diagnostics(cx), "");

    memset(buffer_extend(&cx->arena, &file, 200), 'x', 200);
    check_text(cx, buffer_bytes(&file), " nop\n", true);
    assert_contains(unit_diagnostics(cx), "5 bytes, but 212 follow; the rest is ignored");
    check_text(cx, (struct bytes){file.data, 131}, " no\n", true);
    assert_contains(unit_diagnostics(cx), "5 bytes, but 3 follow; the file may be cut short");
}

static void takes_no_chance_sum_for_a_header(void **state)
{
    (void)state;
    uint8_t file[200] = {0};
    assert_false(amsdos_read_header((struct bytes){file, sizeof file}, NULL));
    memset(file, '\'', sizeof file);
    write_word(file + 67, 67 * file[0]); /* which reads as a 5 and an LF */
    assert_false(amsdos_read_header((struct bytes){file, sizeof file}, NULL));
}

static void makes_names_that_amsdos_takes(void **state)
{
    (void)state;
    const char *const cases[][2] = {{"build/hello.rom", "HELLO   ROM"},
                                    {"café au lait", "CAF--AU-   "},
                                    {"a.b.roms", "A-B     ROM"},
                                    {"", "-          "}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t name[AMSDOS_NAME_SIZE];
        amsdos_name(cases[i][0], name);
        assert_memory_equal(name, cases[i][1], sizeof name);
    }
}

static void maps_unicode_to_the_cpc_and_back(void **state)
{
    struct context *cx = *state;
    for (int byte = 0; byte < 256; byte++)
        if (byte != 0x80 && byte != 0xFD) /* a second blank, and a mushroom cloud */
            assert_int_equal(charset_from_unicode(charset_to_unicode((uint8_t)byte)), byte);
    assert_int_equal(charset_from_unicode(0xFFFD), -1);

    struct buffer out = {0};
    const char text[] = "£5 ©µ┼→";
    assert_true(charset_encode(cx, NOWHERE, text, strlen(text), &out));
    assert_string_equal(buffer_text(&out), "\xA3"
                                           "5 \xA4\xB7\x9F\xF3");
    assert_string_equal(charset_decode(&cx->arena, FILE_OF("\xA3\x1B")), "£\uFFFD");
    assert_false(charset_encode(cx, NOWHERE, "é", 2, &out));
    assert_contains(unit_diagnostics(cx), "the CPC has no character 'é' (U+00E9)");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(does_not_copy_plain_text),        UNIT_TEST(reads_every_way_of_saving_alike),
        UNIT_TEST(leaves_8_bit_text_alone),         UNIT_TEST(tells_the_code_pages_apart),
        UNIT_TEST(warns_of_utf8_with_a_stray_byte), UNIT_TEST(refuses_what_is_not_text),
        UNIT_TEST(goes_by_the_amsdos_header),       UNIT_TEST(takes_no_chance_sum_for_a_header),
        UNIT_TEST(makes_names_that_amsdos_takes),   UNIT_TEST(maps_unicode_to_the_cpc_and_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
