#include "assembler/checks.h"

#include <inttypes.h>
#include <string.h>

#include "assembler/directives.h"
#include "assembler/export.h"
#include "assembler/expression.h"
#include "assembler/literal.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/symbols.h"
#include "assembler/value.h"

void as_add_check(struct assembler *as, struct check check)
{
    if (!as->failed)
        VEC_PUSH(as->arena, &as->pass.checks, check);
}

void as_do_assert(struct assembler *as, struct word label)
{
    (void)label;
    const char *start = as_past_blanks(as, as->p);
    struct check check = {.kind = CHECK_ASSERT, .value = as_parse_condition(as)};
    if (as_wraps(as->mode.dialect))
        check.value = as_apply(as, TERM_WRAP, check.value, as_constant(0), start);
    check.site = as_site_from(as, start);
    check.text = as_accept(as, ',') ? as_parse_text(as) : "the assertion does not hold";
    if (!as_is_constant(check.value) || !check.value.number)
        as_add_check(as, check);
}

static void print_text(struct assembler *as, const char *text)
{
    as_add_check(as, (struct check){.kind = CHECK_TEXT, .text = text});
}

/* MAXAM shows the value of &name in hexadecimal and that of $name in decimal. */
static void print_with_names(struct assembler *as, struct word whole)
{
    const char *text = whole.text;
    const char *end = as_word_end(whole);
    for (const char *p = text; p < end; p++) {
        struct word name = as_word_at(as, p + 1);
        while (name.length && (name.text[name.length - 1] == '.' || as_word_end(name) > end))
            name = as_make_word(name.text, name.length - 1);
        if ((*p != '&' && *p != '$') || !name.length ||
            !(as_is_known(as, name) || as_defines_anywhere(as, name)))
            continue;
        print_text(as, arena_copy(as->arena, text, (size_t)(p - text)));
        as_add_check(as, (struct check){.kind = *p == '&' ? CHECK_HEXADECIMAL : CHECK_DECIMAL,
                                        .value = as_refer(as, name, EXPR_SYMBOL)});
        text = as_word_end(name);
    }
    print_text(as, arena_copy(as->arena, text, (size_t)(end - text)));
}

/* Takes HEX, rasm's {HEX} or {INT}, or sjasmplus's /H, or /D, if there is one. */
static enum check_kind parse_format(struct assembler *as)
{
    const char *start = as->p;
    if (as_accept_tag(as, "hex") || (as_accept_word(as, "hex") && !as_ends_operand(as, as->p)))
        return CHECK_HEXADECIMAL;
    as->p = start;
    if (as_accept(as, '/')) {
        bool hexadecimal = as_accept_word(as, "h") || as_accept_word(as, "a");
        if ((hexadecimal || as_accept_word(as, "d")) && as_accept(as, ','))
            return hexadecimal ? CHECK_HEXADECIMAL : CHECK_DECIMAL;
        as->p = start;
    }
    as_accept_tag(as, "int");
    return CHECK_DECIMAL;
}

static void print_item(struct assembler *as, bool first)
{
    bool quoted = as_is_quote(as_peek(as));
    if (quoted ? as_is(as, DIALECT_MAXAM) : first && as_is_strict_maxam(as)) {
        print_with_names(as, as_parse_delimited(as));
    } else if (quoted) {
        print_text(as, as_parse_text(as));
    } else {
        enum check_kind kind = parse_format(as);
        as_add_check(as, (struct check){.kind = kind, .value = as_parse_expression(as)});
    }
}

void as_do_print(struct assembler *as, struct word label)
{
    (void)label;
    if (!as_ends_statement(as, as->p))
        print_item(as, true);
    while (!as->failed && as_accept(as, ','))
        print_item(as, false);
    print_text(as, "\n");
}

/* A string, or else the rest of the line. */
static const char *parse_message(struct assembler *as)
{
    if (as_is_quote(as_peek(as)) && as_ends_statement(as, as_past_string(as, as->p, as->p)))
        return as_parse_text(as);
    const char *start = as->p;
    size_t length = strcspn(start, ";\n");
    as->p += length;
    while (length && as_has_class(as, start[length - 1], CLASS_BLANK))
        length--;
    return length ? arena_copy(as->arena, start, length) : "the source stops here";
}

void as_do_error(struct assembler *as, struct word label)
{
    (void)label;
    const char *message = parse_message(as);
    if (message)
        as_error_here(as, "%s", message);
}

void as_do_warning(struct assembler *as, struct word label)
{
    (void)label;
    struct site site = as_site_from(as, as->statement);
    const char *message = parse_message(as);
    if (message)
        as_warn(as, site, WARNING_USER, "%s", message);
}

void as_assert_at_link_time(struct assembler *as, struct value condition, const char *message,
                            struct site site)
{
    if (condition.kind == VALUE_INVALID)
        return;
    struct assertion assertion = {as_expr_of(as, condition), message, site.place};
    VEC_PUSH(as->arena, &as->assembly->object.assertions, assertion);
}

static void compare_orders(struct assembler *as, const struct check *check)
{
    struct value ours = as_resolve(as, check->value);
    struct value theirs = as_resolve(as, check->other);
    if (ours.kind == VALUE_INVALID)
        return;
    if (!as_is_constant(ours) || !as_is_constant(theirs))
        as_warn(as, check->site, WARNING_LOOKS_LIKE_MAXAM,
                "MAXAM, which works from left to right, would read this in another order");
    else if (((uint64_t)ours.number - (uint64_t)theirs.number) % AS_ADDRESSES)
        as_warn(as, check->site, WARNING_LOOKS_LIKE_MAXAM,
                "this is %" PRId64 ", but %d in MAXAM, which works from left to right", ours.number,
                (int)(theirs.number & 0xFFFF));
    else
        return;
    as_note(as, NOWHERE,
            "READ, WRITE or NOLIST suggests a MAXAM source: use --dialect maxam, or add brackets");
}

static void print_value(struct assembler *as, enum check_kind kind, struct value value)
{
    struct buffer *out = &as->assembly->printed;
    if (!as_is_constant(value))
        buffer_add_text(as->arena, out, "(not known before linking)");
    else if (kind == CHECK_DECIMAL || value.number < 0)
        buffer_format(as->arena, out, "%" PRId64, value.number);
    else
        buffer_format(as->arena, out, "&%04" PRIX64, (uint64_t)value.number);
}

static void finish_check(struct assembler *as, const struct check *check)
{
    struct value value = as_settle(as, check->value);
    switch (check->kind) {
    case CHECK_VALUE: break;
    case CHECK_ORDER: compare_orders(as, check); break;
    case CHECK_TEXT: buffer_add_text(as->arena, &as->assembly->printed, check->text); break;
    case CHECK_ASSERT:
        if (!as_is_constant(value))
            as_assert_at_link_time(as, value, check->text, check->site);
        else if (!value.number)
            as_error_at(as, check->site, "%s", check->text);
        break;
    default: print_value(as, check->kind, value);
    }
}

void as_finish_checks(struct assembler *as)
{
    for (size_t i = 0; i < as->pass.checks.count && !as->stopped; i++)
        finish_check(as, &as->pass.checks.items[i]);
}
