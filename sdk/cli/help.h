/* The texts of --help. */
#ifndef SDK_CLI_HELP_H
#define SDK_CLI_HELP_H

#include "sdk/cli/command.h"

void help_overview(FILE *out);
void help_command(FILE *out, const struct command *command);

/* The commands in the order of the overview: pass NULL for the first. NULL after the last. */
const struct command *help_next_command(const struct command *previous);

/* NULL after reporting that there is no such command. */
const struct command *help_find_command(struct context *cx, const char *name);

/* The line after this one in a command's text, or "" after the last. */
const char *help_next_line(const char *line);

#endif
