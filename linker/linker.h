/* Objects to a placed image. The linker knows no machine: its host describes the memory. */
#ifndef LINKER_LINKER_H
#define LINKER_LINKER_H

#include "core/context.h"
#include "core/program.h"

struct link_range {
    const char *name; /* for messages and the map, such as "the ROM" */
    uint32_t start;
    uint32_t end; /* one past the last byte */
};

/* A name that must be linked, and the place that asks for it. */
struct link_root {
    const char *name;
    struct place place;
};

/* Code that is stored in the image but runs at another address. It gets its own copy of every
 * floating piece that `entry` reaches, and shares fixed sections and variables with the image.
 * Objects can refer to NAME.stored (where its bytes lie in the image), NAME.stored_size,
 * NAME.address, NAME.size and NAME.entry. It is linked only if they do. A fixed section that lies
 * outside the image belongs to the overlays that reach it. */
struct link_overlay {
    const char *name;
    const char *title; /* for messages and the map; "overlay 'NAME'" if it is NULL */
    struct link_root entry;
    uint32_t address;
    bool is_data;  /* its entry starts a block, even in the middle of a run of data */
    bool anywhere; /* data that the program unpacks where it likes, so it claims no addresses */
    struct place place;
    /* Turns the bytes into their stored form; NULL to store them as they are. It is called again
     * only if the bytes change. */
    struct bytes (*pack)(void *user, struct bytes bytes);
    void *user;
};

struct link_options {
    struct link_range image;     /* where sections with bytes go */
    struct link_range variables; /* where floating RAM sections go; if empty, behind the image */
    VEC(struct link_range) reserved; /* no variable or overlay may touch these */
    uint8_t fill;
    bool whole_image; /* give all of the range, not just from the first byte used to the last */
    bool in_order;    /* place floating sections in the order given, not largest first */
    /* Link only what the roots, the fixed sections and the kept ones reach. */
    bool drop_unused;
    VEC(struct link_root) roots;
    VEC(struct link_overlay) overlays;
    string_vec other_names; /* more candidates for "did you mean" */
    /* Notes for fixed code that lies outside the image, or on a library's. Either may be NULL. */
    const char *outside_advice;
    const char *overlap_advice;
};

struct linked {
    uint32_t address; /* of the first byte */
    struct buffer bytes;
    uint32_t used; /* bytes that are not fill */
    struct program program;
    struct buffer map; /* also made when the image is too full */
};

/* The program and the map point into the objects and the options. docs/linker.md has the rules. */
bool link_objects(struct context *cx, const struct link_options *options,
                  const struct object *objects, size_t count, struct linked *linked);

#endif
