/* The error for a name that nothing defines, with a guess at what was meant. */
#include <string.h>

#include "assembler/keywords.h"
#include "assembler/report.h"
#include "assembler/symbols.h"
#include "core/text.h"

/* Comparing two names is slow, so only this many are tried for all suggestions together. */
enum { MOST_SEARCHED = 150000 };

static const char *nearest_name(struct assembler *as, const struct entry *missing)
{
    struct suggestion suggestion = {.word = missing->name};
    for (uint32_t i = 1; i < as->symbols.count && i < MOST_SEARCHED; i++) {
        const struct entry *entry = &as->symbols.items[i];
        if (as_is_defined(as, i) && !entry->hidden)
            suggestion_offer(&suggestion, entry->name);
    }
    const struct asm_options *options = as->options;
    const char *name = NULL;
    for (size_t i = 0;
         options->predefined_name && (name = options->predefined_name(options->user, i)); i++)
        suggestion_offer(&suggestion, name);
    as->searched += as->symbols.count;
    return suggestion.best;
}

/* The same last part under another label or in another module. */
static const struct entry *namesake(const struct assembler *as, const struct entry *missing)
{
    const char *dot = strrchr(missing->name, '.');
    const char *ending = dot ? dot : arena_format(as->arena, ".%s", missing->name);
    for (uint32_t i = 1; i < as->symbols.count; i++)
        if (as_is_defined(as, i) && text_ends_with(as->symbols.items[i].name, ending))
            return &as->symbols.items[i];
    return NULL;
}

void as_report_undefined(struct assembler *as, uint32_t symbol, struct site site)
{
    const struct entry *entry = &as->symbols.items[symbol];
    if (as->pass.incomplete)
        return;
    if (entry->hidden) {
        as_error_at(as, site, "there is no such label within reach");
        return;
    }
    as_error_at(as, site, "'%s' is not defined", entry->name);
    if (!as_wants_suggestion(as) || as->searched > MOST_SEARCHED)
        return;
    const struct entry *other = namesake(as, entry);
    const char *nearest = other ? other->name : nearest_name(as, entry);
    size_t digits = strspn(entry->name, "0123456789abcdefABCDEF");
    const struct keyword *keyword = as_keyword(as, as_make_word(entry->name, entry->length));
    if (keyword && (keyword->is_mnemonic || keyword->directive) && keyword->homes)
        as_note(as, NOWHERE,
                "where this word starts a statement, it is taken as an instruction or a directive");
    else if (nearest)
        as_note(as, NOWHERE, "did you mean '%s'?", nearest);
    else if (digits && digits + 1 == entry->length && text_lower(entry->name[digits]) == 'h')
        as_note(as, NOWHERE, "a number starts with a digit: write 0%s", entry->name);
}
