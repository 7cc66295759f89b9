/* What `xrom inspect` says of an XROM. */
#ifndef SDK_IMAGE_INSPECT_H
#define SDK_IMAGE_INSPECT_H

#include "sdk/image/xrom.h"

const char *inspect_text(struct arena *arena, const struct xrom *rom);
const char *inspect_json(struct arena *arena, const struct xrom *rom);

#endif
