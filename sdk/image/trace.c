#include "sdk/image/trace.h"

#include <string.h>

enum {
    OPCODE_RST_38 = 0xFF,
    LONGEST_NOP_RUN = 24,
    CONVINCING_RUN = 64, /* instructions; data gives itself away long before */
    SHORTEST_TEXT = 6,
};

struct trace *trace_new_at(struct arena *arena, struct bytes image, uint16_t base)
{
    struct trace *trace = ARENA_NEW(arena, struct trace);
    trace->image = image.data;
    trace->base = base;
    trace->size = image.size;
    trace->marks = ARENA_ARRAY(arena, uint8_t, image.size);
    trace->origins = ARENA_ARRAY(arena, uint16_t, image.size);
    return trace;
}

struct trace *trace_new(struct arena *arena, const uint8_t image[XROM_SIZE])
{
    return trace_new_at(arena, (struct bytes){image, XROM_SIZE}, XROM_BASE);
}

bool trace_decode(const uint8_t image[XROM_SIZE], uint16_t address,
                  struct isa_instruction *instruction)
{
    if (address < XROM_BASE)
        return false;
    size_t offset = address - XROM_BASE;
    return isa_decode((struct bytes){image + offset, XROM_SIZE - offset}, address, instruction);
}

bool trace_instruction(const struct trace *trace, size_t offset,
                       struct isa_instruction *instruction)
{
    return offset < trace->size && trace->marks[offset] & TRACE_START &&
           isa_decode((struct bytes){trace->image + offset, trace->size - offset},
                      (uint16_t)(trace->base + offset), instruction);
}

/* Fill would otherwise pass for code and lead into whatever lies behind it. */
static bool is_fill(const struct trace *trace, size_t offset)
{
    static const uint8_t nops[LONGEST_NOP_RUN];
    const uint8_t *image = trace->image;
    return image[offset] == OPCODE_RST_38 ||
           (offset + sizeof nops <= trace->size && memcmp(image + offset, nops, sizeof nops) == 0);
}

static void add_target(struct arena *arena, struct trace *trace, uint16_t origin, uint16_t target,
                       uint8_t mark)
{
    size_t offset = (size_t)target - trace->base;
    if (offset >= trace->size)
        return;
    if (!trace->origins[offset])
        trace->origins[offset] = origin;
    trace->marks[offset] |= mark;
    if (!(trace->marks[offset] & TRACE_START))
        VEC_PUSH(arena, &trace->pending, target);
}

static void mark_instruction(struct arena *arena, struct trace *trace, size_t offset,
                             const struct isa_instruction *in)
{
    trace->marks[offset] |= TRACE_START;
    for (size_t i = 0; i < in->encoding.length; i++)
        trace->marks[offset + i] |= TRACE_CODE;
    for (size_t i = 0; in->flow == ISA_FLOW_NEXT && i < ISA_MOST_OPERANDS; i++) {
        size_t named = (size_t)in->values[i] - trace->base;
        if (in->encoding.fields[i] != ISA_FIELD_WORD || named >= trace->size)
            continue;
        uint8_t *marks = &trace->marks[named];
        bool is_pointer = in->operands[0] == ISA_HL || in->operands[0] == ISA_DE;
        if (is_pointer && in->operands[i] == ISA_VALUE && !(*marks & TRACE_NAMED))
            VEC_PUSH(arena, &trace->constants, (uint16_t)in->values[i]);
        *marks |= TRACE_NAMED;
    }
}

/* Follows one straight run, and leaves its branches pending. */
static void follow(struct arena *arena, struct trace *trace, uint16_t start)
{
    for (size_t offset = start - trace->base; offset < trace->size;) {
        uint16_t address = (uint16_t)(trace->base + offset);
        struct isa_instruction in;
        if (trace->marks[offset] & (TRACE_START | TRACE_BARRIER) || is_fill(trace, offset) ||
            !isa_decode((struct bytes){trace->image + offset, trace->size - offset}, address, &in))
            return;
        mark_instruction(arena, trace, offset, &in);
        if (in.flow == ISA_FLOW_JUMP || in.flow == ISA_FLOW_CALL)
            add_target(arena, trace, address, in.target,
                       in.flow == ISA_FLOW_CALL ? TRACE_CALLED : TRACE_JUMPED);
        if (trace_ends_run(&in))
            return;
        offset += in.encoding.length;
    }
}

void trace_from(struct arena *arena, struct trace *trace, uint16_t entry)
{
    add_target(arena, trace, 0, entry, TRACE_JUMPED);
    while (trace->pending.count)
        follow(arena, trace, trace->pending.items[--trace->pending.count]);
}

static bool is_unlikely(const struct isa_instruction *in)
{
    if (!in->canonical || in->mnemonic == ISA_RST || in->mnemonic == ISA_NOP)
        return true;
    if (in->mnemonic == ISA_LD)
        return in->operands[0] == in->operands[1];
    /* A CPC's ports need all 16 address bits, and code seldom tests parity. */
    if (in->mnemonic == ISA_IN || in->mnemonic == ISA_OUT)
        return in->encoding.bytes[0] != 0xED;
    return in->operands[0] == ISA_PO || in->operands[0] == ISA_PE;
}

/* Letters are valid instructions. The first bytes may be a count or control codes. */
static bool looks_like_text(const uint8_t *image, size_t offset)
{
    size_t run = 0;
    for (size_t i = offset; i < XROM_SIZE && i < offset + (size_t)2 * SHORTEST_TEXT; i++) {
        run = image[i] >= ' ' && image[i] <= 'z' ? run + 1 : 0;
        if (run == SHORTEST_TEXT)
            return true;
    }
    return false;
}

/* KLICK, TUR_E and TUR_D, which every app names, are addresses in ROM D. */
static bool is_desktop_entry(uint16_t address)
{
    return address == 0xFE9A || address == 0xFE9D || address == 0xFEA0;
}

static bool looks_like_code(const struct trace *trace, uint16_t start)
{
    size_t offset = start - XROM_BASE;
    if (trace->marks[offset] & (TRACE_CODE | TRACE_BARRIER) || start < XROM_APP_JUMPS ||
        is_desktop_entry(start) || looks_like_text(trace->image, offset))
        return false;
    for (unsigned count = 0; count < CONVINCING_RUN; count++) {
        struct isa_instruction in;
        if (offset >= XROM_SIZE || !trace_decode(trace->image, (uint16_t)(XROM_BASE + offset), &in))
            return false;
        if (trace->marks[offset] & TRACE_CODE)
            return count > 2 && trace->marks[offset] & TRACE_START;
        if (is_unlikely(&in))
            return false;
        if (trace_ends_run(&in))
            return in.flow != ISA_FLOW_JUMP || in.target >= XROM_BASE;
        offset += in.encoding.length;
    }
    return true;
}

void trace_guess(struct arena *arena, struct trace *trace)
{
    while (trace->constants.count) {
        uint16_t address = trace->constants.items[--trace->constants.count];
        if (looks_like_code(trace, address))
            trace_from(arena, trace, address);
    }
}

struct trace *trace_xrom(struct arena *arena, const struct xrom *rom)
{
    struct trace *trace = trace_new(arena, rom->bytes);
    for (size_t i = 0; i < XROM_PARTS; i++) {
        const struct xrom_part *part = &rom->parts[i];
        if (part->state != XROM_ABSENT && !xrom_part_is_text(part))
            memset(trace->marks + (part->address - XROM_BASE), TRACE_BARRIER, part->size);
    }
    trace_from(arena, trace, rom->init);
    for (size_t i = 0; i < rom->apps.count; i++)
        if (rom->apps.items[i].has_entry)
            trace_from(arena, trace, rom->apps.items[i].jump);
    trace_guess(arena, trace);
    return trace;
}
