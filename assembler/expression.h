/* Expressions, in the grammar of each dialect. After an error, the result is invalid. */
#ifndef ASSEMBLER_EXPRESSION_H
#define ASSEMBLER_EXPRESSION_H

#include "assembler/state.h"

struct value as_parse_expression(struct assembler *as);

/* The rest of an expression that began at `start`, whose first operand has been read. */
struct value as_continue_expression(struct assembler *as, struct value first, const char *start);

/* An expression without an operator between two values, unless that is in brackets. */
struct value as_parse_operand(struct assembler *as);

/* An expression whose truth counts. Where true is 1, this makes NOT the logical one. */
struct value as_parse_condition(struct assembler *as);

/* The same, when its number is needed at once. 0 if there is none. */
int64_t as_parse_needed_condition(struct assembler *as);

/* An expression whose number is needed at once, and must lie in a range. False if there is none. */
bool as_parse_needed(struct assembler *as, const char *what, int64_t least, int64_t most,
                     int64_t *number);

#endif
