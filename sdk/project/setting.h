/* A JSON file as a tree in which every value knows its place, with readers that say what is wrong
 * with a value. Each reader takes NULL for a key that is absent, and then leaves its result
 * alone and succeeds. */
#ifndef SDK_PROJECT_SETTING_H
#define SDK_PROJECT_SETTING_H

#include "core/context.h"

enum setting_kind {
    SETTING_OBJECT,
    SETTING_LIST,
    SETTING_STRING,
    SETTING_INTEGER,
    SETTING_FRACTION,
    SETTING_BOOLEAN,
    SETTING_NULL,
};

struct setting {
    enum setting_kind kind;
    const char *key; /* an item of a list has the list's */
    struct place key_place;
    struct place place;
    const char *string; /* UTF-8 */
    int64_t integer;    /* or 1 for true */
    struct setting *items;
    size_t count;
};

/* NULL after an error. */
const struct setting *setting_parse(struct context *cx, const struct source *source);

/* NULL if the object lacks the key. */
const struct setting *setting_get(const struct setting *object, const char *key);

/* As setting_get, but absence is an error that shows the example. */
const struct setting *setting_require(struct context *cx, const struct setting *object,
                                      const char *key, const char *example);

bool setting_expect(struct context *cx, const struct setting *setting, enum setting_kind kind);

/* Reports each key that is in neither list. The lists end with NULL, and `more` may be NULL. */
bool setting_check_keys(struct context *cx, const struct setting *object, const char *const *keys,
                        const char *const *more);

/* A string that is not empty. */
bool setting_string(struct context *cx, const struct setting *setting, const char **value);
bool setting_boolean(struct context *cx, const struct setting *setting, bool *value);

/* A number, or a string such as "&4000". */
bool setting_number(struct context *cx, const struct setting *setting, uint32_t least,
                    uint32_t most, uint32_t *value);

/* One of the words, in any letter case. The list ends with NULL. */
bool setting_choice(struct context *cx, const struct setting *setting, const char *const *words,
                    size_t *index);

#endif
