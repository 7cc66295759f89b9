#include "linker/verify.h"

#include <inttypes.h>

#include "core/text.h"
#include "linker/layout.h"
#include "linker/titles.h"
#include "linker/values.h"

enum { LARGEST_SHOWN = 5 };

/* A block where it was placed. */
struct stretch {
    const struct block *block;
    int64_t start;
    int64_t end;
};

static const char *bytes_text(const struct link *link, int64_t count)
{
    return arena_format(link->arena, "%" PRId64 " byte%s", count, text_plural((size_t)count));
}

static struct stretch stretch_at(const struct link *link, const struct area *area, size_t position)
{
    size_t index = area->blocks.items[position];
    const struct block *block = &link->blocks.items[index];
    int64_t start = area->realm->addresses[index];
    return (struct stretch){block, start, start + block->size};
}

static const char *stretch_text(const struct link *link, struct stretch stretch)
{
    return arena_format(link->arena, "%s at %s", block_title(link, stretch.block),
                        addresses_title(link, stretch.start, stretch.end));
}

static const char *range_text(const struct link *link, struct link_range range)
{
    return arena_format(link->arena, "%s (%s)", range.name ? range.name : "reserved memory",
                        addresses_title(link, range.start, range.end));
}

static int64_t overlap(int64_t start, int64_t end, struct link_range range)
{
    int64_t from = start > range.start ? start : range.start;
    int64_t to = end < range.end ? end : range.end;
    return to > from ? to - from : 0;
}

static void advise(struct link *link, const char *advice)
{
    if (advice)
        diag_note(link->cx, NOWHERE, "%s", advice);
}

static void verify_pages(struct link *link, struct stretch stretch)
{
    for (size_t i = 0; i < stretch.block->piece_count; i++) {
        const struct section *section =
            link->pieces.items[stretch.block->first_piece + i].part->section;
        if (!section->in_page)
            continue;
        if (section->size > PAGE_SIZE_Z80)
            diag_error(link->cx, section->place,
                       "section '%s' must stay within a 256-byte page, but is %s too large",
                       section->name, bytes_text(link, section->size - PAGE_SIZE_Z80));
        else if (section->fixed && stretch.start % PAGE_SIZE_Z80 + section->size > PAGE_SIZE_Z80)
            diag_error(link->cx, section->place,
                       "section '%s' must stay within a 256-byte page, but lies at %s",
                       section->name, addresses_title(link, stretch.start, stretch.end));
    }
}

static void verify_bounds(struct link *link, const struct area *area, struct stretch stretch)
{
    struct link_range range = area->range;
    if (stretch.block->variable)
        range = (struct link_range){"memory", 0, MEMORY_SIZE};
    struct place place = stretch.block->part->section->place;
    if (stretch.start < range.start || stretch.start >= range.end) {
        diag_error(link->cx, place, "%s lies outside %s", stretch_text(link, stretch),
                   range_text(link, range));
        if (!area->realm->overlay && !stretch.block->variable)
            advise(link, link->options->outside_advice);
    } else if (stretch.end > range.end) {
        diag_error(link->cx, place, "%s runs %s past the end of %s", stretch_text(link, stretch),
                   bytes_text(link, stretch.end - range.end), range_text(link, range));
    }
}

static void verify_owners(struct link *link, const struct area *area, struct stretch variable)
{
    size_t image = link->options->reserved.count; /* the image's place among the barred ranges */
    for (size_t i = 0; i < area->barred.count; i++) {
        struct link_range range = area->barred.items[i];
        if (i != image && overlap(variable.start, variable.end, range)) {
            diag_error(link->cx, block_place(link, variable.block), "variable %s clashes with %s",
                       stretch_text(link, variable), range_text(link, range));
            return;
        }
    }
}

static void report_overlap(struct link *link, struct stretch earlier, struct stretch later)
{
    /* The user can only mend their own. */
    if (later.block->part->unit->object->library) {
        struct stretch swapped = earlier;
        earlier = later;
        later = swapped;
    }
    struct link_range other = {NULL, (uint32_t)earlier.start, (uint32_t)earlier.end};
    diag_error(link->cx, later.block->part->section->place, "%s overlaps %s by %s",
               stretch_text(link, later), stretch_text(link, earlier),
               bytes_text(link, overlap(later.start, later.end, other)));
    diag_note(link->cx, earlier.block->part->section->place, "the other one is placed here");
    if (earlier.block->part->unit->object->library)
        advise(link, link->options->overlap_advice);
}

/* Walks the fixed blocks of an area by address, with those of a second that shares its memory. */
static void verify_overlaps(struct link *link, const struct area *one, const struct area *other)
{
    struct stretch furthest = {0};
    size_t other_count = other ? other->blocks.count : 0;
    for (size_t i = 0, j = 0; i < one->blocks.count || j < other_count;) {
        bool first = j == other_count ||
                     (i < one->blocks.count && (uint64_t)stretch_at(link, one, i).start <=
                                                   (uint64_t)stretch_at(link, other, j).start);
        struct stretch next = first ? stretch_at(link, one, i++) : stretch_at(link, other, j++);
        if (!next.block->fixed || !next.block->size)
            continue;
        if (furthest.block && next.start < furthest.end)
            report_overlap(link, furthest, next);
        if (next.end > furthest.end)
            furthest = next;
    }
}

/* The largest blocks of an area, largest first, leaving out the fixed ones of libraries. */
static size_t find_largest(const struct link *link, const struct area *area,
                           const struct block *largest[LARGEST_SHOWN])
{
    size_t count = 0;
    for (size_t i = 0; i < area->blocks.count; i++) {
        const struct block *block = stretch_at(link, area, i).block;
        if (!block->size || (block->fixed && block->part->unit->object->library))
            continue;
        size_t at = count < LARGEST_SHOWN ? count++ : LARGEST_SHOWN;
        for (; at > 0 && largest[at - 1]->size < block->size; at--)
            if (at < LARGEST_SHOWN)
                largest[at] = largest[at - 1];
        if (at < LARGEST_SHOWN)
            largest[at] = block;
    }
    return count;
}

static void note_size(struct link *link, const struct block *block, const char *remark)
{
    struct place place = block_place(link, block);
    int64_t size;
    const struct symbol *label = block_largest_label(link, block, &size);
    if (label && size < block->size) {
        place = label->place.line ? label->place : place;
        remark = arena_format(link->arena, "%s; '%s' has %" PRId64 " of them", remark, label->name,
                              size);
    }
    place.column = place.width = 0;
    diag_note(link->cx, place, "%s takes %s%s", block_title(link, block),
              bytes_text(link, block->size), remark);
}

static void note_largest(struct link *link, const struct area *area)
{
    const struct block *largest[LARGEST_SHOWN];
    size_t count = find_largest(link, area, largest);
    for (size_t i = 0; i < count; i++)
        note_size(link, largest[i], i ? "" : ", and is the largest");
    for (size_t i = 0; i < area->barred.count; i++) {
        struct link_range range = area->barred.items[i];
        int64_t size = overlap(area->range.start, area->range.end, range);
        if (size)
            diag_note(link->cx, NOWHERE, "%s takes %s of it", range_text(link, range),
                      bytes_text(link, size));
    }
}

static void report_no_gap(struct link *link, const struct area *area, const struct gaps *gaps,
                          const struct block *block)
{
    struct place place = block_place(link, block);
    int64_t room = gaps_room(gaps, layout_request(block));
    if (room >= block->size) {
        diag_error(link->cx, place, "no room for %s (%s) behind the sections before it in %s",
                   block_title(link, block), bytes_text(link, block->size),
                   range_text(link, area->range));
        return;
    }
    diag_error(link->cx, place, "no gap in %s holds %s (%s): the best is %s short",
               range_text(link, area->range), block_title(link, block),
               bytes_text(link, block->size), bytes_text(link, block->size - room));
    diag_note(link->cx, NOWHERE, "the gaps come to %s, but it must be in one piece%s%s",
              bytes_text(link, gaps_total(gaps)),
              block->align > 1 ? arena_format(link->arena, ", aligned to %u", block->align) : "",
              block->in_page ? ", within a page" : "");
}

static void verify_room(struct link *link, const struct area *area)
{
    const struct block *worst = NULL;
    int64_t left_over = 0;
    for (size_t i = 0; i < area->blocks.count; i++) {
        struct stretch stretch = stretch_at(link, area, i);
        if (stretch.start != UNPLACED)
            continue;
        left_over += stretch.block->size;
        if (!worst || stretch.block->size > worst->size)
            worst = stretch.block;
    }
    if (!worst)
        return;
    struct gaps gaps = layout_gaps(link, area);
    int64_t excess = left_over - gaps_total(&gaps);
    /* What happens to be left over is no more to blame than the rest. */
    const struct block *largest[LARGEST_SHOWN] = {worst};
    find_largest(link, area, largest);
    if (excess > 0)
        diag_error(link->cx, block_place(link, largest[0]), "%s is too full by %s",
                   range_text(link, area->range), bytes_text(link, excess));
    else
        report_no_gap(link, area, &gaps, worst);
    note_largest(link, area);
}

static void verify_area(struct link *link, const struct area *area)
{
    size_t errors = link->cx->diag.errors;
    for (size_t i = 0; i < area->blocks.count; i++) {
        struct stretch stretch = stretch_at(link, area, i);
        verify_pages(link, stretch);
        if (!stretch.block->fixed || !stretch.block->size)
            continue;
        verify_bounds(link, area, stretch);
        if (stretch.block->variable)
            verify_owners(link, area, stretch);
    }
    if (link->cx->diag.errors == errors)
        verify_room(link, area);
}

static void verify_overlay(struct link *link, const struct realm *realm)
{
    size_t errors = link->cx->diag.errors;
    verify_area(link, &realm->area);
    verify_overlaps(link, &realm->area, NULL);
    struct link_range extent = layout_extent(link, &realm->area);
    if (!realm->bytes.size && link->cx->diag.errors == errors)
        diag_error(link->cx, realm->overlay->entry.place, "%s is empty: no bytes follow '%s'",
                   extent.name, realm->overlay->entry.name);
    extent.start = realm->overlay->address;
    for (size_t i = 0; !realm->overlay->anywhere && i < link->options->reserved.count; i++) {
        struct link_range range = link->options->reserved.items[i];
        if (!overlap(extent.start, extent.end, range))
            continue;
        if (extent.start >= range.start) {
            diag_error(link->cx, realm->overlay->place, "%s starts inside %s",
                       range_text(link, extent), range_text(link, range));
        } else {
            diag_error(link->cx, realm->overlay->place, "%s runs %s into %s",
                       range_text(link, extent), bytes_text(link, extent.end - range.start),
                       range_text(link, range));
            note_largest(link, &realm->area);
        }
        return;
    }
}

static void verify_loads(struct link *link, const struct realm *realm)
{
    struct link_range extent = layout_extent(link, &realm->area);
    for (size_t i = 0; i < realm->loads.count; i++) {
        const struct realm *data = &link->realms[realm->loads.items[i]];
        struct link_range range = layout_extent(link, &data->area);
        if (overlap(extent.start, extent.end, range)) {
            diag_error(link->cx, data->overlay->place, "%s would overwrite %s, which loads it",
                       range_text(link, range), range_text(link, extent));
            return;
        }
    }
}

/* Data that is stuck to its neighbours lies at another address than was asked for, or is stored
 * twice. */
static void verify_data(struct link *link, struct realm *realm)
{
    const struct link_root *entry = &realm->overlay->entry;
    const struct block *block = &link->blocks.items[realm->entry_block];
    int64_t address = 0;
    link->visit++;
    if (values_of_name(link, realm, realm->entry, &address) && address != realm->overlay->address)
        diag_warning(link->cx, entry->place, "shared-data", "'%s' will be at %s, not at %s",
                     entry->name, addresses_title(link, address, address),
                     addresses_title(link, realm->overlay->address, 0));
    else if (link->realms[0].live[realm->entry_block])
        diag_warning(link->cx, entry->place, "shared-data",
                     "%s also holds a plain copy of '%s', because code there refers to it",
                     link->realms[0].area.range.name, entry->name);
    else
        return;
    int64_t size;
    if (block_largest_label(link, block, &size) && size < block->size)
        diag_note(link->cx, block_place(link, block),
                  "%s stay together; give '%s' a SECTION of its own", block_title(link, block),
                  entry->name);
}

void verify_layout(struct link *link)
{
    const struct area *image = &link->realms[0].area;
    size_t errors = link->cx->diag.errors;
    verify_area(link, image);
    if (layout_variables_follow(link)) {
        verify_overlaps(link, image, &link->variables);
    } else {
        verify_overlaps(link, image, NULL);
        verify_overlaps(link, &link->variables, NULL);
    }
    /* Behind an image that is wrong there is no telling how much room the variables have. */
    if (link->cx->diag.errors == errors || !layout_variables_follow(link))
        verify_area(link, &link->variables);
    for (size_t i = 1; i < link->realm_count; i++) {
        struct realm *realm = &link->realms[i];
        if (!realm->linked)
            continue;
        verify_overlay(link, realm);
        verify_loads(link, realm);
        if (realm->overlay->is_data)
            verify_data(link, realm);
    }
}
