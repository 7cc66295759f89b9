#include "core/diag.h"

#include <string.h>

#include "core/context.h"
#include "core/diag_print.h"

const char *severity_name(enum severity severity)
{
    static const char *const names[] = {"off", "note", "warning", "error"};
    return names[severity];
}

static void print_from(struct context *cx, size_t first)
{
    for (size_t i = first; cx->diag.stream && i < cx->diag.records.count; i++) {
        struct buffer text = {0};
        diag_format(&cx->arena, &text, &cx->diag.records.items[i], cx->diag.colour);
        fwrite(text.data, 1, text.size, cx->diag.stream);
    }
}

static void record(struct context *cx, struct diagnostic diagnostic)
{
    VEC_PUSH(&cx->arena, &cx->diag.records, diagnostic);
    print_from(cx, cx->diag.records.count - 1);
}

struct diag diag_hold(struct context *cx)
{
    struct diag before = cx->diag;
    cx->diag.stream = NULL;
    return before;
}

void diag_release(struct context *cx, const struct diag *before, bool print)
{
    struct diag *diag = &cx->diag;
    diag->stream = before->stream;
    if (!print) {
        diag->errors = before->errors;
        diag->warnings = before->warnings;
        diag->notes = before->notes;
        diag->dropping = before->dropping;
        diag->records.count = before->records.count;
    }
    print_from(cx, before->records.count);
}

void diag_set(struct context *cx, const char *name, enum severity severity)
{
    VEC_PUSH(&cx->arena, &cx->diag.settings, (struct diag_setting){name, severity});
}

enum severity diag_level(const struct context *cx, const char *name, enum severity usual)
{
    enum severity level = usual;
    bool named = false;
    for (size_t i = 0; name && i < cx->diag.settings.count; i++) {
        const struct diag_setting *setting = &cx->diag.settings.items[i];
        if (setting->name && strcmp(setting->name, name) == 0) {
            level = setting->severity;
            named = true;
        } else if (!setting->name && !named && usual == SEVERITY_WARNING) {
            level = setting->severity;
        }
    }
    return level;
}

/* Counts the diagnostic and says whether it is within the cap. */
static bool admit(struct context *cx, enum severity severity)
{
    struct diag *diag = &cx->diag;
    bool error = severity == SEVERITY_ERROR;
    diag->errors += error;
    diag->warnings += severity == SEVERITY_WARNING;
    diag->notes += severity == SEVERITY_NOTE;
    size_t count = error ? diag->errors : diag->warnings + diag->notes;
    if (!diag->most || count <= diag->most)
        return true;
    if (count == diag->most + 1) {
        const char *message = arena_format(&cx->arena, "more than %zu %s; the rest are not shown",
                                           diag->most, error ? "errors" : "warnings");
        record(cx, (struct diagnostic){.severity = SEVERITY_NOTE, .message = message});
    }
    return false;
}

void diag_vreport(struct context *cx, enum severity severity, struct place place, const char *name,
                  const char *format, va_list args)
{
    severity = diag_level(cx, name, severity);
    cx->diag.dropping = severity == SEVERITY_OFF || !admit(cx, severity);
    if (cx->diag.dropping)
        return;
    const char *message = arena_vformat(&cx->arena, format, args);
    record(cx, (struct diagnostic){severity, false, name, message, place, false});
}

void diag_report(struct context *cx, enum severity severity, struct place place, const char *name,
                 const char *format, ...)
{
    va_list args;
    va_start(args, format);
    diag_vreport(cx, severity, place, name, format, args);
    va_end(args);
}

bool diag_error(struct context *cx, struct place place, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    diag_vreport(cx, SEVERITY_ERROR, place, NULL, format, args);
    va_end(args);
    return false;
}

void diag_warning(struct context *cx, struct place place, const char *name, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    diag_vreport(cx, SEVERITY_WARNING, place, name, format, args);
    va_end(args);
}

void diag_note(struct context *cx, struct place place, const char *format, ...)
{
    if (cx->diag.dropping)
        return;
    va_list args;
    va_start(args, format);
    const char *message = arena_vformat(&cx->arena, format, args);
    va_end(args);
    record(cx, (struct diagnostic){SEVERITY_NOTE, true, NULL, message, place, false});
}

void diag_note_call(struct context *cx, struct place place, const char *macro)
{
    diag_note(cx, place, "in macro '%s', called here", macro);
    if (!cx->diag.dropping)
        VEC_LAST(&cx->diag.records)->is_call = true;
}

bool diag_is_full(const struct context *cx)
{
    return cx->diag.most && cx->diag.errors > cx->diag.most;
}

struct place diag_file(struct context *cx, const char *path)
{
    struct source *source = ARENA_NEW(&cx->arena, struct source);
    source->name = arena_string(&cx->arena, path);
    return (struct place){.source = source};
}
