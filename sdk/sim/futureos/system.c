/* A struct futureos as a struct system. */
#include <string.h>

#include "sdk/image/xrom.h"
#include "sdk/sim/futureos/driver.h"
#include "sdk/sim/screen.h"

enum { OS_RAM = 0xB800 };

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

static struct stop run(struct system *system, uint64_t microseconds)
{
    return driver_run(driver_of(system), microseconds);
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
    struct screen screen = {.ram = cpc->ram,
                            .mode = mode_left < 0 ? cpc->mode : (uint8_t)mode_left};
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
    if (rom < 0 || address < XROM_BASE || !driver->cpc.upper_rom_on ||
        !driver->is_named[address - XROM_BASE])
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
