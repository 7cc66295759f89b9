/* From the assembler's own records to the assembly that it hands over. */
#ifndef ASSEMBLER_EXPORT_H
#define ASSEMBLER_EXPORT_H

#include "assembler/state.h"

/* Numbers the sections. It must come before the others here. */
void as_number_sections(struct assembler *as);

/* A settled value that is not invalid, as the linker takes it. */
const struct expr *as_expr_of(struct assembler *as, struct value value);

void as_export(struct assembler *as);

/* Makes the image or the files, if nothing is left for a linker. */
void as_flatten(struct assembler *as);

#endif
