/* A host folder as the volume. */
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/flos.h"

static void make_folder(const char *path)
{
    assert_int_equal(mkdir(path, 0777), 0);
}

static void changes_reach_the_host(void **state)
{
    make_folder("a");
    make_folder("a/Sub");
    bench_write_file("a/Sub/read.Me", "old", 3);
    struct bench *bench = bench_new(state, &(struct flos_options){.volume = "a"});
    struct z80 *cpu = bench->cpu;

    bench_rename(bench, "sub", "dir");
    bench_call_on(bench, "change_dir", "DIR");
    bench_write(bench, "write_to_file", "READ.ME", "new");
    assert_string_equal(bench_file_text(bench, "a/DIR/read.Me"), "oldnew");
    cpu->ix = 0x7000;
    bench_call_on(bench, "load_file", "read.me");
    assert_string_equal(bench_string_at(bench, 0x7000), "oldnew");
    bench_call_on(bench, "erase_file", "read.me");
    assert_false(file_exists("a/DIR/read.Me"));
    bench_call_on(bench, "make_dir", "made");
    assert_true(file_is_folder("a/DIR/MADE"));
    bench_call_on(bench, "delete_dir", "made");
    assert_false(file_exists("a/DIR/MADE"));
    bench_write(bench, "save_file", "b.txt", "saved");
    assert_string_equal(bench_file_text(bench, "a/DIR/B.TXT"), "saved");
    assert_string_equal(unit_diagnostics(bench->cx), "");
}

static void kept_files_change_only_in_memory(void **state)
{
    make_folder("b");
    bench_write_file("b/one", "1", 1);
    bench_write_file("b/two", "2", 1);
    struct bench *bench =
        bench_new(state, &(struct flos_options){.volume = "b", .keep_files = true});
    struct z80 *cpu = bench->cpu;

    bench_call_on(bench, "erase_file", "two");
    bench_rename(bench, "one", "uno");
    bench_write(bench, "write_to_file", "uno", "x");
    bench_write(bench, "save_file", "new", "x");
    cpu->ix = 0x7000;
    bench_call_on(bench, "load_file", "uno");
    assert_string_equal(bench_string_at(bench, 0x7000), "1x");
    assert_string_equal(bench_file_text(bench, "b/one"), "1");
    assert_true(file_exists("b/two"));
    assert_false(file_exists("b/NEW"));
}

static void nothing_outside_is_in_reach(void **state)
{
    make_folder("c");
    make_folder("c/in");
    make_folder("c/in/D");
    bench_write_file("c/SECRET", "s", 1);
    assert_int_equal(symlink("../SECRET", "c/in/LINK"), 0);
    assert_int_equal(symlink("..", "c/in/UP"), 0);
    assert_int_equal(symlink("../NEW", "c/in/DANGLES"), 0);
    struct bench *bench = bench_new(state, &(struct flos_options){.volume = "c/in"});
    struct z80 *cpu = bench->cpu;

    bench_call_on(bench, "open_file", "LINK");
    assert_error(bench, 0x02);
    bench_call_on(bench, "open_file", "../SECRET");
    assert_error(bench, 0x02);
    bench_call_on(bench, "change_dir", "UP");
    assert_error(bench, 0x23);
    bench_call_on(bench, "change_dir", "..");
    assert_error(bench, 0x23);
    bench_call_on(bench, "parse_path", "D/../..");
    assert_error(bench, 0x0A);
    bench_write(bench, "save_file", "DANGLES", "x");
    assert_error(bench, 0x09);
    assert_false(file_exists("c/NEW"));
    bench_rename(bench, "D", "LINK");
    assert_error(bench, 0x09);
    bench_call_on(bench, "create_file", "../X");
    assert_error(bench, 0);
    assert_int_equal(cpu->b, 0x24);
    assert_false(file_exists("c/X"));
    assert_contains(
        unit_diagnostics(bench->cx),
        "c/in: warning: the program cannot make '../X' here: it is not a valid 8.3 name");
    assert_contains(unit_diagnostics(bench->cx),
                    "c/in/DANGLES: warning: the program cannot create this: File exists");
}

static void a_link_put_in_later_is_not_followed(void **state)
{
    make_folder("d");
    make_folder("d/SUB");
    make_folder("outside");
    struct bench *bench = bench_new(state, &(struct flos_options){.volume = "d"});

    bench_call_on(bench, "change_dir", "SUB");
    assert_int_equal(rmdir("d/SUB"), 0);
    assert_int_equal(symlink("../outside", "d/SUB"), 0);
    bench_call_on(bench, "create_file", "X");
    assert_error(bench, 0);
    assert_false(file_exists("outside/X"));
}

static void only_8_3_names_are_shown(void **state)
{
    make_folder("e");
    make_folder("e/d");
    bench_write_file("e/d/much too long.text", "", 0);
    bench_write_file("e/F", "upper", 5);
    bench_write_file("e/f", "lo", 2);
    struct bench *bench = bench_new(state, &(struct flos_options){.volume = "e"});
    struct z80 *cpu = bench->cpu;

    bench_call_on(bench, "open_file", "f");
    assert_int_equal(cpu->iy, 5);
    bench_call_on(bench, "delete_dir", "d");
    assert_error(bench, 0x05);
    assert_contains(unit_diagnostics(bench->cx), "e/f: warning: the program will not see this: "
                                                 "another name there differs only in letter case");
}

static void a_files_sectors_can_be_read_but_not_written(void **state)
{
    static char contents[40000];

    memcpy(contents + (size_t)65 * 512, "here", 5);
    make_folder("f");
    bench_write_file("f/big", contents, sizeof contents);
    struct bench *bench = bench_new(state, &(struct flos_options){.volume = "f"});
    struct z80 *cpu = bench->cpu;

    bench_call_on(bench, "open_file", "big");
    for (int sector = 0; sector <= 65; sector++)
        bench_call(bench, "file_sector_list");
    assert_int_equal(cpu->a, 2);
    cpu->de = z80_peek_word(cpu, cpu->hl);
    cpu->bc = z80_peek_word(cpu, cpu->hl + 2);
    cpu->a = 0;
    bench_call(bench, "read_sector");
    assert_string_equal(bench_string_at(bench, FLOS_SECTOR_BUFFER), "here");
    bench_call(bench, "write_sector");
    assert_error(bench, 0);
    bench_call_on(bench, "format_device", "X");
    assert_error(bench, 0);
    assert_true(file_exists("f/big"));
    assert_contains(unit_diagnostics(bench->cx), "tried to write a sector of the volume's folder");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(changes_reach_the_host),
        UNIT_TEST(kept_files_change_only_in_memory),
        UNIT_TEST(nothing_outside_is_in_reach),
        UNIT_TEST(a_link_put_in_later_is_not_followed),
        UNIT_TEST(only_8_3_names_are_shown),
        UNIT_TEST(a_files_sectors_can_be_read_but_not_written),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
