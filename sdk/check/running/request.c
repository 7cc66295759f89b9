/* The rules wrong-rom, xrom-pointer and page-cross, as far as they look at a call's arguments. */
#include <string.h>

#include "sdk/check/running/watch.h"

enum { LONGEST_BLANK = 160 };

/* A register that an OS function takes as the address of a buffer. */
static const struct pointer_use {
    const char *prefix;
    uint32_t pair;
    int size; /* below 0 if it is gone through downwards; 0 if it has no fixed size */
    bool written;
    bool wraps; /* only the low byte of the pointer is counted on */
} pointer_uses[] = {
    {"TERM_", REG_HL, 0, false, false},         {"STR_", REG_HL, 0, false, false},
    {"ICON", REG_HL, 0, false, false},          {"LADE_N", REG_DE, 12, false, false},
    {"RTLW", REG_HL, 8, false, false},          {"UTLW", REG_HL, 8, false, false},
    {"ZEEZ", REG_HL, 6, true, false},           {"ZEED", REG_HL, 6, true, false},
    {"Z_D2Z", REG_HL, -3, false, true},         {"Z_D2Z", REG_DE, 6, true, true},
    {"Z_Z2D", REG_DE, 6, false, true},          {"Z_Z2D", REG_HL, -3, true, true},
    {"Z_D2J", REG_HL, 3, false, true},          {"Z_D2J", REG_DE, 6, true, true},
    {"Z_J2D", REG_DE, 6, false, true},          {"Z_J2D", REG_HL, 3, true, true},
    {"OS_KEY_MATRIX", REG_HL, 10, true, false},
};

bool request_is(const struct label *label, const char *prefix)
{
    return label && strncmp(label->name, prefix, strlen(prefix)) == 0;
}

int request_home(const struct label *label)
{
    if (label->kind != LABEL_FUNCTION && label->kind != LABEL_EXIT)
        return NO_OS_ROM;
    if (label->home[0] >= 'A' && label->home[0] <= 'D' && !label->home[1])
        return label->home[0] - 'A';
    return strcmp(label->home, "XROM") == 0 ? XROM_OWN : NO_OS_ROM;
}

const struct label *request_routine_in(const struct watch *watch, int rom, uint16_t address)
{
    for (size_t i = 0; i < watch->routines.count; i++) {
        const struct label *label = watch->routines.items[i];
        if (request_home(label) == rom ? label->address == address
                                       : address && label_address_in(label, rom) == address)
            return label;
    }
    return NULL;
}

const struct label *request_os_routine(const struct watch *watch, uint16_t address)
{
    for (size_t i = 0; i < watch->routines.count; i++) {
        const struct label *label = watch->routines.items[i];
        if (label->address == address && request_home(label) != XROM_OWN)
            return label;
    }
    return NULL;
}

const struct label *request_named(const struct watch *watch, const struct program_span *at,
                                  uint16_t address)
{
    const char *name = at ? at->span.predefined : NULL;
    const struct label *label =
        name ? labels_find(watch->subject.labels, name, strlen(name)) : NULL;
    return label && label->address == address && request_home(label) != NO_OS_ROM ? label : NULL;
}

const struct label *request_called_directly(const struct watch *watch,
                                            const struct program_span *at, uint16_t address)
{
    const struct xrom *rom = watch->subject.rom;
    const struct label *named = request_named(watch, at, address);
    if (named)
        return request_home(named) == XROM_OWN ? NULL : named;
    bool is_fixed = address < XROM_APP_JUMPS + XROM_JUMP_SIZE * rom->apps.count
                        ? (address - XROM_APP_JUMPS) % XROM_JUMP_SIZE == 0
                        : request_routine_in(watch, XROM_OWN, address) != NULL;
    if (!at || at->library || at->span.names_label || is_fixed)
        return NULL;
    return request_os_routine(watch, address);
}

void request_note_target(const struct watch *watch, struct request_target *target,
                         const struct program_span *at, const struct isa_instruction *instruction)
{
    enum isa_operand to = instruction->operands[0];
    uint16_t address = (uint16_t)instruction->values[1];
    if (!at || instruction->mnemonic != ISA_LD || (to != ISA_IX && to != ISA_HL) ||
        instruction->operands[1] != ISA_VALUE)
        return;
    const struct label *named = request_named(watch, at, address);
    const struct program_span *own =
        at->span.names_label ? program_span_at(watch->monitor->findings->program, 0, address)
                             : NULL;
    if (named || (own && address >= XROM_BASE && own->span.kind == SPAN_CODE && !at->library))
        *target = (struct request_target){named, address};
}

int request_gate_rom(const struct xrom_part *gate)
{
    return gate->name[strlen(gate->name) - 1] - 'A';
}

static struct finding at_site(const struct request *request, struct finding finding)
{
    finding.has_address = true;
    finding.address = request->site;
    finding.overlay = request->overlay;
    return finding;
}

static void deliver(struct watch *watch, const struct request *request, bool fatal,
                    struct monitor_draft *draft)
{
    if (request->caller) {
        draft->chain[0] = request->caller;
        draft->finding.chain_length = 1;
    }
    if (!request->running)
        draft->finding.app =
            watch_owner(watch, request->overlay, request->caller ? request->caller : request->site);
    if (fatal && request->running)
        monitor_fail_draft(watch->monitor, draft);
    else
        monitor_report_draft(watch->monitor, draft);
}

void request_report(struct watch *watch, const struct request *request, bool fatal,
                    struct finding finding, const char *format, ...)
{
    struct monitor_draft draft;
    va_list args;
    va_start(args, format);
    monitor_vdraft(watch->monitor, &draft, at_site(request, finding), format, args);
    va_end(args);
    deliver(watch, request, fatal, &draft);
}

static const char *right_way(struct watch *watch, const struct label *label)
{
    const char *name = label->name;
    if (request_home(label) == XROM_OWN)
        return arena_format(watch->arena, "call %s directly, with the XROM paged in", name);
    if (label->kind == LABEL_EXIT)
        return arena_format(watch->arena, "write `OSJUMP %s`, or `ld hl,%s` and `jp ROM_%s`", name,
                            name, label->home);
    return arena_format(watch->arena, "write `OSCALL %s`, or `ld ix,%s` and `call ROM_X2%s`", name,
                        name, label->home);
}

void request_draft_direct(struct watch *watch, const struct request *request,
                          struct monitor_draft *draft)
{
    const struct label *label = request->label;
    struct finding finding = {
        .rule = RULE_WRONG_ROM,
        .effect = "the XROM's own bytes at that address run in its place, and the machine crashes",
        .mend = right_way(watch, label)};
    monitor_draft(watch->monitor, draft, at_site(request, finding),
                  "%s is in ROM %s, but is reached directly while the XROM is paged in",
                  label->name, label->home);
}

void request_fail_direct(struct watch *watch, const struct request *request)
{
    struct monitor_draft draft;
    request_draft_direct(watch, request, &draft);
    deliver(watch, request, true, &draft);
}

static void fail_own_routine(struct watch *watch, const struct request *request,
                             const struct xrom_part *gate, uint16_t address)
{
    request_report(watch, request, true,
                   (struct finding){.rule = RULE_XROM_POINTER,
                                    .effect = "whatever the OS's ROM holds at that address runs",
                                    .mend = "call the routine directly, or copy it to RAM first"},
                   "%s is told to run &%04X, in the XROM, which is paged out during the call",
                   gate->name, address);
}

bool request_route(struct watch *watch, struct request *request, struct request_target target,
                   const struct xrom_part *gate, int rom, uint16_t address)
{
    const struct label *named = target.address == address ? target.label : NULL;
    request->label = request_routine_in(watch, rom, address);
    if (gate && address >= XROM_BASE && target.address == address && !named) {
        fail_own_routine(watch, request, gate, address);
        return false;
    }
    const struct label *meant = named ? named : request->label;
    if (!meant)
        meant = request_os_routine(watch, address);
    if (!meant)
        meant = request_routine_in(watch, XROM_OWN, address);
    if (!meant || request_home(meant) == rom ||
        (address && label_address_in(meant, rom) == address))
        return true;
    struct finding finding = {.rule = RULE_WRONG_ROM,
                              .effect = "whatever that ROM holds at the address runs in its place",
                              .mend = right_way(watch, meant)};
    const char *home = request_home(meant) == XROM_OWN ? "the X" : "";
    const char *letter = request_home(meant) == XROM_OWN ? "" : meant->home;
    if (gate)
        request_report(watch, request, true, finding, "%s is in %sROM%s%s, but %s goes to ROM %c",
                       meant->name, home, *letter ? " " : "", letter, gate->name, 'A' + rom);
    else
        request_report(watch, request, true, finding,
                       "%s is in %sROM%s%s, but is reached while ROM %c is paged in", meant->name,
                       home, *letter ? " " : "", letter, 'A' + rom);
    return false;
}

/* An address at which the XROM has nothing may be meant for the OS's ROM or the screen. */
bool request_points_into_xrom(const struct watch *watch, const struct request *request,
                              uint16_t pointer)
{
    const struct program *program = watch->monitor->findings->program;
    if (!request->from_xrom || pointer < XROM_BASE)
        return false;
    if (program)
        return program_span_at(program, 0, pointer) != NULL;
    /* Fill reaches further than a blank icon or buffer does. */
    uint8_t byte = xrom_byte(watch->subject.rom, pointer);
    for (unsigned at = pointer - 8U; at < pointer + LONGEST_BLANK + 0U; at++)
        if (at >= XROM_BASE && at <= 0xFFFF && xrom_byte(watch->subject.rom, (uint16_t)at) != byte)
            return true;
    return false;
}

static void judge_page(struct watch *watch, const struct request *request,
                       const struct pointer_use *use, uint16_t pointer)
{
    int last = (pointer & 0xFF) + use->size + (use->size < 0 ? 1 : -1);
    if (last >= 0 && last <= 0xFF)
        return;
    request_report(
        watch, request, false,
        (struct finding){.rule = RULE_PAGE_CROSS,
                         .effect = "the pointer wraps within its page, so other bytes "
                                   "are used in place of the buffer's",
                         .mend = "keep the buffer within a page, as `VAR 6, INPAGE` does"},
        "the %d bytes that %s %s %s &%04X cross a 256-byte page",
        use->size < 0 ? -use->size : use->size, request->label->name,
        use->written ? "writes" : "reads", use->size < 0 ? "down from" : "at", pointer);
}

/* False if the OS cannot see the buffer. */
static bool judge_pointer(struct watch *watch, const struct request *request,
                          const struct pointer_use *use)
{
    const char *name = request->label->name;
    uint16_t pointer = use->pair == REG_HL ? request->hl : request->de;
    if (request_points_into_xrom(watch, request, pointer)) {
        bool is_text = request_is(request->label, "TERM_") || request_is(request->label, "STR_");
        struct finding finding = {
            .rule = RULE_XROM_POINTER,
            .effect = use->written ? "the result lands on the screen"
                                   : "it reads the OS's own ROM at that address",
            .mend = use->written ? "give it a buffer in RAM"
                    : is_text    ? "print it with TXR_ or SXR_, or copy it to RAM first"
                                 : "copy the data to RAM first",
        };
        request_report(watch, request, request_is(request->label, "TERM_"), finding,
                       "%s is given %s = &%04X, in the XROM, which is paged out during the call",
                       name, use->pair == REG_HL ? "HL" : "DE", pointer);
        return false;
    }
    if (use->wraps && request->running)
        judge_page(watch, request, use, pointer);
    if (use->written && request->running)
        os_ram_filled(watch, name, (uint16_t)(use->size < 0 ? pointer + use->size + 1 : pointer),
                      (size_t)(use->size < 0 ? -use->size : use->size));
    return true;
}

uint32_t request_judge(struct watch *watch, const struct request *request)
{
    const struct label *label = request->label;
    bool visible = true;
    if (!label)
        return 0;
    for (size_t i = 0; i < COUNT_OF(pointer_uses); i++) {
        const struct pointer_use *use = &pointer_uses[i];
        if (request_is(label, use->prefix) && (request->known & use->pair) == use->pair)
            visible &= judge_pointer(watch, request, use);
    }
    if (request_is(label, "OS_FILL") && request->running)
        os_ram_filled(watch, label->name, request->hl, request->bc);
    if (request_is(label, "ICON"))
        drawing_needs_rows(watch, request, "an icon");
    uint32_t spared = visible ? text_judge(watch, request) : 0;
    return label->clobbers & ~label->outputs & ~spared;
}
