/* UTF-8, one character at a time. */
#ifndef CORE_UTF8_H
#define CORE_UTF8_H

#include "core/vec.h"

/* The length of the character at `text`, or 0 if it is not valid UTF-8. */
size_t utf8_decode(const char *text, size_t size, uint32_t *code);

/* As utf8_decode, but a byte that is not UTF-8 is taken as Latin-1. `size` must not be 0. */
size_t utf8_decode_loosely(const char *text, size_t size, uint32_t *code);

void utf8_add(struct arena *arena, struct buffer *out, uint32_t code);

/* Any bytes as valid UTF-8, by utf8_decode_loosely: for JSON and XML. */
const char *utf8_repair(struct arena *arena, const char *text);

#endif
