/* An Amstrad CPC 6128 with 512 KB of expansion RAM and 256 upper ROMs. docs/simulator.md lists
 * what is left out. */
#ifndef SDK_SIM_CPC_H
#define SDK_SIM_CPC_H

#include "core/context.h"

enum {
    CPC_ROM_SIZE = 0x4000,
    CPC_BLOCK_SIZE = 0x4000,
    CPC_BLOCK_COUNT = 4 + 32, /* the base 64 KB, then the expansion */
    CPC_BORDER = 16,          /* its place among the pens */
};

struct cpc {
    uint8_t *ram; /* the base 64 KB, which is what the screen shows */
    uint8_t upper_rom; /* the number selected */
    bool lower_rom_on;
    bool upper_rom_on;
    uint8_t ram_config; /* &C0-&FF */
    uint8_t mode;
    uint8_t pens[17]; /* hardware colours, 0-31 */
    uint8_t crtc[18];
};

/* The 16 KB block of RAM, below CPC_BLOCK_COUNT, that a store to the address reaches now. */
unsigned cpc_block_at(const struct cpc *cpc, uint16_t address);

#endif
