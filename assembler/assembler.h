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
    DIALECT_WINAPE, /* MAXAM, but a comment runs to the end of its line and IF is plain */
};

/* For a message that lists them. */
#define ASM_DIALECT_NAMES "native, maxam, winape or pasmo"

bool asm_dialect_by_name(const char *name, enum dialect *dialect);

/* Whether a source could refer to a define of this name. */
bool asm_is_name(const char *text);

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
    const char *summary; /* for an editor, or NULL */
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

/* Passes on a diagnostic of any level that the host's own work gave. */
void asm_call_report(struct asm_call *call, const struct diagnostic *diagnostic);

struct asm_options {
    enum dialect dialect;
    /* Code without an ORG floats and unknown names are left to the linker. Otherwise it starts at
     * address 0 and they are errors. */
    bool relocatable;
    bool spans;         /* record which statement made which bytes */
    bool listing;       /* fill in the assembly's listing */
    bool uses;          /* record where each name is used */
    bool no_symbols;    /* the object needs no symbols if the assembly turns out flat */
    bool line_comments; /* in MAXAM, a colon does not end a comment */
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

/* The bytes that follow a WRITE. */
struct asm_file {
    const char *name; /* without any folder */
    struct buffer bytes;
    struct place place;
};

struct assembly {
    struct object object;
    /* Nothing is left for a linker: the result is `files` or, without a WRITE, `image`, which runs
     * from the lowest address used to the highest. Never set if the options say relocatable. */
    bool flat;
    struct buffer image;
    VEC(struct asm_file) files;
    struct buffer printed;      /* by PRINT, for standard output */
    string_vec predefined_used; /* each once */
    VEC(struct asm_block) blocks;
    VEC(struct asm_use) uses;   /* of symbols, predefined names and macros */
    VEC(struct asm_use) macros; /* their definitions; filled in with the uses */
    struct buffer listing;
};

/* False after errors. The symbols and uses found are filled in even then, for an editor,
 * unless a limit was passed. */
bool asm_assemble(struct context *cx, const struct asm_options *options,
                  const struct source *source, struct assembly *assembly);

/* Works out one native expression, the `width` bytes at a place, with the options' defines and
 * predefined names. */
bool asm_evaluate(struct context *cx, const struct asm_options *options, struct place place,
                  int64_t *value);

struct asm_warning {
    const char *name;
    const char *summary;
};

/* The named warnings one by one; NULL past the last. */
const struct asm_warning *asm_warning(size_t index);

bool asm_is_warning(const char *name);

/* The name of the warning that was probably meant, or NULL. */
const char *asm_warning_nearest(const char *name);

struct asm_directive_help {
    const char *names; /* its spellings with a blank between them, the usual one first */
    const char *usage;
    const char *summary;
};

/* The assembler's own directives one by one; NULL past the last. */
const struct asm_directive_help *asm_directive_help(size_t index);

#endif
