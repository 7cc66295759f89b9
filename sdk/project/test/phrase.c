#include "sdk/project/test/phrase.h"

#include <string.h>

#include "core/text.h"
#include "core/utf8.h"

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static bool is_name_character(char c)
{
    return (text_lower(c) >= 'a' && text_lower(c) <= 'z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '.' || (uint8_t)c >= 0x80;
}

/* The end of the string that starts at `at`, or 0 if none does or it is never closed. */
static size_t quoted_end(struct phrase phrase, size_t at)
{
    char quote = phrase.text[at];
    if (quote != '"' && (quote != '\'' || (at > 0 && is_name_character(phrase.text[at - 1]))))
        return 0;
    for (size_t i = at + 1; i < phrase.size; i++) {
        if (phrase.text[i] == quote)
            return i + 1;
        i += quote == '"' && phrase.text[i] == '\\';
    }
    return 0;
}

/* The end of the string, name or single character that starts at `at`. */
static size_t token_end(struct phrase phrase, size_t at)
{
    size_t end = at;
    while (end < phrase.size && is_name_character(phrase.text[end]))
        end++;
    if (end > at)
        return end + (end < phrase.size && phrase.text[end] == '\'');
    end = quoted_end(phrase, at);
    if (end)
        return end;
    return phrase.text[at] == '"' ? phrase.size : at + 1;
}

/* The same, but brackets with all they hold count as one. */
static size_t item_end(struct phrase phrase, size_t at)
{
    size_t depth = 0;
    do {
        depth += phrase.text[at] == '(';
        depth -= depth && phrase.text[at] == ')';
        at = token_end(phrase, at);
    } while (depth && at < phrase.size);
    return at;
}

struct phrase phrase_part(struct phrase phrase, size_t from, size_t to)
{
    while (from < to && is_blank(phrase.text[from]))
        from++;
    while (to > from && is_blank(phrase.text[to - 1]))
        to--;
    phrase.text += from;
    phrase.size = to - from;
    phrase.place.column = (uint16_t)(phrase.place.column + from);
    phrase.place.width = (uint16_t)phrase.size;
    return phrase;
}

struct phrase phrase_of_line(const char *text, struct place place)
{
    struct phrase line = {text, strcspn(text, "\n"), place};
    size_t end = 0;
    while (end < line.size && text[end] != ';')
        end = token_end(line, end);
    return phrase_part(line, 0, end);
}

const char *phrase_string(struct test_parser *parser, struct phrase phrase)
{
    return arena_copy(&parser->cx->arena, phrase.text, phrase.size);
}

bool phrase_is(struct phrase phrase, const char *word)
{
    return strlen(word) == phrase.size && text_same_letters(phrase.text, word, phrase.size);
}

static struct phrase take(struct phrase *phrase, size_t size)
{
    struct phrase front = phrase_part(*phrase, 0, size);
    *phrase = phrase_part(*phrase, size, phrase->size);
    return front;
}

struct phrase phrase_take_word(struct phrase *phrase)
{
    return take(phrase, phrase->size ? token_end(*phrase, 0) : 0);
}

bool phrase_accept(struct phrase *phrase, const char *word)
{
    struct phrase rest = *phrase;
    if (!phrase_is(phrase_take_word(&rest), word))
        return false;
    *phrase = rest;
    return true;
}

struct phrase phrase_take_until(struct phrase *phrase, const char *const *words)
{
    size_t at = 0;
    while (at < phrase->size && phrase->text[at] != ',') {
        size_t end = item_end(*phrase, at);
        for (const char *const *word = words; word && *word; word++)
            if (phrase_is(phrase_part(*phrase, at, end), *word))
                return take(phrase, at);
        at = end;
    }
    return take(phrase, at);
}

bool phrase_take_quoted(struct test_parser *parser, struct phrase *phrase, const char *what,
                        struct phrase *quoted)
{
    size_t end = phrase->size ? quoted_end(*phrase, 0) : 0;
    *quoted = take(phrase, end);
    if (end)
        return true;
    if (phrase->size && (*phrase->text == '"' || *phrase->text == '\''))
        return diag_error(parser->cx, phrase->place, "the string has no closing quote");
    return diag_error(parser->cx, phrase->place, "expected %s in quotes", what);
}

bool phrase_is_quoted(struct phrase phrase)
{
    return phrase.size && quoted_end(phrase, 0) == phrase.size;
}

bool phrase_split_relation(struct phrase phrase, struct phrase *left, enum test_relation *relation,
                           struct phrase *right)
{
    static const struct {
        const char *text;
        enum test_relation relation;
    } signs[] = {
        {"==", IS_EQUAL},    {"!=", IS_NOT_EQUAL}, {"<>", IS_NOT_EQUAL}, {"<=", IS_AT_MOST},
        {">=", IS_AT_LEAST}, {"=", IS_EQUAL},      {"<", IS_LESS},       {">", IS_GREATER},
    };
    for (size_t at = 0; at < phrase.size; at = item_end(phrase, at)) {
        const char *text = phrase.text + at;
        if (at + 1 < phrase.size && (*text == '<' || *text == '>') && text[1] == *text) {
            at++;
            continue;
        }
        for (size_t i = 0; i < COUNT_OF(signs); i++) {
            size_t length = strlen(signs[i].text);
            if (length > phrase.size - at || memcmp(text, signs[i].text, length) != 0)
                continue;
            *left = phrase_part(phrase, 0, at);
            *relation = signs[i].relation;
            *right = phrase_part(phrase, at + length, phrase.size);
            return true;
        }
    }
    return false;
}

/* Returns the length of the escape at `text`, or 0 if it is none. */
static size_t read_escape(const char *text, uint32_t *code)
{
    static const char letters[] = "nrte0\\\"'";
    static const char codes[] = "\n\r\t\033\0\\\"'";
    if (text[1] == 'x' && text_digit(text[2]) >= 0 && text_digit(text[3]) >= 0) {
        *code = (uint32_t)(text_digit(text[2]) * 16 + text_digit(text[3]));
        return 4;
    }
    const char *letter = strchr(letters, text[1]);
    *code = letter ? (uint8_t)codes[letter - letters] : 0;
    return letter ? 2 : 0;
}

bool phrase_characters(struct test_parser *parser, struct phrase quoted, character_vec *characters)
{
    for (size_t at = 1; at + 1 < quoted.size;) {
        const char *text = quoted.text + at;
        uint32_t code = (uint8_t)*text;
        size_t length = 1;
        bool escape = *quoted.text == '"' && *text == '\\';
        if (escape)
            length = read_escape(text, &code);
        else if (quoted.place.source->unicode)
            length = utf8_decode_loosely(text, quoted.size - at, &code);
        if (!length)
            return diag_error(parser->cx, phrase_part(quoted, at, at + 2).place,
                              "this is no escape; for a backslash, write \\\\");
        VEC_PUSH(&parser->cx->arena, characters,
                 escape || !quoted.place.source->unicode ? code | PHRASE_BYTE : code);
        at += length;
    }
    return true;
}

static bool evaluate(struct test_parser *parser, struct phrase phrase, const char *what,
                     int64_t *value)
{
    if (!phrase.size)
        return diag_error(parser->cx, phrase.place, "expected %s", what);
    return asm_evaluate(parser->cx, parser->names, phrase.place, value);
}

bool phrase_number(struct test_parser *parser, struct phrase phrase, const char *what,
                   int64_t least, int64_t most, int64_t *value)
{
    if (!evaluate(parser, phrase, what, value))
        return false;
    if (*value >= least && *value <= most)
        return true;
    return diag_error(parser->cx, phrase.place, "%s is from %lld to %lld, not %lld", what,
                      (long long)least, (long long)most, (long long)*value);
}

bool phrase_is_memory(struct phrase phrase)
{
    phrase_accept(&phrase, "RAM");
    return phrase.size >= 2 && *phrase.text == '(' && phrase.text[phrase.size - 1] == ')' &&
           item_end(phrase, 0) == phrase.size;
}

bool phrase_operand(struct test_parser *parser, struct phrase phrase, struct test_operand *operand)
{
    *operand = (struct test_operand){.place = phrase.place, .in_memory = phrase_is_memory(phrase)};
    if (operand->in_memory) {
        operand->in_ram = phrase_accept(&phrase, "RAM");
        phrase = phrase_part(phrase, 1, phrase.size - 1);
    }
    struct phrase rest = phrase;
    struct phrase word = phrase_take_word(&rest);
    const struct cpu_register *reg = register_find(word.text, word.size);
    if (reg && reg->bits > 1 && (!rest.size || *rest.text == '+' || *rest.text == '-')) {
        operand->reg = reg;
        return !rest.size ||
               phrase_number(parser, rest, "an offset", -UINT16_MAX, UINT16_MAX, &operand->number);
    }
    if (operand->in_memory)
        return phrase_number(parser, phrase, "an address", 0, UINT16_MAX, &operand->number);
    return evaluate(parser, phrase, "a value", &operand->number);
}

bool phrase_finish(struct test_parser *parser, struct phrase phrase)
{
    return !phrase.size || diag_error(parser->cx, phrase.place, "'%s' does not belong here",
                                      phrase_string(parser, phrase));
}
