/* Makes the same seeded random calls on the model and on the real OS, and compares memory, result
 * registers, which other registers are destroyed, the paging, the screen's size and the time.
 *
 * It does not compare:
 * - the stack, the tables of control codes and of keys, REG16_2, or expansion RAM;
 * - the screen after a routine marked OWN_PICTURE, whose digits are our own;
 * - flags other than those that a routine's options name, or the values of destroyed registers;
 * - a call that the model says would crash, or any routine that the model stops at;
 * - on the 2018 ROMs, the routines marked NOT_2018 and keys with CONTROL. */
#include <string.h>

#include "sdk/sim/futureos/addresses.h"
#include "tests/support/rig.h"

enum {
    RAM_SIZE = 0x10000,
    TEXT = 0x9000,
    OS_RAM = 0xB800,
    STACK = 0xBF00,
    REGISTERS = 20, /* in the order of the REG_ bits */
    CODE_OF_CONTROL_A = OS_KEY_CODES + 0x100 + 69,
    ROUNDS = 100,
};

/* One call, as both machines are to make it. */
struct trial {
    struct context *cx;
    uint64_t seed;
    struct futureos *machines[2]; /* the model, then the real OS */
    uint8_t *ram;                 /* of the real OS, which is where a call is prepared */
    struct z80 registers;
    uint8_t keys[CPC_KEY_ROWS];
    const char *script;
    unsigned wide; /* 1 for a mode 1 routine */
};

struct routine {
    char rom;
    uint16_t address;
    void (*prepare)(struct trial *trial);
    uint32_t results;
    unsigned options;
};

enum { MODE_1 = 1, ZERO_FLAG = 2, OWN_PICTURE = 4, NOT_2018 = 8, SIGN_FLAG = 16, DE_ON_CARRY = 32 };

static unsigned below(struct trial *trial, unsigned limit)
{
    return unit_random(&trial->seed) % limit;
}

static void scramble(struct trial *trial, unsigned address, unsigned size)
{
    for (unsigned i = 0; i < size; i++)
        trial->ram[address + i] = (uint8_t)below(trial, 256);
}

/* Its CONTROL with A to Z gives 0 to 25. */
static bool is_from_2018(const struct trial *trial)
{
    return trial->ram[CODE_OF_CONTROL_A] == 0;
}

static void nothing(struct trial *trial)
{
    (void)trial;
}

static void any_cursor(struct trial *trial)
{
    static const uint8_t widths[] = {0, 64, 64, 80, 80, 68};
    unsigned cell = 1 + trial->wide;
    unsigned offset = below(trial, 4) ? below(trial, 0x500) : 0x7E0 + below(trial, 0x20);
    write_word(trial->ram + OS_C_POS, OS_SCREEN - cell + offset / cell * cell);
    trial->ram[OS_ROW_WIDTH] = widths[below(trial, COUNT_OF(widths))];
}

static void character(struct trial *trial)
{
    any_cursor(trial);
    trial->ram[OS_C_POS] += (uint8_t)below(trial, 2);
}

static void string(struct trial *trial)
{
    any_cursor(trial);
    scramble(trial, TEXT, 600);
    trial->registers.hl = TEXT;
    trial->registers.bc =
        (uint16_t)(below(trial, 4) ? 2 + below(trial, 50) : 254 + below(trial, 4));
}

static uint8_t *add_code(struct trial *trial, uint8_t *text, unsigned code)
{
    *text++ = (uint8_t)code;
    if (code == 3) {
        *text++ = (uint8_t)(below(trial, 8) << 3 | (4 + below(trial, 4)));
    } else if ((code == 4 || code == 5 || code == 7) && !trial->wide) {
        *text++ = (uint8_t)(code == 7 ? 2 + below(trial, 250) : 1 + below(trial, 12));
        if (code == 7)
            *text++ = (uint8_t)below(trial, 3);
        *text++ = (uint8_t)below(trial, 256);
    } else if (code == 8) {
        *text++ = (uint8_t)below(trial, 256);
    } else if (code == 15) {
        write_word(text, (unsigned)(text - trial->ram) + 5);
        text += 5;
    } else if (code == 29) {
        *text++ = 2;
        *text++ = (uint8_t)below(trial, 256);
        *text++ = (uint8_t)below(trial, 256);
    } else if (code >= 30) {
        *text++ = (uint8_t)below(trial, 32);
        *text++ = (uint8_t)below(trial, 80);
    }
    return text;
}

static void text_with_codes(struct trial *trial)
{
    uint8_t *text = trial->ram + TEXT;
    any_cursor(trial);
    trial->registers.hl = TEXT;
    for (unsigned parts = 1 + below(trial, 4); parts > 0; parts--) {
        text = add_code(trial, text, 1 + below(trial, 31));
        for (unsigned count = below(trial, 6); count > 0; count--)
            *text++ = (uint8_t)(32 + below(trial, 224));
    }
    *text = 0;
}

static void some_keys(struct trial *trial)
{
    for (unsigned count = below(trial, 3); count > 0; count--)
        trial->keys[below(trial, CPC_KEY_ROWS)] |= (uint8_t)(1 << below(trial, 8));
    trial->keys[CPC_KEY_SHIFT / 8] |= (uint8_t)(below(trial, 256) & 0xA0);
    if (is_from_2018(trial))
        trial->keys[CPC_KEY_CONTROL / 8] &= (uint8_t) ~(1 << CPC_KEY_CONTROL % 8);
    trial->keys[CPC_KEY_CAPS_LOCK / 8] &= (uint8_t) ~(1 << CPC_KEY_CAPS_LOCK % 8);
    trial->ram[OS_CAPS_LOCK] = below(trial, 2) ? 0x40 : 0;
    trial->registers.hl = (uint16_t)(below(trial, CPC_KEY_ROWS) << 8 | 1 << below(trial, 8));
}

static void keys_to_buffer(struct trial *trial)
{
    some_keys(trial);
    trial->registers.hl = (uint16_t)(TEXT + below(trial, 512));
}

static void repeating_key(struct trial *trial)
{
    trial->keys[5] = (uint8_t)below(trial, 2);
    trial->ram[OS_KEY_REPEATING] = below(trial, 8) ? 0xFF : 0;
}

static void fill(struct trial *trial)
{
    trial->registers.hl = (uint16_t)(0x4000 + below(trial, 0x1000));
    trial->registers.bc = (uint16_t)below(trial, below(trial, 2) ? 20 : 2000);
}

static void copy(struct trial *trial)
{
    scramble(trial, TEXT, 2000);
    trial->registers.hl = (uint16_t)(TEXT + below(trial, 500));
    trial->registers.de = (uint16_t)(0x4000 + below(trial, 0x1000));
    trial->registers.bc = (uint16_t)(256 + below(trial, 1200));
}

static void icon(struct trial *trial)
{
    any_cursor(trial);
    scramble(trial, TEXT, 400);
    trial->registers.hl = (uint16_t)(TEXT + below(trial, 256));
    trial->registers.de = (uint16_t)(OS_SCREEN + below(trial, 0x780) + 0x800 * below(trial, 8));
}

static void digits(struct trial *trial)
{
    scramble(trial, TEXT, 512);
    trial->registers.de = (uint16_t)(TEXT + (248 + below(trial, 16)) % 256);
    trial->registers.hl = (uint16_t)(TEXT + 256 + (250 + below(trial, 12)) % 256);
}

static void hex_digits(struct trial *trial)
{
    trial->registers.h = (uint8_t) "0123456789ABCDEF"[below(trial, 16)];
    trial->registers.l = (uint8_t) "0123456789ABCDEF"[below(trial, 16)];
}

static void editing(struct trial *trial)
{
    static const char *const keys[] = {"{UP}", "{DOWN}", "{LEFT}", "{RIGHT}", "a"};
    struct buffer script = {0};
    for (unsigned i = 0; i < 6; i++)
        trial->ram[TEXT + i] = (uint8_t)below(trial, 10);
    for (unsigned count = below(trial, 8); count > 0; count--)
        buffer_add_text(&trial->cx->arena, &script, keys[below(trial, COUNT_OF(keys))]);
    buffer_add_text(&trial->cx->arena, &script, below(trial, 2) ? "{COPY}" : "{ESC}");
    trial->script = buffer_text(&script);
    trial->registers.hl = TEXT;
    write_word(trial->ram + OS_C_POS, 0xC200 + below(trial, 40));
}

static void one_key(struct trial *trial)
{
    trial->script =
        arena_format(&trial->cx->arena, "%c", 'A' + below(trial, 26) + 32 * below(trial, 2));
}

static void cursor_on_screen(struct trial *trial)
{
    write_word(trial->ram + OS_C_POS, OS_SCREEN - 1 + below(trial, 0x7FE));
}

static void hex_typing(struct trial *trial)
{
    static const char *const keys[] = {"0", "7", "9", "a", "F", "g", "{F1}", "{DEL}", "{RETURN}"};
    struct buffer script = {0};
    for (unsigned count = below(trial, 4); count > 0; count--)
        buffer_add_text(&trial->cx->arena, &script, keys[below(trial, COUNT_OF(keys))]);
    buffer_add_text(&trial->cx->arena, &script,
                    below(trial, 2) ? "c5b3{DEL}e{RETURN}" : "1{DEL}{ESC}");
    trial->script = buffer_text(&script);
    any_cursor(trial);
}

static void drives(struct trial *trial)
{
    scramble(trial, OS_DRIVES_FITTED, 5);
    trial->ram[OS_DRIVES_FITTED] &= 0xF7; /* which the releases read differently */
    trial->ram[OS_XRAM_C4 + 4] = below(trial, 2) ? 0x11 : (uint8_t)below(trial, 256);
    scramble(trial, OS_TURBO_A, OS_MEDIA * OS_TURBO_SIZE);
}

static void tags(struct trial *trial)
{
    size_t medium = below(trial, OS_MEDIA);
    scramble(trial, OS_TAGS, OS_RAM - OS_TAGS);
    write_word(trial->ram + OS_FILE_COUNTS + 2 * medium, below(trial, medium < 8 ? 257 : 513));
    trial->registers.hl = (uint16_t)(OS_TURBO_A + OS_TURBO_SIZE * medium);
}

static void blocks(struct trial *trial)
{
    static const uint8_t uses[] = {0, 1, 1, 1, 3, 5, 9, 0x11, 0x81};
    for (unsigned block = 0; block < OS_XRAM_BLOCKS; block++)
        trial->ram[OS_XRAM_C4 + block] = uses[below(trial, COUNT_OF(uses))];
}

static void directories(struct trial *trial)
{
    blocks(trial);
    for (unsigned i = 0; i < OS_MEDIA * OS_TURBO_SIZE; i++)
        trial->ram[OS_TURBO_A + i] = (uint8_t)(below(trial, 256) | (i % OS_TURBO_SIZE ? 0xC4 : 0));
}

static void no_listing(struct trial *trial)
{
    trial->ram[OS_TDLWK] = 0xFF;
}

static void registers_of(const struct z80 *cpu, uint8_t bytes[REGISTERS])
{
    const uint16_t pairs[] = {cpu->af,  cpu->bc,  cpu->de,  cpu->hl, cpu->af2,
                              cpu->bc2, cpu->de2, cpu->hl2, cpu->ix, cpu->iy};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        bytes[2 * i] = (uint8_t)(pairs[i] >> 8);
        bytes[2 * i + 1] = (uint8_t)pairs[i];
    }
}

static void set_registers(struct z80 *cpu, const struct z80 *from)
{
    memcpy(cpu, from, offsetof(struct z80, sp));
    cpu->af2 = from->af2;
    cpu->bc2 = from->bc2;
    cpu->de2 = from->de2;
    cpu->hl2 = from->hl2;
}

/* The model gets the real OS's memory, but for what is each one's own. */
static bool is_shared(unsigned address)
{
    return !(address >= OS_CODES_MODE_1 && address < OS_CODES_MODE_1 + 64) &&
           !(address >= OS_CODES_MODE_2 && address < OS_CODES_MODE_2 + 64) &&
           !(address >= OS_KEY_CODES && address < 0xBB50 && (address & 0x7F) < 80) &&
           address != OS_REG16_2 && address != OS_REG16_2 + 1 &&
           !(address >= STACK && address < OS_SCREEN);
}

static void prepare(struct trial *trial, const struct routine *routine)
{
    uint8_t gate_array = below(trial, 2) ? OS_MODE_2_WITH_FONT : OS_MODE_2_WITH_RAM;
    memset(trial->keys, 0, sizeof trial->keys);
    trial->script = "";
    trial->wide = routine->options & MODE_1;
    for (size_t i = 0; i < offsetof(struct z80, memptr); i++)
        ((uint8_t *)&trial->registers)[i] = (uint8_t)below(trial, 256);
    for (size_t i = 0; i < 2; i++)
        rig_call_os(trial->machines[i], routine->rom, routine->address);
    scramble(trial, 0x3800, 0x800);
    memset(trial->ram + OS_SCREEN, (int)below(trial, 256), RAM_SIZE - OS_SCREEN);
    routine->prepare(trial);
    for (unsigned page = 0; page < RAM_SIZE; page += 16)
        if (is_shared(page))
            memcpy(trial->machines[0]->cpc->ram + page, trial->ram + page, 16);
    for (size_t i = 0; i < 2; i++) {
        struct cpc *cpc = trial->machines[i]->cpc;
        cpc_out(cpc, CPC_PORT_GATE_ARRAY, gate_array);
        cpc_out(cpc, CPC_PORT_GATE_ARRAY, OS_BASE_RAM);
        set_registers(&cpc->cpu, &trial->registers);
        memcpy(cpc->keyboard.down, trial->keys, sizeof trial->keys);
        rig_press(trial->cx, trial->machines[i], trial->script);
    }
}

static const char *describe(const struct trial *trial, const struct routine *routine,
                            unsigned round)
{
    struct arena *arena = &trial->cx->arena;
    struct buffer text = {0};
    buffer_format(arena, &text, "&%04X in ROM %c, round %u (C_POS &%04X, width %u, at &9000",
                  routine->address, routine->rom, round, read_word(trial->ram + OS_C_POS),
                  trial->ram[OS_ROW_WIDTH]);
    for (unsigned i = 0; i < 24; i++)
        buffer_format(arena, &text, " %02X", trial->ram[TEXT + i]);
    buffer_add_byte(arena, &text, ')');
    return buffer_text(&text);
}

/* The time taken, or 0 if the model says that the call would crash the real OS. */
static uint64_t make_call(struct futureos *os, const char *what)
{
    uint64_t start = cpc_microseconds(os->cpc);
    struct stop stop = rig_run(os, 2 * (uint64_t)RIG_SECOND);
    if (stop.reason == STOP_FAILED && strstr(stop.detail, "crash"))
        return 0;
    if (stop.reason != STOP_RETURNED)
        fail_msg("%s: does not return on the %s", what, os->real ? "real OS" : "model");
    return cpc_microseconds(os->cpc) - start;
}

static void compare_machines(const struct trial *trial, const struct routine *routine,
                             const char *what)
{
    const struct cpc *model = trial->machines[0]->cpc;
    const struct cpc *real = trial->machines[1]->cpc;
    unsigned end = routine->options & OWN_PICTURE ? OS_SCREEN : RAM_SIZE;
    for (unsigned address = 0; address < end; address++)
        if (model->ram[address] != real->ram[address] && is_shared(address))
            fail_msg("%s: &%04X is &%02X, but &%02X on the real OS", what, address,
                     model->ram[address], real->ram[address]);
    if (model->mode != real->mode || model->lower_rom_on != real->lower_rom_on ||
        model->ram_config != real->ram_config || model->crtc[1] != real->crtc[1] ||
        model->crtc[6] != real->crtc[6])
        fail_msg("%s: the gate array or the CRTC differs", what);
    if (routine->options & DE_ON_CARRY && real->cpu.f & Z80_CF && model->cpu.de2 != real->cpu.de2)
        fail_msg("%s: DE' differs", what);
    unsigned flags = (routine->options & ZERO_FLAG ? Z80_ZF | Z80_CF : 0) |
                     (routine->options & SIGN_FLAG ? Z80_SF : 0);
    if ((model->cpu.f ^ real->cpu.f) & flags)
        fail_msg("%s: F is &%02X, but &%02X on the real OS", what, model->cpu.f, real->cpu.f);
}

/* A register can be given its old value by chance, so differences are counted. */
static void compare_registers(const struct trial *trial, const struct routine *routine,
                              const char *what, unsigned differences[REGISTERS])
{
    uint8_t before[REGISTERS];
    uint8_t model[REGISTERS];
    uint8_t real[REGISTERS];
    registers_of(&trial->registers, before);
    registers_of(&trial->machines[0]->cpc->cpu, model);
    registers_of(&trial->machines[1]->cpc->cpu, real);
    for (unsigned i = 0; i < REGISTERS; i++) {
        const char *name = registers_text(&trial->cx->arena, 1U << i);
        if (routine->results >> i & 1 && model[i] != real[i])
            fail_msg("%s: %s is &%02X, but &%02X on the real OS", what, name, model[i], real[i]);
        differences[i] += (model[i] == before[i]) != (real[i] == before[i]);
        if (differences[i] > ROUNDS / 15)
            fail_msg("%s: only the %s destroys %s", what,
                     real[i] == before[i] ? "model" : "real OS", name);
    }
}

static void compare(void **state, const struct routine *routines, size_t count)
{
    struct context *cx = *state;
    const uint8_t *image = rig_empty_xrom(cx, 1);
    struct trial trial = {
        .cx = cx,
        .machines = {rig_machine(cx, NULL, image), rig_machine(cx, rig_real_roms(cx), image)},
    };
    trial.ram = trial.machines[1]->cpc->ram;
    for (const struct routine *routine = routines; routine < routines + count; routine++) {
        unsigned differences[REGISTERS] = {0};
        unsigned crashes = 0;
        trial.seed = routine->address;
        for (unsigned round = 0; round < ROUNDS; round++) {
            prepare(&trial, routine);
            if (routine->options & NOT_2018 && is_from_2018(&trial)) {
                print_message("&%04X is not compared on this release\n", routine->address);
                break;
            }
            const char *what = describe(&trial, routine, round);
            uint64_t model = make_call(trial.machines[0], what);
            crashes += model == 0;
            assert_true(crashes < ROUNDS / 20);
            if (model == 0)
                continue;
            uint64_t real = make_call(trial.machines[1], what);
            compare_machines(&trial, routine, what);
            compare_registers(&trial, routine, what, differences);
            if (model > real + real / 5 + 40 || real > model + model / 5 + 40)
                fail_msg("%s: takes %u us, but %u on the real OS", what, (unsigned)model,
                         (unsigned)real);
        }
    }
}

static void compare_styles(void **state, const uint16_t addresses[9],
                           void (*prepare_call)(struct trial *), uint32_t results)
{
    struct routine routines[9];
    for (size_t i = 0; i < COUNT_OF(routines); i++)
        routines[i] =
            (struct routine){'A', addresses[i], prepare_call, results, i < 5 ? 0 : MODE_1};
    compare(state, routines, COUNT_OF(routines));
}

static void characters(void **state)
{
    static const uint16_t entries[] = {0xC9BD, 0xD016, 0xD064, 0xD0BA, 0xD113,
                                       0xC73B, 0xC84B, 0xC7B3, 0xC8E3};
    compare_styles(state, entries, character, 0);
}

static void strings(void **state)
{
    static const uint16_t entries[] = {0xCCE0, 0xD161, 0xD1C2, 0xD22A, 0xD296,
                                       0xCAC6, 0xCB50, 0xCA1C, 0xCBFA};
    compare_styles(state, entries, string, REG_BC | REG_HL);
}

static void control_codes(void **state)
{
    static const uint16_t entries[] = {0xD48C, 0xD2F7, 0xD358, 0xD3C0, 0xD42C,
                                       0xCDF6, 0xCE80, 0xCD4C, 0xCF2A};
    compare_styles(state, entries, text_with_codes, REG_DE);
}

static void keyboard(void **state)
{
    static const struct routine routines[] = {
        {'A', OS_KEY_HELD, some_keys, REG_A | REG_HL, ZERO_FLAG | SIGN_FLAG},
        {'A', OS_KEY_HELD_CAPS, some_keys, REG_A, 0},
        {'A', 0xC5FA, some_keys, 0, ZERO_FLAG},
        {'A', OS_KEY_RELEASE, nothing, 0, 0},
        {'A', OS_KEY_REPEAT, repeating_key, 0, 0},
        {'A', OS_KEY_TEST, some_keys, REG_A, ZERO_FLAG},
        {'A', 0xC585, keys_to_buffer, REG_HL, 0},
        {'A', 0xFE6B, some_keys, REG_A, NOT_2018},
        {'D', 0xE714, nothing, REG_A, ZERO_FLAG},
        {'D', 0xE725, nothing, REG_DE | REG_HL, 0},
        {'C', 0xFD38, one_key, REG_A, ZERO_FLAG},
        {'D', 0xE750, nothing, REG_A, ZERO_FLAG},
    };
    compare(state, routines, COUNT_OF(routines));
}

static void screen(void **state)
{
    static const struct routine routines[] = {
        {'A', 0xD5A8, any_cursor, 0, 0},
        {'A', 0xD60E, any_cursor, 0, 0},
        {'A', 0xD5DB, any_cursor, 0, 0},
        {'C', 0xC017, nothing, 0, 0},
        {'C', 0xC4F5, nothing, 0, 0},
        {'C', 0xC01F, fill, REG_HL, 0},
        {'C', 0xC9AD, nothing, 0, 0},
        {'D', 0xC017, icon, REG_DE | REG_HL, 0},
        {'A', 0xD4EC, cursor_on_screen, 0, 0},
        {'A', 0xFE68, any_cursor, 0, 0},
        {'C', 0xC0D0, copy, REG_BC | REG_DE | REG_HL, 0},
        {'D', 0xC05B, icon, REG_DE | REG_HL, 0},
    };
    compare(state, routines, COUNT_OF(routines));
}

static void clock_and_digits(void **state)
{
    enum { ALL = REG_A | REG_BC | REG_DE | REG_HL };
    static const struct routine routines[] = {
        {'D', 0xFE7F, hex_digits, REG_A | REG_B, ZERO_FLAG},
        {'A', 0xC38A, hex_typing, 0, ZERO_FLAG | DE_ON_CARRY},
        {'A', 0xD58A, digits, REG_A | REG_DE, 0},
        {'A', 0xFE4D, nothing, REG_A, ZERO_FLAG},
        {'A', 0xFE47, nothing, REG_A, ZERO_FLAG | NOT_2018},
        {'D', 0xFE88, digits, ALL, 0},
        {'D', 0xFE8B, digits, ALL, 0},
        {'D', 0xFE8E, digits, ALL, 0},
        {'D', 0xFE91, digits, ALL, 0},
        {'D', 0xE35C, nothing, REG_DE, OWN_PICTURE},
        {'D', 0xE39E, nothing, REG_DE, OWN_PICTURE},
        {'D', 0xE3E0, nothing, REG_DE, OWN_PICTURE},
        {'D', 0xE422, nothing, REG_DE, OWN_PICTURE},
        {'D', 0xE464, nothing, REG_DE, OWN_PICTURE},
        {'D', 0xE4A6, nothing, REG_DE, OWN_PICTURE},
        {'D', 0xFE94, editing, 0, OWN_PICTURE | ZERO_FLAG},
        {'D', 0xFE97, editing, 0, OWN_PICTURE | ZERO_FLAG},
    };
    compare(state, routines, COUNT_OF(routines));
}

static void media(void **state)
{
    static const struct routine routines[] = {
        {'D', 0xFE7C, blocks, REG_A, 0},
        {'D', 0xFEAC, no_listing, 0, 0},
        {'D', 0xE6AD, drives, 0, 0},
        {'D', 0xFE82, tags, 0, 0},
        {'D', 0xFE85, tags, 0, 0},
        {'D', 0xE2FC, directories, REG_DE << REG_ALTERNATE_SHIFT, 0},
        {'A', 0xD9C1, blocks, REG_A | REG_HL, ZERO_FLAG},
        {'C', 0xC998, blocks, REG_B | REG_D, 0},
    };
    compare(state, routines, COUNT_OF(routines));
}

static void named_variables_start_alike(void **state)
{
    const struct labels *labels = labels_built_in(*state, "futureos");
    const uint8_t *image = rig_empty_xrom(*state, 1);
    struct futureos *model = rig_machine(*state, NULL, image);
    struct futureos *real = rig_machine(*state, rig_real_roms(*state), image);
    unsigned compared = 0;
    assert_true(futureos_start(model, FUTUREOS_START_AUTO, RIG_SLOT, 1));
    assert_true(futureos_start(real, FUTUREOS_START_AUTO, RIG_SLOT, 1));
    if (is_from_2018(&(struct trial){.ram = real->cpc->ram}))
        skip();
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        unsigned at = label->address;
        if (label->kind != LABEL_VARIABLE || at < OS_RAM || at >= OS_SCREEN || !is_shared(at))
            continue;
        if (model->cpc->ram[at] != real->cpc->ram[at])
            fail_msg("%s starts with &%02X, but &%02X on the real OS", label->name,
                     model->cpc->ram[at], real->cpc->ram[at]);
        compared++;
    }
    assert_true(compared > 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(characters),       UNIT_TEST(strings),
        UNIT_TEST(control_codes),    UNIT_TEST(keyboard),
        UNIT_TEST(screen),           UNIT_TEST(media),
        UNIT_TEST(clock_and_digits), UNIT_TEST(named_variables_start_alike),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
