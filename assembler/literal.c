#include "assembler/literal.h"

#include <string.h>

#include "assembler/charmap.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/symbols.h"
#include "assembler/value.h"
#include "core/charset.h"
#include "core/text.h"
#include "core/utf8.h"

struct digits {
    const char *start;
    const char *end;
    unsigned base;
};

static bool is_alphanumeric(const struct assembler *as, char c)
{
    return as_has_class(as, c, CLASS_DIGIT | CLASS_LETTER);
}

static bool is_separator(const struct assembler *as, char c)
{
    return c == (as_is(as, DIALECT_PASMO) ? '$' : '_');
}

/* Where the digits stop being valid. */
static const char *read_digits(const struct assembler *as, struct digits digits, uint64_t *number,
                               bool *too_large)
{
    const char *p = digits.start;
    *number = 0;
    *too_large = false;
    for (; p < digits.end; p++) {
        unsigned digit = as->digits[(uint8_t)*p];
        if (is_separator(as, *p) && p > digits.start)
            continue;
        if (digit >= digits.base)
            break;
        *too_large |= __builtin_mul_overflow(*number, digits.base, number);
        *too_large |= __builtin_add_overflow(*number, digit, number);
    }
    return p;
}

static unsigned base_of_suffix(char c)
{
    switch (text_lower(c)) {
    case 'h': return 16;
    case 'd': return 10;
    case 'o':
    case 'q': return 8;
    case 'b': return 2;
    default: return 0;
    }
}

/* Takes the prefix or suffix off a number. */
static struct digits find_digits(const struct assembler *as, const char *start, const char *end)
{
    char second = text_lower(start[1]);
    if (*start == '&' && (second == 'h' || second == 'o' || second == 'x'))
        return (struct digits){start + 2, end, second == 'x' ? 2 : base_of_suffix(second)};
    if (!as_has_class(as, *start, CLASS_DIGIT))
        return (struct digits){start + 1, end, *start == '%' ? 2 : 16};
    if (*start == '0' && second == 'x' && text_lower(start[2]) != 'o') /* MAXAM's 0XOR 1 */
        return (struct digits){start + 2, end, 16};
    if (base_of_suffix(end[-1]))
        return (struct digits){start, end - 1, base_of_suffix(end[-1])};
    if (*start == '0' && second == 'b')
        return (struct digits){start + 2, end, 2};
    return (struct digits){start, end, 10};
}

/* `1b` is a binary number unless there has been a label `1:`. */
static bool is_label_number(struct assembler *as, const char *start, const char *end,
                            struct value *value)
{
    char direction = text_lower(end[-1]);
    size_t length = (size_t)(end - start) - 1;
    length -= length > 1 && end[-2] == '_';
    return (direction == 'b' || direction == 'f') && as_is(as, DIALECT_NATIVE) &&
           strspn(start, "0123456789") == length &&
           as_refer_to_number(as, as_make_word(start, length), direction == 'f', value);
}

/* The quick way for most numbers: a few decimal or hexadecimal digits, with a plain prefix or an H.
 * Gives -1 for any other. */
static int32_t parse_plain_number(struct assembler *as)
{
    enum { MOST_DIGITS = 7 };
    const char *p = as->p;
    bool prefixed = !as_has_class(as, *p, CLASS_DIGIT) || (*p == '0' && p[1] == 'x');
    const char *digits = p += prefixed ? 1 + (*p == '0') : 0;
    unsigned decimal = 0;
    unsigned hexadecimal = 0;
    unsigned letters = 0;
    for (unsigned digit; (digit = as->digits[(uint8_t)*p]) < 16; p++) {
        decimal = decimal * 10 + digit;
        hexadecimal = hexadecimal * 16 + digit;
        letters |= digit > 9;
    }
    if (p == digits || p - digits > MOST_DIGITS || *as->p == '%')
        return -1;
    bool suffixed = !prefixed && (*p | 0x20) == 'h';
    unsigned number = prefixed || suffixed ? hexadecimal : letters ? UINT32_MAX : decimal;
    if (number > 0xFFFF || as_has_class(as, p[suffixed], as->name_class))
        return -1;
    as->p = p + suffixed;
    return (int32_t)number;
}

static struct value parse_any_number(struct assembler *as)
{
    struct value value;
    const char *start = as->p;
    const char *end = start + 1;
    while (is_alphanumeric(as, *end) || is_separator(as, *end))
        end++;
    as->p = end;
    if (is_label_number(as, start, end, &value))
        return value;

    struct digits digits = find_digits(as, start, end);
    uint64_t number = 0;
    bool too_large = false;
    const char *stop = read_digits(as, digits, &number, &too_large);
    int length = (int)(end - start);
    if (as_is(as, DIALECT_MAXAM) && stop < digits.end && stop > digits.start &&
        as_has_class(as, *stop, CLASS_LETTER)) {
        as->p = stop; /* as in 7MOD 4 */
    } else if (stop < digits.end || stop == digits.start) {
        as_error(as, start, (size_t)length, "'%.*s' is not a number", length, start);
        return as_invalid();
    }
    if (as_wraps(as->mode.dialect)) {
        /* 65536-x is a common way to write -x. */
        if (too_large || (number > 0xFFFF && (number > 0x10000 || as_peek(as) != '-')))
            as_warn(as, as_site_from(as, start), WARNING_TRUNCATED,
                    "this number does not fit in 16 bits, and becomes %d", (int)(number & 0xFFFF));
        return as_constant((int64_t)(number & 0xFFFF));
    }
    if (too_large || number > INT64_MAX) {
        as_error(as, start, (size_t)length, "this number does not fit in 64 bits");
        return as_invalid();
    }
    return as_constant((int64_t)number);
}

struct value as_parse_number(struct assembler *as)
{
    int32_t number = parse_plain_number(as);
    return number >= 0 ? as_constant(number) : parse_any_number(as);
}

/* A character of a string. An escape gives a byte, which no character set changes. */
struct character {
    uint32_t code;
    bool is_byte;
    const char *at;
};

static uint32_t read_code(struct assembler *as, int base, int most_digits)
{
    int code = 0;
    for (; most_digits && text_digit(*as->p) >= 0 && text_digit(*as->p) < base; most_digits--)
        code = code * base + text_digit(*as->p++);
    return (uint32_t)code;
}

/* The cursor is behind the backslash. */
static void read_escape(struct assembler *as, struct character *character)
{
    static const char letters[] = "nrtaebfv";
    static const char codes[] = "\n\r\t\a\033\b\f\v";
    bool pasmo = as_is(as, DIALECT_PASMO);
    char c = *as->p;
    const char *letter = memchr(letters, c, pasmo ? 4 : sizeof letters - 1);
    character->is_byte = true;
    if (c >= '0' && c <= '7') {
        character->code = read_code(as, 8, 3);
        if (character->code > 0xFF && !pasmo)
            as_error(as, character->at, 4, "this octal escape does not fit in a byte");
        return;
    }
    as->p++;
    if (letter) {
        character->code = (uint8_t)codes[letter - letters];
    } else if ((c == 'x' || (c == 'X' && pasmo)) && (pasmo || text_digit(*as->p) >= 0)) {
        character->code = read_code(as, 16, 2);
    } else if (c == '\\' || as_is_quote(c) || (pasmo && (uint8_t)c < 0x80)) {
        *character = (struct character){(uint8_t)c, false, character->at};
    } else {
        as_error(as, character->at, 2, "unknown escape in a string");
        as_note(as, NOWHERE,
                "write \\\\ for a backslash, or use single quotes, which have no escapes");
    }
}

static void report_open_string(struct assembler *as, const char *open)
{
    if (as_is(as, DIALECT_MAXAM))
        as_warn(as, as_site(as, open, 1), WARNING_OPEN_STRING,
                "this string has no closing quote, and ends with the line");
    else
        as_error(as, open, 1, "this string has no closing quote");
}

/* False at the end of the string that opened at `open`, or after an error. */
static bool next_character(struct assembler *as, const char *open, struct character *character)
{
    const char *p = as->p;
    bool maxam = as_is(as, DIALECT_MAXAM);
    *character = (struct character){(uint8_t)*p, false, p};
    if (!*p || *p == '\n') {
        report_open_string(as, open);
        return false;
    }
    as->p++;
    as->work += 2;
    if (*p == *open) {
        if (*p != '\'' || p[1] != '\'' || maxam)
            return false;
        as->p++;
    } else if (*p == '\\' && *open == '"' && !maxam && p[1] && p[1] != '\n') {
        read_escape(as, character);
    } else if ((uint8_t)*p >= 0x80 && as->frame->text.source->unicode) {
        as->p = p + utf8_decode_loosely(p, strnlen(p, 4), &character->code);
    }
    return true;
}

static int byte_of(struct assembler *as, struct character character)
{
    uint32_t code = character.code;
    if (character.is_byte)
        return (int)(code & 0xFF);
    int mapped = as->pass.characters ? as_mapped_byte(as->pass.characters, code) : -1;
    if (mapped >= 0)
        return mapped;
    if (code < 0x80 || !as->frame->text.source->unicode)
        return (int)code;
    int byte = charset_from_unicode(code);
    if (byte < 0) {
        int length = (int)(as->p - character.at);
        as_error(as, character.at, (size_t)length, "the CPC has no character '%.*s' (U+%04X)",
                 length, character.at, (unsigned)code);
        as_note(as, NOWHERE, "write its code as a number, or give it one with CHARMAP");
    }
    return byte;
}

static const char *open_string(struct assembler *as)
{
    if (as_is_quote(as_peek(as)))
        return as->p++;
    as_expected(as, "a string");
    return NULL;
}

bool as_parse_string(struct assembler *as)
{
    const char *open = open_string(as);
    struct character character;
    as->string.size = 0;
    while (open && next_character(as, open, &character))
        buffer_add_byte(as->arena, &as->string, (uint8_t)byte_of(as, character));
    if (!as->string.size && as_is(as, DIALECT_MAXAM))
        buffer_add_byte(as->arena, &as->string, 0);
    return !as->failed;
}

const char *as_parse_text(struct assembler *as)
{
    const char *open = open_string(as);
    struct character character;
    struct buffer text = {0};
    while (open && next_character(as, open, &character))
        utf8_add(as->arena, &text, character.code);
    return as->failed ? NULL : buffer_text(&text);
}

struct word as_parse_delimited(struct assembler *as)
{
    const char *open = as_past_blanks(as, as->p);
    struct word text = {open + 1, (uint32_t)strcspn(open + 1, (const char[]){*open, '\n', 0}), 0};
    as->p = as_word_end(text);
    if (*as->p == *open)
        as->p++;
    else
        report_open_string(as, open);
    return text;
}

const char *as_parse_file_name(struct assembler *as)
{
    char first = as_peek(as);
    const char *start = as->p;
    size_t length = 0;
    if (as_is_quote(first)) {
        length = strcspn(++start, first == '"' ? "\"\n" : "'\n");
        as->p = start + length + (start[length] == first);
        if (start[length] != first)
            as_error(as, start - 1, 1, "this file name has no closing quote");
    } else {
        length = strcspn(start, " \t\n;,");
        as->p = start + length;
    }
    if (!length)
        as_error(as, start, 1, "expected a file name");
    return as->failed ? NULL : arena_copy(as->arena, start, length);
}

void as_parse_characters(struct assembler *as, index_vec *codes)
{
    const char *open = open_string(as);
    struct character character;
    while (open && next_character(as, open, &character))
        VEC_PUSH(as->arena, codes, character.code);
}
