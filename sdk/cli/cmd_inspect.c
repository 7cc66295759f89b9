#include "sdk/cli/command.h"
#include "sdk/project/target.h"

static enum status run(struct context *cx, const struct arguments *arguments)
{
    bool json = arguments_has(arguments, "--json");
    bool disassemble = arguments_has(arguments, "--disassemble");
    if (json && disassemble)
        return arguments_error(cx, arguments, "--json and --disassemble do not go together");
    enum inspect_form form = json ? INSPECT_JSON : disassemble ? INSPECT_DISASSEMBLY : INSPECT_TEXT;

    struct subject subject;
    struct buffer out = {0};
    if (!subject_open(cx, arguments->operands.items[0], &subject) ||
        !subject.target->inspect(cx, &subject, form, &out))
        return STATUS_FAULT;
    fputs(buffer_text(&out), stdout);
    return STATUS_OK;
}

static const struct flag flags[] = {
    {"--json", NULL, "print the same as JSON", false},
    {"--disassemble", NULL, "print source text that `xrom as` turns back into the image", false},
    {0},
};

const struct command command_inspect = {
    .name = "inspect",
    .order = 70,
    .summary = "Show what is in any XROM or FLOS program",
    .usage = "FILE|DIR [--json] [--disassemble]",
    .details =
        "For an XROM: its name, apps, ROM numbers, autostart, checksum and free space. It may\n"
        "be behind an AMSDOS header, or in a .dsk, .cpr or Intel HEX file.",
    .examples = "xrom inspect tools.rom\n"
                "xrom inspect tools.rom --disassemble >tools.asm",
    .flags = flags,
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
