/* export_roms FOLDER: writes the FutureOS ROMs of that folder, moved to numbers 1 to 4 where MAME's
 * ROM box can hold them, as os1.rom to os4.rom; and our font as font.bin. */
#include "core/output.h"
#include "sdk/sim/font.h"
#include "sdk/sim/futureos.h"

static bool export_roms(struct context *cx, const char *folder)
{
    static const uint8_t slots[FUTUREOS_ROM_COUNT] = {1, 2, 3, 4};
    struct futureos_roms roms;
    if (!futureos_roms_find(cx, folder, &roms) || !futureos_roms_move(cx, &roms, slots))
        return false;
    for (size_t i = 0; i < FUTUREOS_ROM_COUNT; i++)
        if (!output_write(cx, arena_format(&cx->arena, "os%u.rom", slots[i]),
                          (struct bytes){roms.images[i], CPC_ROM_SIZE}))
            return false;
    uint8_t font[FONT_SIZE];
    font_draw(font);
    return output_write(cx, "font.bin", (struct bytes){font, sizeof font});
}

int main(int count, char **words)
{
    struct context cx;
    context_init(&cx, stderr);
    bool ok = count == 2 ? export_roms(&cx, words[1])
                         : diag_error(&cx, NOWHERE, "usage: export_roms FOLDER");
    context_free(&cx);
    return !ok;
}
