/* The hash table of symbols. */
#include <string.h>

#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/symbols.h"
#include "core/text.h"

/* A slot has a symbol's number below some bits of its hash, which spare most probes a visit to the
 * symbol. The memory limit keeps the numbers that small. */
enum { NUMBER_MASK = (1 << 24) - 1 };

static size_t first_slot(const struct assembler *as, uint32_t hash)
{
    return (size_t)((uint64_t)as_spread(hash) * as->slot_count >> 32);
}

static uint32_t tag_of(uint32_t hash)
{
    return as_spread(hash) << 24;
}

static void make_slots(struct assembler *as, size_t count)
{
    as->slots = ARENA_ARRAY(as->arena, uint32_t, count);
    as->slot_count = count;
    for (uint32_t i = 1; i < as->symbols.count; i++) {
        uint32_t hash = as->symbols.items[i].hash;
        size_t slot = first_slot(as, hash);
        while (as->slots[slot])
            slot = (slot + 1) & (count - 1);
        as->slots[slot] = tag_of(hash) | i;
    }
}

void as_symbols_init(struct assembler *as, size_t expected)
{
    size_t count = 256;
    while (count < expected * 2)
        count *= 2;
    VEC_PUSH(as->arena, &as->symbols, (struct entry){.name = ""});
    make_slots(as, count);
}

/* The name's slot, which is empty if there is no such symbol. Letter case matters only between
 * two names in pasmo's dialect. */
static inline uint32_t *find(struct assembler *as, struct word name)
{
    size_t slot = first_slot(as, name.hash);
    for (; as->slots[slot]; slot = (slot + 1) & (as->slot_count - 1)) {
        as->work++;
        if ((as->slots[slot] ^ tag_of(name.hash)) > NUMBER_MASK)
            continue;
        const struct entry *entry = &as->symbols.items[as->slots[slot] & NUMBER_MASK];
        if (entry->hash != name.hash || entry->length != name.length)
            continue;
        if (memcmp(entry->name, name.text, name.length) == 0 ||
            (!(entry->exact_case && as_is(as, DIALECT_PASMO)) &&
             text_same_letters(entry->name, name.text, name.length)))
            break;
    }
    return &as->slots[slot];
}

static uint32_t add_symbol(struct assembler *as, struct word name, uint32_t *slot)
{
    uint32_t number = (uint32_t)as->symbols.count;
    VEC_PUSH(as->arena, &as->symbols,
             (struct entry){.name = arena_copy(as->arena, name.text, name.length),
                            .hash = name.hash,
                            .length = (uint16_t)name.length,
                            .exact_case = as_is(as, DIALECT_PASMO)});
    *slot = tag_of(name.hash) | number;
    if (as->symbols.count * 2 > as->slot_count)
        make_slots(as, as->slot_count * 2);
    as_spend(as, 0);
    return number;
}

uint32_t as_intern(struct assembler *as, struct word name)
{
    if (name.length > AS_LONGEST_NAME) {
        as_error_here(as, "a name is longer than %d characters", AS_LONGEST_NAME);
        name = as_make_word(name.text, AS_LONGEST_NAME);
    }
    uint32_t *slot = find(as, name);
    if (*slot)
        return *slot & NUMBER_MASK;
    return add_symbol(as, name, slot);
}

void as_expect_symbol(const struct assembler *as, struct word name)
{
    __builtin_prefetch(&as->slots[first_slot(as, name.hash)]);
}

uint32_t as_look_up(struct assembler *as, struct word name)
{
    return *find(as, name) & NUMBER_MASK;
}
