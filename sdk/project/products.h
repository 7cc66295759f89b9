/* The files that `xrom build` writes. */
#ifndef SDK_PROJECT_PRODUCTS_H
#define SDK_PROJECT_PRODUCTS_H

#include "sdk/image/symbols.h"
#include "sdk/project/build.h"

/* All but the image are named after it, and lie beside it. */
struct products {
    const char *image; /* NULL for the project's build folder, which gets a map and an ELF too */
    bool map;
    bool listing;
    bool dependencies;
    bool symbols[SYMBOLS_COUNT];
};

/* Writes all or none, and returns the image's path or NULL. */
const char *products_write(struct context *cx, const struct subject *subject,
                           const struct products *products);

#endif
