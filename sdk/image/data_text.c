#include "sdk/image/data_text.h"

#include "core/text.h"

enum {
    BYTES_PER_LINE = 8,
    SHORTEST_FILL = 8,
    SHORTEST_STRING = 6,
    LONGEST_STRING = 48,
};

bool data_text_is_quotable(uint8_t byte)
{
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
}

static size_t fill_length(const uint8_t *bytes, size_t room)
{
    size_t length = 1;
    while (length < room && bytes[length] == bytes[0])
        length++;
    return length < SHORTEST_FILL ? 0 : length;
}

/* Packed data has runs of printable bytes too, but few that are mostly letters and blanks. */
static size_t string_length(const uint8_t *bytes, size_t room)
{
    size_t length = 0;
    size_t wordy = 0;
    for (; length < room && length < LONGEST_STRING && data_text_is_quotable(bytes[length]);
         length++) {
        char letter = text_lower((char)bytes[length]);
        wordy += letter == ' ' || (letter >= 'a' && letter <= 'z');
    }
    return wordy >= SHORTEST_STRING && wordy * 4 >= length * 3 ? length : 0;
}

const char *data_text(struct arena *arena, struct bytes data, size_t *taken)
{
    const uint8_t *bytes = data.data;
    size_t room = data.size;
    struct buffer line = {0};
    size_t length = fill_length(bytes, room);
    if (length) {
        buffer_format(arena, &line, "ds %zu,&%02X", length, bytes[0]);
    } else if (string_length(bytes, room)) {
        length = string_length(bytes, room);
        buffer_format(arena, &line, "db \"%.*s\"", (int)length, bytes);
    } else {
        do {
            buffer_format(arena, &line, "%s&%02X", length ? "," : "db ", bytes[length]);
            length++;
        } while (length < room && length < BYTES_PER_LINE &&
                 !fill_length(bytes + length, room - length) &&
                 !string_length(bytes + length, room - length));
    }
    *taken = length;
    return buffer_text(&line);
}
