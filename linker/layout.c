#include "linker/layout.h"

#include <stdlib.h>
#include <string.h>

/* How much stays together while it is placed. What finds no room is tried again in the next finer
 * grain. */
enum grain { GRAIN_GROUP, GRAIN_SECTION, GRAIN_BLOCK };

/* Floating blocks that go one behind the other: `count` of a list, from `first`. */
struct bundle {
    size_t first;
    size_t count;
    struct request request;
};

struct keyed_block {
    int64_t key;
    size_t block;
};

struct request layout_request(const struct block *block)
{
    return (struct request){block->size, block->align, block->phase, block->in_page};
}

bool layout_variables_follow(const struct link *link)
{
    return link->options->variables.end <= link->options->variables.start;
}

static struct link_range range_of(const struct link *link, const struct realm *realm, size_t block)
{
    int64_t start = realm->addresses[block];
    int64_t end = start + link->blocks.items[block].size;
    return (struct link_range){NULL, (uint32_t)start,
                               end < UINT32_MAX ? (uint32_t)end : UINT32_MAX};
}

struct gaps layout_gaps(const struct link *link, const struct area *area)
{
    struct link_range *taken =
        ARENA_ARRAY(link->arena, struct link_range, area->barred.count + area->blocks.count);
    size_t count = 0;
    for (; count < area->barred.count; count++)
        taken[count] = area->barred.items[count];
    for (size_t i = 0; i < area->blocks.count; i++)
        if (area->realm->addresses[area->blocks.items[i]] != UNPLACED)
            taken[count++] = range_of(link, area->realm, area->blocks.items[i]);
    return gaps_make(link->arena, area->range, taken, count);
}

struct link_range layout_extent(const struct link *link, const struct area *area)
{
    struct link_range extent = {area->range.name, area->range.start, area->range.start};
    for (size_t i = 0; i < area->blocks.count; i++) {
        size_t block = area->blocks.items[i];
        if (area->realm->addresses[block] == UNPLACED || !link->blocks.items[block].size)
            continue;
        struct link_range range = range_of(link, area->realm, block);
        if (extent.start == extent.end) {
            extent.start = range.start;
            extent.end = range.end;
        }
        if (range.end > extent.end)
            extent.end = range.end;
    }
    return extent;
}

static bool may_follow(const struct block *previous, const struct block *block, enum grain grain)
{
    if (grain == GRAIN_BLOCK || previous->stores || block->stores || previous->align > 1 ||
        block->align > 1 || previous->in_page || block->in_page)
        return false;
    if (grain == GRAIN_SECTION)
        return previous->part == block->part;
    return previous->part->group == block->part->group;
}

/* The fussiest go first, since they have the fewest places to go; then the largest. */
static int by_difficulty(const void *left, const void *right)
{
    const struct bundle *a = left;
    const struct bundle *b = right;
    if (a->request.align != b->request.align)
        return a->request.align > b->request.align ? -1 : 1;
    if (a->request.in_page != b->request.in_page)
        return a->request.in_page ? -1 : 1;
    if (a->request.size != b->request.size)
        return a->request.size > b->request.size ? -1 : 1;
    return a->first < b->first ? -1 : 1;
}

static int by_size(const void *left, const void *right)
{
    const struct bundle *a = left;
    const struct bundle *b = right;
    if (a->request.size != b->request.size)
        return a->request.size > b->request.size ? -1 : 1;
    return by_difficulty(left, right);
}

/* One way to fill an area. */
struct plan {
    enum grain grain;
    int (*order)(const void *left, const void *right); /* NULL for the order given */
};

/* An overlay begins with its entry's bundle, so that its address is where the user's bytes are. */
static void put_entry_first(const struct realm *realm, const index_vec *waiting,
                            struct bundle *bundles, size_t count)
{
    for (size_t b = 0; b < count; b++) {
        struct bundle bundle = bundles[b];
        if (waiting->items[bundle.first] <= realm->entry_block &&
            waiting->items[bundle.first + bundle.count - 1] >= realm->entry_block) {
            memmove(bundles + 1, bundles, b * sizeof bundles[0]);
            bundles[0] = bundle;
            return;
        }
    }
}

/* Places what it can of the blocks waiting, and leaves the rest in the list. */
static void place_bundles(const struct link *link, struct realm *realm, struct gaps *gaps,
                          index_vec *waiting, struct plan plan)
{
    const struct block *blocks = link->blocks.items;
    struct bundle *bundles = ARENA_ARRAY(link->arena, struct bundle, waiting->count);
    size_t count = 0;
    for (size_t i = 0; i < waiting->count; i++) {
        const struct block *block = &blocks[waiting->items[i]];
        if (i && may_follow(&blocks[waiting->items[i - 1]], block, plan.grain)) {
            bundles[count - 1].count++;
            bundles[count - 1].request.size += block->size;
        } else {
            bundles[count++] = (struct bundle){i, 1, layout_request(block)};
        }
    }
    if (plan.order)
        qsort(bundles, count, sizeof bundles[0], plan.order);
    if (realm->overlay)
        put_entry_first(realm, waiting, bundles, count);
    for (size_t b = 0; b < count; b++) {
        int64_t address = gaps_take(gaps, bundles[b].request, !plan.order);
        for (size_t i = 0; address != UNPLACED && i < bundles[b].count; i++) {
            size_t block = waiting->items[bundles[b].first + i];
            realm->addresses[block] = (int32_t)address;
            address += blocks[block].size;
        }
    }
    size_t left = 0;
    for (size_t i = 0; i < waiting->count; i++)
        if (realm->addresses[waiting->items[i]] == UNPLACED)
            waiting->items[left++] = waiting->items[i];
    waiting->count = left;
}

static bool try_plan(const struct link *link, struct area *area, struct plan plan)
{
    index_vec waiting = {0};
    for (size_t i = 0; i < area->blocks.count; i++) {
        size_t index = area->blocks.items[i];
        const struct block *block = &link->blocks.items[index];
        area->realm->addresses[index] =
            block->fixed ? (int32_t)block->part->section->address : UNPLACED;
        if (!block->fixed)
            VEC_PUSH(link->arena, &waiting, index);
    }
    struct gaps gaps = layout_gaps(link, area);
    do {
        place_bundles(link, area->realm, &gaps, &waiting, plan);
    } while (waiting.count && plan.order && plan.grain++ != GRAIN_BLOCK);
    return !waiting.count;
}

static int by_key(const void *left, const void *right)
{
    const struct keyed_block *a = left;
    const struct keyed_block *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return a->block < b->block ? -1 : 1;
}

static void sort_by_address(const struct link *link, struct area *area)
{
    struct keyed_block *keyed = ARENA_ARRAY(link->arena, struct keyed_block, area->blocks.count);
    for (size_t i = 0; i < area->blocks.count; i++) {
        size_t block = area->blocks.items[i];
        int64_t address = area->realm->addresses[block];
        keyed[i] = (struct keyed_block){address == UNPLACED ? INT64_MAX : address, block};
    }
    qsort(keyed, area->blocks.count, sizeof keyed[0], by_key);
    for (size_t i = 0; i < area->blocks.count; i++)
        area->blocks.items[i] = keyed[i].block;
}

enum order { ORDER_FREE, ORDER_PREFERRED, ORDER_REQUIRED };

static void fill_area(const struct link *link, struct area *area, enum order order)
{
    static const struct plan plans[] = {
        {GRAIN_SECTION, NULL},
        {GRAIN_GROUP, by_difficulty},
        {GRAIN_BLOCK, by_size},
        {GRAIN_BLOCK, by_difficulty}, /* last, as it leaves over what is best to blame */
    };
    size_t end = order == ORDER_REQUIRED ? 1 : COUNT_OF(plans);
    for (size_t i = order == ORDER_FREE; i < end; i++)
        if (try_plan(link, area, plans[i]))
            break;
    sort_by_address(link, area);
}

static struct area gather(const struct link *link, struct realm *realm, struct link_range range,
                          bool variables)
{
    struct area area = {.range = range, .realm = realm};
    if (!realm->addresses)
        realm->addresses = ARENA_ARRAY(link->arena, int32_t, link->blocks.count);
    for (size_t i = 0; i < link->blocks.count; i++)
        if (realm->live[i] && link->blocks.items[i].variable == variables)
            VEC_PUSH(link->arena, &area.blocks, i);
    return area;
}

void layout_overlays(struct link *link)
{
    for (size_t i = 1; i < link->realm_count; i++) {
        struct realm *realm = &link->realms[i];
        if (!realm->linked)
            continue;
        struct link_range range = {realm->title, realm->overlay->address, MEMORY_SIZE};
        realm->area = gather(link, realm, range, false);
        fill_area(link, &realm->area, ORDER_FREE);
    }
}

/* Floating code keeps clear of fixed variables that share its memory. */
static void bar_fixed_variables(const struct link *link, struct area *image)
{
    for (size_t i = 0; i < link->variables.blocks.count; i++) {
        const struct block *block = &link->blocks.items[link->variables.blocks.items[i]];
        const struct section *section = block->part->section;
        if (block->fixed)
            VEC_PUSH(link->arena, &image->barred,
                     (struct link_range){"a variable", section->address,
                                         section->address + section->size});
    }
}

static void bar_other_owners(const struct link *link, struct area *variables)
{
    for (size_t i = 0; i < link->options->reserved.count; i++)
        VEC_PUSH(link->arena, &variables->barred, link->options->reserved.items[i]);
    for (size_t i = 0; i < link->realm_count; i++) {
        const struct realm *realm = &link->realms[i];
        if (!realm->linked || (realm->overlay && realm->overlay->anywhere))
            continue;
        struct link_range range = layout_extent(link, &realm->area);
        if (realm->overlay)
            range.start = realm->overlay->address;
        VEC_PUSH(link->arena, &variables->barred, range);
    }
}

void layout_image(struct link *link)
{
    const struct link_options *options = link->options;
    struct realm *image = link->realms;
    image->area = gather(link, image, options->image, false);
    link->variables = gather(link, image, options->variables, true);
    if (!image->area.range.name)
        image->area.range.name = "the image";
    if (layout_variables_follow(link))
        bar_fixed_variables(link, &image->area);
    fill_area(link, &image->area, options->in_order ? ORDER_REQUIRED : ORDER_FREE);

    struct link_range *range = &link->variables.range;
    if (layout_variables_follow(link)) {
        uint32_t end = layout_extent(link, &image->area).end;
        range->start = end < options->image.end ? end : options->image.end;
        range->end = options->image.end;
    }
    if (!range->name)
        range->name = "the room for variables";
    bar_other_owners(link, &link->variables);
    fill_area(link, &link->variables, ORDER_PREFERRED);
}
