#include "core/elf/relocation.h"

/* By R_Z80_ number. With a mask, the field takes (value >> shift) & mask. */
static const struct type {
    enum field field;
    int shift;
    int64_t mask;
} types[] = {
    [1] = {FIELD_BYTE, 0, 0},
    [2] = {FIELD_DISPLACEMENT, 0, 0},
    [3] = {FIELD_RELATIVE, 0, 0},
    [4] = {FIELD_WORD, 0, 0},
    [5] = {FIELD_24, 0, 0},
    [6] = {FIELD_32, 0, 0},
    [7] = {FIELD_BYTE, 0, 0xFF},
    [8] = {FIELD_BYTE, 8, 0xFF},
    [9] = {FIELD_BYTE, 16, 0xFF},
    [10] = {FIELD_BYTE, 24, 0xFF},
    [11] = {FIELD_WORD, 0, 0xFFFF},
    [12] = {FIELD_WORD, 16, 0xFFFF},
    [13] = {FIELD_WORD_BIG_ENDIAN, 0, 0},
};

/* If the expression is `something op number`, gives the number and moves on to the something. */
static int64_t peel(const struct expr **expr, enum expr_op op)
{
    const struct expr *whole = *expr;
    if (whole->op != op || whole->right->op != EXPR_NUMBER || whole->right->value <= 0)
        return 0;
    *expr = whole->left;
    return whole->right->value;
}

static bool is_base(const struct expr *expr)
{
    return expr->op == EXPR_SYMBOL || expr->op == EXPR_SECTION;
}

static bool split_sum(const struct expr *expr, struct expr *base, int64_t *addend)
{
    *addend = 0;
    while (expr->op == EXPR_ADD || expr->op == EXPR_SUBTRACT) {
        bool swap = expr->op == EXPR_ADD && expr->left->op == EXPR_NUMBER;
        const struct expr *number = swap ? expr->left : expr->right;
        if (number->op != EXPR_NUMBER || expr_apply(expr->op, *addend, number->value, addend))
            return false;
        expr = swap ? expr->right : expr->left;
    }
    if (expr->op == EXPR_NUMBER) {
        *base = (struct expr){.op = EXPR_NUMBER};
        return !expr_apply(EXPR_ADD, *addend, expr->value, addend);
    }
    *base = (struct expr){.op = expr->op, .value = expr->value};
    return is_base(expr) &&
           (expr->op == EXPR_SYMBOL || !expr_apply(EXPR_ADD, *addend, expr->offset, addend));
}

bool relocation_to_standard(const struct relocation *relocation,
                            struct standard_relocation *standard)
{
    const struct expr *expr = relocation->value;
    int64_t mask = peel(&expr, EXPR_AND);
    int64_t shift = peel(&expr, EXPR_SHIFT_RIGHT);
    int64_t addend;
    if (!split_sum(expr, &standard->base, &addend) || addend <= INT32_MIN || addend > INT32_MAX)
        return false;
    /* The standard counts from the displacement's own address, and the Z80 from the next. */
    standard->addend = (int32_t)addend - (relocation->field == FIELD_RELATIVE);
    for (standard->type = 1; standard->type < COUNT_OF(types); standard->type++) {
        const struct type *type = &types[standard->type];
        if (type->field == relocation->field && type->shift == shift && type->mask == mask)
            return true;
    }
    return false;
}

static const struct expr *apply(struct arena *arena, const struct expr *left, enum expr_op op,
                                int64_t number)
{
    if (!number)
        return left;
    struct expr *nodes = ARENA_ARRAY(arena, struct expr, 2);
    nodes[0] = (struct expr){.op = op, .left = left, .right = &nodes[1]};
    nodes[1] = (struct expr){.op = EXPR_NUMBER, .value = number};
    return nodes;
}

bool relocation_from_standard(struct arena *arena, struct standard_relocation standard,
                              struct relocation *relocation)
{
    if (!standard.type || standard.type >= COUNT_OF(types))
        return false;
    const struct type *type = &types[standard.type];
    int64_t addend = (int64_t)standard.addend + (type->field == FIELD_RELATIVE);
    struct expr *base = ARENA_NEW(arena, struct expr);
    *base = standard.base;
    if (base->op == EXPR_SECTION && addend > 0) {
        base->offset = (uint32_t)addend;
        addend = 0;
    }
    const struct expr *sum = apply(arena, base, EXPR_ADD, addend);
    const struct expr *shifted = apply(arena, sum, EXPR_SHIFT_RIGHT, type->shift);
    relocation->field = type->field;
    relocation->value = apply(arena, shifted, EXPR_AND, type->mask);
    return true;
}
