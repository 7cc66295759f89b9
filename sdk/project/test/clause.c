#include "sdk/project/test/clause.h"

#include "core/charset.h"
#include "core/text.h"
#include "sdk/sim/font.h"

static const struct condition {
    const char *name;
    const char *flag;
    int value;
} conditions[] = {
    {"Z", "zero", 1},    {"NZ", "zero", 0},   {"C", "carry", 1}, {"NC", "carry", 0},
    {"PE", "parity", 1}, {"PO", "parity", 0}, {"M", "sign", 1},  {"P", "sign", 0},
};

static const struct {
    const char *word;
    enum stop_reason reason;
} stops[] = {
    {"RETURNED", STOP_RETURNED}, {"ENDED", STOP_ENDED},  {"WAITING", STOP_WAITING},
    {"FAILED", STOP_FAILED},     {"RUNNING", STOP_TIME},
};

const char *test_stop_word(enum stop_reason reason)
{
    for (size_t i = 0; i < COUNT_OF(stops); i++)
        if (stops[i].reason == reason)
            return stops[i].word;
    return NULL;
}

static bool find_stop(struct phrase phrase, enum stop_reason *reason)
{
    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        if (phrase_is(phrase, stops[i].word)) {
            *reason = stops[i].reason;
            return true;
        }
    }
    return false;
}

static const struct condition *find_condition(struct phrase phrase)
{
    for (size_t i = 0; i < COUNT_OF(conditions); i++)
        if (phrase_is(phrase, conditions[i].name))
            return &conditions[i];
    return NULL;
}

static bool add_step(struct test_parser *parser, const struct test_step *step)
{
    VEC_PUSH(&parser->cx->arena, &parser->script->steps, *step);
    return true;
}

static void add_number(struct test_parser *parser, struct test_step *step, int64_t number)
{
    VEC_PUSH(&parser->cx->arena, &step->values,
             (struct test_operand){.number = number, .place = step->place});
}

static void extend_place(struct test_step *step, struct phrase last)
{
    step->place.width = (uint16_t)(last.place.column + last.size - step->place.column);
}

static bool unknown_target(struct test_parser *parser, struct phrase target, bool expecting)
{
    static const char *const words[] = {"SCREEN", "KEPT", "time"};
    struct phrase rest = target;
    struct suggestion suggestion = {.word = phrase_string(parser, phrase_take_word(&rest))};
    for (size_t i = 0; expecting && i < COUNT_OF(words); i++)
        suggestion_offer(&suggestion, words[i]);
    for (size_t i = 0; expecting && i < COUNT_OF(stops); i++)
        suggestion_offer(&suggestion, stops[i].word);
    for (const struct cpu_register *reg = cpu_registers; reg->name; reg++)
        suggestion_offer(&suggestion, reg->name);
    const char *text = phrase_string(parser, target);
    diag_error(parser->cx, target.place, "'%s' is no register, flag or place in memory", text);
    if (suggestion.best && !text_same(suggestion.best, suggestion.word))
        diag_note(parser->cx, NOWHERE, "did you mean '%s'?", suggestion.best);
    else if (!rest.size)
        diag_note(parser->cx, NOWHERE, "for what memory holds there, write (%s)", text);
    return false;
}

/* target = register | flag | ["WORD"] memory */
static bool parse_target(struct test_parser *parser, struct phrase target, struct test_step *step)
{
    const struct cpu_register *reg = register_find(target.text, target.size);
    if (reg) {
        step->target = (struct test_operand){.reg = reg, .place = target.place};
        step->bits = reg->bits;
        return true;
    }
    if (!target.size)
        return diag_error(parser->cx, target.place, "expected a register, a flag or (address)");
    step->bits = phrase_accept(&target, "WORD") ? 16 : 8;
    if (!phrase_is_memory(target))
        return unknown_target(parser, target, step->kind != STEP_SET);
    return phrase_operand(parser, target, &step->target);
}

static bool parse_text(struct test_parser *parser, struct phrase quoted, struct test_step *step)
{
    character_vec characters = {0};
    if (!phrase_characters(parser, quoted, &characters))
        return false;
    if (!characters.count)
        return diag_error(parser->cx, quoted.place, "the string is empty");
    for (size_t i = 0; i < characters.count; i++) {
        uint32_t code = characters.items[i];
        int byte = code & PHRASE_BYTE ? (uint8_t)code : charset_from_unicode(code);
        if (byte < 0)
            return diag_error(parser->cx, quoted.place, "the CPC has no character U+%04X",
                              (unsigned)code);
        add_number(parser, step, byte);
    }
    return true;
}

static bool parse_value(struct test_parser *parser, struct phrase phrase, struct test_step *step)
{
    extend_place(step, phrase);
    if (step->target.in_memory && step->bits == 8 && phrase_is_quoted(phrase))
        return parse_text(parser, phrase, step);
    struct test_operand value;
    if (!phrase_operand(parser, phrase, &value))
        return false;
    /* Comparisons are unsigned, so only equality can take a negative number as its bits. */
    int64_t most = (INT64_C(1) << step->bits) - 1;
    int64_t least = step->relation <= IS_NOT_EQUAL && step->bits > 1 ? -(most + 1) / 2 : 0;
    if (value.in_memory ? step->bits == 1 : value.reg && value.reg->bits > step->bits)
        return diag_error(parser->cx, phrase.place, "'%s' does not fit in %u bit%s",
                          phrase_string(parser, phrase), step->bits, text_plural(step->bits));
    if (!value.reg && !value.in_memory && (value.number < least || value.number > most)) {
        diag_error(parser->cx, phrase.place, "the value here is from %lld to %lld, not %lld",
                   (long long)least, (long long)most, (long long)value.number);
        if (step->target.in_memory && step->bits == 8 && value.number > most)
            diag_note(parser->cx, step->target.place, "for two bytes, write WORD in front of this");
        return false;
    }
    VEC_PUSH(&parser->cx->arena, &step->values, value);
    return true;
}

static bool starts_screen(struct phrase phrase)
{
    phrase_accept(&phrase, "NO");
    return phrase_accept(&phrase, "SCREEN");
}

/* Whether what follows a comma is a clause of its own, rather than the next item of a list. */
static bool starts_clause(struct phrase part)
{
    struct phrase side;
    enum test_relation relation;
    enum stop_reason reason;
    return phrase_split_relation(part, &side, &relation, &side) || find_stop(part, &reason) ||
           (find_condition(part) && !phrase_is(part, "C")) ||
           (starts_screen(part) && !phrase_is(part, "SCREEN")) ||
           (phrase_accept(&part, "KEPT") && part.size);
}

static bool take_item(struct phrase *rest, struct phrase *item)
{
    struct phrase after = *rest;
    if (!phrase_accept(&after, ","))
        return false;
    *item = phrase_take_until(&after, NULL);
    if (starts_clause(*item))
        return false;
    *rest = after;
    return true;
}

static bool parse_list(struct test_parser *parser, struct phrase *rest, struct test_step *step)
{
    struct phrase item;
    while (take_item(rest, &item)) {
        if (phrase_is(item, "C"))
            return diag_error(parser->cx, item.place,
                              "C could be the register or the condition: write c+0 or carry = 1");
        if (step->relation > IS_NOT_EQUAL)
            return diag_error(parser->cx, item.place, "a list is compared with = or != only");
        if (!parse_value(parser, item, step))
            return false;
    }
    return true;
}

static bool parse_condition(struct test_parser *parser, struct phrase part, struct test_step *step)
{
    const struct condition *condition = find_condition(part);
    struct phrase target = part;
    if (condition)
        target = phrase_of_line(condition->flag, part.place);
    if (!parse_target(parser, target, step))
        return false;
    if (step->bits > 1)
        return diag_error(parser->cx, part.place, "expected '= value' after this");
    add_number(parser, step, condition ? condition->value : 1);
    return add_step(parser, step);
}

/* comparison = condition | flag | target relation value {"," value} | "time" relation expression */
static bool parse_comparison(struct test_parser *parser, struct phrase *rest,
                             enum test_step_kind kind)
{
    struct phrase part = phrase_take_until(rest, NULL);
    struct test_step step = {.kind = kind, .place = part.place};
    struct phrase left;
    struct phrase right;
    if (!phrase_split_relation(part, &left, &step.relation, &right))
        return parse_condition(parser, part, &step);
    if (kind == STEP_SET && step.relation != IS_EQUAL)
        return diag_error(parser->cx, part.place, "SET takes '='; only EXPECT compares");
    if (kind != STEP_SET && phrase_is(left, "time")) {
        int64_t time = 0;
        step.kind = STEP_EXPECT_TIME;
        if (!phrase_number(parser, right, "a time", 0, UINT32_MAX, &time))
            return false;
        add_number(parser, &step, time);
        return add_step(parser, &step);
    }
    return parse_target(parser, left, &step) && parse_value(parser, right, &step) &&
           (!step.target.in_memory || parse_list(parser, rest, &step)) && add_step(parser, &step);
}

/* kept = "KEPT" register {"," register} */
static bool parse_kept(struct test_parser *parser, struct phrase *rest)
{
    struct phrase name = phrase_take_until(rest, NULL);
    do {
        const struct cpu_register *reg = register_find(name.text, name.size);
        if (!reg)
            return diag_error(parser->cx, name.place, "expected a register or a flag");
        add_step(parser, &(struct test_step){.kind = STEP_EXPECT_KEPT,
                                             .place = name.place,
                                             .target.reg = reg,
                                             .bits = reg->bits});
    } while (take_item(rest, &name));
    return true;
}

static bool parse_screen_number(struct test_parser *parser, struct phrase *rest, const char *what,
                                int *number)
{
    static const char *const words[] = {"AT", "STYLE", "PEN", NULL};
    int64_t value = 0;
    bool ok = phrase_number(parser, phrase_take_until(rest, words), what, 0, UINT8_MAX, &value);
    *number = (int)value;
    return ok;
}

static bool parse_style(struct test_parser *parser, struct phrase *rest, int *style)
{
    struct phrase word = phrase_take_word(rest);
    struct buffer names = {0};
    for (*style = 0; *style < STYLE_COUNT; ++*style) {
        const char *name = text_style_name((enum text_style)(*style));
        if (phrase_is(word, name))
            return true;
        buffer_format(&parser->cx->arena, &names, "%s%s", *style ? ", " : "", name);
    }
    return diag_error(parser->cx, word.place, "expected one of the styles %s", buffer_text(&names));
}

/* screen = ["NO"] "SCREEN" string {"AT" row "," column | "STYLE" name | "PEN" number} */
static bool parse_screen(struct test_parser *parser, struct phrase *rest)
{
    struct test_step step = {
        .kind = STEP_EXPECT_SCREEN,
        .screen = {.row = TEST_ANY, .column = TEST_ANY, .style = TEST_ANY, .pen = TEST_ANY}};
    struct test_screen *screen = &step.screen;
    struct phrase quoted;
    character_vec characters = {0};
    screen->absent = phrase_accept(rest, "NO");
    phrase_accept(rest, "SCREEN");
    if (!phrase_take_quoted(parser, rest, "the text", &quoted) ||
        !phrase_characters(parser, quoted, &characters))
        return false;
    if (!characters.count)
        return diag_error(parser->cx, quoted.place, "the string is empty");
    step.place = quoted.place;
    screen->quoted = phrase_string(parser, quoted);
    for (size_t i = 0; i < characters.count; i++) {
        uint32_t code = characters.items[i];
        if (code & PHRASE_BYTE)
            code = (uint8_t)code == '\n' ? '\n' : font_character((uint8_t)code);
        VEC_PUSH(&parser->cx->arena, &screen->characters, code);
    }
    for (bool ok = true; ok;) {
        if (phrase_accept(rest, "AT"))
            ok = parse_screen_number(parser, rest, "a row", &screen->row) &&
                 (phrase_accept(rest, ",") ||
                  diag_error(parser->cx, rest->place, "expected a comma and the column")) &&
                 parse_screen_number(parser, rest, "a column", &screen->column);
        else if (phrase_accept(rest, "STYLE"))
            ok = parse_style(parser, rest, &screen->style);
        else if (phrase_accept(rest, "PEN"))
            ok = parse_screen_number(parser, rest, "a pen", &screen->pen);
        else
            return add_step(parser, &step);
    }
    return false;
}

static bool parse_expectation(struct test_parser *parser, struct phrase *rest)
{
    struct phrase after = *rest;
    struct phrase part = phrase_take_until(&after, NULL);
    struct test_step step = {.kind = STEP_EXPECT_STOP, .place = part.place};
    if (find_stop(part, &step.stop)) {
        *rest = after;
        return add_step(parser, &step);
    }
    if (starts_screen(part))
        return parse_screen(parser, rest);
    if (phrase_accept(rest, "KEPT"))
        return parse_kept(parser, rest);
    return parse_comparison(parser, rest, STEP_EXPECT_VALUE);
}

bool clause_parse_set(struct test_parser *parser, struct phrase rest)
{
    do {
        if (!parse_comparison(parser, &rest, STEP_SET))
            return false;
    } while (phrase_accept(&rest, ","));
    return phrase_finish(parser, rest);
}

bool clause_parse_expect(struct test_parser *parser, struct phrase rest)
{
    do {
        if (!parse_expectation(parser, &rest))
            return false;
    } while (phrase_accept(&rest, ","));
    return phrase_finish(parser, rest);
}
