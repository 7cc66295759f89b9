/* Running through passages, statement by statement. */
#ifndef ASSEMBLER_STATEMENT_H
#define ASSEMBLER_STATEMENT_H

#include "assembler/state.h"

struct mode as_mode_of(enum dialect dialect);

/* A whole file. */
struct passage as_passage_of(const struct source *source);

/* A link from what is about to be included or expanded to the statement being assembled. */
const struct origin *as_add_origin(struct assembler *as, enum origin_kind kind, const char *name);

/* False, with the assembly stopped, if no further frame fits. */
bool as_may_nest(struct assembler *as);

/* Makes a frame, whose text, body and origin are set, the current one. */
void as_enter(struct assembler *as, struct frame *frame);

/* Assembles the current frame's text. */
void as_run_statements(struct assembler *as);

/* Enters a frame, assembles it in a dialect and comes back. False if EXITM or the like ended it. */
bool as_run(struct assembler *as, struct frame *frame, struct mode mode);

/* Reports anything that is left of the statement, and passes it. False after any error in it. */
bool as_end_statement(struct assembler *as);

/* The source has used READ, WRITE or NOLIST. */
void as_note_maxam_habit(struct assembler *as);

#endif
