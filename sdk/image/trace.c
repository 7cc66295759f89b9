#include "sdk/image/trace.h"

#include <string.h>

enum { OPCODE_RST_38 = 0xFF, LONGEST_NOP_RUN = 24 };

struct trace *trace_new(struct arena *arena, const uint8_t image[XROM_SIZE])
{
    struct trace *trace = ARENA_NEW(arena, struct trace);
    trace->image = image;
    return trace;
}

bool trace_decode(const uint8_t image[XROM_SIZE], uint16_t address,
                  struct isa_instruction *instruction)
{
    if (address < XROM_BASE)
        return false;
    size_t offset = address - XROM_BASE;
    return isa_decode((struct bytes){image + offset, XROM_SIZE - offset}, address, instruction);
}

/* Fill would otherwise pass for code and lead into whatever lies behind it. */
static bool is_fill(const uint8_t *image, size_t offset)
{
    static const uint8_t nops[LONGEST_NOP_RUN];
    return image[offset] == OPCODE_RST_38 ||
           (offset + sizeof nops <= XROM_SIZE && memcmp(image + offset, nops, sizeof nops) == 0);
}

static void add_target(struct arena *arena, struct trace *trace, uint16_t origin, uint16_t target,
                       uint8_t mark)
{
    if (target < XROM_BASE)
        return;
    size_t offset = target - XROM_BASE;
    if (!trace->origins[offset])
        trace->origins[offset] = origin;
    trace->marks[offset] |= mark;
    if (!(trace->marks[offset] & TRACE_START))
        VEC_PUSH(arena, &trace->pending, target);
}

static void mark_instruction(struct trace *trace, size_t offset, const struct isa_instruction *in)
{
    trace->marks[offset] |= TRACE_START;
    for (size_t i = 0; i < in->encoding.length; i++)
        trace->marks[offset + i] |= TRACE_CODE;
    for (size_t i = 0; in->flow == ISA_FLOW_NEXT && i < ISA_MOST_OPERANDS; i++)
        if (in->encoding.fields[i] == ISA_FIELD_WORD && in->values[i] >= XROM_BASE)
            trace->marks[in->values[i] - XROM_BASE] |= TRACE_NAMED;
}

/* Follows one straight run, and leaves its branches pending. */
static void follow(struct arena *arena, struct trace *trace, uint16_t start)
{
    for (size_t offset = start - XROM_BASE; offset < XROM_SIZE;) {
        uint16_t address = (uint16_t)(XROM_BASE + offset);
        struct isa_instruction in;
        if (trace->marks[offset] & (TRACE_START | TRACE_BARRIER) || is_fill(trace->image, offset) ||
            !trace_decode(trace->image, address, &in))
            return;
        mark_instruction(trace, offset, &in);
        if (in.flow == ISA_FLOW_JUMP || in.flow == ISA_FLOW_CALL)
            add_target(arena, trace, address, in.target,
                       in.flow == ISA_FLOW_CALL ? TRACE_CALLED : TRACE_JUMPED);
        if (in.flow != ISA_FLOW_NEXT && in.flow != ISA_FLOW_CALL && !in.conditional)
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
    return trace;
}
