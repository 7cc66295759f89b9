/* Judging what a program asks of the OS, whether the call is running or only stands in the code. */
#ifndef SDK_CHECK_RUNNING_REQUEST_H
#define SDK_CHECK_RUNNING_REQUEST_H

#include "sdk/check/monitor.h"
#include "sdk/image/xrom.h"

struct watch;

struct request {
    const struct label *label; /* NULL while it is not known */
    uint32_t known;            /* the registers below whose values hold */
    uint16_t bc, de, hl;
    bool from_xrom; /* the caller sees the XROM at &C000 */
    bool running;
    uint16_t site;
    /* Of a call that is not running. */
    uint16_t caller; /* the call or jump that brings the values, or 0 */
    unsigned overlay;
};

/* What the source last put into IX or HL by name. Two ROMs have a routine at &C017, and the XROM
 * may have one at any address, so only the name tells which is meant. */
struct request_target {
    const struct label *label; /* NULL for a label of the XROM's own */
    uint16_t address;          /* or 0 */
};

/* The routine of ROM A-D (0-3) or of an XROM (XROM_OWN) at the address, or NULL. */
const struct label *request_routine_in(const struct watch *watch, int rom, uint16_t address);
/* The same in any of ROMs A-D. */
const struct label *request_os_routine(const struct watch *watch, uint16_t address);
/* The routine that a statement's operand names, if it is at that address; or NULL. */
const struct label *request_named(const struct watch *watch, const struct program_span *at,
                                  uint16_t address);
/* The OS routine that a statement of the user's jumps to or calls, by its name or by number, as if
 * the XROM were not in the way; or NULL. */
const struct label *request_called_directly(const struct watch *watch,
                                            const struct program_span *at, uint16_t address);
/* Takes in an instruction, whose statement may be NULL. */
void request_note_target(const struct watch *watch, struct request_target *target,
                         const struct program_span *at, const struct isa_instruction *instruction);
/* 0-3, XROM_OWN, or NO_OS_ROM for a label that is no routine of one ROM. */
int request_home(const struct label *label);

/* The OS ROM in which a trampoline or page entry runs the routine. */
int request_gate_rom(const struct xrom_part *gate);

/* Sets the request's label to what runs at the address in that ROM. False, after a finding, if the
 * program means a routine of another ROM. `gate` is NULL for a direct call. */
bool request_route(struct watch *watch, struct request *request, struct request_target target,
                   const struct xrom_part *gate, int rom, uint16_t address);

/* Reports that the request's routine is called while the XROM is paged in. */
void request_draft_direct(struct watch *watch, const struct request *request,
                          struct monitor_draft *draft);
void request_fail_direct(struct watch *watch, const struct request *request);

/* Applies the rules for arguments. Gives the registers that this very call destroys. */
uint32_t request_judge(struct watch *watch, const struct request *request);

/* The rules for the print routines. Gives those of the label's `clobbers` that this text spares. */
uint32_t text_judge(struct watch *watch, const struct request *request);

bool request_points_into_xrom(const struct watch *watch, const struct request *request,
                              uint16_t pointer);
/* `fatal` ends the run, if there is one. */
void request_report(struct watch *watch, const struct request *request, bool fatal,
                    struct finding finding, const char *format, ...) PRINTF_LIKE(5, 6);

/* Whether the label's name starts so. */
bool request_is(const struct label *label, const char *prefix);

#endif
