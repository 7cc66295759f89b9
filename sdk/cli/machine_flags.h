/* The flags that describe the simulated machine, for the commands that start one. */
#ifndef SDK_CLI_MACHINE_FLAGS_H
#define SDK_CLI_MACHINE_FLAGS_H

#include "sdk/cli/command.h"
#include "sdk/project/launch.h"

/* Rows for a command's table of flags. */
/* clang-format off */
#define MACHINE_FLAGS                                                                              \
    {"--os", "DIR", "the folder with your FutureOS ROMs, or 'model' to ignore FUTUREOS_ROMS",      \
     false},                                                                                       \
    {"--slot", "N", "the XROM's ROM number", false},                                               \
    {"--os-slots", "A,B,C,D", "the ROM numbers of FutureOS", false},                               \
    {"--rom", "N=FILE", "fit another XROM at ROM number N", true},                                 \
    {"--volume", "DIR", "FLOS: the folder that the program sees as its volume", false},            \
    {"--disc", "FILE", "FLOS: the disc image for sector calls", false},                            \
    {"--serial-in", "FILE", "FLOS: send this file to the program over the serial line", true},     \
    {"--serial-out", "DIR", "FLOS: the folder for files that the program sends", false},           \
    {"--serial-raw-in", "FILE", "FLOS: plain bytes for the serial line to receive", false},        \
    {"--serial-raw-out", "FILE", "FLOS: save the bytes that the serial line sends", false}
/* clang-format on */

/* Reads those flags, FUTUREOS_ROMS and the words behind `--`. False after reporting a wrong call.
 */
bool machine_flags_read(struct context *cx, const struct arguments *arguments,
                        struct launch *launch);

/* Reads --time SECONDS, and leaves the value alone if it was not given. */
bool machine_flags_time(struct context *cx, const struct arguments *arguments,
                        uint64_t *microseconds);

#endif
