/* Definitions, references and the outline of a file. */
#include <stdlib.h>
#include <string.h>

#include "core/json_write.h"
#include "core/text.h"
#include "sdk/lsp/meanings.h"
#include "sdk/lsp/publish.h"

enum { SYMBOL_KIND_FUNCTION = 12, SYMBOL_KIND_VARIABLE = 13, SYMBOL_KIND_CONSTANT = 14 };

json_t *query_definition(const struct query *query)
{
    struct meanings meanings;
    struct meaning meaning;
    struct place written;
    meanings_index(&query->cx->arena, &query->analysis->build, &meanings);
    if (!meanings_at_cursor(&meanings, query, &meaning, &written))
        return NULL;
    return publish_location(query->analysis, &query->cx->arena, &(struct line_finder){0},
                            meaning.definition);
}

struct reference {
    const char *path;
    struct place place;
};

typedef VEC(struct reference) reference_vec;

static int compare_references(const void *first, const void *second)
{
    const struct reference *a = first;
    const struct reference *b = second;
    int order = strcmp(a->path, b->path);
    if (order == 0 && a->place.line != b->place.line)
        return a->place.line < b->place.line ? -1 : 1;
    return order ? order : a->place.column - b->place.column;
}

static struct reference reference_to(const struct query *query, struct place place)
{
    return (struct reference){analysis_path(query->analysis, place), place};
}

/* A definition in an included file is a symbol of each source that includes it. */
static bool means_the_same(const struct query *query, const struct meaning *a,
                           const struct meaning *b)
{
    if (!text_same(a->name, b->name) || !a->unit != !b->unit)
        return false;
    if (a->unit == b->unit)
        return a->symbol == b->symbol;
    struct reference first = reference_to(query, a->definition);
    struct reference second = reference_to(query, b->definition);
    return first.path && second.path && compare_references(&first, &second) == 0;
}

static void add_reference(const struct query *query, reference_vec *found, struct place place)
{
    struct reference reference = reference_to(query, place);
    if (reference.path && place.line && place.source->text)
        VEC_PUSH(&query->cx->arena, found, reference);
}

json_t *query_references(const struct query *query)
{
    const struct build *build = &query->analysis->build;
    struct meanings meanings;
    struct meaning wanted;
    struct place written;
    meanings_index(&query->cx->arena, build, &meanings);
    if (!meanings_at_cursor(&meanings, query, &wanted, &written))
        return NULL;

    reference_vec found = {0};
    if (json_is_true(
            json_object_get(json_object_get(query->params, "context"), "includeDeclaration")))
        add_reference(query, &found, wanted.definition);
    for (size_t u = 0; u < build->units.count; u++) {
        const struct assembly *assembly = &build->units.items[u].assembly;
        for (size_t i = 0; i < assembly->uses.count; i++) {
            struct meaning meaning = meanings_resolve(&meanings, u, assembly->uses.items[i].name);
            if (means_the_same(query, &meaning, &wanted))
                add_reference(query, &found, assembly->uses.items[i].place);
        }
    }
    if (found.count)
        qsort(found.items, found.count, sizeof *found.items, compare_references);

    json_t *list = json_array();
    struct line_finder finder = {0};
    for (size_t i = 0; i < found.count; i++) {
        struct place place = found.items[i].place;
        if ((i == 0 || compare_references(&found.items[i - 1], &found.items[i]) != 0) &&
            meanings_narrow(place.source->text + position_line(&finder, place), wanted.name,
                            &place))
            json_array_append_new(
                list, publish_location(query->analysis, &query->cx->arena, &finder, place));
    }
    return list;
}

struct outlined {
    struct reference reference; /* first, for compare_references */
    const char *name;
    int kind;
};

static int symbol_kind(const struct object *object, const struct symbol *symbol)
{
    if (symbol->kind != SYMBOL_LABEL)
        return symbol->is_address ? SYMBOL_KIND_FUNCTION : SYMBOL_KIND_CONSTANT;
    return object->sections.items[symbol->section].kind == SECTION_RAM ? SYMBOL_KIND_VARIABLE
                                                                       : SYMBOL_KIND_FUNCTION;
}

json_t *query_symbols(const struct query *query)
{
    struct arena *arena = &query->cx->arena;
    const struct build *build = &query->analysis->build;
    VEC(struct outlined) found = {0};
    for (size_t u = 0; u < build->units.count && !found.count; u++) {
        const struct object *object = &build->units.items[u].assembly.object;
        for (size_t i = 0; i < object->symbols.count; i++) {
            const struct symbol *symbol = &object->symbols.items[i];
            if (symbol->kind != SYMBOL_UNDEFINED && query_has(query, symbol->place))
                VEC_PUSH(arena, &found,
                         (struct outlined){reference_to(query, symbol->place), symbol->name,
                                           symbol_kind(object, symbol)});
        }
    }
    if (found.count)
        qsort(found.items, found.count, sizeof *found.items, compare_references);

    json_t *list = json_array();
    struct line_finder finder = {0};
    for (size_t i = 0; i < found.count; i++) {
        const struct outlined *item = &found.items[i];
        json_array_append_new(
            list,
            json_pack("{s:o,s:i,s:o}", "name", json_write_string(arena, item->name), "kind",
                      item->kind, "location",
                      publish_location(query->analysis, arena, &finder, item->reference.place)));
    }
    return list;
}
