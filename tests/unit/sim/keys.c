#include "tests/support/unit.h"

#include "sdk/sim/keys.h"

static const char *describe(struct context *cx, const char *text)
{
    struct key_script script = {0};
    struct buffer out = {0};
    assert_true(keys_parse_flag(cx, "--keys", text, &script));
    for (size_t i = 0; i < script.events.count; i++) {
        const struct key_event *event = &script.events.items[i];
        if (event->kind == KEY_EVENT_MOVE)
            buffer_format(&cx->arena, &out, "move(%d,%d)", event->x, event->y);
        else if (event->kind == KEY_EVENT_BUTTONS)
            buffer_format(&cx->arena, &out, "buttons(%u)", event->buttons);
        else if (event->kind == KEY_EVENT_PRESS)
            buffer_format(
                &cx->arena, &out, "%s%s%s%s", event->modifiers & KEY_WITH_SHIFT ? "S-" : "",
                event->modifiers & KEY_WITH_CONTROL ? "C-" : "",
                event->modifiers & KEY_WITH_ALT ? "A-" : "", key_name(&cx->arena, event->key));
        if (event->milliseconds)
            buffer_format(&cx->arena, &out, "(%u)", (unsigned)event->milliseconds);
        buffer_add_byte(&cx->arena, &out, ' ');
    }
    return buffer_text(&out);
}

static void scripts_give_their_events(void **state)
{
    static const char *const cases[][2] = {
        {"", ""},
        {"Hi £}", "H i {SPACE} £ } "},
        {"\\n\\r\n\\e\\t\\b\\x41\\x03", "{RETURN} {RETURN} {RETURN} {ESC} {TAB} {DEL} A C-c "},
        {"\\\\\\{\\}\\\"\\'", "\\ { } \" ' "},
        {"{return}{Esc}{COPY}{F12}{F.}{BACKSPACE}", "{RETURN} {ESC} {COPY} {F12} {F.} {DEL} "},
        {"{CTRL+C}{shift-ALT-left}{SHIFT}{SHIFT+CTRL}", "C-c S-A-{LEFT} S- S-C- "},
        {"{CTRL++}{CTRL+*}{*}{,}{-}", "C-+ C-* * , - "},
        {"{DOWN*3}{ x * 2 }{**2}", "{DOWN} {DOWN} {DOWN} x x * * "},
        {"{WAIT 500}{PAUSE &10}{UP HOLD 20*2}", "(500) (16) {UP}(20) {UP}(20) "},
        {"{MOUSE 3,-4}{MOUSE -1 +2}", "move(3,-4) move(-1,2) "},
        {"{BUTTONS 5}{BUTTONS LEFT+RIGHT}{BUTTONS NONE}", "buttons(5) buttons(3) buttons(0) "},
        {"{CLICK*2}", "buttons(1) buttons(0) buttons(1) buttons(0) "},
        {"{CLICK MIDDLE}", "buttons(4) buttons(0) "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(describe(*state, cases[i][0]), cases[i][1]);
}

static void faults_are_reported_at_their_place(void **state)
{
    static const char *const cases[][2] = {
        {"a{RETRUN}", "--keys:1:3: error: no key is called 'RETRUN'\n"
                      "    1 | a{RETRUN}\n"
                      "      |   ^~~~~~\n"
                      "  note: did you mean 'RETURN'?\n"},
        {"{whatever}", "note: to type a brace, write \\{"},
        {"£\nab{DOWN", ":2:3: error: this '{' is never closed"},
        {"{}", ":1:1: error: the name of a key is missing"},
        {"x\\q", ":1:2: error: '\\q' is no escape"},
        {"\\x4", ":1:1: error: '\\x' is no escape"},
        {"x\\", ":1:2: error: '\\' is no escape"},
        {"\\x00", ":1:1: error: no key gives the control code 0"},
        {"{WAIT}", ":1:1: error: the time in milliseconds is missing"},
        {"{WAIT 2s}", ":1:7: error: the time in milliseconds must be a number from 1 to 3600000"},
        {"{UP*0}", ":1:5: error: the count must be a number from 1 to 100000, not '0'"},
        {"{UP 3}", ":1:5: error: '3' does not belong here"},
        {"{MOUSE 1}", ":1:1: error: the move down is missing"},
        {"{CLICK TOP}", ":1:8: error: 'TOP' is no mouse button"},
        {"{a*100000}b", ":1:11: error: a key script holds 100000 keys at most"},
        {"{bad1} {bad2}", ":1:9: error: no key is called 'bad2'"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct context cx;
        struct key_script script = {0};
        context_init_child(&cx, *state);
        assert_false(keys_parse_flag(&cx, "--keys", cases[i][0], &script));
        assert_contains(unit_diagnostics(&cx), cases[i][1]);
        context_free(&cx);
    }
}

static void any_bytes_get_a_verdict(void **state)
{
    static const char *const pieces[] = {"{",     "}",    "\\",    "*",   "+",    " ",
                                         ",",     "x",    "9",     "\n",  "\xE2", "CTRL",
                                         "MOUSE", "HOLD", "CLICK", "LEFT"};
    uint64_t seed = 1;
    for (int round = 0; round < 2000; round++) {
        struct context cx;
        struct key_script script = {0};
        struct buffer text = {0};
        context_init_child(&cx, *state);
        for (uint32_t count = unit_random(&seed) % 12; count > 0; count--)
            buffer_add_text(&cx.arena, &text, pieces[unit_random(&seed) % COUNT_OF(pieces)]);
        bool ok = keys_parse_flag(&cx, "--keys", buffer_text(&text), &script);
        assert_int_equal(ok, cx.diag.errors == 0);
        context_free(&cx);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(scripts_give_their_events),
        UNIT_TEST(faults_are_reported_at_their_place),
        UNIT_TEST(any_bytes_get_a_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
