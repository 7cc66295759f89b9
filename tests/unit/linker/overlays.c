#include <string.h>

#include "sdk/image/zx0.h"
#include "tests/support/linking.h"
#include "tests/support/unit.h"

struct packer {
    struct arena *arena;
    int calls;
};

static struct bytes pack(void *user, struct bytes bytes)
{
    struct packer *packer = user;
    packer->calls++;
    return zx0_pack(packer->arena, bytes);
}

static struct link_overlay *add_overlay(struct linking *linking, const char *name,
                                        const char *entry, uint32_t address)
{
    VEC_PUSH(&linking->cx->arena, &linking->options.overlays,
             (struct link_overlay){.name = name, .entry = {.name = entry}, .address = address});
    return VEC_LAST(&linking->options.overlays);
}

static const uint8_t *image_at(const struct linking *linking, int64_t address)
{
    return linking->linked.bytes.data + (address - linking->linked.address);
}

static void copies_floating_code_and_shares_the_rest(void **state)
{
    struct linking *linking = linking_new(*state);
    add_overlay(linking, "idle", "lonely", 0x4000);
    add_overlay(linking, "app", "main", 0x8000);
    linking_add(
        linking, "start.asm",
        "start: dw app.stored, app.stored_size, app.address, app.size, app.entry, helper\n");
    linking_add(linking, "a.asm",
                " section code\nhelper: xor a\n ret\nlonely: inc a\n ret\n"
                "main: call helper\n ld (count),a\n jp door\n"
                "count var 1\n org &FF00\ndoor: ret\n");
    linking_run(linking);

    static const uint8_t app[] = {0xAF, 0xC9, 0xCD, 0x00, 0x80, 0x32, 0x0B, 0x80, 0xC3, 0x00, 0xFF};
    const uint8_t *words = image_at(linking, linking_value(linking, 0, "start"));
    assert_memory_equal(image_at(linking, read_word(words)), app, sizeof app);
    assert_memory_equal(words + 2, "\x0B\x00\x00\x80\x0B\x00\x02\x80", 8);
    assert_int_equal(read_word(words + 10), linking_value(linking, 0, "helper"));
    assert_int_equal(linking_value(linking, 0, "main"), NOT_LINKED);

    const struct program *program = &linking->linked.program;
    assert_int_equal(program->overlays.items[0].bytes.size, 0);
    assert_memory_equal(program->overlays.items[1].bytes.data, app, sizeof app);
    assert_string_equal(program_symbol_at(program, 2, 0x8009)->name, "main");
    assert_string_equal(program_symbol_at(program, 2, 0x800B)->name, "count");
    assert_string_equal(program_symbol_at(program, 2, 0xFF00)->name, "door");
    assert_null(program_symbol_at(program, 0, 0x8009));
    assert_null(program_symbol_at(program, 2, 0x800C));
    assert_int_equal(program_span_at(program, 2, 0x8005)->span.place.line, 7);
    assert_int_equal(program_span_at(program, 2, 0xFF00)->span.place.line, 11);
    assert_null(program_span_at(program, 0, 0x8005));
    assert_contains(buffer_text(&linking->linked.map),
                    "overlay 'app', &8000-&800A: 11 used, stored in 11\n");
}

static void a_packed_overlay_finds_packed_data(void **state)
{
    struct context *cx = *state;
    struct linking *linking = linking_new(cx);
    struct packer packers[2] = {{&cx->arena, 0}, {&cx->arena, 0}};
    add_overlay(linking, "app", "main", 0x4000);
    add_overlay(linking, "art", "picture", 0)->anywhere = true;
    VEC_PUSH(&cx->arena, &linking->options.reserved, (struct link_range){"low RAM", 0, 0x100});
    for (int i = 0; i < 2; i++) {
        linking->options.overlays.items[i].pack = pack;
        linking->options.overlays.items[i].user = &packers[i];
    }
    linking_add(linking, "a.asm",
                "start: dw app.stored, app.stored_size\n"
                " section one\nmain: dw art.stored, art.stored_size\n ds 20000\n"
                " section two\npicture: ds 16384,7\n");
    linking_run(linking);
    assert_int_equal(packers[1].calls, 1);

    const uint8_t *words = image_at(linking, linking_value(linking, 0, "start"));
    static const size_t sizes[] = {20004, 16384};
    for (int i = 0; i < 2; i++) {
        struct buffer unpacked = {0};
        struct bytes stored = {image_at(linking, read_word(words)), read_word(words + 2)};
        assert_true(zx0_unpack(&cx->arena, stored, &unpacked));
        assert_int_equal(unpacked.size, sizes[i]);
        words = unpacked.data;
    }
    assert_int_equal(words[16383], 7);
}

static void starts_with_the_section_of_its_entry(void **state)
{
    struct linking *linking = linking_new(*state);
    add_overlay(linking, "app", "main", 0x4000);
    linking_add(linking, "a.asm",
                "start: dw app.stored\n section big\nbig: ds 100\n section table, align 256\n"
                "table: db 1\n section small\nmain: dw big, table\n");
    linking_run(linking);
    assert_int_equal(linking_value(linking, 1, "main"), 0x4000);
    assert_int_equal(linking_value(linking, 1, "big"), 0x4004);
    assert_int_equal(linking_value(linking, 1, "table"), 0x4100);
}

static void takes_fixed_code_that_lies_outside_the_image(void **state)
{
    struct linking *linking = linking_new(*state);
    add_overlay(linking, "app", "main", 0x9000);
    linking_add(linking, "a.asm", "start: dw app.stored\nhelper: ret\n");
    linking_add(linking, "b.asm", " org &9000\nmain: jp helper\n");
    linking_run(linking);
    assert_memory_equal(linking->linked.program.overlays.items[0].bytes.data, "\xC3", 1);
    assert_in_range(linking_value(linking, 1, "helper"), 0x9003, 0x9005);
}

/* Stores one byte if the first is even and two if it is odd. */
static struct bytes contrary(void *user, struct bytes bytes)
{
    (void)user;
    return (struct bytes){bytes.data, 1 + bytes.data[0] % 2};
}

static void says_what_is_wrong_with_an_overlay(void **state)
{
    struct context *cx = *state;
    static const struct {
        uint32_t address;
        const char *source;
        const char *message;
    } cases[] = {
        {0x9F00, "main: ds 300",
         "overlay 'app' (&9F00-&A02B) runs 44 bytes into the OS (&A000-&BFFF)"},
        {0xA000, "main: nop", "overlay 'app' (&A000) starts inside the OS (&A000-&BFFF)"},
        {0xFFFE, "main: ds 3", "overlay 'app' (&FFFE-&FFFF) is too full by 1 byte"},
        {0x4000, "main: ds 16383", "the ROM (&C000-&FFFF) is too full by 1 byte"},
        {0x4000, "main: ds 16383",
         "the stored form of overlay 'app' takes 16383 bytes, and is the largest"},
        {0x8000, "main: dw v\n ds 8188\nv var 3",
         "overlay 'app' (&8000-&9FFD) takes 8190 bytes of it"},
        {0x4000, "main: dw v\nv var 1, at &4001",
         "variable 'v' at &4001 clashes with overlay 'app' (&4000-&4001)"},
        {0x4000, " section s\nmain:", "overlay 'app' is empty: no bytes follow 'main'"},
        {0x4000, "mian: nop", "did you mean 'mian'?"},
        {0x4000, "main equ 5", "'main' cannot start overlay 'app', because it is not a label"},
        {0x4000, "main var 1", "because it is a variable"},
        {0x4000, " org &D000\nmain: ret", "because it is fixed in the image"},
        {0x4000, " org &3FFF\nmain: ret", "'main' at &3FFF lies outside overlay 'app'"},
        {0x4000, "main: db main", "16384 does not fit in a byte"},
        {0x4000, "main: nop\n assert main > &8000", "in the copy that overlay 'app' runs"},
        {0x4000, "main: dw app.stored_size", "the stored size of overlay 'app' does not settle"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct linking *linking = linking_new(cx);
        VEC_PUSH(&cx->arena, &linking->options.reserved,
                 (struct link_range){"the OS", 0xA000, 0xC000});
        struct link_overlay *overlay = add_overlay(linking, "app", "main", cases[i].address);
        overlay->pack = strstr(cases[i].source, "stored_size") ? contrary : NULL;
        linking_add(linking, "a.asm", "start: dw app.stored\n");
        linking_add(linking, "b.asm", arena_format(&cx->arena, "%s\n", cases[i].source));
        cx->diag.records.count = 0;
        if (linking_try(linking))
            fail_msg("no error that says: %s", cases[i].message);
        assert_contains(unit_diagnostics(cx), cases[i].message);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(copies_floating_code_and_shares_the_rest),
        UNIT_TEST(a_packed_overlay_finds_packed_data),
        UNIT_TEST(starts_with_the_section_of_its_entry),
        UNIT_TEST(takes_fixed_code_that_lies_outside_the_image),
        UNIT_TEST(says_what_is_wrong_with_an_overlay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
