/* A shortest-path search over the positions of the input, with costs in bits.
 *
 * What makes ZX0 hard is that the last offset can be used again cheaply, so the cheapest way to a
 * position is not always part of the cheapest way on. The search therefore follows every offset's
 * runs, the longest stretches that equal the bytes at that distance. For each offset it keeps one
 * chain: a copy that names the offset, then literals and a copy for each further run. A chain is
 * known by its offset and where it began, so no paths need storing. */
#include "sdk/image/zx0_parse.h"

#include <string.h>

enum {
    MOST_OFFSET = (ZX0_END - 1) * ZX0_OFFSET_STEP,
    OFFSET_CLASSES = 8, /* offsets of one class cost the same */
    NEVER = INT32_MAX / 2,
    NONE = -1,
    /* A chain that has fallen this many bits behind naming its offset afresh is given up. */
    CHAIN_SLACK = 24,
    /* A long copy is only tried with ends this near to either end of its run. */
    EDGE = 130,
    /* No length costs this many bits more than another. */
    LENGTH_COST_SPAN = 34,
    /* Noise with few different bytes has far more runs than any program. Once the allowance is
     * spent, only the nearest and the longest are followed. */
    FIRST_ALLOWANCE = 2 * 1000 * 1000,
    ALLOWANCE_PER_BYTE = 128,
};

/* The cheapest ways to have coded the bytes before a position. */
struct arrival {
    int32_t copied; /* the cost when a copy ends here */
    int32_t offset; /* that copy's chain */
    int32_t origin;
    int32_t literals_from; /* NONE unless ending in literals is cheaper still */
};

/* The latest run of one offset. */
struct run {
    int32_t start;
    int32_t end;
    int32_t entry; /* the cost of reaching its start by the chain, ready to copy; or NEVER */
    int32_t origin;
};

struct search {
    const uint8_t *data; /* with 8 spare bytes behind it */
    int32_t size;
    int32_t *costs; /* the least for each position */
    struct arrival *arrivals;
    struct run *runs;
    int32_t *earlier;       /* the previous position with the same byte */
    int32_t *earlier_other; /* the same, but with another byte before it */
    int32_t allowance;      /* how many more runs may be followed */
    struct {
        int32_t end;
        int32_t offset;
    } furthest[OFFSET_CLASSES];
    int32_t starts[LENGTH_COST_SPAN + 1]; /* where literals might best begin, oldest first */
    int start_count;
};

static int top_bit(int32_t value)
{
    return 31 - __builtin_clz((unsigned)value);
}

static int32_t number_cost(int32_t value)
{
    return 2 * top_bit(value) + 1;
}

static int32_t literals_cost(int32_t count)
{
    return 1 + number_cost(count) + 8 * count;
}

static int offset_class(int32_t offset)
{
    return top_bit((offset - 1) / ZX0_OFFSET_STEP + 1);
}

/* With the bit that announces it. */
static int32_t offset_cost(int32_t offset)
{
    return 1 + 2 * offset_class(offset) + 1 + 7;
}

static int32_t run_length(const struct search *search, int32_t start, int32_t offset)
{
    const uint8_t *here = search->data + start;
    int32_t most = search->size - start;
    for (int32_t length = 0; length < most; length += 8) {
        uint64_t a;
        uint64_t b;
        memcpy(&a, here + length, 8);
        memcpy(&b, here + length - offset, 8);
        if (a == b)
            continue;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
        length += __builtin_clzll(a ^ b) / 8;
#else
        length += __builtin_ctzll(a ^ b) / 8;
#endif
        return length < most ? length : most;
    }
    return most;
}

/* The next of `value + 1` up to `last`, leaving out the middle of a long stretch. */
static int32_t step(int32_t value, int32_t first, int32_t last)
{
    return value - first == EDGE && last - EDGE > value ? last - EDGE : value + 1;
}

/* Offers copies that end at `first` to `last`. Their coded length is the end less `base`. */
static void offer_copies(struct search *search, int32_t first, int32_t last, int32_t base,
                         struct arrival copy)
{
    for (int32_t end = first; end <= last; end = step(end, first, last)) {
        int32_t cost = copy.copied + number_cost(end - base);
        if (cost < search->arrivals[end].copied)
            search->arrivals[end] = (struct arrival){cost, copy.offset, copy.origin, NONE};
    }
}

/* The cost of ending a copy with the end of a run, by its chain or by starting one within it. */
static int32_t cost_of_leaving(const struct search *search, const struct run *run, int32_t offset,
                               int32_t *origin)
{
    int32_t best = NEVER;
    int32_t last = run->end - 2;
    for (int32_t start = run->start; start <= last; start = step(start, run->start, last)) {
        int32_t cost = search->costs[start] + number_cost(run->end - start - 1);
        *origin = cost < best ? start : *origin;
        best = cost < best ? cost : best;
    }
    best += offset_cost(offset);
    int32_t chained = run->entry + (run->end ? number_cost(run->end - run->start) : 0);
    if (chained >= best)
        return best;
    *origin = run->origin;
    return chained;
}

static void begin_run(struct search *search, int32_t start, int32_t length, int32_t offset)
{
    struct run *last = &search->runs[offset];
    struct run run = {start, start + length, NEVER, 0};
    int32_t afresh = search->costs[start] + offset_cost(offset);
    int32_t bridge = literals_cost(start - last->end) + 1;
    if (search->costs[last->end] + bridge < afresh + CHAIN_SLACK) {
        int32_t entry = cost_of_leaving(search, last, offset, &run.origin) + bridge;
        if (entry < afresh + CHAIN_SLACK)
            run.entry = entry;
        if (entry < afresh)
            offer_copies(search, start + 1, run.end, start,
                         (struct arrival){entry, offset, run.origin, NONE});
    }
    *last = run;
    int rank = offset_class(offset);
    if (run.end > search->furthest[rank].end) {
        search->furthest[rank].end = run.end;
        search->furthest[rank].offset = offset;
    }
}

static void begin_runs(struct search *search, int32_t start)
{
    int32_t lowest = start > MOST_OFFSET ? start - MOST_OFFSET : 0;
    int32_t longest = 0;
    search->allowance += ALLOWANCE_PER_BYTE;
    for (int32_t from = search->earlier[start]; from >= lowest;) {
        if (from && search->data[from - 1] == search->data[start - 1]) {
            from = search->earlier_other[from];
            continue;
        }
        int32_t offset = start - from;
        int32_t length = run_length(search, start, offset);
        if (search->allowance > 0 || length >= longest - longest / 4) {
            search->allowance -= search->allowance > 0;
            longest = length > longest ? length : longest;
            begin_run(search, start, length, offset);
        }
        from = search->earlier[from];
    }
}

/* For each length, a copy with the cheapest offset that reaches so far. */
static void offer_new_offsets(struct search *search, int32_t start)
{
    int32_t covered = start + 1;
    for (int rank = 0; rank < OFFSET_CLASSES; rank++) {
        int32_t end = search->furthest[rank].end;
        int32_t offset = search->furthest[rank].offset;
        if (end <= covered)
            continue;
        struct arrival copy = {search->costs[start] + offset_cost(offset), offset, start, NONE};
        offer_copies(search, covered + 1, end, start + 1, copy);
        covered = end;
    }
}

/* What beginning literals at a position costs, apart from their number. */
static int32_t handicap(const struct search *search, int32_t position)
{
    return search->arrivals[position].copied - 8 * position;
}

/* Every copy that ends here has been offered, so the position's cost is now known. */
static void arrive(struct search *search, int32_t position)
{
    struct arrival *arrival = &search->arrivals[position];
    int32_t best = arrival->copied;
    for (int i = 0; i < search->start_count; i++) {
        int32_t from = search->starts[i];
        int32_t cost = search->arrivals[from].copied + literals_cost(position - from);
        if (cost < best) {
            best = cost;
            arrival->literals_from = from;
        }
    }
    search->costs[position] = best;

    int32_t own = handicap(search, position);
    while (search->start_count && handicap(search, search->starts[search->start_count - 1]) >= own)
        search->start_count--;
    if (!search->start_count || own < handicap(search, search->starts[0]) + LENGTH_COST_SPAN)
        search->starts[search->start_count++] = position;
}

/* Links each position to the earlier ones with its byte. */
static void index_bytes(struct search *search)
{
    int32_t latest[256];
    for (int i = 0; i < 256; i++)
        latest[i] = NONE;
    for (int32_t i = 0; i < search->size; i++) {
        int32_t earlier = search->earlier[i] = latest[search->data[i]];
        bool alike = earlier > 0 && search->data[earlier - 1] == search->data[i - 1];
        search->earlier_other[i] = alike ? search->earlier_other[earlier] : earlier;
        latest[search->data[i]] = i;
    }
}

/* The chain's copies, from the one that ends at `end` back to the one that began it. */
static void trace_chain(struct arena *arena, const struct search *search, int32_t end,
                        zx0_copy_vec *copies)
{
    int32_t offset = search->arrivals[end].offset;
    int32_t origin = search->arrivals[end].origin;
    int32_t lowest = origin ? origin : 1;
    while (end > lowest) {
        int32_t start = end;
        while (start > lowest && search->data[start - 1] == search->data[start - 1 - offset])
            start--;
        if (start < end)
            VEC_PUSH(arena, copies, (struct zx0_copy){start, end - start, offset});
        end = start - 1;
    }
}

static zx0_copy_vec trace(struct arena *arena, const struct search *search)
{
    zx0_copy_vec copies = {0};
    for (int32_t end = search->size; end > 0; end = search->arrivals[end].origin) {
        if (search->arrivals[end].literals_from != NONE)
            end = search->arrivals[end].literals_from;
        trace_chain(arena, search, end, &copies);
    }
    return copies;
}

static struct search begin_search(struct arena *arena, struct bytes bytes)
{
    uint8_t *data = arena_alloc(arena, bytes.size + 8);
    memcpy(data, bytes.data, bytes.size);
    struct search search = {
        .data = data,
        .size = (int32_t)bytes.size,
        .costs = ARENA_ARRAY(arena, int32_t, bytes.size + 1),
        .arrivals = ARENA_ARRAY(arena, struct arrival, bytes.size + 1),
        .runs = ARENA_ARRAY(arena, struct run, bytes.size + 1),
        .earlier = ARENA_ARRAY(arena, int32_t, bytes.size),
        .earlier_other = ARENA_ARRAY(arena, int32_t, bytes.size),
        .allowance = FIRST_ALLOWANCE,
    };
    for (size_t i = 0; i <= bytes.size; i++) {
        search.arrivals[i] = (struct arrival){NEVER, 0, 0, NONE};
        search.runs[i].entry = NEVER;
    }
    /* The stream begins as if behind a copy with offset 1, and without the bit for literals. */
    search.arrivals[0].copied = search.runs[1].entry = -1;
    index_bytes(&search);
    return search;
}

zx0_copy_vec zx0_parse(struct arena *arena, struct bytes bytes)
{
    struct search search = begin_search(arena, bytes);
    arrive(&search, 0);
    for (int32_t position = 1; position < search.size; position++) {
        arrive(&search, position);
        begin_runs(&search, position);
        offer_new_offsets(&search, position);
    }
    arrive(&search, search.size);
    return trace(arena, &search);
}
