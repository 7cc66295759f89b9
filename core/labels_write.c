#include "core/labels_write.h"

#include <string.h>

#include "core/json_write.h"
#include "core/labels_read.h"
#include "core/text.h"

static const struct {
    const char *evidence;
    const char *meaning;
} evidence_meanings[] = {
    {"doc", "given in the OS's documents"},
    {"public", "used in published programs"},
    {"rom", "matched to its address by watching the ROMs"},
    {"pattern", "guessed from the names around it"},
    {"ours", "made up for xrom"},
    {LABELS_EVIDENCE_USER, "given in a label file"},
};

static const char *evidence_meaning(const char *evidence)
{
    for (size_t i = 0; i < COUNT_OF(evidence_meanings); i++)
        if (strcmp(evidence, evidence_meanings[i].evidence) == 0)
            return evidence_meanings[i].meaning;
    return evidence;
}

static const char *registers_or(struct arena *arena, uint32_t registers, const char *otherwise)
{
    return registers ? registers_text(arena, registers) : otherwise;
}

static const char *clobbers_text(struct arena *arena, const struct label *label)
{
    return label->clobbers_known ? registers_or(arena, label->clobbers, "nothing") : "not known";
}

/* A user's file may have control codes in its comments. */
static const char *printable(struct arena *arena, const char *text)
{
    char *copy = arena_string(arena, text);
    for (char *at = copy; *at; at++)
        if ((uint8_t)*at < ' ' || *at == 0x7F)
            *at = ' ';
    return copy;
}

static void add_detail(struct arena *arena, struct buffer *out, const char *title, const char *text)
{
    if (text && text[0])
        buffer_format(arena, out, "  %-9s %s\n", title, printable(arena, text));
}

const char *label_describe(struct arena *arena, const struct label *label)
{
    struct buffer out = {0};
    buffer_format(arena, &out, "%s = %s", label->name, label_address_text(arena, label));
    if (label->kind != LABEL_UNKNOWN)
        buffer_format(arena, &out, ", %s", label_kind_name(label->kind));
    if (label->size)
        buffer_format(arena, &out, " of %u byte%s", label->size, text_plural(label->size));
    if (label->home[0])
        buffer_format(arena, &out, " in %s", label_home_text(arena, label));
    buffer_add_text(arena, &out, label->unofficial ? " (unofficial name)\n" : "\n");
    if (label->summary[0])
        buffer_format(arena, &out, "  %s\n", printable(arena, label->summary));
    for (int rom = 0; rom < LABEL_ROMS; rom++)
        if (label->copies[rom])
            add_detail(
                arena, &out, "also at",
                arena_format(arena, "&%04X in ROM %s", label->copies[rom], label_rom_name(rom)));
    add_detail(arena, &out, "same as", label->alias_of);
    if (label->kind == LABEL_FUNCTION || label->kind == LABEL_EXIT)
        add_detail(arena, &out, "inputs", registers_or(arena, label->inputs, "no registers"));
    if (label->kind == LABEL_EXIT)
        add_detail(arena, &out, "returns", "never");
    add_detail(arena, &out, "outputs", registers_text(arena, label->outputs));
    if (label->kind == LABEL_FUNCTION)
        add_detail(arena, &out, "destroys", clobbers_text(arena, label));
    add_detail(arena, &out, "note", label->note);
    add_detail(arena, &out, "name", evidence_meaning(label->evidence));
    if (label->place.source)
        add_detail(arena, &out, "from",
                   arena_format(arena, "%s:%u", label->place.source->name, label->place.line));
    return buffer_text(&out);
}

static void write_details(struct arena *arena, struct buffer *out, const struct labels *labels)
{
    for (size_t i = 0; i < labels->all.count; i++)
        buffer_format(arena, out, "%s%s", i ? "\n" : "",
                      label_describe(arena, &labels->all.items[i]));
}

static int name_width(const struct labels *labels)
{
    size_t width = 0;
    for (size_t i = 0; i < labels->all.count; i++) {
        size_t length = strlen(labels->all.items[i].name);
        if (length > width && length <= 32)
            width = length;
    }
    return (int)width;
}

static const char *remark(struct arena *arena, const struct label *label)
{
    if (label->alias_of)
        return arena_format(arena, "same as %s", label->alias_of);
    return arena_format(arena, "%s%s", label->unofficial ? "(unofficial) " : "",
                        printable(arena, label->summary));
}

static void end_line(struct arena *arena, struct buffer *out, const char *ending)
{
    while (out->size && out->data[out->size - 1] == ' ')
        out->size--;
    buffer_add_text(arena, out, ending);
}

static void write_table(struct arena *arena, struct buffer *out, const struct labels *labels)
{
    int width = name_width(labels);
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        buffer_format(arena, out, "%-*s  %-5s  %-9s  %-8s  %s", width, label->name,
                      label_address_text(arena, label), label_home_text(arena, label),
                      label->kind == LABEL_UNKNOWN ? "" : label_kind_name(label->kind),
                      remark(arena, label));
        end_line(arena, out, "\n");
    }
}

/* #FE7F is the one spelling that all the CPC's assemblers share, and `;;` keeps MAXAM from ending a
 * comment at a colon. */
static void write_equates(struct arena *arena, struct buffer *out, const struct labels *labels,
                          enum labels_form form)
{
    int width = form == LABELS_MAXAM ? 0 : name_width(labels);
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        if (form == LABELS_GNU)
            buffer_format(arena, out, "\t.equ %s, 0x%04X", label->name, label->address);
        else
            buffer_format(arena, out, "%-*s EQU #%04X", width, label->name, label->address);
        const char *comment = remark(arena, label);
        if (form != LABELS_MAXAM && (label->home[0] || comment[0]))
            buffer_format(arena, out, " ;; %s%s%s", label_home_text(arena, label),
                          label->home[0] && comment[0] ? ": " : "", comment);
        end_line(arena, out, form == LABELS_MAXAM ? "\r\n" : "\n");
    }
}

static void set_text(struct arena *arena, json_t *object, const char *key, const char *text)
{
    if (text && text[0])
        json_object_set_new(object, key, json_write_string(arena, text));
}

static void set_copies(json_t *object, const struct label *label)
{
    json_t *copies = json_object();
    for (int rom = 0; rom < LABEL_ROMS; rom++)
        if (label->copies[rom])
            json_object_set_new(copies, label_rom_name(rom),
                                json_sprintf("&%04X", label->copies[rom]));
    if (json_object_size(copies))
        json_object_set(object, "copies", copies);
    json_decref(copies);
}

/* `aliases` is false if the originals may not be in the same list. */
static json_t *label_json(struct arena *arena, const struct label *label, bool aliases)
{
    json_t *object = json_object();
    set_text(arena, object, "name", label->name);
    set_text(arena, object, "address", label_address_text(arena, label));
    json_object_set_new(object, "value", json_integer(label->address));
    set_text(arena, object, "kind", label_kind_name(label->kind));
    set_text(arena, object, "home", label->home);
    set_copies(object, label);
    set_text(arena, object, "alias_of", aliases ? label->alias_of : NULL);
    if (label->size)
        json_object_set_new(object, "size", json_integer(label->size));
    set_text(arena, object, "inputs", registers_text(arena, label->inputs));
    set_text(arena, object, "outputs", registers_text(arena, label->outputs));
    if (label->clobbers_known)
        json_object_set_new(object, "clobbers",
                            json_string(registers_text(arena, label->clobbers)));
    set_text(arena, object, "evidence", label->evidence);
    json_object_set_new(object, "unofficial", json_boolean(label->unofficial));
    set_text(arena, object, "summary", label->summary);
    set_text(arena, object, "note", label->note);
    return object;
}

static void add_json(struct arena *arena, struct buffer *out, json_t *value)
{
    size_t size = json_dumpb(value, NULL, 0, JSON_ENCODE_ANY);
    json_dumpb(value, (char *)buffer_extend(arena, out, size), size, JSON_ENCODE_ANY);
    json_decref(value);
}

/* One label to a line, for grep and diff. */
static void write_json(struct arena *arena, struct buffer *out, const struct labels *labels)
{
    buffer_format(arena, out, "{\n\"format\": %d,\n\"name\": ", LABELS_FORMAT);
    add_json(arena, out, json_write_string(arena, labels->name));
    buffer_add_text(arena, out, ",\n\"labels\": [");
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        const struct label *original =
            label->alias_of ? labels_find(labels, label->alias_of, strlen(label->alias_of)) : NULL;
        buffer_add_text(arena, out, i ? ",\n" : "\n");
        add_json(arena, out, label_json(arena, label, original && original < label));
    }
    buffer_add_text(arena, out, "\n]\n}\n");
}

static void add_cell(struct arena *arena, struct buffer *out, const char *text)
{
    buffer_add_byte(arena, out, ' ');
    for (; *text; text++) {
        if (strchr("|*<`\\", *text))
            buffer_add_byte(arena, out, '\\');
        buffer_add_byte(arena, out, (uint8_t)*text);
    }
    end_line(arena, out, " |");
}

static bool is_code(const struct label *label)
{
    return label->kind == LABEL_FUNCTION || label->kind == LABEL_EXIT;
}

static void add_row(struct arena *arena, struct buffer *out, const struct label *label)
{
    buffer_format(arena, out, "| `%s` |", label->name);
    add_cell(arena, out, label_address_text(arena, label));
    if (is_code(label)) {
        add_cell(arena, out, registers_text(arena, label->inputs));
        add_cell(arena, out, registers_text(arena, label->outputs));
        add_cell(arena, out,
                 label->kind == LABEL_EXIT ? "never returns" : clobbers_text(arena, label));
    } else if (label->kind == LABEL_VARIABLE) {
        add_cell(arena, out, label->size ? arena_format(arena, "%u", label->size) : "");
    }
    add_cell(arena, out, label->evidence);
    add_cell(arena, out,
             arena_format(arena, "%s%s%s", remark(arena, label), label->note[0] ? "; " : "",
                          printable(arena, label->note)));
    buffer_add_byte(arena, out, '\n');
}

static const char *section_title(struct arena *arena, const struct label *label)
{
    static const char plurals[][10] = {"Others",    "Functions", "Functions",
                                       "Variables", "Ports",     "Constants"};
    return arena_format(arena, "%s%s%s", plurals[label->kind], label->home[0] ? " in " : "",
                        label_home_text(arena, label));
}

static const char *table_head(const struct label *label)
{
    if (is_code(label))
        return "| Label | Address | Inputs | Outputs | Destroys | Name | Does |\n"
               "|---|---|---|---|---|---|---|\n";
    if (label->kind == LABEL_VARIABLE)
        return "| Label | Address | Bytes | Name | Holds |\n|---|---|---|---|---|\n";
    return "| Label | Value | Name | Is |\n|---|---|---|---|\n";
}

static bool has_evidence(const struct labels *labels, const char *evidence)
{
    for (size_t i = 0; i < labels->all.count; i++)
        if (strcmp(labels->all.items[i].evidence, evidence) == 0)
            return true;
    return false;
}

static void write_markdown(struct arena *arena, struct buffer *out, const struct labels *labels)
{
    buffer_format(arena, out,
                  "# Label reference: %s\n\n`xrom labels --export markdown` writes this page. %s",
                  labels->name, labels->about);
    end_line(arena, out, "\n\n| Name | The label's name is |\n|---|---|\n");
    for (size_t i = 0; i < COUNT_OF(evidence_meanings); i++)
        if (has_evidence(labels, evidence_meanings[i].evidence))
            buffer_format(arena, out, "| %s | %s |\n", evidence_meanings[i].evidence,
                          evidence_meanings[i].meaning);

    struct map by_title = {0};
    VEC(struct buffer *) sections = {0};
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        const char *title = section_title(arena, label);
        void **section = map_put(arena, &by_title, title, strlen(title));
        if (!*section) {
            *section = ARENA_NEW(arena, struct buffer);
            VEC_PUSH(arena, &sections, *section);
            buffer_format(arena, *section, "\n## %s\n\n%s", title, table_head(label));
        }
        add_row(arena, *section, label);
    }
    for (size_t i = 0; i < sections.count; i++)
        buffer_add(arena, out, sections.items[i]->data, sections.items[i]->size);
}

struct bytes labels_write(struct arena *arena, const struct labels *labels, enum labels_form form)
{
    struct buffer out = {0};
    switch (form) {
    case LABELS_TABLE: write_table(arena, &out, labels); break;
    case LABELS_DETAILS: write_details(arena, &out, labels); break;
    case LABELS_JSON: write_json(arena, &out, labels); break;
    case LABELS_MARKDOWN: write_markdown(arena, &out, labels); break;
    default: write_equates(arena, &out, labels, form); break;
    }
    return (struct bytes){(const uint8_t *)buffer_text(&out), out.size};
}
