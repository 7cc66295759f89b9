#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "core/version.h"
#include "sdk/cli/heap.h"
#include "sdk/cli/help.h"

static bool is_help_flag(const char *word)
{
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static bool is_help_word(const char *word)
{
    return is_help_flag(word) || strcmp(word, "help") == 0;
}

static bool asks_for_help(char *const *words)
{
    for (; *words && strcmp(*words, "--") != 0; words++)
        if (is_help_flag(*words))
            return true;
    return false;
}

static enum status dispatch(struct context *cx, char *const *words)
{
    if (!words[0]) {
        help_overview(stderr);
        return STATUS_USAGE;
    }
    if (strcmp(words[0], "--version") == 0) {
        puts("xrom " XROM_VERSION);
        return STATUS_OK;
    }
    bool help = is_help_word(words[0]);
    if (help && (!words[1] || is_help_word(words[1]))) {
        help_overview(stdout);
        return STATUS_OK;
    }
    const struct command *command = help_find_command(cx, words[help]);
    if (!command)
        return STATUS_USAGE;
    if (help || asks_for_help(words + 1)) {
        help_command(stdout, command);
        return STATUS_OK;
    }
    struct arguments arguments;
    if (!arguments_parse(cx, command, words + 1, &arguments))
        return STATUS_USAGE;
    return command->run(cx, &arguments);
}

int main(int argc, char **argv)
{
    jmp_buf exhausted;
    if (setjmp(exhausted)) {
        fputs("xrom: error: out of memory\n", stderr);
        _Exit(STATUS_FAULT);
    }
    signal(SIGXFSZ, SIG_IGN); /* so that a file size limit is an error like a full disc */

    void *filler = heap_prepare();
    struct context cx;
    context_init(&cx, stderr);
    cx.arena.exhausted = &exhausted;
    enum status status = dispatch(&cx, argv + (argc > 0));
    if (fflush(stdout) != 0 || ferror(stdout)) {
        diag_error(&cx, NOWHERE, "cannot write to standard output: %s", strerror(errno));
        status = STATUS_FAULT;
    }
    context_free(&cx);
    free(filler);
    return (int)status;
}
