#include "sdk/sim/keys.h"

#include <string.h>

#include "core/text.h"
#include "core/utf8.h"

enum { MOST_MILLISECONDS = 3600000, MOST_MOVE = 32767, MOST_WORDS = 6 };

struct name {
    const char *name;
    uint32_t value;
};

/* Of several names for one key, messages use the first. */
static const struct name key_names[] = {
    {"RETURN", KEY_RETURN},
    {"ENTER", KEY_ENTER},
    {"ESC", KEY_ESC},
    {"ESCAPE", KEY_ESC},
    {"TAB", KEY_TAB},
    {"SPACE", ' '},
    {"DEL", KEY_DEL},
    {"BACKSPACE", KEY_DEL},
    {"CLR", KEY_CLR},
    {"DELETE", KEY_CLR},
    {"COPY", KEY_COPY},
    {"CAPS", KEY_CAPS_LOCK},
    {"CAPSLOCK", KEY_CAPS_LOCK},
    {"UP", KEY_UP},
    {"DOWN", KEY_DOWN},
    {"LEFT", KEY_LEFT},
    {"RIGHT", KEY_RIGHT},
    {"HOME", KEY_HOME},
    {"END", KEY_END},
    {"PAGEUP", KEY_PAGE_UP},
    {"PAGEDOWN", KEY_PAGE_DOWN},
    {"INSERT", KEY_INSERT},
    {"JOYUP", KEY_JOY_UP},
    {"JOYDOWN", KEY_JOY_DOWN},
    {"JOYLEFT", KEY_JOY_LEFT},
    {"JOYRIGHT", KEY_JOY_RIGHT},
    {"FIRE1", KEY_FIRE_1},
    {"FIRE", KEY_FIRE_1},
    {"FIRE2", KEY_FIRE_2},
    {"F.", KEY_F_DOT},
    {"F0", KEY_F0},
    {"F1", KEY_F0 + 1},
    {"F2", KEY_F0 + 2},
    {"F3", KEY_F0 + 3},
    {"F4", KEY_F0 + 4},
    {"F5", KEY_F0 + 5},
    {"F6", KEY_F0 + 6},
    {"F7", KEY_F0 + 7},
    {"F8", KEY_F0 + 8},
    {"F9", KEY_F0 + 9},
    {"F10", KEY_F0 + 10},
    {"F11", KEY_F0 + 11},
    {"F12", KEY_F12},
    {NULL, 0},
};

static const struct name modifier_names[] = {
    {"SHIFT", KEY_WITH_SHIFT},
    {"CTRL", KEY_WITH_CONTROL},
    {"CONTROL", KEY_WITH_CONTROL},
    {"ALT", KEY_WITH_ALT},
    {NULL, 0},
};

static const struct name button_names[] = {
    {"LEFT", MOUSE_LEFT}, {"RIGHT", MOUSE_RIGHT}, {"MIDDLE", MOUSE_MIDDLE}, {"NONE", 0}, {NULL, 0},
};

enum order { ORDER_WAIT, ORDER_MOUSE, ORDER_BUTTONS, ORDER_CLICK };

static const struct name order_names[] = {
    {"WAIT", ORDER_WAIT},       {"PAUSE", ORDER_WAIT},  {"MOUSE", ORDER_MOUSE},
    {"BUTTONS", ORDER_BUTTONS}, {"CLICK", ORDER_CLICK}, {NULL, 0},
};

struct word {
    const char *text;
    size_t size;
};

struct parser {
    struct context *cx;
    struct key_script *script;
    const char *line; /* where `place` is */
    struct place place;
    const char *end;
    bool full;
    /* Of the braces being read. */
    struct word whole;
    struct word words[MOST_WORDS];
    size_t count;
    size_t next;
};

static struct place place_of(const struct parser *parser, struct word word)
{
    struct place place = parser->place;
    size_t column = place.column + (size_t)(word.text - parser->line);
    bool fits = place.column && column <= UINT16_MAX && word.size <= UINT16_MAX;
    place.column = fits ? (uint16_t)column : 0;
    place.width = fits ? (uint16_t)word.size : 0;
    return place;
}

static const char *string_of(struct parser *parser, struct word word)
{
    return arena_copy(&parser->cx->arena, word.text, word.size);
}

static bool is_word(struct word word, const char *name)
{
    return strlen(name) == word.size && text_same_letters(word.text, name, word.size);
}

static const struct name *find_name(const struct name *names, struct word word)
{
    for (; names->name; names++)
        if (is_word(word, names->name))
            return names;
    return NULL;
}

static void offer_names(struct suggestion *suggestion, const struct name *names)
{
    for (; names->name; names++)
        suggestion_offer(suggestion, names->name);
}

static bool add(struct parser *parser, struct key_event event)
{
    event.place = place_of(parser, parser->whole);
    if (parser->script->events.count >= KEYS_MOST_EVENTS) {
        parser->full = true;
        return diag_error(parser->cx, event.place, "a key script holds %d keys at most",
                          KEYS_MOST_EVENTS);
    }
    VEC_PUSH(&parser->cx->arena, &parser->script->events, event);
    return true;
}

bool key_for_character(uint32_t code, struct key_event *event)
{
    if (code == '\n' || code == '\r')
        *event = (struct key_event){.key = KEY_RETURN};
    else if (code == '\t')
        *event = (struct key_event){.key = KEY_TAB};
    else if (code == 0x1B)
        *event = (struct key_event){.key = KEY_ESC};
    else if (code == '\b' || code == 0x7F)
        *event = (struct key_event){.key = KEY_DEL};
    else if (code >= 1 && code <= 26)
        *event = (struct key_event){.key = 'a' + code - 1, .modifiers = KEY_WITH_CONTROL};
    else
        *event = (struct key_event){.key = code < ' ' ? 0 : code};
    return event->key != 0;
}

static bool add_character(struct parser *parser, uint32_t code)
{
    struct key_event event;
    if (key_for_character(code, &event))
        return add(parser, event);
    return diag_error(parser->cx, place_of(parser, parser->whole),
                      "no key gives the control code %u", (unsigned)code);
}

/* escape = "\" ("n" | "r" | "t" | "e" | "b" | "x" digit digit | one of \ { } " ') */
static bool parse_escape(struct parser *parser)
{
    static const char letters[] = "nrteb\\{}\"'";
    static const char codes[] = "\n\r\t\033\b\\{}\"'";
    const char *text = parser->whole.text;
    size_t left = (size_t)(parser->end - text) - 1;
    uint32_t code = 0;
    if (left >= 3 && text[1] == 'x' && text_digit(text[2]) >= 0 && text_digit(text[3]) >= 0) {
        parser->whole.size = 4;
        return add_character(parser, (uint32_t)(text_digit(text[2]) * 16 + text_digit(text[3])));
    }
    if (left && text[1] != '\n')
        parser->whole.size += utf8_decode_loosely(text + 1, left, &code);
    const char *letter = code && code < 0x80 ? strchr(letters, (int)code) : NULL;
    if (letter)
        return add_character(parser, (uint8_t)codes[letter - letters]);
    diag_error(parser->cx, place_of(parser, parser->whole), "'%s' is no escape",
               string_of(parser, parser->whole));
    diag_note(parser->cx, NOWHERE,
              "the escapes are \\n \\r \\t \\e \\b \\xNN \\\\ \\{ \\} \\\" \\'");
    return false;
}

static bool take(struct parser *parser, const char *what, struct word *word)
{
    if (parser->next == parser->count)
        return diag_error(parser->cx, place_of(parser, parser->whole), "%s is missing", what);
    *word = parser->words[parser->next++];
    return true;
}

static bool accept(struct parser *parser, const char *name)
{
    if (parser->next == parser->count || !is_word(parser->words[parser->next], name))
        return false;
    parser->next++;
    return true;
}

static bool take_number(struct parser *parser, const char *what, int least, int most, int *value)
{
    struct word word = {0};
    if (!take(parser, what, &word))
        return false;
    const char *text = string_of(parser, word);
    uint32_t size = 0;
    bool is_number = text_number(text + (*text == '-' || *text == '+'), INT32_MAX, &size);
    *value = *text == '-' ? -(int)size : (int)size;
    if (is_number && *value >= least && *value <= most)
        return true;
    return diag_error(parser->cx, place_of(parser, word),
                      "%s must be a number from %d to %d, not '%s'", what, least, most, text);
}

static bool take_milliseconds(struct parser *parser, struct key_event *event)
{
    int value = 0;
    bool ok = take_number(parser, "the time in milliseconds", 1, MOST_MILLISECONDS, &value);
    event->milliseconds = (uint32_t)value;
    return ok;
}

/* Takes "NAME+" off the front of a word, if NAME is one of `names`. */
static bool take_prefix(const struct name *names, struct word *word, unsigned *bits)
{
    size_t size = 0;
    while (size + 1 < word->size && word->text[size] != '+' && word->text[size] != '-')
        size++;
    const struct name *name = find_name(names, (struct word){word->text, size});
    if (!name || size + 1 >= word->size)
        return false;
    *bits |= name->value;
    *word = (struct word){word->text + size + 1, word->size - size - 1};
    return true;
}

/* buttons = 0-7 | button {"+" button} */
static bool take_buttons(struct parser *parser, unsigned *buttons)
{
    struct word word = {0};
    if (!take(parser, "the name of a button", &word))
        return false;
    uint32_t number = 0;
    *buttons = 0;
    if (text_number(string_of(parser, word), MOUSE_LEFT | MOUSE_RIGHT | MOUSE_MIDDLE, &number)) {
        *buttons = number;
        return true;
    }
    while (take_prefix(button_names, &word, buttons))
        continue;
    const struct name *name = find_name(button_names, word);
    if (!name)
        return diag_error(parser->cx, place_of(parser, word),
                          "'%s' is no mouse button: write LEFT, RIGHT, MIDDLE or NONE",
                          string_of(parser, word));
    *buttons |= name->value;
    return true;
}

static bool unknown_key(struct parser *parser, struct word word)
{
    struct suggestion suggestion = {.word = string_of(parser, word)};
    offer_names(&suggestion, key_names);
    offer_names(&suggestion, modifier_names);
    offer_names(&suggestion, order_names);
    diag_error(parser->cx, place_of(parser, word), "no key is called '%s'", suggestion.word);
    if (suggestion.best)
        diag_note(parser->cx, NOWHERE, "did you mean '%s'?", suggestion.best);
    else
        diag_note(parser->cx, NOWHERE, "to type a brace, write \\{");
    return false;
}

/* press = {modifier "+"} (name | character | modifier) ["HOLD" milliseconds] */
static bool parse_press(struct parser *parser, struct word word, struct key_event *event)
{
    while (take_prefix(modifier_names, &word, &event->modifiers))
        continue;
    const struct name *key = find_name(key_names, word);
    const struct name *modifier = find_name(modifier_names, word);
    if (key) {
        event->key = key->value;
    } else if (modifier) {
        event->key = KEY_NONE;
        event->modifiers |= modifier->value;
    } else if (utf8_decode_loosely(word.text, word.size, &event->key) != word.size ||
               event->key < ' ') {
        return unknown_key(parser, word);
    }
    if (event->key < 0x80 && event->modifiers & (KEY_WITH_CONTROL | KEY_WITH_ALT))
        event->key = (uint32_t)text_lower((char)event->key);
    return !accept(parser, "HOLD") || take_milliseconds(parser, event);
}

/* order = "WAIT" milliseconds | "MOUSE" x y | "BUTTONS" buttons | "CLICK" [buttons] */
static bool parse_order(struct parser *parser, enum order order, struct key_event *event)
{
    if (order == ORDER_WAIT) {
        event->kind = KEY_EVENT_PAUSE;
        return take_milliseconds(parser, event);
    }
    if (order == ORDER_MOUSE) {
        event->kind = KEY_EVENT_MOVE;
        return take_number(parser, "the move to the right", -MOST_MOVE, MOST_MOVE, &event->x) &&
               take_number(parser, "the move down", -MOST_MOVE, MOST_MOVE, &event->y);
    }
    event->kind = KEY_EVENT_BUTTONS;
    event->buttons = MOUSE_LEFT;
    bool bare = parser->next == parser->count || is_word(parser->words[parser->next], "*");
    return (order == ORDER_CLICK && bare) || take_buttons(parser, &event->buttons);
}

/* Blanks and commas part words, and a star is a word of its own; but the key itself may be either.
 */
static void split_words(struct parser *parser)
{
    const char *text = parser->whole.text + 1;
    const char *end = parser->whole.text + parser->whole.size - 1;
    parser->count = parser->next = 0;
    while (parser->count < MOST_WORDS) {
        while (text < end && (*text == ' ' || (*text == ',' && parser->count > 0)))
            text++;
        if (text == end)
            return;
        const char *start = text++;
        while (text < end && *start != '*' && *text != ' ' &&
               ((*text != ',' && *text != '*') || text[-1] == '+'))
            text++;
        parser->words[parser->count++] = (struct word){start, (size_t)(text - start)};
    }
}

/* braces = "{" (order | press) ["*" count] "}" */
static bool parse_braces(struct parser *parser)
{
    const char *end = parser->whole.text + 1;
    while (end < parser->end && *end != '}' && *end != '\n')
        end++;
    if (end == parser->end || *end != '}') {
        diag_error(parser->cx, place_of(parser, parser->whole), "this '{' is never closed");
        diag_note(parser->cx, NOWHERE, "to type a brace, write \\{");
        parser->whole.size = (size_t)(end - parser->whole.text);
        return false;
    }
    parser->whole.size = (size_t)(end + 1 - parser->whole.text);
    split_words(parser);

    struct word word = {0};
    struct key_event event = {0};
    int times = 1;
    if (!take(parser, "the name of a key", &word))
        return false;
    const struct name *order = find_name(order_names, word);
    if (!(order ? parse_order(parser, order->value, &event) : parse_press(parser, word, &event)))
        return false;
    if (accept(parser, "*") && !take_number(parser, "the count", 1, KEYS_MOST_EVENTS, &times))
        return false;
    if (parser->next < parser->count) {
        word = parser->words[parser->next];
        diag_error(parser->cx, place_of(parser, word), "'%s' does not belong here",
                   string_of(parser, word));
        diag_note(parser->cx, NOWHERE,
                  "braces hold one key: {DOWN}, {DOWN*3}, {CTRL+C} or {DOWN HOLD 500}");
        return false;
    }
    bool click = order && order->value == ORDER_CLICK;
    for (; times > 0; times--)
        if (!add(parser, event) ||
            (click && !add(parser, (struct key_event){.kind = KEY_EVENT_BUTTONS})))
            return false;
    return true;
}

bool keys_parse(struct context *cx, const char *text, size_t size, struct place place,
                struct key_script *script)
{
    struct parser parser = {
        .cx = cx, .script = script, .line = text, .place = place, .end = text + size};
    bool ok = true;
    while (text < parser.end && !parser.full && (ok || !diag_is_full(cx))) {
        uint32_t code = 0;
        parser.whole.text = text;
        parser.whole.size = utf8_decode_loosely(text, (size_t)(parser.end - text), &code);
        if (code == '\\')
            ok &= parse_escape(&parser);
        else if (code == '{')
            ok &= parse_braces(&parser);
        else
            ok &= add_character(&parser, code);
        text += parser.whole.size;
        if (code == '\n') {
            parser.line = text;
            parser.place.line++;
            parser.place.column = 1;
        }
    }
    return ok;
}

bool keys_parse_flag(struct context *cx, const char *flag, const char *text,
                     struct key_script *script)
{
    struct source *source = ARENA_NEW(&cx->arena, struct source);
    *source = (struct source){.name = flag, .text = text, .size = strlen(text), .unicode = true};
    return keys_parse(cx, text, source->size, (struct place){source, 1, 1, 0}, script);
}

const char *key_name(struct arena *arena, uint32_t key)
{
    for (const struct name *name = key_names; name->name; name++)
        if (name->value == key)
            return arena_format(arena, "{%s}", name->name);
    struct buffer text = {0};
    if (key < KEY_NONE)
        utf8_add(arena, &text, key);
    return buffer_text(&text);
}
