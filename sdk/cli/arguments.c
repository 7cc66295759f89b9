#include <string.h>

#include "core/text.h"
#include "sdk/cli/command.h"

enum status arguments_error(struct context *cx, const struct arguments *arguments,
                            const char *format, ...)
{
    va_list args;
    va_start(args, format);
    diag_vreport(cx, SEVERITY_ERROR, NOWHERE, NULL, format, args);
    va_end(args);
    diag_note(cx, NOWHERE, "see 'xrom %s --help'", arguments->command->name);
    return STATUS_USAGE;
}

/* Matches --name, --name=VALUE, -n and -nVALUE. Sets `value` if it is part of the word. */
static bool matches(const struct flag *flag, const char *word, const char **value)
{
    size_t length = strlen(flag->name);
    if (strncmp(word, flag->name, length) != 0)
        return false;
    if (!word[length])
        return true;
    bool is_long = flag->name[1] == '-';
    if (is_long ? word[length] != '=' : !flag->value)
        return false;
    *value = word + length + is_long;
    return true;
}

static const struct flag *find_flag(struct context *cx, const struct arguments *arguments,
                                    const char *word, const char **value)
{
    const char *name = arena_copy(&cx->arena, word, strcspn(word, "="));
    struct suggestion suggestion = {.word = name + strspn(name, "-")};
    const char *nearest = NULL;
    for (const struct flag *flag = arguments->command->flags; flag && flag->name; flag++) {
        if (matches(flag, word, value))
            return flag;
        const char *bare = flag->name + strspn(flag->name, "-");
        suggestion_offer(&suggestion, bare);
        if (suggestion.best == bare)
            nearest = flag->name;
    }
    if (nearest)
        arguments_error(cx, arguments, "unknown flag '%s'; did you mean '%s'?", name, nearest);
    else
        arguments_error(cx, arguments, "unknown flag '%s'", name);
    return NULL;
}

/* Returns how many words the flag took, or 0 after an error. */
static size_t parse_flag(struct context *cx, char *const *words, struct arguments *arguments)
{
    const char *value = NULL;
    const struct flag *flag = find_flag(cx, arguments, words[0], &value);
    if (!flag)
        return 0;
    size_t taken = 1;
    if (flag->value && !value)
        value = words[taken++];
    if (flag->value && !value) {
        arguments_error(cx, arguments, "%s needs a value: %s %s", flag->name, flag->name,
                        flag->value);
        return 0;
    }
    if (!flag->value && value) {
        arguments_error(cx, arguments, "%s takes no value", flag->name);
        return 0;
    }
    if (flag->value && !flag->repeats && arguments_has(arguments, flag->name)) {
        arguments_error(cx, arguments, "%s is given twice", flag->name);
        return 0;
    }
    VEC_PUSH(&cx->arena, &arguments->flags, (struct given_flag){flag, value});
    return taken;
}

static bool count_operands(struct context *cx, const struct arguments *arguments)
{
    const struct command *command = arguments->command;
    if (arguments->operands.count < command->least_operands)
        arguments_error(cx, arguments, "something is missing: xrom %s %.*s", command->name,
                        (int)strcspn(command->usage, "\n"), command->usage);
    else if (arguments->operands.count > command->most_operands)
        arguments_error(cx, arguments, "unexpected argument '%s'",
                        arguments->operands.items[command->most_operands]);
    else
        return true;
    return false;
}

bool arguments_parse(struct context *cx, const struct command *command, char *const *words,
                     struct arguments *arguments)
{
    *arguments = (struct arguments){.command = command};
    while (*words && strcmp(*words, "--") != 0) {
        size_t taken = 1;
        if (words[0][0] == '-' && words[0][1])
            taken = parse_flag(cx, words, arguments);
        else
            VEC_PUSH(&cx->arena, &arguments->operands, *words);
        if (!taken)
            return false;
        words += taken;
    }
    string_vec *rest = command->passes_rest ? &arguments->rest : &arguments->operands;
    while (*words && *++words)
        VEC_PUSH(&cx->arena, rest, *words);
    return count_operands(cx, arguments);
}

static const struct given_flag *find_given(const struct arguments *arguments, const char *flag)
{
    for (size_t i = 0; i < arguments->flags.count; i++)
        if (strcmp(arguments->flags.items[i].flag->name, flag) == 0)
            return &arguments->flags.items[i];
    return NULL;
}

bool arguments_has(const struct arguments *arguments, const char *flag)
{
    return find_given(arguments, flag) != NULL;
}

const char *arguments_value(const struct arguments *arguments, const char *flag)
{
    const struct given_flag *given = find_given(arguments, flag);
    return given ? given->value : NULL;
}

string_vec arguments_values(struct context *cx, const struct arguments *arguments, const char *flag)
{
    string_vec values = {0};
    for (size_t i = 0; i < arguments->flags.count; i++)
        if (strcmp(arguments->flags.items[i].flag->name, flag) == 0)
            VEC_PUSH(&cx->arena, &values, arguments->flags.items[i].value);
    return values;
}

bool arguments_number(struct context *cx, const struct arguments *arguments, const char *flag,
                      uint32_t most, uint32_t *value)
{
    const char *text = arguments_value(arguments, flag);
    if (!text || text_number(text, most, value))
        return true;
    arguments_error(cx, arguments, "%s takes a number from 0 to %u, not '%s'", flag, (unsigned)most,
                    text);
    return false;
}
