/* What a host adds to the assembler, and what it gets back. */
#include <string.h>

#include "core/text.h"
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

static const char *predefined(void *user, const char *name, size_t length, int64_t *value)
{
    (void)user;
    *value = 0xC123;
    return length == 6 && text_same_letters(name, "OS_KEY", length) ? "OS_KEY" : NULL;
}

static const char *predefined_name(void *user, size_t index)
{
    (void)user;
    return index ? NULL : "OS_KEY";
}

static void counted(struct asm_call *call, void *user)
{
    (void)user;
    if (asm_call_count(call) != 1)
        asm_call_error(call, asm_call_place(call), "COUNTED takes one string");
    else
        asm_call_expand(call, " db @@end-@@text and 255\n@@text: db %s\n@@end:\n assert 1==1,\"x\"",
                        asm_call_argument(call, 0).text);
}

static void is_own(struct asm_call *call, void *user)
{
    (void)user;
    uint8_t own = asm_call_defines(call, asm_call_argument(call, 0).text);
    asm_call_emit(call, (struct bytes){&own, 1});
}

static const struct asm_directive directives[] = {{.name = "COUNTED", .handle = counted},
                                                  {.name = "OWN", .handle = is_own},
                                                  {.name = "TEST", .ends_with = "ENDTEST"},
                                                  {0}};
static const struct asm_options options = {.spans = true,
                                           .uses = true,
                                           .predefined = predefined,
                                           .predefined_name = predefined_name,
                                           .directives = directives};

/* The bytes, or the diagnostics. */
static const char *run(struct context *cx, const char *text, struct assembly *assembly)
{
    if (!asm_assemble(cx, &options, unit_source(cx, "t.asm", text), assembly))
        return unit_diagnostics(cx);
    return assemble_hex(&cx->arena, buffer_bytes(&assembly->image));
}

static void predefined_names(void **state)
{
    struct assembly assembly;
    assert_string_equal(run(*state, "dw os_key:ds os_key-&C122\n", &assembly), "23c100");
    assert_int_equal(assembly.predefined_used.count, 1);
    assert_string_equal(assembly.predefined_used.items[0], "OS_KEY");
    assert_string_equal(run(*state, "dw os_key:ds os_key&3\nos_key equ 1\n", &assembly), "010000");
    assert_int_equal(assembly.predefined_used.count, 0);
    assert_contains(run(*state, "dw os_kye\n", &assembly), "did you mean 'OS_KEY'?");
}

static void directives_work_in_every_dialect(void **state)
{
    struct context *cx = *state;
    static const char *const dialects[] = {"native", "maxam", "pasmo"};
    struct assembly assembly;
    for (size_t i = 0; i < COUNT_OF(dialects); i++) {
        const char *text = arena_format(
            &cx->arena,
            " dialect %s\ngo counted \"ab\"\n Counted \"c\"\n own go\n own k\n own j\nk:\n",
            dialects[i]);
        assert_string_equal(run(cx, text, &assembly), "0261620163010100");
    }
    assert_string_equal(run(cx, "counted nop\nown: dw counted,own\n", &assembly), "0000000100");
    assert_string_equal(run(cx, "own macro x\ndb x\nendm\n own 9\n", &assembly), "09");
    assert_contains(run(cx, "\n counted\n", &assembly), "t.asm:2:2: error: COUNTED takes one");
    assert_contains(run(cx, "\n\n counted 300\n", &assembly), "t.asm:3:2: error: 300 does not fit");
}

static void blocks_are_left_to_the_host(void **state)
{
    struct assembly assembly;
    const char *text = "module m\n test \"a\"\n junk junk: endtest\n EndTest\nendmodule\nnop\n";
    assert_string_equal(run(*state, text, &assembly), "00");
    assert_int_equal(assembly.blocks.count, 1);
    assert_int_equal(assembly.blocks.items[0].place.line, 2);
    assert_int_equal(assembly.blocks.items[0].last_line, 4);
    assert_string_equal(assembly.blocks.items[0].module, "m");
    assert_contains(run(*state, " test \"a\"\n", &assembly), "this TEST has no ENDTEST");
    assert_contains(run(*state, "rept 1\n test \"a\"\n endtest\nendr\n", &assembly),
                    "TEST cannot be part of a macro or a repeat");
}

static void spans(void **state)
{
    struct assembly assembly;
    run(*state, "m macro\nld hl,go\nendm\ngo: call os_key+1\ndb 1,\"ab\"\n m\nds 2\nld bc,$-go\n",
        &assembly);
    const struct section *section = &assembly.object.sections.items[0];
    const struct span *span = section->spans.items;
    assert_int_equal(section->spans.count, 5);
    assert_string_equal(span[0].predefined, "OS_KEY");
    assert_true(span[0].kind == SPAN_CODE && !span[0].names_label);
    assert_true(span[1].kind == SPAN_DATA && span[1].offset == 3 && span[1].size == 3);
    assert_true(span[2].place.line == 6 && span[2].names_label && !span[2].predefined);
    assert_true(span[3].kind == SPAN_SPACE && !span[4].names_label);
}

static void an_editor_gets_names_despite_errors(void **state)
{
    struct assembly assembly;
    run(*state, "w macro\nendm\nmodule m\ngo: jp .x\n.x: jp top\nendmodule\ntop: w\nld q\n",
        &assembly);
    assert_string_equal(assembly.macros.items[0].name, "w");
    assert_int_equal(assembly.uses.count, 4);
    assert_string_equal(assembly.uses.items[0].name, "w");
    assert_string_equal(assembly.uses.items[1].name, "m.go.x");
    assert_string_equal(assembly.uses.items[2].name, "top");
    assert_int_equal(assembly.uses.items[2].place.column, 8);
    assert_int_equal(assembly.object.symbols.count, 3);
}

static void one_expression(void **state)
{
    struct context *cx = *state;
    const struct source *source = unit_source(cx, "t", "\nis low os_key+1*2 or 1 2\n");
    int64_t value = 0;
    assert_true(asm_evaluate(cx, &options, (struct place){source, 2, 4, 14}, &value));
    assert_int_equal(value, 0x25);
    assert_false(asm_evaluate(cx, &options, (struct place){source, 2, 22, 3}, &value));
    assert_contains(unit_diagnostics(cx), "t:2:24: error: expected an operator or the end");
    assert_false(asm_evaluate(cx, &options, (struct place){source, 2, 1, 2}, &value));
    assert_contains(unit_diagnostics(cx), "t:2:1: error: 'is' is not defined");
}

static void a_long_chain_of_forward_references(void **state)
{
    struct context *cx = *state;
    enum { LENGTH = 50000 };
    struct buffer text = {0};
    buffer_add_text(&cx->arena, &text, "dw k0\n");
    for (unsigned i = 0; i < LENGTH; i++)
        buffer_format(&cx->arena, &text, "k%u equ k%u+1\n", i, i + 1);
    buffer_format(&cx->arena, &text, "k%u equ 0\n", LENGTH);
    assert_int_equal(read_word(assemble_flat(cx, DIALECT_NATIVE, buffer_text(&text)).data), LENGTH);
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(predefined_names),
                                       UNIT_TEST(directives_work_in_every_dialect),
                                       UNIT_TEST(blocks_are_left_to_the_host),
                                       UNIT_TEST(spans),
                                       UNIT_TEST(an_editor_gets_names_despite_errors),
                                       UNIT_TEST(one_expression),
                                       UNIT_TEST(a_long_chain_of_forward_references)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
