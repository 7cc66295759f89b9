/* Diagnostics. They are kept until a pass proves to be the last, then shown in the source's order
 * with the chain of includes and macros that led to each. */
#ifndef ASSEMBLER_REPORT_H
#define ASSEMBLER_REPORT_H

#include "assembler/state.h"

enum warning {
    WARNING_BRACKETS,
    WARNING_COMMENT_COLON,
    WARNING_DIVISION,
    WARNING_IGNORED,
    WARNING_LONE_LABEL,
    WARNING_LOOKS_LIKE_MAXAM,
    WARNING_MAXAM_IF,
    WARNING_OPEN_STRING,
    WARNING_OVERLAP,
    WARNING_TRUNCATED,
    WARNING_UNWRITTEN,
    WARNING_USER,
    WARNING_WRAP,
    WARNING_INCLUDE_FALLBACK,
};

/* Of `width` bytes at `at`, which is on the line being assembled. */
struct place as_place(const struct assembler *as, const char *at, size_t width);
struct site as_site(const struct assembler *as, const char *at, size_t width);

/* From `start` up to the cursor, without the blanks before it. */
struct site as_site_from(const struct assembler *as, const char *start);

/* The statement's one error: any further one would only follow from it, and is dropped. */
void as_error(struct assembler *as, const char *at, size_t width, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* An error about the statement's instruction or directive. */
void as_error_here(struct assembler *as, const char *format, ...) PRINTF_LIKE(2, 3);

/* An error that does not disturb the parsing of the statement. */
void as_error_at(struct assembler *as, struct site site, const char *format, ...) PRINTF_LIKE(3, 4);
void as_warn(struct assembler *as, struct site site, enum warning warning, const char *format, ...)
    PRINTF_LIKE(4, 5);
void as_report(struct assembler *as, struct site site, enum severity severity, const char *name,
               const char *format, ...) PRINTF_LIKE(5, 6);

/* Adds to the diagnostic just made. */
void as_note(struct assembler *as, struct place place, const char *format, ...) PRINTF_LIKE(3, 4);

/* Whether the diagnostic just made is early enough to be worth a search for a suggestion. */
bool as_wants_suggestion(const struct assembler *as);

/* An error that ends the assembly. */
void as_stop(struct assembler *as, struct site site, const char *format, ...) PRINTF_LIKE(3, 4);

void as_stop_for_limit(struct assembler *as);

/* Counts work. False once the assembly has been stopped. */
static inline bool as_spend(struct assembler *as, size_t work)
{
    as->work += work;
    if (as->work > AS_MOST_WORK || as->arena->total - as->memory_before > AS_MOST_MEMORY)
        as_stop_for_limit(as);
    return !as->stopped;
}

/* Hands the pass's diagnostics to the context. */
void as_report_findings(struct assembler *as);

#endif
