/* Putting a value into the bytes of an instruction or of data. The assembler and the linker share
 * this, so that what fits does not depend on which of them works the value out. */
#ifndef CORE_FIELD_H
#define CORE_FIELD_H

#include "core/object.h"

/* In bytes. */
unsigned field_size(enum field field);

/* Stores a value in the field at `bytes`, whose own address is `address`; only FIELD_RELATIVE
 * needs that. Returns NULL, or a message that says by how much the value does not fit, and then
 * stores nothing. */
const char *field_store(struct arena *arena, enum field field, int64_t value, int64_t address,
                        uint8_t *bytes);

#endif
