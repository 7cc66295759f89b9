/* A command's description. Parsing, --help and suggestions all come from it. The file cmd_NAME.c
 * defines command_NAME, and the Makefile lists them. */
#ifndef SDK_CLI_COMMAND_H
#define SDK_CLI_COMMAND_H

#include "core/context.h"

enum status {
    STATUS_OK,    /* warnings included */
    STATUS_FAULT, /* the input is at fault */
    STATUS_USAGE, /* the call is wrong */
};

struct flag {
    const char *name;  /* "--slot" or "-o" */
    const char *value; /* what follows it, such as "N" or "FILE"; NULL for a switch */
    const char *help;
    bool repeats;
};

struct given_flag {
    const struct flag *flag;
    const char *value;
};

struct arguments {
    const struct command *command;
    string_vec operands;
    string_vec rest; /* behind --, for a command that passes them on */
    VEC(struct given_flag) flags;
};

struct command {
    const char *name;
    unsigned order;           /* in the list of commands */
    const char *summary;      /* one line, without a full stop */
    const char *usage;        /* what follows the name; one line for each form */
    const char *details;      /* paragraphs wrapped at 80 columns, or NULL */
    const char *examples;     /* one command to a line */
    const struct flag *flags; /* ended by a NULL name */
    size_t least_operands;
    size_t most_operands;
    bool passes_rest;
    enum status (*run)(struct context *cx, const struct arguments *arguments);
};

/* Ended by NULL, in no particular order. */
extern const struct command *const commands[];

/* `words` follow the command's name. False after reporting a wrong call. */
bool arguments_parse(struct context *cx, const struct command *command, char *const *words,
                     struct arguments *arguments);

bool arguments_has(const struct arguments *arguments, const char *flag);

/* NULL if the flag was not given. */
const char *arguments_value(const struct arguments *arguments, const char *flag);

/* Every value of a flag that repeats, in order. */
string_vec arguments_values(struct context *cx, const struct arguments *arguments,
                            const char *flag);

/* Leaves `value` alone if the flag was not given. False after reporting a wrong call. */
bool arguments_number(struct context *cx, const struct arguments *arguments, const char *flag,
                      uint32_t most, uint32_t *value);

/* Reports a wrong call, points to the command's help, and returns STATUS_USAGE. */
enum status arguments_error(struct context *cx, const struct arguments *arguments,
                            const char *format, ...) PRINTF_LIKE(3, 4);

static inline enum status status_of(bool ok)
{
    return ok ? STATUS_OK : STATUS_FAULT;
}

#endif
