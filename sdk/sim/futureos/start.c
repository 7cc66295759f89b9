/* Puts the machine together, and brings the OS to the point where XROM code runs. */
#include <string.h>

#include "sdk/image/kbaa.h"
#include "sdk/sim/futureos/driver.h"
#include "sdk/sim/futureos/model.h"

enum {
    BOOT_TIME = 5000000,
    MENU_KEY_TIME = 1000000, /* allowed for each key */
    INIT_TIME = 1000000,     /* from INITXROM's start to its first app */
    NO_SLOT = CPC_ROM_COUNT,
};

static bool add_os(struct futureos_driver *driver, const struct futureos_setup *setup)
{
    uint8_t *slots = driver->os.os_slots;
    memcpy(slots, setup->real ? setup->real->slots : setup->os_slots, FUTUREOS_ROM_COUNT);
    for (unsigned rom = 0; rom < FUTUREOS_ROM_COUNT; rom++) {
        if (driver->cpc.roms[slots[rom]].bytes)
            return diag_error(driver->cx, NOWHERE, "two of FutureOS's ROMs are both at number %u",
                              slots[rom]);
        struct z80_memory memory =
            cpc_add_rom(&driver->cpc, slots[rom], setup->real ? setup->real->images[rom] : NULL);
        if (!setup->real)
            model_make_rom(memory, (enum os_rom)rom, slots);
    }
    return true;
}

static bool add_xrom(struct futureos_driver *driver, struct futureos_xrom xrom)
{
    const uint8_t *os_slot = memchr(driver->os.os_slots, xrom.slot, FUTUREOS_ROM_COUNT);
    if (os_slot)
        return diag_error(driver->cx, NOWHERE,
                          "an XROM cannot be at number %u, where FutureOS has its ROM %c",
                          xrom.slot, (char)('A' + (os_slot - driver->os.os_slots)));
    if (driver->images[xrom.slot])
        return diag_error(driver->cx, NOWHERE, "two XROMs are both at number %u", xrom.slot);
    cpc_add_rom(&driver->cpc, xrom.slot, xrom.image);
    driver->images[xrom.slot] = xrom.image;
    if (driver_is_xrom(driver, xrom.slot) && xrom.slot > driver->last_slot)
        driver->last_slot = xrom.slot;
    return true;
}

static void add_labels(struct futureos_driver *driver, const struct labels *labels)
{
    driver->labels = labels;
    for (size_t i = 0; labels && i < labels->all.count; i++) {
        uint32_t offset = labels->all.items[i].address - XROM_BASE;
        if (offset < CPC_ROM_SIZE)
            driver->is_named[offset] = true;
    }
}

struct futureos *futureos_new(struct context *cx, const struct futureos_setup *setup)
{
    struct futureos_driver *driver = ARENA_NEW(&cx->arena, struct futureos_driver);
    cpc_init(&driver->cpc, &cx->arena);
    driver->cpc.cpu.bus.trap = driver_trap;
    driver->cx = cx;
    add_labels(driver, setup->labels);
    driver->first_slot = setup->xrom_count ? setup->xroms[0].slot : -1;
    driver->last_slot = -1;
    driver->progress.mode_left = -1;
    driver->os = (struct futureos){
        .system = {.ops = &futureos_ops, .cpu = &driver->cpc.cpu},
        .cpc = &driver->cpc,
        .real = setup->real != NULL,
        .driver = driver,
    };
    if (!add_os(driver, setup))
        return NULL;
    for (size_t i = 0; i < setup->xrom_count; i++)
        if (!add_xrom(driver, setup->xroms[i]))
            return NULL;
    driver_set_traps(driver);
    return &driver->os;
}

static void set_goal(struct futureos_driver *driver, enum goal goal)
{
    driver->progress.goal = goal;
    driver->progress.over = false;
    driver->progress.untried = goal == GOAL_END_OF_APP || goal == GOAL_END_OF_SCAN;
}

static bool find_init(struct futureos_driver *driver, int slot)
{
    set_goal(driver, GOAL_FIND_INIT);
    driver->progress.wanted_slot = slot;
    enum stop_reason reason = driver_run_unseen(driver, BOOT_TIME).reason;
    bool wants_desktop = slot == NO_SLOT || driver->last_slot < 0;
    if (reason == (wants_desktop ? STOP_WAITING : STOP_RETURNED))
        return true;
    set_goal(driver, GOAL_NONE);
    diag_error(driver->cx, NOWHERE, "the real FutureOS did not reach %s",
               wants_desktop ? "its desktop" : "INITXROM");
    diag_note(driver->cx, NOWHERE,
              "its four ROMs must be of one release, made for a CPC and not a Plus, and new enough "
              "to know XROMs");
    return false;
}

static void forget_run(struct futureos_driver *driver)
{
    driver->progress = (struct progress){.mode_left = -1};
    driver->os.state = (struct futureos_state){.phase = FUTUREOS_IN_SCAN, .scans = 1};
}

/* The real OS finds the RAM by writing to it. Beyond its interrupt handlers in the first block,
 * that leaves nothing which a program could run or read. */
static void forget_ram_test(struct cpc *cpc)
{
    for (size_t block = 0; block < CPC_BLOCK_COUNT; block++) {
        struct z80_memory memory = cpc->blocks[block];
        for (size_t i = 0; memory.marks && i < CPC_BLOCK_SIZE; i++) {
            bool is_programs = block >= CPC_BASE_BLOCKS || block * CPC_BLOCK_SIZE + i < OS_TAGS;
            if (is_programs && (block > 0 || memory.bytes[i] == 0))
                memory.marks[i] &= (uint8_t)~Z80_WRITTEN;
        }
    }
}

/* To the start of the scan, or for the real OS as far as the first INITXROM. */
static bool boot(struct futureos_driver *driver)
{
    struct cpc *cpc = &driver->cpc;
    forget_run(driver);
    if (driver->booted) {
        cpc_restore(cpc, driver->booted);
        return true;
    }
    if (cpc->cpu.time)
        cpc_reset(cpc);
    driver_set_traps(driver);
    if (!driver->os.real) {
        model_boot(driver);
        return true;
    }
    cpc_out(cpc, CPC_PORT_ROM, driver->os.os_slots[OS_ROM_A]);
    cpc->cpu.sp = OS_SCREEN;
    cpc->cpu.pc = OS_COLD_START;
    if (!find_init(driver, -1))
        return false;
    forget_ram_test(cpc);
    driver->booted = cpc_save(cpc, cpc->arena);
    return true;
}

static void press(struct futureos_driver *driver, uint32_t key, unsigned times)
{
    struct key_event events[CPC_ROM_COUNT];
    for (unsigned i = 0; i < times; i++)
        events[i] = (struct key_event){.kind = KEY_EVENT_PRESS, .key = key};
    cpc_keyboard_press(&driver->cpc, events, times);
}

static struct stop type_keys(struct futureos_driver *driver)
{
    set_goal(driver, GOAL_FIND_APP);
    driver->os.state.phase = FUTUREOS_IN_DESKTOP;
    return driver_run_unseen(driver, (driver->cpc.keyboard.event_count + 1) * MENU_KEY_TIME);
}

static bool open_real_menu(struct futureos_driver *driver)
{
    if (driver->in_menu) {
        forget_run(driver);
        cpc_restore(&driver->cpc, driver->in_menu);
        return true;
    }
    if (!boot(driver) || !find_init(driver, NO_SLOT))
        return false;
    press(driver, 'x', 1);
    press(driver, '4', 1);
    type_keys(driver);
    driver->in_menu = cpc_save(&driver->cpc, driver->cpc.arena);
    return true;
}

static bool start_from_real_menu(struct futureos_driver *driver, uint8_t slot, unsigned app)
{
    const struct futureos_state *state = &driver->os.state;
    unsigned earlier = 0;
    if (!open_real_menu(driver))
        return false;
    for (unsigned other = 0; other < slot; other++)
        earlier += driver_is_xrom(driver, other);
    press(driver, KEY_DOWN, earlier);
    press(driver, KEY_COPY, 1);
    press(driver, KEY_DOWN, app - 1);
    press(driver, KEY_COPY, 1);
    if (type_keys(driver).reason != STOP_RETURNED || state->slot != slot || state->app != app)
        return diag_error(driver->cx, NOWHERE,
                          "the real FutureOS's menu did not start app %u of the XROM at number %u",
                          app, slot);
    cpc_keyboard_let_go(&driver->cpc);
    driver->cpc.keyboard.typed = false;
    return true;
}

static bool start_from_menu(struct futureos_driver *driver, uint8_t slot, unsigned app)
{
    if (driver->os.real)
        return start_from_real_menu(driver, slot, app);
    boot(driver);
    model_start_from_menu(driver, slot, app);
    driver_enter_app(driver, app, true);
    return true;
}

/* By way of the XROM's own INITXROM, which may have things to prepare. */
static bool let_init_start(struct futureos_driver *driver, uint8_t slot, unsigned app)
{
    uint8_t *kbaa = driver->cpc.roms[slot].bytes + (XROM_KBAA - XROM_BASE);
    kbaa_write(kbaa, (uint16_t)(1U << (app - 1)));
    set_goal(driver, GOAL_FIND_APP);
    bool found = driver_run_unseen(driver, INIT_TIME).reason == STOP_RETURNED;
    memcpy(kbaa, driver->images[slot] + (XROM_KBAA - XROM_BASE), KBAA_SIZE);
    return found && driver->os.state.app == app;
}

static bool autostart(struct futureos_driver *driver, uint8_t slot, unsigned app)
{
    struct z80 *cpu = &driver->cpc.cpu;
    if (!boot(driver) || !find_init(driver, slot))
        return false;
    if (app >= 1 && app <= XROM_MOST_AUTOSTART && let_init_start(driver, slot, app))
        return true;
    if (!boot(driver) || !find_init(driver, slot))
        return false;
    cpu->iy = OS_AUTOSTART_MARK;
    cpu->pc = (uint16_t)(XROM_APP_JUMPS + XROM_JUMP_SIZE * (app - 1));
    driver_enter_app(driver, app, false);
    driver->progress.init = driver->progress.app;
    return true;
}

static bool can_start(struct futureos_driver *driver, uint8_t slot, unsigned app)
{
    if (!driver_is_xrom(driver, slot))
        return diag_error(driver->cx, NOWHERE, "FutureOS finds no XROM at number %u", slot);
    if (app < 1 || app > XROM_MOST_APPS)
        return diag_error(driver->cx, NOWHERE, "FutureOS starts apps 1 to %d, not %u",
                          XROM_MOST_APPS, app);
    return true;
}

bool futureos_start(struct futureos *os, enum futureos_start how, uint8_t slot, unsigned app)
{
    struct futureos_driver *driver = os->driver;
    if (how == FUTUREOS_START_OS) {
        if (!boot(driver))
            return false;
        set_goal(driver, GOAL_END_OF_SCAN);
        return true;
    }
    if (!can_start(driver, slot, app) ||
        !(how == FUTUREOS_START_MENU ? start_from_menu : autostart)(driver, slot, app))
        return false;
    set_goal(driver, GOAL_END_OF_APP);
    driver->progress.announce_app = true;
    /* Watchers have not been told of the instruction at PC. */
    driver->cpc.cpu.announced = false;
    return true;
}

void futureos_carry_on(struct futureos *os)
{
    if (os->driver->progress.stop.reason != STOP_ENDED)
        return;
    set_goal(os->driver, GOAL_DESKTOP);
    os->driver->progress.mode_left = -1;
}

/* To the desktop with nothing autostarted, and then an empty screen. Keys that wait are kept. */
static bool start_for_call(struct futureos_driver *driver)
{
    struct cpc *cpc = &driver->cpc;
    const struct key_event *keys = cpc->keyboard.events;
    size_t key_count = cpc->keyboard.event_count;
    if (!boot(driver) || (driver->os.real && !find_init(driver, NO_SLOT)))
        return false;
    if (!driver->os.real)
        model_show_desktop(driver);
    memset(cpc->ram + OS_SCREEN, 0, CPC_BLOCK_SIZE);
    z80_poke_word(&cpc->cpu, OS_C_POS, OS_SCREEN - 1);
    cpc_keyboard_press(cpc, keys, key_count);
    return true;
}

void driver_call(struct futureos_driver *driver, uint16_t address)
{
    struct cpc *cpc = &driver->cpc;
    enum goal goal = driver->progress.goal;
    bool is_first = goal == GOAL_NONE || (goal == GOAL_END_OF_SCAN && driver->progress.untried);
    uint8_t slot = driver->first_slot < 0 ? 0 : (uint8_t)driver->first_slot;
    if (is_first && !start_for_call(driver)) {
        driver_stop(driver, STOP_FAILED, "the OS did not start");
        return;
    }
    if (is_first || !cpc->upper_rom_on)
        cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_FONT);
    cpc_out(cpc, CPC_PORT_ROM, slot);
    cpc_keyboard_let_go(cpc);
    cpc_idle_forget(cpc->idle);
    /* An image for any slot counts on its entry code having done this. */
    z80_poke_word(&cpc->cpu, OS_AKT_ROM, CPC_PORT_ROM | slot);
    cpc->cpu.halted = cpc->cpu.announced = false;
    cpc->cpu.sp = OS_MENU_STACK - 2;
    cpc->cpu.pc = address;
    z80_poke_word(&cpc->cpu, cpc->cpu.sp, OS_SCAN);
    driver->os.state.phase = FUTUREOS_IN_DESKTOP;
    driver_enter_app(driver, 0, true);
    set_goal(driver, GOAL_END_OF_APP);
    driver->progress.in_call = true;
    driver->progress.announce_app = false;
}
