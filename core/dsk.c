#include "core/dsk.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <libdsk.h>

enum {
    HEADER_SIZE = 256, /* of the disc, and of each track */
    AT_CREATOR = 0x22,
    AT_TRACKS = 0x30,
    AT_SIDES = 0x31,
    AT_TRACK_SIZE = 0x32,
    AT_TRACK_SIZES = 0x34,

    AT_TRACK_NUMBER = 0x10,
    AT_SIZE_CODE = 0x14,
    AT_SECTOR_COUNT = 0x15,
    AT_GAP = 0x16,
    AT_FILLER = 0x17,
    AT_SECTOR_LIST = 0x18,
    SECTOR_ENTRY_SIZE = 8,
    MOST_SECTORS = (HEADER_SIZE - AT_SECTOR_LIST) / SECTOR_ENTRY_SIZE,

    MOST_TRACKS = 84,
    SIZE_CODE_512 = 2,
    LARGEST_SIZE_CODE = 6,
    DATA_FIRST_ID = 0xC1,
    SYSTEM_FIRST_ID = 0x41,
    SYSTEM_RESERVED_TRACKS = 2,
};

static const char plain_signature[] = "MV - CPCEMU Disk-File\r\nDisk-Info\r\n";
static const char extended_signature[] = "EXTENDED CPC DSK File\r\nDisk-Info\r\n";
static const char track_signature[] = "Track-Info\r\n";

/* Programs vary the rest of a signature. */
static bool starts_like(const uint8_t *data, const char *signature)
{
    return memcmp(data, signature, 8) == 0;
}

bool dsk_is_image(struct bytes contents)
{
    return contents.size >= AT_CREATOR &&
           (starts_like(contents.data, plain_signature) ||
            memcmp(contents.data, extended_signature, sizeof "EXTENDED CPC" - 1) == 0);
}

static bool is_sound_track(const uint8_t *track, size_t size, bool extended)
{
    if (size < HEADER_SIZE || !starts_like(track, track_signature) ||
        track[AT_SECTOR_COUNT] > MOST_SECTORS || track[AT_SIZE_CODE] > LARGEST_SIZE_CODE)
        return false;
    size_t used = HEADER_SIZE;
    for (size_t i = 0; i < track[AT_SECTOR_COUNT]; i++) {
        const uint8_t *entry = track + AT_SECTOR_LIST + i * SECTOR_ENTRY_SIZE;
        if (entry[3] > LARGEST_SIZE_CODE || (!extended && entry[3] != track[AT_SIZE_CODE]))
            return false;
        size_t whole = (size_t)128 << entry[3];
        size_t stored = extended ? read_word(entry + 6) : whole;
        if (stored % whole != 0)
            return false;
        used += stored;
    }
    return used <= size;
}

/* libdsk believes the sizes in an image, so it is given only the tracks before the first whose
 * sizes do not add up. Returns how many those are, and sets `end` to the offset behind them. */
static unsigned count_sound_tracks(struct bytes image, size_t *end)
{
    const uint8_t *header = image.data;
    bool extended = starts_like(header, extended_signature);
    unsigned sides = header[AT_SIDES];
    unsigned tracks = 0;
    *end = HEADER_SIZE;
    for (size_t at = HEADER_SIZE; tracks < header[AT_TRACKS] && tracks < MOST_TRACKS; tracks++) {
        for (unsigned side = 0; side < sides; side++) {
            size_t size = extended ? (size_t)header[AT_TRACK_SIZES + tracks * sides + side] * 256
                                   : read_word(header + AT_TRACK_SIZE);
            if (extended && size == 0)
                continue;
            if (size > image.size - at || !is_sound_track(image.data + at, size, extended))
                return tracks;
            at += size;
        }
        *end = at;
    }
    return tracks;
}

/* `id` is that of any sector on the first track, and tells the format. */
static const char *read_sectors(struct arena *arena, DSK_PDRIVER driver, unsigned tracks,
                                uint8_t id, struct dsk_sectors *sectors)
{
    DSK_GEOMETRY geometry;
    dg_stdformat(&geometry, FMT_CPCDATA, NULL, NULL);
    geometry.dg_secbase = (id & 0xF0) + 1;
    if (geometry.dg_secbase != DATA_FIRST_ID && geometry.dg_secbase != SYSTEM_FIRST_ID)
        return arena_format(arena,
                            "it is in neither the DATA nor the SYSTEM format (it has a sector "
                            "&%02X on its first track)",
                            id);

    unsigned first = geometry.dg_secbase == SYSTEM_FIRST_ID ? SYSTEM_RESERVED_TRACKS : 0;
    size_t count = tracks > first ? (size_t)(tracks - first) * DSK_TRACK_SECTORS : 0;
    *sectors = (struct dsk_sectors){arena_array(arena, count + 1, DSK_SECTOR_SIZE),
                                    ARENA_ARRAY(arena, bool, count + 1), count, first};
    for (unsigned i = 0; i < count; i++)
        sectors->readable[i] =
            dsk_pread(driver, &geometry, sectors->data + (size_t)i * DSK_SECTOR_SIZE,
                      first + i / DSK_TRACK_SECTORS, 0,
                      geometry.dg_secbase + i % DSK_TRACK_SECTORS) == DSK_ERR_OK;
    return NULL;
}

/* Returns the copy's path, or NULL with errno set. */
static const char *write_copy(struct arena *arena, const char *folder, struct bytes contents)
{
    char *path = arena_format(arena, "%s/xrom-XXXXXX", folder);
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return NULL;
    errno = ENOSPC;
    bool whole = write(descriptor, contents.data, contents.size) == (ssize_t)contents.size;
    int error = errno;
    close(descriptor);
    if (whole)
        return path;
    unlink(path);
    errno = error;
    return NULL;
}

/* libdsk opens nothing but a named file. A container may have only one of these folders to write
 * to. */
static const char *write_scratch_copy(struct arena *arena, struct bytes contents)
{
    const char *const folders[] = {getenv("TMPDIR"), "/tmp", "/var/tmp", "/dev/shm"};
    const char *path = NULL;
    for (size_t i = 0; i < COUNT_OF(folders) && !path; i++)
        if (folders[i] && folders[i][0])
            path = write_copy(arena, folders[i], contents);
    return path;
}

const char *dsk_read(struct arena *arena, struct bytes image, struct dsk_sectors *sectors)
{
    if (!dsk_is_image(image))
        return "it is not a DSK image";
    if (image.size < HEADER_SIZE || image.data[AT_SIDES] < 1 || image.data[AT_SIDES] > 2)
        return "its header is damaged";
    size_t end;
    unsigned tracks = count_sound_tracks(image, &end);
    const uint8_t *first_track = image.data + HEADER_SIZE;
    if (end == HEADER_SIZE || first_track[AT_SECTOR_COUNT] == 0)
        return "its first track is damaged or missing";

    bool extended = starts_like(image.data, extended_signature);
    uint8_t *sound = arena_copy(arena, image.data, end);
    memcpy(sound, extended ? extended_signature : plain_signature, AT_CREATOR);
    sound[AT_TRACKS] = (uint8_t)tracks;
    const char *path = write_scratch_copy(arena, (struct bytes){sound, end});
    if (!path)
        return arena_format(arena,
                            "a working copy cannot be made (%s); set TMPDIR to a writable folder",
                            strerror(errno));

    DSK_PDRIVER driver = NULL;
    dsk_err_t error = dsk_open(&driver, path, extended ? "edsk" : "dsk", NULL);
    unlink(path);
    if (error != DSK_ERR_OK)
        return arena_format(arena, "it is damaged (%s)", dsk_strerror(error));
    const char *problem =
        read_sectors(arena, driver, tracks, first_track[AT_SECTOR_LIST + 2], sectors);
    dsk_close(&driver);
    return problem;
}

static void make_track(uint8_t *track, unsigned number, const uint8_t *sectors)
{
    memcpy(track, track_signature, sizeof track_signature - 1);
    track[AT_TRACK_NUMBER] = (uint8_t)number;
    track[AT_SIZE_CODE] = SIZE_CODE_512;
    track[AT_SECTOR_COUNT] = DSK_TRACK_SECTORS;
    track[AT_GAP] = 0x52;
    track[AT_FILLER] = DSK_FILLER;
    for (size_t i = 0; i < DSK_TRACK_SECTORS; i++) {
        size_t sector = i * 5 % DSK_TRACK_SECTORS; /* AMSDOS's interleave: 1 6 2 7 3 8 4 9 5 */
        uint8_t *entry = track + AT_SECTOR_LIST + i * SECTOR_ENTRY_SIZE;
        entry[0] = (uint8_t)number;
        entry[2] = (uint8_t)(DATA_FIRST_ID + sector);
        entry[3] = SIZE_CODE_512;
        write_word(entry + 6, DSK_SECTOR_SIZE);
        memcpy(track + HEADER_SIZE + i * DSK_SECTOR_SIZE, sectors + sector * DSK_SECTOR_SIZE,
               DSK_SECTOR_SIZE);
    }
}

/* Not through libdsk, whose output differs from one version to the next. */
struct bytes dsk_make(struct arena *arena, const uint8_t *sectors)
{
    const size_t track_data = (size_t)DSK_TRACK_SECTORS * DSK_SECTOR_SIZE;
    const size_t track_size = HEADER_SIZE + track_data;
    const size_t size = HEADER_SIZE + DSK_TRACKS * track_size;
    uint8_t *image = arena_alloc(arena, size);
    memcpy(image, extended_signature, AT_CREATOR);
    memcpy(image + AT_CREATOR, "xrom", sizeof "xrom");
    image[AT_TRACKS] = DSK_TRACKS;
    image[AT_SIDES] = 1;
    for (unsigned track = 0; track < DSK_TRACKS; track++) {
        image[AT_TRACK_SIZES + track] = (uint8_t)(track_size / 256);
        make_track(image + HEADER_SIZE + track * track_size, track, sectors + track * track_data);
    }
    return (struct bytes){image, size};
}
