/* Finds the code in an image without running it, by following jumps and calls from given
 * entries. What is reached only through a table or a sum is missed. */
#ifndef SDK_IMAGE_TRACE_H
#define SDK_IMAGE_TRACE_H

#include "core/isa_decode.h"
#include "sdk/image/xrom.h"

enum {
    TRACE_START = 1 << 0,   /* an instruction starts here */
    TRACE_CODE = 1 << 1,    /* any byte of an instruction */
    TRACE_JUMPED = 1 << 2,  /* an entry, or the target of a jump */
    TRACE_CALLED = 1 << 3,  /* the target of a call */
    TRACE_NAMED = 1 << 4,   /* an instruction has this address as a constant or reads it */
    TRACE_BARRIER = 1 << 5, /* set by the caller: targets here are marked but not followed */
    TRACE_TARGET = TRACE_JUMPED | TRACE_CALLED,
};

struct trace {
    const uint8_t *image;
    uint16_t base;
    size_t size;
    uint8_t *marks;    /* by offset, as are the origins */
    uint16_t *origins; /* of a target: the first instruction found to go there, or 0 */
    VEC(uint16_t) pending;
    VEC(uint16_t) constants; /* that are still to be looked at by trace_guess */
};

/* The image must outlive it, and end by &FFFF. */
struct trace *trace_new_at(struct arena *arena, struct bytes image, uint16_t base);
/* The same for an XROM. */
struct trace *trace_new(struct arena *arena, const uint8_t image[XROM_SIZE]);

/* Adds all that can be reached from the entry, which may be any address. */
void trace_from(struct arena *arena, struct trace *trace, uint16_t entry);

/* For an XROM: adds what the code so far names as a constant, wherever the bytes there look like
 * code: as in `ld hl,routine` before a `jp (hl)`. */
void trace_guess(struct arena *arena, struct trace *trace);

/* What INITXROM and the apps reach. The ROM-switching routines are barriers, since what follows
 * the switch runs in another ROM. */
struct trace *trace_xrom(struct arena *arena, const struct xrom *rom);

/* 0 for an address outside the image. */
static inline uint8_t trace_marks(const struct trace *trace, uint16_t address)
{
    size_t offset = (size_t)address - trace->base;
    return offset < trace->size ? trace->marks[offset] : 0;
}

/* False if no instruction of the trace starts at the offset. */
bool trace_instruction(const struct trace *trace, size_t offset,
                       struct isa_instruction *instruction);

/* Whether the next instruction is not reached from this one. */
static inline bool trace_ends_run(const struct isa_instruction *in)
{
    return in->flow != ISA_FLOW_NEXT && in->flow != ISA_FLOW_CALL && !in->conditional;
}

/* False if the address is below the ROM or the instruction runs past its end. */
bool trace_decode(const uint8_t image[XROM_SIZE], uint16_t address,
                  struct isa_instruction *instruction);

#endif
