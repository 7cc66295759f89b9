/* The keys of xrom.json that belong to an XROM. Each reader reports its own errors and carries
 * on, and project_load counts them. */
#include <string.h>

#include "core/text.h"
#include "sdk/project/target_xrom.h"

const char *const xrom_keys[] = {
    "slot", "os_slots", "version", "apps", "data", "variables", "interrupt", NULL,
};

/* The table marks a name's end with bit 7, so only ASCII can stand in one. */
static void check_name(struct context *cx, const char *name, struct place place)
{
    if (project_is_plain_text(name))
        return;
    diag_error(cx, place, "FutureOS's menu cannot show the name \"%s\"", name);
    diag_note(cx, NOWHERE, "use only ASCII letters, digits, signs and spaces in \"name\"");
}

static bool read_numbers(struct context *cx, const struct setting *list, uint32_t least,
                         uint32_t most, uint32_t *values, size_t count)
{
    if (!list || !setting_expect(cx, list, SETTING_LIST))
        return false;
    if (list->count != count)
        return diag_error(cx, list->place, "\"%s\" needs %zu numbers, not %zu", list->key, count,
                          list->count);
    bool ok = true;
    for (size_t i = 0; i < count; i++)
        ok = setting_number(cx, &list->items[i], least, most, &values[i]) && ok;
    return ok;
}

static void read_slots(struct context *cx, const struct setting *root,
                       struct xrom_settings *settings)
{
    const struct setting *slot = setting_get(root, "slot");
    const struct setting *os = setting_get(root, "os_slots");
    settings->any_slot = slot && slot->kind == SETTING_STRING && text_same(slot->string, "any");
    if (!settings->any_slot && !setting_number(cx, slot, 0, 255, &settings->slot)) {
        diag_note(cx, NOWHERE, "or \"any\", for an image that works at every number");
        return;
    }
    if (os && !read_numbers(cx, os, 0, 255, settings->os_slots, XROM_OS_ROMS))
        return;
    for (size_t i = 0; i < XROM_OS_ROMS; i++) {
        unsigned number = settings->os_slots[i];
        for (size_t j = 0; os && j < i; j++)
            if (settings->os_slots[j] == number)
                diag_error(cx, os->items[i].place, "ROMs %c and %c cannot both have number %u",
                           (char)('A' + j), (char)('A' + i), number);
        if (!settings->any_slot && settings->slot == number && (slot || os)) {
            diag_error(cx, slot ? slot->place : os->items[i].place,
                       "slot %u is taken by FutureOS's ROM %c", number, (char)('A' + i));
            diag_note(cx, NOWHERE, "choose another \"slot\", or correct \"os_slots\"");
        }
    }
}

static void read_label(struct context *cx, const struct setting *setting, struct link_root *root)
{
    if (!setting || !setting_string(cx, setting, &root->name))
        return;
    root->place = setting->place;
    if (!asm_is_name(root->name))
        diag_error(cx, setting->place, "\"%s\" must be a label, and \"%s\" cannot be one",
                   setting->key, root->name);
}

static void read_ram(struct context *cx, const struct setting *object, uint32_t least,
                     struct xrom_in_ram *ram)
{
    const struct setting *address = setting_get(object, "ram");
    const struct setting *compress = setting_get(object, "compress");
    ram->wanted = address != NULL;
    ram->place = address ? address->place : NOWHERE;
    if (!setting_number(cx, address, least, XROM_OS_RAM - 1, &ram->address))
        diag_note(cx, NOWHERE, "RAM from &%04X up is the OS's%s", XROM_OS_RAM,
                  least ? ", and below &4000 the lower ROM hides it" : "");
    setting_boolean(cx, compress, &ram->compress);
    if (compress && ram->compress && !address) {
        diag_error(cx, compress->key_place, "what is compressed needs a place to be unpacked");
        diag_note(cx, NOWHERE, "add, for example, \"ram\": \"&4000\"");
    }
}

static void check_raw(struct context *cx, const struct setting *object,
                      const struct xrom_settings *settings, const struct xrom_app_setting *app)
{
    const char *needs = NULL;
    if (app->ram.wanted)
        needs = "\"ram\"";
    else if (settings->any_slot)
        needs = "\"slot\": \"any\"";
    else if (setting_get(object, "exit"))
        needs = "\"exit\"";
    if (needs)
        diag_error(cx, setting_get(object, "raw")->key_place,
                   "a raw app has no entry code, which %s needs", needs);
}

static void read_app(struct context *cx, const struct setting *object,
                     struct xrom_settings *settings)
{
    static const char *const keys[] = {"name", "entry", "autostart", "exit",
                                       "raw",  "ram",   "compress",  NULL};
    static const char *const exits[] = {"TUR_E", "KLICK", NULL};
    if (!setting_expect(cx, object, SETTING_OBJECT) || !setting_check_keys(cx, object, keys, NULL))
        return;
    struct xrom_app_setting app = {0};
    const struct setting *name = setting_require(cx, object, "name", "\"Hello\"");
    if (name && setting_string(cx, name, &app.name))
        check_name(cx, app.name, name->place);
    read_label(cx, setting_require(cx, object, "entry", "\"hello\""), &app.entry);

    size_t exit_index = 0;
    setting_choice(cx, setting_get(object, "exit"), exits, &exit_index);
    app.exits_by_klick = exit_index == 1;
    const struct setting *autostart = setting_get(object, "autostart");
    setting_boolean(cx, autostart, &app.autostart);
    if (app.autostart && settings->apps.count >= XROM_MOST_AUTOSTART)
        diag_error(cx, autostart->place,
                   "only the first %d apps can autostart, and this is app %zu", XROM_MOST_AUTOSTART,
                   settings->apps.count + 1);
    read_ram(cx, object, 0, &app.ram);
    setting_boolean(cx, setting_get(object, "raw"), &app.raw);
    if (app.raw)
        check_raw(cx, object, settings, &app);
    VEC_PUSH(&cx->arena, &settings->apps, app);
}

static void read_apps(struct context *cx, const struct setting *root,
                      struct xrom_settings *settings)
{
    const struct setting *apps =
        setting_require(cx, root, "apps", "[{\"name\": \"Hello\", \"entry\": \"hello\"}]");
    if (!apps || !setting_expect(cx, apps, SETTING_LIST))
        return;
    if (apps->count == 0)
        diag_error(cx, apps->place, "an XROM needs at least one app");
    if (apps->count > XROM_MOST_APPS)
        diag_error(cx, apps->items[XROM_MOST_APPS].place,
                   "FutureOS's menu reaches %d apps, and there are %zu", XROM_MOST_APPS,
                   apps->count);
    for (size_t i = 0; i < apps->count; i++)
        read_app(cx, &apps->items[i], settings);
}

static void read_data(struct context *cx, const struct setting *list,
                      struct xrom_settings *settings)
{
    static const char *const keys[] = {"label", "ram", "compress", NULL};
    if (!list || !setting_expect(cx, list, SETTING_LIST))
        return;
    struct map seen = {.ignore_case = true};
    for (size_t i = 0; i < list->count; i++) {
        struct setting *object = &list->items[i];
        if (!setting_expect(cx, object, SETTING_OBJECT) ||
            !setting_check_keys(cx, object, keys, NULL) ||
            !setting_require(cx, object, "ram", "\"&4000\""))
            continue;
        struct xrom_data_setting data = {0};
        read_label(cx, setting_require(cx, object, "label", "\"level1\""), &data.label);
        read_ram(cx, object, XROM_LOWER_ROM_END, &data.ram);
        if (!data.label.name)
            continue;
        void **first = map_put(&cx->arena, &seen, data.label.name, strlen(data.label.name));
        if (*first)
            diag_error(cx, data.label.place, "'%s' is listed twice", data.label.name);
        *first = object;
        VEC_PUSH(&cx->arena, &settings->data, data);
    }
}

static void read_interrupt(struct context *cx, const struct setting *setting,
                           struct xrom_settings *settings)
{
    if (setting && setting->kind == SETTING_BOOLEAN) {
        setting_boolean(cx, setting, &settings->interrupts);
    } else if (setting) {
        settings->interrupts = true;
        read_label(cx, setting, &settings->interrupt_routine);
    }
}

bool xrom_read_settings(struct context *cx, const struct setting *root, struct project *project)
{
    size_t errors = cx->diag.errors;
    struct xrom_settings *settings = project->settings =
        ARENA_NEW(&cx->arena, struct xrom_settings);
    *settings = (struct xrom_settings){
        .slot = XROM_USUAL_SLOT, .version = {1, 0}, .variables = {0x8000, XROM_OS_RAM - 1}};
    for (uint32_t i = 0; i < XROM_OS_ROMS; i++)
        settings->os_slots[i] = XROM_USUAL_OS_SLOT + i;

    const struct setting *name = setting_get(root, "name");
    check_name(cx, project->name, name ? name->place : root->place);
    read_slots(cx, root, settings);
    read_numbers(cx, setting_get(root, "version"), 0, 255, settings->version, 2);
    const struct setting *variables = setting_get(root, "variables");
    if (read_numbers(cx, variables, XROM_LOWER_ROM_END, XROM_OS_RAM - 1, settings->variables, 2) &&
        settings->variables[0] > settings->variables[1])
        diag_error(cx, variables->place, "\"variables\" needs the first address, then the last");
    read_interrupt(cx, setting_get(root, "interrupt"), settings);
    read_apps(cx, root, settings);
    read_data(cx, setting_get(root, "data"), settings);
    return cx->diag.errors == errors;
}
