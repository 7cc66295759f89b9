#include "assembler/statement.h"

#include "assembler/conditional.h"
#include "assembler/directives.h"
#include "assembler/emit.h"
#include "assembler/head.h"
#include "assembler/host_call.h"
#include "assembler/instruction.h"
#include "assembler/listing.h"
#include "assembler/macro.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/structure.h"
#include "assembler/symbols.h"
#include "assembler/unknown.h"

struct mode as_mode_of(enum dialect dialect)
{
    if (dialect == DIALECT_WINAPE)
        return (struct mode){DIALECT_MAXAM, true};
    return (struct mode){dialect == DIALECT_BY_NAME ? DIALECT_NATIVE : dialect, false};
}

struct passage as_passage_of(const struct source *source)
{
    return (struct passage){.start = source->text,
                            .end = source->text + source->size,
                            .line_start = source->text,
                            .line = 1,
                            .source = source};
}

const struct origin *as_add_origin(struct assembler *as, enum origin_kind kind, const char *name)
{
    struct origin *origin = ARENA_NEW(as->arena, struct origin);
    as->work += 2 * (size_t)AS_STATEMENT_WORK;
    *origin = (struct origin){as->frame->origin, kind, name, as_site_from(as, as->statement).place};
    return origin;
}

void as_note_maxam_habit(struct assembler *as)
{
    if (!as_is(as, DIALECT_NATIVE) || as->looks_like_maxam)
        return;
    as->looks_like_maxam = true;
    as->unsettled |= as->pass.reordered;
}

static uint32_t define_label(struct assembler *as, const struct head *head)
{
    struct word label = head->label;
    if (as->pass.structure)
        return as_define_field(as, label);
    uint32_t symbol = as_define_label(as, label);
    if (symbol)
        as_note_label(as, head, symbol);
    return symbol;
}

static void run_directive(struct assembler *as, const struct head *head)
{
    const struct directive *directive = head->keyword->directive;
    if (as->pass.structure && directive->traits & TRAIT_LAYOUT)
        as_error_here(as, "a structure holds only data");
    else
        directive->handle(as, head->label);
}

bool as_end_statement(struct assembler *as)
{
    if (as->p < as->frame->text.end && !as_ends_statement(as, as->p)) {
        as_expected(as, "the end of the statement");
        as_skip_statement(as);
    }
    return !as->failed;
}

static void run_head(struct assembler *as, const struct head *head)
{
    bool named = head->kind == HEAD_ASSIGNMENT || as_traits(head) & TRAIT_NAMED;
    uint32_t symbol = 0;
    if (head->label.length && !named && head->kind != HEAD_UNKNOWN)
        symbol = define_label(as, head);
    as->here = as_address(as);
    switch (head->kind) {
    case HEAD_NOTHING: return;
    case HEAD_UNKNOWN:
        /* If the first word was a label after all, its uses should not be errors too. */
        if (!as_report_unknown(as, head) && !as_visible_symbol(as, head->label))
            define_label(as, head);
        break;
    case HEAD_INSTRUCTION:
        if (*as->p == ':')
            as_check_lookalike(as, head);
        as_instruction(as, head->keyword->mnemonic);
        break;
    case HEAD_DIRECTIVE: run_directive(as, head); break;
    case HEAD_ASSIGNMENT: as_do_assign(as, head->label); break;
    case HEAD_MACRO: as_call_macro(as, head->macro); break;
    case HEAD_STRUCTURE: as_place_structure(as, head->structure, symbol, head->label); break;
    case HEAD_HOST: as_call_host(as, head->host); break;
    }
    as_end_statement(as);
}

static void run_any_statement(struct assembler *as, struct word first)
{
    const char *start = as->p;
    bool in_comment = as->in_comment;
    struct head head;
    as_expect_symbol(as, first);
    as_read_head_from(as, first, &head);
    as->statement = head.word.length ? head.word.text : start;
    struct site site = in_comment ? as_site_from(as, as->statement) : (struct site){0};
    run_head(as, &head);
    if (in_comment && !as->failed && head.kind != HEAD_NOTHING) {
        as_warn(as, site, WARNING_COMMENT_COLON,
                "this is assembled, because a colon ends a comment in MAXAM");
        as_note(as, NOWHERE, "a comment that starts with ;; runs to the end of its line");
    }
    if (as->failed && in_comment) /* the rest is prose, and one error says so */
        while (*as->p && *as->p != '\n')
            as->p++;
}

static void run_statement(struct assembler *as)
{
    as->failed = false;
    as->pass.order++;
    struct word first = as_word_at(as, as->p);
    const struct keyword *keyword = as_sure_mnemonic(as, first);
    if (!keyword || as->in_comment) {
        run_any_statement(as, first);
        return;
    }
    as->statement = first.text;
    as->p = as_word_end(first);
    as->here = as_address(as);
    as_instruction(as, keyword->mnemonic);
    if (*as->p != '\n')
        as_end_statement(as);
}

void as_run_statements(struct assembler *as)
{
    struct frame *frame = as->frame;
    as_spend(as, (size_t)(frame->text.end - frame->text.start) + AS_STATEMENT_WORK);
    while (!frame->leaving && !as->pass.ended && as_next_statement(as) &&
           as_spend(as, AS_STATEMENT_WORK)) {
        run_statement(as);
        if (as->pass.skipping)
            as_skip_branch(as);
    }
    as_close_conditions(as);
}

bool as_may_nest(struct assembler *as)
{
    if (as->depth >= AS_MOST_NESTING)
        as_stop(as, as_site_from(as, as->statement),
                "includes, macros and repeats are nested more than %d deep", AS_MOST_NESTING);
    return !as->stopped && !as->pass.ended;
}

void as_enter(struct assembler *as, struct frame *frame)
{
    frame->parent = as->frame;
    frame->line = frame->text.line;
    frame->line_start = frame->text.line_start;
    frame->conditions = as->pass.conditions.count;
    frame->shadows = as->pass.shadows.count;
    as->frame = frame;
    as->p = as->statement = frame->text.start;
    as->in_comment = false;
    if (as->options->listing && (!frame->body || !as_ends_statement(as, as->p)))
        as_list_line(as);
}

bool as_run(struct assembler *as, struct frame *frame, struct mode mode)
{
    struct frame *parent = as->frame;
    struct mode outer = as->mode;
    const char *statement = as->statement;
    bool in_comment = as->in_comment;
    bool failed = as->failed;
    enum origin_kind kind = frame->origin->kind;
    frame->call = parent->call;
    if (!frame->call.source && (kind == ORIGIN_MACRO || kind == ORIGIN_HOST))
        frame->call = frame->origin->place;

    parent->resume = as->p;
    as->depth++;
    as_set_mode(as, mode);
    as_enter(as, frame);
    as_run_statements(as);
    as_set_mode(as, outer);
    as->depth--;
    as->frame = parent;
    as->p = parent->resume;
    as->statement = statement;
    as->in_comment = in_comment;
    as->failed = failed;
    return !frame->leaving && !as->pass.ended && !as->stopped;
}
