/* The symbol table, and what a name means where it stands. Symbols are kept under their full names,
 * such as "module.label.local". */
#ifndef ASSEMBLER_SYMBOLS_H
#define ASSEMBLER_SYMBOLS_H

#include "assembler/state.h"

enum entry_kind { ENTRY_LABEL, ENTRY_CONSTANT, ENTRY_VARIABLE };

struct entry {
    const char *name;
    struct value value;
    struct place place;
    uint32_t hash;
    uint32_t alias; /* the symbol that LOCAL has put in its stead */
    uint32_t size;
    uint32_t part; /* of a label */
    uint16_t length;
    uint8_t pass; /* the last that defined it, or 0 */
    uint8_t kind;
    bool exact_case : 1;
    bool local : 1;  /* other objects cannot see it */
    bool hidden : 1; /* it has a name that the assembler made up */
    bool phased : 1; /* a label that is not where its bytes are */
    bool has_size : 1;
    bool reassigned : 1;
    bool used : 1;
    bool predefined : 1; /* it has been found among the predefined names */
};

/* A name that LOCAL has given a new meaning, and the one it had. */
struct shadow {
    uint32_t symbol;
    uint32_t alias;
};

struct use {
    uint32_t symbol;
    struct value reference;
    struct place place;
};

/* `expected` is roughly how many symbols there may be. */
void as_symbols_init(struct assembler *as, size_t expected);

/* Whether this pass has defined it so far. */
static inline bool as_is_defined(const struct assembler *as, uint32_t symbol)
{
    return as->symbols.items[symbol].pass == as->pass_number;
}

/* The symbol with exactly this full name. It is added if need be. */
uint32_t as_intern(struct assembler *as, struct word name);

/* Has the processor fetch the name's part of the table while other work goes on. */
void as_expect_symbol(const struct assembler *as, struct word name);

/* As as_intern, but 0 if there is none. */
uint32_t as_look_up(struct assembler *as, struct word name);

/* The symbol OWNER.NAME. */
uint32_t as_member(struct assembler *as, uint32_t owner, struct word name);

/* A symbol of the assembler's own, which no source can name. */
uint32_t as_made_up(struct assembler *as, struct word stem, int64_t number);

/* The symbol that a definition of `name` at the cursor would define. */
uint32_t as_symbol_to_define(struct assembler *as, struct word name);

/* The symbol that `name` means so far, or 0 if none has been defined. */
uint32_t as_visible_symbol(struct assembler *as, struct word name);

/* `name` is where an error points. False if the symbol cannot be defined. */
bool as_define(struct assembler *as, uint32_t symbol, struct word name, enum entry_kind kind,
               struct value value);

/* Defines the symbol as the address that has been reached. */
bool as_define_address(struct assembler *as, uint32_t symbol, struct word name);

/* Defines any kind of label, and gives its symbol or 0. */
uint32_t as_define_label(struct assembler *as, struct word name);

/* Ends the stretch that SIZEOF gives for the last label. */
void as_close_label(struct assembler *as);

/* The name's value or, with TERM_SIZE for an operation, its size. */
struct value as_refer(struct assembler *as, struct word name, unsigned operation);

/* For `1b` and `1f`, given the digits. False if it looks back and there is no such label. */
bool as_refer_to_number(struct assembler *as, struct word digits, bool ahead, struct value *value);

/* Whether the source has defined the name so far, or the host does. */
bool as_is_known(struct assembler *as, struct word name);

/* Whether the source defines the name anywhere. A wrong answer brings another pass. */
bool as_defines_anywhere(struct assembler *as, struct word name);

bool as_find_predefined(struct assembler *as, uint32_t symbol, int64_t *value);

/* The host's spelling of a predefined name. */
const char *as_spelling(struct assembler *as, uint32_t symbol);

void as_report_undefined(struct assembler *as, uint32_t symbol, struct site site);

/* Gives the name a fresh symbol until as_drop_shadows goes back to before it. */
uint32_t as_shadow(struct assembler *as, struct word name);

/* Whether as_shadow has been given the name since there were `first` shadows. */
bool as_is_shadowed(struct assembler *as, struct word name, size_t first);
void as_drop_shadows(struct assembler *as, size_t count);

#endif
