/* Shell completions, made from the table of commands. */
#include <string.h>

#include "assembler/assembler.h"
#include "core/text.h"
#include "sdk/cli/help.h"
#include "sdk/image/symbols.h"
#include "sdk/project/scaffold.h"

enum filling { FILL_NOTHING, FILL_FILE, FILL_FOLDER, FILL_WORDS };

/* What may stand for a flag's value or a command's operands. */
struct choice {
    enum filling filling;
    const char *words; /* with blanks between them */
};

/* Reads a placeholder such as FILE, DIR or native|maxam|pasmo. */
static struct choice choice_of(struct arena *arena, const char *placeholder)
{
    if (strstr(placeholder, "FILE") || strstr(placeholder, "OBJECT") || strstr(placeholder, "PNG"))
        return (struct choice){FILL_FILE, NULL};
    if (strstr(placeholder, "DIR"))
        return (struct choice){FILL_FOLDER, NULL};
    size_t length = strspn(placeholder, "abcdefghijklmnopqrstuvwxyz0123456789|");
    if (!length || placeholder[length])
        return (struct choice){FILL_NOTHING, NULL};
    char *words = arena_string(arena, placeholder);
    for (char *bar = words; (bar = strchr(bar, '|'));)
        *bar = ' ';
    return (struct choice){FILL_WORDS, words};
}

/* Reads a list such as "a, b or c". */
static struct choice choice_in_prose(struct arena *arena, const char *list)
{
    struct buffer words = {0};
    while (*(list += strspn(list, ", "))) {
        size_t length = strcspn(list, ", ");
        if (strncmp(list, "or ", strlen("or ")) != 0)
            buffer_format(arena, &words, "%s%.*s", words.size ? " " : "", (int)length, list);
        list += length;
    }
    return (struct choice){FILL_WORDS, buffer_text(&words)};
}

static struct choice choice_of_templates(struct arena *arena)
{
    scaffold_template_vec templates = scaffold_templates(arena);
    struct buffer words = {0};
    for (size_t i = 0; i < templates.count; i++)
        buffer_format(arena, &words, "%s%s", i ? " " : "", templates.items[i].name);
    return (struct choice){FILL_WORDS, buffer_text(&words)};
}

/* A few lists are too long to stand in a placeholder. */
static struct choice flag_choice(struct arena *arena, const struct flag *flag)
{
    if (strcmp(flag->name, "--template") == 0)
        return choice_of_templates(arena);
    if (strcmp(flag->name, "--dialect") == 0)
        return choice_in_prose(arena, ASM_DIALECT_NAMES);
    if (strcmp(flag->value, "EMULATOR") == 0)
        return choice_in_prose(arena, SYMBOLS_NAMES);
    return choice_of(arena, flag->value);
}

/* The operands are the first word of each line of the usage. */
static struct choice operand_choice(struct arena *arena, const struct command *command)
{
    struct choice choice = {FILL_NOTHING, NULL};
    for (const char *line = command->usage; *line; line = help_next_line(line)) {
        struct choice next = choice_of(arena, arena_copy(arena, line, strcspn(line, " \n")));
        if (choice.filling == FILL_NOTHING || next.filling == FILL_FILE)
            choice = next;
    }
    return choice;
}

static void print_names(void)
{
    for (const struct command *command = help_next_command(NULL); command;
         command = help_next_command(command))
        printf("%s ", command->name);
}

static void print_bash_choice(struct choice choice)
{
    if (choice.filling == FILL_WORDS)
        printf("kind=-W words='%s'", choice.words);
    else if (choice.filling == FILL_NOTHING)
        fputs("kind=", stdout);
    else
        fputs(choice.filling == FILL_FILE ? "kind=-f" : "kind=-d", stdout);
}

static void print_bash_command(struct arena *arena, const struct command *command)
{
    printf("    %s)\n        case $previous:$current in\n", command->name);
    for (const struct flag *flag = command->flags; flag && flag->name; flag++) {
        if (!flag->value)
            continue;
        printf("        %s:*) ", flag->name);
        print_bash_choice(flag_choice(arena, flag));
        puts(" ;;");
    }
    fputs("        *:-*) kind=-W words='", stdout);
    for (const struct flag *flag = command->flags; flag && flag->name; flag++)
        printf("%s ", flag->name);
    fputs("--help' ;;\n        *) ", stdout);
    print_bash_choice(operand_choice(arena, command));
    puts(" ;;\n        esac\n        ;;");
}

static void print_bash(struct arena *arena)
{
    puts("# Completion of xrom for bash, written by 'xrom completion bash'.\n"
         "_xrom() {\n"
         "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
         "    local command=${COMP_WORDS[1]} kind='' words='' line\n"
         "    # bash makes three words of --flag=value.\n"
         "    if [[ $current == = ]]; then\n"
         "        current=\n"
         "    elif [[ $previous == = ]]; then\n"
         "        previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
         "    fi\n"
         "    ((COMP_CWORD > 1)) || command=help\n"
         "    case $command in");
    fputs("    help) kind=-W words='", stdout);
    print_names();
    puts("help --help --version' ;;");
    for (const struct command *command = help_next_command(NULL); command;
         command = help_next_command(command))
        print_bash_command(arena, command);
    puts("    esac\n"
         "    COMPREPLY=()\n"
         "    [[ $kind ]] || return 0\n"
         "    [[ $kind == -W ]] || compopt -o filenames 2>/dev/null\n"
         "    while IFS= read -r line; do\n"
         "        COMPREPLY+=(\"$line\")\n"
         "    done < <(compgen \"$kind\" ${words:+\"$words\"} -- \"$current\")\n"
         "}\n"
         "complete -F _xrom xrom");
}

/* For the inside of single quotes, in a specification of _arguments or _describe. */
static void print_zsh_text(const char *text)
{
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\'", stdout);
        else if (strchr("[]:\\", *text))
            putchar('\\');
        putchar(*text);
    }
}

static void print_zsh_choice(struct choice choice)
{
    if (choice.filling == FILL_WORDS)
        printf(":(%s)", choice.words);
    else if (choice.filling == FILL_NOTHING)
        fputs(": ", stdout);
    else
        fputs(choice.filling == FILL_FILE ? ":_files" : ":_files -/", stdout);
}

static void print_zsh_flag(struct arena *arena, const struct flag *flag)
{
    const char *joining = flag->name[1] == '-' ? "=" : "+";
    printf("        '%s%s%s[", flag->repeats ? "*" : "", flag->name, flag->value ? joining : "");
    print_zsh_text(flag->help);
    putchar(']');
    if (flag->value) {
        putchar(':');
        print_zsh_text(flag->value);
        print_zsh_choice(flag_choice(arena, flag));
    }
    puts("' \\");
}

static void print_zsh(struct arena *arena)
{
    puts("#compdef xrom\n"
         "# Completion of xrom for zsh, written by 'xrom completion zsh'.\n"
         "local -a xrom_commands=(");
    for (const struct command *command = help_next_command(NULL); command;
         command = help_next_command(command)) {
        printf("    '%s:", command->name);
        print_zsh_text(command->summary);
        puts("'");
    }
    puts(")\n"
         "if ((CURRENT == 2)) || [[ $words[2] == help ]]; then\n"
         "    _describe command xrom_commands\n"
         "    return\n"
         "fi\n"
         "shift words\n"
         "((CURRENT--))\n"
         "case $words[1] in");
    for (const struct command *command = help_next_command(NULL); command;
         command = help_next_command(command)) {
        printf("%s)\n    _arguments -S \\\n", command->name);
        for (const struct flag *flag = command->flags; flag && flag->name; flag++)
            print_zsh_flag(arena, flag);
        fputs("        '--help[say how the command is used]' \\\n        '*:operand", stdout);
        print_zsh_choice(operand_choice(arena, command));
        puts("'\n    ;;");
    }
    puts("esac");
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    const char *shell = arguments->operands.items[0];
    if (text_same(shell, "bash"))
        print_bash(&cx->arena);
    else if (text_same(shell, "zsh"))
        print_zsh(&cx->arena);
    else
        return arguments_error(cx, arguments, "there are completions for bash and zsh, not '%s'",
                               shell);
    return STATUS_OK;
}

const struct command command_completion = {
    .name = "completion",
    .order = 130,
    .summary = "Print the script with which a shell completes xrom's commands",
    .usage = "bash|zsh",
    .details = "'make install' puts both where the shells look for them. This is for an xrom\n"
               "that is not installed. zsh needs the script as a file _xrom in its $fpath.",
    .examples = "source <(xrom completion bash)\n"
                "xrom completion zsh >~/.zfunc/_xrom",
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
