#include "assembler/listing.h"

#include <inttypes.h>
#include <string.h>

#include "assembler/emit.h"
#include "assembler/scan.h"
#include "assembler/value.h"
#include "core/field.h"

enum { BYTES_IN_ROW = 4, MOST_ROWS = 8 };

struct listed_line {
    const char *text;
    const struct source *source;
    uint32_t line;
    unsigned depth;
    bool expanded;
    bool has_address;
    bool is_value; /* `address` is that of an EQU */
    struct value address;
    const struct part *part;
    uint32_t offset;
    uint32_t size;
    unsigned nops;
    unsigned nops_taken;
};

static struct listed_line *add_line(struct assembler *as, const char *text)
{
    const struct frame *frame = as->frame;
    VEC_PUSH(as->arena, &as->pass.listed,
             (struct listed_line){.text = text,
                                  .source = frame->text.source,
                                  .line = frame->line,
                                  .depth = as->depth,
                                  .expanded = frame->body != NULL});
    return VEC_LAST(&as->pass.listed);
}

void as_list_line(struct assembler *as)
{
    const struct frame *frame = as->frame;
    const char *end = as->p + strcspn(as->p, "\n");
    end = end < frame->text.end ? end : frame->text.end;
    bool blank = as_past_blanks(as, as->p) >= end;
    if (!as->pass.unlisted && !(blank && (frame->body || end == frame->text.end)))
        add_line(as, arena_copy(as->arena, as->p, blank ? 0 : (size_t)(end - as->p)));
}

/* The row for what the statement makes: its line's own, unless others have come since. */
static struct listed_line *current_row(struct assembler *as)
{
    if (as->pass.listed.count) {
        struct listed_line *last = VEC_LAST(&as->pass.listed);
        if (last->depth == as->depth && last->line == as->frame->line)
            return last;
    }
    return add_line(as, "");
}

void as_list_value(struct assembler *as, struct value value, bool is_label)
{
    if (as->pass.unlisted)
        return;
    struct listed_line *row = current_row(as);
    if (!row->has_address) {
        row->has_address = true;
        row->is_value = !is_label;
        row->address = value;
    }
}

void as_list_bytes(struct assembler *as, size_t size)
{
    if (as->pass.unlisted)
        return;
    const struct part *part = as->pass.part;
    struct listed_line *row = current_row(as);
    if (row->size && (row->part != part || row->offset + row->size != part->section.size))
        row = add_line(as, "");
    if (!row->size) {
        row->has_address = true;
        row->is_value = false;
        row->address = as_address(as);
        row->part = part;
        row->offset = part->section.size;
    }
    row->size += (uint32_t)size;
}

void as_list_time(struct assembler *as, struct isa_time time)
{
    if (as->pass.unlisted)
        return;
    struct listed_line *row = current_row(as);
    row->nops += time.nops;
    row->nops_taken += time.nops_taken;
}

/* A floating address is an offset into its section, and is marked. */
static const char *address_text(struct assembler *as, const struct listed_line *row, uint32_t skip)
{
    struct value address = as_resolve(as, row->address);
    const char *mark = row->is_value ? "=" : "";
    if (!row->has_address)
        return "";
    if (address.kind > VALUE_FLOATING)
        return arena_format(as->arena, "%s????", mark);
    uint64_t number = (uint64_t)address.number + address.index + skip;
    if (address.number < 0 && address.number >= INT16_MIN)
        number &= 0xFFFF;
    return arena_format(as->arena, "%s%04" PRIX64 "%s", mark, number,
                        address.kind == VALUE_FLOATING ? "'" : "");
}

static bool is_relocated(const struct section *section, uint32_t offset)
{
    size_t low = 0;
    size_t high = section->relocations.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const struct relocation *relocation = &section->relocations.items[middle];
        if (offset < relocation->offset)
            high = middle;
        else if (offset >= relocation->offset + field_size(relocation->field))
            low = middle + 1;
        else
            return true;
    }
    return false;
}

static bool has_bytes(const struct listed_line *row)
{
    return row->size && row->part->section.bytes && !row->part->discarded;
}

static void add_bytes(struct assembler *as, const struct listed_line *row, uint32_t skip)
{
    struct buffer *out = &as->assembly->listing;
    for (uint32_t i = skip; i < skip + BYTES_IN_ROW; i++) {
        if (i >= row->size || !has_bytes(row))
            buffer_add_text(as->arena, out, "   ");
        else if (is_relocated(&row->part->section, row->offset + i))
            buffer_add_text(as->arena, out, " ??");
        else
            buffer_format(as->arena, out, " %02X", row->part->section.bytes[row->offset + i]);
    }
}

static void end_row(struct assembler *as)
{
    struct buffer *out = &as->assembly->listing;
    while (out->data[out->size - 1] == ' ')
        out->size--;
    buffer_add_byte(as->arena, out, '\n');
}

static void write_row(struct assembler *as, const struct listed_line *row)
{
    struct buffer *out = &as->assembly->listing;
    const char *time = !row->nops ? ""
                       : row->nops == row->nops_taken
                           ? arena_format(as->arena, "%u", row->nops)
                           : arena_format(as->arena, "%u/%u", row->nops, row->nops_taken);
    buffer_format(as->arena, out, "%5u%c %-6s", (unsigned)row->line, row->expanded ? '+' : ' ',
                  address_text(as, row, 0));
    add_bytes(as, row, 0);
    buffer_format(as->arena, out, " %5s  %s", time, row->text);
    end_row(as);
    for (uint32_t skip = BYTES_IN_ROW; has_bytes(row) && skip < row->size; skip += BYTES_IN_ROW) {
        if (skip == BYTES_IN_ROW * MOST_ROWS) {
            buffer_format(as->arena, out, "%14sand %u more\n", "", (unsigned)(row->size - skip));
            break;
        }
        buffer_format(as->arena, out, "%7s%-6s", "", address_text(as, row, skip));
        add_bytes(as, row, skip);
        end_row(as);
    }
}

void as_write_listing(struct assembler *as)
{
    struct buffer *out = &as->assembly->listing;
    const struct source *source = NULL;
    buffer_add_text(as->arena, out, " line  addr   bytes        NOPs  source\n");
    for (size_t i = 0; i < as->pass.listed.count; i++) {
        const struct listed_line *row = &as->pass.listed.items[i];
        if (!row->expanded && row->source != source) {
            source = row->source;
            buffer_format(as->arena, out, "%s:\n", source->name);
        }
        write_row(as, row);
    }
}
