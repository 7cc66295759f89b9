/* Which key is where on a British CPC 6128. */
#ifndef SDK_SIM_CPC_KEY_MATRIX_H
#define SDK_SIM_CPC_KEY_MATRIX_H

#include "sdk/sim/keys.h"

enum { CPC_KEY_ROWS = 10 };

/* A key's place in the matrix is 8 * row + bit. */
enum { CPC_KEY_SHIFT = 21, CPC_KEY_CONTROL = 23, CPC_KEY_CAPS_LOCK = 70 };

/* The keys that make up a press, as set bits. Returns the place of the main one,
 * or -1 if there is no such key. */
int cpc_key_matrix(const struct key_event *press, uint8_t matrix[CPC_KEY_ROWS]);
bool cpc_has_key(const struct key_event *event);

/* The character on the key at a place, or 0. */
uint32_t cpc_key_character(unsigned place, bool shifted);

#endif
