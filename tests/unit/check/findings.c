#include "sdk/check/findings.h"

#include <string.h>

#include "tests/support/unit.h"

/* Line N of the source made the byte at &C000 + N. &C100 is library code. */
static struct findings findings_for(struct context *cx, const char *text)
{
    const struct source *source = unit_source(cx, "main.asm", text);
    struct program *program = ARENA_NEW(&cx->arena, struct program);
    for (uint32_t line = 1; line <= 12; line++)
        VEC_PUSH(&cx->arena, &program->spans,
                 (struct program_span){
                     .span = {.offset = 0xC000 + line, .size = 1, .place = {source, line, 0, 0}}});
    VEC_PUSH(
        &cx->arena, &program->spans,
        (struct program_span){.span = {.offset = 0xC100, .size = 1, .place = {source, 1, 0, 0}},
                              .library = true});
    VEC_PUSH(&cx->arena, &program->symbols,
             (struct program_symbol){.name = "main", .value = 0xC001, .size = 12});
    struct findings findings;
    findings_init(&findings, cx, "demo", program);
    return findings;
}

static void add_write(struct findings *findings, uint32_t address)
{
    findings_add(findings, (struct finding){RULE_ROM_WRITE, FINDING_AT(address)}, "a store");
}

static void every_rule_has_a_name_of_its_own(void **state)
{
    (void)state;
    for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
        assert_ptr_equal(rule_named(rule_info(rule)->name), rule_info(rule));
        assert_int_not_equal(rule_info(rule)->severity, SEVERITY_OFF);
    }
    assert_null(rule_named("rom"));
    assert_string_equal(rule_nearest("wrong-rmo"), "wrong-rom");
}

static void a_finding_reads_like_a_compilers(void **state)
{
    struct findings findings = findings_for(*state, " call draw\n call store\n ld (x),a\n");
    VEC_PUSH(&findings.cx->arena, &findings.app_names, "Clock");
    struct finding finding = {RULE_ROM_WRITE,
                              .effect = "it lands on the screen",
                              .mend = "use VAR",
                              .app = 1,
                              .starts = FINDING_MENU,
                              FINDING_AT(0xC003),
                              .chain = (const uint16_t[]){0xC002, 0xC100},
                              .chain_length = 2};
    findings_add(&findings, finding, "a store to &%04X", 0xC020);
    finding.starts = FINDING_AUTOSTART;
    findings_add(&findings, finding, "a store to &%04X", 0xC021);
    assert_contains(findings_json(&findings), "\"app\": 1,\n      \"address\": 49155,\n      "
                                              "\"file\": \"main.asm\",\n      \"line\": 3,");
    assert_true(findings_report(&findings));
    assert_string_equal(
        unit_diagnostics(*state),
        "main.asm:3: warning: a store to &C020 [rom-write]\n"
        "    3 |  ld (x),a\n"
        "  note: at &C003 (main+2) in app 1 \"Clock\", on autostart and from the menu\n"
        "  note: on a real machine: it lands on the screen\n"
        "  note: to mend it: use VAR\n"
        "main.asm:2: note: called from &C002 (main+1)\n"
        "    2 |  call store\n");
    findings.code_run = 199;
    findings.code_size = 200;
    assert_string_equal(findings_summary(&findings), "1 warning; 99% of the code ran");
}

static void library_code_is_blamed_on_each_caller(void **state)
{
    struct findings findings = findings_for(*state, "a\nb\nc ; xrom: ignore stack\n");
    for (unsigned pass = 0; pass < 9; pass++) {
        uint16_t call = (uint16_t)(0xC001 + pass % 3);
        findings_add(
            &findings,
            (struct finding){RULE_STACK, FINDING_AT(0xC100), .chain = &call, .chain_length = 1},
            "lost");
    }
    assert_int_equal(findings.all.count, 2);
    assert_int_equal(findings.all.items[0].place.line, 1);
    assert_int_equal(findings.all.items[1].chain[0], 0xC002);
    assert_false(findings_report(&findings));
}

static void without_an_address_the_message_tells_findings_apart(void **state)
{
    struct findings findings = findings_for(*state, "");
    for (int pass = 0; pass < 6; pass++)
        findings_add(&findings, (struct finding){.rule = RULE_SIZE}, "size %d", pass % 2);
    assert_string_equal(findings_summary(&findings), "2 errors");
    assert_true(findings_has(&findings, RULE_SIZE));
    assert_false(findings_has(&findings, RULE_HANG));
}

static void a_comment_switches_off_just_the_rules_it_names(void **state)
{
    struct findings findings = findings_for(*state, "a ; xrom: ignore rom-write\n"
                                                    "b ;XROM:ignore stack, rom-write (it draws)\n"
                                                    "c ; a reason ; xrom: ignore rom-write\n"
                                                    "d ; xrom: ignore stack as no rom-write\n"
                                                    "e ; ignore rom-write\n"
                                                    "f ; xrom: ignore rom-wirte\n");
    for (uint32_t line = 1; line <= 6; line++)
        add_write(&findings, 0xC000 + line);
    assert_int_equal(findings.all.count, 3);
    assert_int_equal(findings.all.items[0].place.line, 4);
    findings_report(&findings);
    assert_contains(unit_diagnostics(*state),
                    "ignores 'rom-wirte', which is no rule; did you mean 'rom-write'?");
}

static void settings_change_the_level_once(void **state)
{
    struct findings findings = findings_for(*state, "a\nb\n");
    diag_set(*state, NULL, SEVERITY_ERROR);
    add_write(&findings, 0xC001);
    assert_int_equal(findings.errors, 1);
    diag_set(*state, "rom-write", SEVERITY_OFF);
    add_write(&findings, 0xC002);
    assert_int_equal(findings.all.count, 1);
    assert_false(findings_report(&findings));
    assert_contains(unit_diagnostics(*state), "main.asm:1: error: a store [rom-write]");
}

static void a_long_chain_is_cut(void **state)
{
    struct findings findings;
    findings_init(&findings, *state, "x.rom", NULL);
    findings_add(&findings,
                 (struct finding){RULE_HANG, .starts = FINDING_AUTOSTART, FINDING_AT(0xC100),
                                  .chain = (const uint16_t[9]){0xC010}, .chain_length = 9},
                 "stuck");
    findings_report(&findings);
    assert_contains(
        unit_diagnostics(*state),
        "x.rom: error: stuck [hang]\n  note: at &C100 in INITXROM\n  note: called from &C010\n");
    assert_contains(unit_diagnostics(*state), "note: and from 3 more calls\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(every_rule_has_a_name_of_its_own),
        UNIT_TEST(a_finding_reads_like_a_compilers),
        UNIT_TEST(library_code_is_blamed_on_each_caller),
        UNIT_TEST(without_an_address_the_message_tells_findings_apart),
        UNIT_TEST(a_comment_switches_off_just_the_rules_it_names),
        UNIT_TEST(settings_change_the_level_once),
        UNIT_TEST(a_long_chain_is_cut),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
