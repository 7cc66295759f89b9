/* Z80 source text to an object. The assembler knows no operating system: its host supplies
 * predefined names and extra directives. */
#ifndef ASSEMBLER_ASSEMBLER_H
#define ASSEMBLER_ASSEMBLER_H

#include "core/context.h"
#include "core/object.h"

enum dialect {
    DIALECT_BY_NAME, /* MAXAM for a .MAX file, otherwise native */
    DIALECT_NATIVE,
    DIALECT_MAXAM,
    DIALECT_PASMO,
};

bool asm_dialect_by_name(const char *name, enum dialect *dialect);

struct asm_define {
    const char *name;
    int64_t value;
};

/* A directive being assembled, as its handler sees it. */
struct asm_call;

/* A directive that the host adds. The user's own macro or label of that name wins. The handler is
 * called in every pass and must do the same each time. */
struct asm_directive {
    const char *name;
    /* If set, the lines up to this word are not assembled: they go to the assembly's `blocks`, and
     * `handle` is not used. */
    const char *ends_with;
    void (*handle)(struct asm_call *call, void *user);
};

struct asm_argument {
    const char *text; /* as written, without the blanks around it */
    struct place place;
};

size_t asm_call_count(const struct asm_call *call);
struct asm_argument asm_call_argument(const struct asm_call *call, size_t index);
struct place asm_call_place(const struct asm_call *call);

/* Whether the source defines the name itself, before or after this line. */
bool asm_call_defines(struct asm_call *call, const char *name);

/* Reads the file that a quoted argument names, found as INCBIN would find it. */
bool asm_call_read_file(struct asm_call *call, size_t index, struct bytes *contents);

/* Assembles statements in the directive's place, in the dialect of its line. The names of labels
 * that they define are fresh for each call if they begin with `@@`. */
void asm_call_expand(struct asm_call *call, const char *format, ...) PRINTF_LIKE(2, 3);
void asm_call_emit(struct asm_call *call, struct bytes bytes);
void asm_call_error(struct asm_call *call, struct place place, const char *format, ...)
    PRINTF_LIKE(3, 4);

struct asm_options {
    enum dialect dialect;
    /* Code without an ORG floats and unknown names are left to the linker. Otherwise it starts at
     * address 0 and they are errors. */
    bool relocatable;
    bool spans;   /* record which statement made which bytes */
    bool listing; /* fill in the assembly's listing */
    bool uses;    /* record where each name is used */
    string_vec include_folders;
    VEC(struct asm_define) defines;

    /* Gives the value of a name that the source does not define, in any letter case. Returns the
     * name's proper spelling, or NULL if there is no such name. */
    const char *(*predefined)(void *user, const char *name, size_t length, int64_t *value);
    /* The predefined names one by one, for suggestions; NULL past the last. */
    const char *(*predefined_name)(void *user, size_t index);
    /* Text to stand in for an include file that cannot be found, or NULL. */
    const struct source *(*missing_include)(void *user, const char *name, const char **note);
    const struct asm_directive *directives; /* ended by a NULL name */
    void *user;
};

struct asm_block {
    const struct asm_directive *directive;
    struct place place; /* of the opening word; the body starts on the next line */
    uint32_t last_line; /* the one with the closing word */
    const char *module; /* the module it stands in, or "" */
};

struct asm_use {
    const char *name; /* in full, with its module or parent label */
    struct place place;
};

struct assembly {
    struct object object;
    string_vec predefined_used; /* each once */
    VEC(struct asm_block) blocks;
    VEC(struct asm_use) uses;
    struct buffer listing;
};

/* False after errors. The symbols and uses found are filled in even then, for an editor. */
bool asm_assemble(struct context *cx, const struct asm_options *options,
                  const struct source *source, struct assembly *assembly);

/* Works out one native expression, the `width` bytes at a place, with the options' defines and
 * predefined names. */
bool asm_evaluate(struct context *cx, const struct asm_options *options, struct place place,
                  int64_t *value);

#endif
