/* Whatever the bytes, assembling their disassembly gives them back. */
#include "core/isa_decode.h"
#include "tests/support/assemble.h"
#include "tests/support/unit.h"

static void check_round_trip(struct context *cx, struct bytes code, unsigned origin)
{
    struct buffer text = {0};
    buffer_format(&cx->arena, &text, " org %u\n", origin);
    for (size_t at = 0; at < code.size;) {
        struct isa_instruction instruction;
        struct bytes rest = {code.data + at, code.size - at};
        if (isa_decode(rest, (uint16_t)(origin + at), &instruction)) {
            buffer_format(&cx->arena, &text, " %s\n", isa_text(&cx->arena, &instruction, NULL));
            at += instruction.encoding.length;
        } else {
            buffer_format(&cx->arena, &text, " db %u\n", code.data[at++]);
        }
    }
    struct bytes again = assemble_flat(cx, DIALECT_NATIVE, buffer_text(&text));
    assert_int_equal(again.size, code.size);
    assert_memory_equal(again.data, code.data, code.size);
    assert_string_equal(unit_diagnostics(cx), "");
}

/* Each is followed by operands that are one-byte instructions too, so the next starts in step. */
static void every_opcode(void **state)
{
    struct context *cx = *state;
    static const struct {
        uint8_t bytes[3];
        size_t size;
    } pages[] = {{{0}, 0},
                 {{0xCB}, 1},
                 {{0xED}, 1},
                 {{0xDD}, 1},
                 {{0xFD}, 1},
                 {{0xDD, 0xCB, 5}, 3},
                 {{0xFD, 0xCB, 0x80}, 3}};
    struct buffer code = {0};
    for (size_t page = 0; page < COUNT_OF(pages); page++) {
        for (unsigned opcode = 0; opcode < 256; opcode++) {
            buffer_add(&cx->arena, &code, pages[page].bytes, pages[page].size);
            buffer_add(&cx->arena, &code, (uint8_t[]){(uint8_t)opcode, 0x87, 0x41, 0}, 4);
        }
    }
    check_round_trip(cx, buffer_bytes(&code), 0x4000);
}

static void random_bytes(void **state)
{
    struct context *cx = *state;
    enum { SIZE = 0x4000 };
    static const uint8_t prefixes[] = {0xCB, 0xDD, 0xED, 0xFD};
    uint64_t seed = 3;
    uint8_t *code = arena_alloc(&cx->arena, SIZE);
    for (unsigned origin = 0; origin < 0x10000; origin += SIZE) {
        for (size_t i = 0; i < SIZE; i++) {
            uint32_t random = unit_random(&seed);
            code[i] = random % 5 ? (uint8_t)(random >> 8) : prefixes[random >> 8 & 3];
        }
        check_round_trip(cx, (struct bytes){code, SIZE}, origin);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(every_opcode), UNIT_TEST(random_bytes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
