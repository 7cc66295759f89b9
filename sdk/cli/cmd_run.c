#include <string.h>
#include <unistd.h>

#include "sdk/cli/interactive.h"
#include "sdk/cli/machine_flags.h"
#include "sdk/cli/terminal.h"
#include "sdk/image/png_write.h"
#include "sdk/project/debug/breakpoints.h"
#include "sdk/project/debug/profile.h"
#include "sdk/project/debug/tracer.h"
#include "sdk/sim/text_grid.h"

/* In microseconds. The real OS's desktop takes about a second over each key. */
enum { USUAL_TIME = 20000000, TIME_FOR_A_KEY = 1500000 };

struct request {
    struct launch launch;
    struct key_script keys;
    uint64_t time; /* 0 unless given */
    const char *screenshot;
    string_vec breaks;
    uint32_t hits;
    const char *trace;
    bool profile;
    bool interactive;
};

struct instruments {
    struct breakpoints *breakpoints;
    struct tracer *tracer;
    struct profile *profile;
};

/* Why the flags cannot go together, or NULL. */
static const char *clash(const struct arguments *arguments, const struct request *request)
{
    if (request->trace && strcmp(request->trace, "calls") != 0 &&
        strcmp(request->trace, "instructions") != 0)
        return "--trace takes 'calls' or 'instructions'";
    if (arguments_has(arguments, "--hits") && (!request->hits || !request->breaks.count))
        return "--hits takes a count from 1, and needs --break";
    if (request->interactive && !terminal_is_there())
        return "--interactive needs a terminal; in a script, use --keys";
    if (request->interactive && request->trace && isatty(STDERR_FILENO))
        return "with --interactive, send the trace to a file: 2>trace.txt";
    return NULL;
}

static bool read_request(struct context *cx, const struct arguments *arguments,
                         struct request *request)
{
    *request = (struct request){.screenshot = arguments_value(arguments, "--screenshot"),
                                .breaks = arguments_values(cx, arguments, "--break"),
                                .hits = 1,
                                .trace = arguments_value(arguments, "--trace"),
                                .profile = arguments_has(arguments, "--profile"),
                                .interactive = arguments_has(arguments, "--interactive")};
    if (!machine_flags_read(cx, arguments, &request->launch) ||
        !machine_flags_time(cx, arguments, &request->time) ||
        !arguments_number(cx, arguments, "--hits", UINT16_MAX, &request->hits))
        return false;
    const char *keys = arguments_value(arguments, "--keys");
    request->launch.app = arguments_value(arguments, "--app");
    request->launch.as_autostart = arguments_has(arguments, "--autostart");
    request->launch.advises = !request->launch.os_folder || !(keys || request->interactive);
    const char *why = clash(arguments, request);
    if (why) {
        arguments_error(cx, arguments, "%s", why);
        return false;
    }
    return !keys || keys_parse_flag(cx, "--keys", keys, &request->keys);
}

static uint64_t time_limit(const struct request *request)
{
    if (request->time || request->interactive)
        return request->time ? request->time : UINT64_MAX;
    uint64_t time = USUAL_TIME;
    for (size_t i = 0; i < request->keys.events.count; i++)
        time += TIME_FOR_A_KEY + request->keys.events.items[i].milliseconds * UINT64_C(1000);
    return time;
}

static bool attach(struct context *cx, const struct request *request, const struct scene *scene,
                   struct instruments *instruments)
{
    if (request->breaks.count) {
        instruments->breakpoints = breakpoints_watch(cx, scene, request->breaks, request->hits);
        if (!instruments->breakpoints)
            return false;
    }
    if (request->trace)
        instruments->tracer = tracer_watch(
            cx, scene, strcmp(request->trace, "calls") == 0 ? TRACER_CALLS : TRACER_INSTRUCTIONS,
            stderr);
    if (request->profile)
        instruments->profile = profile_watch(cx, scene);
    return true;
}

static bool has_picture(const struct text_grid *grid)
{
    for (size_t i = 0; i < (size_t)grid->columns * grid->rows; i++)
        if (grid->cells[i].style == STYLE_PICTURE)
            return true;
    return false;
}

static bool show_screen(struct context *cx, const struct request *request, struct system *system)
{
    struct text_grid grid = system->ops->screen_grid(system, &cx->arena);
    const char *text = text_grid_format(&cx->arena, &grid);
    fputs(text, stdout);
    fflush(stdout);
    if (!request->screenshot) {
        if (!*text && has_picture(&grid))
            diag_report(cx, SEVERITY_NOTE, NOWHERE, NULL,
                        "the screen has a picture but no text; --screenshot saves it");
        return true;
    }
    struct picture picture = system->ops->screen_picture(system, &cx->arena);
    return png_file_write(cx, request->screenshot, picture.width, picture.height, picture.pixels);
}

/* False if the program went wrong. */
static bool tell_outcome(const struct request *request, struct execution *execution)
{
    struct context *cx = execution->cx;
    if (execution_went_wrong(execution)) {
        execution_explain(execution);
        return false;
    }
    execution_warn(execution);
    if (execution->stop.detail)
        diag_report(cx, SEVERITY_NOTE, NOWHERE, NULL, "%s", execution->stop.detail);
    if (execution->stop.reason == STOP_TIME && !request->time && !request->interactive) {
        diag_report(cx, SEVERITY_NOTE, NOWHERE, NULL,
                    "it was still running after %s; --time sets the limit",
                    execution_duration(&cx->arena, time_limit(request)));
        execution_note_position(execution);
    }
    return true;
}

static enum status run(struct context *cx, const struct arguments *arguments)
{
    struct request request;
    struct subject subject;
    struct execution execution;
    struct instruments instruments = {0};
    if (!read_request(cx, arguments, &request))
        return STATUS_USAGE;
    const char *path = arguments->operands.count ? arguments->operands.items[0] : ".";
    if (!subject_open(cx, path, &subject) ||
        !execution_start(cx, &subject, &request.launch, &execution))
        return STATUS_FAULT;
    if (!execution_press(&execution, &request.keys) ||
        !attach(cx, &request, &execution.scene, &instruments))
        return STATUS_USAGE;

    bool ok = true;
    cx->diag.most = 0; /* every hit of a breakpoint was asked for */
    if (request.interactive)
        ok = interactive_run(&execution, time_limit(&request));
    else
        execution_run(&execution, time_limit(&request));
    if (instruments.tracer)
        tracer_finish(instruments.tracer);
    ok &= execution_finish(&execution);
    ok &= show_screen(cx, &request, execution.scene.system);
    ok &= tell_outcome(&request, &execution);
    if (instruments.breakpoints)
        breakpoints_finish(instruments.breakpoints);
    if (instruments.profile)
        fputs(profile_finish(instruments.profile), stderr);
    return status_of(ok);
}

static const struct flag flags[] = {
    {"--app", "N|NAME", "start this app as the menu does", false},
    {"--autostart", NULL, "start it as the OS's start-up does instead", false},
    {"--keys", "TEXT", "what to type, such as 'abc{DOWN*2}{RETURN}'", false},
    {"--screenshot", "PNG", "save the screen as a picture", false},
    {"--time", "SECONDS", "stop after this much of the machine's time (20, more with keys)", false},
    {"--interactive", NULL, "show the screen and take keys, at the real speed", false},
    {"--break", "WHERE", "stop at a label, address or FILE:LINE and show the registers", true},
    {"--hits", "N", "stop only at the Nth breakpoint reached, showing each", false},
    {"--trace", "calls|instructions", "list the program's OS calls, or all that it does", false},
    {"--profile", NULL, "show the time spent in each routine", false},
    MACHINE_FLAGS,
    {0},
};

const struct command command_run = {
    .name = "run",
    .order = 40,
    .summary = "Run a program in the simulator and print its screen",
    .usage = "[FILE|DIR] [--app N|NAME] [--keys TEXT] [--screenshot PNG] [-- ARGS]",
    .details = "It stops when the program ends, waits for a key that --keys does not hold, or\n"
               "runs out of time. The screen's text goes to standard output, and all else to\n"
               "standard error. The status is 1 if the program crashes or fails.\n"
               "\n"
               "Without --app, an XROM goes through the OS's start. ARGS are the command line\n"
               "of a FLOS program. A project is built in memory; the default is this folder.",
    .examples = "xrom run demo --app 1\n"
                "xrom run tools.rom --app Calculator --keys '12+30\\n' --screenshot sum.png\n"
                "xrom run demo --app 1 --break draw_title --trace calls\n"
                "xrom run type.exe --volume files -- A.TXT",
    .flags = flags,
    .most_operands = 1,
    .passes_rest = true,
    .run = run,
};
