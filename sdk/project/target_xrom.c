#include "sdk/project/target_xrom.h"

#include "core/text.h"
#include "sdk/image/form.h"
#include "sdk/image/symbols.h"
#include "sdk/project/build.h"
#include "sdk/project/xrom_examine.h"
#include "sdk/project/xrom_start.h"

static const struct target_constant constants[] = {
    {"SCREEN_START", 0xC000},

    {"TEXT_END", 0},          {"TEXT_FONT_OUT", 1},  {"TEXT_FONT_IN", 2},     {"TEXT_BANK", 3},
    {"TEXT_COLUMN_80", 4},    {"TEXT_COLUMN_64", 5}, {"TEXT_REPEAT", 7},      {"TEXT_RIGHT", 8},
    {"TEXT_TAB", 9},          {"TEXT_DOWN", 10},     {"TEXT_CLEAR", 11},      {"TEXT_HOME", 12},
    {"TEXT_RETURN", 13},      {"TEXT_NEWLINE", 14},  {"TEXT_GOTO", 15},       {"TEXT_NORMAL", 16},
    {"TEXT_INVERSE", 17},     {"TEXT_ITALIC", 18},   {"TEXT_UNDERLINED", 19}, {"TEXT_STRUCK", 20},
    {"TEXT_PEN_1", 16},       {"TEXT_PEN_2", 17},    {"TEXT_PEN_3", 18},      {"TEXT_PENS_1_2", 19},
    {"TEXT_BIG", 29},         {"TEXT_AT_64", 30},    {"TEXT_AT_80", 31},

    {"KEY_ESC", 0x03},        {"KEY_RETURN", 0x0E},  {"KEY_DEL", 0x10},       {"KEY_CLR", 0x7F},
    {"KEY_COPY", 0xA4},       {"KEY_TAB", 0xE4},     {"KEY_UP", 0xF0},        {"KEY_DOWN", 0xF1},
    {"KEY_LEFT", 0xF2},       {"KEY_RIGHT", 0xF3},   {"KEY_NONE", 0xFF},      {0},
};

static const struct asm_directive directives[] = {
    {.name = "OSCALL",
     .handle = xrom_os_call,
     .summary = "Calls an OS routine through the trampoline to its ROM"},
    {.name = "OSJUMP",
     .handle = xrom_os_jump,
     .summary = "Leaves this ROM for one of the OS's exits"},
    {.name = "OSTEXT",
     .handle = xrom_os_text,
     .summary = "A text for TXR_, with its count and terminator"},
    {.name = "INCICON6",
     .handle = xrom_include_icon6,
     .summary = "A PNG file as data for draw_icon6"},
    {.name = "INCICON3",
     .handle = xrom_include_icon3,
     .summary = "A PNG file as data for draw_icon3"},
    {.name = "INCSCREEN",
     .handle = xrom_include_screen,
     .summary = "A PNG file as packed data for draw_screen"},
    {0},
};

static const char *summary(struct context *cx, const struct subject *subject)
{
    const struct xrom_settings *settings = subject->project->settings;
    uint32_t used = subject->build->linked.used;
    const char *slot = settings->any_slot
                           ? "any slot"
                           : arena_format(&cx->arena, "slot %u", (unsigned)settings->slot);
    return arena_format(&cx->arena, "%zu app%s, %s, %u bytes used, %u free", settings->apps.count,
                        text_plural(settings->apps.count), slot, (unsigned)used,
                        (unsigned)(XROM_SIZE - used));
}

static int rom_number(const struct project *project)
{
    const struct xrom_settings *settings = project->settings;
    return settings->any_slot ? SYMBOLS_NO_ROM : (int)settings->slot;
}

const struct target target_xrom = {
    .name = "xrom",
    .labels = "futureos",
    .extension = ".rom",
    .constants = constants,
    .directives = directives,
    .keys = xrom_keys,
    .read_settings = xrom_read_settings,
    .link = xrom_link,
    .summary = summary,
    .rom_number = rom_number,
    .package = form_wrap,
    .start = xrom_start,
    .overlay_of_app = xrom_overlay_of_app,
    .watch = xrom_watch,
    .check = xrom_check,
    .inspect = xrom_inspect,
};
