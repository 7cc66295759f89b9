#include "sdk/sim/flos/volume.h"

enum flos_status volume_list(struct volume *volume, uint16_t directory, uint32_t slot,
                             struct fat_entry *entry)
{
    folder_visit(volume->folder, &volume->fat, directory);
    return fat_list(&volume->fat, directory, slot, entry);
}

enum flos_status volume_find(struct volume *volume, struct fat_name name, struct fat_entry *entry)
{
    folder_visit(volume->folder, &volume->fat, volume->directory);
    return fat_find(&volume->fat, volume->directory, name, entry);
}

/* For a name that the program expects to be there. */
static enum flos_status seek(struct volume *volume, struct fat_name name, struct fat_entry *entry)
{
    enum flos_status status = volume_find(volume, name, entry);

    if (status == FLOS_FILE_NOT_FOUND)
        folder_miss(volume->folder, volume->directory, name);
    return status;
}

enum flos_status volume_find_file(struct volume *volume, struct fat_name name,
                                  struct fat_entry *entry)
{
    enum flos_status status = seek(volume, name, entry);

    return status == FLOS_OK && entry->attributes & FAT_DIRECTORY ? FLOS_NOT_A_FILE : status;
}

static enum flos_status find_directory(struct volume *volume, struct fat_name name,
                                       struct fat_entry *entry)
{
    enum flos_status status = seek(volume, name, entry);

    if (status == FLOS_FILE_NOT_FOUND)
        return FLOS_DIR_NOT_FOUND;
    return status == FLOS_OK && !(entry->attributes & FAT_DIRECTORY) ? FLOS_NOT_A_DIR : status;
}

static enum flos_status check_name_is_free(struct volume *volume, struct fat_name name)
{
    struct fat_entry entry;
    enum flos_status status = volume_find(volume, name, &entry);

    if (status == FLOS_OK)
        return FLOS_NAME_EXISTS;
    return status == FLOS_FILE_NOT_FOUND ? FLOS_OK : status;
}

enum flos_status volume_create(struct volume *volume, struct fat_name name, uint8_t attributes)
{
    struct fat_entry entry = {
        .name = name, .attributes = attributes, .directory = volume->directory};
    enum flos_status status = check_name_is_free(volume, name);

    if (status == FLOS_OK)
        status = fat_add(&volume->fat, &entry);
    if (status != FLOS_OK)
        return status;
    status = folder_create(volume->folder, &entry);
    if (status != FLOS_OK)
        fat_remove(&volume->fat, &entry);
    return status;
}

enum flos_status volume_append(struct volume *volume, struct fat_name name, struct bytes bytes)
{
    struct fat *fat = &volume->fat;
    struct fat_entry entry;
    enum flos_status status = volume_find_file(volume, name, &entry);

    if (status == FLOS_OK)
        status = fat_reserve(fat, &entry.cluster, (uint64_t)entry.size + bytes.size);
    if (status != FLOS_OK)
        return status;
    status = fat_write(fat, entry.cluster, entry.size, bytes);
    if (status == FLOS_OK)
        status = folder_append(volume->folder, &entry, bytes);
    if (status == FLOS_OK)
        entry.size += (uint32_t)bytes.size;

    /* Even after a failure the entry must own the clusters. */
    enum flos_status updated = fat_update(fat, &entry);

    return status == FLOS_OK ? updated : status;
}

static enum flos_status remove_entry(struct volume *volume, const struct fat_entry *entry)
{
    enum flos_status status = folder_remove(volume->folder, entry);

    return status == FLOS_OK ? fat_remove(&volume->fat, entry) : status;
}

enum flos_status volume_erase_file(struct volume *volume, struct fat_name name)
{
    struct fat_entry entry;
    enum flos_status status = volume_find_file(volume, name, &entry);

    return status == FLOS_OK ? remove_entry(volume, &entry) : status;
}

enum flos_status volume_rename(struct volume *volume, struct fat_name old_name,
                               struct fat_name new_name)
{
    struct fat_entry entry;
    enum flos_status status = check_name_is_free(volume, new_name);

    if (status == FLOS_OK)
        status = seek(volume, old_name, &entry);
    if (status == FLOS_OK)
        status = folder_rename(volume->folder, &entry, new_name);
    if (status != FLOS_OK)
        return status;
    entry.name = new_name;
    return fat_update(&volume->fat, &entry);
}

enum flos_status volume_enter(struct volume *volume, struct fat_name name)
{
    struct fat_entry entry;
    enum flos_status status = find_directory(volume, name, &entry);

    if (status == FLOS_OK)
        volume->directory = entry.cluster;
    return status;
}

enum flos_status volume_leave(struct volume *volume)
{
    return volume->directory == 0 ? FLOS_AT_ROOT : volume_enter(volume, fat_name_dots(2));
}

/* The first entry, other than . and .., that has the cluster; or with NULL, that has any. */
static enum flos_status find_child(struct volume *volume, uint16_t directory,
                                   const uint16_t *cluster, struct fat_entry *entry)
{
    enum flos_status status = volume_list(volume, directory, 0, entry);

    while (status == FLOS_OK &&
           (entry->name.text[0] == '.' || (cluster && entry->cluster != *cluster)))
        status = volume_list(volume, directory, entry->slot + 1, entry);
    return status;
}

enum flos_status volume_delete_directory(struct volume *volume, struct fat_name name,
                                         uint16_t *cluster)
{
    struct fat_entry entry;
    struct fat_entry child;
    enum flos_status status = find_directory(volume, name, &entry);

    if (status != FLOS_OK)
        return status;
    status = find_child(volume, entry.cluster, NULL, &child);
    if (status != FLOS_END_OF_DIR)
        return status == FLOS_OK ? FLOS_DIR_NOT_EMPTY : status;
    *cluster = entry.cluster;
    return remove_entry(volume, &entry);
}

enum flos_status volume_directory_name(struct volume *volume, struct fat_name *name)
{
    struct fat_entry parent;
    struct fat_entry entry;
    enum flos_status status = find_directory(volume, fat_name_dots(2), &parent);

    if (status == FLOS_OK)
        status = find_child(volume, parent.cluster, &volume->directory, &entry);
    if (status == FLOS_OK)
        *name = entry.name;
    return status == FLOS_END_OF_DIR ? FLOS_FILE_NOT_FOUND : status;
}
