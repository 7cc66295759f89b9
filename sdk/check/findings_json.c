/* Findings for programs: the document of `xrom check --json`. */
#include "core/json_write.h"
#include "sdk/check/findings.h"

enum { JSON_FORMAT = 1 };

static void set_text(struct arena *arena, json_t *object, const char *key, const char *text)
{
    if (text)
        json_object_set_new(object, key, json_write_string(arena, text));
}

static void set_number(json_t *object, const char *key, size_t number)
{
    json_object_set_new(object, key, json_integer((json_int_t)number));
}

static void set_place(struct arena *arena, json_t *object, struct place place)
{
    if (!place.source)
        return;
    set_text(arena, object, "file", place.source->name);
    if (place.line)
        set_number(object, "line", place.line);
}

static json_t *new_entry(struct arena *arena, const char *rule, enum severity severity,
                         const char *message)
{
    json_t *entry = json_pack("{ss ss}", "rule", rule, "severity", severity_name(severity));
    set_text(arena, entry, "message", message);
    return entry;
}

static void add_diagnostics(struct context *cx, json_t *list)
{
    json_t *notes = NULL;
    json_t *entry = NULL;
    for (size_t i = 0; i < cx->diag.records.count; i++) {
        const struct diagnostic *record = &cx->diag.records.items[i];
        if (record->attached && entry) {
            if (!notes) {
                notes = json_array();
                json_object_set_new(entry, "notes", notes);
            }
            json_array_append_new(notes, json_write_string(&cx->arena, record->message));
            continue;
        }
        notes = NULL;
        entry = new_entry(&cx->arena, record->name ? record->name : rule_info(RULE_INPUT)->name,
                          record->severity, record->message);
        set_place(&cx->arena, entry, record->place);
        json_array_append_new(list, entry);
    }
}

static json_t *chain_json(const struct findings *findings, const struct finding *finding)
{
    json_t *chain = json_array();
    for (size_t i = 0; i < finding->chain_length; i++) {
        json_t *call = json_pack("{si}", "address", finding->chain[i]);
        set_place(&findings->cx->arena, call,
                  findings_place(findings, finding->overlay, finding->chain[i]));
        json_array_append_new(chain, call);
    }
    return chain;
}

static json_t *starts_json(unsigned starts)
{
    json_t *list = json_array();
    if (starts & FINDING_AUTOSTART)
        json_array_append_new(list, json_string("autostart"));
    if (starts & FINDING_MENU)
        json_array_append_new(list, json_string("menu"));
    return list;
}

static json_t *finding_json(const struct findings *findings, const struct finding *finding)
{
    struct arena *arena = &findings->cx->arena;
    json_t *entry =
        new_entry(arena, rule_info(finding->rule)->name, finding->severity, finding->message);
    if (finding->app)
        set_number(entry, "app", finding->app);
    if (finding->has_address)
        set_number(entry, "address", finding->address);
    set_place(arena, entry, finding->place);
    if (finding->starts)
        json_object_set_new(entry, "starts", starts_json(finding->starts));
    set_text(arena, entry, "effect", finding->effect);
    set_text(arena, entry, "mend", finding->mend);
    if (finding->chain_length)
        json_object_set_new(entry, "calls", chain_json(findings, finding));
    return entry;
}

const char *findings_json(const struct findings *findings)
{
    struct context *cx = findings->cx;
    json_t *list = json_array();
    add_diagnostics(cx, list);
    for (size_t i = 0; i < findings->all.count; i++)
        json_array_append_new(list, finding_json(findings, &findings->all.items[i]));
    json_t *document = json_pack("{si sb so}", "format", JSON_FORMAT, "ok",
                                 !findings->errors && !cx->diag.errors, "findings", list);
    if (findings->code_size) {
        json_t *code = json_object();
        set_number(code, "bytes", findings->code_size);
        set_number(code, "run", findings->code_run);
        json_object_set_new(document, "code", code);
    }
    return json_write_document(&cx->arena, document);
}
