/* The reference of the commands, made from their table, as man pages or as Markdown. */
#include <string.h>

#include "core/text.h"
#include "core/version.h"
#include "sdk/cli/help.h"

static const char conventions[] =
    "Results go to standard output and diagnostics to standard error.\n"
    "Numbers may be written 9, &09, #09, $09 or 0x09; a shell needs quotes around\n"
    "the three in the middle. A command that fails leaves its old output as it was.";

struct entry {
    const char *term;
    const char *meaning;
};

static const struct entry statuses[] = {
    {"0", "Success, warnings included."},
    {"1", "The input is at fault."},
    {"2", "The call is wrong."},
    {0},
};

static const struct entry environment[] = {
    {"FUTUREOS_ROMS", "A folder with your FutureOS ROMs, used when --os is not given."},
    {"NO_COLOR", "Turns off the colours of diagnostics."},
    {0},
};

static int line_length(const char *line)
{
    return (int)strcspn(line, "\n");
}

/* One line of text, so that roff takes none of it for a request and changes no character. */
static void print_roff(const char *line)
{
    fputs("\\&", stdout);
    for (; *line && *line != '\n'; line++) {
        switch (*line) {
        case '\\': fputs("\\e", stdout); break;
        case '-': fputs("\\-", stdout); break;
        case '\'': fputs("\\(aq", stdout); break;
        case '`': fputs("\\(ga", stdout); break;
        case '^': fputs("\\(ha", stdout); break;
        case '~': fputs("\\(ti", stdout); break;
        default: putchar(*line);
        }
    }
    putchar('\n');
}

static void print_roff_paragraphs(const char *text)
{
    puts(".PP");
    for (const char *line = text; *line; line = help_next_line(line)) {
        if (*line == ' ')
            puts(".nf");
        if (*line == '\n')
            puts(".PP");
        else
            print_roff(line);
        if (*line == ' ')
            puts(".fi");
    }
}

static void print_roff_entry(const char *term, const char *meaning)
{
    puts(".TP\n.B");
    print_roff(term);
    print_roff(meaning);
}

static void print_roff_list(const char *title, const struct entry *entries)
{
    printf(".SH %s\n", title);
    for (; entries->term; entries++)
        print_roff_entry(entries->term, entries->meaning);
}

static void print_roff_head(const char *name, const char *summary)
{
    fputs(".TH ", stdout);
    for (const char *letter = name; *letter; letter++)
        putchar(text_upper(*letter));
    printf(" 1 \"\" \"xrom " XROM_VERSION "\" \"xrom manual\"\n.nh\n.ad l\n.SH NAME\n%s \\- ",
           name);
    print_roff(summary);
    puts(".SH SYNOPSIS");
}

static const char *flag_text(struct arena *arena, const struct flag *flag)
{
    return flag->value ? arena_format(arena, "%s %s", flag->name, flag->value) : flag->name;
}

static void print_command_page(struct arena *arena, const struct command *command)
{
    print_roff_head(arena_format(arena, "xrom-%s", command->name), command->summary);
    const char *line = command->usage;
    do {
        printf(".B xrom %s\n", command->name);
        print_roff(line);
        puts(".br");
    } while (*(line = help_next_line(line)));
    puts(".SH DESCRIPTION");
    print_roff(arena_format(arena, "%s.", command->summary));
    if (command->details)
        print_roff_paragraphs(command->details);
    if (command->flags)
        puts(".SH OPTIONS");
    for (const struct flag *flag = command->flags; flag && flag->name; flag++)
        print_roff_entry(flag_text(arena, flag), flag->help);
    puts(".SH EXAMPLES\n.nf");
    for (line = command->examples; *line; line = help_next_line(line))
        print_roff(line);
    puts(".fi");
    print_roff_list("EXIT STATUS", statuses);
    puts(".SH SEE ALSO\n.BR xrom (1)");
}

static void print_main_page(void)
{
    print_roff_head("xrom", "Build and prove expansion ROMs for FutureOS, and programs for FLOS");
    puts(".B xrom\nCOMMAND [ARGUMENT...]\n.SH DESCRIPTION\n"
         "A Z80 assembler, linker, checker and simulator in one program.");
    print_roff_paragraphs(conventions);
    puts(".SH COMMANDS");
    for (const struct command *command = help_next_command(NULL); command;
         command = help_next_command(command)) {
        printf(".TP\n.BR xrom\\-%s (1)\n", command->name);
        print_roff(command->summary);
    }
    print_roff_list("EXIT STATUS", statuses);
    print_roff_list("ENVIRONMENT", environment);
    puts(".SH SEE ALSO\nThe full manual is in share/doc/xrom, under the prefix of the "
         "installation.");
}

/* Within `code`, only a table's bar needs an escape. */
static void print_markdown(const char *line, const char *escaped)
{
    for (; *line && *line != '\n'; line++)
        printf("%s%c", strchr(escaped, *line) ? "\\" : "", *line);
}

static void print_markdown_paragraphs(const char *text)
{
    bool in_block = false;
    for (const char *line = text; *line; line = help_next_line(line)) {
        if ((*line == ' ') != in_block)
            puts(in_block ? "```" : "```text");
        in_block = *line == ' ';
        print_markdown(line, in_block ? "" : "\\*<");
        putchar('\n');
    }
    puts(in_block ? "```\n" : "");
}

static void print_markdown_row(const char *term, const char *meaning)
{
    fputs("| `", stdout);
    print_markdown(term, "|");
    fputs("` | ", stdout);
    print_markdown(meaning, "\\*<|");
    puts(" |");
}

static void print_markdown_list(const char *title, const struct entry *entries)
{
    printf("\n| %s | Meaning |\n|---|---|\n", title);
    for (; entries->term; entries++)
        print_markdown_row(entries->term, entries->meaning);
}

static void print_markdown_command(struct arena *arena, const struct command *command)
{
    printf("## xrom %s\n\n%s.\n\n```text\n", command->name, command->summary);
    const char *line = command->usage;
    do {
        printf("xrom %s%s%.*s\n", command->name, *line ? " " : "", line_length(line), line);
    } while (*(line = help_next_line(line)));
    puts("```\n");
    if (command->details)
        print_markdown_paragraphs(command->details);
    if (command->flags)
        puts("| Flag | Meaning |\n|---|---|");
    for (const struct flag *flag = command->flags; flag && flag->name; flag++)
        print_markdown_row(flag_text(arena, flag), flag->help);
    printf("%sFor example:\n\n```text\n", command->flags ? "\n" : "");
    for (line = command->examples; *line; line = help_next_line(line))
        printf("%.*s\n", line_length(line), line);
    puts("```");
}

static void print_markdown_reference(struct arena *arena)
{
    puts("# Commands\n\n<!-- `make commands-doc` writes this page from the commands' own help. "
         "-->\n\n"
         "| Command | Does |\n|---|---|");
    for (const struct command *command = help_next_command(NULL); command;
         command = help_next_command(command))
        printf("| [%s](#xrom-%s) | %s |\n", command->name, command->name, command->summary);
    putchar('\n');
    print_markdown_paragraphs(conventions);
    puts("`xrom COMMAND --help` and `man xrom-COMMAND` say the same as this page.");
    print_markdown_list("Exit status", statuses);
    print_markdown_list("Variable", environment);
    for (const struct command *command = help_next_command(NULL); command;
         command = help_next_command(command)) {
        putchar('\n');
        print_markdown_command(arena, command);
    }
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    bool markdown = arguments_has(arguments, "--markdown");
    const struct command *command = NULL;
    if (arguments->operands.count &&
        !(command = help_find_command(cx, arguments->operands.items[0])))
        return STATUS_USAGE;
    if (markdown && command)
        print_markdown_command(&cx->arena, command);
    else if (markdown)
        print_markdown_reference(&cx->arena);
    else if (command)
        print_command_page(&cx->arena, command);
    else
        print_main_page();
    return STATUS_OK;
}

static const struct flag flags[] = {
    {"--markdown", NULL, "print Markdown; without a COMMAND, for all of them", false},
    {0},
};

const struct command command_manual = {
    .name = "manual",
    .order = 140,
    .summary = "Print the source of a man page",
    .usage = "[COMMAND] [--markdown]",
    .details = "'make install' installs these pages, as xrom(1) and xrom-COMMAND(1).",
    .examples = "xrom manual build | man -l -",
    .flags = flags,
    .most_operands = 1,
    .run = run,
};
