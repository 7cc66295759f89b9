#include "sdk/cli/interactive.h"

#include <string.h>
#include <time.h>

#include "core/diag_print.h"
#include "core/utf8.h"
#include "sdk/cli/terminal.h"
#include "sdk/sim/text_grid.h"

/* In microseconds. After a longer gap, as when the process was stopped, time is dropped. */
enum { FRAME = 20000, LONGEST_SLICE = 5 * FRAME };

enum { SHADE = 0x2591 };

struct display {
    struct execution *execution;
    struct terminal terminal;
    struct arena scratch; /* for one frame */
    struct buffer shown;
};

static uint64_t wall_clock(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint64_t)time.tv_sec * 1000000 + (uint64_t)time.tv_nsec / 1000;
}

static void format_row(struct arena *arena, struct buffer *out, const struct text_cell *cells,
                       unsigned count)
{
    static const char *const renditions[STYLE_COUNT] = {
        [STYLE_NORMAL] = "",       [STYLE_INVERSE] = ";7", [STYLE_ITALIC] = ";3",
        [STYLE_UNDERLINED] = ";4", [STYLE_STRUCK] = ";9",  [STYLE_GG] = ";33",
        [STYLE_BB] = ";36",        [STYLE_RR] = ";31",     [STYLE_GB] = ";32",
        [STYLE_PICTURE] = ";2",
    };
    enum text_style style = STYLE_NORMAL;
    buffer_add_text(arena, out, "\033[2K");
    for (unsigned i = 0; i < count; i++) {
        if (cells[i].style != style)
            buffer_format(arena, out, "\033[0%sm", renditions[cells[i].style]);
        style = cells[i].style;
        utf8_add(arena, out, style == STYLE_PICTURE ? SHADE : cells[i].character);
    }
    buffer_add_text(arena, out, "\033[0m\r\n");
}

static void draw(struct display *display, bool anyway)
{
    struct system *system = display->execution->scene.system;
    const struct terminal *terminal = &display->terminal;
    struct arena *scratch = &display->scratch;
    struct text_grid grid = system->ops->screen_grid(system, scratch);
    struct buffer frame = {0};
    unsigned columns = grid.columns < terminal->columns ? grid.columns : terminal->columns;
    buffer_add_text(scratch, &frame, "\033[H");
    for (unsigned row = 0; row < grid.rows && row + 1 < terminal->rows; row++)
        format_row(scratch, &frame, grid.cells + (size_t)row * grid.columns, columns);
    bool fits = columns == grid.columns && grid.rows < terminal->rows;
    buffer_format(scratch, &frame, "\033[J\033[7m%.*s\033[0m", (int)terminal->columns - 1,
                  fits ? "CTRL+C quits"
                       : arena_format(scratch, "CTRL+C quits; the whole screen needs %u x %u",
                                      grid.columns, grid.rows + 1));
    if (!anyway && strcmp(buffer_text(&frame), buffer_text(&display->shown)) == 0)
        return;
    fputs(buffer_text(&frame), stdout);
    fflush(stdout);
    display->shown.size = 0;
    buffer_add(&display->execution->cx->arena, &display->shown, frame.data, frame.size);
}

/* A PC has no COPY key, so it gets two that a CPC lacks. Other such keys do nothing. */
static void press(struct display *display, const struct key_script *typed)
{
    struct system *system = display->execution->scene.system;
    struct key_script keys = {0};
    for (size_t i = 0; i < typed->events.count; i++) {
        struct key_event event = typed->events.items[i];
        if (!system->ops->has_key(system, &event) &&
            (event.key == KEY_INSERT || event.key == KEY_END))
            event.key = KEY_COPY;
        if (system->ops->has_key(system, &event))
            VEC_PUSH(&display->scratch, &keys.events, event);
    }
    if (keys.events.count)
        system->ops->press(system, &keys);
}

static void play(struct display *display, uint64_t left)
{
    uint64_t then = wall_clock();
    for (enum terminal_news news = TERMINAL_NEEDS_DRAWING; left && news != TERMINAL_QUIT;) {
        uint64_t now = wall_clock();
        uint64_t slice = now - then < LONGEST_SLICE ? now - then : LONGEST_SLICE;
        slice = slice < left ? slice : left;
        left -= slice;
        then = now;
        enum stop_reason reason = execution_run(display->execution, slice).reason;
        if (reason != STOP_TIME && reason != STOP_WAITING)
            return;
        draw(display, news == TERMINAL_NEEDS_DRAWING);

        struct key_script typed = {0};
        news = terminal_wait(&display->terminal, FRAME / 1000, &display->scratch, &typed);
        press(display, &typed);
        arena_free(&display->scratch);
    }
}

/* False if memory ran out, which must not pass the terminal by on its way to main. */
static bool play_guarded(struct display *display, uint64_t microseconds)
{
    jmp_buf exhausted;
    if (setjmp(exhausted))
        return false;
    display->execution->cx->arena.exhausted = display->scratch.exhausted = &exhausted;
    play(display, microseconds);
    return true;
}

bool interactive_run(struct execution *execution, uint64_t microseconds)
{
    struct context *cx = execution->cx;
    struct display *display = ARENA_NEW(&cx->arena, struct display);
    jmp_buf *exhausted = cx->arena.exhausted;
    FILE *stream = cx->diag.stream;
    size_t reported = cx->diag.records.count;
    display->execution = execution;
    if (!terminal_open(cx, &display->terminal))
        return false;

    /* What is printed now would vanish with the display. */
    cx->diag.stream = NULL;
    bool ok = play_guarded(display, microseconds);
    cx->diag.stream = stream;
    cx->arena.exhausted = exhausted;
    arena_free(&display->scratch);
    terminal_close(&display->terminal);

    struct buffer held = {0};
    for (size_t i = reported; i < cx->diag.records.count; i++)
        diag_format(&cx->arena, &held, &cx->diag.records.items[i], cx->diag.colour);
    fputs(buffer_text(&held), stream);
    return ok || diag_error(cx, NOWHERE, "out of memory");
}
