/* Where bytes go, and how values get into them. */
#ifndef ASSEMBLER_EMIT_H
#define ASSEMBLER_EMIT_H

#include "assembler/state.h"
#include "core/isa.h"

/* A section while it is being assembled. */
struct part {
    struct section section;
    size_t capacity;     /* of the section's bytes */
    uint32_t plain_size; /* up to this it can grow with nothing to check or to record */
    uint32_t number;
    uint32_t exported; /* its number in the object */
    uint32_t file;     /* counts from 1 in the assembly's files; 0 outside WRITE */
    uint32_t declared_align;
    uint32_t span_order;   /* the statement that made its last span */
    uint32_t label_offset; /* of its last label that is not local */
    uint8_t label_rank;    /* how many such labels that offset has; 2 for more */
    struct site site;
    bool discarded; /* it only gives out addresses */
    bool whole;     /* it must not be cut */
    bool labelled;  /* a value refers to it */
    bool replaced;  /* its file was opened again */
    bool overflowed;
    bool wraps; /* it was opened in a dialect whose addresses do */

    /* From `phase_offset` on, it is assembled to run at `phase_address`. */
    bool phased;
    uint32_t phase_offset;
    struct value phase_address;
    struct site phase_site; /* of the PHASE, if it was one */

    VEC(struct event) events;
    VEC(struct tie) ties;
    VEC(struct reference) references;
    VEC(struct run) runs;
};

/* A stretch of a part that was assembled for another address. */
struct run {
    uint32_t offset;
    uint32_t end; /* UINT32_MAX while it is open */
    uint32_t address;
};

/* A value on its way into bytes that have been reserved. */
struct fixup {
    struct value value;
    struct value address; /* at which the field will run; for FIELD_RELATIVE */
    struct site site;
    struct part *part;
    uint32_t offset;
    uint32_t span;       /* counts from 1; 0 for none */
    uint8_t field;       /* enum field */
    uint8_t opcode_bits; /* an enum isa_field if the value is part of the opcode, otherwise 0 */
    uint8_t dialect;
    uint8_t reference; /* enum reference_kind: what is done with an address */
    bool phased;
};

/* Adds a part without making it the current one. */
struct part *as_add_part(struct assembler *as, struct section section);

/* Continues at an address, in a part of its own. */
struct part *as_open_fixed_part(struct assembler *as, uint32_t address);

/* Makes what follows in the current part run at an address. */
void as_set_phase(struct assembler *as, struct value address);

/* The address at which the next byte will run, and the one at which it is stored. */
struct value as_address(const struct assembler *as);
struct value as_storage_address(struct assembler *as);

/* Adds zeros to the current part, and gives the first. NULL if it has no bytes or no room. A few
 * more zeros follow them, so that an instruction can be copied whole. */
uint8_t *as_reserve(struct assembler *as, size_t size, enum span_kind kind);

/* The same for a few bytes, with a quick way for when there is nothing to check or to record. */
static inline uint8_t *as_reserve_few(struct assembler *as, uint32_t size, enum span_kind kind)
{
    struct part *part = as->pass.part;
    uint32_t offset = part->section.size;
    if (offset + size > part->plain_size || as->pass.limit)
        return as_reserve(as, size, kind);
    part->section.size += size;
    return part->section.bytes + offset;
}

/* The quick way for most values: stores a number that fits its field in any dialect. False, with
 * nothing done, for any other value. */
static inline bool as_put_plain(const struct assembler *as, enum field field, struct value value,
                                uint8_t *bytes)
{
    uint64_t most = field == FIELD_WORD ? UINT16_MAX : field == FIELD_BYTE ? UINT8_MAX : INT8_MAX;
    if (value.kind != VALUE_CONSTANT || (uint64_t)value.number > most || field > FIELD_WORD ||
        (value.is_address && as->options->spans))
        return false;
    bytes[0] = (uint8_t)value.number;
    if (field == FIELD_WORD)
        bytes[1] = (uint8_t)(value.number >> 8);
    return true;
}

/* A fix-up for the field that starts `back` bytes before the end of the current part. */
struct fixup as_fixup(struct assembler *as, enum field field, size_t back, struct value value);

/* Stores the value now, or at the end of the pass. Its text runs from `start` to `end`. */
void as_put(struct assembler *as, struct fixup *fixup, const char *start, const char *end);

/* Stores the values that waited, or passes them on to the linker. */
void as_finish_fixups(struct assembler *as);

#endif
