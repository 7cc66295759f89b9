/* Loading a library, and laying the user's files over it. */
#include <string.h>

#include "core/embedded.h"
#include "core/labels_read.h"
#include "core/source.h"
#include "core/text.h"

struct labels *labels_built_in(struct context *cx, const char *name)
{
    const struct embedded_file *file =
        embedded_find(arena_format(&cx->arena, "labels/%s.json", name));
    if (!file)
        return NULL;
    struct source *source = ARENA_NEW(&cx->arena, struct source);
    *source = (struct source){file->path, (const char *)file->contents.data, file->contents.size,
                              .unicode = true, .built_in = true};
    struct labels *labels = labels_new(&cx->arena, name);
    return labels_read_json(cx, source, labels) ? labels : NULL;
}

enum file_kind { FILE_JSON, FILE_DOCUMENT, FILE_EQUATES };

static enum file_kind kind_of(const struct source *source)
{
    char first = source->text[strspn(source->text, " \t\n")];
    if (first == '{' || first == '[' || text_ends_with(source->name, ".json"))
        return FILE_JSON;
    return labels_is_document(source) ? FILE_DOCUMENT : FILE_EQUATES;
}

static struct labels *read_source(struct context *cx, const struct source *source,
                                  enum file_kind kind, const struct labels *known)
{
    struct labels *labels = labels_new(&cx->arena, source->name);
    bool ok = kind == FILE_JSON       ? labels_read_json(cx, source, labels)
              : kind == FILE_DOCUMENT ? labels_read_document(cx, source, labels)
                                      : labels_read_equates(cx, source, known, labels);
    if (ok && labels->all.count == 0) {
        ok = diag_error(cx, diag_file(cx, source->name), "there are no labels in this file");
        diag_note(cx, NOWHERE,
                  "a label file is EQU lines, one of FutureOS's API documents, or the JSON of "
                  "'xrom labels --json'");
    }
    return ok ? labels : NULL;
}

struct labels *labels_read_file(struct context *cx, struct place from, const char *path)
{
    const struct source *source = source_read(cx, from, path);
    if (!source)
        return NULL;
    source = source_as_unicode(cx, source);
    return read_source(cx, source, kind_of(source), NULL);
}

static void report_difference(struct context *cx, const struct label *old, const struct label *new,
                              const char *new_text, const char *old_text)
{
    diag_warning(cx, new->place, "label-differs", "%s is %s here, but %s %s; this file wins",
                 new->name, new_text, old_text,
                 old->place.source ? "before" : "in the built-in library");
}

static void report_differences(struct context *cx, const struct label *old, const struct label *new)
{
    struct arena *arena = &cx->arena;
    if (old->address != new->address)
        report_difference(cx, old, new, label_address_text(arena, new),
                          label_address_text(arena, old));
    if (old->home[0] && new->home[0] && strcmp(old->home, new->home) != 0)
        report_difference(cx, old, new, arena_format(arena, "in %s", label_home_text(arena, new)),
                          arena_format(arena, "in %s", label_home_text(arena, old)));
}

/* The documents leave out registers that the ROMs do change, and prose is read less surely than it
 * was observed. So a document adds to what is known and takes nothing away. */
static void add_contract(struct label *label, const struct label *new)
{
    if (label->kind == LABEL_UNKNOWN)
        label->kind = new->kind;
    if (!label->clobbers_known)
        label->inputs |= new->inputs;
    if (label->kind != LABEL_FUNCTION || !new->clobbers_known)
        return;
    label->outputs |= new->outputs & ~label->clobbers;
    label->clobbers |= new->clobbers;
    label->clobbers_known = true;
}

static void merge(struct label *label, const struct label *new)
{
    label->address = new->address;
    label->place = new->place;
    if (label->unofficial)
        label->evidence = new->evidence;
    label->unofficial = false;
    if (new->home[0])
        label->home = new->home;
    if (!label->summary[0])
        label->summary = new->summary;
    add_contract(label, new);
}

static bool registers_differ(const struct label *old, const struct label *new)
{
    return old->clobbers_known && new->clobbers_known && old->clobbers != new->clobbers;
}

bool labels_add_source(struct context *cx, struct labels *labels, const struct source *source)
{
    source = source_as_unicode(cx, source);
    enum file_kind kind = kind_of(source);
    const struct labels *added = read_source(cx, source, kind, labels);
    if (!added)
        return false;
    size_t other_registers = 0;
    for (size_t i = 0; i < added->all.count; i++) {
        const struct label *new = &added->all.items[i];
        const struct label *old = labels_find(labels, new->name, strlen(new->name));
        if (!old) {
            *labels_append(&cx->arena, labels, new->name) = *new;
            continue;
        }
        report_differences(cx, old, new);
        other_registers += registers_differ(old, new);
        struct label *label = &labels->all.items[old - labels->all.items];
        if (kind == FILE_JSON && new->kind != LABEL_UNKNOWN)
            *label = *new;
        else
            merge(label, new);
    }
    if (other_registers)
        diag_report(cx, SEVERITY_NOTE, diag_file(cx, source->name), "label-differs",
                    "the destroyed registers of %zu function%s differ from those known; %s; 'xrom "
                    "labels --compare' lists them",
                    other_registers, other_registers == 1 ? "" : "s",
                    kind == FILE_JSON ? "this file wins" : "both count");
    return true;
}

bool labels_add_file(struct context *cx, struct labels *labels, struct place from, const char *path)
{
    const struct source *source = source_read(cx, from, path);
    return source && labels_add_source(cx, labels, source);
}
