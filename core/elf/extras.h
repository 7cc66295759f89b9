/* The .xrom section, which holds all of an object that standard ELF has no room for. */
#ifndef CORE_ELF_EXTRAS_H
#define CORE_ELF_EXTRAS_H

#include "core/object.h"

#define EXTRAS_NAME ".xrom"
#define EXTRAS_MAGIC "XROM"

/* It starts with the magic, the format as 32 bits, and a checksum of 32 bits. */
enum { EXTRAS_FORMAT = 1, EXTRAS_FORMAT_AT = 4, EXTRAS_CHECKSUM_AT = 8, EXTRAS_HEADER_SIZE = 12 };

enum { EXTRAS_LIBRARY = 1, EXTRAS_EXACT_CASE = 2 };
enum { EXTRAS_FIXED = 1, EXTRAS_IN_PAGE = 2, EXTRAS_KEEP = 4 };

/* `order` lists the symbols as the ELF file has them. The checksum is left at 0. */
struct buffer extras_write(struct arena *arena, const struct object *object, const size_t *order);

/* Completes an object that was read from the standard sections. `extras` begins behind the header.
 * Returns NULL, or what is wrong. */
const char *extras_read(struct arena *arena, struct bytes extras, struct object *object);

/* Stores the checksum of a whole file whose .xrom section starts at `offset`. The section counts on
 * the order of everything else, so any change to the file must be noticed. Returns whether it was
 * right before. */
bool extras_seal(uint8_t *file, size_t size, size_t offset);

#endif
