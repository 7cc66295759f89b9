#include "sdk/project/label_files.h"

#include <string.h>

#include "core/labels_merge.h"
#include "core/labels_read.h"
#include "core/source.h"
#include "core/text.h"
#include "sdk/project/label_equates.h"

static bool is_json(const struct source *source)
{
    char first = source->text[strspn(source->text, " \t\n")];
    return first == '{' || text_ends_with(source->name, ".json");
}

static struct labels *read_source(struct context *cx, const struct labels *known,
                                  const struct source *source)
{
    struct labels *labels = labels_new(&cx->arena, source->name);
    const struct source *text = source_as_unicode(cx, source);
    bool ok = is_json(text)              ? labels_read_json(cx, text, labels)
              : labels_is_document(text) ? labels_read_document(cx, text, labels)
                                         : labels_read_equates(cx, source, known, labels);
    if (ok && labels->all.count)
        return labels;
    if (ok)
        diag_error(cx, diag_file(cx, source->name), "there are no labels in this file");
    if (!is_json(text) && !strstr(text->text, "EQU") && !strstr(text->text, "equ"))
        diag_note(cx, NOWHERE,
                  "a label file is EQU lines, one of FutureOS's API documents, or the JSON of "
                  "'xrom labels --json'");
    return NULL;
}

struct labels *labels_read_file(struct context *cx, const struct labels *known, const char *path)
{
    const struct source *source = source_read(cx, NOWHERE, path);
    return source ? read_source(cx, known, source) : NULL;
}

bool labels_add_source(struct context *cx, struct labels *labels, const struct source *source)
{
    size_t errors = cx->diag.errors; /* a warning may have been made one */
    const struct labels *added = read_source(cx, labels, source);
    if (added)
        labels_merge(cx, labels, added, is_json(source));
    return added && cx->diag.errors == errors;
}

bool labels_add_file(struct context *cx, struct labels *labels, struct place from, const char *path)
{
    const struct source *source = source_read(cx, from, path);
    return source && labels_add_source(cx, labels, source);
}
