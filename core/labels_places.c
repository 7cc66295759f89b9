/* An entry may have several labels, several ROMs and several addresses. What stands side by side
 * belongs together, as in "&E35C (DS_ZD)" or "ROM C: &F000"; failing that, lists of the same length
 * match in order. */
#include "core/labels_places.h"

#include <string.h>

#include "core/text.h"

enum { MOST_MENTIONS = 256, ROM_START = 0xC000, COMMON_PAGE = 0xFF00, NO_ROM = -1 };

enum mention_kind { MENTION_NAME, MENTION_ADDRESS, MENTION_ROM };

struct mention {
    enum mention_kind kind;
    const char *name;
    uint32_t address; /* 0 if it is damaged */
    int rom;          /* of an address, the one beside it */
};

typedef VEC(struct mention) mention_vec;

struct placer {
    struct arena *arena;
    const struct place_fields *fields;
    struct prose_roms roms;
    string_vec names;
    mention_vec pairs; /* each address, with the name that it belongs to */
};

/* Four digits exactly, so that one which a tear has cut is no address. */
static bool is_address(struct prose_word word, uint32_t *address)
{
    size_t before = strchr("&#$", word.text[0]) ? 1 : prose_is(word, "0x*") ? 2 : 0;
    bool suffixed = !before && text_lower(word.text[word.length - 1]) == 'h';
    before += word.length - before - suffixed == 5 && word.text[before] == '0';
    char text[6] = "&";
    if (word.length - before - suffixed != 4)
        return false;
    memcpy(text + 1, word.text + before, 4);
    return text_number(text, UINT16_MAX, address) && (before || *address >= ROM_START);
}

/* Labels are written in capitals. */
static bool is_name(struct prose_word word)
{
    if (word.length < 2 || !label_is_name(word.text, word.length))
        return false;
    for (size_t i = 0; i < word.length; i++)
        if (word.text[i] != text_upper(word.text[i]))
            return false;
    return !prose_is(word, "ROM|RAM|OS|XROM|AND|OR|UND|ODER");
}

static bool is_listed(const string_vec *names, const char *name)
{
    for (size_t i = 0; i < names->count; i++)
        if (strcmp(names->items[i], name) == 0)
            return true;
    return false;
}

/* `bare` leaves out remarks: what stands in brackets, or behind a dash on its line. */
static string_vec list_names(struct arena *arena, struct prose prose, bool bare)
{
    string_vec names = {0};
    bool in_brackets = false;
    bool behind_dash = false;
    for (struct prose_word word; names.count < MOST_MENTIONS && prose_next(&prose, &word);) {
        in_brackets = prose_is(word, "(") || (in_brackets && !prose_is(word, ")"));
        behind_dash = !word.starts_line && (behind_dash || prose_is(word, "-"));
        if (!is_name(word) || (bare && (in_brackets || behind_dash)))
            continue;
        const char *name = arena_copy(arena, word.text, word.length);
        if (!is_listed(&names, name))
            VEC_PUSH(arena, &names, name);
    }
    return names;
}

/* The label that a name means, or NULL. One that the entry does not have is taken as a slip for one
 * that the same field lacks. */
static const char *match_name(const char *name, const string_vec *labels, const string_vec *present)
{
    if (is_listed(labels, name))
        return name;
    struct suggestion nearest = {.word = name};
    for (size_t i = 0; i < labels->count; i++)
        if (!is_listed(present, labels->items[i]))
            suggestion_offer(&nearest, labels->items[i]);
    return nearest.best;
}

static bool has_rom(const struct prose_roms *roms, int rom)
{
    for (size_t i = 0; i < roms->count; i++)
        if (roms->list[i] == rom)
            return true;
    return false;
}

static mention_vec list_mentions(const struct placer *placer, struct prose prose)
{
    mention_vec mentions = {0};
    string_vec present = list_names(placer->arena, prose, false);
    struct prose_word word;
    for (size_t words = 0; words < MOST_MENTIONS && prose_next(&prose, &word); words++) {
        const char *text = arena_copy(placer->arena, word.text, word.length);
        struct mention mention = {MENTION_ADDRESS, .rom = NO_ROM};
        bool is_label = is_listed(&placer->names, text);
        if (!is_label && word.text[0] != '&' && has_rom(&placer->roms, prose_rom(word)))
            mention = (struct mention){MENTION_ROM, .rom = prose_rom(word)};
        else if (!is_label && is_address(word, &mention.address))
            mention.kind = MENTION_ADDRESS;
        else if (is_name(word) && (mention.name = match_name(text, &placer->names, &present)))
            mention.kind = MENTION_NAME;
        else if (word.length > 1 && strchr("&#$", word.text[0]) &&
                 !prose_is(word, "&0A|&0B|&0C|&0D"))
            mention.address = 0;
        else
            continue;
        VEC_PUSH(placer->arena, &mentions, mention);
    }
    return mentions;
}

static size_t first_of(const mention_vec *mentions, enum mention_kind kind, size_t from)
{
    while (from < mentions->count && mentions->items[from].kind != kind)
        from++;
    return from;
}

/* The ROM before a mention if the field starts with a ROM, and otherwise the one behind it. */
static int rom_beside(const mention_vec *mentions, size_t index)
{
    const struct mention *items = mentions->items;
    if (first_of(mentions, MENTION_ROM, 0) < first_of(mentions, items[index].kind, 0))
        while (items[index].kind != MENTION_ROM)
            index--;
    index = first_of(mentions, MENTION_ROM, index);
    return index < mentions->count ? items[index].rom : NO_ROM;
}

static void add_pair(struct placer *placer, const char *name, struct mention address)
{
    address.name = name;
    VEC_PUSH(placer->arena, &placer->pairs, address);
}

/* Names and the addresses next to them. Where their numbers differ, a name or an address has been
 * lost, and only the two that touch are sure. */
static void pair_group(struct placer *placer, const string_vec *names, const mention_vec *addresses,
                       bool names_first)
{
    if (!names->count || !addresses->count)
        return;
    if (names->count == addresses->count || (names->count == 1 && placer->roms.count > 1))
        for (size_t i = 0; i < addresses->count; i++)
            add_pair(placer, names->items[i % names->count], addresses->items[i]);
    else if (names_first)
        add_pair(placer, *VEC_LAST(names), addresses->items[0]);
    else
        for (size_t i = 0; i < (addresses->count == 1 ? names->count : 1); i++)
            add_pair(placer, names->items[i], *VEC_LAST(addresses));
}

/* A word before it may be a mistyped label, which the first address belongs to. */
static bool is_only_label(const struct placer *placer, const string_vec *names)
{
    struct prose prose = placer->fields->labels;
    struct prose_word first;
    return names->count == 1 && prose_next(&prose, &first) && prose_is(first, names->items[0]);
}

static void pair_addresses(struct placer *placer)
{
    mention_vec mentions = list_mentions(placer, placer->fields->addresses);
    size_t first_name = first_of(&mentions, MENTION_NAME, 0);
    bool names_first = first_name < first_of(&mentions, MENTION_ADDRESS, 0);
    string_vec names = {0};
    mention_vec addresses = {0};
    for (size_t i = 0; i < mentions.count; i++) {
        struct mention mention = mentions.items[i];
        if (mention.kind == (names_first ? MENTION_NAME : MENTION_ADDRESS) &&
            (names_first ? addresses.count : names.count)) {
            pair_group(placer, &names, &addresses, names_first);
            names.count = addresses.count = 0;
        }
        mention.rom = rom_beside(&mentions, i);
        if (mention.kind == MENTION_NAME)
            VEC_PUSH(placer->arena, &names, mention.name);
        else if (mention.kind == MENTION_ADDRESS)
            VEC_PUSH(placer->arena, &addresses, mention);
    }
    if (first_name == mentions.count) {
        names = placer->names.count == addresses.count
                    ? placer->names
                    : list_names(placer->arena, placer->fields->labels, true);
        if (names.count != addresses.count && !is_only_label(placer, &names))
            return;
        names_first = true;
    }
    pair_group(placer, &names, &addresses, names_first);
}

static int rom_beside_name(const struct placer *placer, struct prose prose, const char *name)
{
    mention_vec mentions = list_mentions(placer, prose);
    for (size_t i = 0; i < mentions.count; i++)
        if (mentions.items[i].kind == MENTION_NAME && strcmp(mentions.items[i].name, name) == 0)
            return rom_beside(&mentions, i);
    return NO_ROM;
}

/* The first ROM that a label is put in is its home. */
static void put(struct label *label, int rom, uint32_t address)
{
    if (rom == NO_ROM || !address || label_address_in(label, rom))
        return;
    if (label->home[0]) {
        label->copies[rom] = (uint16_t)address;
    } else {
        label->home = label_rom_name(rom);
        label->address = address;
    }
}

/* For a label with one address, in an entry with several ROMs. */
static void choose_roms(const struct placer *placer, const struct labels *all, struct label *label)
{
    const struct prose_roms *roms = &placer->roms;
    int rom = rom_beside_name(placer, placer->fields->roms, label->name);
    if (rom == NO_ROM)
        rom = rom_beside_name(placer, placer->fields->labels, label->name);
    if (roms->count == LABEL_ROMS && label->address >= COMMON_PAGE)
        label->home = "ALL";
    else if (rom != NO_ROM && all->all.count > 1)
        put(label, rom, label->address);
    else if (all->all.count == roms->count)
        put(label, roms->list[label - all->all.items], label->address);
    else if (all->all.count == 1 || roms->count == LABEL_ROMS)
        for (size_t i = 0; i < roms->count; i++)
            put(label, roms->list[i], label->address);
}

static void place_label(const struct placer *placer, const struct labels *all, struct label *label)
{
    const struct prose_roms *roms = &placer->roms;
    mention_vec own = {0};
    for (size_t i = 0; i < placer->pairs.count; i++)
        if (strcmp(placer->pairs.items[i].name, label->name) == 0)
            VEC_PUSH(placer->arena, &own, placer->pairs.items[i]);
    label->address = own.count ? own.items[0].address : 0;
    if (!own.count || roms->in_xroms || roms->count < 2) {
        label->home = roms->in_xroms ? "XROM" : roms->count ? label_rom_name(roms->list[0]) : "";
        return;
    }
    for (size_t i = 0; i < own.count; i++) {
        const struct mention *pair = &own.items[i];
        if (pair->rom != NO_ROM)
            put(label, pair->rom, pair->address);
        else if (own.count == roms->count)
            put(label, roms->list[i], pair->address);
        else if (own.count == 1)
            choose_roms(placer, all, label);
    }
}

static bool is_paired(const struct placer *placer, const char *name)
{
    for (size_t i = 0; i < placer->pairs.count; i++)
        if (strcmp(placer->pairs.items[i].name, name) == 0)
            return true;
    return false;
}

const struct labels *labels_place(struct arena *arena, const struct place_fields *fields)
{
    struct placer placer = {arena, fields, prose_roms(fields->roms),
                            .names = list_names(arena, fields->labels, false)};
    pair_addresses(&placer);
    /* A name in a remark is a label only if it has an address. */
    string_vec bare = list_names(arena, fields->labels, true);
    struct labels *labels = labels_new(arena, "");
    for (size_t i = 0; i < placer.names.count; i++)
        if (is_listed(&bare, placer.names.items[i]) || is_paired(&placer, placer.names.items[i]))
            labels_append(arena, labels, placer.names.items[i]);
    for (size_t i = 0; i < labels->all.count; i++)
        place_label(&placer, labels, &labels->all.items[i]);
    return labels;
}
