#include "sdk/project/xrom_examine.h"

#include "sdk/check/byte_rules.h"
#include "sdk/check/running.h"
#include "sdk/image/disassemble.h"
#include "sdk/image/inspect.h"
#include "sdk/project/xrom_start.h"

bool xrom_check(struct context *cx, const struct subject *subject, const struct launch *launch,
                struct findings *findings)
{
    const struct xrom *rom = xrom_read(cx, subject->image);
    for (size_t app = 1; app <= rom->apps.count; app++)
        VEC_PUSH(&cx->arena, &findings->app_names, xrom_printable_name(&cx->arena, rom, app));

    struct byte_subject bytes = {rom, launch->has_slot ? launch->slot : XROM_NO_NUMBER, NULL};
    struct futureos_roms roms;
    if (launch->has_os_slots)
        bytes.os_slots = launch->os_slots;
    else if (launch->os_folder && futureos_roms_find(cx, launch->os_folder, &roms))
        bytes.os_slots = roms.slots;
    else if (launch->os_folder)
        return false;
    if (!byte_rules_check(findings, &bytes) || launch->bytes_only)
        return true;

    struct running_subject running = {.rom = rom, .labels = subject->labels};
    running.os = xrom_machine(cx, subject, rom, launch, &running.slot);
    return running.os && running_check(findings, &running);
}

/* Any 16 KB can be disassembled, and a ROM with a damaged start is worth looking into. */
static const struct xrom *open_for(struct context *cx, const struct subject *subject,
                                   enum inspect_form form)
{
    const struct xrom *rom = xrom_read(cx, subject->image);
    if (form != INSPECT_DISASSEMBLY || rom->has_signature || rom->body.size != XROM_SIZE)
        return xrom_open(cx, subject->path, subject->image);
    diag_warning(cx, diag_file(cx, subject->path), rule_info(RULE_SIGNATURE)->name, "%s",
                 xrom_why_not(&cx->arena, rom->body));
    return rom;
}

bool xrom_inspect(struct context *cx, const struct subject *subject, enum inspect_form form,
                  struct buffer *out)
{
    struct arena *arena = &cx->arena;
    const struct xrom *rom = open_for(cx, subject, form);
    if (!rom)
        return false;
    if (form == INSPECT_DISASSEMBLY)
        buffer_add_text(arena, out, disassemble_xrom(arena, rom, subject->labels));
    else
        buffer_add_text(arena, out,
                        form == INSPECT_JSON ? inspect_json(arena, rom) : inspect_text(arena, rom));
    return true;
}
