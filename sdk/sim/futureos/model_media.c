/* The model's records of drives, file tags and expansion RAM. There are no discs, so what would
 * read one checks what it was given and then stops. */
#include "sdk/sim/futureos/model.h"

enum { MEDIUM_TAGGED = 1, MEDIUM_ABSENT = 2, FLOPPIES = 8, PARTITIONS = 4 };
enum { FILE_USED = 2 };
enum {
    BLOCK_FREE = 0x01,
    BLOCK_DIRECTORY = 0x03,
    BLOCK_SCRATCH = 0x09,
    BLOCK_RAM_DISC = 0x11,
    BLOCK_TAKEN = 0x81,
};
enum { NO_MEDIUM = 0xFF, RAM_DISC_BLOCK = OS_XRAM_C4 + 4 };

static uint16_t record_of(unsigned medium)
{
    return (uint16_t)(OS_TURBO_A + OS_TURBO_SIZE * medium);
}

static bool is_fitted(const struct z80 *cpu, unsigned medium)
{
    if (medium < FLOPPIES)
        return z80_peek(cpu, (uint16_t)(OS_DRIVES_FITTED + 1 + medium / 2)) >> medium % 2 * 4 & 1;
    if (medium < FLOPPIES + PARTITIONS)
        return z80_peek(cpu, OS_DRIVES_FITTED) & 0x10;
    return z80_peek(cpu, RAM_DISC_BLOCK) == BLOCK_RAM_DISC;
}

void model_reset_media(struct z80 *cpu)
{
    for (unsigned medium = 0; medium < OS_MEDIA; medium++)
        z80_poke(cpu, record_of(medium), is_fitted(cpu, medium) ? 0 : MEDIUM_ABSENT);
}

void model_media_boot(struct z80 *cpu)
{
    /* What the English OS finds on a 6128 with a colour monitor and drives A and B. */
    static const uint8_t configuration[] = {0x10, 0x02, 0xF9, 0xEE, 0xEE, 0xEE,
                                            0x80, 0x80, 0x12, 0x30, 0x00, 0x01};
    for (unsigned i = 0; i < COUNT_OF(configuration); i++)
        z80_poke(cpu, (uint16_t)(OS_CONFIGURATION + i), configuration[i]);
    for (unsigned block = 0; block < OS_XRAM_BLOCKS; block++)
        z80_poke(cpu, (uint16_t)(OS_XRAM_C4 + block), BLOCK_FREE);
    z80_poke(cpu, OS_DIRIN, 0xFF);
    model_reset_media(cpu);
}

static void reset_media(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    model_reset_media(cpu);
    cpu->af = 0x0283;
    cpu->b = MEDIUM_ABSENT;
    cpu->de = z80_peek_word(cpu, OS_DRIVES_FITTED + 3);
    cpu->hl = record_of(OS_MEDIA - 1);
    model_return(cpu, 147);
}

static void change_tags(struct futureos_driver *driver, unsigned retag)
{
    struct z80 *cpu = &driver->cpc.cpu;
    unsigned offset = (uint16_t)(cpu->hl - OS_TURBO_A);
    unsigned medium = offset / OS_TURBO_SIZE;
    if (offset % OS_TURBO_SIZE || medium >= OS_MEDIA) {
        model_refuse(driver, "one of TURBO_A to TURBO_M in HL");
        return;
    }
    unsigned count = z80_load_word(cpu, (uint16_t)(OS_FILE_COUNTS + 2 * medium));
    unsigned page = medium < FLOPPIES ? medium : 2 * medium - FLOPPIES;
    if (medium < FLOPPIES && count > 256)
        count = (count - 1) % 256 + 1;
    cpu->hl2 = (uint16_t)(OS_TAGS + 256 * page);
    for (unsigned i = 0; i < count; i++, cpu->hl2++) {
        uint8_t tag = z80_load(cpu, cpu->hl2);
        z80_store(cpu, cpu->hl2, !retag ? 0 : tag & FILE_USED ? tag - 1 : tag);
    }
    cpu->af = 0x0044;
    cpu->bc2 = 0;
    cpu->de2 = (uint16_t)(2 * medium << 8 | (cpu->de2 & 0xFF));
    model_return(cpu, 35 + count * (retag ? 13 : 7));
}

static uint16_t block_variable(uint8_t ram_config)
{
    return (uint16_t)(OS_XRAM_C4 + (ram_config >> 1 & 0x1C) + (ram_config & 3));
}

static void swap(uint16_t *a, uint16_t *b)
{
    uint16_t old = *a;
    *a = *b;
    *b = old;
}

static void mark_directory_blocks(struct futureos_driver *driver, unsigned unused)
{
    enum { FIRST_BLOCK = 1, SECOND_BLOCK = 4 }; /* within a record */
    struct z80 *cpu = &driver->cpc.cpu;
    unsigned time = 251;
    bool has_ram_disc = z80_load(cpu, RAM_DISC_BLOCK) == BLOCK_RAM_DISC;
    (void)unused;
    for (unsigned medium = 0; medium < OS_MEDIA; medium++) {
        uint16_t record = record_of(medium);
        if (!(z80_load(cpu, record) & MEDIUM_TAGGED))
            continue;
        uint8_t first = z80_load(cpu, record + FIRST_BLOCK);
        if (first != OS_BASE_RAM)
            z80_store(cpu, block_variable(first), BLOCK_DIRECTORY);
        z80_store(cpu, block_variable(z80_load(cpu, record + SECOND_BLOCK)), BLOCK_DIRECTORY);
        time += 57;
    }
    if (has_ram_disc)
        z80_store(cpu, RAM_DISC_BLOCK, BLOCK_RAM_DISC);
    cpu->af = 0x0183;
    cpu->bc = 0x0404;
    swap(&cpu->bc, &cpu->bc2);
    cpu->de = 0x0301;
    cpu->hl = RAM_DISC_BLOCK;
    cpu->de2 = 0x0804;
    cpu->hl2 = record_of(OS_MEDIA);
    model_return(cpu, time);
}

static bool is_free(uint8_t use)
{
    return use == BLOCK_FREE || use == BLOCK_SCRATCH;
}

static uint8_t ram_config_of(unsigned block)
{
    return (uint8_t)(0xC4 | block / 4 << 3 | block % 4);
}

/* Takes the first free block for the program. A is its RAM configuration, or 0. */
static void claim_block(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    unsigned block = 0;
    (void)unused;
    while (block < OS_XRAM_BLOCKS && !is_free(z80_load(cpu, (uint16_t)(OS_XRAM_C4 + block))))
        block++;
    cpu->hl = (uint16_t)(OS_XRAM_C4 + block);
    cpu->af = 0x0044;
    cpu->bc = 0x0109;
    if (block < OS_XRAM_BLOCKS) {
        z80_store(cpu, cpu->hl, BLOCK_TAKEN);
        cpu->a = ram_config_of(block);
        cpu->f = Z80_SF;
        cpu->b = ram_config_of(block % 4);
    }
    model_return(cpu, 31 + 15 * block);
}

static void claim_free_blocks(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    cpu->de = BLOCK_SCRATCH;
    for (unsigned block = 0; block < OS_XRAM_BLOCKS; block++) {
        cpu->hl = (uint16_t)(OS_XRAM_C4 + block);
        if (is_free(z80_load(cpu, cpu->hl))) {
            z80_store(cpu, cpu->hl, BLOCK_SCRATCH);
            cpu->d++;
        }
    }
    cpu->af = 0x0042;
    cpu->bc = 0x00F7;
    model_return(cpu, 400 + 3U * cpu->d);
}

/* Frees the buffers, and copies the first 16 KB to the last free block, which stays paged in. */
static unsigned make_room_for_directories(struct cpc *cpc)
{
    struct z80 *cpu = &cpc->cpu;
    int last_free = -1;
    for (int block = 0; block < OS_XRAM_BLOCKS; block++) {
        uint8_t use = z80_load(cpu, (uint16_t)(OS_XRAM_C4 + block));
        if (!is_free(use) && use != BLOCK_DIRECTORY)
            continue;
        z80_store(cpu, (uint16_t)(OS_XRAM_C4 + block), BLOCK_FREE);
        last_free = block;
    }
    if (last_free < 0)
        return 1071;
    cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_RAM);
    cpc_out(cpc, CPC_PORT_GATE_ARRAY, ram_config_of((unsigned)last_free));
    for (unsigned address = 0; address < CPC_BLOCK_SIZE; address++)
        z80_store(cpu, (uint16_t)(CPC_BLOCK_SIZE + address), z80_load(cpu, (uint16_t)address));
    return 165113;
}

static void read_directories(struct futureos_driver *driver, unsigned unused)
{
    enum { NONE_TAGGED = 1 };
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    for (unsigned medium = 0; medium < OS_MEDIA; medium++) {
        if (z80_load(cpu, record_of(medium)) & MEDIUM_TAGGED) {
            model_stop(driver, STOP_NOT_MODELLED,
                       "would read a tagged medium, and discs are not modelled");
            return;
        }
    }
    unsigned time = make_room_for_directories(&driver->cpc);
    z80_store(cpu, OS_REG08_0, 0xFF);
    cpu->af = NONE_TAGGED << 8;
    cpu->bc = 0;
    cpu->de = 0x4000;
    cpu->hl = 0x8000;
    cpu->ix = 0xCF9A;
    cpu->af2 = 0x0042;
    model_return(cpu, time);
}

static void list_directory(struct futureos_driver *driver, unsigned turns_page)
{
    struct z80 *cpu = &driver->cpc.cpu;
    if (!turns_page && z80_load(cpu, OS_TDLWK) == NO_MEDIUM) {
        model_clear_file_area(cpu);
        cpu->af = 0x0050;
        cpu->bc = NO_MEDIUM;
        cpu->de = cpu->hl = 0;
        cpu->ix = 0xC4F5;
        cpu->hl2 = (uint16_t)(cpu->sp - 4);
        model_return(cpu, 21006);
    } else if (z80_load(cpu, OS_DIRIN) == 0xFF) {
        model_refuse(driver, "a buffered directory, but DIRIN is &FF");
    } else {
        model_stop(driver, STOP_NOT_MODELLED, "would list a directory, and discs are not modelled");
    }
}

static void draw_drive_icons(struct futureos_driver *driver, unsigned unused)
{
    (void)unused;
    if (z80_load(&driver->cpc.cpu, OS_ROW_WIDTH) != 64)
        model_refuse(driver, "the screen at 64 by 32, as S64X32 sets it");
    else if (driver->cpc.mode != 2)
        model_refuse(driver, "screen mode 2");
    else
        model_stop(driver, STOP_NOT_MODELLED, "draws the desktop's icons, which are not modelled");
}

static void needs_disc(struct futureos_driver *driver, unsigned unused)
{
    (void)unused;
    model_stop(driver, STOP_NOT_MODELLED, "needs a disc, and discs are not modelled");
}

const struct model_routine model_media_routines[] = {
    {OS_ROM_D, 0xE6AD, reset_media, 0},           /* INI_MED */
    {OS_ROM_D, 0xFE82, change_tags, true},        /* RTLW */
    {OS_ROM_D, 0xFE85, change_tags, false},       /* UTLW */
    {OS_ROM_D, 0xE2FC, mark_directory_blocks, 0}, /* MADRA */
    {OS_ROM_D, 0xFE7C, read_directories, 0},      /* GET_DIR */
    {OS_ROM_D, 0xFEAC, list_directory, false},    /* SCRI */
    {OS_ROM_D, 0xFEAF, list_directory, true},     /* SC_AB */
    {OS_ROM_D, 0xFEB2, list_directory, true},     /* SC_AU */
    {OS_ROM_D, 0xE4E8, draw_drive_icons, 0},      /* AMON */
    {OS_ROM_A, 0xD9C1, claim_block, 0},
    {OS_ROM_C, 0xC998, claim_free_blocks, 0}, /* FESB */
    {OS_ROM_C, 0xFD56, needs_disc, 0},        /* TEISI */
    {OS_ROM_C, 0xFD5C, needs_disc, 0},        /* LADE_N */
    {OS_ROM_C, 0xFD7A, needs_disc, 0},        /* EWEG */
    {OS_ROM_B, 0xC036, needs_disc, 0},        /* HOLE0ID */
    {OS_ROM_B, 0xFDE8, needs_disc, 0},        /* SIDIR */
    {0},
};
