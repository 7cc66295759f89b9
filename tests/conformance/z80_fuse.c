/* The Fuse emulator's cases: registers, MEMPTR, memory, ports and the total time. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/conformance.h"
#include "tests/support/flat_z80.h"

enum { AF, BC, DE, HL, AF2, BC2, DE2, HL2, IX, IY, SP, PC, MEMPTR, WORDS };
enum { I = WORDS, R, IFF1, IFF2, IM, HALTED, TIME, VALUES };

static const char *const value_names[VALUES] = {
    "AF", "BC", "DE",     "HL", "AF'", "BC'",  "DE'",  "HL'", "IX",     "IY",
    "SP", "PC", "MEMPTR", "I",  "R",   "IFF1", "IFF2", "IM",  "halted", "time",
};

/* Where the single-step vectors, which we follow, say otherwise: the bits of AF that may differ,
 * and whether MEMPTR may. Each case must really differ, so the list cannot go stale. */
static const struct disagreement {
    const char *name;
    unsigned flags;
    bool memptr;
} disagreements[] = {
    {"edb2_1", Z80_XF | Z80_PF, true}, /* all five stop between two passes of a block instruction */
    {"edb3_1", Z80_HF | Z80_PF, true}, {"edb9_2", Z80_XF, false}, {"edba_1", 0, true},
    {"edbb_1", Z80_HF | Z80_PF, true},
};

struct reader {
    string_vec lines;
    size_t next;
};

struct ports {
    struct arena *arena;
    struct buffer log;
};

static const char *peek_line(const struct reader *reader)
{
    return reader->next < reader->lines.count ? reader->lines.items[reader->next] : "";
}

static const char *read_line(struct reader *reader)
{
    const char *line = peek_line(reader);
    reader->next++;
    return line;
}

static const char *read_name(struct reader *reader)
{
    while (reader->next < reader->lines.count && !*peek_line(reader))
        reader->next++;
    return read_line(reader);
}

static long read_number(const char **text, int base)
{
    char *end;
    long number = strtol(*text, &end, base);
    assert_ptr_not_equal(end, *text);
    *text = end;
    return number;
}

static void read_values(struct reader *reader, unsigned values[VALUES])
{
    const char *line = NULL;
    for (int i = 0; i < VALUES; i++) {
        if (i == 0 || i == WORDS)
            line = read_line(reader);
        values[i] = (unsigned)read_number(&line, i == TIME ? 10 : 16);
    }
}

static void read_memory(struct reader *reader, uint8_t *memory)
{
    for (const char *line; *(line = read_line(reader)) && *line != '-';) {
        long address = read_number(&line, 16);
        for (long byte; (byte = read_number(&line, 16)) >= 0; address++)
            memory[address & 0xFFFF] = (uint8_t)byte;
    }
}

/* The port accesses among the bus events. */
static const char *read_port_events(struct arena *arena, struct reader *reader)
{
    struct buffer log = {0};
    while (*peek_line(reader) == ' ') {
        const char *event = strchr(read_line(reader), 'P');
        if (event && event[1] != 'C')
            buffer_format(arena, &log, "%s;", event);
    }
    return buffer_text(&log);
}

static uint8_t in(void *machine, uint16_t port)
{
    struct ports *ports = machine;
    buffer_format(ports->arena, &ports->log, "PR %04x %02x;", port, port >> 8);
    return (uint8_t)(port >> 8);
}

static void out(void *machine, uint16_t port, uint8_t value)
{
    struct ports *ports = machine;
    buffer_format(ports->arena, &ports->log, "PW %04x %02x;", port, value);
}

/* Runs from `values` and leaves the outcome there. */
static void run(struct z80 *cpu, unsigned values[VALUES])
{
    uint16_t *words[WORDS] = {&cpu->af,  &cpu->bc,  &cpu->de,    &cpu->hl, &cpu->af2,
                              &cpu->bc2, &cpu->de2, &cpu->hl2,   &cpu->ix, &cpu->iy,
                              &cpu->sp,  &cpu->pc,  &cpu->memptr};
    for (int i = 0; i < WORDS; i++)
        *words[i] = (uint16_t)values[i];
    cpu->i = (uint8_t)values[I];
    cpu->r = (uint8_t)values[R];
    cpu->iff1 = values[IFF1];
    cpu->iff2 = values[IFF2];
    cpu->im = (uint8_t)values[IM];
    cpu->halted = values[HALTED];
    z80_run(cpu, values[TIME]);
    for (int i = 0; i < WORDS; i++)
        values[i] = *words[i];
    values[PC] -= cpu->halted; /* Fuse leaves PC on the HALT */
    values[I] = cpu->i;
    values[R] = cpu->r;
    values[IFF1] = cpu->iff1;
    values[IFF2] = cpu->iff2;
    values[IM] = cpu->im;
    values[HALTED] = cpu->halted;
    values[TIME] = (unsigned)cpu->time;
}

static bool forgive(const char *name, unsigned actual[VALUES], const unsigned expected[VALUES])
{
    for (size_t i = 0; i < COUNT_OF(disagreements); i++) {
        if (strcmp(disagreements[i].name, name) != 0)
            continue;
        assert_int_equal(actual[AF] ^ expected[AF], disagreements[i].flags);
        assert_int_equal(actual[MEMPTR] != expected[MEMPTR], disagreements[i].memptr);
        actual[AF] = expected[AF];
        actual[MEMPTR] = expected[MEMPTR];
        return true;
    }
    return false;
}

static bool values_agree(const char *name, const unsigned *actual, const unsigned *expected)
{
    bool agree = true;
    for (int i = 0; i < VALUES; i++) {
        if (actual[i] != expected[i]) {
            print_error("%s: %s is %X, not %X\n", name, value_names[i], actual[i], expected[i]);
            agree = false;
        }
    }
    return agree;
}

static void every_case_passes(void **state)
{
    struct context *cx = *state;
    struct reader inputs = {conformance_lines(cx, "SHARED", "z80/fuse/tests.in"), 0};
    struct reader results = {conformance_lines(cx, "SHARED", "z80/fuse/tests.expected"), 0};
    struct flat_z80 *flat = flat_z80_new(&cx->arena, Z80_TIMING_PLAIN);
    struct ports *ports = ARENA_NEW(&cx->arena, struct ports);
    uint8_t *memory = arena_alloc(&cx->arena, FLAT_SIZE);
    size_t cases = 0, passed = 0, forgiven = 0;
    for (const char *name; *(name = read_name(&inputs)); cases++) {
        unsigned actual[VALUES], expected[VALUES];
        for (size_t i = 0; i < FLAT_SIZE; i++)
            flat->bytes[i] = (uint8_t)(0xDEADBEEF >> (24 - i % 4 * 8));
        read_values(&inputs, actual);
        read_memory(&inputs, flat->bytes);
        memcpy(memory, flat->bytes, FLAT_SIZE);
        assert_string_equal(read_name(&results), name);
        const char *port_events = read_port_events(&cx->arena, &results);
        read_values(&results, expected);
        read_memory(&results, memory);

        flat_z80_reset(flat, Z80_TIMING_PLAIN);
        *ports = (struct ports){.arena = &cx->arena};
        flat->cpu.bus = (struct z80_bus){.machine = ports, .in = in, .out = out};
        run(&flat->cpu, actual);
        assert_string_equal(buffer_text(&ports->log), port_events);
        assert_int_equal(memcmp(flat->bytes, memory, FLAT_SIZE), 0);
        forgiven += forgive(name, actual, expected);
        passed += values_agree(name, actual, expected);
    }
    print_message("%zu of %zu cases pass, %zu of them but for a listed disagreement\n", passed,
                  cases, forgiven);
    assert_int_equal(passed, cases);
    assert_int_equal(forgiven, COUNT_OF(disagreements));
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(every_case_passes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
