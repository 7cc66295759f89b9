#include "sdk/image/xrom_file.h"

#include <string.h>

#include "core/amsdos.h"
#include "core/input.h"
#include "core/output.h"
#include "sdk/image/form.h"

bool xrom_file_load(struct context *cx, const char *path, struct xrom_file *file)
{
    struct bytes image;
    *file = (struct xrom_file){.path = path};
    if (file_is_folder(path)) {
        diag_error(cx, diag_file(cx, path), "this is a folder, not a ROM image");
        diag_note(cx, NOWHERE,
                  "a project sets \"slot\", \"os_slots\" and \"autostart\" in its xrom.json");
        return false;
    }
    if (!input_read(cx, NOWHERE, path, &file->contents) ||
        !form_unwrap(cx, path, file->contents, &image))
        return false;
    file->rom = xrom_open(cx, path, image);
    return file->rom != NULL;
}

bool xrom_mend_checksum(struct xrom *rom)
{
    uint8_t old = xrom_byte(rom, XROM_CHECKSUM);
    rom->bytes[XROM_CHECKSUM - XROM_BASE] = xrom_checksum(rom->bytes);
    return old != xrom_byte(rom, XROM_CHECKSUM);
}

/* The image in the surroundings that it was read from: its header, and any padding behind it. */
static struct bytes plain_file(struct arena *arena, const struct xrom *rom, const char *path)
{
    struct bytes image = {rom->bytes, XROM_SIZE};
    struct amsdos_header header;
    if (!rom->header.size || !amsdos_read_header(rom->file, &header))
        return image;
    if (rom->body.size < XROM_SIZE)
        return amsdos_add_header(arena, path, header.load, header.entry, image);
    uint8_t *copy = arena_copy(arena, rom->file.data, rom->file.size);
    memcpy(copy + rom->header.size, image.data, image.size);
    return (struct bytes){copy, rom->file.size};
}

static bool save(struct context *cx, const struct xrom *rom, const char *path, bool as_it_was,
                 bool in_place)
{
    struct output output = {path, .in_place = in_place};
    if (as_it_was)
        output.contents = plain_file(&cx->arena, rom, path);
    else if (!form_wrap(cx, path, (struct bytes){rom->bytes, XROM_SIZE}, &output.contents))
        return false;
    if (!output_write_all(cx, &output, 1))
        return false;
    if (rom->body.size < XROM_SIZE)
        diag_report(cx, SEVERITY_NOTE, diag_file(cx, path), NULL,
                    "the image was padded with &FF from %zu bytes to %d", rom->body.size,
                    XROM_SIZE);
    return true;
}

bool xrom_file_save_as(struct context *cx, const struct xrom_file *file, const char *path)
{
    /* A header stays, unless the names say that the user is changing the form. */
    bool as_it_was = form_of_name(path) == FORM_PLAIN && form_of_name(file->path) != FORM_AMSDOS;
    return save(cx, file->rom, path, as_it_was, false);
}

bool xrom_file_save(struct context *cx, const struct xrom_file *file)
{
    bool is_own_file = file_exists(file->path);
    if (is_own_file && file->rom->file.data == file->contents.data)
        return save(cx, file->rom, file->path, true, true);

    /* If wrapping the old image gives the old file, the file holds nothing else. */
    struct bytes again = {0};
    if (is_own_file && !form_wrap(cx, file->path, file->rom->body, &again))
        return false;
    if (again.data && again.size == file->contents.size &&
        memcmp(again.data, file->contents.data, again.size) == 0)
        return save(cx, file->rom, file->path, false, true);
    diag_error(cx, diag_file(cx, file->path),
               "cannot change it in place, since all but the XROM would be lost");
    diag_note(cx, NOWHERE, "write a new file with -o FILE");
    return false;
}
