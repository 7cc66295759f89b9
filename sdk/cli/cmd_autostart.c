#include <string.h>

#include "core/text.h"
#include "sdk/cli/command.h"
#include "sdk/image/kbaa.h"
#include "sdk/image/trace.h"
#include "sdk/image/xrom_file.h"

static const char *join_operands(struct context *cx, const struct arguments *arguments)
{
    struct buffer text = {0};
    for (size_t i = 0; i < arguments->operands.count; i++) {
        const char *operand = arguments->operands.items[i];
        bool joined = !text.size || text.data[text.size - 1] == ',' || operand[0] == ',';
        buffer_format(&cx->arena, &text, "%s%s", joined ? "" : ",", operand);
    }
    return buffer_text(&text);
}

static void print_word(const char *label, uint16_t word, const char *comment)
{
    printf("%-8sDW %%", label);
    for (int bit = XROM_MOST_AUTOSTART - 1; bit >= 0; bit--)
        putchar('0' + (word >> bit & 1));
    printf("    ; %s\n", comment);
}

static enum status encode(struct context *cx, const struct arguments *arguments)
{
    uint16_t mask = 0;
    const char *wrong = kbaa_parse_list(&cx->arena, join_operands(cx, arguments), &mask);
    if (wrong)
        return arguments_error(cx, arguments, "%s", wrong);
    struct kbaa kbaa = kbaa_for(mask);
    printf("%s\n\n        ORG &%04X\n", kbaa_bytes_text(&cx->arena, kbaa), XROM_KBAA);
    print_word("KBAA", kbaa.control, "the complement of the next word");
    print_word("", mask,
               arena_format(&cx->arena, "autostart %s",
                            mask ? kbaa_apps_text(&cx->arena, mask) : "no app"));
    return STATUS_OK;
}

static void explain(struct arena *arena, struct kbaa kbaa)
{
    const char *bytes = kbaa_bytes_text(arena, kbaa);
    if (!kbaa_is_valid(kbaa))
        printf("%s: no app starts, because &%04X is not the complement of the mask &%04X (that is "
               "&%04X)\n",
               bytes, kbaa.control, kbaa.mask, kbaa_for(kbaa.mask).control);
    else if (!kbaa.mask)
        printf("%s: no app starts, because no bit is set\n", bytes);
    else
        printf("%s: starts %s\n", bytes, kbaa_apps_text(arena, kbaa.mask));
}

/* Bytes are hexadecimal even without a prefix, as a monitor shows them, and may be run together. */
static bool parse_bytes(struct arena *arena, const char *word, struct buffer *bytes)
{
    bool prefixed = strchr("&#$", word[0]) || (word[0] == '0' && text_lower(word[1]) == 'x');
    size_t length = strlen(word);
    size_t step = prefixed || length % 2 ? length : 2;
    for (size_t at = 0; at < length; at += step) {
        uint32_t value = 0;
        const char *number =
            arena_format(arena, "%s%.*s", prefixed ? "" : "&", (int)step, word + at);
        if (!text_number(number, UINT8_MAX, &value))
            return false;
        buffer_add_byte(arena, bytes, (uint8_t)value);
    }
    return true;
}

static enum status decode(struct context *cx, const struct arguments *arguments)
{
    struct buffer bytes = {0};
    for (const char *text = join_operands(cx, arguments); *(text += strspn(text, ", "));) {
        size_t length = strcspn(text, ", ");
        const char *word = arena_copy(&cx->arena, text, length);
        if (!parse_bytes(&cx->arena, word, &bytes))
            return arguments_error(cx, arguments, "'%s' is not a hexadecimal byte", word);
        text += length;
    }
    if (bytes.size != KBAA_SIZE)
        return arguments_error(
            cx, arguments, "--decode takes four bytes, such as FE FF 01 00, not %zu", bytes.size);
    explain(&cx->arena, kbaa_read(bytes.data));
    return STATUS_OK;
}

static void show(struct context *cx, const struct xrom *rom)
{
    struct kbaa kbaa = kbaa_of(rom);
    bool is_read = kbaa_is_read(rom);
    uint16_t starts = is_read ? kbaa_starts(kbaa) : 0;
    if (is_read)
        explain(&cx->arena, kbaa);
    else
        printf("%s: no app starts by these bytes, because INITXROM never reads them\n",
               kbaa_bytes_text(&cx->arena, kbaa));
    for (unsigned app = 1; app <= XROM_MOST_AUTOSTART; app++)
        if (starts >> (app - 1) & 1)
            printf("%4u  %s\n", app,
                   app <= rom->apps.count ? xrom_printable_name(&cx->arena, rom, app)
                                          : "(no such app)");
}

static bool apps_exist(struct context *cx, const struct xrom_file *file, uint16_t mask)
{
    const struct xrom *rom = file->rom;
    uint16_t missing = kbaa_missing(rom, mask);
    if (missing && rom->names_state != XROM_NAMES_GOOD)
        return diag_error(
            cx, diag_file(cx, file->path),
            "its apps cannot be counted, as the name table is damaged; see 'xrom check'");
    if (missing)
        return diag_error(
            cx, diag_file(cx, file->path), "%s cannot autostart: the ROM has %zu app%s",
            kbaa_apps_text(&cx->arena, missing), rom->apps.count, text_plural(rom->apps.count));
    return true;
}

static bool may_overwrite(struct context *cx, const struct xrom_file *file, bool forced)
{
    const struct trace *trace = trace_xrom(&cx->arena, file->rom);
    const char *why = NULL;
    for (unsigned i = 0; i < KBAA_SIZE; i++)
        if (trace_marks(trace, (uint16_t)(XROM_KBAA + i)) & TRACE_CODE)
            why = "the bytes at &FEFC are code, which autostart bits would destroy";
    if (!why && !kbaa_is_read(file->rom))
        why = "INITXROM never reads the bytes at &FEFC, so they start nothing and may be something "
              "else";
    if (why)
        diag_report(cx, forced ? SEVERITY_WARNING : SEVERITY_ERROR, diag_file(cx, file->path), NULL,
                    "%s", why);
    if (why && !forced)
        diag_note(cx, NOWHERE, "--force writes them all the same");
    return !why || forced;
}

static enum status work_on_file(struct context *cx, const struct arguments *arguments)
{
    const char *path = arguments->operands.items[0];
    const char *list = arguments_value(arguments, "--set");
    const char *output = arguments_value(arguments, "-o");
    uint16_t mask = 0;
    const char *wrong = list ? kbaa_parse_list(&cx->arena, list, &mask) : NULL;
    if (wrong)
        return arguments_error(cx, arguments, "%s", wrong);
    if (arguments->operands.count > 1)
        return arguments_error(cx, arguments, "unexpected argument '%s'",
                               arguments->operands.items[1]);

    struct xrom_file file;
    if (!xrom_file_load(cx, path, &file))
        return STATUS_FAULT;
    if (list) {
        if (!apps_exist(cx, &file, mask) ||
            !may_overwrite(cx, &file, arguments_has(arguments, "--force")))
            return STATUS_FAULT;
        kbaa_write(file.rom->bytes + (XROM_KBAA - XROM_BASE), mask);
        xrom_mend_checksum(file.rom);
        if (!(output ? xrom_file_save_as(cx, &file, output) : xrom_file_save(cx, &file)))
            return STATUS_FAULT;
    }
    show(cx, file.rom);
    return status_of(list || !kbaa_is_read(file.rom) ||
                     apps_exist(cx, &file, kbaa_starts(kbaa_of(file.rom))));
}

/* A good list is a list even if a file has that name; a bad one is known by its first character. */
static bool is_list(struct arena *arena, const char *operand)
{
    uint16_t mask = 0;
    if (!kbaa_parse_list(arena, operand, &mask))
        return true;
    return !file_exists(operand) && !strpbrk(operand, "./") &&
           strchr("0123456789&#$,-", operand[0]);
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    bool sets = arguments_has(arguments, "--set");
    bool decodes = arguments_has(arguments, "--decode");
    if (sets && decodes)
        return arguments_error(cx, arguments, "--set and --decode do not go together");
    if (!sets && (arguments_has(arguments, "-o") || arguments_has(arguments, "--force")))
        return arguments_error(cx, arguments, "-o and --force go with --set");
    if (decodes)
        return decode(cx, arguments);
    if (!sets && is_list(&cx->arena, arguments->operands.items[0]))
        return encode(cx, arguments);
    return work_on_file(cx, arguments);
}

static const struct flag flags[] = {
    {"--decode", NULL, "say which apps four hexadecimal bytes start", false},
    {"--set", "LIST|none", "change the image's bits, and its checksum", false},
    {"-o", "FILE", "with --set: write a new file, and leave the old one", false},
    {"--force", NULL, "with --set: write even if the bytes seem to be something else", false},
    {0},
};

const struct command command_autostart = {
    .name = "autostart",
    .order = 60,
    .summary = "Work out, explain or change which apps start with the OS",
    .usage = "LIST\n--decode BYTE BYTE BYTE BYTE\nFILE [--set LIST|none]",
    .details =
        "An XROM starts those of its apps 1 to 16 that are marked in the four bytes at KBAA\n"
        "(&FEFC). A LIST has numbers and ranges, such as 1,3,9-10.",
    .examples = "xrom autostart 1,3,9-10\n"
                "xrom autostart --decode FE FF 01 00\n"
                "xrom autostart tools.rom --set 2",
    .flags = flags,
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .run = run,
};
