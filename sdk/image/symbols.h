/* Symbol files for emulators' debuggers. */
#ifndef SDK_IMAGE_SYMBOLS_H
#define SDK_IMAGE_SYMBOLS_H

#include "core/program.h"

enum symbols_format { SYMBOLS_WINAPE, SYMBOLS_ACE, SYMBOLS_CAPRICE32, SYMBOLS_MAME, SYMBOLS_COUNT };

#define SYMBOLS_NAMES "winape, ace, caprice32 or mame"

enum { SYMBOLS_NO_ROM = -1 };

/* As in SYMBOLS_NAMES. */
bool symbols_by_name(const char *name, enum symbols_format *format);

/* What to put behind the program's name, such as ".winape.sym". */
const char *symbols_extension(enum symbols_format format);

/* The labels and variables, and for the formats that can tell them from addresses the user's
 * constants. `rom` is the image's ROM number, or SYMBOLS_NO_ROM if it is not a ROM or has no one
 * number. */
struct buffer symbols_write(struct arena *arena, enum symbols_format format,
                            const struct program *program, int rom);

#endif
