#include "sdk/sim/flos/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_DEPTH = 64, KEY_SIZE = 2 + FAT_NAME_SIZE };

/* A file or folder of the host. */
struct node {
    struct node *parent; /* NULL for the top */
    const char *name;
    unsigned depth;
    bool visited;
};

/* What a cluster of the card shows: a folder, or part of a file. */
struct share {
    struct node *node;
    uint16_t index;
    bool is_folder;
};

struct folder {
    struct context *cx;
    struct node top;
    struct fat layout;
    struct share *shares; /* by cluster */
    struct map nodes;     /* by directory and name */
    struct map hidden;    /* the same for what the card cannot show, until it is missed */
    bool keep_files;
};

static void write_key(uint8_t key[KEY_SIZE], uint16_t directory, struct fat_name name)
{
    write_word(key, directory);
    memcpy(key + 2, name.text, FAT_NAME_SIZE);
}

static struct node **node_in(struct arena *arena, struct map *map, uint16_t directory,
                             struct fat_name name)
{
    uint8_t *key = arena_alloc(arena, KEY_SIZE);

    write_key(key, directory, name);
    return (struct node **)map_put(arena, map, (const char *)key, KEY_SIZE);
}

static struct node **node_of(struct folder *folder, uint16_t directory, struct fat_name name)
{
    return node_in(&folder->cx->arena, &folder->nodes, directory, name);
}

/* NULL if a program has made a cluster its directory that is none. */
static struct node *directory_node(struct folder *folder, uint16_t directory)
{
    if (directory == 0)
        return &folder->top;
    if (!fat_is_cluster(&folder->layout, directory) || !folder->shares[directory].is_folder)
        return NULL;
    return folder->shares[directory].node;
}

static const char *node_path(struct arena *arena, const struct node *node)
{
    return node->parent ? path_join(arena, node_path(arena, node->parent), node->name) : node->name;
}

static void close_quietly(int file)
{
    int cause = errno;

    if (file >= 0)
        close(file);
    errno = cause;
}

/* A descriptor, or -1 with errno set. O_NONBLOCK guards against a pipe put in a file's place. */
static int open_node(const struct node *node, int flags)
{
    if (!node->parent)
        return open(node->name, flags);

    int parent = open_node(node->parent, O_RDONLY | O_DIRECTORY);
    int file = parent < 0 ? -1 : openat(parent, node->name, flags | O_NOFOLLOW | O_NONBLOCK, 0666);

    close_quietly(parent);
    return file;
}

static int open_parent(const struct node *node)
{
    return open_node(node->parent, O_RDONLY | O_DIRECTORY);
}

static enum flos_status host_failed(struct folder *folder, const struct node *node,
                                    const char *verb)
{
    struct context *cx = folder->cx;
    int cause = errno;

    diag_warning(cx, diag_file(cx, node_path(&cx->arena, node)), NULL,
                 "the program cannot %s this: %s", verb, strerror(cause));
    if (cause == ENOSPC)
        return FLOS_DISK_FULL;
    if (cause == ENOTEMPTY)
        return FLOS_DIR_NOT_EMPTY;
    return cause == EEXIST ? FLOS_NAME_EXISTS : FLOS_WRITE_FAILED;
}

static bool fetch_sector(void *user, uint32_t sector, uint8_t *bytes)
{
    struct folder *folder = user;
    const struct fat *layout = &folder->layout;

    if (sector < layout->data)
        return true;

    uint32_t cluster = FAT_FIRST_CLUSTER + (sector - layout->data) / layout->cluster_sectors;

    if (!fat_is_cluster(layout, cluster))
        return true;

    const struct share *share = &folder->shares[cluster];

    if (!share->node || share->is_folder)
        return true;

    off_t index = (off_t)share->index * layout->cluster_sectors +
                  (sector - layout->data) % layout->cluster_sectors;
    int file = open_node(share->node, O_RDONLY);
    bool ok = file >= 0 && pread(file, bytes, CARD_SECTOR_SIZE, index * CARD_SECTOR_SIZE) >= 0;

    close_quietly(file);
    if (!ok)
        host_failed(folder, share->node, "read");
    return ok;
}

struct folder *folder_open(struct context *cx, const char *path, struct card *card, bool keep_files)
{
    int top = open(path, O_RDONLY | O_DIRECTORY);

    if (top < 0) {
        diag_error(cx, diag_file(cx, path), "cannot use this as the volume's folder: %s",
                   strerror(errno));
        return NULL;
    }
    close(top);

    struct folder *folder = ARENA_NEW(&cx->arena, struct folder);

    *folder = (struct folder){.cx = cx, .top.name = path, .keep_files = keep_files};
    fat_mount(&folder->layout, card, 0);
    folder->shares = ARENA_ARRAY(&cx->arena, struct share, folder->layout.end_cluster);
    card->fetch = fetch_sector;
    card->user = folder;
    return folder;
}

static struct node *node_new(struct folder *folder, struct node *parent, const char *name)
{
    struct node *node = ARENA_NEW(&folder->cx->arena, struct node);

    *node = (struct node){parent, arena_string(&folder->cx->arena, name), parent->depth + 1, false};
    return node;
}

static void adopt(struct folder *folder, struct node *node, const struct fat_entry *entry)
{
    *node_of(folder, entry->directory, entry->name) = node;
    if (entry->attributes & FAT_DIRECTORY)
        folder->shares[entry->cluster] = (struct share){.node = node, .is_folder = true};
}

static void share_file(struct folder *folder, struct node *node, uint16_t first)
{
    struct fat *layout = &folder->layout;
    uint16_t index = 0;

    for (uint16_t at = first; fat_is_cluster(layout, at); at = fat_next(layout, at)) {
        folder->shares[at] = (struct share){.node = node, .index = index++};
        card_forget(layout->card, fat_cluster_sector(layout, at), layout->cluster_sectors);
    }
}

/* Puts a file or folder on the card, from the entry's slot on. Returns why not, or NULL. */
static const char *show(struct folder *folder, struct fat *fat, struct node *node,
                        const struct stat *status, struct fat_entry *entry)
{
    if (*node_of(folder, entry->directory, entry->name))
        return "another name there differs only in letter case";
    if (node->depth > MOST_DEPTH)
        return "it lies too deep";
    if (S_ISDIR(status->st_mode)) {
        entry->attributes = FAT_DIRECTORY;
    } else {
        if (fat_reserve(fat, &entry->cluster, (uint64_t)status->st_size) != FLOS_OK)
            return "a volume holds 2 GB at most";
        entry->size = (uint32_t)status->st_size;
    }
    if (fat_add(fat, entry) != FLOS_OK) {
        fat_release(fat, entry->cluster);
        return "there is no room for another entry";
    }
    adopt(folder, node, entry);
    if (entry->size > 0)
        share_file(folder, node, entry->cluster);
    return NULL;
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Sorted, so that every host gives the same card. */
static string_vec list_names(struct arena *arena, DIR *listing)
{
    string_vec names = {0};

    for (const struct dirent *item; (item = readdir(listing));)
        if (item->d_name[0] != '.')
            VEC_PUSH(arena, &names, arena_string(arena, item->d_name));
    if (names.count > 0)
        qsort(names.items, names.count, sizeof names.items[0], compare_names);
    return names;
}

void folder_visit(struct folder *folder, struct fat *fat, uint16_t directory)
{
    struct node *parent = folder ? directory_node(folder, directory) : NULL;

    if (!parent || parent->visited)
        return;
    parent->visited = true;

    struct context *cx = folder->cx;
    int file = open_node(parent, O_RDONLY | O_DIRECTORY);
    DIR *listing = file < 0 ? NULL : fdopendir(file);

    if (!listing) {
        close_quietly(file);
        host_failed(folder, parent, "list");
        return;
    }

    string_vec names = list_names(&cx->arena, listing);
    uint32_t slot = 0;

    for (size_t i = 0; i < names.count; i++) {
        struct fat_entry entry = {fat_name_parse(names.items[i]), .directory = directory,
                                  .slot = slot};
        struct node *node = node_new(folder, parent, names.items[i]);
        struct stat status;

        if (!fat_name_is_valid(node->name) ||
            fstatat(file, node->name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
            !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode))) {
            *node_in(&cx->arena, &folder->hidden, directory, entry.name) = node;
            continue;
        }

        const char *hindrance = show(folder, fat, node, &status, &entry);

        if (hindrance)
            diag_warning(cx, diag_file(cx, node_path(&cx->arena, node)), NULL,
                         "the program will not see this: %s", hindrance);
        slot = entry.slot;
    }
    closedir(listing);
}

void folder_miss(struct folder *folder, uint16_t directory, struct fat_name name)
{
    uint8_t key[KEY_SIZE];

    write_key(key, directory, name);

    const struct node *node = folder ? map_get(&folder->hidden, (const char *)key, KEY_SIZE) : NULL;

    if (!node)
        return;

    struct context *cx = folder->cx;

    *node_in(&cx->arena, &folder->hidden, directory, name) = NULL;
    diag_warning(cx, diag_file(cx, node_path(&cx->arena, node)), NULL,
                 "the program looks for this, but cannot see it: %s",
                 fat_name_is_valid(node->name) ? "it is a link or a special file"
                                               : "it has no valid 8.3 name");
}

/* A node for a name that the program chose, or NULL after a warning. */
static struct node *name_node(struct folder *folder, uint16_t directory, struct fat_name name)
{
    struct context *cx = folder->cx;
    struct node *parent = directory_node(folder, directory);
    char text[FAT_NAME_TEXT_SIZE];

    fat_name_format(name, text);
    if (parent && parent->depth < MOST_DEPTH && fat_name_is_valid(text) &&
        memcmp(fat_name_parse(text).text, name.text, FAT_NAME_SIZE) == 0)
        return node_new(folder, parent, text);
    for (char *c = text; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';
    diag_warning(cx, diag_file(cx, folder->top.name), NULL, "the program cannot make '%s' here: %s",
                 text,
                 parent && parent->depth < MOST_DEPTH ? "it is not a valid 8.3 name"
                                                      : "its directory has no place on the host");
    return NULL;
}

static bool create_on_host(const struct node *node, bool is_folder)
{
    int file = is_folder ? open_parent(node) : open_node(node, O_WRONLY | O_CREAT | O_EXCL);
    bool ok = file >= 0 && (!is_folder || mkdirat(file, node->name, 0777) == 0);

    close_quietly(file);
    return ok;
}

enum flos_status folder_create(struct folder *folder, const struct fat_entry *entry)
{
    if (!folder)
        return FLOS_OK;

    struct node *node = name_node(folder, entry->directory, entry->name);

    if (!node)
        return FLOS_WRITE_FAILED;
    if (!folder->keep_files && !create_on_host(node, entry->attributes & FAT_DIRECTORY))
        return host_failed(folder, node, "create");
    node->visited = true;
    adopt(folder, node, entry);
    return FLOS_OK;
}

enum flos_status folder_remove(struct folder *folder, const struct fat_entry *entry)
{
    if (!folder)
        return FLOS_OK;

    struct node **node = node_of(folder, entry->directory, entry->name);
    struct fat *layout = &folder->layout;

    if (!*node)
        return FLOS_WRITE_FAILED;
    if (!folder->keep_files) {
        int parent = open_parent(*node);
        int flags = entry->attributes & FAT_DIRECTORY ? AT_REMOVEDIR : 0;
        bool ok = parent >= 0 && unlinkat(parent, (*node)->name, flags) == 0;

        close_quietly(parent);
        if (!ok)
            return host_failed(folder, *node, "remove");
    }
    *node = NULL;
    for (uint16_t at = entry->cluster; fat_is_cluster(layout, at); at = fat_next(layout, at))
        folder->shares[at] = (struct share){0};
    return FLOS_OK;
}

/* The new name may be that of something which the card does not show. */
static bool rename_on_host(const struct node *node, const char *name)
{
    int parent = open_parent(node);
    struct stat status;
    bool ok = false;

    if (parent >= 0 && fstatat(parent, name, &status, AT_SYMLINK_NOFOLLOW) == 0)
        errno = EEXIST;
    else if (parent >= 0)
        ok = renameat(parent, node->name, parent, name) == 0;
    close_quietly(parent);
    return ok;
}

enum flos_status folder_rename(struct folder *folder, const struct fat_entry *entry,
                               struct fat_name name)
{
    if (!folder)
        return FLOS_OK;

    struct node *node = *node_of(folder, entry->directory, entry->name);
    const struct node *renamed = name_node(folder, entry->directory, name);

    if (!node || !renamed)
        return FLOS_WRITE_FAILED;
    if (!folder->keep_files) {
        if (!rename_on_host(node, renamed->name))
            return host_failed(folder, node, "rename");
        node->name = renamed->name;
    }
    *node_of(folder, entry->directory, entry->name) = NULL;
    *node_of(folder, entry->directory, name) = node;
    return FLOS_OK;
}

/* Adds all of the bytes, or none. */
static bool append_on_host(const struct node *node, struct bytes bytes)
{
    int file = open_node(node, O_WRONLY);
    off_t old_size = file < 0 ? -1 : lseek(file, 0, SEEK_END);
    ssize_t moved = old_size < 0 ? -1 : write(file, bytes.data, bytes.size);
    bool ok = moved == (ssize_t)bytes.size;

    if (!ok && moved >= 0 && ftruncate(file, old_size) == 0)
        errno = ENOSPC;
    close_quietly(file);
    return ok;
}

enum flos_status folder_append(struct folder *folder, const struct fat_entry *entry,
                               struct bytes bytes)
{
    if (!folder || folder->keep_files)
        return FLOS_OK;

    const struct node *node = *node_of(folder, entry->directory, entry->name);

    if (!node)
        return FLOS_WRITE_FAILED;
    return append_on_host(node, bytes) ? FLOS_OK : host_failed(folder, node, "write to");
}
