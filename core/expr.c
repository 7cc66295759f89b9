#include "core/expr.h"

#include <stddef.h>

static const char too_large[] = "the value does not fit in 64 bits";

static const char *divide(enum expr_op op, int64_t left, int64_t right, int64_t *result)
{
    if (right == 0)
        return "division by zero";
    if (left == INT64_MIN && right == -1)
        return too_large;
    *result = op == EXPR_DIVIDE ? left / right : left % right;
    return NULL;
}

static const char *shift(enum expr_op op, int64_t left, int64_t right, int64_t *result)
{
    if (right < 0 || right > 62)
        return "a shift count must be 0 to 62";
    if (op == EXPR_SHIFT_LEFT)
        return __builtin_mul_overflow(left, INT64_C(1) << right, result) ? too_large : NULL;
    *result = left < 0 ? ~(~left >> right) : left >> right;
    return NULL;
}

/* The operators that cannot fail. */
static int64_t combine(enum expr_op op, int64_t left, int64_t right)
{
    switch (op) {
    case EXPR_COMPLEMENT: return ~left;
    case EXPR_NOT: return !left;
    case EXPR_AND: return left & right;
    case EXPR_OR: return left | right;
    case EXPR_XOR: return left ^ right;
    case EXPR_EQUAL: return left == right;
    case EXPR_NOT_EQUAL: return left != right;
    case EXPR_LESS: return left < right;
    case EXPR_LESS_OR_EQUAL: return left <= right;
    case EXPR_GREATER: return left > right;
    case EXPR_GREATER_OR_EQUAL: return left >= right;
    case EXPR_LOGICAL_AND: return left && right;
    case EXPR_LOGICAL_OR: return left || right;
    default: return left;
    }
}

const char *expr_apply(enum expr_op op, int64_t left, int64_t right, int64_t *result)
{
    switch (op) {
    case EXPR_NEGATE: return __builtin_sub_overflow(0, left, result) ? too_large : NULL;
    case EXPR_ADD: return __builtin_add_overflow(left, right, result) ? too_large : NULL;
    case EXPR_SUBTRACT: return __builtin_sub_overflow(left, right, result) ? too_large : NULL;
    case EXPR_MULTIPLY: return __builtin_mul_overflow(left, right, result) ? too_large : NULL;
    case EXPR_DIVIDE:
    case EXPR_REMAINDER: return divide(op, left, right, result);
    case EXPR_SHIFT_LEFT:
    case EXPR_SHIFT_RIGHT: return shift(op, left, right, result);
    default: *result = combine(op, left, right); return NULL;
    }
}
