/* The CPC's character set, as its own ROM font draws it. */
#ifndef CORE_CHARSET_H
#define CORE_CHARSET_H

#include "core/context.h"

/* The CPC's code for a Unicode character, or -1 if it has none. ASCII keeps its codes, control
 * codes included. */
int charset_from_unicode(uint32_t code);

/* What a code looks like, or U+FFFD if Unicode has nothing like it. Codes below 128 are ASCII. */
uint32_t charset_to_unicode(uint8_t byte);

/* Appends UTF-8 text in the CPC's codes. A character that has none is reported at `place`. */
bool charset_encode(struct context *cx, struct place place, const char *text, size_t size,
                    struct buffer *out);

/* CPC text as UTF-8 that is safe to print: a control code becomes U+FFFD. */
const char *charset_decode(struct arena *arena, struct bytes text);

#endif
