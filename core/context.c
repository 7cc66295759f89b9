#include "core/context.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool wants_colour(FILE *stream)
{
    const char *no_colour = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    return stream && !(no_colour && *no_colour) && !(terminal && strcmp(terminal, "dumb") == 0) &&
           isatty(fileno(stream));
}

void context_init(struct context *cx, FILE *stream)
{
    *cx = (struct context){
        .diag = {.stream = stream, .colour = wants_colour(stream), .most = DIAG_DEFAULT_MOST},
    };
}

void context_init_child(struct context *cx, const struct context *parent)
{
    context_init(cx, parent->diag.stream);
    cx->arena.exhausted = parent->arena.exhausted;
    cx->diag.most = parent->diag.most;
    for (size_t i = 0; i < parent->diag.settings.count; i++)
        VEC_PUSH(&cx->arena, &cx->diag.settings, parent->diag.settings.items[i]);
}

void context_free(struct context *cx)
{
    arena_free(&cx->arena);
}
