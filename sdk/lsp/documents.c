#include "sdk/lsp/documents.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "core/source.h"
#include "core/text.h"
#include "core/utf8.h"
#include "sdk/lsp/position.h"

static const char file_scheme[] = "file://";

const char *documents_real_path(struct arena *arena, const char *path)
{
    char real[PATH_MAX];
    if (realpath(path, real))
        return arena_string(arena, real);
    if (path[0] == '/' && realpath(path_folder(arena, path), real))
        return path_join(arena, real, path_name(path));
    return path;
}

static const char *path_of_uri(struct arena *arena, const char *uri)
{
    const char *at = strncmp(uri, file_scheme, strlen(file_scheme)) == 0
                         ? strchr(uri + strlen(file_scheme), '/')
                         : NULL;
    if (!at)
        return uri;
    struct buffer path = {0};
    for (; *at; at++) {
        bool escaped = at[0] == '%' && text_digit(at[1]) >= 0 && text_digit(at[2]) >= 0;
        buffer_add_byte(arena, &path,
                        (uint8_t)(escaped ? text_digit(at[1]) * 16 + text_digit(at[2]) : *at));
        at += escaped ? 2 : 0;
    }
    return documents_real_path(arena, buffer_text(&path));
}

const char *documents_uri(struct arena *arena, const struct documents *documents,
                          const char *real_path)
{
    const struct document *document = documents_by_path(documents, real_path);
    if (document)
        return arena_string(arena, document->uri);
    struct buffer uri = {0};
    buffer_add_text(arena, &uri, file_scheme);
    for (const char *at = real_path; *at; at++) {
        char c = text_lower(*at);
        bool plain = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || strchr("/-._~", c);
        buffer_format(arena, &uri, plain ? "%c" : "%%%02X", (uint8_t)*at);
    }
    return buffer_text(&uri);
}

struct document *documents_by_uri(const struct documents *documents, const char *uri)
{
    for (size_t i = 0; i < documents->open.count; i++)
        if (strcmp(documents->open.items[i]->uri, uri) == 0)
            return documents->open.items[i];
    return NULL;
}

struct document *documents_by_path(const struct documents *documents, const char *real_path)
{
    for (size_t i = 0; i < documents->open.count; i++)
        if (strcmp(documents->open.items[i]->path, real_path) == 0)
            return documents->open.items[i];
    return NULL;
}

static bool is_saved_in_8_bits(const struct context *parent, const char *path)
{
    struct context cx;
    context_init_child(&cx, parent);
    cx.diag.stream = NULL;
    const struct source *source = source_read(&cx, NOWHERE, path);
    bool eight_bit = source && !source->unicode;
    context_free(&cx);
    return eight_bit;
}

struct document *documents_open(struct documents *documents, const char *uri, struct bytes text)
{
    struct arena *lasting = &documents->cx->arena;
    struct document *document = documents->spare.count
                                    ? documents->spare.items[--documents->spare.count]
                                    : ARENA_NEW(lasting, struct document);
    VEC_PUSH(lasting, &documents->open, document);
    *document = (struct document){.arena.exhausted = lasting->exhausted};
    document->uri = arena_string(&document->arena, uri);
    document->path = path_of_uri(&document->arena, document->uri);
    document->eight_bit = is_saved_in_8_bits(documents->cx, document->path);
    buffer_add(&document->arena, &document->text, text.data, text.size);
    return document;
}

void documents_close(struct documents *documents, struct document *document)
{
    size_t kept = 0;
    for (size_t i = 0; i < documents->open.count; i++)
        if (documents->open.items[i] != document)
            documents->open.items[kept++] = documents->open.items[i];
    documents->open.count = kept;
    arena_free(&document->arena);
    VEC_PUSH(&documents->cx->arena, &documents->spare, document);
}

bool document_change(struct document *document, const json_t *change)
{
    const json_t *added = json_object_get(change, "text");
    const json_t *range = json_object_get(change, "range");
    struct buffer *text = &document->text;
    const struct source source = {.text = buffer_text(text), .size = text->size, .unicode = true};
    size_t start = 0;
    size_t end = text->size;
    if (json_is_object(range) &&
        (!position_offset(&source, json_object_get(range, "start"), &start) ||
         !position_offset(&source, json_object_get(range, "end"), &end)))
        return false;
    if (!json_is_string(added) || start > end)
        return false;

    size_t size = json_string_length(added);
    size_t tail = text->size - end;
    buffer_extend(&document->arena, text, size);
    memmove(text->data + start + size, text->data + end, tail);
    memcpy(text->data + start, json_string_value(added), size);
    text->size = start + size + tail;
    return true;
}

/* The editor shows an 8-bit file in some code page. Which one does not matter here, so long as each
 * character is one byte again and the assembler does not take it for Unicode. */
struct bytes document_contents(struct arena *arena, const struct document *document)
{
    const char *text = buffer_text(&document->text);
    if (!document->eight_bit)
        return (struct bytes){(const uint8_t *)text, document->text.size};
    struct buffer narrow = {0};
    for (size_t at = 0; at < document->text.size;) {
        uint32_t code;
        at += utf8_decode_loosely(text + at, document->text.size - at, &code);
        buffer_add_byte(arena, &narrow, code <= 0xFF ? (uint8_t)code : 0xFE);
    }
    return (struct bytes){(const uint8_t *)buffer_text(&narrow), narrow.size};
}
