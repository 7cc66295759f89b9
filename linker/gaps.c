#include "linker/gaps.h"

#include <stdlib.h>

static int by_start(const void *left, const void *right)
{
    const struct link_range *a = left;
    const struct link_range *b = right;
    return (a->start > b->start) - (a->start < b->start);
}

static struct gap *new_gap(struct arena *arena, int64_t start, int64_t end, struct gap *next)
{
    struct gap *gap = ARENA_NEW(arena, struct gap);
    *gap = (struct gap){start, end, next};
    return gap;
}

struct gaps gaps_make(struct arena *arena, struct link_range range, struct link_range *taken,
                      size_t count)
{
    if (count)
        qsort(taken, count, sizeof taken[0], by_start);
    struct gaps gaps = {.arena = arena};
    struct gap **tail = &gaps.first;
    uint32_t start = range.start;
    for (size_t i = 0; i < count && taken[i].start < range.end; i++) {
        if (taken[i].end <= taken[i].start)
            continue;
        if (taken[i].start > start) {
            *tail = new_gap(arena, start, taken[i].start, NULL);
            tail = &(*tail)->next;
        }
        if (taken[i].end > start)
            start = taken[i].end < range.end ? taken[i].end : range.end;
    }
    /* Even if it is empty, so that there is always an address for a section without bytes. */
    *tail = new_gap(arena, start, range.end, NULL);
    return gaps;
}

static int64_t next_aligned(int64_t address, struct request request)
{
    return address + ((request.phase - address) & (request.align - 1));
}

static int64_t first_address(const struct gap *gap, struct request request)
{
    int64_t address = next_aligned(gap->start, request);
    int64_t page_end = (address | (PAGE_SIZE_Z80 - 1)) + 1;
    if (request.in_page && address + request.size > page_end)
        return next_aligned(page_end, request);
    return address;
}

static bool same_request(struct request a, struct request b)
{
    return a.size == b.size && a.align == b.align && a.phase == b.phase && a.in_page == b.in_page;
}

int64_t gaps_take(struct gaps *gaps, struct request request, bool onward)
{
    /* Gaps only shrink, so one that failed a request fails it again. Requests come sorted, and
     * there are few different sizes in 64 KB, so this keeps the whole close to linear. */
    struct gap *gap = same_request(request, gaps->last) ? gaps->resume : gaps->first;
    while (gap && first_address(gap, request) + request.size > gap->end)
        gap = gap->next;
    gaps->last = request;
    gaps->resume = gap;
    if (!gap)
        return UNPLACED;
    int64_t address = first_address(gap, request);
    if (onward) {
        gaps->first = gap;
    } else if (address > gap->start) {
        gap->next = new_gap(gaps->arena, address, gap->end, gap->next);
        gap->end = address;
        gap = gap->next;
    }
    gap->start = address + request.size;
    return address;
}

int64_t gaps_room(const struct gaps *gaps, struct request request)
{
    int64_t most = 0;
    for (const struct gap *gap = gaps->first; gap; gap = gap->next) {
        int64_t room = gap->end - first_address(gap, request);
        most = room > most ? room : most;
    }
    return most;
}

int64_t gaps_total(const struct gaps *gaps)
{
    int64_t total = 0;
    for (const struct gap *gap = gaps->first; gap; gap = gap->next)
        total += gap->end - gap->start;
    return total;
}
