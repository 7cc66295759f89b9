/* Files that a source names. Each is found and read once, however many passes there are. */
#ifndef ASSEMBLER_INCLUDE_H
#define ASSEMBLER_INCLUDE_H

#include "assembler/state.h"

/* Reads the file whose name is at the cursor. */
bool as_read_binary(struct assembler *as, struct bytes *contents);

/* The dialect that a file's name asks for, or else `usual`. */
struct mode as_mode_for_file(const char *name, struct mode usual);

#endif
