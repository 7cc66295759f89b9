#include "core/isa_decode.h"

#include <string.h>

#include "core/isa_table.h"
#include "core/registers.h"

/* The opcode that the assembler would choose for one that merely repeats another. */
static uint8_t usual_opcode(enum isa_page page, uint8_t opcode)
{
    if (page == ISA_PAGE_INDEX_CB && (opcode & 0xC0) == 0x40)
        return (opcode & 0xF8) | 6; /* BIT has no result to copy to a register */
    if (page != ISA_PAGE_ED)
        return opcode;
    switch (opcode & 0xC7) {
    case 0x44: return 0x44;                                  /* NEG */
    case 0x45: return opcode == 0x4D ? opcode : 0x45;        /* RETN */
    case 0x46: return opcode & 0x10 ? opcode & ~0x20 : 0x46; /* IM */
    default: return opcode;
    }
}

/* The member that the opcode's bits choose, or ISA_OPERAND_COUNT. The search runs downwards so
 * that (ix+d) comes before (ix). */
static enum isa_operand find_member(const struct isa_pattern *pattern, uint8_t opcode,
                                    uint8_t prefix)
{
    for (uint64_t left = pattern->members; left;) {
        unsigned operand = 63 - (unsigned)__builtin_clzll(left);
        left ^= (uint64_t)1 << operand;
        if (isa_operands[operand].prefix && isa_operands[operand].prefix != prefix)
            continue;
        if (pattern->field || isa_member_bits(pattern, operand) == (opcode & pattern->bits))
            return operand;
    }
    return ISA_OPERAND_COUNT;
}

static bool match_form(const struct isa_form *form, uint8_t opcode, uint8_t prefix,
                       enum isa_operand operands[ISA_MOST_OPERANDS])
{
    uint8_t fixed = opcode;
    for (unsigned i = 0; i < ISA_MOST_OPERANDS; i++)
        fixed &= (uint8_t)~isa_patterns[form->patterns[i]].bits;
    if (fixed != form->opcode)
        return false;
    for (unsigned i = 0; i < ISA_MOST_OPERANDS; i++) {
        operands[i] = find_member(&isa_patterns[form->patterns[i]], opcode, prefix);
        if (operands[i] == ISA_OPERAND_COUNT)
            return false;
    }
    return true;
}

/* Fills in the mnemonic, the operands and the layout. NULL if the page has no such opcode. */
static const struct isa_form *find_form(enum isa_page page, uint8_t opcode, uint8_t prefix,
                                        struct isa_instruction *instruction)
{
    opcode = usual_opcode(page, opcode);
    for (unsigned mnemonic = 0; mnemonic < ISA_MNEMONIC_COUNT; mnemonic++) {
        const struct isa_family *family = &isa_families[mnemonic];
        for (size_t i = 0; i < family->count; i++) {
            const struct isa_form *form = &family->forms[i];
            if ((form->opcode & ~opcode) || form->page != page ||
                !match_form(form, opcode, prefix, instruction->operands))
                continue;
            instruction->mnemonic = mnemonic;
            isa_encode_form(mnemonic, form, instruction->operands, &instruction->encoding);
            return form;
        }
    }
    return NULL;
}

/* Accounts for a byte before the instruction that is fetched and does nothing. */
static void add_idle_byte(struct isa_encoding *encoding)
{
    encoding->length++;
    for (unsigned i = 0; i < ISA_MOST_OPERANDS; i++)
        encoding->offsets[i] += encoding->fields[i] != ISA_FIELD_NONE;
    encoding->time.tstates += 4;
    encoding->time.tstates_taken += 4;
    encoding->time.nops++;
    encoding->time.nops_taken++;
}

static bool is_index_prefix(uint8_t byte)
{
    return byte == ISA_PREFIX_IX || byte == ISA_PREFIX_IY;
}

static const struct isa_form *identify(const uint8_t bytes[ISA_MOST_BYTES],
                                       struct isa_instruction *instruction)
{
    const struct isa_form *form;
    uint8_t without_prefix = 0; /* NOP */
    if (bytes[0] == ISA_PREFIX_CB)
        return find_form(ISA_PAGE_CB, bytes[1], 0, instruction);
    if (bytes[0] == ISA_PREFIX_ED) {
        form = find_form(ISA_PAGE_ED, bytes[1], 0, instruction);
    } else if (!is_index_prefix(bytes[0])) {
        return find_form(ISA_PAGE_MAIN, bytes[0], 0, instruction);
    } else if (bytes[1] == ISA_PREFIX_CB) {
        return find_form(ISA_PAGE_INDEX_CB, bytes[3], bytes[0], instruction);
    } else if (bytes[1] == ISA_PREFIX_ED || is_index_prefix(bytes[1])) {
        return find_form(ISA_PAGE_MAIN, without_prefix, 0, instruction);
    } else {
        form = find_form(ISA_PAGE_INDEX, bytes[1], bytes[0], instruction);
        without_prefix = bytes[1];
    }
    if (form)
        return form;
    form = find_form(ISA_PAGE_MAIN, without_prefix, 0, instruction);
    add_idle_byte(&instruction->encoding);
    return form;
}

static int32_t signed_byte(uint8_t byte)
{
    return byte < 0x80 ? byte : byte - 0x100;
}

static int32_t field_value(const struct isa_encoding *encoding, unsigned index, uint16_t address)
{
    const uint8_t *at = &encoding->bytes[encoding->offsets[index]];
    switch (encoding->fields[index]) {
    case ISA_FIELD_BYTE: return *at;
    case ISA_FIELD_WORD: return read_word(at);
    case ISA_FIELD_DISPLACEMENT: return signed_byte(*at);
    case ISA_FIELD_RELATIVE: return address + encoding->length + signed_byte(*at);
    case ISA_FIELD_BIT: return *at >> 3 & 7;
    case ISA_FIELD_RESTART: return *at & 0x38;
    case ISA_FIELD_MODE: return *at & 0x10 ? 1 + (*at >> 3 & 1) : 0;
    default: return 0;
    }
}

/* Whether encoding the instruction again gives the bytes that it came from. */
static bool is_canonical(const struct isa_instruction *instruction)
{
    const enum isa_operand *operands = instruction->operands;
    const struct isa_encoding *found = &instruction->encoding;
    struct isa_encoding again;
    if (!isa_encode(instruction->mnemonic, operands[0], operands[1], operands[2], &again) ||
        again.length != found->length)
        return false;
    for (unsigned i = 0; i < ISA_MOST_OPERANDS; i++) {
        unsigned at = again.offsets[i];
        int32_t value = instruction->values[i];
        if (again.fields[i] == ISA_FIELD_RELATIVE && (value < 0 || value > 0xFFFF))
            return false;
        if (again.fields[i] >= ISA_FIELD_BIT)
            again.bytes[at] |= (uint8_t)isa_opcode_bits(again.fields[i], value);
        else if (again.fields[i] != ISA_FIELD_NONE)
            memcpy(&again.bytes[at], &found->bytes[at], again.fields[i] == ISA_FIELD_WORD ? 2 : 1);
    }
    return memcmp(again.bytes, found->bytes, found->length) == 0;
}

static void find_flow(const struct isa_form *form, struct isa_instruction *instruction)
{
    bool has_condition = isa_patterns[form->patterns[0]].condition;
    instruction->conditional = has_condition || instruction->mnemonic == ISA_DJNZ;
    switch (instruction->mnemonic) {
    case ISA_JP:
    case ISA_JR:
    case ISA_DJNZ:
        instruction->flow =
            isa_operands[instruction->operands[0]].in_memory ? ISA_FLOW_INDIRECT : ISA_FLOW_JUMP;
        break;
    case ISA_CALL:
    case ISA_RST: instruction->flow = ISA_FLOW_CALL; break;
    case ISA_RET:
    case ISA_RETI:
    case ISA_RETN: instruction->flow = ISA_FLOW_RETURN; return;
    default: return;
    }
    instruction->values[has_condition] &= 0xFFFF;
    instruction->target = (uint16_t)instruction->values[has_condition];
}

static uint8_t condition_flag(enum isa_operand condition)
{
    switch (condition) {
    case ISA_NZ:
    case ISA_Z: return ISA_FLAG_Z;
    case ISA_NC:
    case ISA_C: return ISA_FLAG_C;
    case ISA_PO:
    case ISA_PE: return ISA_FLAG_PV;
    default: return ISA_FLAG_S;
    }
}

/* Whether it takes a register from itself, so that the register's value does not matter. */
static bool cancels_itself(const struct isa_instruction *instruction)
{
    switch (instruction->mnemonic) {
    case ISA_CP:
    case ISA_SUB:
    case ISA_XOR: return instruction->operands[0] == ISA_A;
    case ISA_SBC: return instruction->operands[0] == instruction->operands[1];
    default: return false;
    }
}

static void find_registers(const struct isa_form *form, struct isa_instruction *instruction)
{
    const struct isa_effect *effect = &isa_effects[form->effect];
    uint32_t reads = effect->reads;
    uint32_t writes = effect->writes;
    for (unsigned i = 0; i < ISA_MOST_OPERANDS; i++) {
        const struct isa_operand_facts *operand = &isa_operands[instruction->operands[i]];
        if (operand->in_memory || effect->access[i] & ISA_READS)
            reads |= operand->registers;
        if (!operand->in_memory && effect->access[i] & ISA_WRITES)
            writes |= operand->registers;
    }
    if (cancels_itself(instruction))
        reads = 0;

    instruction->flags_read = reads & REG_F ? ISA_FLAGS_ALL : effect->flags_read;
    if (isa_patterns[form->patterns[0]].condition)
        instruction->flags_read = condition_flag(instruction->operands[0]);
    instruction->flags_written =
        writes & REG_F && !effect->flags_written ? ISA_FLAGS_ALL : effect->flags_written;
    instruction->reads = reads | (instruction->flags_read ? REG_F : 0);
    instruction->writes = writes | (instruction->flags_written ? REG_F : 0);
}

bool isa_decode(struct bytes code, uint16_t address, struct isa_instruction *instruction)
{
    /* Zeros stand in for what is missing. They never make an instruction look shorter. */
    uint8_t bytes[ISA_MOST_BYTES] = {0};
    for (size_t i = 0; i < code.size && i < ISA_MOST_BYTES; i++)
        bytes[i] = code.data[i];

    *instruction = (struct isa_instruction){0};
    const struct isa_form *form = identify(bytes, instruction);
    struct isa_encoding *encoding = &instruction->encoding;
    if (encoding->length > code.size)
        return false;
    memcpy(encoding->bytes, bytes, encoding->length);
    for (unsigned i = 0; i < ISA_MOST_OPERANDS; i++)
        instruction->values[i] = field_value(encoding, i, address);
    instruction->canonical = is_canonical(instruction);
    find_flow(form, instruction);
    find_registers(form, instruction);
    return true;
}

static const char *word_text(struct arena *arena, const struct isa_instruction *instruction,
                             unsigned index, const struct isa_namer *namer)
{
    uint16_t word = (uint16_t)instruction->values[index];
    enum isa_use use = instruction->operands[index] == ISA_AT_VALUE ? ISA_USE_MEMORY
                       : instruction->flow == ISA_FLOW_NEXT         ? ISA_USE_CONSTANT
                                                                    : ISA_USE_TARGET;
    const char *name = namer ? namer->name(namer->user, word, use) : NULL;
    return name ? name : arena_format(arena, "&%04X", word);
}

static const char *operand_text(struct arena *arena, const struct isa_instruction *instruction,
                                unsigned index, const struct isa_namer *namer)
{
    enum isa_operand operand = instruction->operands[index];
    int value = instruction->values[index];
    const char *text;
    switch (instruction->encoding.fields[index]) {
    case ISA_FIELD_NONE: return isa_operands[operand].name;
    case ISA_FIELD_DISPLACEMENT:
        return arena_format(arena, "%.3s%c&%02X)", isa_operands[operand].name,
                            value < 0 ? '-' : '+', value < 0 ? -value : value);
    case ISA_FIELD_WORD:
    case ISA_FIELD_RELATIVE: text = word_text(arena, instruction, index, namer); break;
    case ISA_FIELD_BYTE:
    case ISA_FIELD_RESTART: text = arena_format(arena, "&%02X", value); break;
    default: text = arena_format(arena, "%d", value); break;
    }
    return operand == ISA_AT_VALUE ? arena_format(arena, "(%s)", text) : text;
}

const char *isa_text(struct arena *arena, const struct isa_instruction *instruction,
                     const struct isa_namer *namer)
{
    struct buffer text = {0};
    if (!instruction->canonical) {
        for (unsigned i = 0; i < instruction->encoding.length; i++)
            buffer_format(arena, &text, "%s&%02X", i ? "," : "db ", instruction->encoding.bytes[i]);
        buffer_add_text(arena, &text, " ; ");
    }
    buffer_add_text(arena, &text, isa_families[instruction->mnemonic].name);
    for (unsigned i = 0; i < ISA_MOST_OPERANDS && instruction->operands[i] != ISA_NONE; i++) {
        buffer_add_byte(arena, &text, i ? ',' : ' ');
        buffer_add_text(arena, &text, operand_text(arena, instruction, i, namer));
    }
    return buffer_text(&text);
}
