/* Macros and repeats. */
#ifndef ASSEMBLER_MACRO_H
#define ASSEMBLER_MACRO_H

#include "assembler/substitute.h"

/* NULL if this pass has defined none of that name. */
const struct macro *as_find_macro(const struct assembler *as, struct word name);

/* Whether it has no parameters. */
bool as_macro_stands_alone(const struct macro *macro);

void as_call_macro(struct assembler *as, const struct macro *macro);

/* Expands a body and assembles it. False if it should not be repeated. */
bool as_run_body(struct assembler *as, struct body *body, const struct origin *origin,
                 struct mode mode);

#endif
