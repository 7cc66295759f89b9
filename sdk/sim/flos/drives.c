#include "sdk/sim/flos/drives.h"

#include <string.h>

enum {
    PARTITION_TABLE = 0x1BE,
    PARTITIONS = 4,
    PARTITION_SIZE = 16,
    PARTITION_TYPE = 4,
    PARTITION_FIRST = 8,
    PARTITION_SECTORS = 12,
    TYPE_MAY_BE_FAT16 = 0x04, /* a bit that all of its types have */
    SIGNATURE = 0x1FE,
};

bool drives_open(struct drives *drives, struct context *cx, const char *folder, const char *image,
                 bool keep_files)
{
    struct card *own = card_new(cx, folder ? "HOST FOLDER" : "MEMORY", FAT_MOST_SECTORS);
    struct card *disc = image ? card_open_image(cx, image, keep_files) : NULL;

    fat_format(own, fat_name_parse("XROM"));
    if (disc)
        drives->devices[drives->device_count++] = disc;
    drives->devices[drives->device_count++] = own;
    drives->folder = folder ? folder_open(cx, folder, own, keep_files) : NULL;
    return (disc || !image) && (drives->folder || !folder);
}

static uint8_t own_device(const struct drives *drives)
{
    return drives->device_count - 1;
}

static bool shows_folder(const struct drives *drives, uint8_t device)
{
    return drives->folder && device == own_device(drives);
}

static void add_volume(struct drives *drives, struct drive_volume found)
{
    if (drives->volume_count == DRIVES_MOST_VOLUMES)
        return;
    found.volume.folder = shows_folder(drives, found.device) ? drives->folder : NULL;
    found.volume.is_fat16 =
        fat_mount(&found.volume.fat, drives->devices[found.device], found.first_sector) == FLOS_OK;
    drives->volumes[drives->volume_count++] = found;
}

static void mount_device(struct drives *drives, uint8_t device)
{
    struct card *card = drives->devices[device];
    const uint8_t *first = card_read(card, 0);

    if (!first || read_word(first + SIGNATURE) != 0xAA55)
        return;
    if (fat_is_boot_sector(first)) {
        add_volume(drives, (struct drive_volume){.device = device, .sectors = card->sectors});
        return;
    }

    const uint8_t *entry = first + PARTITION_TABLE;

    if (!(entry[PARTITION_TYPE] & TYPE_MAY_BE_FAT16))
        return;
    for (unsigned i = 0; i < PARTITIONS && entry[PARTITION_TYPE]; i++, entry += PARTITION_SIZE)
        add_volume(drives, (struct drive_volume){
                               .device = device,
                               .partition = (uint8_t)i,
                               .first_sector = read_long(entry + PARTITION_FIRST),
                               .sectors = read_long(entry + PARTITION_SECTORS),
                           });
}

void drives_mount(struct drives *drives)
{
    memset(drives->volumes, 0, sizeof drives->volumes);
    drives->volume_count = drives->current = 0;
    if (drives->folder)
        mount_device(drives, own_device(drives));
    if (own_device(drives) > 0)
        mount_device(drives, 0);
    if (drives->volume_count == 0)
        mount_device(drives, own_device(drives));
    for (unsigned volume = 0; volume < drives->volume_count; volume++)
        if (drives_select(drives, volume) == FLOS_OK)
            break;
}

struct volume *drives_volume(struct drives *drives)
{
    struct volume *volume = &drives->volumes[drives->current].volume;

    return volume->is_fat16 ? volume : NULL;
}

enum flos_status drives_select(struct drives *drives, unsigned volume)
{
    if (volume >= drives->volume_count || !drives->volumes[volume].volume.is_fat16)
        return FLOS_BAD_VOLUME;
    drives->current = (uint8_t)volume;
    return FLOS_OK;
}

struct drive_position drives_position(const struct drives *drives)
{
    return (struct drive_position){drives->current,
                                   drives->volumes[drives->current].volume.directory};
}

enum flos_status drives_go(struct drives *drives, struct drive_position position)
{
    enum flos_status status = drives_select(drives, position.volume);

    if (status == FLOS_OK)
        drives->volumes[drives->current].volume.directory = position.directory;
    return status;
}

/* After a write that went past the file system, what the volumes remember of the card is void. */
static void look_again(struct drives *drives, uint8_t device)
{
    for (struct drive_volume *at = drives->volumes; at < drives->volumes + drives->volume_count;
         at++)
        if (at->device == device)
            at->volume.is_fat16 =
                fat_mount(&at->volume.fat, drives->devices[device], at->first_sector) == FLOS_OK;
}

static enum flos_status refuse(struct drives *drives, const char *deed)
{
    struct context *cx = drives->devices[0]->cx;

    if (!drives->has_refused) {
        diag_warning(cx, NOWHERE, NULL, "the program tried to %s the volume's folder", deed);
        diag_note(cx, NOWHERE, "that needs a disc image: give one with --disc");
    }
    drives->has_refused = true;
    return FLOS_WRITE_FAILED;
}

enum flos_status drives_write_sector(struct drives *drives, uint8_t device, uint32_t sector,
                                     const uint8_t *bytes)
{
    if (shows_folder(drives, device))
        return refuse(drives, "write a sector of");
    if (!card_write(drives->devices[device], sector, bytes))
        return FLOS_WRITE_FAILED;
    look_again(drives, device);
    return FLOS_OK;
}

enum flos_status drives_format(struct drives *drives, uint8_t device, struct fat_name label)
{
    if (shows_folder(drives, device))
        return refuse(drives, "format");

    enum flos_status status = fat_format(drives->devices[device], label);

    look_again(drives, device);
    return status;
}
