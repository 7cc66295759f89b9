#include <fnmatch.h>
#include <string.h>

#include "core/json_write.h"
#include "core/labels_compare.h"
#include "core/labels_write.h"
#include "core/output.h"
#include "core/text.h"
#include "sdk/cli/command.h"
#include "sdk/project/host.h"
#include "sdk/project/label_files.h"

static const struct {
    const char *name;
    enum labels_form form;
} exports[] = {
    {"equ", LABELS_EQUATES},       {"maxam", LABELS_MAXAM}, {"gnu", LABELS_GNU},
    {"markdown", LABELS_MARKDOWN}, {"json", LABELS_JSON},
};

static bool deliver(struct context *cx, const struct arguments *arguments, struct bytes text)
{
    const char *path = arguments_value(arguments, "-o");
    if (path)
        return output_write(cx, path, text);
    fwrite(text.data, 1, text.size, stdout);
    return true;
}

/* NULL after an error. */
static struct labels *open_libraries(struct context *cx, const struct arguments *arguments)
{
    string_vec names = arguments_values(cx, arguments, "--labels");
    if (!names.count)
        VEC_PUSH(&cx->arena, &names, "futureos");
    struct host host;
    return host_open(cx, &host, names) ? host.labels : NULL;
}

static const char *capitals(struct arena *arena, const char *text)
{
    char *copy = arena_string(arena, text);
    for (char *at = copy; *at; at++)
        *at = text_upper(*at);
    return copy;
}

static bool is_pattern(const char *query)
{
    return strpbrk(query, "*?[") != NULL;
}

static void keep(struct arena *arena, struct labels *found, const struct label *label)
{
    *labels_append(arena, found, label->name) = *label;
}

static bool covers(const struct label *label, uint32_t address)
{
    for (int rom = 0; rom < LABEL_ROMS && address; rom++)
        if (label->copies[rom] == address)
            return true;
    return label->address == address ||
           (label->address < address && address - label->address < label->size);
}

static bool select_by_address(struct context *cx, const struct labels *labels, uint32_t address,
                              struct labels *found)
{
    const struct label *below = NULL;
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        if (covers(label, address))
            keep(&cx->arena, found, label);
        if (label->address < address && (!below || label->address > below->address))
            below = label;
    }
    if (found->all.count)
        return true;
    diag_error(cx, NOWHERE, "no label has the address &%04X", address);
    if (below && address <= UINT16_MAX && address - below->address < 0x100)
        diag_note(cx, NOWHERE, "the nearest below it is %s, at %s", below->name,
                  label_address_text(&cx->arena, below));
    return false;
}

static bool select_by_pattern(struct context *cx, const struct labels *labels, const char *query,
                              struct labels *found)
{
    const char *pattern = capitals(&cx->arena, query);
    for (size_t i = 0; i < labels->all.count; i++)
        if (fnmatch(pattern, capitals(&cx->arena, labels->all.items[i].name), 0) == 0)
            keep(&cx->arena, found, &labels->all.items[i]);
    return found->all.count || diag_error(cx, NOWHERE, "no label matches '%s'", query);
}

static bool report_unknown(struct context *cx, const struct labels *labels, const char *query)
{
    struct suggestion suggestion = {.word = query};
    for (size_t i = 0; i < labels->all.count; i++)
        suggestion_offer(&suggestion, labels->all.items[i].name);
    diag_error(cx, NOWHERE, "there is no label '%s'", query);
    if (suggestion.best)
        diag_note(cx, NOWHERE, "did you mean '%s'?", suggestion.best);
    else
        diag_note(cx, NOWHERE,
                  "'*%s*' finds names that contain it, and --labels adds your own label files",
                  query);
    return false;
}

static bool read_binary(const char *digits, uint32_t *value)
{
    size_t count = strspn(digits, "01");
    *value = 0;
    for (size_t i = 0; i < count; i++)
        *value = *value << 1 | (digits[i] == '1');
    return count && count <= 32 && !digits[count];
}

/* Any number that a source could hold. Four hexadecimal digits need no sign, which spares the
 * shell's quotes. */
static bool read_address(struct arena *arena, const char *query, uint32_t *address)
{
    int length = (int)strlen(query);
    bool suffixed = text_ends_with(query, "h");
    if (text_number(query, UINT32_MAX, address) ||
        ((suffixed || length == 4) &&
         text_number(arena_format(arena, "&%.*s", length - suffixed, query), UINT32_MAX, address)))
        return true;
    bool prefixed = query[0] == '0' && text_lower(query[1]) == 'b';
    return (prefixed || query[0] == '%') && read_binary(query + 1 + prefixed, address);
}

static bool select_labels(struct context *cx, const struct labels *labels, const char *query,
                          struct labels *found)
{
    const struct label *label = labels_find(labels, query, strlen(query));
    uint32_t address;
    if (label) {
        keep(&cx->arena, found, label);
        return true;
    }
    if (read_address(&cx->arena, query, &address))
        return select_by_address(cx, labels, address, found);
    if (is_pattern(query))
        return select_by_pattern(cx, labels, query, found);
    if (!query[0] || strchr("&#$%0123456789", query[0]))
        return diag_error(cx, NOWHERE, "'%s' is neither a name nor an address such as 0xFE7F",
                          query);
    return report_unknown(cx, labels, query);
}

static bool choose_form(const struct arguments *arguments, enum labels_form *form)
{
    const char *name = arguments_value(arguments, "--export");
    bool single = arguments->operands.count && !is_pattern(arguments->operands.items[0]);
    *form = arguments_has(arguments, "--json") ? LABELS_JSON
            : single                           ? LABELS_DETAILS
                                               : LABELS_TABLE;
    for (size_t i = 0; name && i < COUNT_OF(exports); i++) {
        if (strcmp(name, exports[i].name) == 0) {
            *form = exports[i].form;
            return true;
        }
    }
    return !name;
}

static enum status look_up(struct context *cx, const struct arguments *arguments)
{
    enum labels_form form;
    if (arguments->operands.count > 1)
        return arguments_error(cx, arguments,
                               "give one name or address; a pattern needs quotes, as in 'TXR*'");
    if (arguments_has(arguments, "--json") && arguments_has(arguments, "--export"))
        return arguments_error(cx, arguments, "--json and --export cannot go together");
    if (!choose_form(arguments, &form))
        return arguments_error(cx, arguments,
                               "--export takes equ, maxam, gnu, markdown or json, not '%s'",
                               arguments_value(arguments, "--export"));
    struct labels *labels = open_libraries(cx, arguments);
    if (!labels)
        return STATUS_FAULT;
    if (arguments->operands.count) {
        struct labels *found = labels_new(&cx->arena, labels->name);
        found->about = labels->about;
        if (!select_labels(cx, labels, arguments->operands.items[0], found))
            return STATUS_FAULT;
        labels = found;
    }
    return status_of(deliver(cx, arguments, labels_write(&cx->arena, labels, form)));
}

static void add_differences_json(struct arena *arena, struct buffer *out,
                                 const label_difference_vec *differences)
{
    json_t *list = json_array();
    for (size_t i = 0; i < differences->count; i++) {
        const struct label_difference *difference = &differences->items[i];
        json_array_append_new(list, json_pack("{s:s, s:s, s:s?, s:s?}", "name", difference->name,
                                              "what", difference->what, "first", difference->first,
                                              "second", difference->second));
    }
    buffer_add_text(arena, out,
                    json_write_document(arena, json_pack("{s:o}", "differences", list)));
}

/* The names that only one library has, wrapped. */
static void add_missing(struct arena *arena, struct buffer *out,
                        const label_difference_vec *differences, const char *library, bool in_first)
{
    struct buffer names = {0};
    size_t count = 0;
    size_t column = 0;
    for (size_t i = 0; i < differences->count; i++) {
        const struct label_difference *difference = &differences->items[i];
        if (in_first ? difference->second : difference->first)
            continue;
        size_t width = strlen(difference->name) + 1;
        if (count++ == 0 || column + width > 80) {
            buffer_add_text(arena, &names, "\n ");
            column = 1;
        }
        buffer_format(arena, &names, " %s", difference->name);
        column += width;
    }
    if (count)
        buffer_format(arena, out, "%zu only in %s:%s\n", count, library, buffer_text(&names));
}

static void add_differences_text(struct arena *arena, struct buffer *out,
                                 const label_difference_vec *differences, const char *first,
                                 const char *second)
{
    for (size_t i = 0; i < differences->count; i++) {
        const struct label_difference *difference = &differences->items[i];
        if (difference->first && difference->second)
            buffer_format(arena, out, "%s: %s %s in %s, %s in %s\n", difference->name,
                          difference->what, difference->first, first, difference->second, second);
    }
    add_missing(arena, out, differences, first, true);
    add_missing(arena, out, differences, second, false);
    if (!differences->count)
        buffer_format(arena, out, "%s and %s agree\n", first, second);
}

static struct labels *open_alone(struct context *cx, const char *name)
{
    struct labels *labels = labels_built_in(cx, name);
    return labels ? labels : labels_read_file(cx, labels_built_in(cx, "futureos"), name);
}

static enum status compare(struct context *cx, const struct arguments *arguments)
{
    const string_vec *names = &arguments->operands;
    if (names->count == 0)
        return arguments_error(cx, arguments, "--compare needs one library or two");
    if (arguments_has(arguments, "--export"))
        return arguments_error(cx, arguments, "--compare and --export cannot go together");
    if (names->count == 2 && arguments_has(arguments, "--labels"))
        return arguments_error(cx, arguments, "--labels has no use with two libraries to compare");
    const struct labels *first =
        names->count == 2 ? open_alone(cx, names->items[0]) : open_libraries(cx, arguments);
    const struct labels *second = first ? open_alone(cx, *VEC_LAST(names)) : NULL;
    if (!second)
        return STATUS_FAULT;
    label_difference_vec differences = labels_compare(&cx->arena, first, second);
    struct buffer out = {0};
    if (arguments_has(arguments, "--json"))
        add_differences_json(&cx->arena, &out, &differences);
    else
        add_differences_text(&cx->arena, &out, &differences, first->name, second->name);
    return status_of(deliver(cx, arguments, buffer_bytes(&out)));
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    return arguments_has(arguments, "--compare") ? compare(cx, arguments) : look_up(cx, arguments);
}

const struct command command_labels = {
    .name = "labels",
    .order = 90,
    .summary = "Look up, list, export or compare the OS's labels",
    .usage = "[NAME|PATTERN|ADDRESS] [--labels FILE] [--json]\n"
             "[PATTERN] --export FORM [-o FILE]\n"
             "--compare [LIBRARY] LIBRARY",
    .details = "Names match in any letter case. With no name, every label is listed.\n"
               "\n"
               "The built-in FutureOS labels are a subset of the official ones. --labels lays\n"
               "your own #EQU-API file or API documents over them. A LIBRARY is futureos, flos\n"
               "or such a file.",
    .examples = "xrom labels CC2ND\n"
                "xrom labels 0xFE7F\n"
                "xrom labels 'TXR*' --labels '#EQU-API.ENG'\n"
                "xrom labels --export equ -o futureos.inc\n"
                "xrom labels --compare API-D-EN.TXT",
    .flags =
        (const struct flag[]){
            {"--labels", "futureos|flos|FILE", "choose the library, or lay a file over it", true},
            {"--json", NULL, "print JSON", false},
            {"--export", "equ|maxam|gnu|markdown|json", "write the labels in that form", false},
            {"--compare", NULL, "list the differences between two libraries", false},
            {"-o", "FILE", "write to a file", false},
            {0},
        },
    .most_operands = 2,
    .run = run,
};
