/* The language between TEST and ENDTEST, parsed. docs/testing.md describes it. */
#ifndef SDK_PROJECT_TEST_SCRIPT_H
#define SDK_PROJECT_TEST_SCRIPT_H

#include "assembler/assembler.h"
#include "sdk/project/debug/registers.h"
#include "sdk/sim/keys.h"
#include "sdk/sim/system.h"
#include "sdk/sim/text_grid.h"

/* A register, if there is one, plus a number; or what memory holds at that address. */
struct test_operand {
    const struct cpu_register *reg;
    int64_t number;
    bool in_memory;
    bool in_ram; /* where stores go, even if a ROM covers it */
    struct place place;
};

enum test_relation { IS_EQUAL, IS_NOT_EQUAL, IS_LESS, IS_AT_MOST, IS_GREATER, IS_AT_LEAST };

enum test_step_kind {
    STEP_SET,
    STEP_TIMEOUT,
    STEP_CALL,
    STEP_START,
    STEP_PRESS,
    STEP_EXPECT_VALUE, /* this and all below assert something */
    STEP_EXPECT_TIME,
    STEP_EXPECT_KEPT,
    STEP_EXPECT_SCREEN,
    STEP_EXPECT_STOP,
};

enum { TEST_ANY = -1 };

struct test_screen {
    VEC(uint32_t) characters;
    const char *quoted; /* as written */
    bool absent;
    int row; /* this and the rest may be TEST_ANY */
    int column;
    int style;
    int pen;
};

/* One clause of a statement. */
struct test_step {
    enum test_step_kind kind;
    struct place place;
    struct test_operand target; /* what is set, compared, kept or called */
    unsigned bits;              /* of each value */
    enum test_relation relation;
    VEC(struct test_operand) values;
    uint32_t milliseconds; /* of TIMEOUT, or of FOR */
    const char *app;
    bool as_autostart;
    string_vec arguments;
    struct key_script keys;
    struct test_screen screen;
    enum stop_reason stop;
};

typedef VEC(unsigned) overlay_vec;

struct test_script {
    const char *name;
    struct place place;
    VEC(struct test_step) steps;
    overlay_vec overlays; /* those whose labels it names; the parser leaves this to its caller */
};

/* `names` give the values of names in expressions. False after reporting every fault. */
bool test_script_parse(struct context *cx, const struct asm_options *names,
                       const struct asm_block *block, struct test_script *script);

/* The word that EXPECT has for a stop, such as "WAITING", or NULL. */
const char *test_stop_word(enum stop_reason reason);

#endif
