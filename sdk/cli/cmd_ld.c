#include <string.h>

#include "core/archive.h"
#include "core/elf.h"
#include "core/output.h"
#include "core/text.h"
#include "linker/linker.h"
#include "sdk/cli/command.h"
#include "sdk/image/symbols.h"

enum { LAST_ADDRESS = 0xFFFF };

struct symbol_file {
    enum symbols_format format;
    const char *path;
};

struct job {
    struct link_options options;
    VEC(struct symbol_file) symbol_files;
    int rom;
};

static bool parse_range(struct context *cx, const struct arguments *arguments, const char *flag,
                        const char *text, struct link_range *range)
{
    const char *dash = strchr(text, '-');
    if (!dash ||
        !text_number(arena_copy(&cx->arena, text, (size_t)(dash - text)), LAST_ADDRESS,
                     &range->start) ||
        !text_number(dash + 1, LAST_ADDRESS, &range->end) || range->end < range->start) {
        arguments_error(cx, arguments,
                        "%s needs a first and a last address, such as 0x8000-0x9FFF, not '%s'",
                        flag, text);
        return false;
    }
    range->end++;
    return true;
}

static bool read_ranges(struct context *cx, const struct arguments *arguments,
                        struct link_options *options)
{
    const char *variables = arguments_value(arguments, "--variables");
    if (variables && !parse_range(cx, arguments, "--variables", variables, &options->variables))
        return false;
    string_vec reserved = arguments_values(cx, arguments, "--reserve");
    for (size_t i = 0; i < reserved.count; i++) {
        struct link_range range = {0};
        if (!parse_range(cx, arguments, "--reserve", reserved.items[i], &range))
            return false;
        VEC_PUSH(&cx->arena, &options->reserved, range);
    }
    return true;
}

static bool read_image(struct context *cx, const struct arguments *arguments,
                       struct link_options *options)
{
    uint32_t base = 0;
    uint32_t fill = 0;
    if (!arguments_number(cx, arguments, "--base", LAST_ADDRESS, &base) ||
        !arguments_number(cx, arguments, "--fill", UINT8_MAX, &fill))
        return false;
    uint32_t size = LAST_ADDRESS + 1 - base;
    if (!arguments_number(cx, arguments, "--size", size, &size))
        return false;
    options->image = (struct link_range){"the image", base, base + size};
    options->fill = (uint8_t)fill;
    options->whole_image = arguments_has(arguments, "--size");
    options->in_order = !arguments_has(arguments, "--fill-gaps");
    string_vec entries = arguments_values(cx, arguments, "--entry");
    options->drop_unused = entries.count > 0;
    for (size_t i = 0; i < entries.count; i++)
        VEC_PUSH(&cx->arena, &options->roots, (struct link_root){.name = entries.items[i]});
    return true;
}

static bool read_symbol_files(struct context *cx, const struct arguments *arguments,
                              struct job *job)
{
    string_vec wanted = arguments_values(cx, arguments, "--symbols");
    for (size_t i = 0; i < wanted.count; i++) {
        const char *text = wanted.items[i];
        const char *equals = strchr(text, '=');
        struct symbol_file file = {.path = equals ? equals + 1 : ""};
        if (!*file.path ||
            !symbols_by_name(arena_copy(&cx->arena, text, (size_t)(equals - text)), &file.format)) {
            arguments_error(
                cx, arguments,
                "--symbols needs EMULATOR=FILE, with one of " SYMBOLS_NAMES ", not '%s'", text);
            return false;
        }
        VEC_PUSH(&cx->arena, &job->symbol_files, file);
    }
    uint32_t slot = 0;
    if (!arguments_number(cx, arguments, "--slot", UINT8_MAX, &slot))
        return false;
    job->rom = arguments_has(arguments, "--slot") ? (int)slot : SYMBOLS_NO_ROM;
    return true;
}

static bool write_outputs(struct context *cx, const struct arguments *arguments,
                          const struct job *job, const struct linked *linked)
{
    const char *path = arguments_value(arguments, "-o");
    struct buffer program = linked->bytes;
    if (text_ends_with(path, ".elf") &&
        !elf_write_linked(cx, linked->address, buffer_bytes(&linked->bytes), &linked->program,
                          &program))
        return false;
    output_vec outputs = {0};
    VEC_PUSH(&cx->arena, &outputs, (struct output){path, buffer_bytes(&program), false});
    const char *map = arguments_value(arguments, "--map");
    if (map)
        VEC_PUSH(&cx->arena, &outputs, (struct output){map, buffer_bytes(&linked->map), false});
    for (size_t i = 0; i < job->symbol_files.count; i++) {
        struct symbol_file file = job->symbol_files.items[i];
        struct buffer text = symbols_write(&cx->arena, file.format, &linked->program, job->rom);
        VEC_PUSH(&cx->arena, &outputs, (struct output){file.path, buffer_bytes(&text), false});
    }
    return output_write_all(cx, outputs.items, outputs.count);
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    if (!arguments_has(arguments, "-o"))
        return arguments_error(cx, arguments, "name the output with -o FILE");
    struct job job = {0};
    if (!read_image(cx, arguments, &job.options) || !read_ranges(cx, arguments, &job.options) ||
        !read_symbol_files(cx, arguments, &job))
        return STATUS_USAGE;

    object_vec objects = {0};
    bool ok = true;
    for (size_t i = 0; i < arguments->operands.count; i++)
        ok &= archive_load(cx, NOWHERE, arguments->operands.items[i], &objects);
    struct linked linked;
    if (!ok || !link_objects(cx, &job.options, objects.items, objects.count, &linked))
        return STATUS_FAULT;
    if (!linked.used)
        diag_warning(cx, NOWHERE, NULL, "no bytes were linked");
    return status_of(write_outputs(cx, arguments, &job, &linked));
}

static const struct flag flags[] = {
    {"-o", "FILE", "the output: ELF if it ends in .elf, otherwise the bytes alone", false},
    {"--base", "ADDRESS", "where the image starts (default 0)", false},
    {"--size", "BYTES", "make the image exactly this large", false},
    {"--fill", "BYTE", "what goes into unused bytes (default 0)", false},
    {"--fill-gaps", NULL, "place sections wherever they fit, not in the order given", false},
    {"--entry", "NAME", "keep this label, and drop what nothing kept refers to", true},
    {"--variables", "FIRST-LAST", "where RAM variables go (default: behind the image)", false},
    {"--reserve", "FIRST-LAST", "addresses that no variable may take", true},
    {"--map", "FILE", "write a map of what went where", false},
    {"--symbols", "EMULATOR=FILE", "write symbols for " SYMBOLS_NAMES, true},
    {"--slot", "N", "the image's ROM number, for ACE's symbols", false},
    {0},
};

const struct command command_ld = {
    .name = "ld",
    .order = 110,
    .summary = "Link objects into a binary or an ELF file",
    .usage = "OBJECT... -o FILE [FLAG...]",
    .details = "An OBJECT comes from 'xrom as -c' or GNU as for z80-elf, or is an 'ar' archive\n"
               "of those. Of an archive, only what is used is linked. Sections of one name go\n"
               "together, in the order given. Without --size, a binary runs from the first\n"
               "byte used to the last.",
    .examples = "xrom ld main.o print.o -o game.bin --base 0x4000 --map game.map\n"
                "xrom ld main.o tools.a -o game.elf --base 0x4000 --entry start",
    .flags = flags,
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
