/* What users of sjasmplus and rasm write, in the native dialect. */
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

static void names(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"n set 5\nn += 2\nn -= 1\ndb n\ngo set 1,a", "06 cbcf", NULL},
        {"define debug\ndefine size (1+2)\nifdef debug\ndb size*2\nendif", "06", NULL},
        {"define size 1+2", NULL, "DEFINE gives a name to one value, not to text"},
        {"1 nop\njr 1_b:jr 1_f\n1:", "00 18fd 1800", NULL},
        {"module m\nx: nop\nendmod m\nmodule n\nx: nop\nmodule off\ndw m.x,n.x", "0000 0000 0100",
         NULL},
        {"enum\none,two\nende\nenum 5\nfive\nmend\ndb two,five", "01 05", NULL},
        {"x: nop\nmodule m\nx: dw @x,x,@y\n@y: endmodule\ny:nop", "00 0000 0100 0700 00", NULL},
        {"title \"a\" and more:nop", "00", NULL},
        {"db hi(&1234),lo(&1234)", "12 34", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void macros(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"macro m count?\ndb count?\nendm\nm 4", "04", NULL},
        {"macro m list,last\ndb list,last\nendm\nm <1,\"a,>\",3>,4", "01 612c3e 03 04", NULL},
        {"macro m\nnop\nmend\nm (void)", "00", NULL},
        {"irp x,<<>\ndb 1 x\nendm", "01", NULL},
        {"irp pair,<bc,de>\npush pair\nendm", "c5 d5", NULL},
        {"repeat 2,n\nrow{n}: db n\nrend\ndw row2", "01 02 0100", NULL},
        {"rept 2,n,-1\nrept 1,k\ndb {n},{k}\nendrept\nendrept", "ff00 0000", NULL},
        {"n=0\nwhile n<2\ndb n\nn+=1\nendwhile", "00 01", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void data(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"struct s\nx db 1\ny dw 2\nendstruct\nstruct s v,2\ndb v.y,{sizeof}s",
         "010200 010200 01 03", NULL},
        {"struct s\nx db 1\nends\nstruct t\ny db 2\nstruct s in\nends\ndb t.in.x", "01", NULL},
        {"struct s\nx db 1\ny db 2\nends\nv s {3,4}\nw s {5}\nu s {}", "0304 0502 0102", NULL},
        {"struct s\nx db 1\nends\nv s {3", NULL, "expected '}'"},
        {"struct s\nstruct t\nends", NULL, "a structure holds only data"},
        {"struct s\nname text 8\nends", NULL, "for a text of this length, write DS"},
        {"charset 97,1:charset 98,99,5:charset \"de\",\"xy\":.ascii \"abcde\"", "01 05 06 78 79",
         NULL},
        {"charset \"abc\",\"xy\"", NULL, "there are 3 characters, but 2 bytes for them"},
        {"charset 256,1", NULL, "a character's code must be 0 to 255, not 256"},
        {"ticker start,t:nop:ld a,(hl):ticker stop,t:db t", "00 7e 03", NULL},
        {"ticker stop,t", NULL, "no TICKER of this name has been started"},
        {"ticker t", NULL, "expected START or STOP"},
        {"print \"a\",{hex}255,{int}1:display /h,1,/d,2,/a,3", "", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void c_comments(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"// it's: nop\nnop // idle: ret\nld a,b// c\ndb 6/2,\"//\" // d\ngo: // e",
         "00 78 03 2f2f", NULL},
        {"/* nop\nret */ scf /* one */\ndb 1 /* two\n*/\nx equ 2 /**/ : db x", "37 01 02", NULL},
        {"m macro v // a, b\ndb v /* endm\nendm */\nendm\nm 1 // c, d\nif 0\n/*\nendif */\nendif",
         "01", NULL},
        {"/*\n\n*/\nld q", NULL, "t.asm:4:1: error"},
        {"ret /* if */ z", NULL, "1:5: error: a comment cannot stand in the middle of a line"},
        {"nop\n/* ret", NULL, "2:1: error: this comment is never closed"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void what_differs_is_said(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"\tdevice amstradcpc6128", NULL, "xrom.json or the command line says what is built"},
        {"\texa", "", "write EX AF,AF'"},
        {"\t.2 nop", "00", "'.2' is taken as a label, which nothing uses"},
        {"halt: ret", "76 c9", "'halt' is taken as an instruction, though it looks like a label"},
        {"org 8,0:nop:org $", NULL, "this could mean two addresses"},
        {"org 8,0:nop:org @:db $", "00 01", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(names), cmocka_unit_test(macros),
                                       cmocka_unit_test(data), cmocka_unit_test(c_comments),
                                       cmocka_unit_test(what_differs_is_said)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
