/* Reads the project's own form of a library, which docs/labels.md describes. */
#include <jansson.h>
#include <string.h>

#include "core/labels_read.h"
#include "core/text.h"

struct reader {
    struct context *cx;
    const struct source *source;
    struct labels *labels;
    /* jansson keeps no positions, so each label's name is sought in the text, onwards from here. */
    const char *cursor;
    const char *line_start;
    uint32_t line;
    struct place place;
};

static void find_place(struct reader *reader, const char *name)
{
    if (!reader->cursor)
        return;
    const char *found = strstr(reader->cursor, arena_format(&reader->cx->arena, "\"%s\"", name));
    for (const char *at = reader->cursor; found && at < found; at++) {
        if (*at == '\n') {
            reader->line++;
            reader->line_start = at + 1;
        }
    }
    reader->cursor = found;
    size_t column = found ? (size_t)(found - reader->line_start) + 2 : 0;
    reader->place =
        found && column <= UINT16_MAX
            ? (struct place){reader->source, reader->line, (uint16_t)column, (uint16_t)strlen(name)}
            : diag_file(reader->cx, reader->source->name);
}

static bool refuse(struct reader *reader, const char *key, const char *wanted)
{
    return diag_error(reader->cx, reader->place, "\"%s\" must be %s", key, wanted);
}

static bool read_text(struct reader *reader, const char *key, const json_t *value,
                      const char **text)
{
    if (!json_is_string(value))
        return refuse(reader, key, "a string");
    *text = arena_copy(&reader->cx->arena, json_string_value(value), json_string_length(value));
    return true;
}

static bool read_number(struct reader *reader, const char *key, const json_t *value,
                        uint32_t *number)
{
    json_int_t integer = json_integer_value(value);
    *number = (uint32_t)integer;
    if (json_is_integer(value)
            ? *number == integer
            : json_is_string(value) && text_number(json_string_value(value), UINT32_MAX, number))
        return true;
    return refuse(reader, key, "a number such as 255 or \"&FF\"");
}

static bool read_registers(struct reader *reader, const char *key, const json_t *value,
                           uint32_t *registers)
{
    return (json_is_string(value) && registers_parse(json_string_value(value), registers)) ||
           refuse(reader, key, "registers such as \"AF B HL'\"");
}

static bool read_kind(struct reader *reader, const json_t *value, enum label_kind *kind)
{
    for (*kind = LABEL_UNKNOWN; *kind <= LABEL_CONSTANT && json_is_string(value); ++*kind)
        if (strcmp(json_string_value(value), label_kind_name(*kind)) == 0)
            return true;
    return refuse(reader, "kind", "function, exit, variable, port, constant or unknown");
}

/* A slip here would send OSCALL to the wrong ROM. */
static bool read_home(struct reader *reader, const json_t *value, const char **home)
{
    static const char homes[][7] = {"", "A", "B", "C", "D", "ALL", "XROM", "RAM", "KERNAL", "OSCA"};
    for (size_t i = 0; i < COUNT_OF(homes) && json_is_string(value); i++) {
        *home = homes[i];
        if (text_same(json_string_value(value), *home))
            return true;
    }
    return refuse(reader, "home", "A, B, C, D, ALL, XROM, RAM, KERNAL or OSCA");
}

static bool read_copies(struct reader *reader, json_t *object, struct label *label)
{
    bool ok = json_is_object(object);
    for (void *item = json_object_iter(object); item && ok;
         item = json_object_iter_next(object, item)) {
        int rom = label_rom(json_object_iter_key(item));
        const char *text = json_string_value(json_object_iter_value(item));
        uint32_t address = 0;
        ok = rom >= 0 && text && text_number(text, UINT16_MAX, &address);
        if (ok)
            label->copies[rom] = (uint16_t)address;
    }
    return ok || refuse(reader, "copies", "addresses by ROM, such as {\"C\": \"&D000\"}");
}

enum key {
    KEY_NAME,
    KEY_ADDRESS,
    KEY_KIND,
    KEY_HOME,
    KEY_SUMMARY,
    KEY_EVIDENCE,
    KEY_CLOBBERS,
    KEY_INPUTS,
    KEY_OUTPUTS,
    KEY_SIZE,
    KEY_UNOFFICIAL,
    KEY_NOTE,
    KEY_ALIAS_OF,
    KEY_VALUE,
    KEY_COPIES,
    KEY_COUNT,
};

static const char key_names[KEY_COUNT][11] = {
    "name",    "address", "kind",       "home", "summary",  "evidence", "clobbers", "inputs",
    "outputs", "size",    "unofficial", "note", "alias_of", "value",    "copies",
};

static bool refuse_key(struct reader *reader, const char *key)
{
    struct suggestion suggestion = {.word = key};
    for (size_t i = 0; i < KEY_COUNT; i++)
        suggestion_offer(&suggestion, key_names[i]);
    diag_error(reader->cx, reader->place, "a label has no key \"%s\"", key);
    if (suggestion.best)
        diag_note(reader->cx, NOWHERE, "did you mean \"%s\"?", suggestion.best);
    return false;
}

static bool read_key(struct reader *reader, const char *key, json_t *value, struct label *label)
{
    enum key which = KEY_NAME;
    while (which < KEY_COUNT && strcmp(key, key_names[which]) != 0)
        which++;
    switch (which) {
    case KEY_ADDRESS: return read_number(reader, key, value, &label->address);
    case KEY_KIND: return read_kind(reader, value, &label->kind);
    case KEY_HOME: return read_home(reader, value, &label->home);
    case KEY_COPIES: return read_copies(reader, value, label);
    case KEY_SUMMARY: return read_text(reader, key, value, &label->summary);
    case KEY_EVIDENCE: return read_text(reader, key, value, &label->evidence);
    case KEY_NOTE: return read_text(reader, key, value, &label->note);
    case KEY_INPUTS: return read_registers(reader, key, value, &label->inputs);
    case KEY_OUTPUTS: return read_registers(reader, key, value, &label->outputs);
    case KEY_SIZE: return read_number(reader, key, value, &label->size);
    case KEY_CLOBBERS:
        label->clobbers_known = true;
        return read_registers(reader, key, value, &label->clobbers);
    case KEY_UNOFFICIAL:
        label->unofficial = json_is_true(value);
        return json_is_boolean(value) || refuse(reader, key, "true or false");
    case KEY_COUNT: return refuse_key(reader, key);
    default: return true; /* read_label sees to the rest */
    }
}

static bool read_label(struct reader *reader, json_t *object)
{
    struct context *cx = reader->cx;
    const char *name = json_string_value(json_object_get(object, "name"));
    if (!name)
        return diag_error(cx, diag_file(cx, reader->source->name),
                          "label number %zu must be an object with a \"name\"",
                          reader->labels->all.count + 1);
    find_place(reader, name);
    if (!label_is_name(name, strlen(name)))
        return refuse(reader, "name", "a letter or _, then letters, digits, _ . ? or @");
    if (labels_find(reader->labels, name, strlen(name)))
        return diag_error(cx, reader->place, "%s is in the library twice", name);

    name = arena_string(&cx->arena, name);
    const json_t *alias_of = json_object_get(object, "alias_of");
    const char *original = json_is_string(alias_of) ? json_string_value(alias_of) : "";
    struct label *label = alias_of ? labels_append_alias(&cx->arena, reader->labels, name, original)
                                   : labels_append(&cx->arena, reader->labels, name);
    if (!label)
        return refuse(reader, "alias_of", "the name of an earlier label");
    if (!alias_of && !json_object_get(object, "address"))
        return diag_error(cx, reader->place, "%s has no \"address\"", name);
    label->place = reader->place;
    for (void *item = json_object_iter(object); item; item = json_object_iter_next(object, item))
        if (!read_key(reader, json_object_iter_key(item), json_object_iter_value(item), label))
            return false;

    const json_t *value = json_object_get(object, "value");
    if (value && (!json_is_integer(value) || json_integer_value(value) != label->address))
        return refuse(reader, "value", "the address as an integer, or left out");
    if (label->clobbers_known && label->outputs & ~label->clobbers)
        return refuse(reader, "outputs", "among the \"clobbers\"");
    return true;
}

static bool read_library(struct reader *reader, const json_t *root)
{
    const json_t *format = json_object_get(root, "format");
    const json_t *list = json_object_get(root, "labels");
    const json_t *about = json_object_get(root, "about");
    if (!json_is_integer(format) || !json_is_array(list))
        return diag_error(reader->cx, reader->place,
                          "a label library is an object with \"format\": %d and a list \"labels\"",
                          LABELS_FORMAT);
    if (json_integer_value(format) != LABELS_FORMAT)
        return diag_error(reader->cx, reader->place,
                          "the library has format %lld, but this xrom reads format %d",
                          (long long)json_integer_value(format), LABELS_FORMAT);
    if (about && !read_text(reader, "about", about, &reader->labels->about))
        return false;
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!read_label(reader, json_array_get(list, i)))
            return false;
    return true;
}

bool labels_read_json(struct context *cx, const struct source *source, struct labels *labels)
{
    json_error_t error;
    json_t *root = json_loadb(source->text, source->size, JSON_REJECT_DUPLICATES, &error);
    if (!root) {
        size_t offset = error.position > 0 ? (size_t)error.position - 1 : 0;
        return diag_error(cx, source_place(source, offset, 1), "this is not JSON: %s", error.text);
    }
    struct reader reader = {
        cx, source, labels, source->text, source->text, 1, diag_file(cx, source->name)};
    bool ok = read_library(&reader, root);
    json_decref(root);
    return ok;
}
