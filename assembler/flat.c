/* The output of a source that needs no linker. */
#include <string.h>

#include "assembler/emit.h"
#include "assembler/export.h"
#include "assembler/report.h"

static bool has_bytes(const struct part *part)
{
    return !part->discarded && part->section.kind == SECTION_CODE && part->section.size;
}

static const struct part *first_floating(const struct assembler *as)
{
    for (size_t i = 0; i < as->pass.parts.count; i++) {
        const struct part *part = as->pass.parts.items[i];
        if (!part->section.fixed && !part->discarded && (part->section.size || part->labelled))
            return part;
    }
    return NULL;
}

/* A file gets its bytes one after the other, whatever their addresses. */
static void fill_files(struct assembler *as)
{
    const struct part *last = NULL;
    for (size_t i = 0; i < as->pass.parts.count; i++) {
        const struct part *part = as->pass.parts.items[i];
        const struct section *section = &part->section;
        if (!has_bytes(part) || part->replaced)
            continue;
        if (!part->file) {
            as_warn(as, part->site, WARNING_UNWRITTEN,
                    "the bytes that follow are outside any WRITE, and go to no file");
            continue;
        }
        uint32_t reached = last ? last->section.address + last->section.size : 0;
        if (last && last->file == part->file && reached % AS_ADDRESSES != section->address)
            as_warn(as, part->site, WARNING_UNWRITTEN,
                    "WRITE leaves no gaps, so the bytes for &%04X are filed as if for &%04X",
                    (unsigned)section->address, (unsigned)reached % AS_ADDRESSES);
        buffer_add(as->arena, &as->assembly->files.items[part->file - 1].bytes, section->bytes,
                   section->size);
        last = part;
    }
}

static bool holds(const struct part *part, uint32_t address)
{
    return has_bytes(part) && (address - part->section.address) % AS_ADDRESSES < part->section.size;
}

static void report_overlap(struct assembler *as, const struct part *part, uint32_t address)
{
    if (part->wraps)
        as_warn(as, part->site, WARNING_OVERLAP, "this overwrites earlier bytes, from &%04X on",
                (unsigned)address);
    else
        as_error_at(as, part->site, "this overwrites earlier bytes, from &%04X on",
                    (unsigned)address);
    for (size_t i = 0; as_wants_suggestion(as) && i < part->number; i++) {
        if (holds(as->pass.parts.items[i], address)) {
            as_note(as, as->pass.parts.items[i]->section.place, "they start here");
            return;
        }
    }
}

static void fill_image(struct assembler *as)
{
    uint32_t low = AS_ADDRESSES;
    uint32_t high = 0;
    size_t count = 0;
    const struct section *last = NULL;
    for (size_t i = 0; i < as->pass.parts.count; i++) {
        const struct section *section = &as->pass.parts.items[i]->section;
        uint32_t end = section->address + section->size;
        if (!has_bytes(as->pass.parts.items[i]))
            continue;
        count++;
        last = section;
        low = end > AS_ADDRESSES ? 0 : section->address < low ? section->address : low;
        high = end > AS_ADDRESSES ? AS_ADDRESSES : end > high ? end : high;
    }
    if (!count)
        return;
    uint8_t *image = buffer_extend(as->arena, &as->assembly->image, high - low);
    if (count == 1 && last->size == high - low && last->address == low) {
        memcpy(image, last->bytes, last->size);
        return;
    }
    bool *taken = ARENA_ARRAY(as->arena, bool, high - low);
    memset(image, 0, high - low);
    for (size_t i = 0; i < as->pass.parts.count; i++) {
        const struct part *part = as->pass.parts.items[i];
        bool reported = false;
        for (uint32_t j = 0, size = has_bytes(part) ? part->section.size : 0; j < size; j++) {
            uint32_t address = (part->section.address + j) % AS_ADDRESSES;
            if (taken[address - low] && !reported)
                report_overlap(as, part, address);
            reported |= taken[address - low];
            taken[address - low] = true;
            image[address - low] = part->section.bytes[j];
        }
    }
}

static void check_pages(struct assembler *as)
{
    enum { PAGE = 256 };
    for (size_t i = 0; i < as->pass.parts.count; i++) {
        const struct part *part = as->pass.parts.items[i];
        if (part->section.in_page && part->section.address % PAGE + part->section.size > PAGE)
            as_error_at(as, part->site, "the section '%s' crosses a 256-byte page",
                        part->section.name);
    }
}

void as_flatten(struct assembler *as)
{
    struct assembly *assembly = as->assembly;
    const struct part *floating = first_floating(as);
    if (floating && assembly->files.count)
        as_error_at(as, floating->site, "a source with WRITE must give everything a fixed address");
    if (floating || as->options->relocatable)
        return;
    assembly->flat = true;
    check_pages(as);
    if (assembly->files.count)
        fill_files(as);
    else
        fill_image(as);
}
