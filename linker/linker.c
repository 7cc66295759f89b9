/* The stages of a link, in order. */
#include "linker/linker.h"

#include <string.h>

#include "linker/describe.h"
#include "linker/layout.h"
#include "linker/live.h"
#include "linker/map_file.h"
#include "linker/names.h"
#include "linker/pieces.h"
#include "linker/ties.h"
#include "linker/values.h"
#include "linker/verify.h"

/* For the first rounds of settling, a stored overlay gets exactly the room that it needs. After
 * them its room only grows, so that two overlays cannot push each other to and fro. */
enum { EXACT_ROUNDS = 4, MOST_ROUNDS = 64 };

static void add_unit(struct link *link, const struct object *object)
{
    struct unit *unit = &link->units[link->unit_count++];
    unit->object = object;
    unit->names = ARENA_ARRAY(link->arena, struct name, object->symbols.count);
    for (size_t i = 0; i < object->symbols.count; i++)
        unit->names[i] = (struct name){.symbol = &object->symbols.items[i], .unit = unit};
    unit->parts = ARENA_ARRAY(link->arena, struct part, object->sections.count);
    for (size_t i = 0; i < object->sections.count; i++)
        unit->parts[i] = (struct part){.section = &object->sections.items[i], .unit = unit};
}

static const struct object *make_properties(struct link *link)
{
    static const char *const suffixes[PROPERTY_COUNT] = {
        [PROPERTY_STORED] = "stored",   [PROPERTY_STORED_SIZE] = "stored_size",
        [PROPERTY_ADDRESS] = "address", [PROPERTY_SIZE] = "size",
        [PROPERTY_ENTRY] = "entry",
    };
    struct object *object = ARENA_NEW(link->arena, struct object);
    object->name = "the list of overlays";
    for (size_t i = 0; i < link->options->overlays.count; i++) {
        const struct link_overlay *overlay = &link->options->overlays.items[i];
        for (size_t p = 0; p < PROPERTY_COUNT; p++) {
            const char *name = arena_format(link->arena, "%s.%s", overlay->name, suffixes[p]);
            VEC_PUSH(
                link->arena, &object->symbols,
                (struct symbol){.name = name, .kind = SYMBOL_CONSTANT, .place = overlay->place});
        }
    }
    return object;
}

static void begin(struct link *link, const struct object *objects, size_t count)
{
    link->units = ARENA_ARRAY(link->arena, struct unit, count + 1);
    for (size_t i = 0; i < count; i++)
        add_unit(link, &objects[i]);
    add_unit(link, make_properties(link));
    link->properties = &link->units[count];
    link->realm_count = link->options->overlays.count + 1;
    link->realms = ARENA_ARRAY(link->arena, struct realm, link->realm_count);
    for (size_t i = 1; i < link->realm_count; i++) {
        const struct link_overlay *overlay = &link->options->overlays.items[i - 1];
        link->realms[i].overlay = overlay;
        link->realms[i].title = overlay->title
                                    ? overlay->title
                                    : arena_format(link->arena, "overlay '%s'", overlay->name);
    }
}

static struct link_range overlay_range(const struct link *link, const struct realm *realm)
{
    struct link_range range = layout_extent(link, &realm->area);
    range.start = realm->overlay->address;
    range.end = range.end > MEMORY_SIZE ? MEMORY_SIZE : range.end;
    range.end = range.end < range.start ? range.start : range.end;
    return range;
}

static void publish_properties(struct link *link, size_t number)
{
    struct realm *realm = &link->realms[number];
    struct symbol *symbols =
        link->properties->object->symbols.items + (number - 1) * PROPERTY_COUNT;
    struct link_range range = overlay_range(link, realm);
    symbols[PROPERTY_STORED].value = link->realms[0].addresses[realm->stored_block];
    symbols[PROPERTY_STORED_SIZE].value = (int64_t)realm->stored.size;
    symbols[PROPERTY_ADDRESS].value = range.start;
    symbols[PROPERTY_SIZE].value = range.end - range.start;
    link->visit++;
    values_of_name(link, realm, realm->entry, &symbols[PROPERTY_ENTRY].value);
}

/* Brings an overlay's stored form up to date with the layout. False if it already was. */
static bool store_overlay(struct link *link, struct realm *realm, bool may_shrink)
{
    struct buffer bytes = values_render(link, realm, overlay_range(link, realm), false);
    if (realm->bytes.data && memcmp(bytes.data, realm->bytes.data, bytes.size) == 0)
        return false;
    const struct link_overlay *overlay = realm->overlay;
    realm->bytes = buffer_bytes(&bytes);
    realm->stored = overlay->pack ? overlay->pack(overlay->user, realm->bytes) : realm->bytes;
    struct block *block = &link->blocks.items[realm->stored_block];
    if (may_shrink || (int64_t)realm->stored.size > block->size)
        block->size = (int64_t)realm->stored.size;
    return true;
}

/* The image's layout depends on the packed sizes, and those on the addresses that the overlays
 * hold, such as that of another's stored form. So this goes round until nothing changes. */
static void settle_layout(struct link *link)
{
    layout_overlays(link);
    for (int round = 0;; round++) {
        layout_image(link);
        for (size_t i = 1; i < link->realm_count; i++)
            if (link->realms[i].linked)
                publish_properties(link, i);
        const struct realm *changed = NULL;
        for (size_t i = 1; i < link->realm_count; i++)
            if (link->realms[i].linked &&
                store_overlay(link, &link->realms[i], round < EXACT_ROUNDS))
                changed = &link->realms[i];
        if (!changed)
            return;
        if (round == MOST_ROUNDS) {
            diag_error(link->cx, changed->overlay->place,
                       "the stored size of %s does not settle, because its own bytes depend on it",
                       changed->title);
            return;
        }
    }
}

static void render(struct link *link, struct linked *linked)
{
    struct realm *image = link->realms;
    struct link_range range =
        link->options->whole_image ? link->options->image : layout_extent(link, &image->area);
    size_t errors = link->cx->diag.errors;
    linked->address = range.start;
    linked->bytes = values_render(link, image, range, true);
    /* A routine that several realms have would repeat its errors in each. */
    for (size_t i = 1; i < link->realm_count && link->cx->diag.errors == errors; i++)
        if (link->realms[i].linked)
            values_render(link, &link->realms[i], overlay_range(link, &link->realms[i]), true);
    for (size_t i = 0; i < image->area.blocks.count; i++)
        linked->used += (uint32_t)link->blocks.items[image->area.blocks.items[i]].size;
}

bool link_objects(struct context *cx, const struct link_options *options,
                  const struct object *objects, size_t count, struct linked *linked)
{
    struct link link = {.cx = cx, .arena = &cx->arena, .options = options};
    size_t errors = cx->diag.errors;
    *linked = (struct linked){0};
    begin(&link, objects, count);

    pieces_cut(&link);
    if (!ties_find(&link))
        return false;
    pieces_join(&link);
    live_find(&link);
    names_report_missing(&link);
    if (cx->diag.errors != errors)
        return false;

    settle_layout(&link);
    verify_layout(&link);
    if (cx->diag.errors == errors) {
        render(&link, linked);
        values_check_assertions(&link);
        names_report_missing(&link);
    }
    if (cx->diag.errors == errors)
        names_warn_of_unneeded(&link);
    linked->program = describe_program(&link);
    linked->map = map_file_make(&link, &linked->program);
    return cx->diag.errors == errors;
}
