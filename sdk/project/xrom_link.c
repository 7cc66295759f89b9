/* Adds the runtime to the user's objects and links them into an XROM. */
#include <string.h>

#include "core/embedded.h"
#include "sdk/project/host.h"
#include "sdk/project/target_xrom.h"

static const struct link_range os_ram[] = {
    {"the OS's interrupt entry", 0x0038, 0x003B},
    {"the OS's NMI entry", 0x0066, 0x0069},
    {"the OS's file tags and text buffer", XROM_OS_RAM, 0xB800},
    {"the OS's tables, variables and stack", 0xB800, 0xC000},
    {"the screen", 0xC000, 0x10000},
};

static struct asm_options runtime_options(struct arena *arena, const struct xrom_settings *settings)
{
    const struct asm_define defines[] = {
        {"xrom.any_slot", settings->any_slot},
        {"xrom.slot", settings->slot},
        {"xrom.rom_a", settings->os_slots[0]},
        {"xrom.rom_b", settings->os_slots[1]},
        {"xrom.rom_c", settings->os_slots[2]},
        {"xrom.rom_d", settings->os_slots[3]},
        {"xrom.apps", (int64_t)settings->apps.count},
        {"xrom.has_interrupt_routine", settings->interrupt_routine.name != NULL},
    };
    struct asm_options options = {0};
    for (size_t i = 0; i < COUNT_OF(defines); i++)
        VEC_PUSH(arena, &options.defines, defines[i]);
    return options;
}

static bool is_wanted(const char *path, const struct xrom_settings *settings)
{
    static const char folder[] = "sdk/runtime/";
    if (strncmp(path, folder, strlen(folder)) != 0)
        return false;
    const char *name = path + strlen(folder);
    if (strcmp(name, "interrupt.asm") == 0)
        return settings->interrupts;
    return strcmp(name, settings->any_slot ? "page.asm" : "page_any.asm") != 0;
}

static bool add_runtime(struct host *host, const struct project *project, object_vec *objects)
{
    struct arena *arena = &host->cx->arena;
    struct asm_options options = runtime_options(arena, project->settings);
    struct object object;
    bool ok = host_assemble_library(host, "<runtime>/header.asm",
                                    xrom_header_source(arena, project), &options, &object);
    VEC_PUSH(arena, objects, object);
    for (const struct embedded_file *file = embedded_files; ok && file->path; file++) {
        if (!is_wanted(file->path, project->settings))
            continue;
        const char *name = arena_format(arena, "<runtime>/%s", path_name(file->path));
        ok = host_assemble_library(host, name, file->contents, &options, &object);
        VEC_PUSH(arena, objects, object);
    }
    return ok;
}

/* The runtime reaches the user's labels through aliases in an ordinary object. So the user's label
 * wins over a library routine of that name, and a missing one is reported in xrom.json. */
static void add_alias(struct arena *arena, struct object *object, const char *alias,
                      struct link_root label)
{
    struct expr *reference = ARENA_NEW(arena, struct expr);
    *reference = (struct expr){.op = EXPR_SYMBOL, .value = (int64_t)object->symbols.count};
    VEC_PUSH(arena, &object->symbols, (struct symbol){.name = label.name, .place = label.place});
    VEC_PUSH(arena, &object->symbols,
             (struct symbol){.name = alias,
                             .kind = SYMBOL_EXPRESSION,
                             .expression = reference,
                             .place = label.place});
}

static struct object aliases(struct arena *arena, const struct xrom_settings *settings)
{
    struct object object = {.name = PROJECT_FILE};
    for (size_t i = 0; i < settings->apps.count; i++)
        if (!settings->apps.items[i].ram.wanted)
            add_alias(arena, &object, arena_format(arena, "xrom.entry%zu", i + 1),
                      settings->apps.items[i].entry);
    if (settings->interrupt_routine.name)
        add_alias(arena, &object, "xrom.interrupt_routine", settings->interrupt_routine);
    return object;
}

/* The aliases have done their work, and would only hide the user's names in a debugger. */
static void forget_aliases(struct program *program, const struct project *project)
{
    size_t kept = 0;
    for (size_t i = 0; i < program->symbols.count; i++) {
        const struct source *source = program->symbols.items[i].place.source;
        if (!source || source->name != project->file->name)
            program->symbols.items[kept++] = program->symbols.items[i];
    }
    program->symbols.count = kept;
}

static struct bytes pack(void *user, struct bytes bytes)
{
    return packer_pack(user, bytes);
}

/* Completes an overlay from its settings, if they ask for one. */
static void add_overlay(struct host *host, struct link_options *options,
                        struct link_overlay overlay, const struct xrom_in_ram *ram)
{
    overlay.address = ram->address;
    overlay.place = ram->place;
    overlay.pack = ram->compress ? pack : NULL;
    overlay.user = &host->packer;
    if (ram->wanted)
        VEC_PUSH(&host->cx->arena, &options->overlays, overlay);
}

static void add_overlays(struct host *host, const struct xrom_settings *settings,
                         struct link_options *options)
{
    struct arena *arena = &host->cx->arena;
    for (size_t i = 0; i < settings->apps.count; i++) {
        const struct xrom_app_setting *app = &settings->apps.items[i];
        struct link_overlay overlay = {.name = xrom_app_overlay(arena, i),
                                       .title = arena_format(arena, "the app \"%s\"", app->name),
                                       .entry = app->entry};
        add_overlay(host, options, overlay, &app->ram);
    }
    for (size_t i = 0; i < settings->data.count; i++) {
        const struct xrom_data_setting *data = &settings->data.items[i];
        struct link_overlay overlay = {.name = xrom_data_overlay(arena, i),
                                       .title =
                                           arena_format(arena, "the data '%s'", data->label.name),
                                       .entry = data->label,
                                       .is_data = true};
        add_overlay(host, options, overlay, &data->ram);
    }
}

static void describe_memory(struct arena *arena, const struct xrom_settings *settings,
                            struct link_options *options)
{
    options->image = (struct link_range){"the ROM", XROM_BASE, XROM_BASE + XROM_SIZE};
    options->variables = (struct link_range){"the RAM for variables", settings->variables[0],
                                             settings->variables[1] + 1};
    options->fill = XROM_FILL;
    options->whole_image = true;
    for (size_t i = 0; i < COUNT_OF(os_ram); i++)
        VEC_PUSH(arena, &options->reserved, os_ram[i]);
    options->outside_advice =
        "code needs no ORG; to run it from RAM, give its app \"ram\" in " PROJECT_FILE
        ", and for a variable write NAME VAR SIZE";
    options->overlap_advice =
        "the build makes the header, KBAA and the routines from &FD80 up out of " PROJECT_FILE
        "; leave those out of the source, and its ORG too";
}

bool xrom_link(struct host *host, const struct project *project, object_vec *objects,
               struct link_options *options, struct linked *linked)
{
    struct context *cx = host->cx;
    if (!add_runtime(host, project, objects))
        return false;
    VEC_PUSH(&cx->arena, objects, aliases(&cx->arena, project->settings));
    describe_memory(&cx->arena, project->settings, options);
    add_overlays(host, project->settings, options);
    if (!link_objects(cx, options, objects->items, objects->count, linked) ||
        !xrom_verify(cx, project->settings, options, &linked->program))
        return false;
    forget_aliases(&linked->program, project);
    linked->bytes.data[XROM_CHECKSUM - XROM_BASE] = xrom_checksum(linked->bytes.data);
    return true;
}
