/* Labels as text: for people, for other assemblers, and as a library again. */
#ifndef CORE_LABELS_WRITE_H
#define CORE_LABELS_WRITE_H

#include "core/labels.h"

enum labels_form {
    LABELS_TABLE,    /* a line for each */
    LABELS_DETAILS,  /* label_describe for each */
    LABELS_JSON,     /* which labels_add_file reads */
    LABELS_EQUATES,  /* for WinAPE, rasm, sjasmplus and pasmo */
    LABELS_MAXAM,    /* the same without comments and with CRLF, for a CPC's memory */
    LABELS_GNU,      /* for GNU as */
    LABELS_MARKDOWN, /* a reference page */
};

struct bytes labels_write(struct arena *arena, const struct labels *labels, enum labels_form form);

/* All that is known, as a heading and indented lines. */
const char *label_describe(struct arena *arena, const struct label *label);

#endif
