/* STRUCT: a layout whose fields are offsets, and which can be placed as data. */
#ifndef ASSEMBLER_STRUCTURE_H
#define ASSEMBLER_STRUCTURE_H

#include "assembler/state.h"

/* One item of data, and what it holds unless an instance says otherwise. */
struct member {
    size_t size;
    const uint8_t *bytes; /* of a string; otherwise `value` counts */
    bool is_space;        /* each byte is `value` */
    enum field field;
    struct value value;
};

struct structure {
    uint32_t symbol;
    uint32_t size;
    uint32_t open_field; /* the symbol of the last, whose size is still growing */
    struct site site;
    VEC(struct member) members;
    index_vec fields; /* their symbols */
};

const struct structure *as_find_structure(struct assembler *as, struct word name);

/* These two add to the structure that is being defined. */
uint32_t as_define_field(struct assembler *as, struct word name);
void as_add_member(struct assembler *as, struct member member);

/* Lays down an instance with the arguments at the cursor. Its label, if any, is `symbol`. */
void as_place_structure(struct assembler *as, const struct structure *structure, uint32_t symbol,
                        struct word label);

#endif
