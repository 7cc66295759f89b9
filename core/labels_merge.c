#include "core/labels_merge.h"

#include <string.h>

#include "core/text.h"

static void report_difference(struct context *cx, const struct label *old, const struct label *new,
                              const char *new_text, const char *old_text)
{
    diag_warning(cx, new->place, "label-differs", "%s is %s here, but %s %s; this file wins",
                 new->name, new_text, old_text,
                 old->place.source ? "before" : "in the built-in library");
}

/* Makes one of a label's copies its home, and the home a copy. */
static void move_home(struct label *label, int rom)
{
    int old = label_rom(label->home);
    if (old >= 0)
        label->copies[old] = (uint16_t)label->address;
    label->home = label_rom_name(rom);
    label->address = label->copies[rom];
    label->copies[rom] = 0;
}

/* Two files may each give one of the places of a function that is in several ROMs. They agree, and
 * the home must go with the address. */
static void align_homes(struct label *old, struct label *new)
{
    for (int rom = 0; rom < LABEL_ROMS; rom++) {
        int old_rom = label_rom(old->home);
        int new_rom = label_rom(new->home);
        if (old->address == new->address && (old_rom == new_rom || old_rom < 0 || new_rom < 0))
            return;
        if (new->copies[rom] && new->copies[rom] == old->address && (old_rom < 0 || old_rom == rom))
            move_home(new, rom);
        else if (old->copies[rom] && old->copies[rom] == new->address &&
                 (new_rom < 0 || new_rom == rom))
            move_home(old, rom);
    }
}

static void report_differences(struct context *cx, const struct label *old, const struct label *new)
{
    struct arena *arena = &cx->arena;
    if (old->address != new->address)
        report_difference(cx, old, new, label_address_text(arena, new),
                          label_address_text(arena, old));
    if (old->home[0] && new->home[0] && strcmp(old->home, new->home) != 0)
        report_difference(cx, old, new, arena_format(arena, "in %s", label_home_text(arena, new)),
                          arena_format(arena, "in %s", label_home_text(arena, old)));
}

/* The documents leave out registers that the ROMs do change, and prose is read less surely than it
 * was observed. So a document adds to what is known and takes nothing away. */
static void add_contract(struct label *label, const struct label *new)
{
    if (label->kind == LABEL_UNKNOWN)
        label->kind = new->kind;
    if (!label->clobbers_known)
        label->inputs |= new->inputs;
    if (label->kind != LABEL_FUNCTION || !new->clobbers_known)
        return;
    label->outputs |= new->outputs & ~label->clobbers;
    label->clobbers |= new->clobbers;
    label->clobbers_known = true;
}

static void merge(struct label *label, const struct label *new)
{
    if (new->home[0] && (strcmp(label->home, new->home) != 0 || label->address != new->address))
        memset(label->copies, 0, sizeof label->copies);
    for (int rom = 0; rom < LABEL_ROMS; rom++)
        if (new->copies[rom])
            label->copies[rom] = new->copies[rom];
    label->address = new->address;
    label->place = new->place;
    if (label->unofficial)
        label->evidence = new->evidence;
    label->unofficial = false;
    if (new->home[0])
        label->home = new->home;
    if (!label->summary[0])
        label->summary = new->summary;
    add_contract(label, new);
}

static bool registers_differ(const struct label *old, const struct label *new)
{
    return old->clobbers_known && new->clobbers_known && old->clobbers != new->clobbers;
}

void labels_merge(struct context *cx, struct labels *labels, const struct labels *added,
                  bool complete)
{
    size_t other_registers = 0;
    for (size_t i = 0; i < added->all.count; i++) {
        struct label new = added->all.items[i];
        const struct label *found = labels_find(labels, new.name, strlen(new.name));
        if (!found) {
            *labels_append(&cx->arena, labels, new.name) = new;
            continue;
        }
        struct label *label = &labels->all.items[found - labels->all.items];
        align_homes(label, &new);
        report_differences(cx, label, &new);
        other_registers += registers_differ(label, &new);
        if (complete && new.kind != LABEL_UNKNOWN)
            *label = new;
        else
            merge(label, &new);
    }
    if (other_registers)
        diag_report(cx, SEVERITY_NOTE, diag_file(cx, added->name), "label-differs",
                    "the destroyed registers of %zu function%s differ from those known; %s; 'xrom "
                    "labels --compare' lists them",
                    other_registers, text_plural(other_registers),
                    complete ? "this file wins" : "both count");
}
