#include "sdk/image/form.h"

#include <string.h>

#include "core/amsdos.h"
#include "core/disc.h"
#include "core/text.h"
#include "sdk/image/intel_hex.h"
#include "sdk/image/xrom.h"

enum {
    LOAD_ADDRESS = 0x4000, /* where ROM loaders want it; at &C000 it would land on the screen */
    RIFF_HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8,
};

enum form form_of_name(const char *path)
{
    static const struct {
        const char *ending;
        enum form form;
    } endings[] = {{".amsdos", FORM_AMSDOS}, {".ams", FORM_AMSDOS}, {".dsk", FORM_DSK},
                   {".hex", FORM_HEX},       {".ihx", FORM_HEX},    {".cpr", FORM_CPR}};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (text_ends_with(path, endings[i].ending))
            return endings[i].form;
    return FORM_PLAIN;
}

static void add_chunk_header(struct arena *arena, struct buffer *out, const char *name, size_t size)
{
    buffer_add_text(arena, out, name);
    write_word(buffer_extend(arena, out, 2), size & 0xFFFF);
    write_word(buffer_extend(arena, out, 2), (unsigned)(size >> 16));
}

static struct bytes cartridge_of(struct arena *arena, struct bytes image)
{
    struct buffer out = {0};
    size_t padded = image.size + image.size % 2;
    add_chunk_header(arena, &out, "RIFF", strlen("AMS!") + CHUNK_HEADER_SIZE + padded);
    buffer_add_text(arena, &out, "AMS!");
    add_chunk_header(arena, &out, "cb00", image.size);
    buffer_add(arena, &out, image.data, image.size);
    if (padded > image.size)
        buffer_add_byte(arena, &out, 0);
    return buffer_bytes(&out);
}

bool form_wrap(struct context *cx, const char *path, struct bytes image, struct bytes *file)
{
    struct arena *arena = &cx->arena;
    enum form form = form_of_name(path);
    const char *name = path_with_extension(arena, path_name(path), ".rom");
    *file = image;
    if (form == FORM_HEX)
        *file = intel_hex_write(arena, image);
    else if (form == FORM_CPR)
        *file = cartridge_of(arena, image);
    else if (form != FORM_PLAIN)
        *file = amsdos_add_header(arena, name, LOAD_ADDRESS, 0, image);
    return form != FORM_DSK ||
           disc_make(cx, &(struct disc_file){.name = name, .contents = *file}, 1, file);
}

/* The XROMs in a file that can hold several things. */
struct search {
    string_vec names;
    struct bytes last;
};

static void offer(struct arena *arena, struct search *search, const char *name, struct bytes bytes)
{
    if (!xrom_has_signature(bytes))
        return;
    VEC_PUSH(arena, &search->names, name);
    search->last = bytes;
}

static bool take_only_xrom(struct context *cx, struct place place, const char *container,
                           const struct search *search, struct bytes *image)
{
    if (search->names.count == 1) {
        *image = search->last;
        return true;
    }
    if (!search->names.count)
        return diag_error(cx, place, "this %s holds no XROM: nothing in it begins 02 09",
                          container);
    struct buffer list = {0};
    for (size_t i = 0; i < search->names.count; i++)
        buffer_format(&cx->arena, &list, "%s%s", i ? ", " : "", search->names.items[i]);
    return diag_error(cx, place, "this %s holds %zu XROMs: %s", container, search->names.count,
                      buffer_text(&list));
}

static bool unwrap_disc(struct context *cx, const char *path, struct bytes file,
                        struct bytes *image)
{
    struct place place = diag_file(cx, path);
    struct disc disc = {0};
    struct search search = {0};
    const char *wrong = disc_parse(&cx->arena, file, &disc);
    if (wrong)
        return diag_error(cx, place, "cannot read the disc image: %s", wrong);
    for (size_t i = 0; i < disc.files.count; i++)
        if (!disc.files.items[i].damage)
            offer(&cx->arena, &search, disc.files.items[i].name,
                  amsdos_strip(disc.files.items[i].contents));
    if (take_only_xrom(cx, place, "disc image", &search, image))
        return true;
    if (search.names.count)
        diag_note(cx, NOWHERE, "choose one, as in %s:%s", path, search.names.items[0]);
    for (size_t i = 0; i < disc.files.count; i++)
        if (disc.files.items[i].damage)
            diag_note(cx, NOWHERE, "%s cannot be read: %s", disc.files.items[i].name,
                      disc.files.items[i].damage);
    return false;
}

static bool is_cartridge(struct bytes file)
{
    return file.size >= RIFF_HEADER_SIZE && memcmp(file.data, "RIFF", 4) == 0 &&
           memcmp(file.data + CHUNK_HEADER_SIZE, "AMS!", 4) == 0;
}

static bool unwrap_cartridge(struct context *cx, const char *path, struct bytes file,
                             struct bytes *image)
{
    struct place place = diag_file(cx, path);
    struct search search = {0};
    for (size_t at = RIFF_HEADER_SIZE; at + CHUNK_HEADER_SIZE <= file.size;) {
        const uint8_t *chunk = file.data + at;
        size_t size = read_word(chunk + 4) | (size_t)read_word(chunk + 6) << 16;
        at += CHUNK_HEADER_SIZE;
        if (size > file.size - at)
            return diag_error(cx, place,
                              "the cartridge file is cut short: a chunk lacks %zu byte%s",
                              size - (file.size - at), text_plural(size - (file.size - at)));
        if (memcmp(chunk, "cb", 2) == 0)
            offer(&cx->arena, &search, arena_copy(&cx->arena, chunk, 4),
                  (struct bytes){file.data + at, size});
        at += size + size % 2;
    }
    return take_only_xrom(cx, place, "cartridge file", &search, image);
}

bool form_unwrap(struct context *cx, const char *path, struct bytes file, struct bytes *image)
{
    if (disc_is_image(file))
        return unwrap_disc(cx, path, file, image);
    if (is_cartridge(file))
        return unwrap_cartridge(cx, path, file, image);
    if (intel_hex_is(file))
        return intel_hex_read(cx, path, file, image);
    *image = file;
    return true;
}
