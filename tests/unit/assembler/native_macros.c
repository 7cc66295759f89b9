/* Conditions, macros and repeats in the native dialect. */
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

static void conditions(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"if 0:db 1:elseif 0:db 2:elif 5:db 3:elseif absent:db 4:else:db 5:endif", "03", NULL},
        {"if -1:db 1:endif:ifnot 0:db 2:endif", "01 02", NULL},
        {"if 0\nif 1\nelse\nendif\n\"open\njunk, junk\nx:\nelse\nx: db 1\nendif", "01", NULL},
        {"x equ 0\nifdef x:db 1:endif\nifndef y:db 2:endif\ny equ 0\ndb defined(y),defined w",
         "01 02 01 00", NULL},
        {"if 1", NULL, "1:1: error: this IF has no ENDIF"},
        {"else", NULL, "'else' has no IF"},
        {"endif", NULL, "'endif' has no IF"},
        {"if 1:else:else:endif", NULL, "this IF has had its ELSE"},
        {"rept 1\nif 1\nendr\nendif", NULL, "this IF has no ENDIF"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void macros(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"one macro x,y\ndb x,y\nendm\nmacro two x\none x,x+1\nmend\nmacro three,x\nTWO "
         "x\nendm\nthree 4",
         "04 05", NULL},
        {"m macro r,v=7,w=\nld r,v w\nendm\nm a\nm b,1\nm (ix+(1)),,+1", "3e07 0601 dd360108",
         NULL},
        {"m macro s\ndb s,\"s\" ; s\nendm\nm \"a,b;c\"", "612c623b63 73", NULL},
        {"m macro a1,ab\ndb &ab,$ab,0abh,a1&ab\nendm\nm 6,3", "ab ab ab 02", NULL},
        {"m macro n\ngo##n: dw go ## n\nk{n}x equ n\nendm\nm 1\nm 2\ndb k2x", "0000 0200 02", NULL},
        {"struct p\nx db\ny db\nends\nm macro s\ndb s.y\nendm\nm p", "01", NULL},
        {"m macro:nop:endm:m:m\ngo m\ndw go", "00 00 00 0200", NULL},
        {"print macro x\ndb x\nendm\nprint 5", "05", NULL},
        {"m macro n\nif n\ndb n\nm n-1\nendif\nendm\nm 2", "02 01", NULL},
        {"m macro\ndb 1\nif 1\nexitm\nendif\ndb 2\nendm\nm\ndb 3", "01 03", NULL},
        {"make macro name,v\nname macro\n.x db v\ndw .x\nendm\nendm\nmake k,5\nk\nk",
         "05 0000 05 0300", NULL},
        {"m macro x\nendm\nm", NULL, "'m' needs an argument for 'x'"},
        {"m macro x\nendm\nm 1,2", NULL, "'m' takes 1 argument, not 2"},
        {"m macro x,X\nendm", NULL, "there is already a parameter of this name"},
        {"m macro\nendm\nm macro\nendm", NULL, "the macro 'm' is already defined"},
        {"macro ld\nendm", NULL, "'ld' is reserved, so it cannot name a macro"},
        {"m macro\nnop", NULL, "this is never closed"},
        {" later\nlater macro\nendm", NULL, "the macro 'later' is used before it is defined"},
        {"wait macro\nendm\n wiat 1", NULL, "did you mean 'wait'?"},
        {"endm", NULL, "'endm' has nothing to close"},
        {"exitm", NULL, "EXITM is outside any macro or repeat"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void labels_within_macros(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"m macro\n.x jr .x\n@y: jr @y\nendm\ngo: m\nm\n.x dw .x", "18fe 18fe 18fe 18fe 0800",
         NULL},
        {"m macro to\n.x jr to\njr .x\nendm\ngo:\n.x nop\nm .x", "00 18fd 18fc", NULL},
        {"m macro\njr .out\nendm\ngo: m\n.out", "1800", NULL},
        {"m macro\nlocal x\nx: dw x\nendm\nm\nm", "0000 0200", NULL},
        {"m macro\njr .out\n.out endm\nm\nm", "1800 1800", NULL},
        {"m macro\nx:\nendm\nm\nm", NULL,
         "a label that starts with a dot is fresh in each expansion"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void errors_point_at_what_was_written(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"m macro long_name\ndb long_name,300\nendm\nm 1", NULL, "2:14: error: 300 does not fit"},
        {"m macro v\nirp w,1\ndb w,v\nendr\nendm\nm 100+200", NULL, "3:6: error: 300 does not fit"},
        {"m macro\ndb 300\nendm\nm", NULL, "4:1: note: in macro 'm', called here"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void repeats(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"rept 2:nop:endr:repeat 0:ret:rend:dup 1:scf:edup:rept 1:ccf:endm", "0000 37 3f", NULL},
        {"rept 2,x\nrept 2,y,10,-2\ndb x+y\nendr\nendr", "0a 08 0b 09", NULL},
        {"rept 2\n.x djnz .x\nendr", "10fe 10fe", NULL},
        {"n = 3\nwhile n\ndb n\nn = n-1\nwend\nwhile $<5:nop:endw", "03 02 01 0000", NULL},
        {"irp r,bc,de\npush r\nendr", "c5 d5", NULL},
        {"rept 9,n\nif n==2\nexitm\nendif\ndb n\nendr", "00 01", NULL},
        {"repeat 2,n,1\ndb n\nrend", "01 02", NULL},
        {"repeat 2,n\ndb n\nrend", "01 02", NULL},
        {"rept -1\nendr", NULL, "a repeat count must be 0 to 1000000, not -1"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void limits(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"m macro\nm\nendm\nm", NULL, "includes, macros and repeats are nested more than 256 deep"},
        {"while 1\nwend", NULL, "the condition still holds after 1000000 rounds"},
        {"m macro x\nm x x\nendm\nm 1", NULL, "the source expands too far"},
        {"rept 40\nmodule m\nendr", NULL, "modules are nested more than 32 deep"},
        {"m macro x,n\nif n\nm (x),n-1\nelse\ndb x\nendif\nendm\nm 1,101", NULL,
         "this expression is nested more than 100 deep"},
        {"m macro x,n\nif n\nm x##x,n-1\nelse\nx: nop\nendif\nendm\nm name,9", NULL,
         "a name is longer than 1024 characters"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void not_is_logical_in_a_condition(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"x equ 1\nif not defined x\ndb 1\nendif", "", NULL},
        {"if not (1==1)\ndb 1\nelseif 0 or not 5\ndb 2\nelseif not not 5\ndb 3\nendif", "03", NULL},
        {"if 6 and not 4\ndb 1\nendif\nif 4 and (not 4)\ndb 2\nendif", "01", NULL},
        {"n=0\nwhile not (n==2)\ndb n,not n\nn=n+1\nwend", "00ff 01fe", NULL},
        {"assert not 1", NULL, "the assertion does not hold"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(not_is_logical_in_a_condition),
        cmocka_unit_test(conditions),
        cmocka_unit_test(macros),
        cmocka_unit_test(labels_within_macros),
        cmocka_unit_test(errors_point_at_what_was_written),
        cmocka_unit_test(repeats),
        cmocka_unit_test(limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
