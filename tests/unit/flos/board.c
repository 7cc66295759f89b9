/* The V6Z80P's hardware, with no OS. */
#include <string.h>

#include "sdk/sim/v6z80p.h"
#include "tests/support/unit.h"

enum { CODE = 0x5000, FRAME = 312 * 1024 };

static struct v6z80p *board_new(void **state)
{
    struct context *cx = *state;
    struct v6z80p *board = ARENA_NEW(&cx->arena, struct v6z80p);

    v6z80p_init(board, &cx->arena, (struct v6_devices){0});
    return board;
}

static void run(struct v6z80p *board, const uint8_t *code, size_t size, uint64_t ticks)
{
    memcpy(board->ram.bytes + CODE, code, size);
    board->cpu.pc = CODE;
    board->cpu.sp = 0x0AF0;
    assert_true(v6z80p_run(board, board->cpu.time + ticks));
}

static void registers_lie_over_ram(void **state)
{
    /* ld hl,$1234 / ld ($0480),hl / ld de,($0480) / ld ($0038),hl / ld a,($0038) / halt */
    static const uint8_t code[] = {0x21, 0x34, 0x12, 0x22, 0x80, 0x04, 0xED, 0x5B, 0x80,
                                   0x04, 0x22, 0x38, 0x00, 0x3A, 0x38, 0x00, 0x76};
    struct v6z80p *board = board_new(state);

    board->ram.bytes[0x480] = 0x77;
    run(board, code, sizeof code, 200);
    assert_int_equal(board->cpu.de, 0x0077);
    assert_int_equal(board->cpu.a, 0xC3);
    assert_int_equal(read_word(board->registers + 0x480), 0x1234);
    assert_int_equal(read_word(board->registers + 0x38), 0x1234);
}

static void ram_under_the_rom_keeps_its_bytes(void **state)
{
    struct v6z80p *board = board_new(state);

    v6z80p_out(board, V6_PORT_OVERLAYS, 0xC0);
    v6z80p_store(board, 0x38, 1);
    v6z80p_store(board, 0x700, 2);
    v6z80p_out(board, V6_PORT_OVERLAYS, 0);
    assert_int_equal(z80_load(&board->cpu, 0x38), 0xC3);
    assert_int_equal(z80_load(&board->cpu, 0x700), 0);
    v6z80p_out(board, V6_PORT_OVERLAYS, 0x90);
    v6z80p_store(board, 0x38, 3);
    assert_int_equal(z80_load(&board->cpu, 0x38), 1);
    assert_int_equal(z80_load(&board->cpu, 0x700), 2);
}

static void stores_go_where_the_paging_says(void **state)
{
    static const struct {
        uint8_t select, overlays, low_page, window;
        uint16_t address;
        int32_t ram, video;
    } cases[] = {
        {0x00, 0x00, 0, 0, 0x8001, 0x08001, -1}, {0x00, 0x20, 0, 0, 0xD001, 0x05001, -1},
        {0x0F, 0x00, 0, 0, 0xFFFF, 0x7FFFF, -1}, {0x12, 0x05, 0, 0, 0x8001, 0x28001, -1},
        {0x00, 0x00, 3, 0, 0x5000, 0x1D000, -1}, {0x80, 0x00, 0, 0, 0x1234, -1, -1},
        {0x40, 0x00, 0, 0, 0x2001, -1, 0x12001}, {0x40, 0x00, 0, 7, 0xE001, -1, 0x12001},
        {0x40, 0x00, 0, 7, 0x2001, 0x02001, -1}, {0x20, 0x00, 0, 0, 0x0900, -1, 0x10900},
        {0x60, 0x00, 0, 0, 0x0900, 0x00900, -1}, {0x60, 0x00, 0, 0, 0x1900, -1, 0x11900},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct v6z80p *board = board_new(state);

        v6z80p_store(board, V6_VIDEO_PAGE, 9);
        v6z80p_out(board, V6_PORT_OVERLAYS, cases[i].overlays);
        v6z80p_out(board, V6_PORT_LOW_PAGE, cases[i].low_page);
        v6z80p_out(board, V6_PORT_WINDOW, cases[i].window);
        v6z80p_out(board, V6_PORT_MEMORY, cases[i].select);
        v6z80p_store(board, cases[i].address, 0x5A);

        const uint8_t *in_ram = memchr(board->ram.bytes, 0x5A, V6_MEMORY_SIZE);
        const uint8_t *in_video = memchr(board->video.bytes, 0x5A, V6_MEMORY_SIZE);

        assert_int_equal(in_ram ? in_ram - board->ram.bytes : -1, cases[i].ram);
        assert_int_equal(in_video ? in_video - board->video.bytes : -1, cases[i].video);
        assert_int_equal(v6z80p_ram_written(board, cases[i].address), cases[i].ram);
    }
}

static void the_maths_unit_multiplies_with_sign(void **state)
{
    struct v6z80p *board = board_new(state);

    v6z80p_store(board, 0x607, 0xE0); /* entry 3 is -0.5 */
    v6z80p_out(board, V6_PORT_MATHS_INDEX, 3);
    v6z80p_store(board, 0x208, 200);
    assert_int_equal((int16_t)z80_load_word(&board->cpu, 0x704), -100);
}

/* Counts in BC the interrupts of one frame after another. */
static unsigned interrupts_in(struct v6z80p *board, uint8_t source, unsigned frames)
{
    /* im 1 / ei / halt / jr -3 */
    static const uint8_t code[] = {0xED, 0x56, 0xFB, 0x76, 0x18, 0xFD};
    /* inc bc / ld a,$84 / out (2),a / ld ($0204),a / ei / ret */
    static const uint8_t handler[] = {0x03, 0x3E, 0x84, 0xD3, 0x02, 0x32, 0x04, 0x02, 0xFB, 0xC9};

    memcpy(board->ram.bytes + V6_IRQ_JUMP, handler, sizeof handler);
    v6z80p_out(board, V6_PORT_IRQ, source);
    run(board, code, sizeof code, (uint64_t)frames * FRAME);
    return board->cpu.bc;
}

static void the_timer_and_the_raster_interrupt(void **state)
{
    struct v6z80p *board = board_new(state);

    v6z80p_out(board, V6_PORT_TIMER, 256 - 100);
    assert_int_equal(interrupts_in(board, V6_IRQ_TIMER, 3), 3 * FRAME / (100 * 256));
    board = board_new(state);
    v6z80p_store(board, 0x205, 100);
    assert_int_equal(interrupts_in(board, V6_IRQ_RASTER, 3), 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(registers_lie_over_ram),
        UNIT_TEST(ram_under_the_rom_keeps_its_bytes),
        UNIT_TEST(stores_go_where_the_paging_says),
        UNIT_TEST(the_maths_unit_multiplies_with_sign),
        UNIT_TEST(the_timer_and_the_raster_interrupt),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
