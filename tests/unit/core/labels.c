#include "core/labels.h"

#include <string.h>

#include "core/labels_write.h"
#include "tests/support/unit.h"

static struct labels *read_text(struct context *cx, const char *text)
{
    struct labels *labels = labels_new(&cx->arena, "test");
    assert_true(labels_add_source(cx, labels, unit_source(cx, "in", text)));
    return labels;
}

static const struct label *find(const struct labels *labels, const char *name)
{
    const struct label *label = labels_find(labels, name, strlen(name));
    if (!label)
        fail_msg("there is no %s", name);
    return label;
}

/* A line for each label: "NAME &ADDRESS kind home (inputs) (outputs) (clobbers)". */
static const char *outline(struct context *cx, const struct labels *labels)
{
    struct arena *arena = &cx->arena;
    struct buffer text = {0};
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        buffer_format(arena, &text, "%s &%04X %s %s (%s) (%s) (%s)\n", label->name, label->address,
                      label_kind_name(label->kind), label->home,
                      registers_text(arena, label->inputs), registers_text(arena, label->outputs),
                      label->clobbers_known ? registers_text(arena, label->clobbers) : "?");
    }
    return buffer_text(&text);
}

static void check_refused(struct context *cx, const char *text, const char *message)
{
    cx->diag.records.count = 0;
    assert_false(labels_add_source(cx, labels_new(&cx->arena, ""), unit_source(cx, "in", text)));
    assert_contains(unit_diagnostics(cx), message);
}

static void names_sets_of_registers(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    uint32_t set;
    assert_true(registers_parse(" IYL H' L' B A F  IX", &set));
    assert_string_equal(registers_text(arena, set), "AF B HL' IX IYL");
    assert_false(registers_parse("IX'", &set));
    assert_false(registers_parse("AB", &set));
}

static void knows_futureos(void **state)
{
    struct context *cx = *state;
    const struct labels *labels = labels_built_in(cx, "futureos");
    assert_null(labels_built_in(cx, "other"));
    assert_string_equal(unit_diagnostics(cx), "");
    assert_contains(outline(cx, labels), "\nCC2ND &FE7F function D (HL) (A) (AF B)\n");
    assert_contains(outline(cx, labels), "\nSIDIR &FDE8 function B () () (?)\n");
    assert_int_equal(find(labels, "c_pos")->size, 2);
    assert_string_equal(labels_at(labels, 0xC017, NULL)->name, "ICON6ON");
    assert_string_equal(labels_at(labels, 0xC017, "C")->name, "OS_CLEAR_SCREEN");
    assert_null(labels_at(labels, 0xC017, "A"));
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        assert_int_equal(label->unofficial,
                         !strcmp(label->evidence, "pattern") || !strcmp(label->evidence, "ours"));
    }
}

static void reads_equates_as_maxam_does(void **state)
{
    const struct labels *labels =
        read_text(*state, " NOLIST:title \"a:b\"\n"
                          "ONE EQU &C000 ;the first: of many\n"
                          "  two\tequ ONE+2*2:.three EQU later - 1\n"
                          "later: equ #10 ;live:four equ %101 and 4 ;;dead:five equ 5\n"
                          "six EQU-7/2\n"
                          "seven EQU&FF MOD 16 or \":\"\n"
                          "eight = (1+1)*(0x10+$10+10h)\n"
                          "one equ 49152\n"
                          " END\n"
                          "anything\n");
    const struct {
        const char *name;
        uint32_t value;
    } wanted[] = {{"one", 0xC000}, {"two", 0x8004}, {"three", 15},   {"later", 16},
                  {"four", 4},     {"six", 0x7FFC}, {"seven", 0x3F}, {"eight", 96}};
    assert_int_equal(labels->all.count, COUNT_OF(wanted));
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        assert_int_equal(find(labels, wanted[i].name)->address, wanted[i].value);
    assert_string_equal(find(labels, "one")->summary, "the first: of many");
    assert_int_equal(find(labels, "three")->place.line, 3);
    assert_string_equal(unit_diagnostics(*state), "");
}

static void refuses_wrong_equates(void **state)
{
    struct context *cx = *state;
    const char *const cases[][2] = {
        {"a equ 1\n ld a,1\n", "in:2:2: error: expected NAME EQU VALUE in a label file"},
        {"a equ b\n", "in:1:7: error: 'b' is not defined"},
        {"a equ b\nb equ a\n", "in:1:1: error: a is defined by itself"},
        {"a equ 1\nA equ 2\n", "in:2:1: error: A is &0002 here, but was &0001"},
        {"a equ &FG\n", "in:1:7: error: 'G' is not a digit of this number"},
        {"a equ 65536\n", "in:1:7: error: this number does not fit in 16 bits"},
        {"a equ 1/0\n", "in:1:9: error: division by zero"},
        {"a equ 1 2\n", "in:1:9: error: expected + - * / MOD AND OR XOR or the end"},
        {"a equ (1\n", "in:1:9: error: expected ')'"},
        {"a equ\n", "in:1:6: error: expected a number or a name"},
        {"; nothing\n", "in: error: there are no labels in this file"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_refused(cx, cases[i][0], cases[i][1]);
    char deep[1000] = "a equ ";
    memset(deep + 6, '(', 900);
    check_refused(cx, deep, "nest more than 200 deep");
}

static void refuses_wrong_json(void **state)
{
    struct context *cx = *state;
    const char *const cases[][2] = {
        {"\"address\": \"&G\"", "in:3:11: error: \"address\" must be a number such as"},
        {"\"address\": -1", "\"address\" must be a number such as"},
        {"\"adress\": 1, \"address\": 1", "did you mean \"address\"?"},
        {"\"kind\": \"port\"", "X has no \"address\""},
        {"\"address\": 1, \"kind\": \"thing\"", "\"kind\" must be function, exit"},
        {"\"address\": 1, \"home\": 1", "\"home\" must be a string"},
        {"\"address\": 1, \"inputs\": \"Q\"", "\"inputs\" must be registers such as"},
        {"\"address\": 1, \"unofficial\": 1", "\"unofficial\" must be true or false"},
        {"\"address\": 1, \"value\": 2", "\"value\" must be the address as an integer"},
        {"\"address\": 1, \"outputs\": \"A\", \"clobbers\": \"B\"", "must be among the"},
        {"\"alias_of\": \"X\"", "\"alias_of\" must be the name of an earlier label"},
        {"\"address\": 1}, {\"name\": \"x\"", "x is in the library twice"},
        {"\"address\": 1}, {\"name\": \"a b\"", "\"name\" must be a letter or _"},
        {"\"address\": 1}, {", "label number 2 must be an object with a \"name\""},
        {"address", "in:3:21: error: this is not JSON"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_refused(cx,
                      arena_format(&cx->arena,
                                   "{\"format\": 1,\n\"labels\": [\n{\"name\": \"X\", %s}]}\n",
                                   cases[i][0]),
                      cases[i][1]);
    check_refused(cx, "[]\n", "a label library is an object with \"format\": 1");
    check_refused(cx, "{\"format\": 2, \"labels\": []}\n",
                  "has format 2, but this xrom reads format 1");
}

static void reads_back_what_it_writes(void **state)
{
    struct context *cx = *state;
    const struct labels *labels = labels_built_in(cx, "futureos");
    const char *json = (const char *)labels_write(&cx->arena, labels, LABELS_JSON).data;
    assert_string_equal(outline(cx, read_text(cx, json)), outline(cx, labels));
    const struct labels *equates =
        read_text(cx, (const char *)labels_write(&cx->arena, labels, LABELS_EQUATES).data);
    assert_int_equal(equates->all.count, labels->all.count);
    for (size_t i = 0; i < labels->all.count; i++)
        assert_int_equal(equates->all.items[i].address, labels->all.items[i].address);
}

static void reads_english_documents(void **state)
{
    const struct labels *labels = read_text(
        *state, "2. Label: what a function is CALLED\n"
                "4. Start address: such as &C000\n\n"
                "Short  descripton: Blinks the\n  border. Twice.\n\n"
                "Label: BLINK - NEW IN OS .9\nROM-nummer: B\nStart adress: &C123\n"
                "Jump in condition: A = how often\n\nHL points to a colour, and B too\n"
                "Jump back conditions: A carry means success, and DE = the time.\n"
                "Manipulated: AF, C, DE, D’, YL and TURBO_A, B, .. H, the E-RAM\n"
                "Description: IX = never an input here.\n\n"
                "Labels: PING (fast), PONG or PUNG\nROM-numbers: A-D\n"
                "Start addresses: PONG (&D002), PIMG (&D001) and\nPUNG (&D003)\n"
                "Jump out conditions: No return if it fails.\n"
                "Manipulated: all Z80 registers except IY and B\n\n"
                "Short description: Leaves.\nLabels: LEAVE, QUIT\nROM-number: ROM_C\n"
                "Start addresses: &E000 // &E003\nJump out conditions: It does not return!\n"
                "Manipulated: - not relevant -\n\n"
                "Label: TWICE\nROM-numbers: C, D\nStart addresses: &F000 (ROM C), &F100 (ROM D)\n"
                "Manipulated: -\nAttention: none\n\n"
                "Label: VAGUE\nROM-number: all XROMs\nStart address: &F200\n"
                "Manipulated: Flags, and more depending on the callee\n");
    assert_string_equal(outline(*state, labels),
                        "BLINK &C123 function B (A HL) (AF DE) (AF C DE D' IYL)\n"
                        "PONG &D002 function ALL () () (AF C DE HL AF' BC' DE' HL' IX)\n"
                        "PING &D001 function ALL () () (AF C DE HL AF' BC' DE' HL' IX)\n"
                        "PUNG &D003 function ALL () () (AF C DE HL AF' BC' DE' HL' IX)\n"
                        "LEAVE &E000 exit C () () (?)\n"
                        "QUIT &E003 exit C () () (?)\n"
                        "TWICE &F000 function C () () ()\n"
                        "VAGUE &F200 function XROM () () (?)\n");
    assert_string_equal(find(labels, "BLINK")->summary, "Blinks the border");
    assert_string_equal(unit_diagnostics(*state), "");
}

static void reads_german_documents(void **state)
{
    const struct labels *labels = read_text(
        *state,
        "Kurzbeschreibung: Färbt z.B. den Rand. \n"
        "Label: ROT färbt das RAM bzw. BLAU (für DIRs) \nROM-Nummer: A \n"
        "Startadressen: \n&C010 (BLAU) /// &C020 (ROT) \n"
        "Einsprungbedingungen:  DE enthält die Farbe \n"
        "Aussprungbedingungen: Der Akku meldet den Erfolg \n"
        "Manipuliert: AF, BC und die Laufwerke D, E \nBitte Beachten: nichts \n"
        " Kurzbeschreibung: Ende \nLabel: AUS \nROM-Nummer: A, B, C und D \n"
        "Startadresse: &FFF8 \nAussprungbedingungen: Es gibt KEINEN Weg, kein Rücksprung \n");
    assert_string_equal(outline(*state, labels), "BLAU &C010 function A (DE) (A) (AF BC)\n"
                                                 "ROT &C020 function A (DE) (A) (AF BC)\n"
                                                 "AUS &FFF8 exit ALL () () (?)\n");
    assert_string_equal(find(labels, "ROT")->summary, "Färbt z.B. den Rand");
}

/* However the file is torn, nothing false may come of it. */
static void survives_a_torn_tail(void **state)
{
    struct context *cx = *state;
    const char entry[] = "Short description: Waits.\nLabels: WAIT_A, WAIT_B\nROM-number: B\n"
                         "Start addresses: WAIT_A (&C123), WAIT_B (&C456)\n"
                         "Manipulated: AF, BC and HL\nDescription: more\n";
    const char *whole = outline(cx, read_text(cx, entry));
    for (int from = 0; from < (int)sizeof entry; from += 3) {
        for (int size = 0; from + size < (int)sizeof entry; size += 2) {
            const char *text = arena_format(&cx->arena, "%s%.*s\n", entry, size, entry + from);
            assert_string_equal(outline(cx, read_text(cx, text)), whole);
        }
    }
    cx->diag.records.count = 0;
    cx->diag.most = 0;
    const char *torn[] = {"Label: LAST\nStart address: &C4\n",
                          "Label: LAST\nStart address: &C400\nManipulated: AF, B\n",
                          "Label: WAIT_A\nStart address: &C400\n"};
    const char *added[] = {"", "LAST &C400 function  () () (?)\n", ""};
    for (size_t i = 0; i < COUNT_OF(torn); i++)
        assert_string_equal(
            outline(cx, read_text(cx, arena_format(&cx->arena, "%s%s", entry, torn[i]))),
            arena_format(&cx->arena, "%s%s", whole, added[i]));
    assert_contains(unit_diagnostics(cx),
                    "in:7:1: warning: no start address can be found for LAST");
    assert_contains(unit_diagnostics(cx), "WAIT_A is &C400 here, but its first entry, on line 2, "
                                          "gives &C123 and stands");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(names_sets_of_registers),     UNIT_TEST(knows_futureos),
        UNIT_TEST(reads_equates_as_maxam_does), UNIT_TEST(refuses_wrong_equates),
        UNIT_TEST(refuses_wrong_json),          UNIT_TEST(reads_back_what_it_writes),
        UNIT_TEST(reads_english_documents),     UNIT_TEST(reads_german_documents),
        UNIT_TEST(survives_a_torn_tail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
