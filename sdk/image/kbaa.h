/* KBAA: the four bytes that say which apps start with the OS. Bit 0 of a mask is app 1. */
#ifndef SDK_IMAGE_KBAA_H
#define SDK_IMAGE_KBAA_H

#include "sdk/image/xrom.h"

enum { KBAA_SIZE = 4 };

struct kbaa {
    uint16_t control; /* must be the complement of the mask */
    uint16_t mask;
};

static inline struct kbaa kbaa_read(const uint8_t bytes[KBAA_SIZE])
{
    return (struct kbaa){read_word(bytes), read_word(bytes + 2)};
}

static inline struct kbaa kbaa_of(const struct xrom *rom)
{
    return kbaa_read(rom->bytes + (XROM_KBAA - XROM_BASE));
}

static inline struct kbaa kbaa_for(uint16_t mask)
{
    return (struct kbaa){(uint16_t)~mask, mask};
}

static inline void kbaa_write(uint8_t bytes[KBAA_SIZE], uint16_t mask)
{
    write_word(bytes, ~(unsigned)mask);
    write_word(bytes + 2, mask);
}

static inline bool kbaa_is_valid(struct kbaa kbaa)
{
    return (kbaa.control ^ kbaa.mask) == 0xFFFF;
}

/* The apps that the bytes start: none unless the words are complements. */
static inline uint16_t kbaa_starts(struct kbaa kbaa)
{
    return kbaa_is_valid(kbaa) ? kbaa.mask : 0;
}

/* The bits of a mask that stand for no app of the ROM. */
uint16_t kbaa_missing(const struct xrom *rom, uint16_t mask);

/* Whether the code of INITXROM, as far as it can be followed, names the bytes. */
bool kbaa_is_read(const struct xrom *rom);

/* Such as "app 2" or "apps 1, 3 and 9". The mask must not be 0. */
const char *kbaa_apps_text(struct arena *arena, uint16_t mask);

/* Such as "FE FF 01 00". */
const char *kbaa_bytes_text(struct arena *arena, struct kbaa kbaa);

/* Reads "none" or a list such as "1,3,9-10". Returns NULL, or what is wrong with it. */
const char *kbaa_parse_list(struct arena *arena, const char *list, uint16_t *mask);

#endif
