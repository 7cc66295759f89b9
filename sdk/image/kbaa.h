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

#endif
