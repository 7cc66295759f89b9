/* The directives. directives.c lists them, and each group has a file of its own. */
#ifndef ASSEMBLER_DIRECTIVES_H
#define ASSEMBLER_DIRECTIVES_H

#include "assembler/state.h"

enum {
    TRAIT_NAMED = 1 << 0,  /* the handler deals with the label before it */
    TRAIT_BARE = 1 << 1,   /* it can stand without operands */
    TRAIT_FIRM = 1 << 2,   /* without a colon it is never a label */
    TRAIT_CLOSES = 1 << 3, /* it ends what another began */
    TRAIT_BLOCK = 1 << 4,  /* it opens a body */
    TRAIT_END_BLOCK = 1 << 5,
    TRAIT_IF = 1 << 6,
    TRAIT_ELSE = 1 << 7,
    TRAIT_END_IF = 1 << 8,
    TRAIT_MAXAM = 1 << 9,   /* a guest in the native dialect */
    TRAIT_LAYOUT = 1 << 10, /* it has no meaning within a structure */
};

/* The cursor is behind the directive's word, and must be left at the end of the statement. */
typedef void directive_handler(struct assembler *as, struct word label);

struct directive {
    struct asm_directive_help help;
    directive_handler *handle;
    unsigned traits;
};

/* NULL past the last. */
const struct directive *as_directive(size_t index);

/* Whether what a directive with TRAIT_CLOSES would close is open. If not, it may be a label. */
bool as_has_use_for(const struct assembler *as, const struct directive *directive);

/* A MODULE or PROC that is open. */
struct scope {
    struct site site;
    const char *module; /* the one around it */
    size_t shadows;     /* how many there were when it began */
};

/* data.c */
directive_handler as_do_bytes, as_do_words, as_do_big_endian_words, as_do_triples, as_do_longs,
    as_do_marked_strings, as_do_terminated_strings, as_do_space, as_do_align, as_do_break;

/* charmap.c */
directive_handler as_do_charmap;

/* layout.c */
directive_handler as_do_org, as_do_section, as_do_end_section, as_do_variable, as_do_phase,
    as_do_end_phase, as_do_no_code, as_do_code, as_do_limit, as_do_write, as_do_close;
void as_open_first_part(struct assembler *as);

/* names.c */
directive_handler as_do_equ, as_do_set, as_do_assign, as_do_define, as_do_let, as_do_module,
    as_do_end_module, as_do_enum, as_do_private, as_do_public, as_do_local, as_do_proc,
    as_do_end_proc;

/* structure.c */
directive_handler as_do_struct, as_do_end_struct;

/* conditional.c */
directive_handler as_do_if, as_do_if_not, as_do_if_defined, as_do_if_undefined, as_do_if_first_pass,
    as_do_if_second_pass, as_do_else_if, as_do_else, as_do_end_if;

/* macro.c */
directive_handler as_do_macro, as_do_repeat, as_do_while, as_do_each, as_do_exit, as_do_shift;

/* timing.c */
directive_handler as_do_ticker;

/* include.c */
directive_handler as_do_include, as_do_include_binary;

/* checks.c */
directive_handler as_do_assert, as_do_print, as_do_error, as_do_warning;

#endif
