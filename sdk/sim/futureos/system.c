/* A struct futureos as a struct system. */
#include <string.h>

#include "sdk/image/xrom.h"
#include "sdk/sim/futureos/driver.h"
#include "sdk/sim/screen.h"

enum { OS_RAM = 0xB800, LOOK_AHEAD = 200000 };

static struct futureos_driver *driver_of(const struct system *system)
{
    return ((const struct futureos *)system)->driver;
}

int futureos_selected_os_rom(const struct futureos *os)
{
    for (int rom = 0; rom < FUTUREOS_ROM_COUNT; rom++)
        if (os->os_slots[rom] == os->cpc->upper_rom)
            return rom;
    return -1;
}

const uint8_t *futureos_selected_xrom(const struct futureos *os)
{
    return os->driver->images[os->cpc->upper_rom];
}

struct stop driver_run(struct futureos_driver *driver, uint64_t microseconds)
{
    struct progress *progress = &driver->progress;
    struct cpc *cpc = &driver->cpc;
    uint64_t now = cpc_microseconds(cpc);
    if (progress->over)
        return progress->stop;
    progress->stopped = cpc->keyboard.waiting = false;
    if (progress->announce_app) {
        progress->announce_app = false;
        driver_announce(driver, FUTUREOS_APP_BEGINS);
    }
    bool undisturbed =
        !progress->stopped &&
        cpc_run(cpc, microseconds < UINT64_MAX - now ? now + microseconds : UINT64_MAX);
    if (progress->stopped)
        return progress->stop;
    if (!undisturbed)
        return (struct stop){cpc->keyboard.waiting ? STOP_WAITING : STOP_WATCHER, NULL};
    return (struct stop){cpc->cpu.halted && !cpc->cpu.iff1 ? STOP_HALTED : STOP_TIME, NULL};
}

struct stop driver_run_unseen(struct futureos_driver *driver, uint64_t microseconds)
{
    struct z80 *cpu = &driver->cpc.cpu;
    struct z80_watcher *watchers = cpu->watchers;
    unsigned steppers = cpu->steppers;
    bool (*observer)(void *, struct futureos *, enum futureos_event) = driver->os.observer;
    cpu->watchers = NULL;
    cpu->steppers = 0;
    driver->os.observer = NULL;
    struct stop stop = driver_run(driver, microseconds);
    cpu->watchers = watchers;
    cpu->steppers = steppers;
    cpu->announced = false;
    driver->os.observer = observer;
    return stop;
}

/* A program that looks at the keyboard once and ends gives the typist no sign that it wants a key.
 * Only a trial run shows it. */
static bool ends_without_waiting(struct futureos_driver *driver)
{
    struct cpc *cpc = &driver->cpc;
    struct arena scratch = {.exhausted = cpc->arena->exhausted};
    struct cpc_snapshot *snapshot = cpc_save(cpc, &scratch);
    struct progress progress = driver->progress;
    struct futureos_state state = driver->os.state;
    size_t events = cpc->keyboard.event_count;
    driver_run_unseen(driver, LOOK_AHEAD);
    bool ends = cpc->keyboard.event_count == events &&
                (driver->progress.over || driver->os.state.phase == FUTUREOS_IN_DESKTOP);
    bool for_desktop = driver->progress.goal == GOAL_DESKTOP;
    cpc_restore(cpc, snapshot);
    driver->progress = progress;
    driver->os.state = state;
    arena_free(&scratch);
    return ends && !for_desktop;
}

static struct stop run(struct system *system, uint64_t microseconds)
{
    struct futureos_driver *driver = driver_of(system);
    struct progress *progress = &driver->progress;
    struct cpc_keyboard *keyboard = &driver->cpc.keyboard;
    if (progress->goal == GOAL_NONE && !progress->over)
        return (struct stop){STOP_FAILED, "the OS has not been started"};
    if (progress->untried && !progress->over && keyboard->event_count)
        keyboard->eager = ends_without_waiting(driver);
    progress->untried = false;
    return driver_run(driver, microseconds);
}

static void call(struct system *system, uint16_t address)
{
    driver_call(driver_of(system), address);
}

static void press(struct system *system, const struct key_script *keys)
{
    cpc_keyboard_press(&driver_of(system)->cpc, keys->events.items, keys->events.count);
}

static bool has_key(const struct system *system, const struct key_event *event)
{
    (void)system;
    return cpc_has_key(event);
}

/* INITXROM goes back to mode 2 after its apps, which is not what they showed. */
static struct screen screen_of(const struct futureos_driver *driver)
{
    const struct cpc *cpc = &driver->cpc;
    int mode_left = driver->progress.mode_left;
    struct screen screen = {.ram = cpc->ram, .mode = mode_left < 0 ? cpc->mode : (uint8_t)mode_left};
    memcpy(screen.crtc, cpc->crtc, sizeof screen.crtc);
    memcpy(screen.inks, cpc->pens, sizeof screen.inks);
    return screen;
}

static struct text_grid grid(struct system *system, struct arena *arena)
{
    struct screen screen = screen_of(driver_of(system));
    return screen_read(arena, &screen);
}

static struct picture picture(struct system *system, struct arena *arena)
{
    struct screen screen = screen_of(driver_of(system));
    return screen_picture(arena, &screen);
}

static uint64_t microseconds(const struct system *system)
{
    return cpc_microseconds(&driver_of(system)->cpc);
}

static bool is_program(const struct system *system, uint16_t address)
{
    const struct futureos_driver *driver = driver_of(system);
    const struct cpc *cpc = &driver->cpc;
    enum futureos_phase phase = driver->os.state.phase;
    if (address >= XROM_BASE && cpc->upper_rom_on)
        return futureos_selected_xrom(&driver->os) != NULL;
    if (address < CPC_ROM_SIZE && cpc->lower_rom_on)
        return false;
    return (phase == FUTUREOS_IN_INIT || phase == FUTUREOS_IN_APP) &&
           (address < OS_RAM || address >= OS_SCREEN);
}

static const struct label *os_routine(const struct system *system, uint16_t address)
{
    static const char *const homes[FUTUREOS_ROM_COUNT] = {"A", "B", "C", "D"};
    const struct futureos_driver *driver = driver_of(system);
    int rom = futureos_selected_os_rom(&driver->os);
    if (!driver->labels || rom < 0 || address < XROM_BASE || !driver->cpc.upper_rom_on)
        return NULL;
    return labels_at(driver->labels, address, homes[rom]);
}

const struct system_ops futureos_ops = {
    .run = run,
    .call = call,
    .press = press,
    .has_key = has_key,
    .screen_grid = grid,
    .screen_picture = picture,
    .microseconds = microseconds,
    .is_program = is_program,
    .os_routine = os_routine,
};
