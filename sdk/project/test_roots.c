/* Any word of a block counts, even in a comment: keeping too much does a test no harm. */
#include "sdk/project/test_roots.h"

#include <string.h>

struct search {
    struct arena *arena;
    struct map dropped; /* a name to itself, until it is taken */
    string_vec roots;
};

static void take(struct search *search, const char *name, size_t length)
{
    const char *found = map_get(&search->dropped, name, length);
    if (!found)
        return;
    *map_put(search->arena, &search->dropped, found, length) = NULL;
    VEC_PUSH(search->arena, &search->roots, found);
}

static void search_block(struct search *search, const struct asm_block *block)
{
    static const char letters[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                  "0123456789_.?";
    size_t length = 0;
    const char *at = source_line(block->place.source, block->place.line, &length);
    for (uint32_t line = block->place.line; at && *at && line < block->last_line;) {
        length = strspn(at, letters);
        if (!length) {
            line += *at++ == '\n';
            continue;
        }
        const char *full =
            *block->module ? arena_format(search->arena, "%s.%.*s", block->module, (int)length, at)
                           : "";
        take(search, full, strlen(full));
        take(search, at, length);
        take(search, at, strcspn(at, ".") < length ? strcspn(at, ".") : 0); /* of parent.local */
        at += length;
    }
}

static void list_dropped(struct search *search, const struct program *program,
                         const object_vec *objects)
{
    struct map linked = {.ignore_case = true};
    for (size_t i = 0; i < program->symbols.count; i++) {
        const struct program_symbol *symbol = &program->symbols.items[i];
        if (!symbol->library)
            *map_put(search->arena, &linked, symbol->name, strlen(symbol->name)) = search;
    }
    for (size_t i = 0; i < objects->count; i++) {
        for (size_t j = 0; j < objects->items[i].symbols.count; j++) {
            const struct symbol *symbol = &objects->items[i].symbols.items[j];
            size_t length = strlen(symbol->name);
            if (!symbol->local && symbol->kind != SYMBOL_UNDEFINED &&
                !map_get(&linked, symbol->name, length))
                *map_put(search->arena, &search->dropped, symbol->name, length) =
                    arena_string(search->arena, symbol->name);
        }
    }
}

string_vec test_roots(struct context *cx, const struct build *build, const object_vec *objects)
{
    struct search search = {.arena = &cx->arena, .dropped.ignore_case = true};
    list_dropped(&search, &build->linked.program, objects);
    for (size_t i = 0; i < build->units.count; i++) {
        const struct assembly *assembly = &build->units.items[i].assembly;
        for (size_t j = 0; j < assembly->blocks.count; j++)
            search_block(&search, &assembly->blocks.items[j]);
    }
    return search.roots;
}
