/* What FLOS does with the files and directories of one volume, and the error that each step gives.
 */
#ifndef SDK_SIM_FLOS_VOLUME_H
#define SDK_SIM_FLOS_VOLUME_H

#include "sdk/sim/flos/folder.h"

struct volume {
    struct fat fat;
    struct folder *folder; /* or NULL */
    bool is_fat16;         /* if not, nothing below may be called */
    uint16_t directory;    /* the current one, in which all of these work */
};

enum flos_status volume_list(struct volume *volume, uint16_t directory, uint32_t slot,
                             struct fat_entry *entry);
/* A file or a directory. Unlike the rest, it does not warn of a name that the host's folder hides.
 */
enum flos_status volume_find(struct volume *volume, struct fat_name name, struct fat_entry *entry);
enum flos_status volume_find_file(struct volume *volume, struct fat_name name,
                                  struct fat_entry *entry);

/* `attributes` is 0 for an empty file, or FAT_DIRECTORY. */
enum flos_status volume_create(struct volume *volume, struct fat_name name, uint8_t attributes);
enum flos_status volume_append(struct volume *volume, struct fat_name name, struct bytes bytes);
enum flos_status volume_erase_file(struct volume *volume, struct fat_name name);
enum flos_status volume_rename(struct volume *volume, struct fat_name old_name,
                               struct fat_name new_name);

enum flos_status volume_enter(struct volume *volume, struct fat_name name);
enum flos_status volume_leave(struct volume *volume);
/* Gives the cluster that the directory had. */
enum flos_status volume_delete_directory(struct volume *volume, struct fat_name name,
                                         uint16_t *cluster);
/* Of the current directory, which is not the root. */
enum flos_status volume_directory_name(struct volume *volume, struct fat_name *name);

#endif
