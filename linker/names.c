#include "linker/names.h"

#include <string.h>

#include "core/text.h"

/* The best definitions of a name: one, none, or two that are equally good. */
struct match {
    struct name *first;
    struct name *rival;
};

/* A name that an expression uses, and that has no one definition. */
struct missing {
    const struct match *match;
    bool required;
    struct place use; /* the first in what is linked */
};

static bool is_exported(const struct symbol *symbol)
{
    return symbol->kind != SYMBOL_UNDEFINED && !symbol->local;
}

/* Backwards, so that each chain is in the order of the objects. */
static void index_definitions(struct link *link)
{
    link->definitions.ignore_case = true;
    for (size_t u = link->unit_count; u-- > 0;) {
        const struct unit *unit = &link->units[u];
        for (size_t i = unit->object->symbols.count; i-- > 0;) {
            struct name *name = &unit->names[i];
            const char *text = name->symbol->name;
            if (!is_exported(name->symbol))
                continue;
            void **slot = map_put(link->arena, &link->definitions, text, strlen(text));
            name->next_alike = *slot;
            *slot = name;
        }
    }
}

/* Files that include the same equates do not compete. */
static bool are_one_constant(const struct link *link, const struct name *a, const struct name *b)
{
    return a->symbol->kind == SYMBOL_CONSTANT && b->symbol->kind == SYMBOL_CONSTANT &&
           a->symbol->value == b->symbol->value && a->unit != link->properties &&
           b->unit != link->properties;
}

/* Of the COMMON variables of one name, which are weak, the largest serves all. */
static uint32_t room_of(const struct name *name)
{
    if (name->symbol->kind != SYMBOL_LABEL)
        return 0;
    const struct section *section = name->unit->parts[name->symbol->section].section;
    return section->kind == SECTION_RAM ? section->size : 0;
}

static struct match search(const struct link *link, const char *text, const struct object *user)
{
    struct match match = {0};
    int best = -1;
    for (struct name *name = map_get(&link->definitions, text, strlen(text)); name;
         name = name->next_alike) {
        const struct object *owner = name->unit->object;
        bool exact = strcmp(name->symbol->name, text) == 0;
        if (!exact && (user->exact_case || owner->exact_case))
            continue;
        bool weak = name->symbol->weak;
        int rank = (owner->library == user->library) * 4 + exact * 2 + !weak;
        if (rank > best || (rank == best && weak && room_of(name) > room_of(match.first)))
            match = (struct match){name, NULL};
        else if (rank == best && !weak && !match.rival &&
                 !are_one_constant(link, match.first, name))
            match.rival = name;
        best = rank > best ? rank : best;
    }
    return match;
}

static const struct match *find(struct link *link, const char *text, const struct object *user)
{
    if (!link->definitions.ignore_case)
        index_definitions(link);
    struct map *found = &link->found[user->library][user->exact_case];
    void **slot = map_put(link->arena, found, text, strlen(text));
    if (!*slot) {
        struct match match = search(link, text, user);
        *slot = arena_copy(link->arena, &match, sizeof match);
    }
    return *slot;
}

static void note_definition(struct link *link, const struct name *name, const char *remark)
{
    const struct symbol *symbol = name->symbol;
    if (symbol->place.line)
        diag_note(link->cx, symbol->place, "'%s' is defined here%s", symbol->name, remark);
    else
        diag_note(link->cx, NOWHERE, "'%s' is defined in %s%s", symbol->name,
                  name->unit->object->name, remark);
}

static void suggest(struct link *link, const char *text)
{
    if (link->cx->diag.dropping)
        return; /* nobody would see it, and the search is long */
    struct suggestion suggestion = {.word = text};
    for (size_t u = 0; u < link->unit_count; u++) {
        const struct unit *unit = &link->units[u];
        for (size_t i = 0; i < unit->object->symbols.count; i++) {
            const struct symbol *symbol = unit->names[i].symbol;
            if (is_exported(symbol)) {
                suggestion_offer(&suggestion, symbol->name);
            } else if (symbol->kind != SYMBOL_UNDEFINED && text_same(symbol->name, text)) {
                note_definition(link, &unit->names[i], ", but only for its own file");
                return;
            }
        }
    }
    for (size_t i = 0; i < link->options->other_names.count; i++)
        suggestion_offer(&suggestion, link->options->other_names.items[i]);
    if (suggestion.best)
        diag_note(link->cx, NOWHERE, "did you mean '%s'?", suggestion.best);
}

static void report_missing(struct link *link, const char *text, const struct match *match,
                           struct place place)
{
    if (match->first) {
        diag_error(link->cx, place, "'%s' is ambiguous: it has more than one definition", text);
        note_definition(link, match->first, "");
        note_definition(link, match->rival, " too");
        return;
    }
    diag_error(link->cx, place, "'%s' is not defined", text);
    suggest(link, text);
}

struct name *names_resolve(struct link *link, struct name *name)
{
    const struct symbol *symbol = name->symbol;
    if (symbol->kind != SYMBOL_UNDEFINED && (!symbol->weak || symbol->local))
        return name;
    if (name->definition || name->missing)
        return name->definition;
    const struct match *match = find(link, symbol->name, name->unit->object);
    if (!match->rival)
        name->definition = match->first;
    if (!match->first && symbol->weak) {
        static const struct symbol zero = {.name = "", .kind = SYMBOL_CONSTANT};
        name->definition = ARENA_NEW(link->arena, struct name);
        *name->definition = (struct name){.symbol = &zero, .unit = name->unit};
    }
    if (!name->definition) {
        name->missing = ARENA_NEW(link->arena, struct missing);
        /* Dropping excuses a name that is not there, but not one that is there twice. */
        name->missing->required =
            !name->unit->object->library && (match->rival || !link->options->drop_unused);
        name->missing->match = match;
    }
    return name->definition;
}

struct name *names_require(struct link *link, struct name *name, struct place use)
{
    struct name *definition = names_resolve(link, name);
    if (definition)
        return definition;
    struct place *first = &name->missing->use;
    if (!first->source || (first->source == use.source && first->line > use.line))
        *first = use;
    name->missing->required = true;
    return NULL;
}

struct name *names_resolve_root(struct link *link, const struct link_root *root, bool report)
{
    const struct match *match = find(link, root->name, link->properties->object);
    if (match->first && !match->rival)
        return match->first;
    if (report)
        report_missing(link, root->name, match, root->place);
    return NULL;
}

/* The symbol's own place is its first use, which may lie in code that is dropped. */
static struct place place_of_use(const struct name *name)
{
    struct place first = name->symbol->place;
    struct place linked = name->missing->use;
    bool same_line = first.source == linked.source && first.line == linked.line;
    return !linked.source || same_line ? first : linked;
}

void names_report_missing(struct link *link)
{
    for (size_t u = 0; u < link->unit_count; u++) {
        for (size_t i = 0; i < link->units[u].object->symbols.count; i++) {
            struct name *name = &link->units[u].names[i];
            if (name->missing && name->missing->required)
                report_missing(link, name->symbol->name, name->missing->match, place_of_use(name));
        }
    }
}

void names_warn_of_unneeded(struct link *link)
{
    for (size_t u = 0; u < link->unit_count; u++) {
        const struct unit *unit = &link->units[u];
        for (size_t i = 0; !unit->object->library && i < unit->object->symbols.count; i++) {
            if (!unit->names[i].missing)
                continue;
            const struct symbol *symbol = unit->names[i].symbol;
            diag_warning(link->cx, symbol->place, "undefined-unused",
                         "'%s' is not defined, but nothing that is linked needs it", symbol->name);
            suggest(link, symbol->name);
        }
    }
}
