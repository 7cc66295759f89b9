/* The kernal's calls for devices, volumes and sectors, on a disc image. */
#include <string.h>

#include "tests/support/flos.h"

enum { SECTOR = 512, SECTORS = 160 };

static uint8_t *image_of(struct context *cx, const char *path)
{
    struct bytes contents;

    assert_true(file_read(cx, NOWHERE, path, &contents));
    return arena_copy(&cx->arena, contents.data, contents.size);
}

static struct bench *blank_disc(void **state)
{
    static const uint8_t blank[SECTORS * SECTOR];

    bench_write_file("disc.img", blank, sizeof blank);
    return bench_new(state, &(struct flos_options){.disc = "disc.img"});
}

static struct bench *formatted_disc(void **state)
{
    struct bench *bench = blank_disc(state);

    bench->cpu->a = 0;
    bench_call_on(bench, "format_device", "LABEL");
    assert_done(bench);
    bench->cpu->a = 1;
    bench_call(bench, "mount_volumes");
    return bench;
}

static void sector_call(struct bench *bench, const char *call, uint8_t device, uint32_t sector)
{
    bench->cpu->a = device;
    bench->cpu->bc = (uint16_t)(sector >> 16);
    bench->cpu->de = (uint16_t)sector;
    bench_call(bench, call);
}

static void sectors_go_to_the_image_and_back(void **state)
{
    struct bench *bench = blank_disc(state);

    memcpy(bench_ram(bench, 0, FLOS_SECTOR_BUFFER), "last", 5);
    sector_call(bench, "write_sector", 0, SECTORS - 1);
    assert_done(bench);
    assert_string_equal((char *)image_of(bench->cx, "disc.img") + (size_t)(SECTORS - 1) * SECTOR,
                        "last");
    bench = bench_new(state, &(struct flos_options){.disc = "disc.img"});
    sector_call(bench, "read_sector", 0, SECTORS - 1);
    assert_done(bench);
    assert_string_equal(bench_string_at(bench, FLOS_SECTOR_BUFFER), "last");
    sector_call(bench, "read_sector", 0, SECTORS);
    assert_error(bench, 0x1E);
    sector_call(bench, "write_sector", 0, 0x10000);
    assert_error(bench, 0x1E);
    sector_call(bench, "read_sector", 2, 0);
    assert_error(bench, 0x22);
    bench_call_on(bench, "format_device", "X");
    assert_error(bench, 0x22);
}

static void the_driver_reads_to_any_address(void **state)
{
    struct bench *bench = formatted_disc(state);
    struct z80 *cpu = bench->cpu;

    cpu->a = 0;
    bench_call(bench, "get_sector_read_addr");
    z80_poke_word(cpu, cpu->de, 0);
    z80_poke_word(cpu, cpu->de + 2, 0);
    z80_poke_word(cpu, cpu->bc, 0x7000);
    bench->system->ops->call(bench->system, cpu->hl);
    assert_int_equal(bench->system->ops->run(bench->system, 10000).reason, STOP_RETURNED);
    assert_done(bench);
    assert_memory_equal(bench_ram(bench, 0, 0x7036), "FAT16", 5);
}

static void a_formatted_image_is_the_volume(void **state)
{
    struct bench *bench = formatted_disc(state);
    struct z80 *cpu = bench->cpu;

    assert_string_equal(bench_screen(bench), "");
    bench_call(bench, "check_volume_format");
    assert_done(bench);
    bench_call(bench, "get_total_sectors");
    assert_int_equal(cpu->c << 16 | cpu->de, SECTORS);
    bench_call(bench, "get_device_info");
    assert_int_equal(cpu->a, 0);
    assert_int_equal(cpu->b, 2);
    assert_int_equal(z80_peek_word(cpu, cpu->hl + 1), SECTORS);
    assert_string_equal(bench_string_at(bench, z80_peek_word(cpu, cpu->de)), "CARD");
    bench_write(bench, "save_file", "a", "kept");
    bench = bench_new(state, &(struct flos_options){.disc = "disc.img"});
    bench->cpu->ix = 0x7000;
    bench_call_on(bench, "load_file", "a");
    assert_string_equal(bench_string_at(bench, 0x7000), "kept");
}

static void a_full_volume_takes_nothing_and_recovers(void **state)
{
    /* What is left after 64 reserved sectors, two tables and the root. */
    enum { ROOM = (SECTORS - 64 - 2 - 32) * SECTOR };
    struct bench *bench = formatted_disc(state);
    struct z80 *cpu = bench->cpu;

    for (unsigned round = 0; round < 2; round++) {
        cpu->bc = 0;
        cpu->de = ROOM;
        cpu->ix = 0x8000;
        bench_call_on(bench, "save_file", "all");
        assert_done(bench);
        bench_write(bench, "write_to_file", "all", "x");
        assert_error(bench, 0x01);
        bench_call_on(bench, "make_dir", "d");
        assert_error(bench, 0x01);
        bench_call_on(bench, "open_file", "all");
        assert_int_equal(cpu->iy, ROOM);
        bench_call_on(bench, "erase_file", "all");
    }
}

static void a_directory_grows_by_clusters(void **state)
{
    struct bench *bench = formatted_disc(state);
    unsigned count = 0;

    bench_call_on(bench, "make_dir", "d");
    bench_call_on(bench, "change_dir", "d");
    for (int i = 0; i < 40; i++)
        bench_write(bench, "save_file", arena_format(&bench->cx->arena, "%d", i), "x");
    for (bench_call(bench, "dir_list_first_entry"); bench_result(bench) == 0; count++)
        bench_call(bench, "dir_list_next_entry");
    assert_int_equal(count, 42);
}

static void partitions_follow_the_folder(void **state)
{
    static uint8_t image[(SECTORS + 2) * SECTOR];
    struct bench *bench = formatted_disc(state);

    bench_write(bench, "save_file", "inside", "x");
    memcpy(image + (size_t)2 * SECTOR, image_of(bench->cx, "disc.img"), (size_t)SECTORS * SECTOR);
    image[0x1C2] = image[0x1D2] = 6;
    image[0x1C6] = 2;
    image[0x1D6] = 1;
    write_word(image + 0x1FE, 0xAA55);
    bench_write_file("parts.img", image, sizeof image);
    bench = bench_new(state, &(struct flos_options){.volume = ".", .disc = "parts.img"});

    struct z80 *cpu = bench->cpu;

    cpu->a = 0;
    bench_call(bench, "mount_volumes");
    assert_string_equal(bench_screen(bench),
                        "VOL0: HOST FOLDER\nVOL1: DISC IMAGE\nVOL2: DISC IMAGE, UNREADABLE\n");
    for (uint8_t volume = 2; volume <= 4; volume++) {
        cpu->a = volume;
        bench_call(bench, "change_volume");
        assert_error(bench, 0x0E);
    }
    cpu->a = 1;
    bench_call(bench, "change_volume");
    assert_done(bench);
    bench_call(bench, "get_volume_info");
    assert_int_equal(cpu->a, 1);
    assert_int_equal(cpu->b, 3);
    assert_int_equal(z80_peek(cpu, cpu->hl + 16 + 8), 2);
    bench_call_on(bench, "open_file", "inside");
    assert_done(bench);
    memset(bench_ram(bench, 0, FLOS_SECTOR_BUFFER), 0, SECTOR);
    sector_call(bench, "write_sector", 0, 2);
    bench_call(bench, "check_volume_format");
    assert_error(bench, 0x13);
    bench_call_on(bench, "open_file", "inside");
    assert_error(bench, 0x13);
}

static void a_directory_whose_chain_loops_still_ends(void **state)
{
    struct bench *bench = formatted_disc(state);

    bench_call_on(bench, "make_dir", "d");

    uint8_t *image = image_of(bench->cx, "disc.img");

    write_word(image + (size_t)64 * SECTOR + 4, 2);
    memset(image + (size_t)98 * SECTOR, 'A', SECTOR);
    bench_write_file("disc.img", image, (size_t)SECTORS * SECTOR);
    bench = bench_new(state, &(struct flos_options){.disc = "disc.img"});
    bench_call_on(bench, "change_dir", "d");
    bench_call_on(bench, "open_file", "x");
    assert_error(bench, 0x02);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(sectors_go_to_the_image_and_back),
        UNIT_TEST(the_driver_reads_to_any_address),
        UNIT_TEST(a_formatted_image_is_the_volume),
        UNIT_TEST(a_full_volume_takes_nothing_and_recovers),
        UNIT_TEST(a_directory_grows_by_clusters),
        UNIT_TEST(partitions_follow_the_folder),
        UNIT_TEST(a_directory_whose_chain_loops_still_ends),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
