/* The Z80's instruction set, undocumented instructions included. One constant table drives
 * encoding, decoding and timing. */
#ifndef CORE_ISA_H
#define CORE_ISA_H

#include <stdbool.h>

#include "core/vec.h"

/* clang-format off */
enum isa_mnemonic {
    ISA_ADC, ISA_ADD, ISA_AND, ISA_BIT, ISA_CALL, ISA_CCF, ISA_CP, ISA_CPD, ISA_CPDR, ISA_CPI,
    ISA_CPIR, ISA_CPL, ISA_DAA, ISA_DEC, ISA_DI, ISA_DJNZ, ISA_EI, ISA_EX, ISA_EXX, ISA_HALT,
    ISA_IM, ISA_IN, ISA_INC, ISA_IND, ISA_INDR, ISA_INI, ISA_INIR, ISA_JP, ISA_JR, ISA_LD, ISA_LDD,
    ISA_LDDR, ISA_LDI, ISA_LDIR, ISA_NEG, ISA_NOP, ISA_OR, ISA_OTDR, ISA_OTIR, ISA_OUT, ISA_OUTD,
    ISA_OUTI, ISA_POP, ISA_PUSH, ISA_RES, ISA_RET, ISA_RETI, ISA_RETN, ISA_RL, ISA_RLA, ISA_RLC,
    ISA_RLCA, ISA_RLD, ISA_RR, ISA_RRA, ISA_RRC, ISA_RRCA, ISA_RRD, ISA_RST, ISA_SBC, ISA_SCF,
    ISA_SET, ISA_SLA, ISA_SLL, ISA_SRA, ISA_SRL, ISA_SUB, ISA_XOR,
    ISA_MNEMONIC_COUNT
};

/* An operand as it is written. ISA_C is the register and the condition. */
enum isa_operand {
    ISA_NONE,
    ISA_A, ISA_B, ISA_C, ISA_D, ISA_E, ISA_H, ISA_L, ISA_F, ISA_I, ISA_R,
    ISA_IXH, ISA_IXL, ISA_IYH, ISA_IYL,
    ISA_AF, ISA_BC, ISA_DE, ISA_HL, ISA_SP, ISA_IX, ISA_IY, ISA_AF_ALTERNATE,
    ISA_NZ, ISA_Z, ISA_NC, ISA_PO, ISA_PE, ISA_P, ISA_M,
    ISA_AT_BC, ISA_AT_DE, ISA_AT_HL, ISA_AT_SP, ISA_AT_C,
    ISA_AT_IX, ISA_AT_IY,           /* (ix), which also serves as (ix+0) */
    ISA_AT_IX_PLUS, ISA_AT_IY_PLUS, /* (ix+d) */
    ISA_VALUE,                      /* any expression */
    ISA_AT_VALUE,                   /* one in brackets */
    ISA_OPERAND_COUNT
};
/* clang-format on */

/* Where an operand's value goes. */
enum isa_field {
    ISA_FIELD_NONE,
    ISA_FIELD_BYTE,
    ISA_FIELD_WORD,
    ISA_FIELD_DISPLACEMENT, /* a signed byte */
    ISA_FIELD_RELATIVE,     /* a signed byte, counted from the end of the instruction */
    /* These are part of the opcode: see isa_opcode_bits. */
    ISA_FIELD_BIT,     /* 0-7 */
    ISA_FIELD_RESTART, /* 0, 8 ... &38 */
    ISA_FIELD_MODE,    /* 0-2 */
    ISA_FIELD_ZERO,    /* the 0 of out (c),0 */
};

enum { ISA_MOST_OPERANDS = 3, ISA_MOST_BYTES = 4 };

/* "Taken" is for a condition that holds, or a block instruction that repeats. A NOP is the CPC's
 * microsecond. */
struct isa_time {
    uint8_t tstates;
    uint8_t tstates_taken;
    uint8_t nops;
    uint8_t nops_taken;
};

struct isa_encoding {
    uint8_t bytes[ISA_MOST_BYTES]; /* with every value 0 */
    uint8_t length;
    bool undocumented;
    uint8_t fields[ISA_MOST_OPERANDS];  /* an enum isa_field for each operand */
    uint8_t offsets[ISA_MOST_OPERANDS]; /* and the byte at which it starts */
    struct isa_time time;
};

/* In lower case. */
const char *isa_mnemonic_name(enum isa_mnemonic mnemonic);

/* Such as "hl", "nz", "(bc)" or "(ix+d)". */
const char *isa_operand_name(enum isa_operand operand);

/* In any letter case. False if it is none. */
bool isa_find_mnemonic(const char *name, size_t length, enum isa_mnemonic *mnemonic);

/* False if the Z80 has no such instruction. Unused operands are ISA_NONE. Only Zilog's spellings
 * are known (`add a,b` and `sub b`, `ex de,hl`, `jp (hl)`), with `sll`, `in f,(c)`, `out (c),0`,
 * `rl (ix+d),b` and `set 1,(ix+d),b`: a dialect maps its own onto them. */
bool isa_encode(enum isa_mnemonic mnemonic, enum isa_operand first, enum isa_operand second,
                enum isa_operand third, struct isa_encoding *encoding);

/* For ISA_FIELD_BIT and those after it: the bits to OR into the byte at the field's offset, or -1
 * if the value is not allowed. */
int isa_opcode_bits(enum isa_field field, int64_t value);

/* The valid forms of a mnemonic, such as "ld r,(hl)", for an error. If some of them take `first` as
 * their first operand, only those are given; ISA_NONE gives all. `legend` receives what their
 * letters stand for, such as "r is a, b, c, d, e, h or l". */
void isa_forms(struct arena *arena, enum isa_mnemonic mnemonic, enum isa_operand first,
               string_vec *forms, string_vec *legend);

#endif
