#include "sdk/cli/machine_flags.h"
#include "sdk/image/renumber.h"
#include "sdk/image/xrom_file.h"

static enum status run(struct context *cx, const struct arguments *arguments)
{
    struct launch launch;
    if (!machine_flags_read(cx, arguments, &launch))
        return STATUS_USAGE;
    if (!launch.has_slot && !launch.has_os_slots)
        return arguments_error(cx, arguments,
                               "give the new numbers with --slot, --os-slots or both");
    const char *output = arguments_value(arguments, "-o");
    if (!output)
        return arguments_error(cx, arguments, "name the new file with -o FILE");

    int numbers[XROM_OWN + 1];
    for (size_t i = 0; i < XROM_OS_ROMS; i++)
        numbers[i] = launch.has_os_slots ? launch.os_slots[i] : XROM_NO_NUMBER;
    numbers[XROM_OWN] = launch.has_slot ? launch.slot : XROM_NO_NUMBER;

    struct xrom_file file;
    struct buffer report = {0};
    if (!xrom_file_load(cx, arguments->operands.items[0], &file) ||
        !renumber(cx, file.path, file.rom, numbers, &report) ||
        !xrom_file_save_as(cx, &file, output))
        return STATUS_FAULT;
    printf("%swrote %s\n", buffer_text(&report), output);
    return STATUS_OK;
}

static const struct flag flags[] = {
    {"--slot", "N", "the XROM's new ROM number", false},
    {"--os-slots", "A,B,C,D", "the ROM numbers of the FutureOS that it is to work with", false},
    {"-o", "FILE", "the new image; .dsk, .amsdos, .hex or .cpr picks that form", false},
    {0},
};

const struct command command_renumber = {
    .name = "renumber",
    .order = 80,
    .summary = "Move a finished XROM to other ROM numbers",
    .usage = "FILE [--slot N] [--os-slots A,B,C,D] -o FILE",
    .details =
        "Only number bytes that are recognised change, and the checksum. Each is listed, and\n"
        "there is a warning for a number that is not found. Packed code cannot be searched,\n"
        "so try the result with `xrom check`.",
    .examples = "xrom renumber tools.rom --slot 33 -o tools33.rom\n"
                "xrom renumber tools.rom --os-slots 1,2,3,4 -o tools.dsk",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
