/* The MAXAM dialect. */
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

static void expressions_run_left_to_right_in_16_bits(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"dw 2+4*5,10-4/2,2*3+4,1 or 4*2,13 and 6 xor 1,17 mod 5+1",
         "1e00 0300 0a00 0a00 0500 0300", NULL},
        {"dw -1/2,-6/3,1-3 mod 5,256*257,&FFF0+&20,400*400/400,+9",
         "ff7f 5355 0400 0001 1000 4800 0900", NULL},
        {"dw late-6/2\nlate equ 2", "fe7f", NULL},
        {"dw 9mod4,6and#3,&F0or 1,017,%110,#10,\"a\"+1", "0100 0200 f100 1100 0600 1000 6200",
         NULL},
        {"dw 9 mod 0", "0900", "division by zero gives 9"},
        {"dw 65537", "0100", "this number does not fit in 16 bits, and becomes 1"},
        {"db 258", "02", "258 does not fit in a byte (-128 to 255), and becomes &02 [truncated]"},
        {"ld b,-130", "067e", "[truncated]"},
        {"ld b,-2:ld c,(iy-1*4+1):ld (ix+2+1*2),a:ld a,(iy)", "06fe fd4efd dd7706 fd7e00", NULL},
        {"org &1234:db 1,$ and 255:dw $,$:jr$", "01 35 3612 3812 18fe", NULL},
        {"jr $+200", NULL, "too far ahead"},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void labels(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"org 8\ntop nop\n  .Mid nop:low nop\ndw TOP,mid,low,.top", "000000 0800 0900 0a00 0800",
         NULL},
        {".ld nop\n.bc nop\n.org dw ld,bc,org:ld hl,bc", "00 00 0000 0100 0200 210100", NULL},
        {"x.y nop\nx?y nop\nx$ nop\nret1 nop\ndbx dw x.y,x?y,x$,ret1,dbx",
         "00000000 0000 0100 0200 0300 0400", NULL},
        {"k equ 3\nk equ 1+2\nk equ late\nlate equ 3\ndb k", "03", NULL},
        {"k equ 3\nk equ 4", NULL, "'k' is already defined"},
        {"let n=2:db n:let n=n*3:db n\nm defl 1\ndb m", "02 06 01", NULL},
        {"let c=7:ld a,c:db c", "79 07", NULL},
        {" nopp", "", "'nopp' is taken as a label"},
        {"done", "", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void words_of_other_dialects_are_free(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"repeat nop\nwhile ret\nalign db 1\nmacro\nmend\nerror byte -1\nsll equ 4\ndw "
         "repeat,while,align,macro,mend,error,sll",
         "00 c9 01 ff 0000 0100 0200 0300 0300 0300 0400", NULL},
        {"ld a,hx:ld a,ixl\nhx equ 1\nixl equ 2", "3e01 3e02", NULL},
        {"ld a,hx:ld a,ixl:sll a", "dd7c dd7d cb37", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void a_colon_ends_a_comment(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"scf ;set:ccf", "37 3f",
         "1:10: warning: this is assembled, because a colon ends a comment"},
        {"scf ;;set:ccf", "37", NULL},
        {";one;two:scf", "37", "[comment-colon]"},
        {"scf ;at 9:45", "37", NULL},
        {"scf ;note: this is prose", NULL, "in MAXAM a colon ends a comment"},
        {"scf ;see:there", "37", "in MAXAM a colon ends a comment"},
        {"10 scf:::ccf", "37 3f", NULL},
        {"dialect winape\nscf ;set:ccf\nif 1:db 1:endif:if -1:db 2:endif", "37 01 02", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void data(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"db\"a\\\",'\"',\"\":text 'x':defm \"y\":byte 1:word 2:defw 3",
         "615c 22 00 78 79 01 0200 0300", NULL},
        {"str \"go\",\"x\",1:ds 1:rmem 2,9", "67ef f8 01 00 0909", NULL},
        {"db \"ab", "6162", "[open-string]"},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void conditions(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"if 5:db 1:else:db 2:endif:if 0:db 3:else:db 4:endif:ifnot 0:db 5:endif", "01 04 05",
         NULL},
        {"if 3-4:db 1:else:db 2:endif", "02",
         "this is -1, and in MAXAM only a value above 0 is true"},
        {"if 2:db 1:else:db 2:endif:if2:db 3:endif:if1:db 4:endif:ifnot 2:db 5:endif:dw $",
         "01 03 0200", NULL},
        {"if 1\nk equ 7\ndb 1\nelse\ndb 2\nendif\ndb k:dw $", "02 07 0200",
         "this means the first pass"},
        {"let v=1:if1:let v=2:let w=3:endif:db v,w", "01 03", NULL},
        {"one equ 1\nif one:db 1:endif:if 1+0:db 2:endif", "01 02", NULL},
        {"if 5:nop", "00", "this IF has no ENDIF, and lasts to the end"},
        {"if1:section s:endif", NULL, "a SECTION cannot be for MAXAM's first pass only"},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void output(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"org 2:db 1:org 5:db 2", "01 0000 02", NULL},
        {"write\"o\":org 2:db 1:org 5:db 2", "01 02", "WRITE leaves no gaps"},
        {"write\"o\":org &100:db 1:org &3000,$:dw $,@", "01 0030 0301", NULL},
        {"write\"o\":nocode:ds 3:code:dw $", "0300", NULL},
        {"db 1:write\"o\":db 2:close:db 3", "02", "outside any WRITE"},
        {"write\"o\":db 1:write\"O\":db 2", "02", "this replaces what an earlier WRITE put in 'O'"},
        {"write\"o\":org &FFFF:db 1,2:dw $", "01 02 0100", "the address runs on from &FFFF to 0"},
        {"ds 40000:ds 40000", NULL, "more than 64 KB follow one ORG"},
        {"db 1,2:org 1:db 3", "01 03", "[overlap]"},
        {"write\"../o\"", NULL, "WRITE takes the name of a file in the output's folder"},
        {"write direct \"a:o\"", NULL, "WRITE DIRECT needs an emulator"},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void other_directives(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"nolist:title \"t\":page:plen 60:width 80:dump:pause:list p:scf:stop:ccf", "37", NULL},
        {"scf:end:ccf", "37", NULL},
        {"put x", "", "PUT has no BASIC to give values to"},
        {"get x", NULL, "give it with -D x=VALUE"},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void instructions(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"rst 3:rst &28:rst 1,&ABCD:brk", "df ef cfcdab f7", NULL},
        {"xor a,a:sub a,(hl):adc 1:db &FD:ld a,l:ld(1),hl:ex hl,de", "af 96 ce01 fd7d 220100 eb",
         NULL},
        {"cp (5)", "fe05", "[brackets]"},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void winape_additions(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"db 2*(3+4),1+1<<2,1+2=3,2>3", "0e 08 01 00", NULL},
        {"macro put2 v\n@l db v:dw @l\nmend\nput2 1\nput2 2", "01 0000 02 0300", NULL},
        {"repeat 2:nop:rend:let n=2:while n:db n:let n=n-1:wend", "0000 02 01", NULL},
        {"ifdef n:db 1:elseif 5:db 2:endif:align 4:db 3", "02 000000 03", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

static void rarer_forms(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"10 'nop\n'here ret:' ' 20 30 dw here", "00 c9 0100", NULL},
        {"org 1:db $and 255,@or 4,1+$and 7", "01 06 04", NULL},
        {"org &4000:nop:rst 5,$:rst 1,@", "00 ef0140 cf0440", NULL},
        {"db 0xor 1", "01", NULL},
        {"neg a", "ed44", NULL},
        {"else:nop", "00", "this ELSE has no IF, and MAXAM ignores it"},
        {"print /a:b/:title xax:nop", "00", NULL},
        {"print 5:nop\nret", "c9", "this string has no closing quote"},
    };
    ASSEMBLE_CHECK(DIALECT_MAXAM, rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rarer_forms),
        cmocka_unit_test(expressions_run_left_to_right_in_16_bits),
        cmocka_unit_test(labels),
        cmocka_unit_test(words_of_other_dialects_are_free),
        cmocka_unit_test(a_colon_ends_a_comment),
        cmocka_unit_test(data),
        cmocka_unit_test(conditions),
        cmocka_unit_test(output),
        cmocka_unit_test(other_directives),
        cmocka_unit_test(instructions),
        cmocka_unit_test(winape_additions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
