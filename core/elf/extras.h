/* The .xrom section, which holds all of an object that standard ELF has no room for. */
#ifndef CORE_ELF_EXTRAS_H
#define CORE_ELF_EXTRAS_H

#include "core/context.h"
#include "core/object.h"

#define EXTRAS_NAME ".xrom"
#define EXTRAS_MAGIC "XROM"

/* It starts with the magic, the format as 32 bits, and a checksum of 32 bits. */
enum { EXTRAS_FORMAT = 1, EXTRAS_FORMAT_AT = 4, EXTRAS_CHECKSUM_AT = 8, EXTRAS_HEADER_SIZE = 12 };

enum { EXTRAS_LIBRARY = 1, EXTRAS_EXACT_CASE = 2 };
enum { EXTRAS_FIXED = 1, EXTRAS_IN_PAGE = 2, EXTRAS_KEEP = 4 };

/* What is known of a source's text. From the last on, the rest of the number is its checksum. */
enum { EXTRAS_NO_TEXT, EXTRAS_BUILT_IN, EXTRAS_TEXT_CHECKSUM };

/* `order` lists the symbols as the ELF file has them. The checksum is left at 0. */
struct buffer extras_write(struct arena *arena, const struct object *object, const size_t *order);

/* Completes an object that was read from the standard sections. Returns NULL, or what is wrong. */
const char *extras_read(struct context *cx, struct bytes extras, struct object *object);

#endif
