#include "core/labels.h"

#include <string.h>

#include "core/labels_built_in.h"
#include "core/text.h"

bool label_is_name(const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        char c = text_upper(text[i]);
        if (!(c >= 'A' && c <= 'Z') && c != '_' && !(i && c && strchr("0123456789.?@", c)))
            return false;
    }
    return length != 0;
}

struct labels *labels_new(struct arena *arena, const char *name)
{
    struct labels *labels = ARENA_NEW(arena, struct labels);
    *labels = (struct labels){.name = name, .about = "", .by_name.ignore_case = true};
    return labels;
}

struct labels *labels_built_in(struct context *cx, const char *name)
{
    struct labels *labels = labels_new(&cx->arena, name);
    return labels_fill(&cx->arena, labels) ? labels : NULL;
}

/* The map holds indices, since the labels move as they grow in number. */
struct label *labels_append(struct arena *arena, struct labels *labels, const char *name)
{
    size_t *index = ARENA_NEW(arena, size_t);
    *index = labels->all.count;
    *map_put(arena, &labels->by_name, name, strlen(name)) = index;
    VEC_PUSH(arena, &labels->all,
             (struct label){.name = name, .home = "", .evidence = "", .summary = "", .note = ""});
    return VEC_LAST(&labels->all);
}

struct label *labels_append_alias(struct arena *arena, struct labels *labels, const char *name,
                                  const char *original)
{
    const struct label *found = labels_find(labels, original, strlen(original));
    if (!found)
        return NULL;
    struct label alias = *found;
    alias.name = name;
    alias.alias_of = found->name;
    struct label *label = labels_append(arena, labels, name);
    *label = alias;
    return label;
}

const struct label *labels_find(const struct labels *labels, const char *name, size_t length)
{
    const size_t *index = map_get(&labels->by_name, name, length);
    return index ? &labels->all.items[*index] : NULL;
}

int label_rom(const char *home)
{
    return home[0] >= 'A' && home[0] < 'A' + LABEL_ROMS && !home[1] ? home[0] - 'A' : -1;
}

const char *label_rom_name(int rom)
{
    static const char names[LABEL_ROMS][2] = {"A", "B", "C", "D"};
    return names[rom];
}

uint32_t label_address_in(const struct label *label, int rom)
{
    if (rom < 0 || rom >= LABEL_ROMS)
        return 0;
    return label_rom(label->home) == rom ? label->address : label->copies[rom];
}

static bool is_at(const struct label *label, uint32_t address, const char *home)
{
    if (!home || strcmp(label->home, home) == 0)
        return label->address == address;
    return address && label_address_in(label, label_rom(home)) == address;
}

/* Higher for a name that says more about an address. */
static int merit(const struct label *label)
{
    bool is_place = label->kind != LABEL_CONSTANT && label->kind != LABEL_PORT;
    return is_place * 8 + (label->kind != LABEL_UNKNOWN) * 4 + !label->alias_of * 2 +
           !label->unofficial;
}

const struct label *labels_at(const struct labels *labels, uint32_t address, const char *home)
{
    const struct label *best = NULL;
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        if (is_at(label, address, home) && (!best || merit(label) > merit(best)))
            best = label;
    }
    return best;
}

const char *label_kind_name(enum label_kind kind)
{
    static const char names[][9] = {"unknown", "function", "exit", "variable", "port", "constant"};
    return names[kind];
}

const char *label_address_text(struct arena *arena, const struct label *label)
{
    bool small =
        label->address < 0x100 && (label->kind == LABEL_PORT || label->kind == LABEL_CONSTANT);
    return arena_format(arena, "&%0*X", small ? 2 : 4, label->address);
}

const char *label_home_text(struct arena *arena, const struct label *label)
{
    if (strcmp(label->home, "ALL") == 0)
        return "every ROM";
    return strlen(label->home) == 1 ? arena_format(arena, "ROM %s", label->home) : label->home;
}
