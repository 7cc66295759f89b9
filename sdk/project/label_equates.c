/* The file is assembled as MAXAM source, so it gives the values that a READ of it would, whatever
 * directives it uses. */
#include "sdk/project/label_equates.h"

#include <string.h>

#include "assembler/assembler.h"
#include "core/labels_read.h"
#include "core/source.h"
#include "core/text.h"

/* The `;` of a line's comment, or the end of the line. */
static const char *find_comment(const char *at)
{
    for (at += strcspn(at, ";\n\"'"); *at == '"' || *at == '\''; at += strcspn(at, ";\n\"'")) {
        char quote = *at++;
        at += strcspn(at, quote == '"' ? "\"\n" : "'\n");
        at += *at == quote;
    }
    return at;
}

static const char *next_word(const char *word)
{
    word += strcspn(word, " \t\n:;&#");
    return word + strspn(word, " \t");
}

/* `list` has a blank behind each word. */
static bool is_one_of(const char *word, const char *list)
{
    size_t length = strcspn(word, " \t\n:;&#");
    for (; *list; list += strcspn(list, " ") + 1)
        if (strcspn(list, " ") == length && text_same_letters(word, list, length))
            return true;
    return false;
}

static bool moves_address(const char *word)
{
    const char *operand = next_word(word);
    return is_one_of(word, "ORG DS DEFS RMEM DB DEFB DW DEFW ") && *operand &&
           strchr("0123456789&#%", *operand);
}

/* Whether the text behind a colon bears on the labels, and so is no prose. */
static bool is_statement(const char *text)
{
    const char *first = text + strspn(text, " \t");
    const char *second = next_word(first);
    return is_one_of(second, "EQU DEFL ") || moves_address(first) || moves_address(second) ||
           (is_one_of(first, "ELSE ENDIF ") && strchr("\n:;", *second));
}

/* A colon ends a comment in MAXAM, but not in the assemblers that such files are also written with.
 * Returns the text with a blank for each colon that only prose follows. */
static const char *without_idle_colons(struct arena *arena, const struct source *source)
{
    char *text = arena_copy(arena, source->text, source->size);
    for (const char *at = find_comment(text); *at; at = find_comment(at + (*at != 0))) {
        for (; *at && *at != '\n' && (*at != ':' || !is_statement(at + 1)); at++)
            if (*at == ':')
                text[at - text] = ' ';
    }
    return text;
}

/* Each line's comment, as UTF-8. */
static string_vec list_comments(struct context *cx, const struct source *source)
{
    string_vec comments = {0};
    for (const char *at = source_as_unicode(cx, source)->text; *at; at += *at == '\n') {
        at = find_comment(at);
        const char *start = at + strspn(at, "; \t");
        const char *end = at += strcspn(at, "\n");
        while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
            end--;
        VEC_PUSH(&cx->arena, &comments, arena_copy(&cx->arena, start, (size_t)(end - start)));
    }
    return comments;
}

static const char *known_value(void *user, const char *name, size_t length, int64_t *value)
{
    const struct label *label = labels_find(*(const struct labels **)user, name, length);
    if (label)
        *value = label->address;
    return label ? label->name : NULL;
}

/* As an object, so that a label which no ORG places has no value, in place of a wrong one. */
static bool assemble(struct context *cx, const struct source *source, const struct labels *known,
                     enum dialect dialect, struct object *object)
{
    struct asm_options options = {.dialect = dialect,
                                  .relocatable = true,
                                  .spans = true,
                                  .predefined = known_value,
                                  .user = &known};
    struct assembly assembly = {0};
    bool ok = asm_assemble(cx, &options, source, &assembly);
    *object = assembly.object;
    return ok;
}

static bool check_no_code(struct context *cx, const struct object *object)
{
    for (size_t s = 0; s < object->sections.count; s++) {
        const struct section *section = &object->sections.items[s];
        for (size_t i = 0; i < section->spans.count; i++)
            if (section->spans.items[i].kind == SPAN_CODE)
                return diag_error(cx, section->spans.items[i].place,
                                  "a label file cannot hold instructions");
    }
    return true;
}

static bool find_value(const struct object *object, const struct symbol *symbol, uint16_t *value)
{
    const struct section *section =
        symbol->kind == SYMBOL_LABEL ? &object->sections.items[symbol->section] : NULL;
    *value = (uint16_t)(symbol->value + (section ? section->address : 0));
    return section ? section->fixed : symbol->kind == SYMBOL_CONSTANT;
}

static bool check_values(struct context *cx, const struct object *object)
{
    bool ok = true;
    const struct symbol *open = NULL;
    for (size_t i = 0; i < object->symbols.count; i++) {
        const struct symbol *symbol = &object->symbols.items[i];
        uint16_t value;
        if (symbol->kind == SYMBOL_UNDEFINED)
            ok = diag_error(cx, symbol->place, "'%s' is not defined", symbol->name);
        else if (!open && !find_value(object, symbol, &value))
            open = symbol;
    }
    return ok && (!open ||
                  diag_error(cx, open->place,
                             "'%s' has no value: it needs an EQU, or an ORG above it", open->name));
}

/* A file that is named like a native source may have been written as one. */
static void compare_with_native(struct context *cx, const struct source *source,
                                const struct labels *known, const struct labels *labels)
{
    if (!text_ends_with(source->name, ".inc") && !text_ends_with(source->name, ".asm"))
        return;
    struct object object;
    struct diag before = diag_hold(cx);
    bool is_native = assemble(cx, source, known, DIALECT_NATIVE, &object);
    diag_release(cx, &before, false);
    for (size_t i = 0; is_native && i < object.symbols.count; i++) {
        const struct symbol *symbol = &object.symbols.items[i];
        const struct label *label = labels_find(labels, symbol->name, strlen(symbol->name));
        uint16_t value;
        if (label && find_value(&object, symbol, &value) && value != label->address)
            diag_warning(cx, label->place, "label-differs",
                         "%s is &%04X, since a label file is read as MAXAM does, from left to "
                         "right; INCLUDE would give &%04X",
                         label->name, label->address, value);
    }
}

bool labels_read_equates(struct context *cx, const struct source *source,
                         const struct labels *known, struct labels *labels)
{
    struct source *copy = arena_copy(&cx->arena, source, sizeof *source);
    struct object object;
    copy->text = without_idle_colons(&cx->arena, source);
    struct diag before = diag_hold(cx);
    /* MAXAM would let these slips give an address. */
    diag_set(cx, "truncated", SEVERITY_ERROR);
    diag_set(cx, "division-by-zero", SEVERITY_ERROR);
    bool ok = assemble(cx, copy, known, DIALECT_MAXAM, &object);
    cx->diag.settings.count = before.settings.count;
    copy->text = source->text; /* for the diagnostics to quote */
    diag_release(cx, &before, true);
    if (!ok || !check_no_code(cx, &object) || !check_values(cx, &object))
        return false;

    string_vec comments = list_comments(cx, source);
    for (size_t i = 0; i < object.symbols.count; i++) {
        const struct symbol *symbol = &object.symbols.items[i];
        uint16_t value;
        size_t length = strlen(symbol->name);
        /* The local labels of macros have names that no other source could write. */
        if (!label_is_name(symbol->name, length) || labels_find(labels, symbol->name, length) ||
            !find_value(&object, symbol, &value))
            continue;
        struct label *label = labels_append(&cx->arena, labels, symbol->name);
        label->address = value;
        label->evidence = LABELS_EVIDENCE_USER;
        label->place = symbol->place;
        if (symbol->place.source == copy && symbol->place.line - 1U < comments.count)
            label->summary = comments.items[symbol->place.line - 1];
    }
    compare_with_native(cx, source, known, labels);
    return true;
}
