/* Each step takes text and gives text, and copies only if it has something to change: plain ASCII
 * with LF goes through as it is. */
#include "core/source.h"

#include <string.h>

#include "core/amsdos.h"
#include "core/disc.h"
#include "core/input.h"
#include "core/text.h"
#include "core/utf8.h"

enum { END_OF_TEXT = 0x1A, BYTE_ORDER_MARK = 0xFEFF, RECORD_SIZE = 128 };

static bool starts_with(struct bytes text, const char *start, size_t size)
{
    return text.size >= size && memcmp(text.data, start, size) == 0;
}

static struct bytes skip(struct bytes text, size_t count)
{
    return (struct bytes){text.data + count, text.size - count};
}

/* The text before &1A, without the zeros that pad some files. */
static struct bytes cut_at_end(struct bytes text)
{
    const uint8_t *end = memchr(text.data, END_OF_TEXT, text.size);
    if (end)
        text.size = (size_t)(end - text.data);
    while (text.size && text.data[text.size - 1] == 0)
        text.size--;
    return text;
}

static bool is_text(struct bytes text)
{
    return !memchr(text.data, 0, text.size);
}

static bool is_source_name(const char *name)
{
    static const char endings[][5] = {".MAX", ".ASM", ".Z80", ".S", ".SRC", ".MAC", ".INC"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(name, endings[i]))
            return true;
    return false;
}

/* Those named as sources or, if there are none, all that are text. */
static string_vec list_sources(struct arena *arena, const struct disc *disc)
{
    string_vec named = {0};
    string_vec texts = {0};
    for (size_t i = 0; i < disc->files.count; i++) {
        const struct disc_file *file = &disc->files.items[i];
        struct bytes text = cut_at_end(amsdos_strip(file->contents));
        if (is_source_name(file->name))
            VEC_PUSH(arena, &named, file->name);
        else if (text.size && is_text(text))
            VEC_PUSH(arena, &texts, file->name);
    }
    return named.count ? named : texts;
}

static void refuse_disc(struct context *cx, const char *name, struct bytes image)
{
    struct disc disc;
    const char *problem = disc_parse(&cx->arena, image, &disc);
    if (problem) {
        diag_error(cx, NOWHERE, "cannot read the disc image '%s': %s", name, problem);
        return;
    }
    string_vec sources = list_sources(&cx->arena, &disc);
    if (!sources.count) {
        diag_error(cx, NOWHERE, "'%s' is a disc image, with no source on it", name);
        return;
    }
    diag_error(cx, NOWHERE, "'%s' is a disc image: name a file on it, as in '%s:%s'", name, name,
               sources.items[0]);
    struct buffer list = {0};
    for (size_t i = 0; i < sources.count; i++)
        buffer_format(&cx->arena, &list, "%s%s", i ? ", " : "", sources.items[i]);
    diag_note(cx, NOWHERE, "it holds %s", buffer_text(&list));
}

/* An editor that knows nothing of the header leaves its length stale. */
static struct bytes strip_header(struct context *cx, const char *name, struct bytes file)
{
    struct amsdos_header header;
    if (!amsdos_read_header(file, &header))
        return file;
    struct bytes all = skip(file, AMSDOS_HEADER_SIZE);
    if (header.length > all.size || cut_at_end(all).size >= header.length + RECORD_SIZE)
        diag_warning(cx, diag_file(cx, name), "amsdos-length",
                     "the AMSDOS header gives a length of %u bytes, but %zu follow; %s",
                     header.length, all.size,
                     header.length > all.size ? "the file may be cut short"
                                              : "the rest is ignored");
    return amsdos_strip(file);
}

/* How UTF-16 or UTF-32 is stored. */
struct units {
    size_t size; /* 1 for neither */
    bool big_endian;
};

/* Without a byte-order mark, it is told by ASCII characters at the start. */
static struct units find_units(struct bytes text)
{
    if (starts_with(text, "\xFF\xFE\0\0", 4))
        return (struct units){4, false};
    if (starts_with(text, "\0\0\xFE\xFF", 4))
        return (struct units){4, true};
    if (starts_with(text, "\xFF\xFE", 2) || starts_with(text, "\xFE\xFF", 2))
        return (struct units){2, text.data[0] == 0xFE};
    size_t pairs = text.size / 2 < 64 ? text.size / 2 : 64;
    for (unsigned high = 0; high < 2; high++) {
        size_t ascii = 0;
        for (size_t i = 0; i < pairs; i++)
            ascii += text.data[2 * i + high] == 0 && text.data[2 * i + !high] >= '\t' &&
                     text.data[2 * i + !high] < 0x80;
        if (ascii >= 2 && ascii * 2 > pairs)
            return (struct units){2, high == 0};
    }
    return (struct units){1, false};
}

static uint32_t read_unit(const uint8_t *data, struct units units)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < units.size; i++)
        unit = unit << 8 | data[units.big_endian ? i : units.size - 1 - i];
    return unit;
}

/* To UTF-8. What is damaged becomes a byte that is not UTF-8, to be reported with its line. */
static struct bytes narrow(struct arena *arena, struct bytes text, struct units units)
{
    struct buffer out = {0};
    size_t at = 0;
    while (at + units.size <= text.size) {
        uint32_t code = read_unit(text.data + at, units);
        at += units.size;
        uint32_t next =
            units.size == 2 && at + 2 <= text.size ? read_unit(text.data + at, units) : 0;
        if (code >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            code = 0x10000 + ((code & 0x3FF) << 10) + (next & 0x3FF);
            at += 2;
        }
        if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
            buffer_add_byte(arena, &out, 0xFF);
        else
            utf8_add(arena, &out, code);
    }
    if (at < text.size && text.data[at] != END_OF_TEXT)
        buffer_add_byte(arena, &out, 0xFF);
    return (struct bytes){(const uint8_t *)buffer_text(&out), out.size};
}

/* Also sees to it that the last line has its LF, and the 0 behind that. */
static struct bytes mend_line_ends(struct arena *arena, struct bytes text)
{
    const uint8_t *end = text.data + text.size;
    const uint8_t *cr = memchr(text.data, '\r', text.size);
    if (!cr && *end == 0 && (text.size == 0 || end[-1] == '\n'))
        return text;
    uint8_t *out = arena_alloc(arena, text.size + 2);
    size_t size = 0;
    const uint8_t *at = text.data;
    for (; cr; cr = memchr(at, '\r', (size_t)(end - at))) {
        memcpy(out + size, at, (size_t)(cr - at));
        size += (size_t)(cr - at);
        out[size++] = '\n';
        at = cr + 1 < end && cr[1] == '\n' ? cr + 2 : cr + 1;
    }
    memcpy(out + size, at, (size_t)(end - at));
    size += (size_t)(end - at);
    if (size && out[size - 1] != '\n')
        out[size++] = '\n';
    return (struct bytes){out, size};
}

/* The offset of the first byte from `at` on that is not ASCII, or the size. */
static size_t skip_ascii(const struct source *source, size_t at)
{
    for (uint64_t words[4]; at + sizeof words <= source->size; at += sizeof words) {
        memcpy(words, source->text + at, sizeof words);
        if ((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U)
            break;
    }
    while (at < source->size && !(source->text[at] & 0x80))
        at++;
    return at;
}

static bool is_odd_space(uint32_t code)
{
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x3000;
}

struct census {
    size_t invalid; /* bytes that are not UTF-8 */
    size_t first_invalid;
    size_t likely; /* characters that are, and are too common to be so by chance */
    bool odd_spaces;
};

static struct census take_census(const struct source *source)
{
    struct census census = {0};
    for (size_t at = skip_ascii(source, 0); at < source->size; at = skip_ascii(source, at)) {
        uint32_t code = 0;
        size_t length = utf8_decode(source->text + at, source->size - at, &code);
        if (length) {
            census.likely += code < 0x100 || (code >= 0x2000 && code < 0x2700);
            census.odd_spaces |= is_odd_space(code) || code == BYTE_ORDER_MARK;
        } else if (census.invalid++ == 0) {
            census.first_invalid = at;
        }
        at += length ? length : 1;
    }
    return census;
}

/* A byte-order mark is left at the start of a line when files are joined. */
static void mend_spaces(struct arena *arena, struct source *source)
{
    char *out = arena_alloc(arena, source->size + 1);
    size_t size = 0;
    for (size_t at = 0, length; at < source->size; at += length) {
        uint32_t code;
        length = utf8_decode_loosely(source->text + at, source->size - at, &code);
        if (is_odd_space(code)) {
            out[size++] = ' ';
        } else if (code != BYTE_ORDER_MARK || (size && out[size - 1] != '\n')) {
            memcpy(out + size, source->text + at, length);
            size += length;
        }
    }
    source->text = out;
    source->size = size;
}

/* `marked` names the encoding that the file's start announced, if any. */
static bool settle_encoding(struct context *cx, struct source *source, const char *marked)
{
    struct census census = take_census(source);
    source->unicode = census.invalid == 0;
    if (source->unicode) {
        if (census.odd_spaces)
            mend_spaces(&cx->arena, source);
        return true;
    }
    if (marked)
        return diag_error(cx, source_place(source, census.first_invalid, 1),
                          "the file starts as %s, but this character is not", marked);
    if (census.likely >= census.invalid)
        diag_warning(cx, source_place(source, census.first_invalid, 1), "mixed-encoding",
                     "this byte is not UTF-8, so the file is read as 8-bit text and the UTF-8 in "
                     "its strings goes out unchanged");
    return true;
}

const struct source *source_decode(struct context *cx, const char *name, struct bytes contents)
{
    if (disc_is_image(contents)) {
        refuse_disc(cx, name, contents);
        return NULL;
    }
    struct bytes text = strip_header(cx, name, contents);
    const char *marked = NULL;
    struct units units = find_units(text);
    if (units.size > 1) {
        marked = units.size == 2 ? "UTF-16" : "UTF-32";
        text = narrow(&cx->arena, text, units);
    }
    if (starts_with(text, "\xEF\xBB\xBF", 3)) {
        marked = marked ? marked : "UTF-8";
        text = skip(text, 3);
    }
    text = mend_line_ends(&cx->arena, cut_at_end(text));

    struct source *source = ARENA_NEW(&cx->arena, struct source);
    *source = (struct source){.name = name, .text = (const char *)text.data, .size = text.size};
    if (!is_text(text)) {
        struct place place = diag_file(cx, name);
        place.line = source_place(source, strlen(source->text), 1).line;
        diag_error(cx, place, "this is not a text file: the line has a zero byte in it");
        return NULL;
    }
    return settle_encoding(cx, source, marked) ? source : NULL;
}

const struct source *source_read(struct context *cx, struct place from, const char *path)
{
    struct bytes contents;
    if (!input_read(cx, from, path, &contents))
        return NULL;
    return source_decode(cx, arena_string(&cx->arena, path), contents);
}
