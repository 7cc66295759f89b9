#include "sdk/lsp/meanings.h"

#include <string.h>

#include "core/text.h"

static void add_first(struct arena *arena, struct map *map, struct meaning *meaning)
{
    void **slot = map_put(arena, map, meaning->name, strlen(meaning->name));
    if (!*slot)
        *slot = meaning;
}

void meanings_index(struct arena *arena, const struct build *build, struct meanings *meanings)
{
    *meanings = (struct meanings){build, ARENA_ARRAY(arena, struct map, build->units.count),
                                  .shared.ignore_case = true};
    for (size_t u = 0; u < build->units.count; u++) {
        const struct build_unit *unit = &build->units.items[u];
        const struct object *object = &unit->assembly.object;
        meanings->own[u].ignore_case = !object->exact_case;
        for (size_t i = 0; i < object->symbols.count; i++) {
            const struct symbol *symbol = &object->symbols.items[i];
            if (symbol->kind == SYMBOL_UNDEFINED)
                continue;
            struct meaning *meaning = ARENA_NEW(arena, struct meaning);
            *meaning = (struct meaning){symbol->name, symbol, unit, .definition = symbol->place};
            add_first(arena, &meanings->own[u], meaning);
            if (!symbol->local)
                add_first(arena, &meanings->shared, meaning);
        }
        for (size_t i = 0; i < unit->assembly.macros.count; i++) {
            const struct asm_use *macro = &unit->assembly.macros.items[i];
            struct meaning *meaning = ARENA_NEW(arena, struct meaning);
            *meaning = (struct meaning){macro->name, .unit = unit, .definition = macro->place};
            add_first(arena, &meanings->own[u], meaning);
        }
    }
}

struct meaning meanings_resolve(const struct meanings *meanings, size_t unit, const char *name)
{
    size_t length = strlen(name);
    const struct meaning *found =
        unit < meanings->build->units.count ? map_get(&meanings->own[unit], name, length) : NULL;
    if (!found)
        found = map_get(&meanings->shared, name, length);
    if (found)
        return *found;
    const struct labels *labels = meanings->build->host.labels;
    const struct label *label = labels ? labels_find(labels, name, length) : NULL;
    return label ? (struct meaning){label->name, .label = label, .definition = label->place}
                 : (struct meaning){.name = name};
}

bool meanings_narrow(const char *line, const char *name, struct place *place)
{
    size_t line_length = strcspn(line, "\n");
    if (!place->column || place->column - 1U + place->width > line_length)
        return false;
    const char *text = line + place->column - 1;
    if (strcspn(text, " \t") >= place->width)
        return true;
    size_t length = strlen(name);
    for (size_t at = 1; at + length <= place->width; at++) {
        if (text_same_letters(text + at, name, length) && !query_is_name_character(text[at - 1]) &&
            !query_is_name_character(text[at + length])) {
            place->column += (uint16_t)at;
            place->width = (uint16_t)length;
            return true;
        }
    }
    return false;
}

/* The cursor may stand just behind a name. */
static bool is_at_cursor(const struct query *query, const char *name, struct place *place)
{
    return place->line == query->cursor.line && query_has(query, *place) &&
           meanings_narrow(query->line, name, place) && place->column <= query->cursor.column &&
           query->cursor.column <= place->column + place->width;
}

/* The full name that the assembler recorded at the cursor, or NULL. */
static const char *recorded_name(const struct query *query, const struct assembly *assembly,
                                 struct place *written)
{
    for (size_t i = 0; i < assembly->uses.count; i++) {
        *written = assembly->uses.items[i].place;
        if (is_at_cursor(query, assembly->uses.items[i].name, written))
            return assembly->uses.items[i].name;
    }
    for (size_t i = 0; i < assembly->object.symbols.count; i++) {
        *written = assembly->object.symbols.items[i].place;
        if (is_at_cursor(query, assembly->object.symbols.items[i].name, written))
            return assembly->object.symbols.items[i].name;
    }
    return NULL;
}

bool meanings_at_cursor(const struct meanings *meanings, const struct query *query,
                        struct meaning *meaning, struct place *written)
{
    const struct build *build = meanings->build;
    for (size_t u = 0; u < build->units.count; u++) {
        const char *name = recorded_name(query, &build->units.items[u].assembly, written);
        if (name) {
            *meaning = meanings_resolve(meanings, u, name);
            return true;
        }
    }
    size_t home = 0;
    while (home < build->units.count && !query_is_in(query, home))
        home++;
    /* Such as in a comment, a macro that is not called, or xrom.json. */
    *written = query_word(query);
    *meaning = meanings_resolve(
        meanings, home,
        arena_copy(&query->cx->arena, query->line + written->column - 1, written->width));
    return meaning->unit || meaning->label;
}
