/* An Amstrad CPC 6128 with 512 KB of expansion RAM and 256 upper ROMs. The Z80 runs undisturbed
 * from one interrupt to the next, and the other chips catch up when they are asked something.
 * docs/simulator.md lists what is left out. */
#ifndef SDK_SIM_CPC_H
#define SDK_SIM_CPC_H

#include "core/context.h"
#include "sdk/sim/cpc/keyboard.h"
#include "sdk/sim/z80.h"

enum {
    CPC_ROM_SIZE = 0x4000,
    CPC_ROM_COUNT = 256,
    CPC_BLOCK_SIZE = 0x4000,
    CPC_BASE_BLOCKS = 4,
    CPC_BLOCK_COUNT = CPC_BASE_BLOCKS + 32, /* the base 64 KB, then the expansion */
    CPC_BORDER = 16,                        /* its place among the pens */
    CPC_CRTC_REGISTERS = 18,
    CPC_NOP = 4,       /* in T-states; it lasts a microsecond */
    CPC_FRAME = 19968, /* in microseconds, with the usual CRTC settings */
};

enum {
    CPC_PORT_GATE_ARRAY = 0x7F00,
    CPC_PORT_CRTC_SELECT = 0xBC00,
    CPC_PORT_CRTC_WRITE = 0xBD00,
    CPC_PORT_ROM = 0xDF00,
};

/* Where the CRTC's beam is. */
struct cpc_beam {
    uint64_t next_hsync; /* when the coming HSYNC ends, in T-states */
    unsigned line;       /* of the frame, to which that HSYNC belongs */
    unsigned counter;    /* the gate array's count of lines towards an interrupt */
};

struct cpc_ppi {
    uint8_t a, c, control;
    uint8_t psg_selected;
    uint8_t psg[16];
};

struct cpc {
    struct z80 cpu;

    uint8_t upper_rom; /* the number selected */
    bool lower_rom_on;
    bool upper_rom_on;
    uint8_t ram_config; /* &C0-&FF */
    uint8_t mode;
    uint8_t pen;
    uint8_t pens[CPC_BORDER + 1]; /* hardware colours, 0-31 */
    uint8_t crtc_selected;
    uint8_t crtc[CPC_CRTC_REGISTERS];
    struct cpc_beam beam;
    struct cpc_ppi ppi;
    struct cpc_keyboard keyboard;
    uint64_t interrupts;  /* accepted so far */
    uint64_t blocks_used; /* a bit for each block paged in since the polling of keys began */

    /* The rest stays where it is when the machine is reset or restored. */
    struct arena *arena;
    uint8_t *ram;                              /* the base 64 KB, which is what the screen shows */
    struct z80_memory blocks[CPC_BLOCK_COUNT]; /* NULL until first paged in, or cpc_block */
    struct z80_memory roms[CPC_ROM_COUNT];     /* NULL where there is none */
    struct z80_memory lower_rom;               /* our font, and &FF in place of the firmware */
    struct z80_memory no_rom;                  /* shows at a number without a ROM */
    struct cpc_idle *idle;
};

/* A machine as cpc_reset leaves it. `cpu.bus.trap` is free for its owner, and gets the cpc. */
void cpc_init(struct cpc *cpc, struct arena *arena);

/* As after power-on, but with the CRTC as the firmware sets it and RAM all zeros. ROMs, watchers
 * and their marks, and traps in ROM stay. */
void cpc_reset(struct cpc *cpc);

/* Plugs in a copy of the image, or a ROM full of &FF if that is NULL. */
struct z80_memory cpc_add_rom(struct cpc *cpc, uint8_t number, const uint8_t *image);

/* Returns true when the time, in microseconds since power-on, has come or the Z80 is halted for
 * good, and false after z80_stop. */
bool cpc_run(struct cpc *cpc, uint64_t until);

static inline uint64_t cpc_microseconds(const struct cpc *cpc)
{
    return cpc->cpu.time / CPC_NOP;
}

/* What IN and OUT do, without their time. */
uint8_t cpc_in(struct cpc *cpc, uint16_t port);
void cpc_out(struct cpc *cpc, uint16_t port, uint8_t value);

/* The 16 KB block of RAM, below CPC_BLOCK_COUNT, that a store to the address reaches now. */
unsigned cpc_block_at(const struct cpc *cpc, uint16_t address);
struct z80_memory cpc_block(struct cpc *cpc, unsigned block);

/* Makes the Z80's pages agree with the gate array's settings. */
void cpc_map_memory(struct cpc *cpc);

/* All of a machine's state. Restoring keeps what cpc_reset keeps, and works only on the machine
 * that was saved. */
struct cpc_snapshot;
struct cpc_snapshot *cpc_save(struct cpc *cpc, struct arena *arena);
void cpc_restore(struct cpc *cpc, const struct cpc_snapshot *snapshot);

#endif
