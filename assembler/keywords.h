/* The words that mean something to the assembler. */
#ifndef ASSEMBLER_KEYWORDS_H
#define ASSEMBLER_KEYWORDS_H

#include <assert.h>

#include "assembler/scan.h"
#include "core/text.h"

enum function {
    FUNCTION_NONE,
    FUNCTION_HIGH,
    FUNCTION_LOW,
    FUNCTION_NOT,
    FUNCTION_DEFINED,
    FUNCTION_NUL,
    FUNCTION_SIZEOF,
    FUNCTION_NOPS,
    FUNCTION_MAXNOPS,
};

/* A word can have several roles: AND is a mnemonic and an operator. */
struct keyword {
    struct word word;
    const struct directive *directive;
    bool is_mnemonic;
    bool stands_alone; /* the mnemonic has a form without operands */
    uint8_t mnemonic;  /* enum isa_mnemonic */
    uint8_t operand;   /* enum isa_operand: a register or a condition */
    uint8_t operation; /* enum expr_op of a binary operator, or 0 */
    uint8_t function;
    uint8_t homes; /* a bit for each dialect that reserves it; the others take it as a guest */
};

void as_keywords_init(struct assembler *as);

/* The word's slot, which is empty if it is no keyword. */
static inline size_t as_keyword_slot(const struct assembler *as, struct word word)
{
    size_t slot = as_spread(word.hash) >> (32 - AS_KEYWORD_BITS);
    for (; as->keyword_slots[slot]; slot = (slot + 1) % COUNT_OF(as->keyword_slots)) {
        const struct word *other = &as->keywords.items[as->keyword_slots[slot] - 1].word;
        if (other->hash == word.hash && other->length == word.length &&
            (word.length <= LONGEST_EXACT_HASH ||
             text_same_letters(other->text, word.text, word.length)))
            break;
    }
    return slot;
}

/* NULL for any other word. */
static inline const struct keyword *as_keyword(const struct assembler *as, struct word word)
{
    assert(as->keywords.items);
    unsigned number = as->keyword_slots[as_keyword_slot(as, word)];
    return number ? &as->keywords.items[number - 1] : NULL;
}

static inline bool as_is_reserved(const struct assembler *as, const struct keyword *keyword)
{
    return keyword->homes >> as->mode.dialect & 1;
}

static inline bool as_is_register(const struct keyword *keyword)
{
    return keyword && keyword->operand >= ISA_A && keyword->operand <= ISA_IY;
}

#endif
