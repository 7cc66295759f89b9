/* OSCALL and OSJUMP: the label library picks the way to an OS routine. */
#include <string.h>

#include "core/text.h"
#include "sdk/project/host_directives.h"
#include "sdk/project/target_xrom.h"

struct os_call {
    struct asm_call *call;
    struct host *host;
    struct asm_argument routine;
    const struct label *label; /* NULL for an address, or a name of the user's */
    char rom;                  /* 'A' to 'D'; 0 if the routine is in every XROM */
};

static bool refuse(const struct os_call *os, const char *format, ...) PRINTF_LIKE(2, 3);

static bool refuse(const struct os_call *os, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const char *message = arena_vformat(&os->host->cx->arena, format, args);
    va_end(args);
    asm_call_error(os->call, os->routine.place, "%s", message);
    return false;
}

static char rom_letter(const char *text)
{
    char letter = text_upper(text[0]);
    return (char)(letter >= 'A' && letter <= 'D' && !text[1] ? letter : 0);
}

static bool is_shadowed(const struct os_call *os, const char *name)
{
    return asm_call_defines(os->call, name) || map_get(&os->host->hidden, name, strlen(name));
}

/* An OS label as an operand. Where the user has a label of that name, it is the address. */
static const char *operand(const struct os_call *os, const char *name)
{
    const struct label *label = labels_find(os->host->labels, name, strlen(name));
    if (!label || !is_shadowed(os, name))
        return name;
    return arena_format(&os->host->cx->arena, "%u", (unsigned)label->address);
}

static bool refuse_unknown(const struct os_call *os, const char *directive)
{
    const char *name = os->routine.text;
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; i < os->host->labels->all.count; i++)
        suggestion_offer(&suggestion, os->host->labels->all.items[i].name);
    if (!os->label && suggestion.best && !asm_call_defines(os->call, name))
        return refuse(os, "the label library has no '%s'; did you mean '%s'?", name,
                      suggestion.best);
    return refuse(os,
                  "the label library does not say which ROM holds '%s'; if it is the OS's, name "
                  "the ROM as in '%s %s,A'",
                  name, directive, name);
}

static bool is_condition(const char *text)
{
    static const char *const conditions[] = {"nz", "z", "nc", "c", "po", "pe", "p", "m"};
    for (size_t i = 0; i < COUNT_OF(conditions); i++)
        if (text_same(text, conditions[i]))
            return true;
    return false;
}

/* Reads ROUTINE[,ROM]. */
static bool read_call(struct os_call *os, const char *directive)
{
    const char *form = arena_format(&os->host->cx->arena, "%s NAME", directive);
    if (!host_check_count(os->call, 1, 2, form))
        return false;
    os->routine = asm_call_argument(os->call, 0);
    if (asm_call_count(os->call) == 2 && is_condition(os->routine.text) &&
        !rom_letter(asm_call_argument(os->call, 1).text))
        return refuse(os, "%s takes no condition; jump over it with JR", directive);
    const struct label *label = os->label =
        labels_find(os->host->labels, os->routine.text, strlen(os->routine.text));
    if (label && label->kind != LABEL_FUNCTION && label->kind != LABEL_EXIT &&
        label->kind != LABEL_UNKNOWN)
        return refuse(os, "'%s' is a %s, not a routine", label->name,
                      label->kind == LABEL_VARIABLE ? "variable" : "constant");
    const char *home = label ? label->home : "";
    os->rom = rom_letter(home);
    if (asm_call_count(os->call) == 1)
        return *home || refuse_unknown(os, directive);

    struct asm_argument given = asm_call_argument(os->call, 1);
    if (!rom_letter(given.text))
        asm_call_error(os->call, given.place, "the ROM must be A, B, C or D");
    else if (*home && !label_address_in(label, rom_letter(given.text) - 'A'))
        asm_call_error(os->call, given.place, "'%s' is in %s%s, not in ROM %c", label->name,
                       os->rom ? "ROM " : "this XROM", os->rom ? home : "", rom_letter(given.text));
    else
        return (os->rom = rom_letter(given.text)) != 0;
    return false;
}

/* The routine's operand. A source that gives an OS label another value would get the library's ROM
 * with its own address, or the reverse, so that is an error unless it names the ROM too. */
static const char *routine_operand(const struct os_call *os)
{
    uint32_t copy = os->label && os->rom ? os->label->copies[os->rom - 'A'] : 0;
    if (copy && !is_shadowed(os, os->label->name))
        return arena_format(&os->host->cx->arena, "%u", (unsigned)copy);
    if (!os->label || asm_call_count(os->call) == 2 || !is_shadowed(os, os->label->name))
        return os->routine.text;
    asm_call_expand(os->call,
                    " ASSERT %s==%u,\"this project's '%s' is not the OS's &%04X; rename it, or "
                    "name the ROM after a comma\"",
                    os->routine.text, (unsigned)os->label->address, os->routine.text,
                    (unsigned)os->label->address);
    return os->routine.text;
}

static bool can_be_called(const struct os_call *os)
{
    const struct label *label = os->label;
    if (!label)
        return true;
    if (label->kind == LABEL_EXIT)
        return refuse(os, "'%s' never returns, so it cannot be called; write OSJUMP %s",
                      label->name, label->name);
    if (label->inputs & REG_IX)
        return refuse(os, "'%s' takes IX, which OSCALL needs for the routine's address",
                      label->name);
    if (strcmp(label->home, "ALL") == 0)
        return refuse(os, "'%s' selects one of the OS's ROMs and does not come back to this one",
                      label->name);
    return true;
}

void xrom_os_call(struct asm_call *call, void *user)
{
    struct os_call os = {.call = call, .host = user};
    if (!read_call(&os, "OSCALL") || !can_be_called(&os))
        return;
    char trampoline[] = {'R', 'O', 'M', '_', 'X', '2', os.rom, 0};
    const char *routine = routine_operand(&os);
    if (os.rom)
        asm_call_expand(call, " ld ix,%s\n call %s", routine, operand(&os, trampoline));
    else
        asm_call_expand(call, " call %s", routine);
}

static bool can_be_jumped_to(const struct os_call *os)
{
    const struct label *label = os->label;
    if (label && (label->kind == LABEL_FUNCTION || !os->rom))
        return refuse(os,
                      "'%s' is not an exit: OSJUMP leaves this ROM for good, so write OSCALL %s",
                      label->name, label->name);
    if (label && label->inputs & (REG_BC | REG_HL))
        return refuse(os, "'%s' takes %s, which OSJUMP needs for itself", label->name,
                      registers_text(&os->host->cx->arena, label->inputs & (REG_BC | REG_HL)));
    return true;
}

void xrom_os_jump(struct asm_call *call, void *user)
{
    struct os_call os = {.call = call, .host = user};
    if (!read_call(&os, "OSJUMP") || !can_be_jumped_to(&os))
        return;
    char select[] = {'R', 'O', 'M', '_', os.rom, 0};
    const char *routine = routine_operand(&os);
    asm_call_expand(call, " ld hl,%s\n jp %s", routine, operand(&os, select));
}
