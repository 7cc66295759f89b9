/* Findings for people: as a compiler's diagnostics. */
#include "core/text.h"
#include "sdk/check/findings.h"

enum { MOST_CALLS_SHOWN = 6 };

/* Such as "&C0A3 (draw+3)". */
static const char *address_text(const struct findings *findings, unsigned overlay, uint32_t address)
{
    struct arena *arena = &findings->cx->arena;
    const struct program_symbol *symbol = program_symbol_at(findings->program, overlay, address);
    if (!symbol)
        return arena_format(arena, "&%04X", (unsigned)address);
    if (symbol->value == address)
        return arena_format(arena, "&%04X (%s)", (unsigned)address, symbol->name);
    return arena_format(arena, "&%04X (%s+%u)", (unsigned)address, symbol->name,
                        (unsigned)(address - symbol->value));
}

static void note_circumstances(const struct findings *findings, const struct finding *finding)
{
    static const char *const starts[] = {"", ", on autostart", ", started from the menu",
                                         ", on autostart and from the menu"};
    struct arena *arena = &findings->cx->arena;
    struct buffer text = {0};
    if (finding->has_address)
        buffer_format(arena, &text, " at %s",
                      address_text(findings, finding->overlay, finding->address));
    if (finding->app)
        buffer_format(arena, &text, " in app %u", finding->app);
    else if (finding->starts == FINDING_AUTOSTART)
        buffer_add_text(arena, &text, " in INITXROM");
    if (finding->app && finding->app <= findings->app_names.count)
        buffer_format(arena, &text, " \"%s\"", findings->app_names.items[finding->app - 1]);
    if (finding->app)
        buffer_add_text(arena, &text, starts[finding->starts & 3]);
    /* The messages of the byte rules give their own addresses. */
    if (finding->starts || (text.size && finding->rule > RULE_CHECKSUM))
        diag_note(findings->cx, NOWHERE, "%s", buffer_text(&text) + 1);
}

static void note_chain(const struct findings *findings, const struct finding *finding)
{
    size_t shown = 0;
    for (size_t i = 0; i < finding->chain_length; i++) {
        struct place place = findings_place(findings, finding->overlay, finding->chain[i]);
        bool is_own_line =
            place.source == finding->place.source && place.line == finding->place.line;
        /* With sources at hand, the SDK's own calls would only be noise. */
        if (findings->program && (!place.source || is_own_line))
            continue;
        if (shown++ == MOST_CALLS_SHOWN) {
            size_t rest = finding->chain_length - i;
            diag_note(findings->cx, NOWHERE, "and from %zu more call%s", rest, text_plural(rest));
            return;
        }
        diag_note(findings->cx, place, "called from %s",
                  address_text(findings, finding->overlay, finding->chain[i]));
    }
}

bool findings_report(const struct findings *findings)
{
    struct context *cx = findings->cx;
    struct place file = diag_file(cx, findings->path);
    /* The settings were applied as the findings came in, and a second time would compound them. */
    size_t settings = cx->diag.settings.count;
    cx->diag.settings.count = 0;
    for (size_t i = 0; i < findings->all.count; i++) {
        const struct finding *finding = &findings->all.items[i];
        diag_report(cx, finding->severity, finding->place.source ? finding->place : file,
                    rule_info(finding->rule)->name, "%s", finding->message);
        note_circumstances(findings, finding);
        if (finding->effect)
            diag_note(cx, NOWHERE, "on a real machine: %s", finding->effect);
        if (finding->mend)
            diag_note(cx, NOWHERE, "to mend it: %s", finding->mend);
        if (finding->slip)
            diag_note(cx, NOWHERE, "%s", finding->slip);
        note_chain(findings, finding);
    }
    cx->diag.settings.count = settings;
    return findings->errors == 0;
}

static void add_count(struct arena *arena, struct buffer *text, size_t count, const char *what)
{
    if (count)
        buffer_format(arena, text, "%s%zu %s%s", text->size ? ", " : "", count, what,
                      text_plural(count));
}

const char *findings_summary(const struct findings *findings)
{
    struct arena *arena = &findings->cx->arena;
    struct buffer text = {0};
    add_count(arena, &text, findings->errors, "error");
    add_count(arena, &text, findings->warnings, "warning");
    add_count(arena, &text, findings->notes, "note");
    if (!text.size)
        buffer_add_text(arena, &text, "nothing found");
    if (findings->code_size)
        buffer_format(arena, &text, "; %zu%% of the code ran",
                      findings->code_run * 100 / findings->code_size);
    return buffer_text(&text);
}
