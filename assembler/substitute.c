#include "assembler/substitute.h"

#include <string.h>

#include "assembler/report.h"
#include "assembler/scan.h"
#include "core/text.h"

struct substitution {
    struct assembler *as;
    const struct body *body;
    struct workspace *workspace;
    const char *copied; /* the original up to here has been dealt with */
};

static void copy_up_to(struct substitution *s, const char *end)
{
    buffer_add(s->as->arena, &s->workspace->text, s->copied, (size_t)(end - s->copied));
    s->copied = end;
}

/* Drops the original from `start` to `end`; what is added until end_edit stands in for it. */
static void begin_edit(struct substitution *s, const char *start, const char *end)
{
    copy_up_to(s, start);
    s->copied = end;
    s->as->work += AS_OPERAND_WORK;
    VEC_PUSH(s->as->arena, &s->workspace->rewrite.edits,
             (struct edit){(uint32_t)s->workspace->text.size, 0,
                           (uint32_t)(start - s->body->block.text.start), (uint32_t)(end - start)});
}

static void add(struct substitution *s, const char *text, size_t length)
{
    if (!as_spend(s->as, length))
        return;
    buffer_add(s->as->arena, &s->workspace->text, text, length);
    VEC_LAST(&s->workspace->rewrite.edits)->to_length += (uint32_t)length;
}

static void add_number(struct substitution *s, int64_t number)
{
    char digits[AS_MOST_DIGITS];
    add(s, digits, as_write_number(digits, number));
}

/* The word's place in a list, or `count`. */
static size_t find(struct assembler *as, const struct word *words, size_t count, struct word word)
{
    size_t i = 0;
    for (; i < count; i++) {
        if (words[i].hash == word.hash && words[i].length == word.length &&
            (as_is(as, DIALECT_PASMO) ? memcmp(words[i].text, word.text, word.length) == 0
                                      : text_same_letters(words[i].text, word.text, word.length)))
            break;
    }
    as->work += i / 2;
    return i;
}

static bool replace_parameter(struct substitution *s, struct word word, const char *start,
                              const char *end)
{
    const struct body *body = s->body;
    size_t index = find(s->as, body->parameters, body->parameter_count, word);
    if (index == body->parameter_count)
        return false;
    begin_edit(s, start, end);
    if (index < body->argument_count)
        add(s, body->arguments[index].text, body->arguments[index].length);
    return true;
}

static bool replace_local(struct substitution *s, struct word word)
{
    const word_vec *locals = &s->body->block.locals;
    if ((word.text[0] != '.' && word.text[0] != '@') ||
        find(s->as, locals->items, locals->count, word) == locals->count)
        return false;
    s->as->work += AS_FRESH_NAME_WORK;
    begin_edit(s, word.text, as_word_end(word));
    add(s, "@", 1);
    add(s, word.text + 1, word.length - 1);
    add(s, "__", 2);
    add_number(s, s->body->number);
    return true;
}

static void replace_word(struct substitution *s, struct word word)
{
    if (replace_parameter(s, word, word.text, as_word_end(word)) || replace_local(s, word))
        return;
    /* The first part of a name such as `sprite.x` counts too. */
    const char *dot = word.length > 1 ? memchr(word.text + 1, '.', word.length - 1) : NULL;
    if (dot && as_is(s->as, DIALECT_NATIVE))
        replace_word(s, as_make_word(word.text, (size_t)(dot - word.text)));
}

/* ## joins what stands on either side. */
static const char *paste(struct substitution *s, const char *p)
{
    const char *start = p;
    while (start > s->copied && as_has_class(s->as, start[-1], CLASS_BLANK))
        start--;
    begin_edit(s, start, as_past_blanks(s->as, p + 2));
    return s->copied;
}

/* So do {parameter} and {counter}. */
static const char *replace_braces(struct substitution *s, const char *p)
{
    struct word word = as_word_at(s->as, p + 1);
    const char *end = as_word_end(word);
    if (!word.length || *end != '}')
        return p + 1;
    if (find(s->as, &s->body->counter, 1, word) == 0) {
        s->as->work += AS_FRESH_NAME_WORK;
        begin_edit(s, p, end + 1);
        add_number(s, s->body->count);
        return end + 1;
    }
    return replace_parameter(s, word, p, end + 1) ? end + 1 : p + 1;
}

/* The letters of a number such as &FA or 0Ah are no names. */
static bool starts_number(const struct substitution *s, const char *p)
{
    const struct assembler *as = s->as;
    if (*p == '&' && p > s->body->block.text.start && as_is(as, DIALECT_NATIVE))
        return !as_has_class(as, p[-1], as->name_class) && p[-1] != ')' && p[-1] != '&';
    return *p == '&' || *p == '#' || *p == '$' || as_has_class(as, *p, CLASS_DIGIT);
}

static const char *step(struct substitution *s, const char *p)
{
    struct assembler *as = s->as;
    if (as_has_class(as, *p, CLASS_BLANK))
        return p + 1;
    if (as_is_quote(*p))
        return as_past_string(as, p, s->body->block.text.start);
    if (*p == ';')
        return as_past_comment(as, p);
    if (*p == '#' && p[1] == '#')
        return paste(s, p);
    if (*p == '{')
        return replace_braces(s, p);
    if (starts_number(s, p)) {
        if (as_has_class(as, *p, CLASS_DIGIT) || text_digit(p[1]) >= 0)
            while (as_has_class(as, p[1], CLASS_DIGIT | CLASS_LETTER))
                p++;
        return p + 1;
    }
    struct word word = as_word_at(as, p);
    if (!word.length)
        return p + 1;
    const char *end = as_word_end(word);
    if (*end == '?' &&
        replace_parameter(s, as_make_word(p, word.length + 1), p, end + 1)) /* as in `count?` */
        return end + 1;
    replace_word(s, word);
    return as_word_end(word);
}

struct passage as_substitute(struct assembler *as, const struct body *body,
                             struct workspace *workspace)
{
    const struct block *block = &body->block;
    struct passage text = block->text;
    if (!body->parameter_count && !block->locals.count && !body->counter.length)
        return text;
    struct substitution s = {as, body, workspace, text.start};
    workspace->text.size = 0;
    workspace->rewrite.edits.count = 0;
    const index_vec *inner = &block->inner_macros;
    size_t next_inner = 0;
    for (const char *p = text.start; p < text.end && !as->stopped;) {
        if (next_inner < inner->count && p >= text.start + inner->items[next_inner]) {
            p = text.start + inner->items[next_inner + 1];
            next_inner += 2;
        } else {
            p = step(&s, p);
        }
    }
    if (s.copied < text.end)
        copy_up_to(&s, text.end);
    size_t size = workspace->text.size;
    buffer_add_byte(as->arena, &workspace->text, '\0');

    struct rewrite *rewrite = &workspace->rewrite;
    rewrite->base = (const char *)workspace->text.data;
    rewrite->original = text.start;
    rewrite->outer = text.rewrite;
    text.start = text.line_start = rewrite->base;
    text.end = text.start + size;
    text.rewrite = rewrite;
    return text;
}

/* Where a byte came from. One that was put in maps to the first or last byte that it replaced. */
static const char *trace(const struct rewrite *rewrite, const char *at, bool last)
{
    size_t offset = at > rewrite->base ? (size_t)(at - rewrite->base) : 0;
    size_t low = 0;
    size_t high = rewrite->edits.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (rewrite->edits.items[middle].to <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    if (!low)
        return rewrite->original + offset;
    const struct edit *edit = &rewrite->edits.items[low - 1];
    if (offset < edit->to + edit->to_length)
        return rewrite->original + edit->from + (last ? edit->from_length - 1 : 0);
    return rewrite->original + edit->from + edit->from_length +
           (offset - edit->to - edit->to_length);
}

struct place as_place_before_rewrite(const struct rewrite *rewrite, struct place place,
                                     const char *at, size_t width)
{
    enum { WIDEST = 1000 };
    const char *last = at + (width ? width - 1 : 0);
    for (; rewrite; rewrite = rewrite->outer) {
        if (!rewrite->base)
            return rewrite->pinned.source ? rewrite->pinned : place;
        at = trace(rewrite, at, false);
        last = trace(rewrite, last, true);
    }
    const char *line = at;
    while (line > place.source->text && line[-1] != '\n')
        if (at - --line > WIDEST)
            return place;
    place.column = (uint16_t)(at - line + 1);
    place.width = (uint16_t)(last >= at && last - at < WIDEST ? last - at + 1 : 1);
    return place;
}
