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
    unsigned overlay; /* of a call that is not running */
};

/* The routine of ROM A-D (0-3) or of an XROM (XROM_OWN) at the address, or NULL. */
const struct label *request_routine_in(const struct watch *watch, int rom, uint16_t address);
/* The same in any of ROMs A-D. */
const struct label *request_os_routine(const struct watch *watch, uint16_t address);
/* The routine that a statement's operand names, if it is at that address; or NULL. */
const struct label *request_named(const struct watch *watch, const struct program_span *at,
                                  uint16_t address);
/* 0-3, XROM_OWN, or NO_OS_ROM for a label that is no routine of one ROM. */
int request_home(const struct label *label);

/* The OS ROM in which a trampoline or page entry runs the routine. */
int request_gate_rom(const struct xrom_part *gate);

/* Sets the request's label to what runs at the address in that ROM. False, after a finding, if the
 * program means a routine of another ROM. `named` is what the source calls it, or NULL, and `gate`
 * is NULL for a direct call. */
bool request_route(struct watch *watch, struct request *request, const struct label *named,
                   const struct xrom_part *gate, int rom, uint16_t address);

/* Reports that the request's routine is called while the XROM is paged in. */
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
