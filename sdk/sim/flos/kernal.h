/* What the parts of the FLOS model share. A call is a function that reads and sets the CPU's
 * registers; when it has done, the model returns to the caller. */
#ifndef SDK_SIM_FLOS_KERNAL_H
#define SDK_SIM_FLOS_KERNAL_H

#include "sdk/sim/flos.h"
#include "sdk/sim/flos/console.h"
#include "sdk/sim/flos/drives.h"
#include "sdk/sim/flos/input.h"

/* FLOS's variables, where programs expect them. */
enum {
    AT_KEYMAPS = 0x0200,
    AT_DEVICE_LIST = 0x0380,
    AT_VOLUME_LIST = 0x0400,
    AT_ENVARS = 0x0480,
    AT_COLOURS = 0x0500,
    AT_LBA = 0x0B00,
    AT_COMMAND_LINE = 0x0B2C,
    AT_OUTPUT_LINE = 0x0B56,
    AT_KEY_BUFFER = 0x0BC4, /* 16 scancodes, then the modifiers of each */
    AT_KEY_WRITE = 0x0BE4,
    AT_KEY_READ = 0x0BE5,
    AT_KEY_MODIFIERS = 0x0BE8,
    AT_COMMANDER = 0x0FE8,
};

/* Variables that programs find through a call, in places of the model's choosing. */
enum {
    AT_SHARED = 0x4E40,
    AT_FILE_POSITIONED = AT_SHARED, /* these eight in the order of kjt_get_fs_vars_location */
    AT_FILE_POINTER = AT_FILE_POSITIONED + 1,
    AT_FILE_LENGTH = AT_FILE_POINTER + 4,
    AT_FILE_TO_GO = AT_FILE_LENGTH + 4,
    AT_FILE_CLUSTER = AT_FILE_TO_GO + 4,
    AT_FILE_WORKING_CLUSTER = AT_FILE_CLUSTER + 2,
    AT_FILE_ADDRESS = AT_FILE_WORKING_CLUSTER + 2,
    AT_FILE_BANK = AT_FILE_ADDRESS + 2,
    AT_SERIAL_HEADER = AT_FILE_BANK + 1,
    AT_BOOT_INFO = AT_SERIAL_HEADER + SERIAL_HEADER_SIZE,
    AT_ROOT_NAME = AT_BOOT_INFO + 4,
    AT_SECTOR_TARGET = AT_ROOT_NAME + 8,
    AT_DRIVER_TABLE = AT_SECTOR_TARGET + 2,
    AT_SHARED_END = AT_DRIVER_TABLE + 8,
};

/* Addresses at which the model takes over. They are no round numbers, so that a program that has
 * lost its way is unlikely to hit one. */
enum {
    TRAP_CALLS = 0x1B91, /* where the jump table leads, a byte for each call */
    TRAP_EXIT = TRAP_CALLS + FLOS_CALLS,
    TRAP_RETURN, /* from the routine of system_ops.call */
    TRAP_SLEEP,
    TRAP_IRQ,
    TRAP_NMI,
    TRAP_RESET,
    TRAPS_END,
    TRAP_DRIVERS = 0x1C70, /* for each device a name, and entries to read and to write */
    DRIVER_SIZE = 16,
    DRIVER_READ = 8,
    DRIVER_WRITE = 11,
};

enum { ENVAR_NAME_SIZE = 4, KEY_BUFFER_SIZE = 16, COMMAND_LINE_SIZE = 38 };

/* What a call does while video memory is paged in. */
enum with_video { VIDEO_CRASHES, VIDEO_IS_DROPPED, VIDEO_IS_HARMLESS, VIDEO_IS_EXPECTED };

struct flos_call {
    uint16_t address;
    void (*run)(struct flos *os);
    /* Registers in which the real routine leaves rubbish when it succeeds. The model does too, so
     * that a program which relies on them fails here as well. */
    uint32_t spoils;
    enum with_video with_video;
};

enum { SPOILS_ALL = REG_BC | REG_DE | REG_HL | REG_IX | REG_IY };

/* Each ends with an address of 0. */
extern const struct flos_call flos_screen_calls[];
extern const struct flos_call flos_input_calls[];
extern const struct flos_call flos_memory_calls[];
extern const struct flos_call flos_file_calls[];
extern const struct flos_call flos_drive_calls[];
extern const struct flos_call flos_serial_calls[];

struct flos_mouse {
    bool enabled;
    uint8_t packet[3];
    unsigned received;
    uint8_t buttons;
    uint16_t size[2]; /* x, then y */
    uint16_t position[2];
    uint16_t motion[2];
};

/* kjt_get_input_string, between keys. */
struct flos_line {
    bool active;
    uint8_t length;
    uint8_t most;
};

/* The state at an earlier look for input, to tell when a program only waits. */
struct flos_idling {
    uint64_t since;
    uint16_t registers[12];
    uint8_t *memory;
};

struct flos {
    struct system system;
    struct z80_watcher watcher; /* sees a program enter the kernal where it must not */
    struct context *cx;
    const struct labels *labels;
    struct v6z80p board;
    struct z80 *cpu;
    uint8_t *memory; /* the lowest RAM, whatever is paged in */
    struct flos_observer observer;
    const struct flos_call *calls[FLOS_CALLS];
    const struct label *call_labels[FLOS_CALLS];

    uint16_t call; /* the entry being served */
    bool stays;    /* it is not to return yet */
    bool failed;   /* it has reported an error */
    bool has_stop;
    struct stop stop;
    bool has_ended;
    uint8_t start_bank; /* the program's own */

    struct console console;
    struct input input;
    bool key_is_going_up;
    struct flos_line line;
    struct flos_mouse mouse;
    struct flos_idling idling;
    bool has_polled; /* it has just read a port of the keyboard, mouse or joystick */

    struct drives drives;
    bool sector_is_lost;   /* since the last read, another call has used the sector buffer */
    bool file_is_lost;     /* since the last open, a write has used the file's variables */
    bool file_is_programs; /* the program has asked where those variables are */
    uint16_t listed_directory;
    uint32_t listed_slot;
    uint16_t stored_directory;
    struct buffer transfer;

    struct serial_link *serial;
};

/* kernal.c: what many calls need. */

/* Sets A, and the flags as OR A would. */
void flos_set_a(struct flos *os, uint8_t value);
void flos_report(struct flos *os, enum flos_status status);
/* Copies up to `size` - 1 characters and a 0. */
void flos_read_text(struct flos *os, uint16_t address, char *text, size_t size);
void flos_write_text(struct flos *os, uint16_t address, const char *text);
uint8_t flos_bank(const struct flos *os);
/* The bank that is paged in for a number that may be too high. */
uint8_t flos_real_bank(uint8_t bank);
void flos_select_bank(struct flos *os, unsigned bank);
/* These two go on at $8000 in the next bank, move `at`, and return how many bytes there was room
 * for. */
size_t flos_copy_in(struct flos *os, struct flos_location *at, struct bytes bytes);
size_t flos_copy_out(struct flos *os, struct flos_location *at, uint8_t *bytes, size_t size);
/* Makes the run end. If it goes on, the call is served afresh. */
void flos_stop(struct flos *os, enum stop_reason reason, const char *detail);
/* The call returns at that time, and interrupts are served meanwhile. */
void flos_sleep_until(struct flos *os, uint64_t time);
void flos_serve_sleep(struct flos *os);
/* Makes the run end for good. */
void flos_end(struct flos *os, enum stop_reason reason, const char *detail);
void flos_note_input(struct flos *os);
void flos_misused(struct flos *os, enum flos_misuse misuse);

/* calls_screen.c */
void flos_print(struct flos *os, const char *text);
void flos_restore_display(struct flos *os);

/* calls_input.c */
void flos_serve_input(struct flos *os);
bool flos_hears_keyboard(const struct flos *os);
/* For a program that looks for input and does not wait: whether the script is over, and it has come
 * round with nothing changed and so will go on doing that. */
bool flos_is_idle(struct flos *os);
/* Lets the kernal have what the script holds for now. */
void flos_look_for_input(struct flos *os);
/* The next scancode from the buffer and its character; either is 0 for none. */
uint8_t flos_take_key(struct flos *os, uint8_t *character);

/* calls_memory.c. A name is ended by a 0 if it is short. */
uint16_t flos_find_envar(const struct flos *os, const char *name); /* its data, or 0 */
enum flos_status flos_set_envar(struct flos *os, const char *name, uint32_t value);
/* Removes the variables that stand for this directory, or with NULL for any. */
void flos_remove_assigns(struct flos *os, const struct drive_position *position);

/* calls_file.c */
/* Makes it the open file, with all of it to be read to $5000. */
void flos_open_entry(struct flos *os, const struct fat_entry *entry);

/* calls_drive.c */
void flos_mount(struct flos *os);
enum flos_status flos_follow_path(struct flos *os, const char *path);
/* Ends a call that used the card, and so the sector buffer. */
void flos_report_disc(struct flos *os, enum flos_status status);
void flos_serve_driver(struct flos *os, uint16_t address);

/* calls_serial.c: puts the PC's next byte into the port, if that is free. */
void flos_poll_serial(struct flos *os);

/* command.c */
/* Sets up a call of the address, with the stack and interrupts of a program's start. */
void flos_enter(struct flos *os, uint16_t address, uint16_t return_address);
void flos_serve_exit(struct flos *os);

#endif
