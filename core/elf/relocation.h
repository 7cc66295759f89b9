/* The standard Z80 relocations, which are a symbol plus a number, to and from expressions. */
#ifndef CORE_ELF_RELOCATION_H
#define CORE_ELF_RELOCATION_H

#include "core/object.h"

/* Ours, for a value that only the .xrom section can give. Other linkers refuse it, which is better
 * than leaving the field empty. */
enum { R_Z80_XROM_EXPRESSION = 0xE0 };

struct standard_relocation {
    unsigned type;
    struct expr base; /* a symbol, the start of a section, or the number 0 */
    int32_t addend;
};

/* False if no standard relocation gives the same bytes. */
bool relocation_to_standard(const struct relocation *relocation,
                            struct standard_relocation *standard);

/* Sets the field and the value. False if the type is not a standard one. */
bool relocation_from_standard(struct arena *arena, struct standard_relocation standard,
                              struct relocation *relocation);

#endif
