/* A machine that comes back to an earlier state will do so for ever. The state is noted at ever
 * longer intervals and compared at each poll, which finds a cycle of any length (Brent's method),
 * such as that of a blinking cursor. A wide counter, kept as a random seed, never comes round in
 * useful time, and cannot be told from a countdown: it gets the benefit of the doubt for a while.
 */
#include <string.h>

#include "sdk/sim/cpc.h"

enum {
    RAM_SIZE = CPC_BASE_BLOCKS * CPC_BLOCK_SIZE,
    SCREEN = 0xC000,
    FIRST_NOTE = 2000, /* microseconds of polling before the state is worth noting */
    SHORTEST_CYCLE = CPC_FRAME + 2000, /* longer than a frame, in case it is counting those */
    SHORT_COUNT = 500000,
    COUNTER_BYTES = 8,
    INTERRUPT_STACK = 32, /* bytes below SP that hold what interrupts happened to push */
    CHUNK = 256,
};

struct registers {
    uint16_t words[14];
};

struct cpc_idle {
    bool polling;
    bool noted;
    uint64_t noted_at; /* or when the polling began */
    uint64_t interval;
    uint64_t quiet_since; /* since when no more than a counter has changed */
    uint64_t interrupts;
    struct registers registers;
    uint64_t expansion;
    uint8_t pens[CPC_BORDER + 1];
    uint8_t *ram;
    uint16_t differed[4]; /* where RAM was last found to differ, to look there first */
    unsigned differences;
};

struct cpc_idle *cpc_idle_new(struct arena *arena)
{
    return ARENA_NEW(arena, struct cpc_idle);
}

struct cpc_idle *cpc_idle_copy(const struct cpc_idle *idle, struct arena *arena)
{
    struct cpc_idle *copy = arena_copy(arena, idle, sizeof *idle);
    copy->ram = idle->ram ? arena_copy(arena, idle->ram, RAM_SIZE) : arena_alloc(arena, RAM_SIZE);
    return copy;
}

void cpc_idle_forget(struct cpc_idle *idle)
{
    idle->polling = idle->noted = false;
}

static struct registers registers_of(const struct cpc *cpc)
{
    const struct z80 *cpu = &cpc->cpu;
    return (struct registers){{cpu->af, cpu->bc, cpu->de, cpu->hl, cpu->ix, cpu->iy, cpu->sp,
                               cpu->instruction, cpu->af2, cpu->bc2, cpu->de2, cpu->hl2,
                               (uint16_t)(cpc->upper_rom << 8 | cpc->ram_config), cpc->ppi.c}};
}

static uint64_t hash_expansion(const struct cpc *cpc)
{
    uint64_t hash = 0;
    for (unsigned block = CPC_BASE_BLOCKS; block < CPC_BLOCK_COUNT; block++) {
        if (!(cpc->blocks_used >> block & 1))
            continue;
        for (size_t i = 0; i < CPC_BLOCK_SIZE; i += sizeof hash) {
            uint64_t word;
            memcpy(&word, cpc->blocks[block].bytes + i, sizeof word);
            hash = (hash << 7 | hash >> 57) * 0x9E3779B97F4A7C15U + word;
        }
    }
    return hash;
}

/* The first address from `from` on whose byte has changed, or RAM_SIZE. */
static size_t next_difference(const struct cpc *cpc, size_t from)
{
    const struct cpc_idle *idle = cpc->idle;
    size_t ignored = cpc->interrupts != idle->interrupts ? INTERRUPT_STACK : 0;
    for (size_t at = from; at < RAM_SIZE; at++) {
        if (at % CHUNK == 0 && memcmp(cpc->ram + at, idle->ram + at, CHUNK) == 0)
            at += CHUNK - 1;
        else if (cpc->ram[at] != idle->ram[at] && (uint16_t)(cpc->cpu.sp - 1 - at) >= ignored)
            return at;
    }
    return RAM_SIZE;
}

static bool is_as_noted(const struct cpc *cpc)
{
    struct cpc_idle *idle = cpc->idle;
    struct registers registers = registers_of(cpc);
    if (memcmp(&registers, &idle->registers, sizeof registers) != 0)
        return false;
    for (size_t i = 0; i < COUNT_OF(idle->differed) && i < idle->differences; i++)
        if (cpc->ram[idle->differed[i]] != idle->ram[idle->differed[i]])
            return false;
    size_t at = next_difference(cpc, 0);
    if (at < RAM_SIZE) {
        idle->differed[idle->differences++ % COUNT_OF(idle->differed)] = (uint16_t)at;
        return false;
    }
    if (hash_expansion(cpc) == idle->expansion)
        return true;
    /* That comparison is too dear to make at every poll. */
    idle->registers = (struct registers){{0}};
    return false;
}

static bool has_only_counted(const struct cpc *cpc)
{
    size_t changed = 0;
    for (size_t at = next_difference(cpc, 0); at < RAM_SIZE; at = next_difference(cpc, at + 1))
        if (at >= SCREEN || ++changed > COUNTER_BYTES)
            return false;
    return hash_expansion(cpc) == cpc->idle->expansion &&
           memcmp(cpc->pens, cpc->idle->pens, sizeof cpc->pens) == 0;
}

static void take_note(struct cpc *cpc, uint64_t now)
{
    struct cpc_idle *idle = cpc->idle;
    if (!idle->noted || !has_only_counted(cpc))
        idle->quiet_since = now;
    if (!idle->ram)
        idle->ram = arena_alloc(cpc->arena, RAM_SIZE);
    memcpy(idle->ram, cpc->ram, RAM_SIZE);
    idle->interval = idle->noted ? 2 * idle->interval : 2 * (uint64_t)SHORTEST_CYCLE;
    idle->noted = true;
    idle->noted_at = now;
    idle->interrupts = cpc->interrupts;
    idle->registers = registers_of(cpc);
    idle->expansion = hash_expansion(cpc);
    idle->differences = 0;
    memcpy(idle->pens, cpc->pens, sizeof idle->pens);
}

enum cpc_activity cpc_activity(struct cpc *cpc)
{
    struct cpc_idle *idle = cpc->idle;
    uint64_t now = cpc_microseconds(cpc);
    if (!idle->polling) {
        idle->polling = true;
        idle->noted_at = now;
        idle->interval = FIRST_NOTE;
        cpc->blocks_used = 0;
        cpc_map_memory(cpc);
    }
    if (idle->noted && now - idle->noted_at >= SHORTEST_CYCLE && is_as_noted(cpc))
        return CPC_IDLE;
    if (now - idle->noted_at < idle->interval)
        return CPC_BUSY;
    take_note(cpc, now);
    if (now - idle->quiet_since >= CPC_LONGEST_COUNT)
        return CPC_IDLE;
    return now - idle->quiet_since >= SHORT_COUNT ? CPC_COUNTING : CPC_BUSY;
}

bool cpc_still_counts(const struct cpc *cpc)
{
    uint64_t now = cpc_microseconds(cpc);
    return now - cpc->idle->noted_at >= SHORT_COUNT ||
           now - cpc->idle->quiet_since >= CPC_LONGEST_COUNT;
}

uint64_t cpc_counting_since(const struct cpc *cpc)
{
    return cpc->idle->quiet_since;
}
