/* Whatever an image holds, running it ends with a verdict, and in time. */
#include <string.h>

#include "sdk/check/running.h"
#include "tests/support/unit.h"

enum { IMAGES = 40, NAMES = 0xC110, CODE = 0xC200, OPCODE_JP = 0xC3 };

/* As docs/rules-running.md states them. */
enum { MOST_MICROSECONDS = 100000000, LEAST_FOR_A_RUN = 300000 };

struct stopwatch {
    struct z80_watcher watcher;
    uint64_t last;
    uint64_t total;
};

static void put_layout(uint8_t *image, unsigned apps, uint64_t *seed)
{
    write_word(image, XROM_SIGNATURE);
    write_word(image + (XROM_NAMES_POINTER - XROM_BASE), NAMES);
    for (size_t app = 0; app <= apps; app++) {
        uint8_t *jump = image + (XROM_INIT_JUMP - XROM_BASE) + XROM_JUMP_SIZE * app;
        jump[0] = OPCODE_JP;
        write_word(jump + 1, seed ? CODE + unit_random(seed) % 0x3000 : CODE);
        image[NAMES - XROM_BASE + app] = 'a' | 0x80;
    }
    image[NAMES - XROM_BASE + apps + 1] = 0;
}

static struct findings check(struct context *cx, const uint8_t *image, struct z80_watcher *watcher)
{
    struct xrom *rom = xrom_read(cx, (struct bytes){image, XROM_SIZE});
    struct futureos_xrom fitted = {XROM_USUAL_SLOT, rom->bytes};
    struct futureos_setup setup = {.os_slots = {10, 11, 12, 13},
                                   .xroms = &fitted,
                                   .xrom_count = 1,
                                   .labels = labels_built_in(cx, "futureos")};
    struct running_subject subject = {rom, setup.labels, futureos_new(cx, &setup), fitted.slot};
    struct findings findings;
    findings_init(&findings, cx, "test.rom", NULL);
    if (watcher)
        z80_watch(subject.os->system.cpu, watcher);
    assert_true(running_check(&findings, &subject));
    return findings;
}

static void random_code_is_found_at_fault(void **state)
{
    uint8_t image[XROM_SIZE];
    uint64_t seed = 5;
    for (int i = 0; i < IMAGES; i++) {
        for (size_t at = 0; at < sizeof image; at++) {
            image[at] = (uint8_t)unit_random(&seed);
            /* With fewer ways out, random code lives longer. */
            if (i % 2 && (image[at] >= 0xC0 || image[at] == 0x76) && unit_random(&seed) % 8)
                image[at] &= 0x3F;
        }
        put_layout(image, 8, &seed);
        struct findings findings = check(*state, image, NULL);
        assert_true(findings.errors > 0);
        assert_in_range(findings.code_run, 1, findings.code_size);
    }
}

static void read_stopwatch(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct stopwatch *stopwatch = (struct stopwatch *)watcher;
    uint64_t now = cpu->time / CPC_NOP;
    stopwatch->total += now > stopwatch->last ? now - stopwatch->last : 0;
    stopwatch->last = now;
}

static void the_most_apps_that_never_end_share_the_time(void **state)
{
    static const uint8_t code[] = {
        0xCD, 0x05, 0xC2, 0x18, 0xFB, /* loop: call count : jr loop */
        0x23, 0x10, 0xFE, 0xC9,       /* count: inc hl : djnz $ : ret */
    };
    uint8_t image[XROM_SIZE] = {0};
    struct stopwatch stopwatch = {.watcher.ret = read_stopwatch};
    put_layout(image, XROM_MOST_APPS, NULL);
    memcpy(image + (CODE - XROM_BASE), code, sizeof code);
    struct findings findings = check(*state, image, &stopwatch.watcher);
    assert_int_equal(findings.errors, 0);
    assert_true(findings_has(&findings, RULE_HANG));
    assert_in_range(stopwatch.total, XROM_MOST_APPS * LEAST_FOR_A_RUN, MOST_MICROSECONDS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(random_code_is_found_at_fault),
        UNIT_TEST(the_most_apps_that_never_end_share_the_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
