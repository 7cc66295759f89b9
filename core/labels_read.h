/* The readers of label files that need no assembler. Each fills an empty library from UTF-8 text,
 * and returns false after reporting an error. */
#ifndef CORE_LABELS_READ_H
#define CORE_LABELS_READ_H

#include "core/labels.h"

enum { LABELS_FORMAT = 1 };

/* The evidence of what an EQU line or a document names. */
#define LABELS_EVIDENCE_USER "user"

bool labels_read_json(struct context *cx, const struct source *source, struct labels *labels);

/* Whether the text has the headings of FutureOS's API documents. */
bool labels_is_document(const struct source *source);
bool labels_read_document(struct context *cx, const struct source *source, struct labels *labels);

#endif
