/* Label libraries: the names, addresses and contracts of an operating system. */
#ifndef CORE_LABELS_H
#define CORE_LABELS_H

#include "core/context.h"

/* Sets of registers. */
enum {
    REG_A = 1 << 0,
    REG_F = 1 << 1,
    REG_B = 1 << 2,
    REG_C = 1 << 3,
    REG_D = 1 << 4,
    REG_E = 1 << 5,
    REG_H = 1 << 6,
    REG_L = 1 << 7,
    REG_ALTERNATE_SHIFT = 8, /* REG_B << REG_ALTERNATE_SHIFT is B' */
    REG_IXH = 1 << 16,
    REG_IXL = 1 << 17,
    REG_IYH = 1 << 18,
    REG_IYL = 1 << 19,
    REG_AF = REG_A | REG_F,
    REG_BC = REG_B | REG_C,
    REG_DE = REG_D | REG_E,
    REG_HL = REG_H | REG_L,
    REG_IX = REG_IXH | REG_IXL,
    REG_IY = REG_IYH | REG_IYL,
};

/* Such as "AF B HL'", or "" for none. */
const char *registers_text(struct arena *arena, uint32_t registers);

enum label_kind {
    LABEL_UNKNOWN, /* an EQU line says no more than the value */
    LABEL_FUNCTION,
    LABEL_EXIT, /* never returns */
    LABEL_VARIABLE,
    LABEL_PORT,
    LABEL_CONSTANT,
};

struct label {
    const char *name;
    uint32_t address;
    enum label_kind kind;
    const char *home; /* for FutureOS "A" to "D", "ALL", "XROM" or "RAM"; "" if not known */
    uint32_t size;    /* of a variable */
    uint32_t inputs;
    uint32_t outputs;  /* those that hold a result, or something else a caller may rely on */
    uint32_t clobbers; /* all that change, outputs included */
    bool clobbers_known;
    const char *evidence; /* how the name is known */
    bool unofficial;      /* the name is a guess */
    const char *summary;
    struct place place; /* in the user's file, if it came from one */
};

struct labels {
    const char *name;
    VEC(struct label) all;
    struct map by_name;
};

/* "futureos" or "flos". NULL, with nothing reported, for any other name. */
struct labels *labels_built_in(struct context *cx, const char *name);

/* Lays a user's file over the library: EQU lines, an API document or our own JSON. Its values win,
 * and differences are reported. */
bool labels_add_file(struct context *cx, struct labels *labels, struct place from,
                     const char *path);

/* In any letter case. NULL if there is none. */
const struct label *labels_find(const struct labels *labels, const char *name, size_t length);

#endif
