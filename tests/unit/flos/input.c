/* The kernal's calls for the keyboard and the mouse. */
#include "tests/support/flos.h"

static void expect_key(struct bench *bench, const char *call, unsigned scancode, unsigned character)
{
    bench_call(bench, call);
    assert_int_equal(bench->cpu->a, scancode);
    assert_int_equal(bench->cpu->b, character);
}

static void wait_key_press_gives_scancode_and_character(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_press(bench, "aZ@{UP}{F7}{CTRL+c}");
    expect_key(bench, "wait_key_press", 0x1C, 'a');
    expect_key(bench, "wait_key_press", 0x1A, 'Z');
    expect_key(bench, "wait_key_press", 0x52, '@');
    expect_key(bench, "wait_key_press", 0x75, 0);
    expect_key(bench, "wait_key_press", 0x83, 0);
    expect_key(bench, "wait_key_press", 0x14, 0);
    expect_key(bench, "wait_key_press", 0x21, 0);
    assert_int_equal(bench_try(bench, "wait_key_press"), STOP_WAITING);
    bench_press(bench, "1");
    assert_int_equal(bench->system->ops->run(bench->system, 1000000).reason, STOP_RETURNED);
    assert_int_equal(cpu->b, '1');
}

static void every_printable_character_can_be_typed(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    for (int c = ' '; c <= '~'; c++) {
        bench_press(bench, arena_format(&bench->cx->arena, "\\x%02X", c));
        bench_call(bench, "wait_key_press");
        assert_int_equal(cpu->b, c);
    }
}

static void get_key_does_not_wait(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    expect_key(bench, "get_key", 0, 0);
    bench_press(bench, "qw");
    expect_key(bench, "get_key", 0x15, 'q');
    expect_key(bench, "get_key", 0, 0);
}

static void modifiers_show_while_they_are_down(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_press(bench, "{SHIFT+ALT+x}");
    bench_call(bench, "get_key_mod_flags");
    assert_int_equal(cpu->a, 0x09);
    for (int frame = 0; frame < 4; frame++)
        bench_call(bench, "wait_vrt");
    bench_call(bench, "get_key_mod_flags");
    assert_int_equal(cpu->a, 0);
}

static void the_key_buffer_can_be_watched(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_call(bench, "get_key_buffer");
    assert_int_equal(cpu->a, z80_peek(cpu, cpu->hl));
    bench_press(bench, "a");
    bench_call(bench, "wait_vrt");
    bench_call(bench, "get_key_buffer");
    assert_int_equal(cpu->a + 1, z80_peek(cpu, cpu->hl));
    assert_int_equal(z80_peek(cpu, cpu->hl - 32 + cpu->a), 0x1C);
}

static void get_input_string_edits_a_line(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    bench_press(bench, "{DEL}ax{DEL}B1cd{RETURN}z{ESC}");
    cpu->a = 4;
    bench_call(bench, "get_input_string");
    assert_int_equal(cpu->a, 4);
    assert_string_equal(bench_string_at(bench, cpu->hl), "Ab1C");
    assert_string_equal(bench_screen(bench), "Ab1C\n");
    bench_call(bench, "get_input_string");
    assert_int_equal(cpu->a, 0);
}

static void a_line_stops_at_the_edge(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    cpu->bc = 37 << 8;
    bench_call(bench, "set_cursor_position");
    bench_press(bench, "123{RETURN}");
    cpu->a = 255;
    bench_call(bench, "get_input_string");
    assert_string_equal(bench_string_at(bench, cpu->hl), "12");
}

static void the_mouse_must_be_enabled(void **state)
{
    struct bench *bench = bench_new(state, NULL);

    bench_call(bench, "get_mouse_position");
    assert_error(bench, 1);
    bench_call(bench, "get_mouse_motion");
    assert_error(bench, 1);
}

static void the_mouse_keeps_to_its_window(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    cpu->hl = 320;
    cpu->de = 200;
    bench_call(bench, "enable_mouse");
    bench_press(bench, "{MOUSE 1000,30}{MOUSE -20,-50}{MOUSE 0,7}{BUTTONS 2}");
    bench_call(bench, "get_mouse_position");
    assert_int_equal(bench_result(bench), 2);
    assert_int_equal(cpu->hl, 300);
    assert_int_equal(cpu->de, 7);
    bench_call(bench, "get_mouse_motion");
    assert_int_equal(cpu->hl, 980);
    assert_int_equal((int16_t)cpu->de, -13);
    bench_call(bench, "get_mouse_motion");
    assert_int_equal(cpu->hl | cpu->de, 0);
}

static void the_interrupt_routines_take_the_ports_bytes(void **state)
{
    struct bench *bench = bench_new(state, NULL);
    struct z80 *cpu = bench->cpu;

    struct v6z80p *board = flos_board(bench->os);

    cpu->hl = cpu->de = 100;
    bench_call(bench, "enable_mouse");
    v6z80p_out(board, V6_PORT_IRQ, 0);
    v6z80p_receive(board, V6_IRQ_KEYBOARD, 0x32);
    bench_call(bench, "keyboard_irq_code");
    assert_int_equal(board->irq_flags & V6_IRQ_KEYBOARD, 0);
    expect_key(bench, "get_key", 0x32, 'b');
    /* The first byte cannot start a packet, and is skipped. */
    for (const char *byte = "\x01\x29\x05\xFD"; *byte; byte++) {
        v6z80p_receive(board, V6_IRQ_MOUSE, (uint8_t)*byte);
        bench_call(bench, "mouse_irq_code");
    }
    bench_call(bench, "get_mouse_position");
    assert_int_equal(cpu->a, 1);
    assert_int_equal(cpu->hl, 5);
    assert_int_equal(cpu->de, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(wait_key_press_gives_scancode_and_character),
        UNIT_TEST(every_printable_character_can_be_typed),
        UNIT_TEST(get_key_does_not_wait),
        UNIT_TEST(modifiers_show_while_they_are_down),
        UNIT_TEST(the_key_buffer_can_be_watched),
        UNIT_TEST(get_input_string_edits_a_line),
        UNIT_TEST(a_line_stops_at_the_edge),
        UNIT_TEST(the_mouse_must_be_enabled),
        UNIT_TEST(the_mouse_keeps_to_its_window),
        UNIT_TEST(the_interrupt_routines_take_the_ports_bytes),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
