#include "sdk/project/test/junit.h"

#include <string.h>

#include "core/utf8.h"

/* XML 1.0 has no way to write most control codes, or U+FFFE and U+FFFF. */
static const char *escaped(struct arena *arena, const char *text)
{
    struct buffer out = {0};
    for (size_t left = strlen(text); left > 0;) {
        uint32_t code = 0;
        size_t length = utf8_decode_loosely(text, left, &code);
        if (code == '&' || code == '<' || code == '>' || code == '"')
            buffer_add_text(arena, &out,
                            code == '&'   ? "&amp;"
                            : code == '<' ? "&lt;"
                            : code == '>' ? "&gt;"
                                          : "&quot;");
        else if ((code < ' ' && code != '\n' && code != '\t') || (code | 1) == 0xFFFF)
            buffer_add_byte(arena, &out, '?');
        else
            utf8_add(arena, &out, code);
        text += length;
        left -= length;
    }
    return buffer_text(&out);
}

static void add_case(struct arena *arena, struct buffer *out, const struct test_result *result)
{
    const char *file = escaped(arena, result->place.source->name);
    buffer_format(
        arena, out,
        "    <testcase name=\"%s\" classname=\"%s\" file=\"%s\" line=\"%u\" time=\"%.3f\"",
        escaped(arena, result->name), file, file, (unsigned)result->place.line,
        (double)result->microseconds / 1e6);
    if (result->passed)
        buffer_add_text(arena, out, "/>\n");
    else
        buffer_format(arena, out,
                      ">\n      <failure message=\"%s\">%s</failure>\n    </testcase>\n",
                      escaped(arena, result->message ? result->message : "failed"),
                      escaped(arena, result->details));
}

const char *junit_document(struct arena *arena, const char *name, const struct test_result *results,
                           size_t count)
{
    size_t failures = 0;
    for (size_t i = 0; i < count; i++)
        failures += !results[i].passed;
    struct buffer out = {0};
    buffer_format(arena, &out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
                  "  <testsuite name=\"%s\" tests=\"%zu\" failures=\"%zu\" errors=\"0\">\n",
                  escaped(arena, name), count, failures);
    for (size_t i = 0; i < count; i++)
        add_case(arena, &out, &results[i]);
    buffer_add_text(arena, &out, "  </testsuite>\n</testsuites>\n");
    return buffer_text(&out);
}
