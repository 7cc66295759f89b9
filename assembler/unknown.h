/* Words at the start of a statement that mean nothing, and what they may be a slip for. */
#ifndef ASSEMBLER_UNKNOWN_H
#define ASSEMBLER_UNKNOWN_H

#include "assembler/head.h"

/* Reports a head of HEAD_UNKNOWN. False if its label seems to be meant as one. */
bool as_report_unknown(struct assembler *as, const struct head *head);

/* The head's label has defined a symbol. It is remembered if it may not be meant as one. */
void as_note_label(struct assembler *as, const struct head *head, uint32_t symbol);

/* Warns if an instruction that a colon follows is laid out as a label would be. */
void as_check_lookalike(struct assembler *as, const struct head *head);

/* Warns of words that became labels, and that nothing has used. */
void as_check_lone_labels(struct assembler *as);

#endif
