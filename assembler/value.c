#include "assembler/value.h"

#include "assembler/cuts.h"
#include "assembler/report.h"
#include "assembler/symbols.h"
#include "assembler/timing.h"

/* The linker walks its trees by recursion, and each term can grow into a few nodes there. */
enum { DEEPEST_FOR_LINKER = EXPR_DEPTH_LIMIT / 4 - 4, LARGEST_FOR_LINKER = EXPR_NODE_LIMIT / 16 };

struct value as_add_term(struct assembler *as, struct term term)
{
    as_spend(as, AS_STATEMENT_WORK);
    VEC_PUSH(as->arena, &as->terms, term);
    return (struct value){.kind = VALUE_TERM, .index = (uint32_t)as->terms.count - 1};
}

static struct value wrap(struct value value)
{
    value.number &= 0xFFFF;
    if (!as_is_constant(value) && value.number >= 0x8000)
        value.number -= 0x10000;
    return value;
}

/* In 16 bits, the order of two values also depends on where a term makes them wrap. */
static bool needs_only_distance(unsigned operation, enum dialect dialect, struct value left)
{
    if (operation >= EXPR_EQUAL && operation <= EXPR_GREATER_OR_EQUAL)
        return left.kind != VALUE_TERM || !as_wraps(dialect);
    return operation == EXPR_SUBTRACT;
}

static const char *calculate(unsigned operation, enum dialect dialect, int64_t left, int64_t right,
                             int64_t *result)
{
    if (!as_wraps(dialect))
        return expr_apply(operation, left, right, result);
    bool shifts = operation == EXPR_SHIFT_LEFT || operation == EXPR_SHIFT_RIGHT;
    const char *fault = expr_apply(operation, left, shifts && right > 16 ? 16 : right, result);
    *result &= 0xFFFF;
    return fault;
}

/* Whether two values that are not constants are a known distance apart. */
static bool share_base(struct assembler *as, struct value *left, struct value *right)
{
    if (left->kind == VALUE_TERM && right->kind == VALUE_TERM)
        return left->index == right->index;
    if (left->kind != VALUE_FLOATING || right->kind != VALUE_FLOATING || left->part != right->part)
        return false;
    int64_t from = 0;
    int64_t to = 0;
    if (__builtin_add_overflow(left->number, (int64_t)left->index, &from) ||
        __builtin_add_overflow(right->number, (int64_t)right->index, &to))
        return false;
    as_note_distance(as, *left, *right);
    left->number = from;
    right->number = to;
    return true;
}

/* The operations whose right side does not count if the left side is enough. */
static bool cut_short(unsigned operation, struct value left, struct value right,
                      struct value *result)
{
    if (!as_is_constant(left))
        return false;
    if (operation == TERM_WHEN)
        *result = left.number ? right : left;
    else if (operation == (left.number ? EXPR_LOGICAL_OR : EXPR_LOGICAL_AND))
        *result = as_constant(left.number != 0);
    else
        return false;
    return true;
}

/* A mask stays one when it is combined with others bit by bit, or chosen by ? and :. */
static bool gives_mask(unsigned operation, struct value left, struct value right)
{
    if (operation == EXPR_COMPLEMENT)
        return !left.is_mask;
    if (operation == EXPR_ADD)
        return (left.is_mask && as_is_constant(right) && !right.number) ||
               (right.is_mask && as_is_constant(left) && !left.number);
    return operation >= EXPR_AND && operation <= EXPR_XOR && (left.is_mask || right.is_mask);
}

/* False if the result has to wait, or if there is none: then `fault` is set. */
static bool fold(struct assembler *as, unsigned operation, enum dialect dialect, struct value left,
                 struct value right, struct value *result, const char **fault)
{
    if (as_wraps(dialect)) {
        left = wrap(left);
        right = wrap(right);
    }
    if (cut_short(operation, left, right, result))
        return true;
    if (operation == TERM_WRAP) {
        *result = left;
        return left.kind != VALUE_TERM || as->terms.items[left.index].for_linker;
    }
    if (left.kind == VALUE_INVALID || right.kind == VALUE_INVALID) {
        *result = left.kind == VALUE_INVALID ? left : right;
        return left.kind != VALUE_TERM || as->terms.items[left.index].for_linker;
    }
    if (operation >= EXPR_OP_COUNT)
        return false;

    bool is_mask = gives_mask(operation, left, right);
    *result = as_constant(0);
    if (as_is_constant(left) && as_is_constant(right)) {
        result->is_mask = is_mask;
        result->is_address = operation == EXPR_SUBTRACT ? left.is_address && !right.is_address
                                                        : left.is_address || right.is_address;
        *fault = calculate(operation, dialect, left.number, right.number, &result->number);
        return !*fault;
    }
    if (operation == EXPR_ADD && as_is_constant(left))
        *result = right;
    else if ((operation == EXPR_ADD || operation == EXPR_SUBTRACT) && as_is_constant(right))
        *result = left;
    else if (!needs_only_distance(operation, dialect, left) || !share_base(as, &left, &right))
        return false;
    result->is_mask = is_mask;
    *fault = expr_apply(operation, left.number, right.number, &result->number);
    if (as_wraps(dialect))
        *result = wrap(*result);
    return !*fault;
}

struct value as_apply(struct assembler *as, unsigned operation, struct value left,
                      struct value right, const char *at)
{
    struct value result;
    const char *fault = NULL;
    if (fold(as, operation, as->mode.dialect, left, right, &result, &fault))
        return result;
    /* Even a fault waits, since it may lie in a branch that is not taken. */
    return as_add_term(as, (struct term){.operation = (uint8_t)operation,
                                         .dialect = (uint8_t)as->mode.dialect,
                                         .left = left,
                                         .right = right,
                                         .site = as_site(as, at, 1)});
}

static struct value fail(struct assembler *as, struct site site, const char *fault)
{
    struct value value = as_add_term(as, (struct term){.site = site, .fault = fault});
    value.kind = VALUE_INVALID;
    return value;
}

static struct value leave_to_linker(struct assembler *as, struct term term)
{
    unsigned size = 1;
    unsigned depth = 0;
    const struct value operands[] = {term.left, term.right};
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        if (operands[i].kind == VALUE_FLOATING)
            as_note_reference(as, operands[i], REFERENCE_TAKEN);
        if (operands[i].kind != VALUE_TERM)
            continue;
        const struct term *operand = &as->terms.items[operands[i].index];
        size += operand->size;
        depth = operand->depth > depth ? operand->depth : depth;
    }
    if (size > LARGEST_FOR_LINKER || depth >= DEEPEST_FOR_LINKER)
        return fail(as, term.site, "this expression is too involved to leave to the linker");
    term.size = (uint16_t)size;
    term.depth = (uint8_t)(depth + 1);
    term.for_linker = true;
    struct value value = as_add_term(as, term);
    value.is_mask = gives_mask(term.operation, term.left, term.right);
    return value;
}

/* Its operands have been resolved. */
static struct value work_out(struct assembler *as, struct term term)
{
    struct value result;
    const char *fault = NULL;
    if (fold(as, term.operation, term.dialect, term.left, term.right, &result, &fault))
        return result;
    if (term.operation == TERM_NOPS || term.operation == TERM_MOST_NOPS) {
        result = as_constant(0);
        fault =
            as_time(as, term.left, term.right, term.operation == TERM_MOST_NOPS, &result.number);
        return fault ? fail(as, term.site, fault) : result;
    }
    if (fault && term.dialect == DIALECT_MAXAM) {
        int64_t number = term.operation == EXPR_DIVIDE ? 0xFFFF : term.left.number & 0xFFFF;
        as_warn(as, term.site, WARNING_DIVISION, "division by zero gives %d", (int)number);
        return as_constant(number);
    }
    return fault ? fail(as, term.site, fault) : leave_to_linker(as, term);
}

struct value as_combine(struct assembler *as, unsigned operation, struct value left,
                        struct value right, struct site site)
{
    return work_out(as, (struct term){.operation = (uint8_t)operation,
                                      .dialect = DIALECT_NATIVE,
                                      .left = left,
                                      .right = right,
                                      .site = site});
}

static bool is_reference(const struct term *term)
{
    return term->operation == EXPR_SYMBOL || term->operation == TERM_SIZE;
}

/* A guess can also use what the pass before defined. */
static bool is_usable(const struct assembler *as, const struct entry *symbol)
{
    return symbol->pass && symbol->pass + (as->final ? 0U : 1U) >= as->pass_number;
}

static struct value first_input(const struct assembler *as, const struct term *term)
{
    const struct entry *symbol = &as->symbols.items[term->symbol];
    if (!is_reference(term) || !is_usable(as, symbol))
        return term->left;
    return term->operation == EXPR_SYMBOL ? symbol->value : as_constant(symbol->size);
}

static bool is_pending(const struct assembler *as, struct value value)
{
    if (value.kind != VALUE_TERM)
        return false;
    const struct term *term = &as->terms.items[value.index];
    return !term->for_linker && (term->epoch != as->epoch || term->waiting);
}

/* The result of a value whose term has had its turn. One that is still waiting is part of a loop.
 */
static struct value result_of(struct assembler *as, struct value value, struct site site)
{
    if (value.kind != VALUE_TERM || as->terms.items[value.index].for_linker)
        return value;
    const struct term *term = &as->terms.items[value.index];
    if (term->waiting)
        return fail(as, site, "this value depends on itself");
    if (!value.number)
        return term->result;
    return as_combine(as, EXPR_ADD, term->result, as_constant(value.number), term->site);
}

/* For a name that the source does not define. */
static struct value look_outside(struct assembler *as, uint32_t index)
{
    struct term *term = &as->terms.items[index];
    int64_t number = 0;
    if (term->operation == EXPR_SYMBOL && !term->local) {
        if (as_find_predefined(as, term->symbol, &number)) {
            term->predefined = term->symbol;
            return as_constant(number);
        }
        if (as->final && as->options->relocatable)
            return leave_to_linker(as, (struct term){.operation = EXPR_SYMBOL,
                                                     .dialect = DIALECT_NATIVE,
                                                     .symbol = term->symbol,
                                                     .site = term->site});
    }
    return (struct value){.kind = VALUE_INVALID, .index = index};
}

static struct value follow(struct assembler *as, uint32_t index, struct value input)
{
    const struct term *term = &as->terms.items[index];
    struct entry *symbol = &as->symbols.items[term->symbol];
    if (!is_usable(as, symbol))
        return term->left.kind == VALUE_TERM ? input : look_outside(as, index);
    symbol->used = true;
    if (term->operation == TERM_SIZE && !symbol->has_size)
        return fail(as, term->site, "SIZEOF takes a structure, a field, a VAR or a label");
    if (symbol->reassigned && term->dialect == DIALECT_NATIVE)
        return fail(as, term->site,
                    arena_format(as->arena,
                                 "'%s' is used before it is set, and is set more than once",
                                 symbol->name));
    return input;
}

static uint32_t predefined_in(const struct assembler *as, struct value value)
{
    return value.kind == VALUE_TERM ? as->terms.items[value.index].predefined : 0;
}

static void finish_term(struct assembler *as, uint32_t index)
{
    struct term term = as->terms.items[index];
    struct value first = first_input(as, &term);
    uint32_t predefined = predefined_in(as, first);
    as->terms.items[index].predefined = predefined ? predefined : predefined_in(as, term.right);
    term.left = result_of(as, first, term.site);
    term.right = result_of(as, term.right, term.site);
    struct value result = is_reference(&term) ? follow(as, index, term.left) : work_out(as, term);
    as->terms.items[index].result = result;
    as->terms.items[index].waiting = false;
}

/* Chains of EQUs can be as long as the source, so this keeps a stack of its own. */
static void resolve_term(struct assembler *as, uint32_t root)
{
    VEC_PUSH(as->arena, &as->stack, root);
    while (as->stack.count) {
        uint32_t index = *VEC_LAST(&as->stack);
        struct term *term = &as->terms.items[index];
        term->epoch = as->epoch;
        term->waiting = true;
        const struct value inputs[] = {first_input(as, term), term->right};
        size_t count = as->stack.count;
        for (size_t i = 0; i < COUNT_OF(inputs) && as->stack.count == count; i++)
            if (is_pending(as, inputs[i]) && !as->terms.items[inputs[i].index].waiting)
                VEC_PUSH(as->arena, &as->stack, inputs[i].index);
        if (as->stack.count == count) {
            finish_term(as, index);
            as->stack.count--;
        }
    }
}

struct value as_resolve(struct assembler *as, struct value value)
{
    if (is_pending(as, value))
        resolve_term(as, value.index);
    return result_of(as, value, (struct site){0});
}

struct value as_settle(struct assembler *as, struct value value)
{
    value = as_resolve(as, value);
    if (value.kind != VALUE_INVALID || !value.index)
        return value;
    struct term *term = &as->terms.items[value.index];
    if (term->fault && !term->reported)
        as_error_at(as, term->site, "%s", term->fault);
    else if (!term->reported)
        as_report_undefined(as, term->symbol, term->site);
    term->reported = true;
    return as_invalid();
}

static void report_floating(struct assembler *as, struct value value, struct site site,
                            const char *what)
{
    while (value.kind == VALUE_TERM) {
        const struct term *term = &as->terms.items[value.index];
        if (term->operation == EXPR_SYMBOL) {
            as_report_undefined(as, term->symbol, term->site);
            as_note(as, NOWHERE, "%s cannot wait for the linker, so this file must define it",
                    what);
            return;
        }
        value = term->left.kind == VALUE_TERM ? term->left : term->right;
    }
    as_error_at(as, site, "%s depends on an address that only the linker will know", what);
    as_note(as, NOWHERE, "use a distance between two labels, ALIGN, or code with an ORG");
}

bool as_need(struct assembler *as, struct value value, struct site site, const char *what,
             int64_t *number)
{
    if (value.kind == VALUE_FLOATING)
        report_floating(as, value, site, what);
    if (value.kind == VALUE_TERM) {
        struct guess guess = {value, as_resolve(as, value), 0, what, site};
        VEC_PUSH(as->arena, &as->pass.guesses, guess);
        value = guess.guessed;
    }
    *number = !as_is_constant(value)       ? 0
              : as_wraps(as->mode.dialect) ? value.number & 0xFFFF
                                           : value.number;
    return as_is_constant(value);
}

void as_check_guesses(struct assembler *as)
{
    as->final = true;
    as->epoch++;
    for (size_t i = 0; i < as->pass.guesses.count && !as->stopped; i++) {
        const struct guess *guess = &as->pass.guesses.items[i];
        struct value value = guess->symbol ? as_constant(as_is_defined(as, guess->symbol))
                                           : as_settle(as, guess->value);
        if (as_is_constant(value) != as_is_constant(guess->guessed) ||
            (as_is_constant(value) && value.number != guess->guessed.number)) {
            if (!as->unsettled)
                as->unsettled_site = guess->site;
            as->unsettled = true;
        } else if (value.kind == VALUE_FLOATING || value.kind == VALUE_TERM) {
            report_floating(as, value, guess->site, guess->what);
        }
    }
}
