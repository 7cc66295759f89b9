/* Finding an object's sources again, so that messages can show their lines. */
#ifndef CORE_ELF_RECALL_H
#define CORE_ELF_RECALL_H

#include "core/context.h"

/* Gives the source its text if a file with that checksum has its name, counted from the current
 * folder or from the object's, or lies beside the object. Nothing is reported or logged. */
void recall_source(struct context *cx, const char *object_path, struct source *source,
                   uint32_t checksum);

#endif
