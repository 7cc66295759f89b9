#include "assembler/scan.h"

#include <string.h>

#include "assembler/listing.h"
#include "assembler/report.h"
#include "core/source.h"
#include "core/text.h"
#include "core/utf8.h"

#define DIGITS "0123456789"
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

enum { ANY_NAME = CLASS_NATIVE_NAME | CLASS_MAXAM_NAME | CLASS_PASMO_NAME };

static void add_class(struct assembler *as, const char *characters, uint8_t classes)
{
    for (; *characters; characters++)
        as->classes[(uint8_t)*characters] |= classes;
}

void as_scan_init(struct assembler *as)
{
    as->classes[0] = CLASS_END;
    add_class(as, "\n;:", CLASS_END);
    add_class(as, " \t\r\f\v", CLASS_BLANK);
    for (unsigned c = 0x80; c <= 0xFF; c++)
        as->classes[c] = source_is_8bit_space((char)c) ? CLASS_BLANK : 0;
    for (unsigned c = 0; c <= 0xFF; c++)
        as->digits[c] = (uint8_t)text_digit((char)c);
    add_class(as, DIGITS, CLASS_DIGIT | ANY_NAME);
    add_class(as, LETTERS, CLASS_LETTER | ANY_NAME);
    add_class(as, ",", CLASS_COMMA);
    add_class(as, "_.", ANY_NAME);
    add_class(as, "?@$", CLASS_MAXAM_NAME | CLASS_PASMO_NAME);
}

void as_set_mode(struct assembler *as, struct mode mode)
{
    as->mode = mode;
    as->name_class = mode.dialect == DIALECT_MAXAM   ? CLASS_MAXAM_NAME
                     : mode.dialect == DIALECT_PASMO ? CLASS_PASMO_NAME
                                                     : CLASS_NATIVE_NAME;
}

bool asm_is_name(const char *text)
{
    size_t length = strspn(text, LETTERS DIGITS "_.?@");
    return length && length <= AS_LONGEST_NAME && !text[length] && !strchr(DIGITS, text[0]);
}

struct word as_make_word(const char *text, size_t length)
{
    struct word word = {text, (uint32_t)length, 0};
    for (size_t i = 0; i < length; i++)
        word.hash = as_hash_step(word.hash, text[i]);
    return word;
}

size_t as_write_number(char out[AS_MOST_DIGITS], int64_t number)
{
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    size_t length = 1 + (number < 0);
    for (uint64_t more = rest / 10; more; more /= 10)
        length++;
    out[0] = '-';
    for (size_t i = length; i-- > (number < 0); rest /= 10)
        out[i] = (char)('0' + rest % 10);
    return length;
}

bool as_word_is(struct word word, const char *text)
{
    return strlen(text) == word.length && text_same_letters(word.text, text, word.length);
}

struct word as_expect_word(struct assembler *as, const char *what)
{
    as_peek(as);
    struct word word = as_word_at(as, as->p);
    if (!word.length)
        as_expected(as, what);
    as->p = as_word_end(word);
    return word;
}

bool as_accept_word(struct assembler *as, const char *text)
{
    struct word word = as_word_at(as, as_past_blanks(as, as->p));
    if (!as_word_is(word, text))
        return false;
    as->p = as_word_end(word);
    return true;
}

bool as_accept_tag(struct assembler *as, const char *text)
{
    const char *start = as->p;
    if (as_accept(as, '{') && as_accept_word(as, text) && as_accept(as, '}'))
        return true;
    as->p = start;
    return false;
}

bool as_expect(struct assembler *as, char c)
{
    if (as_accept(as, c))
        return true;
    as_expected(as, (const char[]){'\'', c, '\'', '\0'});
    return false;
}

void as_expected(struct assembler *as, const char *what)
{
    enum { LONGEST_SHOWN = 40 };
    const char *p = as_past_blanks(as, as->p);
    if (as_ends_statement(as, p)) {
        as_error(as, p, 1, "expected %s before the end of the statement", what);
        return;
    }
    size_t length = 0;
    while (length < LONGEST_SHOWN && as_has_class(as, p[length], as->name_class))
        length++;
    uint32_t code = 0;
    if (!length)
        length = utf8_decode_loosely(p, strnlen(p, 4), &code);
    as_error(as, p, length, "expected %s, not '%.*s'", what, (int)length, p);
    if (code >= 0x2018 && code <= 0x201F)
        as_note(as, NOWHERE, "that is a typographic quote: use \" or '");
}

const char *as_past_string(const struct assembler *as, const char *p, const char *text_start)
{
    char quote = *p;
    if (quote == '\'' && p - text_start >= 2 && text_same_letters(p - 2, "af", 2))
        return p + 1;
    bool escapes = quote == '"' && !as_is(as, DIALECT_MAXAM);
    for (p++; *p && *p != '\n'; p++) {
        if (*p == quote)
            return p + 1;
        if (*p == '\\' && escapes && p[1] && p[1] != '\n')
            p++;
    }
    return p;
}

const char *as_past_comment(const struct assembler *as, const char *p)
{
    if (as_is_strict_maxam(as) && !as->options->line_comments && p[1] != ';')
        return p + strcspn(p, ":\n");
    const char *end = strchr(p, '\n');
    return end ? end : p + strlen(p);
}

/* The end of the statement or, if `to_comma`, of the argument. */
static const char *find_end(const struct assembler *as, const char *p, bool to_comma)
{
    size_t brackets = 0;
    size_t choices = 0; /* each ? owns a colon */
    for (;;) {
        switch (*p) {
        case '\0':
        case '\n':
        case ';': return p;
        case '/':
            if (as_opens_c_comment(as, p))
                return p;
            break;
        case '"':
        case '\'': p = as_past_string(as, p, as->frame->line_start); continue;
        case '(':
        case '[': brackets++; break;
        case ')':
        case ']': brackets -= brackets > 0; break;
        case '?': choices += as_is(as, DIALECT_NATIVE); break;
        case ',':
            if (to_comma && !brackets)
                return p;
            break;
        case ':':
            if (!choices && !as_is(as, DIALECT_PASMO))
                return p;
            choices -= choices > 0;
            break;
        default: break;
        }
        p++;
    }
}

void as_skip_statement(struct assembler *as)
{
    as->p = find_end(as, as->p, false);
}

/* The > that ends an argument which < has opened, or NULL. */
static const char *closing_angle(struct assembler *as, const char *open)
{
    for (const char *p = open; as_spend(as, AS_STATEMENT_WORK); p++) {
        const char *end = p = find_end(as, p, true);
        while (as_has_class(as, end[-1], CLASS_BLANK))
            end--;
        if (end[-1] == '>')
            return end - 1;
        if (*p != ',')
            break;
    }
    return NULL;
}

struct word as_take_argument(struct assembler *as)
{
    const char *start = as_past_blanks(as, as->p);
    const char *close =
        *start == '<' && as_is(as, DIALECT_NATIVE) ? closing_angle(as, start) : NULL;
    if (close) {
        as->p = as_past_blanks(as, close + 1);
        return (struct word){start + 1, (uint32_t)(close - start - 1), 0};
    }
    const char *end = as->p = find_end(as, start, true);
    while (end > start && as_has_class(as, end[-1], CLASS_BLANK))
        end--;
    return (struct word){start, (uint32_t)(end - start), 0};
}

void as_take_arguments(struct assembler *as, word_vec *arguments)
{
    arguments->count = 0;
    if (as_ends_statement(as, as->p))
        return;
    do {
        struct word argument = as_take_argument(as);
        VEC_PUSH(as->arena, arguments, argument);
    } while (as_accept(as, ',') && as_spend(as, AS_STATEMENT_WORK));
}

/* Indents are much of a source's text, so they are taken in strides. */
static const char *past_indent(const char *p, const char *end)
{
    enum { STRIDE = 4 };
    while (end - p >= STRIDE && memcmp(p, "    ", STRIDE) == 0)
        p += STRIDE;
    return p;
}

static inline void begin_line(struct assembler *as)
{
    as->frame->line++;
    as->frame->line_start = as->p;
    as->in_comment = false;
    if (as->options->listing)
        as_list_line(as);
    as->p = past_indent(as->p, as->frame->text.end);
}

/* Such a comment ends a statement, so it must not seem to stand within one. */
static void pass_block_comment(struct assembler *as, const char *open)
{
    const char *end = as->frame->text.end;
    struct site site = as_site(as, open, 2);
    bool first = as_past_blanks(as, as->frame->line_start) == open;
    for (as->p = open + 2; as->p < end && (as->p[0] != '*' || as->p[1] != '/');)
        if (*as->p++ == '\n')
            begin_line(as);
    if (as->p >= end) {
        as_error_at(as, site, "this comment is never closed");
        return;
    }
    as->p += 2;
    if (!first && !as_ends_statement(as, as->p)) {
        as_error_at(as, site, "a comment cannot stand in the middle of a line");
        as_skip_statement(as);
    }
}

/* Passes a colon or a comment. False at a zero byte, which ends the assembly. */
static bool pass_separator(struct assembler *as, const char *p)
{
    as->p++;
    if (*p == '/' && p[1] == '*') {
        pass_block_comment(as, p);
    } else if (*p == '/' || *p == ';') {
        as->p = as_past_comment(as, p);
        as->in_comment = *p == ';';
    } else if (*p == '\0') {
        as->failed = false;
        as_error(as, p, 1, "the text has a zero byte in it");
        as->pass.ended = true;
    }
    return *p != '\0';
}

bool as_next_statement(struct assembler *as)
{
    const char *end = as->frame->text.end;
    for (;;) {
        const char *p = as->p = as_past_blanks(as, as->p);
        if (p >= end)
            return false;
        if (*p == '\n') {
            as->p++;
            begin_line(as);
        } else if (!as_has_class(as, *p, CLASS_END) && !as_opens_c_comment(as, p)) {
            return true;
        } else if (!pass_separator(as, p)) {
            return false;
        }
    }
}
