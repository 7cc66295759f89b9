#include "tests/support/conformance.h"

#include <stdlib.h>
#include <string.h>

string_vec conformance_lines(struct context *cx, const char *variable, const char *name)
{
    const char *folder = getenv(variable);
    struct bytes file = {0};
    if (!file_read(cx, (struct place){0}, path_join(&cx->arena, folder ? folder : "", name), &file))
        fail_msg("%s", unit_diagnostics(cx));
    string_vec lines = {0};
    for (char *line = arena_copy(&cx->arena, file.data, file.size); *line;) {
        VEC_PUSH(&cx->arena, &lines, line);
        line += strcspn(line, "\n");
        if (*line)
            *line++ = 0;
    }
    return lines;
}
