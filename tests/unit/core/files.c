/* Reading, writing and naming files. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/make_rule.h"
#include "core/output.h"
#include "tests/support/unit.h"

static struct output text_file(const char *path, const char *text)
{
    return (struct output){.path = path, .contents = {(const uint8_t *)text, strlen(text)}};
}

static bool save(struct context *cx, const char *path, const char *text)
{
    struct output output = text_file(path, text);
    return output_write_with_folders(cx, &output, 1);
}

static const char *load(struct context *cx, const char *path)
{
    struct bytes contents = {0};
    assert_true(file_read(cx, NOWHERE, path, &contents));
    return (const char *)contents.data;
}

static void takes_paths_apart(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    const char *const cases[][2] = {
        {path_join(arena, "a", "b"), "a/b"},
        {path_join(arena, "/", "b"), "/b"},
        {path_join(arena, ".", "b"), "b"},
        {path_join(arena, "a", "/b"), "/b"},
        {path_folder(arena, "b"), "."},
        {path_folder(arena, "/b"), "/"},
        {path_name("a/b.c"), "b.c"},
        {path_with_extension(arena, "a.b/c", ".o"), "a.b/c.o"},
        {path_with_extension(arena, "a/.b", ".o"), "a/.b.o"},
        {path_with_extension(arena, "a.b.c", ""), "a.b"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(cases[i][0], cases[i][1]);
}

static void says_why_a_file_cannot_be_read(void **state)
{
    struct context *cx = *state;
    struct bytes contents;
    assert_true(save(cx, "large", ""));
    assert_int_equal(truncate("large", FILE_SIZE_LIMIT + 1), 0);
    assert_false(file_read(cx, NOWHERE, "large", &contents));
    assert_false(file_read(cx, NOWHERE, ".", &contents));
    assert_contains(unit_diagnostics(cx), "'large': it is larger than the limit of 64 MB");
    assert_contains(unit_diagnostics(cx), "cannot read '.': Is a directory");
}

static void writes_all_or_none(void **state)
{
    struct context *cx = *state;
    assert_true(save(cx, "all/first", "old"));
    struct output outputs[] = {text_file("all/first", "new"), text_file("all/absent/second", "")};
    assert_false(output_write_all(cx, outputs, 2));
    outputs[1].path = "all/./first";
    assert_false(output_write_all(cx, outputs, 2));
    assert_contains(unit_diagnostics(cx), "two outputs would both be written to 'all/./first'");
    string_vec names = {0};
    assert_true(file_list(&cx->arena, "all", &names));
    assert_int_equal(names.count, 1);
    assert_string_equal(load(cx, "all/first"), "old");
}

static void writes_through_a_link_but_not_over_an_input(void **state)
{
    struct context *cx = *state;
    struct stat status;
    assert_int_equal(symlink("target", "link"), 0);
    assert_true(save(cx, "link", "one"));
    assert_int_equal(chmod("target", 0750), 0);
    assert_true(save(cx, "link", "two"));
    assert_int_equal(stat("target", &status), 0);
    assert_int_equal(status.st_mode & 0777, 0750);
    assert_string_equal(load(cx, "target"), "two");
    assert_false(save(cx, "link", "three"));
    assert_contains(unit_diagnostics(cx), "the output 'link' would overwrite the input 'target'");
}

static void a_make_rule_escapes_and_lists_each_input_once(void **state)
{
    struct context *cx = *state;
    file_log_input(cx, "#EQU-API.ENG");
    file_log_input(cx, "a $b");
    file_log_input(cx, "#EQU-API.ENG");
    struct bytes rule = make_rule(cx, "x:y");
    assert_string_equal(arena_copy(&cx->arena, rule.data, rule.size),
                        "x\\:y: \\\n  \\#EQU-API.ENG \\\n  a\\ $$b\n\n\\#EQU-API.ENG:\na\\ $$b:\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(takes_paths_apart),
        UNIT_TEST(says_why_a_file_cannot_be_read),
        UNIT_TEST(writes_all_or_none),
        UNIT_TEST(writes_through_a_link_but_not_over_an_input),
        UNIT_TEST(a_make_rule_escapes_and_lists_each_input_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
