/* Values into fields: at once, at the end of the pass, or by way of a relocation. */
#include <inttypes.h>

#include "assembler/checks.h"
#include "assembler/cuts.h"
#include "assembler/emit.h"
#include "assembler/export.h"
#include "assembler/report.h"
#include "assembler/symbols.h"
#include "assembler/value.h"
#include "core/field.h"

struct fixup as_fixup(struct assembler *as, enum field field, size_t back, struct value value)
{
    struct part *part = as->pass.part;
    struct fixup fixup = {.value = value,
                          .part = part,
                          .offset = part->section.size - (uint32_t)back,
                          .span = (uint32_t)part->section.spans.count,
                          .field = (uint8_t)field,
                          .dialect = (uint8_t)as->mode.dialect,
                          .reference = field == FIELD_WORD ? REFERENCE_LISTED : REFERENCE_TAKEN,
                          .phased = part->phased};
    if (field == FIELD_RELATIVE) {
        fixup.address = as_address(as);
        if (fixup.address.kind == VALUE_FLOATING && !part->phased)
            fixup.address.index -= (uint32_t)back;
        else
            fixup.address.number -= (int64_t)back;
    }
    return fixup;
}

static const char *opcode_rule(const struct fixup *fixup)
{
    switch (fixup->opcode_bits) {
    case ISA_FIELD_BIT: return "a bit number must be 0 to 7";
    case ISA_FIELD_MODE: return "an interrupt mode must be 0, 1 or 2";
    case ISA_FIELD_ZERO: return "OUT (C) takes a register or 0";
    default:
        return fixup->dialect == DIALECT_PASMO ? "RST takes a multiple of 8 up to &38"
                                               : "RST takes 0 to 7, or a multiple of 8 up to &38";
    }
}

static int opcode_bits(const struct fixup *fixup, int64_t number)
{
    if (as_wraps(fixup->dialect))
        number &= 0xFFFF;
    if (fixup->opcode_bits == ISA_FIELD_RESTART && fixup->dialect != DIALECT_PASMO && number > 0 &&
        number < 8)
        number *= 8;
    return isa_opcode_bits(fixup->opcode_bits, number);
}

/* The number as the field should see it: 16-bit arithmetic has no sign of its own. */
static int64_t in_dialect(const struct fixup *fixup, int64_t number)
{
    if (!as_wraps(fixup->dialect))
        return number;
    number &= 0xFFFF;
    bool is_byte = fixup->field == FIELD_BYTE || fixup->field == FIELD_DISPLACEMENT;
    return is_byte && number >= 0x8000 ? number - 0x10000 : number;
}

/* False, with nothing stored, if there is something to say about the number. */
static bool store_quietly(struct assembler *as, const struct fixup *fixup, int64_t number)
{
    uint8_t *bytes = fixup->part->section.bytes + fixup->offset;
    if (!fixup->opcode_bits)
        return !field_store(as->arena, fixup->field, in_dialect(fixup, number),
                            fixup->address.number, bytes);
    int bits = opcode_bits(fixup, number);
    if (bits >= 0)
        *bytes |= (uint8_t)bits;
    return bits >= 0;
}

/* MAXAM and pasmo keep the low byte. Pasmo does not for a displacement beyond a byte's range. */
static bool truncates(const struct fixup *fixup, int64_t number)
{
    if (fixup->field == FIELD_DISPLACEMENT && fixup->dialect == DIALECT_PASMO)
        return number >= 0 && number <= 0xFF;
    return as_wraps(fixup->dialect) &&
           (fixup->field == FIELD_BYTE || fixup->field == FIELD_DISPLACEMENT);
}

static void store(struct assembler *as, const struct fixup *fixup, int64_t number)
{
    if (store_quietly(as, fixup, number))
        return;
    if (fixup->opcode_bits) {
        as_error_at(as, fixup->site, "%s, not %" PRId64, opcode_rule(fixup), number);
        return;
    }
    uint8_t *bytes = fixup->part->section.bytes + fixup->offset;
    number = in_dialect(fixup, number);
    const char *fault = field_store(as->arena, fixup->field, number, fixup->address.number, bytes);
    bool may_be_mask = fixup->field == FIELD_BYTE && number < 0 && number >= -0x100;
    if (truncates(fixup, number)) {
        *bytes = (uint8_t)number;
        if (!may_be_mask || fixup->dialect != DIALECT_PASMO)
            as_warn(as, fixup->site, WARNING_TRUNCATED, "%s, and becomes &%02X", fault, *bytes);
        return;
    }
    as_error_at(as, fixup->site, "%s", fault);
    if (may_be_mask)
        as_note(as, NOWHERE, "if the low byte is meant, put LOW before it");
}

void as_put(struct assembler *as, struct fixup *fixup, const char *start, const char *end)
{
    if (fixup->value.kind == VALUE_INVALID && !fixup->value.index)
        return;
    if (fixup->span && fixup->value.is_address)
        fixup->part->section.spans.items[fixup->span - 1].names_label = true;
    if (as_is_constant(fixup->value) && as_is_constant(fixup->address) && !fixup->value.is_mask &&
        store_quietly(as, fixup, fixup->value.number))
        return;
    fixup->site = as_site(as, start, (size_t)(end - start));
    VEC_PUSH(as->arena, &as->pass.fixups, *fixup);
    as_spend(as, AS_STATEMENT_WORK);
}

static struct value with(struct assembler *as, const struct fixup *fixup, unsigned operation,
                         struct value left, int64_t right)
{
    return as_combine(as, operation, left, as_constant(right), fixup->site);
}

/* The complement of a value that fits a field has only ones above that field. They are dropped. */
static struct value fit_mask(struct assembler *as, const struct fixup *fixup, struct value mask)
{
    if (fixup->opcode_bits || fixup->field == FIELD_DISPLACEMENT || fixup->field == FIELD_RELATIVE)
        return mask;
    unsigned bits = 8 * field_size(fixup->field);
    struct value above = with(as, fixup, EXPR_SHIFT_RIGHT, mask, bits);
    struct value all_ones = with(as, fixup, EXPR_EQUAL, above, -1);
    return as_combine(as, EXPR_ADD, mask, with(as, fixup, EXPR_SHIFT_LEFT, all_ones, bits),
                      fixup->site);
}

/* The whole opcode byte as an expression. The linker is given its range as an assertion. */
static struct value opcode_for_linker(struct assembler *as, const struct fixup *fixup,
                                      struct value value)
{
    struct site site = fixup->site;
    struct value small = with(as, fixup, EXPR_EQUAL, with(as, fixup, EXPR_AND, value, ~7), 0);
    struct value bits = with(as, fixup, EXPR_MULTIPLY, with(as, fixup, EXPR_AND, value, 7), 8);
    struct value valid = small;
    if (fixup->opcode_bits == ISA_FIELD_ZERO) {
        valid = with(as, fixup, EXPR_EQUAL, value, 0);
    } else if (fixup->opcode_bits == ISA_FIELD_MODE) {
        valid = as_combine(as, EXPR_AND, small, with(as, fixup, EXPR_LESS, value, 3), site);
        struct value set = with(as, fixup, EXPR_NOT_EQUAL, value, 0);
        bits = as_combine(as, EXPR_ADD, bits, with(as, fixup, EXPR_MULTIPLY, set, 8), site);
    } else if (fixup->opcode_bits == ISA_FIELD_RESTART) {
        valid = with(as, fixup, EXPR_EQUAL, with(as, fixup, EXPR_AND, value, ~0x38), 0);
        if (fixup->dialect != DIALECT_PASMO)
            valid = as_combine(as, EXPR_OR, valid, small, site);
        bits = as_combine(as, EXPR_OR, bits, with(as, fixup, EXPR_AND, value, 0x38), site);
    }
    as_assert_at_link_time(as, as_settle(as, valid), opcode_rule(fixup), site);
    return with(as, fixup, EXPR_OR, bits, fixup->part->section.bytes[fixup->offset]);
}

/* Keeps the dialect's way with values that are too large, and a plain address plain. */
static struct value wrap_for_linker(struct assembler *as, const struct fixup *fixup,
                                    struct value value)
{
    if (!as_wraps(fixup->dialect) || fixup->field == FIELD_DISPLACEMENT)
        return value;
    if (fixup->field == FIELD_BYTE && !fixup->opcode_bits)
        return with(as, fixup, EXPR_AND, value, 0xFF);
    bool plain = value.kind == VALUE_FLOATING || as->terms.items[value.index].depth == 1;
    return plain ? value : with(as, fixup, EXPR_AND, value, 0xFFFF);
}

static void relocate(struct assembler *as, const struct fixup *fixup, struct value value,
                     enum field field)
{
    if (fixup->opcode_bits)
        value = opcode_for_linker(as, fixup, value);
    value = as_settle(as, value);
    if (value.kind == VALUE_INVALID || fixup->part->discarded)
        return;
    struct place place = fixup->site.place;
    struct relocation relocation = {fixup->offset, field, as_expr_of(as, value), place};
    VEC_PUSH(as->arena, &fixup->part->section.relocations, relocation);
}

static void finish_jump(struct assembler *as, struct fixup *fixup, struct value target)
{
    struct value address = fixup->address = as_settle(as, fixup->address);
    if (address.kind == VALUE_FLOATING)
        as_note_reference(as, address, REFERENCE_DISPLACEMENT);
    if (as_is_constant(target) && as_is_constant(address)) {
        store(as, fixup, target.number);
        return;
    }
    bool near = target.kind == VALUE_FLOATING && address.kind == VALUE_FLOATING &&
                target.part == address.part;
    if (!near && !fixup->phased) {
        relocate(as, fixup, target, FIELD_RELATIVE);
        return;
    }
    struct value distance = as_combine(as, EXPR_SUBTRACT, target, address, fixup->site);
    if (!as_is_constant(distance)) {
        relocate(as, fixup, with(as, fixup, EXPR_SUBTRACT, distance, 1), FIELD_DISPLACEMENT);
        return;
    }
    if (near && !fixup->phased && target.number >= -AS_ADDRESSES && target.number <= AS_ADDRESSES) {
        int64_t landing = target.index + target.number;
        as_tie(as, address.part, address.index, landing < 0 ? 0 : (uint32_t)landing);
    }
    fixup->address = as_constant(AS_ADDRESSES / 2);
    store(as, fixup, with(as, fixup, EXPR_ADD, distance, fixup->address.number).number);
}

static void describe_span(struct assembler *as, const struct fixup *fixup, struct value value)
{
    if (!fixup->span || fixup->value.kind != VALUE_TERM)
        return;
    struct span *span = &fixup->part->section.spans.items[fixup->span - 1];
    span->names_label |= value.is_address || !as_is_constant(value);
    uint32_t symbol = as->terms.items[fixup->value.index].predefined;
    if (symbol)
        span->predefined = as_spelling(as, symbol);
}

static bool is_listed_beside(const struct assembler *as, const struct fixup *fixup, size_t index)
{
    enum { LONGEST_ROW = 8 };
    if (index >= as->pass.fixups.count)
        return false;
    const struct fixup *other = &as->pass.fixups.items[index];
    return other->reference == REFERENCE_LISTED && other->part == fixup->part &&
           other->offset + LONGEST_ROW - fixup->offset <= 2 * LONGEST_ROW;
}

/* An address that stands alone among data is no row of a table, and may be a table's start. */
static enum reference_kind reference_of(const struct assembler *as, size_t index)
{
    const struct fixup *fixup = &as->pass.fixups.items[index];
    if (fixup->reference == REFERENCE_LISTED && !is_listed_beside(as, fixup, index - 1) &&
        !is_listed_beside(as, fixup, index + 1))
        return REFERENCE_TAKEN;
    return fixup->reference;
}

void as_finish_fixups(struct assembler *as)
{
    for (size_t i = 0; i < as->pass.fixups.count && !as->stopped; i++) {
        struct fixup *fixup = &as->pass.fixups.items[i];
        struct value value = as_settle(as, fixup->value);
        describe_span(as, fixup, value);
        if (value.is_mask && !as_wraps(fixup->dialect))
            value = as_settle(as, fit_mask(as, fixup, value));
        if (value.kind == VALUE_INVALID)
            continue;
        if (value.kind == VALUE_FLOATING)
            as_note_reference(as, value, reference_of(as, i));
        if (fixup->field == FIELD_RELATIVE)
            finish_jump(as, fixup, value);
        else if (as_is_constant(value))
            store(as, fixup, value.number);
        else
            relocate(as, fixup, wrap_for_linker(as, fixup, value), fixup->field);
    }
}
