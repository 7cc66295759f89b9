/* Numbers and strings. */
#ifndef ASSEMBLER_LITERAL_H
#define ASSEMBLER_LITERAL_H

#include "assembler/scan.h"

/* Whether a number starts at `p`, given that an operand does. */
static inline bool as_starts_number(const struct assembler *as, const char *p)
{
    if (*p == '&' || *p == '#' || *p == '%')
        return as_has_class(as, p[1], CLASS_DIGIT | CLASS_LETTER);
    return *p == '$' ? as->digits[(uint8_t)p[1]] < 16 : as_has_class(as, *p, CLASS_DIGIT);
}

struct value as_parse_number(struct assembler *as);

/* Reads the string at the cursor into as->string, in the target's character set. */
bool as_parse_string(struct assembler *as);

/* Reads a string that is meant for people. NULL after an error. */
const char *as_parse_text(struct assembler *as);

/* Adds the codes of a string's characters, before any character set applies. */
void as_parse_characters(struct assembler *as, index_vec *codes);

/* Reads the text of MAXAM's PRINT or TITLE, for which any character serves as a quote. */
struct word as_parse_delimited(struct assembler *as);

/* Reads a name in quotes, without escapes, or one that runs up to a blank or a comma. */
const char *as_parse_file_name(struct assembler *as);

#endif
