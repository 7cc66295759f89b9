#include "sdk/sim/flos/fat.h"

#include <string.h>

#include "core/text.h"

enum {
    BOOT_SECTOR_SIZE = 0x0B,
    BOOT_CLUSTER_SECTORS = 0x0D,
    BOOT_RESERVED = 0x0E,
    BOOT_TABLES = 0x10,
    BOOT_ROOT_SLOTS = 0x11,
    BOOT_SECTORS = 0x13,
    BOOT_MEDIA = 0x15,
    BOOT_TABLE_SECTORS = 0x16,
    BOOT_TRACK_SECTORS = 0x18,
    BOOT_HEADS = 0x1A,
    BOOT_MANY_SECTORS = 0x20,
    BOOT_EXTENDED = 0x26,
    BOOT_LABEL = 0x2B,
    BOOT_TYPE = 0x36,
    BOOT_SIGNATURE = 0x1FE,
};

enum {
    SLOT_ATTRIBUTES = 0x0B,
    SLOT_DATE = 0x18,
    SLOT_CLUSTER = 0x1A,
    SLOT_FILE_SIZE = 0x1C,
    SLOT_SIZE = 32,
    SLOTS_PER_SECTOR = CARD_SECTOR_SIZE / SLOT_SIZE,
    MOST_SLOTS = 0x10000,
    SLOT_UNUSED = 0x00,
    SLOT_ERASED = 0xE5,
};

enum {
    LINKS_PER_SECTOR = CARD_SECTOR_SIZE / 2,
    LINK_FREE = 0,
    LINK_END = 0xFFFF,
    MOST_CLUSTERS = 0xFFF0,
    RESERVED_SECTORS = 64,
    ROOT_SLOTS = 512,
    FIRST_OF_1980 = 0x0021,
};

static enum flos_status written(bool ok)
{
    return ok ? FLOS_OK : FLOS_WRITE_FAILED;
}

static void make_boot_sector(uint8_t *boot, uint32_t sectors, struct fat_name label)
{
    static const uint8_t start[] = {0xEB, 0x3C, 0x90, 'X', 'R', 'O', 'M', ' ', ' ', ' ', ' '};
    static const uint8_t type[] = {'F', 'A', 'T', '1', '6', ' ', ' ', ' '};
    uint32_t cluster_sectors = 1;

    while (sectors / cluster_sectors >= MOST_CLUSTERS)
        cluster_sectors *= 2;
    memcpy(boot, start, sizeof start);
    write_word(boot + BOOT_SECTOR_SIZE, CARD_SECTOR_SIZE);
    boot[BOOT_CLUSTER_SECTORS] = (uint8_t)cluster_sectors;
    write_word(boot + BOOT_RESERVED, RESERVED_SECTORS);
    boot[BOOT_TABLES] = 2;
    write_word(boot + BOOT_ROOT_SLOTS, ROOT_SLOTS);
    if (sectors <= UINT16_MAX)
        write_word(boot + BOOT_SECTORS, sectors);
    else
        write_long(boot + BOOT_MANY_SECTORS, sectors);
    boot[BOOT_MEDIA] = 0xF8;
    write_word(boot + BOOT_TABLE_SECTORS,
               (sectors / cluster_sectors + LINKS_PER_SECTOR - 1) / LINKS_PER_SECTOR);
    write_word(boot + BOOT_TRACK_SECTORS, 63);
    write_word(boot + BOOT_HEADS, 255);
    boot[BOOT_EXTENDED] = 0x29;
    memcpy(boot + BOOT_LABEL, label.text, FAT_NAME_SIZE);
    memcpy(boot + BOOT_TYPE, type, sizeof type);
    write_word(boot + BOOT_SIGNATURE, 0xAA55);
}

bool fat_is_boot_sector(const uint8_t *sector)
{
    return read_word(sector + BOOT_SIGNATURE) == 0xAA55 &&
           text_same_letters((const char *)sector + BOOT_TYPE, "FAT16", 5);
}

static enum flos_status lay_out(struct fat *fat, struct card *card, uint32_t first_sector,
                                const uint8_t *boot)
{
    uint32_t table_sectors = read_word(boot + BOOT_TABLE_SECTORS);
    uint32_t sectors = read_word(boot + BOOT_SECTORS);

    if (sectors == 0)
        sectors = read_long(boot + BOOT_MANY_SECTORS);
    *fat = (struct fat){.card = card, .first_free = FAT_FIRST_CLUSTER};
    fat->cluster_sectors = boot[BOOT_CLUSTER_SECTORS];
    fat->root_slots = read_word(boot + BOOT_ROOT_SLOTS);
    fat->table = first_sector + read_word(boot + BOOT_RESERVED);
    fat->second_table = fat->table + table_sectors;
    fat->root = fat->second_table + table_sectors;
    fat->data = fat->root + fat->root_slots / SLOTS_PER_SECTOR;
    if (!fat_is_boot_sector(boot) || read_word(boot + BOOT_SECTOR_SIZE) != CARD_SECTOR_SIZE ||
        boot[BOOT_TABLES] != 2 || fat->cluster_sectors == 0 || fat->root_slots < SLOTS_PER_SECTOR ||
        sectors <= fat->data - first_sector)
        return FLOS_NOT_FAT16;

    uint32_t clusters = (sectors - (fat->data - first_sector)) / fat->cluster_sectors;

    fat->end_cluster = FAT_FIRST_CLUSTER + (clusters < MOST_CLUSTERS ? clusters : MOST_CLUSTERS);
    if (fat->end_cluster > table_sectors * LINKS_PER_SECTOR)
        fat->end_cluster = table_sectors * LINKS_PER_SECTOR;
    return FLOS_OK;
}

enum flos_status fat_mount(struct fat *fat, struct card *card, uint32_t first_sector)
{
    const uint8_t *boot = card_read(card, first_sector);

    return boot ? lay_out(fat, card, first_sector, boot) : FLOS_READ_FAILED;
}

static bool link_cluster(struct fat *fat, uint32_t cluster, unsigned next)
{
    uint32_t sector = cluster / LINKS_PER_SECTOR;
    size_t offset = (size_t)(cluster % LINKS_PER_SECTOR) * 2;
    uint8_t link[2];

    write_word(link, next);
    return card_patch(fat->card, fat->table + sector, offset, link, sizeof link) &&
           card_patch(fat->card, fat->second_table + sector, offset, link, sizeof link);
}

enum flos_status fat_format(struct card *card, struct fat_name label)
{
    uint8_t boot[CARD_SECTOR_SIZE] = {0};
    struct fat_entry entry = {.name = label, .attributes = FAT_LABEL};
    struct fat fat;

    make_boot_sector(boot, card->sectors < FAT_MOST_SECTORS ? card->sectors : FAT_MOST_SECTORS,
                     label);
    if (lay_out(&fat, card, 0, boot) != FLOS_OK || !card_clear(card, 0, fat.data) ||
        !card_write(card, 0, boot) || !link_cluster(&fat, 0, 0xFFF8) ||
        !link_cluster(&fat, 1, LINK_END))
        return FLOS_WRITE_FAILED;
    return fat_add(&fat, &entry);
}

bool fat_is_cluster(const struct fat *fat, uint32_t cluster)
{
    return cluster >= FAT_FIRST_CLUSTER && cluster < fat->end_cluster;
}

uint32_t fat_cluster_sector(const struct fat *fat, uint16_t cluster)
{
    return fat->data + (uint16_t)(cluster - FAT_FIRST_CLUSTER) * fat->cluster_sectors;
}

uint16_t fat_next(struct fat *fat, uint16_t cluster)
{
    const uint8_t *links = card_read(fat->card, fat->table + cluster / LINKS_PER_SECTOR);

    return links ? read_word(links + (size_t)(cluster % LINKS_PER_SECTOR) * 2) : LINK_END;
}

/* Moves the bookmark to the chain's cluster of that index, or to its last if it is shorter. */
static bool seek(struct fat *fat, uint16_t first, uint32_t index)
{
    struct fat_bookmark *mark = &fat->bookmark;

    if (!fat_is_cluster(fat, first))
        return false;
    if (mark->first != first || mark->index > index)
        *mark = (struct fat_bookmark){first, first, 0};
    while (mark->index < index) {
        uint16_t next = fat_next(fat, mark->cluster);

        if (!fat_is_cluster(fat, next) || mark->index >= fat->end_cluster)
            return false;
        mark->cluster = next;
        mark->index++;
    }
    return true;
}

static uint32_t next_free(struct fat *fat, uint32_t cluster)
{
    while (cluster < fat->end_cluster && fat_next(fat, (uint16_t)cluster) != LINK_FREE)
        cluster++;
    return cluster;
}

static bool has_free(struct fat *fat, uint64_t count)
{
    if (count > fat->end_cluster)
        return false;
    for (uint32_t cluster = fat->first_free; count > 0; count--, cluster++) {
        cluster = next_free(fat, cluster);
        if (cluster >= fat->end_cluster)
            return false;
    }
    return true;
}

enum flos_status fat_reserve(struct fat *fat, uint16_t *first, uint64_t size)
{
    uint32_t cluster_size = fat->cluster_sectors * CARD_SECTOR_SIZE;
    uint64_t missing = (size + cluster_size - 1) / cluster_size;
    uint32_t last = 0;

    if (size > UINT32_MAX)
        return FLOS_DISK_FULL;
    if (missing == 0 || seek(fat, *first, (uint32_t)missing - 1))
        return FLOS_OK;
    if (fat_is_cluster(fat, *first)) {
        last = fat->bookmark.cluster;
        missing -= fat->bookmark.index + 1;
    }
    if (!has_free(fat, missing))
        return FLOS_DISK_FULL;
    for (; missing > 0; missing--) {
        uint32_t cluster = next_free(fat, fat->first_free);

        if (!link_cluster(fat, cluster, LINK_END) || (last && !link_cluster(fat, last, cluster)))
            return FLOS_WRITE_FAILED;
        if (!last)
            *first = (uint16_t)cluster;
        last = cluster;
        fat->first_free = cluster + 1;
    }
    return FLOS_OK;
}

enum flos_status fat_release(struct fat *fat, uint16_t first)
{
    fat->bookmark.first = 0;
    for (uint16_t cluster = first; fat_is_cluster(fat, cluster);) {
        uint16_t next = fat_next(fat, cluster);

        if (!link_cluster(fat, cluster, LINK_FREE))
            return FLOS_WRITE_FAILED;
        if (cluster < fat->first_free)
            fat->first_free = cluster;
        cluster = next;
    }
    return FLOS_OK;
}

/* The card's sector that holds a chain's sector of that index. */
static bool locate(struct fat *fat, uint16_t first, uint32_t index, uint32_t *sector)
{
    if (!seek(fat, first, index / fat->cluster_sectors))
        return false;
    *sector = fat_cluster_sector(fat, fat->bookmark.cluster) + index % fat->cluster_sectors;
    return true;
}

static size_t part_in_sector(uint32_t offset, size_t size)
{
    size_t room = CARD_SECTOR_SIZE - offset % CARD_SECTOR_SIZE;

    return size < room ? size : room;
}

enum flos_status fat_read(struct fat *fat, uint16_t first, uint32_t offset, uint8_t *bytes,
                          size_t size)
{
    while (size > 0) {
        size_t part = part_in_sector(offset, size);
        uint32_t sector;

        if (!locate(fat, first, offset / CARD_SECTOR_SIZE, &sector))
            return FLOS_PAST_END;

        const uint8_t *stored = card_read(fat->card, sector);

        if (!stored)
            return FLOS_READ_FAILED;
        memcpy(bytes, stored + offset % CARD_SECTOR_SIZE, part);
        bytes += part;
        offset += (uint32_t)part;
        size -= part;
    }
    return FLOS_OK;
}

enum flos_status fat_write(struct fat *fat, uint16_t first, uint32_t offset, struct bytes bytes)
{
    while (bytes.size > 0) {
        size_t part = part_in_sector(offset, bytes.size);
        uint32_t sector;

        if (!locate(fat, first, offset / CARD_SECTOR_SIZE, &sector))
            return FLOS_PAST_END;
        if (!card_patch(fat->card, sector, offset % CARD_SECTOR_SIZE, bytes.data, part))
            return FLOS_WRITE_FAILED;
        bytes = (struct bytes){bytes.data + part, bytes.size - part};
        offset += (uint32_t)part;
    }
    return FLOS_OK;
}

static bool locate_slot(struct fat *fat, uint16_t directory, uint32_t slot, uint32_t *sector)
{
    if (directory != 0)
        return slot < MOST_SLOTS && locate(fat, directory, slot / SLOTS_PER_SECTOR, sector);
    *sector = fat->root + slot / SLOTS_PER_SECTOR;
    return *sector < fat->data;
}

static enum flos_status read_slot(struct fat *fat, uint16_t directory, uint32_t slot,
                                  uint8_t bytes[SLOT_SIZE])
{
    uint32_t sector;

    if (!locate_slot(fat, directory, slot, &sector))
        return FLOS_END_OF_DIR;

    const uint8_t *stored = card_read(fat->card, sector);

    if (!stored)
        return FLOS_READ_FAILED;
    memcpy(bytes, stored + (size_t)(slot % SLOTS_PER_SECTOR) * SLOT_SIZE, SLOT_SIZE);
    return FLOS_OK;
}

/* Writes the entry over `bytes`, which give the rest of the slot. */
static enum flos_status write_slot(struct fat *fat, const struct fat_entry *entry,
                                   uint8_t bytes[SLOT_SIZE])
{
    uint32_t sector;

    memcpy(bytes, entry->name.text, FAT_NAME_SIZE);
    bytes[SLOT_ATTRIBUTES] = entry->attributes;
    write_word(bytes + SLOT_CLUSTER, entry->cluster);
    write_long(bytes + SLOT_FILE_SIZE, entry->size);
    return written(locate_slot(fat, entry->directory, entry->slot, &sector) &&
                   card_patch(fat->card, sector,
                              (size_t)(entry->slot % SLOTS_PER_SECTOR) * SLOT_SIZE, bytes,
                              SLOT_SIZE));
}

enum flos_status fat_list(struct fat *fat, uint16_t directory, uint32_t slot,
                          struct fat_entry *entry)
{
    uint8_t bytes[SLOT_SIZE];

    for (;; slot++) {
        enum flos_status status = read_slot(fat, directory, slot, bytes);

        if (status != FLOS_OK)
            return status;
        if (bytes[0] == SLOT_UNUSED)
            return FLOS_END_OF_DIR;
        if (bytes[0] != SLOT_ERASED && !(bytes[SLOT_ATTRIBUTES] & FAT_LABEL))
            break;
    }
    *entry = (struct fat_entry){
        .attributes = bytes[SLOT_ATTRIBUTES],
        .cluster = read_word(bytes + SLOT_CLUSTER),
        .size = read_long(bytes + SLOT_FILE_SIZE),
        .directory = directory,
        .slot = slot,
    };
    memcpy(entry->name.text, bytes, FAT_NAME_SIZE);
    return FLOS_OK;
}

enum flos_status fat_find(struct fat *fat, uint16_t directory, struct fat_name name,
                          struct fat_entry *entry)
{
    enum flos_status status = fat_list(fat, directory, 0, entry);

    while (status == FLOS_OK && !text_same_letters(entry->name.text, name.text, FAT_NAME_SIZE))
        status = fat_list(fat, directory, entry->slot + 1, entry);
    return status == FLOS_END_OF_DIR ? FLOS_FILE_NOT_FOUND : status;
}

/* Gives a directory a blank cluster, whose first slot will be `slot`. */
static enum flos_status grow_directory(struct fat *fat, uint16_t *directory, uint32_t slot)
{
    enum flos_status status = fat_reserve(fat, directory, ((uint64_t)slot + 1) * SLOT_SIZE);
    uint32_t sector;

    if (status != FLOS_OK)
        return status;
    return written(locate_slot(fat, *directory, slot, &sector) &&
                   card_clear(fat->card, sector, fat->cluster_sectors));
}

static enum flos_status find_free_slot(struct fat *fat, struct fat_entry *entry)
{
    for (;; entry->slot++) {
        uint8_t bytes[SLOT_SIZE];
        enum flos_status status = read_slot(fat, entry->directory, entry->slot, bytes);

        if (status == FLOS_END_OF_DIR)
            break;
        if (status != FLOS_OK || bytes[0] == SLOT_UNUSED || bytes[0] == SLOT_ERASED)
            return status;
    }
    if (!fat_is_cluster(fat, entry->directory) || entry->slot >= MOST_SLOTS)
        return FLOS_DIR_FULL;
    return grow_directory(fat, &entry->directory, entry->slot);
}

static enum flos_status write_new_slot(struct fat *fat, const struct fat_entry *entry)
{
    uint8_t bytes[SLOT_SIZE] = {0};

    write_word(bytes + SLOT_DATE, FIRST_OF_1980);
    return write_slot(fat, entry, bytes);
}

static enum flos_status start_directory(struct fat *fat, struct fat_entry *entry)
{
    enum flos_status status = grow_directory(fat, &entry->cluster, 0);

    for (uint32_t slot = 0; slot < 2 && status == FLOS_OK; slot++)
        status = write_new_slot(fat, &(struct fat_entry){
                                         .name = fat_name_dots(slot + 1),
                                         .attributes = FAT_DIRECTORY,
                                         .cluster = slot == 0 ? entry->cluster : entry->directory,
                                         .directory = entry->cluster,
                                         .slot = slot,
                                     });
    return status;
}

enum flos_status fat_add(struct fat *fat, struct fat_entry *entry)
{
    enum flos_status status = find_free_slot(fat, entry);

    if (status == FLOS_OK && entry->attributes & FAT_DIRECTORY)
        status = start_directory(fat, entry);
    return status == FLOS_OK ? write_new_slot(fat, entry) : status;
}

enum flos_status fat_update(struct fat *fat, const struct fat_entry *entry)
{
    uint8_t bytes[SLOT_SIZE];
    enum flos_status status = read_slot(fat, entry->directory, entry->slot, bytes);

    return status == FLOS_OK ? write_slot(fat, entry, bytes) : status;
}

enum flos_status fat_remove(struct fat *fat, const struct fat_entry *entry)
{
    struct fat_entry erased = *entry;

    erased.name.text[0] = (char)SLOT_ERASED;

    enum flos_status status = fat_update(fat, &erased);

    return status == FLOS_OK ? fat_release(fat, entry->cluster) : status;
}
