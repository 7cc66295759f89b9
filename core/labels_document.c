/* Reads FutureOS's API documents, in English or German. An entry is a run of headings, each at the
 * start of a line and ending in a colon, with prose behind it. The headings are spelt in several
 * ways, and a file often ends in torn pieces of earlier entries: so headings are matched loosely,
 * and the first entry for a label stands. */
#include <string.h>

#include "core/labels_places.h"
#include "core/labels_read.h"
#include "core/text.h"

enum field {
    FIELD_SUMMARY,
    FIELD_LABELS,
    FIELD_ROM,
    FIELD_ADDRESSES,
    FIELD_INPUTS,
    FIELD_OUTPUTS,
    FIELD_CLOBBERS,
    FIELD_OTHER,
    FIELD_NONE,
};

enum { LONGEST_HEADING = 32 };

static const struct {
    char letters[LONGEST_HEADING];
    enum field field;
} headings[] = {
    {"shortdescription", FIELD_SUMMARY},
    {"kurzbeschreibung", FIELD_SUMMARY},
    {"label", FIELD_LABELS},
    {"labels", FIELD_LABELS},
    {"rom", FIELD_ROM},
    {"romnumber", FIELD_ROM},
    {"romnumbers", FIELD_ROM},
    {"romnummern", FIELD_ROM},
    {"address", FIELD_ADDRESSES},
    {"adresse", FIELD_ADDRESSES},
    {"einsprungadresse", FIELD_ADDRESSES},
    {"startaddress", FIELD_ADDRESSES},
    {"startaddresses", FIELD_ADDRESSES},
    {"startadressen", FIELD_ADDRESSES},
    {"jumpinconditions", FIELD_INPUTS},
    {"entryconditions", FIELD_INPUTS},
    {"einsprungbedingungen", FIELD_INPUTS},
    {"jumpoutconditions", FIELD_OUTPUTS},
    {"jumpbackconditions", FIELD_OUTPUTS},
    {"exitconditions", FIELD_OUTPUTS},
    {"aussprungbedingungen", FIELD_OUTPUTS},
    {"ruecksprungbedingungen", FIELD_OUTPUTS},
    {"manipulated", FIELD_CLOBBERS},
    {"manipuliert", FIELD_CLOBBERS},
    {"description", FIELD_OTHER},
    {"beschreibung", FIELD_OTHER},
    {"attention", FIELD_OTHER},
    {"bittebeachten", FIELD_OTHER},
    {"achtung", FIELD_OTHER},
    {"example", FIELD_OTHER},
    {"beispiel", FIELD_OTHER},
};

struct entry {
    struct prose fields[FIELD_OTHER]; /* `at` is NULL for one that it lacks */
    struct place place;               /* of the heading of its labels, or else of its summary */
    bool torn;                        /* the file ends within its list of registers */
};

static enum field match_heading(const char *letters, bool loosely)
{
    struct suggestion nearest = {.word = letters};
    for (size_t i = 0; i < COUNT_OF(headings); i++) {
        if (strcmp(letters, headings[i].letters) == 0)
            return headings[i].field;
        if (loosely && strlen(headings[i].letters) >= strlen("label"))
            suggestion_offer(&nearest, headings[i].letters);
    }
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        if (nearest.best == headings[i].letters && nearest.distance <= 1 + strlen(letters) / 8)
            return headings[i].field;
    return FIELD_NONE;
}

static bool is_equate(const char *text)
{
    struct prose_word word;
    return prose_next(&(struct prose){text, text + strcspn(text, "\n")}, &word) &&
           prose_is(word, "equ");
}

/* The field that a line starts, with `*text` set behind the heading. The further a heading is from
 * the usual form, the likelier it is part of a sentence, and the less is forgiven. */
static enum field find_heading(const char *line, const char **text)
{
    char letters[LONGEST_HEADING] = "";
    size_t count = 0;
    line += strspn(line, " \t\f");
    const char *end = line + strcspn(line, ":;&,=\n");
    for (const char *at = line; at < end; at++) {
        char c = text_lower(*at);
        bool is_letter = c >= 'a' && c <= 'z';
        if (is_letter ? count + 1 == sizeof letters : at == line)
            return FIELD_NONE;
        if (is_letter)
            letters[count++] = c;
    }
    bool capital = *line <= 'Z';
    *text = end + (*end == ':' || *end == ';');
    if (*end == ':' && !is_equate(*text))
        return match_heading(letters, capital && count >= strlen("label"));
    if (capital && (*end == ';' || (*end == '&' && strncmp(letters, "start", 5) == 0)))
        return match_heading(letters, false);
    return FIELD_NONE;
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

bool labels_is_document(const struct source *source)
{
    bool labelled = false;
    for (const char *line = source->text, *text; *line; line = next_line(line)) {
        enum field field = find_heading(line, &text);
        if (labelled && field == FIELD_ADDRESSES)
            return true;
        labelled |= field == FIELD_LABELS;
    }
    return false;
}

static void describe(struct arena *arena, const struct entry *entry, struct label *label)
{
    const struct prose *fields = entry->fields;
    label->kind = prose_never_returns(fields[FIELD_OUTPUTS]) ? LABEL_EXIT : LABEL_FUNCTION;
    label->inputs = prose_inputs(fields[FIELD_INPUTS]);
    label->evidence = LABELS_EVIDENCE_USER;
    label->summary = prose_summary(arena, fields[FIELD_SUMMARY]);
    label->place = entry->place;
    if (label->kind == LABEL_FUNCTION && !entry->torn)
        label->clobbers_known = prose_clobbers(fields[FIELD_CLOBBERS], &label->clobbers);
    label->outputs = prose_outputs(fields[FIELD_OUTPUTS]) & label->clobbers;
}

static void add_label(struct context *cx, struct labels *labels, const struct label *label)
{
    const struct label *earlier = labels_find(labels, label->name, strlen(label->name));
    if (!earlier && label->address)
        *labels_append(&cx->arena, labels, label->name) = *label;
    if (!earlier && !label->address)
        diag_warning(cx, label->place, "label-document",
                     "no start address can be found for %s, so it is left out", label->name);
    else if (!earlier && !label->home[0])
        diag_warning(cx, label->place, "label-document", "it is not plain which ROM holds %s",
                     label->name);
    else if (earlier && label->address && earlier->address != label->address)
        diag_warning(cx, label->place, "label-document",
                     "%s is &%04X here, but its first entry, on line %u, gives &%04X and stands",
                     label->name, label->address, earlier->place.line, earlier->address);
}

/* Without a later heading, the names may be torn too. */
static bool has_body(const struct entry *entry)
{
    for (enum field field = FIELD_ROM; field < FIELD_OTHER; field++)
        if (entry->fields[field].at)
            return true;
    return false;
}

static void finish_entry(struct context *cx, struct labels *labels, const struct entry *entry)
{
    const struct prose *fields = entry->fields;
    if (!fields[FIELD_LABELS].at && fields[FIELD_SUMMARY].at && fields[FIELD_ADDRESSES].at)
        diag_warning(cx, entry->place, "label-document",
                     "this entry has no line that starts with 'Label:', so it is left out");
    if (!fields[FIELD_LABELS].at || !has_body(entry))
        return;
    const struct labels *placed =
        labels_place(&cx->arena, &(struct place_fields){fields[FIELD_LABELS], fields[FIELD_ROM],
                                                        fields[FIELD_ADDRESSES]});
    if (!placed->all.count)
        diag_warning(cx, entry->place, "label-document",
                     "there is no name in capitals here, so the entry is left out");
    for (size_t i = 0; i < placed->all.count; i++) {
        struct label label = placed->all.items[i];
        describe(&cx->arena, entry, &label);
        add_label(cx, labels, &label);
    }
}

/* The summary comes first, or else straight behind the labels. */
static bool starts_entry(const struct entry *entry, enum field field)
{
    bool repeated = field <= FIELD_LABELS && entry->fields[field].at;
    return repeated || (field == FIELD_SUMMARY && has_body(entry)) ||
           (field == FIELD_LABELS && entry->fields[FIELD_ADDRESSES].at);
}

bool labels_read_document(struct context *cx, const struct source *source, struct labels *labels)
{
    struct entry entry = {0};
    struct prose *open = NULL;
    uint32_t number = 1;
    for (const char *line = source->text, *text; *line; line = next_line(line), number++) {
        enum field field = find_heading(line, &text);
        if (field == FIELD_NONE)
            continue;
        if (open)
            open->end = line;
        if (starts_entry(&entry, field)) {
            finish_entry(cx, labels, &entry);
            entry = (struct entry){0};
        }
        open = field == FIELD_OTHER || entry.fields[field].at ? NULL : &entry.fields[field];
        if (open)
            *open = (struct prose){text, source->text + source->size};
        if (field == FIELD_LABELS || (field == FIELD_SUMMARY && !entry.place.source))
            entry.place = (struct place){source, number, 1, (uint16_t)strcspn(line, "\n")};
    }
    entry.torn = open == &entry.fields[FIELD_CLOBBERS];
    finish_entry(cx, labels, &entry);
    return true;
}
