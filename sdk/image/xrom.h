/* The layout of a FutureOS expansion ROM, and what can be read from anybody's image. */
#ifndef SDK_IMAGE_XROM_H
#define SDK_IMAGE_XROM_H

#include "core/context.h"

enum {
    XROM_BASE = 0xC000,
    XROM_SIZE = 0x4000,
    XROM_FILL = 0xFF, /* an unused byte, and the padding of a short image */

    XROM_SIGNATURE = 0x0902, /* as a word at XROM_BASE */
    XROM_VERSION = 0xC002,
    XROM_NAMES_POINTER = 0xC004,
    XROM_INIT_JUMP = 0xC006, /* the OS calls the word behind the opcode */
    XROM_APP_JUMPS = 0xC009,
    XROM_JUMP_SIZE = 3,
    XROM_INTERRUPT = 0xFCFC,
    XROM_TRAMPOLINES = 0xFD80, /* ROM_X2A-D */
    XROM_TRAMPOLINE_SIZE = 25,
    XROM_TEXT_ENTRIES = 0xFDE4, /* TXR_ and SXR_ */
    XROM_KBAA = 0xFEFC,
    XROM_PAGE = 0xFF00, /* ROM_A-D */
    XROM_SELECT_SIZE = 6,
    XROM_CROSS_CALLS = 0xFF18, /* ROM_A2B to ROM_D2C */
    XROM_CROSS_CALL_SIZE = 18,
    XROM_CROSS_CALL_RETURN = 10, /* the offset of its second half, such as OSRON_A */
    XROM_JUMP_IX = 0xFFF0,
    XROM_TAIL = 0xFFF2, /* a stub that some published XROMs have */
    XROM_TAIL_NUMBER = 0xFFF7,
    XROM_CHECKSUM = 0xFFFF,

    XROM_MOST_APPS = 83, /* the menu works out an entry's address in 8 bits */
    XROM_MOST_AUTOSTART = 16,
    XROM_NAME_SHOWN = 31, /* characters of an app's name in the menu */
    XROM_OS_ROMS = 4,     /* A to D */
    XROM_USUAL_SLOT = 9,
    XROM_USUAL_OS_SLOT = 10, /* of ROM A; the others follow */
    XROM_NO_NUMBER = -1,
};

enum xrom_part_kind {
    XROM_PART_TRAMPOLINE,
    XROM_PART_TXR,
    XROM_PART_SXR,
    XROM_PART_SELECT,
    XROM_PART_CROSS_CALL,
    XROM_PART_JUMP_IX,
};

enum xrom_part_state {
    XROM_ABSENT,  /* fill, or something else altogether */
    XROM_DAMAGED, /* nearly the part, but it cannot work */
    XROM_PRESENT,
};

/* One routine of the fixed area. */
struct xrom_part {
    const char *name;
    enum xrom_part_kind kind;
    uint16_t address;
    uint16_t size;
    enum xrom_part_state state;
    bool any_slot; /* it finds its ROM numbers as it runs */
    /* The first wrong byte, or 0, and what belongs there. A part is present all the same if that
     * byte is one that never runs in the XROM. */
    uint16_t fault;
    uint8_t wanted;
};

enum { XROM_PARTS = 4 + 9 + 7 + 4 + 12 + 1 };

/* Whose number a byte is: 0 to 3 for the OS's ROMs A to D, or this. */
enum { XROM_OWN = XROM_OS_ROMS };

struct xrom_number {
    uint16_t address;
    unsigned rom;
    uint8_t value;
    const char *within; /* the name of the part */
};

struct xrom_app {
    const char *name; /* in the CPC's character set, with bit 7 cleared */
    size_t name_size; /* the name may hold a 0 */
    uint16_t name_address;
    uint16_t jump;  /* its place in the jump table, where the menu goes */
    bool has_entry; /* a jump stands there */
    uint16_t entry; /* where that leads; `jump` if there is none */
};

enum xrom_names { XROM_NAMES_GOOD, XROM_NAMES_OUTSIDE, XROM_NAMES_ENDLESS, XROM_NAMES_EMPTY };

struct xrom {
    uint8_t bytes[XROM_SIZE];
    struct bytes file;
    struct bytes header; /* the file's AMSDOS header; empty without one */
    struct bytes body;   /* what follows the header, at its own size */
    bool has_signature;  /* without it the rest is read all the same, for what that is worth */

    uint16_t init; /* INITXROM */
    uint16_t names;
    uint32_t names_end; /* behind the closing 0; of an endless table, where it stops making sense */
    enum xrom_names names_state;
    const char *name;          /* "" unless the table is good */
    VEC(struct xrom_app) apps; /* one for each name; none unless the table is good */

    struct xrom_part parts[XROM_PARTS]; /* by address */
    VEC(struct xrom_number) numbers;    /* every number byte of the fixed area, by address */
    bool any_slot;                      /* it has the fixed area, and no number in it */
    int slot;                           /* the own number, or XROM_NO_NUMBER */
    int os_slots[XROM_OS_ROMS];         /* likewise. Where bytes disagree, the commonest. */
};

static inline bool xrom_has_signature(struct bytes image)
{
    return image.size >= 2 && read_word(image.data) == XROM_SIGNATURE;
}

/* Reads a file's bytes, which must outlive the result. Any bytes will do and nothing is reported:
 * a short image is padded and a long one cut. */
struct xrom *xrom_read(struct context *cx, struct bytes file);

/* The same for a command that needs an XROM: NULL after saying why the file is none. */
struct xrom *xrom_open(struct context *cx, const char *path, struct bytes file);

/* A message for a file without the signature, which says what it is instead if that can be told. */
const char *xrom_why_not(struct arena *arena, struct bytes body);

/* `address` must be XROM_BASE or more. */
static inline uint8_t xrom_byte(const struct xrom *rom, uint16_t address)
{
    return rom->bytes[address - XROM_BASE];
}

/* Whether the bytes are all alike and of a value that people fill ROMs with. */
bool xrom_is_fill(const struct xrom *rom, uint16_t address, size_t size);

static inline bool xrom_part_is_text(const struct xrom_part *part)
{
    return part->kind == XROM_PART_TXR || part->kind == XROM_PART_SXR;
}

/* The OS ROM, 0 to 3, into which a part leads; -1 for the jump to IX. */
int xrom_part_os_rom(const struct xrom_part *part);

/* The part that holds the address, or NULL. */
const struct xrom_part *xrom_part_at(const struct xrom *rom, uint16_t address);

/* Numbers at which the image can run: its own where it has them, and the usual ones, kept apart
 * from those, where it has none. */
void xrom_default_slots(const struct xrom *rom, uint8_t *slot, uint8_t os_slots[XROM_OS_ROMS]);

/* The names of the chosen parts, with runs shortened as in "ROM_X2B, TXR_2 to SXR_RR"; or "". */
const char *xrom_parts_text(struct arena *arena, const struct xrom *rom,
                            const bool chosen[XROM_PARTS]);

/* `whose` is 0 to 3 or XROM_OWN. */
static inline int xrom_number_of(const struct xrom *rom, unsigned whose)
{
    return whose == XROM_OWN ? rom->slot : rom->os_slots[whose];
}

/* "ROM A's number" and so on, or "the own number". */
const char *xrom_number_name(unsigned whose);

/* A message if two of the five ROMs share a number, otherwise NULL. */
const char *xrom_numbers_clash(struct arena *arena, const int numbers[XROM_OWN + 1]);

/* Such as "10,11,12,13", with "?" for XROM_NO_NUMBER. */
const char *xrom_os_slots_text(struct arena *arena, const int os_slots[XROM_OS_ROMS]);

/* An app's name, or with 0 the ROM's, as UTF-8 that is safe to print. */
const char *xrom_printable_name(struct arena *arena, const struct xrom *rom, size_t app);

/* What belongs in the last byte of an image. */
uint8_t xrom_checksum(const uint8_t image[XROM_SIZE]);

#endif
