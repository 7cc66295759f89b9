/* The directives that define names and their scopes. */
#include <string.h>

#include "assembler/checks.h"
#include "assembler/cuts.h"
#include "assembler/directives.h"
#include "assembler/emit.h"
#include "assembler/expression.h"
#include "assembler/keywords.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/statement.h"
#include "assembler/structure.h"
#include "assembler/symbols.h"
#include "assembler/value.h"

static bool is_named(struct assembler *as, struct word label)
{
    if (!label.length || as_has_class(as, label.text[0], CLASS_DIGIT))
        as_error_here(as, "this needs a name before it, on the same line");
    return !as->failed;
}

static struct value parse_definition(struct assembler *as)
{
    const char *start = as_past_blanks(as, as->p);
    struct value value = as_parse_expression(as);
    /* As in `table_end equ $`. */
    if (value.kind == VALUE_FLOATING && value.part == as->here.part &&
        value.index == as->here.index)
        as_note_event(as, EVENT_MARK);
    return as_wraps(as->mode.dialect) ? as_apply(as, TERM_WRAP, value, as_constant(0), start)
                                      : value;
}

void as_do_equ(struct assembler *as, struct word label)
{
    if (!is_named(as, label))
        return;
    struct value value = parse_definition(as);
    uint32_t symbol = as->pass.structure ? as_member(as, as->pass.structure->symbol, label)
                                         : as_symbol_to_define(as, label);
    as_define(as, symbol, label, ENTRY_CONSTANT, value);
}

static void set(struct assembler *as, struct word label, struct value value)
{
    uint32_t symbol = as_visible_symbol(as, label);
    /* MAXAM's second pass sets it again. */
    if (symbol && as->pass.first_pass_only)
        return;
    if (!symbol || as->symbols.items[symbol].kind != ENTRY_VARIABLE)
        symbol = as_symbol_to_define(as, label);
    as_define(as, symbol, label, ENTRY_VARIABLE, value);
}

void as_do_set(struct assembler *as, struct word label)
{
    if (is_named(as, label))
        set(as, label, parse_definition(as));
}

/* name ("=" | "+=" | "-=" | SET) value, with the cursor behind the name. */
void as_do_assign(struct assembler *as, struct word label)
{
    const char *sign = as->p;
    if (as_accept(as, '=') || as_accept_word(as, "set")) {
        as_do_set(as, label);
    } else if (is_named(as, label)) {
        as->p += 2;
        struct value old = as_refer(as, label, EXPR_SYMBOL);
        enum expr_op operation = *sign == '+' ? EXPR_ADD : EXPR_SUBTRACT;
        set(as, label, as_apply(as, operation, old, as_parse_expression(as), sign));
    }
}

/* Elsewhere DEFINE stands for text, which is the same as a value only if it has no operator. */
void as_do_define(struct assembler *as, struct word label)
{
    label = as_expect_word(as, "a name");
    if (!label.length)
        return;
    struct value value = as_ends_statement(as, as->p) ? as_constant(1) : as_parse_operand(as);
    as_define(as, as_symbol_to_define(as, label), label, ENTRY_CONSTANT, value);
    if (!as_ends_statement(as, as->p))
        as_error_here(
            as, "DEFINE gives a name to one value, not to text: add brackets, or use a macro");
}

void as_do_let(struct assembler *as, struct word label)
{
    label = as_expect_word(as, "a name");
    if (label.length && as_expect(as, '='))
        as_do_set(as, label);
}

void as_do_module(struct assembler *as, struct word label)
{
    enum { MOST_LEVELS = 32 };
    if (as_accept_word(as, "off") || as_ends_statement(as, as->p)) {
        as_do_end_module(as, label);
        return;
    }
    struct word name = as_expect_word(as, "the module's name");
    struct scope scope = {as_site_from(as, as->statement), as->pass.module, 0};
    const char *full =
        arena_format(as->arena, "%s%.*s.", scope.module, (int)name.length, name.text);
    size_t levels = 0;
    for (const char *p = full; *p; p++)
        levels += *p == '.';
    if (levels > MOST_LEVELS || strlen(full) > AS_LONGEST_NAME)
        as_stop(as, scope.site, "modules are nested more than %d deep, or their name is too long",
                MOST_LEVELS);
    VEC_PUSH(as->arena, &as->pass.modules, scope);
    as->pass.module = name.length ? full : scope.module;
    as->pass.parent = name.length ? as_intern(as, as_make_word(full, strlen(full) - 1)) : 0;
}

void as_do_end_module(struct assembler *as, struct word label)
{
    (void)label;
    if (!as->pass.modules.count) {
        as_error_here(as, "there is no MODULE to close");
        return;
    }
    as->p = as_word_end(as_word_at(as, as_past_blanks(as, as->p))); /* its name may come again */
    as->pass.module = as->pass.modules.items[--as->pass.modules.count].module;
    as->pass.parent = 0;
}

struct enumeration {
    uint32_t owner; /* 0 if it has no name */
    struct value next;
    struct value step;
};

/* name [("=" | EQU) value] */
static void parse_enumerator(struct assembler *as, struct enumeration *enumeration)
{
    struct word name = as_expect_word(as, "a name or ENDENUM");
    if (!name.length)
        return;
    if (as_accept(as, '=') || as_accept_word(as, "equ"))
        enumeration->next = as_parse_expression(as);
    uint32_t symbol = enumeration->owner ? as_member(as, enumeration->owner, name)
                                         : as_symbol_to_define(as, name);
    as_define(as, symbol, name, ENTRY_CONSTANT, enumeration->next);
    enumeration->next = as_apply(as, EXPR_ADD, enumeration->next, enumeration->step, name.text);
}

static bool accept_end_of_enum(struct assembler *as)
{
    return as_accept_word(as, "endenum") || as_accept_word(as, ".endenum") ||
           as_accept_word(as, "ende") || as_accept_word(as, "mend");
}

/* [name] ENUM [first ["," step]] | ENUM name ["," first ["," step]] */
void as_do_enum(struct assembler *as, struct word label)
{
    struct site site = as_site_from(as, as->statement);
    struct enumeration enumeration = {0, as_constant(0), as_constant(1)};
    struct word name = as_word_at(as, as_past_blanks(as, as->p));
    if (!label.length && name.length && as_ends_operand(as, as_word_end(name))) {
        label = name;
        as->p = as_word_end(name);
    }
    if (label.length)
        enumeration.owner = as_symbol_to_define(as, label);
    as_accept(as, ',');
    if (!as_ends_statement(as, as->p))
        enumeration.next = as_parse_expression(as);
    if (as_accept(as, ','))
        enumeration.step = as_parse_expression(as);
    for (as_end_statement(as); as_next_statement(as); as_end_statement(as)) {
        as->failed = false;
        as->statement = as->p;
        if (!as_spend(as, AS_STATEMENT_WORK) || accept_end_of_enum(as))
            return;
        do
            parse_enumerator(as, &enumeration);
        while (!as->failed && as_accept(as, ',') && !as_ends_statement(as, as->p));
    }
    as_error_at(as, site, "this ENUM has no ENDENUM");
}

static void for_each_name(struct assembler *as, void (*visit)(struct assembler *, struct word))
{
    do {
        struct word name = as_expect_word(as, "a name");
        if (name.length && visit)
            visit(as, name);
    } while (!as->failed && as_accept(as, ','));
}

static void hide(struct assembler *as, struct word name)
{
    uint32_t symbol = as_symbol_to_define(as, name);
    as->symbols.items[symbol].local = true;
    struct value value =
        as_add_term(as, (struct term){.operation = EXPR_SYMBOL,
                                      .symbol = symbol,
                                      .local = true,
                                      .site = as_site(as, name.text, name.length)});
    as_add_check(as, (struct check){.kind = CHECK_VALUE, .value = value});
}

void as_do_private(struct assembler *as, struct word label)
{
    (void)label;
    for_each_name(as, hide);
}

void as_do_public(struct assembler *as, struct word label)
{
    (void)label;
    for_each_name(as, NULL);
}

static void make_local(struct assembler *as, struct word name)
{
    size_t first = as->frame->body ? as->frame->shadows : 0;
    if (as->pass.procedures.count && VEC_LAST(&as->pass.procedures)->shadows > first)
        first = VEC_LAST(&as->pass.procedures)->shadows;
    if (!as_is_shadowed(as, name, first))
        as_shadow(as, name);
}

void as_do_local(struct assembler *as, struct word label)
{
    (void)label;
    if (!as->frame->body && !as->pass.procedures.count)
        as_error_here(as, "LOCAL is outside any PROC, macro or repeat");
    else
        for_each_name(as, make_local);
}

void as_do_proc(struct assembler *as, struct word label)
{
    (void)label;
    VEC_PUSH(as->arena, &as->pass.procedures,
             (struct scope){as_site_from(as, as->statement), NULL, as->pass.shadows.count});
}

void as_do_end_proc(struct assembler *as, struct word label)
{
    (void)label;
    if (as->pass.procedures.count)
        as_drop_shadows(as, as->pass.procedures.items[--as->pass.procedures.count].shadows);
    else
        as_error_here(as, "there is no PROC to close");
}
