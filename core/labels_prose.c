#include "core/labels_prose.h"

#include <string.h>

#include "core/text.h"
#include "core/utf8.h"

static bool is_blank(char c)
{
    return (uint8_t)c <= ' ';
}

/* The length of a letter, digit or underscore at the start of the prose, or 0. */
static size_t letter_length(struct prose prose)
{
    if (prose.at >= prose.end)
        return 0;
    uint32_t code;
    size_t length = utf8_decode_loosely(prose.at, (size_t)(prose.end - prose.at), &code);
    char c = text_upper(*prose.at);
    bool is_accented = code >= 0xC0 && code < 0x180;
    return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || is_accented ? length : 0;
}

/* Word processors have their own primes. */
static size_t prime_length(struct prose prose)
{
    static const char primes[][4] = {"'", "`", "´", "’", "‘", "′"};
    for (size_t i = 0; i < COUNT_OF(primes); i++) {
        size_t length = strlen(primes[i]);
        if ((size_t)(prose.end - prose.at) >= length && memcmp(prose.at, primes[i], length) == 0)
            return length;
    }
    return 0;
}

bool prose_next(struct prose *prose, struct prose_word *word)
{
    word->starts_line = false;
    for (; prose->at < prose->end && is_blank(*prose->at); prose->at++)
        word->starts_line |= *prose->at == '\n';
    if (prose->at >= prose->end)
        return false;
    word->text = prose->at;
    bool signed_number = strchr("&#$", *prose->at) != NULL;
    prose->at += signed_number;
    for (size_t length; (length = letter_length(*prose)) != 0;)
        prose->at += length;
    if (prose->at == word->text)
        prose->at++;
    else if (registers_named(word->text, (size_t)(prose->at - word->text)))
        prose->at += prime_length(*prose);
    word->length = (size_t)(prose->at - word->text);
    return true;
}

bool prose_is(struct prose_word word, const char *list)
{
    for (;; list++) {
        size_t length = strcspn(list, "|");
        bool open = length > 1 && list[length - 1] == '*';
        if ((open ? word.length >= length - 1 : word.length == length) &&
            text_same_letters(word.text, list, length - open))
            return true;
        list += length;
        if (!*list)
            return false;
    }
}

static bool mentions(struct prose prose, const char *list)
{
    for (struct prose_word word; prose_next(&prose, &word);)
        if (prose_is(word, list))
            return true;
    return false;
}

static struct prose_word peek(struct prose prose)
{
    struct prose_word word;
    return prose_next(&prose, &word) ? word : (struct prose_word){"", 0, false};
}

/* Whether the word only joins the items of a list. */
static bool is_joint(struct prose_word word)
{
    return prose_is(word, ",|/|+|(|)|&|and|und|or|oder|sowie|the|die|das|der");
}

int prose_rom(struct prose_word word)
{
    if (!word.length)
        return -1;
    char last = word.text[word.length - 1];
    struct prose_word start = {word.text, word.length - 1, false};
    bool fits = start.length == 0 || prose_is(start, "ROM_|ROM|&0|&|#0|0");
    return fits && last >= 'A' && last <= 'D' ? last - 'A' : -1;
}

static void add_roms(struct prose_roms *roms, int first, int last)
{
    for (int rom = first; rom <= last; rom++) {
        size_t i = 0;
        while (i < roms->count && roms->list[i] != rom)
            i++;
        roms->list[i] = rom;
        roms->count += i == roms->count;
    }
}

/* A label beside a ROM does not end the list. */
static bool continues_roms(struct prose_word word)
{
    return is_joint(word) || prose_is(word, "-|.|;|:|=|to|bis|in|for|für|bzw|rom|roms") ||
           (word.length > 1 && word.text[1] == text_upper(word.text[1]));
}

struct prose_roms prose_roms(struct prose prose)
{
    struct prose_roms roms = {0};
    bool in_remark = false;
    bool in_range = false;
    for (struct prose_word word; prose_next(&prose, &word);) {
        int rom = prose_rom(word);
        if (!roms.count && prose_is(word, "a|b|c|d") && !peek(prose).length)
            rom = text_lower(word.text[0]) - 'a';
        int previous = roms.count ? roms.list[roms.count - 1] : LABEL_ROMS;
        /* "(ROM A)" and "(A)" are no remarks. */
        if (prose_is(word, "(") && roms.count)
            in_remark = prose_rom(peek(prose)) < 0 && !prose_is(peek(prose), "rom");
        if (in_remark)
            in_remark = !prose_is(word, ")");
        else if (rom >= 0)
            add_roms(&roms, in_range && previous < rom ? previous : rom, rom);
        else if (prose_is(word, "XROM*"))
            roms.in_xroms = true;
        else if (prose_is(word, "all|alle*|every|jede*"))
            add_roms(&roms, 0, LABEL_ROMS - 1);
        else if (roms.count && roms.count < LABEL_ROMS && !continues_roms(word))
            break;
        in_range = prose_is(word, "-|.|to|bis");
    }
    return roms;
}

static uint32_t register_of(struct prose_word word)
{
    static const struct {
        const char *names;
        uint32_t set;
    } others[] = {
        {"XH|HX", REG_IXH}, {"XL|LX", REG_IXL},     {"YH|HY", REG_IYH},
        {"YL|LY", REG_IYL}, {"akku*|accu*", REG_A}, {"flag*|carry*|zero*", REG_F},
    };
    for (size_t i = 0; i < COUNT_OF(others); i++)
        if (prose_is(word, others[i].names))
            return others[i].set;
    for (size_t length = 1; length <= 2 && length < word.length; length++)
        if (prime_length((struct prose){word.text + length, word.text + word.length}))
            return registers_named(word.text, length) << REG_ALTERNATE_SHIFT & 0xFF00;
    return registers_named(word.text, word.length);
}

/* A lone capital is a register only in a list of registers, since drives and ROMs have letters too:
 * "AF, B and TURBO_A, B, C". */
static uint32_t listed_registers(struct prose prose)
{
    uint32_t registers = 0;
    bool in_list = true;
    for (struct prose_word word; prose_next(&prose, &word);) {
        uint32_t set = register_of(word);
        bool starts_compound =
            prose.end - prose.at > 1 && prose.at[0] == '-' && !is_blank(prose.at[1]);
        if (set && (word.length > 1 || (in_list && !starts_compound))) {
            registers |= set;
            in_list = true;
        } else if (!is_joint(word)) {
            in_list = prose_is(word, "register*|except|but|außer|ausser|:");
        }
    }
    return registers;
}

uint32_t prose_inputs(struct prose prose)
{
    uint32_t registers = 0;
    bool may_start = true;
    for (struct prose_word word; prose_next(&prose, &word);) {
        uint32_t set = register_of(word);
        if (set && (may_start || word.starts_line) &&
            prose_is(peek(prose), "=|:|contain*|hold*|point*|must|enth*|zeig*|muss|muß"))
            registers |= set;
        may_start = prose_is(word, "register|.|;|/|,|and|und|the|der|das");
    }
    return registers;
}

uint32_t prose_outputs(struct prose prose)
{
    uint32_t registers = 0;
    for (struct prose_word word; prose_next(&prose, &word);)
        registers |= register_of(word);
    return registers;
}

/* "All registers", with two words at most between them: "all Z80 registers". */
static bool says_all(struct prose *prose)
{
    unsigned distance = 4;
    for (struct prose_word word; prose_next(prose, &word); distance++) {
        if (prose_is(word, "all|alle|sämtliche"))
            distance = 0;
        if (distance < 4 && prose_is(word, "register*"))
            return true;
    }
    return false;
}

/* Where the first clause starts that says what is kept, as in "AF; HL is preserved"; or the end. */
static const char *find_kept(struct prose prose)
{
    const char *clause = prose.at;
    for (struct prose_word word; prose_next(&prose, &word);) {
        if (prose_is(word, ".|;|(|but|aber"))
            clause = word.text;
        if (prose_is(word, "except|außer|ausser"))
            break;
        if (prose_is(word, "preserved|unchanged|erhalten|unverändert") ||
            (prose_is(word, "not|nicht") && prose_is(peek(prose), "changed|manipul*|verändert")))
            return clause;
    }
    return prose.end;
}

bool prose_clobbers(struct prose prose, uint32_t *registers)
{
    *registers = 0;
    if (mentions(prose, "depend*|abh*"))
        return false;
    struct prose kept = {find_kept(prose), prose.end};
    prose.end = kept.at;
    if (!peek(prose).length)
        return says_all(&kept);
    struct prose rest = prose;
    if (says_all(&rest)) {
        *registers = REG_EVERY;
        if (mentions(rest, "except|but|außer|ausser|bis"))
            *registers &= ~listed_registers(rest);
        return true;
    }
    *registers = listed_registers(prose);
    if (*registers)
        return true;
    bool any = false;
    for (struct prose_word word; prose_next(&prose, &word); any = true)
        if (!prose_is(
                word,
                "-|.|!|no|none|nothing|nichts|nix|keine*|register*|are|werden|changed|verändert"))
            return false;
    return any;
}

bool prose_never_returns(struct prose prose)
{
    bool denied = false;
    for (struct prose_word word; prose_next(&prose, &word);) {
        if (prose_is(word, ".|if|on|error*|wenn|falls|bei|fehler*"))
            return false;
        if (denied && prose_is(word, "return*|rücksprung|ruecksprung|rcksprung|rückkehr"))
            return !mentions((struct prose){prose.at, prose.end}, "if|wenn|falls");
        denied = prose_is(word, "no|not|never|kein|keine");
    }
    return false;
}

const char *prose_summary(struct arena *arena, struct prose prose)
{
    struct buffer text = {0};
    bool gap = false;
    for (const char *at = prose.at; at < prose.end; at++) {
        if (is_blank(*at)) {
            gap = text.size != 0;
            continue;
        }
        /* A stop behind a short word is likely an abbreviation's. */
        bool after_word = text.size > 4 && !memchr(text.data + text.size - 4, ' ', 4);
        if (*at == '.' && (at + 1 == prose.end || (is_blank(at[1]) && after_word)))
            break;
        if (gap)
            buffer_add_byte(arena, &text, ' ');
        buffer_add_byte(arena, &text, (uint8_t)*at);
        gap = false;
    }
    return buffer_text(&text);
}
