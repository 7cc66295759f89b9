/* Labels, scopes, structures, layout and passes in the native dialect. */
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

static void labels(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"org 1\none nop\n  two: nop\nThree\nret\ndw ONE,two,three", "00 00 c9 0100 0200 0300",
         NULL},
        {"one: two: nop:three nop:dw one,two,three", "00 00 0000 0000 0100", NULL},
        {"x: equ 1\ny = 2\ny = y+1\nz defl 4\nlet w=5\ndb x,y,z,w", "01 03 04 05", NULL},
        {"end: nop\nprint: nop\ntext db 1\nword equ 7\nsub: nop\nends: dw "
         "end,print,text,word,sub,ends",
         "00 00 01 00 0000 0100 0200 0700 0300 0400", NULL},
        {"code\ndw code", "0000", NULL},
        {".org 2\n.db 1\n.if 0\n.db 2\n.else\n.word 3\n.endif", "01 0300", NULL},
        {"rett", "", "did you mean 'ret'? If a label is meant"},
        {"inc:ret", "c9", "'inc' is taken as a label, which nothing uses"},
        {" lx a,1", NULL, "1:2: error: 'lx' is not an instruction"},
        {"loop nopp\ndw loop", NULL, "1:6: error: 'nopp' is not an instruction"},
        {"jpp there", NULL, "did you mean 'jp'?"},
        {"*nop", NULL, "expected a label, an instruction or a directive, not '*'"},
        {"start: nop\njp strat", NULL, "did you mean 'start'?"},
        {"halt: jr halt", NULL, "it is taken as an instruction or a directive"},
        {"x: nop\nX: nop", NULL, "1:1: note: it was first defined here"},
        {"x equ 1\nx equ 1", NULL, "must be set with = each time"},
        {"equ 5", NULL, "this needs a name before it"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void registers_are_no_names(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"b equ 1", NULL, "'b' is a register, so it cannot be a name"},
        {"rept 2,i\ndb i\nld a,+i\nendr\nld a,i", "00 3e00 01 3e01 ed57", NULL},
        {"rept 2,i\nld a,i\nendr", NULL, "'i' is both a register and a name of yours"},
        {"ld a,hx\nhx equ 1", NULL, "1:6: error: 'hx' is both a register"},
        {"r: jp r", "c30000", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void local_and_anonymous_labels(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"one: nop\n.x jr .x\ntwo: jr .x\n.x: dw one.x,.end\n.end", "00 18fe 1800 0100 0900", NULL},
        {"one:\n.x:\ntwo: jr .x", NULL, "did you mean 'one.x'?"},
        {"@@: jr @f\n@@: jr @B\njr @F\n@@:", "1800 18fe 1800", NULL},
        {"1: jr 1f\n1: jr 1b\n2: jr 2b\ndb 10b", "1800 18fe 18fe 02", NULL},
        {"jr @b", NULL, "there is no such label within reach"},
        {"jr 3f", NULL, "there is no such label within reach"},
        {"proc\nlocal x\nx: dw x\nendp\nproc\nlocal x\ndw x\nx:\nendp", "0000 0400", NULL},
        {"local x", NULL, "LOCAL is outside any PROC, macro or repeat"},
        {"proc", NULL, "this PROC has no ENDP"},
        {"endp", NULL, "there is no PROC to close"},
        {"private gone", NULL, "'gone' is not defined"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void modules(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"x equ 1\nmodule m\ndb x,y,n.x\nx equ 2\nmodule n\nx equ 3\ndb "
         "x,m.x,y\nendmodule\nendmodule\ny equ 4\ndb x,m.x,m.n.x",
         "02 04 03 03 02 04 01 02 03", NULL},
        {"x equ 1\nmodule m\nds x\nx equ 2\nendmodule", "0000", NULL},
        {"v = 1\nmodule m\nv = v+1\ndb v\nv = v+1\nendmodule\ndb v", "02 03", NULL},
        {"module m\ngo:\n.x: dw .x,go.x\nendmodule\ndw m.go.x", "0000 0000 0000", NULL},
        {"module m\nx:\nendmodule\ndw x", NULL, "did you mean 'm.x'?"},
        {"module m", NULL, "this MODULE has no ENDMODULE"},
        {"endmodule", NULL, "there is no MODULE to close"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void enumerations(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"enum\nred\ngreen,blue\nwhite = 9\nblack\nendenum\ndb red,blue,white,black", "00 02 09 0a",
         NULL},
        {"enum key,10,5\nup,down\nendenum\nsize enum 3\nbig\nendenum\ndb key.down,size.big",
         "0f 03", NULL},
        {"enum\n5\nendenum", NULL, "expected a name or ENDENUM, not '5'"},
        {"enum\nx", NULL, "this ENUM has no ENDENUM"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void structures(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"struct pt\nx db 1\ny word\nname ds 3,32\nends\ndb "
         "pt.x,pt.y,pt.name,pt,sizeof(pt),sizeof(pt.name)",
         "00 01 03 06 06 03", NULL},
        {"pt struct\nx db 1\ny dw 2\nname ds 3,32\nendstruct\npt\nit pt ,7,\"ab\"\ndw it.y",
         "010200202020 010700616220 0700", NULL},
        {"struct pt\nx byte\ny byte 5\nends\nstruct ln\nfrom pt 1\nto pt\nends\nit: ln ,,3\ndb "
         "ln.to.y,it.to.x,sizeof(ln.to)",
         "01050305 03 02 02", NULL},
        {"db sizeof(msg),sizeof msg\nmsg: db \"abc\"\n.more db 0\nnext: db sizeof(next)",
         "04 04 61626300 01", NULL},
        {"struct s\nx db\nends\ns 1,2", NULL, "there are more values than 's' has fields"},
        {"struct s\nx ds 2\nends\ns \"abc\"", NULL, "this string has 3 bytes, and its field 2"},
        {"struct s\nnop\nends", NULL, "a structure holds only data"},
        {"struct s\norg 1\nends", NULL, "a structure holds only data"},
        {"struct s\nds 65536\ndb 1\nends", NULL, "a structure cannot be larger than 64 KB"},
        {"s equ 1\nstruct s\nends", NULL, "'s' is already defined"},
        {"struct s", NULL, "this STRUCT has no ENDSTRUCT"},
        {"endstruct", NULL, "there is no STRUCT to close"},
        {"x equ 1\ndb sizeof(x)", NULL, "SIZEOF takes a structure"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void addresses(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"org 4:db 1:org 1:db 2", "02 0000 01", NULL},
        {"here org 7\ndw here,$,$", "0700 0700 0700", NULL},
        {"org 1\nphase &8000\ngo: jr go\ndw go,@\ndephase\ndw $", "18fe 0080 0500 0700", NULL},
        {"org &8000,2:dw $:org 4:dw $", "0080 0400", NULL},
        {"nocode\norg &9000\nv: ds 2\ncode\norg 0\ndw v", "0090", NULL},
        {"section one,at 2\ndb 1\nsection two,at 0\ndb 2\nsection one\ndb 3\nendsection\ndb 4",
         "02 04 01 03", NULL},
        {"v var 2,at &9000\ndw v,sizeof(v)", "0090 0200", NULL},
        {"nop:end 0:junk junk", "00", NULL},
        {"db 1,2:org 1:db 3", NULL, "this overwrites earlier bytes, from &0001 on"},
        {"limit 1:db 1,2,3", NULL, "this goes past the LIMIT of &0001"},
        {"phase 1:org 2", NULL, "a PHASE is still open"},
        {"phase 70000", NULL, "this is not an address"},
        {" dephase", NULL, "there is no PHASE to close"},
        {" endsection", NULL, "there is no SECTION to close"},
        {"section s,at 255,inpage:dw 0", NULL, "the section 's' crosses a 256-byte page"},
        {"section s,at 3,align 2", NULL, "&0003 is not a multiple of 2"},
        {"section s,at 1\nsection s,at 2", NULL,
         "the section 's' was opened with other attributes"},
        {"section s,fast", NULL, "expected AT, ALIGN, INPAGE, KEEP, WHOLE or RAM, not 'fast'"},
        {"section s,ram,at 1:db 0", NULL, "a RAM section has no bytes in the program"},
        {"var 2", NULL, "a variable is declared as: name VAR size"},
        {"section s:write \"x\"", NULL, "WRITE needs code with a fixed address"},
        {"write \"x\":section s:nop", NULL,
         "a source with WRITE must give everything a fixed address"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void forward_references_settle(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"a1 equ a2+1\na2 equ a3*2\ndb a1\na3:", "03", NULL},
        {"org base\nds size,1\nif flag\ndb 2\nendif\nlast: dw last\nbase equ 4\nsize equ 2\nflag "
         "equ 1",
         "0101 02 0700", NULL},
        {"if last>2\nnop\nendif\ndb 1,2,3\nlast:", "00 010203", NULL},
        {"rept count\nnop\nendr\ncount equ last-first\nfirst: db 1,2\nlast:", "0000 0102", NULL},
        {"db once\nonce = 5", "05", NULL},
        {"db v\nv = 1\nv = 2", NULL, "'v' is used before it is set, and is set more than once"},
        {"x equ y\ny equ x+1", NULL, "this value depends on itself"},
        {"unused equ absent", NULL, "'absent' is not defined"},
        {"if absent\nendif", NULL, "'absent' is not defined"},
        {"if last==0\nnop\nendif\nlast:", NULL,
         "1:4: error: this value has not settled after 64 passes"},
        {"ds last+1\nlast:", NULL, "has not settled"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void assertions_and_messages(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"assert last==1\nnop\nlast:", "00", NULL},
        {"assert last==2,\"too short\"\nnop\nlast:", NULL, "1:8: error: too short"},
        {"assert 0", NULL, "the assertion does not hold"},
        {"error \"no way\"", NULL, "1:1: error: no way"},
        {".warning mind the gap", "", "warning: mind the gap [user]"},
        {"dialect maxam\ndb 1+2*3\ndialect pasmo\ndb -1+3\ndialect native\ndb 1+2*3", "09 fc 07",
         NULL},
        {"dialect z80", NULL, "the dialect must be native, maxam, winape or pasmo"},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

static void a_source_that_looks_like_maxam(void **state)
{
    (void)state;
    static const struct assemble_row rows[] = {
        {"nolist:db 1+2*3", "07", "this is 7, but 9 in MAXAM"},
        {"db 1+late*3\nlate equ 2\nwrite \"o\"\ndb 1", "01",
         "1:4: warning: this is 7, but 9 in MAXAM"},
        {"nolist:db 2*3+1,1+(2*3),0+2*3", "07 07 06", NULL},
        {"db 1+2*3", "07", NULL},
    };
    ASSEMBLE_CHECK(DIALECT_NATIVE, rows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(labels),
        cmocka_unit_test(registers_are_no_names),
        cmocka_unit_test(local_and_anonymous_labels),
        cmocka_unit_test(modules),
        cmocka_unit_test(enumerations),
        cmocka_unit_test(structures),
        cmocka_unit_test(addresses),
        cmocka_unit_test(forward_references_settle),
        cmocka_unit_test(assertions_and_messages),
        cmocka_unit_test(a_source_that_looks_like_maxam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
