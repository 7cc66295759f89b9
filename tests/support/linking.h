/* Linking sources that stand in a test. */
#ifndef TESTS_SUPPORT_LINKING_H
#define TESTS_SUPPORT_LINKING_H

#include "linker/linker.h"

struct linking {
    struct context *cx;
    struct link_options options;
    object_vec objects;
    struct linked linked;
};

/* A ROM at &C000 that drops what `start` does not reach, with variables at &8000-&9FFF. */
struct linking *linking_new(struct context *cx);

/* Assembles a source, which must be right. The object is valid until the next is added. */
struct object *linking_add(struct linking *linking, const char *name, const char *text);

bool linking_try(struct linking *linking);

/* Links, and fails the test if there is any diagnostic. */
void linking_run(struct linking *linking);

enum { NOT_LINKED = -1 };

/* The value of a symbol in the image (0) or an overlay. */
int64_t linking_value(const struct linking *linking, unsigned overlay, const char *name);

#endif
