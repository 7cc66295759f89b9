/* The model by itself, against values seen on the real OS. */
#include <string.h>

#include "sdk/sim/futureos/addresses.h"
#include "tests/support/rig.h"

enum { TEXT = 0x9000, TERM_2 = 0xD48C, TERM_GG = 0xCE80 };

#define BYTES(text) (text), sizeof(text) - 1

/* About to call the routine, with the cursor at home and a glyph of our own for 'A'. */
static struct futureos *about_to_call(void **state, char rom, uint16_t address)
{
    struct futureos *os = rig_machine(*state, NULL, rig_empty_xrom(*state, 1));
    rig_call_os(os, rom, address);
    cpc_out(os->cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_RAM);
    memcpy(os->cpc->ram + 0x3800 + (size_t)8 * 'A', "\x18\x24\x42\x81\xF1\x83\xC5\x96", 8);
    os->system.cpu->hl = TEXT;
    return os;
}

static struct z80 *finish(struct futureos *os)
{
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_RETURNED);
    return os->system.cpu;
}

static void assert_column(const struct futureos *os, unsigned address, const char *bytes)
{
    for (size_t line = 0; line < 8; line++)
        assert_int_equal(os->cpc->ram[(address + 0x800 * line) & 0xFFFF], (uint8_t)bytes[line]);
}

static void styles_draw_their_bytes(void **state)
{
    static const struct {
        uint16_t term;
        const char *left, *right;
    } styles[] = {
        {TERM_2, "\x18\x24\x42\x81\xF1\x83\xC5\x96", NULL},
        {0xD2F7, "\x18\x24\x42\xFF\xF1\x83\xC5\x96", NULL},
        {0xD358, "\xE7\xDB\xBD\x7E\x0E\x7C\x3A\x69", NULL},
        {0xD3C0, "\x0C\x12\x21\x81\xF1\x06\x8A\x2C", NULL},
        {0xD42C, "\x18\x24\x42\x81\xF1\x83\xC5\xFF", NULL},
        {TERM_GG, "\x10\x20\x40\x80\xF0\x80\xC0\x90", "\x80\x40\x20\x10\x10\x30\x50\x60"},
        {0xCD4C, "\x01\x02\x04\x08\x0F\x08\x0C\x09", "\x08\x04\x02\x01\x01\x03\x05\x06"},
        {0xCF2A, "\x11\x22\x44\x88\xFF\x88\xCC\x99", "\x88\x44\x22\x11\x11\x33\x55\x66"},
        {0xCDF6, "\x10\x20\x40\x80\xF0\x80\xC0\x90", "\x08\x04\x02\x01\x01\x03\x05\x06"},
    };
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        struct futureos *os = about_to_call(state, 'A', styles[i].term);
        memcpy(os->cpc->ram + TEXT, "\014A", 3);
        finish(os);
        assert_column(os, 0xC000, styles[i].left);
        assert_column(os, 0xC001, styles[i].right ? styles[i].right : "\0\0\0\0\0\0\0\0");
    }
}

static void control_codes_move_the_cursor(void **state)
{
    static const struct {
        uint32_t term, from;
        const char *text;
        uint32_t size, to;
    } moves[] = {
        {TERM_2, 0xC7FF, BYTES("A"), 0xC000},
        {TERM_2, 0xC0FF, BYTES("\6"), 0xC000},
        {TERM_2, 0xC010, BYTES("\10\310"), 0xC0D8},
        {TERM_GG, 0xC010, BYTES("\10\310"), 0xC0A1},
        {TERM_2, 0xC007, BYTES("\11"), 0xC00F},
        {TERM_GG, 0xC010, BYTES("\11"), 0xC01E},
        {TERM_2, 0xC005, BYTES("\12"), 0xC045},
        {TERM_2, 0xC005, BYTES("\13"), 0xC005},
        {TERM_GG, 0xC100, BYTES("\14"), 0xBFFE},
        {TERM_2, 0xC045, BYTES("\15"), 0xC03F},
        {TERM_2, 0xC03F, BYTES("\16"), 0xC07F},
        {TERM_2, 0xC000, BYTES("\17\5\220\12\12A"), 0xC001},
        {TERM_2, 0xC000, BYTES("\32A"), 0xC000},
        {TERM_2, 0xC000, BYTES("\35\2AA"), 0xC010},
        {TERM_2, 0xC000, BYTES("\36\2\0"), 0xC07F},
        {TERM_GG, 0xC000, BYTES("\37\2\3"), 0xC0A4},
        {TERM_2, 0xC000, BYTES("\7\13\0A"), 0xC00B},
        {TERM_2, 0xC7F6, BYTES("\7\12\0A"), 0xBFFF},
        {TERM_2, 0xC000, BYTES("\4\3A"), 0xC001},
        {TERM_GG, 0xC000, BYTES("\4\5\7\24"), 0xC000},
    };
    for (size_t i = 0; i < COUNT_OF(moves); i++) {
        struct futureos *os = about_to_call(state, 'A', (uint16_t)moves[i].term);
        write_word(os->cpc->ram + OS_C_POS, moves[i].from);
        memcpy(os->cpc->ram + TEXT, moves[i].text, moves[i].size);
        assert_int_equal(z80_peek_word(finish(os), OS_C_POS), moves[i].to);
    }
}

static void text_past_the_screen_overwrites_low_memory(void **state)
{
    struct futureos *os = about_to_call(state, 'A', TERM_2);
    memcpy(os->cpc->ram + TEXT, "\36\40\1A", 5);
    finish(os);
    assert_int_equal(os->cpc->ram[0x0001], 0x96);
}

static void a_count_with_a_low_byte_of_0_prints_more(void **state)
{
    static const uint16_t counts[][2] = {{0, 255}, {1, 0}, {255, 254}, {256, 511}, {257, 256}};
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        struct futureos *os = about_to_call(state, 'A', 0xCCE0);
        os->system.cpu->bc = counts[i][0];
        assert_int_equal(z80_peek_word(finish(os), OS_C_POS), 0xBFFF + counts[i][1]);
    }
}

static void printing_takes_time_and_registers(void **state)
{
    struct futureos *os = about_to_call(state, 'A', TERM_2);
    struct z80 *cpu = os->system.cpu;
    uint64_t start = cpc_microseconds(os->cpc);
    memset(os->cpc->ram + TEXT, 'A', 10);
    cpu->de = cpu->bc2 = cpu->de2 = cpu->hl2 = cpu->af2 = cpu->iy = 0x1234;
    finish(os);
    assert_in_range(cpc_microseconds(os->cpc) - start, 1065, 1085);
    assert_true(cpu->de != 0x1234 && cpu->bc2 != 0x1234 && cpu->de2 != 0x1234 &&
                cpu->hl2 != 0x1234);
    assert_true(cpu->af2 == 0x1234 && cpu->iy == 0x1234);
}

static void an_endless_text_runs_out_of_time(void **state)
{
    struct futureos *os = about_to_call(state, 'A', TERM_2);
    memcpy(os->cpc->ram + TEXT, "\17\0\220", 4);
    assert_int_equal(rig_run(os, RIG_SECOND).reason, STOP_TIME);
}

static void digits_convert_within_their_pages(void **state)
{
    struct futureos *os = about_to_call(state, 'D', 0xFE88);
    uint8_t *ram = os->cpc->ram;
    struct z80 *cpu = os->system.cpu;
    memcpy(ram + 0x81FE, "\x59\x48", 3);
    ram[0x8100] = 0x23;
    cpu->hl = 0x8100;
    cpu->de = 0x90FC;
    finish(os);
    assert_memory_equal(ram + 0x90FC, "\2\3\4\10", 4);
    assert_memory_equal(ram + 0x9000, "\5\11", 2);
    rig_call_os(os, 'D', 0xFE91);
    cpu->hl = 0x8000;
    cpu->de = 0x90FC;
    finish(os);
    assert_memory_equal(ram + 0x8000, "\x23\x48\x59", 3);
    rig_call_os(os, 'D', 0xFE7F);
    cpu->hl = 'c' << 8 | '5';
    assert_int_equal(finish(os)->a, 0x5C);
}

static void an_icon_gets_its_bars(void **state)
{
    struct futureos *os = about_to_call(state, 'D', 0xC05B);
    for (uint8_t i = 0; i < 66; i++)
        os->cpc->ram[TEXT + i] = 1 + i / 3;
    os->system.cpu->de = 0xC010;
    assert_int_equal(finish(os)->de, 0xF893);
    assert_column(os, 0xC010, "\xFF\1\2\3\4\5\6\7");
    assert_column(os, 0xC092, "\x10\x11\x12\x13\x14\x15\x16\xFF");
}

static void the_editor_changes_digits(void **state)
{
    struct futureos *os = about_to_call(state, 'D', 0xFE94);
    memcpy(os->cpc->ram + TEXT, "\2\3\0\0\5\11", 7);
    write_word(os->cpc->ram + OS_C_POS, 0xC100);
    rig_press(*state, os, "{UP}{LEFT}{UP}{LEFT*3}{DOWN}{COPY}");
    assert_false(finish(os)->f & Z80_ZF);
    assert_memory_equal(os->cpc->ram + TEXT, "\0\3\5\0\5\0", 6);
}

/* The real digits are pictures, so a test must not come to rely on reading them. */
static void large_digits_are_no_text(void **state)
{
    for (uint8_t digit = 0; digit < 10; digit++) {
        struct futureos *os = about_to_call(state, 'D', 0xE4A6);
        os->cpc->ram[OS_UHR_SEK] = (uint8_t)(0x11 * digit);
        finish(os);
        assert_int_equal(os->cpc->ram[0xE295], 0xFF);
        assert_string_equal(rig_screen(*state, os), "");
    }
}

static void a_hexadecimal_word_is_typed(void **state)
{
    struct futureos *os = about_to_call(state, 'A', 0xC38A);
    cpc_out(os->cpc, CPC_PORT_GATE_ARRAY, OS_MODE_2_WITH_FONT);
    rig_press(*state, os, "{DEL}1g2{DEL}a{RETURN}f05{RETURN}");
    assert_true(finish(os)->f & Z80_CF);
    assert_int_equal(os->system.cpu->de2, 0x1AF0);
    assert_string_equal(rig_screen(*state, os), "1AF0\n");
}

static void tags_and_blocks_are_kept(void **state)
{
    struct futureos *os = about_to_call(state, 'D', 0xFE82);
    uint8_t *ram = os->cpc->ram;
    memcpy(ram + 0xAA00, "\0\1\2\2", 5);
    ram[OS_FILE_COUNTS + 2 * 9] = 3;
    os->system.cpu->hl = OS_TURBO_A + 9 * OS_TURBO_SIZE;
    finish(os);
    assert_memory_equal(ram + 0xAA00, "\0\1\1\2", 4);
    rig_call_os(os, 'A', 0xD9C1);
    assert_int_equal(finish(os)->a, 0xC4);
    rig_call_os(os, 'C', 0xC998);
    assert_int_equal(finish(os)->d, 31);
    rig_call_os(os, 'D', 0xFE7C);
    assert_int_equal(finish(os)->a, 1);
    assert_int_equal(os->cpc->ram_config, 0xFF);
}

static void what_cannot_go_on_says_why(void **state)
{
    static const struct {
        char rom;
        uint16_t address, variable, value;
        enum stop_reason reason;
        const char *detail;
    } stops[] = {
        {'B', 0xE000, TEXT, 0, STOP_NOT_MODELLED, "&E000 in ROM B is not in the model of FutureOS"},
        {'C', 0xFD5C, TEXT, 0, STOP_NOT_MODELLED, "LADE_N (&FD5C in ROM C) needs a disc"},
        {'D', 0xFE7C, OS_TURBO_A, 1, STOP_NOT_MODELLED, "would read a tagged medium"},
        {'D', 0xFEAF, OS_DIRIN, 0, STOP_NOT_MODELLED, "would list a directory"},
        {'D', 0xFEAC, TEXT, 0, STOP_NOT_MODELLED,
         "SCRI (&FEAC in ROM D) needs a buffered directory"},
        {'D', 0xE4E8, TEXT, 0, STOP_NOT_MODELLED, "draws the desktop's icons"},
        {'D', 0xE4E8, OS_ROW_WIDTH, 80, STOP_NOT_MODELLED, "needs the screen at 64 by 32"},
        {'D', 0xFE85, TEXT, 0, STOP_NOT_MODELLED, "needs one of TURBO_A to TURBO_M in HL"},
        {'D', OS_LADNT, TEXT, 0, STOP_NOT_MODELLED, "needs a drive from 0 to 7 in A"},
        {'D', OS_TAG_DIR, TEXT, 0, STOP_NOT_MODELLED, "needs a buffered directory"},
        {'D', OS_TAG_DIR, OS_DIRIN, 0, STOP_NOT_MODELLED, "works on the desktop's files"},
        {'D', OS_ADR_RUN, TEXT, 0, STOP_NOT_MODELLED, "works on the desktop's files"},
        {'C', 0xC0D0, TEXT, 0, STOP_FAILED, "crashes when it is to copy fewer than 256 bytes"},
        {'A', TERM_2, TEXT, 0x0107, STOP_FAILED, "control code 7 with a count of 0 or 1"},
        {'A', TERM_2, OS_C_POS, 0xC7FF, STOP_FAILED, "control codes 4 and 5 crash"},
    };
    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        struct futureos *os = about_to_call(state, stops[i].rom, stops[i].address);
        os->cpc->ram[TEXT] = 5;
        write_word(os->cpc->ram + stops[i].variable, stops[i].value);
        os->system.cpu->a = 8;
        os->system.cpu->bc = 255;
        struct stop stop = rig_run(os, RIG_SECOND);
        assert_int_equal(stop.reason, stops[i].reason);
        assert_contains(stop.detail, stops[i].detail);
    }
}

static void every_routine_of_the_label_library_is_known(void **state)
{
    const struct labels *labels = labels_built_in(*state, "futureos");
    unsigned count = 0;
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        if (strlen(label->home) != 1 || label->kind != LABEL_FUNCTION)
            continue;
        struct futureos *os = about_to_call(state, label->home[0], (uint16_t)label->address);
        struct stop stop = rig_run(os, 1000);
        if (stop.detail && strstr(stop.detail, "not in the model"))
            fail_msg("%s", stop.detail);
        count++;
    }
    assert_true(count > 70);
}

/* Whatever the registers and memory hold, and wherever it is entered. */
static void the_model_survives_any_call(void **state)
{
    struct futureos *os = about_to_call(state, 'A', TERM_2);
    const struct labels *labels = labels_built_in(*state, "futureos");
    uint64_t seed = 7;
    for (unsigned round = 0; round < 1500; round++) {
        const struct label *label = &labels->all.items[unit_random(&seed) % labels->all.count];
        unsigned address =
            round % 4 ? label->address + unit_random(&seed) % 3 : 0xCEA0 + round / 4 % 112;
        if (strlen(label->home) != 1)
            continue;
        rig_call_os(os, (round % 4 ? label->home : "A")[0], (uint16_t)address);
        for (unsigned i = 0; i < 64; i++)
            os->cpc->ram[0xB800 + unit_random(&seed) % 0x200] = (uint8_t)unit_random(&seed);
        for (size_t i = 0; i < offsetof(struct z80, sp); i++)
            ((uint8_t *)os->system.cpu)[i] = (uint8_t)unit_random(&seed);
        uint64_t start = cpc_microseconds(os->cpc);
        struct stop stop = rig_run(os, 20000);
        assert_true(stop.reason != STOP_TIME || cpc_microseconds(os->cpc) >= start + 20000);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(styles_draw_their_bytes),
        UNIT_TEST(control_codes_move_the_cursor),
        UNIT_TEST(text_past_the_screen_overwrites_low_memory),
        UNIT_TEST(a_count_with_a_low_byte_of_0_prints_more),
        UNIT_TEST(printing_takes_time_and_registers),
        UNIT_TEST(an_endless_text_runs_out_of_time),
        UNIT_TEST(digits_convert_within_their_pages),
        UNIT_TEST(an_icon_gets_its_bars),
        UNIT_TEST(the_editor_changes_digits),
        UNIT_TEST(large_digits_are_no_text),
        UNIT_TEST(a_hexadecimal_word_is_typed),
        UNIT_TEST(tags_and_blocks_are_kept),
        UNIT_TEST(what_cannot_go_on_says_why),
        UNIT_TEST(every_routine_of_the_label_library_is_known),
        UNIT_TEST(the_model_survives_any_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
