/* Stretches of a line in a TEST block, and the words, strings and operands in them. */
#ifndef SDK_PROJECT_TEST_PHRASE_H
#define SDK_PROJECT_TEST_PHRASE_H

#include "sdk/project/test/script.h"

/* It never starts or ends with a blank. */
struct phrase {
    const char *text;
    size_t size;
    struct place place;
};

struct test_parser {
    struct context *cx;
    const struct asm_options *names;
    struct test_script *script;
};

/* The line that starts at `text`, without its comment. `place` is that of its first byte. */
struct phrase phrase_of_line(const char *text, struct place place);

struct phrase phrase_part(struct phrase phrase, size_t from, size_t to);
const char *phrase_string(struct test_parser *parser, struct phrase phrase);
bool phrase_is(struct phrase phrase, const char *word);

/* Each of these takes something off the front. */

/* A name, or else one character. */
struct phrase phrase_take_word(struct phrase *phrase);
bool phrase_accept(struct phrase *phrase, const char *word);
/* All up to a comma or, if `words` is not NULL, one of those, outside brackets and quotes. */
struct phrase phrase_take_until(struct phrase *phrase, const char *const *words);
/* A string in either kind of quotes, with them. */
bool phrase_take_quoted(struct test_parser *parser, struct phrase *phrase, const char *what,
                        struct phrase *quoted);

/* Whether the whole phrase is one string. */
bool phrase_is_quoted(struct phrase phrase);

/* Cuts at the first relation outside brackets and quotes. False if there is none. */
bool phrase_split_relation(struct phrase phrase, struct phrase *left, enum test_relation *relation,
                           struct phrase *right);

/* Marks a byte that a string gave by an escape, among Unicode numbers. */
enum { PHRASE_BYTE = 0x1000000 };
typedef VEC(uint32_t) character_vec;

bool phrase_characters(struct test_parser *parser, struct phrase quoted, character_vec *characters);

bool phrase_number(struct test_parser *parser, struct phrase phrase, const char *what,
                   int64_t least, int64_t most, int64_t *value);

/* operand = ["RAM"] "(" sum ")" | sum
 * sum = register [("+" | "-") expression] | expression */
bool phrase_operand(struct test_parser *parser, struct phrase phrase, struct test_operand *operand);

/* Whether it has the form of an operand in memory. */
bool phrase_is_memory(struct phrase phrase);

/* Reports what is left over, if anything is. */
bool phrase_finish(struct test_parser *parser, struct phrase phrase);

#endif
