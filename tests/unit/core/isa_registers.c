/* Runs every opcode on libz80ex from random states, to see which registers and flags really matter
 * to it and which it really changes. The table must name exactly those. */
#include <string.h>
#include <z80ex/z80ex.h>

#include "core/isa_decode.h"
#include "core/registers.h"
#include "tests/support/unit.h"

enum { TRIALS = 40, REGISTER_COUNT = 20, FLAGS = 1, CODE_ADDRESS = 0x4000 };

/* Indexed by the bit numbers of core/registers.h. */
struct outcome {
    uint8_t registers[REGISTER_COUNT];
    uint32_t traffic; /* a hash of the bus, and of the registers that have no bit */
    unsigned tstates;
};

struct bench {
    Z80EX_CONTEXT *cpu;
    uint8_t code[ISA_MOST_BYTES];
    uint32_t salt;
    uint32_t traffic;
};

static const Z80_REG_T pairs[] = {regAF,  regBC,  regDE,  regHL, regAF_,
                                  regBC_, regDE_, regHL_, regIX, regIY};

static uint8_t record(struct bench *bench, uint32_t value)
{
    bench->traffic = (bench->traffic ^ value) * 2654435761U + 1;
    return (uint8_t)((value + bench->salt) * 2654435761U >> 24);
}

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int fetch, void *user)
{
    (void)cpu, (void)fetch;
    struct bench *bench = user;
    unsigned offset = (unsigned)address - CODE_ADDRESS;
    uint8_t noise = record(bench, address);
    return offset < ISA_MOST_BYTES ? bench->code[offset] : noise;
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *user)
{
    (void)cpu;
    return record(user, port);
}

static void write_any(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *user)
{
    (void)cpu;
    record(user, (uint32_t)address << 8 | value);
}

static struct outcome run(struct bench *bench, const uint8_t *registers)
{
    Z80EX_CONTEXT *cpu = bench->cpu;
    z80ex_reset(cpu);
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        z80ex_set_reg(cpu, pairs[i], (Z80EX_WORD)(registers[2 * i] << 8 | registers[2 * i + 1]));
    z80ex_set_reg(cpu, regPC, CODE_ADDRESS);
    z80ex_set_reg(cpu, regSP, (Z80EX_WORD)(bench->salt | 0x8000));
    bench->traffic = 0;
    struct outcome outcome = {0};
    do
        outcome.tstates += (unsigned)z80ex_step(cpu);
    while (z80ex_last_op_type(cpu) != 0);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        outcome.registers[2 * i] = (uint8_t)(z80ex_get_reg(cpu, pairs[i]) >> 8);
        outcome.registers[2 * i + 1] = (uint8_t)z80ex_get_reg(cpu, pairs[i]);
    }
    outcome.registers[FLAGS] &= ISA_FLAGS_ALL;
    const Z80_REG_T others[] = {regPC, regSP, regI, regR};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        record(bench, z80ex_get_reg(cpu, others[i]));
    outcome.traffic = bench->traffic;
    return outcome;
}

struct seen {
    uint32_t reads;
    uint32_t writes;
    uint8_t flags_read;
    uint8_t flags_written;
};

/* Whether flipping some bits of a register changes anything but those bits, where they are kept. */
static bool matters(struct bench *bench, const uint8_t *before, const struct outcome *usual,
                    size_t index, uint8_t bits, bool kept)
{
    uint8_t changed[REGISTER_COUNT];
    memcpy(changed, before, sizeof changed);
    changed[index] ^= bits;
    struct outcome other = run(bench, changed);
    other.registers[index] ^= kept ? bits : 0;
    return other.traffic != usual->traffic ||
           memcmp(other.registers, usual->registers, REGISTER_COUNT) != 0;
}

static void try_once(struct bench *bench, const struct isa_instruction *instruction, uint64_t *seed,
                     struct seen *seen)
{
    uint8_t before[REGISTER_COUNT];
    for (size_t i = 0; i < REGISTER_COUNT; i++)
        before[i] = (uint8_t)unit_random(seed);
    before[FLAGS] &= ISA_FLAGS_ALL;
    bench->salt = unit_random(seed);
    struct outcome usual = run(bench, before);
    assert_true(usual.tstates == instruction->encoding.time.tstates ||
                usual.tstates == instruction->encoding.time.tstates_taken);
    seen->flags_written |= usual.registers[FLAGS] ^ before[FLAGS];
    for (unsigned i = 0; i < REGISTER_COUNT; i++) {
        uint8_t bits = (uint8_t)(unit_random(seed) | 1);
        seen->writes |= (uint32_t)(usual.registers[i] != before[i]) << i;
        if (i != FLAGS && matters(bench, before, &usual, i, bits, !(instruction->writes >> i & 1)))
            seen->reads |= 1U << i;
    }
    for (uint8_t flag = 1; flag; flag <<= 1)
        if (flag & ISA_FLAGS_ALL &&
            matters(bench, before, &usual, FLAGS, flag, !(instruction->flags_written & flag)))
            seen->flags_read |= flag;
}

/* These write a register with the value that it had. */
static uint32_t rewritten(const struct isa_instruction *instruction)
{
    const enum isa_operand *operands = instruction->operands;
    bool logic = instruction->mnemonic == ISA_AND || instruction->mnemonic == ISA_OR;
    if ((instruction->mnemonic == ISA_LD && operands[0] == operands[1]) ||
        (logic && operands[0] == ISA_A))
        return instruction->writes;
    /* A step seldom carries into the high byte. */
    return instruction->writes & instruction->writes >> 1 &
           (REG_B | REG_D | REG_H | REG_IXH | REG_IYH);
}

static void check_opcode(struct context *cx, struct bench *bench, uint64_t *seed)
{
    struct isa_instruction instruction;
    assert_true(
        isa_decode((struct bytes){bench->code, ISA_MOST_BYTES}, CODE_ADDRESS, &instruction));
    if (instruction.encoding.length == 1 && !instruction.canonical)
        return; /* a prefix before another */
    struct seen seen = {0};
    for (unsigned trial = 0; trial < TRIALS; trial++)
        try_once(bench, &instruction, seed, &seen);
    seen.reads |= seen.flags_read ? REG_F : 0;
    if (instruction.mnemonic == ISA_SBC && instruction.operands[0] == instruction.operands[1])
        seen.flags_written |= ISA_FLAG_C; /* it comes out as it went in */
    if (seen.reads != instruction.reads || seen.flags_read != instruction.flags_read ||
        (seen.writes | rewritten(&instruction)) != instruction.writes ||
        seen.flags_written != instruction.flags_written)
        fail_msg("%s reads '%s' (flags %02X) and writes '%s' (flags %02X)",
                 isa_text(&cx->arena, &instruction, NULL), registers_text(&cx->arena, seen.reads),
                 seen.flags_read, registers_text(&cx->arena, seen.writes), seen.flags_written);
}

static void the_table_agrees_with_another_z80(void **state)
{
    static const uint8_t pages[][ISA_MOST_BYTES + 1] = {
        /* where the opcode goes, then the bytes around it */
        {0, 0x00, 0x5A, 0x91, 0x33}, {1, 0xCB, 0x00, 0x91, 0x33}, {1, 0xED, 0x00, 0x91, 0x33},
        {1, 0xDD, 0x00, 0x5A, 0x93}, {1, 0xFD, 0x00, 0x5A, 0x93}, {3, 0xDD, 0xCB, 0x5A, 0x00},
        {3, 0xFD, 0xCB, 0x5A, 0x00},
    };
    struct bench bench = {0};
    bench.cpu = z80ex_create(read_memory, &bench, write_any, &bench, read_port, &bench, write_any,
                             &bench, NULL, NULL);
    uint64_t seed = 80;
    for (size_t page = 0; page < COUNT_OF(pages); page++) {
        for (unsigned opcode = 0; opcode < 256; opcode++) {
            memcpy(bench.code, pages[page] + 1, ISA_MOST_BYTES);
            bench.code[pages[page][0]] = (uint8_t)opcode;
            check_opcode(*state, &bench, &seed);
        }
    }
    z80ex_destroy(bench.cpu);
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(the_table_agrees_with_another_z80)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
