/* Follows the OS into and out of INITXROM and the apps. */
#include <string.h>

#include "sdk/image/kbaa.h"
#include "sdk/sim/futureos/driver.h"
#include "sdk/sim/futureos/model.h"

enum { JP_OPCODE = 0xC3, MOST_SCANS = 2 };

static const struct desktop_exit {
    uint16_t address;
    enum futureos_exit exit;
    const char *name;
} exits[] = {
    {OS_TUR_E, FUTUREOS_EXIT_TUR_E, "TUR_E"},     {OS_KLICK, FUTUREOS_EXIT_KLICK, "KLICK"},
    {OS_TUR_D, FUTUREOS_EXIT_TUR_D, "TUR_D"},     {OS_ADR_RUN, FUTUREOS_EXIT_OTHER, "ADR_RUN"},
    {OS_GRA_ICO, FUTUREOS_EXIT_OTHER, "GRA_ICO"}, {OS_TXT_ICO, FUTUREOS_EXIT_OTHER, "TXT_ICO"},
    {OS_LADNT, FUTUREOS_EXIT_OTHER, "LADNT"},     {OS_TAG_DIR, FUTUREOS_EXIT_OTHER, "TAG_DIR"},
};

static const struct key_routine {
    uint16_t address;
    enum cpc_look_purpose purpose;
} key_routines[] = {
    {OS_KEY_HELD, CPC_LOOK_FOR_CODE},      {OS_KEY_HELD_CAPS, CPC_LOOK_FOR_CODE},
    {OS_KEY_TEST, CPC_LOOK_FOR_ONE_KEY},   {OS_KEY_RELEASE, CPC_LOOK_FOR_RELEASE},
    {OS_KEY_REPEAT, CPC_LOOK_FOR_RELEASE},
};

static uint16_t image_word(const uint8_t *image, unsigned address)
{
    return read_word(image + (address - XROM_BASE));
}

static uint16_t jump_of(unsigned app)
{
    return (uint16_t)(XROM_APP_JUMPS + XROM_JUMP_SIZE * (app - 1));
}

static uint16_t entry_of(const uint8_t *image, unsigned app)
{
    uint16_t jump = jump_of(app);
    return image[jump - XROM_BASE] == JP_OPCODE ? image_word(image, jump + 1U) : jump;
}

bool driver_is_xrom(const struct futureos_driver *driver, unsigned slot)
{
    return driver->images[slot] && image_word(driver->images[slot], XROM_BASE) == XROM_SIGNATURE;
}

/* In the ROM of that number, or wherever else the address may be read from. */
static void set_trap(struct cpc *cpc, unsigned slot, uint16_t address)
{
    if (address >= XROM_BASE && cpc->roms[slot].marks)
        cpc->roms[slot].marks[address - XROM_BASE] |= Z80_TRAP;
    else
        cpc_block(cpc, cpc_block_at(cpc, address)).marks[address % CPC_BLOCK_SIZE] |= Z80_TRAP;
}

/* Up to the last app that has a name or an autostart bit. Behind the jump table lies the program,
 * which traps would slow down. */
static unsigned apps_to_follow(const uint8_t *image)
{
    unsigned at = image_word(image, XROM_NAMES_POINTER);
    unsigned names = 0;
    for (bool starts = true; at >= XROM_BASE && at <= 0xFFFF; at++) {
        if (starts && image[at - XROM_BASE] == 0)
            break;
        starts = image[at - XROM_BASE] & 0x80;
        names += starts;
    }
    unsigned apps = names > 0 && names <= XROM_MOST_APPS ? names - 1 : XROM_MOST_APPS;
    unsigned marked = kbaa_starts(kbaa_read(image + (XROM_KBAA - XROM_BASE)));
    while (apps < XROM_MOST_AUTOSTART && marked >> apps)
        apps++;
    return apps;
}

void driver_set_traps(struct futureos_driver *driver)
{
    struct cpc *cpc = &driver->cpc;
    memset(cpc->lower_rom.marks, Z80_TRAP, CPC_ROM_SIZE);
    memset(cpc->no_rom.marks, Z80_TRAP, CPC_ROM_SIZE);
    for (size_t i = 0; i < COUNT_OF(exits); i++)
        set_trap(cpc, driver->os.os_slots[OS_ROM_D], exits[i].address);
    for (size_t i = 0; i < COUNT_OF(key_routines); i++)
        set_trap(cpc, driver->os.os_slots[OS_ROM_A], key_routines[i].address);
    for (unsigned slot = 0; slot < CPC_ROM_COUNT; slot++) {
        if (!driver_is_xrom(driver, slot))
            continue;
        set_trap(cpc, slot, image_word(driver->images[slot], XROM_INIT_JUMP + 1));
        unsigned apps = apps_to_follow(driver->images[slot]);
        for (unsigned app = 1; app <= apps; app++)
            set_trap(cpc, slot, jump_of(app));
        for (unsigned app = 1; app <= apps && app <= XROM_MOST_AUTOSTART; app++)
            set_trap(cpc, slot, entry_of(driver->images[slot], app));
    }
}

void driver_stop(struct futureos_driver *driver, enum stop_reason reason, const char *detail)
{
    struct progress *progress = &driver->progress;
    z80_stop(&driver->cpc.cpu);
    progress->stopped = true;
    progress->over = reason != STOP_WATCHER && reason != STOP_WAITING;
    progress->stop = (struct stop){reason, detail};
}

void driver_announce(struct futureos_driver *driver, enum futureos_event event)
{
    struct futureos *os = &driver->os;
    if (os->observer && !os->observer(os->observer_user, os, event))
        driver_stop(driver, STOP_WATCHER, NULL);
}

static struct frame enter(struct futureos_driver *driver, enum futureos_phase phase, unsigned app,
                          bool from_menu)
{
    struct cpc *cpc = &driver->cpc;
    struct frame frame = {z80_peek_word(&cpc->cpu, cpc->cpu.sp), (uint16_t)(cpc->cpu.sp + 2)};
    struct futureos_state *state = &driver->os.state;
    if (state->phase != FUTUREOS_IN_INIT)
        state->slot = cpc->upper_rom;
    *state = (struct futureos_state){phase, state->slot, app, from_menu, .scans = state->scans};
    set_trap(cpc, state->slot, frame.return_address);
    cpc->keyboard.caller_rom = driver->images[state->slot];
    return frame;
}

static bool has_returned(const struct z80 *cpu, struct frame frame)
{
    return cpu->pc == frame.return_address && cpu->sp == frame.sp;
}

void driver_enter_app(struct futureos_driver *driver, unsigned app, bool from_menu)
{
    driver->progress.app = enter(driver, FUTUREOS_IN_APP, app, from_menu);
    driver->progress.mode_left = -1;
}

static void begin_app(struct futureos_driver *driver, unsigned app, bool from_menu)
{
    driver_enter_app(driver, app, from_menu);
    driver_announce(driver, FUTUREOS_APP_BEGINS);
    if (driver->progress.goal == GOAL_FIND_APP)
        driver_stop(driver, STOP_RETURNED, NULL);
}

/* The app that INITXROM is starting, or 0. Apps may share their code, so the one that is due
 * comes first. */
static unsigned app_being_autostarted(const struct futureos_driver *driver)
{
    const struct cpc *cpc = &driver->cpc;
    const struct futureos_state *state = &driver->os.state;
    const uint8_t *image = cpc->roms[state->slot].bytes;
    unsigned mask = kbaa_starts(kbaa_read(image + (XROM_KBAA - XROM_BASE)));
    unsigned found = 0;
    if (cpc->upper_rom != state->slot || cpc->cpu.iy != OS_AUTOSTART_MARK)
        return 0;
    for (unsigned app = XROM_MOST_AUTOSTART; app > 0; app--) {
        bool is_due = app > state->app && mask >> (app - 1) & 1;
        bool is_here = cpc->cpu.pc == entry_of(image, app) || cpc->cpu.pc == jump_of(app);
        if (is_here && is_due)
            found = app;
    }
    return found;
}

/* Whether the real desktop is to have the rest of the key script. */
static bool desktop_takes_keys(struct futureos_driver *driver)
{
    struct progress *progress = &driver->progress;
    if (progress->goal == GOAL_END_OF_SCAN && driver->os.real && driver->cpc.keyboard.event_count) {
        progress->goal = GOAL_DESKTOP;
        progress->mode_left = -1;
    }
    return progress->goal == GOAL_DESKTOP;
}

static void end_scan(struct futureos_driver *driver)
{
    driver->os.state.phase = FUTUREOS_IN_DESKTOP;
    if (driver->progress.goal == GOAL_FIND_INIT || desktop_takes_keys(driver))
        return;
    bool keys_left = driver->progress.goal == GOAL_END_OF_SCAN && driver->cpc.keyboard.event_count;
    driver_stop(driver, STOP_ENDED,
                keys_left ? "keys are left over, and only the real OS has a desktop to take them"
                          : NULL);
}

static void end_init(struct futureos_driver *driver)
{
    struct futureos_state *state = &driver->os.state;
    state->phase = FUTUREOS_IN_SCAN;
    state->exit = FUTUREOS_EXIT_RET;
    state->exit_name = "RET";
    driver_announce(driver, FUTUREOS_INIT_ENDS);
    if (state->slot == driver->last_slot)
        end_scan(driver);
    else if (driver->progress.goal == GOAL_FIND_APP || driver->progress.goal == GOAL_END_OF_APP)
        driver_stop(driver, STOP_ENDED, NULL);
}

static void begin_init(struct futureos_driver *driver)
{
    struct progress *progress = &driver->progress;
    struct z80 *cpu = &driver->cpc.cpu;
    bool finding = progress->goal == GOAL_FIND_INIT;
    if (finding && (progress->wanted_slot < 0 || progress->wanted_slot == driver->cpc.upper_rom)) {
        driver_stop(driver, STOP_RETURNED, NULL);
    } else if (finding) {
        z80_return(cpu);
    } else {
        progress->init = enter(driver, FUTUREOS_IN_INIT, 0, false);
        driver_announce(driver, FUTUREOS_INIT_BEGINS);
    }
}

static void app_returns(struct futureos_driver *driver)
{
    struct futureos_state *state = &driver->os.state;
    if (driver->progress.in_call) {
        driver_stop(driver, STOP_RETURNED, NULL);
        return;
    }
    state->phase = state->from_menu ? FUTUREOS_IN_DESKTOP : FUTUREOS_IN_INIT;
    state->exit = FUTUREOS_EXIT_RET;
    state->exit_name = "RET";
    driver->progress.mode_left = driver->cpc.mode;
    cpc_keyboard_let_go(&driver->cpc);
    driver_announce(driver, FUTUREOS_APP_ENDS);
    if (state->from_menu)
        driver_stop(driver, STOP_FAILED,
                    "the app ended with RET, but the menu leaves no address to return to");
    else if (driver->progress.goal == GOAL_END_OF_APP)
        driver_stop(driver, STOP_ENDED, NULL);
}

static void go_to_desktop(struct futureos_driver *driver, const struct desktop_exit *exit)
{
    struct futureos_state *state = &driver->os.state;
    enum goal goal = driver->progress.goal;
    bool in_app = state->phase == FUTUREOS_IN_APP;
    bool rescans = exit->exit == FUTUREOS_EXIT_TUR_D;
    state->phase = rescans ? FUTUREOS_IN_SCAN : FUTUREOS_IN_DESKTOP;
    state->exit = exit->exit;
    state->exit_name = exit->name;
    state->scans += rescans;
    state->app = in_app ? state->app : 0;
    driver->progress.mode_left = -1;
    cpc_keyboard_let_go(&driver->cpc);
    driver_announce(driver, in_app ? FUTUREOS_APP_ENDS : FUTUREOS_INIT_ENDS);
    if (state->from_menu || (goal != GOAL_END_OF_SCAN && goal != GOAL_DESKTOP))
        driver_stop(driver, STOP_ENDED, NULL);
    else if (!rescans)
        end_scan(driver);
    else if (state->scans > MOST_SCANS)
        driver_stop(driver, STOP_FAILED,
                    "a jump to TUR_D during autostart makes the OS start again, for ever");
}

static void follow_program_in_os(struct futureos_driver *driver, int rom)
{
    struct cpc *cpc = &driver->cpc;
    for (size_t i = 0; rom == OS_ROM_A && i < COUNT_OF(key_routines); i++)
        if (cpc->cpu.pc == key_routines[i].address)
            cpc_keyboard_expect(cpc, key_routines[i].purpose, cpc->cpu.l);
    for (size_t i = 0; rom == OS_ROM_D && i < COUNT_OF(exits); i++)
        if (cpc->cpu.pc == exits[i].address && (driver->os.real || model_can_exit(driver)))
            go_to_desktop(driver, &exits[i]);
}

static void follow_program(struct futureos_driver *driver, int os_rom)
{
    const struct z80 *cpu = &driver->cpc.cpu;
    const struct futureos_state *state = &driver->os.state;
    const struct progress *progress = &driver->progress;
    bool init_returned = !state->from_menu && has_returned(cpu, progress->init);
    if (os_rom >= 0) {
        follow_program_in_os(driver, os_rom);
        return;
    }
    if (state->phase == FUTUREOS_IN_APP && (has_returned(cpu, progress->app) || init_returned))
        app_returns(driver);
    if (state->phase != FUTUREOS_IN_INIT || progress->stopped)
        return;
    unsigned app = app_being_autostarted(driver);
    if (init_returned)
        end_init(driver);
    else if (app)
        begin_app(driver, app, false);
}

static void follow_os(struct futureos_driver *driver)
{
    const struct cpc *cpc = &driver->cpc;
    unsigned offset = (uint16_t)(cpc->cpu.pc - XROM_APP_JUMPS);
    unsigned caller = z80_peek_word(&cpc->cpu, cpc->cpu.sp);
    bool from_scan = caller >= OS_SCAN && caller < OS_SCAN + 0x80;
    if (!driver_is_xrom(driver, cpc->upper_rom))
        return;
    if (from_scan && cpc->cpu.pc == image_word(driver->images[cpc->upper_rom], XROM_INIT_JUMP + 1))
        begin_init(driver);
    else if (offset % XROM_JUMP_SIZE == 0 && offset / XROM_JUMP_SIZE < XROM_MOST_APPS)
        begin_app(driver, offset / XROM_JUMP_SIZE + 1, true);
}

/* Stops a program that has got into a ROM that we have nothing for. */
static void check_rom_is_there(struct futureos_driver *driver)
{
    const struct cpc *cpc = &driver->cpc;
    struct arena *arena = cpc->arena;
    uint16_t pc = cpc->cpu.pc;
    if (pc < CPC_ROM_SIZE && cpc->lower_rom_on)
        driver_stop(driver, STOP_FAILED,
                    arena_format(arena,
                                 "it went to &%04X with the lower ROM paged in, so it runs the "
                                 "Amstrad firmware and not RAM",
                                 pc));
    else if (pc >= XROM_BASE && cpc->upper_rom_on && !cpc->roms[cpc->upper_rom].bytes)
        driver_stop(driver, STOP_FAILED,
                    arena_format(arena, "it runs at &%04X in ROM %u, where there is no ROM", pc,
                                 cpc->upper_rom));
}

bool driver_trap(void *machine)
{
    struct futureos_driver *driver = machine;
    const struct z80 *cpu = &driver->cpc.cpu;
    enum futureos_phase phase = driver->os.state.phase;
    uint16_t pc = cpu->pc;
    bool in_rom = pc >= XROM_BASE && driver->cpc.upper_rom_on;
    int os_rom = in_rom ? futureos_selected_os_rom(&driver->os) : -1;
    if (phase == FUTUREOS_IN_INIT || phase == FUTUREOS_IN_APP)
        follow_program(driver, os_rom);
    else
        follow_os(driver);
    if (!driver->progress.stopped && cpu->pc == pc)
        check_rom_is_there(driver);
    if (driver->progress.stopped || cpu->pc != pc)
        return true;
    if (os_rom < 0 || driver->os.real)
        return false;
    model_run(driver, (enum os_rom)os_rom);
    return true;
}
