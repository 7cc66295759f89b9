#include "assembler/macro.h"

#include <string.h>

#include "assembler/directives.h"
#include "assembler/emit.h"
#include "assembler/expression.h"
#include "assembler/keywords.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/statement.h"
#include "assembler/symbols.h"
#include "assembler/value.h"
#include "core/text.h"

enum { MOST_ROUNDS = 1000000 };

struct macro {
    const char *name;
    struct place place;
    struct mode mode;
    struct block block;
    word_vec parameters;
    word_vec defaults; /* one without text has none */
};

const struct macro *as_find_macro(const struct assembler *as, struct word name)
{
    if (!as->pass.macro_names.count)
        return NULL;
    const struct macro *macro = map_get(&as->pass.macros[true], name.text, name.length);
    return macro ? macro : map_get(&as->pass.macros[false], name.text, name.length);
}

bool as_macro_stands_alone(const struct macro *macro)
{
    return !macro->parameters.count || macro->defaults.items[0].text;
}

static struct word keep_word(struct assembler *as, struct word word)
{
    word.text = arena_copy(as->arena, word.text, word.length);
    return word;
}

/* Ends the opening statement and finds the body. False after an error in either. */
static bool read_block(struct assembler *as, struct block *block)
{
    struct site site = as_site(as, as->statement, as_word_at(as, as->statement).length);
    bool sound = as_end_statement(as);
    bool in_comment = as->in_comment;
    if (!as_scan_block(as, block)) {
        if (!as->stopped)
            as_error_at(as, site, "this is never closed: ENDM, ENDR or WEND is missing");
        return false;
    }
    as->in_comment = in_comment;
    as->failed = false;
    return as_end_statement(as) && sound;
}

static void parse_parameter(struct assembler *as, struct macro *macro)
{
    struct word name = as_expect_word(as, "a parameter's name");
    if (name.length && *as->p == '?')
        name = as_make_word(name.text, (size_t)(++as->p - name.text));
    for (size_t i = 0; i < macro->parameters.count && as_spend(as, 1); i++)
        if (macro->parameters.items[i].hash == name.hash && !as_is(as, DIALECT_PASMO) &&
            as_word_is(name, macro->parameters.items[i].text))
            as_error(as, name.text, name.length, "there is already a parameter of this name");
    VEC_PUSH(as->arena, &macro->parameters, keep_word(as, name));
    struct word fallback =
        as_accept(as, '=') ? keep_word(as, as_take_argument(as)) : (struct word){0};
    VEC_PUSH(as->arena, &macro->defaults, fallback);
}

static void check_macro_name(struct assembler *as, struct word name)
{
    const struct keyword *keyword = as_keyword(as, name);
    const struct macro *old = as_find_macro(as, name);
    if (keyword && as_is_reserved(as, keyword) &&
        (keyword->is_mnemonic || (keyword->directive && keyword->directive->traits & TRAIT_FIRM))) {
        as_error(as, name.text, name.length, "'%.*s' is reserved, so it cannot name a macro",
                 (int)name.length, name.text);
    } else if (old && !as_is(as, DIALECT_PASMO)) {
        as_error(as, name.text, name.length, "the macro '%s' is already defined", old->name);
        as_note(as, old->place, "it was first defined here");
    }
}

/* name MACRO parameters | MACRO name [","] parameters */
void as_do_macro(struct assembler *as, struct word label)
{
    struct macro *macro = ARENA_NEW(as->arena, struct macro);
    struct word name = label.length ? label : as_expect_word(as, "the macro's name");
    if (!label.length)
        as_accept(as, ',');
    check_macro_name(as, name);
    macro->name = keep_word(as, name).text;
    macro->place = as_place(as, name.text, name.length);
    macro->mode = as->mode;
    if (!as_ends_statement(as, as->p)) {
        do
            parse_parameter(as, macro);
        while (!as->failed && as_accept(as, ','));
    }
    if (!read_block(as, &macro->block))
        return;
    as_keep_block(as, &macro->block);
    struct map *macros = &as->pass.macros[as_is(as, DIALECT_PASMO)];
    *map_put(as->arena, macros, macro->name, name.length) = macro;
    VEC_PUSH(as->arena, &as->pass.macro_names, macro->name);
    if (as->options->uses)
        VEC_PUSH(as->arena, &as->assembly->macros, (struct asm_use){macro->name, macro->place});
}

static struct workspace *workspace_at(struct assembler *as, unsigned depth)
{
    if (!as->workspaces)
        as->workspaces = ARENA_ARRAY(as->arena, struct workspace, AS_MOST_NESTING + 1);
    return &as->workspaces[depth];
}

bool as_run_body(struct assembler *as, struct body *body, const struct origin *origin,
                 struct mode mode)
{
    if (!as_may_nest(as))
        return false;
    struct mode outer = as->mode;
    size_t shadows = as->pass.shadows.count;
    body->number = ++as->pass.expansions;
    as_set_mode(as, mode);
    struct frame frame = {.text = as_substitute(as, body, workspace_at(as, as->depth)),
                          .body = body,
                          .origin = origin};
    as_set_mode(as, outer);
    bool finished = as_run(as, &frame, mode);
    as_drop_shadows(as, shadows);
    return finished;
}

/* Fills in the defaults. The other dialects let arguments be missing or left over. */
static bool complete_arguments(struct assembler *as, const struct macro *macro, word_vec *arguments)
{
    size_t given = arguments->count;
    size_t count = macro->parameters.count;
    bool strict = macro->mode.dialect == DIALECT_NATIVE;
    if (strict && given > count)
        as_error_here(as, "'%s' takes %zu argument%s, not %zu", macro->name, count,
                      text_plural(count), given);
    for (size_t i = 0; i < count && !as->failed; i++) {
        struct word fallback = macro->defaults.items[i];
        if (i >= given && strict && !fallback.text)
            as_error_here(as, "'%s' needs an argument for '%s'", macro->name,
                          macro->parameters.items[i].text);
        if (i >= given)
            VEC_PUSH(as->arena, arguments, fallback);
        else if (!arguments->items[i].length)
            arguments->items[i] = fallback;
    }
    if (as->failed)
        as_note(as, macro->place, "it is defined here");
    return !as->failed;
}

void as_call_macro(struct assembler *as, const struct macro *macro)
{
    const struct origin *origin = as_add_origin(as, ORIGIN_MACRO, macro->name);
    if (as->options->uses)
        VEC_PUSH(as->arena, &as->assembly->uses, (struct asm_use){macro->name, origin->place});
    word_vec *arguments = &workspace_at(as, as->depth)->arguments;
    as_take_arguments(as, arguments);
    if (arguments->count == 1 && as_word_is(arguments->items[0], "(void)") &&
        as_macro_stands_alone(macro))
        arguments->count = 0;
    if (as->failed || !complete_arguments(as, macro, arguments))
        return;
    struct body body = {.block = macro->block,
                        .parameters = macro->parameters.items,
                        .parameter_count = macro->parameters.count,
                        .arguments = arguments->items,
                        .argument_count = arguments->count,
                        .is_macro = true};
    as_spend(as, body.parameter_count);
    as_run_body(as, &body, origin, macro->mode);
}

/* REPT count ["," counter ["," first ["," step]]] */
void as_do_repeat(struct assembler *as, struct word label)
{
    (void)label;
    const struct origin *origin = as_add_origin(as, ORIGIN_REPEAT, "repeat");
    int64_t count = 0;
    int64_t next = 0;
    int64_t step = 1;
    size_t shadows = as->pass.shadows.count;
    as_parse_needed(as, "a repeat count", 0, MOST_ROUNDS, &count);
    struct word name =
        as_accept(as, ',') ? as_expect_word(as, "the counter's name") : (struct word){0};
    if (name.length && as_accept(as, ','))
        as_parse_needed(as, "the counter's first value", INT32_MIN, INT32_MAX, &next);
    else if (as_word_is(as_word_at(as, as->statement), "repeat"))
        next = 1; /* as in rasm, whose spelling this is */
    if (name.length && as_accept(as, ','))
        as_parse_needed(as, "the counter's step", INT32_MIN, INT32_MAX, &step);
    uint32_t counter = name.length ? as_shadow(as, name) : 0;
    if (counter)
        as_define(as, counter, name, ENTRY_VARIABLE, as_constant(next));

    struct body body = {0};
    bool going = read_block(as, &body.block);
    const struct passage *text = &body.block.text;
    if (going && memchr(text->start, '{', (size_t)(text->end - text->start)))
        body.counter = name;
    for (; going && count > 0; count--, next += step) {
        body.count = next;
        if (counter)
            as->symbols.items[counter].value = as_constant(next);
        going = as_run_body(as, &body, origin, as->mode);
    }
    as_drop_shadows(as, shadows);
}

/* Reads the condition of a WHILE again, and comes back. */
static bool holds_again(struct assembler *as, const struct passage *body, const char *condition)
{
    struct frame *frame = as->frame;
    struct frame behind = *frame;
    const char *resume = as->p;
    frame->line = body->line;
    frame->line_start = body->line_start;
    as->p = condition;
    as->here = as_address(as);
    as_spend(as, (size_t)(body->start - condition));
    bool again = as_parse_needed_condition(as) != 0;
    frame->line = behind.line;
    frame->line_start = behind.line_start;
    as->p = resume;
    return again;
}

void as_do_while(struct assembler *as, struct word label)
{
    (void)label;
    const struct origin *origin = as_add_origin(as, ORIGIN_REPEAT, "repeat");
    const char *condition = as->p;
    struct site site = as_site_from(as, as->statement);
    bool going = as_parse_needed_condition(as) != 0;
    struct body body = {0};
    going &= read_block(as, &body.block);
    struct passage text = body.block.text;
    for (unsigned round = 1; going; round++) {
        going = as_run_body(as, &body, origin, as->mode) && holds_again(as, &text, condition);
        if (going && round == MOST_ROUNDS) {
            as_stop(as, site, "the condition still holds after %d rounds", MOST_ROUNDS);
            return;
        }
    }
}

/* The list can stand between < and > as a whole. */
static void take_list(struct assembler *as, word_vec *arguments)
{
    const char *start = as_past_blanks(as, as->p);
    as_take_arguments(as, arguments);
    if (arguments->count != 1 || arguments->items[0].text == start)
        return;
    as->p = start + 1;
    as_take_arguments(as, arguments);
    VEC_LAST(arguments)->length -= VEC_LAST(arguments)->length > 0;
}

void as_do_each(struct assembler *as, struct word label)
{
    (void)label;
    const struct origin *origin = as_add_origin(as, ORIGIN_REPEAT, "repeat");
    struct word parameter = as_expect_word(as, "a parameter's name");
    word_vec arguments = {0};
    if (as_expect(as, ','))
        take_list(as, &arguments);
    struct body body = {.parameters = &parameter, .parameter_count = 1, .argument_count = 1};
    bool going = read_block(as, &body.block);
    for (size_t i = 0; going && i < arguments.count; i++) {
        body.arguments = &arguments.items[i];
        going = as_run_body(as, &body, origin, as->mode);
    }
}

void as_do_exit(struct assembler *as, struct word label)
{
    (void)label;
    if (as->frame->body)
        as->frame->leaving = true;
    else
        as_error_here(as, "EXITM is outside any macro or repeat");
}

static const char *start_of_line(const struct passage *text, uint32_t line)
{
    const char *p = text->start;
    for (uint32_t at = text->line; at < line && p < text->end; p++)
        at += *p == '\n';
    return p;
}

static const char *end_of_line(const struct passage *text, const char *p)
{
    const char *end = p < text->end ? memchr(p, '\n', (size_t)(text->end - p)) : NULL;
    return end ? end : text->end;
}

/* Expands the macro again, and the repeats within it that are under way. Each goes on behind the
 * line that it had reached, which serves because pasmo has one statement to a line. */
static void expand_again(struct assembler *as, struct frame *frame)
{
    struct body *body = frame->body;
    if (!body->is_macro) {
        expand_again(as, frame->parent);
        const struct passage *outer = &frame->parent->text;
        struct passage *text = &body->block.text;
        text->line_start = start_of_line(outer, text->line);
        text->start = end_of_line(outer, text->line_start);
        text->end = start_of_line(outer, text->last_line);
        text->end = text->end < text->start ? text->start : text->end;
        text->rewrite = outer->rewrite;
        body->block.inner_macros.count = body->block.locals.count = 0;
    }
    /* Arguments may point into the old text, so it is left as it is. */
    frame->text = as_substitute(as, body, ARENA_NEW(as->arena, struct workspace));
    frame->line_start = start_of_line(&frame->text, frame->line);
    frame->resume = end_of_line(&frame->text, frame->line_start);
    as_spend(as, (size_t)(frame->text.end - frame->text.start));
}

void as_do_shift(struct assembler *as, struct word label)
{
    (void)label;
    struct frame *frame = as->frame;
    while (frame->body && !frame->body->is_macro && frame->origin->kind == ORIGIN_REPEAT)
        frame = frame->parent;
    if (!frame->body || !frame->body->is_macro || !as_is(as, DIALECT_PASMO)) {
        as_error_here(as, ".SHIFT works only within a macro in pasmo's dialect");
        return;
    }
    if (frame->body->argument_count) {
        frame->body->arguments++;
        frame->body->argument_count--;
    }
    expand_again(as, as->frame);
    as->p = as->statement = as->frame->resume;
}
