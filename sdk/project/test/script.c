#include "sdk/project/test/script.h"

#include <string.h>

#include "core/text.h"
#include "core/utf8.h"
#include "sdk/project/test/clause.h"

enum { MOST_MILLISECONDS = 3600000 };

static bool take_text(struct test_parser *parser, struct phrase *rest, const char *what,
                      const char **text)
{
    struct phrase quoted;
    character_vec characters = {0};
    struct buffer utf8 = {0};
    if (!phrase_take_quoted(parser, rest, what, &quoted) ||
        !phrase_characters(parser, quoted, &characters))
        return false;
    for (size_t i = 0; i < characters.count; i++)
        utf8_add(&parser->cx->arena, &utf8, characters.items[i] & ~(uint32_t)PHRASE_BYTE);
    *text = buffer_text(&utf8);
    return true;
}

static bool add_timed(struct test_parser *parser, struct phrase time, struct test_step *step)
{
    int64_t value = 0;
    if (!phrase_number(parser, time, "a time in milliseconds", 1, MOST_MILLISECONDS, &value))
        return false;
    step->milliseconds = (uint32_t)value;
    VEC_PUSH(&parser->cx->arena, &parser->script->steps, *step);
    return true;
}

/* Every action may end with "FOR" milliseconds. */
static bool add_action(struct test_parser *parser, struct phrase rest, struct test_step *step)
{
    if (phrase_accept(&rest, "FOR"))
        return add_timed(parser, rest, step);
    VEC_PUSH(&parser->cx->arena, &parser->script->steps, *step);
    return phrase_finish(parser, rest);
}

/* call = "CALL" expression */
static bool parse_call(struct test_parser *parser, struct phrase rest, struct test_step *step)
{
    struct phrase routine = phrase_take_until(&rest, (const char *const[]){"FOR", NULL});
    step->kind = STEP_CALL;
    return phrase_number(parser, routine, "an address", 0, UINT16_MAX, &step->target.number) &&
           add_action(parser, rest, step);
}

static bool parse_app(struct test_parser *parser, struct phrase app, struct test_step *step)
{
    int64_t number = 0;
    if (!app.size)
        return true;
    if (*app.text == '"' || *app.text == '\'')
        return take_text(parser, &app, "the app's name", &step->app) && phrase_finish(parser, app);
    if (!phrase_number(parser, app, "an app's number", 1, UINT8_MAX, &number)) {
        diag_note(parser->cx, NOWHERE, "START takes a number, or the app's name in quotes");
        return false;
    }
    step->app = arena_format(&parser->cx->arena, "%d", (int)number);
    return true;
}

/* start = "START" [expression | string] ["AUTOSTART"] ["WITH" string] */
static bool parse_start(struct test_parser *parser, struct phrase rest, struct test_step *step)
{
    static const char *const words[] = {"AUTOSTART", "WITH", "FOR", NULL};
    for (size_t i = 0; i < parser->script->steps.count; i++) {
        const struct test_step *earlier = &parser->script->steps.items[i];
        if (earlier->kind == STEP_CALL || earlier->kind == STEP_START) {
            diag_error(parser->cx, step->place,
                       "START switches the machine on, so it cannot follow CALL or START");
            diag_note(parser->cx, NOWHERE, "begin another test here");
            return false;
        }
    }
    step->kind = STEP_START;
    if (!parse_app(parser, phrase_take_until(&rest, words), step))
        return false;
    step->as_autostart = phrase_accept(&rest, "AUTOSTART");
    if (phrase_accept(&rest, "WITH")) {
        const char *text = NULL;
        if (!take_text(parser, &rest, "the arguments", &text))
            return false;
        VEC_PUSH(&parser->cx->arena, &step->arguments, text);
    }
    return add_action(parser, rest, step);
}

/* press = "PRESS" string */
static bool parse_press(struct test_parser *parser, struct phrase rest, struct test_step *step)
{
    struct phrase quoted;
    step->kind = STEP_PRESS;
    if (!phrase_take_quoted(parser, &rest, "the keys", &quoted))
        return false;
    quoted.place.column++;
    return keys_parse(parser->cx, quoted.text + 1, quoted.size - 2, quoted.place, &step->keys) &&
           add_action(parser, rest, step);
}

static bool unknown_statement(struct test_parser *parser, struct phrase word)
{
    static const char *const words[] = {"SET", "CALL", "START", "PRESS", "EXPECT", "TIMEOUT"};
    struct suggestion suggestion = {.word = phrase_string(parser, word)};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        suggestion_offer(&suggestion, words[i]);
    diag_error(parser->cx, word.place, "a test has no statement '%s'", suggestion.word);
    if (suggestion.best)
        diag_note(parser->cx, NOWHERE, "did you mean '%s'?", suggestion.best);
    else
        diag_note(parser->cx, NOWHERE,
                  "it has SET, CALL, START, PRESS, EXPECT and TIMEOUT; Z80 code goes outside it");
    return false;
}

static bool parse_statement(struct test_parser *parser, struct phrase line)
{
    struct test_step step = {.kind = STEP_TIMEOUT, .place = line.place};
    struct phrase word = phrase_take_word(&line);
    if (phrase_is(word, "SET"))
        return clause_parse_set(parser, line);
    if (phrase_is(word, "EXPECT"))
        return clause_parse_expect(parser, line);
    if (phrase_is(word, "CALL"))
        return parse_call(parser, line, &step);
    if (phrase_is(word, "START"))
        return parse_start(parser, line, &step);
    if (phrase_is(word, "PRESS"))
        return parse_press(parser, line, &step);
    if (phrase_is(word, "TIMEOUT"))
        return add_timed(parser, line, &step);
    return unknown_statement(parser, word);
}

/* heading = "TEST" string */
static bool parse_heading(struct test_parser *parser, struct phrase line)
{
    struct test_script *script = parser->script;
    script->place = line.place;
    phrase_take_word(&line);
    if (!take_text(parser, &line, "the test's name", &script->name))
        return false;
    if (!*script->name)
        return diag_error(parser->cx, script->place, "the test's name is empty");
    return phrase_finish(parser, line);
}

bool test_script_parse(struct context *cx, const struct asm_options *names,
                       const struct asm_block *block, struct test_script *script)
{
    struct test_parser parser = {cx, names, script};
    struct place place = block->place;
    size_t length = 0;
    const char *text = source_line(place.source, place.line, &length);
    *script = (struct test_script){.name = "", .place = place};
    bool ok = true;
    for (; text && place.line < block->last_line; place.line++, place.column = 1) {
        length = strcspn(text, "\n");
        struct phrase line = phrase_of_line(text + place.column - 1, place);
        if (length >= UINT16_MAX)
            ok = diag_error(cx, place, "the line is too long");
        else if (place.line == block->place.line)
            ok &= parse_heading(&parser, line);
        else if (line.size)
            ok &= parse_statement(&parser, line);
        text = text[length] ? text + length + 1 : NULL;
    }
    return ok;
}
