/* Tells what a file is that was taken for an XROM. */
#include <string.h>

#include "core/amsdos.h"
#include "core/disc.h"
#include "sdk/image/xrom.h"

#define MAGIC(text) text, sizeof(text) - 1

static const char *by_magic(struct bytes body)
{
    static const struct {
        const char *magic;
        size_t size;
        const char *what;
    } kinds[] = {
        {MAGIC("\x01\x0A"), "FutureOS's own ROM A"},
        {MAGIC("\x01\x0B"), "FutureOS's own ROM B"},
        {MAGIC("\x01\x0C"), "FutureOS's own ROM C"},
        {MAGIC("\x01\x0D"), "FutureOS's own ROM D"},
        {MAGIC("\x01\x89\x7F"), "a CPC's lower ROM"},
        {MAGIC("MV - SNA"), "an emulator's snapshot"},
        {MAGIC("ZXTape!"), "a tape image"},
        {MAGIC("\177ELF"), "an ELF file"},
        {MAGIC("!<arch>\n"), "an archive of objects"},
        {MAGIC("PK\3\4"), "a ZIP archive"},
        {MAGIC("\x1F\x8B"), "a gzip archive"},
        {MAGIC("\x89PNG"), "a PNG picture"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (body.size >= kinds[i].size && memcmp(body.data, kinds[i].magic, kinds[i].size) == 0)
            return kinds[i].what;
    return disc_is_image(body) ? "a disc image" : NULL;
}

/* The firmware's ROMs have a type byte, and the same name table and jumps as an XROM. */
static const char *firmware_rom(struct bytes body)
{
    static const char *const types[] = {"a foreground ROM for the CPC's firmware",
                                        "a background ROM for the CPC's firmware",
                                        "an extension ROM for the CPC's firmware"};
    if (body.size < XROM_APP_JUMPS - XROM_BASE || (body.data[0] & 0x7FU) >= COUNT_OF(types) ||
        read_word(body.data + (XROM_NAMES_POINTER - XROM_BASE)) < XROM_BASE)
        return NULL;
    return types[body.data[0] & 0x7F];
}

static bool is_text(struct bytes body)
{
    static const uint8_t usual_controls[] = {'\t', '\n', '\r', 0x1A};
    size_t controls = 0;
    size_t high = 0;
    for (size_t i = 0; i < body.size; i++) {
        controls +=
            body.data[i] < ' ' && !memchr(usual_controls, body.data[i], sizeof usual_controls);
        high += body.data[i] > '~';
    }
    return !controls && high * 8 < body.size;
}

static const char *what_else(struct bytes body)
{
    if (body.size > 1 && memcmp(body.data, body.data + 1, body.size - 1) == 0)
        return "blank";
    if (body.size == AMSDOS_HEADER_SIZE + XROM_SIZE &&
        read_word(body.data + AMSDOS_HEADER_SIZE) == XROM_SIGNATURE)
        return "an XROM behind 128 bytes that are no valid AMSDOS header";
    const char *what = by_magic(body);
    if (!what)
        what = firmware_rom(body);
    return !what && is_text(body) ? "text" : what;
}

const char *xrom_why_not(struct arena *arena, struct bytes body)
{
    if (body.size < 2)
        return body.size ? "this is no XROM: it has only one byte" : "this is no XROM: it is empty";
    const char *what = what_else(body);
    return arena_format(arena, "this is no XROM: it begins %02X %02X, not 02 09%s%s", body.data[0],
                        body.data[1], what ? ", and seems to be " : "", what ? what : "");
}
