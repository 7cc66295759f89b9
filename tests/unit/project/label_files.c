#include "core/labels.h"

#include <string.h>

#include "core/labels_write.h"
#include "sdk/project/label_files.h"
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
    assert_contains(unit_diagnostics(*state),
                    "in:4:27: warning: this is assembled, because a colon");
    assert_int_equal(((struct context *)*state)->diag.warnings, 1);
}

/* "NAME=ADDRESS", with the home and any copies behind it, for each label. */
static const char *places(struct context *cx, const struct labels *labels)
{
    struct buffer text = {0};
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        buffer_format(&cx->arena, &text, "%s%s=%s%s%X", i ? " " : "", label->name, label->home,
                      label->home[0] ? ":" : "", label->address);
        for (int rom = 0; rom < LABEL_ROMS; rom++)
            if (label->copies[rom])
                buffer_format(&cx->arena, &text, ",%c:%X", 'A' + rom, label->copies[rom]);
    }
    return buffer_text(&text);
}

static void follows_directives_and_passes_over_prose(void **state)
{
    const char *const cases[][2] = {
        {";File: labels, state: end\nX EQU 1 ;Note: if A is 0: ld a,1\nY EQU 2 ;it's: org chart\n",
         "X=1 Y=2"},
        {"NEW EQU 0\n IF NEW\nX EQU 2\n ELSE\nX EQU 3\n ENDIF\n", "NEW=0 X=3"},
        {" NOCODE\n ORG &B800\nX DS 2\nY DEFW 0,0\nLAST\n CODE\n", "X=B800 Y=B802 LAST=B806"},
        {" ORG &B800,&4000\nX DEFS 2\nY EQU $\n ORG &B800\nW DEFB 1\n", "X=B800 Y=B802 W=B800"},
        {" ORG 0\nX DS 2 ;first:Y DS 3\nW DS 1\n", "X=0 Y=2 W=5"},
        {"label: equ 1\naddress: equ 2\n", "label=1 address=2"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(places(*state, read_text(*state, cases[i][0])), cases[i][1]);
}

static void warns_when_a_native_file_would_differ(void **state)
{
    struct context *cx = *state;
    struct labels *labels = labels_new(&cx->arena, "");
    assert_true(labels_add_source(cx, labels, unit_source(cx, "my.inc", "x equ 1+2*3\n")));
    assert_contains(unit_diagnostics(cx), "x is &0009, since a label file is read as MAXAM does, "
                                          "from left to right; INCLUDE would give &0007");
}

static void gives_each_label_its_own_rom(void **state)
{
    struct context *cx = *state;
    const char *const cases[][4] = {
        {"UP", "C, D", "&F000 /// &F100", "UP=C:F000,D:F100"},
        {"UP", "C und D", "&F100 (ROM D), &F000 (ROM C)", "UP=D:F100,C:F000"},
        {"UP", "A, B", "ROM B: &D000\nROM A: &E000", "UP=B:D000,A:E000"},
        {"UP", "A-C", "&D000", "UP=A:D000,B:D000,C:D000"},
        {"UP", "all", "&C100, &C200, &C300, &C400", "UP=A:C100,B:C200,C:C300,D:C400"},
        {"UP", "A, B, C and D", "&FF40", "UP=ALL:FF40"},
        {"UP", "C, D", "&F0 (C), &F100 (D)", "UP=D:F100"},
        {"UP", "C, D", "&F0, &F100", "UP=D:F100"},
        {"UP_A, UP_C", "A, C", "&D000, &E000", "UP_A=A:D000 UP_C=C:E000"},
        {"UP, DOWN", "A, C", "&E000 (DOWN) // &D000 (UP)", "UP=A:D000 DOWN=C:E000"},
        {"UP, DOWN", "C (DOWN), A (UP)", "&D000, &E000", "UP=A:D000 DOWN=C:E000"},
        {"UP (ROM C), DOWN (ROM A)", "A, C", "&D000, &E000", "UP=C:D000 DOWN=A:E000"},
        {"UP, DOWN", "A, C", "UP (&D000, &D100), DOWN (&E000, &E100)",
         "UP=A:D000,C:D100 DOWN=A:E000,C:E100"},
        {"UP, DOWN", "A, C", "&D000, &D100 (UP) &E000, &E100 (DOWN)",
         "UP=A:D000,C:D100 DOWN=A:E000,C:E100"},
        {"UP, DOWN", "B (also from all XROMs)", "&D000, &E000", "UP=B:D000 DOWN=B:E000"},
        {"UP, DOWN", "B, which calls ROM A", "&D000, &E000", "UP=B:D000 DOWN=B:E000"},
        {"UP, DOWN", "&0B", "0xD000, E000h", "UP=B:D000 DOWN=B:E000"},
        {"UP", "ROM_A and all XROMs", "D000 (since 2024)", "UP=XROM:D000"},
        {"UP, DOWN", "B", "&DOOO, &E000", "DOWN=B:E000"},
        {"UP", "B (", "&D000", "UP=B:D000"},
        {"UP", "b", "&D000 (once &D100)", "UP=B:D000"},
        {"UP, DOWN, ON", "A, C", "&D000, &E000, &F000", "UP=D000 DOWN=E000 ON=F000"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text =
            arena_format(&cx->arena, "Labels: %s\nROM-numbers: %s\nStart addresses: %s\n",
                         cases[i][0], cases[i][1], cases[i][2]);
        assert_string_equal(places(cx, read_text(cx, text)), cases[i][3]);
    }
    assert_contains(unit_diagnostics(cx), "in:1:1: warning: it is not plain which ROM holds ON");
    check_refused(cx, "Label: up\nStart address: &C000\n", "there is no name in capitals here");
}

static void leaves_no_entry_out_in_silence(void **state)
{
    struct context *cx = *state;
    assert_string_equal(places(cx, read_text(cx, "Label; UP\nROM: B\nStart address &D000\n")),
                        "UP=B:D000");
    const char *const cases[][2] = {
        {"Labels: 0N, OFF\nROM: B\nStart addresses: &D000, &D100\n", "can be found for OFF"},
        {"Label: OFF\nAt: &D100\nManipulated: AF\n", "can be found for OFF"},
        {"Short description: -\nName: OFF\nStart address: &D100\n",
         "in:4:1: warning: this entry has no line"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cx->diag.records.count = 0;
        const char *text =
            arena_format(&cx->arena, "Label: UP\nROM: B\nStart address: &C000\n%s", cases[i][0]);
        assert_string_equal(places(cx, read_text(cx, text)), "UP=B:C000");
        assert_contains(unit_diagnostics(cx), cases[i][1]);
    }
}

static void tells_kept_registers_from_destroyed_ones(void **state)
{
    struct context *cx = *state;
    const char *const cases[][2] = {
        {"AF and DE. BC and HL are not changed.", "(AF DE)"},
        {"AF, BC; HL bleibt erhalten", "(AF BC)"},
        {"All registers are preserved", "()"},
        {"Keine Register werden verändert.", "()"},
        {"HL is preserved", "(?)"},
        {"all registers except IX and IY, which are preserved", "(AF BC DE HL AF' BC' DE' HL')"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text = arena_format(
            &cx->arena, "Label: UP\nROM: B\nStart address: &C000\nManipulated: %s\nExample:\n",
            cases[i][0]);
        assert_string_equal(
            outline(cx, read_text(cx, text)),
            arena_format(&cx->arena, "UP &C000 function B () () %s\n", cases[i][1]));
    }
}

static void keeps_the_rom_with_the_address_in_either_order(void **state)
{
    struct context *cx = *state;
    const char *const files[] = {"Label: UP\nROM: C, D\nStart addresses: &F000, &F100\n",
                                 "UP EQU &F100\n"};
    for (size_t first = 0; first < 2; first++) {
        struct labels *labels = read_text(cx, files[first]);
        assert_true(labels_add_source(cx, labels, unit_source(cx, "next", files[!first])));
        assert_string_equal(places(cx, labels), "UP=D:F100,C:F000");
        assert_string_equal(labels_at(labels, 0xF000, "C")->name, "UP");
        const char *json = (const char *)labels_write(&cx->arena, labels, LABELS_JSON).data;
        assert_string_equal(places(cx, read_text(cx, json)), "UP=D:F100,C:F000");
    }
    assert_string_equal(unit_diagnostics(cx), "");
}

static void refuses_wrong_equates(void **state)
{
    struct context *cx = *state;
    const char *const cases[][2] = {
        {"x equ 1\n ld a,1\n", "in:2:2: error: a label file cannot hold instructions"},
        {"x equ y\n", "in:1:7: error: 'y' is not defined"},
        {"x equ 1\nX equ 2\n", "in:2:1: error: 'X' is already defined"},
        {"x equ 1\ntorn\n", "in:2:1: error: 'torn' has no value: it needs an EQU, or an ORG"},
        {"x ds 2\n", "in:1:1: error: 'x' has no value"},
        {"x equ &C0017\n", "in:1:7: error: this number does not fit in 16 bits"},
        {"x equ 1/0 ;a: b\n", "    1 | x equ 1/0 ;a: b\n"},
        {"Dear reader, hello\n", "note: a label file is EQU lines, one of"},
        {"; nothing\n", "in: error: there are no labels in this file"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_refused(cx, cases[i][0], cases[i][1]);
    assert_int_equal(diag_level(cx, "truncated", SEVERITY_WARNING), SEVERITY_WARNING);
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
        {"\"address\": 1, \"home\": \"ROM B\"", "\"home\" must be A, B, C, D, ALL"},
        {"\"address\": 1, \"note\": 1", "\"note\" must be a string"},
        {"\"address\": 1, \"copies\": {\"E\": \"1\"}", "\"copies\" must be addresses by ROM"},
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
    check_refused(cx, "{}\n", "a label library is an object with \"format\": 1");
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
                        "PING &D001 function A () () (AF C DE HL AF' BC' DE' HL' IX)\n"
                        "PONG &D002 function A () () (AF C DE HL AF' BC' DE' HL' IX)\n"
                        "PUNG &D003 function A () () (AF C DE HL AF' BC' DE' HL' IX)\n"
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
    assert_string_equal(outline(*state, labels), "ROT &C020 function A (DE) (A) (AF BC)\n"
                                                 "BLAU &C010 function A (DE) (A) (AF BC)\n"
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
        UNIT_TEST(names_sets_of_registers),
        UNIT_TEST(knows_futureos),
        UNIT_TEST(reads_equates_as_maxam_does),
        UNIT_TEST(refuses_wrong_equates),
        UNIT_TEST(refuses_wrong_json),
        UNIT_TEST(reads_back_what_it_writes),
        UNIT_TEST(reads_english_documents),
        UNIT_TEST(reads_german_documents),
        UNIT_TEST(follows_directives_and_passes_over_prose),
        UNIT_TEST(warns_when_a_native_file_would_differ),
        UNIT_TEST(gives_each_label_its_own_rom),
        UNIT_TEST(keeps_the_rom_with_the_address_in_either_order),
        UNIT_TEST(leaves_no_entry_out_in_silence),
        UNIT_TEST(tells_kept_registers_from_destroyed_ones),
        UNIT_TEST(survives_a_torn_tail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
