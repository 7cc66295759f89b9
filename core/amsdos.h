/* The 128-byte header that AMSDOS puts before a file, and its 8.3 names. */
#ifndef CORE_AMSDOS_H
#define CORE_AMSDOS_H

#include <stdbool.h>

#include "core/vec.h"

enum { AMSDOS_HEADER_SIZE = 128, AMSDOS_NAME_SIZE = 11 };
enum { AMSDOS_BASIC, AMSDOS_PROTECTED, AMSDOS_BINARY };

struct amsdos_header {
    uint8_t type;
    uint16_t load;
    uint16_t entry;
    uint32_t length; /* without the header; a damaged file may be shorter */
};

/* Whether the file starts with a header. A run of zeros has a right checksum, but is not taken for
 * one. `header` may be NULL. */
bool amsdos_read_header(struct bytes file, struct amsdos_header *header);

/* The file without its header and the padding behind its end, or as it is if it has no header. */
struct bytes amsdos_strip(struct bytes file);

/* A binary file with a header. The name is made from the last part of `path`, by amsdos_name. */
struct bytes amsdos_add_header(struct arena *arena, const char *path, uint16_t load, uint16_t entry,
                               struct bytes contents);

/* The nearest name that AMSDOS accepts: upper case, cut and padded to 8 and 3 characters, with
 * those that it cannot take as '-'. */
void amsdos_name(const char *path, uint8_t name[AMSDOS_NAME_SIZE]);

#endif
