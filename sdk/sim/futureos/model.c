/* The model's ROMs, and the way from a trap to its routine. */
#include "sdk/sim/futureos/model.h"

#include <string.h>

#include "sdk/image/xrom.h"

#define WORD(value) (uint8_t)((value)&0xFF), (uint8_t)((value) >> 8)

enum { INTERRUPT_TIME = 165 };

static void put_code(struct z80_memory rom, unsigned address, const uint8_t *code, size_t size)
{
    memcpy(rom.bytes + (address - XROM_BASE), code, size);
    memset(rom.marks + (address - XROM_BASE), 0, size);
}

/* The shape of these and of the trampolines is fixed by the XROMs that switch into them. */
static void put_page(struct z80_memory rom, const uint8_t slots[FUTUREOS_ROM_COUNT])
{
    static const uint8_t jump_ix[] = {0xDD, 0xE9};
    unsigned cross_call = XROM_CROSS_CALLS;
    for (unsigned from = 0; from < FUTUREOS_ROM_COUNT; from++) {
        const uint8_t select[] = {
            0x01, slots[from], 0xDF, /* LD BC,&DF00 + number */
            0xED, 0x49,              /* OUT (C),C */
            0xE9,                    /* JP (HL) */
        };
        put_code(rom, XROM_PAGE + XROM_SELECT_SIZE * from, select, sizeof select);
        for (unsigned to = 0; to < FUTUREOS_ROM_COUNT; to++) {
            /* clang-format off */
            const uint8_t call[] = {
                0xC5, 0x01, slots[to], 0xDF, 0xED, 0x49, 0xC1,   /* select, keeping BC */
                0xCD, WORD(XROM_JUMP_IX),
                0xC5, 0x01, slots[from], 0xDF, 0xED, 0x49, 0xC1,
                0xC9,
            };
            /* clang-format on */
            if (to == from)
                continue;
            put_code(rom, cross_call, call, sizeof call);
            cross_call += XROM_CROSS_CALL_SIZE;
        }
    }
    put_code(rom, XROM_JUMP_IX, jump_ix, sizeof jump_ix);
}

static void put_trampolines(struct z80_memory rom, uint8_t slot)
{
    for (unsigned to = 0; to < FUTUREOS_ROM_COUNT; to++) {
        unsigned way = to ? XROM_CROSS_CALLS + XROM_CROSS_CALL_SIZE * (to - 1) : XROM_JUMP_IX;
        /* clang-format off */
        const uint8_t code[] = {
            0xC5, 0x01, 0x00, 0xDF,       /* PUSH BC; LD BC,&DF00 */
            0xED, 0x43, WORD(OS_AKT_ROM), /* LD (AKT_ROM),BC */
            0x0E, slot, 0xED, 0x49,       /* select ROM A: an XROM comes in here */
            0xC1, 0xCD, WORD(way), 0xC5,  /* POP BC; CALL; PUSH BC */
            0xED, 0x4B, WORD(OS_AKT_ROM), /* LD BC,(AKT_ROM) */
            0xED, 0x49, 0xC1, 0xC9,       /* OUT (C),C: and leaves here */
        };
        /* clang-format on */
        put_code(rom, XROM_TRAMPOLINES + XROM_TRAMPOLINE_SIZE * to, code, sizeof code);
    }
}

void model_make_rom(struct z80_memory memory, enum os_rom rom,
                    const uint8_t slots[FUTUREOS_ROM_COUNT])
{
    /* A type, the ROM's letter, version 0.8 and a name, for programs that list ROMs. */
    const uint8_t header[] = {0x01, (uint8_t)(0x0A + rom), 0, 8, WORD(XROM_TAIL)};
    const uint8_t name[] = {'M', 'O', 'D', 'E', 'L', ' ', (uint8_t)(('A' + rom) | 0x80), 0};
    memset(memory.marks, Z80_TRAP, CPC_ROM_SIZE);
    memcpy(memory.bytes, header, sizeof header);
    memcpy(memory.bytes + (XROM_TAIL - XROM_BASE), name, sizeof name);
    put_page(memory, slots);
    if (rom == OS_ROM_A)
        put_trampolines(memory, slots[OS_ROM_A]);
}

void model_stop(struct futureos_driver *driver, enum stop_reason reason, const char *text)
{
    struct system *system = &driver->os.system;
    struct arena *arena = driver->cpc.arena;
    const struct label *label = system->ops->os_routine(system, system->cpu->pc);
    const char *place = arena_format(arena, "&%04X in ROM %c", system->cpu->pc,
                                     'A' + futureos_selected_os_rom(&driver->os));
    if (label)
        place = arena_format(arena, "%s (%s)", label->name, place);
    driver_stop(driver, reason, arena_format(arena, "%s %s", place, text));
}

void model_refuse(struct futureos_driver *driver, const char *need)
{
    model_stop(
        driver, STOP_NOT_MODELLED,
        arena_format(driver->cpc.arena, "needs %s; what it does otherwise is not modelled", need));
}

static const struct model_routine *find_routine(enum os_rom rom, uint16_t address)
{
    static const struct model_routine *const tables[] = {
        model_key_routines,   model_text_routines,    model_screen_routines, model_clock_routines,
        model_media_routines, model_desktop_routines, model_input_routines,
    };
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const struct model_routine *routine = tables[i]; routine->run; routine++)
            if (routine->address == address && routine->rom == rom)
                return routine;
    return NULL;
}

void model_run(struct futureos_driver *driver, enum os_rom rom)
{
    struct z80 *cpu = &driver->cpc.cpu;
    if (rom == OS_ROM_A && cpu->pc >= MODEL_CODES_MODE_2 && cpu->pc < MODEL_STEPS_END) {
        model_text_step(driver);
        return;
    }
    if (cpu->pc == XROM_INTERRUPT) {
        cpu->iff1 = cpu->iff2 = cpu->after_ei = true;
        model_return(cpu, INTERRUPT_TIME);
        return;
    }
    const struct model_routine *routine = find_routine(rom, cpu->pc);
    if (routine)
        routine->run(driver, routine->variant);
    else
        model_stop(driver, STOP_NOT_MODELLED, "is not in the model of FutureOS");
}
