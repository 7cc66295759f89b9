/* Seeded random programs, run on our Z80 and on libz80ex side by side. */
#include <string.h>
#include <z80ex/z80ex.h>

#include "core/isa_decode.h"
#include "tests/support/flat_z80.h"
#include "tests/support/unit.h"

enum { PROGRAMS = 300, STEPS = 600, MOST_PORT_USES = 4 };

/* What one CPU did to the ports in a step. */
struct ports {
    uint32_t uses[MOST_PORT_USES];
    size_t count;
    uint8_t vector;
};

struct duel {
    struct flat_z80 *flat;
    struct ports our_ports;
    Z80EX_CONTEXT *oracle;
    uint8_t memory[FLAT_SIZE];
    struct ports their_ports;
    uint64_t seed;
    unsigned interrupts[3]; /* by mode */
    unsigned nmis;
};

static uint8_t port_in(void *machine, uint16_t port)
{
    struct ports *ports = machine;
    ports->uses[ports->count++ % MOST_PORT_USES] = port;
    return (uint8_t)(port * 77 >> 5);
}

static void port_out(void *machine, uint16_t port, uint8_t value)
{
    struct ports *ports = machine;
    ports->uses[ports->count++ % MOST_PORT_USES] = 1U << 24 | (uint32_t)value << 16 | port;
}

static uint8_t acknowledge(void *machine)
{
    return ((struct ports *)machine)->vector;
}

static Z80EX_BYTE their_read(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int is_opcode, void *memory)
{
    (void)cpu;
    (void)is_opcode;
    return ((uint8_t *)memory)[address];
}

static void their_write(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *memory)
{
    (void)cpu;
    ((uint8_t *)memory)[address] = value;
}

static Z80EX_BYTE their_in(Z80EX_CONTEXT *cpu, Z80EX_WORD port, void *ports)
{
    (void)cpu;
    return port_in(ports, port);
}

static void their_out(Z80EX_CONTEXT *cpu, Z80EX_WORD port, Z80EX_BYTE value, void *ports)
{
    (void)cpu;
    port_out(ports, port, value);
}

static Z80EX_BYTE their_acknowledge(Z80EX_CONTEXT *cpu, void *ports)
{
    (void)cpu;
    return acknowledge(ports);
}

static const struct {
    Z80_REG_T theirs;
    size_t ours;
} pairs[] = {
    {regAF, offsetof(struct z80, af)},   {regBC, offsetof(struct z80, bc)},
    {regDE, offsetof(struct z80, de)},   {regHL, offsetof(struct z80, hl)},
    {regAF_, offsetof(struct z80, af2)}, {regBC_, offsetof(struct z80, bc2)},
    {regDE_, offsetof(struct z80, de2)}, {regHL_, offsetof(struct z80, hl2)},
    {regIX, offsetof(struct z80, ix)},   {regIY, offsetof(struct z80, iy)},
    {regSP, offsetof(struct z80, sp)},   {regPC, offsetof(struct z80, pc)},
};

static uint16_t *our_pair(struct z80 *cpu, size_t index)
{
    return (uint16_t *)((char *)cpu + pairs[index].ours);
}

/* Plain random bytes would seldom have a prefix, and seldom let an interrupt in. */
static void fill_with_program(uint8_t *memory, uint64_t *seed)
{
    static const uint8_t favoured[] = {0xCB, 0xDD, 0xFD, 0xED, 0xED, 0xFB};
    for (size_t i = 0; i < FLAT_SIZE; i++) {
        uint32_t random = unit_random(seed);
        memory[i] = random % 4 ? (uint8_t)(random >> 8) : favoured[(random >> 8) % sizeof favoured];
        if (i > 0 && memory[i - 1] == 0xED && random % 8 != 0)
            memory[i] = (uint8_t)(random >> 16 & 1 ? 0x40 | (random >> 17 & 0x3F)
                                                   : 0xA0 | (random >> 17 & 0x1B));
    }
}

static void start_program(struct duel *duel)
{
    struct z80 *cpu = &duel->flat->cpu;
    flat_z80_reset(duel->flat, Z80_TIMING_PLAIN);
    cpu->bus = (struct z80_bus){&duel->our_ports, port_in, port_out, acknowledge, NULL};
    z80ex_reset(duel->oracle);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        *our_pair(cpu, i) = (uint16_t)unit_random(&duel->seed);
        z80ex_set_reg(duel->oracle, pairs[i].theirs, *our_pair(cpu, i));
    }
    z80ex_set_reg(duel->oracle, regI, cpu->i = (uint8_t)unit_random(&duel->seed));
    z80ex_set_reg(duel->oracle, regIM, cpu->im = (uint8_t)(unit_random(&duel->seed) % 3));
}

/* The flags in which libz80ex differs from the single-step vectors. */
static unsigned disputed_flags(const struct isa_instruction *instruction)
{
    switch (instruction->mnemonic) {
    case ISA_BIT: return instruction->operands[1] == ISA_AT_HL ? Z80_XF | Z80_YF : 0;
    case ISA_SCF:
    case ISA_CCF:
    case ISA_LDIR:
    case ISA_LDDR:
    case ISA_CPIR:
    case ISA_CPDR: return Z80_XF | Z80_YF;
    case ISA_INIR:
    case ISA_INDR:
    case ISA_OTIR:
    case ISA_OTDR: return Z80_XF | Z80_YF | Z80_HF | Z80_PF;
    default: return 0;
    }
}

static void compare(struct duel *duel, unsigned disputed)
{
    struct z80 *cpu = &duel->flat->cpu;
    Z80EX_CONTEXT *oracle = duel->oracle;
    unsigned their_af = z80ex_get_reg(oracle, regAF);
    z80ex_set_reg(oracle, regAF, (Z80EX_WORD)((their_af & ~disputed) | (cpu->f & disputed)));
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        /* It leaves PC on a HALT. */
        unsigned past = pairs[i].theirs == regPC && z80ex_doing_halt(oracle);
        if (*our_pair(cpu, i) != (uint16_t)(z80ex_get_reg(oracle, pairs[i].theirs) + past))
            fail_msg("pair %zu differs after %02X %02X at %04X", i, z80_peek(cpu, cpu->instruction),
                     z80_peek(cpu, (uint16_t)(cpu->instruction + 1)), cpu->instruction);
    }
    assert_int_equal(cpu->r,
                     (z80ex_get_reg(oracle, regR) & 0x7F) | (z80ex_get_reg(oracle, regR7) & 0x80));
    assert_int_equal(cpu->i, z80ex_get_reg(oracle, regI));
    assert_int_equal(cpu->im, z80ex_get_reg(oracle, regIM));
    assert_int_equal(cpu->iff1, z80ex_get_reg(oracle, regIFF1));
    assert_int_equal(cpu->iff2, z80ex_get_reg(oracle, regIFF2));
    assert_memory_equal(&duel->our_ports, &duel->their_ports, sizeof duel->our_ports);
}

/* It takes each prefix as a step. So do we, when another DD or FD follows. */
static int step_oracle(struct duel *duel)
{
    int time = 0;
    for (;;) {
        time += z80ex_step(duel->oracle);
        int prefix = z80ex_last_op_type(duel->oracle);
        uint8_t next = duel->memory[z80ex_get_reg(duel->oracle, regPC)];
        if (!prefix || ((prefix == 0xDD || prefix == 0xFD) && (next == 0xDD || next == 0xFD)))
            return time;
    }
}

static unsigned next_disputed_flags(const struct z80 *cpu)
{
    uint8_t code[ISA_MOST_BYTES];
    struct isa_instruction instruction;
    bool skips_prefix =
        (z80_peek(cpu, cpu->pc) | 0x20) == 0xFD && z80_peek(cpu, (uint16_t)(cpu->pc + 1)) == 0xED;
    for (unsigned i = 0; i < sizeof code; i++)
        code[i] = z80_peek(cpu, (uint16_t)(cpu->pc + skips_prefix + i));
    return isa_decode((struct bytes){code, sizeof code}, 0, &instruction)
               ? disputed_flags(&instruction)
               : 0;
}

static void step_both(struct duel *duel)
{
    struct z80 *cpu = &duel->flat->cpu;
    uint32_t random = unit_random(&duel->seed);
    uint64_t before = cpu->time;
    unsigned disputed = 0;
    int time = 0;
    duel->our_ports.vector = duel->their_ports.vector =
        (uint8_t)(cpu->im == 0 ? random >> 8 | 0xC7 : random >> 8);
    cpu->irq = random % 8 == 0;
    /* The two differ over P/V when an NMI follows LD A,I. */
    if (random % 61 == 1 && !cpu->after_ei && !cpu->after_ld_ir) {
        z80_nmi(cpu);
        time = z80ex_nmi(duel->oracle);
        duel->nmis++;
    } else {
        time = cpu->irq ? z80ex_int(duel->oracle) : 0;
        duel->interrupts[cpu->im] += time > 0;
        if (time == 0) {
            disputed = cpu->halted ? 0 : next_disputed_flags(cpu);
            time = step_oracle(duel);
        }
        z80_step(cpu);
    }
    assert_int_equal(cpu->time - before, time);
    compare(duel, disputed);
}

static void agrees_with_libz80ex(void **state)
{
    struct context *cx = *state;
    struct duel *duel = ARENA_NEW(&cx->arena, struct duel);
    duel->seed = 1;
    duel->flat = flat_z80_new(&cx->arena, Z80_TIMING_PLAIN);
    duel->oracle = z80ex_create(their_read, duel->memory, their_write, duel->memory, their_in,
                                &duel->their_ports, their_out, &duel->their_ports,
                                their_acknowledge, &duel->their_ports);
    for (int program = 0; program < PROGRAMS; program++) {
        if (program % 10 == 0) {
            fill_with_program(duel->memory, &duel->seed);
            memcpy(duel->flat->bytes, duel->memory, FLAT_SIZE);
        }
        start_program(duel);
        for (int step = 0; step < STEPS; step++)
            step_both(duel);
        assert_int_equal(memcmp(duel->flat->bytes, duel->memory, FLAT_SIZE), 0);
    }
    z80ex_destroy(duel->oracle);
    for (int mode = 0; mode < 3; mode++)
        assert_true(duel->interrupts[mode] > 100);
    assert_true(duel->nmis > 100);
}

/* Free running has short cuts that single steps do not take. */
static void free_running_is_the_same_as_stepping(void **state)
{
    struct context *cx = *state;
    struct flat_z80 *running = flat_z80_new(&cx->arena, Z80_TIMING_CPC);
    struct flat_z80 *stepping = flat_z80_new(&cx->arena, Z80_TIMING_CPC);
    uint64_t seed = 2;
    for (int program = 0; program < PROGRAMS; program++) {
        if (program % 10 == 0) {
            fill_with_program(running->bytes, &seed);
            memcpy(stepping->bytes, running->bytes, FLAT_SIZE);
            memset(running->marks, program % 20 ? Z80_EXECUTED | Z80_WRITTEN : 0, FLAT_SIZE);
            memcpy(stepping->marks, running->marks, FLAT_SIZE);
        }
        running->cpu.pc = stepping->cpu.pc = (uint16_t)unit_random(&seed);
        running->cpu.halted = stepping->cpu.halted = false;
        running->cpu.irq = stepping->cpu.irq = program % 3 == 0;
        uint64_t until = running->cpu.time + 30000;
        z80_run(&running->cpu, until);
        while (stepping->cpu.time < until)
            z80_step(&stepping->cpu);
        assert_memory_equal(&running->cpu, &stepping->cpu, offsetof(struct z80, irq));
        assert_int_equal(running->cpu.time, stepping->cpu.time);
        assert_int_equal(memcmp(running->bytes, stepping->bytes, FLAT_SIZE), 0);
        assert_int_equal(memcmp(running->marks, stepping->marks, FLAT_SIZE), 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(agrees_with_libz80ex),
        UNIT_TEST(free_running_is_the_same_as_stepping),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
