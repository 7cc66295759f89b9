/* The share of code that ran, for an image without its source. The code is what ran and what can be
 * traced from there or from the entries: in the ROM, and in RAM, where apps are often unpacked. */
#ifndef SDK_CHECK_RUNNING_SHARE_H
#define SDK_CHECK_RUNNING_SHARE_H

#include "sdk/check/running/watch.h"

struct share {
    /* Bytes of RAM, for the app at hand: apps are unpacked to the same addresses. */
    uint8_t is_code[OS_RAM / 8];
    uint8_t has_run[OS_RAM / 8];
    size_t code;
    size_t run;
};

/* Before the first run of each app. */
void share_begin_app(struct share *share);

/* After each run. */
void share_add_ram(struct share *share, const struct watch *watch);

/* Sets the findings' code_run and code_size. */
void share_finish(const struct share *share, struct watch *watch);

#endif
