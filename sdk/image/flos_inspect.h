/* What `xrom inspect` says of a FLOS executable, sound or not. */
#ifndef SDK_IMAGE_FLOS_INSPECT_H
#define SDK_IMAGE_FLOS_INSPECT_H

#include "core/labels.h"
#include "sdk/image/flos_exe.h"

const char *flos_inspect_text(struct arena *arena, const struct flos_exe *exe,
                              const struct labels *labels);
const char *flos_inspect_json(struct arena *arena, const struct flos_exe *exe,
                              const struct labels *labels);

/* Native source that assembles, with no label library, to the file's bytes up to $FFFF. What the
 * entry reaches is code, and the rest is data. */
const char *flos_disassemble(struct arena *arena, const struct flos_exe *exe,
                             const struct labels *labels);

#endif
