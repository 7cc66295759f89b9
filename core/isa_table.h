/* The instruction table's shape. Only the isa files use it. */
#ifndef CORE_ISA_TABLE_H
#define CORE_ISA_TABLE_H

#include "core/isa.h"

enum { ISA_PREFIX_CB = 0xCB, ISA_PREFIX_IX = 0xDD, ISA_PREFIX_ED = 0xED, ISA_PREFIX_IY = 0xFD };

/* What stands before the opcode. An index prefix is DD or FD, as the operands demand. */
enum isa_page { ISA_PAGE_MAIN, ISA_PAGE_CB, ISA_PAGE_ED, ISA_PAGE_INDEX, ISA_PAGE_INDEX_CB };

struct isa_operand_facts {
    char name[7];
    uint8_t code;   /* its number within an opcode */
    uint8_t prefix; /* the index prefix that it needs, or 0 */
    bool in_memory; /* so `registers` only gives the address */
    uint32_t registers;
};

/* The operands that one place in a form accepts. */
struct isa_pattern {
    uint64_t members; /* a bit for each enum isa_operand */
    char name[7];
    uint8_t bits;  /* of the opcode, that tell the members apart */
    uint8_t shift; /* the lowest of those */
    uint8_t field;
    bool condition;
    bool undocumented;
};

enum { ISA_READS = 1, ISA_WRITES = 2 };

/* What a form does to its operands, and to registers that it does not name. */
struct isa_effect {
    uint8_t access[ISA_MOST_OPERANDS];
    uint8_t flags_read;
    uint8_t flags_written;
    uint32_t reads;
    uint32_t writes;
};

struct isa_form {
    uint8_t page;
    uint8_t opcode; /* with its operands' bits clear */
    uint8_t patterns[ISA_MOST_OPERANDS];
    uint8_t effect;
    struct isa_time time;
};

struct isa_family {
    char name[5]; /* padded with zeros */
    uint8_t count;
    const struct isa_form *forms; /* of two that fit, the first is assembled */
};

extern const struct isa_operand_facts isa_operands[ISA_OPERAND_COUNT];
extern const struct isa_pattern isa_patterns[];
extern const struct isa_effect isa_effects[];
extern const struct isa_family isa_families[ISA_MNEMONIC_COUNT]; /* sorted by name */

static inline bool isa_accepts(const struct isa_pattern *pattern, enum isa_operand operand)
{
    return pattern->members >> operand & 1;
}

/* The bits that a member adds to the opcode. */
static inline uint8_t isa_member_bits(const struct isa_pattern *pattern, enum isa_operand operand)
{
    unsigned code = pattern->condition && operand == ISA_C ? 3 : isa_operands[operand].code;
    return (uint8_t)(code << pattern->shift & pattern->bits);
}

/* Lays out a form whose patterns accept the operands. False if they mix IX and IY. */
bool isa_encode_form(enum isa_mnemonic mnemonic, const struct isa_form *form,
                     const enum isa_operand operands[ISA_MOST_OPERANDS],
                     struct isa_encoding *encoding);

#endif
