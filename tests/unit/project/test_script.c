#include "tests/support/unit.h"

#include "sdk/project/test/script.h"

static bool parse(struct context *cx, const char *line, struct test_script *script)
{
    const struct source *source =
        unit_source(cx, "t.asm", arena_format(&cx->arena, "TEST \"t\"\n%s\nENDTEST\n", line));
    struct asm_block block = {.place = {source, 1, 1, 4}, .last_line = 3, .module = ""};
    return test_script_parse(cx, &(struct asm_options){0}, &block, script);
}

static void commas_part_clauses_and_lists(void **state)
{
    struct test_script script;
    assert_true(
        parse(*state, "expect (1<<8) = ',', \"=;\", 3, af' >= 1, nz ; it's, done", &script));
    assert_int_equal(script.steps.count, 3);
    const struct test_step *steps = script.steps.items;
    assert_int_equal(steps[0].target.number, 256);
    assert_int_equal(steps[0].values.count, 4);
    assert_int_equal(steps[0].values.items[2].number, ';');
    assert_string_equal(steps[1].target.reg->name, "AF'");
    assert_int_equal(steps[1].relation, IS_AT_LEAST);
    assert_string_equal(steps[2].target.reg->name, "zero");
    assert_int_equal(steps[2].values.items[0].number, 0);
}

static void only_whole_brackets_mean_memory(void **state)
{
    struct test_script script;
    assert_true(parse(*state, "SET a = (1+2)*(3), b = (ix-2)", &script));
    struct test_operand sum = script.steps.items[0].values.items[0];
    struct test_operand memory = script.steps.items[1].values.items[0];
    assert_false(sum.in_memory);
    assert_int_equal(sum.number, 9);
    assert_true(memory.in_memory);
    assert_string_equal(memory.reg->name, "IX");
    assert_int_equal(memory.number, -2);
}

static void any_line_gets_a_verdict(void **state)
{
    static const char *const words[] = {"SET ", "EXPECT ", "CALL ", "START ", "PRESS ", "TIMEOUT "};
    static const char *const pieces[] = {
        "(",    ")",     "\"",    "'",     "\\",   ",",     "=",    "<",       " ",
        "1",    "a",     "hl",    "+",     ";",    "\"x\"", "£",    "SCREEN ", "NO ",
        " AT ", "KEPT ", " FOR ", "WORD ", "RAM ", "{",     "time", " WITH ",  " STYLE ",
    };
    uint64_t seed = 5;
    for (int round = 0; round < 5000; round++) {
        struct context cx;
        struct test_script script;
        struct buffer line = {0};
        context_init_child(&cx, *state);
        buffer_add_text(&cx.arena, &line, words[unit_random(&seed) % COUNT_OF(words)]);
        for (uint32_t count = unit_random(&seed) % 8; count > 0; count--)
            buffer_add_text(&cx.arena, &line, pieces[unit_random(&seed) % COUNT_OF(pieces)]);
        bool ok = parse(&cx, buffer_text(&line), &script);
        assert_int_equal(ok, cx.diag.errors == 0);
        assert_true(!ok || script.steps.count > 0);
        context_free(&cx);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(commas_part_clauses_and_lists),
        UNIT_TEST(only_whole_brackets_mean_memory),
        UNIT_TEST(any_line_gets_a_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
