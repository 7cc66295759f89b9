/* Reads a file of EQU lines, such as FutureOS's #EQU-API.ENG, by MAXAM's rules: a colon separates
 * statements and ends a single `;` comment, and expressions run from left to right in 16 bits. The
 * definitions are gathered first and worked out afterwards, so that they can refer forwards. */
#include <string.h>

#include "core/labels_read.h"
#include "core/text.h"

enum { MOST_DEPTH = 200 };

enum progress { UNTOUCHED, UNDER_WAY, SETTLED, FAILED };

/* A position within a line. */
struct cursor {
    const char *at;
    const char *line_start;
    uint32_t line;
};

struct equate {
    const char *name;
    struct place place;
    struct cursor expression;
    const char *comment;
    enum progress progress;
    uint16_t value;
};

struct reader {
    struct context *cx;
    const struct source *source;
    const struct labels *known;
    VEC(struct equate *) equates;
    struct map by_name; /* the first equate of each name */
    unsigned depth;
    bool ended;
};

static struct place place_at(const struct reader *reader, const struct cursor *cursor, size_t width)
{
    size_t column = (size_t)(cursor->at - cursor->line_start) + 1;
    return (struct place){reader->source, cursor->line, column <= UINT16_MAX ? (uint16_t)column : 0,
                          (uint16_t)width};
}

static void skip_blanks(struct cursor *cursor)
{
    cursor->at += strspn(cursor->at, " \t\f");
}

static bool is_letter(char c)
{
    return (text_upper(c) >= 'A' && text_upper(c) <= 'Z') || c == '_';
}

static size_t name_length(const char *text)
{
    size_t length = is_letter(text[0]);
    while (length && (is_letter(text[length]) || (text[length] >= '0' && text[length] <= '9') ||
                      text[length] == '.' || text[length] == '?'))
        length++;
    return length;
}

/* Passes over the word, if it is next. */
static bool take_word(struct cursor *cursor, const char *word)
{
    size_t length = strlen(word);
    if (name_length(cursor->at) != length || !text_same_letters(cursor->at, word, length))
        return false;
    cursor->at += length;
    return true;
}

static bool ends_statement(char c)
{
    return c == ':' || c == ';' || c == '\n' || c == 0;
}

static bool evaluate(struct reader *reader, struct cursor *cursor, uint16_t *value);

static bool settle(struct reader *reader, struct equate *equate)
{
    if (equate->progress == UNDER_WAY)
        return diag_error(reader->cx, equate->place, "%s is defined by itself", equate->name);
    if (equate->progress == UNTOUCHED) {
        equate->progress = UNDER_WAY;
        struct cursor cursor = equate->expression;
        bool ok = evaluate(reader, &cursor, &equate->value) &&
                  (ends_statement(*cursor.at) ||
                   diag_error(reader->cx, place_at(reader, &cursor, 1),
                              "expected + - * / MOD AND OR XOR or the end of the value"));
        equate->progress = ok ? SETTLED : FAILED;
    }
    return equate->progress == SETTLED;
}

static bool read_name(struct reader *reader, struct cursor *cursor, uint16_t *value)
{
    const char *name = cursor->at;
    size_t length = name_length(name);
    struct place place = place_at(reader, cursor, length);
    cursor->at += length;
    struct equate *equate = map_get(&reader->by_name, name, length);
    if (equate) {
        bool ok = settle(reader, equate);
        *value = equate->value;
        return ok;
    }
    const struct label *label = reader->known ? labels_find(reader->known, name, length) : NULL;
    if (!label)
        return diag_error(reader->cx, place, "'%.*s' is not defined", (int)length, name);
    *value = (uint16_t)label->address;
    return true;
}

static bool read_number(struct reader *reader, struct cursor *cursor, uint16_t *value)
{
    const char *digits = cursor->at;
    int base = *digits == '%' ? 2 : *digits && strchr("&#$", *digits) ? 16 : 10;
    digits += base != 10;
    if (base == 10 && digits[0] == '0' && text_lower(digits[1]) == 'x') {
        base = 16;
        digits += 2;
    }
    size_t count = 0;
    while (text_digit(digits[count]) >= 0 || is_letter(digits[count]))
        count++;
    const char *end = digits + count;
    struct place place = place_at(reader, cursor, (size_t)(end - cursor->at));
    if (count == 0)
        return diag_error(reader->cx, place, "expected a number or a name");
    if (base == 10 && text_lower(end[-1]) == 'h') {
        base = 16;
        count--;
    }
    uint32_t number = 0;
    for (size_t i = 0; i < count; i++) {
        int digit = text_digit(digits[i]);
        if (digit < 0 || digit >= base)
            return diag_error(reader->cx, place, "'%c' is not a digit of this number", digits[i]);
        number = number * (uint32_t)base + (uint32_t)digit;
        if (number > UINT16_MAX)
            return diag_error(reader->cx, place, "this number does not fit in 16 bits");
    }
    cursor->at = end;
    *value = (uint16_t)number;
    return true;
}

/* term = name | number | "c" | ( expression ) */
static bool read_term(struct reader *reader, struct cursor *cursor, uint16_t *value)
{
    skip_blanks(cursor);
    const char *at = cursor->at;
    if (is_letter(*at))
        return read_name(reader, cursor, value);
    if ((*at == '"' || *at == '\'') && at[1] >= ' ' && at[2] == *at) {
        *value = (uint8_t)at[1];
        cursor->at += 3;
        return true;
    }
    if (*at != '(')
        return read_number(reader, cursor, value);
    cursor->at++;
    if (!evaluate(reader, cursor, value))
        return false;
    if (*cursor->at != ')')
        return diag_error(reader->cx, place_at(reader, cursor, 1), "expected ')'");
    cursor->at++;
    return true;
}

/* One of + - * / % & | ^, or 0. */
static char take_operator(struct cursor *cursor)
{
    skip_blanks(cursor);
    if (*cursor->at && strchr("+-*/", *cursor->at))
        return *cursor->at++;
    static const char words[][4] = {"MOD", "AND", "OR", "XOR"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (take_word(cursor, words[i]))
            return "%&|^"[i];
    return 0;
}

static uint16_t apply(char operation, uint32_t left, uint32_t right)
{
    switch (operation) {
    case '+': return (uint16_t)(left + right);
    case '-': return (uint16_t)(left - right);
    case '*': return (uint16_t)(left * right);
    case '/': return (uint16_t)(left / right);
    case '%': return (uint16_t)(right ? left % right : left);
    case '&': return (uint16_t)(left & right);
    case '|': return (uint16_t)(left | right);
    default: return (uint16_t)(left ^ right);
    }
}

/* expression = [sign] term {operator term} */
static bool read_terms(struct reader *reader, struct cursor *cursor, uint16_t *value)
{
    char operation = '+';
    if (*cursor->at == '+' || *cursor->at == '-')
        operation = *cursor->at++;
    for (*value = 0; operation; operation = take_operator(cursor)) {
        struct place place = place_at(reader, cursor, 1);
        uint16_t term = 0;
        if (!read_term(reader, cursor, &term))
            return false;
        if (operation == '/' && term == 0)
            return diag_error(reader->cx, place, "division by zero");
        *value = apply(operation, *value, term);
    }
    return true;
}

static bool evaluate(struct reader *reader, struct cursor *cursor, uint16_t *value)
{
    skip_blanks(cursor);
    if (reader->depth == MOST_DEPTH)
        return diag_error(reader->cx, place_at(reader, cursor, 1),
                          "brackets and forward references nest more than %d deep", MOST_DEPTH);
    reader->depth++;
    bool ok = read_terms(reader, cursor, value);
    reader->depth--;
    return ok;
}

static void skip_statement(struct cursor *cursor)
{
    while (!ends_statement(*cursor->at)) {
        char c = *cursor->at++;
        if (c != '"' && c != '\'')
            continue;
        cursor->at += strcspn(cursor->at, c == '"' ? "\"\n" : "'\n");
        cursor->at += *cursor->at == c;
    }
}

/* definition = [.] name [:] (EQU | =) expression. Returns NULL, and stays put, if there is none. */
static struct equate *take_definition(struct reader *reader, struct cursor *cursor)
{
    struct cursor name = *cursor;
    name.at += *name.at == '.';
    size_t length = name_length(name.at);
    struct cursor rest = name;
    rest.at += length;
    rest.at += *rest.at == ':';
    skip_blanks(&rest);
    if (length && *rest.at == '=')
        rest.at++;
    else if (!length || !take_word(&rest, "EQU"))
        return NULL;

    struct arena *arena = &reader->cx->arena;
    struct equate *equate = ARENA_NEW(arena, struct equate);
    *equate = (struct equate){arena_copy(arena, name.at, length), place_at(reader, &name, length),
                              rest, .comment = ""};
    VEC_PUSH(arena, &reader->equates, equate);
    void **first = map_put(arena, &reader->by_name, equate->name, length);
    if (!*first)
        *first = equate;
    *cursor = rest;
    return equate;
}

/* Those that bear on the listing alone. */
static bool take_idle_directive(struct cursor *cursor)
{
    static const char words[][7] = {"LIST",  "NOLIST", "TITLE", "PAGE",   "PLEN", "WIDTH",
                                    "PRINT", "PAUSE",  "DUMP",  "NOCODE", "CODE"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (take_word(cursor, words[i]))
            return true;
    return false;
}

static bool is_definition_next(struct cursor cursor)
{
    skip_blanks(&cursor);
    cursor.at += *cursor.at == '.';
    size_t length = name_length(cursor.at);
    cursor.at += length;
    skip_blanks(&cursor);
    return length && take_word(&cursor, "EQU");
}

/* MAXAM would stop at any colon, but only a definition behind one matters here. */
static const char *take_comment(struct reader *reader, struct cursor *cursor)
{
    bool whole_line = cursor->at[1] == ';';
    const char *start = cursor->at + strspn(cursor->at, "; \t");
    for (cursor->at = start; *cursor->at && *cursor->at != '\n'; cursor->at++)
        if (*cursor->at == ':' && !whole_line &&
            is_definition_next((struct cursor){.at = cursor->at + 1}))
            break;
    const char *end = cursor->at;
    while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    return arena_copy(&reader->cx->arena, start, (size_t)(end - start));
}

static void gather_line(struct reader *reader, struct cursor *cursor)
{
    struct equate *last = NULL;
    for (skip_blanks(cursor); *cursor->at && *cursor->at != '\n'; skip_blanks(cursor)) {
        if (*cursor->at == ':') {
            cursor->at++;
        } else if (*cursor->at == ';') {
            const char *comment = take_comment(reader, cursor);
            if (last)
                last->comment = comment;
        } else if ((last = take_definition(reader, cursor)) || take_idle_directive(cursor)) {
            skip_statement(cursor);
        } else {
            struct place place = place_at(reader, cursor, strcspn(cursor->at, ";\n"));
            reader->ended = take_word(cursor, "END");
            if (!reader->ended)
                diag_error(reader->cx, place, "expected NAME EQU VALUE in a label file");
            cursor->at += strcspn(cursor->at, "\n");
        }
    }
}

static void add_label(struct reader *reader, const struct equate *equate, struct labels *labels)
{
    struct context *cx = reader->cx;
    const struct label *earlier = labels_find(labels, equate->name, strlen(equate->name));
    if (earlier && earlier->address != equate->value) {
        diag_error(cx, equate->place, "%s is &%04X here, but was &%04X", equate->name,
                   equate->value, earlier->address);
        diag_note(cx, earlier->place, "it was first defined here");
    }
    if (earlier)
        return;
    struct label *label = labels_append(&cx->arena, labels, equate->name);
    label->address = equate->value;
    label->evidence = LABELS_EVIDENCE_USER;
    label->summary = equate->comment;
    label->place = equate->place;
}

bool labels_read_equates(struct context *cx, const struct source *source,
                         const struct labels *known, struct labels *labels)
{
    size_t errors = cx->diag.errors;
    struct reader reader = {cx, source, known, .by_name.ignore_case = true};
    struct cursor cursor = {.at = source->text};
    while (*cursor.at && !reader.ended && (cx->diag.errors == errors || !diag_is_full(cx))) {
        cursor.line_start = cursor.at;
        cursor.line++;
        gather_line(&reader, &cursor);
        cursor.at += *cursor.at == '\n';
    }
    for (size_t i = 0; i < reader.equates.count; i++)
        if (settle(&reader, reader.equates.items[i]))
            add_label(&reader, reader.equates.items[i], labels);
    return cx->diag.errors == errors;
}
