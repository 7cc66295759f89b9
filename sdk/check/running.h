/* The rules for an XROM that runs. */
#ifndef SDK_CHECK_RUNNING_H
#define SDK_CHECK_RUNNING_H

#include "sdk/check/monitor.h"
#include "sdk/image/xrom.h"
#include "sdk/sim/futureos.h"

/* The XROM to judge, and a machine that holds it as ROM number `slot`. */
struct running_subject {
    const struct xrom *rom;
    const struct labels *labels;
    struct futureos *os;
    uint8_t slot;
};

/* Runs INITXROM and every app in each way it can start, pressing keys where one waits; then, if the
 * findings have a program, judges the calls that did not run. Fills in the share of code that ran.
 * False if the OS could not be started, which is reported. */
bool running_check(struct findings *findings, const struct running_subject *subject);

/* A monitor with FutureOS's rules added, for those who start the program themselves. It takes over
 * the machine's observer, and passes events on to the one that was there. */
struct monitor *running_monitor(struct findings *findings, const struct running_subject *subject);

#endif
