#include <string.h>
#include <sys/stat.h>

#include "assembler/assembler.h"
#include "core/elf.h"
#include "core/input.h"
#include "core/make_rule.h"
#include "core/output.h"
#include "core/source.h"
#include "core/text.h"
#include "linker/linker.h"
#include "sdk/cli/command.h"
#include "sdk/project/host.h"

enum { ADDRESSES = 0x10000 };

static bool is_warning(struct context *cx, const struct arguments *arguments, const char *name)
{
    if (asm_is_warning(name))
        return true;
    const char *nearest = asm_warning_nearest(name);
    if (nearest)
        arguments_error(cx, arguments, "there is no warning '%s'; did you mean '%s'?", name,
                        nearest);
    else
        arguments_error(cx, arguments, "there is no warning '%s'; --warnings lists them", name);
    return false;
}

/* What follows -W. */
static bool set_warning(struct context *cx, const struct arguments *arguments, const char *text)
{
    static const struct {
        const char *prefix;
        enum severity severity;
    } forms[] = {{"error=", SEVERITY_ERROR},
                 {"no-error=", SEVERITY_WARNING},
                 {"no-", SEVERITY_OFF},
                 {"", SEVERITY_WARNING}};
    if (strcmp(text, "error") == 0) {
        diag_set(cx, NULL, SEVERITY_ERROR);
        return true;
    }
    size_t form = 0;
    while (strncmp(text, forms[form].prefix, strlen(forms[form].prefix)) != 0)
        form++;
    const char *name = text + strlen(forms[form].prefix);
    if (!is_warning(cx, arguments, name))
        return false;
    diag_set(cx, name, forms[form].severity);
    return true;
}

static bool read_diagnostics(struct context *cx, const struct arguments *arguments)
{
    uint32_t most = (uint32_t)cx->diag.most;
    if (!arguments_number(cx, arguments, "--max-errors", INT32_MAX, &most))
        return false;
    cx->diag.most = most;
    if (arguments_has(arguments, "-w"))
        diag_set(cx, NULL, SEVERITY_OFF);
    string_vec settings = arguments_values(cx, arguments, "-W");
    for (size_t i = 0; i < settings.count; i++)
        if (!set_warning(cx, arguments, settings.items[i]))
            return false;
    return true;
}

/* NAME or NAME=VALUE, where the value is an expression that may use the names before it. */
static bool read_define(struct context *cx, const struct arguments *arguments, const char *text,
                        struct asm_options *options)
{
    size_t length = strcspn(text, "=");
    struct asm_define define = {arena_copy(&cx->arena, text, length), 1};
    if (!asm_is_name(define.name) || strchr(text, '\n') || strlen(text) >= UINT16_MAX) {
        arguments_error(cx, arguments, "-D takes NAME or NAME=VALUE, not '%s'", text);
        return false;
    }
    struct source *source = ARENA_NEW(&cx->arena, struct source);
    *source = (struct source){.name = "-D", .text = text, .size = strlen(text), .unicode = true};
    struct place value = {source, 1, (uint16_t)(length + 2), (uint16_t)(source->size - length - 1)};
    if (text[length] && !asm_evaluate(cx, options, value, &define.value))
        return false;
    VEC_PUSH(&cx->arena, &options->defines, define);
    return true;
}

static bool read_options(struct context *cx, const struct arguments *arguments,
                         struct asm_options *options)
{
    const char *dialect = arguments_value(arguments, "--dialect");
    if (dialect && !asm_dialect_by_name(dialect, &options->dialect)) {
        arguments_error(cx, arguments, "--dialect takes " ASM_DIALECT_NAMES ", not '%s'", dialect);
        return false;
    }
    options->relocatable = options->spans = arguments_has(arguments, "-c");
    options->listing = arguments_has(arguments, "--listing");
    options->line_comments = arguments_has(arguments, "--line-comments");
    options->no_symbols = true;
    options->include_folders = arguments_values(cx, arguments, "-I");
    string_vec defines = arguments_values(cx, arguments, "-D");
    for (size_t i = 0; i < defines.count; i++)
        if (!read_define(cx, arguments, defines.items[i], options))
            return false;
    return true;
}

/* Floating sections follow the lowest address that the source has fixed. */
static bool link_alone(struct context *cx, const struct object *object, struct buffer *image)
{
    uint32_t start = ADDRESSES;
    for (size_t i = 0; i < object->sections.count; i++) {
        const struct section *section = &object->sections.items[i];
        if (section->fixed && section->kind == SECTION_CODE && section->address < start)
            start = section->address;
    }
    struct link_options options = {.image = {"memory", start % ADDRESSES, ADDRESSES},
                                   .in_order = true};
    struct linked linked;
    if (!link_objects(cx, &options, object, 1, &linked))
        return false;
    *image = linked.bytes;
    return true;
}

/* -o names the first file, and the folder of any others. */
static bool add_written_files(struct context *cx, const struct assembly *assembly,
                              const char *named, output_vec *outputs)
{
    const char *folder = named ? path_folder(&cx->arena, named) : ".";
    for (size_t i = 0; i < assembly->files.count; i++) {
        const struct asm_file *file = &assembly->files.items[i];
        const char *path = named && !i ? named : path_join(&cx->arena, folder, file->name);
        struct stat status;
        if (path != named && lstat(path, &status) == 0 && S_ISLNK(status.st_mode))
            return diag_error(cx, file->place, "'%s' is a link, which WRITE does not follow", path);
        VEC_PUSH(&cx->arena, outputs, (struct output){path, buffer_bytes(&file->bytes), false});
    }
    return true;
}

static bool add_program(struct context *cx, const struct arguments *arguments,
                        const struct assembly *assembly, output_vec *outputs)
{
    const char *path = arguments_value(arguments, "-o");
    if (assembly->files.count)
        return add_written_files(cx, assembly, path, outputs);
    bool object = arguments_has(arguments, "-c");
    struct buffer bytes = assembly->image;
    if (object ? !elf_write_object(cx, &assembly->object, &bytes)
               : !assembly->flat && !link_alone(cx, &assembly->object, &bytes))
        return false;
    if (!path)
        path = path_with_extension(&cx->arena, input_name(arguments->operands.items[0]),
                                   object ? ".o" : ".bin");
    VEC_PUSH(&cx->arena, outputs, (struct output){path, buffer_bytes(&bytes), false});
    return true;
}

static bool write_outputs(struct context *cx, const struct arguments *arguments,
                          const struct assembly *assembly)
{
    output_vec outputs = {0};
    if (!add_program(cx, arguments, assembly, &outputs))
        return false;
    const char *listing = arguments_value(arguments, "--listing");
    bool shown = listing && strcmp(listing, "-") == 0;
    if (shown)
        fwrite(assembly->listing.data, 1, assembly->listing.size, stdout);
    else if (listing)
        VEC_PUSH(&cx->arena, &outputs,
                 (struct output){listing, buffer_bytes(&assembly->listing), false});
    const char *rule = arguments_value(arguments, "-M");
    if (rule && outputs.count) {
        struct bytes text = make_rule(cx, outputs.items[0].path);
        VEC_PUSH(&cx->arena, &outputs, (struct output){rule, text, false});
    }
    return output_write_all(cx, outputs.items, outputs.count);
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    if (arguments_has(arguments, "--warnings")) {
        for (size_t i = 0; asm_warning(i); i++)
            printf("%-18s%s\n", asm_warning(i)->name, asm_warning(i)->summary);
        return STATUS_OK;
    }
    if (!arguments->operands.count)
        return arguments_error(cx, arguments, "name the source file: xrom as FILE");
    struct asm_options options = {0};
    if (!read_diagnostics(cx, arguments))
        return STATUS_USAGE;
    struct host host;
    if (!host_open(cx, &host, arguments_values(cx, arguments, "--labels")))
        return STATUS_FAULT;
    host_serve(&host, &options);
    if (!read_options(cx, arguments, &options))
        return STATUS_USAGE;
    const struct source *source = source_read(cx, NOWHERE, arguments->operands.items[0]);
    if (!source)
        return STATUS_FAULT;
    struct assembly assembly;
    asm_assemble(cx, &options, source, &assembly);
    if (assembly.printed.size)
        fwrite(assembly.printed.data, 1, assembly.printed.size, stdout);
    return status_of(!cx->diag.errors && write_outputs(cx, arguments, &assembly));
}

static const struct flag flags[] = {
    {"-o", "FILE", "the output; it replaces the name of the first WRITE", false},
    {"-c", NULL, "write an ELF object for 'xrom ld', not a flat binary", false},
    {"--dialect", "NAME", ASM_DIALECT_NAMES " (default: maxam for .MAX)", false},
    {"-I", "DIR", "look for included files here too", true},
    {"-D", "NAME[=VALUE]", "define a constant (default value 1)", true},
    {"--labels", "futureos|flos|FILE", "predefine a library's labels, or those of a file", true},
    {"--line-comments", NULL, "in MAXAM, do not let a colon end a comment", false},
    {"--listing", "FILE", "write addresses, bytes and NOPs; - is standard output", false},
    {"-M", "FILE", "write a Make rule that lists the files read", false},
    {"-W", "SETTING", "-Wno-NAME, -Werror, -Werror=NAME or -Wno-error=NAME", true},
    {"-w", NULL, "show no warnings", false},
    {"--warnings", NULL, "list the warnings' names, and do nothing else", false},
    {"--max-errors", "N", "show at most N errors (default 50; 0 for all)", false},
    {0},
};

const struct command command_as = {
    .name = "as",
    .order = 100,
    .summary = "Assemble one source file",
    .usage = "FILE [-o FILE] [-c] [FLAG...]",
    .details = "A flat binary runs from the lowest address used to the highest. Without -o or a\n"
               "WRITE in the source, it goes to the current folder under the source's name with\n"
               ".bin, or .o for -c. FILE can be on a disc image, as in work.dsk:MAIN.MAX.",
    .examples = "xrom as game.asm -o game.bin --listing game.lst\n"
                "xrom as work.dsk:TOOL.MAX --labels futureos\n"
                "xrom as -c print.asm -D DEBUG=1 -Werror",
    .flags = flags,
    .most_operands = 1,
    .run = run,
};
