#include "sdk/image/zx0.h"

#include <string.h>

#include "assembler/assembler.h"
#include "core/embedded.h"
#include "linker/linker.h"
#include "tests/support/flat_z80.h"
#include "tests/support/unit.h"

enum { PACKED_AT = 0x0100, TARGET_AT = 0x4000, STACK_AT = 0xDF00, ROM_AT = 0xE000 };

static struct bytes text_bytes(const char *text)
{
    return (struct bytes){(const uint8_t *)text, strlen(text)};
}

/* Noise, runs and near-copies of earlier stretches, as programs have. */
static struct bytes sample(struct context *cx, uint64_t *seed, size_t size)
{
    uint8_t *data = arena_alloc(&cx->arena, size);
    unsigned letters = 2 + unit_random(seed) % 255;
    for (size_t at = 0; at < size;) {
        size_t length = 1 + unit_random(seed) % (unit_random(seed) % 16 ? 12 : 700);
        size_t offset = at && unit_random(seed) % 3 ? 1 + unit_random(seed) % at : 0;
        for (; length-- && at < size; at++)
            data[at] = offset && unit_random(seed) % 20 ? data[at - offset]
                                                        : (uint8_t)(unit_random(seed) % letters);
    }
    return (struct bytes){data, size};
}

static struct bytes round_trip(struct context *cx, struct bytes bytes)
{
    struct bytes packed = zx0_pack(&cx->arena, bytes);
    struct buffer unpacked = {0};
    assert_true(zx0_unpack(&cx->arena, packed, &unpacked));
    assert_int_equal(unpacked.size, bytes.size);
    assert_memory_equal(unpacked.data, bytes.data, bytes.size);
    return packed;
}

/* Worked out from the format. Literals: 001 (2) "ab". New offset: 1, 1 (high 1), FC with the first
 * 0 of 00001 (length 5). Literals: 0, 1 (1) "c". Same offset: 0, 1 (1). End: 1, 01 x 8, 1. */
static void reads_each_kind_of_block(void **state)
{
    struct context *cx = *state;
    static const uint8_t packed[] = {0x38, 'a', 'b', 0xFC, 0xAD, 'c', 0x55, 0x56};
    struct buffer unpacked = {0};
    assert_true(zx0_unpack(&cx->arena, (struct bytes){packed, sizeof packed}, &unpacked));
    assert_string_equal(buffer_text(&unpacked), "abababaca");
    struct bytes ours = zx0_pack(&cx->arena, text_bytes("abababaca"));
    assert_int_equal(ours.size, sizeof packed);
    assert_memory_equal(ours.data, packed, sizeof packed);
}

static void unpacks_what_it_packs(void **state)
{
    struct context *cx = *state;
    uint64_t seed = 1;
    for (size_t size = 1; size < 300; size++)
        round_trip(cx, sample(cx, &seed, size));
    round_trip(cx, sample(cx, &seed, 16384));
    struct bytes zeros = {arena_alloc(&cx->arena, ZX0_SIZE_LIMIT + 1), ZX0_SIZE_LIMIT};
    assert_in_range(round_trip(cx, zeros).size, 1, 8);
    zeros.size++;
    assert_int_equal(zx0_pack(&cx->arena, zeros).size, 0);
    assert_int_equal(zx0_pack(&cx->arena, text_bytes("")).size, 0);
}

static void copies_from_as_far_back_as_the_format_allows(void **state)
{
    struct context *cx = *state;
    enum { MOST_OFFSET = 32640, REPEAT = 1000 };
    uint8_t *data = arena_alloc(&cx->arena, MOST_OFFSET + 1 + REPEAT);
    for (size_t offset = MOST_OFFSET; offset <= MOST_OFFSET + 1; offset++) {
        uint64_t seed = 2;
        for (size_t i = 0; i < offset + REPEAT; i++)
            data[i] = i < offset ? (uint8_t)unit_random(&seed) : data[i - offset];
        size_t size = round_trip(cx, (struct bytes){data, offset + REPEAT}).size;
        assert_int_equal(size < offset + REPEAT / 2, offset == MOST_OFFSET);
    }
}

enum { TINY = 40, HUGE = 10000 };

static int number_bits(int number)
{
    return number > 1 ? 2 + number_bits(number / 2) : 1;
}

/* Tries every block at every position, for each last offset. */
static int fewest_bits(struct bytes in, int at, int last, bool after_literals,
                       int known[TINY][TINY][2])
{
    if (at == (int)in.size)
        return 1 + number_bits(ZX0_END);
    int *best = &known[at][last][after_literals];
    if (*best)
        return *best;
    *best = HUGE;
    for (int offset = after_literals; offset <= at; offset++) {
        for (int length = 1; at + length <= (int)in.size; length++) {
            if (offset && in.data[at + length - 1] != in.data[at + length - 1 - offset])
                break;
            int bits = length > 1 ? 1 + 1 + 7 + number_bits(length - 1) : HUGE;
            if (!offset)
                bits = (at > 0) + number_bits(length) + 8 * length;
            if (offset == last && after_literals)
                bits = 1 + number_bits(length);
            bits += fewest_bits(in, at + length, offset ? offset : last, !offset, known);
            *best = bits < *best ? bits : *best;
        }
    }
    return *best;
}

static void finds_the_shortest_form(void **state)
{
    struct context *cx = *state;
    uint64_t seed = 3;
    for (int round = 0; round < 300; round++) {
        uint8_t data[TINY];
        for (int i = 0; i < TINY; i++)
            data[i] = (uint8_t)(unit_random(&seed) % (2 + round % 7));
        struct bytes bytes = {data, TINY};
        int known[TINY][TINY][2] = {0};
        assert_int_equal(round_trip(cx, bytes).size,
                         (fewest_bits(bytes, 0, 1, false, known) + 7) / 8);
    }
}

static void refuses_damaged_data(void **state)
{
    struct context *cx = *state;
    uint64_t seed = 4;
    struct bytes packed = zx0_pack(&cx->arena, sample(cx, &seed, 500));
    for (size_t size = 0; size < packed.size; size++)
        assert_false(
            zx0_unpack(&cx->arena, (struct bytes){packed.data, size}, &(struct buffer){0}));
    static const uint8_t before_the_start[] = {0xF5, 'a', 0xFD, 0x55, 0x60};
    static const uint8_t endless_length[16] = {0};
    assert_false(zx0_unpack(&cx->arena, (struct bytes){before_the_start, sizeof before_the_start},
                            &(struct buffer){0}));
    assert_false(zx0_unpack(&cx->arena, (struct bytes){endless_length, sizeof endless_length},
                            &(struct buffer){0}));
}

/* With the routine in read-only memory, and a HALT at address 0 for it to return to. */
static struct flat_z80 *machine_with_unpacker(struct context *cx)
{
    const struct embedded_file *file = embedded_find("sdk/runtime/library/unpack.asm");
    const struct source *source = unit_source(cx, file->path, (const char *)file->contents.data);
    struct assembly assembly;
    assert_true(asm_assemble(cx, &(struct asm_options){.relocatable = true}, source, &assembly));
    struct link_options options = {.image = {"the ROM", ROM_AT, FLAT_SIZE}};
    struct linked linked;
    assert_true(link_objects(cx, &options, &assembly.object, 1, &linked));
    assert_int_equal(program_find(&linked.program, "unpack")->value, ROM_AT);

    struct flat_z80 *flat = flat_z80_new(&cx->arena, Z80_TIMING_CPC);
    memcpy(flat->bytes + ROM_AT, linked.bytes.data, linked.bytes.size);
    flat->bytes[0] = 0x76;
    struct z80_memory nowhere = {arena_alloc(&cx->arena, Z80_PAGE_SIZE),
                                 arena_alloc(&cx->arena, Z80_PAGE_SIZE)};
    z80_map_write(&flat->cpu, ROM_AT, Z80_PAGE_SIZE, nowhere);
    return flat;
}

static void unpack_on_the_z80(struct context *cx, struct flat_z80 *flat, struct bytes bytes)
{
    struct bytes packed = zx0_pack(&cx->arena, bytes);
    assert_true(packed.size < TARGET_AT - PACKED_AT);
    memcpy(flat->bytes + PACKED_AT, packed.data, packed.size);
    memset(flat->bytes + TARGET_AT, 0xE5, bytes.size + 1);
    struct z80 *cpu = &flat->cpu;
    cpu->halted = false;
    cpu->pc = 0;
    cpu->sp = STACK_AT;
    cpu->hl = PACKED_AT;
    cpu->de = TARGET_AT;
    cpu->ix = 0x1234;
    cpu->iy = 0x9999;
    z80_call(cpu, ROM_AT);
    z80_run(cpu, cpu->time + 100000000);

    assert_true(cpu->halted);
    assert_memory_equal(flat->bytes + TARGET_AT, bytes.data, bytes.size);
    assert_int_equal(flat->bytes[TARGET_AT + bytes.size], 0xE5);
    assert_int_equal(cpu->hl, PACKED_AT + packed.size);
    assert_int_equal(cpu->de, TARGET_AT + bytes.size);
    assert_int_equal(cpu->sp, STACK_AT);
    assert_int_equal(cpu->ix, 0x1234);
    assert_int_equal(cpu->iy, 0x9999);
}

static void the_z80_unpacks_it(void **state)
{
    struct context *cx = *state;
    struct flat_z80 *flat = machine_with_unpacker(cx);
    uint64_t seed = 5;
    for (size_t size = 1; size < 12000; size += 1 + size / 4)
        unpack_on_the_z80(cx, flat, sample(cx, &seed, size));

    /* Offsets in each size, up to the largest. */
    enum { REPEAT = 40 };
    for (size_t offset = 32640; offset > REPEAT; offset /= 2) {
        uint8_t *data = arena_alloc(&cx->arena, offset + REPEAT);
        for (size_t i = 0; i < REPEAT; i++)
            data[i] = data[offset + i] = (uint8_t)unit_random(&seed);
        unpack_on_the_z80(cx, flat, (struct bytes){data, offset + REPEAT});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(reads_each_kind_of_block),
        UNIT_TEST(unpacks_what_it_packs),
        UNIT_TEST(copies_from_as_far_back_as_the_format_allows),
        UNIT_TEST(finds_the_shortest_form),
        UNIT_TEST(refuses_damaged_data),
        UNIT_TEST(the_z80_unpacks_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
