#include "sdk/lsp/query.h"

#include <string.h>

#include "core/source.h"
#include "core/text.h"
#include "sdk/lsp/position.h"

bool query_open(struct query *query, const struct workspace *workspace,
                const struct document *document)
{
    query->document = document;
    query->analysis = workspace_analysis(workspace, document->path);
    query->source =
        source_decode(query->cx, document->path, document_contents(&query->cx->arena, document));
    return query->analysis && query->source;
}

bool query_find_position(struct query *query)
{
    size_t offset;
    if (!position_offset(query->source, json_object_get(query->params, "position"), &offset))
        return false;
    query->cursor = source_place(query->source, offset, 0);
    if (query->cursor.column == 0)
        query->cursor.column = 1; /* on a line too long for a place */
    query->line = query->source->text + offset;
    while (query->line > query->source->text && query->line[-1] != '\n')
        query->line--;
    return true;
}

bool query_has(const struct query *query, struct place place)
{
    const char *path = analysis_path(query->analysis, place);
    return path && strcmp(path, query->document->path) == 0;
}

/* A unit keeps no list of its files, but one that matters defines or uses a name. */
bool query_is_in(const struct query *query, size_t unit)
{
    const struct build_unit *built = &query->analysis->build.units.items[unit];
    const struct assembly *assembly = &built->assembly;
    bool found = query_has(query, (struct place){.source = built->source});
    for (size_t i = 0; i < assembly->object.symbols.count && !found; i++)
        found = query_has(query, assembly->object.symbols.items[i].place);
    for (size_t i = 0; i < assembly->uses.count && !found; i++)
        found = query_has(query, assembly->uses.items[i].place);
    for (size_t i = 0; i < assembly->macros.count && !found; i++)
        found = query_has(query, assembly->macros.items[i].place);
    return found;
}

bool query_is_name_character(char c)
{
    c = text_lower(c);
    return (c >= 'a' && c <= 'z') || (c && strchr("0123456789_.@?", c));
}

struct place query_word(const struct query *query)
{
    size_t start = query->cursor.column - 1U;
    size_t end = start;
    while (start > 0 && query_is_name_character(query->line[start - 1]))
        start--;
    while (query_is_name_character(query->line[end]))
        end++;
    return (struct place){query->source, query->cursor.line, (uint16_t)(start + 1),
                          (uint16_t)(end - start)};
}
