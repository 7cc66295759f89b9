/* Running the machine. Where the past does not show what a program wants of the keyboard, a trial
 * run looks into its future, and is then undone. */
#include "sdk/sim/futureos/driver.h"

enum { SHORT_TRIAL = 200000, LONG_TRIAL = 2 * CPC_LONGEST_COUNT };

struct trial {
    struct arena arena;
    struct cpc_snapshot *snapshot;
    struct cpc_idle *idle;
    struct progress progress;
    struct futureos_state state;
};

static uint64_t time_after(const struct cpc *cpc, uint64_t microseconds)
{
    uint64_t now = cpc_microseconds(cpc);
    return microseconds < UINT64_MAX - now ? now + microseconds : UINT64_MAX;
}

/* A program that is found counting gives STOP_TIME, and leaves the keyboard's `activity` so. */
static struct stop run_until(struct futureos_driver *driver, uint64_t until)
{
    struct progress *progress = &driver->progress;
    struct cpc *cpc = &driver->cpc;
    progress->stopped = false;
    cpc->keyboard.activity = CPC_BUSY;
    if (progress->announce_app) {
        progress->announce_app = false;
        driver_announce(driver, FUTUREOS_APP_BEGINS);
    }
    bool undisturbed = !progress->stopped && cpc_run(cpc, until);
    if (progress->stopped)
        return progress->stop;
    if (cpc->keyboard.activity == CPC_IDLE) {
        cpc_idle_forget(cpc->idle);
        return (struct stop){STOP_WAITING, NULL};
    }
    if (!undisturbed && cpc->keyboard.activity == CPC_BUSY)
        return (struct stop){STOP_WATCHER, NULL};
    return (struct stop){cpc->cpu.halted && !cpc->cpu.iff1 ? STOP_HALTED : STOP_TIME, NULL};
}

struct stop driver_run_unseen(struct futureos_driver *driver, uint64_t microseconds)
{
    struct z80 *cpu = &driver->cpc.cpu;
    struct z80_watcher *watchers = cpu->watchers;
    unsigned steppers = cpu->steppers;
    bool (*observer)(void *, struct futureos *, enum futureos_event) = driver->os.observer;
    uint64_t until = time_after(&driver->cpc, microseconds);
    struct stop stop;
    cpu->watchers = NULL;
    cpu->steppers = 0;
    driver->os.observer = NULL;
    do
        stop = run_until(driver, until);
    while (stop.reason == STOP_TIME && cpc_microseconds(&driver->cpc) < until);
    cpu->watchers = watchers;
    cpu->steppers = steppers;
    cpu->announced = false;
    driver->os.observer = observer;
    return stop;
}

static void begin_trial(struct futureos_driver *driver, struct trial *trial)
{
    trial->arena = (struct arena){.exhausted = driver->cpc.arena->exhausted};
    trial->snapshot = cpc_save(&driver->cpc, &trial->arena);
    trial->idle = driver->cpc.idle;
    driver->cpc.idle = cpc_idle_copy(trial->idle, &trial->arena);
    trial->progress = driver->progress;
    trial->state = driver->os.state;
}

static void undo_trial(struct futureos_driver *driver, struct trial *trial)
{
    cpc_restore(&driver->cpc, trial->snapshot);
    driver->cpc.idle = trial->idle;
    driver->progress = trial->progress;
    driver->os.state = trial->state;
    arena_free(&trial->arena);
}

/* A program that looks at the keyboard once and ends gives no sign that it wants a key. */
static bool ends_without_waiting(struct futureos_driver *driver)
{
    struct trial trial;
    size_t events = driver->cpc.keyboard.event_count;
    begin_trial(driver, &trial);
    driver_run_unseen(driver, SHORT_TRIAL);
    bool ends = driver->progress.over && driver->progress.goal != GOAL_DESKTOP &&
                driver->cpc.keyboard.event_count == events;
    undo_trial(driver, &trial);
    return ends;
}

/* A random seed and a countdown look alike until the countdown runs out. */
static bool counts_for_ever(struct futureos_driver *driver)
{
    struct cpc *cpc = &driver->cpc;
    struct trial trial;
    uint64_t start = cpc_microseconds(cpc);
    if (start < driver->progress.busy_until)
        return false;
    begin_trial(driver, &trial);
    cpc->keyboard.unattended = true;
    bool waits = driver_run_unseen(driver, LONG_TRIAL).reason == STOP_WAITING;
    uint64_t end = cpc_microseconds(cpc);
    uint64_t since = cpc_counting_since(cpc);
    bool for_ever = waits && since <= start && cpc_still_counts(cpc);
    undo_trial(driver, &trial);
    if (!for_ever)
        driver->progress.busy_until = waits && since > start ? since : end;
    return for_ever;
}

struct stop driver_run(struct futureos_driver *driver, uint64_t microseconds)
{
    struct progress *progress = &driver->progress;
    struct cpc_keyboard *keyboard = &driver->cpc.keyboard;
    uint64_t until = time_after(&driver->cpc, microseconds);
    if (progress->over)
        return progress->stop;
    if (progress->goal == GOAL_NONE)
        return (struct stop){STOP_FAILED, "the OS has not been started"};
    if (progress->untried && keyboard->event_count)
        keyboard->eager = ends_without_waiting(driver);
    progress->untried = false;
    for (;;) {
        struct stop stop = run_until(driver, until);
        if (stop.reason != STOP_TIME || keyboard->activity != CPC_COUNTING)
            return stop;
        if (counts_for_ever(driver))
            return (struct stop){STOP_WAITING, NULL};
    }
}
