#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

#include "core/diag_print.h"

int unit_set_up(void **state)
{
    struct context *cx = malloc(sizeof *cx);
    if (!cx)
        return -1;
    context_init(cx, NULL);
    *state = cx;
    return 0;
}

int unit_tear_down(void **state)
{
    context_free(*state);
    free(*state);
    return 0;
}

const char *unit_diagnostics(struct context *cx)
{
    struct buffer text = {0};
    for (size_t i = 0; i < cx->diag.records.count; i++)
        diag_format(&cx->arena, &text, &cx->diag.records.items[i], false);
    return buffer_text(&text);
}

const struct source *unit_source(struct context *cx, const char *name, const char *text)
{
    struct source *source = ARENA_NEW(&cx->arena, struct source);
    *source = (struct source){.name = name, .text = text, .size = strlen(text), .unicode = true};
    return source;
}

const char *unit_real_os(void)
{
    const char *folder = getenv("REAL_OS");
    if (!folder || !*folder)
        skip();
    return folder;
}

/* SplitMix64, by Steele, Lea and Flood. */
uint32_t unit_random(uint64_t *seed)
{
    uint64_t mixed = *seed += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ mixed >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ mixed >> 27) * UINT64_C(0x94D049BB133111EB);
    return (uint32_t)(mixed >> 32);
}

void unit_check_contains(const char *text, const char *part, const char *file, int line)
{
    if (text && strstr(text, part))
        return;
    print_error("\"%s\" is not in:\n%s\n", part, text ? text : "(null)");
    _fail(file, line);
}
