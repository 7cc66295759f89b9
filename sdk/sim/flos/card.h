/* An SD card: numbered sectors, of which only those that have been touched take memory. */
#ifndef SDK_SIM_FLOS_CARD_H
#define SDK_SIM_FLOS_CARD_H

#include "core/context.h"

enum { CARD_SECTOR_SIZE = 512 };

struct card {
    struct context *cx;
    const char *name; /* as a program is told it */
    uint32_t sectors;
    /* Fills a sector's zeroed bytes when it is first read. NULL on a card that starts blank. */
    bool (*fetch)(void *user, uint32_t sector, uint8_t *bytes);
    /* Passes a write on, or refuses it. May be NULL. */
    bool (*store)(void *user, uint32_t sector, const uint8_t *bytes);
    void *user;
    const uint8_t *last; /* the sector last read or written, or NULL */
    uint8_t ***groups;
};

struct card *card_new(struct context *cx, const char *name, uint32_t sectors);

/* A card whose sectors are those of a host file. With `keep_file`, what is written stays in
 * memory. NULL after reporting why the file will not do. */
struct card *card_open_image(struct context *cx, const char *path, bool keep_file);

/* NULL if there is no such sector or the host cannot read it. Valid until it is written. */
const uint8_t *card_read(struct card *card, uint32_t sector);
bool card_write(struct card *card, uint32_t sector, const uint8_t *bytes);

/* Changes part of a sector. */
bool card_patch(struct card *card, uint32_t sector, size_t offset, const void *bytes, size_t size);
bool card_clear(struct card *card, uint32_t first, uint32_t count);

/* The next read of these sectors will fetch them again. */
void card_forget(struct card *card, uint32_t first, uint32_t count);

#endif
