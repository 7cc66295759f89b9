/* Small XROMs for tests, and a CPC to run them in. */
#ifndef TESTS_SUPPORT_RIG_H
#define TESTS_SUPPORT_RIG_H

#include "sdk/sim/futureos.h"
#include "tests/support/unit.h"

enum { RIG_SLOT = 9, RIG_SECOND = 1000000 };

/* An XROM whose INITXROM and apps do nothing but return. App n's RET is at &D000 + n. */
uint8_t *rig_empty_xrom(struct context *cx, unsigned apps);

/* The user's ROMs, or a skipped test. */
struct futureos_roms *rig_real_roms(struct context *cx);

/* With the image at RIG_SLOT, and the model if `real` is NULL. */
struct futureos *rig_machine(struct context *cx, const struct futureos_roms *real,
                             const uint8_t *image);

/* Sets up a call of a routine in ROM 'A' to 'D', as system_ops.call does. */
void rig_call_os(struct futureos *os, char rom, uint16_t address);

void rig_press(struct context *cx, struct futureos *os, const char *keys);
struct stop rig_run(struct futureos *os, uint64_t microseconds);
const char *rig_screen(struct context *cx, struct futureos *os);

#endif
