/* Touching memory for the first time is a third of a short run, if that goes 4 KB at a time. One
 * page of 2 MB costs as much as 35 of those. All of this is advice, which may go unheeded. */
#define _DEFAULT_SOURCE /* NOLINT: the C library's own name for madvise */
#include "sdk/cli/heap.h"

#include <stdint.h>
#include <stdlib.h>

#if defined(__linux__) && defined(__GLIBC__)
#include <malloc.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 * 1024 * 1024, RESERVED = 16 * HUGE_PAGE, MARGIN = 16 * 1024 };

void *heap_prepare(void)
{
    mallopt(M_TOP_PAD, RESERVED + HUGE_PAGE);
    mallopt(M_MMAP_THRESHOLD, RESERVED);
    /* A block that is never touched fills the heap up to just before the start of a huge page. */
    char *probe = malloc(MARGIN / 2);
    size_t distance = HUGE_PAGE + -(uintptr_t)probe % HUGE_PAGE;
    free(probe);
    char *filler = malloc(distance - MARGIN);
    if (filler)
        madvise(filler + distance - (uintptr_t)(filler + distance) % HUGE_PAGE, RESERVED,
                MADV_HUGEPAGE);
    return filler;
}
#else
void *heap_prepare(void)
{
    return NULL;
}
#endif
