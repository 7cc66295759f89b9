/* An XROM as source text. */
#ifndef SDK_IMAGE_DISASSEMBLE_H
#define SDK_IMAGE_DISASSEMBLE_H

#include "core/labels.h"
#include "sdk/image/xrom.h"

/* Native source that assembles, with no label library, to the image's bytes without any header.
 * What INITXROM, the apps and the fixed area reach is code, and the rest is data. */
const char *disassemble_xrom(struct arena *arena, const struct xrom *rom,
                             const struct labels *labels);

#endif
