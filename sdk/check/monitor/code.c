/* Which of the program's code is in memory, and which has run. */
#include "sdk/check/monitor/state.h"

enum { SAMPLE = 64 };

/* How much of the overlay around the address is in memory as it was built; 0 if half or less. A
 * program may have changed a few of its own bytes. */
static size_t likeness(const struct z80 *cpu, const struct program_overlay *overlay,
                       uint16_t address)
{
    size_t offset = (size_t)address - overlay->address;
    if (address < overlay->address || offset >= overlay->bytes.size)
        return 0;
    size_t first = offset > SAMPLE / 2 ? offset - SAMPLE / 2 : 0;
    size_t end = first + SAMPLE < overlay->bytes.size ? first + SAMPLE : overlay->bytes.size;
    size_t same = 0;
    for (size_t i = first; i < end; i++)
        same += z80_peek(cpu, (uint16_t)(overlay->address + i)) == overlay->bytes.data[i];
    size_t size = end - first;
    return size > 0 && same * 2 > size ? same * SAMPLE / size : 0;
}

unsigned monitor_overlay(const struct monitor *monitor, uint16_t address)
{
    const struct program *program = monitor->findings->program;
    unsigned best = 0;
    size_t best_likeness = 0;
    for (size_t i = 0; program && i < program->overlays.count; i++) {
        size_t score = likeness(monitor->system->cpu, &program->overlays.items[i], address);
        if (score > best_likeness) {
            best = (unsigned)i + 1;
            best_likeness = score;
        }
    }
    return best;
}

const struct program_span *monitor_span(const struct monitor *monitor, uint16_t address)
{
    const struct program *program = monitor->findings->program;
    if (!program || !monitor_is_program(monitor, address))
        return NULL;
    return program_span_at(program, monitor_overlay(monitor, address), address);
}

struct isa_instruction monitor_decode(const struct monitor *monitor, uint16_t address)
{
    uint8_t bytes[ISA_MOST_BYTES + 1];
    uint64_t key = ADDRESS_SPACE | address;
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = z80_peek(monitor->system->cpu, (uint16_t)(address + i));
        key = key << 8 | bytes[i];
    }
    struct decoded *decoded = &monitor->state->decoded[address % COUNT_OF(monitor->state->decoded)];
    if (decoded->key != key) {
        *decoded = (struct decoded){.key = key};
        isa_decode((struct bytes){bytes, sizeof bytes}, address, &decoded->instruction);
    }
    return decoded->instruction;
}

void coverage_first_visit(struct monitor *monitor)
{
    uint16_t pc = monitor->system->cpu->pc;
    unsigned overlay = monitor_overlay(monitor, pc);
    uint8_t **bits = &monitor->state->ran[overlay];
    if (findings_place(monitor->findings, overlay, pc).source)
        monitor->state->newest_line = pc;
    if (!*bits)
        *bits = arena_alloc(&monitor->findings->cx->arena, ADDRESS_SPACE / 8);
    (*bits)[pc / 8] |= (uint8_t)(1 << pc % 8);
}

bool monitor_has_run(const struct monitor *monitor, unsigned overlay, uint16_t address)
{
    const uint8_t *bits = monitor->state->ran[overlay];
    return bits && bits[address / 8] >> address % 8 & 1;
}

bool monitor_count_code(const struct monitor *monitor)
{
    struct findings *findings = monitor->findings;
    const struct program *program = findings->program;
    size_t size = 0;
    size_t run = 0;
    for (size_t i = 0; program && i < program->spans.count; i++) {
        const struct program_span *at = &program->spans.items[i];
        const struct source *source = at->span.place.source;
        if (at->library || at->span.kind != SPAN_CODE || (source && source->built_in))
            continue;
        size += at->span.size;
        if (monitor_has_run(monitor, at->overlay, (uint16_t)at->span.offset))
            run += at->span.size;
    }
    if (size == 0)
        return false;
    findings->code_size = size;
    findings->code_run = run;
    return true;
}
