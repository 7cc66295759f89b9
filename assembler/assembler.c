/* The passes. state.h explains how they work. */
#include "assembler/assembler.h"

#include <string.h>

#include "assembler/checks.h"
#include "assembler/directives.h"
#include "assembler/emit.h"
#include "assembler/export.h"
#include "assembler/expression.h"
#include "assembler/include.h"
#include "assembler/keywords.h"
#include "assembler/listing.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/statement.h"
#include "assembler/structure.h"
#include "assembler/substitute.h"
#include "assembler/symbols.h"
#include "assembler/unknown.h"
#include "assembler/value.h"

/* Sizes the symbol table, so that it seldom has to grow. */
enum { BYTES_FOR_A_SYMBOL = 48 };

static struct assembler *create(struct context *cx, const struct asm_options *options,
                                struct assembly *assembly, size_t source_size)
{
    struct assembler *as = ARENA_NEW(&cx->arena, struct assembler);
    as->cx = cx;
    as->arena = &cx->arena;
    as->options = options;
    as->assembly = assembly;
    as->memory_before = cx->arena.total;
    as_scan_init(as);
    as_keywords_init(as);
    as_symbols_init(as, source_size / BYTES_FOR_A_SYMBOL);
    VEC_PUSH(as->arena, &as->terms, (struct term){0});
    return as;
}

static void define_from_outside(struct assembler *as, const struct asm_define *define)
{
    uint32_t symbol = as_intern(as, as_make_word(define->name, strlen(define->name)));
    struct entry *entry = &as->symbols.items[symbol];
    entry->kind = ENTRY_CONSTANT;
    entry->value = as_constant(define->value);
    entry->pass = (uint8_t)as->pass_number;
}

static void begin_pass(struct assembler *as, struct frame *frame, struct mode mode)
{
    struct pass old = as->pass;
    as->earlier_parts.items = old.parts.items;
    as->earlier_parts.count = old.parts.count;
    as->pass = (struct pass){.module = "",
                             .macros[false].ignore_case = true,
                             .structures.ignore_case = true,
                             .sections.ignore_case = true,
                             .fixups = {old.fixups.items, 0, old.fixups.capacity}};
    as->pass_number++;
    as->epoch++;
    as->final = as->unsettled = false;
    *as->assembly = (struct assembly){.object.name = frame->text.source->name,
                                      .object.exact_case = mode.dialect == DIALECT_PASMO};
    as->frame = NULL;
    as_set_mode(as, mode);
    as_enter(as, frame);
    as_open_first_part(as);
    for (size_t i = 0; i < as->options->defines.count; i++)
        define_from_outside(as, &as->options->defines.items[i]);
}

static void report_open_scopes(struct assembler *as)
{
    const struct pass *pass = &as->pass;
    if (pass->structure)
        as_error_at(as, pass->structure->site, "this STRUCT has no ENDSTRUCT");
    if (pass->modules.count)
        as_error_at(as, VEC_LAST(&pass->modules)->site, "this MODULE has no ENDMODULE");
    if (pass->procedures.count)
        as_error_at(as, VEC_LAST(&pass->procedures)->site, "this PROC has no ENDP");
}

/* Leaves each symbol with a value that no longer depends on the terms of this pass. */
static void settle_symbols(struct assembler *as)
{
    for (uint32_t i = 1; i < as->symbols.count && !as->stopped; i++) {
        struct value value = as->symbols.items[i].value;
        if (as_is_defined(as, i) && value.kind >= VALUE_TERM)
            as->symbols.items[i].value = as_settle(as, value);
    }
}

static void end_pass(struct assembler *as)
{
    as->frame = NULL;
    as_close_label(as);
    as_drop_shadows(as, 0);
    if (as->stopped)
        return;
    as_number_sections(as);
    report_open_scopes(as);
    as_check_guesses(as);
    if (!as->unsettled) {
        as_finish_fixups(as);
        as_finish_checks(as);
    }
    settle_symbols(as);
    if (as->unsettled && as->pass_number == AS_MOST_PASSES) {
        as_stop(as, as->unsettled_site, "this value has not settled after %d passes",
                AS_MOST_PASSES);
        as_note(as, NOWHERE, "it depends on a label that it moves, or on a name that it defines");
    }
}

bool asm_assemble(struct context *cx, const struct asm_options *options,
                  const struct source *source, struct assembly *assembly)
{
    size_t errors = cx->diag.errors;
    struct assembler *as = create(cx, options, assembly, source->size);
    struct mode mode = as_mode_of(options->dialect);
    if (options->dialect == DIALECT_BY_NAME)
        mode = as_mode_for_file(source->name, mode);
    do {
        struct frame frame = {.text = as_passage_of(source)};
        begin_pass(as, &frame, mode);
        as_run_statements(as);
        end_pass(as);
    } while (as->unsettled && !as->stopped);

    if (!as->stopped) {
        as_check_lone_labels(as);
        as_flatten(as);
        if (options->listing)
            as_write_listing(as);
        as_export(as);
    }
    as_report_findings(as);
    return cx->diag.errors == errors;
}

bool asm_evaluate(struct context *cx, const struct asm_options *options, struct place place,
                  int64_t *value)
{
    size_t errors = cx->diag.errors;
    size_t length = 0;
    const char *line = source_line(place.source, place.line, &length);
    size_t offset = place.column ? place.column - 1U : 0;
    if (!line || offset + place.width > length)
        return diag_error(cx, place, "expected a value");

    struct asm_options closed = *options;
    closed.relocatable = closed.listing = false;
    struct assembly assembly;
    struct assembler *as = create(cx, &closed, &assembly, 0);
    const char *text = arena_copy(&cx->arena, line + offset, place.width);
    struct rewrite rewrite = {.base = text, .original = line + offset};
    struct frame frame = {
        .text = {text, text + place.width, text, place.line, place.line, place.source, &rewrite}};
    begin_pass(as, &frame, as_mode_of(DIALECT_NATIVE));
    struct value result = as_parse_expression(as);
    if (as_peek(as))
        as_error(as, as->p, strlen(as->p), "expected an operator or the end of the value");
    as->final = true;
    *value = as_settle(as, result).number;
    as_report_findings(as);
    return cx->diag.errors == errors;
}
