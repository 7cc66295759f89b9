#include "tests/support/unit.h"

static void shows_the_line_and_a_caret(void **state)
{
    struct context *cx = *state;
    const struct source *source = unit_source(cx, "a.asm", " nop\n\tdb \"\xC3\xA4\",oops\n");
    diag_error(cx, source_place(source, 14, 4), "'%s' is not defined", "oops");
    diag_note(cx, NOWHERE, "did you mean 'loops'?");
    assert_string_equal(unit_diagnostics(cx), "a.asm:2:9: error: 'oops' is not defined\n"
                                              "    2 | \tdb \"\xC3\xA4\",oops\n"
                                              "      | \t       ^~~~\n"
                                              "  note: did you mean 'loops'?\n");
}

static void keeps_control_codes_off_the_terminal(void **state)
{
    struct context *cx = *state;
    diag_error(cx, NOWHERE, "bad \033[2J \xE4");
    assert_string_equal(unit_diagnostics(cx), "xrom: error: bad ?[2J \xC3\xA4\n");
}

static void a_named_setting_beats_the_general_one(void **state)
{
    struct context *cx = *state;
    diag_set(cx, "quiet", SEVERITY_OFF);
    diag_set(cx, NULL, SEVERITY_ERROR);
    diag_warning(cx, NOWHERE, "quiet", "one");
    diag_note(cx, NOWHERE, "goes with its warning");
    diag_warning(cx, NOWHERE, "loud", "two");
    assert_string_equal(unit_diagnostics(cx), "xrom: error: two [loud]\n");
    assert_int_equal(cx->diag.errors, 1);
}

static void warnings_cannot_crowd_out_an_error(void **state)
{
    struct context *cx = *state;
    cx->diag.most = 1;
    for (int i = 0; i < 3; i++)
        diag_warning(cx, NOWHERE, "many", "warning %d", i);
    diag_error(cx, NOWHERE, "the error");
    assert_string_equal(unit_diagnostics(cx),
                        "xrom: warning: warning 0 [many]\n"
                        "xrom: note: more than 1 warnings; the rest are not shown\n"
                        "xrom: error: the error\n");
    assert_false(diag_is_full(cx));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(shows_the_line_and_a_caret),
        UNIT_TEST(keeps_control_codes_off_the_terminal),
        UNIT_TEST(a_named_setting_beats_the_general_one),
        UNIT_TEST(warnings_cannot_crowd_out_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
