/* The instructions behind ED. */
#include "sdk/sim/z80/alu.h"

enum block_kind { BLOCK_COPY, BLOCK_COMPARE, BLOCK_INPUT, BLOCK_OUTPUT };

enum { BLOCK_GOES_DOWN = 0x08, BLOCK_REPEATS = 0x10 };

/* LDI and CPI show bits 3 and 1 of an inner sum as X and Y. */
Z80_INLINE unsigned flags_xy_of_block(unsigned sum)
{
    return (sum & Z80_XF) | (sum << 4 & Z80_YF);
}

/* Each of these four makes one pass, and says whether the repeating form goes on. */

Z80_INLINE bool block_copy(struct z80 *cpu, int step)
{
    uint8_t value = load(cpu, cpu->hl);
    store(cpu, cpu->de, value);
    cpu->hl = (uint16_t)(cpu->hl + step);
    cpu->de = (uint16_t)(cpu->de + step);
    bool more = --cpu->bc != 0;
    set_flags(cpu, (cpu->f & (Z80_SF | Z80_ZF | Z80_CF)) | (more ? Z80_PF : 0) |
                       flags_xy_of_block(cpu->a + value));
    return more;
}

static bool block_compare(struct z80 *cpu, int step)
{
    uint8_t value = load(cpu, cpu->hl);
    uint8_t difference = (uint8_t)(cpu->a - value);
    unsigned half_borrow = (cpu->a ^ value ^ difference) & Z80_HF;
    cpu->hl = (uint16_t)(cpu->hl + step);
    cpu->memptr = (uint16_t)(cpu->memptr + step);
    bool more = --cpu->bc != 0;
    set_flags(cpu, (cpu->f & Z80_CF) | Z80_NF | half_borrow | (more ? Z80_PF : 0) |
                       (z80_result_flags[difference] & (Z80_SF | Z80_ZF)) |
                       flags_xy_of_block(difference - (half_borrow ? 1U : 0U)));
    return more && difference != 0;
}

static bool end_port_pass(struct z80 *cpu, uint8_t value, uint8_t addend)
{
    unsigned sum = (unsigned)value + addend;
    set_flags(cpu, flags_szxy(cpu->b) | (value & 0x80 ? Z80_NF : 0) |
                       (sum > 0xFF ? Z80_HF | Z80_CF : 0) | flag_parity((sum & 7) ^ cpu->b));
    return cpu->b != 0;
}

static bool block_input(struct z80 *cpu, int step)
{
    uint8_t value = z80_input(cpu, cpu->bc);
    cpu->memptr = (uint16_t)(cpu->bc + step);
    store(cpu, cpu->hl, value);
    cpu->b--;
    cpu->hl = (uint16_t)(cpu->hl + step);
    return end_port_pass(cpu, value, (uint8_t)(cpu->c + step));
}

static bool block_output(struct z80 *cpu, int step)
{
    uint8_t value = load(cpu, cpu->hl);
    cpu->b--;
    z80_output(cpu, cpu->bc, value);
    cpu->memptr = (uint16_t)(cpu->bc + step);
    cpu->hl = (uint16_t)(cpu->hl + step);
    return end_port_pass(cpu, value, cpu->l);
}

/* While INIR or OTIR winds PC back, B goes through the adder once more, which changes H and P. */
static void repeat_port_pass(struct z80 *cpu)
{
    unsigned flags = cpu->f;
    unsigned count = cpu->b;
    if (flags & Z80_CF) {
        count = flags & Z80_NF ? count - 1 : count + 1;
        flags = (flags & ~(unsigned)Z80_HF) | ((count ^ cpu->b) & Z80_HF);
    }
    set_flags(cpu, flags ^ flag_parity(count & 7) ^ Z80_PF);
}

Z80_INLINE void repeat_block(struct z80 *cpu, enum block_kind kind)
{
    cpu->time += cpu->times->ed_repeating - cpu->times->ed_block[kind];
    cpu->pc = (uint16_t)(cpu->pc - 2);
    cpu->memptr = (uint16_t)(cpu->pc + 1);
    set_flags(cpu, (cpu->f & ~(unsigned)FLAGS_XY) | (cpu->pc >> 8 & FLAGS_XY));
    if (kind >= BLOCK_INPUT)
        repeat_port_pass(cpu);
}

static size_t least(size_t one, size_t other)
{
    return one < other ? one : other;
}

/* Bytes from the address to the end of its page, in the direction of `step`. */
static size_t room_in_page(uint16_t address, int step)
{
    size_t offset = address % Z80_PAGE_SIZE;
    return step > 0 ? Z80_PAGE_SIZE - offset : offset + 1;
}

/* Before a pass of LDIR or LDDR, makes those passes in bulk that nobody could tell from single
 * ones: unwatched, not the last, not reaching the horizon and not overwriting code. The flags and
 * MEMPTR are left to the pass that follows. */
static void copy_in_bulk(struct z80 *cpu, int step)
{
    uint16_t start = (uint16_t)(cpu->pc - 2);
    unsigned pass_time = cpu->times->plain[0xED] + cpu->times->ed_repeating;
    if (cpu->time >= cpu->horizon || !is_routine(z80_marks(cpu, start)))
        return;
    size_t most = least((uint16_t)(cpu->bc - 1), (cpu->horizon - cpu->time) / pass_time);
    most = least(most, least(room_in_page(cpu->hl, step), room_in_page(cpu->de, step)));

    struct z80_memory from = cpu->read[cpu->hl / Z80_PAGE_SIZE];
    struct z80_memory to = cpu->write[cpu->de / Z80_PAGE_SIZE];
    int source = cpu->hl % Z80_PAGE_SIZE;
    int target = cpu->de % Z80_PAGE_SIZE;
    uint16_t second = (uint16_t)(start + 1);
    const uint8_t *opcode = &cpu->read[second / Z80_PAGE_SIZE].bytes[second % Z80_PAGE_SIZE];
    size_t passes = 0;
    for (; passes < most; passes++, source += step, target += step) {
        if (from.marks[source] & Z80_WATCH_READ ||
            to.marks[target] & (Z80_WATCH_WRITE | Z80_EXECUTED) || &to.bytes[target] == opcode)
            break;
        to.marks[target] |= Z80_WRITTEN;
        to.bytes[target] = from.bytes[source];
    }
    cpu->hl = (uint16_t)(cpu->hl + (int)passes * step);
    cpu->de = (uint16_t)(cpu->de + (int)passes * step);
    cpu->bc = (uint16_t)(cpu->bc - passes);
    if (passes > 0)
        cpu->memptr = second;
    cpu->time += passes * pass_time;
    refresh(cpu, 2 * passes);
}

static void execute_block(struct z80 *cpu, uint8_t opcode)
{
    enum block_kind kind = (enum block_kind)(opcode & 3);
    int step = opcode & BLOCK_GOES_DOWN ? -1 : 1;
    bool more = false;
    if (kind == BLOCK_COPY && opcode & BLOCK_REPEATS)
        copy_in_bulk(cpu, step);
    cpu->time += cpu->times->ed_block[kind];
    switch (kind) {
    case BLOCK_COPY: more = block_copy(cpu, step); break;
    case BLOCK_COMPARE: more = block_compare(cpu, step); break;
    case BLOCK_INPUT: more = block_input(cpu, step); break;
    case BLOCK_OUTPUT: more = block_output(cpu, step); break;
    }
    if (more && opcode & BLOCK_REPEATS)
        repeat_block(cpu, kind);
}

static uint16_t *pair_named(struct z80 *cpu, unsigned bits)
{
    switch (bits) {
    case 0: return &cpu->bc;
    case 1: return &cpu->de;
    case 2: return &cpu->hl;
    default: return &cpu->sp;
    }
}

/* IN r,(C). Where r would be (HL), only the flags are set. */
static void input(struct z80 *cpu, unsigned bits)
{
    cpu->memptr = (uint16_t)(cpu->bc + 1);
    uint8_t value = z80_input(cpu, cpu->bc);
    if (bits != NAMES_MEMORY)
        *register_named(cpu, bits) = value;
    set_flags(cpu, (cpu->f & Z80_CF) | z80_result_flags[value]);
}

static void output(struct z80 *cpu, unsigned bits)
{
    cpu->memptr = (uint16_t)(cpu->bc + 1);
    z80_output(cpu, cpu->bc, bits == NAMES_MEMORY ? 0 : *register_named(cpu, bits));
}

static void move_pair(struct z80 *cpu, uint16_t *pair, bool from_memory)
{
    if (from_memory)
        *pair = load_word_direct(cpu, next_word(cpu));
    else
        store_word_direct(cpu, next_word(cpu), *pair);
}

static void return_from_interrupt(struct z80 *cpu)
{
    cpu->iff1 = cpu->iff2;
    cpu->horizon = 0;
    z80_return(cpu);
}

/* LD A,I and LD A,R */
static void read_special(struct z80 *cpu, uint8_t value)
{
    cpu->a = value;
    set_flags(cpu, (cpu->f & Z80_CF) | flags_szxy(value) | (cpu->iff2 ? Z80_PF : 0));
    cpu->after_ld_ir = true;
    cpu->horizon = 0;
}

/* RLD and RRD */
static void rotate_digits(struct z80 *cpu, bool left)
{
    unsigned memory = load(cpu, cpu->hl);
    unsigned digit = cpu->a & 0x0FU;
    store(cpu, cpu->hl, (uint8_t)(left ? memory << 4 | digit : digit << 4 | memory >> 4));
    cpu->a = (uint8_t)((cpu->a & 0xF0) | (left ? memory >> 4 : memory & 0x0F));
    cpu->memptr = (uint16_t)(cpu->hl + 1);
    set_flags(cpu, (cpu->f & Z80_CF) | z80_result_flags[cpu->a]);
}

/* Opcodes 47, 4F and so on to 7F. */
static void execute_odd_ones(struct z80 *cpu, unsigned row)
{
    switch (row) {
    case 0: cpu->i = cpu->a; break;
    case 1: cpu->r = cpu->a; break;
    case 2: read_special(cpu, cpu->i); break;
    case 3: read_special(cpu, cpu->r); break;
    case 4:
    case 5: rotate_digits(cpu, row == 5); break;
    default: break;
    }
}

/* Opcodes 40 to 7F: bits 2-0 choose the instruction and bits 5-3 its operand. */
static void execute_middle(struct z80 *cpu, uint8_t opcode)
{
    static const uint8_t interrupt_modes[] = {0, 0, 1, 2};
    unsigned row = opcode >> 3 & 7;
    cpu->time += cpu->times->ed_middle[opcode & 0x3F];
    switch (opcode & 7) {
    case 0: input(cpu, row); break;
    case 1: output(cpu, row); break;
    case 2: alu_carry_into_hl(cpu, *pair_named(cpu, row >> 1), !(row & 1)); break;
    case 3: move_pair(cpu, pair_named(cpu, row >> 1), row & 1); break;
    case 4: cpu->a = alu_subtract(cpu, 0, cpu->a, 0); break;
    case 5: return_from_interrupt(cpu); break;
    case 6: cpu->im = interrupt_modes[row & 3]; break;
    default: execute_odd_ones(cpu, row); break;
    }
}

void z80_execute_extended(struct z80 *cpu)
{
    uint8_t opcode = next_byte(cpu);
    refresh(cpu, 1);
    if (opcode >> 6 == 1)
        execute_middle(cpu, opcode);
    else if ((opcode & 0xE4) == 0xA0)
        execute_block(cpu, opcode);
    else
        cpu->time += cpu->times->ed_undefined;
}
