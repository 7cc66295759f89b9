/* Finding the user's FutureOS ROMs, and moving them to other numbers. */
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/amsdos.h"
#include "sdk/image/xrom.h"
#include "sdk/sim/futureos.h"
#include "sdk/sim/futureos/addresses.h"

enum {
    ROM_TYPE = 0x01,
    FIRST_LETTER = 0x0A,   /* the second byte is &0A to &0D */
    OWN_NUMBER = 0xFFF6,   /* in the stub at XROM_TAIL */
    RELEASE_WORD = 0xFFF9, /* an address in that stub, which the four ROMs of a release share */
    TRAMPOLINE_ROM_A = 9,
    JP_OPCODE = 0xC3,
    LARGEST_FILE = 2 * CPC_ROM_SIZE,
};

struct candidate {
    const char *path;
    const uint8_t *image;
    unsigned rom;
};

typedef VEC(struct candidate) candidate_vec;

static const uint8_t *at(const uint8_t *image, unsigned address)
{
    return image + (address - XROM_BASE);
}

static uint8_t slot_in(const uint8_t *image, unsigned rom)
{
    return *at(image, XROM_PAGE + XROM_SELECT_SIZE * rom + 1);
}

static bool contains(const uint8_t *image, const char *bytes)
{
    size_t size = strlen(bytes);
    for (size_t i = 0; i + size <= CPC_ROM_SIZE; i++)
        if (memcmp(image + i, bytes, size) == 0)
            return true;
    return false;
}

/* Which of A to D the image is, or -1. */
static int identify(struct bytes image)
{
    if (image.size != CPC_ROM_SIZE || image.data[0] != ROM_TYPE)
        return -1;
    for (unsigned rom = 0; rom < FUTUREOS_ROM_COUNT; rom++) {
        const uint8_t *select = at(image.data, XROM_PAGE + XROM_SELECT_SIZE * rom);
        if (select[0] != 0x01 || memcmp(select + 2, "\xDF\xED\x49\xE9", 4) != 0)
            return -1;
    }
    for (unsigned rom = 0; rom < FUTUREOS_ROM_COUNT; rom++)
        if (*at(image.data, OWN_NUMBER) == slot_in(image.data, rom))
            return (int)rom;
    int letter = image.data[1] - FIRST_LETTER;
    return letter >= 0 && letter < FUTUREOS_ROM_COUNT ? letter : -1;
}

static bool gather(struct context *cx, const char *folder, candidate_vec *found)
{
    string_vec names = {0};
    if (!file_list(&cx->arena, folder, &names))
        return diag_error(cx, diag_file(cx, folder), "cannot look for FutureOS's ROMs here: %s",
                          strerror(errno));
    for (size_t i = 0; i < names.count; i++) {
        const char *path = path_join(&cx->arena, folder, names.items[i]);
        struct stat status;
        struct bytes file;
        if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size < CPC_ROM_SIZE ||
            status.st_size >= LARGEST_FILE || access(path, R_OK) != 0)
            continue;
        if (!file_read(cx, NOWHERE, path, &file))
            return false;
        file = amsdos_strip(file);
        int rom = identify(file);
        if (rom >= 0)
            VEC_PUSH(&cx->arena, found, (struct candidate){path, file.data, (unsigned)rom});
    }
    return true;
}

static bool belong_together(const uint8_t *a, const uint8_t *b)
{
    size_t page = (size_t)XROM_SELECT_SIZE * FUTUREOS_ROM_COUNT;
    return memcmp(at(a, XROM_PAGE), at(b, XROM_PAGE), page) == 0 &&
           read_word(at(a, RELEASE_WORD)) == read_word(at(b, RELEASE_WORD));
}

/* The languages of one release differ in nothing that marks them, so their names must tell. */
static size_t name_distance(const char *a, const char *b)
{
    size_t distance = 0;
    for (; *a || *b; a += *a != 0, b += *b != 0)
        distance += *a != *b;
    return distance;
}

/* The ROMs that go best with the first. Returns how many there are. */
static unsigned complete_set(const candidate_vec *all, const struct candidate *first,
                             struct futureos_roms *set)
{
    unsigned count = 0;
    *set = (struct futureos_roms){0};
    for (size_t i = 0; i < all->count; i++) {
        const struct candidate *other = &all->items[i];
        const char *held = set->paths[other->rom];
        if (!belong_together(first->image, other->image) ||
            (held && name_distance(first->path, held) <= name_distance(first->path, other->path)))
            continue;
        count += !held;
        set->images[other->rom] = other->image;
        set->paths[other->rom] = other->path;
        set->slots[other->rom] = slot_in(other->image, other->rom);
    }
    return count;
}

static bool knows_xroms(const uint8_t *rom_a)
{
    return memcmp(at(rom_a, XROM_TRAMPOLINES), "\xC5\x01", 2) == 0;
}

static bool is_for_plus(const struct futureos_roms *set)
{
    /* Part of the sequence that wakes the Plus's extra hardware. */
    return contains(set->images[OS_ROM_D], "\xFF\x77\xB3\x51");
}

static unsigned merit(const struct futureos_roms *set)
{
    /* As in "File", which no other language's ROM B has. */
    bool is_english = contains(set->images[OS_ROM_B], "ile");
    bool is_recent = *at(set->images[OS_ROM_D], OS_ADR_RUN) == JP_OPCODE;
    return 8U * !is_for_plus(set) + 4U * knows_xroms(set->images[OS_ROM_A]) + 2U * is_recent +
           is_english;
}

static bool report_missing(struct context *cx, const char *folder, const struct futureos_roms *set,
                           unsigned count)
{
    struct place place = diag_file(cx, folder);
    struct buffer letters = {0};
    if (count == 0) {
        diag_error(cx, place, "there are no FutureOS ROMs in this folder");
        diag_note(cx, NOWHERE, "ROMs A to D are needed; they are free from futureos.de");
        return false;
    }
    for (unsigned rom = 0; rom < FUTUREOS_ROM_COUNT; rom++)
        if (!set->images[rom])
            buffer_format(&cx->arena, &letters, "%s%c", letters.size ? ", " : "", 'A' + rom);
    diag_error(cx, place,
               count == FUTUREOS_ROM_COUNT - 1 ? "FutureOS's ROM %s is missing"
                                               : "FutureOS's ROMs %s are missing",
               buffer_text(&letters));
    for (unsigned rom = 0; rom < FUTUREOS_ROM_COUNT; rom++)
        if (set->images[rom])
            diag_note(cx, diag_file(cx, set->paths[rom]),
                      "this is ROM %c; the others must be of its release and ROM numbers",
                      'A' + rom);
    return false;
}

bool futureos_roms_find(struct context *cx, const char *folder, struct futureos_roms *roms)
{
    candidate_vec all = {0};
    unsigned best_count = 0;
    unsigned best_merit = 0;
    unsigned whole_sets = 0;
    if (!gather(cx, folder, &all))
        return false;
    for (size_t i = 0; i < all.count; i++) {
        struct futureos_roms set;
        unsigned count = complete_set(&all, &all.items[i], &set);
        bool is_whole = count == FUTUREOS_ROM_COUNT;
        if (is_whole && all.items[i].rom != 0)
            continue;
        whole_sets += is_whole;
        unsigned value = is_whole ? merit(&set) : 0;
        if (count > best_count || (count == best_count && value > best_merit)) {
            *roms = set;
            best_count = count;
            best_merit = value;
        }
    }
    if (best_count < FUTUREOS_ROM_COUNT)
        return report_missing(cx, folder, roms, best_count);
    roms->has_rivals = whole_sets > 1;
    if (is_for_plus(roms))
        return diag_error(cx, diag_file(cx, roms->paths[0]),
                          "this FutureOS is for the CPC Plus, and the simulator is a CPC 6128");
    if (!knows_xroms(roms->images[0]))
        return diag_error(cx, diag_file(cx, roms->paths[0]),
                          "this FutureOS is older than XROMs: its ROM A has no ROM_X2A");
    return true;
}

/* Changes a byte that holds one of the old numbers. False if it holds something else. */
static bool renumber(uint8_t *image, unsigned address, const uint8_t *old, const uint8_t *slots)
{
    const uint8_t *found = memchr(old, image[address - XROM_BASE], FUTUREOS_ROM_COUNT);
    if (found)
        image[address - XROM_BASE] = slots[found - old];
    return found != NULL;
}

static bool move_rom(uint8_t *image, unsigned rom, const uint8_t *old, const uint8_t *slots)
{
    bool moved = renumber(image, OWN_NUMBER, old, slots);
    for (unsigned entry = XROM_PAGE; entry < XROM_CROSS_CALLS; entry += XROM_SELECT_SIZE)
        moved &= renumber(image, entry + 1, old, slots);
    for (unsigned entry = XROM_CROSS_CALLS; entry < XROM_JUMP_IX; entry += XROM_CROSS_CALL_SIZE)
        moved &= renumber(image, entry + 2, old, slots) && renumber(image, entry + 12, old, slots);
    for (unsigned i = 0; rom == 0 && i < FUTUREOS_ROM_COUNT; i++)
        moved &= renumber(image, XROM_TRAMPOLINES + XROM_TRAMPOLINE_SIZE * i + TRAMPOLINE_ROM_A,
                          old, slots);
    return moved;
}

bool futureos_roms_move(struct context *cx, struct futureos_roms *roms,
                        const uint8_t slots[FUTUREOS_ROM_COUNT])
{
    struct futureos_roms moved = *roms;
    for (unsigned rom = 0; rom < FUTUREOS_ROM_COUNT; rom++) {
        uint8_t *image = arena_copy(&cx->arena, roms->images[rom], CPC_ROM_SIZE);
        if (memchr(slots, slots[rom], rom))
            return diag_error(cx, NOWHERE, "two of FutureOS's ROMs are both at number %u",
                              slots[rom]);
        if (!move_rom(image, rom, roms->slots, slots))
            return diag_error(cx, diag_file(cx, roms->paths[rom]),
                              "cannot move this ROM: its ROM numbers are not in the usual places");
        moved.images[rom] = image;
        moved.slots[rom] = slots[rom];
    }
    *roms = moved;
    return true;
}
