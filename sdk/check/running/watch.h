/* What FutureOS's run-time rules share. watch.c hears from the CPU and the OS, and tells the file
 * of each rule. */
#ifndef SDK_CHECK_RUNNING_WATCH_H
#define SDK_CHECK_RUNNING_WATCH_H

#include "sdk/check/running.h"
#include "sdk/check/running/answers.h"
#include "sdk/check/running/flow.h"
#include "sdk/check/running/request.h"
#include "sdk/image/trace.h"
#include "sdk/sim/futureos/addresses.h"

enum {
    OS_RAM = 0xB800,
    MOST_OPEN_CALLS = 4,
    NO_OS_ROM = -1,
};

/* A call from the program to the OS that has not returned. */
struct os_call {
    const struct label *label; /* or NULL */
    const char *gate;          /* the trampoline or page entry that it went through, or NULL */
    uint16_t site;             /* the program's CALL or JP */
    uint16_t slot;             /* of the return address */
    uint32_t destroys;
    bool from_xrom;
    bool by_trampoline;
    bool runs_program; /* the address is in RAM, so the code is not the OS's */
};

/* A store that may be drawing, to be judged when the run is over. */
struct doubtful_store {
    struct monitor_draft draft;
    uint16_t address;
    bool likely; /* it counts unless it turns out to be drawing */
    bool is_drawing;
};

struct watch {
    struct z80_watcher watcher;
    struct monitor *monitor;
    struct running_subject subject;
    struct z80 *cpu;
    struct arena *arena;
    bool (*next_observer)(void *user, struct futureos *os, enum futureos_event event);
    void *next_observer_user;
    VEC(const struct label *) routines; /* the functions and exits of ROMs A-D and of an XROM */
    const struct trace *trace;          /* made when first needed */
    const uint8_t *owners;              /* likewise; for each byte of the XROM, an app */
    unsigned *overlay_owners;           /* the app that first ran in each */

    /* How the program was entered. */
    uint16_t entry_sp;
    uint16_t entry_word; /* that lay at `entry_sp` */
    uint32_t apps_begun; /* bit 0 is app 1, on autostart */
    bool xrom_visible;
    uint64_t keyboard_reads;
    uint16_t last_ei;

    /* os_calls.c */
    unsigned marked_roms; /* bits 0-3 for A-D, and XROM_OWN */
    struct os_call calls[MOST_OPEN_CALLS];
    size_t call_count;
    struct request_target target;
    uint16_t akt_rom_writer; /* or 0 */

    /* damage.c */
    VEC(uint16_t) damaged; /* entries that the rules for the bytes have found broken */
    uint16_t missing_apps; /* a mask like KBAA's */

    /* clobber.c */
    struct flow dead;
    uint8_t followed[1024]; /* how often, by a hash of the call's address */
    VEC(struct doubtful_save) saves;

    /* rom_write.c */
    struct flow pointers;
    VEC(struct doubtful_store) stores;
    uint8_t loaded[0x10000 / 8]; /* addresses that an instruction has read by number */

    /* text.c */
    uint8_t printed[0x10000 / 8]; /* the bytes of the XROM that TXR_ has been given */

    /* os_ram.c */
    uint8_t os_ram[XROM_BASE - OS_RAM];
    uint8_t blamed[0x10000 / 8]; /* instructions that have had their finding in this run */

    size_t steps_left; /* for following registers, in all runs */
    struct answers answers;
};

/* Adds the rules to a new monitor, which is the watch's own. */
struct watch *watch_new(struct findings *findings, const struct running_subject *subject);

static inline bool watch_sees_xrom(const struct watch *watch)
{
    const struct cpc *cpc = watch->subject.os->cpc;
    return cpc->upper_rom_on && cpc->upper_rom == watch->subject.slot;
}

/* 0-3 if ROM A-D is what reads of &C000 and up give, or NO_OS_ROM. */
static inline int watch_os_rom(const struct watch *watch)
{
    const struct futureos *os = watch->subject.os;
    return os->cpc->upper_rom_on ? futureos_selected_os_rom(os) : NO_OS_ROM;
}

static inline bool watch_inside_os(const struct watch *watch)
{
    return watch->call_count > 0 && !watch->calls[watch->call_count - 1].runs_program;
}

static inline bool watch_can_start(const struct xrom_app *app)
{
    return app->has_entry && app->entry >= XROM_BASE;
}

static inline bool bit_is_set(const uint8_t *bits, uint16_t index)
{
    return bits[index / 8] >> index % 8 & 1;
}

static inline void set_bit(uint8_t *bits, uint16_t index)
{
    bits[index / 8] |= (uint8_t)(1 << index % 8);
}

/* The code that INITXROM and the apps can be seen to reach. */
const struct trace *watch_trace(struct watch *watch);

/* The one app that can be seen to reach the address, or 0. */
unsigned watch_owner(struct watch *watch, unsigned overlay, uint16_t address);

/* Follows a flow for so many more instructions, or far more while the check is young. */
void watch_follow(struct watch *watch, struct flow *flow, unsigned steps);

/* Steps the CPU for as long as there is a register to follow. */
void watch_update_stepping(struct watch *watch);

/* The rules' files. A `first_visit` is of an instruction of the program that has not run before. */

void os_calls_index(struct watch *watch);
void os_calls_mark_rom(struct watch *watch);
void os_calls_arriving(struct watch *watch);
void os_calls_returned(struct watch *watch);
void os_calls_paged_out(struct watch *watch);

void damage_index(struct watch *watch);
void damage_arriving(struct watch *watch);
/* Ends the run, and returns true, if the ROM numbers have been found not to fit. */
bool damage_stop_for_numbers(struct watch *watch);

void straying_arriving(struct watch *watch);
void straying_interrupted(struct watch *watch);
void straying_returned(struct watch *watch);
void straying_ended(struct watch *watch);

void clobber_called(struct watch *watch, const struct label *label, uint32_t inputs);
void clobber_returned(struct watch *watch, const struct os_call *call);
void clobber_step(struct watch *watch, const struct isa_instruction *instruction);
void clobber_first_visit(struct watch *watch, const struct isa_instruction *instruction);
void clobber_end(struct watch *watch);

void rom_write_first_visit(struct watch *watch, const struct isa_instruction *instruction);
void rom_write_step(struct watch *watch, const struct isa_instruction *instruction);
void rom_write_stored(struct watch *watch, uint16_t address);
void rom_write_end(struct watch *watch);

void drawing_begin(struct watch *watch);
void drawing_needs_rows(struct watch *watch, const struct request *request, const char *what);
void drawing_stored(struct watch *watch, uint16_t address);

void os_ram_index(struct watch *watch);
void os_ram_begin(struct watch *watch);
void os_ram_first_visit(struct watch *watch, const struct isa_instruction *instruction);
void os_ram_stored(struct watch *watch, uint16_t address);
/* An OS function is about to fill these bytes for the program. */
void os_ram_filled(struct watch *watch, const char *function, uint16_t address, size_t size);
bool os_ram_is_programs(const struct watch *watch, uint16_t address);

void unrun_check(struct watch *watch);

#endif
