/* The kernal's calls for files and directories, on the card in memory. */
#include <string.h>

#include "tests/support/flos.h"

static void set_long(struct bench *bench, const char *call, uint32_t value)
{
    bench->cpu->ix = (uint16_t)(value >> 16);
    bench->cpu->iy = (uint16_t)value;
    bench_call(bench, call);
}

static void load_file(struct bench *bench, const char *name, uint8_t bank, uint16_t address)
{
    bench->cpu->b = bank;
    bench->cpu->ix = address;
    bench_call_on(bench, "load_file", name);
}

static void a_file_is_saved_extended_and_loaded(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_write(bench, "save_file", "notes.txt", "one");
    assert_done(bench);
    bench_write(bench, "write_to_file", "NOTES.TXT rest", "two");
    assert_done(bench);
    load_file(bench, "Notes.Txt", 2, 0x9000);
    assert_done(bench);
    assert_string_equal((char *)bench_ram(bench, 2, 0x9000), "onetwo");
    bench_call(bench, "get_bank");
    assert_int_equal(cpu->a, 0);
    bench_call_on(bench, "erase_file", "notes.txt");
    assert_done(bench);
    load_file(bench, "notes.txt", 0, 0x9000);
    assert_error(bench, 0x02);
}

static void long_names_are_cut(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    bench_call_on(bench, "create_file", "abcdefghij.text");
    assert_done(bench);
    bench_call_on(bench, "create_file", "ABCDEFGH.TEX");
    assert_error(bench, 0x09);
    bench_call_on(bench, "open_file", "abcdefgh");
    assert_error(bench, 0x02);
}

static void writing_has_its_errors(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call_on(bench, "make_dir", "dir");
    bench_write(bench, "write_to_file", "a", "x");
    assert_error(bench, 0x02);
    bench_write(bench, "write_to_file", "dir", "x");
    assert_error(bench, 0x06);
    bench_write(bench, "save_file", "a", "");
    assert_error(bench, 0x07);
    bench_write(bench, "save_file", "a", "x");
    assert_error(bench, 0x09);
    cpu->bc = 15 << 8;
    bench_call_on(bench, "save_file", "b");
    assert_error(bench, 0x21);
    cpu->bc = 14 << 8;
    cpu->de = 2;
    cpu->ix = 0xFFFF;
    bench_call_on(bench, "write_to_file", "a");
    assert_error(bench, 0x08);
    load_file(bench, "a", 0, 0x9000);
    assert_error(bench, 0x07);
    bench_call_on(bench, "open_file", "dir");
    assert_error(bench, 0x06);
    bench_call_on(bench, "erase_file", "dir");
    assert_error(bench, 0x06);
    bench_call_on(bench, "erase_file", "b");
    assert_error(bench, 0x02);
}

static void transfers_go_on_in_the_next_bank(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    enum { SIZE = 0x11234 };
    uint64_t seed = 1;

    for (size_t i = 0; i < SIZE; i++)
        bench_ram(bench, 1, 0xF000)[i] = (uint8_t)unit_random(&seed);
    cpu->bc = 1 << 8 | SIZE >> 16;
    cpu->de = SIZE & 0xFFFF;
    cpu->ix = 0xF000;
    bench_call_on(bench, "save_file", "big");
    bench_call_on(bench, "open_file", "big");
    assert_int_equal(cpu->ix << 16 | cpu->iy, SIZE);
    load_file(bench, "big", 12, 0x10000 - SIZE % 0x8000);
    assert_done(bench);
    assert_memory_equal(bench_ram(bench, 12, 0x10000 - SIZE % 0x8000), bench_ram(bench, 1, 0xF000),
                        SIZE);
    load_file(bench, "big", 12, 0x10001 - SIZE % 0x8000);
    assert_error(bench, 0x08);
    /* From under $8000 it goes on in bank 0, whatever B says. */
    bench_write(bench, "save_file", "small", "ab");
    load_file(bench, "small", 9, 0x7FFF);
    assert_int_equal(*bench_ram(bench, 0, 0x8000), 'b');
}

static void a_file_is_read_in_parts(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_write(bench, "save_file", "f", "0123456789");
    bench_call_on(bench, "open_file", "f");
    assert_done(bench);
    set_long(bench, "set_read_length", 2);
    cpu->hl = 0x7000;
    bench_call(bench, "read_from_file");
    assert_done(bench);
    bench_call(bench, "continue_file_read");
    assert_error(bench, 0x07);
    set_long(bench, "set_read_length", 1);
    bench_call(bench, "continue_file_read");
    set_long(bench, "set_file_pointer", 8);
    set_long(bench, "set_read_length", 5);
    cpu->hl = 0x7003;
    bench_call(bench, "set_load_address");
    bench_call(bench, "continue_file_read");
    assert_error(bench, 0x1B);
    assert_string_equal(bench_string_at(bench, 0x7000), "01289");
    bench_call(bench, "get_fs_vars_location");
    assert_memory_equal(bench_ram(bench, 0, cpu->hl), "\1\12\0\0\0\12\0\0\0\3\0\0\0\2\0\2\0\5\x70",
                        20);
}

static void files_and_directories_are_renamed(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    bench_call_on(bench, "create_file", "a");
    bench_call_on(bench, "make_dir", "d");
    bench_rename(bench, "a", "d");
    assert_error(bench, 0x09);
    bench_rename(bench, "b", "c");
    assert_error(bench, 0x02);
    bench_rename(bench, "d", "e");
    assert_done(bench);
    bench_call_on(bench, "change_dir", "e");
    assert_done(bench);
}

static const char *directory_name(struct bench *bench)
{
    bench_call(bench, "get_dir_name");
    assert_done(bench);
    return bench_string_at(bench, bench->cpu->hl);
}

static void make_tree(struct bench *bench)
{
    bench_call_on(bench, "create_file", "file");
    bench_call_on(bench, "make_dir", "outer");
    bench_call_on(bench, "change_dir", "outer");
    bench_call_on(bench, "make_dir", "inner");
    bench_call(bench, "root_dir");
    assert_done(bench);
}

static void directories_have_their_errors(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    make_tree(bench);
    bench_call(bench, "parent_dir");
    assert_error(bench, 0x0A);
    bench_call_on(bench, "make_dir", "file");
    assert_error(bench, 0x09);
    bench_call_on(bench, "change_dir", "inner");
    assert_error(bench, 0x23);
    bench_call_on(bench, "change_dir", "file");
    assert_int_equal(bench_result(bench), 0x04);
    assert_string_equal(directory_name(bench), "VOL0:/");
    bench_call_on(bench, "delete_dir", "outer");
    assert_error(bench, 0x05);
    bench_call_on(bench, "delete_dir", "file");
    assert_error(bench, 0x04);
    bench_call_on(bench, "delete_dir", "inner");
    assert_error(bench, 0x23);
    bench_call_on(bench, "change_dir", "outer");
    bench_call_on(bench, "delete_dir", "inner");
    assert_done(bench);
    bench_call(bench, "parent_dir");
    bench_call_on(bench, "delete_dir", "outer");
    assert_done(bench);
}

static void the_root_holds_512_entries(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    /* One of them is the volume's label. */
    for (int i = 0; i < 511; i++) {
        bench_call_on(bench, "create_file", arena_format(&bench->cx->arena, "%d", i));
        assert_done(bench);
    }
    bench_call_on(bench, "create_file", "more");
    assert_error(bench, 0x03);
}

static void a_directory_is_remembered(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    make_tree(bench);
    bench_call_on(bench, "change_dir", "outer");
    bench_call(bench, "store_dir_position");
    bench_call_on(bench, "change_dir", "inner");
    bench_call(bench, "get_dir_cluster");

    uint16_t inner = cpu->de;

    bench_call(bench, "restore_dir_position");
    assert_string_equal(directory_name(bench), "OUTER");
    cpu->de = inner;
    bench_call(bench, "set_dir_cluster");
    assert_string_equal(directory_name(bench), "INNER");
    cpu->de = 0x1234;
    bench_call(bench, "set_dir_cluster");
    assert_error(bench, 0x23);
    assert_string_equal(directory_name(bench), "VOL0:/");
}

static void paths_are_followed(void **state)
{
    static const struct {
        const char *path;
        unsigned error;
        const char *arrives;
    } cases[] = {
        {"outer/inner", 0, "INNER"},  {"..", 0, "OUTER"},        {"inner/nope", 0x23, "OUTER"},
        {"./inner", 0x23, "OUTER"},   {"VOL1:/", 0x0E, "OUTER"}, {"%NOT", 0x0E, "OUTER"},
        {"vol0:", 0, "OUTER"},        {"../..", 0x0A, "VOL0:/"}, {"%OUT/inner/", 0, "INNER"},
        {"\\outer more", 0, "OUTER"}, {"VOL0:/", 0, "VOL0:/"},
    };
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    make_tree(bench);
    cpu->de = bench_text(bench, "\2");
    bench->next_text += 2;
    bench_call_on(bench, "set_envar", "%OUT");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        bench_call_on(bench, "parse_path", cases[i].path);
        assert_int_equal(bench_result(bench), cases[i].error ? 0x100 | cases[i].error : 0);
        assert_string_equal(directory_name(bench), cases[i].arrives);
    }
}

static void expect_entry(struct bench *bench, const char *call, const char *name,
                         unsigned is_directory, unsigned size)
{
    bench_call(bench, call);
    assert_done(bench);
    assert_string_equal(bench_string_at(bench, bench->cpu->hl), name);
    assert_int_equal(bench->cpu->b, is_directory);
    assert_int_equal(bench->cpu->ix << 16 | bench->cpu->iy, size);
}

static void a_directory_is_listed(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    bench_call(bench, "dir_list_first_entry");
    assert_error(bench, 0x24);
    bench_call_on(bench, "make_dir", "d");
    bench_call_on(bench, "change_dir", "d");
    bench_call_on(bench, "create_file", "gone");
    bench_write(bench, "save_file", "a.txt", "abc");
    bench_call_on(bench, "erase_file", "gone");
    expect_entry(bench, "dir_list_first_entry", ".", 1, 0);
    expect_entry(bench, "dir_list_next_entry", "..", 1, 0);
    expect_entry(bench, "dir_list_next_entry", "A.TXT", 0, 3);
    expect_entry(bench, "dir_list_get_entry", "A.TXT", 0, 3);
    bench_call(bench, "dir_list_next_entry");
    assert_error(bench, 0x24);
    bench_call(bench, "dir_list_get_entry");
    assert_error(bench, 0x24);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(a_file_is_saved_extended_and_loaded),
        UNIT_TEST(long_names_are_cut),
        UNIT_TEST(writing_has_its_errors),
        UNIT_TEST(transfers_go_on_in_the_next_bank),
        UNIT_TEST(a_file_is_read_in_parts),
        UNIT_TEST(files_and_directories_are_renamed),
        UNIT_TEST(directories_have_their_errors),
        UNIT_TEST(the_root_holds_512_entries),
        UNIT_TEST(a_directory_is_remembered),
        UNIT_TEST(paths_are_followed),
        UNIT_TEST(a_directory_is_listed),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
