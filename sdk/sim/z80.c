/* Running the Z80: interrupts, HALT, traps and watchers. z80/core.h explains the division. */
#include "sdk/sim/z80.h"

#include "sdk/sim/z80/core.h"

enum { NMI_ADDRESS = 0x66, MODE_1_ADDRESS = 0x38, HALT_CYCLE = 4 };

void z80_init(struct z80 *cpu, enum z80_timing timing)
{
    *cpu = (struct z80){.af = 0xFFFF, .sp = 0xFFFF, .times = z80_times_of(timing)};
}

static void count_steppers(struct z80 *cpu)
{
    cpu->steppers = 0;
    for (const struct z80_watcher *watcher = cpu->watchers; watcher; watcher = watcher->next)
        cpu->steppers += watcher->stepping;
    cpu->horizon = 0;
}

void z80_watch(struct z80 *cpu, struct z80_watcher *watcher)
{
    struct z80_watcher **link = &cpu->watchers;
    while (*link)
        link = &(*link)->next;
    watcher->next = NULL;
    *link = watcher;
    count_steppers(cpu);
}

void z80_unwatch(struct z80 *cpu, struct z80_watcher *watcher)
{
    for (struct z80_watcher **link = &cpu->watchers; *link; link = &(*link)->next) {
        if (*link == watcher) {
            *link = watcher->next;
            count_steppers(cpu);
            return;
        }
    }
}

void z80_set_stepping(struct z80 *cpu, struct z80_watcher *watcher, bool stepping)
{
    watcher->stepping = stepping;
    count_steppers(cpu);
}

void z80_stop(struct z80 *cpu)
{
    cpu->stopped = true;
    cpu->horizon = 0;
}

void z80_shorten_run(struct z80 *cpu, uint64_t until)
{
    if (until < cpu->until)
        cpu->until = until;
    if (until < cpu->horizon)
        cpu->horizon = until;
}

static void begin_interrupt(struct z80 *cpu, unsigned time)
{
    /* On an NMOS Z80, LD A,I copies IFF2 too late. */
    if (cpu->after_ld_ir && !cpu->iff2)
        cpu->f &= (uint8_t)~Z80_PF;
    cpu->iff1 = cpu->halted = cpu->after_ld_ir = cpu->announced = false;
    cpu->q = 0;
    cpu->time += time;
    refresh(cpu, 1);
    push(cpu, cpu->pc);
}

static void enter_handler(struct z80 *cpu, uint16_t handler)
{
    cpu->pc = cpu->memptr = handler;
    z80_tell_call(cpu, Z80_BY_INTERRUPT);
}

void z80_nmi(struct z80 *cpu)
{
    begin_interrupt(cpu, cpu->times->nmi);
    enter_handler(cpu, NMI_ADDRESS);
}

/* In mode 0 the byte on the bus is taken to be an RST. */
static void accept_interrupt(struct z80 *cpu)
{
    uint8_t byte = cpu->bus.acknowledge ? cpu->bus.acknowledge(cpu->bus.machine) : 0xFF;
    cpu->iff2 = false;
    if (cpu->im == 2) {
        begin_interrupt(cpu, cpu->times->vectored_interrupt);
        enter_handler(cpu, load_word(cpu, (uint16_t)(cpu->i << 8 | byte)));
    } else {
        begin_interrupt(cpu, cpu->times->restart_interrupt);
        enter_handler(cpu, cpu->im == 1 ? MODE_1_ADDRESS : byte & 0x38);
    }
}

static void stay_halted(struct z80 *cpu)
{
    uint64_t cycles = (cpu->until - cpu->time - 1) / HALT_CYCLE + 1;
    cpu->time += cycles * HALT_CYCLE;
    refresh(cpu, cycles);
}

/* Tells the watchers of the instruction at `pc`, once. False if it is not to run now. */
static bool announce(struct z80 *cpu, unsigned marks)
{
    uint16_t pc = cpu->pc;
    bool for_all = (marks & (Z80_EXECUTED | Z80_WATCH_RUN)) != Z80_EXECUTED;
    if ((!for_all && cpu->steppers == 0) || (cpu->announced && cpu->announced_pc == pc))
        return true;
    for (struct z80_watcher *watcher = cpu->watchers; watcher; watcher = watcher->next)
        if (watcher->execute && (for_all || watcher->stepping))
            watcher->execute(watcher, cpu);
    cpu->announced = true;
    cpu->announced_pc = pc;
    return !cpu->stopped && cpu->pc == pc;
}

static bool run_trap(struct z80 *cpu)
{
    uint64_t before = cpu->time;
    if (!cpu->bus.trap(cpu->bus.machine))
        return false;
    if (cpu->stopped && cpu->pc == cpu->instruction)
        return true;
    cpu->announced = false;
    /* Time must pass, or traps that lead to each other would never let the run end. */
    if (cpu->time == before && !cpu->stopped)
        cpu->time += HALT_CYCLE;
    return true;
}

static void run_instructions(struct z80 *cpu)
{
    if (!announce(cpu, z80_marks(cpu, cpu->pc)))
        return;
    uint8_t *marks = &cpu->read[cpu->pc / Z80_PAGE_SIZE].marks[cpu->pc % Z80_PAGE_SIZE];
    *marks |= Z80_EXECUTED;
    cpu->instruction = cpu->pc;
    cpu->after_ei = cpu->after_ld_ir = false;
    if (*marks & Z80_TRAP && cpu->bus.trap && run_trap(cpu))
        return;
    cpu->announced = false;
    bool just_one = cpu->steppers > 0 || cpu->stopped || (cpu->irq && cpu->iff1);
    cpu->horizon = just_one ? 0 : cpu->until;
    z80_execute(cpu);
}

bool z80_run(struct z80 *cpu, uint64_t until)
{
    cpu->until = until;
    cpu->stopped = false;
    while (cpu->time < cpu->until && !cpu->stopped) {
        if (cpu->irq && cpu->iff1 && !cpu->after_ei)
            accept_interrupt(cpu);
        else if (cpu->halted)
            stay_halted(cpu);
        else
            run_instructions(cpu);
    }
    return !cpu->stopped;
}

bool z80_step(struct z80 *cpu)
{
    return z80_run(cpu, cpu->time + 1);
}
