/* The part of the runtime that differs from project to project, written as source. */
#include "sdk/project/target_xrom.h"

const char *xrom_app_overlay(struct arena *arena, size_t index)
{
    return arena_format(arena, "xrom.ram_app%zu", index + 1);
}

const char *xrom_data_overlay(struct arena *arena, size_t index)
{
    return arena_format(arena, "xrom.ram_data%zu", index + 1);
}

/* As numbers, since a name may hold any quote. */
static void add_name(struct arena *arena, struct buffer *out, const char *name)
{
    buffer_add_text(arena, out, "        db ");
    for (const char *c = name; *c; c++)
        buffer_format(arena, out, c[1] ? "%d," : "%d+&80", *c);
    buffer_format(arena, out, " ; %s\n", name);
}

static void add_tables(struct arena *arena, struct buffer *out, const struct project *project)
{
    const struct xrom_settings *settings = project->settings;
    buffer_format(arena, out,
                  "        SECTION xrom.header, AT &%04X\n"
                  "xrom.header:\n"
                  "        dw &%04X\n"
                  "        db %u,%u\n"
                  "        dw xrom.names\n"
                  "        jp xrom.init\n"
                  "xrom.jump_table:\n",
                  XROM_BASE, XROM_SIGNATURE, (unsigned)settings->version[0],
                  (unsigned)settings->version[1]);
    unsigned mask = 0;
    for (size_t i = 0; i < settings->apps.count; i++) {
        const struct xrom_app_setting *app = &settings->apps.items[i];
        buffer_format(arena, out, "        jp xrom.%s%zu\n", app->raw ? "entry" : "app", i + 1);
        mask |= app->autostart ? 1U << i : 0;
    }
    buffer_add_text(arena, out, "xrom.names:\n");
    add_name(arena, out, project->name);
    for (size_t i = 0; i < settings->apps.count; i++)
        add_name(arena, out, settings->apps.items[i].name);
    buffer_format(arena, out,
                  "        db 0\n"
                  "        SECTION xrom.kbaa, AT &%04X\n"
                  "        dw ~&%04X & &FFFF,&%04X\n"
                  "        SECTION xrom.checksum, AT &%04X\n"
                  "        db 0\n",
                  XROM_KBAA, mask, mask, XROM_CHECKSUM);
}

static void add_copy(struct arena *arena, struct buffer *out, const char *overlay, bool packed)
{
    buffer_format(arena, out, "        ld hl,%s.stored\n        ld de,%s.address\n", overlay,
                  overlay);
    if (packed)
        buffer_add_text(arena, out, "        call unpack\n");
    else
        buffer_format(arena, out, "        ld bc,%s.size\n        ldir\n", overlay);
}

static void add_app(struct arena *arena, struct buffer *out, const struct xrom_app_setting *app,
                    size_t index)
{
    const char *start =
        app->ram.wanted ? ".in_ram" : arena_format(arena, "xrom.entry%zu", index + 1);
    buffer_format(arena, out,
                  "        SECTION xrom.app%zu\n"
                  "xrom.app%zu:\n"
                  "        ld hl,%s\n"
                  "        jp xrom.enter_for_%s\n",
                  index + 1, index + 1, start, app->exits_by_klick ? "klick" : "tur_e");
    if (!app->ram.wanted)
        return;
    const char *overlay = xrom_app_overlay(arena, index);
    buffer_add_text(arena, out, ".in_ram:\n");
    if (app->ram.address < XROM_LOWER_ROM_END)
        buffer_add_text(arena, out, "        ld hl,.low\n        jp xrom.enter_low\n.low:\n");
    add_copy(arena, out, overlay, app->ram.compress);
    buffer_format(arena, out, "        jp %s.entry\n", overlay);
}

static void add_loader(struct arena *arena, struct buffer *out,
                       const struct xrom_data_setting *data, size_t index)
{
    const char *overlay = xrom_data_overlay(arena, index);
    buffer_format(arena, out, "        SECTION load_%s\nload_%s:\n", data->label.name,
                  data->label.name);
    add_copy(arena, out, overlay, data->ram.compress);
    buffer_format(arena, out, "        ld hl,%s.entry\n        ret\n", overlay);
}

struct bytes xrom_header_source(struct arena *arena, const struct project *project)
{
    const struct xrom_settings *settings = project->settings;
    struct buffer out = {0};
    add_tables(arena, &out, project);
    for (size_t i = 0; i < settings->apps.count; i++)
        if (!settings->apps.items[i].raw)
            add_app(arena, &out, &settings->apps.items[i], i);
    for (size_t i = 0; i < settings->data.count; i++)
        add_loader(arena, &out, &settings->data.items[i], i);
    return (struct bytes){(const uint8_t *)buffer_text(&out), out.size};
}
