#include <string.h>

#include "tests/support/linking.h"
#include "tests/support/unit.h"

static void a_user_may_take_a_library_name(void **state)
{
    struct linking *linking = linking_new(*state);
    linking->options.drop_unused = false;
    linking->options.in_order = true;
    linking_add(linking, "a.asm", "start: dw unpack, wait\n");
    linking_add(linking, "b.asm", "Unpack: db 1\nhook: db 2\n");
    linking_add(linking, "wait.asm", "wait: dw unpack, hook\n ret\nidle: jp nowhere\n")->library =
        true;
    linking_add(linking, "unpack.asm", "unpack: db 3\n")->library = true;
    linking_run(linking);
    static const uint8_t bytes[] = {0x04, 0xC0, 0x06, 0xC0, 1, 2, 0x0B, 0xC0, 0x05, 0xC0, 0xC9, 3};
    assert_int_equal(linking->linked.bytes.size, sizeof bytes);
    assert_memory_equal(linking->linked.bytes.data, bytes, sizeof bytes);
    assert_int_equal(program_find(&linking->linked.program, "unpack")->value, 0xC004);
    assert_true(program_find(&linking->linked.program, "WAIT")->library);
    assert_null(program_find(&linking->linked.program, "idle"));
}

static void exact_case_holds_both_ways(void **state)
{
    struct context *cx = *state;
    for (int strict = 0; strict < 2; strict++) {
        struct linking *linking = linking_new(cx);
        linking_add(linking, "a.asm", "start: dw Thing\n");
        linking_add(linking, "b.asm", "thing: nop\n");
        linking->objects.items[strict].exact_case = true;
        cx->diag.records.count = 0;
        assert_false(linking_try(linking));
        assert_contains(unit_diagnostics(cx), "did you mean 'thing'?");
    }
}

static void suggests_the_hosts_names(void **state)
{
    struct context *cx = *state;
    struct linking *linking = linking_new(cx);
    VEC_PUSH(&cx->arena, &linking->options.other_names, "TERM_2");
    linking_add(linking, "a.asm", "start: call TREM_2\n");
    assert_false(linking_try(linking));
    assert_string_equal(unit_diagnostics(cx), "a.asm:1:13: error: 'TREM_2' is not defined\n"
                                              "    1 | start: call TREM_2\n"
                                              "      |             ^~~~~~\n"
                                              "  note: did you mean 'TERM_2'?\n");
}

static void a_rom_that_is_too_full_still_has_a_map(void **state)
{
    struct linking *linking = linking_new(*state);
    linking_add(linking, "a.asm",
                "start: dw big\n section data\nsmall: ds 10\nbig: ds 16378\nlast: dw 0\n");
    assert_false(linking_try(linking));
    assert_contains(unit_diagnostics(*state), "the ROM (&C000-&FFFF) is too full by 8 bytes");
    assert_contains(unit_diagnostics(*state),
                    "a.asm:4: note: 'small' to 'last' takes 16390 bytes, and is "
                    "the largest; 'big' has 16378 of them");
    assert_contains(buffer_text(&linking->linked.map), "NO ROOM      16390  'small' to 'last'");
}

static struct section *add_section(struct arena *arena, struct object *object, uint32_t size)
{
    size_t number = object->sections.count;
    const char *name = arena_format(arena, "s%zu", number);
    VEC_PUSH(arena, &object->symbols,
             (struct symbol){.name = name, .kind = SYMBOL_LABEL, .section = (uint32_t)number});
    VEC_PUSH(arena, &object->sections,
             (struct section){.name = name, .size = size, .bytes = arena_alloc(arena, size)});
    memset(VEC_LAST(&object->sections)->bytes, (int)(number % 255), size);
    return VEC_LAST(&object->sections);
}

static struct linking *linking_of(struct context *cx, struct object object)
{
    struct linking *linking = linking_new(cx);
    linking->options.drop_unused = false;
    linking->options.roots.count = 0;
    VEC_PUSH(&cx->arena, &linking->objects, object);
    return linking;
}

static void refuses_what_cannot_stay_in_a_page(void **state)
{
    struct context *cx = *state;
    struct object object = {.name = "a"};
    add_section(&cx->arena, &object, 258)->in_page = true;
    struct section *fixed = add_section(&cx->arena, &object, 2);
    fixed->in_page = fixed->fixed = true;
    fixed->address = 0xC0FF;
    assert_false(linking_try(linking_of(cx, object)));
    assert_string_equal(
        unit_diagnostics(cx),
        "xrom: error: section 's1' must stay within a 256-byte page, but lies at &C0FF-&C100\n"
        "xrom: error: section 's0' must stay within a 256-byte page, but is 2 bytes too large\n");
}

static void every_demand_is_met_in_random_layouts(void **state)
{
    struct context *cx = *state;
    uint64_t seed = 1;
    for (int round = 0; round < 60; round++) {
        struct object object = {.name = "a"};
        for (uint32_t i = 0; i < 80; i++) {
            struct section *section =
                add_section(&cx->arena, &object, 1 + unit_random(&seed) % 200);
            section->fixed = i < 8;
            section->address = 0xC000 + i * 0x400 + unit_random(&seed) % 0x300;
            section->align = i >= 8 && i % 4 == 0 ? 1U << unit_random(&seed) % 9 : 1;
            section->in_page = i >= 8 && i % 3 == 0;
        }
        struct linking *linking = linking_of(cx, object);
        linking->options.in_order = round % 2;
        linking->options.whole_image = true;
        linking_run(linking);

        int64_t previous = 0;
        for (size_t i = 0; i < object.sections.count; i++) {
            const struct section *section = &object.sections.items[i];
            int64_t address = linking_value(linking, 0, section->name);
            assert_memory_equal(linking->linked.bytes.data + address - 0xC000, section->bytes,
                                section->size);
            assert_int_equal(address % section->align, 0);
            assert_true(!section->in_page || address % 256 + section->size <= 256);
            assert_true(!section->fixed || address == section->address);
            assert_true(!linking->options.in_order || i <= 8 || address > previous);
            previous = address;
        }
    }
}

/* Every alignment leaves a gap that the next one must not look through again. */
static void fills_memory_with_thousands_of_sections(void **state)
{
    struct context *cx = *state;
    struct object object = {.name = "a"};
    for (int i = 0; i < 0x4000; i++)
        add_section(&cx->arena, &object, 1)->align = 1 + i % 2;
    struct linking *linking = linking_of(cx, object);
    linking_run(linking);
    assert_int_equal(linking->linked.used, 0x4000);
    assert_null(memchr(linking->linked.bytes.data, 0xFF, 0x4000));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(a_user_may_take_a_library_name),
        UNIT_TEST(exact_case_holds_both_ways),
        UNIT_TEST(suggests_the_hosts_names),
        UNIT_TEST(a_rom_that_is_too_full_still_has_a_map),
        UNIT_TEST(refuses_what_cannot_stay_in_a_page),
        UNIT_TEST(every_demand_is_met_in_random_layouts),
        UNIT_TEST(fills_memory_with_thousands_of_sections),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
