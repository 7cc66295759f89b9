/* The rules no-row-width and off-screen: the OS draws, but not where the program means it to. */
#include "sdk/check/running/watch.h"

/* A cell or an icon that passes &FFFF goes on in these bytes first. */
enum { BEYOND_SCREEN = 0x800 };

void drawing_begin(struct watch *watch)
{
    uint8_t *marks = watch->subject.os->cpc->blocks[0].marks;
    for (size_t i = 0; i < BEYOND_SCREEN; i++)
        marks[i] |= Z80_WATCH_WRITE;
}

void drawing_needs_rows(struct watch *watch, const struct request *request, const char *what)
{
    if (!request->running || z80_peek(watch->cpu, OS_ROW_WIDTH) != 0)
        return;
    request_report(watch, request, false,
                   (struct finding){.rule = RULE_NO_ROW_WIDTH,
                                    .effect = "all rows are drawn over one another",
                                    .mend = "call S64X32 or S80X25 first"},
                   "%s needs the row width for %s, but on autostart that is 0 until it is set",
                   request->label->name, what);
}

static bool draws(const struct label *label)
{
    static const char *const prefixes[] = {"TXR_", "SXR_", "TERM_", "STR_", "PR_", "ICON"};
    for (size_t i = 0; i < COUNT_OF(prefixes); i++)
        if (request_is(label, prefixes[i]))
            return true;
    return false;
}

void drawing_stored(struct watch *watch, uint16_t address)
{
    if (address >= BEYOND_SCREEN || !watch_inside_os(watch))
        return;
    const struct os_call *call = &watch->calls[watch->call_count - 1];
    bool is_pushed = (uint16_t)(address - watch->cpu->sp) < 2;
    if (is_pushed || !draws(call->label) || bit_is_set(watch->blamed, call->site))
        return;
    set_bit(watch->blamed, call->site);
    monitor_report(watch->monitor,
                   (struct finding){.rule = RULE_OFF_SCREEN,
                                    .effect = "RAM from &0000 up is overwritten",
                                    .mend = "stay above the last row: nothing scrolls"},
                   "%s draws past the end of the screen", call->label->name);
}
