/* Finding and moving the real ROMs, tried on stand-ins made from the model's. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "core/amsdos.h"
#include "sdk/image/xrom.h"
#include "sdk/sim/futureos/model.h"
#include "tests/support/rig.h"

static const uint8_t usual_slots[] = {10, 11, 12, 13};

static void write_file(const char *path, struct bytes contents)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(contents.data, 1, contents.size, file), contents.size);
    assert_int_equal(fclose(file), 0);
}

static uint8_t *make_rom(struct context *cx, unsigned rom, const uint8_t *slots, const char *text)
{
    struct z80_memory memory = {arena_alloc(&cx->arena, XROM_SIZE),
                                arena_alloc(&cx->arena, XROM_SIZE)};
    model_make_rom(memory, rom, slots);
    memory.bytes[0xFFF6 - XROM_BASE] = slots[rom];
    memcpy(memory.bytes + 0x100, text, strlen(text) + 1);
    return memory.bytes;
}

/* Writes those of FOLDER/PREFIXA to D that `letters` has, each with the text in it. */
static void write_set(struct context *cx, const char *folder, const char *prefix,
                      const char *letters, const uint8_t *slots, const char *text)
{
    mkdir(folder, 0777);
    for (; *letters; letters++) {
        const char *path = arena_format(&cx->arena, "%s/%s%c", folder, prefix, *letters);
        struct bytes rom = {make_rom(cx, (unsigned)(*letters - 'A'), slots, text), XROM_SIZE};
        write_file(path, *letters == 'B' ? amsdos_add_header(&cx->arena, path, 0, 0, rom) : rom);
    }
}

static void roms_are_known_by_content(void **state)
{
    static const uint8_t slots[] = {13, 2, 10, 200};
    struct futureos_roms roms;
    write_set(*state, "plain", "", "ABCD", slots, "");
    assert_int_equal(rename("plain/A", "plain/z.bin"), 0);
    write_file("plain/A", (struct bytes){rig_empty_xrom(*state, 1), XROM_SIZE});
    write_file("plain/empty", (struct bytes){slots, 0});
    assert_int_equal(mkdir("plain/folder", 0777), 0);
    assert_true(futureos_roms_find(*state, "plain", &roms));
    assert_string_equal(roms.paths[0], "plain/z.bin");
    assert_false(roms.has_rivals);
    assert_memory_equal(roms.images[1], "\x01\x0B", 2);
    assert_memory_equal(roms.slots, slots, sizeof slots);
    assert_string_equal(unit_diagnostics(*state), "");
}

static void of_several_sets_the_english_cpc_one_wins(void **state)
{
    struct futureos_roms roms;
    write_set(*state, "many", "1-plus-", "ABCD", (uint8_t[]){1, 2, 3, 4}, "File \xFF\x77\xB3\x51");
    write_set(*state, "many", "2-de-", "ABCD", usual_slots, "Datei");
    write_set(*state, "many", "3-en-", "ABCD", usual_slots, "File");
    write_set(*state, "many", "4-fr-", "ABCD", usual_slots, "Fichier");
    assert_true(futureos_roms_find(*state, "many", &roms));
    for (unsigned rom = 0; rom < FUTUREOS_ROM_COUNT; rom++)
        assert_contains(roms.paths[rom], "3-en-");
    assert_true(roms.has_rivals);
    uint8_t *recent = make_rom(*state, OS_ROM_D, usual_slots, "");
    recent[OS_ADR_RUN - XROM_BASE] = 0xC3;
    write_file("many/4-fr-D", (struct bytes){recent, XROM_SIZE});
    assert_true(futureos_roms_find(*state, "many", &roms));
    assert_string_equal(roms.paths[OS_ROM_A], "many/4-fr-A");
}

static void unusable_folders_say_why(void **state)
{
    struct context *cx = *state;
    struct futureos_roms roms;
    write_set(cx, "none", "", "", usual_slots, "");
    write_set(cx, "three", "", "ABD", usual_slots, "");
    write_set(cx, "three", "moved-", "C", (uint8_t[]){1, 2, 3, 4}, "");
    write_set(cx, "two", "", "BC", usual_slots, "");
    write_set(cx, "plus", "", "ABCD", usual_slots, "\xFF\x77\xB3\x51");
    write_set(cx, "old", "", "BCD", usual_slots, "");
    uint8_t *old = make_rom(cx, 0, usual_slots, "");
    old[XROM_TRAMPOLINES - XROM_BASE] = 0;
    write_file("old/A", (struct bytes){old, XROM_SIZE});
    static const char *const folders[][2] = {
        {"absent", "absent: error: cannot look for FutureOS's ROMs here: No such file"},
        {"none", "none: error: there are no FutureOS ROMs in this folder"},
        {"three", "three: error: FutureOS's ROM C is missing\nthree/A: note: this is ROM A"},
        {"two", "two: error: FutureOS's ROMs A, D are missing"},
        {"plus", "plus/A: error: this FutureOS is for the CPC Plus"},
        {"old", "old/A: error: this FutureOS is older than XROMs"},
    };
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        assert_false(futureos_roms_find(cx, folders[i][0], &roms));
        assert_contains(unit_diagnostics(cx), folders[i][1]);
    }
}

static void moving_changes_every_number(void **state)
{
    static const uint8_t slots[] = {11, 10, 1, 255};
    struct futureos_roms roms;
    write_set(*state, "move", "", "ABCD", usual_slots, "\x0A\xDF");
    assert_true(futureos_roms_find(*state, "move", &roms));
    assert_true(futureos_roms_move(*state, &roms, slots));
    for (unsigned rom = 0; rom < FUTUREOS_ROM_COUNT; rom++)
        assert_memory_equal(roms.images[rom], make_rom(*state, rom, slots, "\x0A\xDF"), XROM_SIZE);
    assert_false(futureos_roms_move(*state, &roms, (uint8_t[]){1, 2, 3, 1}));
    roms.images[2] = make_rom(*state, 2, usual_slots, "");
    assert_false(futureos_roms_move(*state, &roms, usual_slots));
    assert_memory_equal(roms.slots, slots, sizeof slots);
    assert_contains(unit_diagnostics(*state), "two of FutureOS's ROMs are both at number 1");
    assert_contains(unit_diagnostics(*state), "move/C: error: cannot move this ROM");
}

static void roms_that_do_not_boot_are_reported(void **state)
{
    struct futureos_roms roms;
    write_set(*state, "dead", "", "ABCD", usual_slots, "");
    assert_true(futureos_roms_find(*state, "dead", &roms));
    struct futureos *os = rig_machine(*state, &roms, rig_empty_xrom(*state, 1));
    assert_false(futureos_start(os, FUTUREOS_START_MENU, RIG_SLOT, 1));
    assert_contains(unit_diagnostics(*state), "the real FutureOS did not reach INITXROM");
    os->system.ops->call(&os->system, XROM_APP_JUMPS);
    assert_string_equal(rig_run(os, 1).detail, "the OS did not start");
}

static void the_real_menu_stops_at_the_last_name(void **state)
{
    struct futureos *os = rig_machine(*state, rig_real_roms(*state), rig_empty_xrom(*state, 2));
    assert_false(futureos_start(os, FUTUREOS_START_MENU, RIG_SLOT, 4));
    assert_contains(unit_diagnostics(*state), "menu did not start app 4 of the XROM at number 9");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(roms_are_known_by_content),
        UNIT_TEST(of_several_sets_the_english_cpc_one_wins),
        UNIT_TEST(unusable_folders_say_why),
        UNIT_TEST(moving_changes_every_number),
        UNIT_TEST(roms_that_do_not_boot_are_reported),
        UNIT_TEST(the_real_menu_stops_at_the_last_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
