/* The editor's questions about a document. Each answer is the protocol's result, or NULL. */
#ifndef SDK_LSP_QUERY_H
#define SDK_LSP_QUERY_H

#include "sdk/lsp/workspace.h"

/* Set `cx`, which lasts for this question only, and `params`. */
struct query {
    struct context *cx;
    const json_t *params;
    const struct document *document;
    struct analysis *analysis;
    const struct source *source; /* the document, as the assembler reads it */
    struct place cursor;
    const char *line; /* the cursor's, ending in LF or 0 */
};

/* False if the document cannot be read as text. */
bool query_open(struct query *query, const struct workspace *workspace,
                const struct document *document);

/* False if the position is malformed. */
bool query_find_position(struct query *query);

/* Whether a place is in the document. */
bool query_has(const struct query *query, struct place place);

/* Whether the document is the source of one of the build's units, or is included by it. */
bool query_is_in(const struct query *query, size_t unit);

bool query_is_name_character(char c);

/* The run of a name's characters around the cursor, which may be empty. */
struct place query_word(const struct query *query);

json_t *query_definition(const struct query *query);
json_t *query_references(const struct query *query);
json_t *query_symbols(const struct query *query);
json_t *query_hover(const struct query *query);
json_t *query_completion(const struct query *query);

#endif
