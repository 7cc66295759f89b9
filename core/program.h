/* What is known of a linked program besides its bytes: where its labels and source lines went.
 * The linker makes it; the checker, the debugger and the test runner read it. */
#ifndef CORE_PROGRAM_H
#define CORE_PROGRAM_H

#include "core/object.h"

/* An overlay is code that is stored in the image but runs elsewhere, so several may share
 * addresses. They count from 1, and 0 is the image itself. */
struct program_overlay {
    const char *name;
    uint32_t address;
    struct bytes bytes; /* as they stand when it runs */
};

enum program_symbol_kind { PROGRAM_LABEL, PROGRAM_VARIABLE, PROGRAM_CONSTANT };

struct program_symbol {
    const char *name;
    enum program_symbol_kind kind;
    bool local;
    bool library;
    unsigned overlay;
    int64_t value;
    uint32_t size; /* up to the next label that is not local, or the end of its piece */
    struct place place;
};

struct program_span {
    struct span span; /* its offset is the address */
    unsigned overlay;
    bool library;
};

struct program {
    VEC(struct program_symbol) symbols; /* by overlay, then value */
    VEC(struct program_span) spans;     /* by overlay, then address */
    VEC(struct program_overlay) overlays;
};

/* Each of these takes a NULL program, and gives NULL when there is no answer. Those that take an
 * address look in the overlay first and then in the image. */

/* In any letter case; the exact case and the user's own symbols are preferred. */
const struct program_symbol *program_find(const struct program *program, const char *name);

/* The label or variable, not a local one, whose bytes include the address. */
const struct program_symbol *program_symbol_at(const struct program *program, unsigned overlay,
                                               uint32_t address);

const struct program_span *program_span_at(const struct program *program, unsigned overlay,
                                           uint32_t address);

#endif
