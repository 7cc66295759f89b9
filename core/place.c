#include "core/place.h"

#include <string.h>

const char *source_line(const struct source *source, uint32_t line, size_t *length)
{
    if (!source || !source->text || !line)
        return NULL;
    const char *start = source->text;
    const char *end = start + source->size;
    for (;;) {
        const char *newline = memchr(start, '\n', (size_t)(end - start));
        if (--line == 0) {
            *length = (size_t)((newline ? newline : end) - start);
            return start;
        }
        if (!newline)
            return NULL;
        start = newline + 1;
    }
}

struct place source_place(const struct source *source, size_t offset, size_t width)
{
    struct place place = {.source = source, .line = 1};
    size_t line_start = 0;
    for (size_t i = 0; i < offset && i < source->size; i++) {
        if (source->text[i] == '\n') {
            place.line++;
            line_start = i + 1;
        }
    }
    if (offset - line_start < UINT16_MAX && width <= UINT16_MAX) {
        place.column = (uint16_t)(offset - line_start + 1);
        place.width = (uint16_t)width;
    }
    return place;
}
