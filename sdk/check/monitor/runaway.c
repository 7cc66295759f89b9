/* The rule `runaway`: execution comes to something that is not code. */
#include "sdk/check/monitor/state.h"

/* How many equal bytes make fill. Programs use long rows of NOPs to wait, and of PUSHes to draw. */
enum { FILL_OF_FF = 3, FILL_OF_NOPS = 512, FILL_OF_OTHERS = 4096, SHORTEST_TEXT = 4 };

enum { OPCODE_RET = 0xC9 };

static bool lies_in_row(const struct z80 *cpu, uint16_t address, unsigned wanted)
{
    uint8_t byte = z80_peek(cpu, address);
    unsigned length = 1;
    for (unsigned at = address + 1U; length < wanted && z80_peek(cpu, (uint16_t)at) == byte; at++)
        length++;
    for (unsigned at = address - 1U; length < wanted && z80_peek(cpu, (uint16_t)at) == byte; at--)
        length++;
    return length == wanted;
}

bool monitor_is_fill(const struct monitor *monitor, uint16_t address)
{
    const struct z80 *cpu = monitor->system->cpu;
    const struct program_span *at = monitor_span(monitor, address);
    uint8_t byte = z80_peek(cpu, address);
    if (at && at->span.kind == SPAN_CODE)
        return false;
    if (byte == 0xFF && !at && monitor->findings->program && !z80_is_ram(cpu, address))
        return true;
    if (byte == 0xFF)
        return lies_in_row(cpu, address, FILL_OF_FF);
    return lies_in_row(cpu, address, byte == 0 ? FILL_OF_NOPS : FILL_OF_OTHERS);
}

bool monitor_is_text(const struct monitor *monitor, uint16_t address, size_t size)
{
    const struct z80 *cpu = monitor->system->cpu;
    size_t lower_case = 0;
    size_t capitals_and_spaces = 0;
    for (size_t i = 0; i < size; i++) {
        uint8_t byte = z80_peek(cpu, (uint16_t)(address + i));
        if (byte >= 0x80 && i + 1 < size)
            return false;
        lower_case += byte >= 'a' && byte <= 'z';
        capitals_and_spaces += byte == ' ' || (byte >= 'A' && byte <= 'Z');
    }
    /* Capitals are also the commonest register moves. */
    return size >= SHORTEST_TEXT && lower_case * 3 >= size &&
           (lower_case + capitals_and_spaces) * 3 >= size * 2;
}

static void draft_arrival(struct monitor *monitor, struct monitor_draft *draft, const char *what)
{
    const struct z80 *cpu = monitor->system->cpu;
    uint16_t previous = monitor_previous(monitor);
    struct isa_instruction last = monitor_decode(monitor, previous);
    struct finding finding = {.rule = RULE_RUNAWAY,
                              .effect =
                                  "whatever lies there runs as code, and the machine crashes"};
    if ((uint16_t)(previous + last.encoding.length) == cpu->pc) {
        finding.mend = "end the routine with RET or a jump";
        monitor_draft(monitor, draft, finding, "the code ends here and runs on into %s at &%04X",
                      what, cpu->pc);
    } else {
        finding.mend = z80_is_ram(cpu, cpu->pc)
                           ? "check the address, and that the code is put there first"
                           : "check the address";
        monitor_draft(monitor, draft, finding, "execution goes to &%04X, into %s", cpu->pc, what);
    }
}

void monitor_fail_arrival(struct monitor *monitor, const char *what)
{
    struct monitor_draft draft;
    draft_arrival(monitor, &draft, what);
    monitor_fail_draft(monitor, &draft);
}

/* Some data is code: an opcode that the assembler lacks, or a binary file. */
static void judge_data(struct monitor *monitor, const struct span *data)
{
    const struct program_span *from = monitor_span(monitor, monitor_previous(monitor));
    if (from && &from->span == data)
        return;
    if (monitor_is_text(monitor, (uint16_t)data->offset, data->size)) {
        monitor_fail_arrival(monitor, "a text");
    } else if (from && from->span.kind == SPAN_CODE) {
        struct monitor_draft draft;
        draft_arrival(monitor, &draft, "data");
        monitor_suspect(monitor, &draft);
    }
}

void runaway_first_visit(struct monitor *monitor)
{
    const struct z80 *cpu = monitor->system->cpu;
    bool is_ram = z80_is_ram(cpu, cpu->pc);
    bool is_program = monitor_is_program(monitor, cpu->pc);
    unsigned marks = z80_marks(cpu, cpu->pc);
    if (is_ram && !(marks & Z80_WRITTEN) && (is_program || !(marks & Z80_TRAP))) {
        monitor_fail_arrival(monitor, "RAM that nothing has written");
        return;
    }
    if (!is_program)
        return;
    uint8_t opcode = z80_peek(cpu, cpu->pc);
    bool continues_row = cpu->pc == cpu->instruction + 1 && opcode != 0xFF &&
                         opcode == z80_peek(cpu, cpu->instruction);
    const struct program_span *at = monitor_span(monitor, cpu->pc);
    if (!continues_row && opcode != OPCODE_RET && monitor_is_fill(monitor, cpu->pc))
        monitor_fail_arrival(monitor, is_ram ? "RAM that holds no code" : "fill bytes");
    else if (at && at->span.kind == SPAN_DATA)
        judge_data(monitor, &at->span);
}
