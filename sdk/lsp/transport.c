#include "sdk/lsp/transport.h"

#include <stdlib.h>
#include <string.h>

#include "core/file.h"
#include "core/text.h"

enum { LONGEST_HEADER = 1024, LONGEST_MESSAGE = 2 * FILE_SIZE_LIMIT };

static const char length_field[] = "Content-Length:";

void inbox_add(struct arena *arena, struct inbox *inbox, struct bytes more)
{
    struct buffer *bytes = &inbox->bytes;
    if (inbox->taken) {
        bytes->size -= inbox->taken;
        memmove(bytes->data, bytes->data + inbox->taken, bytes->size);
        inbox->taken = 0;
    }
    buffer_add(arena, bytes, more.data, more.size);
}

enum header { HEADER_SOUND, HEADER_UNFINISHED, HEADER_WRONG };

/* `text` follows the field's name, and has a 0 at `end`. */
static enum header read_header(const char *text, const char *end, struct bytes *message)
{
    const char *at = text + strspn(text, " \t");
    const char *digits = at;
    size_t length = 0;
    for (; *at >= '0' && *at <= '9' && length <= LONGEST_MESSAGE; at++)
        length = length * 10 + (size_t)(*at - '0');
    if (at < end && (at == digits || length > LONGEST_MESSAGE || !strchr(" \t\r\n", *at)))
        return HEADER_WRONG;
    for (unsigned line_ends = 0; at < end; at++) {
        if (at - text > LONGEST_HEADER)
            return HEADER_WRONG;
        line_ends = *at == '\n' ? line_ends + 1 : *at == '\r' ? line_ends : 0;
        if (line_ends == 2) {
            *message = (struct bytes){(const uint8_t *)at + 1, length};
            return length < (size_t)(end - at) ? HEADER_SOUND : HEADER_UNFINISHED;
        }
    }
    return HEADER_UNFINISHED;
}

bool inbox_take(struct inbox *inbox, struct bytes *message)
{
    const size_t field_length = strlen(length_field);
    const char *text = buffer_text(&inbox->bytes);
    for (; inbox->taken + field_length <= inbox->bytes.size; inbox->taken++) {
        const char *at = text + inbox->taken;
        if (!text_same_letters(at, length_field, field_length))
            continue;
        enum header header = read_header(at + field_length, text + inbox->bytes.size, message);
        if (header == HEADER_SOUND)
            inbox->taken = (size_t)(message->data - inbox->bytes.data) + message->size;
        if (header != HEADER_WRONG)
            return header == HEADER_SOUND;
    }
    return false;
}

void transport_send(FILE *out, json_t *message)
{
    json_object_set_new(message, "jsonrpc", json_string("2.0"));
    char *text = json_dumps(message, JSON_COMPACT);
    if (text)
        fprintf(out, "%s %zu\r\n\r\n%s", length_field, strlen(text), text);
    fflush(out);
    free(text);
    json_decref(message);
}
