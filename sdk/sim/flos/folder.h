/* A host folder shown as a FAT16 card. A directory is copied onto the card when it is first looked
 * into, and a file's sectors are fetched when they are read. Whoever changes the card tells the
 * folder, which does the same on the host.
 *
 * Only plain files and folders with 8.3 names are shown. The host is reached by such names alone,
 * one step at a time from the top and never through a symbolic link, so nothing outside is in
 * reach. */
#ifndef SDK_SIM_FLOS_FOLDER_H
#define SDK_SIM_FLOS_FOLDER_H

#include "sdk/sim/flos/fat.h"

struct folder;

/* `card` is freshly formatted. With `keep_files`, changes stay in memory. NULL after reporting why
 * the folder will not do. */
struct folder *folder_open(struct context *cx, const char *path, struct card *card,
                           bool keep_files);

/* Each of these does nothing if `folder` is NULL. A failure on the host is reported as a warning,
 * and the program gets an error. */

void folder_visit(struct folder *folder, struct fat *fat, uint16_t directory);
/* The program did not find the name. Warns if the host has something that may be meant. */
void folder_miss(struct folder *folder, uint16_t directory, struct fat_name name);
enum flos_status folder_create(struct folder *folder, const struct fat_entry *entry);
enum flos_status folder_remove(struct folder *folder, const struct fat_entry *entry);
enum flos_status folder_rename(struct folder *folder, const struct fat_entry *entry,
                               struct fat_name name);
enum flos_status folder_append(struct folder *folder, const struct fat_entry *entry,
                               struct bytes bytes);

#endif
