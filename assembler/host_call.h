/* The directives that the host adds. */
#ifndef ASSEMBLER_HOST_CALL_H
#define ASSEMBLER_HOST_CALL_H

#include "assembler/state.h"

void as_call_host(struct assembler *as, const struct asm_directive *directive);

#endif
