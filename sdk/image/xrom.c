#include "sdk/image/xrom.h"

#include <string.h>

#include "core/amsdos.h"
#include "sdk/image/fixed_area.h"

enum { OPCODE_JP = 0xC3, OPCODE_JR = 0x18, LAST_CHARACTER = 0x80, MEMORY_END = 0x10000 };

static void split_file(struct xrom *rom, struct bytes file)
{
    rom->file = rom->body = file;
    /* One image in 65,536 has a header's checksum by chance. */
    if (xrom_has_signature(file) || !amsdos_read_header(file, NULL))
        return;
    rom->header = (struct bytes){file.data, AMSDOS_HEADER_SIZE};
    if (file.size == AMSDOS_HEADER_SIZE + XROM_SIZE)
        rom->body = (struct bytes){file.data + AMSDOS_HEADER_SIZE, XROM_SIZE};
    else
        rom->body = amsdos_strip(file);
}

/* The size of the name at the address, or 0 if a 0 or the end of the ROM comes first. */
static size_t name_size_at(const struct xrom *rom, uint32_t address)
{
    for (uint32_t at = address; at < MEMORY_END && xrom_byte(rom, (uint16_t)at); at++)
        if (xrom_byte(rom, (uint16_t)at) & LAST_CHARACTER)
            return at + 1 - address;
    return 0;
}

static const char *copy_name(struct arena *arena, const struct xrom *rom, uint32_t address,
                             size_t size)
{
    char *name = arena_copy(arena, rom->bytes + (address - XROM_BASE), size);
    name[size - 1] = (char)(name[size - 1] & 0x7F);
    return name;
}

static void read_entry(const struct xrom *rom, size_t index, struct xrom_app *app)
{
    app->entry = app->jump = (uint16_t)(XROM_APP_JUMPS + index * XROM_JUMP_SIZE);
    if (index >= XROM_MOST_APPS || (rom->names >= XROM_APP_JUMPS && rom->names < app->jump + 2))
        return;
    const uint8_t *jump = rom->bytes + (app->jump - XROM_BASE);
    app->has_entry = jump[0] == OPCODE_JP || jump[0] == OPCODE_JR;
    if (jump[0] == OPCODE_JP)
        app->entry = read_word(jump + 1);
    else if (jump[0] == OPCODE_JR)
        app->entry = (uint16_t)(app->jump + 2 + (int8_t)jump[1]);
}

static bool is_readable(const struct xrom_app *app)
{
    for (size_t i = 0; i < app->name_size; i++)
        if (app->name[i] < ' ' || app->name[i] > '~')
            return false;
    return true;
}

/* A table without its closing 0 runs on into code or fill, and meets some other 0 in the end. What
 * gives it away is a name that is no text and has no entry. */
static enum xrom_names read_names(struct arena *arena, struct xrom *rom)
{
    uint32_t at = rom->names_end = rom->names;
    if (at < XROM_BASE)
        return XROM_NAMES_OUTSIDE;
    if (!xrom_byte(rom, rom->names))
        return XROM_NAMES_EMPTY;
    size_t size = name_size_at(rom, at);
    if (!size)
        return XROM_NAMES_ENDLESS;
    rom->name = copy_name(arena, rom, at, size);
    for (at += size; at == MEMORY_END || xrom_byte(rom, (uint16_t)at); at += size) {
        rom->names_end = at;
        size = name_size_at(rom, at);
        if (!size)
            return XROM_NAMES_ENDLESS;
        struct xrom_app app = {.name = copy_name(arena, rom, at, size),
                               .name_size = size,
                               .name_address = (uint16_t)at};
        read_entry(rom, rom->apps.count, &app);
        if (!app.has_entry && !is_readable(&app))
            return XROM_NAMES_ENDLESS;
        VEC_PUSH(arena, &rom->apps, app);
    }
    rom->names_end = at + 1;
    return XROM_NAMES_GOOD;
}

struct xrom *xrom_read(struct context *cx, struct bytes file)
{
    struct xrom *rom = ARENA_NEW(&cx->arena, struct xrom);
    split_file(rom, file);
    memset(rom->bytes, XROM_FILL, XROM_SIZE);
    if (rom->body.size)
        memcpy(rom->bytes, rom->body.data, rom->body.size < XROM_SIZE ? rom->body.size : XROM_SIZE);
    rom->has_signature = xrom_has_signature(rom->body);
    rom->init = read_word(rom->bytes + (XROM_INIT_JUMP + 1 - XROM_BASE));
    rom->names = read_word(rom->bytes + (XROM_NAMES_POINTER - XROM_BASE));
    rom->names_state = read_names(&cx->arena, rom);
    if (rom->names_state != XROM_NAMES_GOOD) {
        rom->name = "";
        rom->apps.count = 0;
    }
    fixed_area_read(&cx->arena, rom);
    return rom;
}

struct xrom *xrom_open(struct context *cx, const char *path, struct bytes file)
{
    struct xrom *rom = xrom_read(cx, file);
    struct place place = diag_file(cx, path);
    if (!rom->has_signature) {
        diag_error(cx, place, "%s", xrom_why_not(&cx->arena, rom->body));
        return NULL;
    }
    if (rom->body.size > XROM_SIZE) {
        diag_error(cx, place, "the image has %zu bytes, and a ROM holds %d", rom->body.size,
                   XROM_SIZE);
        return NULL;
    }
    return rom;
}

bool xrom_is_fill(const struct xrom *rom, uint16_t address, size_t size)
{
    static const uint8_t fills[] = {0xFF, 0x00, 0xC9, 0xE5};
    const uint8_t *bytes = rom->bytes + (address - XROM_BASE);
    return memchr(fills, bytes[0], sizeof fills) && memcmp(bytes, bytes + 1, size - 1) == 0;
}

int xrom_part_os_rom(const struct xrom_part *part)
{
    if (part->kind == XROM_PART_JUMP_IX)
        return -1;
    return xrom_part_is_text(part) ? 0 : part->name[strlen(part->name) - 1] - 'A';
}

const struct xrom_part *xrom_part_at(const struct xrom *rom, uint16_t address)
{
    for (size_t i = 0; address >= XROM_TRAMPOLINES && i < XROM_PARTS; i++)
        if (address >= rom->parts[i].address &&
            address - rom->parts[i].address < rom->parts[i].size)
            return &rom->parts[i];
    return NULL;
}

void xrom_default_slots(const struct xrom *rom, uint8_t *slot, uint8_t os_slots[XROM_OS_ROMS])
{
    int numbers[XROM_OWN + 1];
    bool taken[256] = {false};
    for (unsigned i = 0; i <= XROM_OWN; i++) {
        numbers[i] = xrom_number_of(rom, i);
        if (numbers[i] != XROM_NO_NUMBER)
            taken[numbers[i]] = true;
    }
    for (int i = 0; i <= XROM_OWN; i++) {
        if (numbers[i] == XROM_NO_NUMBER) {
            numbers[i] = i == XROM_OWN ? XROM_USUAL_SLOT : XROM_USUAL_OS_SLOT + i;
            while (taken[numbers[i]])
                numbers[i]++;
            taken[numbers[i]] = true;
        }
        *(i == XROM_OWN ? slot : &os_slots[i]) = (uint8_t)numbers[i];
    }
}

uint8_t xrom_checksum(const uint8_t image[XROM_SIZE])
{
    unsigned sum = 0;
    for (size_t i = 0; i < XROM_SIZE - 1; i++)
        sum += image[i];
    return (uint8_t)sum;
}
