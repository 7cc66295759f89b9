#include "assembler/unknown.h"

#include "assembler/directives.h"
#include "assembler/macro.h"
#include "assembler/report.h"
#include "assembler/symbols.h"

struct lone_label {
    uint32_t symbol;
    struct word word;
    struct site site;
};

/* What to do instead of other assemblers' words, or NULL. */
static const char *advice_for(struct word word)
{
    static const char output[] = "name the output with -o, or use WRITE \"file\"";
    static const char target[] = "leave this out: xrom.json or the command line says what is built";
    static const struct {
        const char *word;
        const char *advice;
    } foreign[] = {
        {"output", output},
        {"save", output},
        {"savebin", output},
        {"device", target},
        {"buildsna", target},
        {"run", target},
        {"exa", "write EX AF,AF'"},
        {"exd", "write EX DE,HL"},
        {"rorg", "use PHASE and DEPHASE"},
        {"until", "use WHILE and WEND"},
        {"switch", "use IF and ELSEIF"},
        {"binary", "use INCBIN"},
        {"insert", "use INCBIN"},
        {"ifused", "leave this out: the linker drops routines that nothing uses"},
    };
    for (size_t i = 0; i < COUNT_OF(foreign); i++)
        if (as_word_is(word, foreign[i].word))
            return foreign[i].advice;
    return NULL;
}

static const char *nearest_operation(struct assembler *as, struct word word)
{
    struct suggestion suggestion = {.word = arena_copy(as->arena, word.text, word.length)};
    for (size_t i = 0; i < as->keywords.count; i++) {
        const struct keyword *keyword = &as->keywords.items[i];
        if ((keyword->is_mnemonic || keyword->directive) && as_is_reserved(as, keyword))
            suggestion_offer(&suggestion, keyword->word.text);
    }
    const struct asm_directive *directive = as->options->directives;
    for (; directive && directive->name; directive++)
        suggestion_offer(&suggestion, directive->name);
    for (size_t i = 0; i < as->pass.macro_names.count; i++)
        suggestion_offer(&suggestion, as->pass.macro_names.items[i]);
    return suggestion.best && suggestion.distance ? suggestion.best : NULL;
}

static void suggest(struct assembler *as, struct word word, const char *more)
{
    if (!as_wants_suggestion(as))
        return;
    const char *advice = advice_for(word);
    const char *nearest = advice ? NULL : nearest_operation(as, word);
    if (advice)
        as_note(as, NOWHERE, "%s", advice);
    else if (nearest)
        as_note(as, NOWHERE, "did you mean '%s'?%s", nearest, more);
}

/* Of two unknown words, the one that was meant as the instruction. */
static struct word blame(struct assembler *as, const struct head *head)
{
    struct word second = head->word;
    const struct keyword *keyword = as_keyword(as, second);
    const char *next = as_past_blanks(as, as_word_end(second));
    if (!second.length || (keyword && keyword->operand) || *next == ',')
        return head->label;
    if (head->label.text == as->frame->line_start || head->label.text[0] == '.')
        return as_ends_statement(as, next) && as->pass.errors < DIAG_DEFAULT_MOST &&
                       nearest_operation(as, head->label) && !nearest_operation(as, second)
                   ? head->label
                   : second;
    keyword = as_keyword(as, as_word_at(as, next));
    return keyword && keyword->operand ? second : head->label;
}

bool as_report_unknown(struct assembler *as, const struct head *head)
{
    if (!head->label.length) {
        as_expected(as, "a label, an instruction or a directive");
        return true;
    }
    struct word word = blame(as, head);
    as_error(as, word.text, word.length, "'%.*s' is not an instruction, a directive or a macro",
             (int)word.length, word.text);
    suggest(as, word, "");
    return word.text == head->label.text;
}

/* A word on its own is as likely a mistyped instruction as a label. MAXAM and pasmo sources have
 * many that are meant, in the first column. */
static bool is_doubtful(struct assembler *as, const struct head *head)
{
    struct word label = head->label;
    if (head->colon) {
        const struct keyword *keyword = as_keyword(as, label);
        return keyword && keyword->is_mnemonic && as_is_reserved(as, keyword);
    }
    /* To sjasmplus, an indented `.2 nop` means twice. */
    if (label.text[0] == '.' && as_has_class(as, label.text[1], CLASS_DIGIT))
        return label.text != as->frame->line_start;
    if (head->kind != HEAD_NOTHING || label.text[0] == '.' || label.text[0] == '@')
        return false;
    return as_is(as, DIALECT_NATIVE) || label.text != as->frame->line_start;
}

void as_note_label(struct assembler *as, const struct head *head, uint32_t symbol)
{
    if (!is_doubtful(as, head))
        return;
    struct word label = head->label;
    struct site site = as_site(as, label.text, label.length);
    label.text = arena_copy(as->arena, label.text, label.length);
    VEC_PUSH(as->arena, &as->pass.lone_labels, (struct lone_label){symbol, label, site});
}

void as_check_lookalike(struct assembler *as, const struct head *head)
{
    struct word word = head->word;
    if (as_is(as, DIALECT_NATIVE) && word.text == as->frame->line_start &&
        as_has_class(as, as_word_end(word)[1], CLASS_BLANK | CLASS_END))
        as_warn(as, as_site(as, word.text, word.length), WARNING_LONE_LABEL,
                "'%.*s' is taken as an instruction, though it looks like a label", (int)word.length,
                word.text);
}

void as_check_lone_labels(struct assembler *as)
{
    for (size_t i = 0; i < as->pass.lone_labels.count; i++) {
        const struct lone_label *lone = &as->pass.lone_labels.items[i];
        const char *name = lone->word.text;
        if (as->symbols.items[lone->symbol].used)
            continue;
        if (as_find_macro(as, lone->word)) {
            as_error_at(as, lone->site, "the macro '%s' is used before it is defined", name);
            continue;
        }
        as_warn(as, lone->site, WARNING_LONE_LABEL, "'%s' is taken as a label, which nothing uses",
                name);
        if (lone->site.in_comment)
            as_note(as, NOWHERE, "in MAXAM a colon ends a comment, unless that starts with ;;");
        else
            suggest(as, lone->word, " If a label is meant, put a colon behind it");
    }
}
