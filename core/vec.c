#include "core/vec.h"

#include <stdio.h>
#include <string.h>

void *vec_grow(struct arena *arena, void *items, size_t *capacity, size_t item_size)
{
    size_t old = *capacity;
    *capacity = old ? old * 2 : 4;
    return arena_grow(arena, items, old * item_size, *capacity * item_size);
}

uint8_t *buffer_extend(struct arena *arena, struct buffer *buffer, size_t size)
{
    size_t needed = buffer->size + size + 1; /* buffer_text's terminator */
    if (needed > buffer->capacity || !buffer->data) {
        size_t capacity = needed + needed / 2 + 32;
        buffer->data = arena_grow(arena, buffer->data, buffer->capacity, capacity);
        buffer->capacity = capacity;
    }
    buffer->size += size;
    return buffer->data + buffer->size - size;
}

void buffer_add(struct arena *arena, struct buffer *buffer, const void *bytes, size_t size)
{
    if (size)
        memcpy(buffer_extend(arena, buffer, size), bytes, size);
}

void buffer_add_byte(struct arena *arena, struct buffer *buffer, uint8_t byte)
{
    *buffer_extend(arena, buffer, 1) = byte;
}

void buffer_add_text(struct arena *arena, struct buffer *buffer, const char *text)
{
    buffer_add(arena, buffer, text, strlen(text));
}

void buffer_format(struct arena *arena, struct buffer *buffer, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    int length = vsnprintf(NULL, 0, format, args);
    va_end(args);
    if (length <= 0)
        return;
    char *room = (char *)buffer_extend(arena, buffer, (size_t)length);
    va_start(args, format);
    vsnprintf(room, (size_t)length + 1, format, args);
    va_end(args);
}

const char *buffer_text(const struct buffer *buffer)
{
    if (!buffer->data)
        return "";
    buffer->data[buffer->size] = 0;
    return (const char *)buffer->data;
}
