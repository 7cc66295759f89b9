/* The files that the editor has open, with their unsaved text. */
#ifndef SDK_LSP_DOCUMENTS_H
#define SDK_LSP_DOCUMENTS_H

#include <jansson.h>

#include "core/context.h"

struct document {
    struct arena arena; /* holds what follows */
    const char *uri;
    const char *path; /* as documents_real_path gives it; the URI, if that is not a file's */
    struct buffer text;
    bool eight_bit; /* the saved file is not Unicode */
};

struct documents {
    struct context *cx;
    VEC(struct document *) open;  /* in the order of opening */
    VEC(struct document *) spare; /* closed, and there to be used again */
};

/* The document must not be open already. */
struct document *documents_open(struct documents *documents, const char *uri, struct bytes text);
void documents_close(struct documents *documents, struct document *document);

/* NULL if it is not open. */
struct document *documents_by_uri(const struct documents *documents, const char *uri);
struct document *documents_by_path(const struct documents *documents, const char *real_path);

/* Applies one of didChange's contentChanges. False if it is malformed. */
bool document_change(struct document *document, const json_t *change);

/* The text as the editor would save it. */
struct bytes document_contents(struct arena *arena, const struct document *document);

/* One name for a file, however it was reached, even if it is not saved yet. */
const char *documents_real_path(struct arena *arena, const char *path);

/* The URI by which the editor knows a file. */
const char *documents_uri(struct arena *arena, const struct documents *documents,
                          const char *real_path);

#endif
