/* Leaving the program by the wrong door: the rules menu-return, autostart-loop,
 * autostart-no-return and interrupt-vector, and runaway for the places that a CPC has. */
#include "sdk/check/running/watch.h"

enum { FIRMWARE_JUMPS = 0xBB00, FIRMWARE_JUMPS_END = 0xBDF7, HANDLER_SAMPLE = 16 };

static void arrive_in_os_ram(struct watch *watch)
{
    uint16_t pc = watch->cpu->pc;
    if (pc >= FIRMWARE_JUMPS && pc < FIRMWARE_JUMPS_END)
        monitor_fail(watch->monitor,
                     (struct finding){.rule = RULE_RUNAWAY,
                                      .effect = "FutureOS's tables run as code, and the machine "
                                                "crashes",
                                      .mend = "use FutureOS's own routines; `xrom labels` lists "
                                              "them"},
                     "execution goes to &%04X, where the Amstrad firmware has its jumps, but "
                     "FutureOS has none",
                     pc);
    else
        monitor_fail(watch->monitor,
                     (struct finding){.rule = RULE_RUNAWAY,
                                      .effect = "FutureOS's data runs as code, and the machine "
                                                "crashes",
                                      .mend = "check the address"},
                     "execution goes to &%04X, into the OS's RAM", pc);
}

static void leave_model(struct watch *watch, const char *what)
{
    if (monitor_fail_on_suspicion(watch->monitor))
        return;
    monitor_report(watch->monitor, (struct finding){.rule = RULE_NOT_MODELLED},
                   "%s, so checking stopped here", what);
    monitor_give_up(watch->monitor);
}

static void arrive_in_lower_rom(struct watch *watch)
{
    const struct z80 *cpu = watch->cpu;
    enum isa_flow flow = monitor_decode(watch->monitor, cpu->instruction).flow;
    bool hides_code =
        cpu->write[cpu->pc / Z80_PAGE_SIZE].marks[cpu->pc % Z80_PAGE_SIZE] & Z80_WRITTEN;
    if (cpu->pc == 0 && (flow == ISA_FLOW_JUMP || flow == ISA_FLOW_CALL) && !hides_code) {
        leave_model(watch, "this restarts the Amstrad firmware, which is not simulated");
        return;
    }
    monitor_fail(watch->monitor,
                 (struct finding){.rule = RULE_RUNAWAY,
                                  .effect = "the Amstrad firmware's bytes run, and the machine "
                                            "crashes",
                                  .mend = hides_code ? "page the lower ROM out first, with &86 to "
                                                       "the gate array, or put the code at &4000 "
                                                       "or above"
                                                     : "check the address"},
                 "execution goes to &%04X, %s", cpu->pc,
                 hides_code ? "where the lower ROM hides the RAM" : "into the lower ROM");
}

/* What is known to be data even without the source. */
static void arrive_in_xrom(struct watch *watch)
{
    const struct xrom *rom = watch->subject.rom;
    uint16_t pc = watch->cpu->pc;
    if (pc < XROM_INIT_JUMP)
        monitor_fail_arrival(watch->monitor, "the ROM's header");
    else if (rom->names_state == XROM_NAMES_GOOD && pc >= rom->names && pc + 1U < rom->names_end)
        monitor_fail_arrival(watch->monitor, "the name table");
    else if (bit_is_set(watch->printed, pc))
        monitor_fail_arrival(watch->monitor, "a text");
}

void straying_arriving(struct watch *watch)
{
    const struct z80 *cpu = watch->cpu;
    const struct cpc *cpc = watch->subject.os->cpc;
    if (z80_marks(cpu, cpu->pc) & Z80_EXECUTED ||
        !monitor_is_program(watch->monitor, cpu->instruction))
        return;
    if (cpu->pc < CPC_ROM_SIZE && cpc->lower_rom_on)
        arrive_in_lower_rom(watch);
    else if (cpu->pc >= OS_RAM && cpu->pc < XROM_BASE && cpu->pc != watch->entry_word &&
             !os_ram_is_programs(watch, cpu->pc))
        arrive_in_os_ram(watch);
    else if (cpu->pc >= XROM_BASE && cpc->upper_rom_on && !cpc->roms[cpc->upper_rom].bytes)
        leave_model(watch,
                    arena_format(watch->arena, "this runs code in ROM %u, which is not fitted",
                                 cpc->upper_rom));
    else if (cpu->pc >= XROM_BASE && watch_sees_xrom(watch))
        arrive_in_xrom(watch);
}

static bool is_one_byte_repeated(const struct z80 *cpu, uint16_t address)
{
    for (unsigned i = 1; i < HANDLER_SAMPLE; i++)
        if (z80_peek(cpu, (uint16_t)(address + i)) != z80_peek(cpu, address))
            return false;
    return true;
}

void straying_interrupted(struct watch *watch)
{
    struct monitor *monitor = watch->monitor;
    const struct z80 *cpu = watch->cpu;
    const struct program_span *at = monitor_span(monitor, cpu->pc);
    bool in_xrom = cpu->pc >= XROM_BASE && watch_sees_xrom(watch);
    bool in_lower_rom = cpu->pc < CPC_ROM_SIZE && watch->subject.os->cpc->lower_rom_on;
    if (z80_marks(cpu, cpu->pc) & Z80_EXECUTED ||
        (cpu->pc >= XROM_BASE && watch_os_rom(watch) >= 0) ||
        (at && at->span.kind == SPAN_CODE && at->span.offset == cpu->pc))
        return;

    struct monitor_draft draft;
    monitor_draft(monitor, &draft,
                  (struct finding){.rule = RULE_INTERRUPT_VECTOR,
                                   .effect = "whatever lies there runs as code, and the machine "
                                             "crashes",
                                   .mend = "keep interrupts off, or have a handler there, as "
                                           "\"interrupt\": true in xrom.json does",
                                   .has_address = watch->last_ei != 0,
                                   .address = watch->last_ei},
                  "interrupts are turned on, and one goes to &%04X, where %s has no handler",
                  cpu->pc,
                  in_xrom        ? "the XROM"
                  : in_lower_rom ? "the lower ROM"
                                 : "RAM");
    bool is_absent = in_lower_rom || is_one_byte_repeated(cpu, cpu->pc) ||
                     monitor_is_text(monitor, cpu->pc, HANDLER_SAMPLE) ||
                     (in_xrom && monitor->findings->program && (!at || at->span.offset != cpu->pc));
    if (is_absent)
        monitor_fail_draft(monitor, &draft);
    else
        monitor_suspect(monitor, &draft);
}

void straying_returned(struct watch *watch)
{
    if (watch->monitor->starts == FINDING_MENU)
        monitor_fail(
            watch->monitor,
            (struct finding){
                .rule = RULE_MENU_RETURN,
                .effect = "the machine crashes",
                .mend =
                    "unless IY is &9999, end with `OSJUMP TUR_E`, or `ld hl,TUR_E` and `jp ROM_D`"},
            "the app ends with RET, but the menu leaves no address to return to");
}

void straying_ended(struct watch *watch)
{
    const struct futureos_state *state = &watch->subject.os->state;
    const char *who = watch->monitor->app ? "the autostarted app" : "INITXROM";
    if (watch->monitor->starts != FINDING_AUTOSTART || state->exit == FUTUREOS_EXIT_RET)
        return;
    struct finding finding = {.mend = watch->monitor->app ? "end with RET when IY is &9999"
                                                          : "end INITXROM with RET"};
    if (watch->monitor->app && watch->cpu->iy != OS_AUTOSTART_MARK)
        finding.mend = "end with RET if IY was &9999 at the start; IY has been changed since, so "
                       "keep it or test it first";
    if (state->exit == FUTUREOS_EXIT_TUR_D) {
        finding.rule = RULE_AUTOSTART_LOOP;
        finding.effect = "TUR_D starts every XROM again, so the desktop is never reached";
        monitor_fail(watch->monitor, finding, "%s goes to TUR_D", who);
    } else {
        finding.rule = RULE_AUTOSTART_NO_RETURN;
        finding.effect = "later apps, and XROMs with higher numbers, never start";
        monitor_report(watch->monitor, finding, "%s goes to %s and does not return", who,
                       state->exit_name);
    }
}
