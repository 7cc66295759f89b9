#include "assembler/emit.h"

#include <string.h>

#include "assembler/cuts.h"
#include "assembler/listing.h"
#include "assembler/report.h"
#include "assembler/structure.h"
#include "assembler/value.h"

struct part *as_add_part(struct assembler *as, struct section section)
{
    struct part *part = ARENA_NEW(as->arena, struct part);
    part->section = section;
    part->site = as_site_from(as, as->statement);
    part->section.place = as->frame->call.source ? as->frame->call : part->site.place;
    part->number = (uint32_t)as->pass.parts.count;
    part->file = as->pass.file;
    part->wraps = as_wraps(as->mode.dialect);
    VEC_PUSH(as->arena, &as->pass.parts, part);
    return part;
}

struct part *as_open_fixed_part(struct assembler *as, uint32_t address)
{
    const char *name = arena_format(as->arena, ".org.%04X", (unsigned)address);
    as->pass.part =
        as_add_part(as, (struct section){.name = name, .fixed = true, .address = address});
    as->pass.part->discarded = as->pass.no_code || as->pass.first_pass_only;
    return as->pass.part;
}

void as_set_phase(struct assembler *as, struct value address)
{
    struct part *part = as->pass.part;
    part->phased = true;
    part->plain_size = 0;
    part->phase_offset = part->section.size;
    part->phase_address = address;
    if (address.kind == VALUE_FLOATING)
        as->pass.parts.items[address.part]->labelled = true;
    if (as_is_constant(address))
        VEC_PUSH(as->arena, &part->runs,
                 (struct run){part->section.size, UINT32_MAX, (uint32_t)address.number});
}

static struct value stored_at(const struct assembler *as, const struct part *part)
{
    if (!part->section.fixed)
        return (struct value){.kind = VALUE_FLOATING,
                              .part = part->number,
                              .index = part->section.size,
                              .rank =
                                  part->label_offset == part->section.size ? part->label_rank : 0};
    uint32_t address = part->section.address + part->section.size;
    return as_constant(as_wraps(as->mode.dialect) ? address % AS_ADDRESSES : address);
}

struct value as_storage_address(struct assembler *as)
{
    as->pass.part->labelled = true;
    return stored_at(as, as->pass.part);
}

struct value as_address(const struct assembler *as)
{
    const struct part *part = as->pass.part;
    if (as->pass.structure)
        return as_constant(as->pass.structure->size);
    struct value address = part->phased ? part->phase_address : stored_at(as, part);
    address.is_address = true;
    if (!part->phased)
        return address;
    address.number += part->section.size - part->phase_offset;
    if (as_wraps(as->mode.dialect) && as_is_constant(address))
        address.number %= AS_ADDRESSES;
    return address;
}

/* One past the last address, stored or run at, that a part of this size would reach. */
static size_t reach(const struct part *part, size_t size)
{
    size_t end = part->section.address + size;
    if (part->phased && as_is_constant(part->phase_address)) {
        size_t run_end = (size_t)part->phase_address.number + size - part->phase_offset;
        end = run_end > end ? run_end : end;
    }
    return end;
}

/* Says once that a part has gone too far. False if it cannot take the bytes at all. */
static bool check_room(struct assembler *as, struct part *part, size_t size)
{
    size_t end = reach(part, size);
    size_t stored_end = part->section.address + size;
    bool over_limit = as->pass.limit && part->section.fixed && stored_end > as->pass.limit;
    if (end <= AS_ADDRESSES && !over_limit)
        return true;
    bool wraps = as_wraps(as->mode.dialect) && part->section.fixed && size <= AS_ADDRESSES;
    struct site site = as_site_from(as, as->statement);
    if (part->overflowed)
        return size <= AS_ADDRESSES;
    if (over_limit && part->file && as_is(as, DIALECT_MAXAM) && size <= AS_ADDRESSES)
        as_warn(as, site, WARNING_IGNORED,
                "this goes past the LIMIT, which MAXAM ignores after WRITE");
    else if (over_limit)
        as_error_at(as, site, "this goes past the LIMIT of &%04X", (unsigned)as->pass.limit - 1);
    else if (wraps)
        as_warn(as, site, WARNING_WRAP, "the address runs on from &FFFF to 0");
    else
        as_error_at(as, site, "this goes past the end of the Z80's 64 KB, by %zu",
                    end - AS_ADDRESSES);
    part->overflowed = true;
    return size <= AS_ADDRESSES;
}

static void add_span(struct assembler *as, struct part *part, size_t size, enum span_kind kind)
{
    struct section *section = &part->section;
    if (section->spans.count && part->span_order == as->pass.order &&
        VEC_LAST(&section->spans)->kind == kind) {
        VEC_LAST(&section->spans)->size += (uint32_t)size;
        return;
    }
    struct place place =
        as->frame->call.source ? as->frame->call : as_site_from(as, as->statement).place;
    VEC_PUSH(as->arena, &section->spans,
             (struct span){
                 .offset = section->size, .size = (uint32_t)size, .kind = kind, .place = place});
    part->span_order = as->pass.order;
}

static void make_room(struct assembler *as, struct part *part, size_t size)
{
    size_t capacity = size < 32 ? 64 : size * 2;
    uint8_t *bytes = arena_grow(as->arena, part->section.bytes, part->capacity, capacity);
    memset(bytes + part->capacity, 0, capacity - part->capacity);
    part->section.bytes = bytes;
    part->capacity = capacity;
}

static uint32_t plain_size(const struct assembler *as, const struct part *part)
{
    if (!part->section.fixed || part->phased || as->options->spans || as->options->listing)
        return 0;
    size_t room = part->capacity - ISA_MOST_BYTES;
    uint32_t addresses = AS_ADDRESSES - part->section.address;
    return room < addresses ? (uint32_t)room : addresses;
}

uint8_t *as_reserve(struct assembler *as, size_t size, enum span_kind kind)
{
    struct part *part = as->pass.part;
    struct section *section = &part->section;
    size_t offset = section->size;
    as->work += size;
    if (!size)
        return NULL;
    if (!check_room(as, part, offset + size)) {
        if (part->wraps)
            as_error_here(as, "more than 64 KB follow one ORG");
        return NULL;
    }
    if (section->kind == SECTION_RAM && kind != SPAN_SPACE && !as->pass.no_code) {
        as_error_here(as, "a RAM section has no bytes in the program");
        as_note(as, NOWHERE, "reserve the space with DS, and set it when the program runs");
    }
    if (kind != SPAN_CODE)
        as_note_event(as, EVENT_DATA);
    if (as->options->spans)
        add_span(as, part, size, kind);
    if (as->options->listing)
        as_list_bytes(as, size);
    section->size += (uint32_t)size;
    if (section->kind == SECTION_RAM)
        return NULL;
    if (section->size + ISA_MOST_BYTES > part->capacity)
        make_room(as, part, section->size);
    part->plain_size = plain_size(as, part);
    return section->bytes + offset;
}
