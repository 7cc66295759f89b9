#include "assembler/export.h"

#include "assembler/cuts.h"
#include "assembler/emit.h"
#include "assembler/symbols.h"
#include "assembler/value.h"

static bool is_exported(const struct part *part)
{
    return !part->discarded && (part->section.size || part->labelled);
}

void as_number_sections(struct assembler *as)
{
    uint32_t count = 0;
    for (size_t i = 0; i < as->pass.parts.count; i++)
        if (is_exported(as->pass.parts.items[i]))
            as->pass.parts.items[i]->exported = count++;
}

static const struct expr *node(struct assembler *as, struct expr expr)
{
    struct expr *copy = ARENA_NEW(as->arena, struct expr);
    *copy = expr;
    return copy;
}

static const struct expr *apply(struct assembler *as, enum expr_op op, const struct expr *left,
                                const struct expr *right)
{
    return node(as, (struct expr){.op = op, .left = left, .right = right});
}

static const struct expr *number(struct assembler *as, int64_t value)
{
    return node(as, (struct expr){.op = EXPR_NUMBER, .value = value});
}

/* By now LOCAL has no use for a symbol's alias, so it holds its number in the object, plus 1. */
static const struct expr *external(struct assembler *as, const struct term *term)
{
    struct entry *entry = &as->symbols.items[term->symbol];
    struct object *object = &as->assembly->object;
    if (!entry->alias) {
        VEC_PUSH(as->arena, &object->symbols,
                 (struct symbol){.name = entry->name, .place = term->site.place});
        entry->alias = (uint32_t)object->symbols.count;
    }
    return node(as, (struct expr){.op = EXPR_SYMBOL, .value = entry->alias - 1});
}

static const struct expr *operand(struct assembler *as, const struct term *term, struct value value)
{
    enum expr_op op = term->operation;
    bool keeps_low_bits = op == EXPR_ADD || op == EXPR_SUBTRACT || op == EXPR_NEGATE ||
                          op == EXPR_COMPLEMENT || (op >= EXPR_AND && op <= EXPR_XOR);
    if (!as_wraps(term->dialect))
        return as_expr_of(as, value);
    if (as_is_constant(value))
        return number(as, value.number & 0xFFFF);
    if (keeps_low_bits || (value.kind == VALUE_FLOATING && !value.number))
        return as_expr_of(as, value);
    return apply(as, EXPR_AND, as_expr_of(as, value), number(as, 0xFFFF));
}

static const struct expr *expr_of_term(struct assembler *as, const struct term *term)
{
    if (term->operation == EXPR_SYMBOL)
        return external(as, term);
    const struct expr *left = operand(as, term, term->left);
    if (term->operation < EXPR_ADD)
        return apply(as, term->operation, left, NULL);
    const struct expr *right = operand(as, term, term->right);
    if (term->operation == TERM_WHEN)
        return apply(as, EXPR_MULTIPLY, apply(as, EXPR_NOT_EQUAL, left, number(as, 0)), right);
    return apply(as, term->operation, left, right);
}

const struct expr *as_expr_of(struct assembler *as, struct value value)
{
    const struct expr *base = NULL;
    if (value.kind == VALUE_FLOATING) {
        base = node(as, (struct expr){.op = EXPR_SECTION,
                                      .offset = value.index,
                                      .value = as->pass.parts.items[value.part]->exported});
    } else if (value.kind == VALUE_TERM) {
        struct term *term = &as->terms.items[value.index];
        base = term->expr ? term->expr : (term->expr = expr_of_term(as, term));
    }
    if (!base)
        return number(as, value.number);
    return value.number ? apply(as, EXPR_ADD, base, number(as, value.number)) : base;
}

static void export_symbol(struct assembler *as, const struct entry *entry)
{
    struct value value = entry->value;
    struct symbol symbol = {.name = entry->name,
                            .kind = SYMBOL_CONSTANT,
                            .local = entry->local || entry->reassigned,
                            .value = value.number,
                            .place = entry->place};
    if (entry->kind == ENTRY_LABEL && !entry->phased) {
        const struct part *part = as->pass.parts.items[entry->part];
        if (entry->local && entry->has_size && value.kind == VALUE_FLOATING)
            as_note_reference(as, value, REFERENCE_PRIVATE);
        symbol.kind = SYMBOL_LABEL;
        symbol.section = part->exported;
        symbol.value = part->section.fixed ? value.number - part->section.address : value.index;
        symbol.value += symbol.value < 0 ? AS_ADDRESSES : 0;
    } else if (value.kind == VALUE_FLOATING || value.kind == VALUE_TERM) {
        if (value.kind == VALUE_FLOATING) /* another file may use the address in any way */
            as_note_reference(as, value, REFERENCE_TAKEN);
        symbol.kind = SYMBOL_EXPRESSION;
        symbol.value = 0;
        symbol.expression = as_expr_of(as, value);
    } else {
        symbol.is_address = entry->kind == ENTRY_LABEL;
    }
    VEC_PUSH(as->arena, &as->assembly->object.symbols, symbol);
}

static void export_symbols(struct assembler *as)
{
    bool wanted = !(as->assembly->flat && as->options->no_symbols);
    for (uint32_t i = 1; i < as->symbols.count; i++) {
        const struct entry *entry = &as->symbols.items[i];
        if (!as_is_defined(as, i) && entry->predefined)
            VEC_PUSH(as->arena, &as->assembly->predefined_used, as_spelling(as, i));
        else if (wanted && as_is_defined(as, i) && !entry->hidden && entry->place.source)
            export_symbol(as, entry);
    }
}

/* Within a module, a name means the first of several symbols that turned out to be defined. */
static uint32_t symbol_used(const struct assembler *as, const struct use *use)
{
    uint32_t symbol = use->symbol;
    struct value value = use->reference;
    while (!as_is_defined(as, symbol) && value.kind == VALUE_TERM) {
        symbol = as->terms.items[value.index].symbol;
        value = as->terms.items[value.index].left;
    }
    return symbol;
}

void as_export(struct assembler *as)
{
    struct assembly *assembly = as->assembly;
    export_symbols(as);
    for (size_t i = 0; i < as->pass.parts.count; i++) {
        struct part *part = as->pass.parts.items[i];
        if (!is_exported(part))
            continue;
        as_find_cuts(as, part);
        if (!part->section.bytes && part->section.kind == SECTION_CODE)
            part->section.bytes = arena_alloc(as->arena, 1);
        VEC_PUSH(as->arena, &assembly->object.sections, part->section);
    }
    for (size_t i = 0; i < as->pass.uses.count; i++) {
        const struct use *use = &as->pass.uses.items[i];
        const struct entry *entry = &as->symbols.items[symbol_used(as, use)];
        if (!entry->hidden)
            VEC_PUSH(as->arena, &assembly->uses, (struct asm_use){entry->name, use->place});
    }
}
