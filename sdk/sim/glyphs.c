#include "sdk/sim/glyphs.h"

enum { NARROW_STYLES = STYLE_STRUCK + 1, BUCKET_BITS = 12, MOST_ALIKE = 4, PENS = 4 };

struct entry {
    strip pixels;
    struct reading reading;
    struct entry *next;
};

struct glyphs {
    struct entry *buckets[1 << BUCKET_BITS];
};

static size_t bucket_of(strip pixels)
{
    return (size_t)(pixels * UINT64_C(0x9E3779B97F4A7C15) >> (64 - BUCKET_BITS));
}

static strip glyph_of(const uint8_t *font, unsigned code)
{
    strip pixels = 0;
    for (unsigned line = 0; line < FONT_GLYPH_SIZE; line++)
        pixels |= (strip)font[code * FONT_GLYPH_SIZE + line] << 8 * line;
    return pixels;
}

static strip styled(strip glyph, enum text_style style)
{
    switch (style) {
    case STYLE_INVERSE: return ~glyph;
    case STYLE_UNDERLINED: return glyph | UINT64_C(0xFF) << 56;
    case STYLE_STRUCK: return glyph | UINT64_C(0xFF) << 24;
    case STYLE_ITALIC:
        return (glyph >> 1 & UINT64_C(0x7F7F7F)) | (glyph & UINT64_C(0xFFFF000000)) |
               (glyph << 1 & UINT64_C(0xFEFEFE0000000000));
    default: return glyph;
    }
}

static void add(struct arena *arena, struct glyphs *glyphs, strip glyph, struct reading reading)
{
    struct entry *entry = ARENA_NEW(arena, struct entry);
    *entry = (struct entry){styled(glyph, reading.style), reading, NULL};
    struct entry **link = &glyphs->buckets[bucket_of(entry->pixels)];
    while (*link)
        link = &(*link)->next;
    *link = entry;
}

/* The memory may hold anything but a font. What many codes share is filling, and what is blank or
 * solid is a space. */
static bool is_own_glyph(const strip programs[256], unsigned code, strip ours)
{
    strip glyph = programs[code];
    if (glyph == ours || glyph == 0 || glyph == STRIP_OF(0xFF))
        return false;
    unsigned alike = 0;
    for (unsigned other = 0; other < 256; other++)
        alike += programs[other] == glyph;
    return alike <= MOST_ALIKE;
}

const struct glyphs *glyphs_new(struct arena *arena, const uint8_t *programs)
{
    struct glyphs *glyphs = ARENA_NEW(arena, struct glyphs);
    uint8_t font[FONT_SIZE];
    strip theirs[256];
    bool own[256];
    font_draw(font);
    for (unsigned code = 0; code < 256; code++)
        theirs[code] = glyph_of(programs, code);
    for (unsigned code = 0; code < 256; code++)
        own[code] = is_own_glyph(theirs, code, glyph_of(font, code));

    for (unsigned style = 0; style < NARROW_STYLES; style++) {
        /* ASCII comes first, as the likelier of two codes that look the same. */
        for (unsigned i = 0; i < 256; i++) {
            uint8_t code = (uint8_t)(i + ' ');
            add(arena, glyphs, glyph_of(font, code), (struct reading){code, style, false});
            if (own[code])
                add(arena, glyphs, theirs[code], (struct reading){code, style, true});
        }
    }
    return glyphs;
}

static void append(struct readings *readings, struct reading reading)
{
    if (readings->count < GLYPHS_MOST_READINGS)
        readings->items[readings->count++] = reading;
}

struct readings glyphs_read_narrow(const struct glyphs *glyphs, strip cell)
{
    struct readings readings = {0};
    for (const struct entry *entry = glyphs->buckets[bucket_of(cell)]; entry; entry = entry->next)
        if (cell && entry->pixels == cell)
            append(&readings, entry->reading);
    return readings;
}

/* The pixels of a mode 1 cell that are in that pen. */
static strip pixels_in_pen(strip left, strip right, unsigned pen)
{
    strip low_bits = (left & STRIP_OF(0xF0)) | (right >> 4 & STRIP_OF(0x0F));
    strip high_bits = (left << 4 & STRIP_OF(0xF0)) | (right & STRIP_OF(0x0F));
    return (pen & 1 ? low_bits : ~low_bits) & (pen & 2 ? high_bits : ~high_bits);
}

/* FutureOS draws on pen 0 alone, but programs colour the paper to mark a choice. */
static void read_on_paper(const struct glyphs *glyphs, strip left, strip right,
                          struct readings *readings)
{
    for (unsigned paper = 1; paper < PENS; paper++) {
        strip glyph = ~pixels_in_pen(left, right, paper);
        bool has_one_ink = false;
        for (unsigned ink = 0; ink < PENS; ink++)
            has_one_ink |= glyph == pixels_in_pen(left, right, ink);
        if (!has_one_ink)
            continue;
        struct readings plain = glyphs_read_narrow(glyphs, ~glyph);
        for (unsigned i = 0; i < plain.count; i++)
            if (plain.items[i].style == STYLE_INVERSE)
                append(readings, plain.items[i]);
    }
}

struct readings glyphs_read_wide(const struct glyphs *glyphs, strip left, strip right)
{
    /* What each half's nibbles are multiplied by. */
    static const struct {
        enum text_style style;
        uint8_t left;
        uint8_t right;
    } styles[] = {{STYLE_GG, 16, 16}, {STYLE_BB, 1, 1}, {STYLE_RR, 17, 17}, {STYLE_GB, 16, 1}};

    struct readings readings = {0};
    strip high = (left | left >> 4) & STRIP_OF(0x0F);
    strip low = (right | right >> 4) & STRIP_OF(0x0F);
    struct readings plain = glyphs_read_narrow(glyphs, high << 4 | low);
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        if (high * styles[i].left != left || low * styles[i].right != right)
            continue;
        for (unsigned j = 0; j < plain.count && plain.items[j].style == STYLE_NORMAL; j++)
            append(&readings,
                   (struct reading){plain.items[j].code, styles[i].style, plain.items[j].programs});
    }
    if (!readings.count)
        read_on_paper(glyphs, left, right, &readings);
    return readings;
}
