/* Reads FutureOS's API documents, in English or German. An entry is a run of headings, each at the
 * start of a line and ending in a colon, with prose behind it. The headings are spelt in several
 * ways, and a file often ends in torn pieces of earlier entries: so headings are matched loosely,
 * and the first entry for a label stands. */
#include <string.h>

#include "core/labels_prose.h"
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

enum { LONGEST_HEADING = 32, MOST_NAMES = 256 };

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
    struct place place;               /* of the heading of its labels */
    bool torn;                        /* the file ends within its list of registers */
};

struct reader {
    struct context *cx;
    struct labels *labels;
};

/* The field that a line starts, with `*text` set behind the colon. */
static enum field find_heading(const char *line, const char **text)
{
    char letters[LONGEST_HEADING] = "";
    size_t count = 0;
    const char *at = line + strspn(line, " \t\f");
    if (*at < 'A' || *at > 'Z')
        return FIELD_NONE;
    for (; *at != ':'; at++) {
        char c = text_lower(*at);
        if (count + 1 == sizeof letters || !*at || strchr("\n;,=&", c))
            return FIELD_NONE;
        if (c >= 'a' && c <= 'z')
            letters[count++] = c;
    }
    *text = at + 1;
    struct suggestion nearest = {.word = letters};
    for (size_t i = 0; i < COUNT_OF(headings); i++) {
        if (strcmp(letters, headings[i].letters) == 0)
            return headings[i].field;
        if (count >= strlen("label") && strlen(headings[i].letters) >= strlen("label"))
            suggestion_offer(&nearest, headings[i].letters);
    }
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        if (nearest.best == headings[i].letters && nearest.distance <= 1 + count / 8)
            return headings[i].field;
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

/* Four digits exactly, so that one which a tear has cut is no address. */
static bool is_address(struct prose_word word, uint32_t *address)
{
    char text[6] = "";
    if (word.length != 5 || !strchr("&#$", word.text[0]))
        return false;
    memcpy(text, word.text, word.length);
    return text_number(text, UINT16_MAX, address);
}

/* Labels are written in capitals. */
static bool is_name(struct prose_word word)
{
    if (word.length < 2 || word.text[0] < 'A' || word.text[0] > 'Z')
        return false;
    for (size_t i = 0; i < word.length; i++)
        if (word.text[i] != text_upper(word.text[i]) || word.text[i] & 0x80 || word.text[i] == '\'')
            return false;
    return !prose_is(word, "ROM|RAM|OS|XROM|AND|OR|UND|ODER");
}

static bool is_listed(const string_vec *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
}

/* `bare` leaves out remarks: what stands in brackets, or behind a dash on its line. */
static string_vec list_names(struct arena *arena, struct prose prose, bool bare)
{
    string_vec names = {0};
    bool in_brackets = false;
    bool behind_dash = false;
    for (struct prose_word word; names.count < MOST_NAMES && prose_next(&prose, &word);) {
        in_brackets = prose_is(word, "(") || (in_brackets && !prose_is(word, ")"));
        behind_dash = !word.starts_line && (behind_dash || prose_is(word, "-"));
        if (!is_name(word) || (bare && (in_brackets || behind_dash)))
            continue;
        const char *name = arena_copy(arena, word.text, word.length);
        if (!is_listed(&names, name))
            VEC_PUSH(arena, &names, name);
    }
    return names;
}

static void add_label(struct reader *reader, const struct entry *entry, const char *name,
                      uint32_t address)
{
    struct context *cx = reader->cx;
    const struct label *earlier = labels_find(reader->labels, name, strlen(name));
    if (earlier && earlier->address != address && earlier->place.line != entry->place.line)
        diag_warning(cx, entry->place, "label-document",
                     "%s is &%04X here, but its first entry, on line %u, gives &%04X and stands",
                     name, address, earlier->place.line, earlier->address);
    if (earlier)
        return;
    const struct prose *fields = entry->fields;
    struct label *label = labels_append(&cx->arena, reader->labels, name);
    label->address = address;
    label->kind = prose_never_returns(fields[FIELD_OUTPUTS]) ? LABEL_EXIT : LABEL_FUNCTION;
    label->home = prose_home(fields[FIELD_ROM]);
    label->inputs = prose_inputs(fields[FIELD_INPUTS]);
    label->evidence = LABELS_EVIDENCE_USER;
    label->summary = prose_summary(&cx->arena, fields[FIELD_SUMMARY]);
    label->place = entry->place;
    if (label->kind == LABEL_FUNCTION && !entry->torn)
        label->clobbers_known = prose_clobbers(fields[FIELD_CLOBBERS], &label->clobbers);
    label->outputs = prose_outputs(fields[FIELD_OUTPUTS]) & label->clobbers;
}

/* The label that a name beside an address means, or NULL. One that the entry does not have is taken
 * as a slip for one that would otherwise get no address. */
static const char *match_name(const char *name, const string_vec *labels, const string_vec *beside)
{
    if (is_listed(labels, name))
        return name;
    struct suggestion nearest = {.word = name};
    for (size_t i = 0; i < labels->count; i++)
        if (!is_listed(beside, labels->items[i]))
            suggestion_offer(&nearest, labels->items[i]);
    return nearest.best;
}

/* For "&E35C (DS_ZD) /// &E39E (DS_YD)" and for "TXR_2 (&FDE4), TXR_2D (&FDF5)". False if no label
 * stands beside an address. */
static bool pair_by_name(struct reader *reader, const struct entry *entry)
{
    struct arena *arena = &reader->cx->arena;
    struct prose prose = entry->fields[FIELD_ADDRESSES];
    string_vec labels = list_names(arena, entry->fields[FIELD_LABELS], false);
    string_vec beside = list_names(arena, prose, false);
    const char *waiting = NULL;
    bool have_address = false;
    bool names_first = false;
    size_t paired = 0;
    uint32_t address = 0;
    for (struct prose_word word; paired < MOST_NAMES && prose_next(&prose, &word);) {
        if (is_address(word, &address)) {
            have_address = true;
        } else if (strchr("&#$", word.text[0]) && word.length > 1) {
            waiting = NULL; /* its address is damaged, and the next one is not its own */
            have_address = false;
        } else if (is_name(word)) {
            const char *name =
                match_name(arena_copy(arena, word.text, word.length), &labels, &beside);
            names_first |= name && !have_address && !paired;
            waiting = name || !names_first ? name : waiting;
            have_address &= !names_first;
        }
        if (waiting && have_address) {
            add_label(reader, entry, waiting, address);
            paired++;
            waiting = NULL;
            have_address = !names_first;
        }
    }
    return paired != 0;
}

/* One label with several addresses is in several ROMs, and gets the first of each. */
static void pair_in_order(struct reader *reader, const struct entry *entry)
{
    struct arena *arena = &reader->cx->arena;
    VEC(uint32_t) addresses = {0};
    struct prose prose = entry->fields[FIELD_ADDRESSES];
    uint32_t address;
    for (struct prose_word word; prose_next(&prose, &word);)
        if (is_address(word, &address))
            VEC_PUSH(arena, &addresses, address);
    string_vec names = list_names(arena, entry->fields[FIELD_LABELS], false);
    if (names.count != addresses.count)
        names = list_names(arena, entry->fields[FIELD_LABELS], true);
    if (names.count == addresses.count || (names.count == 1 && addresses.count))
        for (size_t i = 0; i < names.count; i++)
            add_label(reader, entry, names.items[i], addresses.items[i]);
}

static void finish_entry(struct reader *reader, const struct entry *entry)
{
    if (!entry->fields[FIELD_LABELS].at)
        return;
    if (!pair_by_name(reader, entry))
        pair_in_order(reader, entry);
    /* Without a later heading, the names may be torn too. */
    if (!entry->fields[FIELD_ROM].at && !entry->fields[FIELD_ADDRESSES].at)
        return;
    string_vec names = list_names(&reader->cx->arena, entry->fields[FIELD_LABELS], true);
    for (size_t i = 0; i < names.count; i++)
        if (!labels_find(reader->labels, names.items[i], strlen(names.items[i])))
            diag_warning(reader->cx, entry->place, "label-document",
                         "no start address can be found for %s, so it is left out", names.items[i]);
}

bool labels_read_document(struct context *cx, const struct source *source, struct labels *labels)
{
    struct reader reader = {cx, labels};
    struct entry entry = {0};
    struct prose *open = NULL;
    uint32_t number = 1;
    for (const char *line = source->text, *text; *line; line = next_line(line), number++) {
        enum field field = find_heading(line, &text);
        if (field == FIELD_NONE)
            continue;
        if (open)
            open->end = line;
        if (field == FIELD_SUMMARY || (field == FIELD_LABELS && entry.fields[field].at)) {
            finish_entry(&reader, &entry);
            entry = (struct entry){0};
        }
        open = field == FIELD_OTHER || entry.fields[field].at ? NULL : &entry.fields[field];
        if (open)
            *open = (struct prose){text, source->text + source->size};
        if (field == FIELD_LABELS)
            entry.place = (struct place){source, number, 1, (uint16_t)strcspn(line, "\n")};
    }
    entry.torn = open == &entry.fields[FIELD_CLOBBERS];
    finish_entry(&reader, &entry);
    return true;
}
