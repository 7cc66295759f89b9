/* The kernal's calls for banks, numbers, strings, time and environment variables. */
#include "tests/support/flos.h"

static void every_entry_has_a_label_and_a_jump(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    for (unsigned entry = FLOS_FIRST_CALL; entry < FLOS_CALLS_END; entry += FLOS_CALL_SIZE) {
        const struct label *label = bench->system->ops->os_routine(bench->system, (uint16_t)entry);

        assert_non_null(label);
        assert_true(label->clobbers_known);
        assert_int_equal(z80_peek(cpu, (uint16_t)entry), 0xC3);
        assert_null(bench->system->ops->os_routine(bench->system, (uint16_t)(entry + 1)));
    }
}

static void banks_are_selected_and_counted(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    *bench_ram(bench, 14, 0x8000) = 0xEE;
    cpu->a = 13;
    bench_call(bench, "set_bank");
    bench_call(bench, "inc_bank");
    assert_done(bench);
    assert_int_equal(z80_peek(cpu, 0x8000), 0xEE);
    bench_call(bench, "inc_bank");
    assert_error(bench, 0x08);
    bench_call(bench, "get_bank");
    assert_int_equal(cpu->a, 14);
    bench_call(bench, "get_flos_bank");
    assert_int_equal(cpu->a, 0);
}

static void other_banks_are_reached_byte_by_byte(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    cpu->a = 0x5A;
    cpu->b = 3;
    cpu->hl = 0x9234;
    bench_call(bench, "write_baddr");
    assert_int_equal(*bench_ram(bench, 3, 0x9234), 0x5A);
    cpu->a = 0;
    cpu->e = 2;
    cpu->hl = 0x1234;
    bench_call(bench, "read_sysram_flat");
    assert_int_equal(cpu->a, 0x5A);
    cpu->e = 7;
    cpu->hl = 0xFFFF;
    bench_call(bench, "write_sysram_flat");
    cpu->a = 0;
    cpu->b = 14;
    bench_call(bench, "read_baddr");
    assert_int_equal(cpu->a, 0x5A);
    bench_call(bench, "get_bank");
    assert_int_equal(cpu->a, 0);
}

static void memfill_fills_exactly(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    cpu->a = 7;
    cpu->bc = 3;
    cpu->hl = 0x7001;
    bench_call(bench, "bchl_memfill");
    assert_memory_equal(bench_ram(bench, 0, 0x7000), "\0\7\7\7\0", 5);
    assert_int_equal(cpu->hl, 0x7004);
}

static void hex_byte_to_ascii_writes_two_digits(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    cpu->a = 0x0F;
    cpu->hl = 0x7000;
    bench_call(bench, "hex_byte_to_ascii");
    assert_string_equal(bench_string_at(bench, 0x7000), "0F");
    assert_int_equal(cpu->hl, 0x7002);
}

static void hexadecimal_numbers_are_read(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call_on(bench, "ascii_to_hex_word", "  0c0dE next");
    assert_done(bench);
    assert_int_equal(cpu->de, 0xC0DE);
    assert_string_equal(bench_string_at(bench, cpu->hl), " next");
    bench_call_on(bench, "ascii_to_hex_word", "10000");
    assert_error(bench, 0x1A);
    bench_call_on(bench, "ascii_to_hex_word", "1G");
    assert_error(bench, 0x0C);
    bench_call_on(bench, "ascii_to_hex_word", "  ");
    assert_error(bench, 0x1F);
    bench_call_on(bench, "ascii_to_hex32", "FEDC1234");
    assert_done(bench);
    assert_int_equal(cpu->bc, 0xFEDC);
    assert_int_equal(cpu->de, 0x1234);
    bench_call_on(bench, "ascii_to_hex32", "100000000");
    assert_error(bench, 0x1A);
    bench_call_on(bench, "ascii_to_hex32", "$1");
    assert_error(bench, 0x0C);
}

static bool compares_equal(struct bench *bench, const char *first, const char *second, uint8_t most)
{
    bench->cpu->de = bench_text(bench, first);
    bench->cpu->b = most;
    bench_call_on(bench, "compare_strings", second);
    return bench->cpu->f & Z80_CF;
}

static void strings_are_compared_in_any_case(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    assert_true(compares_equal(bench, "Abc", "aBC", 9));
    assert_true(compares_equal(bench, "abx", "aby", 2));
    assert_false(compares_equal(bench, "abx", "aby", 3));
    assert_false(compares_equal(bench, "ab", "abc", 9));
    assert_false(compares_equal(bench, "abc", "ab", 9));
}

static uint64_t time_of_wait(struct bench *bench, uint8_t steps)
{
    uint64_t before = bench->system->ops->microseconds(bench->system);

    bench->cpu->a = steps;
    bench_call(bench, "timer_wait");
    return bench->system->ops->microseconds(bench->system) - before;
}

static void timer_wait_counts_16_microseconds(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    assert_in_range(time_of_wait(bench, 100), 1600, 1605);
    assert_in_range(time_of_wait(bench, 0), 4096, 4101);
}

static void version_and_small_calls(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call(bench, "get_version");
    assert_int_equal(cpu->hl, 0x0614);
    assert_int_equal(cpu->de, 0x0676);
    assert_int_equal(cpu->bc, 0x0300);
    assert_int_equal(z80_peek(cpu, cpu->ix + 3), 1);
    bench_call(bench, "dont_store_registers");
    assert_done(bench);
    bench_call_on(bench, "set_commander", "MENU X");
    assert_string_equal(bench_string_at(bench, 0x0FE8), "MENU X");
}

static void set_envar(struct bench *bench, const char *name, const char *data)
{
    bench->cpu->de = bench_text(bench, data);
    bench_call_on(bench, "set_envar", name);
}

static void envars_are_set_found_and_deleted(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    set_envar(bench, "ab", "1234");
    set_envar(bench, "AB", "5678");
    assert_done(bench);
    bench_call_on(bench, "get_envar", "Ab");
    assert_done(bench);
    assert_int_equal(cpu->hl, 0x0484);
    assert_string_equal(bench_string_at(bench, cpu->hl), "5678");
    bench_call_on(bench, "get_envar", "ABC");
    assert_error(bench, 0x2B);
    assert_int_equal(cpu->hl, 0x0480);
    assert_int_equal(cpu->b, 16);
    bench_call_on(bench, "delete_envar", "AB");
    assert_done(bench);
    bench_call_on(bench, "delete_envar", "AB");
    assert_error(bench, 0x2B);
}

static void there_are_sixteen_envars(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    for (int i = 0; i < 16; i++) {
        set_envar(bench, (char[]){'V', (char)('A' + i), 0}, "data");
        assert_done(bench);
    }
    set_envar(bench, "MORE", "data");
    assert_error(bench, 0x2C);
    set_envar(bench, "VP", "anew");
    assert_done(bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(every_entry_has_a_label_and_a_jump),
        UNIT_TEST(banks_are_selected_and_counted),
        UNIT_TEST(other_banks_are_reached_byte_by_byte),
        UNIT_TEST(memfill_fills_exactly),
        UNIT_TEST(hex_byte_to_ascii_writes_two_digits),
        UNIT_TEST(hexadecimal_numbers_are_read),
        UNIT_TEST(strings_are_compared_in_any_case),
        UNIT_TEST(timer_wait_counts_16_microseconds),
        UNIT_TEST(version_and_small_calls),
        UNIT_TEST(envars_are_set_found_and_deleted),
        UNIT_TEST(there_are_sixteen_envars),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
