/* The words in which messages and reports speak of an image's parts, numbers and names. */
#include <string.h>

#include "core/charset.h"
#include "sdk/image/xrom.h"

const char *xrom_parts_text(struct arena *arena, const struct xrom *rom,
                            const bool chosen[XROM_PARTS])
{
    struct buffer text = {0};
    for (size_t first = 0; first < XROM_PARTS; first++) {
        if (!chosen[first])
            continue;
        size_t last = first;
        while (last + 1 < XROM_PARTS && chosen[last + 1])
            last++;
        size_t next = last;
        /* The jump to IX goes with the cross calls, and has no name to end a run with. */
        if (last > first && rom->parts[last].kind == XROM_PART_JUMP_IX)
            last--;
        buffer_format(arena, &text, "%s%s", text.size ? ", " : "", rom->parts[first].name);
        if (last > first)
            buffer_format(arena, &text, "%s%s", last == first + 1 ? ", " : " to ",
                          rom->parts[last].name);
        first = next;
    }
    return buffer_text(&text);
}

const char *xrom_number_name(unsigned whose)
{
    static const char *const names[] = {"ROM A's number", "ROM B's number", "ROM C's number",
                                        "ROM D's number", "the own number"};
    return names[whose];
}

const char *xrom_numbers_clash(struct arena *arena, const int numbers[XROM_OWN + 1])
{
    for (int later = 1; later <= XROM_OWN; later++) {
        for (int i = 0; i < later; i++) {
            if (numbers[i] != numbers[later] || numbers[i] == XROM_NO_NUMBER)
                continue;
            if (later == XROM_OWN)
                return arena_format(arena, "the XROM and the OS's ROM %c both have number %d",
                                    'A' + i, numbers[i]);
            return arena_format(arena, "the OS's ROMs %c and %c both have number %d", 'A' + i,
                                'A' + later, numbers[i]);
        }
    }
    return NULL;
}

const char *xrom_os_slots_text(struct arena *arena, const int os_slots[XROM_OS_ROMS])
{
    struct buffer text = {0};
    for (size_t i = 0; i < XROM_OS_ROMS; i++) {
        if (i)
            buffer_add_byte(arena, &text, ',');
        if (os_slots[i] == XROM_NO_NUMBER)
            buffer_add_byte(arena, &text, '?');
        else
            buffer_format(arena, &text, "%d", os_slots[i]);
    }
    return buffer_text(&text);
}

const char *xrom_printable_name(struct arena *arena, const struct xrom *rom, size_t app)
{
    const char *name = app ? rom->apps.items[app - 1].name : rom->name;
    return charset_decode(arena, (struct bytes){(const uint8_t *)name, strlen(name)});
}
