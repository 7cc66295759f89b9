#include "assembler/symbols.h"

#include <string.h>

#include "assembler/cuts.h"
#include "assembler/emit.h"
#include "assembler/keywords.h"
#include "assembler/listing.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/value.h"
#include "core/text.h"

static struct word built_name(const struct assembler *as)
{
    return as_make_word((const char *)as->name.data, as->name.size);
}

static uint32_t join(struct assembler *as, const char *prefix, size_t length, const char *between,
                     struct word name)
{
    as->name.size = 0;
    as->work += length;
    buffer_add(as->arena, &as->name, prefix, length);
    buffer_add_text(as->arena, &as->name, between);
    buffer_add(as->arena, &as->name, name.text, name.length);
    return as_intern(as, built_name(as));
}

uint32_t as_member(struct assembler *as, uint32_t owner, struct word name)
{
    const struct entry *entry = &as->symbols.items[owner];
    return join(as, entry->name, entry->length, name.text[0] == '.' ? "" : ".", name);
}

uint32_t as_made_up(struct assembler *as, struct word stem, int64_t number)
{
    char digits[AS_MOST_DIGITS];
    as->work += AS_FRESH_NAME_WORK;
    uint32_t symbol = join(as, stem.text, stem.length, "#",
                           (struct word){digits, (uint32_t)as_write_number(digits, number), 0});
    as->symbols.items[symbol].local = as->symbols.items[symbol].hidden = true;
    return symbol;
}

/* MAXAM's leading dot and pasmo's dollar signs are no part of a name. */
static struct word plain_name(struct assembler *as, struct word name)
{
    if (as_is(as, DIALECT_MAXAM) && name.text[0] == '.' && name.length > 1)
        return as_make_word(name.text + 1, name.length - 1);
    if (!as_is(as, DIALECT_PASMO) || !memchr(name.text, '$', name.length))
        return name;
    char *copy = arena_alloc(as->arena, name.length);
    size_t length = 0;
    for (size_t i = 0; i < name.length; i++)
        if (name.text[i] != '$')
            copy[length++] = name.text[i];
    return as_make_word(copy, length);
}

static bool is_local_name(const struct assembler *as, struct word name)
{
    if (name.text[0] == '@')
        return !as_is(as, DIALECT_PASMO) || name.text[1] == '@';
    return name.text[0] == '.' && as_is(as, DIALECT_NATIVE);
}

/* The symbol for a name within the first `length` characters of the module's name. */
static uint32_t candidate(struct assembler *as, struct word name, size_t length)
{
    if (as->pass.shadows.count) {
        uint32_t alias = as->symbols.items[as_look_up(as, name)].alias;
        if (alias)
            return alias;
    }
    if (is_local_name(as, name))
        return name.text[0] == '.' ? as_member(as, as->pass.parent, name) : as_intern(as, name);
    return length ? join(as, as->pass.module, length, "", name) : as_intern(as, name);
}

static size_t module_length(const struct assembler *as)
{
    return as->pass.module[0] ? strlen(as->pass.module) : 0;
}

static size_t outer_module(const struct assembler *as, size_t length)
{
    do
        length--;
    while (length && as->pass.module[length - 1] != '.');
    return length;
}

/* Most names are their symbol's full name as they stand. */
static bool is_full_name(const struct assembler *as, struct word name)
{
    return as_has_class(as, name.text[0], CLASS_LETTER) && !as_is(as, DIALECT_PASMO) &&
           !as->pass.shadows.count && !as->pass.module[0];
}

uint32_t as_symbol_to_define(struct assembler *as, struct word name)
{
    if (is_full_name(as, name))
        return as_intern(as, name);
    name = plain_name(as, name);
    uint32_t symbol = candidate(as, name, module_length(as));
    if (is_local_name(as, name))
        as->symbols.items[symbol].local = true;
    return symbol;
}

uint32_t as_visible_symbol(struct assembler *as, struct word name)
{
    name = plain_name(as, name);
    for (size_t length = module_length(as);; length = outer_module(as, length)) {
        uint32_t symbol = candidate(as, name, length);
        if (as_is_defined(as, symbol))
            return symbol;
        if (!length)
            return 0;
    }
}

/* A register cannot be a label, or `ld a,b` could mean two things. Variables and the less usual
 * register names are let through, and refused only where they are in doubt. */
static bool check_register_name(struct assembler *as, struct word name, enum entry_kind kind)
{
    const struct keyword *keyword = as_keyword(as, name);
    if (!as_is_register(keyword) || !as_is(as, DIALECT_NATIVE))
        return true;
    if (kind == ENTRY_VARIABLE || !as_is_reserved(as, keyword)) {
        uint64_t bit = UINT64_C(1) << keyword->operand;
        /* The next pass finds the uses that came before this. */
        as->unsettled |=
            kind != ENTRY_VARIABLE && (as->pass.used_registers & ~as->named_registers & bit);
        as->named_registers |= bit;
        return true;
    }
    as_error(as, name.text, name.length, "'%.*s' is a register, so it cannot be a name",
             (int)name.length, name.text);
    return false;
}

static bool is_same(struct value a, struct value b)
{
    return a.kind == b.kind && a.number == b.number && a.index == b.index && a.part == b.part;
}

static void report_second_definition(struct assembler *as, const struct entry *entry,
                                     struct word name, enum entry_kind kind)
{
    as_error_at(as, as_site(as, name.text, name.length), "'%.*s' is already defined",
                (int)name.length, name.text);
    if (!entry->place.source) {
        as_note(as, NOWHERE, "it was defined from outside the source, as by -D");
        return;
    }
    as_note(as, entry->place, "it was first defined here");
    if (kind != ENTRY_LABEL && entry->kind != ENTRY_LABEL)
        as_note(as, NOWHERE, "a name that changes must be set with %s each time",
                as_is(as, DIALECT_NATIVE) ? "=" : "DEFL");
    else if (as->frame->body && as_is(as, DIALECT_NATIVE))
        as_note(as, NOWHERE, "a label that starts with a dot is fresh in each expansion");
}

/* MAXAM lets a definition be repeated with the same value. */
static bool repeats_definition(struct assembler *as, const struct entry *entry, struct word name,
                               struct value value)
{
    if (!as_is(as, DIALECT_MAXAM))
        return false;
    if (is_same(entry->value, value))
        return true;
    if (value.kind != VALUE_TERM && entry->value.kind != VALUE_TERM)
        return false;
    int64_t differs = 0;
    as_need(as, as_apply(as, EXPR_NOT_EQUAL, entry->value, value, name.text),
            as_site(as, name.text, name.length), "a repeated definition", &differs);
    return !differs;
}

bool as_define(struct assembler *as, uint32_t symbol, struct word name, enum entry_kind kind,
               struct value value)
{
    struct entry *entry = &as->symbols.items[symbol];
    bool again = entry->pass == as->pass_number;
    if (again && (kind != ENTRY_VARIABLE || entry->kind != ENTRY_VARIABLE)) {
        if (!repeats_definition(as, entry, name, value))
            report_second_definition(as, entry, name, kind);
        return false;
    }
    if (name.length <= 3 && (entry->length == name.length || entry->hidden || *as->pass.module) &&
        !as->pass.structure && !check_register_name(as, name, kind))
        return false;
    if (!again) {
        entry->place = as_place(as, name.text, name.length);
        /* A reference may have come first, in other letters. */
        if (entry->length == name.length && entry->hash == name.hash &&
            symbol + 1 != as->symbols.count && memcmp(entry->name, name.text, name.length) != 0)
            entry->name = arena_copy(as->arena, name.text, name.length);
    }
    entry->value = value;
    entry->kind = (uint8_t)kind;
    entry->pass = (uint8_t)as->pass_number;
    entry->reassigned = again;
    if (as->options->listing)
        as_list_value(as, value, kind == ENTRY_LABEL);
    return true;
}

bool as_define_address(struct assembler *as, uint32_t symbol, struct word name)
{
    struct part *part = as->pass.part;
    if (!as_define(as, symbol, name, ENTRY_LABEL, as_address(as)))
        return false;
    struct entry *entry = &as->symbols.items[symbol];
    entry->part = part->number;
    entry->phased = part->phased || part->discarded;
    part->labelled = true;
    return true;
}

void as_close_label(struct assembler *as)
{
    if (as->pass.open_label) {
        struct entry *entry = &as->symbols.items[as->pass.open_label];
        entry->size = as->pass.parts.items[entry->part]->section.size - as->pass.open_label_offset;
    }
    as->pass.open_label = 0;
}

/* Each number counts the labels that have had it. */
static struct entry *counter_of(struct assembler *as, struct word digits)
{
    uint32_t symbol = as_made_up(as, digits, -1);
    struct entry *counter = &as->symbols.items[symbol];
    if (counter->part != as->pass_number)
        counter->size = 0;
    counter->part = as->pass_number;
    return counter;
}

static uint32_t symbol_of_label(struct assembler *as, struct word name)
{
    if (as_has_class(as, name.text[0], CLASS_DIGIT)) {
        as->pass.numbered_labels = true;
        return as_made_up(as, name, ++counter_of(as, name)->size);
    }
    if (name.text[0] == '@' && !as_is(as, DIALECT_PASMO) && as_word_is(name, "@@"))
        return as_made_up(as, name, ++as->pass.anonymous);
    return as_symbol_to_define(as, name);
}

uint32_t as_define_label(struct assembler *as, struct word name)
{
    uint32_t symbol = symbol_of_label(as, name);
    bool minor = as->symbols.items[symbol].hidden || is_local_name(as, name);
    as_note_event(as, minor ? EVENT_LOCAL_LABEL : EVENT_LABEL);
    if (!as_define_address(as, symbol, name))
        return 0;
    if (!minor) {
        as_close_label(as);
        as->pass.parent = as->pass.open_label = symbol;
        as->pass.open_label_offset = as->pass.part->section.size;
        as->symbols.items[symbol].has_size = true;
    }
    return symbol;
}

/* `outer` is what the name means if the symbol is never defined. */
static inline struct value reference(struct assembler *as, uint32_t symbol, unsigned operation,
                                     struct word name, struct value outer)
{
    struct entry *entry = &as->symbols.items[symbol];
    if (operation == EXPR_SYMBOL && as_is_defined(as, symbol)) {
        entry->used = true;
        return entry->value;
    }
    return as_add_term(as, (struct term){.operation = (uint8_t)operation,
                                         .dialect = (uint8_t)as->mode.dialect,
                                         .symbol = symbol,
                                         .left = outer,
                                         .local = entry->hidden || is_local_name(as, name),
                                         .site = as_site(as, name.text, name.length)});
}

/* A module may yet define the name, so each level of it gets a term. */
static struct value reference_in_module(struct assembler *as, struct word name, struct word plain,
                                        unsigned operation, size_t length)
{
    uint32_t symbol = candidate(as, plain, length);
    struct value outer = as_constant(0);
    if (length && !as_is_defined(as, symbol))
        outer = reference_in_module(as, name, plain, operation, outer_module(as, length));
    return as_add_term(as, (struct term){.operation = (uint8_t)operation,
                                         .dialect = (uint8_t)as->mode.dialect,
                                         .symbol = symbol,
                                         .left = outer,
                                         .site = as_site(as, name.text, name.length)});
}

static uint32_t anonymous_symbol(struct assembler *as, struct word name)
{
    if (name.length != 2 || name.text[0] != '@' || !as_is(as, DIALECT_NATIVE))
        return 0;
    char direction = text_lower(name.text[1]);
    if (direction != 'b' && direction != 'f')
        return 0;
    return as_made_up(as, as_make_word("@@", 2), as->pass.anonymous + (direction == 'f'));
}

/* What `@name` falls back on within a module, as in sjasmplus. */
static struct value outside_modules(struct assembler *as, struct word name, uint32_t symbol,
                                    unsigned operation)
{
    if (name.text[0] != '@' || !*as->pass.module || !as_is(as, DIALECT_NATIVE) ||
        as->symbols.items[symbol].hidden || as_is_defined(as, symbol))
        return as_constant(0);
    return reference_in_module(as, name, as_make_word(name.text + 1, name.length - 1), operation,
                               0);
}

static struct value refer_in_scope(struct assembler *as, struct word name, unsigned operation)
{
    struct word plain = plain_name(as, name);
    size_t length = module_length(as);
    uint32_t symbol = anonymous_symbol(as, name);
    if (!symbol)
        symbol = candidate(as, plain, length);
    bool may_be_outer = length && !as_is_defined(as, symbol) && !is_local_name(as, name) &&
                        !as->symbols.items[symbol].hidden;
    uint32_t visible = may_be_outer ? as_visible_symbol(as, name) : 0;
    if (visible && as->symbols.items[visible].kind == ENTRY_VARIABLE)
        symbol = visible;
    struct value value =
        may_be_outer && symbol != visible
            ? reference_in_module(as, name, plain, operation, length)
            : reference(as, symbol, operation, name, outside_modules(as, name, symbol, operation));
    if (as->options->uses && !as->left_to_right)
        VEC_PUSH(as->arena, &as->pass.uses,
                 (struct use){symbol, value, as_place(as, name.text, name.length)});
    return value;
}

struct value as_refer(struct assembler *as, struct word name, unsigned operation)
{
    if (!is_full_name(as, name) || as->options->uses)
        return refer_in_scope(as, name, operation);
    return reference(as, as_intern(as, name), operation, name, as_constant(0));
}

bool as_refer_to_number(struct assembler *as, struct word digits, bool ahead, struct value *value)
{
    if (!ahead && !as->pass.numbered_labels)
        return false;
    uint32_t count = counter_of(as, digits)->size + ahead;
    struct word whole = {digits.text, digits.length + 1, 0};
    if (count)
        *value = reference(as, as_made_up(as, digits, count), EXPR_SYMBOL, whole, as_constant(0));
    return count > 0;
}

static const char *ask_host(struct assembler *as, const char *name, size_t length, int64_t *value)
{
    const struct asm_options *options = as->options;
    return options->predefined ? options->predefined(options->user, name, length, value) : NULL;
}

bool as_is_known(struct assembler *as, struct word name)
{
    int64_t value = 0;
    uint32_t symbol = as_visible_symbol(as, name);
    as->symbols.items[symbol].used = true;
    return symbol || ask_host(as, name.text, name.length, &value);
}

bool as_defines_anywhere(struct assembler *as, struct word name)
{
    if (as_visible_symbol(as, name))
        return true;
    struct site site = as_site(as, as->statement, 0);
    name = plain_name(as, name);
    for (size_t length = module_length(as);; length = outer_module(as, length)) {
        uint32_t symbol = candidate(as, name, length);
        unsigned pass = as->symbols.items[symbol].pass;
        bool defined = pass && pass + 1 == as->pass_number;
        VEC_PUSH(as->arena, &as->pass.guesses,
                 (struct guess){.symbol = symbol, .guessed = as_constant(defined), .site = site});
        if (defined || !length)
            return defined;
    }
}

bool as_find_predefined(struct assembler *as, uint32_t symbol, int64_t *value)
{
    struct entry *entry = &as->symbols.items[symbol];
    const char *spelling = ask_host(as, entry->name, entry->length, value);
    if (spelling && as->final)
        entry->predefined = true;
    return spelling != NULL;
}

const char *as_spelling(struct assembler *as, uint32_t symbol)
{
    int64_t value = 0;
    return ask_host(as, as->symbols.items[symbol].name, as->symbols.items[symbol].length, &value);
}

uint32_t as_shadow(struct assembler *as, struct word name)
{
    name = plain_name(as, name);
    uint32_t symbol = as_intern(as, name);
    uint32_t fresh = as_made_up(as, name, ++as->pass.expansions);
    VEC_PUSH(as->arena, &as->pass.shadows,
             (struct shadow){symbol, as->symbols.items[symbol].alias});
    as->symbols.items[symbol].alias = fresh;
    return fresh;
}

bool as_is_shadowed(struct assembler *as, struct word name, size_t first)
{
    uint32_t symbol = as_intern(as, plain_name(as, name));
    for (size_t i = first; as->symbols.items[symbol].alias && i < as->pass.shadows.count;
         i++, as->work++)
        if (as->pass.shadows.items[i].symbol == symbol)
            return true;
    return false;
}

void as_drop_shadows(struct assembler *as, size_t count)
{
    for (; as->pass.shadows.count > count; as->pass.shadows.count--) {
        const struct shadow *shadow = VEC_LAST(&as->pass.shadows);
        as->symbols.items[shadow->symbol].alias = shadow->alias;
    }
}
