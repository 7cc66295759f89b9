/* The bodies of macros and repeats, as they stand in the text. */
#ifndef ASSEMBLER_BLOCK_H
#define ASSEMBLER_BLOCK_H

#include "assembler/state.h"

struct block {
    struct passage text;
    word_vec locals; /* the labels that each expansion must have afresh */
    /* Pairs of offsets around the macros defined within, whose text pasmo leaves alone. */
    index_vec inner_macros;
};

/* From the end of the opening statement to behind the word that closes it. False if there is
 * none, with the cursor at the end of the passage. */
bool as_scan_block(struct assembler *as, struct block *block);

/* Lets a block outlive the expansion that it stands in. */
void as_keep_block(struct assembler *as, struct block *block);

#endif
