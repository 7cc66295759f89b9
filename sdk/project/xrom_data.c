/* The directives that make data for the OS and the library: texts, icons and screens. */
#include <string.h>

#include "core/text.h"
#include "sdk/image/art.h"
#include "sdk/project/host_directives.h"
#include "sdk/project/target_xrom.h"

/* OSTEXT item, ... */
void xrom_os_text(struct asm_call *call, void *user)
{
    struct arena *arena = &((struct host *)user)->cx->arena;
    if (!host_check_count(call, 1, SIZE_MAX, "OSTEXT \"text\",..."))
        return;
    struct buffer items = {0};
    for (size_t i = 0; i < asm_call_count(call); i++)
        buffer_format(arena, &items, "%s,", asm_call_argument(call, i).text);
    /* A label or a $ behind the terminator would tie the text to whatever follows it. */
    asm_call_expand(call,
                    "@@text: db @@count and 255,%.*s\n"
                    "@@count: EQU $-@@text\n"
                    " db 0\n"
                    " ASSERT @@count<256,\"this text has more than the 254 bytes that TXR_ can "
                    "print at once; split it\"",
                    (int)items.size - 1, buffer_text(&items));
}

static bool read_small_number(struct asm_call *call, size_t index, uint32_t most, const char *what,
                              uint32_t *value)
{
    struct asm_argument argument = asm_call_argument(call, index);
    if (text_number(argument.text, most, value))
        return true;
    asm_call_error(call, argument.place, "%s must be a plain number from 0 to %u", what,
                   (unsigned)most);
    return false;
}

/* Reads "file.png"[,mode[,colour...]] and converts the picture. */
static bool read_picture(struct asm_call *call, struct context *cx, enum art_shape shape,
                         uint32_t *mode, struct art *art)
{
    struct bytes png;
    if (!host_check_count(call, 1, 2 + ART_MOST_PENS, "\"file.png\"[,mode[,colour...]] after it") ||
        (asm_call_count(call) > 1 && !read_small_number(call, 1, 2, "the screen mode", mode)))
        return false;
    struct buffer colours = {0};
    for (size_t i = 2; i < asm_call_count(call); i++) {
        uint32_t colour = 0;
        if (!read_small_number(call, i, 26, "a colour", &colour))
            return false;
        buffer_add_byte(&cx->arena, &colours, (uint8_t)colour);
    }
    if (!asm_call_read_file(call, 0, &png))
        return false;

    /* The assembler shows the diagnostics of its last pass only, so they must go through it. */
    struct asm_argument file = asm_call_argument(call, 0);
    const char *name = arena_copy(&cx->arena, file.text + 1, strcspn(file.text + 1, "\"'"));
    struct diag before = diag_hold(cx);
    bool ok = art_from_png(cx, file.place, name, png,
                           (struct art_request){shape, *mode, buffer_bytes(&colours)}, art);
    size_t count = cx->diag.records.count - before.records.count;
    const struct diagnostic *found =
        count ? arena_copy(&cx->arena, cx->diag.records.items + before.records.count,
                           count * sizeof *found)
              : NULL;
    diag_release(cx, &before, false);
    for (size_t i = 0; i < count; i++)
        asm_call_report(call, &found[i]);
    return ok;
}

static void include_icon(struct asm_call *call, struct host *host, enum art_shape shape)
{
    uint32_t mode = 2;
    struct art art;
    if (read_picture(call, host->cx, shape, &mode, &art))
        asm_call_emit(call, art.data);
}

void xrom_include_icon6(struct asm_call *call, void *user)
{
    include_icon(call, user, ART_ICON6);
}

void xrom_include_icon3(struct asm_call *call, void *user)
{
    include_icon(call, user, ART_ICON3);
}

/* In the order that draw_screen reads: the gate array's byte for the mode, the number of pens,
 * their colours, the width, and the packed pixels. */
void xrom_include_screen(struct asm_call *call, void *user)
{
    enum { MODE_WITH_BOTH_ROMS = 0x80 };
    struct host *host = user;
    struct arena *arena = &host->cx->arena;
    uint32_t mode = 2;
    struct art art;
    if (!read_picture(call, host->cx, ART_SCREEN, &mode, &art))
        return;
    struct buffer head = {0};
    buffer_add_byte(arena, &head, (uint8_t)(MODE_WITH_BOTH_ROMS | mode));
    buffer_add_byte(arena, &head, (uint8_t)art.pens);
    buffer_add(arena, &head, art.palette, art.pens);
    buffer_add_byte(arena, &head, (uint8_t)art.row_bytes);
    asm_call_emit(call, buffer_bytes(&head));
    asm_call_emit(call, packer_pack(&host->packer, art.data));
}
