#include <string.h>

#include "core/text.h"
#include "sdk/cli/command.h"
#include "sdk/image/xrom.h"
#include "sdk/project/scaffold.h"

static enum status list_templates(const scaffold_template_vec *templates)
{
    for (size_t i = 0; i < templates->count; i++)
        printf("%-10s %s\n", templates->items[i].name, templates->items[i].summary);
    return STATUS_OK;
}

static const struct scaffold_template *find_template(struct context *cx,
                                                     const struct arguments *arguments,
                                                     const scaffold_template_vec *templates)
{
    struct suggestion suggestion = {.word = arguments_value(arguments, "--template")};
    for (size_t i = 0; i < templates->count; i++) {
        if (!suggestion.word || text_same(templates->items[i].name, suggestion.word))
            return &templates->items[i];
        suggestion_offer(&suggestion, templates->items[i].name);
    }
    if (suggestion.best)
        arguments_error(cx, arguments, "there is no template '%s'; did you mean '%s'?",
                        suggestion.word, suggestion.best);
    else
        arguments_error(cx, arguments, "there is no template '%s'; 'xrom new --list' shows them",
                        suggestion.word);
    return NULL;
}

static bool read_slot(struct context *cx, const struct arguments *arguments,
                      const struct scaffold_template *template, const char **json)
{
    const char *text = arguments_value(arguments, "--slot");
    uint32_t slot = 0;
    if (!text)
        return true;
    if (!template->has_slot)
        arguments_error(cx, arguments, "the template '%s' is not a ROM, so it has no slot",
                        template->name);
    else if (text_same(text, "any"))
        *json = "\"any\"";
    else if (!text_number(text, 255, &slot))
        arguments_error(cx, arguments, "--slot takes a number from 0 to 255 or 'any', not '%s'",
                        text);
    else if (slot >= XROM_USUAL_OS_SLOT && slot < XROM_USUAL_OS_SLOT + XROM_OS_ROMS)
        arguments_error(cx, arguments,
                        "FutureOS usually takes slots 10 to 13; if yours is elsewhere, set "
                        "\"slot\" and \"os_slots\" in xrom.json");
    else
        *json = arena_format(&cx->arena, "%u", (unsigned)slot);
    return *json != NULL;
}

/* As a shell needs it. */
static const char *quoted(struct arena *arena, const char *path)
{
    if (!strpbrk(path, " \t\n'\"\\$`&|;<>()*?[]{}#~!"))
        return path;
    struct buffer out = {0};
    for (; *path; path++)
        buffer_add(arena, &out, *path == '\'' ? "'\\''" : path, *path == '\'' ? 4 : 1);
    return arena_format(arena, "'%s'", buffer_text(&out));
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    scaffold_template_vec templates = scaffold_templates(&cx->arena);
    if (arguments_has(arguments, "--list"))
        return list_templates(&templates);
    if (!arguments->operands.count || !*arguments->operands.items[0])
        return arguments_error(cx, arguments, "name the folder for the project: xrom new DIR");

    struct scaffold scaffold = {.folder = arguments->operands.items[0],
                                .name = arguments_value(arguments, "--name")};
    const struct scaffold_template *template = find_template(cx, arguments, &templates);
    if (!template || !read_slot(cx, arguments, template, &scaffold.slot))
        return STATUS_USAGE;
    scaffold.template_name = template->name;
    if (!scaffold_write(cx, &scaffold))
        return STATUS_FAULT;
    const char *folder = quoted(&cx->arena, scaffold.folder);
    printf("Made %s from the template '%s'. Next:\n  xrom build %s\n  xrom run %s%s\n", folder,
           template->name, folder, folder, template->has_slot ? " --app 1" : "");
    return STATUS_OK;
}

static const struct flag flags[] = {
    {"--template", "NAME", "the template to start from; '" SCAFFOLD_DEFAULT "' by default", false},
    {"--slot", "N", "the ROM's number, 0 to 255, or 'any'", false},
    {"--name", "TEXT", "the name in FutureOS's menu; the folder's by default", false},
    {"--list", NULL, "describe the templates", false},
    {0},
};

const struct command command_new = {
    .name = "new",
    .order = 10,
    .summary = "Write a project that builds and runs as it is",
    .usage = "DIR [--template NAME] [--slot N] [--name TEXT]\n--list",
    .details = "The folder may exist, but no file in it is ever overwritten.",
    .examples = "xrom new demo\nxrom new tools --template tools --slot any",
    .flags = flags,
    .most_operands = 1,
    .run = run,
};
