#include "sdk/image/zx0.h"

#include "sdk/image/zx0_parse.h"

struct writer {
    struct arena *arena;
    struct buffer out;
    size_t bits_at; /* the byte that is being filled with bits */
    unsigned mask;  /* its next bit, or 0 when it is full */
    bool lend;      /* the next bit goes into the lowest of the last byte */
};

static void put_bit(struct writer *writer, bool bit)
{
    if (writer->lend) {
        writer->out.data[writer->out.size - 1] |= bit;
        writer->lend = false;
        return;
    }
    if (!writer->mask) {
        writer->bits_at = writer->out.size;
        writer->mask = 0x80;
        buffer_add_byte(writer->arena, &writer->out, 0);
    }
    if (bit)
        writer->out.data[writer->bits_at] |= writer->mask;
    writer->mask >>= 1;
}

static void put_number(struct writer *writer, uint32_t number, bool inverted)
{
    for (int bit = 30 - __builtin_clz(number); bit >= 0; bit--) {
        put_bit(writer, false);
        put_bit(writer, (number >> bit & 1) != inverted);
    }
    put_bit(writer, true);
}

static void put_literals(struct writer *writer, struct bytes bytes, size_t start, size_t end)
{
    if (start == end)
        return;
    if (start)
        put_bit(writer, false);
    put_number(writer, (uint32_t)(end - start), false);
    buffer_add(writer->arena, &writer->out, bytes.data + start, end - start);
}

static void put_copy(struct writer *writer, struct zx0_copy copy, bool same_offset)
{
    put_bit(writer, !same_offset);
    if (!same_offset) {
        int32_t high = (copy.offset - 1) / ZX0_OFFSET_STEP + 1;
        put_number(writer, (uint32_t)high, true);
        buffer_add_byte(writer->arena, &writer->out,
                        (uint8_t)((high * ZX0_OFFSET_STEP - copy.offset) * 2));
        writer->lend = true;
    }
    put_number(writer, (uint32_t)(copy.length - !same_offset), false);
}

struct bytes zx0_pack(struct arena *arena, struct bytes bytes)
{
    if (!bytes.size || bytes.size > ZX0_SIZE_LIMIT)
        return (struct bytes){(const uint8_t *)"", 0};
    struct arena scratch = {.exhausted = arena->exhausted};
    zx0_copy_vec copies = zx0_parse(&scratch, bytes);
    struct writer writer = {.arena = arena};
    int32_t done = 0;
    int32_t offset = 1;
    for (size_t i = copies.count; i-- > 0;) {
        struct zx0_copy copy = copies.items[i];
        put_literals(&writer, bytes, (size_t)done, (size_t)copy.start);
        put_copy(&writer, copy, copy.start > done && copy.offset == offset);
        done = copy.start + copy.length;
        offset = copy.offset;
    }
    arena_free(&scratch);
    put_literals(&writer, bytes, (size_t)done, bytes.size);
    put_bit(&writer, true);
    put_number(&writer, ZX0_END, true);
    return buffer_bytes(&writer.out);
}

struct reader {
    struct bytes in;
    size_t at;
    unsigned bits;
    unsigned mask;
    bool damaged;
};

static uint8_t get_byte(struct reader *reader)
{
    reader->damaged |= reader->at == reader->in.size;
    return reader->damaged ? 0xFF : reader->in.data[reader->at++];
}

static bool get_bit(struct reader *reader)
{
    reader->mask >>= 1;
    if (!reader->mask) {
        reader->mask = 0x80;
        reader->bits = get_byte(reader);
    }
    return reader->bits & reader->mask;
}

/* `done` is the number's first bit, which the caller has read. */
static size_t get_number(struct reader *reader, bool done, bool inverted)
{
    size_t number = 1;
    for (; !done && number <= ZX0_SIZE_LIMIT; done = get_bit(reader))
        number = number * 2 + (get_bit(reader) != inverted);
    return number;
}

bool zx0_unpack(struct arena *arena, struct bytes packed, struct buffer *unpacked)
{
    struct reader reader = {.in = packed};
    enum { LITERALS, SAME_OFFSET, NEW_OFFSET } block = LITERALS;
    size_t offset = 1;
    while (!reader.damaged) {
        size_t length = get_number(&reader, get_bit(&reader), block == NEW_OFFSET);
        if (block == NEW_OFFSET) {
            if (length >= ZX0_END)
                return length == ZX0_END && !reader.damaged;
            uint8_t low = get_byte(&reader);
            offset = length * ZX0_OFFSET_STEP - low / 2;
            length = get_number(&reader, low & 1, false) + 1;
        }
        if (length > ZX0_SIZE_LIMIT - unpacked->size ||
            (block != LITERALS && offset > unpacked->size))
            return false;
        uint8_t *out = buffer_extend(arena, unpacked, length);
        for (size_t i = 0; i < length; i++)
            out[i] = block == LITERALS ? get_byte(&reader) : *(out + i - offset);
        if (get_bit(&reader))
            block = NEW_OFFSET;
        else
            block = block == LITERALS ? SAME_OFFSET : LITERALS;
    }
    return false;
}
