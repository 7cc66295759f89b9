#include "sdk/project/test/trial.h"

#include "sdk/project/execution.h"
#include "sdk/project/test/expect.h"

struct trial {
    struct context *cx;
    const struct test_script *script;
    struct execution execution;
    struct test_outcome outcome;
    uint64_t limit;
    uint64_t spent;
};

static bool is_start(const struct test_step *step)
{
    return step->kind == STEP_CALL || step->kind == STEP_START;
}

static bool is_action(const struct test_step *step)
{
    return is_start(step) || step->kind == STEP_PRESS;
}

static const struct test_step *steps_end(const struct test_script *script)
{
    return script->steps.items + script->steps.count;
}

static bool can_resume(const struct test_outcome *outcome)
{
    return outcome->acted &&
           (outcome->stop.reason == STOP_WAITING || outcome->stop.reason == STOP_TIME);
}

/* Whether the steps behind an action show that the test foresaw how it stopped. */
static bool is_foreseen(const struct trial *trial, const struct test_step *action)
{
    enum stop_reason reason = trial->outcome.stop.reason;
    const struct test_step *step = action + 1;
    for (; step < steps_end(trial->script) && !is_action(step); step++)
        if (step->kind == STEP_EXPECT_STOP && step->stop == reason)
            return true;
    return reason == STOP_WAITING && step < steps_end(trial->script) && step->kind == STEP_PRESS;
}

static bool judge_stop(struct trial *trial, const struct test_step *action)
{
    struct context *cx = trial->cx;
    struct stop stop = trial->outcome.stop;
    const char *word = test_stop_word(stop.reason);
    bool is_ordinary =
        stop.reason == STOP_RETURNED || (stop.reason == STOP_TIME && action->milliseconds) ||
        (!trial->outcome.in_call && (stop.reason == STOP_ENDED || stop.reason == STOP_WAITING));
    bool is_faulty = trial->execution.findings.errors > 0;
    if (!is_faulty && (is_ordinary || is_foreseen(trial, action)))
        return true;
    if (is_faulty || execution_went_wrong(&trial->execution)) {
        execution_explain(&trial->execution);
        diag_note(cx, action->place, "the test had come to here");
        return false;
    }
    if (stop.reason == STOP_TIME) {
        diag_error(cx, action->place, "it is still running after %s",
                   execution_duration(&cx->arena, trial->limit));
        execution_note_position(&trial->execution);
        diag_note(cx, NOWHERE, "TIMEOUT gives it longer; FOR runs what is not meant to stop");
        return false;
    }
    diag_error(cx, action->place, "the routine did not return: %s", test_stop_text(stop.reason));
    diag_note(cx, NOWHERE, "if it is meant to, write EXPECT %s next", word);
    return false;
}

static bool run(struct trial *trial, const struct test_step *action)
{
    struct system *system = trial->execution.scene.system;
    struct test_outcome *outcome = &trial->outcome;
    uint64_t start = system->ops->microseconds(system);
    outcome->before = *system->cpu;
    outcome->stop =
        execution_run(&trial->execution,
                      action->milliseconds ? action->milliseconds * UINT64_C(1000) : trial->limit);
    outcome->microseconds = system->ops->microseconds(system) - start;
    outcome->acted = true;
    trial->spent += outcome->microseconds;
    return judge_stop(trial, action);
}

/* Puts the code and data that the test names into RAM, as the start of a RAM app would, unless they
 * are there. */
static bool load_overlays(const struct trial *trial)
{
    const struct scene *scene = &trial->execution.scene;
    const overlay_vec *numbers = &trial->script->overlays;
    for (size_t i = 0; i < numbers->count; i++) {
        const struct program_overlay *overlay =
            &scene->program->overlays.items[numbers->items[i] - 1];
        for (size_t j = 0; j < i; j++) {
            const struct program_overlay *other =
                &scene->program->overlays.items[numbers->items[j] - 1];
            if (other->address < overlay->address + overlay->bytes.size &&
                overlay->address < other->address + other->bytes.size)
                return diag_error(trial->cx, trial->script->place,
                                  "this test names labels of two parts that take turns in the same "
                                  "RAM, at &%04X",
                                  (unsigned)overlay->address);
        }
        if (trial->outcome.acted &&
            z80_marks(scene->system->cpu, (uint16_t)overlay->address) & Z80_WRITTEN)
            continue;
        for (size_t at = 0; at < overlay->bytes.size; at++)
            z80_poke(scene->system->cpu, (uint16_t)(overlay->address + at),
                     overlay->bytes.data[at]);
    }
    return true;
}

/* The registers go from one call to the next, as they would in a program. */
static bool call(struct trial *trial, const struct test_step *step)
{
    struct system *system = trial->execution.scene.system;
    if (trial->outcome.acted) {
        struct z80 before = *system->cpu;
        execution_call(&trial->execution, (uint16_t)step->target.number);
        if (!load_overlays(trial))
            return false;
        for (const struct cpu_register *reg = cpu_registers; reg->bits == 16; reg++)
            register_set(system->cpu, reg, register_get(&before, reg));
    }
    trial->outcome.in_call = true;
    return run(trial, step);
}

static bool press(struct trial *trial, const struct test_step *step)
{
    if (!execution_press(&trial->execution, &step->keys))
        return false;
    if (can_resume(&trial->outcome))
        return run(trial, step);
    for (const struct test_step *later = step; later < steps_end(trial->script); later++)
        if (is_start(later) && !step->milliseconds)
            return true;
    return diag_error(trial->cx, step->place, "nothing is running to take these keys: %s",
                      trial->outcome.acted ? test_stop_text(trial->outcome.stop.reason)
                                           : "START or CALL comes first");
}

static bool set(struct trial *trial, const struct test_step *step)
{
    struct z80 *cpu = trial->execution.scene.system->cpu;
    const struct test_operand *target = &step->target;
    if (!target->in_memory) {
        register_set(cpu, target->reg, test_value(cpu, &step->values.items[0], step->bits));
        return true;
    }
    uint16_t address = test_address(cpu, target);
    for (size_t i = 0; i < step->values.count; i++) {
        unsigned value = test_value(cpu, &step->values.items[i], step->bits);
        for (unsigned shift = 0; shift < step->bits; shift += 8, address++) {
            z80_poke(cpu, address, (uint8_t)(value >> shift));
            if (target->in_ram || z80_peek(cpu, address) == (uint8_t)(value >> shift))
                continue;
            diag_error(trial->cx, target->place, "&%04X cannot be set: a ROM is paged in there",
                       address);
            diag_note(trial->cx, NOWHERE, "for the memory beneath it, write RAM in front of this");
            return false;
        }
    }
    return true;
}

static bool take_step(struct trial *trial, const struct test_step *step)
{
    switch (step->kind) {
    case STEP_SET: return set(trial, step);
    case STEP_CALL: return call(trial, step);
    case STEP_START: return run(trial, step);
    case STEP_PRESS: return press(trial, step);
    case STEP_TIMEOUT: trial->limit = step->milliseconds * UINT64_C(1000); return true;
    default: return test_expect(trial->cx, trial->execution.scene.system, &trial->outcome, step);
    }
}

/* A register that a routine should keep must not start with a value that it might be given. */
static void scramble_kept(const struct trial *trial)
{
    for (const struct test_step *step = trial->script->steps.items; step < steps_end(trial->script);
         step++) {
        const struct cpu_register *reg = step->target.reg;
        if (step->kind == STEP_EXPECT_KEPT && reg->bits > 1)
            register_set(trial->execution.scene.system->cpu, reg,
                         0x6B93U + 0x1357U * (unsigned)(reg - cpu_registers));
    }
}

/* The first CALL or START is set up before any step, so that SET has a machine to work on. */
static bool switch_on(struct trial *trial, const struct test_suite *suite)
{
    const struct test_step idle = {.kind = STEP_CALL};
    const struct test_step *first = trial->script->steps.items;
    while (first < steps_end(trial->script) && !is_start(first))
        first++;
    if (first == steps_end(trial->script))
        first = &idle;
    struct launch *launch = arena_copy(&trial->cx->arena, suite->launch, sizeof *launch);
    launch->is_trial = true;
    launch->app = first->app;
    launch->as_autostart = first->as_autostart;
    launch->arguments = first->arguments;
    if (!execution_start(trial->cx, suite->subject, launch, &trial->execution)) {
        diag_note(trial->cx, first->place, "the test had come to here");
        return false;
    }
    if (first->kind == STEP_CALL) {
        execution_call(&trial->execution, (uint16_t)first->target.number);
        scramble_kept(trial);
    }
    line_coverage_watch(suite->coverage, &trial->cx->arena, &trial->execution.scene);
    return first->kind != STEP_CALL || load_overlays(trial);
}

static bool asserts_something(struct context *cx, const struct test_script *script)
{
    for (size_t i = 0; i < script->steps.count; i++)
        if (script->steps.items[i].kind >= STEP_EXPECT_VALUE)
            return true;
    diag_error(cx, script->place, "this test asserts nothing");
    diag_note(cx, NOWHERE,
              "add an EXPECT; if coming back is enough, EXPECT RETURNED or EXPECT ENDED");
    return false;
}

void test_trial(struct context *cx, const struct test_suite *suite,
                const struct test_script *script, struct test_result *result)
{
    struct trial trial = {.cx = cx, .script = script, .limit = suite->limit};
    if (!asserts_something(cx, script) || !switch_on(&trial, suite))
        return;

    /* All the expectations of one action are tried, but nothing is built on a failure. */
    bool passed = true;
    for (const struct test_step *step = script->steps.items; step < steps_end(script); step++) {
        bool expects = step->kind >= STEP_EXPECT_VALUE;
        if (passed || expects)
            passed &= take_step(&trial, step);
        if (!passed && !expects)
            break;
    }
    result->passed = execution_finish(&trial.execution) && passed;
    if (result->passed && trial.execution.findings.errors) {
        execution_explain(&trial.execution);
        result->passed = false;
    }
    result->microseconds = trial.spent;
}
