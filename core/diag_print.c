#include "core/diag_print.h"

#include <string.h>

#include "core/utf8.h"

/* Of a longer line, only the stretch around the caret is shown. */
enum { LONGEST_LINE = 160, BEFORE_CARET = 60 };

/* Zero-width spaces and marks of direction, which come with text from the web. */
static bool is_invisible(uint32_t code)
{
    return code == 0xAD || (code >= 0x200B && code <= 0x200F) ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2060 && code <= 0x2069) ||
           code == 0xFEFF;
}

/* Input is quoted in messages, so keep control codes and broken UTF-8 off the terminal. A byte
 * that is not UTF-8 is shown as Latin-1. */
static void add_printable(struct arena *arena, struct buffer *out, const char *text, size_t length)
{
    for (size_t i = 0; i < length;) {
        uint32_t code = 0;
        i += utf8_decode_loosely(text + i, length - i, &code);
        bool control = (code < ' ' && code != '\t') || (code >= 0x7F && code < 0xA0);
        utf8_add(arena, out, control ? '?' : is_invisible(code) ? 0xFFFD : code);
    }
}

static size_t count_characters(const char *text, size_t length)
{
    size_t count = 0;
    uint32_t code = 0;
    for (size_t i = 0; i < length; count++)
        i += utf8_decode_loosely(text + i, length - i, &code);
    return count;
}

/* Blanks as wide as the text. Tabs are kept, so they line up whatever the terminal's stops. */
static void add_blanks(struct arena *arena, struct buffer *out, const char *text, size_t length)
{
    for (size_t i = 0; i < length;) {
        uint32_t code = 0;
        i += utf8_decode_loosely(text + i, length - i, &code);
        buffer_add_byte(arena, out, code == '\t' ? '\t' : ' ');
    }
}

static size_t caret_offset(struct place place, size_t length)
{
    size_t offset = place.column ? place.column - 1U : 0;
    return offset < length ? offset : length;
}

static void add_excerpt(struct arena *arena, struct buffer *out, struct place place,
                        const char *line, size_t length, bool colour)
{
    size_t caret = caret_offset(place, length);
    size_t from = length > LONGEST_LINE && caret > BEFORE_CARET ? caret - BEFORE_CARET : 0;
    size_t to = length - from > LONGEST_LINE ? from + LONGEST_LINE : length;
    buffer_format(arena, out, "%5u | %s", (unsigned)place.line, from ? "..." : "");
    add_printable(arena, out, line + from, to - from);
    buffer_add_text(arena, out, to < length ? "...\n" : "\n");
    if (!place.column)
        return;

    int gutter = snprintf(NULL, 0, "%5u", (unsigned)place.line);
    buffer_format(arena, out, "%*s | %s", gutter, "", from ? "   " : "");
    add_blanks(arena, out, line + from, caret - from);
    buffer_add_text(arena, out, colour ? "\033[1;32m^" : "^");
    size_t width = place.width < to - caret ? place.width : to - caret;
    for (size_t i = count_characters(line + caret, width); i > 1; i--)
        buffer_add_byte(arena, out, '~');
    buffer_add_text(arena, out, colour ? "\033[0m\n" : "\n");
}

static void add_origin(struct arena *arena, struct buffer *out, struct place place,
                       const char *line, size_t length)
{
    const char *name = place.source ? place.source->name : "xrom";
    add_printable(arena, out, name, strlen(name));
    if (place.source && place.line)
        buffer_format(arena, out, ":%u", (unsigned)place.line);
    if (place.source && place.line && place.column) {
        size_t column = place.column;
        if (line)
            column = count_characters(line, caret_offset(place, length)) + 1;
        buffer_format(arena, out, ":%zu", column);
    }
}

void diag_format(struct arena *arena, struct buffer *out, const struct diagnostic *diagnostic,
                 bool colour)
{
    static const char *const colours[] = {"", "\033[1;36m", "\033[1;35m", "\033[1;31m"};
    struct place place = diagnostic->place;
    size_t length = 0;
    const char *line = source_line(place.source, place.line, &length);

    if (diagnostic->attached && !place.source) {
        buffer_add_text(arena, out, "  ");
    } else {
        buffer_add_text(arena, out, colour ? "\033[1m" : "");
        add_origin(arena, out, place, line, length);
        buffer_add_text(arena, out, ": ");
    }
    buffer_format(arena, out, "%s%s:%s ", colour ? colours[diagnostic->severity] : "",
                  severity_name(diagnostic->severity), colour ? "\033[0m" : "");
    add_printable(arena, out, diagnostic->message, strlen(diagnostic->message));
    if (diagnostic->name)
        buffer_format(arena, out, " [%s]", diagnostic->name);
    buffer_add_byte(arena, out, '\n');
    if (line)
        add_excerpt(arena, out, place, line, length, colour);
}
