#include "assembler/host_call.h"

#include <string.h>

#include "assembler/data.h"
#include "assembler/head.h"
#include "assembler/include.h"
#include "assembler/macro.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/statement.h"
#include "assembler/symbols.h"

struct asm_call {
    struct assembler *as;
    const struct origin *origin;
    word_vec arguments;
};

size_t asm_call_count(const struct asm_call *call)
{
    return call->arguments.count;
}

struct asm_argument asm_call_argument(const struct asm_call *call, size_t index)
{
    struct word word = call->arguments.items[index];
    return (struct asm_argument){arena_copy(call->as->arena, word.text, word.length),
                                 as_place(call->as, word.text, word.length)};
}

struct place asm_call_place(const struct asm_call *call)
{
    return call->origin->place;
}

bool asm_call_defines(struct asm_call *call, const char *name)
{
    return *name && as_defines_anywhere(call->as, as_make_word(name, strlen(name)));
}

bool asm_call_read_file(struct asm_call *call, size_t index, struct bytes *contents)
{
    struct assembler *as = call->as;
    const char *resume = as->p;
    as->p = call->arguments.items[index].text;
    bool read = as_read_binary(as, contents);
    as->p = resume;
    return read;
}

/* The names that start a statement and begin with @@. */
static void find_fresh_labels(struct assembler *as, struct block *block)
{
    bool at_start = true;
    for (const char *p = block->text.start; *p; p++) {
        struct word word = at_start ? as_word_at(as, p) : (struct word){0};
        if (word.length > 2 && p[0] == '@' && p[1] == '@')
            VEC_PUSH(as->arena, &block->locals, word);
        if (!as_has_class(as, *p, CLASS_BLANK))
            at_start = *p == '\n' || *p == ':';
    }
}

void asm_call_expand(struct asm_call *call, const char *format, ...)
{
    struct assembler *as = call->as;
    va_list args;
    va_start(args, format);
    const char *text = arena_vformat(as->arena, format, args);
    va_end(args);
    struct rewrite *rewrite = ARENA_NEW(as->arena, struct rewrite);
    rewrite->pinned = call->origin->place;
    struct body body = {.block.text = {.start = text,
                                       .end = text + strlen(text),
                                       .line_start = text,
                                       .line = as->frame->line,
                                       .source = as->frame->text.source,
                                       .rewrite = rewrite}};
    find_fresh_labels(as, &body.block);

    as_run_body(as, &body, call->origin, as->mode);
}

void asm_call_emit(struct asm_call *call, struct bytes bytes)
{
    as_emit_bytes(call->as, bytes);
}

void asm_call_error(struct asm_call *call, struct place place, const char *format, ...)
{
    struct assembler *as = call->as;
    struct site site = as_site(as, as->statement, 0);
    site.place = place;
    va_list args;
    va_start(args, format);
    as_error_at(as, site, "%s", arena_vformat(as->arena, format, args));
    va_end(args);
}

void asm_call_report(struct asm_call *call, const struct diagnostic *diagnostic)
{
    struct site site = as_site(call->as, call->as->statement, 0);
    site.place = diagnostic->place;
    if (diagnostic->attached)
        as_note(call->as, site.place, "%s", diagnostic->message);
    else
        as_report(call->as, site, diagnostic->severity, diagnostic->name, "%s",
                  diagnostic->message);
}

/* Passes the lines up to the closing word, and records where they are. */
static void skip_host_block(struct assembler *as, const struct asm_directive *directive)
{
    struct site site = as_site_from(as, as->statement);
    if (as->frame->body)
        as_error_here(as, "%s cannot be part of a macro or a repeat", directive->name);
    as_skip_statement(as);
    while (as_next_statement(as)) {
        if (as_accept_word(as, directive->ends_with)) {
            size_t length = strlen(as->pass.module);
            const char *module = arena_copy(as->arena, as->pass.module, length - (length > 0));
            VEC_PUSH(as->arena, &as->assembly->blocks,
                     (struct asm_block){directive, site.place, as->frame->line, module});
            return;
        }
        as->p += strcspn(as->p + 1, "\n") + 1;
    }
    as_error_at(as, site, "this %s has no %s", directive->name, directive->ends_with);
}

void as_call_host(struct assembler *as, const struct asm_directive *directive)
{
    if (directive->ends_with) {
        skip_host_block(as, directive);
        return;
    }
    struct asm_call call = {as, NULL, {0}};
    as_take_arguments(as, &call.arguments);
    call.origin = as_add_origin(as, ORIGIN_HOST, directive->name);
    directive->handle(&call, as->options->user);
}
