/* IF and its relations. */
#ifndef ASSEMBLER_CONDITIONAL_H
#define ASSEMBLER_CONDITIONAL_H

#include "assembler/state.h"

/* Passes the text up to the ELSE, ELSEIF or ENDIF that belongs to the innermost IF. */
void as_skip_branch(struct assembler *as);

/* At the end of a frame: reports the conditions that it left open, and closes them. */
void as_close_conditions(struct assembler *as);

#endif
