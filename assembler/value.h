/* Arithmetic on values that may not be known yet. What cannot be worked out at once becomes a
 * term, which is resolved at the end of the pass or, failing that, left to the linker. */
#ifndef ASSEMBLER_VALUE_H
#define ASSEMBLER_VALUE_H

#include "assembler/state.h"

/* A term's operation is one of these or an enum expr_op. EXPR_SYMBOL gives the value of `symbol`
 * or, if that is not defined and `left` is a term, of `left`. */
enum {
    TERM_WHEN = EXPR_OP_COUNT, /* `right` if `left` is not 0, otherwise 0 */
    TERM_WRAP,                 /* `left` in 16 bits */
    TERM_SIZE,                 /* as EXPR_SYMBOL, but the symbol's size */
    TERM_NOPS,                 /* the time of the code from `left` to `right` */
    TERM_MOST_NOPS,
};

struct term {
    struct value left;
    struct value right;
    struct value result;
    struct site site;
    const char *fault;       /* why it has no value; NULL if its symbol is undefined */
    const struct expr *expr; /* its form for the linker, once made */
    uint32_t symbol;
    uint32_t predefined; /* the symbol of a predefined name that went into the result */
    uint32_t epoch;
    uint16_t size; /* of one that is left to the linker, in nodes */
    uint8_t depth;
    uint8_t operation;
    uint8_t dialect;
    bool local;      /* its symbol cannot be an external */
    bool for_linker; /* it is its own result */
    bool waiting;    /* for the terms that it depends on */
    bool reported;
};

/* Something that a pass took to be true before it could know. */
struct guess {
    struct value value;
    struct value guessed;
    uint32_t symbol; /* if set, `guessed` says whether the source defines it */
    const char *what;
    struct site site;
};

static inline struct value as_constant(int64_t number)
{
    return (struct value){.number = number};
}

/* The value of an expression whose error has been reported. */
static inline struct value as_invalid(void)
{
    return (struct value){.kind = VALUE_INVALID};
}

static inline bool as_is_constant(struct value value)
{
    return value.kind == VALUE_CONSTANT;
}

/* MAXAM and pasmo work in 16 bits without a sign. */
static inline bool as_wraps(enum dialect dialect)
{
    return dialect != DIALECT_NATIVE;
}

struct value as_add_term(struct assembler *as, struct term term);

/* An operation of the current dialect, whose operator stands at `at`. A unary one ignores `right`.
 */
struct value as_apply(struct assembler *as, unsigned operation, struct value left,
                      struct value right, const char *at);

/* An operation on values that as_resolve has given. */
struct value as_combine(struct assembler *as, unsigned operation, struct value left,
                        struct value right, struct site site);

/* Works a value out as far as it goes. Before the end of the pass, this is a guess. */
struct value as_resolve(struct assembler *as, struct value value);

/* As as_resolve at the end of the pass, but also reports why a value is invalid. */
struct value as_settle(struct assembler *as, struct value value);

/* The number, for something that cannot wait; `what` names it in an error. False if there is none
 * yet, in which case a later pass has one or an error is reported. */
bool as_need(struct assembler *as, struct value value, struct site site, const char *what,
             int64_t *number);

/* Ends the pass's definitions, and sets `unsettled` if one of its guesses was wrong. */
void as_check_guesses(struct assembler *as);

#endif
