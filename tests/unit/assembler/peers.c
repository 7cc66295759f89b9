/* Seeded random programs must give the same bytes here as in pasmo and in GNU as. */
#include <stdlib.h>
#include <string.h>

#include "core/output.h"
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

enum { PROGRAMS = 6, LABELS = 300, CONSTANTS = 20, DEEPEST = 3 };

struct generator {
    struct arena *arena;
    uint64_t seed;
    struct buffer text;
    unsigned label; /* the last that was written */
};

/* In a form, each capital stands for a choice. */
static const char *const forms[] = {
    "ld R,R",    "ld R,N",    "ld R,(hl)",   "ld (hl),R", "ld R,X",    "ld X,R",    "ld X,N",
    "ld (hl),N", "ld a,(W)",  "ld (W),a",    "ld P,W",    "ld P,(W)",  "ld (W),P",  "ld I,W",
    "ld I,(W)",  "ld (W),I",  "ld sp,I",     "ld a,(de)", "ld (bc),a", "ld a,i",    "ld r,a",
    "A R",       "A N",       "A (hl)",      "A X",       "inc R",     "dec X",     "inc P",
    "dec I",     "add hl,P",  "adc hl,P",    "sbc hl,P",  "add I,de",  "push Q",    "pop Q",
    "S R",       "S (hl)",    "S X",         "B T,R",     "B T,(hl)",  "B T,X",     "jp W",
    "jp C,W",    "call W",    "call C,W",    "ret C",     "jr L",      "jr nz,L",   "jr c,L",
    "djnz L",    "jp (I)",    "rst 8*T",     "im 2",      "in a,(N)",  "out (N),a", "in R,(c)",
    "out (c),R", "ex (sp),I", "ex af,af'",   "ex de,hl",  "O",         "O",         "defb N,N,N",
    "defw W,W",  "defs T",    "defb \"z80\""};

static unsigned below(struct generator *g, unsigned limit)
{
    return unit_random(&g->seed) % limit;
}

/* One of several, with | between them. */
static void add_choice(struct generator *g, const char *choices)
{
    unsigned count = 1;
    for (const char *p = choices; *p; p++)
        count += *p == '|';
    for (unsigned skip = below(g, count); skip; skip--)
        choices = strchr(choices, '|') + 1;
    buffer_add(g->arena, &g->text, choices, strcspn(choices, "|"));
}

static void add_word(struct generator *g)
{
    switch (below(g, 4)) {
    case 0: buffer_format(g->arena, &g->text, "0x%x", below(g, 0x10000)); break;
    case 1: buffer_format(g->arena, &g->text, "label%u", below(g, LABELS)); break;
    case 2: buffer_format(g->arena, &g->text, "label%u+%u", below(g, LABELS), below(g, 99)); break;
    default: buffer_format(g->arena, &g->text, "%u+k%u*3", below(g, 999), below(g, CONSTANTS));
    }
}

static void add_part(struct generator *g, char letter)
{
    switch (letter) {
    case 'R': add_choice(g, "a|b|c|d|e|h|l"); break;
    case 'P': add_choice(g, "bc|de|hl|sp"); break;
    case 'Q': add_choice(g, "af|bc|de|hl|ix|iy"); break;
    case 'I': add_choice(g, "ix|iy"); break;
    case 'C': add_choice(g, "nz|z|nc|c|po|pe|p|m"); break;
    case 'A': add_choice(g, "add a,|adc a,|sbc a,|sub|and|or|xor|cp"); break;
    case 'S': add_choice(g, "rlc|rrc|rl|rr|sla|sra|srl"); break;
    case 'B': add_choice(g, "bit|set|res"); break;
    case 'T': add_choice(g, "0|1|2|3|4|5|6|7"); break;
    case 'O':
        add_choice(g, "nop|halt|di|ei|exx|daa|cpl|scf|ccf|neg|rla|rra|rlca|rrca|rld|rrd|ret|reti|"
                      "retn|ldi|ldir|ldd|lddr|cpi|cpir|cpd|cpdr|ini|inir|ind|indr|outi|otir|outd");
        break;
    case 'N':
        buffer_format(g->arena, &g->text, below(g, 2) ? "%u" : "k%u", below(g, CONSTANTS));
        break;
    case 'X':
        add_choice(g, "(ix+|(ix-|(iy+|(iy-");
        buffer_format(g->arena, &g->text, "%u)", below(g, 128));
        break;
    case 'L': buffer_format(g->arena, &g->text, "label%u", g->label + below(g, 2)); break;
    case 'W': add_word(g); break;
    default: buffer_add_byte(g->arena, &g->text, (uint8_t)letter);
    }
}

/* Written in what all three assemblers take. The constants come last, so they are not known yet. */
static const char *common_program(struct generator *g)
{
    g->text = (struct buffer){0};
    for (g->label = 0; g->label < LABELS; g->label++) {
        buffer_format(g->arena, &g->text, "label%u:\n", g->label);
        for (unsigned line = below(g, 12); line; line--) {
            buffer_add_text(g->arena, &g->text, " ");
            for (const char *p = forms[below(g, COUNT_OF(forms))]; *p; p++)
                add_part(g, *p);
            buffer_add_text(g->arena, &g->text, "\n");
        }
    }
    buffer_format(g->arena, &g->text, "label%u: ret\n", g->label);
    for (unsigned i = 0; i < CONSTANTS; i++)
        buffer_format(g->arena, &g->text, "k%u: equ %u\n", i, below(g, 256));
    return buffer_text(&g->text);
}

/* Pasmo takes a prefix only at the start of an expression. */
static void add_pasmo_expression(struct generator *g, unsigned depth)
{
    add_choice(g, "||||-|+|~|!|not |high |low ");
    for (unsigned operands = 1 + below(g, 4); operands; operands--) {
        if (depth < DEEPEST && !below(g, 4)) {
            buffer_add_text(g->arena, &g->text, "(");
            add_pasmo_expression(g, depth + 1);
            buffer_add_text(g->arena, &g->text, ")");
        } else {
            add_choice(g, "0|1|2|7|255|$1234|0FFFFh|8000h|%1010|'a'|$|early|late");
        }
        add_choice(g, "||||| / 3| mod 7| shl 3| >> 2");
        if (operands > 1 && below(g, 12))
            add_choice(g, " + | - | * | + | - | and | & | or | xor | = | != | < | >= | gt | && ");
        else if (operands > 1)
            buffer_add_text(g->arena, &g->text, " || ");
    }
}

static struct bytes run_peer(struct context *cx, const char *text, const char *command)
{
    struct bytes bytes = {0};
    assert_true(output_write(cx, "peer.asm", (struct bytes){(const uint8_t *)text, strlen(text)}));
    assert_int_equal(system(command), 0);
    assert_true(file_read(cx, NOWHERE, "peer.bin", &bytes));
    return bytes;
}

static void assert_same_bytes(struct bytes ours, struct bytes theirs)
{
    assert_true(ours.size > 1000);
    assert_int_equal(ours.size, theirs.size);
    assert_memory_equal(ours.data, theirs.data, ours.size);
}

static void programs(void **state)
{
    struct context *cx = *state;
    struct generator g = {.arena = &cx->arena, .seed = 1};
    for (unsigned i = 0; i < PROGRAMS; i++) {
        const char *text = common_program(&g);
        struct bytes ours = assemble_flat(cx, DIALECT_NATIVE, text);
        assert_same_bytes(ours, assemble_flat(cx, DIALECT_PASMO, text));
        assert_same_bytes(ours, run_peer(cx, text, "pasmo peer.asm peer.bin"));
        assert_same_bytes(ours, run_peer(cx, text,
                                         "z80-unknown-coff-as peer.asm -o peer.o && "
                                         "z80-unknown-coff-ld -Ttext 0 --oformat binary peer.o "
                                         "-o peer.bin"));
    }
}

static void pasmo_expressions(void **state)
{
    struct context *cx = *state;
    struct generator g = {.arena = &cx->arena, .seed = 2};
    buffer_add_text(g.arena, &g.text, "early equ 40000\n");
    for (unsigned i = 0; i < 4000; i++) {
        buffer_add_text(g.arena, &g.text, " dw ");
        add_pasmo_expression(&g, 0);
        buffer_add_text(g.arena, &g.text, "\n");
    }
    buffer_add_text(g.arena, &g.text, "late equ 65000\n");
    const char *text = buffer_text(&g.text);
    assert_same_bytes(assemble_flat(cx, DIALECT_PASMO, text),
                      run_peer(cx, text, "pasmo peer.asm peer.bin"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(programs), UNIT_TEST(pasmo_expressions)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
