/* What a name stands for, or what a statement comes to in bytes and time. */
#include <inttypes.h>
#include <string.h>

#include "core/field.h"
#include "core/isa_decode.h"
#include "core/json_write.h"
#include "core/labels_write.h"
#include "sdk/lsp/keywords.h"
#include "sdk/lsp/meanings.h"
#include "sdk/lsp/position.h"

enum { MOST_BYTES_SHOWN = 16, MOST_COMMENT_LINES = 12, UNKNOWN_BYTE = -1 };

/* The comment lines straight above a definition, where a routine is usually described. */
static void add_comment(struct arena *arena, struct buffer *out, struct place place)
{
    size_t length;
    const char *end = source_line(place.source, place.line, &length);
    const char *start = end;
    for (unsigned lines = 0; end && start > place.source->text && lines < MOST_COMMENT_LINES;
         lines++) {
        const char *above = start - 1;
        while (above > place.source->text && above[-1] != '\n')
            above--;
        if (above[strspn(above, " \t")] != ';')
            break;
        start = above;
    }
    if (end)
        buffer_add(arena, out, start, (size_t)(end - start) + length + 1);
}

static bool is_same_place(struct place a, struct place b)
{
    return a.source == b.source && a.line == b.line && a.column == b.column;
}

/* False if only a link that has not happened could tell. */
static bool find_value(const struct analysis *analysis, const struct meaning *meaning,
                       int64_t *value)
{
    const struct symbol *symbol = meaning->symbol;
    const struct program *program = &analysis->build.linked.program;
    *value = symbol->value;
    if (symbol->kind == SYMBOL_CONSTANT)
        return true;
    for (size_t i = 0; analysis->linked && i < program->symbols.count; i++) {
        const struct program_symbol *linked = &program->symbols.items[i];
        if (is_same_place(linked->place, symbol->place) &&
            strcmp(linked->name, symbol->name) == 0) {
            *value = linked->value;
            return true;
        }
    }
    if (symbol->kind != SYMBOL_LABEL)
        return false;
    const struct section *section = &meaning->unit->assembly.object.sections.items[symbol->section];
    *value += section->address;
    return section->fixed;
}

static void describe_name(const struct query *query, const struct meaning *meaning,
                          struct buffer *out)
{
    struct arena *arena = &query->cx->arena;
    int64_t value;
    if (meaning->label) {
        buffer_add_text(arena, out, label_describe(arena, meaning->label));
        return;
    }
    if (!meaning->symbol)
        buffer_format(arena, out, "%s, a macro\n", meaning->name);
    else if (!find_value(query->analysis, meaning, &value))
        buffer_format(arena, out, "%s, %s\n", meaning->name,
                      query->analysis->linked ? "left out because nothing uses it"
                                              : "not placed yet");
    else if (value < 0)
        buffer_format(arena, out, "%s = %" PRId64 "\n", meaning->name, value);
    else
        buffer_format(arena, out, "%s = &%04" PRIX64 " (%" PRId64 ")\n", meaning->name,
                      (uint64_t)value, value);
    add_comment(arena, out, meaning->definition);
}

/* The bytes of the statement at the cursor: one span, or many for a macro or a repeat. */
struct tally {
    struct place statement;
    size_t size;
    int shown[MOST_BYTES_SHOWN];
    size_t instructions;
    bool undocumented;
    unsigned long nops[2]; /* least and most */
    unsigned long tstates[2];
};

/* `bytes` is NULL where there are none, as in RAM. */
static void count_span(struct tally *tally, const struct span *span, const uint8_t *bytes)
{
    for (size_t i = 0; i < span->size && tally->size + i < MOST_BYTES_SHOWN; i++)
        tally->shown[tally->size + i] = bytes ? bytes[i] : UNKNOWN_BYTE;
    tally->size += span->size;
    struct isa_instruction instruction;
    if (span->kind != SPAN_CODE || !bytes ||
        !isa_decode((struct bytes){bytes, span->size}, 0, &instruction))
        return;
    tally->instructions++;
    tally->undocumented |= instruction.encoding.undocumented;
    tally->nops[0] += instruction.encoding.time.nops;
    tally->nops[1] += instruction.encoding.time.nops_taken;
    tally->tstates[0] += instruction.encoding.time.tstates;
    tally->tstates[1] += instruction.encoding.time.tstates_taken;
}

/* Of the line's statements, the last that starts at the cursor or before, else the first. */
static struct place find_statement(const struct query *query, const struct object *object)
{
    struct place best = NOWHERE;
    for (size_t s = 0; s < object->sections.count; s++) {
        const struct section *section = &object->sections.items[s];
        for (size_t i = 0; i < section->spans.count; i++) {
            struct place place = section->spans.items[i].place;
            if (place.line == query->cursor.line && query_has(query, place) &&
                (!best.source ||
                 (place.column > best.column && place.column <= query->cursor.column)))
                best = place;
        }
    }
    return best;
}

/* From the image, where every address is filled in. Code that several overlays have counts once. */
static void tally_linked(const struct linked *linked, struct tally *tally)
{
    const struct program *program = &linked->program;
    unsigned found_in = 0;
    for (size_t i = 0; i < program->spans.count; i++) {
        const struct program_span *span = &program->spans.items[i];
        if (!is_same_place(span->span.place, tally->statement) ||
            (tally->size && span->overlay != found_in))
            continue;
        found_in = span->overlay;
        struct program_overlay home = {NULL, linked->address, buffer_bytes(&linked->bytes)};
        if (span->overlay)
            home = program->overlays.items[span->overlay - 1];
        size_t offset = span->span.offset - home.address;
        bool inside = offset <= home.bytes.size && span->span.size <= home.bytes.size - offset;
        count_span(tally, &span->span, inside ? home.bytes.data + offset : NULL);
    }
}

/* Hides the bytes of a span, from `first` on in the tally, that the linker has yet to fill in. */
static void hide_relocations(struct tally *tally, size_t first, const struct section *section,
                             const struct span *span)
{
    for (size_t i = 0; i < section->relocations.count && first < MOST_BYTES_SHOWN; i++) {
        const struct relocation *relocation = &section->relocations.items[i];
        size_t offset = relocation->offset - span->offset;
        for (size_t k = 0; offset < span->size && k < field_size(relocation->field); k++)
            if (first + offset + k < MOST_BYTES_SHOWN)
                tally->shown[first + offset + k] = UNKNOWN_BYTE;
    }
}

static void tally_object(const struct object *object, struct tally *tally)
{
    for (size_t s = 0; s < object->sections.count; s++) {
        const struct section *section = &object->sections.items[s];
        for (size_t i = 0; i < section->spans.count; i++) {
            const struct span *span = &section->spans.items[i];
            size_t first = tally->size;
            if (!is_same_place(span->place, tally->statement))
                continue;
            count_span(tally, span, section->bytes ? section->bytes + span->offset : NULL);
            hide_relocations(tally, first, section, span);
        }
    }
}

static void add_time(struct arena *arena, struct buffer *out, const unsigned long time[2],
                     const char *unit, bool single)
{
    buffer_format(arena, out, ", %lu", time[0]);
    if (time[1] != time[0])
        buffer_format(arena, out, single ? " or %lu" : " to %lu", time[1]);
    buffer_format(arena, out, " %s%s", unit, time[1] == 1 ? "" : "s");
}

static void describe_tally(struct arena *arena, const struct tally *tally, struct buffer *out)
{
    for (size_t i = 0; i < tally->size && i < MOST_BYTES_SHOWN; i++)
        buffer_format(arena, out, tally->shown[i] == UNKNOWN_BYTE ? "%s??" : "%s%02X", i ? " " : "",
                      tally->shown[i]);
    buffer_format(arena, out, "%s\n%zu byte%s", tally->size > MOST_BYTES_SHOWN ? " ..." : "",
                  tally->size, tally->size == 1 ? "" : "s");
    if (tally->instructions) {
        add_time(arena, out, tally->nops, "NOP", tally->instructions == 1);
        add_time(arena, out, tally->tstates, "T-state", tally->instructions == 1);
    }
    buffer_add_text(arena, out, tally->undocumented ? "; undocumented\n" : "\n");
}

/* False if the line has made no bytes. */
static bool describe_statement(const struct query *query, struct buffer *out)
{
    const struct build *build = &query->analysis->build;
    for (size_t u = 0; u < build->units.count; u++) {
        const struct object *object = &build->units.items[u].assembly.object;
        struct tally tally = {.statement = find_statement(query, object)};
        if (tally.statement.source && query->analysis->linked)
            tally_linked(&build->linked, &tally);
        if (tally.statement.source && !tally.size)
            tally_object(object, &tally);
        if (tally.size) {
            buffer_add_text(&query->cx->arena, out, out->size ? "\n" : "");
            describe_tally(&query->cx->arena, &tally, out);
            return true;
        }
    }
    return false;
}

static void describe_word(const struct query *query, struct place word, struct buffer *out)
{
    struct arena *arena = &query->cx->arena;
    const char *text = query->line + word.column - 1;
    keyword_help_vec keywords = keywords_list(query->cx, &query->analysis->build);
    const struct keyword_help *keyword = keywords_find(&keywords, text, word.width);
    enum isa_mnemonic mnemonic;
    bool is_mnemonic = isa_find_mnemonic(text, word.width, &mnemonic);
    /* An instruction's forms are of use only while it does not assemble. */
    if (is_mnemonic && describe_statement(query, out))
        return;
    if (keyword)
        buffer_format(arena, out, "%s\n%s%s", keyword->usage, keyword->summary,
                      keyword->summary[0] ? "\n" : "");
    if (!is_mnemonic && (!keyword || keyword->starts_statement))
        describe_statement(query, out);
}

json_t *query_hover(const struct query *query)
{
    struct arena *arena = &query->cx->arena;
    struct meanings meanings;
    struct meaning meaning;
    struct place written;
    struct buffer text = {0};
    meanings_index(arena, &query->analysis->build, &meanings);
    if (!meanings_at_cursor(&meanings, query, &meaning, &written)) {
        describe_word(query, written, &text);
    } else if (meaning.unit || meaning.label) {
        describe_name(query, &meaning, &text);
        if (meaning.unit && !meaning.symbol)
            describe_statement(query, &text);
    } else {
        describe_word(query, query_word(query), &text);
    }
    if (!text.size)
        return NULL;
    return json_pack(
        "{s:{s:s,s:o},s:o}", "contents", "kind", "markdown", "value",
        json_write_string(arena, arena_format(arena, "```text\n%s```", buffer_text(&text))),
        "range", position_span(query->source, written.line, written.column, written.width));
}
