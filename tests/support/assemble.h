/* Assembling small sources in the unit tests. */
#ifndef TESTS_SUPPORT_ASSEMBLE_H
#define TESTS_SUPPORT_ASSEMBLE_H

#include "assembler/assembler.h"

struct assemble_row {
    const char *source;
    const char *bytes; /* in hexadecimal, with any blanks; NULL if it must be refused */
    const char *says;  /* part of the diagnostics; NULL if there must be none */
};

/* Shows each row that gives something else, and then fails the test. */
void assemble_check_rows(enum dialect dialect, const struct assemble_row *rows, size_t count);
#define ASSEMBLE_CHECK(dialect, rows) assemble_check_rows(dialect, rows, COUNT_OF(rows))

/* The flat bytes of a source that must assemble. */
struct bytes assemble_flat(struct context *cx, enum dialect dialect, const char *text);

/* In lower case, without blanks. */
const char *assemble_hex(struct arena *arena, struct bytes bytes);

#endif
