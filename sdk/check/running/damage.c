/* Ends a run where it meets damage of the kind that the rules for the bytes report. The crash that
 * would follow tells the user nothing more, and would be blamed on a line that is right. */
#include "sdk/check/running/watch.h"
#include "sdk/image/kbaa.h"

static bool is_error(const struct finding *finding, enum rule rule)
{
    return finding->rule == rule && finding->severity == SEVERITY_ERROR;
}

void damage_index(struct watch *watch)
{
    const struct findings *findings = watch->monitor->findings;
    const struct xrom *rom = watch->subject.rom;
    for (size_t i = 0; i < findings->all.count; i++) {
        const struct finding *finding = &findings->all.items[i];
        const struct xrom_part *part = xrom_part_at(rom, (uint16_t)finding->address);
        if (is_error(finding, RULE_API_AREA) && part)
            VEC_PUSH(watch->arena, &watch->damaged, part->address);
        if (is_error(finding, RULE_KBAA_MISSING_APP))
            watch->missing_apps = kbaa_missing(rom, kbaa_starts(kbaa_of(rom)));
    }
}

static bool starts_app_without_entry(const struct watch *watch)
{
    const struct xrom *rom = watch->subject.rom;
    unsigned offset = (uint16_t)(watch->cpu->pc - XROM_APP_JUMPS);
    unsigned index = offset / XROM_JUMP_SIZE;
    if (watch->cpu->iy != OS_AUTOSTART_MARK || watch->monitor->app ||
        offset % XROM_JUMP_SIZE != 0 || index >= XROM_MOST_AUTOSTART ||
        monitor_decode(watch->monitor, watch->cpu->instruction).flow == ISA_FLOW_NEXT)
        return false;
    if (index >= rom->apps.count)
        return watch->missing_apps >> index & 1;
    return !watch_can_start(&rom->apps.items[index]) &&
           findings_has(watch->monitor->findings, RULE_JUMP_TABLE);
}

/* The rules for the bytes do not see a call through a table, or from unpacked code. */
static void judge_absent_part(struct watch *watch)
{
    const struct xrom *rom = watch->subject.rom;
    const struct xrom_part *part = xrom_part_at(rom, watch->cpu->pc);
    if (!part || part->address != watch->cpu->pc || part->state != XROM_ABSENT ||
        !xrom_is_fill(rom, part->address, part->size))
        return;
    enum isa_flow flow = monitor_decode(watch->monitor, watch->cpu->instruction).flow;
    if (flow != ISA_FLOW_NEXT && flow != ISA_FLOW_RETURN)
        monitor_fail(
            watch->monitor,
            (struct finding){
                .rule = RULE_API_AREA,
                .effect = "the call does not reach the OS, and mostly crashes",
                .mend = "restore it; a project of 'xrom new' gets all of these routines built in"},
            "this goes to %s, which is missing from &%04X", part->name, part->address);
}

void damage_arriving(struct watch *watch)
{
    if (watch->cpu->pc < XROM_BASE || !watch_sees_xrom(watch))
        return;
    bool is_damaged = starts_app_without_entry(watch);
    for (size_t i = 0; i < watch->damaged.count; i++)
        is_damaged |= watch->damaged.items[i] == watch->cpu->pc;
    if (is_damaged)
        monitor_give_up(watch->monitor);
    else if (watch->cpu->pc >= XROM_TRAMPOLINES)
        judge_absent_part(watch);
}

bool damage_stop_for_numbers(struct watch *watch)
{
    const struct findings *findings = watch->monitor->findings;
    for (size_t i = 0; i < findings->all.count; i++) {
        if (is_error(&findings->all.items[i], RULE_SLOT_MISMATCH)) {
            monitor_give_up(watch->monitor);
            return true;
        }
    }
    return false;
}
