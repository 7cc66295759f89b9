#include "core/isa.h"

#include <string.h>

#include "core/isa_decode.h"
#include "tests/support/unit.h"

#define CODE(text) ((struct bytes){(const uint8_t *)(text), sizeof(text) - 1})

static struct isa_instruction decoded(struct bytes code, uint16_t address)
{
    struct isa_instruction instruction;
    assert_true(isa_decode(code, address, &instruction));
    return instruction;
}

static void finds_every_mnemonic_and_nothing_else(void **state)
{
    (void)state;
    enum isa_mnemonic found;
    for (enum isa_mnemonic mnemonic = 0; mnemonic < ISA_MNEMONIC_COUNT; mnemonic++) {
        const char *name = isa_mnemonic_name(mnemonic);
        assert_true(isa_find_mnemonic(name, strlen(name), &found));
        assert_int_equal(found, mnemonic);
    }
    assert_true(isa_find_mnemonic("LdIr:", 4, &found));
    assert_int_equal(found, ISA_LDIR);
    assert_false(isa_find_mnemonic("ldirx", 5, &found));
    assert_false(isa_find_mnemonic("ld\0", 3, &found));
    assert_false(isa_find_mnemonic("l", 1, &found));
    assert_false(isa_find_mnemonic("", 0, &found));
}

static void says_where_each_value_goes(void **state)
{
    (void)state;
    struct isa_encoding encoding;
    assert_true(isa_encode(ISA_LD, ISA_AT_IY_PLUS, ISA_VALUE, ISA_NONE, &encoding));
    assert_int_equal(encoding.length, 4);
    assert_memory_equal(encoding.bytes, "\xFD\x36\0\0", 4);
    assert_memory_equal(encoding.fields, ((uint8_t[]){ISA_FIELD_DISPLACEMENT, ISA_FIELD_BYTE}), 2);
    assert_memory_equal(encoding.offsets, "\2\3", 2);
    assert_false(encoding.undocumented);

    assert_true(isa_encode(ISA_SET, ISA_VALUE, ISA_AT_IX, ISA_C, &encoding));
    assert_memory_equal(encoding.bytes, "\xDD\xCB\0\xC1", 4);
    assert_memory_equal(encoding.fields, ((uint8_t[]){ISA_FIELD_BIT, ISA_FIELD_DISPLACEMENT}), 2);
    assert_memory_equal(encoding.offsets, "\3\2", 2);
    assert_true(encoding.undocumented);
}

static void refuses_what_the_z80_lacks(void **state)
{
    (void)state;
    static const unsigned wrong[][4] = {
        {ISA_LD, ISA_HL, ISA_IY},
        {ISA_LD, ISA_H, ISA_IXL},
        {ISA_LD, ISA_IXH, ISA_IYL},
        {ISA_LD, ISA_IXH, ISA_AT_IX_PLUS},
        {ISA_LD, ISA_AT_HL, ISA_AT_HL},
        {ISA_ADD, ISA_IX, ISA_IY},
        {ISA_ADD, ISA_IX, ISA_HL},
        {ISA_ADC, ISA_IX, ISA_BC},
        {ISA_RES, ISA_VALUE, ISA_IYL},
        {ISA_JP, ISA_AT_IX_PLUS},
        {ISA_JR, ISA_PO, ISA_VALUE},
        {ISA_OUT, ISA_AT_VALUE, ISA_E},
        {ISA_PUSH, ISA_SP},
        {ISA_BIT, ISA_VALUE, ISA_AT_IX, ISA_B},
        {ISA_NOP, ISA_A},
        {ISA_INC},
    };
    struct isa_encoding encoding;
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_false(isa_encode(wrong[i][0], wrong[i][1], wrong[i][2], wrong[i][3], &encoding));
}

static void limits_the_values_within_an_opcode(void **state)
{
    (void)state;
    assert_int_equal(isa_opcode_bits(ISA_FIELD_BIT, 7), 0x38);
    assert_int_equal(isa_opcode_bits(ISA_FIELD_BIT, 8), -1);
    assert_int_equal(isa_opcode_bits(ISA_FIELD_BIT, -1), -1);
    assert_int_equal(isa_opcode_bits(ISA_FIELD_RESTART, 0x28), 0x28);
    assert_int_equal(isa_opcode_bits(ISA_FIELD_RESTART, 0x29), -1);
    assert_int_equal(isa_opcode_bits(ISA_FIELD_RESTART, 0x40), -1);
    assert_int_equal(isa_opcode_bits(ISA_FIELD_MODE, 2), 0x18);
    assert_int_equal(isa_opcode_bits(ISA_FIELD_MODE, 3), -1);
    assert_int_equal(isa_opcode_bits(ISA_FIELD_ZERO, 1), -1);
}

static const char *joined(struct arena *arena, const string_vec *list)
{
    struct buffer text = {0};
    for (size_t i = 0; i < list->count; i++)
        buffer_format(arena, &text, "%s; ", list->items[i]);
    return buffer_text(&text);
}

static void lists_the_forms_that_fit(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    string_vec forms = {0};
    string_vec legend = {0};
    isa_forms(arena, ISA_LD, ISA_HL, &forms, &legend);
    assert_string_equal(joined(arena, &forms), "ld rr,nn; ld hl,(nn); ld rr,(nn); ");
    assert_string_equal(joined(arena, &legend), "rr is bc, de, hl or sp; ");

    forms = legend = (string_vec){0};
    isa_forms(arena, ISA_PUSH, ISA_A, &forms, &legend);
    assert_string_equal(joined(arena, &forms), "push qq; push ix; ");
    assert_string_equal(joined(arena, &legend), "qq is af, bc, de or hl; iy can stand for ix; ");
}

static void writes_text_that_keeps_the_bytes(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    const struct {
        struct bytes code;
        const char *text;
    } cases[] = {
        {CODE("\xDD\x7E\x80"), "ld a,(ix-&80)"},
        {CODE("\xFD\xCB\x05\x97"), "res 2,(iy+&05),a"},
        {CODE("\x08"), "ex af,af'"},
        {CODE("\x38\xFE"), "jr c,&0010"},
        {CODE("\xDB\x07"), "in a,(&07)"},
        {CODE("\xED\x71"), "out (c),0"},
        {CODE("\xED\x5E"), "im 2"},
        {CODE("\xEF"), "rst &28"},
        {CODE("\xDD\xE9"), "jp (ix)"},
        {CODE("\xED\x6B\x34\x12"), "db &ED,&6B,&34,&12 ; ld hl,(&1234)"},
        {CODE("\xED\x4C"), "db &ED,&4C ; neg"},
        {CODE("\xED\x00"), "db &ED,&00 ; nop"},
        {CODE("\xDD\x3E\x01"), "db &DD,&3E,&01 ; ld a,&01"},
        {CODE("\xDD\xFD\x23"), "db &DD ; nop"},
        {CODE("\xDD\xCB\x01\x40"), "db &DD,&CB,&01,&40 ; bit 0,(ix+&01)"},
        {CODE("\x18\x80"), "db &18,&80 ; jr &FF92"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct isa_instruction instruction = decoded(cases[i].code, 0x10);
        assert_string_equal(isa_text(arena, &instruction, NULL), cases[i].text);
    }
}

static const char *name_by_use(void *user, uint16_t address, enum isa_use use)
{
    (void)user;
    static const char *const names[] = {"target", "memory", "constant"};
    return address == 0x1234 ? names[use] : NULL;
}

static void lets_the_caller_name_addresses(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    const struct isa_namer namer = {name_by_use, NULL};
    const char *const cases[][2] = {{"\xC4\x34\x12", "call nz,target"},
                                    {"\x32\x34\x12", "ld (memory),a"},
                                    {"\x21\x34\x12", "ld hl,constant"},
                                    {"\x21\x35\x12", "ld hl,&1235"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct isa_instruction found = decoded((struct bytes){(const uint8_t *)cases[i][0], 3}, 0);
        assert_string_equal(isa_text(arena, &found, &namer), cases[i][1]);
    }
}

static void follows_the_flow(void **state)
{
    (void)state;
    const struct {
        struct bytes code;
        enum isa_flow flow;
        bool conditional;
        uint16_t target;
    } cases[] = {
        {CODE("\x10\x05"), ISA_FLOW_JUMP, true, 0xC007},
        {CODE("\xDD\x18\x05"), ISA_FLOW_JUMP, false, 0xC008},
        {CODE("\xFA\x34\x12"), ISA_FLOW_JUMP, true, 0x1234},
        {CODE("\xCD\x34\x12"), ISA_FLOW_CALL, false, 0x1234},
        {CODE("\xFF"), ISA_FLOW_CALL, false, 0x38},
        {CODE("\xE9"), ISA_FLOW_INDIRECT, false, 0},
        {CODE("\xD8"), ISA_FLOW_RETURN, true, 0},
        {CODE("\xED\x4D"), ISA_FLOW_RETURN, false, 0},
        {CODE("\x0C"), ISA_FLOW_NEXT, false, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct isa_instruction instruction = decoded(cases[i].code, 0xC000);
        assert_int_equal(instruction.flow, cases[i].flow);
        assert_int_equal(instruction.conditional, cases[i].conditional);
        assert_int_equal(instruction.target, cases[i].target);
    }
}

static void refuses_an_instruction_that_is_cut_short(void **state)
{
    (void)state;
    const struct bytes cases[] = {CODE(""),     CODE("\xCB"),     CODE("\xDD"),
                                  CODE("\xED"), CODE("\xC3\x00"), CODE("\xFD\xCB\x00")};
    struct isa_instruction instruction;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_false(isa_decode(cases[i], 0, &instruction));
}

static void gives_the_cpcs_times(void **state)
{
    (void)state;
    struct isa_time djnz = decoded(CODE("\x10\x00"), 0).encoding.time;
    struct isa_time idle = decoded(CODE("\xFD\xC8"), 0).encoding.time;
    assert_memory_equal(&djnz, (&(struct isa_time){8, 13, 3, 4}), sizeof djnz);
    assert_memory_equal(&idle, (&(struct isa_time){9, 15, 3, 5}), sizeof idle);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(finds_every_mnemonic_and_nothing_else),
        UNIT_TEST(says_where_each_value_goes),
        UNIT_TEST(refuses_what_the_z80_lacks),
        UNIT_TEST(limits_the_values_within_an_opcode),
        UNIT_TEST(lists_the_forms_that_fit),
        UNIT_TEST(writes_text_that_keeps_the_bytes),
        UNIT_TEST(lets_the_caller_name_addresses),
        UNIT_TEST(follows_the_flow),
        UNIT_TEST(refuses_an_instruction_that_is_cut_short),
        UNIT_TEST(gives_the_cpcs_times),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
