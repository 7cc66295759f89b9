/* The words that can start a statement, and the target's constants, with what there is to say about
 * each. */
#ifndef SDK_LSP_KEYWORDS_H
#define SDK_LSP_KEYWORDS_H

#include "sdk/project/build.h"

struct keyword_help {
    const char *name;
    const char *usage; /* one form to a line */
    const char *summary;
    bool starts_statement;
};

typedef VEC(struct keyword_help) keyword_help_vec;

keyword_help_vec keywords_list(struct context *cx, const struct build *build);

/* In any letter case. NULL if there is none. */
const struct keyword_help *keywords_find(const keyword_help_vec *list, const char *word,
                                         size_t length);

#endif
