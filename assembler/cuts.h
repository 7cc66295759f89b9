/* Finds where a floating section can be cut, so that the linker may drop or move its routines one
 * by one. Any doubt leaves two pieces together. */
#ifndef ASSEMBLER_CUTS_H
#define ASSEMBLER_CUTS_H

#include "assembler/state.h"

/* What starts at an offset. */
enum event_kind {
    EVENT_LABEL,
    EVENT_LOCAL_LABEL,
    EVENT_MARK, /* a name for $, by EQU */
    EVENT_DATA,
    EVENT_ALIGN,
    EVENT_INSTRUCTION, /* one that control can pass through */
    EVENT_CALL,
    EVENT_JUMP,   /* JP or JR to an address, with no condition */
    EVENT_RETURN, /* any other that control cannot pass */
};

/* What is known of the byte at an address. */
enum reference_kind {
    REFERENCE_TARGET = 1,        /* a jump or a call goes there */
    REFERENCE_READ = 2,          /* an instruction loads it */
    REFERENCE_LISTED = 4,        /* a table of addresses has it */
    REFERENCE_TAKEN = 8,         /* its address is used in any other way */
    REFERENCE_DISPLACEMENT = 16, /* it is that of a relative jump */
    REFERENCE_PRIVATE = 32, /* PRIVATE hides one of its labels, so the linker cannot count them */
};

/* Of what is about to be added to the current part. */
void as_note_event(struct assembler *as, enum event_kind kind);

/* The distance between two offsets in the part of that number has been relied on. */
void as_tie(struct assembler *as, uint32_t number, uint32_t one, uint32_t other);

/* The same for two addresses in one part. A distance up to an end does not hold what follows. */
void as_note_distance(struct assembler *as, struct value one, struct value other);

void as_note_reference(struct assembler *as, struct value address, enum reference_kind kind);

void as_find_cuts(struct assembler *as, struct part *part);

#endif
