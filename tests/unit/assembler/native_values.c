/* Numbers, strings, expressions, data and operands in the native dialect. */
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

static void numbers(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"db &1F,#1f,$1F,0x1f,0X1F,1Fh,31,031,31d,37o,37q,%11111,0b11111,11111b",
         "1f1f1f1f1f1f1f1f1f1f1f1f1f1f", NULL},
        {"db &h1f,&x101,&o17,%1010_0101,0bh,0b1h,0dh,1b", "1f 05 0f a5 0b b1 0d 01", NULL},
        {"dd 0x12345678,-1:d24 &123456:dwbe &1234", "78563412 ffffffff 563412 1234", NULL},
        {"db 12a", NULL, "1:4: error: '12a' is not a number"},
        {"db %102", NULL, "'%102' is not a number"},
        {"db 0x", NULL, "'0x' is not a number"},
        {"db 99999999999999999999", NULL, "this number does not fit in 64 bits"},
        {"db FEh", NULL, "a number starts with a digit: write 0FEh"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void precedence_is_that_of_c(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"db 2+3*4,(2+3)*4,1<<2+1,1|2&0,6^3&1,1+1==2,1<2==1,9-3-2,-7/2,-7%4",
         "0e 14 08 01 07 01 01 04 fd fd", NULL},
        {"db 7 mod 4,6 and 3,4 or 1,6 xor 3,1 shl 3,8 shr 2,2 eq 2,2 ne 2,1 lt 2,1 ge 2",
         "03 02 05 05 08 02 01 00 01 00", NULL},
        {"db !0,!9,~0,not 1,- -3,+4,2=2,2<>2,2!=3,2<=2,3>=4,2&&3,0||0",
         "01 00 ff fe 03 04 01 00 01 01 00 01 00", NULL},
        {"db high &1234,low(&1234),HIGH &1234+1,low ~&80", "12 34 13 7f", NULL},
        {"db 1?2:3,0 ? 2 : 0 ? 4 : 5:nop", "02 05 00", NULL},
        {"db 0 && 1/0,1 || absent,late ? 7 : 1/0\nlate equ 1", "00 01 07", NULL},
        {"db 10%3,6&3,6 & 3", "01 02 02", NULL},
        {"db 6 &3", NULL, "expected a comma or the end of the statement, not '&'"},
        {"db 1/0", NULL, "1:5: error: division by zero"},
        {"db 1<<70", NULL, "a shift count must be 0 to 62"},
        {"dd &7FFFFFFFFFFFFFFF+1", NULL, "the value does not fit in 64 bits"},
        {"db (1", NULL, "expected ')' before the end of the statement"},
        {"db 1,", NULL, "expected a value before the end of the statement"},
        {"db 1 2", NULL, "expected a comma or the end of the statement, not '2'"},
        {"db hl", NULL, "the register 'hl' cannot be part of an expression"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void function_names_can_be_labels(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"dw low,high+1,nops\nlow: nop\nhigh: nop\nnops:", "0600 0800 0800 00 00", NULL},
        {"db low -1,low $,high &100", "ff 00 01", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void nothing_is_cut_down_to_fit(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"db 255,-128:dw 65535,-32768", "ff 80 ffff 0080", NULL},
        {"db 256", NULL, "256 does not fit in a byte"},
        {"db -129", NULL, "put LOW before it"},
        {"dw 65536", NULL, "65536 does not fit in a word"},
        {"ld a,late\nlate equ 256", NULL, "1:6: error: 256 does not fit in a byte"},
        {"ld a,(ix+128)", NULL, "128 does not fit in a displacement"},
        {"ds 2,256", NULL, "256 does not fit in a byte"},
        {"jr $+129:jr $-126", "187f 1880", NULL},
        {"jr $+130", NULL, "1 byte too far ahead"},
        {"org 300:djnz $-130", NULL, "4 bytes too far back"},
        {"bit 8,a", NULL, "a bit number must be 0 to 7, not 8"},
        {"im 3", NULL, "an interrupt mode must be 0, 1 or 2, not 3"},
        {"rst 9", NULL, "RST takes 0 to 7, or a multiple of 8 up to &38, not 9"},
        {"out (c),1", NULL, "OUT (C) takes a register or 0, not 1"},
        {"org &FFFF:db 1", "01", NULL},
        {"org &FFFF:dw 1", NULL, "this goes past the end of the Z80's 64 KB, by 1"},
        {"phase &FFFF:dw 1", NULL, "this goes past the end of the Z80's 64 KB, by 1"},
        {"org &10000", NULL, "an address must be 0 to 65535, not 65536"},
        {"ds -1", NULL, "the size of the space must be 0 to 65536, not -1"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void strings(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"db \"a;b:c\",'\"',\"'\",'it''s',\"\"", "613b623a63 22 27 69742773", NULL},
        {"db \"\\n\\r\\t\\a\\e\\b\\f\\v\\0\\101\\x41\\\\\\\"\\'\",'\\n'",
         "0a0d09071b080c0b00 41 41 5c 22 27 5c6e", NULL},
        {"db \"ON\"+&80,\"a\"-1,\"b\"|\"a\",1+\"a\":ld a,'A'", "4fce 60 63 62 3e41", NULL},
        {"str \"ab\",1,\"c\":dz \"hi\",13", "61e2 01 e3 68690d00", NULL},
        {"db \"£\",\"\\xa3\"", "a3 a3", NULL},
        {"db \"€\"", NULL, "1:5: error: the CPC has no character '€' (U+20AC)"},
        {"db \"\\q\"", NULL, "unknown escape in a string"},
        {"db \"\\777\"", NULL, "this octal escape does not fit in a byte"},
        {"db \"open", NULL, "this string has no closing quote"},
        {"db “a”", NULL, "that is a typographic quote"},
        {"ld hl,\"ab\"", NULL, "a string used as a number must have one character, not 2"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void character_maps(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"charmap \"AB\",1:charmap \"a\",\"c\",10:charmap \"€\",&EE:db "
         "\"ABCac€\\x41\",'B':charmap:db \"A\"",
         "01 02 43 0a 0c ee 41 02 41", NULL},
        {"charmap \"A\",1:charmap \"b\",\"A\":db \"Ab\"", "01 41", NULL},
        {"charmap \"ab\",255", NULL, "the code 256, which is no byte"},
        {"charmap \"z\",\"a\",0", NULL, "a range runs from one character to a later one"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void space_and_alignment(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"ds 2:defs 2,7:rmem 1,late:block 0\nlate equ 9", "0000 0707 09", NULL},
        {"org 1:nop:align 4,&FF:db 1:align 1:align 2:db 2", "00 ffff 01 00 02", NULL},
        {"align 3", NULL, "an alignment must be a power of two, not 3"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void spellings_of_operands(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"LD A,IXH:ld a,hx:ld a,xh:ld ly,b:ld yl,1", "dd7c dd7c dd7c fd68 fd2e01", NULL},
        {"add b:add a,b:sub a,1:sub 1:and a,a:cp a,(hl):adc (ix+1):sbc a",
         "80 80 d601 d601 a7 be dd8e01 9f", NULL},
        {"ex hl,de:ex af,af:ex af,af' ; it's:nop", "eb 08 08", NULL},
        {"ex hl,(sp):jp hl:jp (iy):in (c):in f,(c):out (c),0:sli b:sl1 b",
         "e3 e9 fde9 ed70 ed70 ed71 cb30 cb30", NULL},
        {"ld a,[5]:ld a,[hl]:ld a,( ix - 2 + 1 ):ld (iy),1", "3a0500 7e dd7eff fd360001", NULL},
        {"ld hl,(1+2):ld hl,(1+2)*2:ld a,+(3):bit (1),a:rst 2:rst &10",
         "2a0300 210600 3e03 cb4f d7 d7", NULL},
        {"set n,(ix+n),b:rst n:im n\nn equ 1", "ddcb01c8 cf ed56", NULL},
        {"jp p,m:jp p:ret m:ld a,z\np equ 1\nm equ 2\nz equ 3", "f20200 c30100 f8 3e03", NULL},
        {"x equ 4:ld a,(x)+1", "3e05", "this is a value, not what is in memory there"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void no_instruction_is_invented(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"ld hl,de", NULL, "1:1: error: the Z80 has no 'ld' with these operands"},
        {"add ix,hl", NULL, "valid: add ix,"},
        {"ld ixh,iyl", NULL, "has no 'ld'"},
        {"ld h,ixl", NULL, "has no 'ld'"},
        {"sub hl,de", NULL, "has no 'sub'"},
        {"add hl", NULL, "has no 'add'"},
        {"push af,bc", NULL, "has no 'push'"},
        {"jr po,0", NULL, "has no 'jr'"},
        {"nop 1", NULL, "has no 'nop'"},
        {"ld a,1,2,3,4", NULL, "has no 'ld'"},
        {" inc", NULL, "'inc' needs an operand"},
        {"ld b,(5)", NULL, "1:6: error: this instruction cannot read memory at an address"},
        {"jp (5)", NULL, "this instruction cannot read memory at an address"},
        {"ld a,(ix+1)+2", NULL, "expected a comma or the end of the statement, not '+'"},
        {"ld a,(hl+1)", NULL, "the register 'hl' cannot be part of an expression"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void time_in_nops(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"a1: ld b,5\na2: djnz a2\na3: db nops(a1,a3),maxnops(a1,a3),nops(a1,a1)",
         "0605 10fe 05 06 00", NULL},
        {"org &100\ngo: ld a,(ix+0):ds 8-nops(go,$)", "dd7e00 000000", NULL},
        {"ds nops(on,off),1\non: ld hl,0\noff:", "010101 210000", NULL},
        {"phase &9000\non: inc hl\noff: dephase\ndb nops(on,off)", "23 02", NULL},
        {"ld hl,0:db nops(0,2)", NULL, "the second address is in the middle of an instruction"},
        {"nop:db nops(1,0)", NULL,
         "there is no unbroken code from the first address to the second"},
        {"phase 9:nop:dephase:phase 9:nop:dephase:db nops(9,10)", NULL,
         "more than one piece of code runs at these addresses"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void complements_fit_as_their_operands_do(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"and ~&80:ld a,~1:ld a,~255:ld a,not &80", "e67f 3efe 3e00 3e7f", NULL},
        {"and ~(&80|1):and ~&80 & ~1:db ~&80|1,~&80^1,1 ? ~&C0 : 0", "e67e e67e 7f 7e 3f", NULL},
        {"mask equ ~&80\nand mask:and ~later\nlater equ &C0", "e67f e63f", NULL},
        {"ld hl,~&8000:dwbe ~&8000:ds 2,~&80", "21ff7f 7fff 7f7f", NULL},
        {"ld a,~256", NULL, "-257 does not fit in a byte"},
        {"ld hl,~&10000", NULL, "-65537 does not fit in a word"},
        {"ld a,~200+1", NULL, "-200 does not fit in a byte"},
        {"ld a,~~-200", NULL, "-200 does not fit in a byte"},
        {"ld a,~1 & 300", NULL, "300 does not fit in a byte"},
        {"ld a,(ix+~&80)", NULL, "does not fit in a displacement"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(complements_fit_as_their_operands_do),
        cmocka_unit_test(numbers),
        cmocka_unit_test(precedence_is_that_of_c),
        cmocka_unit_test(function_names_can_be_labels),
        cmocka_unit_test(nothing_is_cut_down_to_fit),
        cmocka_unit_test(strings),
        cmocka_unit_test(character_maps),
        cmocka_unit_test(space_and_alignment),
        cmocka_unit_test(spellings_of_operands),
        cmocka_unit_test(no_instruction_is_invented),
        cmocka_unit_test(time_in_nops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
