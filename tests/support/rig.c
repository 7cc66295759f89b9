#include "tests/support/rig.h"

#include <string.h>

#include "sdk/image/xrom.h"

enum { JP = 0xC3, RET = 0xC9, CODE = 0xD000, NAMES = 0xE000 };

uint8_t *rig_empty_xrom(struct context *cx, unsigned apps)
{
    uint8_t *image = arena_alloc(&cx->arena, XROM_SIZE);
    uint8_t *name = image + (NAMES - XROM_BASE);
    memset(image, XROM_FILL, XROM_SIZE);
    write_word(image, XROM_SIGNATURE);
    write_word(image + (XROM_NAMES_POINTER - XROM_BASE), NAMES);
    for (size_t i = 0; i <= apps; i++) {
        uint8_t *jump = image + (XROM_INIT_JUMP - XROM_BASE) + XROM_JUMP_SIZE * i;
        jump[0] = JP;
        write_word(jump + 1, CODE + (unsigned)i);
        image[CODE - XROM_BASE + i] = RET;
        *name++ = 'N';
        *name++ = (uint8_t)(('a' + i % 26) | 0x80);
    }
    *name = 0;
    return image;
}

struct futureos_roms *rig_real_roms(struct context *cx)
{
    struct futureos_roms *roms = ARENA_NEW(&cx->arena, struct futureos_roms);
    assert_true(futureos_roms_find(cx, unit_real_os(), roms));
    return roms;
}

struct futureos *rig_machine(struct context *cx, const struct futureos_roms *real,
                             const uint8_t *image)
{
    struct futureos_xrom xrom = {RIG_SLOT, image};
    struct futureos_setup setup = {
        real, {10, 11, 12, 13}, &xrom, 1, labels_built_in(cx, "futureos")};
    struct futureos *os = futureos_new(cx, &setup);
    assert_non_null(os);
    return os;
}

void rig_call_os(struct futureos *os, char rom, uint16_t address)
{
    os->system.ops->call(&os->system, address);
    cpc_out(os->cpc, CPC_PORT_ROM, os->os_slots[rom - 'A']);
}

void rig_press(struct context *cx, struct futureos *os, const char *keys)
{
    struct key_script script = {0};
    assert_true(keys_parse_flag(cx, "--keys", keys, &script));
    os->system.ops->press(&os->system, &script);
}

struct stop rig_run(struct futureos *os, uint64_t microseconds)
{
    return os->system.ops->run(&os->system, microseconds);
}

const char *rig_screen(struct context *cx, struct futureos *os)
{
    struct text_grid grid = os->system.ops->screen_grid(&os->system, &cx->arena);
    return text_grid_format(&cx->arena, &grid);
}
