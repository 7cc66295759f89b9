/* What a linked XROM must hold to, beyond what the linker knows. */
#include "sdk/project/target_xrom.h"

/* An app below &4000 runs with the lower ROM out, and so needs the font's place in RAM. */
static bool check_font_room(struct context *cx, const struct link_options *options,
                            const struct program *program)
{
    bool ok = true;
    for (size_t i = 0; i < program->overlays.count; i++) {
        const struct program_overlay *overlay = &program->overlays.items[i];
        size_t end = overlay->address + overlay->bytes.size;
        if (overlay->address >= XROM_LOWER_ROM_END || end <= XROM_RAM_FONT)
            continue;
        ok = diag_error(cx, options->overlays.items[i].place,
                        "the app takes &%04X-&%04zX, but one below &4000 needs &3800-&3FFF for "
                        "the font",
                        (unsigned)overlay->address, end - 1);
    }
    return ok;
}

/* Why a symbol of the image is no routine, or NULL. */
static const char *entry_fault(const struct program *program, const struct program_symbol *symbol)
{
    if (symbol->kind == PROGRAM_VARIABLE)
        return "it is a variable";
    if (symbol->value < XROM_BASE || symbol->value >= XROM_BASE + XROM_SIZE)
        return "its value is no address in the ROM";
    /* An object from GNU as has no lines to go by. */
    if (symbol->kind != PROGRAM_LABEL || !symbol->place.line || symbol->library)
        return NULL;
    const struct program_span *span = program_span_at(program, 0, (uint32_t)symbol->value);
    return !span || span->library ? "no code follows it" : NULL;
}

static bool check_entry(struct context *cx, const struct program *program, struct link_root entry)
{
    const struct program_symbol *symbol = program_find(program, entry.name);
    if (!symbol || symbol->overlay || symbol->local)
        return true;
    const char *fault = entry_fault(program, symbol);
    if (!fault)
        return true;
    diag_error(cx, entry.place, "'%s' cannot be called, because %s", entry.name, fault);
    diag_note(cx, symbol->place, "it is defined here");
    return false;
}

static bool check_entries(struct context *cx, const struct xrom_settings *settings,
                          const struct program *program)
{
    bool ok =
        !settings->interrupt_routine.name || check_entry(cx, program, settings->interrupt_routine);
    for (size_t i = 0; i < settings->apps.count; i++)
        if (!settings->apps.items[i].ram.wanted)
            ok = check_entry(cx, program, settings->apps.items[i].entry) && ok;
    return ok;
}

bool xrom_verify(struct context *cx, const struct xrom_settings *settings,
                 const struct link_options *options, const struct program *program)
{
    return check_font_room(cx, options, program) && check_entries(cx, settings, program);
}
