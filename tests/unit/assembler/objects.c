/* Relocatable output: what waits for the linker, and where a section may be cut. */
#include <string.h>

#include "linker/linker.h"
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

static bool assemble(struct context *cx, const char *text, struct object *object)
{
    struct asm_options options = {.relocatable = true};
    struct assembly assembly;
    text = arena_format(&cx->arena, "%s\n", text);
    bool ok = asm_assemble(cx, &options, unit_source(cx, "t.asm", text), &assembly);
    *object = assembly.object;
    return ok;
}

/* The bytes of two sources linked at &4000, or the diagnostics. */
static const char *link_pair(struct context *cx, const char *first, const char *second)
{
    struct object objects[2];
    struct link_options options = {
        .image = {"image", 0x4000, 0x8000}, .variables = {"RAM", 0x9000, 0xA000}, .in_order = true};
    struct linked linked;
    if (!assemble(cx, first, &objects[0]) || !assemble(cx, second, &objects[1]) ||
        !link_objects(cx, &options, objects, 2, &linked))
        return unit_diagnostics(cx);
    return assemble_hex(&cx->arena, buffer_bytes(&linked.bytes));
}

/* Whatever the assembler can work out, the linker must work out the same. */
static void any_value_can_wait(void **state)
{
    struct context *cx = *state;
    static const char *const uses[] = {
        "ld a,n*3+1:ld hl,n<<8|n:db high (n*300),low -n,n>1,n ? 5 : 6,!n,n&&0",
        "bit n,a:set n+4,(ix-n),b:res n,(hl):rst n:rst n*8:im n:im n-1:im n-2:out (c),n-2",
        "k equ n+1\nv = k*2\nds 3,v:dd k:d24 -k:dwbe k",
        "and ~(n*64):ld a,~n&~&80:ld hl,~(n<<14):ds 2,not (n*100)",
        "phase n*256\ngo: jr go:dw go,$:jr n*256+9:dephase",
        "go: nop:dw go*n,(go+n)/3,last-go\nlast: assert n==2:jr go+n",
        "dialect maxam\ngo dw go-n/2,1-n*3,0-n/2:db n*200,go:ld a,(ix-n):rst n",
        "dialect pasmo\ngo dw -n+1,n=2,(1-n)>>1,not n,go-n>5\n db go\n rst n*8",
    };
    for (size_t i = 0; i < COUNT_OF(uses); i++) {
        const char *whole = arena_format(&cx->arena, "n equ 2\n org &4000\n%s\n", uses[i]);
        const char *wanted = assemble_hex(&cx->arena, assemble_flat(cx, DIALECT_NATIVE, whole));
        assert_string_equal(link_pair(cx, uses[i], "n equ 2"), wanted);
    }
}

static void the_linker_checks_ranges(void **state)
{
    struct context *cx = *state;
    assert_contains(link_pair(cx, "bit n,a", "n equ 8"), "1:5: error: a bit number must be 0 to 7");
    assert_contains(link_pair(cx, "and ~n", "n equ 256"), "-257 does not fit in a byte");
    assert_contains(link_pair(cx, "rst n", "n equ 12"), "RST takes 0 to 7");
    assert_contains(link_pair(cx, "im n", "n equ 3"), "an interrupt mode must be");
    assert_contains(link_pair(cx, "out (c),n", "n equ 1"), "OUT (C) takes a register or 0");
    assert_contains(link_pair(cx, "nop:assert n,\"no n\"", "n equ 0"), "no n");
}

static void sections_and_names(void **state)
{
    struct context *cx = *state;
    assert_string_equal(link_pair(cx, "dw far,far.x", "nop\nfar: nop\nfar.x equ 7"),
                        "054007000000");
    assert_string_equal(link_pair(cx, "db 1", "db 2:align 4\ngo: dw go"), "01000000020000000840");
    assert_string_equal(link_pair(cx, "one var 3\nld a,(one+1)", ""), "3a0190");
    assert_string_equal(link_pair(cx, "nocode\nv: db 0\nw: dw 0\ncode\ndw w", ""), "0190");
    assert_string_equal(link_pair(cx, "org &4003\ngo: jr last", "last: jp go"), "c3034018fb");
    assert_string_equal(link_pair(cx, "dw go", "dialect maxam\nif1\ngo nop\nendif"), "0240");
    assert_string_equal(link_pair(cx, "db n", "n = 7"), "07");
    assert_string_equal(link_pair(cx, "db low+1,low - 1,low*2,hi -1", "low equ 7\nhi equ 3"),
                        "08060e02");
    assert_contains(link_pair(cx, "db n", "n = 7\nn = 8"), "'n'");
    assert_contains(link_pair(cx, "dw go", "private go\ngo: nop"), "'go'");
    assert_contains(link_pair(cx, "go: jr .x", ""), "'go.x' is not defined");
}

static void some_values_cannot_wait(void **state)
{
    struct context *cx = *state;
    assert_contains(link_pair(cx, "ds n", "n equ 1"),
                    "the size of the space cannot wait for the linker");
    assert_contains(link_pair(cx, "if $>5\nendif", ""),
                    "a condition depends on an address that only the linker will know");
    assert_contains(link_pair(cx, "v = n\nrept 20\nv = v*v\nendr\ndw v", "n equ 1"),
                    "too involved to leave to the linker");
    assert_contains(link_pair(cx, "nolist\ngo: dw 1+go*2", "error \"stop\""),
                    "would read this in another order");
}

/* Only the end of `text` is used, and it must stay right behind that. */
static void an_end_holds_its_data(void **state)
{
    struct context *cx = *state;
    struct object objects[2];
    assert_true(assemble(cx, "section s,keep\ndw text_end", &objects[0]));
    assert_true(assemble(cx, "text: db 1,2,3\ntext_end:\nnext: ret\nunused: nop:ret", &objects[1]));
    objects[1].library = true;
    struct link_options options = {.image = {"image", 0x4000, 0x8000}, .in_order = true};
    struct linked linked;
    assert_true(link_objects(cx, &options, objects, 2, &linked));
    assert_string_equal(assemble_hex(&cx->arena, buffer_bytes(&linked.bytes)), "0540010203c9");
}

/* The offsets at which the first section can be cut. */
static const char *cuts_of(struct context *cx, const char *text)
{
    struct object object;
    struct buffer list = {0};
    if (!assemble(cx, text, &object))
        return unit_diagnostics(cx);
    const struct section *section = &object.sections.items[0];
    for (size_t i = 0; i < section->cuts.count; i++)
        buffer_format(&cx->arena, &list, "%s%u", i ? " " : "", (unsigned)section->cuts.items[i]);
    return buffer_text(&list);
}

static void cuts(void **state)
{
    static const struct {
        const char *source;
        const char *cuts;
    } rows[] = {
        /* Routines and their data. */
        {"p: ret\nq: nop:jp p\ns: nop:jp (hl)\nt: reti\nu: ret", "1 5 7 9"},
        {"p: jp x\nq: ret", "3"},
        {"p: ret\nmsg: db \"text\"\nq: ret", "1 5"},
        {"p: ret\nq:\n.x: djnz .x:ret", "1"},
        {"p: call x:db \"text\",0:ret\nq: ret", "9"},
        {"p: ret:align 4\nt: db 1,2,3\nq: ret", "4 7"},
        {"p: ret\nm: db \"hello\"\nlength equ $-m\nq: ret", "1 6"},
        {"p: ret\nm: db .e-m,\"abc\"\n.e:\nq: ret", "1 5"},
        {"p: nop:ret\nlength equ $-p\nq: ret", "2"},
        {"p: ret\nm: db 5\nq: ret\nw: dw 5\ns: ret", "1 2 3 5"},
        {"p: ld a,(m):ret\nm: db 1\nq: ret\ns: ret", "4 5 6"},
        {"p: nop:jp x\nq: jp y\ns: ret", "4 7"},
        {"p: ret\nq: ret\ns: ret\nt: dw p,s", "1 2 3"},
        {"p: ld hl,m:ret\nm: db \"abc\"\nq: ld a,1:ret", "4 7"},
        /* Control can fall in. */
        {"p: ret\nm: db &DD,&7C\nq: ret", "1"},
        {"p: jp m\nm: db 5\nq: ret", "3"},
        {"p: nop\nq: ret z\ns: jp c,p\nt: call p\nu: ret", ""},
        {"p: call x\nmsg: db \"text\"\nq: ret", ""},
        {"p: rst 8:dw 1,2\nq: ret", ""},
        {"p: db &3E\nq: xor a:ret", ""},
        {"p: nop:db &3E:ret\nq: ret", ""},
        {"p: db 0,0,0\nq: nop:jp p", ""},
        {"p: ld (.x),a\n.x: ret\nq: ret", ""},
        /* Tables. */
        {"t: db 1,2,3\nu: db 4,5,6\nv: dw 7", ""},
        {"t: jp x\nu: jp y\nv: nop:ret", ""},
        {"p: call x:jp y\nu: jp z", ""},
        {"t: jp x\nu: nop:ret\nv: ld hl,t:ret", "5"},
        {"t: nop:ret\nu: scf:ret\nv: ccf:nop:ret\np: ld hl,t:ret", "7"},
        {"p: ld (.x+1),a\n.x: jr z,$:ret\nq: ret\ns: nop:ds 130:ret\nt: ret", "139"},
        {"t: ret:ds 3\nu: ret", ""},
        {"t: ret:align 4\nu: ret", ""},
        {"p: nop:ret\nq: nop:ret\ns: nop:nop:ret\nt: dw p", "7"},
        /* End markers. */
        {"t: db t_end-t,2,3\nt_end:\nq: ret", "3"},
        {"p: ret\nq:\nalias: ret", "1"},
        {"p: ret\np_end:\nq: ret\nprivate q", ""},
        {"t: db q-t,2,3\nt_end:\nq: ret", ""},
        {"t: db q-t,2,3\np: ret\nq:\nalias: ret", ""},
        {"p: ld hl,p_end:ret\np_end:\nq: ret", ""},
        {"t: db 1,2,3\n.end:\nq: ret\ntop equ t.end", ""},
        {"t: db 1,2,3\n.end:\nq: ld de,t.end:ret", ""},
        {"t: ret\n.end:\nq: ret", ""},
        {"t: db 1,2,3\nq: ld a,$-t:ret", ""},
        {"t: db .x-t,2,3\nq:\nt.x: ret", ""},
        {"p: ret\np_end equ $\nq: ret", ""},
        {"t: db 1,2,3\nq: ld de,q:ret", ""},
        {"p: ret\np_end:", ""},
        /* Distances that were worked out. */
        {"p: nop:jr s\nq: ret\ns: ret\nt: ret", "5"},
        {"p: ret\nq: ret\ns: djnz q:ret\nt: ret", "1 5"},
        {"p: ld bc,s-p:ret\nq: ret\ns: ret\nt: ret", "6"},
        {"p: nop:jr $+3\nq: ret\ns: ret", ""},
        {"p: ret\nq: ret\nif q>p\nendif", ""},
        {"p: phase 0\nq: ret\ns: ret:dephase\nt: ret", ""},
        {"section s,whole\np: ret\nq: ret", ""},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const char *got = cuts_of(*state, rows[i].source);
        if (strcmp(got, rows[i].cuts) != 0)
            fail_msg("%s\nis cut at \"%s\", not \"%s\"", rows[i].source, got, rows[i].cuts);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(any_value_can_wait),
                                       UNIT_TEST(the_linker_checks_ranges),
                                       UNIT_TEST(sections_and_names),
                                       UNIT_TEST(some_values_cannot_wait),
                                       UNIT_TEST(cuts),
                                       UNIT_TEST(an_end_holds_its_data)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
