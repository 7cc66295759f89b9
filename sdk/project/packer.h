/* Compression that is not redone while its input stays the same. */
#ifndef SDK_PROJECT_PACKER_H
#define SDK_PROJECT_PACKER_H

#include "core/output.h"

struct packed {
    struct bytes plain;
    struct bytes packed;
    bool used;
};

typedef VEC(struct packed) packed_vec;

/* Set `cx`, and `path` if results are kept between builds; the rest starts as zeros. */
struct packer {
    struct context *cx;
    const char *path;
    bool loaded;
    bool changed;
    packed_vec known;
};

/* The bytes, which must not be none, in the ZX0 format. */
struct bytes packer_pack(struct packer *packer, struct bytes plain);

/* Results for another packer, in its arena. None counts as used. */
packed_vec packer_copy(struct arena *arena, packed_vec results);

/* The file that keeps this build's results. False if the one on disc will do. */
bool packer_output(struct packer *packer, struct output *output);

#endif
