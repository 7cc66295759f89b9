/* The machine's devices, and the volumes on them.
 *
 * The disc image, if there is one, is device 0. The model's own card is the next; it shows the host
 * folder, or else starts empty. The folder is always the first volume, and the image's partitions
 * follow. An empty card is mounted only if there is nothing else. */
#ifndef SDK_SIM_FLOS_DRIVES_H
#define SDK_SIM_FLOS_DRIVES_H

#include "sdk/sim/flos/volume.h"

enum { DRIVES_MOST_DEVICES = 2, DRIVES_MOST_VOLUMES = 4 };

struct drive_volume {
    struct volume volume;
    uint8_t device;
    uint8_t partition;
    uint32_t first_sector;
    uint32_t sectors;
};

struct drive_position {
    uint8_t volume;
    uint16_t directory;
};

struct drives {
    struct card *devices[DRIVES_MOST_DEVICES];
    uint8_t device_count;
    struct folder *folder; /* shown by the last device, or NULL */
    struct drive_volume volumes[DRIVES_MOST_VOLUMES];
    uint8_t volume_count;
    uint8_t current;
    bool has_refused;
};

/* Either path may be NULL. False after reporting one that will not do. */
bool drives_open(struct drives *drives, struct context *cx, const char *folder, const char *image,
                 bool keep_files);

/* Finds the volumes afresh, and goes to the root of the first good one. */
void drives_mount(struct drives *drives);

/* NULL if the current volume is not FAT16. */
struct volume *drives_volume(struct drives *drives);
enum flos_status drives_select(struct drives *drives, unsigned volume);
struct drive_position drives_position(const struct drives *drives);
enum flos_status drives_go(struct drives *drives, struct drive_position position);

/* These two are refused on the card that shows the folder. */
enum flos_status drives_write_sector(struct drives *drives, uint8_t device, uint32_t sector,
                                     const uint8_t *bytes);
enum flos_status drives_format(struct drives *drives, uint8_t device, struct fat_name label);

#endif
