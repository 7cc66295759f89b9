#ifndef ASSEMBLER_INSTRUCTION_H
#define ASSEMBLER_INSTRUCTION_H

#include "assembler/state.h"
#include "core/isa.h"

/* Assembles the instruction whose operands start at the cursor. */
void as_instruction(struct assembler *as, enum isa_mnemonic mnemonic);

#endif
