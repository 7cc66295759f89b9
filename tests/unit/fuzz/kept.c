/* Replays tests/fuzz/kept/, where an input of each fault that fuzzing found stands as
 * TARGET-WHAT. */
#include <stdlib.h>
#include <string.h>

#include "core/output.h"
#include "tests/support/fuzz.h"
#include "tests/support/unit.h"

static void the_faults_stay_mended(void **state)
{
    struct context *cx = *state;
    const char *root = getenv("ROOT");
    const char *folder = path_join(&cx->arena, root ? root : ".", "tests/fuzz/kept");
    string_vec names = {0};
    assert_true(file_list(&cx->arena, folder, &names));
    assert_true(names.count > 0);
    assert_true(output_write(cx, "xrom.json", (struct bytes){0}));
    assert_true(output_write(cx, "main.asm", (struct bytes){0}));
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        struct bytes input;
        assert_true(file_read(cx, NOWHERE, path_join(&cx->arena, folder, name), &input));
        const char *broken = fuzz_try(arena_copy(&cx->arena, name, strcspn(name, "-")), input);
        if (broken)
            fail_msg("%s: %s", name, broken);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(the_faults_stay_mended)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
