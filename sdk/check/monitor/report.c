/* Making findings, and blaming a crash on its cause. */
#include <stdio.h>
#include <string.h>

#include "sdk/check/monitor/state.h"

/* A lost program comes to grief within these. */
enum { PATIENCE = 300, PATIENCE_MICROSECONDS = 1000000 };

static uint16_t last_of_program(const struct monitor *monitor)
{
    if (monitor->acting_for)
        return monitor->acting_for;
    uint16_t instruction = monitor_previous(monitor);
    for (size_t i = monitor->frames.count; !monitor_is_program(monitor, instruction) && i-- > 0;)
        if (monitor->frames.items[i].by_program)
            return monitor->frames.items[i].site;
    return instruction;
}

static void add_chain(const struct monitor *monitor, struct monitor_draft *draft)
{
    struct finding *finding = &draft->finding;
    for (size_t i = monitor->frames.count; i-- > 0 && finding->chain_length < MONITOR_CHAIN_MOST;) {
        const struct monitor_frame *frame = &monitor->frames.items[i];
        if (!frame->by_program)
            continue;
        /* If the finding is about an open call, what that call went on to do is not its cause. */
        if (frame->site == finding->address && !frame->by_interrupt)
            finding->chain_length = 0;
        else
            draft->chain[finding->chain_length++] = frame->site;
    }
}

/* Code that was copied to RAM and jumped to has no line, and no call that has one. */
static void add_last_line(const struct monitor *monitor, struct monitor_draft *draft)
{
    const struct findings *findings = monitor->findings;
    struct finding *finding = &draft->finding;
    if (!monitor->state->newest_line || finding->chain_length == MONITOR_CHAIN_MOST ||
        monitor_span(monitor, (uint16_t)finding->address) ||
        findings_place(findings, finding->overlay, finding->address).source)
        return;
    for (size_t i = 0; i < finding->chain_length; i++)
        if (findings_place(findings, finding->overlay, draft->chain[i]).source)
            return;
    memmove(draft->chain + 1, draft->chain, finding->chain_length++ * sizeof draft->chain[0]);
    draft->chain[0] = monitor->state->newest_line;
}

void monitor_vdraft(struct monitor *monitor, struct monitor_draft *draft, struct finding finding,
                    const char *format, va_list args)
{
    if (!finding.has_address)
        finding.address = last_of_program(monitor);
    finding.has_address = true;
    finding.app = monitor->app;
    finding.starts = monitor->starts;
    draft->finding = finding;
    add_chain(monitor, draft);
    if (!finding.overlay)
        draft->finding.overlay = monitor_overlay(monitor, (uint16_t)finding.address);
    for (size_t i = 0; !draft->finding.overlay && i < draft->finding.chain_length; i++)
        draft->finding.overlay = monitor_overlay(monitor, draft->chain[i]);
    add_last_line(monitor, draft);
    vsnprintf(draft->message, sizeof draft->message, format, args);
}

void monitor_draft(struct monitor *monitor, struct monitor_draft *draft, struct finding finding,
                   const char *format, ...)
{
    va_list args;
    va_start(args, format);
    monitor_vdraft(monitor, draft, finding, format, args);
    va_end(args);
}

void monitor_report_draft(struct monitor *monitor, const struct monitor_draft *draft)
{
    struct finding finding = draft->finding;
    finding.chain = draft->chain;
    if (!monitor->paused)
        findings_add(monitor->findings, finding, "%s", draft->message);
}

void monitor_report(struct monitor *monitor, struct finding finding, const char *format, ...)
{
    struct monitor_draft draft;
    va_list args;
    va_start(args, format);
    monitor_vdraft(monitor, &draft, finding, format, args);
    va_end(args);
    monitor_report_draft(monitor, &draft);
}

/* These only say how a program ended that may have been lost before. */
static bool is_symptom(enum rule rule)
{
    return rule == RULE_RUNAWAY || rule == RULE_HANG || rule == RULE_STACK ||
           rule == RULE_MENU_RETURN;
}

static bool was_admitted(const struct findings *findings, const struct finding *finding)
{
    for (size_t i = findings->all.count; i-- > 0;) {
        const struct finding *other = &findings->all.items[i];
        if (other->rule == finding->rule && other->address == finding->address)
            return true;
    }
    return false;
}

static bool is_suspicious_now(const struct monitor *monitor)
{
    const struct suspicion *suspicion = &monitor->state->suspicion;
    return suspicion->patience > 0 && monitor_now(monitor) < suspicion->deadline;
}

void monitor_give_up(struct monitor *monitor)
{
    monitor->failed = true;
    z80_stop(monitor->system->cpu);
}

void monitor_fail_draft(struct monitor *monitor, const struct monitor_draft *draft)
{
    if (monitor->failed || monitor->paused)
        return;
    if (is_symptom(draft->finding.rule) && is_suspicious_now(monitor))
        draft = &monitor->state->suspicion.draft;
    monitor_report_draft(monitor, draft);
    monitor_trust(monitor);
    if (was_admitted(monitor->findings, &draft->finding))
        monitor_give_up(monitor);
}

void monitor_fail(struct monitor *monitor, struct finding finding, const char *format, ...)
{
    struct monitor_draft draft;
    va_list args;
    va_start(args, format);
    monitor_vdraft(monitor, &draft, finding, format, args);
    va_end(args);
    monitor_fail_draft(monitor, &draft);
}

bool monitor_fail_on_suspicion(struct monitor *monitor)
{
    bool is_suspicious = is_suspicious_now(monitor);
    if (is_suspicious)
        monitor_fail_draft(monitor, &monitor->state->suspicion.draft);
    return is_suspicious;
}

/* The first of two suspicions is kept, since it may be the cause of the second. */
static void suspect(struct monitor *monitor, const struct monitor_draft *draft, unsigned patience,
                    uint64_t microseconds)
{
    if (!is_suspicious_now(monitor))
        monitor->state->suspicion = (struct suspicion){
            *draft, patience, monitor_now(monitor) + microseconds, monitor->frames.count};
}

void monitor_suspect(struct monitor *monitor, const struct monitor_draft *draft)
{
    suspect(monitor, draft, PATIENCE, PATIENCE_MICROSECONDS);
}

void monitor_suspect_briefly(struct monitor *monitor, const struct monitor_draft *draft)
{
    suspect(monitor, draft, 1, 1);
}

void monitor_trust(struct monitor *monitor)
{
    monitor->state->suspicion.patience = 0;
}
