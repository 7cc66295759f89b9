#include "core/field.h"

#include "tests/support/unit.h"

static void fields_hold_their_whole_range_and_no_more(void **state)
{
    struct context *cx = *state;
    static const struct {
        enum field field;
        int64_t least;
        int64_t most;
        const char *most_bytes;
    } cases[] = {
        {FIELD_BYTE, -128, 255, "\xFF"},
        {FIELD_DISPLACEMENT, -128, 127, "\x7F"},
        {FIELD_RELATIVE, 0x4001 - 128, 0x4001 + 127, "\x7F"},
        {FIELD_WORD, -32768, 65535, "\xFF\xFF"},
        {FIELD_24, -0x800000, 0xFFFFFF, "\xFF\xFF\xFF"},
        {FIELD_32, INT32_MIN, UINT32_MAX, "\xFF\xFF\xFF\xFF"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t bytes[5] = {0};
        assert_null(field_store(&cx->arena, cases[i].field, cases[i].least, 0x4000, bytes));
        assert_int_equal(bytes[field_size(cases[i].field) - 1], 0x80);
        assert_null(field_store(&cx->arena, cases[i].field, cases[i].most, 0x4000, bytes));
        assert_non_null(field_store(&cx->arena, cases[i].field, cases[i].least - 1, 0x4000, bytes));
        assert_non_null(field_store(&cx->arena, cases[i].field, cases[i].most + 1, 0x4000, bytes));
        assert_string_equal((char *)bytes, cases[i].most_bytes);
    }
    uint8_t bytes[2];
    assert_null(field_store(&cx->arena, FIELD_WORD_BIG_ENDIAN, 0x1234, 0, bytes));
    assert_memory_equal(bytes, "\x12\x34", 2);
    assert_null(field_store(&cx->arena, FIELD_RELATIVE, 2, 0xFFFE, bytes));
    assert_int_equal(bytes[0], 3);
    assert_string_equal(field_store(&cx->arena, FIELD_RELATIVE, 0x14001, 0x4000, bytes),
                        "the jump's target 81921 is not an address");
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(fields_hold_their_whole_range_and_no_more)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
