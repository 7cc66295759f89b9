#include "assembler/include.h"

#include <string.h>

#include "assembler/data.h"
#include "assembler/directives.h"
#include "assembler/expression.h"
#include "assembler/literal.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/statement.h"
#include "core/input.h"
#include "core/source.h"
#include "core/text.h"

/* Searching folders costs far more than a statement does. */
enum { SEARCH_WORK = 1000 * AS_STATEMENT_WORK };

struct named_file {
    const char *name;
    const char *path; /* NULL if it was not found */
    const char *nearest;
    const struct source *source;
    const char *note; /* on why `source` stands in for it */
    struct bytes contents;
    bool read_as_text;
    bool read_as_bytes;
};

/* NULL after an error in the name. */
static struct named_file *find_file(struct assembler *as, struct site *site)
{
    const char *start = as_past_blanks(as, as->p);
    const char *name = as_parse_file_name(as);
    if (!name)
        return NULL;
    *site = as_site_from(as, start);
    const char *beside = as->frame->text.source->name;
    const char *key = arena_format(as->arena, "%s\n%s", beside, name);
    void **slot = map_put(as->arena, &as->files, key, strlen(key));
    if (*slot)
        return *slot;

    struct named_file *file = *slot = ARENA_NEW(as->arena, struct named_file);
    file->name = name;
    as_spend(as, SEARCH_WORK);
    /* Beside the file that names it, then beside each that led there. */
    const struct source *tried = NULL;
    for (const struct frame *frame = as->frame; frame && !file->path; frame = frame->parent) {
        if (frame->text.source != tried)
            file->path =
                input_search(as->cx, frame->text.source->name, &as->options->include_folders, name);
        tried = frame->text.source;
    }
    if (!file->path)
        file->nearest = input_suggest(as->cx, beside, &as->options->include_folders, name);
    return file;
}

static void report_missing(struct assembler *as, const struct named_file *file, struct site site)
{
    as_error_at(as, site, "cannot find the file '%s'", file->name);
    if (file->nearest)
        as_note(as, NOWHERE, "did you mean '%s'?", file->nearest);
}

bool as_read_binary(struct assembler *as, struct bytes *contents)
{
    struct site site;
    struct named_file *file = find_file(as, &site);
    if (!file)
        return false;
    if (!file->path)
        report_missing(as, file, site);
    else if (!file->read_as_bytes && !input_read(as->cx, site.place, file->path, &file->contents))
        file->contents.data = NULL;
    file->read_as_bytes = true;
    *contents = file->contents;
    return contents->data != NULL;
}

void as_do_include_binary(struct assembler *as, struct word label)
{
    (void)label;
    struct bytes contents;
    if (!as_read_binary(as, &contents)) {
        as_skip_statement(as);
        return;
    }
    int64_t offset = 0;
    bool known = !as_accept(as, ',') || as_parse_needed(as, "the offset into this file", 0,
                                                        (int64_t)contents.size, &offset);
    int64_t length = (int64_t)contents.size - offset;
    if (as_accept(as, ','))
        known &= as_parse_needed(as, "the length taken from this file", 0, length, &length);
    if (known)
        as_emit_bytes(as, (struct bytes){contents.data + offset, (size_t)length});
}

struct mode as_mode_for_file(const char *name, struct mode usual)
{
    bool is_label_file = text_ends_with(name, "-api.eng") || text_ends_with(name, "-api.deu");
    if (usual.dialect != DIALECT_MAXAM && (is_label_file || text_ends_with(name, ".max")))
        return as_mode_of(DIALECT_MAXAM);
    return usual;
}

static void read_source(struct assembler *as, struct named_file *file, struct site site)
{
    const struct asm_options *options = as->options;
    if (file->path)
        file->source = source_read(as->cx, site.place, file->path);
    else if (options->missing_include)
        file->source = options->missing_include(options->user, file->name, &file->note);
    file->read_as_text = true;
}

void as_do_include(struct assembler *as, struct word label)
{
    (void)label;
    if (as_word_is(as_word_at(as, as->statement), "read"))
        as_note_maxam_habit(as);
    struct site site;
    struct named_file *file = find_file(as, &site);
    if (!file || !as_end_statement(as))
        return;
    if (!file->read_as_text)
        read_source(as, file, site);
    if (!file->source && !file->path)
        report_missing(as, file, site);
    if (file->source && file->note)
        as_warn(as, site, WARNING_INCLUDE_FALLBACK, "%s", file->note);
    as->pass.incomplete |= !file->source;
    if (!file->source || !as_may_nest(as))
        return;
    struct frame frame = {.text = as_passage_of(file->source),
                          .origin = as_add_origin(as, ORIGIN_INCLUDE, NULL)};
    as_run(as, &frame, as_mode_for_file(file->source->name, as->mode));
}
