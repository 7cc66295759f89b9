/* Label libraries: the names, addresses and contracts of an operating system. */
#ifndef CORE_LABELS_H
#define CORE_LABELS_H

#include "core/context.h"
#include "core/registers.h"

enum label_kind {
    LABEL_UNKNOWN, /* an EQU line says no more than the value */
    LABEL_FUNCTION,
    LABEL_EXIT, /* never returns */
    LABEL_VARIABLE,
    LABEL_PORT,
    LABEL_CONSTANT,
};

enum { LABEL_ROMS = 4 }; /* A to D */

/* Its strings are "" where nothing is known, but for `alias_of`. */
struct label {
    const char *name;
    uint32_t address;
    enum label_kind kind;
    const char *home;            /* for FutureOS "A" to "D", "ALL", "XROM" or "RAM" */
    uint16_t copies[LABEL_ROMS]; /* its address in each other ROM that has it, or 0 */
    uint32_t size;               /* of a variable */
    uint32_t inputs;
    uint32_t outputs;  /* those that hold a result, or something else a caller may rely on */
    uint32_t clobbers; /* all that change, outputs included */
    bool clobbers_known;
    const char *evidence; /* how the name is known */
    bool unofficial;      /* the name is a guess, or our own */
    const char *summary;
    const char *note;     /* how other versions of the OS differ */
    const char *alias_of; /* the label that this is a second name for, or NULL */
    struct place place;   /* in the user's file, if it came from one */
};

struct labels {
    const char *name;
    const char *about; /* where the facts come from */
    VEC(struct label) all;
    struct map by_name;
};

/* "futureos" or "flos". NULL, with nothing reported, for any other name. */
struct labels *labels_built_in(struct context *cx, const char *name);

/* In any letter case. NULL if there is none. */
const struct label *labels_find(const struct labels *labels, const char *name, size_t length);

/* The best name for an address in a home, or in any if `home` is NULL; or NULL. It searches the
 * whole library. */
const struct label *labels_at(const struct labels *labels, uint32_t address, const char *home);

/* Whether a label can have this name. */
bool label_is_name(const char *text, size_t length);

/* An empty library, and a new label in one. The name must not be there yet, and is not copied. The
 * label stays where it is until the next is added. */
struct labels *labels_new(struct arena *arena, const char *name);
struct label *labels_append(struct arena *arena, struct labels *labels, const char *name);

/* A new label that starts as a copy of the one named `original`. NULL if there is no such label. */
struct label *labels_append_alias(struct arena *arena, struct labels *labels, const char *name,
                                  const char *original);

/* 0 to 3 for a home "A" to "D", otherwise -1; and the reverse. */
int label_rom(const char *home);
const char *label_rom_name(int rom);

/* The address at which ROM 0 to 3 has the label, as its home or as a copy; otherwise 0. */
uint32_t label_address_in(const struct label *label, int rom);

/* "unknown", "function", "exit", "variable", "port" or "constant". */
const char *label_kind_name(enum label_kind kind);

/* Such as "&FE7F"; a small port or constant has two digits. */
const char *label_address_text(struct arena *arena, const struct label *label);

/* Such as "ROM D", "every ROM" or "RAM". */
const char *label_home_text(struct arena *arena, const struct label *label);

#endif
