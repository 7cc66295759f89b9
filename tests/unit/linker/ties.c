/* Dropping and moving pieces must not change what a program does. */
#include <string.h>

#include "tests/support/flat_z80.h"
#include "tests/support/linking.h"
#include "tests/support/unit.h"

/* Five routines of four bytes each. */
static const char routines[] = " section routines\n"
                               "p: ld hl,0\n ret\nq: ld hl,0\n ret\nr1: ld hl,0\n ret\n"
                               "s: ld hl,0\n ret\nt: ld hl,0\n ret\n";

/* The first letters of the routines that are linked. */
static const char *survivors(struct linking *linking)
{
    static const char *const names[] = {"p", "q", "r1", "s", "t"};
    linking_run(linking);
    struct buffer letters = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (linking_value(linking, 0, names[i]) != NOT_LINKED)
            buffer_add_byte(&linking->cx->arena, &letters, (uint8_t)names[i][0]);
    return buffer_text(&letters);
}

static void keeps_what_an_expression_reaches(void **state)
{
    struct context *cx = *state;
    static const struct {
        const char *line;
        const char *kept;
    } cases[] = {
        {" dw r1", "r"},
        {" dw p, t", "pt"},
        {" dw r1+3", "r"},
        {" dw r1+4", "rs"},
        {" dw r1-1", "qr"},
        {" dw 9+q", "qrs"},
        {" dw q+20-19", "q"},
        {" dw q+NINE", "qrs"},
        {" dw s+1000", "st"},
        {" dw q-1000", "pq"},
        {" dw s-q", "qrs"},
        {" dw q+(s-r1)*3", "qrst"},
        {" db HIGH r1, LOW r1", "r"},
        {" db HIGH (r1+4)", "rs"},
        {" dw -r1 & &FFFF", "r"},
        {" db r1 > 5", "r"},
        {" db p < r1", "pqr"},
        {" dw r1 ^ 4", "pqrst"},
        {" dw r1 & &FFF0", "pqrst"},
        {" dw (r1+q)/2", "pqrst"},
        {" dw r1+(start & 7)", "pqrst"},
        {" dw r1-start", "r"},
        {" dw r1-start+4", "pqrst"},
        {"near equ q+2\n dw near+2", "qr"},
        {"near equ q+2\nsize equ t-near\n dw size", "qrst"},
        {"unused equ t-p\n dw q", "q"},
        {" dw q\n assert s-q = 8", "qrs"},
        {" dw q\n assert t = 0", "q"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        /* In a file of their own, so that the assembler can tie nothing. */
        struct linking *linking = linking_new(cx);
        linking_add(linking, "a.asm", routines);
        linking_add(linking, "b.asm",
                    arena_format(&cx->arena, " section user\nstart:\n%s\n", cases[i].line));
        linking_add(linking, "nine.asm", "NINE equ 9\n");
        const char *kept = survivors(linking);
        if (strcmp(kept, cases[i].kept) != 0)
            fail_msg("%s keeps '%s'", cases[i].line, kept);
    }
}

static void a_relative_jump_ties_sections_of_one_name(void **state)
{
    struct linking *linking = linking_new(*state);
    linking_add(linking, "a.asm", routines);
    linking_add(linking, "b.asm", " section routines\nstart: jr s\n");
    assert_string_equal(survivors(linking), "st");
}

static void a_section_may_go_on_in_the_next_file(void **state)
{
    struct context *cx = *state;
    static const struct {
        const char *files[3];
        uint32_t size;
    } cases[] = {
        {{"start: db 1", " db 2", " db 3"}, 3},
        {{"start: db 1", "", " db 3"}, 2},
        {{"start: db 1", "two: db 2", " db 3"}, 1},
        {{"start:", "two: db 2", "three: db 3"}, 1},
        {{"one: db 1", "two: db 2", "start:"}, 1},
        {{"start: inc a", "two: ret nz", "three: ret"}, 3},
        {{"start: rst 8", "two: jp (hl)", "three: ret"}, 2},
        {{"start: djnz start", "two: jr two", "three: ret"}, 4},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct linking *linking = linking_new(cx);
        for (int file = 0; file < 3; file++)
            linking_add(linking, "a.asm",
                        arena_format(&cx->arena, " section s\n%s\n", cases[i].files[file]));
        linking_run(linking);
        if (linking->linked.used != cases[i].size)
            fail_msg("case %zu links %u bytes", i, linking->linked.used);
    }
}

static void attributes_keep_a_section_whole(void **state)
{
    struct context *cx = *state;
    static const char *const attributes[] = {"align 32", "inpage", "keep", "at &D000"};
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        struct linking *linking = linking_new(cx);
        linking_add(linking, "a.asm",
                    arena_format(&cx->arena, " section routines, %s\n%s", attributes[i], routines));
        linking_add(linking, "b.asm", "start: jp q\n");
        assert_string_equal(survivors(linking), "pqrst");
    }
}

static void an_align_holds_when_what_is_before_it_goes(void **state)
{
    struct linking *linking = linking_new(*state);
    linking->options.image.start = 0xC003;
    linking_add(linking, "a.asm",
                "p: ds 20\n ret\nstart: ld hl,q\n ret\n"
                " align 8\nq: inc a\n ret\n align 8\nr1: inc b\n ret\n ds 9\n ret\nt: ret\n");
    assert_string_equal(survivors(linking), "qr");
    assert_int_equal(linking_value(linking, 0, "q") % 8, 0);
    assert_int_equal(linking_value(linking, 0, "r1"), linking_value(linking, 0, "q") + 8);
}

enum { ROUTINES = 40, ROUTINE_SIZE = 16, FILES = 3 };

/* Each routine stirs its own number into HL, and may go on to a later one in some roundabout way.
 * All are of one size, so that a distance can be written as a number. */
static void add_routine(struct arena *arena, struct buffer *text, uint64_t *seed, int number,
                        int last_in_file)
{
    int room = last_in_file - number;
    int near = room ? number + 1 + (int)(unit_random(seed) % (unsigned)room) : 0;
    int far = number + 1 + (int)(unit_random(seed) % 6);
    int size = 5;
    buffer_format(arena, text, "f%d: add hl,hl\n ld de,%d\n add hl,de\n", number, number * 97 + 1);
    unsigned way = far < ROUTINES ? unit_random(seed) % (near ? 7 : 3) : 99;
    if (way < 2)
        buffer_format(arena, text, " call f%d\n", far);
    if (way == 2)
        buffer_format(arena, text, " ld d,HIGH f%d\n ld e,LOW f%d\n push de\n", far, far);
    if (way == 3)
        buffer_format(arena, text, " call f%d+%d\n", number, (near - number) * ROUTINE_SIZE);
    if (way == 4)
        buffer_format(arena, text, " call f%d-%d\n", last_in_file,
                      (last_in_file - near) * ROUTINE_SIZE);
    if (way == 5)
        buffer_format(arena, text, " ld de,f%d-f%d\n add hl,de\n call f%d\n", near, number, far);
    if (way == 6)
        buffer_format(arena, text, " call f%d\n", near);
    size += way == 99 ? 0 : way == 2 ? 5 : way == 5 ? 7 : 3;
    for (; size < ROUTINE_SIZE - 1; size++)
        buffer_add_text(arena, text, " nop\n");
    buffer_add_text(arena, text, unit_random(seed) % 8 || !room ? " ret\n" : " nop\n");
}

static uint16_t result_of(struct linking *linking, struct flat_z80 *flat)
{
    linking_run(linking);
    flat_z80_reset(flat, Z80_TIMING_PLAIN);
    memset(flat->bytes, 0, sizeof flat->bytes);
    memcpy(flat->bytes + linking->linked.address, linking->linked.bytes.data,
           linking->linked.bytes.size);
    flat->cpu.pc = (uint16_t)linking_value(linking, 0, "start");
    flat->cpu.sp = 0x8000;
    z80_run(&flat->cpu, 10000000);
    assert_true(flat->cpu.halted);
    assert_int_equal(flat->cpu.pc, linking_value(linking, 0, "start") + 7);
    return flat->cpu.hl;
}

static void random_programs_compute_the_same(void **state)
{
    struct context *cx = *state;
    struct flat_z80 *flat = flat_z80_new(&cx->arena, Z80_TIMING_PLAIN);
    uint64_t seed = 1;
    int shrunk = 0;
    for (int round = 0; round < 100; round++) {
        struct linking *linking = linking_new(cx);
        linking_add(linking, "main.asm", " section main\nstart: ld hl,0\n call f0\n halt\n");
        for (int file = 0; file < FILES; file++) {
            struct buffer text = {0};
            int end = ROUTINES * (file + 1) / FILES;
            for (int number = ROUTINES * file / FILES; number < end; number++)
                add_routine(&cx->arena, &text, &seed, number, end - 1);
            linking_add(linking, "part.asm", buffer_text(&text));
        }
        linking->options.drop_unused = false;
        linking->options.in_order = true;
        uint16_t expected = result_of(linking, flat);
        uint32_t whole = linking->linked.used;

        /* Walls of HALT, with gaps too small for a file. */
        for (int wall = 0; wall < 6; wall++)
            linking_add(linking, "wall.asm",
                        arena_format(&cx->arena, " org &C000+%u\n halt\n",
                                     wall * 70 + unit_random(&seed) % 50));
        linking->options.drop_unused = true;
        linking->options.in_order = false;
        linking->options.fill = 0x76;
        assert_int_equal(result_of(linking, flat), expected);
        shrunk += linking->linked.used < whole;
    }
    assert_in_range(shrunk, 50, 100);
}

static void refuses_a_chain_too_deep_to_follow(void **state)
{
    struct context *cx = *state;
    struct linking *linking = linking_new(cx);
    linking_add(linking, "main.asm", "start: dw n0\n");
    for (int i = 0; i < 3000; i++)
        linking_add(linking, "n.asm", arena_format(&cx->arena, "n%d equ n%d+1\n", i, i + 1));
    linking_add(linking, "end.asm", "n3000 equ 0\n");
    assert_false(linking_try(linking));
    assert_contains(unit_diagnostics(cx), "main.asm:1:11: error: the value is defined through more "
                                          "than 2048 operators and names");
}

static void works_a_shared_value_out_once(void **state)
{
    struct context *cx = *state;
    struct linking *linking = linking_new(cx);
    linking_add(linking, "main.asm", "start: dw n0\nn100 equ start\n");
    for (int i = 0; i < 100; i++)
        linking_add(linking, "n.asm",
                    arena_format(&cx->arena, "n%d equ n%d|n%d\n", i, i + 1, i + 1));
    linking_run(linking);
    assert_int_equal(read_word(linking->linked.bytes.data), 0xC000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(keeps_what_an_expression_reaches),
        UNIT_TEST(a_relative_jump_ties_sections_of_one_name),
        UNIT_TEST(a_section_may_go_on_in_the_next_file),
        UNIT_TEST(attributes_keep_a_section_whole),
        UNIT_TEST(an_align_holds_when_what_is_before_it_goes),
        UNIT_TEST(random_programs_compute_the_same),
        UNIT_TEST(refuses_a_chain_too_deep_to_follow),
        UNIT_TEST(works_a_shared_value_out_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
