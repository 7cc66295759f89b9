#include "assembler/conditional.h"

#include "assembler/block.h"
#include "assembler/directives.h"
#include "assembler/emit.h"
#include "assembler/expression.h"
#include "assembler/head.h"
#include "assembler/macro.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/symbols.h"
#include "assembler/value.h"

struct condition {
    struct site site;
    bool taken; /* one of its branches has been */
    bool had_else;
    bool by_pass;        /* MAXAM takes one branch in each of its two passes */
    struct part *resume; /* set while the branch for MAXAM's first pass is assembled */
};

static struct condition *open_condition(struct assembler *as)
{
    VEC_PUSH(as->arena, &as->pass.conditions,
             (struct condition){
                 .site = as_site(as, as->statement, as_word_at(as, as->statement).length)});
    return VEC_LAST(&as->pass.conditions);
}

static void take_branch(struct assembler *as, struct condition *condition, bool holds)
{
    as->pass.skipping = !holds;
    condition->taken |= holds;
}

/* What MAXAM sees only in its first pass defines names, but leaves no bytes and takes no room. */
static void begin_first_pass(struct assembler *as, struct condition *condition)
{
    if (as->pass.first_pass_only)
        return;
    struct value address = as_address(as);
    condition->resume = as->pass.part;
    as->pass.first_pass_only = true;
    as_open_fixed_part(as, 0);
    as_set_phase(as, address);
}

static void end_first_pass(struct assembler *as, struct condition *condition)
{
    if (!condition->resume)
        return;
    as->pass.part = condition->resume;
    as->pass.first_pass_only = false;
    condition->resume = NULL;
}

static void open_by_pass(struct assembler *as, bool first)
{
    struct condition *condition = open_condition(as);
    condition->by_pass = true;
    condition->taken = !first;
    as->pass.skipping = !first && as->pass.first_pass_only;
    if (first)
        begin_first_pass(as, condition);
}

void as_do_if_first_pass(struct assembler *as, struct word label)
{
    (void)label;
    open_by_pass(as, true);
}

void as_do_if_second_pass(struct assembler *as, struct word label)
{
    (void)label;
    open_by_pass(as, false);
}

static bool parse_condition(struct assembler *as)
{
    const char *start = as_past_blanks(as, as->p);
    int64_t number = as_parse_needed_condition(as);
    if (!as_is_strict_maxam(as) || number < 0x8000)
        return number != 0;
    as_warn(as, as_site_from(as, start), WARNING_MAXAM_IF,
            "this is %d, and in MAXAM only a value above 0 is true", (int)number - 0x10000);
    return false;
}

static void open_if(struct assembler *as, bool wanted)
{
    char digit = as_peek(as);
    if (as_is_strict_maxam(as) && (digit == '1' || digit == '2') &&
        as_ends_statement(as, as->p + 1)) {
        if (digit == '1')
            as_warn(as, as_site(as, as->p, 1), WARNING_MAXAM_IF,
                    "in MAXAM this means the first pass, which gives no bytes, and not \"true\"");
        as->p++;
        open_by_pass(as, (digit == '1') == wanted);
        return;
    }
    bool holds = parse_condition(as) == wanted;
    take_branch(as, open_condition(as), holds);
}

void as_do_if(struct assembler *as, struct word label)
{
    (void)label;
    open_if(as, true);
}

void as_do_if_not(struct assembler *as, struct word label)
{
    (void)label;
    open_if(as, false);
}

static void open_if_defined(struct assembler *as, bool wanted)
{
    struct word name = as_expect_word(as, "a name");
    bool defined = name.length && (as_find_macro(as, name) || as_is_known(as, name));
    take_branch(as, open_condition(as), defined == wanted);
}

void as_do_if_defined(struct assembler *as, struct word label)
{
    (void)label;
    open_if_defined(as, true);
}

void as_do_if_undefined(struct assembler *as, struct word label)
{
    (void)label;
    open_if_defined(as, false);
}

static struct condition *innermost(struct assembler *as)
{
    if (as->pass.conditions.count > as->frame->conditions)
        return VEC_LAST(&as->pass.conditions);
    struct word word = as_word_at(as, as->statement);
    as_error_here(as, "'%.*s' has no IF", (int)word.length, word.text);
    return NULL;
}

/* The condition that a further branch belongs to. */
static struct condition *continued(struct assembler *as)
{
    struct condition *condition = innermost(as);
    if (condition && condition->had_else) {
        as_error_here(as, "this IF has had its ELSE");
        as_note(as, condition->site.place, "the IF is here");
    }
    if (condition)
        end_first_pass(as, condition);
    return condition;
}

void as_do_else_if(struct assembler *as, struct word label)
{
    (void)label;
    struct condition *condition = continued(as);
    if (condition)
        take_branch(as, condition, !condition->taken && parse_condition(as));
    if (condition && condition->taken && as->pass.skipping)
        as_skip_statement(as);
}

void as_do_else(struct assembler *as, struct word label)
{
    (void)label;
    if (as_is_strict_maxam(as) && !as->pass.conditions.count) {
        as_warn(as, as_site_from(as, as->statement), WARNING_MAXAM_IF,
                "this ELSE has no IF, and MAXAM ignores it");
        return;
    }
    struct condition *condition = continued(as);
    if (!condition)
        return;
    condition->had_else = true;
    if (condition->by_pass && condition->taken)
        begin_first_pass(as, condition);
    else
        take_branch(as, condition,
                    !condition->taken && !(condition->by_pass && as->pass.first_pass_only));
}

static void close_condition(struct assembler *as)
{
    end_first_pass(as, VEC_LAST(&as->pass.conditions));
    as->pass.conditions.count--;
}

void as_do_end_if(struct assembler *as, struct word label)
{
    (void)label;
    if (innermost(as))
        close_condition(as);
}

void as_skip_branch(struct assembler *as)
{
    size_t depth = 0;
    as->pass.skipping = false;
    while (as_next_statement(as) && as_spend(as, AS_STATEMENT_WORK)) {
        struct head head;
        as_read_head(as, &head);
        unsigned traits = as_traits(&head);
        if (!depth && traits & (TRAIT_ELSE | TRAIT_END_IF)) {
            as->p = head.word.text;
            return;
        }
        depth += (traits & TRAIT_IF) != 0;
        depth -= (traits & TRAIT_END_IF) != 0;
        if (head.kind != HEAD_NOTHING)
            as_skip_statement(as);
        /* Pasmo's ENDM closes any IF within, so those must not be counted. */
        struct block block;
        if (traits & TRAIT_BLOCK && as_is(as, DIALECT_PASMO) && as_is_reserved(as, head.keyword))
            as_scan_block(as, &block);
    }
}

void as_close_conditions(struct assembler *as)
{
    const struct frame *frame = as->frame;
    bool excused = frame->leaving || as->pass.ended || as->stopped ||
                   (frame->body && as_is(as, DIALECT_PASMO));
    while (as->pass.conditions.count > frame->conditions) {
        struct site site = VEC_LAST(&as->pass.conditions)->site;
        if (!excused && as_is_strict_maxam(as))
            as_warn(as, site, WARNING_MAXAM_IF, "this IF has no ENDIF, and lasts to the end");
        else if (!excused)
            as_error_at(as, site, "this IF has no ENDIF");
        close_condition(as);
    }
}
