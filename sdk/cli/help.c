#include "sdk/cli/help.h"

#include <string.h>

#include "core/text.h"

const struct command *help_next_command(const struct command *previous)
{
    const struct command *next = NULL;
    for (const struct command *const *command = commands; *command; command++)
        if ((!previous || (*command)->order > previous->order) &&
            (!next || (*command)->order < next->order))
            next = *command;
    return next;
}

const struct command *help_find_command(struct context *cx, const char *name)
{
    struct suggestion suggestion = {.word = name};
    for (const struct command *const *command = commands; *command; command++) {
        if (strcmp((*command)->name, name) == 0)
            return *command;
        suggestion_offer(&suggestion, (*command)->name);
    }
    suggestion_offer(&suggestion, "--help");
    suggestion_offer(&suggestion, "--version");
    if (suggestion.best)
        diag_error(cx, NOWHERE, "unknown command '%s'; did you mean '%s'?", name, suggestion.best);
    else
        diag_error(cx, NOWHERE, "unknown command '%s'", name);
    diag_note(cx, NOWHERE, "'xrom --help' lists the commands");
    return NULL;
}

void help_overview(FILE *out)
{
    fputs("xrom builds and proves expansion ROMs for FutureOS, and programs for FLOS.\n\n"
          "Usage: xrom COMMAND [ARGUMENT...]\n\nCommands:\n",
          out);
    for (const struct command *command = help_next_command(NULL); command;
         command = help_next_command(command))
        fprintf(out, "  %-10s %s\n", command->name, command->summary);
    fputs("\nExample:\n  xrom new demo && xrom build demo && xrom run demo --app 1\n\n"
          "'xrom COMMAND --help' says more, and 'xrom --version' gives the version.\n",
          out);
}

const char *help_next_line(const char *line)
{
    line += strcspn(line, "\n");
    return *line ? line + 1 : line;
}

static int flag_width(const struct flag *flag)
{
    return (int)(strlen(flag->name) + (flag->value ? strlen(flag->value) + 1 : 0));
}

static void print_flags(FILE *out, const struct flag *flags)
{
    int widest = 0;
    for (const struct flag *flag = flags; flag->name; flag++)
        if (flag_width(flag) > widest)
            widest = flag_width(flag);
    fputs("\nFlags:\n", out);
    for (const struct flag *flag = flags; flag->name; flag++)
        fprintf(out, "  %s%s%s%*s  %s\n", flag->name, flag->value ? " " : "",
                flag->value ? flag->value : "", widest - flag_width(flag), "", flag->help);
}

void help_command(FILE *out, const struct command *command)
{
    const char *line = command->usage;
    do {
        fprintf(out, "%s xrom %s%s%.*s\n", line == command->usage ? "Usage:" : "      ",
                command->name, *line ? " " : "", (int)strcspn(line, "\n"), line);
        line = help_next_line(line);
    } while (*line);
    fprintf(out, "\n%s.\n", command->summary);
    if (command->details)
        fprintf(out, "\n%s\n", command->details);
    if (command->flags)
        print_flags(out, command->flags);
    fprintf(out, "\nExample%s:\n", *help_next_line(command->examples) ? "s" : "");
    for (line = command->examples; *line; line = help_next_line(line))
        fprintf(out, "  %.*s\n", (int)strcspn(line, "\n"), line);
}
