#include "core/amsdos.h"

#include <string.h>

#include "core/file.h"
#include "core/text.h"

enum {
    AT_NAME = 1,
    AT_TYPE = 18,
    AT_LOAD = 21,
    AT_SHORT_LENGTH = 24,
    AT_ENTRY = 26,
    AT_LENGTH = 64,
    AT_CHECKSUM = 67,
};

static unsigned checksum(const uint8_t *header)
{
    unsigned sum = 0;
    for (size_t i = 0; i < AT_CHECKSUM; i++)
        sum += header[i];
    return sum;
}

bool amsdos_read_header(struct bytes file, struct amsdos_header *header)
{
    if (file.size < AMSDOS_HEADER_SIZE)
        return false;
    const uint8_t *data = file.data;
    unsigned sum = checksum(data);
    if (sum == 0 || sum != read_word(data + AT_CHECKSUM))
        return false;
    uint32_t length = read_word(data + AT_LENGTH) | (uint32_t)data[AT_LENGTH + 2] << 16;
    /* Text can have the right sum by chance, but then its "length" is far too great. */
    if (data[AT_LENGTH + 2] >= '\t' && length > file.size - AMSDOS_HEADER_SIZE)
        return false;
    if (header)
        *header = (struct amsdos_header){
            .type = data[AT_TYPE],
            .load = read_word(data + AT_LOAD),
            .entry = read_word(data + AT_ENTRY),
            .length = length ? length : read_word(data + AT_SHORT_LENGTH),
        };
    return true;
}

struct bytes amsdos_strip(struct bytes file)
{
    struct amsdos_header header;
    if (!amsdos_read_header(file, &header))
        return file;
    size_t size = file.size - AMSDOS_HEADER_SIZE;
    return (struct bytes){file.data + AMSDOS_HEADER_SIZE,
                          header.length < size ? header.length : size};
}

struct bytes amsdos_add_header(struct arena *arena, const char *path, uint16_t load, uint16_t entry,
                               struct bytes contents)
{
    uint8_t *data = arena_alloc(arena, AMSDOS_HEADER_SIZE + contents.size);
    amsdos_name(path, data + AT_NAME);
    data[AT_TYPE] = AMSDOS_BINARY;
    write_word(data + AT_LOAD, load);
    write_word(data + AT_SHORT_LENGTH, (unsigned)contents.size);
    write_word(data + AT_ENTRY, entry);
    write_word(data + AT_LENGTH, (unsigned)contents.size);
    data[AT_LENGTH + 2] = (uint8_t)(contents.size >> 16);
    write_word(data + AT_CHECKSUM, checksum(data));
    if (contents.size)
        memcpy(data + AMSDOS_HEADER_SIZE, contents.data, contents.size);
    return (struct bytes){data, AMSDOS_HEADER_SIZE + contents.size};
}

static void fill_name_part(const char *text, const char *end, uint8_t *part, size_t size)
{
    memset(part, ' ', size);
    for (size_t count = 0; text < end && count < size; text++) {
        char c = text_upper(*text);
        if ((c & 0xC0) == 0x80)
            continue; /* one '-' serves for a whole UTF-8 character */
        bool allowed = (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || strchr("!#$&'+-@^{}", c);
        part[count++] = allowed ? (uint8_t)c : '-';
    }
}

void amsdos_name(const char *path, uint8_t name[AMSDOS_NAME_SIZE])
{
    const char *text = path_name(path);
    const char *end = text + strlen(text);
    const char *dot = strrchr(text, '.');
    if (!dot || dot == text)
        dot = end;
    fill_name_part(text, dot, name, 8);
    fill_name_part(dot == end ? end : dot + 1, end, name + 8, 3);
    if (name[0] == ' ')
        name[0] = '-';
}
