/* The words that mean something to the assembler. */
#ifndef ASSEMBLER_KEYWORDS_H
#define ASSEMBLER_KEYWORDS_H

#include "assembler/state.h"
#include "core/isa.h"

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

/* NULL for any other word. */
const struct keyword *as_keyword(const struct assembler *as, struct word word);

static inline bool as_is_reserved(const struct assembler *as, const struct keyword *keyword)
{
    return keyword->homes >> as->mode.dialect & 1;
}

static inline bool as_is_register(const struct keyword *keyword)
{
    return keyword && keyword->operand >= ISA_A && keyword->operand <= ISA_IY;
}

#endif
