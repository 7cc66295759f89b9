/* All the rules for an XROM: those for its bytes, those that watch it run, and those for the calls
 * that did not run. */
#ifndef SDK_CHECK_CHECK_H
#define SDK_CHECK_CHECK_H

#include "core/labels.h"
#include "sdk/check/findings.h"
#include "sdk/image/xrom.h"

struct futureos_options;

struct check_request {
    const struct xrom *rom;
    const struct labels *labels;
    /* Where the user says it will sit, or XROM_NO_NUMBER. */
    int slot;
    /* Where the OS sits by --os-slots or by the ROMs of --os, or NULL if neither was given. */
    const uint8_t *os_slots;
    /* The machine to run it on, which is passed on to the run-time rules. */
    const struct futureos_options *machine;
};

/* The program, if there is one, is that of the findings. */
void check_xrom(struct findings *findings, const struct check_request *request);

#endif
