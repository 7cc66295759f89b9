/* The checksums that a .xrom section holds. */
#ifndef CORE_ELF_CHECKSUM_H
#define CORE_ELF_CHECKSUM_H

#include "core/object.h"

/* Of a source's text, to tell later whether the file has changed. */
uint32_t checksum_of_text(const struct source *source);

/* Of all that a link depends on: the object as the standard sections give it, and the whole .xrom
 * section but for the checksum itself. How the file is laid out does not count. */
uint32_t checksum_of_object(const struct object *object, struct bytes extras);

#endif
