/* The SingleStepTests vectors: one instruction from a random state. */
#include <jansson.h>

#include "tests/support/conformance.h"
#include "tests/support/flat_z80.h"

struct field {
    const char *name;
    size_t offset;
    size_t size;
};

#define FIELD(name, member)                                                                        \
    {                                                                                              \
        name, offsetof(struct z80, member), sizeof(((struct z80 *)NULL)->member)                   \
    }

static const struct field fields[] = {
    FIELD("pc", pc),     FIELD("sp", sp),     FIELD("a", a),           FIELD("f", f),
    FIELD("b", b),       FIELD("c", c),       FIELD("d", d),           FIELD("e", e),
    FIELD("h", h),       FIELD("l", l),       FIELD("i", i),           FIELD("r", r),
    FIELD("ix", ix),     FIELD("iy", iy),     FIELD("af_", af2),       FIELD("bc_", bc2),
    FIELD("de_", de2),   FIELD("hl_", hl2),   FIELD("im", im),         FIELD("wz", memptr),
    FIELD("iff1", iff1), FIELD("iff2", iff2), FIELD("p", after_ld_ir), FIELD("ei", after_ei),
    FIELD("q", q),
};

struct trial {
    struct z80_watcher watcher;
    const json_t *vector;
    size_t ports_used;
    unsigned faults;
};

static unsigned number_at(const json_t *array, size_t index)
{
    return (unsigned)json_integer_value(json_array_get(array, index));
}

static unsigned number_named(const json_t *object, const char *name)
{
    assert_true(json_is_integer(json_object_get(object, name)));
    return (unsigned)json_integer_value(json_object_get(object, name));
}

static void expect(struct trial *trial, const char *what, unsigned actual, unsigned expected)
{
    if (actual == expected)
        return;
    trial->faults++;
    print_error("%s: %s is %X, not %X\n", json_string_value(json_object_get(trial->vector, "name")),
                what, actual, expected);
}

static uint8_t use_port(struct trial *trial, uint16_t port, char direction)
{
    const json_t *use =
        json_array_get(json_object_get(trial->vector, "ports"), trial->ports_used++);
    const char *expected = json_string_value(json_array_get(use, 2));
    expect(trial, "the port", port, number_at(use, 0));
    expect(trial, "the port's direction", (unsigned)direction, expected ? (unsigned)*expected : 0);
    return (uint8_t)number_at(use, 1);
}

static uint8_t in(void *trial, uint16_t port)
{
    return use_port(trial, port, 'r');
}

static void out(void *trial, uint16_t port, uint8_t value)
{
    expect(trial, "the byte sent", value, use_port(trial, port, 'w'));
}

static void check_store(struct z80_watcher *watcher, struct z80 *cpu, uint16_t address,
                        uint8_t value)
{
    struct trial *trial = (struct trial *)watcher;
    const json_t *ram = json_object_get(json_object_get(trial->vector, "final"), "ram");
    (void)cpu;
    (void)value;
    for (size_t i = 0; i < json_array_size(ram); i++)
        if (number_at(json_array_get(ram, i), 0) == address)
            return;
    expect(trial, "the count of stray stores", 1, 0);
}

static void set_state(struct flat_z80 *flat, const json_t *state)
{
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        void *member = (char *)&flat->cpu + fields[i].offset;
        if (fields[i].size == 2)
            *(uint16_t *)member = (uint16_t)number_named(state, fields[i].name);
        else
            *(uint8_t *)member = (uint8_t)number_named(state, fields[i].name);
    }
    const json_t *ram = json_object_get(state, "ram");
    for (size_t i = 0; i < json_array_size(ram); i++)
        flat->bytes[number_at(json_array_get(ram, i), 0)] =
            (uint8_t)number_at(json_array_get(ram, i), 1);
}

static void check_state(struct trial *trial, const struct flat_z80 *flat, const json_t *state)
{
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        const void *member = (const char *)&flat->cpu + fields[i].offset;
        expect(trial, fields[i].name,
               fields[i].size == 2 ? *(const uint16_t *)member : *(const uint8_t *)member,
               number_named(state, fields[i].name));
    }
    const json_t *ram = json_object_get(state, "ram");
    for (size_t i = 0; i < json_array_size(ram); i++)
        expect(trial, "memory", flat->bytes[number_at(json_array_get(ram, i), 0)],
               number_at(json_array_get(ram, i), 1));
}

static bool passes(struct flat_z80 *flat, const json_t *vector)
{
    struct trial trial = {.watcher.write = check_store, .vector = vector};
    flat_z80_reset(flat, Z80_TIMING_PLAIN);
    flat->cpu.bus = (struct z80_bus){.machine = &trial, .in = in, .out = out};
    z80_watch(&flat->cpu, &trial.watcher);
    set_state(flat, json_object_get(vector, "initial"));
    z80_step(&flat->cpu);
    z80_unwatch(&flat->cpu, &trial.watcher);
    flat->cpu.bus.machine = NULL;
    check_state(&trial, flat, json_object_get(vector, "final"));
    expect(&trial, "the time", (unsigned)flat->cpu.time, number_named(vector, "tstates"));
    expect(&trial, "the count of port uses", (unsigned)trial.ports_used,
           (unsigned)json_array_size(json_object_get(vector, "ports")));
    return trial.faults == 0;
}

static void every_vector_passes(void **state)
{
    struct context *cx = *state;
    string_vec lines = conformance_lines(cx, "BUILD", "single-step.jsonl");
    struct flat_z80 *flat = flat_z80_new(&cx->arena, Z80_TIMING_PLAIN);
    z80_mark(&flat->cpu, 0, FLAT_SIZE, Z80_WATCH_WRITE);
    size_t passed = 0;
    for (size_t i = 0; i < lines.count; i++) {
        json_t *vector = json_loads(lines.items[i], 0, NULL);
        assert_non_null(vector);
        passed += passes(flat, vector);
        json_decref(vector);
    }
    print_message("%zu of %zu vectors pass\n", passed, lines.count);
    assert_true(passed > 0);
    assert_int_equal(passed, lines.count);
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(every_vector_passes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
