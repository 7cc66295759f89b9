/* The rule rom-write. The XROM and the screen share their addresses, so the address alone says
 * nothing. With the source, a store is at fault if its address was made from a label. Without it,
 * the store is weighed by what the ROM holds there and by what else the program does. */
#include <string.h>

#include "sdk/check/running/watch.h"

enum {
    STEPS_AFTER_LOAD = 60,
    FARTHEST_FROM_LABEL = 0x400,
    PIXEL_LINE = 0x800, /* from a byte of the screen to the one below it */
    LAST_VARIABLES = 16,
    MOST_STORES = 64,
    NEARBY = 32, /* code that changes itself tends to do so close by */
};

static void draft_store(struct watch *watch, struct monitor_draft *draft, uint16_t address,
                        bool is_code)
{
    const struct program_symbol *symbol =
        program_symbol_at(watch->monitor->findings->program, 0, address);
    monitor_draft(watch->monitor, draft,
                  (struct finding){.rule = RULE_ROM_WRITE,
                                   .effect = "the ROM stays as it is, and the byte appears on the "
                                             "screen",
                                   .mend = is_code ? "keep the value in a variable, or run the "
                                                     "code in RAM"
                                                   : "keep it in RAM, as `name VAR size` does",
                                   FINDING_AT(watch->cpu->pc)},
                  "this stores to &%04X, in the XROM's own %s%s%s%s", address,
                  is_code ? "code" : "data", symbol ? " (" : "", symbol ? symbol->name : "",
                  symbol ? ")" : "");
}

static void judge_with_source(struct watch *watch, uint16_t address)
{
    const struct program_span *at = program_span_at(watch->monitor->findings->program, 0, address);
    if (!at)
        return;
    struct monitor_draft draft;
    draft_store(watch, &draft, address, at->span.kind == SPAN_CODE);
    monitor_report_draft(watch->monitor, &draft);
}

/* Drawing tends to start at the edge or in the middle of a row, of 64 bytes or of 80. */
static bool is_round(uint16_t address)
{
    return address % 32 == 0 || address % PIXEL_LINE % 40 == 0;
}

static bool is_operand(const struct trace *trace, uint16_t address)
{
    uint16_t start = (uint16_t)(address - 1);
    struct isa_instruction instruction;
    return trace_marks(trace, start) & TRACE_START &&
           trace_decode(trace->image, start, &instruction) &&
           (instruction.encoding.offsets[0] == 1 || instruction.encoding.offsets[1] == 1);
}

static bool looks_like_patch(struct watch *watch, uint16_t address, bool by_number)
{
    /* NOP, RET, JP, JR, CALL, INC A and DEC A */
    static const uint8_t switches[] = {0x00, 0xC9, 0xC3, 0x18, 0xCD, 0x3C, 0x3D};
    const struct trace *trace = watch_trace(watch);
    bool is_ahead = (uint16_t)(address - watch->cpu->pc) < NEARBY;
    if (is_operand(trace, address))
        return by_number || is_ahead;
    return by_number && is_ahead && trace_marks(trace, address) & TRACE_START &&
           memchr(switches, watch->cpu->a, sizeof switches);
}

static bool is_layout(const struct xrom *rom, uint16_t address)
{
    return address < XROM_APP_JUMPS + XROM_JUMP_SIZE * rom->apps.count ||
           (address >= rom->names && address < rom->names_end) || xrom_part_at(rom, address) ||
           address >= XROM_TAIL;
}

/* A variable that starts as 0 cannot be told from fill of zeros, if it ends what is used. */
static bool is_unused(const struct watch *watch, uint16_t address)
{
    return monitor_is_fill(watch->monitor, address) &&
           (z80_peek(watch->cpu, address) != 0 ||
            monitor_is_fill(watch->monitor, (uint16_t)(address - LAST_VARIABLES)));
}

static bool looks_like_variable(struct watch *watch, uint16_t address, bool by_number)
{
    const struct monitor *monitor = watch->monitor;
    const struct trace *trace = watch_trace(watch);
    uint16_t before = (uint16_t)(address - 1);
    if (is_layout(watch->subject.rom, address) || is_unused(watch, address))
        return false;
    if (trace_marks(trace, address) & TRACE_CODE)
        return !is_round(address) && looks_like_patch(watch, address, by_number);
    if (trace_marks(trace, before) & TRACE_CODE ||
        (monitor_is_fill(monitor, before) && !monitor_is_fill(monitor, address)))
        return !is_round(address) || !monitor_is_text(monitor, address, LAST_VARIABLES);
    /* In a full ROM any address of the screen is some data's too. */
    return !is_round(address) && (by_number || monitor_is_fill(monitor, address ^ PIXEL_LINE));
}

/* `origin` is the number that the address was made from. */
static void weigh_without_source(struct watch *watch, uint16_t address, uint16_t origin,
                                 const struct isa_instruction *instruction)
{
    const struct z80 *cpu = watch->cpu;
    for (size_t i = 0; i < watch->stores.count; i++)
        if (watch->stores.items[i].draft.finding.address == cpu->pc)
            return;
    if (watch->stores.count == MOST_STORES || !watch_sees_xrom(watch))
        return;
    if (is_layout(watch->subject.rom, address) ||
        (z80_peek(cpu, address) != 0 && is_unused(watch, address) && is_unused(watch, address - 1)))
        return;
    bool counts = instruction->mnemonic == ISA_INC || instruction->mnemonic == ISA_DEC;
    struct doubtful_store store = {
        .address = address,
        .likely = counts || looks_like_variable(watch, origin, flow_stores_by_number(instruction)),
        .is_drawing = address >= XROM_BASE + PIXEL_LINE &&
                      watch->subject.os->cpc->ram[address - PIXEL_LINE] != 0 && !counts,
    };
    draft_store(watch, &store.draft, address,
                trace_marks(watch_trace(watch), address) & TRACE_CODE);
    VEC_PUSH(watch->arena, &watch->stores, store);
    if (address <= 0xFFFF - PIXEL_LINE)
        z80_mark(watch->cpu, (uint16_t)(address + PIXEL_LINE), 1, Z80_WATCH_WRITE);
}

static void judge(struct watch *watch, uint16_t address, uint16_t origin,
                  const struct isa_instruction *instruction)
{
    if (address < XROM_BASE)
        return;
    if (watch->monitor->findings->program)
        judge_with_source(watch, address);
    else
        weigh_without_source(watch, address, origin, instruction);
}

/* Whether the operand of the instruction at PC may be an address of the program's own. */
static bool may_name_label(const struct watch *watch)
{
    const struct program_span *at = monitor_span(watch->monitor, watch->cpu->pc);
    if (!watch->monitor->findings->program)
        return true;
    return at && (at->span.names_label ||
                  (at->span.predefined && strcmp(at->span.predefined, "KBAA") == 0));
}

static void follow(struct watch *watch, uint32_t high_register, uint16_t address)
{
    if (address < XROM_BASE || !high_register || !may_name_label(watch))
        return;
    watch_follow(watch, &watch->pointers, STEPS_AFTER_LOAD);
    flow_set(&watch->pointers, high_register, address);
}

/* The label of the XROM's that a table of the source holds at the address, or 0. Such a table may
 * hold addresses on the screen too. */
static uint16_t label_in_table(const struct watch *watch, uint16_t address)
{
    const struct program_span *at = monitor_span(watch->monitor, address);
    if (!at || at->span.kind != SPAN_DATA || !at->span.names_label)
        return 0;
    uint16_t word = z80_peek_word(watch->cpu, address);
    const struct program_symbol *symbol =
        program_symbol_at(watch->monitor->findings->program, 0, word);
    return word > XROM_BASE && symbol && symbol->value == word ? word : 0;
}

static void follow_from_table(struct watch *watch, uint32_t high_register, uint16_t address)
{
    uint16_t label = label_in_table(watch, address);
    if (!label || !high_register)
        return;
    watch_follow(watch, &watch->pointers, STEPS_AFTER_LOAD);
    flow_set(&watch->pointers, high_register, label);
}

void rom_write_first_visit(struct watch *watch, const struct isa_instruction *instruction)
{
    if (flow_loads_by_number(instruction) && watch_sees_xrom(watch))
        set_bit(watch->loaded, (uint16_t)instruction->values[1]);
    if (flow_stores_by_number(instruction) && may_name_label(watch))
        judge(watch, (uint16_t)instruction->values[0], (uint16_t)instruction->values[0],
              instruction);
    uint32_t target = flow_operand_registers(instruction->operands[0]);
    if (flow_loads_by_number(instruction) && target != REG_A)
        follow_from_table(watch, target & -target, (uint16_t)instruction->values[1]);
    if (instruction->mnemonic != ISA_LD || instruction->operands[1] != ISA_VALUE)
        return;
    if (instruction->encoding.fields[1] == ISA_FIELD_WORD)
        follow(watch, target & -target, (uint16_t)instruction->values[1]);
    else if (watch->monitor->findings->program)
        follow(watch, target, (uint16_t)(instruction->values[1] << 8));
}

/* The operand in memory that the instruction changes, or ISA_NONE. */
static enum isa_operand changed_memory(const struct isa_instruction *instruction)
{
    switch (instruction->mnemonic) {
    case ISA_LDI:
    case ISA_LDIR:
    case ISA_LDD:
    case ISA_LDDR: return ISA_AT_DE;
    case ISA_INI:
    case ISA_INIR:
    case ISA_IND:
    case ISA_INDR:
    case ISA_RLD:
    case ISA_RRD: return ISA_AT_HL;
    case ISA_SET:
    case ISA_RES: return instruction->operands[1];
    case ISA_LD:
    case ISA_INC:
    case ISA_DEC:
    case ISA_RL:
    case ISA_RLC:
    case ISA_RR:
    case ISA_RRC:
    case ISA_SLA:
    case ISA_SLL:
    case ISA_SRA:
    case ISA_SRL: return instruction->operands[0];
    default: return ISA_NONE;
    }
}

static void judge_pointer(struct watch *watch, const struct isa_instruction *instruction)
{
    const struct z80 *cpu = watch->cpu;
    enum isa_operand operand = changed_memory(instruction);
    int offset = instruction->values[operand == instruction->operands[1]];
    uint32_t high = 0;
    int address = 0;
    switch (operand) {
    case ISA_AT_BC: high = REG_B, address = cpu->bc; break;
    case ISA_AT_DE: high = REG_D, address = cpu->de; break;
    case ISA_AT_HL: high = REG_H, address = cpu->hl; break;
    case ISA_AT_IX_PLUS: high = REG_IXH, address = cpu->ix + offset; break;
    case ISA_AT_IY_PLUS: high = REG_IYH, address = cpu->iy + offset; break;
    default: return;
    }
    uint16_t origin = flow_tag(&watch->pointers, high);
    /* A copy to the same address puts the code into the RAM beneath the ROM. */
    bool copies_down = instruction->operands[0] == ISA_NONE && cpu->hl == cpu->de;
    if (!origin || copies_down ||
        (uint16_t)(address - origin + FARTHEST_FROM_LABEL) > 2 * FARTHEST_FROM_LABEL)
        return;
    judge(watch, (uint16_t)address, origin, instruction);
    flow_set(&watch->pointers, high, 0);
}

void rom_write_step(struct watch *watch, const struct isa_instruction *instruction)
{
    struct flow *flow = &watch->pointers;
    if (flow_carry(flow, watch->cpu, instruction) || flow_carry_by_number(flow, instruction))
        return;
    judge_pointer(watch, instruction);

    /* A block instruction only moves its pointers on. */
    const enum isa_operand *operands = instruction->operands;
    if (operands[0] == ISA_NONE && instruction->writes & REG_H)
        return;
    uint32_t sources = flow_operand_registers(operands[0]) | flow_operand_registers(operands[1]);
    bool subtracts_pairs = instruction->mnemonic == ISA_SBC && flow_tag(flow, sources & ~REG_HL);
    bool loads_through_hl = instruction->mnemonic == ISA_LD && operands[1] == ISA_AT_HL;
    uint16_t tag = subtracts_pairs || loads_through_hl
                       ? 0
                       : flow_tag(flow, instruction->reads & (sources | REG_A));
    flow_set(flow, instruction->writes & ~(uint32_t)REG_F, tag);
    if (loads_through_hl)
        follow_from_table(watch, instruction->writes, (uint16_t)(watch->cpu->hl - 1));
}

void rom_write_stored(struct watch *watch, uint16_t address)
{
    for (size_t i = 0; !watch_inside_os(watch) && i < watch->stores.count; i++)
        if (watch->stores.items[i].address + PIXEL_LINE == address)
            watch->stores.items[i].is_drawing = true;
}

void rom_write_end(struct watch *watch)
{
    for (size_t i = 0; i < watch->stores.count; i++) {
        const struct doubtful_store *store = &watch->stores.items[i];
        if (bit_is_set(watch->loaded, store->address) || (store->likely && !store->is_drawing))
            monitor_report_draft(watch->monitor, &store->draft);
    }
    watch->stores.count = 0;
}
