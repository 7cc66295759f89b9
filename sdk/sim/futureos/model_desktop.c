/* The model's start-up, its menu, and the ways into a desktop that has nothing on it. */
#include "sdk/image/xrom.h"
#include "sdk/sim/futureos/model.h"

enum {
    OSRON_D = 0xFFC4,
    SCAN_STACK = 0xBFF2,
    CURSOR_AFTER_MENU = 0xC4A9,
    LAST_OF_NAME = 0x80,
    LAST_FLOPPY = 7,
    MEDIUM_ABSENT = 2,
    BOOT_TIME = 58000,
};

static void poke_bytes(struct z80 *cpu, unsigned address, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        z80_poke(cpu, (uint16_t)(address + i), bytes[i]);
}

/* The scan is Z80 code in RAM, as the real one is, so that an app that overwrites it comes to
 * grief here too. INITXROM finds its own number at SP + 3, and ROM A's behind that. */
static void begin_scan(struct futureos_driver *driver)
{
    /* clang-format off */
    static const uint8_t scan[] = {
        0xAF,             /*        XOR  A */
        0x01, 0x00, 0xDF, /* next:  LD   BC,&DF00 */
        0xED, 0x79,       /*        OUT  (C),A */
        0xF5,             /*        PUSH AF */
        0x2A, 0x00, 0xC0, /*        LD   HL,(&C000) */
        0x11, 0xFE, 0xF6, /*        LD   DE,-&0902 */
        0x19,             /*        ADD  HL,DE */
        0x7C,             /*        LD   A,H */
        0xB5,             /*        OR   L */
        0x2A, 0x07, 0xC0, /*        LD   HL,(&C007) */
        0xCC, 0x9E, 0xBE, /*        CALL Z,enter */
        0xF1,             /*        POP  AF */
        0x3C,             /*        INC  A */
        0x20, 0xE7,       /*        JR   NZ,next */
        0xC1,             /*        POP  BC */
        0xED, 0x49,       /*        OUT  (C),C */
        0xC9,             /*        RET */
        0xE9,             /* enter: JP   (HL) */
    };
    /* clang-format on */
    struct z80 *cpu = &driver->cpc.cpu;
    poke_bytes(cpu, OS_SCAN, scan, sizeof scan);
    z80_poke_word(cpu, SCAN_STACK, CPC_PORT_ROM | driver->os.os_slots[OS_ROM_A]);
    z80_poke_word(cpu, SCAN_STACK + 2, OSRON_D);
    z80_poke_word(cpu, SCAN_STACK + 4, OS_TUR_E);
    model_disable_interrupts(cpu);
    cpu->sp = SCAN_STACK;
    cpu->pc = OS_SCAN;
}

static void prepare_interrupts(struct z80 *cpu)
{
    static const uint8_t mode_1_handler[] = {0xFB, 0xED, 0x4D}; /* EI; RETI */
    static const uint8_t nmi_handler[] = {0xED, 0x45};          /* RETN */
    poke_bytes(cpu, 0x38, mode_1_handler, sizeof mode_1_handler);
    poke_bytes(cpu, 0x66, nmi_handler, sizeof nmi_handler);
    for (unsigned i = 0; i <= 0x100; i++)
        z80_poke(cpu, (uint16_t)(OS_INTERRUPT_TABLE + i), XROM_INTERRUPT & 0xFF);
    cpu->i = OS_INTERRUPT_TABLE >> 8;
    cpu->im = 2;
}

void model_boot(struct futureos_driver *driver)
{
    enum { BLACK = 0x14, WHITE = 0x0B, SKY_BLUE = 0x17, GREEN = 0x12 };
    struct cpc *cpc = &driver->cpc;
    struct z80 *cpu = &cpc->cpu;
    cpc->pens[0] = cpc->pens[CPC_BORDER] = BLACK;
    cpc->pens[1] = WHITE;
    cpc->pens[2] = SKY_BLUE;
    cpc->pens[3] = GREEN;
    cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_RAM);
    z80_mark(cpu, OS_CODES_MODE_1, OS_SCREEN - OS_CODES_MODE_1, Z80_WRITTEN);
    prepare_interrupts(cpu);
    z80_poke(cpu, OS_RAMCHAR, OS_MODE_2_WITH_FONT);
    z80_poke_word(cpu, OS_AKT_ROM, CPC_PORT_ROM | driver->os.os_slots[OS_ROM_D]);
    z80_poke_word(cpu, OS_AKT_RAM, CPC_PORT_GATE_ARRAY | OS_BASE_RAM);
    z80_poke_word(cpu, OS_ROM_A_SELECT, CPC_PORT_ROM | driver->os.os_slots[OS_ROM_A]);
    model_set_format(cpc, FORMAT_64_BY_32);
    model_text_boot(cpu);
    model_keys_boot(cpu);
    model_clock_boot(cpu);
    model_media_boot(cpu);
    model_spend(cpu, BOOT_TIME);
    cpu->ix = 0xFCFF;
    begin_scan(driver);
}

void model_show_desktop(struct futureos_driver *driver)
{
    struct cpc *cpc = &driver->cpc;
    cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_FONT);
    cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_BASE_RAM);
    model_set_format(cpc, FORMAT_64_BY_32);
    z80_poke(&cpc->cpu, OS_ROW_WIDTH, 64);
    z80_poke(&cpc->cpu, OS_ROW_COUNT, 32);
}

static uint16_t first_app_name(const struct z80 *cpu)
{
    uint16_t name = z80_peek_word(cpu, XROM_NAMES_POINTER);
    for (unsigned left = XROM_SIZE; left > 0 && !(z80_peek(cpu, name++) & LAST_OF_NAME); left--)
        continue;
    return name;
}

void model_start_from_menu(struct futureos_driver *driver, uint8_t slot, unsigned app)
{
    /* What the real menu leaves above SP is of no use to a RET. */
    static const uint16_t stack[] = {0xDE1D, 0xFD14, 0xFA38, 0xF901};
    struct z80 *cpu = &driver->cpc.cpu;
    model_show_desktop(driver);
    cpc_out(&driver->cpc, CPC_PORT_ROM, slot);
    z80_poke_word(cpu, OS_C_POS, CURSOR_AFTER_MENU);
    cpu->sp = OS_MENU_STACK;
    for (size_t i = 0; i < COUNT_OF(stack); i++)
        z80_poke_word(cpu, (uint16_t)(cpu->sp + 2 * i), stack[i]);
    cpu->pc = cpu->hl = (uint16_t)(XROM_APP_JUMPS + XROM_JUMP_SIZE * (app - 1));
    cpu->af = (uint16_t)(cpu->l << 8);
    cpu->bc = CPC_PORT_ROM | slot;
    cpu->de = 0xF6F4;
    cpu->ix = (uint16_t)(0xC400 + app - 1);
    cpu->iy = first_app_name(cpu);
}

static void enter_desktop(struct futureos_driver *driver, unsigned clears)
{
    if (clears) {
        model_show_desktop(driver);
        model_clear_screen(&driver->cpc.cpu);
    }
    driver->os.state.phase = FUTUREOS_IN_DESKTOP;
    driver_stop(driver, driver->progress.goal == GOAL_END_OF_SCAN ? STOP_ENDED : STOP_WAITING,
                NULL);
}

static void restart(struct futureos_driver *driver, unsigned unused)
{
    (void)unused;
    model_reset_media(&driver->cpc.cpu);
    z80_store(&driver->cpc.cpu, OS_DIRIN, 0xFF);
    begin_scan(driver);
}

bool model_can_exit(struct futureos_driver *driver)
{
    const struct z80 *cpu = &driver->cpc.cpu;
    if (cpu->pc == OS_LADNT && cpu->a > LAST_FLOPPY)
        model_refuse(driver, "a drive from 0 to 7 in A");
    else if (cpu->pc == OS_TAG_DIR && z80_peek(cpu, OS_DIRIN) == 0xFF)
        model_refuse(driver, "a buffered directory, but DIRIN is &FF");
    else if (cpu->pc == OS_TAG_DIR || cpu->pc == OS_ADR_RUN)
        model_stop(driver, STOP_NOT_MODELLED,
                   "works on the desktop's files, which are not modelled");
    else
        return true;
    return false;
}

static void drop_drive(struct futureos_driver *driver, unsigned unused)
{
    struct z80 *cpu = &driver->cpc.cpu;
    (void)unused;
    if (!model_can_exit(driver))
        return;
    z80_store(cpu, (uint16_t)(OS_TURBO_A + OS_TURBO_SIZE * cpu->a), MEDIUM_ABSENT);
    z80_store(cpu, OS_DIRIN, 0xFF);
    cpu->pc = OS_KLICK;
}

static void needs_desktop(struct futureos_driver *driver, unsigned unused)
{
    (void)unused;
    model_can_exit(driver);
}

const struct model_routine model_desktop_routines[] = {
    {OS_ROM_D, OS_TUR_E, enter_desktop, true},
    {OS_ROM_D, OS_KLICK, enter_desktop, false},
    {OS_ROM_D, OS_GRA_ICO, enter_desktop, false},
    {OS_ROM_D, OS_TXT_ICO, enter_desktop, false},
    {OS_ROM_D, OS_TUR_D, restart, 0},
    {OS_ROM_D, OS_LADNT, drop_drive, 0},
    {OS_ROM_D, OS_TAG_DIR, needs_desktop, 0},
    {OS_ROM_D, OS_ADR_RUN, needs_desktop, 0},
    {0},
};
