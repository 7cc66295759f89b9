/* The kernal's calls for the serial port, and the PC at its other end. */
#include <string.h>
#include <unistd.h>

#include "tests/support/flos.h"

static struct bench *offering(void **state, const char *path, size_t size)
{
    struct context *cx = *state;
    uint8_t *contents = arena_alloc(&cx->arena, size);
    struct flos_options options = {0};

    for (size_t i = 0; i < size; i++)
        contents[i] = (uint8_t)(i % 251 + 1);
    bench_write_file(path, contents, size);
    VEC_PUSH(&cx->arena, &options.serial.files, path);
    options.serial.output = "answers";
    return bench_new(state, &options);
}

static void receive_header(struct bench *bench, const char *name)
{
    bench->cpu->a = 1;
    bench_call_on(bench, "serial_receive_header", name);
}

static const char *sent(struct bench *bench, const char *path)
{
    assert_true(bench->system->ops->finish(bench->system));
    return bench_file_text(bench, path);
}

static void a_file_is_received_across_banks(void **state)
{
    struct bench *bench = offering(state, "data.bin", 300);
    struct z80 *cpu = bench->cpu;

    receive_header(bench, "DATA.BIN");
    assert_done(bench);
    assert_string_equal(bench_string_at(bench, cpu->ix), "data.bin");
    assert_int_equal(z80_peek_word(cpu, cpu->ix + 16), 300);
    cpu->b = 2;
    cpu->hl = 0xFFF0;
    bench_call(bench, "serial_receive_file");
    assert_done(bench);
    assert_string_equal((char *)bench_ram(bench, 2, 0xFFF0), bench_file_text(bench, "data.bin"));
    assert_string_equal(sent(bench, "answers"), "OKOKOK");
    receive_header(bench, "*");
    assert_error(bench, 0x14);
}

static void receiving_has_its_errors(void **state)
{
    struct bench *bench = offering(state, "a", 20);

    receive_header(bench, "b");
    assert_error(bench, 0x25);
    assert_string_equal(sent(bench, "answers"), "XX");
    bench_call(bench, "serial_receive_file");
    assert_error(bench, 0x14);
    bench = offering(state, "a", 20);
    receive_header(bench, "*");
    bench->cpu->b = 14;
    bench->cpu->hl = 0xFFF0;
    bench_call(bench, "serial_receive_file");
    assert_error(bench, 0x08);
}

static void blocks_are_checked(void **state)
{
    /* Twice a block of zeros, whose CRC is $41E8: the first has it wrong. */
    uint8_t blocks[2 * SERIAL_PACKET_SIZE] = {0};

    write_word(blocks + sizeof blocks - 2, 0x41E8);
    bench_write_file("raw", blocks, sizeof blocks);
    struct bench *bench = bench_new(state, &(struct flos_options){.serial.input = "raw"});

    receive_header(bench, "*");
    assert_error(bench, 0x0F);
    receive_header(bench, "*");
    assert_error(bench, 0x11);
}

static void a_file_is_sent(void **state)
{
    struct bench *bench =
        bench_new(state, &(struct flos_options){.serial = {.folder = "out", .output = "wire"}});
    struct z80 *cpu = bench->cpu;

    bench_write(bench, "serial_send_file", "Hi.txt rest", "hello");
    assert_done(bench);
    assert_string_equal(bench_file_text(bench, "out/Hi.txt"), "hello");

    const char *wire = sent(bench, "wire");

    assert_memory_equal(wire, "Hi.txt\0\0\0\0\0\0\0\0\0\0\5\0\0\0Z80P.FHEADER", 33);
    assert_string_equal(wire + SERIAL_PACKET_SIZE, "hello");
    bench_write(bench, "serial_send_file", "empty", "");
    assert_error(bench, 0x07);
    cpu->bc = 14 << 8;
    cpu->de = 2;
    cpu->ix = 0xFFFF;
    bench_call_on(bench, "serial_send_file", "big");
    assert_error(bench, 0x08);
    assert_false(file_exists("out/big"));
}

static void a_sent_file_stays_in_its_folder(void **state)
{
    assert_int_equal(symlink("target", "link"), 0);
    struct bench *bench = bench_new(state, &(struct flos_options){.serial.folder = "."});

    bench_write(bench, "serial_send_file", "../up", "x");
    assert_error(bench, 0x11);
    bench_write(bench, "serial_send_file", "link", "x");
    assert_error(bench, 0x11);
    assert_false(file_exists("target"));
    assert_contains(unit_diagnostics(bench->cx), "'../up' is refused: that is not a plain name");
    assert_contains(unit_diagnostics(bench->cx),
                    "'link' is refused: something that is not a plain file");
}

static void sending_to_nobody_times_out(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    bench_write(bench, "serial_send_file", "a", "x");
    assert_error(bench, 0x14);
}

static void receive_byte(struct bench *bench, uint8_t timeout, uint8_t wanted, bool fails)
{
    bench->cpu->a = timeout;
    bench_call(bench, "serial_rx_byte");
    assert_int_equal(bench->cpu->a, wanted);
    assert_int_equal(bench->cpu->f & Z80_CF, fails);
}

static void single_bytes_come_and_go(void **state)
{
    bench_write_file("bytes", "q", 1);
    struct bench *bench =
        bench_new(state, &(struct flos_options){.serial = {.input = "bytes", .output = "said"}});
    struct z80 *cpu = bench->cpu;

    cpu->a = 'p';
    bench_call(bench, "serial_tx_byte");
    assert_done(bench);
    assert_string_equal(sent(bench, "said"), "p");
    receive_byte(bench, 1, 'q', false);
    receive_byte(bench, 2, 0x14, true);
    assert_in_range(bench->system->ops->microseconds(bench->system), 2000000, 2200000);
    bench_press(bench, "{RETURN}{ESC}{RETURN}");
    receive_byte(bench, 0x80, 0x2A, true);
    receive_byte(bench, 0x45, 0x2A, true);
    cpu->a = 0;
    assert_int_equal(bench_try(bench, "serial_rx_byte"), STOP_WAITING);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(a_file_is_received_across_banks),
        UNIT_TEST(receiving_has_its_errors),
        UNIT_TEST(blocks_are_checked),
        UNIT_TEST(a_file_is_sent),
        UNIT_TEST(a_sent_file_stays_in_its_folder),
        UNIT_TEST(sending_to_nobody_times_out),
        UNIT_TEST(single_bytes_come_and_go),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
