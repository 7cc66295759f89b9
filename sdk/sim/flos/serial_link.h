/* The PC at the other end of the serial cable, byte by byte, so that it serves a program's own
 * transfer code as well as the kernal's.
 *
 * A file goes as blocks of 256 bytes, each followed by its CRC and answered with "OK". The first
 * block is the header, with the name and the length. */
#ifndef SDK_SIM_FLOS_SERIAL_LINK_H
#define SDK_SIM_FLOS_SERIAL_LINK_H

#include "core/context.h"

enum {
    SERIAL_BLOCK_SIZE = 256,
    SERIAL_PACKET_SIZE = SERIAL_BLOCK_SIZE + 2,
    SERIAL_NAME_SIZE = 16,
    SERIAL_AT_LENGTH = 16,
    SERIAL_AT_TAG = 20,
    SERIAL_HEADER_SIZE = 32,
};

struct serial_options {
    string_vec files;   /* sent one after another, whenever the program listens */
    const char *folder; /* for the files that the program sends; if NULL, nobody answers */
    const char *input;  /* bytes sent as they are, before any file */
    const char *output; /* gets every byte that the program sends */
};

struct serial_link;

/* NULL after reporting an input that will not do. */
struct serial_link *serial_link_open(struct context *cx, const struct serial_options *options);

/* The next byte for the program. False if the PC has nothing to say. */
bool serial_link_read(struct serial_link *link, uint8_t *byte);
void serial_link_write(struct serial_link *link, uint8_t byte);

/* Writes the output file. False if that failed, or if a file that was sent could not be kept. */
bool serial_link_finish(struct serial_link *link);

/* Adds the CRC to the block at the start of a packet. */
void serial_seal(uint8_t packet[SERIAL_PACKET_SIZE]);
bool serial_is_intact(const uint8_t packet[SERIAL_PACKET_SIZE]);
/* A block, cutting the name to fit. */
void serial_make_header(uint8_t block[SERIAL_BLOCK_SIZE], const char *name, uint32_t length);
bool serial_is_header(const uint8_t block[SERIAL_BLOCK_SIZE]);

#endif
