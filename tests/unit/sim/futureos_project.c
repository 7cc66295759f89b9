/* A ROM that xrom builds, from the OS's start to its desktop. */
#include <stdio.h>
#include <string.h>

#include "sdk/project/subject.h"
#include "tests/support/rig.h"

static void write_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

/* Its second app greets and waits for a key. */
static const uint8_t *build(struct context *cx, const char *slot, bool autostart)
{
    struct subject subject;
    write_text("main.asm", "first: ret\n"
                           "second: ld hl,text\n call TXR_2\n call wait_key\n ret\n"
                           "text: OSTEXT \"Greetings\"\n");
    write_text(
        "xrom.json",
        arena_format(&cx->arena,
                     "{\"format\": 1, \"name\": \"Ours\", \"slot\": %s, \"sources\": "
                     "[\"main.asm\"], \"apps\": [{\"name\": \"First\", \"entry\": \"first\"},"
                     "{\"name\": \"Second\", \"entry\": \"second\", \"autostart\": %s}]}",
                     slot, autostart ? "true" : "false"));
    if (!subject_open(cx, ".", &subject))
        fail_msg("%s", unit_diagnostics(cx));
    return subject.image.data;
}

static void expect(struct context *cx, struct futureos *os, const char *keys,
                   enum stop_reason reason, const char *shown)
{
    rig_press(cx, os, keys);
    assert_int_equal(rig_run(os, 2 * (uint64_t)RIG_SECOND).reason, reason);
    assert_contains(rig_screen(cx, os), shown);
}

static void the_real_menu_lists_and_starts_it(void **state)
{
    struct context *cx = *state;
    struct futureos *os = rig_machine(cx, rig_real_roms(cx), build(cx, "9", false));
    assert_true(futureos_start(os, FUTUREOS_START_OS, 0, 0));
    expect(cx, os, "x4", STOP_WAITING, "&09: Ours");
    for (unsigned round = 0; round < 2; round++) {
        expect(cx, os, "{COPY}{DOWN}", STOP_WAITING, "Second");
        expect(cx, os, "{COPY}", STOP_WAITING, "Greetings");
        expect(cx, os, " ", STOP_ENDED, "Greetings");
        assert_int_equal(os->state.exit, FUTUREOS_EXIT_TUR_E);
        futureos_carry_on(os);
        expect(cx, os, "x4", STOP_WAITING, "&09: Ours");
        assert_null(strstr(rig_screen(cx, os), "Greetings"));
    }
}

static void it_autostarts(struct context *cx, const struct futureos_roms *real)
{
    struct futureos *os = rig_machine(cx, real, build(cx, "9", true));
    assert_true(futureos_start(os, FUTUREOS_START_OS, 0, 0));
    expect(cx, os, "", STOP_WAITING, "Greetings");
    assert_true(os->state.app == 2 && !os->state.from_menu);
    expect(cx, os, " ", STOP_ENDED, "Greetings");
    assert_int_equal(os->state.exit, FUTUREOS_EXIT_RET);
    futureos_carry_on(os);
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_WAITING);
    assert_int_equal(os->state.phase, FUTUREOS_IN_DESKTOP);
}

static void one_image_runs_at_any_numbers(struct context *cx, const struct futureos_roms *real)
{
    static const enum futureos_start ways[] = {FUTUREOS_START_MENU, FUTUREOS_START_AUTO,
                                               FUTUREOS_START_OS};
    struct futureos_roms moved = real ? *real : (struct futureos_roms){0};
    struct futureos_xrom xrom = {200, build(cx, "\"any\"", true)};
    struct futureos_setup setup = {real ? &moved : NULL, {1, 2, 3, 4}, &xrom, 1, NULL};
    assert_true(!real || futureos_roms_move(cx, &moved, setup.os_slots));
    struct futureos *os = futureos_new(cx, &setup);
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        assert_true(futureos_start(os, ways[i], 200, 2));
        expect(cx, os, " ", STOP_ENDED, "Greetings");
    }
}

RIG_DEFINE_BOTH(it_autostarts)
RIG_DEFINE_BOTH(one_image_runs_at_any_numbers)

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(the_real_menu_lists_and_starts_it),
        RIG_BOTH(it_autostarts),
        RIG_BOTH(one_image_runs_at_any_numbers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
