/* Choosing the copies that make ZX0 data smallest. */
#ifndef SDK_IMAGE_ZX0_PARSE_H
#define SDK_IMAGE_ZX0_PARSE_H

#include "sdk/image/zx0.h"

struct zx0_copy {
    int32_t start;
    int32_t length;
    int32_t offset;
};

typedef VEC(struct zx0_copy) zx0_copy_vec;

/* Last first. The bytes between them are literals. A copy of one byte only ever comes behind
 * literals and has the offset of the copy before. */
zx0_copy_vec zx0_parse(struct arena *arena, struct bytes bytes);

#endif
