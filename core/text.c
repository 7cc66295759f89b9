#include "core/text.h"

#include <string.h>

int text_digit(char c)
{
    c = text_upper(c);
    if (c >= '0' && c <= '9')
        return c - '0';
    return c >= 'A' && c <= 'F' ? c - 'A' + 10 : -1;
}

bool text_same_letters(const char *a, const char *b, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (text_upper(a[i]) != text_upper(b[i]))
            return false;
    return true;
}

bool text_same(const char *a, const char *b)
{
    size_t length = strlen(a);
    return length == strlen(b) && text_same_letters(a, b, length);
}

bool text_ends_with(const char *text, const char *ending)
{
    size_t length = strlen(text);
    size_t tail = strlen(ending);
    return length >= tail && text_same_letters(text + length - tail, ending, tail);
}

bool text_number(const char *text, uint32_t most, uint32_t *value)
{
    int base = 16;
    if (text[0] == '&' || text[0] == '#' || text[0] == '$')
        text++;
    else if (text[0] == '0' && text_upper(text[1]) == 'X')
        text += 2;
    else
        base = 10;
    uint64_t number = 0;
    do {
        int digit = text_digit(*text);
        if (digit < 0 || digit >= base)
            return false;
        number = number * (unsigned)base + (unsigned)digit;
        if (number > most)
            return false;
    } while (*++text);
    *value = (uint32_t)number;
    return true;
}

enum { LONGEST_SUGGESTION = 63 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours each count 1. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][LONGEST_SUGGESTION + 1];
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i - 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            size_t replace = above[j - 1] + (text_upper(a[i - 1]) != text_upper(b[j - 1]));
            row[j] = least(replace, least(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && text_upper(a[i - 1]) == text_upper(b[j - 2]) &&
                text_upper(a[i - 2]) == text_upper(b[j - 1]))
                row[j] = least(row[j], rows[(i - 2) % 3][j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
    size_t length = strlen(suggestion->word);
    size_t other = strlen(candidate);
    size_t allowed = least((length + 2) / 3, 3);
    if (length > LONGEST_SUGGESTION || other > LONGEST_SUGGESTION || other > length + allowed ||
        length > other + allowed)
        return;
    size_t distance = edit_distance(suggestion->word, length, candidate, other);
    if (distance > allowed || distance >= length)
        return;
    if (!suggestion->best || distance < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
