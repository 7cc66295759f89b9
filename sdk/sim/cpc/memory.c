/* The CPC's RAM and ROMs: paging them, and putting them back as they were. */
#include "sdk/sim/cpc/memory.h"

#include <stddef.h>
#include <string.h>

#include "sdk/sim/font.h"

enum {
    WATCHED = Z80_WATCH_RUN | Z80_WATCH_READ | Z80_WATCH_WRITE,
    BASIC_ROM_TYPE = 0x80, /* the first byte of what a CPC shows at an empty number */
    MEMORY_COUNT = CPC_BLOCK_COUNT + CPC_ROM_COUNT + 2,
};

struct cpc_snapshot {
    struct cpc cpc;
    struct z80_memory memories[MEMORY_COUNT]; /* of a ROM, only the marks */
};

static struct z80_memory new_memory(struct arena *arena, size_t size)
{
    return (struct z80_memory){arena_alloc(arena, size), arena_alloc(arena, size)};
}

static struct z80_memory blank_rom(struct arena *arena)
{
    struct z80_memory rom = new_memory(arena, CPC_ROM_SIZE);
    memset(rom.bytes, 0xFF, CPC_ROM_SIZE);
    return rom;
}

void cpc_memory_init(struct cpc *cpc)
{
    struct z80_memory base = new_memory(cpc->arena, (size_t)CPC_BASE_BLOCKS * CPC_BLOCK_SIZE);
    cpc->ram = base.bytes;
    for (size_t i = 0; i < CPC_BASE_BLOCKS; i++)
        cpc->blocks[i] =
            (struct z80_memory){base.bytes + i * CPC_BLOCK_SIZE, base.marks + i * CPC_BLOCK_SIZE};
    cpc->lower_rom = blank_rom(cpc->arena);
    font_draw(cpc->lower_rom.bytes + FONT_ADDRESS);
    cpc->no_rom = blank_rom(cpc->arena);
    cpc->no_rom.bytes[0] = BASIC_ROM_TYPE;
}

struct z80_memory cpc_add_rom(struct cpc *cpc, uint8_t number, const uint8_t *image)
{
    cpc->roms[number] = blank_rom(cpc->arena);
    if (image)
        memcpy(cpc->roms[number].bytes, image, CPC_ROM_SIZE);
    cpc_map_memory(cpc);
    return cpc->roms[number];
}

struct z80_memory cpc_block(struct cpc *cpc, unsigned block)
{
    if (!cpc->blocks[block].bytes)
        cpc->blocks[block] = new_memory(cpc->arena, CPC_BLOCK_SIZE);
    cpc->blocks_used |= UINT64_C(1) << block;
    return cpc->blocks[block];
}

unsigned cpc_block_at(const struct cpc *cpc, uint16_t address)
{
    static const uint8_t layouts[8][4] = {
        {0, 1, 2, 3}, {0, 1, 2, 7}, {4, 5, 6, 7}, {0, 3, 2, 7},
        {0, 4, 2, 3}, {0, 5, 2, 3}, {0, 6, 2, 3}, {0, 7, 2, 3},
    };
    unsigned block = layouts[cpc->ram_config & 7][address / CPC_BLOCK_SIZE];
    unsigned bank = cpc->ram_config >> 3 & 7;
    return block < CPC_BASE_BLOCKS ? block : block + 4 * bank;
}

void cpc_map_upper_rom(struct cpc *cpc)
{
    struct z80_memory rom = cpc->roms[cpc->upper_rom];
    if (cpc->upper_rom_on)
        z80_map_read(&cpc->cpu, 0xC000, CPC_ROM_SIZE, rom.bytes ? rom : cpc->no_rom);
}

void cpc_map_memory(struct cpc *cpc)
{
    for (unsigned address = 0; address <= 0xFFFF; address += CPC_BLOCK_SIZE) {
        struct z80_memory block = cpc_block(cpc, cpc_block_at(cpc, (uint16_t)address));
        z80_map_read(&cpc->cpu, (uint16_t)address, CPC_BLOCK_SIZE, block);
        z80_map_write(&cpc->cpu, (uint16_t)address, CPC_BLOCK_SIZE, block);
    }
    if (cpc->lower_rom_on)
        z80_map_read(&cpc->cpu, 0, CPC_ROM_SIZE, cpc->lower_rom);
    cpc_map_upper_rom(cpc);
}

/* Blocks, then ROMs, by one index. */
static struct z80_memory memory_at(const struct cpc *cpc, size_t index)
{
    if (index < CPC_BLOCK_COUNT)
        return cpc->blocks[index];
    if (index < CPC_BLOCK_COUNT + CPC_ROM_COUNT)
        return cpc->roms[index - CPC_BLOCK_COUNT];
    return index == MEMORY_COUNT - 1 ? cpc->no_rom : cpc->lower_rom;
}

/* The `kept` marks stay as they are, and the others become those of `saved`, which may be NULL. */
static void restore_marks(uint8_t *restrict marks, const uint8_t *restrict saved, uint8_t kept)
{
    for (size_t i = 0; i < CPC_BLOCK_SIZE; i++)
        marks[i] &= kept;
    if (saved)
        for (size_t i = 0; i < CPC_BLOCK_SIZE; i++)
            marks[i] |= saved[i] & (uint8_t)~kept;
}

static void restore_memory(struct cpc *cpc, size_t index, struct z80_memory saved)
{
    struct z80_memory memory = memory_at(cpc, index);
    bool is_ram = index < CPC_BLOCK_COUNT;
    if (!memory.bytes)
        return;
    restore_marks(memory.marks, saved.marks, is_ram ? WATCHED : WATCHED | Z80_TRAP);
    if (is_ram && saved.bytes)
        memcpy(memory.bytes, saved.bytes, CPC_BLOCK_SIZE);
    else if (is_ram)
        memset(memory.bytes, 0, CPC_BLOCK_SIZE);
}

void cpc_memory_clear(struct cpc *cpc)
{
    for (size_t i = 0; i < MEMORY_COUNT; i++)
        restore_memory(cpc, i, (struct z80_memory){0});
}

void cpc_take_chips(struct cpc *cpc, const struct cpc *from)
{
    struct z80 old = cpc->cpu;
    memcpy(cpc, from, offsetof(struct cpc, arena));
    cpc->cpu.bus = old.bus;
    cpc->cpu.watchers = old.watchers;
    cpc->cpu.steppers = old.steppers;
    cpc_map_memory(cpc);
    cpc_idle_forget(cpc->idle);
}

struct cpc_snapshot *cpc_save(struct cpc *cpc, struct arena *arena)
{
    struct cpc_snapshot *snapshot = ARENA_NEW(arena, struct cpc_snapshot);
    snapshot->cpc = *cpc;
    for (size_t i = 0; i < MEMORY_COUNT; i++) {
        struct z80_memory memory = memory_at(cpc, i);
        if (memory.bytes)
            snapshot->memories[i].marks = arena_copy(arena, memory.marks, CPC_BLOCK_SIZE);
        if (memory.bytes && i < CPC_BLOCK_COUNT)
            snapshot->memories[i].bytes = arena_copy(arena, memory.bytes, CPC_BLOCK_SIZE);
    }
    return snapshot;
}

void cpc_restore(struct cpc *cpc, const struct cpc_snapshot *snapshot)
{
    for (size_t i = 0; i < MEMORY_COUNT; i++)
        restore_memory(cpc, i, snapshot->memories[i]);
    cpc_take_chips(cpc, &snapshot->cpc);
}
