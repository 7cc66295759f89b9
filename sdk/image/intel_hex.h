/* Intel HEX, which EPROM programmers read. */
#ifndef SDK_IMAGE_INTEL_HEX_H
#define SDK_IMAGE_INTEL_HEX_H

#include "core/context.h"

/* Records from address 0. The image has 64 KB at most. */
struct bytes intel_hex_write(struct arena *arena, struct bytes image);

/* Whether the file starts with a record. */
bool intel_hex_is(struct bytes file);

/* The 16 KB page in which the data lies, up to its last byte and with gaps as &FF. False after an
 * error, as for data in more than one page. */
bool intel_hex_read(struct context *cx, const char *path, struct bytes file, struct bytes *image);

#endif
