/* Following the program into the OS and back: the rules wrong-rom and akt-rom.
 *
 * A gate is an entry of the fixed area. The addresses of all gates and routines are marked in every
 * ROM, right or wrong, so that the watch hears of each way in. */
#include "sdk/check/running/watch.h"

enum { MIRROR_SAMPLE = 4, TEXT_SAMPLE = 8, ROW_SAMPLE = 4 };

void os_calls_index(struct watch *watch)
{
    const struct labels *labels = watch->subject.labels;
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        if (request_home(label) != NO_OS_ROM && !label->alias_of && label->address >= XROM_BASE &&
            label->address <= 0xFFFF)
            VEC_PUSH(watch->arena, &watch->routines, label);
    }
}

void os_calls_mark_rom(struct watch *watch)
{
    int rom = watch_sees_xrom(watch) ? XROM_OWN : watch_os_rom(watch);
    if (rom == NO_OS_ROM || watch->marked_roms & 1U << rom)
        return;
    watch->marked_roms |= 1U << rom;
    for (size_t i = 0; i < watch->routines.count; i++)
        z80_mark(watch->cpu, (uint16_t)watch->routines.items[i]->address, 1, Z80_WATCH_RUN);
    for (size_t i = 0; i < XROM_PARTS; i++) {
        const struct xrom_part *part = &watch->subject.rom->parts[i];
        z80_mark(watch->cpu, part->address, 1, Z80_WATCH_RUN);
        if (part->kind == XROM_PART_CROSS_CALL && rom == XROM_OWN)
            z80_mark(watch->cpu, part->address + XROM_CROSS_CALL_RETURN, 1, Z80_WATCH_RUN);
    }
}

static struct request running_request(const struct watch *watch)
{
    const struct z80 *cpu = watch->cpu;
    return (struct request){.known = REG_EVERY,
                            .bc = cpu->bc,
                            .de = cpu->de,
                            .hl = cpu->hl,
                            .from_xrom = watch_sees_xrom(watch),
                            .running = true,
                            .site = cpu->instruction};
}

/* The program has gone into the OS, or come back. */
static void change_sides(struct watch *watch)
{
    watch->monitor->acting_for =
        watch_inside_os(watch) ? watch->calls[watch->call_count - 1].site : 0;
    watch_update_stepping(watch);
}

static void open_call(struct watch *watch, const struct request *request, struct os_call call,
                      uint32_t gate_inputs)
{
    const struct label *label = request->label;
    clobber_called(watch, label, gate_inputs | (label ? label->inputs : 0));
    if (label)
        monitor_trust(watch->monitor);
    call.label = label;
    call.site = request->site;
    call.slot = watch->cpu->sp;
    call.from_xrom = request->from_xrom;
    call.destroys = request_judge(watch, request);
    if (watch->call_count < MOST_OPEN_CALLS)
        watch->calls[watch->call_count++] = call;
    change_sides(watch);
}

static void pass_gate(struct watch *watch, const struct xrom_part *gate)
{
    const struct z80 *cpu = watch->cpu;
    struct request request = running_request(watch);
    struct os_call call = {.gate = gate->name, .by_trampoline = gate->kind == XROM_PART_TRAMPOLINE};
    if (xrom_part_is_text(gate)) {
        request.label = request_routine_in(watch, XROM_OWN, gate->address);
        open_call(watch, &request, call, 0);
        return;
    }
    bool selects = gate->kind == XROM_PART_SELECT;
    uint16_t address = selects ? cpu->hl : cpu->ix;
    struct request_target target = watch->target;
    watch->target = (struct request_target){0};
    call.runs_program = address < XROM_BASE;
    if (selects && call.runs_program)
        return;
    if (selects)
        request.known &= ~(uint32_t)(REG_BC | REG_HL);
    request_route(watch, &request, target, gate, request_gate_rom(gate), address);
    if (!watch->monitor->failed)
        open_call(watch, &request, call, selects ? REG_HL : REG_IX);
}

static const struct xrom_part *gate_at(const struct watch *watch, int rom, uint16_t address)
{
    const struct xrom_part *part = xrom_part_at(watch->subject.rom, address);
    if (!part || part->address != address || part->kind == XROM_PART_JUMP_IX)
        return NULL;
    if (rom == XROM_OWN)
        return part->state == XROM_ABSENT ? NULL : part;
    return address >= XROM_PAGE ? part : NULL;
}

static bool is_within_instruction(struct watch *watch, uint16_t address)
{
    for (unsigned distance = 1; distance < ISA_MOST_BYTES; distance++) {
        uint16_t start = (uint16_t)(address - distance);
        if ((monitor_has_run(watch->monitor, 0, start) ||
             trace_marks(watch_trace(watch), start) & TRACE_START) &&
            monitor_decode(watch->monitor, start).encoding.length > distance)
            return true;
    }
    return false;
}

static bool is_within_row(const struct z80 *cpu, uint16_t address)
{
    for (int distance = -ROW_SAMPLE; distance < ROW_SAMPLE; distance++)
        if (z80_peek(cpu, (uint16_t)(address + distance)) != z80_peek(cpu, address))
            return false;
    return true;
}

/* Whether the XROM certainly has no routine of its own at the address. */
static bool lacks_own_routine(struct watch *watch, uint16_t address)
{
    const struct monitor *monitor = watch->monitor;
    const struct xrom *rom = watch->subject.rom;
    const struct xrom_part *part = xrom_part_at(rom, address);
    const struct program_span *at = monitor_span(monitor, address);
    const struct program_span *from = monitor_span(monitor, watch->cpu->instruction);
    if (at && at->span.kind == SPAN_CODE)
        return at->span.offset != address || (part && at->library && from && !from->library);
    return monitor_is_fill(monitor, address) || (part && part->state == XROM_PRESENT) ||
           (address >= rom->names && address < rom->names_end) ||
           is_within_row(watch->cpu, address) || is_within_instruction(watch, address) ||
           monitor_is_text(monitor, address, TEXT_SAMPLE);
}

static bool follows_end_of_routine(struct watch *watch, uint16_t address)
{
    for (unsigned distance = 1; distance < ISA_MOST_BYTES; distance++) {
        struct isa_instruction last =
            monitor_decode(watch->monitor, (uint16_t)(address - distance));
        if (last.encoding.length == distance && trace_ends_run(&last))
            return true;
    }
    return false;
}

static void judge_jump_within_xrom(struct watch *watch)
{
    const struct z80 *cpu = watch->cpu;
    struct request request = running_request(watch);
    request.label = request_os_routine(watch, cpu->pc);
    if (!request.label || z80_marks(cpu, cpu->pc) & Z80_EXECUTED)
        return;
    struct isa_instruction last = monitor_decode(watch->monitor, cpu->instruction);
    if ((uint16_t)(cpu->instruction + last.encoding.length) == cpu->pc ||
        last.flow == ISA_FLOW_NEXT)
        return;
    if (lacks_own_routine(watch, cpu->pc)) {
        if (last.flow != ISA_FLOW_RETURN || !monitor_fail_on_suspicion(watch->monitor))
            request_fail_direct(watch, &request);
    } else if (last.flow == ISA_FLOW_CALL && !watch->monitor->findings->program &&
               !follows_end_of_routine(watch, cpu->pc)) {
        struct monitor_draft draft;
        request_draft_direct(watch, &request, &draft);
        monitor_suspect(watch->monitor, &draft);
    }
}

/* The second half of a cross call, such as OSRON_A, selects an OS ROM and returns. */
static bool calls_rom_selector(const struct watch *watch, const struct isa_instruction *last)
{
    const struct xrom_part *part = xrom_part_at(watch->subject.rom, watch->cpu->pc);
    return last->flow == ISA_FLOW_CALL && watch->cpu->instruction >= XROM_BASE && part &&
           part->kind == XROM_PART_CROSS_CALL && part->state == XROM_PRESENT &&
           watch->cpu->pc == part->address + XROM_CROSS_CALL_RETURN;
}

static void arrive_in_xrom(struct watch *watch)
{
    const struct z80 *cpu = watch->cpu;
    const struct xrom_part *gate = gate_at(watch, XROM_OWN, cpu->pc);
    struct request request = running_request(watch);
    struct isa_instruction last = monitor_decode(watch->monitor, cpu->instruction);
    if ((last.flow == ISA_FLOW_CALL || last.flow == ISA_FLOW_JUMP) && last.target == cpu->pc)
        request.label =
            request_called_directly(watch, monitor_span(watch->monitor, cpu->instruction), cpu->pc);
    if (request.label)
        request_fail_direct(watch, &request);
    else if (gate)
        pass_gate(watch, gate);
    else if (calls_rom_selector(watch, &last))
        open_call(watch, &request, (struct os_call){.gate = "this call"}, 0);
    else
        judge_jump_within_xrom(watch);
}

/* ROM A has the trampolines too, but its own number is not in them. */
static bool nests_trampolines(struct watch *watch)
{
    const struct xrom_part *part = xrom_part_at(watch->subject.rom, watch->cpu->pc);
    if (!part || part->kind != XROM_PART_TRAMPOLINE || watch->call_count == 0 ||
        !watch->calls[watch->call_count - 1].by_trampoline)
        return false;
    monitor_fail(watch->monitor,
                 (struct finding){
                     .rule = RULE_AKT_ROM,
                     .effect = "the trampoline returns into another ROM, and the machine crashes",
                     .mend = "call ROM A's routines directly from here, and the others through "
                             "ROM_A2B to ROM_A2D"},
                 "%s changes AKT_ROM during another trampoline's call", part->name);
    return true;
}

static void arrive_in_os_rom(struct watch *watch, int rom)
{
    const struct z80 *cpu = watch->cpu;
    const struct xrom_part *gate = gate_at(watch, rom, cpu->pc);
    if (gate) {
        pass_gate(watch, gate);
        return;
    }
    if (rom == OS_ROM_A && nests_trampolines(watch))
        return;
    struct request request = running_request(watch);
    const struct label *named =
        request_named(watch, monitor_span(watch->monitor, cpu->instruction), cpu->pc);
    request_route(watch, &request, (struct request_target){named, cpu->pc}, NULL, rom, cpu->pc);
    if (!watch->monitor->failed)
        open_call(watch, &request, (struct os_call){0}, 0);
}

void os_calls_arriving(struct watch *watch)
{
    const struct z80 *cpu = watch->cpu;
    if (cpu->pc < XROM_BASE || !(z80_marks(cpu, cpu->pc) & Z80_WATCH_RUN) ||
        watch_inside_os(watch) || !monitor_is_program(watch->monitor, cpu->instruction))
        return;
    if (watch_sees_xrom(watch))
        arrive_in_xrom(watch);
    else if (watch_os_rom(watch) != NO_OS_ROM)
        arrive_in_os_rom(watch, watch_os_rom(watch));
}

static const char *callee_name(const struct os_call *call)
{
    return call->label ? call->label->name : "the routine";
}

/* The routine has returned, and the trampoline is about to select the ROM in AKT_ROM. */
static void judge_way_back(struct watch *watch, const struct os_call *call)
{
    uint16_t selector = z80_peek_word(watch->cpu, OS_AKT_ROM);
    if (selector == (CPC_PORT_ROM | watch->subject.slot) ||
        (!watch->akt_rom_writer && damage_stop_for_numbers(watch)))
        return;
    struct finding finding = {
        .rule = RULE_AKT_ROM,
        .effect = "the trampoline returns into another ROM, and the machine crashes",
        .mend = watch->subject.rom->any_slot
                    ? "leave AKT_ROM alone: a ROM for any slot keeps its own number there"
                    : "save AKT_ROM and restore it before the routine returns",
        FINDING_AT(watch->akt_rom_writer ? watch->akt_rom_writer : call->site),
    };
    monitor_fail(watch->monitor, finding,
                 "AKT_ROM is changed to &%04X, but %s needs &%04X there to come back from %s",
                 selector, call->gate, CPC_PORT_ROM | watch->subject.slot, callee_name(call));
}

static void close_call(struct watch *watch, const struct os_call *call)
{
    if (call->from_xrom && watch->cpu->pc >= XROM_BASE && !watch_sees_xrom(watch) &&
        watch_os_rom(watch) != NO_OS_ROM && call->site >= XROM_BASE)
        monitor_fail(
            watch->monitor,
            (struct finding){.rule = RULE_WRONG_ROM,
                             .effect = "the OS's bytes at the return address run in place "
                                       "of the XROM's, and the machine crashes",
                             .mend = "from an XROM, call the OS through ROM_X2A to ROM_X2D",
                             FINDING_AT(call->site)},
            "%s returns to the XROM's code with ROM %c still paged in",
            call->gate ? call->gate : callee_name(call), 'A' + watch_os_rom(watch));
    answers_returned(&watch->answers, watch->cpu, call->label);
    /* Entry code starts an app by pushing its address and jumping to the OS. */
    if (!monitor_take_return_as_call(watch->monitor))
        clobber_returned(watch, call);
}

void os_calls_returned(struct watch *watch)
{
    uint16_t slot = (uint16_t)(watch->cpu->sp - 2);
    if (watch->call_count == 0)
        return;
    struct os_call call = watch->calls[watch->call_count - 1];
    if (call.by_trampoline && call.from_xrom && watch->cpu->sp == call.slot &&
        !watch_sees_xrom(watch))
        judge_way_back(watch, &call);
    if (slot < call.slot)
        return;
    while (watch->call_count > 0 && watch->calls[watch->call_count - 1].slot <= slot)
        watch->call_count--;
    close_call(watch, &call);
    change_sides(watch);
}

/* Whether what is now paged in carries on with the same code. */
static bool is_mirrored(const struct watch *watch)
{
    for (unsigned at = watch->cpu->pc; at < watch->cpu->pc + MIRROR_SAMPLE + 0U; at++)
        if (at < XROM_BASE || at > 0xFFFF ||
            z80_peek(watch->cpu, (uint16_t)at) != xrom_byte(watch->subject.rom, (uint16_t)at))
            return false;
    return true;
}

static void judge_gates_switch(struct watch *watch)
{
    const struct futureos *os = watch->subject.os;
    if (watch_os_rom(watch) != NO_OS_ROM || damage_stop_for_numbers(watch))
        return;
    monitor_fail(watch->monitor,
                 (struct finding){.rule = RULE_WRONG_ROM,
                                  .effect = "another ROM runs in place of the OS, and the machine "
                                            "crashes",
                                  .mend = "give the image the OS's numbers with `xrom renumber`"},
                 "the way into the OS selects ROM %u, but the OS is at %u, %u, %u and %u",
                 os->cpc->upper_rom, os->os_slots[0], os->os_slots[1], os->os_slots[2],
                 os->os_slots[3]);
}

void os_calls_paged_out(struct watch *watch)
{
    const struct futureos *os = watch->subject.os;
    const struct xrom_part *part = xrom_part_at(watch->subject.rom, watch->cpu->instruction);
    struct finding finding = {
        .rule = RULE_RUNAWAY,
        .effect = "the next instruction comes from elsewhere, and the machine crashes",
        .mend = "do this from code that runs in RAM",
        FINDING_AT(watch->cpu->instruction),
    };
    if (part && part->state != XROM_ABSENT) {
        judge_gates_switch(watch);
    } else if (is_mirrored(watch) || (os->cpc->upper_rom_on && futureos_selected_xrom(os))) {
        return;
    } else if (!os->cpc->upper_rom_on) {
        finding.mend = "leave bit 3 of the gate array's byte clear, or do this from code in RAM";
        monitor_fail(watch->monitor, finding, "this turns off the upper ROM while it runs in it");
    } else if (watch_os_rom(watch) == NO_OS_ROM) {
        monitor_fail(watch->monitor, finding, "this selects ROM %u while it runs in the XROM",
                     os->cpc->upper_rom);
    } else if (watch->cpu->instruction < XROM_TRAMPOLINES) {
        finding.rule = RULE_WRONG_ROM;
        finding.mend = "call the OS with OSCALL, or through ROM_X2A to ROM_X2D";
        monitor_fail(watch->monitor, finding, "this selects ROM %c while it runs in the XROM",
                     'A' + watch_os_rom(watch));
    }
}
