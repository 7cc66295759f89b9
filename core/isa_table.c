/* The instruction table. Opcodes and T-states are Zilog's. The CPC lets the Z80 onto the bus on one
 * T-state in four, which gives the NOPs; they agree with floooh/chips and Caprice32. */
#include "core/isa_table.h"

#include "core/isa_decode.h"
#include "core/registers.h"

/* clang-format off */
const struct isa_operand_facts isa_operands[ISA_OPERAND_COUNT] = {
    [ISA_NONE]         = {"",       0, 0,             false, 0},
    [ISA_A]            = {"a",      7, 0,             false, REG_A},
    [ISA_B]            = {"b",      0, 0,             false, REG_B},
    [ISA_C]            = {"c",      1, 0,             false, REG_C},
    [ISA_D]            = {"d",      2, 0,             false, REG_D},
    [ISA_E]            = {"e",      3, 0,             false, REG_E},
    [ISA_H]            = {"h",      4, 0,             false, REG_H},
    [ISA_L]            = {"l",      5, 0,             false, REG_L},
    [ISA_F]            = {"f",      0, 0,             false, REG_F},
    [ISA_I]            = {"i",      0, 0,             false, 0},
    [ISA_R]            = {"r",      0, 0,             false, 0},
    [ISA_IXH]          = {"ixh",    4, ISA_PREFIX_IX, false, REG_IXH},
    [ISA_IXL]          = {"ixl",    5, ISA_PREFIX_IX, false, REG_IXL},
    [ISA_IYH]          = {"iyh",    4, ISA_PREFIX_IY, false, REG_IYH},
    [ISA_IYL]          = {"iyl",    5, ISA_PREFIX_IY, false, REG_IYL},
    [ISA_AF]           = {"af",     3, 0,             false, REG_AF},
    [ISA_BC]           = {"bc",     0, 0,             false, REG_BC},
    [ISA_DE]           = {"de",     1, 0,             false, REG_DE},
    [ISA_HL]           = {"hl",     2, 0,             false, REG_HL},
    [ISA_SP]           = {"sp",     3, 0,             false, 0},
    [ISA_IX]           = {"ix",     2, ISA_PREFIX_IX, false, REG_IX},
    [ISA_IY]           = {"iy",     2, ISA_PREFIX_IY, false, REG_IY},
    [ISA_AF_ALTERNATE] = {"af'",    0, 0,             false, REG_AF << REG_ALTERNATE_SHIFT},
    [ISA_NZ]           = {"nz",     0, 0,             false, 0},
    [ISA_Z]            = {"z",      1, 0,             false, 0},
    [ISA_NC]           = {"nc",     2, 0,             false, 0},
    [ISA_PO]           = {"po",     4, 0,             false, 0},
    [ISA_PE]           = {"pe",     5, 0,             false, 0},
    [ISA_P]            = {"p",      6, 0,             false, 0},
    [ISA_M]            = {"m",      7, 0,             false, 0},
    [ISA_AT_BC]        = {"(bc)",   0, 0,             true,  REG_BC},
    [ISA_AT_DE]        = {"(de)",   0, 0,             true,  REG_DE},
    [ISA_AT_HL]        = {"(hl)",   0, 0,             true,  REG_HL},
    [ISA_AT_SP]        = {"(sp)",   0, 0,             true,  0},
    [ISA_AT_C]         = {"(c)",    0, 0,             true,  REG_BC},
    [ISA_AT_IX]        = {"(ix)",   0, ISA_PREFIX_IX, true,  REG_IX},
    [ISA_AT_IY]        = {"(iy)",   0, ISA_PREFIX_IY, true,  REG_IY},
    [ISA_AT_IX_PLUS]   = {"(ix+d)", 0, ISA_PREFIX_IX, true,  REG_IX},
    [ISA_AT_IY_PLUS]   = {"(iy+d)", 0, ISA_PREFIX_IY, true,  REG_IY},
    [ISA_VALUE]        = {"n",      0, 0,             false, 0},
    [ISA_AT_VALUE]     = {"(nn)",   0, 0,             true,  0},
};

/* The patterns. A 3 or a 0 behind a name is the lowest bit that it fills in the opcode. */
enum {
    NO, R3, R0, COPY, Q3, Q0, X3, X0, RR, QQ, XX, CC, JC,
    A, F, I, R, AF, AF_, DE, HL, SP, XY, AT_BC, AT_DE, AT_HL, AT_SP, AT_C, AT_XY, AT_XY_D,
    N, NN, AT_N, AT_NN, REL, BIT, RESTART, MODE, ZERO,
};

#define OP(name) ((uint64_t)1 << ISA_##name)
#define PLAIN (OP(A) | OP(B) | OP(C) | OP(D) | OP(E))
#define HALVES (OP(IXH) | OP(IXL) | OP(IYH) | OP(IYL))
#define SHORT_CONDITIONS (OP(NZ) | OP(Z) | OP(NC) | OP(C))

const struct isa_pattern isa_patterns[] = {
    [NO]      = {.members = OP(NONE)},
    [R3]      = {PLAIN | OP(H) | OP(L), "r", .bits = 0x38, .shift = 3},
    [R0]      = {PLAIN | OP(H) | OP(L), "r", .bits = 0x07},
    [COPY]    = {PLAIN | OP(H) | OP(L), "r", .bits = 0x07, .undocumented = true},
    [Q3]      = {PLAIN, "q", .bits = 0x38, .shift = 3},
    [Q0]      = {PLAIN, "q", .bits = 0x07},
    [X3]      = {HALVES, "x", .bits = 0x38, .shift = 3, .undocumented = true},
    [X0]      = {HALVES, "x", .bits = 0x07, .undocumented = true},
    [RR]      = {OP(BC) | OP(DE) | OP(HL) | OP(SP), "rr", .bits = 0x30, .shift = 4},
    [QQ]      = {OP(BC) | OP(DE) | OP(HL) | OP(AF), "qq", .bits = 0x30, .shift = 4},
    [XX]      = {OP(BC) | OP(DE) | OP(IX) | OP(IY) | OP(SP), "xx", .bits = 0x30, .shift = 4},
    [CC]      = {SHORT_CONDITIONS | OP(PO) | OP(PE) | OP(P) | OP(M), "cc", .bits = 0x38, .shift = 3,
                 .condition = true},
    [JC]      = {SHORT_CONDITIONS, "cc", .bits = 0x18, .shift = 3, .condition = true},
    [A]       = {OP(A), .name = "a"},
    [F]       = {OP(F), "f", .undocumented = true},
    [I]       = {OP(I), .name = "i"},
    [R]       = {OP(R), .name = "R"},
    [AF]      = {OP(AF), .name = "af"},
    [AF_]     = {OP(AF_ALTERNATE), .name = "af'"},
    [DE]      = {OP(DE), .name = "de"},
    [HL]      = {OP(HL), .name = "hl"},
    [SP]      = {OP(SP), .name = "sp"},
    [XY]      = {OP(IX) | OP(IY), .name = "ix"},
    [AT_BC]   = {OP(AT_BC), .name = "(bc)"},
    [AT_DE]   = {OP(AT_DE), .name = "(de)"},
    [AT_HL]   = {OP(AT_HL), .name = "(hl)"},
    [AT_SP]   = {OP(AT_SP), .name = "(sp)"},
    [AT_C]    = {OP(AT_C), .name = "(c)"},
    [AT_XY]   = {OP(AT_IX) | OP(AT_IY), .name = "(ix)"},
    [AT_XY_D] = {OP(AT_IX) | OP(AT_IY) | OP(AT_IX_PLUS) | OP(AT_IY_PLUS), "(ix+d)",
                 .field = ISA_FIELD_DISPLACEMENT},
    [N]       = {OP(VALUE), "n", .field = ISA_FIELD_BYTE},
    [NN]      = {OP(VALUE), "nn", .field = ISA_FIELD_WORD},
    [AT_N]    = {OP(AT_VALUE), "(n)", .field = ISA_FIELD_BYTE},
    [AT_NN]   = {OP(AT_VALUE), "(nn)", .field = ISA_FIELD_WORD},
    [REL]     = {OP(VALUE), "target", .field = ISA_FIELD_RELATIVE},
    [BIT]     = {OP(VALUE), "0-7", .bits = 0x38, .shift = 3, .field = ISA_FIELD_BIT},
    [RESTART] = {OP(VALUE), "n", .bits = 0x38, .shift = 3, .field = ISA_FIELD_RESTART},
    [MODE]    = {OP(VALUE), "0-2", .bits = 0x18, .shift = 3, .field = ISA_FIELD_MODE},
    [ZERO]    = {OP(VALUE), "0", .field = ISA_FIELD_ZERO, .undocumented = true},
};

/* The effects. */
enum {
    NOTHING, USE, LOAD, LOAD_IR, SWAP, SWAP_SETS, STEP_PAIR, STEP, ADD, CARRY, ADD_PAIR, LOGIC,
    COMPARE, ADJUST, INVERT, SET_CARRY, FLIP_CARRY, TURN_A, TURN_A_CARRY, TURN_DIGITS, SHIFT,
    SHIFT_CARRY, TEST_BIT, CHANGE_BIT, COUNT_DOWN, IN_A, IN_C, BLOCK_LOAD, BLOCK_COMPARE, BLOCK_PORT,
};

enum {
    RD = ISA_READS,
    WR = ISA_WRITES,
    RW = ISA_READS | ISA_WRITES,
    CY = ISA_FLAG_C,
    HN = ISA_FLAG_H | ISA_FLAG_N,
    ALL = ISA_FLAGS_ALL,
    MAIN_SET = REG_BC | REG_DE | REG_HL,
    BOTH_SETS = MAIN_SET | MAIN_SET << REG_ALTERNATE_SHIFT,
};

const struct isa_effect isa_effects[] = {
    /*                 operands      flags read, written    registers read, written */
    [NOTHING]       = {{0},          0,       0,                0, 0},
    [USE]           = {{RD, RD},     0,       0,                0, 0},
    [LOAD]          = {{WR, RD},     0,       0,                0, 0},
    [LOAD_IR]       = {{WR},         0,       ALL - CY,         0, 0},
    [SWAP]          = {{RW, RW},     0,       0,                0, 0},
    [SWAP_SETS]     = {{0},          0,       0,                BOTH_SETS, BOTH_SETS},
    [STEP_PAIR]     = {{RW},         0,       0,                0, 0},
    [STEP]          = {{RW},         0,       ALL - CY,         0, 0},
    [ADD]           = {{RW, RD},     0,       ALL,              0, 0},
    [CARRY]         = {{RW, RD},     CY,      ALL,              0, 0},
    [ADD_PAIR]      = {{RW, RD},     0,       HN | CY,          0, 0},
    [LOGIC]         = {{RD},         0,       ALL,              REG_A, REG_A},
    [COMPARE]       = {{RD},         0,       ALL,              REG_A, 0},
    [ADJUST]        = {{0},          HN | CY, ALL - ISA_FLAG_N, REG_A, REG_A},
    [INVERT]        = {{0},          0,       HN,               REG_A, REG_A},
    [SET_CARRY]     = {{0},          0,       HN | CY,          0, 0},
    [FLIP_CARRY]    = {{0},          CY,      HN | CY,          0, 0},
    [TURN_A]        = {{0},          0,       HN | CY,          REG_A, REG_A},
    [TURN_A_CARRY]  = {{0},          CY,      HN | CY,          REG_A, REG_A},
    [TURN_DIGITS]   = {{0},          0,       ALL - CY,         REG_A | REG_HL, REG_A},
    [SHIFT]         = {{RW, WR},     0,       ALL,              0, 0},
    [SHIFT_CARRY]   = {{RW, WR},     CY,      ALL,              0, 0},
    [TEST_BIT]      = {{0, RD},      0,       ALL - CY,         0, 0},
    [CHANGE_BIT]    = {{0, RW, WR},  0,       0,                0, 0},
    [COUNT_DOWN]    = {{0},          0,       0,                REG_B, REG_B},
    [IN_A]          = {{RW},         0,       0,                0, 0},
    [IN_C]          = {{WR},         0,       ALL - CY,         0, 0},
    [BLOCK_LOAD]    = {{0},          0,       HN | ISA_FLAG_PV, MAIN_SET, MAIN_SET},
    [BLOCK_COMPARE] = {{0},          0,       ALL - CY,         REG_A | REG_BC | REG_HL,
                                                                REG_BC | REG_HL},
    [BLOCK_PORT]    = {{0},          0,       ALL,              REG_BC | REG_HL, REG_B | REG_HL},
};

/* A form is its page, opcode, operands and effect, then T-states and NOPs. */
#define MAIN ISA_PAGE_MAIN
#define CB ISA_PAGE_CB
#define ED ISA_PAGE_ED
#define INDEX ISA_PAGE_INDEX
#define INDEX_CB ISA_PAGE_INDEX_CB
#define T(tstates, nops) {tstates, tstates, nops, nops}
#define TAKEN(tstates, nops, tstates_taken, nops_taken) {tstates, tstates_taken, nops, nops_taken}

#define FAMILY(name, ...)                                                                          \
    {name, COUNT_OF(((const struct isa_form[]){__VA_ARGS__})), (const struct isa_form[]){__VA_ARGS__}}

/* The operands end in the source; `a,` stands before it in some. */
#define ALU_FORMS(opcode, effect, operands)                                                        \
    {MAIN,     (opcode),        operands(R0),       effect, T(4, 1)},                              \
    {MAIN,     (opcode) + 0x46, operands(N),        effect, T(7, 2)},                              \
    {MAIN,     (opcode) + 6,    operands(AT_HL),    effect, T(7, 2)},                              \
    {INDEX,    (opcode) + 6,    operands(AT_XY_D),  effect, T(19, 5)},                             \
    {INDEX,    (opcode),        operands(X0),       effect, T(8, 2)}
#define WITH_A(source) {A, source}
#define ALONE(source) {source}

#define STEP_FORMS(opcode, pair_opcode)                                                            \
    {MAIN,     (opcode),             {R3},          STEP,      T(4, 1)},                           \
    {MAIN,     (pair_opcode),        {RR},          STEP_PAIR, T(6, 2)},                           \
    {MAIN,     (opcode) + 0x30,      {AT_HL},       STEP,      T(11, 3)},                          \
    {INDEX,    (pair_opcode) + 0x20, {XY},          STEP_PAIR, T(10, 3)},                          \
    {INDEX,    (opcode) + 0x30,      {AT_XY_D},     STEP,      T(23, 6)},                          \
    {INDEX,    (opcode),             {X3},          STEP,      T(8, 2)}

#define SHIFT_FORMS(opcode, effect)                                                                \
    {CB,       (opcode),     {R0},                  effect, T(8, 2)},                              \
    {CB,       (opcode) + 6, {AT_HL},               effect, T(15, 4)},                             \
    {INDEX_CB, (opcode) + 6, {AT_XY_D},             effect, T(23, 7)},                             \
    {INDEX_CB, (opcode),     {AT_XY_D, COPY},       effect, T(23, 7)}

#define CHANGE_BIT_FORMS(opcode)                                                                   \
    {CB,       (opcode),     {BIT, R0},             CHANGE_BIT, T(8, 2)},                          \
    {CB,       (opcode) + 6, {BIT, AT_HL},          CHANGE_BIT, T(15, 4)},                         \
    {INDEX_CB, (opcode) + 6, {BIT, AT_XY_D},        CHANGE_BIT, T(23, 7)},                         \
    {INDEX_CB, (opcode),     {BIT, AT_XY_D, COPY},  CHANGE_BIT, T(23, 7)}

const struct isa_family isa_families[ISA_MNEMONIC_COUNT] = {
    [ISA_ADC]  = FAMILY("adc",  ALU_FORMS(0x88, CARRY, WITH_A),
                                {ED,       0x4A, {HL, RR},       CARRY,         T(15, 4)}),
    [ISA_ADD]  = FAMILY("add",  ALU_FORMS(0x80, ADD, WITH_A),
                                {MAIN,     0x09, {HL, RR},       ADD_PAIR,      T(11, 3)},
                                {INDEX,    0x09, {XY, XX},       ADD_PAIR,      T(15, 4)}),
    [ISA_AND]  = FAMILY("and",  ALU_FORMS(0xA0, LOGIC, ALONE)),
    [ISA_BIT]  = FAMILY("bit",  {CB,       0x40, {BIT, R0},      TEST_BIT,      T(8, 2)},
                                {CB,       0x46, {BIT, AT_HL},   TEST_BIT,      T(12, 3)},
                                {INDEX_CB, 0x46, {BIT, AT_XY_D}, TEST_BIT,      T(20, 6)}),
    [ISA_CALL] = FAMILY("call", {MAIN,     0xCD, {NN},           NOTHING,       T(17, 5)},
                                {MAIN,     0xC4, {CC, NN},       NOTHING,       TAKEN(10, 3, 17, 5)}),
    [ISA_CCF]  = FAMILY("ccf",  {MAIN,     0x3F, {NO},           FLIP_CARRY,    T(4, 1)}),
    [ISA_CP]   = FAMILY("cp",   ALU_FORMS(0xB8, COMPARE, ALONE)),
    [ISA_CPD]  = FAMILY("cpd",  {ED,       0xA9, {NO},           BLOCK_COMPARE, T(16, 4)}),
    [ISA_CPDR] = FAMILY("cpdr", {ED,       0xB9, {NO},           BLOCK_COMPARE, TAKEN(16, 4, 21, 6)}),
    [ISA_CPI]  = FAMILY("cpi",  {ED,       0xA1, {NO},           BLOCK_COMPARE, T(16, 4)}),
    [ISA_CPIR] = FAMILY("cpir", {ED,       0xB1, {NO},           BLOCK_COMPARE, TAKEN(16, 4, 21, 6)}),
    [ISA_CPL]  = FAMILY("cpl",  {MAIN,     0x2F, {NO},           INVERT,        T(4, 1)}),
    [ISA_DAA]  = FAMILY("daa",  {MAIN,     0x27, {NO},           ADJUST,        T(4, 1)}),
    [ISA_DEC]  = FAMILY("dec",  STEP_FORMS(0x05, 0x0B)),
    [ISA_DI]   = FAMILY("di",   {MAIN,     0xF3, {NO},           NOTHING,       T(4, 1)}),
    [ISA_DJNZ] = FAMILY("djnz", {MAIN,     0x10, {REL},          COUNT_DOWN,    TAKEN(8, 3, 13, 4)}),
    [ISA_EI]   = FAMILY("ei",   {MAIN,     0xFB, {NO},           NOTHING,       T(4, 1)}),
    [ISA_EX]   = FAMILY("ex",   {MAIN,     0xEB, {DE, HL},       SWAP,          T(4, 1)},
                                {MAIN,     0x08, {AF, AF_},      SWAP,          T(4, 1)},
                                {MAIN,     0xE3, {AT_SP, HL},    SWAP,          T(19, 6)},
                                {INDEX,    0xE3, {AT_SP, XY},    SWAP,          T(23, 7)}),
    [ISA_EXX]  = FAMILY("exx",  {MAIN,     0xD9, {NO},           SWAP_SETS,     T(4, 1)}),
    [ISA_HALT] = FAMILY("halt", {MAIN,     0x76, {NO},           NOTHING,       T(4, 1)}),
    [ISA_IM]   = FAMILY("im",   {ED,       0x46, {MODE},         NOTHING,       T(8, 2)}),
    [ISA_IN]   = FAMILY("in",   {ED,       0x40, {R3, AT_C},     IN_C,          T(12, 4)},
                                {MAIN,     0xDB, {A, AT_N},      IN_A,          T(11, 3)},
                                {ED,       0x70, {F, AT_C},      IN_C,          T(12, 4)}),
    [ISA_INC]  = FAMILY("inc",  STEP_FORMS(0x04, 0x03)),
    [ISA_IND]  = FAMILY("ind",  {ED,       0xAA, {NO},           BLOCK_PORT,    T(16, 5)}),
    [ISA_INDR] = FAMILY("indr", {ED,       0xBA, {NO},           BLOCK_PORT,    TAKEN(16, 5, 21, 6)}),
    [ISA_INI]  = FAMILY("ini",  {ED,       0xA2, {NO},           BLOCK_PORT,    T(16, 5)}),
    [ISA_INIR] = FAMILY("inir", {ED,       0xB2, {NO},           BLOCK_PORT,    TAKEN(16, 5, 21, 6)}),
    [ISA_JP]   = FAMILY("jp",   {MAIN,     0xC3, {NN},           NOTHING,       T(10, 3)},
                                {MAIN,     0xC2, {CC, NN},       NOTHING,       T(10, 3)},
                                {MAIN,     0xE9, {AT_HL},        NOTHING,       T(4, 1)},
                                {INDEX,    0xE9, {AT_XY},        NOTHING,       T(8, 2)}),
    [ISA_JR]   = FAMILY("jr",   {MAIN,     0x18, {REL},          NOTHING,       T(12, 3)},
                                {MAIN,     0x20, {JC, REL},      NOTHING,       TAKEN(7, 2, 12, 3)}),
    [ISA_LD]   = FAMILY("ld",   {MAIN,     0x40, {R3, R0},       LOAD,          T(4, 1)},
                                {MAIN,     0x06, {R3, N},        LOAD,          T(7, 2)},
                                {MAIN,     0x01, {RR, NN},       LOAD,          T(10, 3)},
                                {MAIN,     0x46, {R3, AT_HL},    LOAD,          T(7, 2)},
                                {MAIN,     0x70, {AT_HL, R0},    LOAD,          T(7, 2)},
                                {MAIN,     0x3A, {A, AT_NN},     LOAD,          T(13, 4)},
                                {MAIN,     0x32, {AT_NN, A},     LOAD,          T(13, 4)},
                                {MAIN,     0x2A, {HL, AT_NN},    LOAD,          T(16, 5)},
                                {MAIN,     0x22, {AT_NN, HL},    LOAD,          T(16, 5)},
                                {INDEX,    0x46, {R3, AT_XY_D},  LOAD,          T(19, 5)},
                                {INDEX,    0x70, {AT_XY_D, R0},  LOAD,          T(19, 5)},
                                {MAIN,     0x36, {AT_HL, N},     LOAD,          T(10, 3)},
                                {MAIN,     0x0A, {A, AT_BC},     LOAD,          T(7, 2)},
                                {MAIN,     0x1A, {A, AT_DE},     LOAD,          T(7, 2)},
                                {MAIN,     0x02, {AT_BC, A},     LOAD,          T(7, 2)},
                                {MAIN,     0x12, {AT_DE, A},     LOAD,          T(7, 2)},
                                {ED,       0x4B, {RR, AT_NN},    LOAD,          T(20, 6)},
                                {ED,       0x43, {AT_NN, RR},    LOAD,          T(20, 6)},
                                {INDEX,    0x36, {AT_XY_D, N},   LOAD,          T(19, 6)},
                                {INDEX,    0x21, {XY, NN},       LOAD,          T(14, 4)},
                                {INDEX,    0x2A, {XY, AT_NN},    LOAD,          T(20, 6)},
                                {INDEX,    0x22, {AT_NN, XY},    LOAD,          T(20, 6)},
                                {MAIN,     0xF9, {SP, HL},       LOAD,          T(6, 2)},
                                {INDEX,    0xF9, {SP, XY},       LOAD,          T(10, 3)},
                                {INDEX,    0x40, {Q3, X0},       LOAD,          T(8, 2)},
                                {INDEX,    0x40, {X3, Q0},       LOAD,          T(8, 2)},
                                {INDEX,    0x40, {X3, X0},       LOAD,          T(8, 2)},
                                {INDEX,    0x06, {X3, N},        LOAD,          T(11, 3)},
                                {ED,       0x57, {A, I},         LOAD_IR,       T(9, 3)},
                                {ED,       0x5F, {A, R},         LOAD_IR,       T(9, 3)},
                                {ED,       0x47, {I, A},         LOAD,          T(9, 3)},
                                {ED,       0x4F, {R, A},         LOAD,          T(9, 3)}),
    [ISA_LDD]  = FAMILY("ldd",  {ED,       0xA8, {NO},           BLOCK_LOAD,    T(16, 5)}),
    [ISA_LDDR] = FAMILY("lddr", {ED,       0xB8, {NO},           BLOCK_LOAD,    TAKEN(16, 5, 21, 6)}),
    [ISA_LDI]  = FAMILY("ldi",  {ED,       0xA0, {NO},           BLOCK_LOAD,    T(16, 5)}),
    [ISA_LDIR] = FAMILY("ldir", {ED,       0xB0, {NO},           BLOCK_LOAD,    TAKEN(16, 5, 21, 6)}),
    [ISA_NEG]  = FAMILY("neg",  {ED,       0x44, {NO},           LOGIC,         T(8, 2)}),
    [ISA_NOP]  = FAMILY("nop",  {MAIN,     0x00, {NO},           NOTHING,       T(4, 1)}),
    [ISA_OR]   = FAMILY("or",   ALU_FORMS(0xB0, LOGIC, ALONE)),
    [ISA_OTDR] = FAMILY("otdr", {ED,       0xBB, {NO},           BLOCK_PORT,    TAKEN(16, 5, 21, 6)}),
    [ISA_OTIR] = FAMILY("otir", {ED,       0xB3, {NO},           BLOCK_PORT,    TAKEN(16, 5, 21, 6)}),
    [ISA_OUT]  = FAMILY("out",  {ED,       0x41, {AT_C, R3},     USE,           T(12, 4)},
                                {MAIN,     0xD3, {AT_N, A},      USE,           T(11, 3)},
                                {ED,       0x71, {AT_C, ZERO},   USE,           T(12, 4)}),
    [ISA_OUTD] = FAMILY("outd", {ED,       0xAB, {NO},           BLOCK_PORT,    T(16, 5)}),
    [ISA_OUTI] = FAMILY("outi", {ED,       0xA3, {NO},           BLOCK_PORT,    T(16, 5)}),
    [ISA_POP]  = FAMILY("pop",  {MAIN,     0xC1, {QQ},           LOAD,          T(10, 3)},
                                {INDEX,    0xE1, {XY},           LOAD,          T(14, 4)}),
    [ISA_PUSH] = FAMILY("push", {MAIN,     0xC5, {QQ},           USE,           T(11, 4)},
                                {INDEX,    0xE5, {XY},           USE,           T(15, 5)}),
    [ISA_RES]  = FAMILY("res",  CHANGE_BIT_FORMS(0x80)),
    [ISA_RET]  = FAMILY("ret",  {MAIN,     0xC9, {NO},           NOTHING,       T(10, 3)},
                                {MAIN,     0xC0, {CC},           NOTHING,       TAKEN(5, 2, 11, 4)}),
    [ISA_RETI] = FAMILY("reti", {ED,       0x4D, {NO},           NOTHING,       T(14, 4)}),
    [ISA_RETN] = FAMILY("retn", {ED,       0x45, {NO},           NOTHING,       T(14, 4)}),
    [ISA_RL]   = FAMILY("rl",   SHIFT_FORMS(0x10, SHIFT_CARRY)),
    [ISA_RLA]  = FAMILY("rla",  {MAIN,     0x17, {NO},           TURN_A_CARRY,  T(4, 1)}),
    [ISA_RLC]  = FAMILY("rlc",  SHIFT_FORMS(0x00, SHIFT)),
    [ISA_RLCA] = FAMILY("rlca", {MAIN,     0x07, {NO},           TURN_A,        T(4, 1)}),
    [ISA_RLD]  = FAMILY("rld",  {ED,       0x6F, {NO},           TURN_DIGITS,   T(18, 5)}),
    [ISA_RR]   = FAMILY("rr",   SHIFT_FORMS(0x18, SHIFT_CARRY)),
    [ISA_RRA]  = FAMILY("rra",  {MAIN,     0x1F, {NO},           TURN_A_CARRY,  T(4, 1)}),
    [ISA_RRC]  = FAMILY("rrc",  SHIFT_FORMS(0x08, SHIFT)),
    [ISA_RRCA] = FAMILY("rrca", {MAIN,     0x0F, {NO},           TURN_A,        T(4, 1)}),
    [ISA_RRD]  = FAMILY("rrd",  {ED,       0x67, {NO},           TURN_DIGITS,   T(18, 5)}),
    [ISA_RST]  = FAMILY("rst",  {MAIN,     0xC7, {RESTART},      NOTHING,       T(11, 4)}),
    [ISA_SBC]  = FAMILY("sbc",  ALU_FORMS(0x98, CARRY, WITH_A),
                                {ED,       0x42, {HL, RR},       CARRY,         T(15, 4)}),
    [ISA_SCF]  = FAMILY("scf",  {MAIN,     0x37, {NO},           SET_CARRY,     T(4, 1)}),
    [ISA_SET]  = FAMILY("set",  CHANGE_BIT_FORMS(0xC0)),
    [ISA_SLA]  = FAMILY("sla",  SHIFT_FORMS(0x20, SHIFT)),
    [ISA_SLL]  = FAMILY("sll",  SHIFT_FORMS(0x30, SHIFT)),
    [ISA_SRA]  = FAMILY("sra",  SHIFT_FORMS(0x28, SHIFT)),
    [ISA_SRL]  = FAMILY("srl",  SHIFT_FORMS(0x38, SHIFT)),
    [ISA_SUB]  = FAMILY("sub",  ALU_FORMS(0x90, LOGIC, ALONE)),
    [ISA_XOR]  = FAMILY("xor",  ALU_FORMS(0xA8, LOGIC, ALONE)),
};
/* clang-format on */
