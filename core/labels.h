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

/* Its strings are "" where nothing is known, but for `alias_of`. */
struct label {
    const char *name;
    uint32_t address;
    enum label_kind kind;
    const char *home; /* for FutureOS "A" to "D", "ALL", "XROM" or "RAM" */
    uint32_t size;    /* of a variable */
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

/* Lays a user's file over the library: EQU lines, an API document or our own JSON. Its addresses
 * and ROMs win, with a warning where they differ. Pointers to labels do not survive it. */
bool labels_add_file(struct context *cx, struct labels *labels, struct place from,
                     const char *path);

/* The same for text at hand. */
bool labels_add_source(struct context *cx, struct labels *labels, const struct source *source);

/* A user's file as a library of its own. NULL after an error. */
struct labels *labels_read_file(struct context *cx, struct place from, const char *path);

/* In any letter case. NULL if there is none. */
const struct label *labels_find(const struct labels *labels, const char *name, size_t length);

/* The best name for an address in a home, or in any if `home` is NULL; or NULL. It searches the
 * whole library. */
const struct label *labels_at(const struct labels *labels, uint32_t address, const char *home);

/* An empty library, and a new label in one. The name must not be there yet, and is not copied. The
 * label stays where it is until the next is added. */
struct labels *labels_new(struct arena *arena, const char *name);
struct label *labels_append(struct arena *arena, struct labels *labels, const char *name);

/* "unknown", "function", "exit", "variable", "port" or "constant". */
const char *label_kind_name(enum label_kind kind);

/* Such as "&FE7F"; a small port or constant has two digits. */
const char *label_address_text(struct arena *arena, const struct label *label);

/* Such as "ROM D", "every ROM" or "RAM". */
const char *label_home_text(struct arena *arena, const struct label *label);

#endif
