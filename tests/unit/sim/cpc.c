#include <string.h>

#include "sdk/sim/cpc.h"
#include "tests/support/unit.h"

static struct cpc *new_cpc(void **state)
{
    struct context *cx = *state;
    struct cpc *cpc = ARENA_NEW(&cx->arena, struct cpc);
    cpc_init(cpc, &cx->arena);
    return cpc;
}

static void load(struct cpc *cpc, const char *code, size_t size)
{
    cpc_out(cpc, 0x7F00, 0x8E);
    memcpy(cpc->ram, code, size);
}

static void set_crtc(struct cpc *cpc, uint8_t number, uint8_t value)
{
    cpc_out(cpc, 0xBC00, number);
    cpc_out(cpc, 0xBD00, value);
}

static void ram_configurations_give_their_blocks(void **state)
{
    static const uint8_t blocks[8][4] = {{0, 1, 2, 3}, {0, 1, 2, 7}, {4, 5, 6, 7}, {0, 3, 2, 7},
                                         {0, 4, 2, 3}, {0, 5, 2, 3}, {0, 6, 2, 3}, {0, 7, 2, 3}};
    struct cpc *cpc = new_cpc(state);
    cpc_out(cpc, 0x7F00, 0x8C);
    for (unsigned block = 0; block < CPC_BLOCK_COUNT; block++)
        cpc_block(cpc, block).bytes[5] = (uint8_t)(100 + block);
    for (unsigned config = 0; config < 64; config++) {
        cpc_out(cpc, 0x7F00, (uint8_t)(0xC0 + config));
        for (unsigned quarter = 0; quarter < 4; quarter++) {
            unsigned block = blocks[config % 8][quarter];
            assert_int_equal(z80_peek(&cpc->cpu, (uint16_t)(0x4000 * quarter + 5)),
                             100 + block + (block >= 4 ? config / 8 * 4 : 0));
        }
    }
}

static void roms_cover_ram_for_reading_only(void **state)
{
    struct cpc *cpc = new_cpc(state);
    cpc_add_rom(cpc, 255, NULL).bytes[0] = 0x55;
    cpc_out(cpc, 0xDF00, 255);
    z80_poke(&cpc->cpu, 0xC000, 0x11);
    z80_poke(&cpc->cpu, 0x0000, 0x22);
    assert_int_equal(z80_peek(&cpc->cpu, 0xC000), 0x55);
    assert_int_equal(z80_peek(&cpc->cpu, 0x0000), 0xFF);
    cpc_out(cpc, 0xDF00, 254);
    assert_int_equal(z80_peek(&cpc->cpu, 0xC000), 0x80);
    cpc_out(cpc, 0x7F00, 0x8C);
    cpc_out(cpc, 0xDF00, 255);
    assert_int_equal(z80_peek(&cpc->cpu, 0xC000), 0x11);
    assert_int_equal(z80_peek(&cpc->cpu, 0x0000), 0x22);
}

static void one_out_reaches_every_chip_that_matches(void **state)
{
    struct cpc *cpc = new_cpc(state);
    cpc_out(cpc, 0x5F00, 0x82);
    assert_int_equal(cpc->mode, 2);
    assert_int_equal(cpc->upper_rom, 0x82);
    cpc_out(cpc, 0x3F00, 0x80); /* A14 is low, so not the gate array */
    assert_int_equal(cpc->mode, 2);
    cpc_out(cpc, 0x3F00, 0xC5);
    assert_int_equal(cpc->ram_config, 0xC5);
    assert_int_equal(cpc_in(cpc, 0xFB7E), 0x80);
    assert_int_equal(cpc_in(cpc, 0xFB7F), 0xFF);
    assert_int_equal(cpc_in(cpc, 0xFEFE), 0xFF);
}

static void pens_and_crtc_keep_their_bits(void **state)
{
    struct cpc *cpc = new_cpc(state);
    cpc_out(cpc, 0x7F00, 0x03);
    cpc_out(cpc, 0x7F00, 0x4B);
    cpc_out(cpc, 0x7F00, 0x13);
    cpc_out(cpc, 0x7F00, 0x75);
    assert_int_equal(cpc->pens[3], 0x0B);
    assert_int_equal(cpc->pens[CPC_BORDER], 0x15);
    set_crtc(cpc, 12, 0xFF);
    assert_int_equal(cpc_in(cpc, 0xBF00), 0x3F);
    set_crtc(cpc, 1, 32);
    assert_int_equal(cpc_in(cpc, 0xBF00), 0);
    assert_int_equal(cpc->crtc[1], 32);
}

static uint8_t read_psg(struct cpc *cpc, uint8_t number, uint8_t row)
{
    cpc_out(cpc, 0xF700, 0x82);
    cpc_out(cpc, 0xF400, number);
    cpc_out(cpc, 0xF600, 0xC0);
    cpc_out(cpc, 0xF600, 0x00);
    cpc_out(cpc, 0xF700, 0x92);
    cpc_out(cpc, 0xF600, 0x40 | row);
    return cpc_in(cpc, 0xF400);
}

static void write_psg(struct cpc *cpc, uint8_t number, uint8_t value)
{
    read_psg(cpc, number, 0);
    cpc_out(cpc, 0xF700, 0x82);
    cpc_out(cpc, 0xF400, value);
    cpc_out(cpc, 0xF700, 0x0F); /* sets bit 7 of port C alone */
    cpc_out(cpc, 0xF700, 0x0E);
}

static void the_psg_gives_its_registers_and_the_keyboard(void **state)
{
    struct cpc *cpc = new_cpc(state);
    cpc->keyboard.down[5] = 0x80;
    assert_int_equal(read_psg(cpc, 14, 5), 0x7F);
    assert_int_equal(read_psg(cpc, 14, 4), 0xFF);
    assert_int_equal(read_psg(cpc, 14, 15), 0xFF);
    write_psg(cpc, 1, 0xA5);
    assert_int_equal(read_psg(cpc, 1, 0), 0x05);
    write_psg(cpc, 7, 0x7F);
    assert_int_equal(read_psg(cpc, 14, 5), 0);
}

/* IM 1; EI; and a HALT in a loop, with EI; RET at &0038. */
static struct cpc *counting_interrupts(void **state)
{
    struct cpc *cpc = new_cpc(state);
    load(cpc, "\xED\x56\xFB\x76\x18\xFD", 6);
    cpc->ram[0x38] = 0xFB;
    cpc->ram[0x39] = 0xC9;
    cpc_run(cpc, 2 * (uint64_t)CPC_FRAME);
    cpc->interrupts = 0;
    return cpc;
}

static void there_are_300_interrupts_in_50_frames(void **state)
{
    struct cpc *cpc = counting_interrupts(state);
    cpc_run(cpc, 52 * (uint64_t)CPC_FRAME);
    assert_int_equal(cpc->interrupts, 300);
}

static void an_interrupt_comes_two_lines_into_vsync(void **state)
{
    struct cpc *cpc = counting_interrupts(state);
    uint64_t first = 0;
    uint64_t interrupt = 0;
    unsigned length = 0;
    for (uint64_t now = 2 * (uint64_t)CPC_FRAME; now < 3 * (uint64_t)CPC_FRAME; now++) {
        uint64_t before = cpc->interrupts;
        cpc_run(cpc, now);
        if (!(cpc_in(cpc, 0xF500) & 1))
            continue;
        first = length++ ? first : now;
        interrupt = cpc->interrupts > before ? now : interrupt;
    }
    assert_int_equal(first % CPC_FRAME, 240 * 64);
    assert_int_equal(length, 8 * 64);
    assert_in_range(interrupt - first, 64 + 60, 64 + 61);
}

static void a_short_frame_changes_the_interrupts(void **state)
{
    struct cpc *cpc = counting_interrupts(state);
    set_crtc(cpc, 7, 5);
    set_crtc(cpc, 4, 9); /* 80 lines: one interrupt at 52, and 28 are too few for another */
    cpc_run(cpc, cpc_microseconds(cpc) + CPC_FRAME);
    cpc->interrupts = 0;
    cpc_run(cpc, cpc_microseconds(cpc) + (uint64_t)10 * 80 * 64);
    assert_int_equal(cpc->interrupts, 10);
}

static void a_request_waits_until_it_is_taken_or_dropped(void **state)
{
    struct cpc *cpc = new_cpc(state);
    load(cpc, "\x18\xFE", 2);
    cpc_run(cpc, (uint64_t)51 * 64);
    assert_false(cpc->cpu.irq);
    cpc_run(cpc, (uint64_t)70 * 64);
    assert_true(cpc->cpu.irq);
    cpc_out(cpc, 0x7F00, 0x9E);
    cpc_run(cpc, (uint64_t)(70 + 51) * 64);
    assert_false(cpc->cpu.irq);
    cpc_run(cpc, (uint64_t)(70 + 52) * 64 + 3);
    assert_true(cpc->cpu.irq);
}

static void any_crtc_setting_lets_time_pass(void **state)
{
    struct cpc *cpc = counting_interrupts(state);
    uint64_t seed = 1;
    for (unsigned round = 0; round < 2000; round++) {
        uint64_t until = cpc_microseconds(cpc) + 500;
        uint32_t random = unit_random(&seed);
        set_crtc(cpc, (uint8_t)(random % 10), random & 0x100 ? 0 : (uint8_t)(random >> 16));
        cpc_in(cpc, 0xF500);
        assert_true(cpc_run(cpc, until));
        assert_in_range(cpc_microseconds(cpc), until, until + 8);
    }
}

static void restoring_undoes_all_but_watch_marks(void **state)
{
    struct cpc *cpc = new_cpc(state);
    z80_poke(&cpc->cpu, 0x4000, 1);
    struct cpc_snapshot *snapshot = cpc_save(cpc, cpc->arena);
    z80_poke(&cpc->cpu, 0x4000, 2);
    z80_poke(&cpc->cpu, 0x4001, 2);
    z80_mark(&cpc->cpu, 0x4001, 1, Z80_WATCH_WRITE);
    cpc_out(cpc, 0x7F00, 0xFF);
    z80_poke(&cpc->cpu, 0x4000, 3);
    cpc_restore(cpc, snapshot);
    assert_int_equal(z80_peek_word(&cpc->cpu, 0x4000), 1);
    assert_int_equal(z80_marks(&cpc->cpu, 0x4000), Z80_WRITTEN);
    assert_int_equal(z80_marks(&cpc->cpu, 0x4001), Z80_WATCH_WRITE);
    assert_int_equal(cpc_block(cpc, CPC_BLOCK_COUNT - 1).bytes[0], 0);
    cpc_reset(cpc);
    assert_int_equal(cpc->ram[0x4000], 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(ram_configurations_give_their_blocks),
        UNIT_TEST(roms_cover_ram_for_reading_only),
        UNIT_TEST(one_out_reaches_every_chip_that_matches),
        UNIT_TEST(pens_and_crtc_keep_their_bits),
        UNIT_TEST(the_psg_gives_its_registers_and_the_keyboard),
        UNIT_TEST(there_are_300_interrupts_in_50_frames),
        UNIT_TEST(an_interrupt_comes_two_lines_into_vsync),
        UNIT_TEST(a_short_frame_changes_the_interrupts),
        UNIT_TEST(a_request_waits_until_it_is_taken_or_dropped),
        UNIT_TEST(any_crtc_setting_lets_time_pass),
        UNIT_TEST(restoring_undoes_all_but_watch_marks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
