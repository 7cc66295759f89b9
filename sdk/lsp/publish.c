#include "sdk/lsp/publish.h"

#include "core/json_write.h"
#include "sdk/lsp/transport.h"

json_t *publish_location(struct analysis *analysis, struct arena *scratch,
                         struct line_finder *finder, struct place place)
{
    const char *path = analysis_path(analysis, place);
    if (!path)
        return NULL;
    return json_pack("{s:s,s:o}", "uri", documents_uri(scratch, analysis->documents, path), "range",
                     position_range(finder, place));
}

/* A diagnostic and the notes on it. */
struct group {
    const struct diagnostic *first;
    const struct diagnostic *end;
};

/* The first of the group's places that is in one of the user's files. */
static struct place main_place(struct analysis *analysis, struct group group)
{
    for (const struct diagnostic *record = group.first; record < group.end; record++)
        if (analysis_path(analysis, record->place))
            return record->place;
    return NOWHERE;
}

/* The outermost macro call that led to it. That is often the line being typed, while the macro
 * itself is sound and out of sight. */
static struct place calling_place(struct analysis *analysis, struct group group)
{
    for (const struct diagnostic *note = group.end - 1; note > group.first; note--)
        if (note->is_call && analysis_path(analysis, note->place))
            return note->place;
    return NOWHERE;
}

static json_t *describe(struct analysis *analysis, struct arena *scratch, struct group group,
                        struct place place)
{
    struct line_finder finder = {0};
    struct buffer message = {0};
    json_t *related = json_array();
    buffer_add_text(scratch, &message, group.first->message);
    for (const struct diagnostic *note = group.first + 1; note < group.end; note++) {
        json_t *location = publish_location(analysis, scratch, &finder, note->place);
        if (location)
            json_array_append_new(related, json_pack("{s:o,s:o}", "location", location, "message",
                                                     json_write_string(scratch, note->message)));
        else
            buffer_format(scratch, &message, "\n%s", note->message);
    }
    enum severity severity = group.first->severity;
    return json_pack(
        "{s:o,s:i,s:s*,s:s,s:o,s:o}", "range", position_range(&finder, place), "severity",
        severity == SEVERITY_ERROR     ? 1
        : severity == SEVERITY_WARNING ? 2
                                       : 3,
        "code", group.first->name, "source", "xrom", "message",
        json_write_string(scratch, buffer_text(&message)), "relatedInformation", related);
}

static json_t *list_for(json_t *lists, const char *uri)
{
    if (!json_object_get(lists, uri))
        json_object_set_new(lists, uri, json_array());
    return json_object_get(lists, uri);
}

/* A file that several sources include has its faults found in each. */
static void add_once(json_t *list, json_t *diagnostic)
{
    bool known = false;
    for (size_t i = 0; i < json_array_size(list) && !known; i++)
        known = json_equal(json_array_get(list, i), diagnostic);
    if (!known)
        json_array_append(list, diagnostic);
    json_decref(diagnostic);
}

static void show_at(struct analysis *analysis, struct arena *scratch, json_t *lists,
                    struct group group, struct place place)
{
    const char *path = place.source ? analysis_path(analysis, place) : analysis->root;
    add_once(list_for(lists, documents_uri(scratch, analysis->documents, path)),
             describe(analysis, scratch, group, place));
}

static void collect(struct analysis *analysis, struct arena *scratch, json_t *lists)
{
    const struct diagnostic *records = analysis->cx.diag.records.items;
    size_t count = analysis->cx.diag.records.count;
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (end++; end < count && records[end].attached;)
            end++;
        struct group group = {records + first, records + end};
        struct place call = calling_place(analysis, group);
        show_at(analysis, scratch, lists, group, main_place(analysis, group));
        if (call.source)
            show_at(analysis, scratch, lists, group, call);
    }
}

static void send_list(FILE *out, const char *uri, json_t *list)
{
    transport_send(out, json_pack("{s:s,s:{s:s,s:o}}", "method", "textDocument/publishDiagnostics",
                                  "params", "uri", uri, "diagnostics", list));
}

void publish_diagnostics(struct workspace *workspace, struct arena *scratch, json_t **shown,
                         FILE *out)
{
    json_t *lists = json_object();
    for (size_t i = 0; i < workspace->documents.open.count; i++)
        list_for(lists, workspace->documents.open.items[i]->uri);
    for (size_t i = 0; i < workspace->analyses.count; i++)
        collect(workspace->analyses.items[i], scratch, lists);

    for (void *item = json_object_iter(lists); item; item = json_object_iter_next(lists, item))
        send_list(out, json_object_iter_key(item), json_incref(json_object_iter_value(item)));
    for (void *item = json_object_iter(*shown); item; item = json_object_iter_next(*shown, item))
        if (!json_object_get(lists, json_object_iter_key(item)))
            send_list(out, json_object_iter_key(item), json_array());
    json_decref(*shown);
    *shown = lists;
}
