#include "assembler/data.h"

#include <string.h>

#include "assembler/cuts.h"
#include "assembler/directives.h"
#include "assembler/emit.h"
#include "assembler/expression.h"
#include "assembler/literal.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/structure.h"
#include "assembler/value.h"
#include "core/field.h"

void as_emit_bytes(struct assembler *as, struct bytes bytes)
{
    if (as->pass.structure) {
        as_add_member(as, (struct member){.size = bytes.size, .bytes = bytes.data});
        return;
    }
    uint8_t *out = as_reserve(as, bytes.size, SPAN_DATA);
    if (out)
        memcpy(out, bytes.data, bytes.size);
}

static void put(struct assembler *as, enum field field, size_t back, struct value value,
                const char *start)
{
    const char *end = as->p;
    while (end > start && as_has_class(as, end[-1], CLASS_BLANK))
        end--;
    struct fixup fixup = as_fixup(as, field, back, value);
    as_put(as, &fixup, start, end);
}

void as_emit_value(struct assembler *as, enum field field, struct value value, const char *start)
{
    unsigned size = field_size(field);
    if (as->pass.structure) {
        as_add_member(as, (struct member){.size = size, .field = field, .value = value});
        return;
    }
    uint8_t *out = as_reserve_few(as, size, SPAN_DATA);
    if (out && !as_put_plain(as, field, value, out))
        put(as, field, size, value, start);
}

void as_emit_fill(struct assembler *as, size_t count, struct value value, const char *start)
{
    if (as->pass.structure) {
        as_add_member(as, (struct member){.size = count, .is_space = true, .value = value});
        return;
    }
    bool zero = as_is_constant(value) && !value.number;
    uint8_t *out = as_reserve(
        as, count, zero || as->pass.part->section.kind != SECTION_RAM ? SPAN_SPACE : SPAN_DATA);
    if (!out || zero)
        return;
    if (as_is_constant(value) && value.number >= INT8_MIN && value.number <= UINT8_MAX) {
        memset(out, (uint8_t)value.number, count);
        return;
    }
    for (size_t back = count; back > 0 && !as->stopped; back--)
        put(as, FIELD_BYTE, back, value, start);
}

/* What follows a string, as in "GO"+&80, applies to its last character. */
static void emit_string(struct assembler *as, bool marked)
{
    const char *start = as->p;
    if (!as_parse_string(as))
        return;
    struct bytes text = buffer_bytes(&as->string);
    if (marked && text.size)
        as->string.data[text.size - 1] |= 0x80;
    if (as_ends_operand(as, as->p) || !text.size) {
        as_emit_bytes(as, text);
        return;
    }
    struct value last = as_constant(text.data[--text.size]);
    as_emit_bytes(as, text);
    as_emit_value(as, FIELD_BYTE, as_continue_expression(as, last, start), start);
}

static void emit_list(struct assembler *as, enum field field, bool marked)
{
    if (as->pass.structure && as_ends_statement(as, as->p)) {
        as_emit_value(as, field, as_constant(0), as->p);
        return;
    }
    do {
        bool quoted = as_is_quote(as_peek(as));
        const char *start = as->p;
        if (as_is(as, DIALECT_MAXAM))
            as->here = as_address(as);
        if (quoted && field == FIELD_BYTE)
            emit_string(as, marked);
        else
            as_emit_value(as, field, as_parse_expression(as), start);
    } while (!as->failed && as_accept(as, ',') && as_spend(as, AS_OPERAND_WORK));
    if (!as_ends_statement(as, as->p))
        as_expected(as, "a comma or the end of the statement");
}

void as_do_bytes(struct assembler *as, struct word label)
{
    (void)label;
    /* In sjasmplus's structures, `TEXT 8` is eight bytes. */
    if (as->pass.structure && !as_is_quote(as_peek(as)) &&
        as_word_is(as_word_at(as, as->statement), "text"))
        as_error_here(as, "for a text of this length, write DS; for one byte, DB");
    emit_list(as, FIELD_BYTE, false);
}

void as_do_words(struct assembler *as, struct word label)
{
    (void)label;
    emit_list(as, FIELD_WORD, false);
}

void as_do_big_endian_words(struct assembler *as, struct word label)
{
    (void)label;
    emit_list(as, FIELD_WORD_BIG_ENDIAN, false);
}

void as_do_triples(struct assembler *as, struct word label)
{
    (void)label;
    emit_list(as, FIELD_24, false);
}

void as_do_longs(struct assembler *as, struct word label)
{
    (void)label;
    emit_list(as, FIELD_32, false);
}

void as_do_marked_strings(struct assembler *as, struct word label)
{
    (void)label;
    emit_list(as, FIELD_BYTE, true);
}

void as_do_terminated_strings(struct assembler *as, struct word label)
{
    as_do_bytes(as, label);
    as_emit_value(as, FIELD_BYTE, as_constant(0), as->p);
}

void as_do_break(struct assembler *as, struct word label)
{
    (void)label;
    enum { RST_30 = 0xF7 };
    as_note_event(as, EVENT_CALL);
    uint8_t *out = as->pass.structure ? NULL : as_reserve(as, 1, SPAN_CODE);
    if (out)
        *out = RST_30;
}

/* ["," fill] */
static void fill(struct assembler *as, size_t count)
{
    bool given = as_accept(as, ',');
    const char *start = as_past_blanks(as, as->p);
    as_emit_fill(as, count, given ? as_parse_expression(as) : as_constant(0), start);
}

void as_do_space(struct assembler *as, struct word label)
{
    (void)label;
    int64_t count = 0;
    as_parse_needed(as, "the size of the space", 0, AS_ADDRESSES, &count);
    fill(as, (size_t)count);
}

uint32_t as_parse_alignment(struct assembler *as)
{
    const char *start = as_past_blanks(as, as->p);
    int64_t boundary = 1;
    as_parse_needed(as, "an alignment", 1, AS_ADDRESSES, &boundary);
    if (!(boundary & (boundary - 1)))
        return (uint32_t)boundary;
    as_error_at(as, as_site_from(as, start), "an alignment must be a power of two, not %d",
                (int)boundary);
    return 1;
}

/* A floating section is padded from its own start, and the linker is told to keep that true. */
static void align_floating(struct assembler *as, uint32_t boundary)
{
    struct part *part = as->pass.part;
    struct section *section = &part->section;
    as_note_event(as, EVENT_ALIGN);
    size_t events = part->events.count;
    fill(as, -section->size & (boundary - 1));
    part->events.count = events; /* padding is not data */
    section->align = boundary > section->align ? boundary : section->align;
    if (!part->whole)
        VEC_PUSH(as->arena, &section->alignments, (struct alignment){section->size, boundary});
}

void as_do_align(struct assembler *as, struct word label)
{
    (void)label;
    uint32_t boundary = as_parse_alignment(as);
    if (as->here.kind == VALUE_FLOATING && !as->pass.part->phased) {
        align_floating(as, boundary);
        return;
    }
    int64_t address = 0;
    as_need(as, as->here, as_site_from(as, as->statement), "the padding", &address);
    fill(as, (size_t)(-(uint64_t)address & (boundary - 1)));
}
