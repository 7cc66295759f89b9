/* Expanding a body: arguments take the place of parameters, and local labels get fresh names. What
 * is put in is not looked at again, so an argument cannot be caught by the body's own labels. */
#ifndef ASSEMBLER_SUBSTITUTE_H
#define ASSEMBLER_SUBSTITUTE_H

#include "assembler/block.h"

struct edit {
    uint32_t to;
    uint32_t to_length;
    uint32_t from;
    uint32_t from_length;
};

/* The way back from a changed text to what the user wrote. Without a `base` there is none: the
 * place is `pinned` if that is set, and otherwise the line alone. */
struct rewrite {
    const char *base;
    const char *original;
    const struct rewrite *outer; /* of the original */
    struct place pinned;
    VEC(struct edit) edits;
};

/* Memory that the expansions at one depth use in turn. */
struct workspace {
    struct buffer text;
    struct rewrite rewrite;
    word_vec arguments;
};

struct body {
    struct block block;
    const struct word *parameters;
    size_t parameter_count;
    const struct word *arguments; /* those that are missing are empty */
    size_t argument_count;
    struct word counter; /* a repeat's, if the text may have it in braces */
    int64_t count;       /* and its value */
    uint32_t number;     /* for the names of its local labels */
    bool is_macro;
};

/* The text stays valid until the workspace is used again. */
struct passage as_substitute(struct assembler *as, const struct body *body,
                             struct workspace *workspace);

/* Completes a place whose source and line are set. */
struct place as_place_before_rewrite(const struct rewrite *rewrite, struct place place,
                                     const char *at, size_t width);

#endif
