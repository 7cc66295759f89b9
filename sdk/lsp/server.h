/* The language server. */
#ifndef SDK_LSP_SERVER_H
#define SDK_LSP_SERVER_H

#include "sdk/lsp/transport.h"
#include "sdk/lsp/workspace.h"

struct server {
    FILE *out;
    struct inbox inbox;
    struct workspace workspace;
    json_t *shown; /* see publish_diagnostics */
    bool initialized;
    bool shut_down;
    bool exited;
};

void server_init(struct server *server, struct context *cx, FILE *out);

/* Takes any part of the editor's stream, and answers the messages that it completes. Edits that
 * arrive together are analysed once. */
void server_receive(struct server *server, struct bytes input);

void server_free(struct server *server);

#endif
