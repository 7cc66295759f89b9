#include "sdk/sim/flos/card.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { GROUP_SECTORS = 2048 };

static const uint8_t blank_sector[CARD_SECTOR_SIZE];

struct card *card_new(struct context *cx, const char *name, uint32_t sectors)
{
    struct card *card = ARENA_NEW(&cx->arena, struct card);

    card->cx = cx;
    card->name = name;
    card->sectors = sectors;
    card->groups = ARENA_ARRAY(&cx->arena, uint8_t **, sectors / GROUP_SECTORS + 1);
    return card;
}

static uint8_t *held(const struct card *card, uint32_t sector)
{
    uint8_t **group = card->groups[sector / GROUP_SECTORS];

    return group ? group[sector % GROUP_SECTORS] : NULL;
}

static const uint8_t *hold(struct card *card, uint32_t sector, const uint8_t *bytes)
{
    uint8_t ***group = &card->groups[sector / GROUP_SECTORS];

    if (!*group)
        *group = ARENA_ARRAY(&card->cx->arena, uint8_t *, GROUP_SECTORS);

    uint8_t **kept = &(*group)[sector % GROUP_SECTORS];

    if (!*kept)
        *kept = arena_alloc(&card->cx->arena, CARD_SECTOR_SIZE);
    return memmove(*kept, bytes, CARD_SECTOR_SIZE);
}

const uint8_t *card_read(struct card *card, uint32_t sector)
{
    if (sector >= card->sectors)
        return NULL;

    const uint8_t *bytes = held(card, sector);

    if (!bytes) {
        uint8_t fetched[CARD_SECTOR_SIZE] = {0};

        if (card->fetch && !card->fetch(card->user, sector, fetched))
            return NULL;
        bytes = hold(card, sector, fetched);
    }
    card->last = bytes;
    return bytes;
}

bool card_write(struct card *card, uint32_t sector, const uint8_t *bytes)
{
    if (sector >= card->sectors || (card->store && !card->store(card->user, sector, bytes)))
        return false;
    card->last = hold(card, sector, bytes);
    return true;
}

bool card_patch(struct card *card, uint32_t sector, size_t offset, const void *bytes, size_t size)
{
    const uint8_t *old = card_read(card, sector);
    uint8_t changed[CARD_SECTOR_SIZE];

    if (!old)
        return false;
    memcpy(changed, old, sizeof changed);
    memcpy(changed + offset, bytes, size);
    return card_write(card, sector, changed);
}

bool card_clear(struct card *card, uint32_t first, uint32_t count)
{
    for (uint32_t sector = first; sector - first < count; sector++) {
        bool is_blank = sector < card->sectors && !card->fetch && !held(card, sector);

        if (!is_blank && !card_write(card, sector, blank_sector))
            return false;
    }
    return true;
}

void card_forget(struct card *card, uint32_t first, uint32_t count)
{
    for (uint32_t sector = first; sector - first < count && sector < card->sectors; sector++)
        if (held(card, sector))
            card->groups[sector / GROUP_SECTORS][sector % GROUP_SECTORS] = NULL;
}

/* The file is opened for each sector, so that a card needs no closing. */
struct image {
    struct context *cx;
    const char *path;
    bool complained;
};

static bool finish_transfer(struct image *image, int file, ssize_t moved, const char *verb)
{
    const char *cause = moved < 0 ? strerror(errno) : "the sector was cut short";

    if (file >= 0)
        close(file);
    if (moved == CARD_SECTOR_SIZE)
        return true;
    if (!image->complained)
        diag_warning(image->cx, diag_file(image->cx, image->path), NULL,
                     "cannot %s the disc image: %s", verb, cause);
    image->complained = true;
    return false;
}

static bool fetch_from_image(void *user, uint32_t sector, uint8_t *bytes)
{
    struct image *image = user;
    int file = open(image->path, O_RDONLY);
    off_t offset = (off_t)sector * CARD_SECTOR_SIZE;

    return finish_transfer(image, file,
                           file < 0 ? -1 : pread(file, bytes, CARD_SECTOR_SIZE, offset), "read");
}

static bool store_in_image(void *user, uint32_t sector, const uint8_t *bytes)
{
    struct image *image = user;
    int file = open(image->path, O_WRONLY);
    off_t offset = (off_t)sector * CARD_SECTOR_SIZE;

    return finish_transfer(
        image, file, file < 0 ? -1 : pwrite(file, bytes, CARD_SECTOR_SIZE, offset), "write to");
}

static const char *image_fault(struct arena *arena, const char *path, off_t *size)
{
    struct stat status;

    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return arena_format(arena, "cannot read the disc image: %s", strerror(errno));
    if (!S_ISREG(status.st_mode))
        return "a disc image must be a plain file";
    *size = status.st_size;
    if (*size == 0 || *size % CARD_SECTOR_SIZE != 0)
        return arena_format(arena,
                            "a disc image is whole sectors of 512 bytes, but this has %lld bytes",
                            (long long)*size);
    if (*size / CARD_SECTOR_SIZE > UINT32_MAX)
        return "the disc image has more sectors than FLOS can number";
    return NULL;
}

struct card *card_open_image(struct context *cx, const char *path, bool keep_file)
{
    off_t size = 0;
    const char *fault = image_fault(&cx->arena, path, &size);

    if (fault) {
        diag_error(cx, diag_file(cx, path), "%s", fault);
        return NULL;
    }

    struct card *card = card_new(cx, "DISC IMAGE", (uint32_t)(size / CARD_SECTOR_SIZE));
    struct image *image = ARENA_NEW(&cx->arena, struct image);

    *image = (struct image){.cx = cx, .path = path};
    file_log_input(cx, path);
    card->fetch = fetch_from_image;
    card->store = keep_file ? NULL : store_in_image;
    card->user = image;
    return card;
}
