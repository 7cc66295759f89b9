/* Paging, marks, watchers, traps and times. */
#include <string.h>

#include "core/isa_decode.h"
#include "tests/support/flat_z80.h"
#include "tests/support/unit.h"

#define LOAD(flat, address, ...)                                                                   \
    memcpy((flat)->bytes + (address), (const uint8_t[]){__VA_ARGS__},                              \
           sizeof((const uint8_t[]){__VA_ARGS__}))

/* Writes down all that it hears. */
struct listener {
    struct z80_watcher watcher;
    struct arena *arena;
    struct buffer log;
    int stop_at;
};

static void hear(struct z80_watcher *watcher, char what, unsigned value)
{
    struct listener *listener = (struct listener *)watcher;
    buffer_format(listener->arena, &listener->log, "%c%X ", what, value);
}

static void hear_execute(struct z80_watcher *watcher, struct z80 *cpu)
{
    hear(watcher, 'x', cpu->pc);
    if (cpu->pc == ((struct listener *)watcher)->stop_at)
        z80_stop(cpu);
}

static void hear_read(struct z80_watcher *watcher, struct z80 *cpu, uint16_t address)
{
    (void)cpu;
    hear(watcher, 'r', address);
}

static void hear_write(struct z80_watcher *watcher, struct z80 *cpu, uint16_t address,
                       uint8_t value)
{
    (void)cpu;
    hear(watcher, 'w', (unsigned)address << 8 | value);
}

static void hear_call(struct z80_watcher *watcher, struct z80 *cpu, enum z80_call_kind kind)
{
    hear(watcher, kind == Z80_BY_CALL ? 'c' : 'i', cpu->pc);
}

static void hear_return(struct z80_watcher *watcher, struct z80 *cpu)
{
    hear(watcher, 'b', cpu->pc);
}

static struct listener *listen_to(struct context *cx, struct z80 *cpu)
{
    struct listener *listener = ARENA_NEW(&cx->arena, struct listener);
    *listener = (struct listener){
        .watcher = {.execute = hear_execute,
                    .read = hear_read,
                    .write = hear_write,
                    .call = hear_call,
                    .ret = hear_return},
        .arena = &cx->arena,
        .stop_at = -1,
    };
    z80_watch(cpu, &listener->watcher);
    return listener;
}

static struct flat_z80 *new_flat(void **state)
{
    return flat_z80_new(&((struct context *)*state)->arena, Z80_TIMING_PLAIN);
}

static void watchers_hear_first_visits_and_marks_only(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    LOAD(flat, 0, 0x06, 3, 0x00, 0x10, 0xFD, 0x76); /* ld b,3 : nop : djnz $-1 : halt */
    struct listener *first = listen_to(*state, &flat->cpu);
    struct listener *second = listen_to(*state, &flat->cpu);
    z80_mark(&flat->cpu, 3, 1, Z80_WATCH_RUN);
    assert_true(z80_run(&flat->cpu, 1000));
    assert_string_equal(buffer_text(&first->log), "x0 x2 x3 x3 x3 x5 ");
    assert_string_equal(buffer_text(&second->log), buffer_text(&first->log));
}

static void only_the_stepping_watcher_hears_every_instruction(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    memset(flat->marks, Z80_EXECUTED, FLAT_SIZE);
    struct listener *stepper = listen_to(*state, &flat->cpu);
    struct listener *other = listen_to(*state, &flat->cpu);
    z80_set_stepping(&flat->cpu, &stepper->watcher, true);
    z80_run(&flat->cpu, 12);
    z80_unwatch(&flat->cpu, &stepper->watcher);
    z80_run(&flat->cpu, 24);
    assert_string_equal(buffer_text(&stepper->log), "x0 x1 x2 ");
    assert_string_equal(buffer_text(&other->log), "");
}

static void a_stop_comes_before_the_instruction_and_is_not_repeated(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    LOAD(flat, 0, 0x04, 0x18, 0xFD); /* inc b : jr $-1 */
    listen_to(*state, &flat->cpu)->stop_at = 0;
    z80_mark(&flat->cpu, 0, 1, Z80_WATCH_RUN);
    for (int pass = 0; pass < 3; pass++) {
        assert_false(z80_run(&flat->cpu, 1000));
        assert_int_equal(flat->cpu.pc, 0);
        assert_int_equal(flat->cpu.b, pass);
    }
}

static void watched_bytes_are_heard_of_within_a_block_copy(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    LOAD(flat, 0, 0xED, 0xB0, 0x76); /* ldir : halt */
    flat->cpu.hl = 0x1F00;
    flat->cpu.de = 0x3F80;
    flat->cpu.bc = 0x200;
    flat->bytes[0x2050] = 0x55;
    struct listener *listener = listen_to(*state, &flat->cpu);
    z80_mark(&flat->cpu, 0x2020, 1, Z80_WATCH_READ);
    z80_mark(&flat->cpu, 0x40D0, 1, Z80_WATCH_WRITE);
    z80_run(&flat->cpu, 100000);
    assert_string_equal(buffer_text(&listener->log), "x0 r2020 w40D055 x2 ");
    assert_true(flat->marks[0x417F] & Z80_WRITTEN);
    assert_false(flat->marks[0x4180] & Z80_WRITTEN);
}

static void a_block_copy_that_overwrites_itself_stops(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    LOAD(flat, 0x100, 0xED, 0xB8, 0x76); /* lddr : halt */
    flat->bytes[0x1002] = 0x76;
    flat->cpu.pc = 0x100;
    flat->cpu.hl = 0x1010;
    flat->cpu.de = 0x110;
    flat->cpu.bc = 0x80;
    z80_run(&flat->cpu, 100000);
    assert_int_equal(flat->cpu.de, 0x100);
    assert_int_equal(flat->cpu.pc, 0x103);
}

static bool stand_in(void *machine)
{
    struct z80 *cpu = machine;
    z80_store(cpu, 0x9000, 7);
    z80_return(cpu);
    return true;
}

static void a_trap_is_seen_as_instructions_would_be(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    LOAD(flat, 0, 0xCD, 0x00, 0x20, 0x76); /* call &2000 : halt */
    flat->cpu.bus = (struct z80_bus){.machine = &flat->cpu, .trap = stand_in};
    struct listener *listener = listen_to(*state, &flat->cpu);
    z80_mark(&flat->cpu, 0x2000, 1, Z80_TRAP);
    z80_mark(&flat->cpu, 0x9000, 1, Z80_WATCH_WRITE);
    z80_run(&flat->cpu, 100);
    assert_string_equal(buffer_text(&listener->log), "x0 c2000 x2000 w900007 b3 x3 ");
}

static void page_in_the_upper_half(void *machine, uint16_t port, uint8_t value)
{
    struct flat_z80 *flat = machine;
    (void)port;
    (void)value;
    z80_map_read(&flat->cpu, 0, Z80_PAGE_SIZE,
                 (struct z80_memory){flat->bytes + 0x8000, flat->marks + 0x8000});
}

static void paging_takes_effect_at_the_next_instruction(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    LOAD(flat, 0, 0xD3, 0, 0x3E, 1, 0x76);            /* out (0),a : ld a,1 : halt */
    LOAD(flat, 0x8002, 0x3E, 2, 0x32, 0x10, 0, 0x76); /* ld a,2 : ld (&10),a : halt */
    memset(flat->marks, Z80_EXECUTED, FLAT_SIZE);
    flat->cpu.bus = (struct z80_bus){.machine = flat, .out = page_in_the_upper_half};
    z80_run(&flat->cpu, 100);
    assert_int_equal(flat->bytes[0x10], 2);
    assert_int_equal(flat->bytes[0x8010], 0);
    assert_false(z80_is_ram(&flat->cpu, 0x10));
}

static void instructions_and_words_may_span_two_pages(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    z80_map_read(&flat->cpu, 0x2000, Z80_PAGE_SIZE,
                 (struct z80_memory){flat->bytes + 0x8000, flat->marks + 0x8000});
    LOAD(flat, 0x1FFE, 0x2A, 0xFF); /* ld hl,(&3FFF) : halt */
    LOAD(flat, 0x8000, 0x3F, 0x76);
    flat->bytes[0x9FFF] = 0x34;
    flat->bytes[0x4000] = 0x12;
    memset(flat->marks, Z80_EXECUTED, FLAT_SIZE);
    flat->cpu.pc = 0x1FF0;
    z80_run(&flat->cpu, 200);
    assert_int_equal(flat->cpu.hl, 0x1234);
    assert_true(flat->cpu.halted);
}

static void an_interrupt_waits_for_the_instruction_after_ei(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    LOAD(flat, 0, 0xFB, 0xFB, 0x04, 0x04); /* ei : ei : inc b : inc b */
    LOAD(flat, 0x38, 0x76);
    memset(flat->marks, Z80_EXECUTED, FLAT_SIZE);
    struct listener *listener = listen_to(*state, &flat->cpu);
    flat->cpu.irq = true;
    z80_run(&flat->cpu, 100);
    assert_int_equal(flat->cpu.b, 1);
    assert_string_equal(buffer_text(&listener->log), "i38 ");
}

static void interrupts_take_whole_nops_on_a_cpc(void **state)
{
    static const unsigned nops[] = {5, 5, 7};
    struct flat_z80 *flat = new_flat(state);
    for (uint8_t mode = 0; mode < 3; mode++) {
        flat_z80_reset(flat, Z80_TIMING_CPC);
        flat->cpu.im = mode;
        flat->cpu.irq = flat->cpu.iff1 = true;
        z80_step(&flat->cpu);
        assert_int_equal(flat->cpu.time, 4 * nops[mode]);
    }
}

static void endless_prefixes_do_not_outlast_the_run(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    memset(flat->bytes, 0xDD, FLAT_SIZE);
    assert_true(z80_run(&flat->cpu, 400));
    assert_int_equal(flat->cpu.pc, 100);
}

static void check_time(struct flat_z80 *flat, const uint8_t code[4])
{
    struct isa_instruction instruction;
    assert_true(isa_decode((struct bytes){code, 4}, 0, &instruction));
    struct isa_time table = instruction.encoding.time;
    struct time_range plain = flat_z80_time(flat, Z80_TIMING_PLAIN, code);
    struct time_range cpc = flat_z80_time(flat, Z80_TIMING_CPC, code);
    if (plain.least != table.tstates || plain.most != table.tstates_taken ||
        cpc.least != 4U * table.nops || cpc.most != 4U * table.nops_taken)
        fail_msg("%02X %02X %02X %02X", code[0], code[1], code[2], code[3]);
}

static void times_are_those_of_the_instruction_table(void **state)
{
    struct flat_z80 *flat = new_flat(state);
    for (unsigned i = 0; i < 256; i++) {
        uint8_t opcode = (uint8_t)i;
        check_time(flat, (uint8_t[4]){opcode});
        check_time(flat, (uint8_t[4]){0xCB, opcode});
        check_time(flat, (uint8_t[4]){0xED, opcode});
        check_time(flat, (uint8_t[4]){0xFD, 0xCB, 0, opcode});
        if (opcode != 0xED) /* which the table takes as a second instruction */
            check_time(flat, (uint8_t[4]){0xDD, opcode});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(watchers_hear_first_visits_and_marks_only),
        UNIT_TEST(only_the_stepping_watcher_hears_every_instruction),
        UNIT_TEST(a_stop_comes_before_the_instruction_and_is_not_repeated),
        UNIT_TEST(watched_bytes_are_heard_of_within_a_block_copy),
        UNIT_TEST(a_block_copy_that_overwrites_itself_stops),
        UNIT_TEST(a_trap_is_seen_as_instructions_would_be),
        UNIT_TEST(paging_takes_effect_at_the_next_instruction),
        UNIT_TEST(instructions_and_words_may_span_two_pages),
        UNIT_TEST(an_interrupt_waits_for_the_instruction_after_ei),
        UNIT_TEST(interrupts_take_whole_nops_on_a_cpc),
        UNIT_TEST(endless_prefixes_do_not_outlast_the_run),
        UNIT_TEST(times_are_those_of_the_instruction_table),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
