/* The free stretches of a range of addresses, handed out by first fit. */
#ifndef LINKER_GAPS_H
#define LINKER_GAPS_H

#include "linker/state.h"

struct gap {
    int64_t start;
    int64_t end;
    struct gap *next;
};

struct request {
    int64_t size;
    uint32_t align; /* the address must leave `phase` when divided by this */
    uint32_t phase;
    bool in_page;
};

struct gaps {
    struct arena *arena;
    struct gap *first;
    struct gap *resume; /* where the last search ended */
    struct request last;
};

/* All of `range` but the stretches in `taken`, which may overlap, and which this sorts. */
struct gaps gaps_make(struct arena *arena, struct link_range range, struct link_range *taken,
                      size_t count);

/* Takes the lowest address that will do, or returns UNPLACED. With `onward`, everything below that
 * address is given up, so that the next one lies behind it. */
int64_t gaps_take(struct gaps *gaps, struct request request, bool onward);

/* The most bytes that one gap could give a request of this kind. */
int64_t gaps_room(const struct gaps *gaps, struct request request);

int64_t gaps_total(const struct gaps *gaps);

#endif
