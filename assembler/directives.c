/* The table of directives, and those that only steer the assembler itself. */
#include "assembler/directives.h"

#include "assembler/checks.h"
#include "assembler/emit.h"
#include "assembler/expression.h"
#include "assembler/literal.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/statement.h"
#include "assembler/symbols.h"
#include "core/text.h"

static void do_end(struct assembler *as, struct word label)
{
    (void)label;
    if (!as_ends_statement(as, as->p))
        as_add_check(as, (struct check){.kind = CHECK_VALUE, .value = as_parse_expression(as)});
    as->pass.ended = !as->failed;
}

static void do_stop(struct assembler *as, struct word label)
{
    (void)label;
    for (struct frame *frame = as->frame; frame; frame = frame->body ? frame->parent : NULL)
        frame->leaving = true;
}

static void do_nothing(struct assembler *as, struct word label)
{
    (void)label;
    as_skip_statement(as);
}

static void do_title(struct assembler *as, struct word label)
{
    if (as_is_strict_maxam(as) && !as_ends_statement(as, as->p))
        as_parse_delimited(as);
    else
        do_nothing(as, label);
}

static void do_list(struct assembler *as, struct word label)
{
    as->pass.unlisted = false;
    do_nothing(as, label);
}

static void do_no_list(struct assembler *as, struct word label)
{
    (void)label;
    as->pass.unlisted = true;
    as_note_maxam_habit(as);
}

static void do_get(struct assembler *as, struct word label)
{
    (void)label;
    do {
        struct word name = as_expect_word(as, "a name");
        if (name.length && !as_is_known(as, name))
            as_error(as, name.text, name.length,
                     "GET has no BASIC to take this from; give it with -D %.*s=VALUE",
                     (int)name.length, name.text);
    } while (!as->failed && as_accept(as, ','));
}

static void do_put(struct assembler *as, struct word label)
{
    as_warn(as, as_site_from(as, as->statement), WARNING_IGNORED,
            "PUT has no BASIC to give values to; PRINT can show them");
    do_nothing(as, label);
}

static void do_stray_end(struct assembler *as, struct word label)
{
    (void)label;
    struct word word = as_word_at(as, as->statement);
    as_error_here(as, "'%.*s' has nothing to close", (int)word.length, word.text);
}

bool asm_dialect_by_name(const char *name, enum dialect *dialect)
{
    static const char *const names[] = {[DIALECT_NATIVE] = "native",
                                        [DIALECT_MAXAM] = "maxam",
                                        [DIALECT_PASMO] = "pasmo",
                                        [DIALECT_WINAPE] = "winape"};
    for (size_t i = DIALECT_NATIVE; i < COUNT_OF(names); i++) {
        if (text_same(name, names[i])) {
            *dialect = (enum dialect)i;
            return true;
        }
    }
    return false;
}

static void do_dialect(struct assembler *as, struct word label)
{
    (void)label;
    struct word name = as_expect_word(as, ASM_DIALECT_NAMES);
    enum dialect dialect = DIALECT_NATIVE;
    if (asm_dialect_by_name(arena_copy(as->arena, name.text, name.length), &dialect))
        as_set_mode(as, as_mode_of(dialect));
    else
        as_error(as, name.text, name.length, "the dialect must be " ASM_DIALECT_NAMES);
}

enum {
    NAMED = TRAIT_NAMED,
    BARE = TRAIT_BARE,
    FIRM = TRAIT_FIRM,
    CLOSES = TRAIT_CLOSES | TRAIT_BARE,
    BLOCK = TRAIT_BLOCK,
    MAXAM = TRAIT_MAXAM,
    LAYOUT = TRAIT_LAYOUT,
};

/* clang-format off */
static const struct directive directives[] = {
    {{"DB DEFB DEFM", "DB value|\"text\",...", "Bytes and strings"}, as_do_bytes, FIRM},
    {{"BYTE TEXT DM ASCII", "BYTE value|\"text\",...", "Bytes and strings, as DB"}, as_do_bytes, 0},
    {{"DW DEFW", "DW value,...", "Words, low byte first"}, as_do_words, FIRM},
    {{"WORD", "WORD value,...", "Words, as DW"}, as_do_words, 0},
    {{"DWBE", "DWBE value,...", "Words, high byte first"}, as_do_big_endian_words, 0},
    {{"D24", "D24 value,...", "24-bit values"}, as_do_triples, 0},
    {{"DD DEFD DWORD", "DD value,...", "32-bit values"}, as_do_longs, 0},
    {{"STR DC", "STR \"text\",...", "Strings, with bit 7 set in the last byte of each"},
     as_do_marked_strings, 0},
    {{"DZ DEFZ ASCIZ", "DZ value|\"text\",...", "Bytes and strings, then a zero"},
     as_do_terminated_strings, 0},
    {{"DS DEFS", "DS count[,fill]", "Space, filled with zeros unless told otherwise"},
     as_do_space, FIRM},
    {{"RMEM BLOCK", "RMEM count[,fill]", "Space, as DS"}, as_do_space, 0},
    {{"ALIGN", "ALIGN boundary[,fill]", "Pads up to a multiple of a power of two"}, as_do_align, 0},
    {{"CHARMAP CHARSET", "CHARMAP [\"characters\"[,\"last\"],first byte]",
      "Gives characters other bytes in strings; alone, drops the map"}, as_do_charmap, BARE},
    {{"INCBIN", "INCBIN \"file\"[,offset[,length]]", "The bytes of a file"},
     as_do_include_binary, FIRM},
    {{"INCLUDE", "INCLUDE \"file\"", "Assembles another source file here"}, as_do_include, FIRM},
    {{"READ", "READ \"file\"", "MAXAM's INCLUDE"}, as_do_include, 0},

    {{"EQU", "name EQU value", "Defines a constant"}, as_do_equ, NAMED | FIRM},
    {{"DEFL", "name DEFL value", "Sets a name that can change, as = does"}, as_do_set, NAMED | FIRM},
    {{"LET", "LET name=value", "Sets a name that can change"}, as_do_let, 0},
    {{"DEFINE", "DEFINE name [value]", "Defines a constant, which is 1 by default"},
     as_do_define, 0},
    {{"ENUM", "ENUM [name][,first[,step]]", "Numbers the names up to ENDENUM"},
     as_do_enum, NAMED | BARE},
    {{"ENDENUM", "ENDENUM", "Closes an ENUM"}, do_stray_end, CLOSES},
    {{"STRUCT", "STRUCT name", "Defines the layout of a record, up to ENDSTRUCT"},
     as_do_struct, NAMED | BARE},
    {{"ENDSTRUCT ENDS", "ENDSTRUCT", "Closes a STRUCT"}, as_do_end_struct, CLOSES},
    {{"MODULE", "MODULE name", "Puts \"name.\" before the names defined up to ENDMODULE"},
     as_do_module, LAYOUT},
    {{"ENDMODULE ENDMOD", "ENDMODULE", "Closes a MODULE"}, as_do_end_module, CLOSES},
    {{"PROC", "PROC", "Opens a scope for LOCAL"}, as_do_proc, BARE},
    {{"ENDP", "ENDP", "Closes a PROC"}, as_do_end_proc, CLOSES},
    {{"LOCAL", "LOCAL name,...", "Makes names fresh up to the end of the PROC, macro or repeat"},
     as_do_local, 0},
    {{"PRIVATE", "PRIVATE name,...", "Hides names from other files"}, as_do_private, 0},
    {{"PUBLIC GLOBAL EXPORT EXTERN", "PUBLIC name,...",
      "Has no effect: names pass between files without it"}, as_do_public, 0},

    {{"ORG", "ORG address[,storage]", "Continues at a fixed address"},
     as_do_org, NAMED | FIRM | LAYOUT},
    {{"SECTION", "SECTION name[,AT address][,ALIGN n][,INPAGE][,KEEP][,WHOLE][,RAM]",
      "Opens or continues a named section"}, as_do_section, LAYOUT},
    {{"ENDSECTION", "ENDSECTION", "Returns to where the last SECTION left off"},
     as_do_end_section, CLOSES | LAYOUT},
    {{"VAR", "name VAR [size][,AT address][,ALIGN n][,INPAGE]",
      "A variable in RAM, which the linker places"}, as_do_variable, NAMED | BARE | LAYOUT},
    {{"PHASE DISP", "PHASE address", "Assembles for another address, up to DEPHASE"},
     as_do_phase, LAYOUT},
    {{"DEPHASE UNPHASE ENT", "DEPHASE", "Closes a PHASE"}, as_do_end_phase, CLOSES | LAYOUT},
    {{"NOCODE", "NOCODE", "Gives out addresses but no bytes, up to CODE"},
     as_do_no_code, BARE | LAYOUT},
    {{"CODE", "CODE", "Closes a NOCODE"}, as_do_code, CLOSES | MAXAM | LAYOUT},
    {{"LIMIT", "LIMIT address", "Makes bytes above this address an error"}, as_do_limit, 0},
    {{"WRITE", "WRITE \"file\"", "Sends the bytes that follow to a file"}, as_do_write, LAYOUT},
    {{"CLOSE", "CLOSE", "Ends a WRITE"}, as_do_close, CLOSES | MAXAM | LAYOUT},

    {{"IF", "IF condition", "Assembles what follows if the condition is not 0"},
     as_do_if, TRAIT_IF | FIRM},
    {{"IFNOT IFN", "IFNOT condition", "The opposite of IF"}, as_do_if_not, TRAIT_IF | FIRM},
    {{"IFDEF", "IFDEF name", "IF the name has been defined by now"},
     as_do_if_defined, TRAIT_IF | FIRM},
    {{"IFNDEF", "IFNDEF name", "The opposite of IFDEF"}, as_do_if_undefined, TRAIT_IF | FIRM},
    {{"IF1", "IF1", "MAXAM: what follows defines names but gives no bytes"},
     as_do_if_first_pass, TRAIT_IF | BARE | MAXAM},
    {{"IF2", "IF2", "MAXAM: the opposite of IF1"}, as_do_if_second_pass, TRAIT_IF | BARE | MAXAM},
    {{"ELSEIF ELIF", "ELSEIF condition", "Another branch of an IF"},
     as_do_else_if, TRAIT_ELSE | FIRM},
    {{"ELSE", "ELSE", "The last branch of an IF"}, as_do_else, TRAIT_ELSE | CLOSES | FIRM},
    {{"ENDIF", "ENDIF", "Closes an IF"}, as_do_end_if, TRAIT_END_IF | CLOSES | FIRM},

    {{"MACRO", "name MACRO [parameter[=default],...]", "Defines a macro, up to ENDM"},
     as_do_macro, NAMED | BARE | FIRM | BLOCK},
    {{"REPT REPEAT DUP", "REPT count[,counter[,first[,step]]]", "Repeats the lines up to ENDR"},
     as_do_repeat, BLOCK},
    {{"WHILE", "WHILE condition", "Repeats the lines up to WEND while the condition holds"},
     as_do_while, BLOCK},
    {{"IRP", "IRP parameter,argument,...", "Repeats the lines up to ENDR for each argument"},
     as_do_each, BLOCK},
    {{"ENDM MEND ENDMACRO ENDR REND EDUP ENDREPT ENDREPEAT WEND ENDW ENDWHILE", "ENDM",
      "Closes a MACRO, REPT, WHILE or IRP"}, do_stray_end, TRAIT_END_BLOCK | CLOSES},
    {{"EXITM", "EXITM", "Leaves the macro or repeat"}, as_do_exit, CLOSES},
    {{".SHIFT", ".SHIFT", "pasmo: drops the macro's first argument"}, as_do_shift, BARE | MAXAM},

    {{"ASSERT", "ASSERT condition[,\"message\"]", "An error if the condition is 0, even at link time"},
     as_do_assert, 0},
    {{"PRINT DISPLAY", "PRINT \"text\"|[HEX] value,...", "Prints a line while assembling"},
     as_do_print, 0},
    {{"ERROR FAIL .ERROR", "ERROR \"message\"", "Reports an error"}, as_do_error, 0},
    {{"WARNING .WARNING", "WARNING \"message\"", "Reports a warning"}, as_do_warning, 0},
    {{"TICKER", "TICKER START|STOP,name", "Sets a name to the NOPs between START and STOP"},
     as_do_ticker, 0},
    {{"DIALECT", "DIALECT native|maxam|winape|pasmo", "Sets the dialect for the rest of the file"},
     do_dialect, 0},
    {{"END", "END [address]", "Ends the assembly"}, do_end, BARE},
    {{"STOP", "STOP", "MAXAM: ends this file"}, do_stop, BARE | MAXAM},
    {{"LIST", "LIST", "Resumes the listing"}, do_list, BARE},
    {{"NOLIST", "NOLIST", "Suspends the listing"}, do_no_list, CLOSES},
    {{"TITLE", "TITLE \"text\"", "MAXAM's page heading, which has no effect"},
     do_title, BARE | MAXAM},
    {{"PAGE PLEN WIDTH DUMP PAUSE", "PAGE",
      "MAXAM's printer controls, which have no effect"}, do_nothing, BARE | MAXAM},
    {{"GET", "GET name,...", "MAXAM: takes values from outside, here from -D"}, do_get, MAXAM},
    {{"PUT", "PUT name,...", "MAXAM: gives values to BASIC; here it has no effect"}, do_put, MAXAM},
    {{"BRK", "BRK", "MAXAM's breakpoint, RST &30"}, as_do_break, BARE | MAXAM},
};
/* clang-format on */

bool as_has_use_for(const struct assembler *as, const struct directive *directive)
{
    const struct pass *pass = &as->pass;
    directive_handler *handle = directive->handle;
    if (handle == do_stray_end)
        return pass->scanning && directive->traits & TRAIT_END_BLOCK;
    return directive->traits & TRAIT_FIRM || handle == do_no_list ||
           (handle == as_do_exit && as->frame->body) ||
           (handle == as_do_end_struct && pass->structure) ||
           (handle == as_do_end_module && pass->modules.count) ||
           (handle == as_do_end_proc && pass->procedures.count) ||
           (handle == as_do_end_section && pass->outer_parts.count) ||
           (handle == as_do_end_phase && pass->part->phase_site.order) ||
           (handle == as_do_code && pass->no_code) || (handle == as_do_close && pass->file);
}

const struct directive *as_directive(size_t index)
{
    return index < COUNT_OF(directives) ? &directives[index] : NULL;
}

const struct asm_directive_help *asm_directive_help(size_t index)
{
    return index < COUNT_OF(directives) ? &directives[index].help : NULL;
}
