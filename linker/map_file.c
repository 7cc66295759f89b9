#include "linker/map_file.h"

#include <inttypes.h>
#include <string.h>

#include "linker/layout.h"
#include "linker/titles.h"

enum { BAR_CELLS = 64, SIZE_COLUMN = 14, FILE_COLUMN = 53 };

struct writer {
    const struct link *link;
    struct arena *arena;
    struct buffer text;
};

/* Neighbouring pieces of one section. */
struct run {
    const struct part *part;
    int64_t start;
    int64_t end;
};

/* There is a row for every label, so they are put together by hand: printf would take half of a
 * link's time. */
struct row {
    const char *where; /* in place of the addresses, or NULL */
    int64_t start;
    int64_t end;
    int64_t size;
    const char *what;
    const char *file; /* may be NULL */
    uint32_t line;    /* may be 0 */
};

static void add_number(struct writer *writer, int64_t number, unsigned base, size_t width, char pad)
{
    char digits[24];
    size_t at = sizeof digits;
    for (uint64_t rest = (uint64_t)number; rest || at == sizeof digits; rest /= base)
        digits[--at] = "0123456789ABCDEF"[rest % base];
    while (sizeof digits - at < width)
        digits[--at] = pad;
    buffer_add(writer->arena, &writer->text, digits + at, sizeof digits - at);
}

/* One blank, or as many as it takes to reach the position. */
static void add_blanks(struct writer *writer, size_t position)
{
    size_t count = position > writer->text.size ? position - writer->text.size : 1;
    memset(buffer_extend(writer->arena, &writer->text, count), ' ', count);
}

static void add_row(struct writer *writer, struct row row)
{
    struct arena *arena = writer->arena;
    size_t start = writer->text.size;
    buffer_add_text(arena, &writer->text, row.where ? row.where : "  &");
    if (!row.where)
        add_number(writer, row.start, 16, 4, '0');
    if (row.end > 0 && row.end - 1 > row.start) {
        buffer_add_text(arena, &writer->text, "-&");
        add_number(writer, row.end - 1, 16, 4, '0');
    }
    add_blanks(writer, start + SIZE_COLUMN);
    add_number(writer, row.size, 10, 6, ' ');
    buffer_add_text(arena, &writer->text, "  ");
    buffer_add_text(arena, &writer->text, row.what);
    if (row.file) {
        add_blanks(writer, start + FILE_COLUMN);
        buffer_add_text(arena, &writer->text, row.file);
    }
    if (row.line) {
        buffer_add_byte(arena, &writer->text, ':');
        add_number(writer, row.line, 10, 0, 0);
    }
    buffer_add_byte(arena, &writer->text, '\n');
}

static void add_placed_row(struct writer *writer, struct row row, struct place place)
{
    row.file = place.source ? place.source->name : NULL;
    row.line = place.source ? place.line : 0;
    add_row(writer, row);
}

static void add_stretch(struct writer *writer, int64_t start, int64_t end, const char *what,
                        const char *file)
{
    if (end > start)
        add_row(writer, (struct row){NULL, start, end, end - start, what, file, 0});
}

/* A cell is # if all of its bytes are taken, . if none is, and + otherwise. */
static void add_bar(struct writer *writer, struct link_range range, const struct gap *gap)
{
    int64_t size = range.end - range.start;
    char cells[BAR_CELLS + 1] = {0};
    for (int i = 0; size >= BAR_CELLS && i < BAR_CELLS; i++) {
        int64_t start = range.start + size * i / BAR_CELLS;
        int64_t end = range.start + size * (i + 1) / BAR_CELLS;
        while (gap && (gap->end <= start || gap->end == gap->start))
            gap = gap->next;
        if (!gap || gap->start >= end)
            cells[i] = '#';
        else
            cells[i] = gap->start <= start && gap->end >= end ? '.' : '+';
    }
    if (cells[0])
        buffer_format(writer->arena, &writer->text, "  [%s]\n", cells);
}

static int64_t bytes_in(const struct link *link, const struct area *area)
{
    int64_t total = 0;
    for (size_t i = 0; i < area->blocks.count; i++)
        total += link->blocks.items[area->blocks.items[i]].size;
    return total;
}

static void add_summary(struct writer *writer, const struct area *area)
{
    const struct link *link = writer->link;
    struct gaps gaps = layout_gaps(link, area);
    buffer_format(writer->arena, &writer->text, "%s, %s: %" PRId64 " used", area->range.name,
                  addresses_title(link, area->range.start, area->range.end), bytes_in(link, area));
    int64_t left_over = 0;
    for (size_t i = 0; i < area->blocks.count; i++)
        if (area->realm->addresses[area->blocks.items[i]] == UNPLACED)
            left_over += link->blocks.items[area->blocks.items[i]].size;
    if (left_over)
        buffer_format(writer->arena, &writer->text, ", of which %" PRId64 " found NO ROOM",
                      left_over);
    buffer_format(writer->arena, &writer->text, ", %" PRId64 " free, largest gap %" PRId64 "\n",
                  gaps_total(&gaps), gaps_room(&gaps, (struct request){.align = 1}));
    add_bar(writer, area->range, gaps.first);
}

static void add_overlay_summary(struct writer *writer, const struct realm *realm)
{
    int64_t start = realm->overlay->address;
    buffer_format(writer->arena, &writer->text, "%s, %s: %zu used, stored in %zu\n",
                  realm->area.range.name,
                  addresses_title(writer->link, start, start + (int64_t)realm->bytes.size),
                  realm->bytes.size, realm->stored.size);
}

static void end_run(struct writer *writer, struct run *run)
{
    if (run->part)
        add_stretch(writer, run->start, run->end, run->part->section->name,
                    run->part->unit->object->name);
    run->part = NULL;
}

static void add_block(struct writer *writer, struct run *run, const struct block *block,
                      int64_t address)
{
    const struct link *link = writer->link;
    if (address == UNPLACED || block->stores) {
        end_run(writer, run);
        struct row row = {.size = block->size, .what = block_title(link, block)};
        row.where = address == UNPLACED ? "  NO ROOM" : NULL;
        row.start = address;
        row.end = row.where ? 0 : address + block->size;
        add_placed_row(writer, row, block_place(link, block));
        return;
    }
    for (size_t i = 0; i < block->piece_count; i++) {
        const struct piece *piece = &link->pieces.items[block->first_piece + i];
        if (piece->part != run->part || address + piece->at != run->end) {
            end_run(writer, run);
            *run = (struct run){piece->part, address + piece->at, address + piece->at};
        }
        run->end += piece->size;
    }
}

static void add_layout(struct writer *writer, const struct area *area)
{
    const struct link *link = writer->link;
    buffer_format(writer->arena, &writer->text, "\nLayout of %s\n", area->range.name);
    const struct gap *gap = layout_gaps(link, area).first;
    struct run run = {0};
    for (size_t i = 0; i < area->blocks.count; i++) {
        size_t index = area->blocks.items[i];
        int64_t address = area->realm->addresses[index];
        if (!link->blocks.items[index].size)
            continue;
        for (; gap && (address == UNPLACED || gap->start < address); gap = gap->next) {
            end_run(writer, &run);
            add_stretch(writer, gap->start, gap->end, "(free)", NULL);
        }
        add_block(writer, &run, &link->blocks.items[index], address);
    }
    end_run(writer, &run);
    for (; gap && !area->realm->overlay; gap = gap->next)
        add_stretch(writer, gap->start, gap->end, "(free)", NULL);
}

static bool is_dropped(const struct link *link, const struct piece *piece)
{
    for (size_t i = 0; i < link->realm_count; i++)
        if (link->realms[i].live[piece->block])
            return false;
    return piece->size && !piece->part->unit->object->library;
}

static void add_dropped(struct writer *writer)
{
    const struct link *link = writer->link;
    bool first = true;
    for (size_t i = 0; i < link->pieces.count; i++) {
        const struct piece *piece = &link->pieces.items[i];
        if (!is_dropped(link, piece))
            continue;
        if (first)
            buffer_add_text(writer->arena, &writer->text,
                            "\nDropped, because nothing refers to them\n");
        first = false;
        struct row row = {.where = "", .size = piece->size, .what = piece_title(link, piece)};
        add_placed_row(writer, row, piece_place(piece));
    }
}

static void add_symbols(struct writer *writer, const struct program *program)
{
    const struct program_symbol *previous = NULL;
    for (size_t i = 0; i < program->symbols.count; i++) {
        const struct program_symbol *symbol = &program->symbols.items[i];
        if (symbol->local || symbol->kind == PROGRAM_CONSTANT)
            continue;
        if (symbol->overlay && (!previous || previous->overlay != symbol->overlay))
            buffer_format(writer->arena, &writer->text, "\nLabels of %s\n",
                          writer->link->realms[symbol->overlay].title);
        else if (!previous)
            buffer_add_text(writer->arena, &writer->text, "\nLabels\n");
        previous = symbol;
        struct row row = {.start = symbol->value, .size = symbol->size, .what = symbol->name};
        add_placed_row(writer, row, symbol->place);
    }
}

struct buffer map_file_make(const struct link *link, const struct program *program)
{
    struct writer writer = {.link = link, .arena = link->arena};
    bool has_variables = bytes_in(link, &link->variables) > 0;
    buffer_add_text(link->arena, &writer.text, "xrom map, format 1. Sizes are in bytes.\n\n");
    add_summary(&writer, &link->realms[0].area);
    if (has_variables)
        add_summary(&writer, &link->variables);
    for (size_t i = 1; i < link->realm_count; i++)
        if (link->realms[i].linked)
            add_overlay_summary(&writer, &link->realms[i]);

    add_layout(&writer, &link->realms[0].area);
    if (has_variables)
        add_layout(&writer, &link->variables);
    for (size_t i = 1; i < link->realm_count; i++)
        if (link->realms[i].linked)
            add_layout(&writer, &link->realms[i].area);
    add_dropped(&writer);
    add_symbols(&writer, program);
    return writer.text;
}
