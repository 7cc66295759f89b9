#include "tests/support/rig.h"

#include <string.h>

#include "assembler/assembler.h"
#include "linker/linker.h"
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

static const char frame[] =
    "OS MACRO routine\n ld ix,routine\n call x2a\n ENDM\n"
    "DESKTOP MACRO target\n ld hl,target\n jp &FF12\n ENDM\n"
    " org &FD80\n"
    "x2a: push bc\n ld bc,&DF09\n ld (&B84A),bc\n ld c,10\n out (c),c\n ds 11\n pop bc\n ret\n"
    " org &FEFC\n dw &FFFE,1\n"
    " org &FF12\n ld bc,&DF0D\n out (c),c\n"
    " org &C000\n db 2,9,0,0\n dw names\n jp init\n jp app\n"
    "names: db 'R'+128,'A'+128,0\n"
    "init: ld a,(&FEFE)\n rra\n ret nc\n ld iy,&9999\n call app\n ret\n"
    "read_row: ld bc,&F782\n out (c),c\n ld bc,&F40E\n out (c),c\n ld bc,&F6C0\n out (c),c\n"
    " ld c,0\n out (c),c\n ld bc,&F792\n out (c),c\n or &40\n ld b,&F6\n out (c),a\n"
    " ld b,&F4\n in a,(c)\n ret\n"
    "app:\n";

uint8_t *rig_xrom(struct context *cx, const char *source)
{
    const char *text = arena_format(&cx->arena, "%s%s\n", frame, source);
    struct asm_options options = {.dialect = DIALECT_NATIVE};
    struct link_options layout = {.image = {"the ROM", XROM_BASE, XROM_BASE + XROM_SIZE},
                                  .fill = XROM_FILL,
                                  .whole_image = true};
    struct assembly assembly = {0};
    struct linked linked = {0};
    if (!asm_assemble(cx, &options, unit_source(cx, "rig.asm", text), &assembly) ||
        !link_objects(cx, &layout, &assembly.object, 1, &linked))
        fail_msg("%s", unit_diagnostics(cx));
    return linked.bytes.data;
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

struct futureos *rig_start(struct context *cx, const struct futureos_roms *real, const char *source,
                           const char *keys)
{
    struct futureos *os = rig_machine(cx, real, rig_xrom(cx, source));
    assert_true(futureos_start(os, FUTUREOS_START_MENU, RIG_SLOT, 1));
    rig_press(cx, os, keys);
    return os;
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
