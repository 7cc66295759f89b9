/* Pasmo's dialect. peers.c compares it with pasmo itself. */
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

static void expressions(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {" dw 3<<4+1,-2+5,not 1+1,high 1234h+100h,1 or 2 and 0,1 xor 3 or 1",
         "3100 f9ff fdff 1300 0100 0300", NULL},
        {" dw 2=2,1>2,!0,1&&2,-1<1,(0-1)/2,1<<16", "ffff 0000 ffff ffff 0000 ff7f 0000", NULL},
        {" dw 1 ? 2 : 3,0 && absent,5 % 3,5 & 3,65536-2", "0200 0000 0200 0100 feff", NULL},
        {" dw &h10,&o17,&x11,&b1,017,10d,17q,101b,1$000",
         "1000 0f00 0300 b100 1100 0a00 0f00 0500 e803", NULL},
        {" db defined x\nx equ 1\n db defined x,~80h", "00 ff 7f", NULL},
        {" org 5\n dw $,$", "0500 0500", NULL},
        {" db 300", "2c", "[truncated]"},
        {" db 1/0", NULL, "division by zero"},
    };
    ASSEMBLE_CHECK(DIALECT_PASMO, rows);
}

static void strings(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"db\"a\\n\\x41\\101\\q\",'b\\n','it''s',''", "610a414171 625c6e 69742773", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_PASMO, rows);
}

static void operands(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {" ld a,(ix-2+1)\n ld a,[iy]\n ld a,[5]\n sll b", "dd7efd fd7e00 3a0500 cb30", NULL},
        {" ld a,(ix+255)", "dd7eff", "[truncated]"},
        {" ld a,(ix+256)", NULL, "does not fit in a displacement"},
        {" cp (1+2)", "fe03", "this is taken as a plain value"},
        {" jp (5)", NULL, "cannot read memory"},
        {" rst 1", NULL, "RST takes a multiple of 8 up to &38, not 1"},
    };
    ASSEMBLE_CHECK(DIALECT_PASMO, rows);
}

static void names(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"x equ 1\nX equ 2\na$b equ 3\n.c equ 4\n@d equ 5\n?e equ 6\n db x,X,ab,.c,@d,?e",
         "01 02 03 04 05 06", NULL},
        {"Go nop\n jp go", NULL, "did you mean 'Go'?"},
        {"align nop\nwend\ntext: nop\nhx equ 7\n100 ld a,hx\n dw align,wend,text",
         "00 00 3e07 0000 0100 0100", NULL},
        {"v defl 1\nv defl v+1\n db v", "02", NULL},
        {" proc\n local x,x\nx dw x\n endp\n proc\n local x\n dw x\nx endp\n public v\nv end "
         "v\njunk junk",
         "0000 0400", NULL},
        {" org 3\n db 1\n org 0\n db 2", "02 0000 01", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_PASMO, rows);
}

static void macros(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {" macro mm,x,y\n db x,nul y\n endm\n mm 1\n mm 2,3,4", "01 ff 02 00", NULL},
        {"mm macro x\nk##x db 1\n dw k ## x\n endm\n mm 1\n mm two", "01 0000 01 0300", NULL},
        {"mm macro x\n db x\n .shift\n rept 2\n db x\n .shift\n endm\n db x\n endm\n mm 1,2,3,4",
         "01 02 03 04", NULL},
        {"mm macro x\n rept 9\n if nul x\n exitm\n endif\n db x\n .shift\n endm\n endm\n mm 5,6",
         "05 06", NULL},
        {"mm macro x\nnn macro\n db x\n endm\n endm\nx equ 9\n mm 1\n nn", "09", NULL},
        {"mm macro\n if 1\n db 1\n endm\n mm\nmm macro\n db 2\n endm\n mm\nmm: dw mm", "01 02 0200",
         NULL},
        {" if 0\nmm macro\n if 1\n endm\n endif\n nop", "00", NULL},
        {" rept 3,n,4,2\n local x\nx db n,x\n endm\n irp v,1,\"ab\"\n db v\n endm",
         "0400 0602 0804 01 6162", NULL},
        {" .shift", NULL, ".SHIFT works only within a macro"},
        {" .error not yet", NULL, "error: not yet"},
    };
    ASSEMBLE_CHECK(DIALECT_PASMO, rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(expressions), cmocka_unit_test(strings), cmocka_unit_test(operands),
        cmocka_unit_test(names),       cmocka_unit_test(macros),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
