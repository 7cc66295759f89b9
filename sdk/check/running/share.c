#include "sdk/check/running/share.h"

#include <string.h>

void share_begin_app(struct share *share)
{
    memset(share->is_code, 0, sizeof share->is_code);
    memset(share->has_run, 0, sizeof share->has_run);
}

static bool ran_in_ram(const struct cpc *cpc, unsigned address)
{
    return cpc->blocks[address / CPC_BLOCK_SIZE].marks[address % CPC_BLOCK_SIZE] & Z80_EXECUTED;
}

static void count_once(uint8_t *bits, size_t *count, uint16_t address)
{
    *count += !bit_is_set(bits, address);
    set_bit(bits, address);
}

void share_add_ram(struct share *share, const struct watch *watch)
{
    const struct cpc *cpc = watch->subject.os->cpc;
    struct arena arena = {.exhausted = watch->arena->exhausted};
    struct trace *trace = NULL;
    for (unsigned at = 0; at < OS_RAM; at++) {
        if (!ran_in_ram(cpc, at) || !monitor_has_run(watch->monitor, 0, (uint16_t)at))
            continue;
        if (!trace)
            trace = trace_new_at(&arena, (struct bytes){cpc->ram, OS_RAM}, 0);
        trace_from(&arena, trace, (uint16_t)at);
    }
    bool has_run = false;
    for (unsigned at = 0; trace && at < OS_RAM; at++) {
        if (trace->marks[at] & TRACE_START)
            has_run = ran_in_ram(cpc, at);
        if (trace->marks[at] & TRACE_CODE)
            count_once(share->is_code, &share->code, (uint16_t)at);
        if (trace->marks[at] & TRACE_CODE && has_run)
            count_once(share->has_run, &share->run, (uint16_t)at);
    }
    arena_free(&arena);
}

void share_finish(const struct share *share, struct watch *watch)
{
    struct findings *findings = watch->monitor->findings;
    const struct xrom *rom = watch->subject.rom;
    struct trace *trace = trace_xrom(watch->arena, rom);
    for (unsigned at = XROM_BASE; at < XROM_TRAMPOLINES; at++)
        if (monitor_has_run(watch->monitor, 0, (uint16_t)at))
            trace_from(watch->arena, trace, (uint16_t)at);
    findings->code_size = share->code;
    findings->code_run = share->run;
    bool has_run = false;
    for (unsigned at = XROM_BASE; at <= 0xFFFF; at++) {
        unsigned marks = trace_marks(trace, (uint16_t)at);
        if (!(marks & TRACE_CODE))
            continue;
        const struct xrom_part *part = xrom_part_at(rom, (uint16_t)at);
        if (part && part->state != XROM_ABSENT)
            continue;
        if (marks & TRACE_START)
            has_run = monitor_has_run(watch->monitor, 0, (uint16_t)at);
        findings->code_size++;
        findings->code_run += has_run;
    }
}
