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
    diag_error(cx, NOWHERE, "bad \033[2J \xE4 \u200B");
    assert_string_equal(unit_diagnostics(cx), "xrom: error: bad ?[2J \xC3\xA4 \uFFFD\n");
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

static void held_diagnostics_can_be_forgotten(void **state)
{
    struct context *cx = *state;
    diag_set(cx, "quiet", SEVERITY_OFF);
    diag_error(cx, NOWHERE, "kept");
    struct diag before = diag_hold(cx);
    diag_error(cx, NOWHERE, "forgotten");
    diag_warning(cx, NOWHERE, "quiet", "never shown");
    diag_release(cx, &before, false);
    diag_note(cx, NOWHERE, "on the one kept");
    assert_string_equal(unit_diagnostics(cx), "xrom: error: kept\n  note: on the one kept\n");
    assert_int_equal(cx->diag.errors, 1);
}

static void shows_a_long_line_around_its_caret(void **state)
{
    struct context *cx = *state;
    const char *text = arena_format(&cx->arena, "%300s%300s\n", "here", "");
    diag_error(cx, source_place(unit_source(cx, "a", text), 296, 4), "far");
    assert_string_equal(unit_diagnostics(cx),
                        arena_format(&cx->arena,
                                     "a:1:297: error: far\n    1 | ...%64s%96s...\n      | %67s\n",
                                     "here", "", "^~~~"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(shows_the_line_and_a_caret),
        UNIT_TEST(keeps_control_codes_off_the_terminal),
        UNIT_TEST(a_named_setting_beats_the_general_one),
        UNIT_TEST(warnings_cannot_crowd_out_an_error),
        UNIT_TEST(held_diagnostics_can_be_forgotten),
        UNIT_TEST(shows_a_long_line_around_its_caret),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
