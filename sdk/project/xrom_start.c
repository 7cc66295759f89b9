#include "sdk/project/xrom_start.h"

#include <string.h>

#include "core/charset.h"
#include "core/text.h"
#include "sdk/check/running.h"
#include "sdk/image/kbaa.h"
#include "sdk/image/xrom_file.h"
#include "sdk/project/target_xrom.h"

static bool is_taken(const struct launch *launch, const uint8_t *os_slots, uint8_t slot)
{
    for (size_t i = 0; i < launch->roms.count; i++)
        if (launch->roms.items[i].slot == slot)
            return true;
    return memchr(os_slots, slot, XROM_OS_ROMS) != NULL;
}

/* An image with no number of its own takes the first that is free. */
static uint8_t slot_of(const struct xrom *rom, const struct launch *launch, const uint8_t *os_slots)
{
    uint8_t slot = 0;
    uint8_t usual_os_slots[XROM_OS_ROMS];
    xrom_default_slots(rom, &slot, usual_os_slots);
    while (rom->slot == XROM_NO_NUMBER && slot < UINT8_MAX && is_taken(launch, os_slots, slot))
        slot++;
    return launch->has_slot ? launch->slot : slot;
}

static bool refuses_flos_flags(struct context *cx, const struct subject *subject,
                               const struct launch *launch)
{
    const char *what = launch->volume            ? "volume"
                       : launch->disc            ? "disc image"
                       : launch->arguments.count ? "arguments"
                       : launch->serial_in.count || launch->serial_out || launch->serial_raw_in ||
                               launch->serial_raw_out
                           ? "serial line"
                           : NULL;
    if (what)
        diag_error(cx, diag_file(cx, subject->path),
                   "an XROM takes no %s; that is for FLOS programs", what);
    return what != NULL;
}

static bool place_os(struct context *cx, const struct xrom *rom, const struct launch *launch,
                     struct futureos_setup *setup)
{
    uint8_t slot = 0;
    xrom_default_slots(rom, &slot, setup->os_slots);
    if (launch->has_os_slots)
        memcpy(setup->os_slots, launch->os_slots, XROM_OS_ROMS);
    if (!launch->os_folder)
        return true;
    struct futureos_roms *roms = ARENA_NEW(&cx->arena, struct futureos_roms);
    if (!futureos_roms_find(cx, launch->os_folder, roms) ||
        (launch->has_os_slots && !futureos_roms_move(cx, roms, launch->os_slots)))
        return false;
    if (roms->has_rivals && !launch->is_trial)
        diag_report(cx, SEVERITY_NOTE, diag_file(cx, launch->os_folder), NULL,
                    "of several sets of FutureOS here, xrom takes %s, %s, %s and %s",
                    path_name(roms->paths[0]), path_name(roms->paths[1]), path_name(roms->paths[2]),
                    path_name(roms->paths[3]));
    memcpy(setup->os_slots, roms->slots, XROM_OS_ROMS);
    setup->real = roms;
    return true;
}

struct futureos *xrom_machine(struct context *cx, const struct subject *subject,
                              const struct xrom *rom, const struct launch *launch, uint8_t *slot)
{
    size_t count = 1 + launch->roms.count;
    struct futureos_xrom *xroms = ARENA_ARRAY(&cx->arena, struct futureos_xrom, count);
    struct futureos_setup setup = {.xroms = xroms, .xrom_count = count, .labels = subject->labels};
    if (refuses_flos_flags(cx, subject, launch) || !place_os(cx, rom, launch, &setup))
        return NULL;
    *slot = slot_of(rom, launch, setup.os_slots);
    xroms[0] = (struct futureos_xrom){*slot, rom->bytes};
    for (size_t i = 0; i < launch->roms.count; i++) {
        struct xrom_file file;
        if (!xrom_file_load(cx, launch->roms.items[i].path, &file))
            return NULL;
        xroms[i + 1] = (struct futureos_xrom){launch->roms.items[i].slot, file.rom->bytes};
    }
    return futureos_new(cx, &setup);
}

/* Without the blanks that some ROMs pad their names with. */
static const char *app_name(struct arena *arena, const struct xrom_app *app)
{
    struct bytes name = {(const uint8_t *)app->name, app->name_size};
    while (name.size && name.data[name.size - 1] == ' ')
        name.size--;
    while (name.size && name.data[0] == ' ')
        name = (struct bytes){name.data + 1, name.size - 1};
    return charset_decode(arena, name);
}

static void note_apps(struct context *cx, const struct xrom *rom)
{
    for (size_t i = 0; i < rom->apps.count; i++)
        diag_note(cx, NOWHERE, "app %zu is '%s'", i + 1, app_name(&cx->arena, &rom->apps.items[i]));
}

/* Counts the apps that have this number or name, or else a name that starts so. */
static size_t match_apps(struct arena *arena, const struct xrom *rom, const char *wanted,
                         unsigned *app)
{
    uint32_t number = 0;
    bool is_number = text_number(wanted, UINT32_MAX, &number);
    size_t matches = 0;
    *app = number;
    if (is_number && number >= 1 && number <= rom->apps.count)
        return 1;
    for (unsigned i = 0; i < rom->apps.count; i++) {
        const char *name = app_name(arena, &rom->apps.items[i]);
        if (text_same(name, wanted)) {
            *app = i + 1;
            return 1;
        }
        if (!is_number && *wanted && strlen(name) > strlen(wanted) &&
            text_same_letters(name, wanted, strlen(wanted))) {
            *app = i + 1;
            matches++;
        }
    }
    return matches;
}

/* 0 after an error. */
static unsigned find_app(struct context *cx, const char *path, const struct xrom *rom,
                         const char *wanted)
{
    unsigned app = 0;
    size_t matches = match_apps(&cx->arena, rom, wanted, &app);
    if (matches == 1)
        return app;
    if (matches)
        diag_error(cx, diag_file(cx, path), "%zu apps have names that start with '%s'", matches,
                   wanted);
    else
        diag_error(cx, diag_file(cx, path), "there is no app '%s'%s", wanted,
                   rom->apps.count ? "" : ", nor any other");
    note_apps(cx, rom);
    return 0;
}

static void warn_of_numbers(struct context *cx, const char *path, const struct xrom *rom,
                            const struct futureos *os, uint8_t slot)
{
    const char *rule = rule_info(RULE_SLOT_MISMATCH)->name;
    if (rom->slot != XROM_NO_NUMBER && rom->slot != slot) {
        diag_warning(cx, diag_file(cx, path), rule, "it is made for ROM number %d, not %u",
                     rom->slot, slot);
        diag_note(cx, NOWHERE, "\"slot\" in xrom.json, or 'xrom renumber', moves it");
    }
    for (int i = 0; i < XROM_OS_ROMS; i++) {
        if (rom->os_slots[i] == XROM_NO_NUMBER || rom->os_slots[i] == os->os_slots[i])
            continue;
        diag_warning(cx, diag_file(cx, path), rule,
                     "it is made for a FutureOS whose ROM %c is number %d, not %u", 'A' + i,
                     rom->os_slots[i], os->os_slots[i]);
        diag_note(cx, NOWHERE, "\"os_slots\" in xrom.json, or 'xrom renumber', mends that");
        return;
    }
}

static void advise(struct context *cx, const char *path, const struct xrom *rom)
{
    if (!rom->apps.count || kbaa_starts(kbaa_of(rom)))
        return;
    diag_report(cx, SEVERITY_NOTE, diag_file(cx, path), NULL,
                "no app starts with the OS; --app picks one");
    note_apps(cx, rom);
}

struct system *xrom_start(struct context *cx, const struct subject *subject,
                          const struct launch *launch)
{
    const struct xrom *rom = xrom_open(cx, subject->path, subject->image);
    if (!rom)
        return NULL;
    enum futureos_start how = FUTUREOS_START_OS;
    unsigned app = 0;
    if (launch->app || launch->as_autostart) {
        how = launch->as_autostart ? FUTUREOS_START_AUTO : FUTUREOS_START_MENU;
        app = find_app(cx, subject->path, rom, launch->app ? launch->app : "1");
        if (!app)
            return NULL;
    } else if (launch->advises && !launch->roms.count) {
        advise(cx, subject->path, rom);
    }
    uint8_t slot = 0;
    struct futureos *os = xrom_machine(cx, subject, rom, launch, &slot);
    if (!os)
        return NULL;
    if (!launch->is_trial)
        warn_of_numbers(cx, subject->path, rom, os, slot);
    return futureos_start(os, how, slot, app) ? &os->system : NULL;
}

unsigned xrom_overlay_of_app(struct context *cx, const struct subject *subject, const char *name)
{
    unsigned app = 0;
    if (match_apps(&cx->arena, xrom_read(cx, subject->image), name, &app) != 1)
        return 0;
    const char *overlay = xrom_app_overlay(&cx->arena, app - 1);
    for (unsigned i = 0; i < subject->program->overlays.count; i++)
        if (strcmp(subject->program->overlays.items[i].name, overlay) == 0)
            return i + 1;
    return 0;
}

struct monitor *xrom_watch(struct findings *findings, const struct subject *subject,
                           const struct launch *launch, struct system *system)
{
    struct futureos *os = (struct futureos *)system;
    struct running_subject *running = ARENA_NEW(&findings->cx->arena, struct running_subject);
    const struct xrom *rom = xrom_read(findings->cx, subject->image);
    *running =
        (struct running_subject){rom, subject->labels, os, slot_of(rom, launch, os->os_slots)};
    return running_monitor(findings, running);
}
