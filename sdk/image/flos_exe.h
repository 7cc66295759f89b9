/* The FLOS executable: raw bytes for $5000, or for the place that a location header names. */
#ifndef SDK_IMAGE_FLOS_EXE_H
#define SDK_IMAGE_FLOS_EXE_H

#include "core/context.h"
#include "sdk/image/trace.h"

enum {
    FLOS_KERNAL_START = 0x1000,
    FLOS_FIRST_CALL = 0x1013,
    FLOS_CALL_SIZE = 3,
    FLOS_CALLS = 91,
    FLOS_CALLS_END = FLOS_FIRST_CALL + FLOS_CALLS * FLOS_CALL_SIZE,
    FLOS_PROGRAM_START = 0x5000,
    FLOS_BANK_START = 0x8000,
    FLOS_BANK_SIZE = 0x8000,
    FLOS_BANKS = 15,
    FLOS_HEADER_SIZE = 8,
    FLOS_LONG_HEADER_SIZE = 11, /* with a load length */
};

static inline bool flos_is_in_table(uint16_t address)
{
    return address >= FLOS_FIRST_CALL && address < FLOS_CALLS_END;
}

/* The start of the entry that an address in the jump table belongs to. */
static inline uint16_t flos_entry_of(uint16_t address)
{
    return (uint16_t)(address - (address - FLOS_FIRST_CALL) % FLOS_CALL_SIZE);
}

enum flos_exe_fault {
    FLOS_EXE_SOUND,
    FLOS_EXE_EMPTY,
    FLOS_EXE_NOTHING_TO_LOAD, /* the load length is 0 */
    FLOS_EXE_LOW_ADDRESS,
    FLOS_EXE_BAD_BANK,
    FLOS_EXE_CUT_SHORT, /* the load length is more than the file has */
    FLOS_EXE_TOO_BIG,
};

struct flos_exe {
    struct bytes file;
    size_t header_size; /* 0 for none */
    uint16_t address;
    uint8_t bank;   /* paged in when it starts */
    uint16_t entry; /* with a header, the address of its jump */
    size_t load_size;
    /* It starts like a header, but FLOS takes none from a file of under 11 bytes. */
    bool header_ignored;
    enum flos_exe_fault fault;
};

/* Whether the bytes start as a location header does. */
bool flos_exe_has_signature(struct bytes file);

/* Reads it as FLOS does. Any bytes will do. */
struct flos_exe flos_exe_read(struct bytes file);

/* Why FLOS cannot load it, or NULL if it can. */
const char *flos_exe_fault_text(struct arena *arena, const struct flos_exe *exe);

/* The bank in which loading starts: 0 for any address under $8000. */
static inline uint8_t flos_first_bank(uint16_t address, uint8_t bank)
{
    return address < FLOS_BANK_START ? 0 : bank;
}

struct flos_location {
    uint16_t address;
    unsigned bank;
};

/* Where a transfer that starts at an address has got to after `offset` bytes. The bank may be one
 * that does not exist. */
struct flos_location flos_location_after(uint16_t address, uint8_t bank, size_t offset);

/* A header without a load length, whose jump goes to the byte behind it. */
void flos_exe_write_header(uint8_t header[FLOS_HEADER_SIZE], uint16_t address, uint8_t bank);

/* The bytes that the Z80 sees at `address` when the program starts; those in later banks and any
 * that are not loaded are left out. */
struct bytes flos_exe_visible(const struct flos_exe *exe);

/* The code in those that can be reached from the entry. */
struct trace *flos_exe_trace(struct arena *arena, const struct flos_exe *exe);

/* The next instruction of the trace, from `*offset` on, that jumps to or calls something in the
 * kernal's jump table. False if there is none; otherwise `*offset` is the instruction's. */
bool flos_exe_next_call(const struct trace *trace, size_t *offset, uint16_t *target);

/* Whether the name ends in .exe or .flx, or the bytes start with a location header. */
bool flos_exe_recognise(const char *path, struct bytes file);

#endif
