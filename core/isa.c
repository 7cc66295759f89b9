#include "core/isa.h"

#include <string.h>

#include "core/isa_table.h"
#include "core/text.h"

const char *isa_mnemonic_name(enum isa_mnemonic mnemonic)
{
    return isa_families[mnemonic].name;
}

const char *isa_operand_name(enum isa_operand operand)
{
    return isa_operands[operand].name;
}

/* Four characters as a number that sorts as they do. */
static uint32_t sort_key(const char name[4])
{
    return (uint32_t)(uint8_t)name[0] << 24 | (uint32_t)(uint8_t)name[1] << 16 |
           (uint32_t)(uint8_t)name[2] << 8 | (uint8_t)name[3];
}

bool isa_find_mnemonic(const char *name, size_t length, enum isa_mnemonic *mnemonic)
{
    char padded[4] = {0};
    if (length == 0 || length > sizeof padded || name[length - 1] == 0)
        return false;
    for (size_t i = 0; i < length; i++)
        padded[i] = text_lower(name[i]);
    uint32_t wanted = sort_key(padded);
    size_t low = 0;
    size_t high = ISA_MNEMONIC_COUNT;
    while (low < high) {
        size_t middle = (low + high) / 2;
        uint32_t key = sort_key(isa_families[middle].name);
        if (key == wanted) {
            *mnemonic = (enum isa_mnemonic)middle;
            return true;
        }
        if (key < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

/* Writes the prefixes, and returns the opcode's offset. */
static unsigned encode_page(enum isa_page page, uint8_t index_prefix, uint8_t *bytes)
{
    switch (page) {
    case ISA_PAGE_MAIN: return 0;
    case ISA_PAGE_CB: bytes[0] = ISA_PREFIX_CB; return 1;
    case ISA_PAGE_ED: bytes[0] = ISA_PREFIX_ED; return 1;
    case ISA_PAGE_INDEX: bytes[0] = index_prefix; return 1;
    case ISA_PAGE_INDEX_CB: break;
    }
    bytes[0] = index_prefix;
    bytes[1] = ISA_PREFIX_CB;
    return 3;
}

bool isa_encode_form(enum isa_mnemonic mnemonic, const struct isa_form *form,
                     const enum isa_operand operands[ISA_MOST_OPERANDS],
                     struct isa_encoding *encoding)
{
    uint8_t first_prefix = isa_operands[operands[0]].prefix;
    uint8_t second_prefix = isa_operands[operands[1]].prefix;
    if (first_prefix && second_prefix && first_prefix != second_prefix)
        return false;

    *encoding = (struct isa_encoding){.undocumented = mnemonic == ISA_SLL, .time = form->time};
    unsigned opcode_at = encode_page(form->page, first_prefix | second_prefix, encoding->bytes);
    unsigned length = opcode_at + 1;
    uint8_t opcode = form->opcode;
    for (unsigned i = 0; i < ISA_MOST_OPERANDS && operands[i] != ISA_NONE; i++) {
        const struct isa_pattern *pattern = &isa_patterns[form->patterns[i]];
        opcode |= isa_member_bits(pattern, operands[i]);
        encoding->undocumented |= pattern->undocumented;
        encoding->fields[i] = pattern->field;
        if (pattern->field == ISA_FIELD_NONE)
            continue;
        if (pattern->field >= ISA_FIELD_BIT) {
            encoding->offsets[i] = (uint8_t)opcode_at;
        } else if (form->page == ISA_PAGE_INDEX_CB) {
            encoding->offsets[i] = 2;
        } else {
            encoding->offsets[i] = (uint8_t)length;
            length += pattern->field == ISA_FIELD_WORD ? 2 : 1;
        }
    }
    encoding->bytes[opcode_at] = opcode;
    encoding->length = (uint8_t)length;
    return true;
}

bool isa_encode(enum isa_mnemonic mnemonic, enum isa_operand first, enum isa_operand second,
                enum isa_operand third, struct isa_encoding *encoding)
{
    const struct isa_family *family = &isa_families[mnemonic];
    for (const struct isa_form *form = family->forms; form < family->forms + family->count; form++)
        if (isa_accepts(&isa_patterns[form->patterns[0]], first) &&
            isa_accepts(&isa_patterns[form->patterns[1]], second) &&
            isa_accepts(&isa_patterns[form->patterns[2]], third))
            return isa_encode_form(mnemonic, form, (enum isa_operand[]){first, second, third},
                                   encoding);
    return false;
}

int isa_opcode_bits(enum isa_field field, int64_t value)
{
    if (value < 0)
        return -1;
    switch (field) {
    case ISA_FIELD_BIT: return value <= 7 ? (int)value << 3 : -1;
    case ISA_FIELD_RESTART: return value <= 0x38 && value % 8 == 0 ? (int)value : -1;
    case ISA_FIELD_MODE: return value == 0 ? 0 : value <= 2 ? ((int)value + 1) << 3 : -1;
    default: return value == 0 ? 0 : -1;
    }
}

static void add_once(struct arena *arena, string_vec *list, const char *text)
{
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], text) == 0)
            return;
    VEC_PUSH(arena, list, text);
}

/* What a pattern's name stands for, or NULL if it speaks for itself. */
static const char *explain_pattern(struct arena *arena, const struct isa_pattern *pattern)
{
    if (pattern->field == ISA_FIELD_RESTART)
        return "n is 0, 8, &10 ... &38";
    if (pattern->members == (uint64_t)1 << ISA_R)
        return "R is the refresh register";
    if (!pattern->bits)
        return strstr(pattern->name, "ix") ? "iy can stand for ix" : NULL;
    if (pattern->field != ISA_FIELD_NONE)
        return NULL;
    struct buffer text = {0};
    const char *separator = " is ";
    buffer_add_text(arena, &text, pattern->name);
    for (unsigned operand = 0; operand < ISA_OPERAND_COUNT; operand++) {
        if (!isa_accepts(pattern, operand))
            continue;
        bool last = pattern->members >> operand == 1;
        buffer_format(arena, &text, "%s%s", last ? " or " : separator, isa_operands[operand].name);
        separator = ", ";
    }
    return buffer_text(&text);
}

static const char *describe_form(struct arena *arena, const struct isa_family *family,
                                 const struct isa_form *form, string_vec *legend)
{
    struct buffer text = {0};
    buffer_add_text(arena, &text, family->name);
    for (unsigned i = 0; i < ISA_MOST_OPERANDS && form->patterns[i]; i++) {
        const struct isa_pattern *pattern = &isa_patterns[form->patterns[i]];
        buffer_format(arena, &text, "%c%s", i ? ',' : ' ', pattern->name);
        const char *meaning = explain_pattern(arena, pattern);
        if (meaning)
            add_once(arena, legend, meaning);
    }
    return buffer_text(&text);
}

void isa_forms(struct arena *arena, enum isa_mnemonic mnemonic, enum isa_operand first,
               string_vec *forms, string_vec *legend)
{
    const struct isa_family *family = &isa_families[mnemonic];
    bool narrow = false;
    for (size_t i = 0; i < family->count && first != ISA_NONE; i++)
        narrow |= isa_accepts(&isa_patterns[family->forms[i].patterns[0]], first);
    for (size_t i = 0; i < family->count; i++)
        if (!narrow || isa_accepts(&isa_patterns[family->forms[i].patterns[0]], first))
            VEC_PUSH(arena, forms, describe_form(arena, family, &family->forms[i], legend));
}
