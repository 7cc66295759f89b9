/* Small operations on ASCII text that do not depend on the locale. */
#ifndef CORE_TEXT_H
#define CORE_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline char text_upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline char text_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/* 0-15, or -1 for anything but a hexadecimal digit. */
int text_digit(char c);

/* These three ignore letter case. */
bool text_same_letters(const char *a, const char *b, size_t length);
bool text_same(const char *a, const char *b);
bool text_ends_with(const char *text, const char *ending);

/* A whole string as a number up to `most`: 9, &09, #09, $09 or 0x09. */
bool text_number(const char *text, uint32_t most, uint32_t *value);

/* "s" unless the count is 1. */
static inline const char *text_plural(size_t count)
{
    return count == 1 ? "" : "s";
}

/* Finds "did you mean": set `word`, offer every candidate, then read `best`. It stays NULL when
 * nothing is near enough to be a slip. Of equals, the first offered wins. */
struct suggestion {
    const char *word;
    const char *best;
    size_t distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

#endif
