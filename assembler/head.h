/* The start of a statement: which word is a label, and which says what to do. Labels need no colon
 * and no column, so this is decided by the words themselves and by what follows them. */
#ifndef ASSEMBLER_HEAD_H
#define ASSEMBLER_HEAD_H

#include "assembler/keywords.h"

enum head_kind {
    HEAD_NOTHING, /* at most a label */
    HEAD_UNKNOWN,
    HEAD_INSTRUCTION,
    HEAD_DIRECTIVE,
    HEAD_ASSIGNMENT,
    HEAD_MACRO,
    HEAD_STRUCTURE,
    HEAD_HOST,
};

struct head {
    enum head_kind kind;
    struct word label;
    bool colon; /* the label has one */
    struct word word;
    union {
        const struct keyword *keyword;
        const struct macro *macro;
        const struct structure *structure;
        const struct asm_directive *host;
    };
};

/* Leaves the cursor behind the head. It defines and reports nothing, so it also serves for text
 * that is being skipped. */
void as_read_head(struct assembler *as, struct head *head);

/* The same, given the word at the cursor. */
void as_read_head_from(struct assembler *as, struct word word, struct head *head);

/* The quick way for most statements: the keyword if this first word can only be an instruction. */
static inline const struct keyword *as_sure_mnemonic(const struct assembler *as, struct word word)
{
    const struct keyword *keyword = as_keyword(as, word);
    return keyword && keyword->is_mnemonic && as_is_reserved(as, keyword) &&
                   *as_word_end(word) != ':'
               ? keyword
               : NULL;
}

/* The TRAIT_ bits of its directive, or 0. */
unsigned as_traits(const struct head *head);

#endif
