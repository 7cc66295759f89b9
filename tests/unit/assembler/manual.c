/* The manual names every directive and every warning. */
#include <stdlib.h>
#include <string.h>

#include "assembler/assembler.h"
#include "tests/support/unit.h"

static const char *read_pages(struct context *cx)
{
    static const char *const pages[] = {"language", "dialects", "files",  "labels",
                                        "images",   "linker",   "runtime"};
    const char *root = getenv("ROOT");
    struct buffer text = {0};
    for (size_t i = 0; i < COUNT_OF(pages); i++) {
        struct bytes page = {0};
        const char *path = arena_format(&cx->arena, "%s/docs/%s.md", root ? root : ".", pages[i]);
        assert_true(file_read(cx, NOWHERE, path, &page));
        buffer_add(&cx->arena, &text, page.data, page.size);
    }
    return buffer_text(&text);
}

static bool has_word(const char *text, const char *word)
{
    for (const char *p = strstr(text + 1, word); p; p = strstr(p + 1, word))
        if (strchr("` ", p[-1]) && strchr("` \n", p[strlen(word)]))
            return true;
    return false;
}

static void directives(void **state)
{
    struct context *cx = *state;
    const char *text = read_pages(cx);
    for (size_t i = 0; asm_directive_help(i); i++) {
        for (const char *names = asm_directive_help(i)->names; *names;
             names += strspn(names, " ")) {
            const char *name = arena_copy(&cx->arena, names, strcspn(names, " "));
            names += strlen(name);
            if (!has_word(text, name))
                fail_msg("the manual does not have %s", name);
        }
    }
}

static void warnings(void **state)
{
    const char *text = read_pages(*state);
    for (size_t i = 0; asm_warning(i); i++)
        if (!has_word(text, asm_warning(i)->name))
            fail_msg("the manual does not have %s", asm_warning(i)->name);
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(directives), UNIT_TEST(warnings)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
