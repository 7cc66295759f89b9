/* The CP/M file system that AMSDOS uses. A directory entry, or extent, lists up to 16 blocks of one
 * file and says how many 128-byte records they hold. */
#include "core/disc.h"

#include <stdlib.h>
#include <string.h>

#include "core/amsdos.h"
#include "core/dsk.h"
#include "core/text.h"

enum {
    RECORD_SIZE = 128,
    BLOCK_SIZE = 1024,
    EXTENT_SIZE = 16 * BLOCK_SIZE,
    DIRECTORY_BLOCKS = 2,
    DATA_BLOCKS = DSK_TRACKS * DSK_TRACK_SECTORS * DSK_SECTOR_SIZE / BLOCK_SIZE,
    ENTRY_SIZE = 32,
    ENTRY_COUNT = DIRECTORY_BLOCKS * BLOCK_SIZE / ENTRY_SIZE,
    END_OF_TEXT = 0x1A,

    AT_NAME = 1,
    AT_EXTENT = 12,
    AT_LAST_BYTES = 13, /* in the last record; 0 for all, and on discs that AMSDOS wrote */
    AT_RECORDS = 15,
    AT_BLOCKS = 16,
};

struct extent {
    const char *name;
    const uint8_t *entry;
};

bool disc_is_image(struct bytes contents)
{
    return dsk_is_image(contents);
}

const char *disc_unpadded_name(struct arena *arena, const char *name)
{
    char *plain = arena_string(arena, name);
    size_t length = 0;
    for (;; name++) {
        if (*name == '.' || !*name)
            while (length && plain[length - 1] == ' ')
                length--;
        if (!*name)
            break;
        plain[length++] = *name;
    }
    if (length > 1 && plain[length - 1] == '.' && plain[length - 2] != '.')
        length--;
    plain[length] = 0;
    return plain;
}

/* Bit 7 of each character is an attribute. */
static const char *entry_name(struct arena *arena, const uint8_t *stored)
{
    char name[AMSDOS_NAME_SIZE + 2] = "        .";
    for (size_t i = 0; i < AMSDOS_NAME_SIZE; i++) {
        int c = stored[i] & 0x7F;
        name[i + (i >= 8)] = (char)(c < ' ' || c == 0x7F ? '?' : c);
    }
    return disc_unpadded_name(arena, name);
}

static int compare_files(const struct extent *a, const struct extent *b)
{
    return a->entry[0] != b->entry[0] ? a->entry[0] - b->entry[0] : strcmp(a->name, b->name);
}

static int compare_extents(const void *first, const void *second)
{
    const struct extent *a = first;
    const struct extent *b = second;
    int order = compare_files(a, b);
    return order ? order : a->entry[AT_EXTENT] - b->entry[AT_EXTENT];
}

/* Appends an extent's records. Returns NULL, or why they cannot be read. */
static const char *read_extent(struct arena *arena, const struct dsk_sectors *sectors,
                               const uint8_t *entry, struct buffer *contents)
{
    size_t size = (size_t)entry[AT_RECORDS] * RECORD_SIZE;
    if (size > EXTENT_SIZE)
        return "its directory entry is damaged";
    for (size_t at = 0; at < size; at += DSK_SECTOR_SIZE) {
        size_t block = entry[AT_BLOCKS + at / BLOCK_SIZE];
        size_t sector = (block * BLOCK_SIZE + at % BLOCK_SIZE) / DSK_SECTOR_SIZE;
        if (block < DIRECTORY_BLOCKS)
            return "its directory entry is damaged";
        if (sector >= sectors->count || !sectors->readable[sector])
            return arena_format(arena, "track %zu is damaged or missing",
                                sectors->first_track + sector / DSK_TRACK_SECTORS);
        buffer_add(arena, contents, sectors->data + sector * DSK_SECTOR_SIZE,
                   size - at < DSK_SECTOR_SIZE ? size - at : DSK_SECTOR_SIZE);
    }
    return NULL;
}

static struct disc_file read_file(struct arena *arena, const struct dsk_sectors *sectors,
                                  const struct extent *extents, size_t count)
{
    struct disc_file file = {.name = extents->name, .user = extents->entry[0]};
    struct buffer contents = {0};
    for (size_t i = 0; i < count && !file.damage; i++)
        file.damage = extents[i].entry[AT_EXTENT] != i || contents.size != i * EXTENT_SIZE
                          ? "its directory entries do not follow on from each other"
                          : read_extent(arena, sectors, extents[i].entry, &contents);
    if (file.damage)
        contents.size = 0;
    size_t last_bytes = extents[count - 1].entry[AT_LAST_BYTES];
    if (contents.size && last_bytes && last_bytes < RECORD_SIZE)
        contents.size -= RECORD_SIZE - last_bytes;
    file.contents = (struct bytes){(const uint8_t *)buffer_text(&contents), contents.size};
    return file;
}

const char *disc_parse(struct arena *arena, struct bytes image, struct disc *disc)
{
    *disc = (struct disc){0};
    struct dsk_sectors sectors;
    const char *problem = dsk_read(arena, image, &sectors);
    if (problem)
        return problem;
    for (size_t i = 0; i < DIRECTORY_BLOCKS * BLOCK_SIZE / DSK_SECTOR_SIZE; i++)
        if (i >= sectors.count || !sectors.readable[i])
            return "the sectors of its directory are damaged or missing";

    struct extent extents[ENTRY_COUNT];
    size_t count = 0;
    for (size_t i = 0; i < ENTRY_COUNT; i++) {
        const uint8_t *entry = sectors.data + i * ENTRY_SIZE;
        if (entry[0] != DSK_FILLER)
            extents[count++] = (struct extent){entry_name(arena, entry + AT_NAME), entry};
    }
    qsort(extents, count, sizeof *extents, compare_extents);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_files(&extents[first], &extents[end]) == 0)
            end++;
        struct disc_file file = read_file(arena, &sectors, extents + first, end - first);
        VEC_PUSH(arena, &disc->files, file);
    }
    return NULL;
}

const struct disc_file *disc_find(const struct disc *disc, const char *name)
{
    for (size_t i = 0; i < disc->files.count; i++)
        if (text_same(disc->files.items[i].name, name))
            return &disc->files.items[i];
    return NULL;
}

static size_t count_units(size_t size, size_t unit)
{
    return (size + unit - 1) / unit;
}

/* An empty file has an entry too. */
static size_t count_extents(const struct disc_file *file)
{
    return file->contents.size ? count_units(file->contents.size, EXTENT_SIZE) : 1;
}

static bool check_room(struct context *cx, const struct disc_file *files, size_t count)
{
    size_t blocks = 0;
    size_t entries = 0;
    for (size_t i = 0; i < count; i++) {
        blocks += count_units(files[i].contents.size, BLOCK_SIZE);
        entries += count_extents(&files[i]);
    }
    if (blocks > DATA_BLOCKS - DIRECTORY_BLOCKS)
        return diag_error(cx, NOWHERE, "the files need %zu KB, but a disc holds %d KB", blocks,
                          DATA_BLOCKS - DIRECTORY_BLOCKS);
    if (entries > ENTRY_COUNT)
        return diag_error(cx, NOWHERE, "the files need %zu directory entries, but a disc has %d",
                          entries, ENTRY_COUNT);
    return true;
}

static bool check_names(struct context *cx, const struct disc_file *files, size_t count)
{
    uint8_t names[ENTRY_COUNT][AMSDOS_NAME_SIZE];
    for (size_t i = 0; i < count; i++) {
        amsdos_name(files[i].name, names[i]);
        for (size_t k = 0; k < i; k++)
            if (memcmp(names[i], names[k], AMSDOS_NAME_SIZE) == 0)
                return diag_error(cx, NOWHERE, "'%s' and '%s' would both be %s on the disc",
                                  files[k].name, files[i].name, entry_name(&cx->arena, names[i]));
    }
    return true;
}

struct disc_writer {
    uint8_t *data;
    uint8_t *entry; /* the next free one */
    size_t block;
};

static void write_extent(struct disc_writer *writer, const struct disc_file *file, size_t extent)
{
    size_t size = file->contents.size - extent * EXTENT_SIZE;
    if (size > EXTENT_SIZE)
        size = EXTENT_SIZE;
    uint8_t *entry = writer->entry;
    writer->entry += ENTRY_SIZE;
    memset(entry, 0, ENTRY_SIZE);
    amsdos_name(file->name, entry + AT_NAME);
    entry[AT_EXTENT] = (uint8_t)extent;
    entry[AT_RECORDS] = (uint8_t)count_units(size, RECORD_SIZE);
    if (size == 0)
        return;
    uint8_t *data = writer->data + writer->block * BLOCK_SIZE;
    memset(data, END_OF_TEXT, (size_t)entry[AT_RECORDS] * RECORD_SIZE);
    memcpy(data, file->contents.data + extent * EXTENT_SIZE, size);
    for (size_t i = 0; i < count_units(size, BLOCK_SIZE); i++)
        entry[AT_BLOCKS + i] = (uint8_t)writer->block++;
}

bool disc_make(struct context *cx, const struct disc_file *files, size_t count, struct bytes *image)
{
    if (!check_room(cx, files, count) || !check_names(cx, files, count))
        return false;
    uint8_t *data = arena_array(&cx->arena, DATA_BLOCKS, BLOCK_SIZE);
    memset(data, DSK_FILLER, (size_t)DATA_BLOCKS * BLOCK_SIZE);
    struct disc_writer writer = {data, data, DIRECTORY_BLOCKS};
    for (size_t i = 0; i < count; i++)
        for (size_t extent = 0; extent < count_extents(&files[i]); extent++)
            write_extent(&writer, &files[i], extent);
    *image = dsk_make(&cx->arena, data);
    return true;
}
