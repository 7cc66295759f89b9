#include "assembler/structure.h"

#include <string.h>

#include "assembler/data.h"
#include "assembler/directives.h"
#include "assembler/emit.h"
#include "assembler/expression.h"
#include "assembler/literal.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/statement.h"
#include "assembler/symbols.h"
#include "assembler/value.h"

const struct structure *as_find_structure(struct assembler *as, struct word name)
{
    if (!as->pass.structures.count)
        return NULL;
    if (!*as->pass.module)
        return map_get(&as->pass.structures, name.text, name.length);
    uint32_t symbol = as_visible_symbol(as, name);
    const struct entry *entry = &as->symbols.items[symbol];
    return map_get(&as->pass.structures, entry->name, entry->length);
}

/* As in rasm: STRUCT structure name ["," count] */
static void place_instances(struct assembler *as, const struct structure *structure)
{
    struct word name = as_expect_word(as, "the instance's name");
    int64_t count = 1;
    if (as_accept(as, ','))
        as_parse_needed(as, "the number of instances", 1, AS_ADDRESSES, &count);
    if (!as_end_statement(as))
        return;
    uint32_t symbol = as->pass.structure ? as_define_field(as, name) : as_define_label(as, name);
    for (; count && !as->failed && as_spend(as, AS_STATEMENT_WORK); count--, symbol = 0)
        as_place_structure(as, structure, symbol, name);
}

void as_do_struct(struct assembler *as, struct word label)
{
    struct word name = label.length ? label : as_expect_word(as, "the structure's name");
    const struct structure *old = label.length ? NULL : as_find_structure(as, name);
    if (old && !as_ends_statement(as, as->p)) {
        place_instances(as, old);
        return;
    }
    if (as->pass.structure) {
        as_error_here(as, "a structure holds only data");
        return;
    }
    struct structure *structure = ARENA_NEW(as->arena, struct structure);
    structure->site = as_site(as, name.text, name.length);
    if (name.length)
        structure->symbol = as_symbol_to_define(as, name);
    as->pass.structure = structure;
}

static void close_field(struct assembler *as, struct structure *structure)
{
    struct entry *field = &as->symbols.items[structure->open_field];
    if (structure->open_field)
        field->size = structure->size - (uint32_t)field->value.number;
    structure->open_field = 0;
}

static bool define_sized(struct assembler *as, uint32_t symbol, struct word name,
                         struct value value, uint32_t size)
{
    if (!as_define(as, symbol, name, ENTRY_CONSTANT, value))
        return false;
    as->symbols.items[symbol].has_size = true;
    as->symbols.items[symbol].size = size;
    return true;
}

void as_do_end_struct(struct assembler *as, struct word label)
{
    (void)label;
    struct structure *structure = as->pass.structure;
    if (!structure) {
        as_error_here(as, "there is no STRUCT to close");
        return;
    }
    close_field(as, structure);
    struct word word = as_word_at(as, as->statement);
    if (structure->symbol && as_is_defined(as, structure->symbol)) {
        as_error_at(as, structure->site, "'%s' is already defined",
                    as->symbols.items[structure->symbol].name);
    } else if (structure->symbol) {
        define_sized(as, structure->symbol, word, as_constant(structure->size), structure->size);
        struct entry *entry = &as->symbols.items[structure->symbol];
        entry->place = structure->site.place;
        *map_put(as->arena, &as->pass.structures, entry->name, entry->length) = structure;
    }
    as->pass.structure = NULL;
}

uint32_t as_define_field(struct assembler *as, struct word name)
{
    struct structure *structure = as->pass.structure;
    uint32_t symbol = as_member(as, structure->symbol, name);
    close_field(as, structure);
    if (!define_sized(as, symbol, name, as_constant(structure->size), 0))
        return 0;
    structure->open_field = symbol;
    VEC_PUSH(as->arena, &structure->fields, symbol);
    return symbol;
}

void as_add_member(struct assembler *as, struct member member)
{
    struct structure *structure = as->pass.structure;
    if (structure->size + member.size > AS_ADDRESSES) {
        as_error_here(as, "a structure cannot be larger than 64 KB");
        return;
    }
    if (member.bytes)
        member.bytes = arena_copy(as->arena, member.bytes, member.size);
    structure->size += (uint32_t)member.size;
    if (member.size)
        VEC_PUSH(as->arena, &structure->members, member);
}

/* Gives the instance `symbol` a name for each field. */
static void name_fields(struct assembler *as, const struct structure *structure, uint32_t symbol,
                        struct word label)
{
    size_t prefix = as->symbols.items[structure->symbol].length;
    for (size_t i = 0; i < structure->fields.count && as_spend(as, AS_STATEMENT_WORK); i++) {
        struct entry field = as->symbols.items[structure->fields.items[i]];
        uint32_t member =
            as_member(as, symbol, as_make_word(field.name + prefix, field.length - prefix));
        struct value address = as_apply(as, EXPR_ADD, as->here, field.value, label.text);
        if (!define_sized(as, member, label, address, field.size))
            continue;
        as->symbols.items[member].local = as->symbols.items[symbol].local;
        if (as->pass.structure)
            VEC_PUSH(as->arena, &as->pass.structure->fields, member);
    }
}

static void place_string(struct assembler *as, const struct member *member)
{
    const char *start = as->p;
    if (!as_parse_string(as))
        return;
    if (as->string.size > member->size)
        as_error(as, start, (size_t)(as->p - start), "this string has %zu bytes, and its field %zu",
                 as->string.size, member->size);
    uint8_t padding = as_is_constant(member->value) ? (uint8_t)member->value.number : 0;
    while (as->string.size < member->size)
        buffer_add_byte(as->arena, &as->string, padding);
    as_emit_bytes(as, (struct bytes){as->string.data, member->size});
}

static void place_member(struct assembler *as, const struct member *member, bool given)
{
    bool is_block = member->bytes || member->is_space;
    const char *start = given ? as_past_blanks(as, as->p) : as->statement;
    if (given && is_block && member->size > 1 && as_is_quote(as_peek(as))) {
        place_string(as, member);
        return;
    }
    struct value value = given ? as_parse_expression(as) : member->value;
    if (member->bytes && !given)
        as_emit_bytes(as, (struct bytes){member->bytes, member->size});
    else if (is_block)
        as_emit_fill(as, member->size, value, start);
    else
        as_emit_value(as, member->field, value, start);
}

void as_place_structure(struct assembler *as, const struct structure *structure, uint32_t symbol,
                        struct word label)
{
    if (symbol)
        name_fields(as, structure, symbol, label);
    bool braced = as_accept(as, '{');
    bool more = !as_ends_statement(as, as->p);
    if (!more && !as->pass.structure && as->pass.part->section.kind == SECTION_RAM) {
        as_reserve(as, structure->size, SPAN_SPACE);
        return;
    }
    for (size_t i = 0; i < structure->members.count && !as->failed; i++) {
        bool given = more && !as_ends_operand(as, as->p) && as_peek(as) != '}';
        place_member(as, &structure->members.items[i], given);
        more = more && as_accept(as, ',');
        as_spend(as, AS_STATEMENT_WORK);
    }
    if (more)
        as_error(as, as_past_blanks(as, as->p), 1, "there are more values than '%s' has fields",
                 as->symbols.items[structure->symbol].name);
    else if (braced)
        as_expect(as, '}');
}
