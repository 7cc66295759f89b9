/* Characters, words, and the ends of statements. */
#ifndef ASSEMBLER_SCAN_H
#define ASSEMBLER_SCAN_H

#include "assembler/state.h"

enum {
    CLASS_BLANK = 1 << 0,
    CLASS_DIGIT = 1 << 1,
    CLASS_LETTER = 1 << 2,
    CLASS_END = 1 << 3, /* of a statement */
    CLASS_NATIVE_NAME = 1 << 4,
    CLASS_MAXAM_NAME = 1 << 5,
    CLASS_PASMO_NAME = 1 << 6,
    CLASS_COMMA = 1 << 7,
};

/* Words this short have the same hash only if they are the same, letter case aside. */
enum { LONGEST_EXACT_HASH = 4 };

void as_scan_init(struct assembler *as);
void as_set_mode(struct assembler *as, struct mode mode);

static inline bool as_has_class(const struct assembler *as, char c, unsigned classes)
{
    return as->classes[(uint8_t)c] & classes;
}

static inline const char *as_past_blanks(const struct assembler *as, const char *p)
{
    while (as_has_class(as, *p, CLASS_BLANK))
        p++;
    return p;
}

/* Moves the cursor to the next character that is not blank, and gives it. */
static inline char as_peek(struct assembler *as)
{
    as->p = as_past_blanks(as, as->p);
    return *as->p;
}

static inline bool as_accept(struct assembler *as, char c)
{
    if (as_peek(as) != c)
        return false;
    as->p++;
    return true;
}

/* The native dialect also has C's comments. */
static inline bool as_opens_c_comment(const struct assembler *as, const char *p)
{
    return p[0] == '/' && (p[1] == '/' || p[1] == '*') && as_is(as, DIALECT_NATIVE);
}

static inline bool as_ends_statement(const struct assembler *as, const char *p)
{
    p = as_past_blanks(as, p);
    return as_has_class(as, *p, CLASS_END) || as_opens_c_comment(as, p);
}

static inline bool as_ends_operand(const struct assembler *as, const char *p)
{
    p = as_past_blanks(as, p);
    return as_has_class(as, *p, CLASS_END | CLASS_COMMA) || as_opens_c_comment(as, p);
}

static inline bool as_is_quote(char c)
{
    return c == '"' || c == '\'';
}

static inline uint32_t as_hash_step(uint32_t hash, char c)
{
    return hash * 131 + ((uint8_t)c | 0x20U);
}

/* Makes the high bits of a hash depend on all of it. */
static inline uint32_t as_spread(uint32_t hash)
{
    return hash * 2654435761U;
}

/* The name that starts at `p`, if any. */
static inline struct word as_word_at(const struct assembler *as, const char *p)
{
    struct word word = {p, 0, 0};
    if (!as_has_class(as, *p, CLASS_LETTER)) {
        if (as_has_class(as, *p, CLASS_DIGIT) || *p == '$')
            return word;
        while (*p == '@')
            word.hash = as_hash_step(word.hash, *p++);
    }
    while (as_has_class(as, *p, as->name_class))
        word.hash = as_hash_step(word.hash, *p++);
    word.length = (uint32_t)(p - word.text);
    return word;
}

static inline const char *as_word_end(struct word word)
{
    return word.text + word.length;
}

struct word as_make_word(const char *text, size_t length);

enum { AS_MOST_DIGITS = 20 };

/* In decimal, with no terminator; gives the length. Fresh names need more speed than printf has. */
size_t as_write_number(char out[AS_MOST_DIGITS], int64_t number);

/* In any letter case. */
bool as_word_is(struct word word, const char *text);

/* Takes the next name, or reports that `what` was expected and gives an empty word. */
struct word as_expect_word(struct assembler *as, const char *what);
bool as_accept_word(struct assembler *as, const char *text);

/* A word in braces, such as rasm's {SIZEOF}. */
bool as_accept_tag(struct assembler *as, const char *text);
bool as_expect(struct assembler *as, char c);

/* Reports that the text at the cursor is not `what`. */
void as_expected(struct assembler *as, const char *what);

/* Past the string whose quote is at `p`, or at the end of the line if it is not closed. The quote
 * of AF' is passed alone. */
const char *as_past_string(const struct assembler *as, const char *p, const char *text_start);

/* Where the comment that starts at `p` ends: at the end of the line or, in MAXAM, at a colon. */
const char *as_past_comment(const struct assembler *as, const char *p);

/* Moves the cursor to the end of the statement. */
void as_skip_statement(struct assembler *as);

/* Takes the text up to the next comma outside brackets and strings, without blanks around it, or
 * the text between < and >. Its hash is not set. */
struct word as_take_argument(struct assembler *as);

/* Takes all of the statement's arguments. */
void as_take_arguments(struct assembler *as, word_vec *arguments);

/* From the end of a statement to the start of the next. False at the end of the passage. */
bool as_next_statement(struct assembler *as);

#endif
