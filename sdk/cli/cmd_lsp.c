#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "sdk/cli/command.h"
#include "sdk/lsp/server.h"

enum { CHUNK_SIZE = 256 * 1024 };

static enum status run(struct context *cx, const struct arguments *arguments)
{
    (void)arguments;
    if (isatty(STDIN_FILENO))
        diag_report(cx, SEVERITY_NOTE, NOWHERE, NULL,
                    "waiting for an editor's messages; press Ctrl-D to leave");
    struct server server;
    server_init(&server, cx, stdout);
    uint8_t *chunk = arena_alloc(&cx->arena, CHUNK_SIZE);
    while (!server.exited && !ferror(stdout)) {
        ssize_t size = read(STDIN_FILENO, chunk, CHUNK_SIZE);
        if (size < 0)
            diag_error(cx, NOWHERE, "cannot read standard input: %s", strerror(errno));
        if (size <= 0)
            break;
        server_receive(&server, (struct bytes){chunk, (size_t)size});
    }
    server_free(&server);
    /* The protocol asks for status 1 if the editor leaves without a shutdown. */
    return status_of(server.shut_down);
}

const struct command command_lsp = {
    .name = "lsp",
    .order = 120,
    .summary = "Serve an editor: errors as you type, definitions, completion, hover",
    .usage = "[--stdio]",
    .details = "Speaks the Language Server Protocol on standard input and output. An editor\n"
               "starts it; docs/editors.md has the set-up for Neovim and VS Code.",
    .examples = "xrom lsp",
    .flags =
        (const struct flag[]){
            {"--stdio", NULL, "changes nothing; some editors pass it", false},
            {0},
        },
    .run = run,
};
