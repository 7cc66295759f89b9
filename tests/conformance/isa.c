/* The instruction table against cpc/nops.tsv: every opcode's text, length and times. */
#include <stdlib.h>
#include <string.h>

#include "core/isa_decode.h"
#include "tests/support/conformance.h"

enum { ADDRESS = 0x4000, FILLER = 0x55 };

static void split(char *row, const char *separators, char **parts, size_t most)
{
    char *rest = NULL;
    for (size_t i = 0; i < most; i++)
        parts[i] = strtok_r(i ? NULL : row, separators, &rest);
}

/* The text with FILLER's values turned back into the table's letters. */
static const char *general_text(struct arena *arena, const struct isa_instruction *instruction)
{
    const char *target =
        arena_format(arena, "&%04X", ADDRESS + instruction->encoding.length + FILLER);
    const char *const letters[][2] = {{"&5555", "nn"}, {"+&55", "+d"}, {"&55", "n"}, {target, "e"}};
    const char *text = isa_text(arena, instruction, NULL);
    if (!instruction->canonical)
        text = strstr(text, "; ") + 2;
    for (size_t i = 0; i < COUNT_OF(letters); i++) {
        const char *at = strstr(text, letters[i][0]);
        if (at)
            text = arena_format(arena, "%.*s%s%s", (int)(at - text), text, letters[i][1],
                                at + strlen(letters[i][0]));
    }
    return text;
}

static void check_row(struct arena *arena, const char *row)
{
    char *words[ISA_MOST_BYTES];
    split(arena_copy(arena, row, strcspn(row, "\t")), " ", words, ISA_MOST_BYTES);
    uint8_t code[ISA_MOST_BYTES] = {0};
    for (size_t i = 0; i < ISA_MOST_BYTES && words[i]; i++)
        code[i] = words[i][1] ? (uint8_t)strtoul(words[i], NULL, 16) : FILLER;

    struct isa_instruction instruction;
    assert_true(isa_decode((struct bytes){code, sizeof code}, ADDRESS, &instruction));
    const struct isa_time *time = &instruction.encoding.time;
    const char *text = general_text(arena, &instruction);
    if (code[0] == 0xED && instruction.mnemonic == ISA_NOP)
        text = "(no-op)";
    assert_contains(row, arena_format(arena, "\t%s\t%u\t%u\t%u\t%u\t%u\t", text,
                                      instruction.encoding.length, time->nops, time->nops_taken,
                                      time->tstates, time->tstates_taken));
}

static void every_opcode_agrees(void **state)
{
    struct context *cx = *state;
    string_vec rows = conformance_lines(cx, "SHARED", "cpc/nops.tsv");
    assert_true(rows.count > 1);
    for (size_t i = 1; i < rows.count; i++)
        check_row(&cx->arena, rows.items[i]);
    print_message("%zu opcodes agree\n", rows.count - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(every_opcode_agrees)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
