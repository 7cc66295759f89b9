#include "core/json_write.h"

#include "core/utf8.h"

json_t *json_write_string(struct arena *arena, const char *text)
{
    return text ? json_string(utf8_repair(arena, text)) : NULL;
}

const char *json_write_document(struct arena *arena, json_t *value)
{
    size_t size = json_dumpb(value, NULL, 0, JSON_INDENT(2));
    char *text = arena_alloc(arena, size + 2);
    json_dumpb(value, text, size, JSON_INDENT(2));
    text[size] = '\n';
    json_decref(value);
    return text;
}
