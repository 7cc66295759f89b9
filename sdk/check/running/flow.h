/* Follows tagged values through the registers and the stack, one instruction at a time. What a tag
 * means is up to the rule; 0 is none. */
#ifndef SDK_CHECK_RUNNING_FLOW_H
#define SDK_CHECK_RUNNING_FLOW_H

#include "sdk/check/monitor.h"

enum { FLOW_REGISTERS = 20, FLOW_MOST_SAVED = 32 };

struct flow_value {
    uint16_t tag;
    uint8_t bits; /* of F: the flags that it holds for */
};

struct flow {
    struct flow_value registers[FLOW_REGISTERS]; /* by the bits of core/registers.h */
    struct {
        uint16_t address;
        struct flow_value value;
    } saved[FLOW_MOST_SAVED];
    size_t saved_count;
    unsigned steps; /* that are still to be followed */
};

/* A destroyed register that the program stored in memory, perhaps only to restore it. */
struct doubtful_save {
    struct monitor_draft draft;
    uint16_t address;
    enum isa_operand source;
    bool is_whole; /* all that lies there is destroyed */
    bool reloaded;
    bool restored; /* and not used since */
};

void flow_set(struct flow *flow, uint32_t registers, uint16_t tag);

/* Those of the registers that have a tag. */
uint32_t flow_tagged(const struct flow *flow, uint32_t registers);

/* The tag of the first of them that has one, or 0. */
uint16_t flow_tag(const struct flow *flow, uint32_t registers);

struct flow_value *flow_flags(struct flow *flow);

/* If the instruction that is about to run only moves values to or from the stack or between the
 * register sets, moves the tags with them and returns true. */
bool flow_carry(struct flow *flow, const struct z80 *cpu,
                const struct isa_instruction *instruction);

/* The same for a store or a load of a pair by number. */
bool flow_carry_by_number(struct flow *flow, const struct isa_instruction *instruction);

void flow_end_if_empty(struct flow *flow);

/* The registers that an operand is, or 0. */
uint32_t flow_operand_registers(enum isa_operand operand);

/* Whether it is LD (nn),r or LD (nn),rr; and the reverse. */
bool flow_stores_by_number(const struct isa_instruction *instruction);
bool flow_loads_by_number(const struct isa_instruction *instruction);

#endif
