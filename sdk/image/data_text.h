/* Bytes that are not code, as statements for a disassembly. */
#ifndef SDK_IMAGE_DATA_TEXT_H
#define SDK_IMAGE_DATA_TEXT_H

#include <stdbool.h>

#include "core/vec.h"

/* One DB or DS for the start of the data, which is not empty: a fill, a string or a few numbers.
 * Says how many bytes it took. */
const char *data_text(struct arena *arena, struct bytes data, size_t *taken);

/* Whether the byte can stand between double quotes as it is. */
bool data_text_is_quotable(uint8_t byte);

#endif
