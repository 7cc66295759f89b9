#include "assembler/head.h"

#include <string.h>

#include "assembler/directives.h"
#include "assembler/macro.h"
#include "assembler/scan.h"
#include "assembler/structure.h"
#include "core/text.h"

static bool is_assignment(const char *p)
{
    return p[0] == '=' ? p[1] != '=' : (p[0] == '+' || p[0] == '-') && p[1] == '=';
}

/* A native directive can have a dot before it. */
static inline const struct keyword *operation_keyword(const struct assembler *as, struct word word)
{
    const struct keyword *keyword = as_keyword(as, word);
    if (keyword && word.text[0] == '.' && as_is(as, DIALECT_MAXAM))
        return NULL;
    if (keyword)
        return keyword->is_mnemonic || keyword->directive ? keyword : NULL;
    if (word.text[0] != '.' || !as_is(as, DIALECT_NATIVE))
        return NULL;
    keyword = as_keyword(as, as_make_word(word.text + 1, word.length - 1));
    return keyword && keyword->directive ? keyword : NULL;
}

/* Whether the text reads as a statement rather than as operands. */
static bool starts_statement(struct assembler *as, const char *p)
{
    struct word word = as_word_at(as, p);
    if (!word.length)
        return is_assignment(p);
    const struct keyword *keyword = operation_keyword(as, word);
    const char *next = as_past_blanks(as, as_word_end(word));
    if (!keyword)
        return as_find_macro(as, word) != NULL;
    if (keyword->is_mnemonic)
        return as_ends_statement(as, next) ? keyword->stands_alone : *next != ',';
    unsigned traits = keyword->directive->traits;
    if (as_is_reserved(as, keyword) &&
        (!as_is(as, DIALECT_NATIVE) || (traits & TRAIT_FIRM && word.text[0] != '.')))
        return true;
    if (as_ends_statement(as, next))
        return (traits & TRAIT_NAMED && traits & TRAIT_BARE) ||
               (as->pass.structure && !(traits & TRAIT_LAYOUT));
    const struct keyword *after = as_keyword(as, as_word_at(as, next));
    return !strchr(",+-*/)|^<>=!?", *next) && !(after && after->operation);
}

/* Whether a directive that the source is free to use as a label is meant as the directive. */
static bool means_directive(struct assembler *as, const struct keyword *keyword, struct word word,
                            bool first)
{
    unsigned traits = keyword->directive->traits;
    const char *next = as_past_blanks(as, as_word_end(word));
    bool reserved = as_is_reserved(as, keyword);
    bool dotted = word.text[0] == '.';
    bool colon = *as_word_end(word) == ':';
    if (!as_ends_statement(as, next))
        return (reserved && traits & TRAIT_FIRM && !dotted) || !starts_statement(as, next);
    if (traits & TRAIT_CLOSES && !(dotted && colon))
        return as_has_use_for(as, keyword->directive) || (reserved && !dotted && !(colon && first));
    if (!first)
        return !colon || traits & TRAIT_BARE;
    if (colon || dotted || !reserved)
        return false;
    return traits & (TRAIT_BARE | TRAIT_FIRM);
}

static bool is_first_on_line(const struct assembler *as, struct word word)
{
    return as_past_blanks(as, as->frame->line_start) == word.text;
}

static bool means_operation(struct assembler *as, const struct keyword *keyword, struct word word,
                            bool labelled)
{
    bool reserved = as_is_reserved(as, keyword);
    const char *end = as_word_end(word);
    if (reserved && !as_is(as, DIALECT_NATIVE))
        return true;
    if (keyword->directive) {
        bool named = keyword->directive->traits & TRAIT_NAMED;
        bool first = !labelled && (!reserved || is_first_on_line(as, word));
        return (labelled && named && *end != ':') || means_directive(as, keyword, word, first);
    }
    if (reserved)
        return *end != ':' || keyword->stands_alone || !is_first_on_line(as, word);
    return !as_ends_statement(as, end) && !starts_statement(as, as_past_blanks(as, end));
}

/* Whether a name that the source or its host has given a meaning is being defined instead. */
static bool is_being_defined(struct assembler *as, struct word word, bool can_stand_alone)
{
    const char *next = as_past_blanks(as, as_word_end(word));
    if (*as_word_end(word) == ':')
        return !can_stand_alone || as_is(as, DIALECT_PASMO);
    const struct keyword *keyword = as_keyword(as, as_word_at(as, next));
    if (keyword && keyword->directive && keyword->directive->traits & TRAIT_FIRM)
        return as_is_reserved(as, keyword) || keyword->directive->traits & TRAIT_NAMED;
    return is_assignment(next);
}

static const struct asm_directive *find_host_directive(struct assembler *as, struct word word)
{
    const struct asm_directive *directive = as->options->directives;
    for (; directive && directive->name; directive++) {
        if (text_upper(directive->name[0]) != text_upper(word.text[0]) ||
            !as_word_is(word, directive->name))
            continue;
        const char *next = as_past_blanks(as, as_word_end(word));
        bool lone = as_ends_statement(as, next) && word.text == as->frame->line_start;
        return lone || *as_word_end(word) == ':' || starts_statement(as, next) ? NULL : directive;
    }
    return NULL;
}

/* MAXAM needs no blank in `jr$` or `dw@`, though both signs can be part of a label. */
static struct word before_address_sign(const struct assembler *as, struct word word)
{
    for (size_t length = 1; length < word.length; length++) {
        if (word.text[length] != '$' && word.text[length] != '@')
            continue;
        const struct keyword *keyword = operation_keyword(as, as_make_word(word.text, length));
        return keyword && as_is_reserved(as, keyword) ? as_make_word(word.text, length) : word;
    }
    return word;
}

/* Sets the head's kind, unless the word is a label. */
static bool read_operation(struct assembler *as, struct word word, struct head *head)
{
    if (as_is(as, DIALECT_MAXAM))
        word = before_address_sign(as, word);
    const struct keyword *keyword = operation_keyword(as, word);
    bool labelled = head->label.length;
    if (keyword && keyword->is_mnemonic && as_is_reserved(as, keyword)) {
        head->keyword = keyword;
        if (*as_word_end(word) != ':' || means_operation(as, keyword, word, labelled))
            head->kind = HEAD_INSTRUCTION;
    } else if ((head->macro = as_find_macro(as, word))) {
        bool defined = is_being_defined(as, word, as_macro_stands_alone(head->macro));
        head->kind = defined ? HEAD_NOTHING : HEAD_MACRO;
    } else if ((head->structure = as_find_structure(as, word))) {
        bool defined = is_being_defined(as, word, labelled);
        head->kind = defined ? HEAD_NOTHING : HEAD_STRUCTURE;
    } else if (keyword) {
        head->keyword = keyword;
        if (means_operation(as, keyword, word, labelled))
            head->kind = keyword->directive ? HEAD_DIRECTIVE : HEAD_INSTRUCTION;
    } else if ((head->host = find_host_directive(as, word))) {
        head->kind = HEAD_HOST;
    }
    if (head->kind != HEAD_NOTHING) {
        head->word = word;
        as->p = as_word_end(word);
    }
    return head->kind != HEAD_NOTHING;
}

/* For a statement that does not start with a name. A number is a label in the native dialect, and a
 * line number in the others. MAXAM also passes the ' that hides a line from BASIC. */
static struct word read_number(struct assembler *as)
{
    size_t length = strspn(as->p, as_is(as, DIALECT_MAXAM) ? "0123456789' \t" : "0123456789");
    const char *end = as->p + length;
    bool parted = as_has_class(as, *end, CLASS_BLANK | CLASS_END);
    if (as_is(as, DIALECT_NATIVE))
        return as_make_word(as->p,
                            *end == ':' || (parted && as->p == as->frame->line_start) ? length : 0);
    if (as_is(as, DIALECT_MAXAM) || parted)
        as->p = as_past_blanks(as, end);
    return as_word_at(as, as->p);
}

/* `name SET value` has one operand, and the instruction has at least two. */
static bool is_set_directive(struct assembler *as, struct word word)
{
    if (word.length != 3 || !as_is(as, DIALECT_NATIVE) || !as_word_is(word, "set"))
        return false;
    as->p = as_word_end(word);
    bool one = as_take_argument(as).length && *as->p != ',';
    as->p = word.text;
    return one;
}

static void read_after_label(struct assembler *as, struct head *head)
{
    as->p = as_word_end(head->label);
    head->colon = as_accept(as, ':');
    const char *p = as->p = as_past_blanks(as, as->p);
    if (p >= as->frame->text.end || as_ends_statement(as, p))
        return;
    head->word = as_word_at(as, p);
    if (is_assignment(p)) {
        head->kind = HEAD_ASSIGNMENT;
        head->word.length = 1;
    } else if (!head->colon && is_set_directive(as, head->word)) {
        head->kind = HEAD_ASSIGNMENT;
    } else if ((!head->word.length || !read_operation(as, head->word, head)) && !head->colon) {
        head->kind = HEAD_UNKNOWN;
    }
}

void as_read_head_from(struct assembler *as, struct word word, struct head *head)
{
    *head = (struct head){.kind = HEAD_NOTHING};
    if (!word.length)
        word = read_number(as);
    if (!word.length) {
        head->word = word;
        head->kind = as_ends_statement(as, as->p) ? HEAD_NOTHING : HEAD_UNKNOWN;
    } else if (word.text < as->frame->text.end && !read_operation(as, word, head)) {
        head->label = word;
        read_after_label(as, head);
    }
}

void as_read_head(struct assembler *as, struct head *head)
{
    as_read_head_from(as, as_word_at(as, as->p), head);
}

unsigned as_traits(const struct head *head)
{
    return head->kind == HEAD_DIRECTIVE ? head->keyword->directive->traits : 0;
}
