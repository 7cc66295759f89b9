/* Every opcode's time on a CPC, and in plain T-states. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/conformance.h"
#include "tests/support/flat_z80.h"

enum { NOPS_COLUMN = 3, TSTATES_COLUMN = 5 };

/* Such as "DD CB d 06", where a lower-case letter stands for an operand. */
static void read_code(const char *row, uint8_t code[4])
{
    for (int i = 0; i < 4 && *row != '\t'; i++) {
        code[i] = *row >= 'a' ? 0 : (uint8_t)strtoul(row, NULL, 16);
        row += strcspn(row, " \t");
        row += *row == ' ';
    }
}

static unsigned column(const char *row, int index)
{
    for (; index > 0; index--)
        row += strcspn(row, "\t") + 1;
    return (unsigned)strtoul(row, NULL, 10);
}

static void check_rows(struct context *cx, enum z80_timing timing, int first_column, unsigned unit)
{
    string_vec rows = conformance_lines(cx, "SHARED", "cpc/nops.tsv");
    struct flat_z80 *flat = flat_z80_new(&cx->arena, timing);
    assert_true(rows.count > 1);
    for (size_t i = 1; i < rows.count; i++) {
        uint8_t code[4] = {0};
        read_code(rows.items[i], code);
        struct time_range time = flat_z80_time(flat, timing, code);
        if (time.least != unit * column(rows.items[i], first_column) ||
            time.most != unit * column(rows.items[i], first_column + 1))
            fail_msg("%s: took %u to %u T-states", rows.items[i], time.least, time.most);
    }
    print_message("%zu opcodes agree\n", rows.count - 1);
}

static void nops_agree(void **state)
{
    check_rows(*state, Z80_TIMING_CPC, NOPS_COLUMN, 4);
}

static void tstates_agree(void **state)
{
    check_rows(*state, Z80_TIMING_PLAIN, TSTATES_COLUMN, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(nops_agree), UNIT_TEST(tstates_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
