#include "assembler/keywords.h"

#include <string.h>

#include "assembler/directives.h"
#include "assembler/scan.h"

enum {
    NATIVE = 1 << DIALECT_NATIVE,
    MAXAM = 1 << DIALECT_MAXAM,
    PASMO = 1 << DIALECT_PASMO,
    EVERY_DIALECT = NATIVE | MAXAM | PASMO,
};

static const struct {
    const char *name;
    enum isa_operand operand;
    uint8_t homes;
} operands[] = {
    /* clang-format off */
    {"a", ISA_A, EVERY_DIALECT}, {"b", ISA_B, EVERY_DIALECT}, {"c", ISA_C, EVERY_DIALECT},
    {"d", ISA_D, EVERY_DIALECT}, {"e", ISA_E, EVERY_DIALECT}, {"h", ISA_H, EVERY_DIALECT},
    {"l", ISA_L, EVERY_DIALECT}, {"i", ISA_I, MAXAM | PASMO}, {"r", ISA_R, MAXAM | PASMO},
    {"af", ISA_AF, EVERY_DIALECT}, {"bc", ISA_BC, EVERY_DIALECT}, {"de", ISA_DE, EVERY_DIALECT},
    {"hl", ISA_HL, EVERY_DIALECT}, {"sp", ISA_SP, EVERY_DIALECT}, {"ix", ISA_IX, EVERY_DIALECT},
    {"iy", ISA_IY, EVERY_DIALECT}, {"f", ISA_F, 0},
    {"ixh", ISA_IXH, NATIVE | PASMO}, {"hx", ISA_IXH, 0}, {"xh", ISA_IXH, 0},
    {"ixl", ISA_IXL, NATIVE | PASMO}, {"lx", ISA_IXL, 0}, {"xl", ISA_IXL, 0},
    {"iyh", ISA_IYH, NATIVE | PASMO}, {"hy", ISA_IYH, 0}, {"yh", ISA_IYH, 0},
    {"iyl", ISA_IYL, NATIVE | PASMO}, {"ly", ISA_IYL, 0}, {"yl", ISA_IYL, 0},
    {"nz", ISA_NZ, 0}, {"z", ISA_Z, 0}, {"nc", ISA_NC, 0}, {"po", ISA_PO, 0}, {"pe", ISA_PE, 0},
    {"p", ISA_P, 0}, {"m", ISA_M, 0},
    /* clang-format on */
};

static const struct {
    const char *name;
    enum expr_op operation;
} operators[] = {
    {"mod", EXPR_REMAINDER},    {"and", EXPR_AND},        {"or", EXPR_OR},
    {"xor", EXPR_XOR},          {"shl", EXPR_SHIFT_LEFT}, {"shr", EXPR_SHIFT_RIGHT},
    {"eq", EXPR_EQUAL},         {"ne", EXPR_NOT_EQUAL},   {"lt", EXPR_LESS},
    {"le", EXPR_LESS_OR_EQUAL}, {"gt", EXPR_GREATER},     {"ge", EXPR_GREATER_OR_EQUAL},
};

static const char *const functions[] = {
    [FUNCTION_HIGH] = "high",       [FUNCTION_LOW] = "low",         [FUNCTION_NOT] = "not",
    [FUNCTION_DEFINED] = "defined", [FUNCTION_NUL] = "nul",         [FUNCTION_SIZEOF] = "sizeof",
    [FUNCTION_NOPS] = "nops",       [FUNCTION_MAXNOPS] = "maxnops",
};

/* A source for MAXAM or pasmo may use any other word as a label. */
static const char maxam_words[] =
    "brk byte close code db defb defl defm defs defw ds dump dw else end endif equ get if if1 if2 "
    "ifnot let limit list nocode nolist org page pause plen print put read rmem stop str text "
    "title width word write";
static const char pasmo_words[] =
    ".error .shift .warning db defb defined defl defm defs defw ds dw else end endif endm endp equ "
    "exitm high if incbin include irp local low macro not nul org proc public rept sll";

/* Adds the first of a list of words, if it is new, and moves on to the next. */
static struct keyword *add_next(struct assembler *as, const char **list)
{
    struct word word = as_make_word(*list, strcspn(*list, " "));
    *list += word.length + ((*list)[word.length] == ' ');
    size_t slot = as_keyword_slot(as, word);
    if (!as->keyword_slots[slot]) {
        word.text = arena_copy(as->arena, word.text, word.length);
        VEC_PUSH(as->arena, &as->keywords, (struct keyword){.word = word});
        as->keyword_slots[slot] = (uint16_t)as->keywords.count;
    }
    return &as->keywords.items[as->keyword_slots[slot] - 1];
}

static struct keyword *add(struct assembler *as, const char *name)
{
    return add_next(as, &name);
}

static void add_mnemonic(struct assembler *as, const char *name, enum isa_mnemonic mnemonic)
{
    struct isa_encoding encoding;
    struct keyword *keyword = add(as, name);
    keyword->is_mnemonic = true;
    keyword->mnemonic = (uint8_t)mnemonic;
    keyword->stands_alone = isa_encode(mnemonic, ISA_NONE, ISA_NONE, ISA_NONE, &encoding);
    keyword->homes = mnemonic == ISA_SLL ? NATIVE : EVERY_DIALECT;
}

static void add_directive(struct assembler *as, const struct directive *directive)
{
    for (const char *names = directive->help.names; *names;) {
        struct keyword *keyword = add_next(as, &names);
        keyword->directive = directive;
        keyword->homes = directive->traits & TRAIT_MAXAM ? 0 : NATIVE;
    }
}

void as_keywords_init(struct assembler *as)
{
    for (enum isa_mnemonic mnemonic = 0; mnemonic < ISA_MNEMONIC_COUNT; mnemonic++)
        add_mnemonic(as, isa_mnemonic_name(mnemonic), mnemonic);
    add_mnemonic(as, "sli", ISA_SLL);
    add_mnemonic(as, "sl1", ISA_SLL);
    for (size_t i = 0; as_directive(i); i++)
        add_directive(as, as_directive(i));
    for (size_t i = 0; i < COUNT_OF(operands); i++) {
        struct keyword *keyword = add(as, operands[i].name);
        keyword->operand = (uint8_t)operands[i].operand;
        keyword->homes = operands[i].homes;
    }
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        add(as, operators[i].name)->operation = (uint8_t)operators[i].operation;
    for (size_t i = FUNCTION_NONE + 1; i < COUNT_OF(functions); i++)
        add(as, functions[i])->function = (uint8_t)i;
    add(as, "hi")->function = FUNCTION_HIGH;
    add(as, "lo")->function = FUNCTION_LOW;
    for (const char *list = maxam_words; *list;)
        add_next(as, &list)->homes |= MAXAM;
    for (const char *list = pasmo_words; *list;)
        add_next(as, &list)->homes |= PASMO;
}
