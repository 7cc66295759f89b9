/* Precedence climbing. The dialects differ only in the levels that they give the operators: in
 * MAXAM all have the same, and in pasmo the prefixes bind more loosely than + and -. */
#include "assembler/expression.h"

#include <inttypes.h>
#include <string.h>

#include "assembler/checks.h"
#include "assembler/emit.h"
#include "assembler/keywords.h"
#include "assembler/literal.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/symbols.h"
#include "assembler/value.h"
#include "core/text.h"

enum { LOOSEST = 1, PASMO_PREFIX = 5, TIGHTEST = 11 };

static const struct {
    uint8_t native;
    uint8_t pasmo;
} levels[EXPR_OP_COUNT] = {
    [EXPR_LOGICAL_OR] = {1, 1},
    [EXPR_LOGICAL_AND] = {2, 2},
    [EXPR_OR] = {3, 3},
    [EXPR_XOR] = {4, 3},
    [EXPR_AND] = {5, 4},
    [EXPR_EQUAL] = {6, 6},
    [EXPR_NOT_EQUAL] = {6, 6},
    [EXPR_LESS] = {7, 6},
    [EXPR_LESS_OR_EQUAL] = {7, 6},
    [EXPR_GREATER_OR_EQUAL] = {7, 6},
    [EXPR_GREATER] = {7, 6},
    [EXPR_SHIFT_LEFT] = {8, 8},
    [EXPR_SHIFT_RIGHT] = {8, 8},
    [EXPR_ADD] = {9, 7},
    [EXPR_SUBTRACT] = {9, 7},
    [EXPR_MULTIPLY] = {10, 8},
    [EXPR_DIVIDE] = {10, 8},
    [EXPR_REMAINDER] = {10, 8},
};

struct infix {
    enum expr_op operation;
    unsigned length; /* 0 if there is no operator */
};

static struct value parse_whole(struct assembler *as);
static struct value parse_level(struct assembler *as, unsigned least);

static struct infix word_operator(const struct assembler *as, const char *p)
{
    struct word word = as_word_at(as, p);
    const struct keyword *keyword = word.length ? as_keyword(as, word) : NULL;
    /* MAXAM needs no blank behind a keyword. */
    for (size_t length = 2; !keyword && as_is(as, DIALECT_MAXAM) && length <= 3; length++) {
        if (word.length > length && !as_has_class(as, p[length], CLASS_LETTER))
            keyword = as_keyword(as, as_make_word(p, length));
    }
    if (!keyword || !keyword->operation)
        return (struct infix){0};
    return (struct infix){keyword->operation, keyword->word.length};
}

/* `db 1 &10` is a missing comma more often than it is 1 AND 10. */
static bool looks_like_number(const struct assembler *as, const char *p)
{
    if (as_is(as, DIALECT_NATIVE))
        return as_has_class(as, p[-1], CLASS_BLANK) && as_has_class(as, p[1], CLASS_DIGIT);
    return *p == '%' ? p[1] == '0' || p[1] == '1' : text_digit(p[1]) >= 0;
}

static struct infix peek_operator(struct assembler *as)
{
    char c = as_peek(as);
    const char *p = as->p;
    switch (c) {
    case '+': return (struct infix){EXPR_ADD, 1};
    case '-': return (struct infix){EXPR_SUBTRACT, 1};
    case '*': return (struct infix){EXPR_MULTIPLY, 1};
    case '/': return (struct infix){EXPR_DIVIDE, !as_opens_c_comment(as, p)};
    case '^': return (struct infix){EXPR_XOR, 1};
    case '%': return (struct infix){EXPR_REMAINDER, !looks_like_number(as, p)};
    case '&':
        return p[1] == '&' ? (struct infix){EXPR_LOGICAL_AND, 2}
                           : (struct infix){EXPR_AND, !looks_like_number(as, p)};
    case '|': return p[1] == '|' ? (struct infix){EXPR_LOGICAL_OR, 2} : (struct infix){EXPR_OR, 1};
    case '=': return (struct infix){EXPR_EQUAL, 1 + (p[1] == '=')};
    case '!': return (struct infix){EXPR_NOT_EQUAL, p[1] == '=' ? 2 : 0};
    case '<':
        return p[1] == '<'   ? (struct infix){EXPR_SHIFT_LEFT, 2}
               : p[1] == '=' ? (struct infix){EXPR_LESS_OR_EQUAL, 2}
               : p[1] == '>' ? (struct infix){EXPR_NOT_EQUAL, 2}
                             : (struct infix){EXPR_LESS, 1};
    case '>':
        return p[1] == '>'   ? (struct infix){EXPR_SHIFT_RIGHT, 2}
               : p[1] == '=' ? (struct infix){EXPR_GREATER_OR_EQUAL, 2}
                             : (struct infix){EXPR_GREATER, 1};
    default: return as_has_class(as, c, CLASS_LETTER) ? word_operator(as, p) : (struct infix){0};
    }
}

static unsigned level_of(const struct assembler *as, enum expr_op operation)
{
    if (as_is(as, DIALECT_MAXAM) || as->left_to_right)
        return LOOSEST;
    return as_is(as, DIALECT_PASMO) ? levels[operation].pasmo : levels[operation].native;
}

/* True is &FFFF in pasmo, and 1 elsewhere. */
static struct value truth(struct assembler *as, struct value value, const char *at)
{
    return as_is(as, DIALECT_PASMO) ? as_apply(as, EXPR_NEGATE, value, as_constant(0), at) : value;
}

static struct value apply(struct assembler *as, enum expr_op operation, struct value left,
                          struct value right, const char *at)
{
    struct value value = as_apply(as, operation, left, right, at);
    return operation >= EXPR_EQUAL || operation == EXPR_NOT ? truth(as, value, at) : value;
}

static struct value parse_character(struct assembler *as)
{
    const char *start = as->p;
    if (!as_parse_string(as))
        return as_invalid();
    if (as->string.size == 1)
        return as_constant(as->string.data[0]);
    as_error(as, start, (size_t)(as->p - start),
             "a string used as a number must have one character, not %zu", as->string.size);
    return as_invalid();
}

/* name | "(" name ")" */
static struct word parse_name_argument(struct assembler *as)
{
    bool bracket = as_accept(as, '(');
    struct word name = as_expect_word(as, "a name");
    if (bracket)
        as_expect(as, ')');
    return name;
}

/* "(" expression "," expression ")" */
static struct value parse_time(struct assembler *as, unsigned operation, const char *at)
{
    as_expect(as, '(');
    struct value from = parse_whole(as);
    as_expect(as, ',');
    struct value to = parse_whole(as);
    as_expect(as, ')');
    return as_apply(as, operation, from, to, at);
}

/* For an operand whose number counts, even within a condition. */
static struct value parse_number_level(struct assembler *as, unsigned least)
{
    bool testing = as->testing;
    as->testing = false;
    struct value value = parse_level(as, least);
    as->testing = testing;
    return value;
}

static struct value parse_prefixed(struct assembler *as, bool loosest_in_pasmo)
{
    if (!as_is(as, DIALECT_PASMO))
        return parse_number_level(as, TIGHTEST);
    return parse_level(as, loosest_in_pasmo ? LOOSEST : PASMO_PREFIX);
}

static struct value parse_function(struct assembler *as, enum function function, const char *at)
{
    struct value value;
    struct word name;
    switch (function) {
    case FUNCTION_HIGH:
        value = as_apply(as, EXPR_SHIFT_RIGHT, parse_prefixed(as, true), as_constant(8), at);
        return as_apply(as, EXPR_AND, value, as_constant(0xFF), at);
    case FUNCTION_LOW:
        return as_apply(as, EXPR_AND, parse_prefixed(as, true), as_constant(0xFF), at);
    case FUNCTION_NOT:
        if (as->testing)
            return as_apply(as, EXPR_NOT, parse_level(as, TIGHTEST), as_constant(0), at);
        return as_apply(as, EXPR_COMPLEMENT, parse_prefixed(as, false), as_constant(0), at);
    case FUNCTION_DEFINED:
        name = parse_name_argument(as);
        return truth(as, as_constant(name.length && as_is_known(as, name)), at);
    case FUNCTION_NUL:
        value = as_constant(as_ends_statement(as, as->p));
        as_skip_statement(as);
        return truth(as, value, at);
    case FUNCTION_SIZEOF:
        name = parse_name_argument(as);
        return name.length ? as_refer(as, name, TERM_SIZE) : as_invalid();
    default: return parse_time(as, function == FUNCTION_NOPS ? TERM_NOPS : TERM_MOST_NOPS, at);
    }
}

/* Where a dialect does not reserve a word such as LOW, it can be a label too. */
static bool is_function(struct assembler *as, const struct keyword *keyword, struct word word)
{
    if (as_is_reserved(as, keyword))
        return true;
    const char *next = as_past_blanks(as, as->p);
    if (*next == '(' || word.length == 2) /* HI and LO need their brackets */
        return *next == '(';
    if (as_has_class(as, *next, CLASS_DIGIT))
        return true;
    /* `low+1` and `low - 1` are sums, even if another file defines the name. */
    if ((*next == '+' || *next == '-') && (next == as->p || as_has_class(as, next[1], CLASS_BLANK)))
        return false;
    if (keyword->function != FUNCTION_NUL &&
        (as_ends_operand(as, next) || strchr(")*/|^<>=", *next)))
        return false;
    if (as_word_at(as, next).length && !word_operator(as, next).length)
        return true;
    return !as_defines_anywhere(as, word);
}

static struct value parse_name(struct assembler *as, struct word word)
{
    as->p = as_word_end(word);
    if (word.length == 1 && word.text[0] == '@' && !as_is(as, DIALECT_PASMO))
        return as_storage_address(as);
    const struct keyword *keyword = as_keyword(as, word);
    if (keyword && keyword->function && is_function(as, keyword, word))
        return parse_function(as, keyword->function, word.text);
    if (as_is_register(keyword) && as_is_reserved(as, keyword) && as_is(as, DIALECT_NATIVE) &&
        !as_visible_symbol(as, word)) {
        as_error(as, word.text, word.length, "the register '%.*s' cannot be part of an expression",
                 (int)word.length, word.text);
        return as_invalid();
    }
    return as_refer(as, word, EXPR_SYMBOL);
}

static struct value here(struct assembler *as)
{
    as->pass.part->labelled = true;
    return as->here;
}

/* MAXAM needs no blank in `$and 255`. Within WinAPE's macros, `@or` is a label. */
static bool is_address_before_operator(const struct assembler *as, const char *p)
{
    return as_is_strict_maxam(as) && !as->frame->body && as_has_class(as, p[1], CLASS_LETTER) &&
           word_operator(as, p + 1).length;
}

/* operand = number | character | name | "$" | "@" | "(" expression ")" | prefix operand */
static struct value parse_operand(struct assembler *as)
{
    char c = as_peek(as);
    const char *at = as->p;
    if ((c == '$' || c == '@') && is_address_before_operator(as, at)) {
        as->p++;
        return c == '$' ? here(as) : as_storage_address(as);
    }
    if (as_starts_number(as, at))
        return as_parse_number(as);
    struct word word = as_word_at(as, at);
    if (word.length)
        return parse_name(as, word);
    if (as_is_quote(c))
        return parse_character(as);

    struct value value;
    as->p++;
    as->work += AS_OPERAND_WORK;
    switch (c) {
    case '$': return here(as);
    case '(': value = parse_whole(as); return as_expect(as, ')') ? value : as_invalid();
    case '+': return parse_prefixed(as, false);
    case '-': return apply(as, EXPR_NEGATE, parse_prefixed(as, false), as_constant(0), at);
    case '~': return apply(as, EXPR_COMPLEMENT, parse_prefixed(as, false), as_constant(0), at);
    case '!': return apply(as, EXPR_NOT, parse_prefixed(as, false), as_constant(0), at);
    default:
        as->p = at;
        if (as_accept_tag(as, "sizeof"))
            return parse_function(as, FUNCTION_SIZEOF, at);
        as_expected(as, "a value");
        return as_invalid();
    }
}

/* Takes the operators that bind at least as tightly as `least`. */
static struct value climb(struct assembler *as, struct value left, unsigned least)
{
    while (!as->failed) {
        struct infix infix = peek_operator(as);
        if (!infix.length || level_of(as, infix.operation) < least)
            break;
        const char *at = as->p;
        as->p += infix.length;
        as->work += AS_OPERAND_WORK;
        as->reordered |= least > LOOSEST;
        unsigned level = level_of(as, infix.operation) + 1;
        bool joins_truths = levels[infix.operation].native < levels[EXPR_AND].native;
        struct value right = joins_truths ? parse_level(as, level) : parse_number_level(as, level);
        left = apply(as, infix.operation, left, right, at);
    }
    return as->failed ? as_invalid() : left;
}

static bool descend(struct assembler *as)
{
    if (++as->brackets > AS_MOST_BRACKETS)
        as_error(as, as->p, 1, "this expression is nested more than %d deep", AS_MOST_BRACKETS);
    return !as->failed;
}

static struct value parse_level(struct assembler *as, unsigned least)
{
    struct value value = descend(as) ? climb(as, parse_operand(as), least) : as_invalid();
    as->brackets--;
    return value;
}

/* condition "?" expression ":" expression */
static struct value parse_choice(struct assembler *as, struct value condition)
{
    const char *at = as->p;
    if (*at != '?' || as->failed)
        return condition;
    as->p++;
    descend(as);
    struct value yes = parse_whole(as);
    as_expect(as, ':');
    struct value no = parse_whole(as);
    as->brackets--;
    struct value otherwise = as_apply(as, EXPR_NOT, condition, as_constant(0), at);
    yes = as_apply(as, TERM_WHEN, condition, yes, at);
    return as_apply(as, EXPR_ADD, yes, as_apply(as, TERM_WHEN, otherwise, no, at), at);
}

static struct value parse_whole(struct assembler *as)
{
    return parse_choice(as, parse_level(as, LOOSEST));
}

/* Reads the `rest` again as MAXAM would, to see in the end whether that differs. */
static void compare_with_maxam(struct assembler *as, struct value value, struct value first,
                               const char *start, const char *rest)
{
    as->pass.reordered = true;
    if (!as->looks_like_maxam || as->failed)
        return;
    struct site site = as_site_from(as, start);
    as->p = rest;
    as->left_to_right = true;
    struct value other = parse_choice(as, climb(as, first, LOOSEST));
    as->left_to_right = false;
    as_add_check(as, (struct check){CHECK_ORDER, value, other, NULL, site});
}

struct value as_continue_expression(struct assembler *as, struct value first, const char *start)
{
    const char *rest = as->p;
    as->reordered = false;
    struct value value = parse_choice(as, climb(as, first, LOOSEST));
    if (as->reordered && as_is(as, DIALECT_NATIVE))
        compare_with_maxam(as, value, first, start, rest);
    return value;
}

struct value as_parse_expression(struct assembler *as)
{
    const char *start = as->p = as_past_blanks(as, as->p);
    struct value first = as->failed                              ? as_invalid()
                         : as_has_class(as, *start, CLASS_DIGIT) ? as_parse_number(as)
                                                                 : parse_operand(as);
    return as_ends_operand(as, as->p) ? first : as_continue_expression(as, first, start);
}

struct value as_parse_operand(struct assembler *as)
{
    return parse_operand(as);
}

struct value as_parse_condition(struct assembler *as)
{
    as->testing = !as_is(as, DIALECT_PASMO);
    struct value value = as_parse_expression(as);
    as->testing = false;
    return value;
}

int64_t as_parse_needed_condition(struct assembler *as)
{
    const char *start = as_past_blanks(as, as->p);
    struct value value = as_parse_condition(as);
    int64_t number = 0;
    as_need(as, value, as_site_from(as, start), "a condition", &number);
    return number;
}

bool as_parse_needed(struct assembler *as, const char *what, int64_t least, int64_t most,
                     int64_t *number)
{
    const char *start = as_past_blanks(as, as->p);
    struct value value = as_parse_expression(as);
    struct site site = as_site_from(as, start);
    int64_t found = 0;
    if (!as_need(as, value, site, what, &found))
        return false;
    if (found >= least && found <= most) {
        *number = found;
        return true;
    }
    as_error_at(as, site, "%s must be %" PRId64 " to %" PRId64 ", not %" PRId64, what, least, most,
                found);
    return false;
}
