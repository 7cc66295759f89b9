#include "sdk/check/fixed_area_rules.h"

#include "sdk/image/trace.h"

#define RESTORE "restore it; a project of 'xrom new' gets all of these routines built in"

enum { TRAMPOLINE_CALLEE = 14 };

struct survey {
    struct findings *findings;
    struct arena *arena;
    const struct xrom *rom;
    const struct trace *trace;
};

/* How many parts of the same kind there are, and how many of those the image has. */
static size_t count_kin(const struct xrom *rom, const struct xrom_part *part, size_t *there)
{
    size_t all = 0;
    *there = 0;
    for (size_t i = 0; i < XROM_PARTS; i++) {
        const struct xrom_part *other = &rom->parts[i];
        all += other->kind == part->kind;
        *there += other->kind == part->kind && other->state != XROM_ABSENT;
    }
    return all;
}

static bool is_reached(const struct survey *survey, uint16_t address)
{
    return trace_marks(survey->trace, address) & TRACE_TARGET;
}

/* A ROM may keep code of its own where a part would be, and call it there. So a call is taken to
 * mean the part only if it leads to fill, or the ROM has most of the part's kin. */
static bool check_absent_part(const struct survey *survey, const struct xrom_part *part)
{
    size_t there = 0;
    size_t kin = count_kin(survey->rom, part, &there);
    bool is_fill = xrom_is_fill(survey->rom, part->address, part->size < 4 ? part->size : 4);
    struct finding finding = {RULE_API_AREA, FINDING_AT(part->address), .mend = RESTORE,
                              .effect = "a call to it does not reach the OS, and mostly crashes"};
    uint16_t origin = survey->trace->origins[part->address - XROM_BASE];
    if (origin && (is_fill || there * 2 >= kin)) {
        findings_add(survey->findings, finding, "%s is missing from &%04X, but &%04X goes there",
                     part->name, part->address, origin);
        return true;
    }
    if (kin == 1 || there + 1 < kin || xrom_part_is_text(part) ||
        xrom_is_fill(survey->rom, part->address, part->size))
        return false;
    findings_add(survey->findings, finding, "%s at &%04X has been overwritten", part->name,
                 part->address);
    return true;
}

static void check_damage(const struct survey *survey, const struct xrom_part *part)
{
    struct finding finding = {RULE_API_AREA, FINDING_AT(part->fault), .mend = RESTORE,
                              .effect = "code that goes through it crashes"};
    if (part->state == XROM_PRESENT) {
        finding.severity = SEVERITY_WARNING;
        finding.effect =
            "ROM A's copy of that byte runs instead; but the image may have more damage";
    }
    findings_add(survey->findings, finding, "%s is damaged: the byte at &%04X is &%02X, not &%02X",
                 part->name, part->fault, xrom_byte(survey->rom, part->fault), part->wanted);
}

/* Which entry of the page a trampoline's middle calls is up to ROM A, and authors differ in what
 * they write there. */
static bool only_calls_another_entry(const struct xrom *rom, const struct xrom_part *part)
{
    if (part->kind != XROM_PART_TRAMPOLINE || part->state != XROM_PRESENT ||
        part->fault != part->address + TRAMPOLINE_CALLEE)
        return false;
    uint16_t callee = read_word(rom->bytes + (part->fault - XROM_BASE));
    const struct xrom_part *entry = xrom_part_at(rom, callee);
    return entry && entry->address == callee && callee >= XROM_CROSS_CALLS;
}

static void check_parts(const struct survey *survey)
{
    bool unused[XROM_PARTS] = {false};
    for (size_t i = 0; i < XROM_PARTS; i++) {
        const struct xrom_part *part = &survey->rom->parts[i];
        if (part->state == XROM_ABSENT)
            unused[i] = !check_absent_part(survey, part);
        else if (part->fault && !only_calls_another_entry(survey->rom, part))
            check_damage(survey, part);
    }
    const char *list = xrom_parts_text(survey->arena, survey->rom, unused);
    if (*list)
        findings_add(survey->findings,
                     (struct finding){.rule = RULE_API_AREA, .severity = SEVERITY_NOTE},
                     "the ROM lacks, and does not seem to call: %s", list);
}

static void check_agreement(const struct survey *survey, unsigned whose)
{
    const struct xrom *rom = survey->rom;
    int agreed = xrom_number_of(rom, whose);
    for (size_t i = 0; i < rom->numbers.count; i++) {
        const struct xrom_number *number = &rom->numbers.items[i];
        if (number->rom != whose || number->value == agreed)
            continue;
        struct finding finding = {RULE_API_AREA, FINDING_AT(number->address),
                                  .effect = "one of them selects the wrong ROM, and crashes",
                                  .mend = whose == XROM_OWN
                                              ? "set them all with 'xrom renumber --slot'"
                                              : "set them all with 'xrom renumber --os-slots'"};
        if (number->address == XROM_TAIL_NUMBER) {
            finding.severity = SEVERITY_NOTE;
            finding.effect = "nothing, unless something calls that stub";
        }
        findings_add(survey->findings, finding,
                     "the number bytes disagree: %s is %u at &%04X in %s, and %d elsewhere",
                     xrom_number_name(whose), number->value, number->address, number->within,
                     agreed);
    }
}

/* Whether code reaches a routine that would select the OS ROM by the image's own number for it. */
static bool number_is_used(const struct survey *survey, unsigned whose)
{
    for (size_t i = 0; i < survey->rom->numbers.count; i++) {
        const struct xrom_number *number = &survey->rom->numbers.items[i];
        const struct xrom_part *part = xrom_part_at(survey->rom, number->address);
        if (number->rom != whose || !part)
            continue;
        /* A cross call has two halves, and each can be entered. */
        uint16_t entry = part->kind == XROM_PART_CROSS_CALL ? number->address - 2 : part->address;
        if (is_reached(survey, entry))
            return true;
    }
    return false;
}

static void check_os_numbers(const struct survey *survey, const uint8_t *os_slots)
{
    const struct xrom *rom = survey->rom;
    int actual[XROM_OS_ROMS];
    bool differs = false;
    bool matters = false;
    for (unsigned i = 0; i < XROM_OS_ROMS; i++) {
        actual[i] = os_slots[i];
        if (rom->os_slots[i] == XROM_NO_NUMBER || rom->os_slots[i] == actual[i])
            continue;
        differs = true;
        /* All calls go by way of ROM A, those that were not found too. */
        matters |= i == 0 || number_is_used(survey, i);
    }
    if (!differs)
        return;
    const char *wanted = xrom_os_slots_text(survey->arena, actual);
    findings_add(
        survey->findings,
        (struct finding){
            RULE_SLOT_MISMATCH, matters ? SEVERITY_ERROR : SEVERITY_NOTE,
            .effect = matters ? "its calls to the OS select another ROM, and crash"
                              : "nothing, as no code was found that uses the numbers that differ",
            .mend = arena_format(
                survey->arena,
                "set \"os_slots\" in xrom.json, or use 'xrom renumber --os-slots %s'", wanted)},
        "the ROM is made for an OS at %s, but the OS is at %s",
        xrom_os_slots_text(survey->arena, rom->os_slots), wanted);
}

static void check_own_number(const struct survey *survey, int slot)
{
    if (slot == XROM_NO_NUMBER || survey->rom->slot == XROM_NO_NUMBER || slot == survey->rom->slot)
        return;
    findings_add(
        survey->findings,
        (struct finding){
            RULE_SLOT_MISMATCH, .effect = "each OS call returns to another ROM, and crashes",
            .mend =
                arena_format(survey->arena,
                             "set \"slot\" in xrom.json, or use 'xrom renumber --slot %d'", slot)},
        "the ROM is made for number %d, not %d", survey->rom->slot, slot);
}

static bool check_clashes(const struct survey *survey, const struct byte_subject *subject)
{
    uint8_t usual_slot = 0;
    uint8_t expected[XROM_OS_ROMS];
    xrom_default_slots(survey->rom, &usual_slot, expected);
    int numbers[XROM_OWN + 1];
    for (unsigned i = 0; i < XROM_OS_ROMS; i++)
        numbers[i] = subject->os_slots ? subject->os_slots[i] : expected[i];
    numbers[XROM_OWN] = subject->slot == XROM_NO_NUMBER ? survey->rom->slot : subject->slot;
    const char *clash = xrom_numbers_clash(survey->arena, numbers);
    if (clash)
        findings_add(survey->findings,
                     (struct finding){RULE_SLOT_MISMATCH,
                                      .effect = "only one ROM can answer to a number",
                                      .mend = "choose another, in xrom.json or with 'xrom "
                                              "renumber'; or say with --os-slots where the OS is"},
                     "%s", clash);
    return !clash;
}

bool fixed_area_rules_check(struct findings *findings, const struct byte_subject *subject)
{
    struct arena *arena = &findings->cx->arena;
    struct survey survey = {findings, arena, subject->rom, trace_xrom(arena, subject->rom)};
    check_parts(&survey);
    for (unsigned whose = 0; whose <= XROM_OWN; whose++)
        check_agreement(&survey, whose);

    size_t errors = findings->errors;
    check_own_number(&survey, subject->slot);
    if (subject->os_slots)
        check_os_numbers(&survey, subject->os_slots);
    return check_clashes(&survey, subject) && findings->errors == errors;
}
