/* Expressions that wait until link time, and the arithmetic that the assembler and the linker
 * share, so that a value does not depend on which of them works it out. */
#ifndef CORE_EXPR_H
#define CORE_EXPR_H

#include <stdint.h>

/* The numbers are stored in object files: add at the end only. */
enum expr_op {
    EXPR_NUMBER,  /* `value` */
    EXPR_SYMBOL,  /* `value` is an index into the object's symbols */
    EXPR_SECTION, /* the address of byte `offset` in the object's section number `value` */
    EXPR_NEGATE,
    EXPR_COMPLEMENT,
    EXPR_NOT,
    EXPR_ADD, /* this and all below take two operands */
    EXPR_SUBTRACT,
    EXPR_MULTIPLY,
    EXPR_DIVIDE,
    EXPR_REMAINDER,
    EXPR_SHIFT_LEFT,
    EXPR_SHIFT_RIGHT,
    EXPR_AND,
    EXPR_OR,
    EXPR_XOR,
    EXPR_EQUAL,
    EXPR_NOT_EQUAL,
    EXPR_LESS,
    EXPR_LESS_OR_EQUAL,
    EXPR_GREATER,
    EXPR_GREATER_OR_EQUAL,
    EXPR_LOGICAL_AND,
    EXPR_LOGICAL_OR,
    EXPR_OP_COUNT
};

/* Whoever makes a tree keeps it this shallow and this small, counting a shared branch each time it
 * is used, so that others may walk it by recursion. */
enum { EXPR_DEPTH_LIMIT = 256, EXPR_NODE_LIMIT = 4096 };

struct expr {
    enum expr_op op;
    uint32_t offset;
    int64_t value;
    const struct expr *left;
    const struct expr *right;
};

/* Applies an operator as C does, with 1 for true; a unary one ignores `right`. Returns NULL, or
 * why there is no result, such as "division by zero". */
const char *expr_apply(enum expr_op op, int64_t left, int64_t right, int64_t *result);

#endif
