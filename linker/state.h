/* What the stages of one link share.
 *
 * Sections are cut into pieces. Pieces that must keep their distance are tied into a block, and a
 * block is what is kept or dropped, and placed. A realm is the image or one overlay: it has its
 * own set of live blocks and its own addresses for them. */
#ifndef LINKER_STATE_H
#define LINKER_STATE_H

#include "linker/linker.h"

enum { MEMORY_SIZE = 0x10000, PAGE_SIZE_Z80 = 256, UNPLACED = -1 };

struct formula;
struct missing;

/* A symbol of one object. */
struct name {
    const struct symbol *symbol;
    struct unit *unit;
    struct name *definition; /* of an undefined one, once it is found */
    struct missing *missing; /* of one that has been looked for in vain */
    struct name *next_alike; /* the next definition with the same letters */
    struct name *next_label; /* in the same piece */
    struct formula *formula; /* of an expression, once it is analysed */
    int64_t value;           /* of an expression, if `visit` is the link's */
    unsigned visit;
    bool reported;
};

/* A section of one object. */
struct part {
    const struct section *section;
    struct unit *unit;
    size_t group; /* floating sections of one name share it, and their pieces are neighbours */
    size_t first_piece;
    size_t piece_count;
    struct part *next_in_group;
    VEC(uint32_t) data_starts; /* cuts besides the section's own */
};

/* An object. */
struct unit {
    const struct object *object;
    struct name *names;
    struct part *parts;
    bool used;
};

struct site {
    const struct relocation *relocation;
    struct site *next;
};

struct piece {
    const struct part *part;
    uint32_t offset;
    uint32_t size;
    uint32_t align;
    const struct symbol *label; /* the first, or NULL */
    struct name *labels;        /* all that are not local, in no order */
    uint32_t starting_labels;   /* how many of those are at its start */
    struct site *sites;
    size_t tied_to; /* the last piece that must keep its distance from this one */
    size_t block;
    int64_t at; /* its offset in the block */
};

struct block {
    const struct part *part;    /* of its first piece; NULL for a stored overlay */
    const struct realm *stores; /* that overlay */
    size_t first_piece;
    size_t piece_count;
    int64_t size;
    uint32_t align; /* its address must leave `phase` when divided by this */
    uint32_t phase;
    bool in_page;
    bool fixed;
    bool variable;
    bool shared; /* the image's copy serves the overlays too */
};

typedef VEC(size_t) index_vec;

/* A range of addresses and what goes into it. */
struct area {
    struct link_range range;
    struct realm *realm;
    index_vec blocks;              /* by address once placed, with those left over last */
    VEC(struct link_range) barred; /* parts of the range that belong to something else */
};

struct realm {
    const struct link_overlay *overlay; /* NULL for the image */
    const char *title;
    bool linked;
    index_vec loads;    /* the realms of the data whose properties an overlay refers to */
    bool *live;         /* for each block */
    int32_t *addresses; /* for each block, or UNPLACED */
    index_vec pending;  /* live blocks whose references are yet to be followed */
    struct area area;
    struct name *entry;
    size_t entry_block;
    size_t stored_block;
    struct bytes bytes;
    struct bytes stored;
};

/* What objects can ask about an overlay. */
enum property {
    PROPERTY_STORED,
    PROPERTY_STORED_SIZE,
    PROPERTY_ADDRESS,
    PROPERTY_SIZE,
    PROPERTY_ENTRY,
    PROPERTY_COUNT
};

struct link {
    struct context *cx;
    struct arena *arena;
    const struct link_options *options;
    struct unit *units;
    size_t unit_count;
    struct unit *properties; /* the last unit: PROPERTY_COUNT constants for each overlay */
    struct map definitions;  /* in any letter case */
    struct map found[2][2];  /* earlier look-ups, by `library` and `exact_case` */
    VEC(struct piece) pieces;
    VEC(struct block) blocks;
    struct realm *realms; /* the image first */
    size_t realm_count;
    struct area variables;
    unsigned visit; /* goes up to forget what was noted in the names */
};

/* The realm that holds the copy of a block which code in `realm` uses. */
static inline struct realm *realm_of(const struct link *link, struct realm *realm, size_t block)
{
    return link->blocks.items[block].shared ? link->realms : realm;
}

/* The overlay that a name of the properties' unit describes. */
static inline struct realm *realm_of_property(const struct link *link, const struct name *name)
{
    return &link->realms[1 + (name - link->properties->names) / PROPERTY_COUNT];
}

#endif
