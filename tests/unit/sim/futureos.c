/* Starting and ending apps, on the model and on the real OS alike. */
#include <string.h>

#include "sdk/image/kbaa.h"
#include "sdk/sim/futureos/addresses.h"
#include "tests/support/rig.h"

static bool log_event(void *user, struct futureos *os, enum futureos_event event)
{
    static const char *const names[] = {"init", "app", "app ends", "init ends"};
    const struct futureos_state *state = &os->state;
    buffer_format(os->cpc->arena, user, "%s %u.%u%s%s; ", names[event], state->slot, state->app,
                  state->exit_name ? " " : "", state->exit_name ? state->exit_name : "");
    return true;
}

static struct buffer *observe(struct futureos *os)
{
    os->observer = log_event;
    os->observer_user = ARENA_NEW(os->cpc->arena, struct buffer);
    return os->observer_user;
}

static struct futureos *with_xroms(struct context *cx, const struct futureos_roms *real,
                                   const struct futureos_xrom *xroms, size_t count)
{
    struct futureos_setup setup = {real, {10, 11, 12, 13}, xroms, count, NULL};
    return futureos_new(cx, &setup);
}

static void the_menu_starts_any_app_of_any_xrom(struct context *cx,
                                                const struct futureos_roms *real)
{
    const uint8_t *image = rig_empty_xrom(cx, XROM_MOST_APPS);
    const struct futureos_xrom xroms[] = {{77, image}, {0, image}, {255, image}, {128, image}};
    static const unsigned apps[] = {1, XROM_MOST_APPS, 2, 17};
    struct futureos *os = with_xroms(cx, real, xroms, COUNT_OF(xroms));
    const struct z80 *cpu = os->system.cpu;
    for (size_t i = 0; i < COUNT_OF(xroms); i++) {
        assert_true(futureos_start(os, FUTUREOS_START_MENU, xroms[i].slot, apps[i]));
        assert_int_equal(cpu->pc, 0xC006 + 3 * apps[i]);
        assert_int_equal(os->cpc->upper_rom, xroms[i].slot);
        assert_int_equal(cpu->bc, 0xDF00 + xroms[i].slot);
        assert_int_equal(cpu->sp, 0xBFF8);
        assert_int_equal(cpu->iy, 0xE002);
        assert_int_equal(z80_peek_word(cpu, OS_ROM_A_SELECT), 0xDF0A);
        assert_int_equal(z80_peek_word(cpu, OS_AKT_ROM), 0xDF0D);
        assert_int_equal(z80_peek_word(cpu, OS_C_POS), 0xC4A9);
        assert_int_equal(z80_peek(cpu, OS_ROW_WIDTH), 64);
        assert_true(os->cpc->lower_rom_on && os->cpc->mode == 2 && !cpu->iff1 && cpu->im == 2);
    }
}

static void the_scan_calls_each_xrom_in_order(struct context *cx, const struct futureos_roms *real)
{
    const uint8_t *quiet = rig_empty_xrom(cx, 1);
    uint8_t *no_xrom = rig_empty_xrom(cx, 1);
    const struct futureos_xrom xroms[] = {
        {200, quiet}, {9, rig_xrom(cx, " ret")}, {0, quiet}, {201, no_xrom}};
    no_xrom[1] = 8;
    struct futureos *os = with_xroms(cx, real, xroms, COUNT_OF(xroms));
    struct buffer *log = observe(os);
    assert_true(futureos_start(os, FUTUREOS_START_OS, 0, 0));
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_ENDED);
    assert_string_equal(buffer_text(log), "init 0.0; init ends 0.0 RET; init 9.0; app 9.1; "
                                          "app ends 9.1 RET; init ends 9.1 RET; init 200.0; "
                                          "init ends 200.0 RET; ");
    futureos_carry_on(os);
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_WAITING);
    assert_int_equal(z80_peek(os->system.cpu, OS_ROW_WIDTH), 64);
}

static void autostart_has_its_own_state(struct context *cx, const struct futureos_roms *real)
{
    const struct futureos_xrom xrom = {77, rig_empty_xrom(cx, 20)};
    struct futureos *os = with_xroms(cx, real, &xrom, 1);
    const struct z80 *cpu = os->system.cpu;
    for (unsigned app = 2; app <= 20; app += 18) {
        assert_true(futureos_start(os, FUTUREOS_START_AUTO, 77, app));
        assert_int_equal(cpu->pc, 0xC006 + 3 * app);
        assert_int_equal(cpu->iy, 0x9999);
        assert_int_equal(cpu->sp, 0xBFEE);
        assert_int_equal(z80_peek(cpu, (uint16_t)(cpu->sp + 3)), 77);
        assert_int_equal(z80_peek_word(cpu, OS_C_POS), 0xBFFF);
        assert_int_equal(z80_peek(cpu, OS_ROW_WIDTH), 0);
        assert_true(!os->cpc->lower_rom_on && os->cpc->mode == 2 && !cpu->iff1);
        assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_ENDED);
        assert_int_equal(os->state.exit, FUTUREOS_EXIT_RET);
    }
}

static void autostart_goes_through_initxrom(struct context *cx, const struct futureos_roms *real)
{
    uint8_t *image = rig_xrom(cx, " ld a,(&FEFE)\n ret");
    kbaa_write(image + (XROM_KBAA - XROM_BASE), 0);
    struct futureos *os = rig_machine(cx, real, image);
    assert_true(futureos_start(os, FUTUREOS_START_AUTO, RIG_SLOT, 1));
    assert_int_equal(os->system.cpu->sp, 0xBFEC);
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_ENDED);
    assert_int_equal(os->system.cpu->a, 0);
}

static void every_ending_is_told_apart(struct context *cx, const struct futureos_roms *real)
{
    static const struct {
        const char *source;
        enum futureos_start how;
        enum stop_reason reason;
        const char *told; /* in the events or the stop's detail */
    } endings[] = {
        {" DESKTOP &FE9D", FUTUREOS_START_MENU, STOP_ENDED, "app 9.1; app ends 9.1 TUR_E; "},
        {" DESKTOP &FE9A", FUTUREOS_START_AUTO, STOP_ENDED, "app 9.1; app ends 9.1 KLICK; "},
        {" DESKTOP &FEA0", FUTUREOS_START_MENU, STOP_ENDED, "app ends 9.1 TUR_D; "},
        {" xor a\n DESKTOP &FEA9", FUTUREOS_START_MENU, STOP_ENDED, "app ends 9.1 LADNT; "},
        {" DESKTOP &FE9D", FUTUREOS_START_OS, STOP_ENDED, "init 9.0; app 9.1; app ends 9.1 TUR_E"},
        {" DESKTOP &FEA0", FUTUREOS_START_OS, STOP_FAILED, "TUR_D; init 9.0; app 9.1; app ends"},
        {" ret", FUTUREOS_START_MENU, STOP_FAILED, "the menu leaves no address to return to"},
        {" pop hl\n ret", FUTUREOS_START_OS, STOP_ENDED, "app ends 9.1 RET; init ends 9.1 RET"},
        {" halt", FUTUREOS_START_MENU, STOP_HALTED, ""},
        {" jr $", FUTUREOS_START_MENU, STOP_TIME, ""},
        {" call &1000", FUTUREOS_START_MENU, STOP_FAILED, "&1000 with the lower ROM paged in"},
        {" ld bc,&DF63\n out (c),c", FUTUREOS_START_MENU, STOP_FAILED, "ROM 99, where there is no"},
    };
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        struct futureos *os = rig_machine(cx, real, rig_xrom(cx, endings[i].source));
        struct buffer *log = observe(os);
        assert_true(futureos_start(os, endings[i].how, RIG_SLOT, 1));
        struct stop stop = rig_run(os, RIG_SECOND / 4);
        buffer_add_text(&cx->arena, log, stop.detail ? stop.detail : "");
        assert_contains(buffer_text(log), endings[i].told);
        assert_int_equal(stop.reason, endings[i].reason);
    }
}

static void the_screen_is_the_apps_until_the_desktop_comes(struct context *cx,
                                                           const struct futureos_roms *real)
{
    struct futureos *os = rig_start(cx, real, " ld l,'Q'\n OS &C9BD\n DESKTOP &FE9D", "");
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_ENDED);
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_ENDED);
    assert_contains(rig_screen(cx, os), "Q\n");
    futureos_carry_on(os);
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_WAITING);
    assert_null(strchr(rig_screen(cx, os), 'Q'));
    assert_int_equal(os->state.phase, FUTUREOS_IN_DESKTOP);
}

static void a_new_start_undoes_the_last(struct context *cx, const struct futureos_roms *real)
{
    static const enum futureos_start ways[] = {FUTUREOS_START_MENU, FUTUREOS_START_AUTO,
                                               FUTUREOS_START_OS};
    struct futureos *os =
        rig_machine(cx, real,
                    rig_xrom(cx, " ld bc,&7FFD\n out (c),c\n ld hl,&4100\n inc (hl)\n ld a,(hl)\n"
                                 " ld hl,&8000\n inc (hl)\n add a,(hl)\n halt"));
    for (size_t i = 0; i < 2 * COUNT_OF(ways); i++) {
        assert_true(futureos_start(os, ways[i % COUNT_OF(ways)], RIG_SLOT, 1));
        assert_int_equal(os->cpc->keyboard.event_count, 0);
        rig_press(cx, os, "abc");
        assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_HALTED);
        assert_int_equal(os->system.cpu->a, 2);
    }
}

static void the_programs_ram_starts_unwritten(struct context *cx, const struct futureos_roms *real)
{
    struct futureos *os = rig_start(cx, real, " ret", "");
    for (unsigned config = 0xC0; config <= 0xFF; config += 0x3F) {
        cpc_out(os->cpc, CPC_PORT_GATE_ARRAY, (uint8_t)config);
        cpc_out(os->cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_RAM);
        for (unsigned address = 0x100; address < OS_TAGS; address++)
            if (z80_marks(os->system.cpu, (uint16_t)address) & Z80_WRITTEN)
                fail_msg("&%04X counts as written in configuration &%02X", address, config);
    }
}

static void calls_keep_memory(struct context *cx, const struct futureos_roms *real)
{
    struct futureos *os =
        rig_machine(cx, real, rig_xrom(cx, " OS &D60E\n ld hl,&8000\n inc (hl)\n ret"));
    for (unsigned count = 1; count <= 2; count++) {
        os->system.ops->call(&os->system, XROM_APP_JUMPS);
        assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_RETURNED);
        assert_int_equal(os->cpc->ram[0x8000], count);
    }
}

static void a_first_call_can_print_and_read_keys(struct context *cx,
                                                 const struct futureos_roms *real)
{
    const uint8_t *image = rig_xrom(cx, " OS &C02F\n ld l,a\n OS &C9BD\n ret");
    for (unsigned started = 0; started <= 1; started++) {
        struct futureos *os = rig_machine(cx, real, image);
        assert_true(!started || futureos_start(os, FUTUREOS_START_OS, 0, 0));
        rig_press(cx, os, "K");
        os->system.ops->call(&os->system, XROM_APP_JUMPS);
        assert_int_equal(z80_peek(os->system.cpu, OS_ROW_WIDTH), 64);
        assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_RETURNED);
        assert_string_equal(rig_screen(cx, os), "K\n");
    }
}

static void an_interrupt_in_the_os_changes_nothing(struct context *cx,
                                                   const struct futureos_roms *real)
{
    struct futureos *os = rig_start(cx, real,
                                    " ld hl,&9000\n ld bc,500\n ei\n OS &CCE0\n di\n halt\n"
                                    " org &FCFC\n ei\n ret",
                                    "");
    uint64_t before = os->cpc->interrupts;
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_HALTED);
    assert_in_range(os->cpc->interrupts - before, 15, 19);
    assert_int_equal(os->system.cpu->hl, 0x9000 + 499);
    assert_int_equal(z80_peek_word(os->system.cpu, OS_C_POS), 0xC4A9 + 499);
}

static void a_program_can_handle_a_control_code(struct context *cx,
                                                const struct futureos_roms *real)
{
    struct futureos *os = rig_start(cx, real,
                                    " ld hl,data\n ld de,&9000\n ld bc,20\n ldir\n"
                                    " ld hl,&9005\n ld (&B900+2*21),hl\n"
                                    " ld hl,&9000\n OS &D48C\n halt\n"
                                    "data: db 'Q',21,'x','Z',0\n"
                                    " ld a,(de)\n inc de\n ld (&8000),a\n ex de,hl\n ret",
                                    "");
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_HALTED);
    assert_contains(rig_screen(cx, os), "QZ");
    assert_int_equal(os->cpc->ram[0x8000], 'x');
}

static void the_os_works_at_other_numbers(struct context *cx, const struct futureos_roms *real)
{
    static const uint8_t layouts[][FUTUREOS_ROM_COUNT] = {
        {1, 2, 3, 4}, {13, 12, 11, 10}, {200, 0, 31, 255}};
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        uint8_t *image = rig_xrom(cx, " ld ix,&FE7F\n ld hl,&4237\n call x2d\n DESKTOP &FE9D\n"
                                      " org &FDCB\nx2d: push bc\n ld bc,&DF09\n ld (&B84A),bc\n"
                                      " ld c,0\n out (c),c\n ds 11\n pop bc\n ret");
        struct futureos_xrom xrom = {RIG_SLOT, image};
        struct futureos_roms moved = real ? *real : (struct futureos_roms){0};
        struct futureos_setup setup = {real ? &moved : NULL, {0}, &xrom, 1, NULL};
        image[0xFDCB + 9 - XROM_BASE] = layouts[i][OS_ROM_A];
        image[0xFF12 + 1 - XROM_BASE] = layouts[i][OS_ROM_D];
        memcpy(setup.os_slots, layouts[i], FUTUREOS_ROM_COUNT);
        assert_true(!real || futureos_roms_move(cx, &moved, layouts[i]));
        struct futureos *os = futureos_new(cx, &setup);
        assert_true(futureos_start(os, FUTUREOS_START_MENU, RIG_SLOT, 1));
        assert_int_equal(z80_peek(os->system.cpu, OS_ROM_A_SELECT), layouts[i][OS_ROM_A]);
        assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_ENDED);
        assert_int_equal(os->system.cpu->a, 0x7B);
        futureos_carry_on(os);
        assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_WAITING);
    }
}

static void keys_go_to_the_real_desktop(void **state)
{
    const uint8_t *image = rig_xrom(*state, " push iy\n pop af\n cp &99\n ret z\n DESKTOP &FE9A");
    struct futureos *os = rig_machine(*state, rig_real_roms(*state), image);
    assert_true(futureos_start(os, FUTUREOS_START_OS, 0, 0));
    rig_press(*state, os, "x4");
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_WAITING);
    assert_contains(rig_screen(*state, os), "&09: R\n");
    rig_press(*state, os, "{COPY}{COPY}");
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_ENDED);
    assert_true(os->state.from_menu && os->state.app == 1);
    assert_int_equal(os->state.exit, FUTUREOS_EXIT_KLICK);
}

static void the_model_has_no_desktop_for_keys(void **state)
{
    struct futureos *os = rig_machine(*state, NULL, rig_empty_xrom(*state, 1));
    assert_true(futureos_start(os, FUTUREOS_START_OS, 0, 0));
    rig_press(*state, os, "x4");
    assert_contains(rig_run(os, RIG_SECOND).detail, "only the real OS has a desktop");
}

static void impossible_machines_are_refused(void **state)
{
    struct context *cx = *state;
    const uint8_t *image = rig_empty_xrom(cx, 1);
    struct futureos_setup twice = {.os_slots = {1, 2, 2, 4}};
    assert_null(with_xroms(cx, NULL, (struct futureos_xrom[]){{12, image}}, 1));
    assert_null(with_xroms(cx, NULL, (struct futureos_xrom[]){{5, image}, {5, image}}, 2));
    assert_null(futureos_new(cx, &twice));
    struct futureos *os = rig_machine(cx, NULL, image);
    assert_string_equal(rig_run(os, 1).detail, "the OS has not been started");
    assert_false(futureos_start(os, FUTUREOS_START_MENU, 8, 1));
    assert_false(futureos_start(os, FUTUREOS_START_AUTO, RIG_SLOT, 84));
    const char *said = unit_diagnostics(cx);
    assert_contains(said, "an XROM cannot be at number 12, where FutureOS has its ROM C");
    assert_contains(said, "two XROMs are both at number 5");
    assert_contains(said, "two of FutureOS's ROMs are both at number 2");
    assert_contains(said, "FutureOS finds no XROM at number 8");
    assert_contains(said, "FutureOS starts apps 1 to 83, not 84");
}

RIG_DEFINE_BOTH(the_menu_starts_any_app_of_any_xrom)
RIG_DEFINE_BOTH(the_scan_calls_each_xrom_in_order)
RIG_DEFINE_BOTH(autostart_has_its_own_state)
RIG_DEFINE_BOTH(autostart_goes_through_initxrom)
RIG_DEFINE_BOTH(every_ending_is_told_apart)
RIG_DEFINE_BOTH(the_screen_is_the_apps_until_the_desktop_comes)
RIG_DEFINE_BOTH(a_new_start_undoes_the_last)
RIG_DEFINE_BOTH(the_programs_ram_starts_unwritten)
RIG_DEFINE_BOTH(calls_keep_memory)
RIG_DEFINE_BOTH(a_first_call_can_print_and_read_keys)
RIG_DEFINE_BOTH(an_interrupt_in_the_os_changes_nothing)
RIG_DEFINE_BOTH(a_program_can_handle_a_control_code)
RIG_DEFINE_BOTH(the_os_works_at_other_numbers)

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_BOTH(the_menu_starts_any_app_of_any_xrom),
        RIG_BOTH(the_scan_calls_each_xrom_in_order),
        RIG_BOTH(autostart_has_its_own_state),
        RIG_BOTH(autostart_goes_through_initxrom),
        RIG_BOTH(every_ending_is_told_apart),
        RIG_BOTH(the_screen_is_the_apps_until_the_desktop_comes),
        RIG_BOTH(a_new_start_undoes_the_last),
        RIG_BOTH(the_programs_ram_starts_unwritten),
        RIG_BOTH(calls_keep_memory),
        RIG_BOTH(a_first_call_can_print_and_read_keys),
        RIG_BOTH(an_interrupt_in_the_os_changes_nothing),
        RIG_BOTH(a_program_can_handle_a_control_code),
        RIG_BOTH(the_os_works_at_other_numbers),
        UNIT_TEST(keys_go_to_the_real_desktop),
        UNIT_TEST(the_model_has_no_desktop_for_keys),
        UNIT_TEST(impossible_machines_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
