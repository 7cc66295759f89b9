#include "sdk/image/form.h"

#include <string.h>

#include "core/disc.h"
#include "sdk/image/xrom.h"
#include "tests/support/unit.h"

static struct bytes text_bytes(const char *text)
{
    return (struct bytes){(const uint8_t *)text, strlen(text)};
}

static struct bytes random_xrom(struct context *cx, uint64_t seed)
{
    uint8_t *image = arena_alloc(&cx->arena, XROM_SIZE);
    for (size_t i = 0; i < XROM_SIZE; i++)
        image[i] = (uint8_t)unit_random(&seed);
    write_word(image, XROM_SIGNATURE);
    return (struct bytes){image, XROM_SIZE};
}

static void every_form_gives_the_image_back(void **state)
{
    static const struct {
        const char *name;
        const char *start;
    } forms[] = {{"a.rom", "\2\11"},
                 {"d/a.DSK", "EXTENDED CPC DSK"},
                 {"a.hex", ":100000000209"},
                 {"a.cpr", "RIFF\14\100"},
                 {"a.amsdos", ""}};
    struct bytes image = random_xrom(*state, 1);
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        struct bytes file;
        struct bytes inner;
        assert_true(form_wrap(*state, forms[i].name, image, &file));
        assert_int_equal(memcmp(file.data, forms[i].start, strlen(forms[i].start)), 0);
        assert_true(form_unwrap(*state, "renamed", file, &inner));
        const struct xrom *rom = xrom_read(*state, inner);
        assert_int_equal(rom->header.size, *forms[i].start ? 0 : 128);
        assert_int_equal(rom->body.size, XROM_SIZE);
        assert_memory_equal(rom->bytes, image.data, XROM_SIZE);
    }
}

static void refused(struct context *cx, struct bytes file, const char *message)
{
    struct bytes image;
    assert_false(form_unwrap(cx, "f", file, &image));
    assert_contains(unit_diagnostics(cx), message);
}

static void intel_hex_may_lie_at_its_own_address_and_have_gaps(void **state)
{
    struct bytes image;
    assert_true(form_unwrap(
        *state, "f", text_bytes(":020000040000FA\n:02C00000020933\n\n:01c00300aa92\n:00000001FF"),
        &image));
    assert_int_equal(image.size, 4);
    assert_memory_equal(image.data, "\x02\x09\xFF\xAA", 4);
}

static void bad_intel_hex_is_refused_with_its_line(void **state)
{
    static const char *const cases[][2] = {
        {"hello\n", "f:2: error: this line is no Intel HEX record"},
        {":01000100G0FE\n", "no hexadecimal digit"},
        {":0200010000FD\n", "not as long as its count says"},
        {":0100010000FF\n", "checksum is wrong"},
        {":0140000000BF\n", "not lie within one 16 KB page"},
        {":0100000003FC\n", "changes a byte that an earlier one gave"},
        {":00000006FA\n", "type is unknown"},
        {"", "it has no end record"},
    };
    struct context *cx = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        refused(cx, text_bytes(arena_format(&cx->arena, ":0100000002FD\n%s", cases[i][0])),
                cases[i][1]);
}

static void a_container_must_hold_one_xrom(void **state)
{
    struct disc_file files[] = {{.name = "read.me", .contents = text_bytes("hello")},
                                {.name = "one.rom", .contents = random_xrom(*state, 1)},
                                {.name = "two.rom", .contents = random_xrom(*state, 2)}};
    struct bytes file;
    struct bytes image;
    assert_true(disc_make(*state, files, 1, &file));
    refused(*state, file, "this disc image holds no XROM");
    assert_true(disc_make(*state, files, 2, &file));
    assert_true(form_unwrap(*state, "f", file, &image));
    assert_memory_equal(image.data, files[1].contents.data, XROM_SIZE);
    assert_true(disc_make(*state, files, 3, &file));
    refused(*state, file, "holds 2 XROMs: ONE.ROM, TWO.ROM\n  note: choose one, as in f:ONE.ROM");
    file.size = 100;
    refused(*state, file, "cannot read the disc image: ");

    assert_true(form_wrap(*state, "a.cpr", text_bytes("odd"), &file));
    refused(*state, file, "this cartridge file holds no XROM");
    file.size -= 2;
    refused(*state, file, "a chunk lacks 1 byte\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(every_form_gives_the_image_back),
        UNIT_TEST(intel_hex_may_lie_at_its_own_address_and_have_gaps),
        UNIT_TEST(bad_intel_hex_is_refused_with_its_line),
        UNIT_TEST(a_container_must_hold_one_xrom),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
