/* Small XROMs for tests, and a CPC to run them in. */
#ifndef TESTS_SUPPORT_RIG_H
#define TESTS_SUPPORT_RIG_H

#include "sdk/sim/futureos.h"
#include "tests/support/unit.h"

enum { RIG_SLOT = 9, RIG_SECOND = 1000000 };

/* An XROM whose INITXROM and apps do nothing but return. App n's RET is at &D000 + n. */
uint8_t *rig_empty_xrom(struct context *cx, unsigned apps);

/* An XROM for RIG_SLOT with one app, which is this source, and its autostart bit set. The source
 * can use `OS routine` for a call in ROM A, `DESKTOP address` for a jump into ROM D, and
 * `CALL read_row`, which reads matrix row A into A by itself and changes BC. */
uint8_t *rig_xrom(struct context *cx, const char *source);

/* The user's ROMs, or a skipped test. */
struct futureos_roms *rig_real_roms(struct context *cx);

/* With the image at RIG_SLOT, and the model if `real` is NULL. */
struct futureos *rig_machine(struct context *cx, const struct futureos_roms *real,
                             const uint8_t *image);

/* Sets up a call of a routine in ROM 'A' to 'D', as system_ops.call does. */
void rig_call_os(struct futureos *os, char rom, uint16_t address);

/* A machine with the source as its app, started from the menu with those keys to come. */
struct futureos *rig_start(struct context *cx, const struct futureos_roms *real, const char *source,
                           const char *keys);

void rig_press(struct context *cx, struct futureos *os, const char *keys);
struct stop rig_run(struct futureos *os, uint64_t microseconds);
const char *rig_screen(struct context *cx, struct futureos *os);

/* For a test that takes its ROMs as an argument: `NAME_on_model` and `NAME_on_real_os`. */
#define RIG_DEFINE_BOTH(name)                                                                      \
    static void name##_on_model(void **state)                                                      \
    {                                                                                              \
        name(*state, NULL);                                                                        \
    }                                                                                              \
    static void name##_on_real_os(void **state)                                                    \
    {                                                                                              \
        name(*state, rig_real_roms(*state));                                                       \
    }
#define RIG_BOTH(name) UNIT_TEST(name##_on_model), UNIT_TEST(name##_on_real_os)

#endif
