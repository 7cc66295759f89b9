/* Judges the OS calls that no run reached. The user's code is gone through from top to bottom with
 * the constants that it loads. At each jump or call an excursion takes them to the target too. */
#include "sdk/check/running/constants.h"
#include "sdk/check/running/watch.h"

enum { OSRON_A = 0xFF22, LONGEST_EXCURSION = 48 };

/* Code that may page an OS ROM in and stay may also call it directly. */
struct paging {
    bool by_gate;
    bool names_port;
    bool has_out;
};

struct survey {
    struct watch *watch;
    const struct program *program;
    uint8_t joined[0x10000 / 8];  /* the targets of jumps and calls */
    uint8_t patched[0x10000 / 8]; /* addresses that are stored to by number */
    struct paging *paging;        /* for each overlay */
    VEC(struct request) direct_calls;
};

struct path {
    struct constants constants;
    struct request_target target;
    uint16_t caller; /* where an excursion began, or 0 */
};

/* False for what is no instruction of the user's own. */
static bool decode(const struct survey *survey, const struct program_span *at,
                   struct isa_instruction *instruction)
{
    const struct watch *watch = survey->watch;
    if (at->span.kind != SPAN_CODE ||
        !findings_place(watch->monitor->findings, at->overlay, at->span.offset).source)
        return false;
    struct bytes code = {watch->subject.rom->bytes, XROM_SIZE};
    uint32_t base = XROM_BASE;
    if (at->overlay) {
        code = survey->program->overlays.items[at->overlay - 1].bytes;
        base = survey->program->overlays.items[at->overlay - 1].address;
    }
    size_t offset = (size_t)at->span.offset - base;
    return at->span.offset >= base && offset < code.size &&
           isa_decode((struct bytes){code.data + offset, code.size - offset},
                      (uint16_t)at->span.offset, instruction);
}

static bool has_target(const struct isa_instruction *instruction)
{
    return instruction->flow == ISA_FLOW_CALL || instruction->flow == ISA_FLOW_JUMP;
}

static const struct xrom_part *gate_of(const struct survey *survey,
                                       const struct isa_instruction *instruction)
{
    const struct xrom_part *gate = xrom_part_at(survey->watch->subject.rom, instruction->target);
    bool is_gate = gate && gate->address == instruction->target && gate->state == XROM_PRESENT &&
                   gate->kind != XROM_PART_JUMP_IX;
    return is_gate ? gate : NULL;
}

static struct request request_at(const struct path *path, const struct program_span *at)
{
    return (struct request){.known = path->constants.known,
                            .bc = constants_value(&path->constants, REG_BC),
                            .de = constants_value(&path->constants, REG_DE),
                            .hl = constants_value(&path->constants, REG_HL),
                            .from_xrom = true,
                            .site = (uint16_t)at->span.offset,
                            .caller = path->caller,
                            .overlay = at->overlay};
}

/* Gives the routine that is called, or NULL. */
static const struct label *judge_gate(struct survey *survey, const struct path *path,
                                      const struct program_span *at, const struct xrom_part *gate)
{
    struct request request = request_at(path, at);
    uint32_t pair = gate->kind == XROM_PART_SELECT ? REG_HL : REG_IX;
    if (pair == REG_HL)
        request.known &= ~(uint32_t)(REG_BC | REG_HL);
    if (xrom_part_is_text(gate))
        request.label = request_routine_in(survey->watch, XROM_OWN, gate->address);
    else if (!constants_know(&path->constants, pair) ||
             !request_route(survey->watch, &request, path->target, gate, request_gate_rom(gate),
                            constants_value(&path->constants, pair)))
        return NULL;
    request_judge(survey->watch, &request);
    return request.label;
}

/* Whether the runs have seen all that there is to see of the instruction. */
static bool is_settled(const struct survey *survey, const struct program_span *at,
                       const struct isa_instruction *instruction)
{
    return !instruction->conditional &&
           monitor_has_run(survey->watch->monitor, at->overlay, (uint16_t)at->span.offset);
}

static bool is_patched(const struct survey *survey, const struct program_span *at)
{
    for (unsigned i = 0; at->overlay && i < at->span.size; i++)
        if (bit_is_set(survey->patched, (uint16_t)(at->span.offset + i)))
            return true;
    return false;
}

/* Judges the instruction if it calls a gate, and takes the path past it. */
static void pass(struct survey *survey, struct path *path, const struct program_span *at,
                 const struct isa_instruction *instruction)
{
    struct constants *constants = &path->constants;
    const struct xrom_part *gate = has_target(instruction) ? gate_of(survey, instruction) : NULL;
    const struct label *called = NULL;
    if (gate && (path->caller || !is_settled(survey, at, instruction)))
        called = judge_gate(survey, path, at, gate);
    constants_step(constants, instruction);
    request_note_target(survey->watch, &path->target, at, instruction);
    if (is_patched(survey, at))
        constants->known &= ~instruction->writes;
    if (instruction->flow == ISA_FLOW_CALL)
        constants->known &=
            called && called->clobbers_known ? ~(called->clobbers | called->outputs) : 0;
}

static const struct program_span *span_from(const struct survey *survey, unsigned overlay,
                                            uint16_t address)
{
    const struct program_span *at =
        program_span_at(survey->program, address < XROM_BASE ? overlay : 0, address);
    return at && at->span.offset == address ? at : NULL;
}

/* Follows jumps and goes into calls, until the path returns or knows nothing. */
static void make_excursion(struct survey *survey, struct path path, const struct program_span *from,
                           uint16_t address)
{
    path.caller = (uint16_t)from->span.offset;
    path.constants.depth = 0;
    constants_join(&path.constants);
    for (unsigned steps = 0; steps < LONGEST_EXCURSION && path.constants.known; steps++) {
        const struct program_span *at = span_from(survey, from->overlay, address);
        struct isa_instruction instruction;
        if (!at || !decode(survey, at, &instruction) || instruction.conditional)
            return;
        if (has_target(&instruction) && !gate_of(survey, &instruction)) {
            path.constants.depth = 0;
            address = instruction.target;
            continue;
        }
        pass(survey, &path, at, &instruction);
        if (trace_ends_run(&instruction))
            return;
        address = (uint16_t)(address + instruction.encoding.length);
    }
}

static void note_paging(struct survey *survey, const struct path *path,
                        const struct program_span *at, const struct isa_instruction *instruction)
{
    const struct constants *constants = &path->constants;
    struct paging *paging = &survey->paging[at->overlay];
    bool knows_port = constants_know(constants, REG_B);
    bool is_rom_port = knows_port && constants_value(constants, REG_B) == CPC_PORT_ROM >> 8;
    uint16_t loaded = flow_loads_by_number(instruction) ? (uint16_t)instruction->values[1] : 0;
    paging->names_port |= is_rom_port || loaded == OS_ROM_A_SELECT || loaded > XROM_PAGE;
    paging->has_out |= instruction->mnemonic == ISA_OUT && (is_rom_port || !knows_port);
    if (!has_target(instruction))
        return;
    const struct xrom_part *gate = gate_of(survey, instruction);
    const struct label *target =
        constants_know(constants, REG_HL)
            ? request_os_routine(survey->watch, constants_value(constants, REG_HL))
            : NULL;
    if (gate)
        paging->by_gate |=
            gate->kind == XROM_PART_SELECT && (!target || target->kind != LABEL_EXIT);
    else
        paging->by_gate |= instruction->target >= OSRON_A;
}

static void judge_jump(struct survey *survey, const struct path *path,
                       const struct program_span *at, const struct isa_instruction *instruction)
{
    struct request direct = request_at(path, at);
    direct.label = request_called_directly(survey->watch, at, instruction->target);
    if (direct.label)
        VEC_PUSH(survey->watch->arena, &survey->direct_calls, direct);
    else
        make_excursion(survey, *path, at, instruction->target);
}

static void go_through(struct survey *survey, const struct isa_instruction *const *instructions)
{
    struct path path = {0};
    for (size_t i = 0; i < survey->program->spans.count; i++) {
        const struct program_span *at = &survey->program->spans.items[i];
        const struct isa_instruction *instruction = instructions[i];
        if (!instruction)
            continue;
        if (i == 0 || !instructions[i - 1] || trace_ends_run(instructions[i - 1]) ||
            at[-1].span.offset + at[-1].span.size != at->span.offset)
            path = (struct path){0};
        if (bit_is_set(survey->joined, (uint16_t)at->span.offset))
            constants_join(&path.constants);
        note_paging(survey, &path, at, instruction);
        if (instruction->conditional)
            constants_branch(&path.constants);
        if (has_target(instruction) && !gate_of(survey, instruction) &&
            !is_settled(survey, at, instruction))
            judge_jump(survey, &path, at, instruction);
        pass(survey, &path, at, instruction);
    }
}

/* Gives each span's instruction, or NULL. */
static const struct isa_instruction *const *decode_all(struct survey *survey)
{
    struct arena *arena = survey->watch->arena;
    size_t count = survey->program->spans.count;
    const struct isa_instruction **all = ARENA_ARRAY(arena, const struct isa_instruction *, count);
    for (size_t i = 0; i < count; i++) {
        struct isa_instruction instruction;
        if (!decode(survey, &survey->program->spans.items[i], &instruction))
            continue;
        all[i] = arena_copy(arena, &instruction, sizeof instruction);
        if (has_target(&instruction))
            set_bit(survey->joined, instruction.target);
        if (flow_stores_by_number(&instruction))
            set_bit(survey->patched, (uint16_t)instruction.values[0]);
    }
    return all;
}

static bool pages_os(const struct paging *paging)
{
    return paging->by_gate || (paging->names_port && paging->has_out);
}

void unrun_check(struct watch *watch)
{
    const struct program *program = watch->monitor->findings->program;
    if (!program)
        return;
    struct survey survey = {
        .watch = watch,
        .program = program,
        .paging = ARENA_ARRAY(watch->arena, struct paging, program->overlays.count + 1)};
    go_through(&survey, decode_all(&survey));
    for (size_t i = 0; i < survey.direct_calls.count; i++) {
        const struct request *call = &survey.direct_calls.items[i];
        if (!pages_os(&survey.paging[0]) && !pages_os(&survey.paging[call->overlay]))
            request_fail_direct(watch, call);
    }
}
