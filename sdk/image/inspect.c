#include "sdk/image/inspect.h"

#include "core/json_write.h"
#include "core/text.h"
#include "sdk/image/kbaa.h"
#include "sdk/image/trace.h"

enum { JSON_FORMAT = 1, SHORTEST_GAP = 8 };

struct gap {
    uint16_t address;
    uint16_t size;
};

struct free_space {
    VEC(struct gap) gaps;
    size_t total;
    struct gap largest;
};

static bool is_taken(const struct xrom *rom, const struct trace *trace, uint16_t address)
{
    return trace_marks(trace, address) & (TRACE_CODE | TRACE_BARRIER) || address == XROM_CHECKSUM ||
           (address >= XROM_KBAA && address < XROM_KBAA + KBAA_SIZE) ||
           (address >= rom->names && address < rom->names_end);
}

/* The runs of one fill byte that no code reaches. Zeros may be left out. */
static struct free_space find_gaps(struct arena *arena, const struct xrom *rom,
                                   const struct trace *trace, bool with_zeros)
{
    struct free_space space = {0};
    for (uint32_t next = XROM_APP_JUMPS; next < XROM_CHECKSUM;) {
        uint32_t from = next;
        uint8_t fill = xrom_byte(rom, (uint16_t)from);
        uint32_t to = from;
        while (xrom_byte(rom, (uint16_t)to) == fill && !is_taken(rom, trace, (uint16_t)to))
            to++;
        next = to > from ? to : from + 1;
        struct gap gap = {(uint16_t)from, (uint16_t)(to - from)};
        if (gap.size < SHORTEST_GAP || !xrom_is_fill(rom, gap.address, gap.size) ||
            (!fill && !with_zeros))
            continue;
        VEC_PUSH(arena, &space.gaps, gap);
        space.total += gap.size;
        if (gap.size > space.largest.size)
            space.largest = gap;
    }
    return space;
}

/* Zeros are mostly data, such as a picture's background; they count only if the ROM is filled with
 * them, as the last gap before the fixed area shows. */
static struct free_space find_free_space(struct arena *arena, const struct xrom *rom)
{
    const struct trace *trace = trace_xrom(arena, rom);
    struct free_space space = find_gaps(arena, rom, trace, true);
    for (size_t i = space.gaps.count; i--;) {
        uint16_t address = space.gaps.items[i].address;
        if (address < XROM_TRAMPOLINES || i == 0)
            return xrom_byte(rom, address) ? find_gaps(arena, rom, trace, false) : space;
    }
    return space;
}

static const char *parts_in_state(struct arena *arena, const struct xrom *rom,
                                  enum xrom_part_state state)
{
    bool chosen[XROM_PARTS];
    for (size_t i = 0; i < XROM_PARTS; i++)
        chosen[i] = rom->parts[i].state == state;
    return xrom_parts_text(arena, rom, chosen);
}

static uint16_t autostarted(const struct xrom *rom)
{
    return kbaa_is_read(rom) ? kbaa_starts(kbaa_of(rom)) : 0;
}

static bool is_marked(uint16_t mask, size_t app)
{
    return app <= XROM_MOST_AUTOSTART && mask >> (app - 1) & 1;
}

static const char *number_text(struct arena *arena, const struct xrom *rom, bool own)
{
    static const char *const disagree = " (but the number bytes disagree)";
    const char *remark = "";
    bool found = false;
    for (size_t i = 0; i < rom->numbers.count; i++) {
        const struct xrom_number *number = &rom->numbers.items[i];
        if ((number->rom == XROM_OWN) != own)
            continue;
        found = true;
        if (number->value != xrom_number_of(rom, number->rom))
            remark = disagree;
    }
    if (!found)
        return rom->any_slot ? "any" : "none found";
    if (own)
        return arena_format(arena, "%d%s", rom->slot, remark);
    return arena_format(arena, "%s%s", xrom_os_slots_text(arena, rom->os_slots), remark);
}

static const char *autostart_text(struct arena *arena, const struct xrom *rom)
{
    struct kbaa kbaa = kbaa_of(rom);
    const char *bytes = kbaa_bytes_text(arena, kbaa);
    if (!kbaa_is_read(rom))
        return "none (INITXROM does not read KBAA)";
    if (!kbaa_is_valid(kbaa))
        return arena_format(arena, "none (KBAA is %s, whose words are not complements)", bytes);
    return arena_format(arena, "%s (KBAA is %s)",
                        kbaa.mask ? kbaa_apps_text(arena, kbaa.mask) : "none", bytes);
}

static void add_row(struct arena *arena, struct buffer *out, const char *heading, const char *text)
{
    if (*text)
        buffer_format(arena, out, "%-12s%s\n", heading, text);
}

static void add_apps(struct arena *arena, struct buffer *out, const struct xrom *rom)
{
    uint16_t starts = autostarted(rom);
    if (rom->apps.count)
        buffer_add_text(arena, out, "\nApp  Entry  Name\n");
    for (size_t number = 1; number <= rom->apps.count; number++) {
        const struct xrom_app *app = &rom->apps.items[number - 1];
        buffer_format(arena, out, "%3zu  %-5s  %s%s\n", number,
                      app->has_entry ? arena_format(arena, "&%04X", app->entry) : "none",
                      xrom_printable_name(arena, rom, number),
                      is_marked(starts, number) ? "  (autostart)" : "");
    }
}

const char *inspect_text(struct arena *arena, const struct xrom *rom)
{
    struct buffer out = {0};
    struct free_space space = find_free_space(arena, rom);
    uint8_t sum = xrom_checksum(rom->bytes);
    uint8_t last = xrom_byte(rom, XROM_CHECKSUM);
    add_row(arena, &out, "Name",
            rom->names_state == XROM_NAMES_GOOD ? xrom_printable_name(arena, rom, 0)
                                                : "unknown (the name table is damaged)");
    add_row(arena, &out, "Version",
            arena_format(arena, "%u.%u", xrom_byte(rom, XROM_VERSION),
                         xrom_byte(rom, XROM_VERSION + 1)));
    add_row(arena, &out, "Size",
            arena_format(arena, "%zu bytes%s", rom->body.size,
                         rom->header.size ? ", behind an AMSDOS header" : ""));
    add_row(arena, &out, "ROM number", number_text(arena, rom, true));
    add_row(arena, &out, "OS numbers", number_text(arena, rom, false));
    add_row(arena, &out, "INITXROM", arena_format(arena, "&%04X", rom->init));
    add_row(arena, &out, "Autostart", autostart_text(arena, rom));
    add_row(arena, &out, "Has", parts_in_state(arena, rom, XROM_PRESENT));
    add_row(arena, &out, "Lacks", parts_in_state(arena, rom, XROM_ABSENT));
    add_row(arena, &out, "Damaged", parts_in_state(arena, rom, XROM_DAMAGED));
    add_row(arena, &out, "Checksum",
            last == sum ? arena_format(arena, "&%02X, right", last)
                        : arena_format(arena, "&%02X, but the sum is &%02X", last, sum));
    add_row(arena, &out, "Free",
            space.total
                ? arena_format(arena, "about %zu bytes in %zu gap%s; the largest has %u, at &%04X",
                               space.total, space.gaps.count, text_plural(space.gaps.count),
                               space.largest.size, space.largest.address)
                : "none found");
    add_apps(arena, &out, rom);
    return buffer_text(&out);
}

static json_t *number_json(const struct xrom *rom, unsigned whose)
{
    int number = xrom_number_of(rom, whose);
    return number == XROM_NO_NUMBER ? json_null() : json_integer(number);
}

static json_t *apps_json(struct arena *arena, const struct xrom *rom, uint16_t starts)
{
    json_t *list = json_array();
    for (size_t number = 1; number <= rom->apps.count; number++) {
        const struct xrom_app *app = &rom->apps.items[number - 1];
        json_array_append_new(
            list, json_pack("{si so so sb}", "number", (int)number, "name",
                            json_write_string(arena, xrom_printable_name(arena, rom, number)),
                            "entry", app->has_entry ? json_integer(app->entry) : json_null(),
                            "autostart", is_marked(starts, number)));
    }
    return list;
}

static json_t *parts_json(const struct xrom *rom)
{
    static const char *const states[] = {"absent", "damaged", "present"};
    json_t *parts = json_object();
    for (size_t i = 0; i < XROM_PARTS; i++)
        if (rom->parts[i].kind != XROM_PART_JUMP_IX)
            json_object_set_new(parts, rom->parts[i].name,
                                json_string(states[rom->parts[i].state]));
    return parts;
}

const char *inspect_json(struct arena *arena, const struct xrom *rom)
{
    struct kbaa kbaa = kbaa_of(rom);
    struct free_space space = find_free_space(arena, rom);
    uint16_t starts = autostarted(rom);
    json_t *os_slots = json_array();
    json_t *marked = json_array();
    json_t *gaps = json_array();
    for (unsigned i = 0; i < XROM_OS_ROMS; i++)
        json_array_append_new(os_slots, number_json(rom, i));
    for (unsigned app = 1; app <= XROM_MOST_AUTOSTART; app++)
        if (is_marked(starts, app))
            json_array_append_new(marked, json_integer(app));
    for (size_t i = 0; i < space.gaps.count; i++)
        json_array_append_new(gaps, json_pack("{si si}", "address", space.gaps.items[i].address,
                                              "size", space.gaps.items[i].size));

    bool named = rom->names_state == XROM_NAMES_GOOD;
    /* clang-format off */
    return json_write_document(arena, json_pack(
        "{si ss so s[ii] si sb so so si so so s{ss sb sb} s{si si} si so so}",
        "format", JSON_FORMAT,
        "target", "xrom",
        "name", named ? json_write_string(arena, xrom_printable_name(arena, rom, 0)) : json_null(),
        "version", xrom_byte(rom, XROM_VERSION), xrom_byte(rom, XROM_VERSION + 1),
        "size", (int)rom->body.size,
        "amsdos_header", rom->header.size != 0,
        "slot", rom->any_slot ? json_string("any") : number_json(rom, XROM_OWN),
        "os_slots", os_slots,
        "init", rom->init,
        "apps", apps_json(arena, rom, starts),
        "autostart", marked,
        "kbaa", "bytes", kbaa_bytes_text(arena, kbaa), "valid", kbaa_is_valid(kbaa),
                "read", kbaa_is_read(rom),
        "checksum", "stored", xrom_byte(rom, XROM_CHECKSUM), "sum", xrom_checksum(rom->bytes),
        "free", (int)space.total,
        "gaps", gaps,
        "fixed_area", parts_json(rom)));
    /* clang-format on */
}
