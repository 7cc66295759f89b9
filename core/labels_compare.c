#include "core/labels_compare.h"

#include <string.h>

/* "" on either side is not known. */
static void add_if_different(struct arena *arena, label_difference_vec *differences,
                             struct label_difference difference)
{
    if (difference.first[0] && difference.second[0] &&
        strcmp(difference.first, difference.second) != 0)
        VEC_PUSH(arena, differences, difference);
}

static const char *known_kind(const struct label *label)
{
    return label->kind == LABEL_UNKNOWN ? "" : label_kind_name(label->kind);
}

static const char *known_registers(struct arena *arena, bool known, uint32_t registers)
{
    return !known ? "" : registers ? registers_text(arena, registers) : "none";
}

static void compare_labels(struct arena *arena, label_difference_vec *differences,
                           const struct label *a, const struct label *b)
{
    if (a->address != b->address)
        VEC_PUSH(arena, differences,
                 (struct label_difference){a->name, "address", label_address_text(arena, a),
                                           label_address_text(arena, b)});
    const struct label_difference candidates[] = {
        {a->name, "home", label_home_text(arena, a), label_home_text(arena, b)},
        {a->name, "kind", known_kind(a), known_kind(b)},
        {a->name, "inputs", known_registers(arena, a->kind != LABEL_UNKNOWN, a->inputs),
         known_registers(arena, b->kind != LABEL_UNKNOWN, b->inputs)},
        {a->name, "clobbers", known_registers(arena, a->clobbers_known, a->clobbers),
         known_registers(arena, b->clobbers_known, b->clobbers)},
    };
    for (size_t i = 0; i < COUNT_OF(candidates); i++)
        add_if_different(arena, differences, candidates[i]);
}

label_difference_vec labels_compare(struct arena *arena, const struct labels *first,
                                    const struct labels *second)
{
    label_difference_vec differences = {0};
    for (size_t i = 0; i < first->all.count; i++) {
        const struct label *a = &first->all.items[i];
        const struct label *b = labels_find(second, a->name, strlen(a->name));
        if (b)
            compare_labels(arena, &differences, a, b);
        else
            VEC_PUSH(
                arena, &differences,
                (struct label_difference){a->name, "presence", label_address_text(arena, a), NULL});
    }
    for (size_t i = 0; i < second->all.count; i++) {
        const struct label *b = &second->all.items[i];
        if (!labels_find(first, b->name, strlen(b->name)))
            VEC_PUSH(
                arena, &differences,
                (struct label_difference){b->name, "presence", NULL, label_address_text(arena, b)});
    }
    return differences;
}
