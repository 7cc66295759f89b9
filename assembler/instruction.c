/* Operands are read into the kinds of core/isa.h, other spellings are mapped onto Zilog's, and the
 * table does the rest. An instruction's size never depends on a value. */
#include "assembler/instruction.h"

#include <string.h>

#include "assembler/cuts.h"
#include "assembler/data.h"
#include "assembler/emit.h"
#include "assembler/expression.h"
#include "assembler/keywords.h"
#include "assembler/listing.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/symbols.h"
#include "assembler/value.h"

struct operand {
    enum isa_operand kind;
    struct value value;
    const char *start;
    const char *end;
};

struct instruction {
    enum isa_mnemonic mnemonic;
    size_t count;
    struct operand operands[ISA_MOST_OPERANDS + 1];
};

static bool is_branch(enum isa_mnemonic mnemonic)
{
    return mnemonic == ISA_JP || mnemonic == ISA_JR || mnemonic == ISA_CALL;
}

/* Conditions and F are names like any other, except where an instruction can take them. */
static bool fits_here(const struct instruction *instruction, enum isa_operand kind, char next)
{
    if (kind == ISA_F)
        return instruction->mnemonic == ISA_IN && !instruction->count;
    if (kind < ISA_NZ)
        return true;
    return !instruction->count &&
           (instruction->mnemonic == ISA_RET || (is_branch(instruction->mnemonic) && next == ','));
}

/* Whether a word that can be a register is one here, and not a symbol. */
static bool means_register(struct assembler *as, const struct instruction *instruction,
                           const struct keyword *keyword, struct word word)
{
    if (keyword->operand >= ISA_NZ || keyword->operand == ISA_F ||
        (as_is_reserved(as, keyword) && !as->named_registers))
        return true;
    if (!as_is(as, DIALECT_NATIVE))
        return as_is_reserved(as, keyword) || !as_defines_anywhere(as, word);
    bool can_be_register = instruction->mnemonic != ISA_DJNZ && !is_branch(instruction->mnemonic);
    if (!as_is_reserved(as, keyword) && !can_be_register)
        return false;
    bool named = as->named_registers >> keyword->operand & 1;
    if (named && can_be_register &&
        (as_is_reserved(as, keyword) ? as_visible_symbol(as, word)
                                     : as_defines_anywhere(as, word))) {
        as_error(as, word.text, word.length, "'%.*s' is both a register and a name of yours",
                 (int)word.length, word.text);
        as_note(as, NOWHERE, "write +%.*s for its value, or give it another name", (int)word.length,
                word.text);
    }
    as->pass.used_registers |= UINT64_C(1) << keyword->operand;
    return true;
}

/* The word at `p` if it is short enough for a register, which spares reading a label twice. */
static inline struct word short_word_at(const struct assembler *as, const char *p)
{
    enum { LONGEST_REGISTER = 3 };
    struct word word = {p, 0, 0};
    if (!as_has_class(as, *p, CLASS_LETTER))
        return word;
    for (; as_has_class(as, p[word.length], as->name_class); word.length++) {
        if (word.length == LONGEST_REGISTER)
            return (struct word){0};
        word.hash = as_hash_step(word.hash, p[word.length]);
    }
    return word;
}

/* The quick way for most registers: one letter, right before the operand's end. */
static enum isa_operand letter_register(const struct assembler *as, const char *p)
{
    static const uint8_t registers[UINT8_MAX + 1] = {
        ['a'] = ISA_A, ['b'] = ISA_B, ['c'] = ISA_C, ['d'] = ISA_D,
        ['e'] = ISA_E, ['h'] = ISA_H, ['l'] = ISA_L};
    enum isa_operand kind = registers[(uint8_t)*p | 0x20];
    return kind && as_has_class(as, p[1], CLASS_END | CLASS_COMMA) && !as->named_registers
               ? kind
               : ISA_NONE;
}

static enum isa_operand parse_register(struct assembler *as, const struct instruction *instruction)
{
    struct word word = short_word_at(as, as->p);
    const struct keyword *keyword = word.length ? as_keyword(as, word) : NULL;
    if (!keyword || !keyword->operand)
        return ISA_NONE;
    const char *end = as_word_end(word);
    if (keyword->operand == ISA_AF && *end == '\'') {
        as->p = end + 1;
        return ISA_AF_ALTERNATE;
    }
    if (!as_ends_operand(as, end) ||
        !fits_here(instruction, keyword->operand, *as_past_blanks(as, end)) ||
        !means_register(as, instruction, keyword, word))
        return ISA_NONE;
    as->p = end;
    return keyword->operand;
}

/* Pasmo takes the sign off first, so that (ix-2+1) is (ix-3). */
static struct value parse_displacement(struct assembler *as)
{
    const char *sign = as->p;
    if (!as_is(as, DIALECT_PASMO))
        return as_parse_expression(as);
    as->p++;
    struct value value = as_parse_expression(as);
    return *sign == '-' ? as_apply(as, EXPR_NEGATE, value, as_constant(0), sign) : value;
}

/* The cursor is inside the bracket. */
static bool parse_register_address(struct assembler *as, struct operand *operand, char close)
{
    static const uint8_t addresses[ISA_OPERAND_COUNT] = {
        [ISA_BC] = ISA_AT_BC, [ISA_DE] = ISA_AT_DE, [ISA_HL] = ISA_AT_HL, [ISA_SP] = ISA_AT_SP,
        [ISA_C] = ISA_AT_C,   [ISA_IX] = ISA_AT_IX, [ISA_IY] = ISA_AT_IY,
    };
    struct word word = short_word_at(as, as_past_blanks(as, as->p));
    const struct keyword *keyword = word.length ? as_keyword(as, word) : NULL;
    if (!keyword || !addresses[keyword->operand])
        return false;
    const char *next = as_past_blanks(as, as_word_end(word));
    bool indexed = keyword->operand >= ISA_IX && (*next == '+' || *next == '-');
    if (!indexed && *next != close)
        return false;
    as->p = next;
    operand->kind = addresses[keyword->operand];
    if (indexed) {
        operand->kind = keyword->operand == ISA_IX ? ISA_AT_IX_PLUS : ISA_AT_IY_PLUS;
        operand->value = parse_displacement(as);
    }
    as_expect(as, close);
    return true;
}

/* Brackets mean memory only if they enclose the whole operand. */
static void parse_bracketed(struct assembler *as, struct operand *operand)
{
    char close = *as->p++ == '(' ? ')' : ']';
    if (parse_register_address(as, operand, close))
        return;
    operand->kind = ISA_AT_VALUE;
    operand->value = as_parse_expression(as);
    if (!as_expect(as, close) || close == ']' || as_ends_operand(as, as->p))
        return;
    struct word name = as_word_at(as, operand->start + 1);
    char next = as_peek(as);
    if (name.length && *as_word_end(name) == ')' && (next == '+' || next == '-') &&
        !as->frame->body)
        as_warn(as, as_site_from(as, operand->start), WARNING_BRACKETS,
                "this is a value, not what is in memory there, since more follows the bracket");
    operand->kind = ISA_VALUE;
    operand->value = as_continue_expression(as, operand->value, operand->start);
}

static void parse_operand(struct assembler *as, struct instruction *instruction)
{
    struct operand *operand = &instruction->operands[instruction->count];
    char first = as_peek(as);
    operand->start = as->p;
    operand->kind = letter_register(as, as->p);
    if (operand->kind) {
        as->p++;
        instruction->count++;
        return;
    }
    operand->value = as_constant(0);
    if (first == '(' || first == '[') {
        parse_bracketed(as, operand);
    } else if ((operand->kind = parse_register(as, instruction))) {
        instruction->count++;
        return;
    } else {
        operand->kind = ISA_VALUE;
        operand->value = as_parse_expression(as);
    }
    for (operand->end = as->p;
         operand->end > operand->start && as_has_class(as, operand->end[-1], CLASS_BLANK);)
        operand->end--;
    instruction->count++;
}

static void put_first(struct instruction *instruction, enum isa_operand kind)
{
    instruction->operands[1] = instruction->operands[0];
    instruction->operands[0].kind = kind;
    instruction->count = 2;
}

static void spell_exchange(struct operand *operands)
{
    if (operands[0].kind == ISA_AF && operands[1].kind == ISA_AF)
        operands[1].kind = ISA_AF_ALTERNATE;
    if (operands[1].kind == ISA_DE || operands[1].kind == ISA_AT_SP || operands[1].kind == ISA_AF) {
        struct operand first = operands[0];
        operands[0] = operands[1];
        operands[1] = first;
    }
}

/* Maps the other usual spellings onto Zilog's. */
static void spell_as_zilog(const struct assembler *as, struct instruction *instruction)
{
    struct operand *operands = instruction->operands;
    enum isa_operand first = operands[0].kind;
    bool one = instruction->count == 1;
    switch (instruction->mnemonic) {
    case ISA_ADD:
    case ISA_ADC:
    case ISA_SBC:
        if (one && (first < ISA_AF || first > ISA_IY))
            put_first(instruction, ISA_A);
        break;
    case ISA_SUB:
    case ISA_AND:
    case ISA_XOR:
    case ISA_OR:
    case ISA_CP:
        if (instruction->count == 2 && first == ISA_A) {
            operands[0] = operands[1];
            operands[1].kind = ISA_NONE;
            instruction->count = 1;
        }
        break;
    case ISA_NEG:
        if (one && first == ISA_A && as_is(as, DIALECT_MAXAM)) {
            operands[0].kind = ISA_NONE;
            instruction->count = 0;
        }
        break;
    case ISA_EX: spell_exchange(operands); break;
    case ISA_IN:
        if (one && first == ISA_AT_C)
            put_first(instruction, ISA_F);
        break;
    case ISA_JP:
        if (one && (first == ISA_HL || first == ISA_IX || first == ISA_IY))
            operands[0].kind = first == ISA_HL   ? ISA_AT_HL
                               : first == ISA_IX ? ISA_AT_IX
                                                 : ISA_AT_IY;
        break;
    default: break;
    }
}

/* NULL if there is no such instruction. */
static inline const struct isa_encoding *encode(struct assembler *as,
                                                const struct instruction *instruction)
{
    const struct operand *operands = instruction->operands;
    uint32_t form = (instruction->mnemonic + 1U) << 24 | (unsigned)operands[0].kind << 16 |
                    (unsigned)operands[1].kind << 8 | operands[2].kind;
    struct known_encoding *known = &as->encodings[as_spread(form) >> (32 - AS_ENCODING_BITS)];
    if (instruction->count > ISA_MOST_OPERANDS)
        return NULL;
    if (known->form != form)
        known->form = isa_encode(instruction->mnemonic, operands[0].kind, operands[1].kind,
                                 operands[2].kind, &known->encoding)
                          ? form
                          : 0;
    return known->form ? &known->encoding : NULL;
}

static void report_forms(struct assembler *as, const struct instruction *instruction)
{
    enum { NOTE_WIDTH = 84 };
    string_vec forms = {0};
    string_vec legend = {0};
    struct buffer line = {0};
    isa_forms(as->arena, instruction->mnemonic, instruction->operands[0].kind, &forms, &legend);
    for (size_t i = 0; i < forms.count; i++) {
        buffer_format(as->arena, &line, "%s%s", line.size ? " | " : "", forms.items[i]);
        if (line.size > NOTE_WIDTH || i + 1 == forms.count) {
            as_note(as, NOWHERE, "valid: %s", buffer_text(&line));
            line = (struct buffer){0};
        }
    }
    for (size_t i = 0; i < legend.count; i++)
        as_note(as, NOWHERE, "%s", legend.items[i]);
}

static void report_no_such(struct assembler *as, const struct instruction *instruction)
{
    const char *name = isa_mnemonic_name(instruction->mnemonic);
    size_t length = (size_t)(as->p - as->statement);
    while (as_has_class(as, as->statement[length - 1], CLASS_BLANK))
        length--;
    if (instruction->count)
        as_error(as, as->statement, length, "the Z80 has no '%s' with these operands", name);
    else
        as_error(as, as->statement, length, "'%s' needs an operand", name);
    if (as_wants_suggestion(as))
        report_forms(as, instruction);
}

/* Tries a bracketed operand as a plain value, as in `cp (n)`. */
static const struct isa_encoding *encode_without_brackets(struct assembler *as,
                                                          struct instruction *instruction)
{
    for (size_t i = instruction->count; i-- > 0;) {
        struct operand *operand = &instruction->operands[i];
        if (operand->kind != ISA_AT_VALUE || *operand->start != '(')
            continue;
        operand->kind = ISA_VALUE;
        const struct isa_encoding *encoding = encode(as, instruction);
        if (!encoding) {
            operand->kind = ISA_AT_VALUE;
            continue;
        }
        size_t width = (size_t)(operand->end - operand->start);
        if (encoding->fields[i] >= ISA_FIELD_BIT)
            return encoding;
        if (!as_is(as, DIALECT_NATIVE) && !(instruction->mnemonic == ISA_JP && i == 0)) {
            as_warn(as, as_site(as, operand->start, width), WARNING_BRACKETS,
                    "this instruction cannot read memory, so this is taken as a plain value");
            return encoding;
        }
        as_error(as, operand->start, width, "this instruction cannot read memory at an address");
        as_note(as, NOWHERE,
                "if the value itself is meant, drop the brackets or put + before them");
        return NULL;
    }
    return NULL;
}

/* MAXAM lets a label have a register's name, which it means where no register could stand. */
static const struct isa_encoding *encode_with_label(struct assembler *as,
                                                    struct instruction *instruction)
{
    if (!as_is(as, DIALECT_MAXAM) || !instruction->count)
        return NULL;
    struct operand *last = &instruction->operands[instruction->count - 1];
    struct word word = as_word_at(as, last->start);
    if (last->kind > ISA_IY || !word.length || !as_defines_anywhere(as, word))
        return NULL;
    *last =
        (struct operand){ISA_VALUE, as_refer(as, word, EXPR_SYMBOL), word.text, as_word_end(word)};
    return encode(as, instruction);
}

static enum event_kind event_of(const struct instruction *instruction)
{
    switch (instruction->mnemonic) {
    case ISA_CALL:
    case ISA_RST: return EVENT_CALL;
    case ISA_JP:
    case ISA_JR:
        if (instruction->count > 1)
            return EVENT_INSTRUCTION;
        return instruction->operands[0].kind == ISA_VALUE ? EVENT_JUMP : EVENT_RETURN;
    case ISA_RET:
    case ISA_RETI:
    case ISA_RETN: return instruction->count ? EVENT_INSTRUCTION : EVENT_RETURN;
    default: return EVENT_INSTRUCTION;
    }
}

static enum reference_kind reference_of(const struct instruction *instruction, size_t operand)
{
    if (is_branch(instruction->mnemonic) || instruction->mnemonic == ISA_DJNZ)
        return REFERENCE_TARGET;
    return operand && instruction->operands[operand].kind == ISA_AT_VALUE ? REFERENCE_READ
                                                                          : REFERENCE_TAKEN;
}

static enum field field_of(enum isa_field field)
{
    switch (field) {
    case ISA_FIELD_WORD: return FIELD_WORD;
    case ISA_FIELD_DISPLACEMENT: return FIELD_DISPLACEMENT;
    case ISA_FIELD_RELATIVE: return FIELD_RELATIVE;
    default: return FIELD_BYTE;
    }
}

static void put_operands(struct assembler *as, const struct instruction *instruction,
                         const struct isa_encoding *encoding, uint8_t *bytes)
{
    /* Relocations go by offset, and the bit number of `set 1,(ix+d)` comes behind d. */
    bool backwards = encoding->fields[0] == ISA_FIELD_BIT;
    for (size_t n = 0; n < instruction->count; n++) {
        size_t i = backwards ? instruction->count - 1 - n : n;
        const struct operand *operand = &instruction->operands[i];
        enum isa_field field = encoding->fields[i];
        if (field == ISA_FIELD_NONE ||
            (field < ISA_FIELD_RELATIVE &&
             as_put_plain(as, field_of(field), operand->value, bytes + encoding->offsets[i])))
            continue;
        struct fixup fixup =
            as_fixup(as, field_of(field), encoding->length - encoding->offsets[i], operand->value);
        fixup.opcode_bits = field >= ISA_FIELD_BIT ? (uint8_t)field : 0;
        fixup.reference = reference_of(instruction, i);
        as_put(as, &fixup, operand->start, operand->end);
    }
}

static void emit(struct assembler *as, const struct instruction *instruction,
                 const struct isa_encoding *encoding)
{
    if (!as->pass.part->section.fixed)
        as_note_event(as, event_of(instruction));
    uint8_t *bytes = as_reserve_few(as, encoding->length, SPAN_CODE);
    if (!bytes)
        return;
    memcpy(bytes, encoding->bytes, ISA_MOST_BYTES); /* zeros follow its own */
    if (as->options->listing)
        as_list_time(as, encoding->time);
    if (encoding->fields[0] || encoding->fields[1])
        put_operands(as, instruction, encoding, bytes);
}

void as_instruction(struct assembler *as, enum isa_mnemonic mnemonic)
{
    struct instruction instruction;
    instruction.mnemonic = mnemonic;
    instruction.count = 0;
    for (size_t i = 0; i < ISA_MOST_OPERANDS; i++)
        instruction.operands[i].kind = ISA_NONE;
    /* MAXAM's RST takes the word that the CPC's firmware expects behind it. */
    bool takes_word = mnemonic == ISA_RST && as_is(as, DIALECT_MAXAM);
    if (!as_ends_statement(as, as->p)) {
        do
            parse_operand(as, &instruction);
        while (!as->failed && !takes_word && instruction.count <= ISA_MOST_OPERANDS &&
               as_accept(as, ','));
    }
    if (!as_ends_operand(as, as->p))
        as_expected(as, "a comma or the end of the statement");
    if (as->pass.structure)
        as_error_here(as, "a structure holds only data");
    if (as->failed)
        return;

    const char *word_start = takes_word && as_accept(as, ',') ? as_past_blanks(as, as->p) : NULL;
    struct value word = word_start ? as_parse_expression(as) : as_constant(0);
    spell_as_zilog(as, &instruction);
    const struct isa_encoding *encoding = encode(as, &instruction);
    if (encoding || (encoding = encode_without_brackets(as, &instruction)) ||
        (encoding = encode_with_label(as, &instruction)))
        emit(as, &instruction, encoding);
    else if (!as->failed)
        report_no_such(as, &instruction);
    if (word_start)
        as_emit_value(as, FIELD_WORD, word, word_start);
}
