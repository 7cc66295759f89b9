#include "sdk/image/kbaa.h"

#include <string.h>

#include "core/text.h"
#include "sdk/image/trace.h"

uint16_t kbaa_missing(const struct xrom *rom, uint16_t mask)
{
    size_t apps = rom->apps.count;
    return apps >= XROM_MOST_AUTOSTART ? 0 : (uint16_t)(mask >> apps << apps);
}

bool kbaa_is_read(const struct xrom *rom)
{
    struct arena scratch = {0};
    struct trace *trace = trace_new(&scratch, rom->bytes);
    trace_from(&scratch, trace, rom->init);
    bool read = false;
    for (unsigned i = 0; i < KBAA_SIZE; i++)
        read |= trace_marks(trace, (uint16_t)(XROM_KBAA + i)) & TRACE_NAMED;
    arena_free(&scratch);
    return read;
}

const char *kbaa_apps_text(struct arena *arena, uint16_t mask)
{
    struct buffer text = {0};
    buffer_add_text(arena, &text, mask & (mask - 1) ? "apps" : "app");
    const char *before = " ";
    for (unsigned app = 1, rest = mask; rest; app++, rest >>= 1) {
        if (!(rest & 1))
            continue;
        buffer_format(arena, &text, "%s%u", before, app);
        before = rest >> 1 & ((rest >> 1) - 1) ? ", " : " and ";
    }
    return buffer_text(&text);
}

const char *kbaa_bytes_text(struct arena *arena, struct kbaa kbaa)
{
    return arena_format(arena, "%02X %02X %02X %02X", kbaa.control & 0xFFU, kbaa.control >> 8,
                        kbaa.mask & 0xFFU, kbaa.mask >> 8);
}

static const char *parse_app(struct arena *arena, const char *text, size_t length, uint32_t *app)
{
    for (; length && *text == ' '; length--)
        text++;
    while (length && text[length - 1] == ' ')
        length--;
    const char *word = arena_copy(arena, text, length);
    if (!length)
        return "a number is missing from the list of apps; write it like 1,3,9-10";
    if (!text_number(word, UINT32_MAX, app))
        return arena_format(arena, "'%s' is not an app's number; write a list like 1,3,9-10", word);
    if (*app == 0)
        return "there is no app 0: apps count from 1";
    if (*app > XROM_MOST_AUTOSTART)
        return arena_format(arena, "app %u cannot autostart: KBAA has bits for apps 1 to %d only",
                            (unsigned)*app, XROM_MOST_AUTOSTART);
    return NULL;
}

static const char *parse_range(struct arena *arena, const char *text, size_t length, uint16_t *mask)
{
    const char *dash = memchr(text, '-', length);
    size_t first_length = dash ? (size_t)(dash - text) : length;
    uint32_t first = 0;
    const char *wrong = parse_app(arena, text, first_length, &first);
    uint32_t last = first;
    if (!wrong && dash)
        wrong = parse_app(arena, dash + 1, length - first_length - 1, &last);
    if (wrong)
        return wrong;
    if (last < first)
        return arena_format(arena, "the range %u-%u runs backwards; write %u-%u", (unsigned)first,
                            (unsigned)last, (unsigned)last, (unsigned)first);
    for (uint32_t app = first; app <= last; app++)
        *mask |= (uint16_t)(1U << (app - 1));
    return NULL;
}

const char *kbaa_parse_list(struct arena *arena, const char *list, uint16_t *mask)
{
    *mask = 0;
    if (text_same(list, "none"))
        return NULL;
    for (;;) {
        size_t length = strcspn(list, ",");
        const char *wrong = parse_range(arena, list, length, mask);
        if (wrong || !list[length])
            return wrong;
        list += length + 1;
    }
}
