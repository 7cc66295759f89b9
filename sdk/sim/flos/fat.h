/* FAT16 on a card: cluster chains, directory entries and the bytes of files. A damaged volume gives
 * errors, never an endless loop. Directories are known by their first cluster, and the root by 0.
 */
#ifndef SDK_SIM_FLOS_FAT_H
#define SDK_SIM_FLOS_FAT_H

#include "sdk/sim/flos/card.h"
#include "sdk/sim/flos/fat_name.h"
#include "sdk/sim/flos/status.h"

enum {
    FAT_FIRST_CLUSTER = 2,
    FAT_MOST_SECTORS = 0x3F0000, /* that formatting will use */
};

enum { FAT_LABEL = 0x08, FAT_DIRECTORY = 0x10 };

struct fat_entry {
    struct fat_name name;
    uint8_t attributes;
    uint16_t cluster;
    uint32_t size;
    uint16_t directory;
    uint32_t slot; /* its number in the directory */
};

/* A place in a chain, which saves walking there again. */
struct fat_bookmark {
    uint16_t first;
    uint16_t cluster;
    uint32_t index;
};

struct fat {
    struct card *card;
    uint32_t table; /* these four are sectors of the card */
    uint32_t second_table;
    uint32_t root;
    uint32_t data;
    uint32_t root_slots;
    uint32_t cluster_sectors;
    uint32_t end_cluster; /* one past the last */
    uint32_t first_free;  /* no cluster below it is free */
    struct fat_bookmark bookmark;
};

static inline uint32_t read_long(const uint8_t *bytes)
{
    return read_word(bytes) | (uint32_t)read_word(bytes + 2) << 16;
}

static inline void write_long(uint8_t *bytes, uint32_t value)
{
    write_word(bytes, value);
    write_word(bytes + 2, value >> 16);
}

/* Makes the card one empty volume, without a partition table. */
enum flos_status fat_format(struct card *card, struct fat_name label);
bool fat_is_boot_sector(const uint8_t *sector);
enum flos_status fat_mount(struct fat *fat, struct card *card, uint32_t first_sector);

uint32_t fat_cluster_sector(const struct fat *fat, uint16_t cluster);
/* What the table holds for a cluster; $FFFF if it cannot be read. */
uint16_t fat_next(struct fat *fat, uint16_t cluster);
bool fat_is_cluster(const struct fat *fat, uint32_t cluster);
/* Makes the chain at `first`, which is 0 for none yet, long enough for `size` bytes, or leaves it
 * as it is. */
enum flos_status fat_reserve(struct fat *fat, uint16_t *first, uint64_t size);
enum flos_status fat_release(struct fat *fat, uint16_t first);

/* FLOS_PAST_END if the chain is too short. */
enum flos_status fat_read(struct fat *fat, uint16_t first, uint32_t offset, uint8_t *bytes,
                          size_t size);
enum flos_status fat_write(struct fat *fat, uint16_t first, uint32_t offset, struct bytes bytes);

/* The first file or directory from `slot` on, or FLOS_END_OF_DIR. */
enum flos_status fat_list(struct fat *fat, uint16_t directory, uint32_t slot,
                          struct fat_entry *entry);
enum flos_status fat_find(struct fat *fat, uint16_t directory, struct fat_name name,
                          struct fat_entry *entry);
/* Finds `entry` a free slot, from its `slot` on, and writes it there. A directory is given a
 * cluster with . and .. in it. */
enum flos_status fat_add(struct fat *fat, struct fat_entry *entry);
/* Writes the name, cluster and size back. */
enum flos_status fat_update(struct fat *fat, const struct fat_entry *entry);
/* Frees the slot and the clusters. */
enum flos_status fat_remove(struct fat *fat, const struct fat_entry *entry);

#endif
