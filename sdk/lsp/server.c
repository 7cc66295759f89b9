#include "sdk/lsp/server.h"

#include <string.h>

#include "core/json_write.h"
#include "core/version.h"
#include "sdk/lsp/publish.h"
#include "sdk/lsp/query.h"

enum {
    PARSE_ERROR = -32700,
    INVALID_REQUEST = -32600,
    METHOD_NOT_FOUND = -32601,
    INVALID_PARAMS = -32602,
    NOT_INITIALIZED = -32002,
};

enum { SYNC_INCREMENTAL = 2 };

/* The message being handled. Its context goes with it. */
struct message {
    struct server *server;
    struct context cx;
    json_t *id;
    const char *method;
    const json_t *params;
};

void server_init(struct server *server, struct context *cx, FILE *out)
{
    *server = (struct server){.out = out, .workspace.documents.cx = cx};
}

void server_free(struct server *server)
{
    workspace_free(&server->workspace);
    json_decref(server->shown);
}

static void catch_up(struct server *server)
{
    if (!server->workspace.stale)
        return;
    struct arena scratch = {.exhausted = server->workspace.documents.cx->arena.exhausted};
    workspace_refresh(&server->workspace, &scratch);
    publish_diagnostics(&server->workspace, &scratch, &server->shown, server->out);
    arena_free(&scratch);
}

/* A NULL result is null. */
static void answer(const struct message *message, json_t *result)
{
    transport_send(message->server->out,
                   json_pack("{s:O,s:o?}", "id", message->id, "result", result));
}

static void refuse(struct message *message, int code, const char *reason)
{
    transport_send(message->server->out,
                   json_pack("{s:O?,s:{s:i,s:o}}", "id", message->id, "error", "code", code,
                             "message", json_write_string(&message->cx.arena, reason)));
}

static json_t *capabilities(void)
{
    return json_pack("{s:{s:{s:b,s:i,s:b},s:b,s:b,s:b,s:b,s:{s:[s]}},s:{s:s,s:s}}", "capabilities",
                     "textDocumentSync", "openClose", true, "change", SYNC_INCREMENTAL, "save",
                     true, "definitionProvider", true, "referencesProvider", true, "hoverProvider",
                     true, "documentSymbolProvider", true, "completionProvider",
                     "triggerCharacters", ".", "serverInfo", "name", "xrom", "version",
                     XROM_VERSION);
}

static const json_t *document_field(const struct message *message, const char *key)
{
    return json_object_get(json_object_get(message->params, "textDocument"), key);
}

static struct document *find_document(const struct message *message)
{
    const char *uri = json_string_value(document_field(message, "uri"));
    return uri ? documents_by_uri(&message->server->workspace.documents, uri) : NULL;
}

static const struct question {
    const char *method;
    json_t *(*answer)(const struct query *query);
    bool has_position;
} questions[] = {
    {"textDocument/definition", query_definition, true},
    {"textDocument/references", query_references, true},
    {"textDocument/hover", query_hover, true},
    {"textDocument/completion", query_completion, true},
    {"textDocument/documentSymbol", query_symbols, false},
};

static void answer_question(struct message *message, const struct question *question)
{
    const struct document *document = find_document(message);
    struct query query = {.cx = &message->cx, .params = message->params};
    if (!json_is_string(document_field(message, "uri")))
        refuse(message, INVALID_PARAMS, "textDocument.uri is missing");
    else if (!document || !query_open(&query, &message->server->workspace, document))
        answer(message, NULL);
    else if (question->has_position && !query_find_position(&query))
        refuse(message, INVALID_PARAMS, "position needs a line and a character");
    else
        answer(message, question->answer(&query));
}

static void handle_request(struct message *message)
{
    struct server *server = message->server;
    bool initialize = strcmp(message->method, "initialize") == 0;
    if (server->shut_down || (initialize && server->initialized)) {
        refuse(message, INVALID_REQUEST,
               server->shut_down ? "the server is shut down" : "the server is initialized already");
    } else if (initialize) {
        server->initialized = true;
        answer(message, capabilities());
    } else if (!server->initialized) {
        refuse(message, NOT_INITIALIZED, "initialize must come first");
    } else if (strcmp(message->method, "shutdown") == 0) {
        server->shut_down = true;
        answer(message, NULL);
    } else {
        const struct question *question = questions;
        while (question < questions + COUNT_OF(questions) &&
               strcmp(question->method, message->method) != 0)
            question++;
        if (question < questions + COUNT_OF(questions))
            answer_question(message, question);
        else
            refuse(message, METHOD_NOT_FOUND,
                   arena_format(&message->cx.arena, "there is no method %s", message->method));
    }
}

/* Opening, saving and closing are the times when files may have changed behind the editor's back,
 * so each starts everything afresh. */
static void handle_notification(const struct message *message)
{
    struct workspace *workspace = &message->server->workspace;
    struct document *document = find_document(message);
    const char *uri = json_string_value(document_field(message, "uri"));
    const json_t *text = document_field(message, "text");
    if (strcmp(message->method, "textDocument/didOpen") == 0 && uri && json_is_string(text)) {
        if (document)
            documents_close(&workspace->documents, document);
        documents_open(
            &workspace->documents, uri,
            (struct bytes){(const uint8_t *)json_string_value(text), json_string_length(text)});
    } else if (strcmp(message->method, "textDocument/didClose") == 0 && document) {
        documents_close(&workspace->documents, document);
    } else if (strcmp(message->method, "textDocument/didSave") != 0 &&
               strcmp(message->method, "workspace/didChangeWatchedFiles") != 0) {
        return;
    }
    workspace_forget(workspace, NULL);
    catch_up(message->server);
}

static void handle_change(const struct message *message)
{
    struct document *document = find_document(message);
    const json_t *changes = json_object_get(message->params, "contentChanges");
    for (size_t i = 0; document && i < json_array_size(changes); i++)
        if (document_change(document, json_array_get(changes, i)))
            workspace_forget(&message->server->workspace, document->path);
}

static void dispatch(struct message *message, const json_t *root)
{
    struct server *server = message->server;
    bool serving = server->initialized && !server->shut_down;
    json_t *id = json_object_get(root, "id");
    message->id = json_is_number(id) || json_is_string(id) ? id : NULL;
    message->method = json_string_value(json_object_get(root, "method"));
    message->params = json_object_get(root, "params");
    if (!message->method && (json_object_get(root, "result") || json_object_get(root, "error")))
        return; /* an answer, though nothing was asked */
    if (!message->method || id != message->id) {
        refuse(message, INVALID_REQUEST,
               "a message is an object with a method, and an id that is a number or a string");
    } else if (!id && serving && strcmp(message->method, "textDocument/didChange") == 0) {
        handle_change(message);
    } else if (!id && strcmp(message->method, "exit") == 0) {
        server->exited = true;
    } else if (id) {
        catch_up(server);
        handle_request(message);
    } else if (serving) {
        handle_notification(message);
    }
}

void server_receive(struct server *server, struct bytes input)
{
    struct context *lasting = server->workspace.documents.cx;
    inbox_add(&lasting->arena, &server->inbox, input);
    for (struct bytes text; !server->exited && inbox_take(&server->inbox, &text);) {
        struct message message = {.server = server};
        context_init_child(&message.cx, lasting);
        message.cx.diag.stream = NULL;
        json_error_t error;
        json_t *root = json_loadb((const char *)text.data, text.size,
                                  JSON_ALLOW_NUL | JSON_DECODE_ANY, &error);
        if (root)
            dispatch(&message, root);
        else
            refuse(&message, PARSE_ERROR, error.text);
        json_decref(root);
        context_free(&message.cx);
    }
    catch_up(server);
}
