/* Judges the OS calls that no run reached, from the constants loaded on the way down to each. */
#include "sdk/check/running/watch.h"

enum { OSRON_A = 0xFF22 };

struct walk {
    struct watch *watch;
    struct request request;
    uint16_t ix;
    const struct label *hl_name;
    const struct label *ix_name;
    /* Somewhere the program pages an OS ROM in and stays, so a direct call may be right. */
    bool pages_os_itself;
    VEC(struct request) direct_calls;
};

static bool knows(const struct walk *walk, uint32_t registers)
{
    return (walk->request.known & registers) == registers;
}

static void set_half(uint16_t *pair, bool high, uint16_t value)
{
    *pair = (uint16_t)(high ? (*pair & 0x00FF) | value << 8 : (*pair & 0xFF00) | value);
}

static void load_constant(struct walk *walk, const struct program_span *at, enum isa_operand to,
                          uint16_t value)
{
    struct request *request = &walk->request;
    switch (to) {
    case ISA_B:
    case ISA_C: set_half(&request->bc, to == ISA_B, value); break;
    case ISA_BC: request->bc = value; break;
    case ISA_DE: request->de = value; break;
    case ISA_HL:
        request->hl = value;
        walk->hl_name = request_named(walk->watch, at, value);
        break;
    case ISA_IX:
        walk->ix = value;
        walk->ix_name = request_named(walk->watch, at, value);
        break;
    default: return;
    }
    request->known |= flow_operand_registers(to);
    walk->pages_os_itself |= knows(walk, REG_B) && request->bc >> 8 == CPC_PORT_ROM >> 8;
}

static void judge_gate(struct walk *walk, const struct xrom_part *gate, bool has_run)
{
    struct watch *watch = walk->watch;
    struct request request = walk->request;
    bool selects = gate->kind == XROM_PART_SELECT;
    bool is_known = knows(walk, selects ? REG_HL : REG_IX);
    uint16_t address = selects ? request.hl : walk->ix;
    if (selects) {
        const struct label *target = is_known ? request_os_routine(watch, address) : NULL;
        walk->pages_os_itself |= !target || target->kind != LABEL_EXIT;
        request.known &= ~(uint32_t)(REG_BC | REG_HL);
    }
    if (has_run)
        return;
    if (gate->kind == XROM_PART_TXR || gate->kind == XROM_PART_SXR)
        request.label = request_routine_in(watch, XROM_OWN, gate->address);
    else if (!is_known || !request_route(watch, &request, selects ? walk->hl_name : walk->ix_name,
                                         gate, request_gate_rom(gate), address))
        return;
    request_judge(watch, &request);
}

static void judge_jump(struct walk *walk, const struct program_span *at,
                       const struct isa_instruction *instruction)
{
    struct watch *watch = walk->watch;
    const struct xrom_part *gate = xrom_part_at(watch->subject.rom, instruction->target);
    const struct label *named = request_named(watch, at, instruction->target);
    bool has_run = !instruction->conditional &&
                   monitor_has_run(watch->monitor, at->overlay, (uint16_t)at->span.offset);
    walk->request.site = (uint16_t)at->span.offset;
    walk->request.overlay = at->overlay;
    if (named && request_home(named) != XROM_OWN) {
        struct request direct = walk->request;
        direct.label = named;
        if (!has_run)
            VEC_PUSH(watch->arena, &walk->direct_calls, direct);
    } else if (gate && gate->address == instruction->target && gate->state == XROM_PRESENT &&
               gate->kind != XROM_PART_JUMP_IX) {
        judge_gate(walk, gate, has_run);
    } else {
        walk->pages_os_itself |= instruction->target >= OSRON_A;
    }
}

static bool decode(const struct watch *watch, const struct program_span *at,
                   struct isa_instruction *instruction)
{
    struct bytes code = {watch->subject.rom->bytes, XROM_SIZE};
    uint32_t base = XROM_BASE;
    if (at->overlay) {
        const struct program_overlay *overlay =
            &watch->monitor->findings->program->overlays.items[at->overlay - 1];
        code = overlay->bytes;
        base = overlay->address;
    }
    size_t offset = (size_t)at->span.offset - base;
    return at->span.offset >= base && offset < code.size &&
           isa_decode((struct bytes){code.data + offset, code.size - offset},
                      (uint16_t)at->span.offset, instruction);
}

static void pass(struct walk *walk, const struct program_span *at)
{
    struct isa_instruction instruction;
    if (at->span.kind != SPAN_CODE || !decode(walk->watch, at, &instruction) ||
        !findings_place(walk->watch->monitor->findings, at->overlay, at->span.offset).source) {
        walk->request.known = 0;
        return;
    }
    if (instruction.flow == ISA_FLOW_CALL || instruction.flow == ISA_FLOW_JUMP)
        judge_jump(walk, at, &instruction);
    walk->request.known &= ~instruction.writes;
    if (instruction.mnemonic == ISA_LD && instruction.operands[1] == ISA_VALUE)
        load_constant(walk, at, instruction.operands[0], (uint16_t)instruction.values[1]);
    if (instruction.flow == ISA_FLOW_CALL ||
        (instruction.flow != ISA_FLOW_NEXT && !instruction.conditional))
        walk->request.known = 0;
}

void unrun_check(struct watch *watch)
{
    const struct program *program = watch->monitor->findings->program;
    struct walk walk = {.watch = watch, .request.from_xrom = true};
    for (size_t i = 0; program && i < program->spans.count; i++) {
        const struct program_span *at = &program->spans.items[i];
        if (i > 0 && at[-1].span.offset + at[-1].span.size != at->span.offset)
            walk.request.known = 0;
        pass(&walk, at);
    }
    for (size_t i = 0; !walk.pages_os_itself && i < walk.direct_calls.count; i++)
        request_fail_direct(watch, &walk.direct_calls.items[i]);
}
