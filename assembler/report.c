#include "assembler/report.h"

#include "core/text.h"

#include <stdlib.h>
#include <string.h>

#include "assembler/scan.h"
#include "assembler/substitute.h"

enum { MOST_KEPT = 1000, MOST_SUGGESTIONS = 100, CHAIN_HEAD = 5, CHAIN_TAIL = 2 };

struct remark {
    struct place place;
    const char *message;
};

struct finding {
    struct site site;
    enum severity severity;
    const char *name;
    const char *message;
    size_t number; /* keeps the sort stable */
    VEC(struct remark) notes;
};

static const struct asm_warning warnings[] = {
    [WARNING_BRACKETS] = {"brackets", "brackets that look like a memory access and are none"},
    [WARNING_COMMENT_COLON] = {"comment-colon", "a colon ends a MAXAM comment and code follows"},
    [WARNING_DIVISION] = {"division-by-zero", "MAXAM divides by zero"},
    [WARNING_IGNORED] = {"ignored", "a directive that has no effect here"},
    [WARNING_LONE_LABEL] = {"lone-label", "a label may be meant as an instruction, or the reverse"},
    [WARNING_LOOKS_LIKE_MAXAM] = {"looks-like-maxam",
                                  "MAXAM would give an expression another value"},
    [WARNING_MAXAM_IF] = {"maxam-if", "a MAXAM IF may not mean what it seems to"},
    [WARNING_OPEN_STRING] = {"open-string", "a MAXAM string has no closing quote"},
    [WARNING_OVERLAP] = {"overlap", "MAXAM or pasmo code overwrites earlier bytes"},
    [WARNING_TRUNCATED] = {"truncated", "MAXAM or pasmo cuts a value down to fit"},
    [WARNING_UNWRITTEN] = {"unwritten", "bytes outside WRITE, or a gap that WRITE closes up"},
    [WARNING_USER] = {"user", "the WARNING directive"},
    [WARNING_WRAP] = {"wrap", "MAXAM or pasmo code runs on from &FFFF to 0"},
    [WARNING_INCLUDE_FALLBACK] = {"include-fallback",
                                  "a note: built-in labels stand in for a missing file"},
    /* These come from reading the files that a source or its labels are in. */
    {"amsdos-length", "an AMSDOS header gives another length than the file has"},
    {"label-differs", "a label file changes a value of the library"},
    {"label-document", "a line of an API document cannot be read"},
    {"mixed-encoding", "a file is partly UTF-8"},
    /* These come from pictures and from the linker. */
    {"icon-frame", "an icon's outer lines are not those that the OS draws"},
    {"picture-colours", "two colours of a picture become one"},
    {"shared-data", "data for RAM is stored twice, or does not start at its address"},
    {"undefined-unused", "code that is dropped uses a name that is not defined"},
};

const struct asm_warning *asm_warning(size_t index)
{
    return index < COUNT_OF(warnings) ? &warnings[index] : NULL;
}

bool asm_is_warning(const char *name)
{
    for (size_t i = 0; asm_warning(i); i++)
        if (strcmp(asm_warning(i)->name, name) == 0)
            return true;
    return false;
}

const char *asm_warning_nearest(const char *name)
{
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; asm_warning(i); i++)
        suggestion_offer(&suggestion, asm_warning(i)->name);
    return suggestion.best;
}

struct place as_place(const struct assembler *as, const char *at, size_t width)
{
    const struct frame *frame = as->frame;
    struct place place = {frame->text.source, frame->line, 0, 0};
    if (frame->text.rewrite)
        return as_place_before_rewrite(frame->text.rewrite, place, at, width);
    if (at >= frame->line_start && at - frame->line_start < UINT16_MAX) {
        place.column = (uint16_t)(at - frame->line_start + 1);
        place.width = (uint16_t)(width < UINT16_MAX ? width : UINT16_MAX);
    }
    return place;
}

struct site as_site(const struct assembler *as, const char *at, size_t width)
{
    return (struct site){as_place(as, at, width), as->frame->origin, as->pass.order,
                         as->in_comment};
}

struct site as_site_from(const struct assembler *as, const char *start)
{
    const char *end = as->p;
    while (end > start && as_has_class(as, end[-1], CLASS_BLANK))
        end--;
    return as_site(as, start, end > start ? (size_t)(end - start) : 0);
}

/* A repeat would otherwise give the same diagnostic each time round. */
static bool is_repeated(const struct assembler *as, struct site site, const char *message)
{
    enum { LOOK_BACK = 16 };
    size_t count = as->pass.findings.count;
    for (size_t i = count > LOOK_BACK ? count - LOOK_BACK : 0; i < count; i++) {
        const struct finding *old = &as->pass.findings.items[i];
        if (old->site.place.source == site.place.source &&
            old->site.place.line == site.place.line &&
            old->site.place.column == site.place.column && old->site.origin == site.origin &&
            strcmp(old->message, message) == 0)
            return true;
    }
    return false;
}

PRINTF_LIKE(5, 0)
static void keep(struct assembler *as, struct site site, enum severity severity, const char *name,
                 const char *format, va_list args)
{
    enum severity level = diag_level(as->cx, name, severity);
    size_t *count = level == SEVERITY_ERROR ? &as->pass.errors : &as->pass.warnings;
    size_t most = as->cx->diag.most;
    as->noting = false;
    if (level == SEVERITY_OFF || (most && *count > most + MOST_KEPT && !as->stopped))
        return;
    as->work += AS_MESSAGE_WORK;
    const char *message = arena_vformat(as->arena, format, args);
    if (is_repeated(as, site, message))
        return;
    ++*count;
    as->noting = true;
    VEC_PUSH(as->arena, &as->pass.findings,
             (struct finding){site, severity, name, message, as->pass.findings.count, {0}});
}

PRINTF_LIKE(4, 0)
static void fail(struct assembler *as, const char *at, size_t width, const char *format,
                 va_list args)
{
    as->noting = false;
    if (!as->failed)
        keep(as, as_site(as, at, width), SEVERITY_ERROR, NULL, format, args);
    as->failed = true;
}

void as_error(struct assembler *as, const char *at, size_t width, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    fail(as, at, width, format, args);
    va_end(args);
}

void as_error_here(struct assembler *as, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    fail(as, as->statement, as_word_at(as, as->statement).length, format, args);
    va_end(args);
}

void as_error_at(struct assembler *as, struct site site, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    keep(as, site, SEVERITY_ERROR, NULL, format, args);
    va_end(args);
}

void as_warn(struct assembler *as, struct site site, enum warning warning, const char *format, ...)
{
    enum severity severity = warning == WARNING_INCLUDE_FALLBACK ? SEVERITY_NOTE : SEVERITY_WARNING;
    site.in_comment = false;
    va_list args;
    va_start(args, format);
    keep(as, site, severity, warnings[warning].name, format, args);
    va_end(args);
}

void as_report(struct assembler *as, struct site site, enum severity severity, const char *name,
               const char *format, ...)
{
    va_list args;
    va_start(args, format);
    keep(as, site, severity, name, format, args);
    va_end(args);
}

void as_note(struct assembler *as, struct place place, const char *format, ...)
{
    if (!as->noting)
        return;
    va_list args;
    va_start(args, format);
    struct remark note = {place, arena_vformat(as->arena, format, args)};
    va_end(args);
    VEC_PUSH(as->arena, &VEC_LAST(&as->pass.findings)->notes, note);
}

bool as_wants_suggestion(const struct assembler *as)
{
    return as->noting && as->pass.errors + as->pass.warnings <= MOST_SUGGESTIONS;
}

void as_stop(struct assembler *as, struct site site, const char *format, ...)
{
    as->noting = false;
    if (as->stopped)
        return;
    as->stopped = as->failed = true;
    /* What was found on the way may be no more than the effect of a guess. */
    if (as->pass.guesses.count || as->pass.errors > as->cx->diag.most)
        as->pass.findings.count = 0;
    va_list args;
    va_start(args, format);
    keep(as, site, SEVERITY_ERROR, NULL, format, args);
    va_end(args);
}

void as_stop_for_limit(struct assembler *as)
{
    struct site site = as->frame ? as_site(as, as->p, 0) : as->unsettled_site;
    site.place.column = 0;
    if (as->work > AS_MOST_WORK)
        as_stop(as, site,
                "the source expands too far: more than %d MB of text or %d million statements",
                AS_MOST_WORK >> 20, AS_MOST_WORK / AS_STATEMENT_WORK / 1000000);
    else
        as_stop(as, site, "the source needs more than %d MB of memory", AS_MOST_MEMORY >> 20);
}

static int by_order(const void *left, const void *right)
{
    const struct finding *a = left;
    const struct finding *b = right;
    if (a->site.order != b->site.order)
        return a->site.order < b->site.order ? -1 : 1;
    return a->number < b->number ? -1 : a->number > b->number;
}

static void report_link(struct context *cx, const struct origin *origin)
{
    switch (origin->kind) {
    case ORIGIN_INCLUDE: diag_note(cx, origin->place, "in the file included here"); break;
    case ORIGIN_MACRO: diag_note_call(cx, origin->place, origin->name); break;
    case ORIGIN_REPEAT: diag_note(cx, origin->place, "in this %s", origin->name); break;
    case ORIGIN_HOST: break; /* its statements already have the directive's place */
    }
}

static void report_chain(struct context *cx, const struct origin *origin)
{
    size_t length = 0;
    for (const struct origin *link = origin; link; link = link->parent)
        length++;
    for (size_t i = 0; origin; origin = origin->parent, i++) {
        if (i < CHAIN_HEAD || i + CHAIN_TAIL >= length || length == CHAIN_HEAD + CHAIN_TAIL + 1)
            report_link(cx, origin);
        else if (i == CHAIN_HEAD)
            diag_note(cx, NOWHERE, "%zu more levels are not shown",
                      length - CHAIN_HEAD - CHAIN_TAIL);
    }
}

void as_report_findings(struct assembler *as)
{
    struct context *cx = as->cx;
    size_t count = as->pass.findings.count;
    if (count)
        qsort(as->pass.findings.items, count, sizeof(struct finding), by_order);
    for (size_t i = 0; i < count; i++) {
        const struct finding *finding = &as->pass.findings.items[i];
        diag_report(cx, finding->severity, finding->site.place, finding->name, "%s",
                    finding->message);
        for (size_t j = 0; j < finding->notes.count; j++)
            diag_note(cx, finding->notes.items[j].place, "%s", finding->notes.items[j].message);
        if (finding->site.in_comment)
            diag_note(cx, NOWHERE,
                      "in MAXAM a colon ends a comment; start it with ;; or use --line-comments "
                      "or the winape dialect");
        report_chain(cx, finding->site.origin);
    }
}
