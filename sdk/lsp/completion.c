#include <string.h>

#include "core/isa.h"
#include "core/json_write.h"
#include "core/labels_write.h"
#include "core/text.h"
#include "sdk/lsp/keywords.h"
#include "sdk/lsp/position.h"
#include "sdk/lsp/query.h"

enum { MOST_ITEMS = 1000 };

enum item_kind { ITEM_FUNCTION = 3, ITEM_VARIABLE = 6, ITEM_KEYWORD = 14, ITEM_CONSTANT = 21 };

struct completion {
    const struct query *query;
    struct arena *arena;
    const char *typed;
    size_t length;
    json_t *range;
    json_t *items;
    struct map offered;
};

/* What can stand at the cursor. */
enum slot { SLOT_NOTHING, SLOT_OPERATION, SLOT_OPERAND };

/* The line is read only roughly, since it is half written: an operand is whatever follows a known
 * operation in its statement. */
static enum slot find_slot(const char *at, const char *end, const keyword_help_vec *keywords)
{
    size_t words = 0;
    bool has_operation = false;
    while (at < end) {
        size_t length = strcspn(at, " \t:;\"'");
        const struct keyword_help *keyword = keywords_find(keywords, at, length);
        has_operation |= keyword && keyword->starts_statement && at + length < end;
        words += length > 0;
        bool is_prime = length >= 2 && text_same_letters(at + length - 2, "af", 2);
        at += length;
        if (at >= end)
            break;
        if (*at == ';')
            return SLOT_NOTHING;
        if (*at == ':') {
            words = 0;
            has_operation = false;
        } else if (*at == '"' || (*at == '\'' && !is_prime)) {
            at = memchr(at + 1, *at, (size_t)(end - at - 1));
            if (!at)
                return SLOT_NOTHING;
        }
        at++;
    }
    return has_operation || words > 1 ? SLOT_OPERAND : SLOT_OPERATION;
}

static bool wants(const struct completion *completion, const char *name)
{
    size_t length = strlen(name);
    return length >= completion->length && json_array_size(completion->items) < MOST_ITEMS &&
           text_same_letters(name, completion->typed, completion->length) &&
           !map_get(&completion->offered, name, length);
}

/* `documentation` may be NULL. */
static void offer(struct completion *completion, const char *name, enum item_kind kind,
                  const char *detail, const char *documentation)
{
    struct arena *arena = completion->arena;
    if (!wants(completion, name))
        return;
    *map_put(arena, &completion->offered, name, strlen(name)) = completion;
    json_array_append_new(completion->items,
                          json_pack("{s:o,s:i,s:o,s:o*,s:{s:O,s:o}}", "label",
                                    json_write_string(arena, name), "kind", kind, "detail",
                                    json_write_string(arena, detail), "documentation",
                                    json_write_string(arena, documentation), "textEdit", "range",
                                    completion->range, "newText", json_write_string(arena, name)));
}

/* Keywords are offered in the letter case that the user has begun in. */
static const char *in_typed_case(const struct completion *completion, const char *name)
{
    bool capitals = completion->length && completion->typed[0] != text_lower(completion->typed[0]);
    char *copy = arena_string(completion->arena, name);
    for (char *at = copy; *at; at++)
        *at = (char)(capitals ? text_upper(*at) : text_lower(*at));
    return copy;
}

static void offer_keywords(struct completion *completion, const keyword_help_vec *keywords,
                           enum slot slot)
{
    for (size_t i = 0; i < keywords->count; i++) {
        const struct keyword_help *keyword = &keywords->items[i];
        if (keyword->starts_statement && slot == SLOT_OPERATION)
            offer(completion, in_typed_case(completion, keyword->name), ITEM_KEYWORD,
                  keyword->summary, keyword->usage);
        else if (!keyword->starts_statement && slot == SLOT_OPERAND)
            offer(completion, keyword->name, ITEM_CONSTANT, keyword->usage, NULL);
    }
    for (enum isa_operand operand = ISA_A; operand <= ISA_M && slot == SLOT_OPERAND; operand++)
        offer(completion, in_typed_case(completion, isa_operand_name(operand)), ITEM_KEYWORD,
              operand < ISA_NZ ? "register" : "condition", NULL);
}

static const char *where(const struct completion *completion, struct place place)
{
    return place.source
               ? arena_format(completion->arena, "%s:%u", path_name(place.source->name), place.line)
               : "";
}

/* The label above the cursor, to which `.name` belongs; or NULL. */
static const struct symbol *find_parent(const struct query *query, const struct object *object)
{
    const struct symbol *parent = NULL;
    for (size_t i = 0; i < object->symbols.count; i++) {
        const struct symbol *symbol = &object->symbols.items[i];
        if ((symbol->kind != SYMBOL_LABEL && !symbol->is_address) ||
            symbol->place.line > query->cursor.line ||
            (parent && symbol->place.line < parent->place.line) || !query_has(query, symbol->place))
            continue;
        /* A local label is written shorter than its full name, and with a dot. */
        const char *dot = strrchr(symbol->name, '.');
        if (!dot || strlen(dot) != symbol->place.width)
            parent = symbol;
    }
    return parent;
}

static void offer_symbols(struct completion *completion, const struct object *object, bool own)
{
    const struct symbol *parent =
        own && completion->typed[0] == '.' ? find_parent(completion->query, object) : NULL;
    size_t parent_length = parent ? strlen(parent->name) : 0;
    for (size_t i = 0; i < object->symbols.count; i++) {
        const struct symbol *symbol = &object->symbols.items[i];
        const char *name = symbol->name;
        if (parent && strncmp(name, parent->name, parent_length) == 0)
            name += parent_length;
        if (symbol->kind != SYMBOL_UNDEFINED && (own || !symbol->local) && wants(completion, name))
            offer(completion, name, symbol->kind == SYMBOL_LABEL ? ITEM_FUNCTION : ITEM_CONSTANT,
                  where(completion, symbol->place), NULL);
    }
}

static void offer_own_names(struct completion *completion, enum slot slot)
{
    const struct build *build = &completion->query->analysis->build;
    for (size_t u = 0; u < build->units.count; u++) {
        const struct assembly *assembly = &build->units.items[u].assembly;
        bool own = query_is_in(completion->query, u);
        if (slot == SLOT_OPERAND)
            offer_symbols(completion, &assembly->object, own);
        for (size_t i = 0; i < assembly->macros.count && own && slot == SLOT_OPERATION; i++)
            offer(completion, assembly->macros.items[i].name, ITEM_FUNCTION,
                  where(completion, assembly->macros.items[i].place), NULL);
    }
}

static void offer_labels(struct completion *completion, const struct labels *labels)
{
    static const enum item_kind kinds[] = {
        [LABEL_UNKNOWN] = ITEM_CONSTANT, [LABEL_FUNCTION] = ITEM_FUNCTION,
        [LABEL_EXIT] = ITEM_FUNCTION,    [LABEL_VARIABLE] = ITEM_VARIABLE,
        [LABEL_PORT] = ITEM_CONSTANT,    [LABEL_CONSTANT] = ITEM_CONSTANT,
    };
    for (size_t i = 0; labels && i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        if (!wants(completion, label->name))
            continue;
        const char *text = label_describe(completion->arena, label);
        offer(completion, label->name, kinds[label->kind],
              arena_copy(completion->arena, text, strcspn(text, "\n")), text);
    }
}

json_t *query_completion(const struct query *query)
{
    struct place word = query_word(query);
    struct completion completion = {.query = query,
                                    .arena = &query->cx->arena,
                                    .typed = query->line + word.column - 1,
                                    .length = (size_t)(query->cursor.column - word.column),
                                    .items = json_array(),
                                    .offered.ignore_case = true};
    completion.range = position_span(query->source, word.line, word.column, completion.length);
    keyword_help_vec keywords = keywords_list(query->cx, &query->analysis->build);
    enum slot slot = find_slot(query->line, completion.typed, &keywords);
    if (slot != SLOT_NOTHING && strcmp(path_name(query->document->path), PROJECT_FILE) != 0) {
        offer_own_names(&completion, slot);
        offer_keywords(&completion, &keywords, slot);
        if (slot == SLOT_OPERAND)
            offer_labels(&completion, query->analysis->build.host.labels);
    }
    json_decref(completion.range);
    return json_pack("{s:b,s:o}", "isIncomplete", json_array_size(completion.items) == MOST_ITEMS,
                     "items", completion.items);
}
