/* What the assembler's files share while a source is being assembled.
 *
 * Statements are parsed straight from the text. A name that is not defined yet makes its expression
 * a term, and the bytes that need it are filled in at the end of the pass, so one pass usually
 * does. Only what shapes the program (IF, DS, ORG, REPT) needs its value at once. That gets a guess
 * from the pass before, and passes repeat until every guess proves right. Diagnostics are held back
 * until then. */
#ifndef ASSEMBLER_STATE_H
#define ASSEMBLER_STATE_H

#include "assembler/assembler.h"
#include "core/isa.h"

/* The limits that docs/language.md states. */
enum {
    AS_MOST_PASSES = 64,
    AS_MOST_NESTING = 256, /* of includes, macros and repeats together */
    AS_MOST_BRACKETS = 100,
    AS_LONGEST_NAME = 1024,
    AS_MOST_MEMORY = 400 * 1024 * 1024,
    /* Work is counted over all passes: 1 for a byte of text or of output. */
    AS_MOST_WORK = 256 * 1024 * 1024,
    AS_STATEMENT_WORK = 32,
    AS_OPERAND_WORK = 16, /* for each one that an operator or a comma adds */
    AS_FRESH_NAME_WORK = 200,
    AS_MESSAGE_WORK = 200,
};

enum { AS_ADDRESSES = 0x10000 };

/* A name as it stands in the text. */
struct word {
    const char *text;
    uint32_t length; /* 0 if there is none */
    uint32_t hash;   /* the same in any letter case */
};

typedef VEC(struct word) word_vec;

enum origin_kind { ORIGIN_INCLUDE, ORIGIN_MACRO, ORIGIN_REPEAT, ORIGIN_HOST };

/* A link in the chain of includes and expansions that leads to a statement. */
struct origin {
    const struct origin *parent;
    enum origin_kind kind;
    const char *name;
    struct place place;
};

/* All that a diagnostic needs to say where it arose. */
struct site {
    struct place place;
    const struct origin *origin;
    uint32_t order;  /* counts statements, so that late findings can be sorted in */
    bool in_comment; /* the statement follows a colon in a MAXAM comment */
};

enum value_kind {
    VALUE_CONSTANT, /* `number` */
    VALUE_FLOATING, /* `number` past the byte at offset `index` of floating part `part` */
    VALUE_TERM,     /* `number` more than term `index` */
    VALUE_INVALID,  /* term `index` is at fault; 0 if that has been reported */
};

struct value {
    int64_t number;
    uint32_t index;
    unsigned part : 26;
    bool is_address : 1; /* it was built on a label or on $ */
    bool is_mask : 1;    /* it is a complement, whose ones above a field are no overflow */
    unsigned rank : 2;   /* labels, not local, that `index` had when it was taken; 2 for more */
    unsigned kind : 2;
};

struct rewrite;

/* Text to assemble: a file, or the body of a macro or a repeat. */
struct passage {
    const char *start;
    const char *end;
    const char *line_start; /* of the line that `start` is in */
    uint32_t line;
    uint32_t last_line;
    const struct source *source;
    const struct rewrite *rewrite; /* NULL if the text is the source's own */
};

/* A dialect, with WinAPE as a variety of MAXAM. */
struct mode {
    enum dialect dialect; /* native, MAXAM or pasmo */
    bool winape;
};

/* A passage being assembled. */
struct frame {
    struct frame *parent;
    struct passage text;
    struct body *body; /* what `text` was made from; NULL for a file */
    const struct origin *origin;
    struct place call;  /* of the outermost macro call, if it is within one */
    const char *resume; /* where it goes on when the frame inside it ends */
    const char *line_start;
    uint32_t line;
    size_t conditions; /* how many were open when it began */
    size_t shadows;    /* and how many names LOCAL had taken */
    bool leaving;      /* set by EXITM and STOP */
};

typedef VEC(uint32_t) index_vec;

/* What a pass starts afresh. */
struct pass {
    uint32_t order;
    uint32_t expansions; /* numbers the labels that must be fresh */
    uint32_t anonymous;
    uint32_t parent;     /* the label that .local ones belong to */
    uint32_t open_label; /* the label whose size is not known yet */
    uint32_t open_label_offset;
    bool numbered_labels;
    const char *module;      /* with a dot behind it, or "" */
    uint64_t used_registers; /* a bit for each enum isa_operand */
    bool scanning;           /* for the end of a body */
    bool reordered;          /* precedence has mattered in a native expression */
    bool ended;
    bool incomplete; /* an include failed, so undefined names are no news */
    bool skipping;   /* up to the next ELSE or ENDIF */
    bool unlisted;
    bool first_pass_only; /* within MAXAM's IF 1 */
    bool no_code;
    uint32_t file;  /* of the WRITE in force, counting from 1, or 0 */
    uint32_t limit; /* one past the highest address that LIMIT allows, or 0 */

    struct part *part;
    struct part *before_no_code;
    struct structure *structure; /* being defined */
    struct character_map *characters;
    struct map macros[2]; /* those in which case does not matter, and pasmo's */
    string_vec macro_names;
    struct map structures;
    struct map sections;

    VEC(struct part *) parts;
    VEC(struct part *) outer_parts; /* where ENDSECTION returns to */
    VEC(struct fixup) fixups;
    VEC(struct guess) guesses;
    VEC(struct check) checks;
    VEC(struct condition) conditions;
    VEC(struct scope) modules;
    VEC(struct scope) procedures;
    VEC(struct shadow) shadows;
    VEC(struct lone_label) lone_labels;
    VEC(struct use) uses;
    VEC(struct listed_line) listed;
    VEC(struct finding) findings;
    size_t errors;
    size_t warnings;
};

enum { AS_KEYWORD_BITS = 11, AS_ENCODING_BITS = 9 };

/* Most programs use few forms of instruction, so those that were looked up are remembered. */
struct known_encoding {
    uint32_t form; /* the mnemonic and the operands' kinds, or 0 */
    struct isa_encoding encoding;
};

struct assembler {
    struct context *cx;
    struct arena *arena;
    const struct asm_options *options;
    struct assembly *assembly;

    const char *p; /* the cursor */
    struct frame *frame;
    struct mode mode;
    uint8_t name_class;    /* the class of a name's characters in this dialect */
    const char *statement; /* where its instruction or directive starts */
    struct value here;     /* the value of $ */
    bool failed;           /* the statement has had its error */
    bool in_comment;
    bool left_to_right; /* the expression is being read as MAXAM would */
    bool reordered;     /* precedence has mattered in it */
    bool testing;       /* only the truth of the operand being read counts */
    unsigned brackets;
    unsigned depth;

    unsigned pass_number;
    struct pass pass;
    VEC(struct part *) earlier_parts; /* of the pass before */
    struct site unsettled_site;
    uint64_t named_registers; /* a bit for each enum isa_operand that is also a symbol */
    bool unsettled;
    bool looks_like_maxam;
    bool stopped; /* a limit was passed */
    bool noting;  /* the last diagnostic was kept, so its notes are wanted */
    size_t work;
    size_t searched; /* symbols looked at for suggestions */
    size_t memory_before;

    VEC(struct entry) symbols; /* item 0 stands for none, here and in `terms` */
    uint32_t *slots;
    size_t slot_count;
    VEC(struct term) terms;
    uint32_t epoch; /* a term's result is good while its epoch is this */
    bool final;     /* all of the pass's definitions have been seen */
    index_vec stack;

    struct map files;
    struct buffer name;           /* scratch for building a full name */
    struct buffer string;         /* the string last parsed */
    struct workspace *workspaces; /* one for each depth of nesting */

    uint8_t classes[256];
    uint8_t digits[256]; /* the value of a hexadecimal digit; 16 or more for anything else */
    VEC(struct keyword) keywords;
    uint16_t keyword_slots[1 << AS_KEYWORD_BITS]; /* each an index plus 1 */
    struct known_encoding encodings[1 << AS_ENCODING_BITS];
};

static inline bool as_is(const struct assembler *as, enum dialect dialect)
{
    return as->mode.dialect == dialect;
}

static inline bool as_is_strict_maxam(const struct assembler *as)
{
    return as_is(as, DIALECT_MAXAM) && !as->mode.winape;
}

#endif
