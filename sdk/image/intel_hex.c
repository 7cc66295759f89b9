#include "sdk/image/intel_hex.h"

#include <string.h>

#include "core/text.h"
#include "sdk/image/xrom.h"

enum { TYPE_DATA, TYPE_END, TYPE_SEGMENT, TYPE_START, TYPE_LINEAR, TYPE_LINEAR_START };

enum {
    BYTES_PER_LINE = 16,
    RECORD_HEAD = 4, /* count, address and type */
    RECORD_FRAME = RECORD_HEAD + 1,
    LONGEST_RECORD = RECORD_FRAME + 255,
};

static void add_record(struct arena *arena, struct buffer *out, size_t address, unsigned type,
                       struct bytes data)
{
    size_t sum = data.size + (address >> 8) + address + type;
    buffer_format(arena, out, ":%02zX%04zX%02X", data.size, address, type);
    for (size_t i = 0; i < data.size; i++) {
        buffer_format(arena, out, "%02X", data.data[i]);
        sum += data.data[i];
    }
    buffer_format(arena, out, "%02X\r\n", (uint8_t)-sum);
}

struct bytes intel_hex_write(struct arena *arena, struct bytes image)
{
    struct buffer out = {0};
    for (size_t at = 0; at < image.size; at += BYTES_PER_LINE) {
        size_t size = image.size - at < BYTES_PER_LINE ? image.size - at : BYTES_PER_LINE;
        add_record(arena, &out, at, TYPE_DATA, (struct bytes){image.data + at, size});
    }
    add_record(arena, &out, 0, TYPE_END, (struct bytes){0});
    return buffer_bytes(&out);
}

bool intel_hex_is(struct bytes file)
{
    for (size_t i = 1; i <= (size_t)2 * RECORD_FRAME; i++)
        if (i >= file.size || text_digit((char)file.data[i]) < 0)
            return false;
    return file.data[0] == ':';
}

struct reader {
    uint8_t image[XROM_SIZE];
    bool given[XROM_SIZE];
    size_t size;
    uint64_t offset; /* that the last address record set */
    uint64_t page;
    bool ended;
};

/* These three return NULL, or what is wrong. */

static const char *decode_record(struct bytes line, uint8_t record[LONGEST_RECORD])
{
    size_t size = line.size / 2;
    if (line.data[0] != ':' || line.size % 2 == 0 || size < RECORD_FRAME || size > LONGEST_RECORD)
        return "this line is no Intel HEX record";
    unsigned sum = 0;
    for (size_t i = 0; i < size; i++) {
        int high = text_digit((char)line.data[1 + 2 * i]);
        int low = text_digit((char)line.data[2 + 2 * i]);
        if (high < 0 || low < 0)
            return "the record has a character that is no hexadecimal digit";
        record[i] = (uint8_t)(high << 4 | low);
        sum += record[i];
    }
    if (record[0] != size - RECORD_FRAME)
        return "the record is not as long as its count says";
    return sum % 256 ? "the record's checksum is wrong" : NULL;
}

static const char *take_data(struct reader *reader, const uint8_t *record)
{
    uint64_t address = reader->offset + (unsigned)(record[1] << 8 | record[2]);
    for (size_t i = 0; i < record[0]; i++, address++) {
        size_t at = address % XROM_SIZE;
        if (reader->size && address / XROM_SIZE != reader->page)
            return "the data does not lie within one 16 KB page";
        if (reader->given[at] && reader->image[at] != record[RECORD_HEAD + i])
            return "the record changes a byte that an earlier one gave";
        reader->page = address / XROM_SIZE;
        reader->given[at] = true;
        reader->image[at] = record[RECORD_HEAD + i];
        if (at >= reader->size)
            reader->size = at + 1;
    }
    return NULL;
}

static const char *take_line(struct reader *reader, struct bytes line)
{
    uint8_t record[LONGEST_RECORD] = {0};
    const char *wrong = decode_record(line, record);
    if (wrong)
        return wrong;
    unsigned type = record[RECORD_HEAD - 1];
    uint64_t word = (unsigned)(record[RECORD_HEAD] << 8 | record[RECORD_HEAD + 1]);
    if (type == TYPE_DATA)
        return take_data(reader, record);
    if (type == TYPE_SEGMENT || type == TYPE_LINEAR)
        reader->offset = word << (type == TYPE_SEGMENT ? 4 : 16);
    reader->ended = type == TYPE_END;
    return type > TYPE_LINEAR_START ? "the record's type is unknown" : NULL;
}

bool intel_hex_read(struct context *cx, const char *path, struct bytes file, struct bytes *image)
{
    struct reader *reader = ARENA_NEW(&cx->arena, struct reader);
    struct place place = diag_file(cx, path);
    memset(reader->image, XROM_FILL, XROM_SIZE);
    for (size_t at = 0; at < file.size && !reader->ended;) {
        const uint8_t *end = memchr(file.data + at, '\n', file.size - at);
        struct bytes line = {file.data + at, end ? (size_t)(end - file.data) - at : file.size - at};
        at += line.size + 1;
        place.line++;
        while (line.size && line.data[line.size - 1] <= ' ')
            line.size--;
        const char *wrong = line.size ? take_line(reader, line) : NULL;
        if (wrong)
            return diag_error(cx, place, "%s", wrong);
    }
    if (!reader->ended)
        return diag_error(cx, place, "the file is cut short: it has no end record");
    *image = (struct bytes){reader->image, reader->size};
    return true;
}
