#include "tests/support/assemble.h"

#include <string.h>

#include "tests/support/unit.h"

const char *assemble_hex(struct arena *arena, struct bytes bytes)
{
    struct buffer text = {0};
    for (size_t i = 0; i < bytes.size; i++)
        buffer_format(arena, &text, "%02x", bytes.data[i]);
    return buffer_text(&text);
}

static bool assemble(struct context *cx, enum dialect dialect, const char *text,
                     struct bytes *bytes)
{
    struct asm_options options = {.dialect = dialect};
    struct assembly assembly;
    if (!asm_assemble(cx, &options, unit_source(cx, "t.asm", text), &assembly))
        return false;
    assert_true(assembly.flat);
    *bytes = buffer_bytes(assembly.files.count ? &assembly.files.items[0].bytes : &assembly.image);
    return true;
}

struct bytes assemble_flat(struct context *cx, enum dialect dialect, const char *text)
{
    struct bytes bytes = {0};
    if (!assemble(cx, dialect, text, &bytes))
        fail_msg("%s", unit_diagnostics(cx));
    return bytes;
}

static const char *without_blanks(struct arena *arena, const char *text)
{
    struct buffer packed = {0};
    for (; *text; text++)
        if (*text != ' ')
            buffer_add_byte(arena, &packed, (uint8_t)*text);
    return buffer_text(&packed);
}

static bool check_row(struct context *cx, enum dialect dialect, const struct assemble_row *row)
{
    struct bytes bytes = {0};
    const char *text = arena_format(&cx->arena, "%s\n", row->source);
    const char *got =
        assemble(cx, dialect, text, &bytes) ? assemble_hex(&cx->arena, bytes) : "none";
    const char *wanted = row->bytes ? without_blanks(&cx->arena, row->bytes) : "none";
    const char *said = unit_diagnostics(cx);
    if (strcmp(got, wanted) == 0 && (row->says ? strstr(said, row->says) != NULL : !*said))
        return true;
    print_error("%s\ngave %s, not %s, and should say \"%s\"\n%s\n", row->source, got, wanted,
                row->says ? row->says : "", said);
    return false;
}

void assemble_check_rows(enum dialect dialect, const struct assemble_row *rows, size_t count)
{
    size_t wrong = 0;
    for (size_t i = 0; i < count; i++) {
        struct context cx;
        context_init(&cx, NULL);
        wrong += !check_row(&cx, dialect, &rows[i]);
        context_free(&cx);
    }
    assert_int_equal(wrong, 0);
}
