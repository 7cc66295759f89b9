/* What the assembler gives the linker. An ELF object is the same thing written to disc. */
#ifndef CORE_OBJECT_H
#define CORE_OBJECT_H

#include "core/expr.h"
#include "core/place.h"
#include "core/vec.h"

/* How a value goes into a section, and the range it must lie in. */
enum field {
    FIELD_BYTE,         /* -128 to 255 */
    FIELD_DISPLACEMENT, /* -128 to 127 */
    FIELD_RELATIVE,     /* the value is a jump's target; stored less the field's address + 1 */
    FIELD_WORD,         /* -32768 to 65535 */
    FIELD_WORD_BIG_ENDIAN,
    FIELD_24,
    FIELD_32,
};

struct relocation {
    uint32_t offset;
    enum field field;
    const struct expr *value;
    struct place place;
};

enum span_kind {
    SPAN_CODE, /* one instruction */
    SPAN_DATA,
    SPAN_SPACE, /* DS and ALIGN */
};

/* The bytes of one statement. Inside a macro, the place is that of the outermost call. */
struct span {
    uint32_t offset;
    uint32_t size;
    enum span_kind kind;
    struct place place;
    const char *predefined; /* the predefined name that its operand was built on, or NULL */
    bool names_label;       /* its operand was built on a label or $, not on numbers alone */
};

enum section_kind {
    SECTION_CODE, /* has bytes, whether instructions or data */
    SECTION_RAM,  /* only takes addresses */
};

/* An ALIGN inside a floating section: the byte at `offset` must land on a multiple of `align`. */
struct alignment {
    uint32_t offset;
    uint32_t align;
};

struct section {
    const char *name;
    enum section_kind kind;
    bool fixed; /* at `address`; otherwise it floats */
    uint32_t address;
    uint32_t align; /* a power of two; 0 means 1 */
    bool in_page;   /* must not cross a 256-byte page */
    bool keep;      /* stays even if nothing refers to it */
    uint32_t size;
    uint8_t *bytes; /* NULL for SECTION_RAM */
    struct place place;
    VEC(struct relocation) relocations; /* by offset */
    VEC(struct span) spans;             /* by offset */
    /* Rising offsets at which a floating section may be cut into pieces that the linker moves or
     * drops one by one: nothing runs or reads on across a cut, and no distance that the assembler
     * worked out spans one. A label at a cut belongs to the piece that starts there. */
    VEC(uint32_t) cuts;
    /* If these are all that `align` stands for, the pieces far from them are free to move.
     * Without them an aligned section stays whole, as one that is `in_page` or `keep` does. */
    VEC(struct alignment) alignments;
};

enum symbol_kind {
    SYMBOL_UNDEFINED,  /* another object must define it; `place` is its first use */
    SYMBOL_LABEL,      /* `value` bytes into section number `section` */
    SYMBOL_CONSTANT,   /* `value` */
    SYMBOL_EXPRESSION, /* `expression` */
};

struct symbol {
    const char *name;
    enum symbol_kind kind;
    bool local; /* other objects cannot see it */
    bool weak;  /* as in ELF: another definition replaces it, and if there is none at all it is 0 */
    bool is_address; /* a constant that labels code assembled for another address */
    uint32_t section;
    int64_t value;
    const struct expr *expression;
    struct place place;
};

/* The link fails with the message if the condition is 0. */
struct assertion {
    const struct expr *condition;
    const char *message;
    struct place place;
};

struct object {
    const char *name;
    /* A library's definitions give way to those of ordinary objects, its own references prefer
     * other libraries, and its floating sections are linked only where used. */
    bool library;
    bool on_need; /* an archive's member: even its fixed and kept sections wait until it is used */
    bool exact_case; /* its names match others only in the same letter case */
    VEC(struct section) sections;
    VEC(struct symbol) symbols;
    VEC(struct assertion) assertions;
};

typedef VEC(struct object) object_vec;

#endif
