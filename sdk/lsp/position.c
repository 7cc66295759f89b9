#include "sdk/lsp/position.h"

#include <string.h>

#include "core/utf8.h"

static bool is_line_end(const struct source *source, size_t offset)
{
    return offset >= source->size || source->text[offset] == '\n' || source->text[offset] == '\r';
}

static size_t next_line(const struct source *source, size_t offset)
{
    while (!is_line_end(source, offset))
        offset++;
    if (offset + 1 < source->size && memcmp(source->text + offset, "\r\n", 2) == 0)
        offset++;
    return offset + (offset < source->size);
}

/* Moves past one character, and returns its UTF-16 units. */
static unsigned step(const struct source *source, size_t *offset)
{
    uint32_t code = 0;
    *offset += source->unicode
                   ? utf8_decode_loosely(source->text + *offset, source->size - *offset, &code)
                   : 1;
    return code > 0xFFFF ? 2 : 1;
}

bool position_offset(const struct source *source, const json_t *position, size_t *offset)
{
    const json_t *line = json_object_get(position, "line");
    const json_t *character = json_object_get(position, "character");
    json_int_t lines = json_is_integer(line) ? json_integer_value(line) : -1;
    json_int_t units = json_is_integer(character) ? json_integer_value(character) : -1;
    if (lines < 0 || units < 0)
        return false;
    for (*offset = 0; lines > 0 && *offset < source->size; lines--)
        *offset = next_line(source, *offset);
    while (units > 0 && !is_line_end(source, *offset))
        units -= step(source, offset);
    return true;
}

size_t position_line(struct line_finder *finder, struct place place)
{
    if (!finder->line || finder->source != place.source || finder->line > place.line)
        *finder = (struct line_finder){place.source, 1, 0};
    for (; finder->line < place.line; finder->line++)
        finder->offset = next_line(place.source, finder->offset);
    return finder->offset;
}

static int count_units(const struct source *source, size_t line_start, size_t bytes)
{
    unsigned units = 0;
    for (size_t at = line_start; at - line_start < bytes && !is_line_end(source, at);)
        units += step(source, &at);
    return (int)units;
}

static json_t *make_range(int line, int start, int end)
{
    return json_pack("{s:{s:i,s:i},s:{s:i,s:i}}", "start", "line", line, "character", start, "end",
                     "line", line, "character", end);
}

static json_t *range_within(struct line_finder *finder, struct place place, size_t before,
                            size_t width)
{
    size_t line_start = position_line(finder, place);
    return make_range((int)place.line - 1, count_units(place.source, line_start, before),
                      count_units(place.source, line_start, before + width));
}

json_t *position_range(struct line_finder *finder, struct place place)
{
    if (!place.line || !place.source->text)
        return make_range(place.line ? (int)place.line - 1 : 0, 0, 0);
    if (!place.column)
        return range_within(finder, place, 0, UINT16_MAX);
    return range_within(finder, place, place.column - 1U, place.width ? place.width : 1);
}

json_t *position_span(const struct source *source, uint32_t line, size_t column, size_t width)
{
    return range_within(&(struct line_finder){0}, (struct place){.source = source, .line = line},
                        column - 1, width);
}
