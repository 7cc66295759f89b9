#include "sdk/project/test/expect.h"

#include <inttypes.h>
#include <string.h>

enum { BYTES_SHOWN = 16, BYTES_BEFORE = 4 };

uint16_t test_address(const struct z80 *cpu, const struct test_operand *operand)
{
    return (uint16_t)(operand->number + (operand->reg ? register_get(cpu, operand->reg) : 0));
}

static unsigned peek(const struct z80 *cpu, bool in_ram, uint16_t address, unsigned bits)
{
    const struct z80_memory *pages = in_ram ? cpu->write : cpu->read;
    unsigned value = 0;
    for (unsigned shift = 0; shift < bits; shift += 8, address++)
        value |= (unsigned)pages[address / Z80_PAGE_SIZE].bytes[address % Z80_PAGE_SIZE] << shift;
    return value;
}

unsigned test_value(const struct z80 *cpu, const struct test_operand *operand, unsigned bits)
{
    uint16_t sum = test_address(cpu, operand);
    return operand->in_memory ? peek(cpu, operand->in_ram, sum, bits) : sum & ((1U << bits) - 1);
}

const char *test_stop_text(enum stop_reason reason)
{
    switch (reason) {
    case STOP_RETURNED: return "the routine has returned";
    case STOP_ENDED: return "the program has ended";
    case STOP_WAITING: return "it waits for a key";
    case STOP_FAILED: return "the program has ended with an error";
    default: return "it is still running";
    }
}

static bool holds(uint64_t actual, enum test_relation relation, uint64_t wanted)
{
    switch (relation) {
    case IS_EQUAL: return actual == wanted;
    case IS_NOT_EQUAL: return actual != wanted;
    case IS_LESS: return actual < wanted;
    case IS_AT_MOST: return actual <= wanted;
    case IS_GREATER: return actual > wanted;
    default: return actual >= wanted;
    }
}

static const char *relation_text(enum test_relation relation)
{
    static const char *const texts[] = {"",         "anything but ", "less than ",
                                        "at most ", "more than ",    "at least "};
    return texts[relation];
}

static const char *value_text(struct arena *arena, unsigned value, unsigned bits)
{
    if (bits == 1)
        return value ? "1" : "0";
    if (bits == 8 && value >= ' ' && value <= '~')
        return arena_format(arena, "&%02X (%u, '%c')", value, value, (int)value);
    return arena_format(arena, "&%0*X (%u)", (int)bits / 4, value, value);
}

static bool mismatch(struct context *cx, const struct test_step *step, const char *what,
                     unsigned wanted, unsigned actual)
{
    return diag_error(cx, step->place, "expected %s to be %s%s, but it is %s", what,
                      relation_text(step->relation), value_text(&cx->arena, wanted, step->bits),
                      value_text(&cx->arena, actual, step->bits));
}

static unsigned item_in_memory(const struct z80 *cpu, const struct test_step *step, size_t index)
{
    size_t address = test_address(cpu, &step->target) + index * step->bits / 8;
    return peek(cpu, step->target.in_ram, (uint16_t)address, step->bits);
}

static void note_list(struct context *cx, const struct z80 *cpu, const struct test_step *step,
                      size_t from, bool actual)
{
    struct buffer numbers = {0};
    struct buffer text = {0};
    size_t to = from + BYTES_SHOWN * 8 / step->bits;
    for (size_t i = from; i < to && i < step->values.count; i++) {
        unsigned value = actual ? item_in_memory(cpu, step, i)
                                : test_value(cpu, &step->values.items[i], step->bits);
        buffer_format(&cx->arena, &numbers, " %0*X", (int)step->bits / 4, value);
        if (step->bits == 8)
            buffer_format(&cx->arena, &text, "%s%c", i == from ? "  " : "",
                          value >= ' ' && value <= '~' ? (int)value : '.');
    }
    diag_note(cx, NOWHERE, "%s%s%s%s%s", actual ? "  actual" : "expected", from ? " ..." : "",
              buffer_text(&numbers), to < step->values.count ? " ..." : "", buffer_text(&text));
}

static bool expect_memory(struct context *cx, const struct z80 *cpu, const struct test_step *step)
{
    size_t count = step->values.count;
    size_t at = 0;
    while (at + 1 < count &&
           item_in_memory(cpu, step, at) == test_value(cpu, &step->values.items[at], step->bits))
        at++;
    unsigned wanted = test_value(cpu, &step->values.items[at], step->bits);
    unsigned actual = item_in_memory(cpu, step, at);
    if (holds(actual, step->relation, wanted))
        return true;
    uint16_t address = test_address(cpu, &step->target);
    if (count > 1 && step->relation == IS_NOT_EQUAL)
        return diag_error(cx, step->place, "expected anything else at &%04X, but it is just that",
                          address);
    address = (uint16_t)(address + at * step->bits / 8);
    mismatch(
        cx, step,
        arena_format(&cx->arena, "the %s at &%04X", step->bits == 8 ? "byte" : "word", address),
        wanted, actual);
    if (count > 1) {
        size_t from = at * step->bits / 8 < BYTES_SHOWN ? 0 : at - BYTES_BEFORE;
        note_list(cx, cpu, step, from, false);
        note_list(cx, cpu, step, from, true);
    }
    if (peek(cpu, true, address, step->bits) == wanted && wanted != actual)
        diag_note(cx, step->target.place,
                  "a ROM is paged in there; for the memory beneath it, write RAM in front of this");
    return false;
}

static bool expect_register(struct context *cx, const struct z80 *cpu, const struct test_step *step)
{
    unsigned wanted = test_value(cpu, &step->values.items[0], step->bits);
    unsigned actual = register_get(cpu, step->target.reg);
    return holds(actual, step->relation, wanted) ||
           mismatch(cx, step, step->target.reg->name, wanted, actual);
}

static bool expect_kept(struct context *cx, const struct z80 *cpu, const struct z80 *before,
                        const struct test_step *step)
{
    const struct cpu_register *reg = step->target.reg;
    unsigned wanted = register_get(before, reg);
    unsigned actual = register_get(cpu, reg);
    return wanted == actual ||
           diag_error(cx, step->place, "expected %s to be kept at %s, but it is %s", reg->name,
                      value_text(&cx->arena, wanted, reg->bits),
                      value_text(&cx->arena, actual, reg->bits));
}

static bool expect_time(struct context *cx, uint64_t actual, const struct test_step *step)
{
    uint64_t wanted = (uint64_t)step->values.items[0].number;
    return holds(actual, step->relation, wanted) ||
           diag_error(cx, step->place,
                      "expected it to take %s%" PRIu64 " microseconds, but it took %" PRIu64,
                      relation_text(step->relation), wanted, actual);
}

/* How well a text fits at a place. */
enum fit { FIT_NONE, FIT_TEXT, FIT_WHOLLY };

struct match {
    enum fit fit;
    int row;
    int column;
    const struct text_cell *odd; /* with FIT_TEXT, the first cell in another style or pen */
};

static struct match match_at(const struct text_grid *grid, const struct test_screen *screen,
                             int row, int column)
{
    struct match match = {FIT_WHOLLY, row, column, NULL};
    size_t x = (size_t)column;
    size_t y = (size_t)row;
    for (size_t i = 0; i < screen->characters.count; i++) {
        uint32_t character = screen->characters.items[i];
        if (character == '\n') {
            x = (size_t)column;
            y++;
            continue;
        }
        if (x >= grid->columns || y >= grid->rows)
            return (struct match){0};
        const struct text_cell *cell = &grid->cells[y * grid->columns + x++];
        if (cell->character != character)
            return (struct match){0};
        /* These styles leave no trace on a space. */
        bool hidden = character == ' ' && cell->style == STYLE_NORMAL &&
                      (screen->style == STYLE_ITALIC ||
                       (screen->style >= STYLE_GG && screen->style <= STYLE_GB));
        if (!match.odd &&
            ((screen->style != TEST_ANY && screen->style != (int)cell->style && !hidden) ||
             (screen->pen != TEST_ANY && screen->pen != cell->pen)))
            match = (struct match){FIT_TEXT, row, column, cell};
    }
    return match;
}

static struct match best_match(const struct text_grid *grid, const struct test_screen *screen)
{
    struct match best = {0};
    for (unsigned row = 0; row < grid->rows; row++) {
        for (unsigned column = 0; column < grid->columns; column++) {
            struct match match = match_at(grid, screen, (int)row, (int)column);
            if (match.fit > best.fit)
                best = match;
        }
    }
    return best;
}

static void note_screen(struct context *cx, const struct text_grid *grid)
{
    bool blank = true;
    for (unsigned row = 0; row < grid->rows; row++) {
        struct text_grid one = {grid->columns, 1, grid->cells + (size_t)row * grid->columns};
        const char *text = text_grid_format(&cx->arena, &one);
        if (*text)
            diag_note(cx, NOWHERE, "row %2u: %.*s", row, (int)strlen(text) - 1, text);
        blank &= !*text;
    }
    if (blank)
        diag_note(cx, NOWHERE, "the screen has no text");
}

static bool expect_screen(struct context *cx, struct system *system, const struct test_step *step)
{
    const struct test_screen *screen = &step->screen;
    struct text_grid grid = system->ops->screen_grid(system, &cx->arena);
    struct match anywhere = best_match(&grid, screen);
    struct match match =
        screen->row == TEST_ANY ? anywhere : match_at(&grid, screen, screen->row, screen->column);
    if ((match.fit == FIT_WHOLLY) != screen->absent)
        return true;
    if (screen->absent)
        return diag_error(cx, step->place, "expected no %s on the screen, but it is at %d, %d",
                          screen->quoted, match.row, match.column);
    if (match.odd && screen->pen != TEST_ANY && screen->pen != match.odd->pen)
        return diag_error(cx, step->place, "expected %s in pen &%02X, but it is in pen &%02X",
                          screen->quoted, (unsigned)screen->pen, match.odd->pen);
    if (match.odd)
        return diag_error(cx, step->place, "expected %s in style %s, but it is in style %s",
                          screen->quoted, text_style_name((enum text_style)screen->style),
                          text_style_name(match.odd->style));
    if (anywhere.fit != FIT_NONE)
        return diag_error(cx, step->place, "expected %s at %d, %d, but it is at %d, %d",
                          screen->quoted, screen->row, screen->column, anywhere.row,
                          anywhere.column);
    diag_error(cx, step->place, "expected %s on the screen, but it is not there", screen->quoted);
    note_screen(cx, &grid);
    return false;
}

bool test_expect(struct context *cx, struct system *system, const struct test_outcome *outcome,
                 const struct test_step *step)
{
    if (step->kind == STEP_EXPECT_SCREEN)
        return expect_screen(cx, system, step);
    if (step->kind == STEP_EXPECT_VALUE)
        return step->target.in_memory ? expect_memory(cx, system->cpu, step)
                                      : expect_register(cx, system->cpu, step);
    if (!outcome->acted)
        return diag_error(cx, step->place, "nothing has run yet: START or CALL comes first");
    if (step->kind == STEP_EXPECT_KEPT)
        return expect_kept(cx, system->cpu, &outcome->before, step);
    if (step->kind == STEP_EXPECT_TIME)
        return expect_time(cx, outcome->microseconds, step);
    return outcome->stop.reason == step->stop ||
           diag_error(cx, step->place, "expected %s, but %s", test_stop_word(step->stop),
                      test_stop_text(outcome->stop.reason));
}
