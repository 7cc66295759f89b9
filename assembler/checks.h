/* Assertions and printing, which wait for the end of the pass so that they can look ahead. */
#ifndef ASSEMBLER_CHECKS_H
#define ASSEMBLER_CHECKS_H

#include "assembler/state.h"

enum check_kind {
    CHECK_VALUE, /* it only has to be valid */
    CHECK_ASSERT,
    CHECK_ORDER, /* `other` is what MAXAM would make of it */
    CHECK_TEXT,  /* this and those below are printed */
    CHECK_DECIMAL,
    CHECK_HEXADECIMAL,
};

struct check {
    enum check_kind kind;
    struct value value;
    struct value other;
    const char *text;
    struct site site;
};

void as_add_check(struct assembler *as, struct check check);
void as_finish_checks(struct assembler *as);

/* The condition has been settled. */
void as_assert_at_link_time(struct assembler *as, struct value condition, const char *message,
                            struct site site);

#endif
