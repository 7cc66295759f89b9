/* Data, into the current part or the structure that is being defined. */
#ifndef ASSEMBLER_DATA_H
#define ASSEMBLER_DATA_H

#include "assembler/state.h"

void as_emit_bytes(struct assembler *as, struct bytes bytes);

/* The value's text runs from `start` to the cursor. */
void as_emit_value(struct assembler *as, enum field field, struct value value, const char *start);
void as_emit_fill(struct assembler *as, size_t count, struct value value, const char *start);

/* A power of two, or 1 if there is none. */
uint32_t as_parse_alignment(struct assembler *as);

#endif
