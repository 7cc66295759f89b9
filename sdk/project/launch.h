/* How the user wants a program run: the flags of `xrom run`, `check` and `test`. All zeros asks
 * for the defaults. */
#ifndef SDK_PROJECT_LAUNCH_H
#define SDK_PROJECT_LAUNCH_H

#include <stdbool.h>

#include "core/vec.h"

struct launch_rom {
    uint8_t slot;
    const char *path;
};

struct launch {
    const char *os_folder; /* the user's FutureOS ROMs; NULL for the model */
    bool has_slot;
    uint8_t slot;
    bool has_os_slots;
    uint8_t os_slots[4];
    VEC(struct launch_rom) roms;
    const char *app; /* a number or a name; NULL goes through the OS's start */
    bool as_autostart;
    bool advises;    /* a start that will show nothing says so */
    bool is_trial;   /* one of many starts: it repeats no remarks, and changes no volume or disc */
    bool bytes_only; /* `xrom check` runs nothing */

    const char *volume;
    const char *disc;           /* an image for the sector calls */
    string_vec serial_in;       /* files that arrive with their headers */
    const char *serial_out;     /* the folder for files that the program sends */
    const char *serial_raw_in;  /* plain bytes that arrive */
    const char *serial_raw_out; /* the file for all bytes sent */
    string_vec arguments;
};

#endif
