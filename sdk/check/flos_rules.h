/* The rules for a FLOS program. */
#ifndef SDK_CHECK_FLOS_RULES_H
#define SDK_CHECK_FLOS_RULES_H

#include "sdk/check/monitor.h"
#include "sdk/sim/flos.h"

/* Those that need no run. */
void flos_check_bytes(struct findings *findings, const struct flos_exe *exe,
                      const struct labels *labels);

/* A monitor with FLOS's rules added. It takes over the machine's observer. */
struct monitor *flos_monitor(struct findings *findings, struct flos *os,
                             const struct labels *labels);

/* Runs the program that has been started, pressing keys where it waits, and fills in the share of
 * code that ran. An error that the program returns is no finding. */
void flos_check_running(struct findings *findings, struct flos *os, const struct flos_exe *exe,
                        const struct labels *labels);

#endif
