#include "core/labels.h"

#include <string.h>

struct labels *labels_new(struct arena *arena, const char *name)
{
    struct labels *labels = ARENA_NEW(arena, struct labels);
    *labels = (struct labels){.name = name, .about = "", .by_name.ignore_case = true};
    return labels;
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

const struct label *labels_find(const struct labels *labels, const char *name, size_t length)
{
    const size_t *index = map_get(&labels->by_name, name, length);
    return index ? &labels->all.items[*index] : NULL;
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
        if (label->address == address && (!home || strcmp(label->home, home) == 0) &&
            (!best || merit(label) > merit(best)))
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
