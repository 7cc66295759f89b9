/* Runs an XROM in every way that it can start. */
#include "sdk/check/running.h"

#include "sdk/check/running/share.h"
#include "sdk/image/kbaa.h"

/* In microseconds of the CPC's time. */
enum {
    LONGEST_RUN = 10000000,
    SHORTEST_RUN = 300000, /* what a run still gets when ALL_RUNS is used up */
    ALL_RUNS = 60000000,
    SLICE = 200000,           /* after which a program that polls the keyboard gets a key */
    LONGEST_ANSWER = 2000000, /* from one wait for a key to the next */
    START_COST = 500000,      /* charged for each start, so that short runs use the time up too */
};

struct schedule {
    struct watch *watch;
    struct futureos *os;
    uint64_t time_left;
    unsigned starts_left; /* that must be made whatever the time */
    struct share share;
};

static uint64_t time_for_run(const struct schedule *schedule)
{
    uint64_t share = schedule->time_left * 2 / (schedule->starts_left + 2);
    return share > LONGEST_RUN ? LONGEST_RUN : share < SHORTEST_RUN ? SHORTEST_RUN : share;
}

/* A program that goes from one wait for a key to the next until the keys or the time run out is
 * STOP_WAITING. One that works while it polls is STOP_TIME. */
static struct stop run_with_keys(struct schedule *schedule, uint64_t until)
{
    struct system *system = &schedule->os->system;
    const struct cpc *cpc = schedule->os->cpc;
    for (uint64_t waits_until = 0;;) {
        uint64_t reads = cpc->keyboard.reads;
        uint64_t left = until - cpc_microseconds(cpc);
        struct stop stop = monitor_run(schedule->watch->monitor, left < SLICE ? left : SLICE);
        if (stop.reason != STOP_TIME && stop.reason != STOP_WAITING)
            return stop;
        bool polls = stop.reason == STOP_WAITING || cpc->keyboard.reads != reads;
        if (stop.reason == STOP_WAITING)
            waits_until = cpc_microseconds(cpc) + LONGEST_ANSWER;
        if (cpc_microseconds(cpc) >= until)
            return (struct stop){waits_until >= until ? STOP_WAITING : STOP_TIME, NULL};
        if (polls && cpc->keyboard.event_count == 0 &&
            !answers_press(&schedule->watch->answers, system) && stop.reason == STOP_WAITING)
            return stop;
    }
}

static bool run_once(struct schedule *schedule, enum futureos_start how, unsigned app)
{
    struct monitor *monitor = schedule->watch->monitor;
    if (!futureos_start(schedule->os, how, schedule->watch->subject.slot, app))
        return false;
    uint64_t began = cpc_microseconds(schedule->os->cpc);
    monitor_begin(monitor, app, how == FUTUREOS_START_MENU ? FINDING_MENU : FINDING_AUTOSTART);
    struct stop stop = run_with_keys(schedule, began + time_for_run(schedule));
    if (stop.reason == STOP_FAILED)
        monitor_fail(
            monitor, (struct finding){.rule = RULE_RUNAWAY, .effect = "the machine crashes"},
            "the program is lost: %s", stop.detail ? stop.detail : "it left the OS no way on");
    monitor_end(monitor, stop);
    if (!monitor->findings->program)
        share_add_ram(&schedule->share, schedule->watch);
    uint64_t used = cpc_microseconds(schedule->os->cpc) - began + START_COST;
    schedule->time_left -= used < schedule->time_left ? used : schedule->time_left;
    return true;
}

static bool run_every_way(struct schedule *schedule, enum futureos_start how, unsigned app)
{
    struct answers *answers = &schedule->watch->answers;
    schedule->starts_left -= schedule->starts_left > 0;
    answers_forget(answers);
    share_begin_app(&schedule->share);
    bool started = run_once(schedule, how, app);
    while (started && schedule->time_left > (uint64_t)schedule->starts_left * LONGEST_RUN / 4 &&
           answers_plan_run(answers))
        started = run_once(schedule, how, app);
    return started;
}

bool running_check(struct findings *findings, const struct running_subject *subject)
{
    const struct xrom *rom = subject->rom;
    struct watch *watch = watch_new(findings, subject);
    unsigned apps = rom->apps.count < XROM_MOST_APPS ? (unsigned)rom->apps.count : XROM_MOST_APPS;
    struct schedule schedule = {watch, subject->os, ALL_RUNS, .starts_left = apps + 1};
    bool started = run_every_way(&schedule, FUTUREOS_START_OS, 0);

    /* An autostarted app that does not return hides those behind it. */
    unsigned marked = kbaa_starts(kbaa_read(rom->bytes + (XROM_KBAA - XROM_BASE)));
    unsigned hidden = watch->apps_begun ? marked & ~watch->apps_begun : 0;
    for (unsigned app = 1; started && app <= apps; app++) {
        if (!watch_can_start(&rom->apps.items[app - 1])) {
            schedule.starts_left--;
            continue;
        }
        if (app <= XROM_MOST_AUTOSTART && hidden >> (app - 1) & 1) {
            schedule.starts_left++;
            started = run_every_way(&schedule, FUTUREOS_START_AUTO, app);
        }
        started = started && run_every_way(&schedule, FUTUREOS_START_MENU, app);
    }
    unrun_check(watch);
    if (!monitor_count_code(watch->monitor))
        share_finish(&schedule.share, watch);
    return started;
}

struct monitor *running_monitor(struct findings *findings, const struct running_subject *subject)
{
    return watch_new(findings, subject)->monitor;
}
