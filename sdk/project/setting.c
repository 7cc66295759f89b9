/* jansson parses the file but keeps no positions. Once it has accepted the text, a walk through
 * the text in step with its tree finds them. */
#include "sdk/project/setting.h"

#include <jansson.h>
#include <string.h>

#include "core/source.h"
#include "core/text.h"

struct walk {
    struct context *cx;
    const struct source *source;
    const char *at;
    const char *line_start;
    uint32_t line;
};

/* Separators are skipped with the blanks, since the text is known to be well formed. */
static void skip_to_token(struct walk *walk)
{
    for (; *walk->at && strchr(" \t\r\n,:", *walk->at); walk->at++) {
        if (*walk->at == '\n') {
            walk->line++;
            walk->line_start = walk->at + 1;
        }
    }
}

static struct place take_token(struct walk *walk)
{
    skip_to_token(walk);
    const char *start = walk->at;
    if (*start == '"') {
        for (walk->at++; *walk->at != '"'; walk->at++)
            walk->at += *walk->at == '\\';
        walk->at++;
    } else {
        walk->at += strchr("{}[]", *start) ? 1 : strcspn(start, " \t\r\n,}]");
    }
    struct place place = {.source = walk->source, .line = walk->line};
    if (walk->at - walk->line_start < UINT16_MAX) {
        place.column = (uint16_t)(start - walk->line_start + 1);
        place.width = (uint16_t)(walk->at - start);
    }
    return place;
}

static void convert(struct walk *walk, json_t *json, struct setting *setting);

static void convert_items(struct walk *walk, json_t *json, struct setting *setting)
{
    bool is_object = json_is_object(json);
    setting->kind = is_object ? SETTING_OBJECT : SETTING_LIST;
    setting->count = is_object ? json_object_size(json) : json_array_size(json);
    setting->items = ARENA_ARRAY(&walk->cx->arena, struct setting, setting->count);
    void *member = json_object_iter(json); /* in the order of the file */
    for (size_t i = 0; i < setting->count; i++) {
        struct setting *item = &setting->items[i];
        if (is_object) {
            item->key = arena_string(&walk->cx->arena, json_object_iter_key(member));
            item->key_place = take_token(walk);
            convert(walk, json_object_iter_value(member), item);
            member = json_object_iter_next(json, member);
        } else {
            item->key = setting->key;
            convert(walk, json_array_get(json, i), item);
        }
    }
    take_token(walk);
}

/* Some programs write 9 as 9.0, and to JSON Schema that is an integer too. */
static bool is_whole_real(const json_t *json)
{
    double value = json_real_value(json);
    return json_is_real(json) && value >= INT32_MIN && value <= UINT32_MAX &&
           value == (double)(int64_t)value;
}

static void convert(struct walk *walk, json_t *json, struct setting *setting)
{
    setting->place = take_token(walk);
    if (json_is_object(json) || json_is_array(json)) {
        convert_items(walk, json, setting);
    } else if (json_is_string(json)) {
        setting->kind = SETTING_STRING;
        setting->string = arena_string(&walk->cx->arena, json_string_value(json));
    } else if (json_is_integer(json)) {
        setting->kind = SETTING_INTEGER;
        setting->integer = json_integer_value(json);
    } else if (is_whole_real(json)) {
        setting->kind = SETTING_INTEGER;
        setting->integer = (int64_t)json_real_value(json);
    } else if (json_is_boolean(json)) {
        setting->kind = SETTING_BOOLEAN;
        setting->integer = json_is_true(json);
    } else {
        setting->kind = json_is_real(json) ? SETTING_FRACTION : SETTING_NULL;
    }
}

/* What people write that JSON does not allow, by the token at which jansson stopped. */
static const char *syntax_hint(const char *text, size_t start, const json_error_t *error)
{
    size_t before = start;
    while (before && strchr(" \t\r\n", text[before - 1]))
        before--;
    const char *token = text + start;
    if (strstr(error->text, "escape"))
        return "write a path with / or with \\\\";
    if (before && text[before - 1] == ',' && (*token == '}' || *token == ']'))
        return "JSON allows no comma after the last item";
    if (*token == '/')
        return "JSON has no comments";
    if (*token == '\'' || strncmp(token, "\xE2\x80", 2) == 0)
        return "JSON needs plain double quotes: \"";
    if (strchr("&#$", *token) || (start && text[start - 1] == '0' && text_upper(*token) == 'X'))
        return "write a hexadecimal number in quotes, such as \"&4000\"";
    if (*token == '"' && before && !strchr(",:{[", text[before - 1]))
        return "a comma or a colon is missing before it";
    return NULL;
}

static void report_syntax(struct context *cx, const struct source *source,
                          const json_error_t *error)
{
    /* jansson's position is the end of the token, which its message quotes as: near 'TOKEN' */
    size_t end = error->position > 0 ? (size_t)error->position : 0;
    end = end < source->size ? end : source->size;
    const char *near = strstr(error->text, " near '");
    size_t width = near ? strlen(near) - strlen(" near ''") : 0;
    width = width <= end ? width : 0;
    bool at_end = json_error_code(error) == json_error_premature_end_of_input;
    while (at_end && !width && end && strchr(" \t\r\n", source->text[end - 1]))
        end--;
    diag_error(cx, source_place(source, end - width, width), "this is not valid JSON: %s",
               error->text);
    const char *hint = at_end ? NULL : syntax_hint(source->text, end - width, error);
    if (hint)
        diag_note(cx, NOWHERE, "%s", hint);
}

const struct setting *setting_parse(struct context *cx, const struct source *source)
{
    source = source_as_unicode(cx, source);
    if (strlen(source->text) != source->size) {
        diag_error(cx, source_place(source, strlen(source->text), 1),
                   "this is not valid JSON: it holds a zero byte");
        return NULL;
    }
    if (!source->text[strspn(source->text, " \t\r\n")]) {
        diag_error(cx, (struct place){.source = source}, "the file is empty");
        return NULL;
    }
    json_error_t error;
    json_t *json = json_loadb(source->text, source->size, JSON_REJECT_DUPLICATES, &error);
    if (!json) {
        report_syntax(cx, source, &error);
        return NULL;
    }
    struct setting *root = ARENA_NEW(&cx->arena, struct setting);
    root->key = path_name(source->name);
    convert(&(struct walk){cx, source, source->text, source->text, 1}, json, root);
    json_decref(json);
    return root;
}

const struct setting *setting_get(const struct setting *object, const char *key)
{
    for (size_t i = 0; i < object->count; i++)
        if (strcmp(object->items[i].key, key) == 0)
            return &object->items[i];
    return NULL;
}

const struct setting *setting_require(struct context *cx, const struct setting *object,
                                      const char *key, const char *example)
{
    const struct setting *setting = setting_get(object, key);
    if (!setting) {
        diag_error(cx, object->place, "the key \"%s\" is missing", key);
        diag_note(cx, NOWHERE, "add, for example, \"%s\": %s", key, example);
    }
    return setting;
}

bool setting_expect(struct context *cx, const struct setting *setting, enum setting_kind kind)
{
    static const char *const kinds[] = {
        [SETTING_OBJECT] = "an object in { }",
        [SETTING_LIST] = "a list in [ ]",
        [SETTING_STRING] = "a string",
        [SETTING_INTEGER] = "a whole number",
        [SETTING_FRACTION] = "a fraction",
        [SETTING_BOOLEAN] = "true or false",
        [SETTING_NULL] = "null",
    };
    return !setting || setting->kind == kind ||
           diag_error(cx, setting->place, "\"%s\" needs %s here, not %s", setting->key, kinds[kind],
                      kinds[setting->kind]);
}

static bool is_listed(const char *const *keys, struct suggestion *suggestion)
{
    for (; keys && *keys; keys++) {
        if (strcmp(*keys, suggestion->word) == 0)
            return true;
        suggestion_offer(suggestion, *keys);
    }
    return false;
}

static void add_quoted(struct arena *arena, struct buffer *out, const char *const *words)
{
    for (; words && *words; words++)
        if (**words != '$')
            buffer_format(arena, out, "%s\"%s\"", out->size ? ", " : "", *words);
}

bool setting_check_keys(struct context *cx, const struct setting *object, const char *const *keys,
                        const char *const *more)
{
    bool ok = true;
    for (size_t i = 0; i < object->count; i++) {
        const struct setting *item = &object->items[i];
        struct suggestion suggestion = {.word = item->key};
        if (is_listed(keys, &suggestion) || is_listed(more, &suggestion))
            continue;
        ok = false;
        if (suggestion.best) {
            diag_error(cx, item->key_place, "unknown key \"%s\"; did you mean \"%s\"?", item->key,
                       suggestion.best);
            continue;
        }
        struct buffer known = {0};
        add_quoted(&cx->arena, &known, keys);
        add_quoted(&cx->arena, &known, more);
        diag_error(cx, item->key_place, "unknown key \"%s\"", item->key);
        diag_note(cx, NOWHERE, "the keys here are %s", buffer_text(&known));
    }
    return ok;
}

bool setting_string(struct context *cx, const struct setting *setting, const char **value)
{
    if (!setting)
        return true;
    if (!setting_expect(cx, setting, SETTING_STRING))
        return false;
    if (!*setting->string)
        return diag_error(cx, setting->place, "\"%s\" must not be empty", setting->key);
    *value = setting->string;
    return true;
}

bool setting_boolean(struct context *cx, const struct setting *setting, bool *value)
{
    if (!setting_expect(cx, setting, SETTING_BOOLEAN))
        return false;
    if (setting)
        *value = setting->integer != 0;
    return true;
}

bool setting_number(struct context *cx, const struct setting *setting, uint32_t least,
                    uint32_t most, uint32_t *value)
{
    if (!setting)
        return true;
    int64_t number = setting->kind == SETTING_INTEGER ? setting->integer : -1;
    uint32_t spelled = 0;
    if (setting->kind == SETTING_STRING && text_number(setting->string, most, &spelled))
        number = spelled;
    if (number >= least && number <= most) {
        *value = (uint32_t)number;
        return true;
    }
    if (most > 255)
        return diag_error(cx, setting->place, "\"%s\" needs a number from &%04X to &%04X",
                          setting->key, (unsigned)least, (unsigned)most);
    return diag_error(cx, setting->place, "\"%s\" needs a number from %u to %u", setting->key,
                      (unsigned)least, (unsigned)most);
}

bool setting_choice(struct context *cx, const struct setting *setting, const char *const *words,
                    size_t *index)
{
    if (!setting)
        return true;
    for (size_t i = 0; setting->kind == SETTING_STRING && words[i]; i++) {
        if (text_same(setting->string, words[i])) {
            *index = i;
            return true;
        }
    }
    struct buffer known = {0};
    add_quoted(&cx->arena, &known, words);
    return diag_error(cx, setting->place, "\"%s\" must be one of %s", setting->key,
                      buffer_text(&known));
}
