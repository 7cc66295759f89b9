/* Tells a program that only waits for a key from one that works while it polls. */
#ifndef SDK_SIM_CPC_IDLE_H
#define SDK_SIM_CPC_IDLE_H

#include <stdint.h>

#include "core/arena.h"

struct cpc;

enum { CPC_LONGEST_COUNT = 30000000 };

enum cpc_activity {
    CPC_BUSY,
    CPC_COUNTING, /* only a few bytes have changed for a while; said now and then */
    CPC_IDLE,     /* back in an earlier state, or counting for CPC_LONGEST_COUNT microseconds */
};

/* What has been seen of the polling so far. */
struct cpc_idle;
struct cpc_idle *cpc_idle_new(struct arena *arena);
struct cpc_idle *cpc_idle_copy(const struct cpc_idle *idle, struct arena *arena);
void cpc_idle_forget(struct cpc_idle *idle);

/* To be called for each read of the keyboard. */
enum cpc_activity cpc_activity(struct cpc *cpc);

/* Since when, in microseconds, the program has done nothing but poll and count. */
uint64_t cpc_counting_since(const struct cpc *cpc);

/* After CPC_IDLE: whether it was still counting, and had not just run a count out and stopped. */
bool cpc_still_counts(const struct cpc *cpc);

#endif
