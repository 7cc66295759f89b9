/* The rule clobbered-register. After an OS call, the registers that it destroys are tagged with
 * its label and followed for a while. Saving and restoring them is no use of them. */
#include "sdk/check/running/watch.h"

enum {
    STEPS_AFTER_CALL = 300,
    PASSES_FOLLOWED = 3, /* of a call in a loop */
    MOST_SAVES = 64,
    RELOADED = 0x8000, /* in a tag, with the index of a save */
};

static void draft_use(struct watch *watch, struct monitor_draft *draft, uint16_t address,
                      uint32_t registers, const char *how)
{
    const struct label *destroyer =
        &watch->subject.labels->all.items[flow_tag(&watch->dead, registers) - 1];
    bool flags = registers == REG_F;
    if (!flags)
        registers &= ~(uint32_t)REG_F;
    const char *names = flags ? "a flag" : registers_text(watch->arena, registers);
    monitor_draft(watch->monitor, draft,
                  (struct finding){.rule = RULE_CLOBBERED_REGISTER,
                                   .effect = "it holds whatever the OS left in it",
                                   .mend = "PUSH it before the call and POP it after, or load it "
                                           "again",
                                   FINDING_AT(address)},
                  "%s is %s here, but the call of %s has destroyed it", names, how,
                  destroyer->name);
}

static void report_use(struct watch *watch, uint16_t address, uint32_t registers, const char *how)
{
    struct monitor_draft draft;
    uint16_t tag = flow_tag(&watch->dead, registers);
    if (tag & RELOADED) {
        watch->saves.items[tag - RELOADED].restored = false;
    } else {
        draft_use(watch, &draft, address, registers, how);
        monitor_report_draft(watch->monitor, &draft);
    }
    flow_set(&watch->dead, registers, 0);
}

void clobber_called(struct watch *watch, const struct label *label, uint32_t inputs)
{
    uint32_t dead = watch->dead.steps > 0 ? flow_tagged(&watch->dead, inputs) : 0;
    if (dead)
        report_use(watch, watch->cpu->instruction, dead, "handed to the OS");
    /* What a routine may have changed can no longer be blamed on an earlier one. */
    uint32_t changed = label && label->clobbers_known ? label->clobbers : REG_EVERY;
    flow_set(&watch->dead, changed, 0);
    flow_set(&watch->pointers, changed, 0);
}

void clobber_returned(struct watch *watch, const struct os_call *call)
{
    uint16_t caller =
        watch->monitor->frames.count > 0 ? VEC_LAST(&watch->monitor->frames)->site : 0;
    uint8_t *passes = &watch->followed[(call->site ^ caller * 31U) % sizeof watch->followed];
    if (!call->destroys || *passes == PASSES_FOLLOWED)
        return;
    ++*passes;
    watch_follow(watch, &watch->dead, STEPS_AFTER_CALL);
    flow_set(&watch->dead, call->destroys,
             (uint16_t)(call->label - watch->subject.labels->all.items + 1));
}

static bool is_shift(enum isa_mnemonic mnemonic)
{
    return mnemonic == ISA_RL || mnemonic == ISA_RR || mnemonic == ISA_RLA || mnemonic == ISA_RRA;
}

/* What the instruction reads that programs leave unset on purpose. */
static uint32_t harmless_reads(const struct isa_instruction *instruction)
{
    const enum isa_operand *operands = instruction->operands;
    switch (instruction->mnemonic) {
    case ISA_LDI:
    case ISA_LDD:
    case ISA_CPI:
    case ISA_CPD: return REG_BC; /* the count */
    case ISA_IN:
    case ISA_INI:
    case ISA_IND:
    case ISA_OUTI:
    case ISA_OUTD: return REG_C; /* a CPC's ports are told apart by B */
    case ISA_OUT: return operands[1] == ISA_C ? 0 : REG_C;
    case ISA_AND: return operands[0] == ISA_VALUE && instruction->values[0] == 0 ? REG_A : 0;
    case ISA_OR: return operands[0] == ISA_VALUE && instruction->values[0] == 0xFF ? REG_A : 0;
    case ISA_SET:
    case ISA_RES: return flow_operand_registers(operands[1]);
    default:
        /* Bits are shifted in or out, whatever the rest may be. */
        return is_shift(instruction->mnemonic) ? REG_F | (instruction->writes & ~REG_A) : 0;
    }
}

static void save(struct watch *watch, const struct isa_instruction *instruction, uint32_t dead)
{
    if (watch->saves.count == MOST_SAVES || flow_tag(&watch->dead, dead) & RELOADED)
        return;
    struct doubtful_save saved = {.address = (uint16_t)instruction->values[0],
                                  .source = instruction->operands[1],
                                  .is_whole =
                                      dead == flow_operand_registers(instruction->operands[1])};
    draft_use(watch, &saved.draft, watch->cpu->pc, dead, "stored");
    VEC_PUSH(watch->arena, &watch->saves, saved);
}

void clobber_first_visit(struct watch *watch, const struct isa_instruction *instruction)
{
    for (size_t i = 0; i < watch->saves.count; i++) {
        struct doubtful_save *saved = &watch->saves.items[i];
        if (flow_stores_by_number(instruction) && saved->address == instruction->values[0] &&
            saved->draft.finding.address != watch->cpu->pc)
            saved->is_whole = false;
        if (!flow_loads_by_number(instruction) || saved->address != instruction->values[1] ||
            saved->source != instruction->operands[0] || saved->reloaded)
            continue;
        saved->restored = saved->reloaded = true;
        if (!saved->is_whole)
            continue;
        watch_follow(watch, &watch->dead, STEPS_AFTER_CALL);
        flow_set(&watch->dead, flow_operand_registers(saved->source), (uint16_t)(RELOADED + i));
    }
}

void clobber_step(struct watch *watch, const struct isa_instruction *instruction)
{
    struct flow *flow = &watch->dead;
    if (flow_carry(flow, watch->cpu, instruction))
        return;
    struct flow_value flags = *flow_flags(flow);
    uint32_t dead = flow_tagged(flow, instruction->reads & ~harmless_reads(instruction));
    if (!(flags.bits & instruction->flags_read))
        dead &= ~(uint32_t)REG_F;

    bool clears_carry = (instruction->mnemonic == ISA_OR || instruction->mnemonic == ISA_AND) &&
                        instruction->operands[0] == ISA_A;
    if (dead && clears_carry) {
        *flow_flags(flow) =
            (struct flow_value){flow_tag(flow, REG_A), ISA_FLAG_S | ISA_FLAG_Z | ISA_FLAG_PV};
        return;
    }
    if (dead && flow_stores_by_number(instruction))
        save(watch, instruction, dead);
    else if (dead)
        report_use(watch, watch->cpu->pc, dead, "used");
    flow_set(flow, instruction->writes & ~(uint32_t)REG_F, 0);
    flow_flags(flow)->bits &= (uint8_t)~instruction->flags_written;
}

void clobber_end(struct watch *watch)
{
    for (size_t i = 0; i < watch->saves.count; i++)
        if (!watch->saves.items[i].restored)
            monitor_report_draft(watch->monitor, &watch->saves.items[i].draft);
    watch->saves.count = 0;
}
