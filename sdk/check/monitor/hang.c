/* The rule `hang`.
 *
 * A loop hangs if it comes round with the same registers and memory, pass after pass, and has read
 * nothing that could change by itself. Probes of growing length watch one instruction each for
 * that. Every other probe takes the program's newest instruction, which tends to close the
 * outermost loop; the rest take wherever the program happens to be. */
#include <string.h>

#include "sdk/check/monitor/state.h"

enum {
    FIRST_PROBE = 60000,  /* microseconds */
    LONGEST_DOUBLING = 6, /* the probes stop growing at about 4 seconds */
    STEADY_FOR = 45000,   /* two frames, so that interrupts and the beam have had their turn */
    DEAD_STACK = 64,      /* bytes below SP, where interrupts leave what they happened to find */
};

static void drop_probe(struct hang_probe *probe)
{
    if (probe->marks && probe->owns_mark)
        *probe->marks &= (uint8_t)~Z80_WATCH_RUN;
    probe->marks = NULL;
}

void hang_begin(struct monitor *monitor)
{
    struct hang_probe *probe = &monitor->state->probe;
    drop_probe(probe);
    probe->number = 0;
    probe->ends = monitor_now(monitor) + FIRST_PROBE;
}

void hang_next_probe(struct monitor *monitor)
{
    const struct z80 *cpu = monitor->system->cpu;
    struct hang_probe *probe = &monitor->state->probe;
    drop_probe(probe);
    unsigned doublings =
        probe->number / 2 < LONGEST_DOUBLING ? probe->number / 2 : LONGEST_DOUBLING;
    probe->ends = monitor_now(monitor) + ((uint64_t)FIRST_PROBE << doublings);
    bool takes_newest = probe->number++ % 2 == 0;
    probe->address = takes_newest ? monitor->state->newest : cpu->pc;
    probe->visits = 0;
    probe->marks = takes_newest ? monitor->state->newest_marks : marks_at_pc(cpu);
    probe->owns_mark = !(*probe->marks & Z80_WATCH_RUN);
    *probe->marks |= Z80_WATCH_RUN;
}

static bool registers_are_same(const struct z80 *one, const struct z80 *other)
{
    return one->af == other->af && one->bc == other->bc && one->de == other->de &&
           one->hl == other->hl && one->ix == other->ix && one->iy == other->iy &&
           one->sp == other->sp && one->af2 == other->af2 && one->bc2 == other->bc2 &&
           one->de2 == other->de2 && one->hl2 == other->hl2 && one->i == other->i &&
           memcmp(one->read, other->read, sizeof one->read) == 0;
}

static bool memory_is_same(const struct z80 *cpu, uint8_t *memory)
{
    for (unsigned below = 1; below <= DEAD_STACK; below++) {
        uint16_t address = (uint16_t)(cpu->sp - below);
        memory[address] = cpu->write[address / Z80_PAGE_SIZE].bytes[address % Z80_PAGE_SIZE];
    }
    for (size_t page = 0; page < Z80_PAGES; page++)
        if (memcmp(memory + page * Z80_PAGE_SIZE, cpu->write[page].bytes, Z80_PAGE_SIZE) != 0)
            return false;
    return true;
}

static void remember(struct monitor *monitor, struct hang_probe *probe)
{
    const struct z80 *cpu = monitor->system->cpu;
    if (!probe->memory)
        probe->memory = arena_alloc(&monitor->findings->cx->arena, ADDRESS_SPACE);
    for (size_t page = 0; page < Z80_PAGES; page++)
        memcpy(probe->memory + page * Z80_PAGE_SIZE, cpu->write[page].bytes, Z80_PAGE_SIZE);
    probe->registers = *cpu;
    probe->time = monitor_now(monitor);
    probe->inputs = monitor->state->inputs;
}

static void fail(struct monitor *monitor)
{
    uint16_t pc = monitor->system->cpu->pc;
    monitor_fail(
        monitor,
        (struct finding){.rule = RULE_HANG,
                         .effect = "the machine stays here until it is reset",
                         .mend = "give the loop a way out, and change what it tests",
                         .has_address = monitor_is_program(monitor, pc) && !monitor->acting_for,
                         .address = pc},
        "this loop never ends: each pass leaves the registers and memory as they were");
}

void hang_visit(struct monitor *monitor)
{
    const struct z80 *cpu = monitor->system->cpu;
    struct hang_probe *probe = &monitor->state->probe;
    if (probe->marks != marks_at_pc(cpu))
        return;
    if (probe->visits++ == 0) {
        remember(monitor, probe);
        return;
    }
    bool is_last = monitor_now(monitor) - probe->time >= STEADY_FOR;
    bool is_steady = probe->inputs == monitor->state->inputs &&
                     registers_are_same(cpu, &probe->registers) &&
                     ((probe->visits > 2 && !is_last) || memory_is_same(cpu, probe->memory));
    if (!is_steady || is_last)
        drop_probe(probe);
    if (is_steady && is_last)
        fail(monitor);
}

void hang_halted(struct monitor *monitor)
{
    monitor_fail(monitor,
                 (struct finding){.rule = RULE_HANG,
                                  .effect = "the machine stays here until it is reset",
                                  .mend = "wait in another way, or turn interrupts on first"},
                 "HALT waits for an interrupt, but interrupts are off");
}

void hang_timed_out(struct monitor *monitor)
{
    uint16_t newest = monitor->state->newest;
    if (monitor->frames.count > monitor->state->newest_depth)
        monitor->frames.count = monitor->state->newest_depth;
    uint64_t tenths = (monitor_now(monitor) - monitor->state->began + 50000) / 100000;
    monitor_report(
        monitor, (struct finding){.rule = RULE_HANG, .severity = SEVERITY_NOTE, FINDING_AT(newest)},
        "the program was still running after %u.%u seconds and had come no further "
        "than this, so checking stopped",
        (unsigned)(tenths / 10), (unsigned)(tenths % 10));
}
