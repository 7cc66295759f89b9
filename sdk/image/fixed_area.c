/* The trampolines and the page must switch ROMs at set addresses, which leaves little freedom in
 * writing them: so they are compared with shapes. There are two families of shapes, with built-in
 * numbers and without, and the trampolines and the page each follow the family that fits them
 * better. The text entries may be written in any way, and are known by where they lead. */
#include "sdk/image/fixed_area.h"

#include <string.h>

#include "sdk/image/trace.h"

/* A cell of a shape is a byte, or one of these. */
enum {
    ANY = 0x100,
    NUMBER = 0x200, /* plus whose number it is */
    IDLE = 0x400,   /* plus the usual byte, at a place that never runs in the XROM */
};

enum {
    TRAMPOLINE_HEAD = 10, /* the bytes before the OUT */
    FIRST_TXR = XROM_OS_ROMS,
    FIRST_SELECT = FIRST_TXR + 9 + 7,
    MOST_SLIPS = 2, /* more differences than this are another design, not an accident */
    OUT_C_C_WORD = 0x49ED,
    AKT_ROM = 0xB84A,
    OSRON_A = 0xFF22,
    ROM_A_NUMBER = 0xB968, /* where the OS keeps it */
};

struct shape {
    uint16_t cells[XROM_TRAMPOLINE_SIZE];
};

#define PUSH_BC 0xC5
#define POP_BC 0xC1
#define RET 0xC9
#define CALL 0xCD
#define OUT_C_C 0xED, 0x49
#define LD_BC_ROM(rom) 0x01, NUMBER + (rom), 0xDF

static void add_part(struct xrom_part **next, const char *name, enum xrom_part_kind kind,
                     unsigned *address, unsigned size)
{
    *(*next)++ = (struct xrom_part){
        .name = name, .kind = kind, .address = (uint16_t)*address, .size = (uint16_t)size};
    *address += size;
}

static void list_parts(struct xrom *rom)
{
    static const char *const trampolines[] = {"ROM_X2A", "ROM_X2B", "ROM_X2C", "ROM_X2D"};
    static const char *const txr[] = {"TXR_2",  "TXR_2D", "TXR_2I", "TXR_2K", "TXR_2U",
                                      "TXR_GB", "TXR_GG", "TXR_BB", "TXR_RR"};
    static const char *const sxr[] = {"SXR_2",  "SXR_2I", "SXR_2U", "SXR_GB",
                                      "SXR_GG", "SXR_BB", "SXR_RR"};
    static const char *const selects[] = {"ROM_A", "ROM_B", "ROM_C", "ROM_D"};
    static const char *const calls[] = {"ROM_A2B", "ROM_A2C", "ROM_A2D", "ROM_B2A",
                                        "ROM_B2C", "ROM_B2D", "ROM_C2A", "ROM_C2B",
                                        "ROM_C2D", "ROM_D2A", "ROM_D2B", "ROM_D2C"};
    struct xrom_part *next = rom->parts;
    unsigned address = XROM_TRAMPOLINES;
    for (size_t i = 0; i < COUNT_OF(trampolines); i++)
        add_part(&next, trampolines[i], XROM_PART_TRAMPOLINE, &address, XROM_TRAMPOLINE_SIZE);
    for (size_t i = 0; i < COUNT_OF(txr); i++)
        add_part(&next, txr[i], XROM_PART_TXR, &address, i ? 18 : 17);
    for (size_t i = 0; i < COUNT_OF(sxr); i++)
        add_part(&next, sxr[i], XROM_PART_SXR, &address, 17);
    address = XROM_PAGE;
    for (size_t i = 0; i < COUNT_OF(selects); i++)
        add_part(&next, selects[i], XROM_PART_SELECT, &address, XROM_SELECT_SIZE);
    for (size_t i = 0; i < COUNT_OF(calls); i++)
        add_part(&next, calls[i], XROM_PART_CROSS_CALL, &address, XROM_CROSS_CALL_SIZE);
    add_part(&next, "the jump to IX", XROM_PART_JUMP_IX, &address, 2);
}

static struct shape trampoline_shape(unsigned os_rom, bool any_slot)
{
    static const uint16_t numbered[] = {PUSH_BC, LD_BC_ROM(XROM_OWN), 0xED, 0x43, 0x4A, 0xB8, 0x0E,
                                        NUMBER};
    static const uint16_t unnumbered[TRAMPOLINE_HEAD] = {PUSH_BC, 0xED, 0x4B, ROM_A_NUMBER & 0xFF,
                                                         ROM_A_NUMBER >> 8};
    unsigned callee =
        os_rom ? XROM_CROSS_CALLS + (os_rom - 1) * XROM_CROSS_CALL_SIZE : XROM_JUMP_IX;
    struct shape shape = {{[TRAMPOLINE_HEAD] = OUT_C_C,
                           POP_BC,
                           CALL,
                           callee & 0xFF,
                           0xFF,
                           PUSH_BC,
                           0xED,
                           0x4B,
                           0x4A,
                           0xB8,
                           OUT_C_C,
                           POP_BC,
                           RET}};
    memcpy(shape.cells, any_slot ? unnumbered : numbered, sizeof numbered);
    for (size_t i = TRAMPOLINE_HEAD + 2; i < XROM_TRAMPOLINE_SIZE - 2; i++)
        shape.cells[i] |= IDLE;
    return shape;
}

static struct shape cross_call_shape(const struct xrom_part *part, bool any_slot)
{
    uint16_t first = (uint16_t)(part->name[4] - 'A');
    uint16_t second = (uint16_t)xrom_part_os_rom(part);
    if (!any_slot)
        return (struct shape){{PUSH_BC, LD_BC_ROM(second), OUT_C_C, POP_BC, CALL, 0xF0, 0xFF,
                               PUSH_BC, LD_BC_ROM(first), OUT_C_C, POP_BC, RET}};
    if (part->address + XROM_CROSS_CALL_RETURN == OSRON_A)
        return (struct shape){{CALL, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, PUSH_BC, CALL,
                               ANY, ANY, OUT_C_C, POP_BC, RET}};
    return (struct shape){{CALL, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, CALL, ANY, ANY, ANY,
                           ANY, ANY, ANY, ANY}};
}

static struct shape shape_of(const struct xrom_part *part, bool any_slot)
{
    switch (part->kind) {
    case XROM_PART_TRAMPOLINE: return trampoline_shape((unsigned)xrom_part_os_rom(part), any_slot);
    case XROM_PART_CROSS_CALL: return cross_call_shape(part, any_slot);
    case XROM_PART_SELECT:
        if (any_slot)
            return (struct shape){{CALL, ANY, ANY, ANY, ANY, ANY}};
        return (struct shape){{LD_BC_ROM((uint16_t)xrom_part_os_rom(part)), OUT_C_C, 0xE9}};
    default: return (struct shape){{0xDD, 0xE9}};
    }
}

struct differences {
    unsigned compared;
    unsigned count;
    unsigned first; /* as an offset */
};

/* Compares either the bytes that run or the idle ones, from an offset on. */
static struct differences compare(const struct xrom *rom, const struct xrom_part *part,
                                  const struct shape *shape, unsigned from, unsigned kind)
{
    struct differences found = {0};
    for (unsigned i = from; i < part->size; i++) {
        if ((shape->cells[i] & ~0xFFU) != kind)
            continue;
        found.compared++;
        if (xrom_byte(rom, part->address + i) != (uint8_t)shape->cells[i] && !found.count++)
            found.first = i;
    }
    return found;
}

static size_t count_fitting(const struct xrom *rom, const struct xrom_part *parts, size_t count,
                            bool any_slot)
{
    size_t fitting = 0;
    for (size_t i = 0; i < count; i++) {
        struct shape shape = shape_of(&parts[i], any_slot);
        fitting += compare(rom, &parts[i], &shape, 0, 0).count == 0;
    }
    return fitting;
}

static void add_numbers(struct arena *arena, struct xrom *rom, const struct xrom_part *part,
                        const struct shape *shape)
{
    for (unsigned i = 1; i < part->size; i++) {
        uint16_t address = (uint16_t)(part->address + i);
        /* Without the opcode that loads it, the byte could be anything. */
        if (shape->cells[i] & NUMBER && xrom_byte(rom, address - 1) == shape->cells[i - 1])
            VEC_PUSH(arena, &rom->numbers,
                     (struct xrom_number){address, shape->cells[i] - NUMBER,
                                          xrom_byte(rom, address), part->name});
    }
}

static void match_part(struct arena *arena, struct xrom *rom, struct xrom_part *part, bool any_slot)
{
    struct shape shape = shape_of(part, any_slot);
    struct differences wrong = compare(rom, part, &shape, 0, 0);
    struct differences idle = compare(rom, part, &shape, 0, IDLE);
    bool like_idle = idle.compared && idle.count <= MOST_SLIPS;
    if (wrong.count * 2 > wrong.compared && !like_idle)
        return;
    part->state = wrong.count ? XROM_DAMAGED : XROM_PRESENT;
    part->any_slot = any_slot;
    if (wrong.count || (like_idle && idle.count)) {
        unsigned offset = wrong.count ? wrong.first : idle.first;
        part->fault = (uint16_t)(part->address + offset);
        part->wanted = (uint8_t)shape.cells[offset];
    }
    add_numbers(arena, rom, part, &shape);
}

static bool holds_word(const struct xrom *rom, uint16_t address, unsigned size, uint16_t word)
{
    for (unsigned i = 0; i + 1 < size; i++)
        if (read_word(rom->bytes + (address - XROM_BASE) + i) == word)
            return true;
    return false;
}

/* Accepts a trampoline that switches at the right addresses but prepares for it in its own way.
 * Only running can tell whether that way is right. */
static bool match_other_design(const struct xrom *rom, struct xrom_part *part)
{
    struct shape shape = shape_of(part, false);
    bool any_slot = holds_word(rom, part->address, TRAMPOLINE_HEAD, ROM_A_NUMBER);
    if (compare(rom, part, &shape, TRAMPOLINE_HEAD, 0).count ||
        compare(rom, part, &shape, 0, 0).count <= MOST_SLIPS ||
        xrom_is_fill(rom, part->address, TRAMPOLINE_HEAD))
        return false;
    part->state = XROM_PRESENT;
    part->any_slot = any_slot;
    return true;
}

/* One instruction too many or too few moves all the rest, so that few bytes match. */
static void match_shifted(const struct xrom *rom, struct xrom_part *part)
{
    struct shape shape = shape_of(part, false);
    struct differences wrong = compare(rom, part, &shape, TRAMPOLINE_HEAD, 0);
    if (!wrong.count || !holds_word(rom, part->address, part->size, AKT_ROM) ||
        !holds_word(rom, part->address, part->size, OUT_C_C_WORD))
        return;
    part->state = XROM_DAMAGED;
    part->fault = (uint16_t)(part->address + wrong.first);
    part->wanted = (uint8_t)shape.cells[wrong.first];
}

static void read_trampolines(struct arena *arena, struct xrom *rom)
{
    size_t numbered = count_fitting(rom, rom->parts, XROM_OS_ROMS, false);
    size_t unnumbered = count_fitting(rom, rom->parts, XROM_OS_ROMS, true);
    for (struct xrom_part *part = rom->parts; part < rom->parts + XROM_OS_ROMS; part++) {
        if (numbered || unnumbered || !match_other_design(rom, part))
            match_part(arena, rom, part, unnumbered > numbered);
        if (part->state == XROM_ABSENT)
            match_shifted(rom, part);
    }
}

static void read_page(struct arena *arena, struct xrom *rom)
{
    struct xrom_part *parts = rom->parts + FIRST_SELECT;
    size_t count = XROM_PARTS - FIRST_SELECT - 1;
    /* The shapes without numbers are so loose that other code could fit one or two by chance. */
    size_t unnumbered = count_fitting(rom, parts, count, true);
    bool any_slot = unnumbered > MOST_SLIPS && unnumbered > count_fitting(rom, parts, count, false);
    bool has_cross_calls = false;
    for (size_t i = 0; i < count; i++) {
        match_part(arena, rom, &parts[i], any_slot);
        has_cross_calls |= parts[i].kind == XROM_PART_CROSS_CALL && parts[i].state != XROM_ABSENT;
    }
    /* Two bytes are too few to be known by themselves. */
    if (has_cross_calls)
        match_part(arena, rom, &parts[count], any_slot);
}

static void read_text_entries(struct xrom *rom)
{
    if (rom->parts[0].state == XROM_ABSENT)
        return;
    struct arena scratch = {0};
    struct trace *trace = trace_new(&scratch, rom->bytes);
    for (size_t i = FIRST_TXR; i < FIRST_SELECT; i++) {
        memset(trace->marks, 0, trace->size);
        trace->marks[XROM_TRAMPOLINES - XROM_BASE] = TRACE_BARRIER;
        trace_from(&scratch, trace, rom->parts[i].address);
        if (trace_marks(trace, XROM_TRAMPOLINES) & TRACE_TARGET)
            rom->parts[i].state = XROM_PRESENT;
    }
    arena_free(&scratch);
}

/* The commonest value, and of equals the first. */
static int agreed_number(const struct xrom *rom, unsigned whose)
{
    unsigned votes[256] = {0};
    for (size_t i = 0; i < rom->numbers.count; i++)
        votes[rom->numbers.items[i].value] += rom->numbers.items[i].rom == whose;
    int best = XROM_NO_NUMBER;
    for (size_t i = 0; i < rom->numbers.count; i++) {
        const struct xrom_number *number = &rom->numbers.items[i];
        if (number->rom == whose && (best == XROM_NO_NUMBER || votes[number->value] > votes[best]))
            best = number->value;
    }
    return best;
}

/* The stub stacks three registers and then the own number, by way of A. */
static void read_tail(struct arena *arena, struct xrom *rom)
{
    static const uint8_t before[] = {PUSH_BC, 0xF5, 0xE5, 0x3E};
    const uint8_t *number = rom->bytes + (XROM_TAIL_NUMBER - XROM_BASE);
    if (memcmp(number - sizeof before, before, sizeof before) == 0 && number[1] == 0xF5)
        VEC_PUSH(arena, &rom->numbers,
                 (struct xrom_number){XROM_TAIL_NUMBER, XROM_OWN, *number, "the stub at &FFF2"});
}

void fixed_area_read(struct arena *arena, struct xrom *rom)
{
    list_parts(rom);
    read_trampolines(arena, rom);
    read_text_entries(rom);
    read_page(arena, rom);
    read_tail(arena, rom);
    rom->slot = agreed_number(rom, XROM_OWN);
    for (unsigned i = 0; i < XROM_OS_ROMS; i++)
        rom->os_slots[i] = agreed_number(rom, i);
    for (size_t i = 0; i < XROM_PARTS; i++)
        rom->any_slot |= rom->parts[i].any_slot && !rom->numbers.count;
}
