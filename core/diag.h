/* Errors, warnings and notes, in a compiler's form:
 *
 *     file:line:column: error: text [name]
 *        12 | the source line
 *           |     ^~~~~~
 *
 * A message starts in lower case, has no full stop, and gives the cause. The notes behind it give
 * the mend and the chain that led there. */
#ifndef CORE_DIAG_H
#define CORE_DIAG_H

#include <stdio.h>

#include "core/place.h"
#include "core/vec.h"

struct context;

enum severity { SEVERITY_OFF, SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR };

enum { DIAG_DEFAULT_MOST = 50 };

struct diagnostic {
    enum severity severity;
    bool attached;    /* a note on the diagnostic before it */
    const char *name; /* of the warning or rule, or NULL */
    const char *message;
    struct place place;
    bool is_call; /* a note whose place is a macro call that led to the diagnostic */
};

struct diag_setting {
    const char *name;
    enum severity severity;
};

struct diag {
    FILE *stream;
    bool colour;
    size_t most;   /* the cap on errors, and separately on all others; 0 for none */
    size_t errors; /* those past the cap included */
    size_t warnings;
    size_t notes;
    bool dropping; /* the last diagnostic was not shown, so neither are its notes */
    VEC(struct diag_setting) settings;
    VEC(struct diagnostic) records;
};

/* Always false, so that a function can end with `return diag_error(...)`. */
bool diag_error(struct context *cx, struct place place, const char *format, ...) PRINTF_LIKE(3, 4);
void diag_warning(struct context *cx, struct place place, const char *name, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* Adds to the diagnostic just made. */
void diag_note(struct context *cx, struct place place, const char *format, ...) PRINTF_LIKE(3, 4);

/* The note that it arose in a macro which is called at this place. */
void diag_note_call(struct context *cx, struct place place, const char *macro);

/* A diagnostic of any level. The user's settings for `name`, which may be NULL, apply. */
void diag_report(struct context *cx, enum severity severity, struct place place, const char *name,
                 const char *format, ...) PRINTF_LIKE(5, 6);
void diag_vreport(struct context *cx, enum severity severity, struct place place, const char *name,
                  const char *format, va_list args) PRINTF_LIKE(5, 0);

/* Gives a named diagnostic another level. NULL stands for every warning without a setting of
 * its own. The name is not copied. */
void diag_set(struct context *cx, const char *name, enum severity severity);

/* The level of a diagnostic after the settings. */
enum severity diag_level(const struct context *cx, const char *name, enum severity usual);

/* True once further errors would not be shown, and so work may as well stop. */
bool diag_is_full(const struct context *cx);

/* For work that may have to be done again: keeps diagnostics back until diag_release prints them
 * or forgets them. */
struct diag diag_hold(struct context *cx);
void diag_release(struct context *cx, const struct diag *before, bool print);

/* The place of a whole file. */
struct place diag_file(struct context *cx, const char *path);

/* "off", "note", "warning" or "error". */
const char *severity_name(enum severity severity);

#endif
