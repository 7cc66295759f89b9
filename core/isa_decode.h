/* Bytes to instructions and their text. */
#ifndef CORE_ISA_DECODE_H
#define CORE_ISA_DECODE_H

#include "core/isa.h"

enum isa_flow {
    ISA_FLOW_NEXT,
    ISA_FLOW_JUMP,     /* JP, JR and DJNZ, to `target` */
    ISA_FLOW_INDIRECT, /* JP (HL), (IX) or (IY) */
    ISA_FLOW_CALL,     /* CALL and RST, to `target` */
    ISA_FLOW_RETURN,
};

/* The documented bits of F. */
enum {
    ISA_FLAG_C = 0x01,
    ISA_FLAG_N = 0x02,
    ISA_FLAG_PV = 0x04,
    ISA_FLAG_H = 0x10,
    ISA_FLAG_Z = 0x40,
    ISA_FLAG_S = 0x80,
    ISA_FLAGS_ALL = 0xD7,
};

struct isa_instruction {
    enum isa_mnemonic mnemonic; /* ISA_NOP for an opcode or a prefix that does nothing */
    enum isa_operand operands[ISA_MOST_OPERANDS];
    /* Of each operand that has a field. A displacement is signed; a relative jump has its target.
     */
    int32_t values[ISA_MOST_OPERANDS];
    struct isa_encoding encoding; /* with the bytes as they were found */
    /* False if assembling it would give other bytes: it has an idle prefix, is a second opcode for
     * the same thing, or jumps round the end of memory. */
    bool canonical;

    enum isa_flow flow;
    bool conditional;
    uint16_t target;

    /* Masks of core/registers.h, which depend on the opcode alone. A register is read if it can
     * affect the outcome, so `xor a`, `cp a` and `sbc hl,hl` read neither A nor HL. A port's
     * address counts: all of BC, or A. PUSH and the exchanges read what they move. */
    uint32_t reads;
    uint32_t writes;
    /* REG_F bit by bit. A flag that is merely kept is neither read nor written. */
    uint8_t flags_read;
    uint8_t flags_written;
};

/* Decodes the instruction at the start of `code`, which lies at `address`. False if `code` ends
 * within it. A prefix that another prefix follows is an instruction of one byte. This searches the
 * table, so a simulator should keep what it learns about an opcode. */
bool isa_decode(struct bytes code, uint16_t address, struct isa_instruction *instruction);

enum isa_use {
    ISA_USE_TARGET,   /* of a jump or call */
    ISA_USE_MEMORY,   /* (nn) */
    ISA_USE_CONSTANT, /* ld hl,nn, which may or may not be an address */
};

/* `name` gives an expression for a word, or NULL to have the number. */
struct isa_namer {
    const char *(*name)(void *user, uint16_t address, enum isa_use use);
    void *user;
};

/* Native source that gives the same bytes at the same address, such as "ld a,(ix+&05)". What is
 * not canonical becomes "db &DD,&00 ; nop". `namer` may be NULL. */
const char *isa_text(struct arena *arena, const struct isa_instruction *instruction,
                     const struct isa_namer *namer);

#endif
