/* The screen is read in bytes, not in the mode's cells, since text may stand at any byte and be in
 * another mode's style. Each row is first cut into the characters that explain most of it. Then
 * chance likenesses inside pictures are thrown out, and what is left goes into the grid. */
#include "sdk/sim/screen.h"

#include "sdk/sim/glyphs.h"

/* Bytes to a character: in mode 2's styles, in mode 1's, and drawn large by control code 29. */
enum { NARROW = 1, WIDE = 2, LARGE = 8 };

struct spot {
    strip pixels;
    unsigned width; /* of the character that starts here, or 0 */
    struct readings readings;
    unsigned score; /* of the best way to read the rest of the row */
    bool picture;
    bool doubted;
};

struct reader {
    const struct glyphs *glyphs;
    struct screen_size size;
    unsigned pitch;     /* bytes to a cell in the mode shown */
    struct spot *spots; /* a row has one more than it has bytes */
};

static struct spot *row_of(const struct reader *reader, unsigned row)
{
    return reader->spots + (size_t)row * (reader->size.bytes + 1);
}

static bool is_letter_or_digit(uint8_t code)
{
    return (code >= '0' && code <= '9') || ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
}

static struct readings read_large(const struct reader *reader, unsigned row, unsigned x)
{
    struct readings none = {0};
    strip glyph = 0;
    for (unsigned line = 0; line < FONT_GLYPH_SIZE && row + line < reader->size.rows; line++) {
        for (unsigned bit = 0; bit < LARGE; bit++) {
            strip pixels = row_of(reader, row + line)[x + bit].pixels;
            if (pixels && pixels != STRIP_OF(0xFF))
                return none;
            glyph |= (pixels & 1) << (8 * line + 7 - bit);
        }
    }
    struct readings readings = glyphs_read_narrow(reader->glyphs, glyph);
    struct reading first = readings.items[0];
    if (!readings.count || first.style != STYLE_NORMAL || first.code <= ' ' || first.code > '~')
        return none;
    readings.count = 1;
    return readings;
}

static void consider(const struct reader *reader, struct spot *spot, unsigned x, unsigned width,
                     struct readings readings)
{
    if (!readings.count)
        return;
    /* Explaining a byte counts most, then being in the mode shown, then being in a cell. */
    unsigned worth = width == reader->pitch || width == LARGE ? 12 : 8;
    unsigned score = spot[width].score + (width > NARROW && x % WIDE == 0);
    for (unsigned i = 0; i < width; i++)
        score += spot[i].pixels || width == LARGE ? worth : 0;
    if (score > spot->score) {
        spot->score = score;
        spot->width = width;
        spot->readings = readings;
    }
}

static void cut_row(const struct reader *reader, unsigned row)
{
    struct spot *spots = row_of(reader, row);
    unsigned bytes = reader->size.bytes;
    for (unsigned x = bytes; x-- > 0;) {
        struct spot *spot = &spots[x];
        spot->score = spot[1].score;
        consider(reader, spot, x, NARROW, glyphs_read_narrow(reader->glyphs, spot->pixels));
        if (x + WIDE <= bytes)
            consider(reader, spot, x, WIDE,
                     glyphs_read_wide(reader->glyphs, spot->pixels, spot[1].pixels));
        if (x + LARGE <= bytes)
            consider(reader, spot, x, LARGE, read_large(reader, row, x));
    }
    for (unsigned x = 0, inside = 0; x < bytes; x++) {
        if (inside)
            spots[x].width = 0;
        else if (spots[x].width)
            inside = spots[x].width;
        else
            spots[x].picture = spots[x].pixels != 0;
        inside -= inside > 0;
    }
}

/* A phrase is characters of one width with single blanks between them at most. Returns its end. */
static unsigned phrase_end(const struct reader *reader, const struct spot *spots, unsigned x)
{
    unsigned width = spots[x].width;
    for (;;) {
        x += width;
        unsigned next = x;
        while (next < reader->size.bytes && next - x < width && !spots[next].width &&
               !spots[next].picture)
            next++;
        if (spots[next].width != width)
            return x;
        x = next;
    }
}

static bool touches_picture(const struct reader *reader, unsigned row, unsigned from, unsigned to)
{
    for (unsigned y = row ? row - 1 : 0; y <= row + 1 && y < reader->size.rows; y++)
        for (unsigned x = from ? from - 1 : 0; x <= to; x++)
            if (row_of(reader, y)[x].picture)
                return true;
    return false;
}

/* Dots, lines and blocks turn up by chance in any picture; letters and digits hardly ever do. */
static void doubt_row(const struct reader *reader, unsigned row)
{
    struct spot *spots = row_of(reader, row);
    for (unsigned x = 0; x < reader->size.bytes;) {
        if (!spots[x].width) {
            x++;
            continue;
        }
        unsigned end = phrase_end(reader, spots, x);
        bool doubted = spots[x].width != reader->pitch || touches_picture(reader, row, x, end);
        for (unsigned i = x; i < end; i++)
            if (spots[i].width && is_letter_or_digit(spots[i].readings.items[0].code))
                doubted = false;
        for (; x < end; x++)
            spots[x].doubted = doubted;
    }
}

/* Of several readings, the one in the style and font of the nearest character that has only one. */
static struct reading choose(const struct reader *reader, const struct spot *spots, unsigned x)
{
    const struct readings *readings = &spots[x].readings;
    for (unsigned step = 2; readings->count > 1 && step < 2 * reader->size.bytes; step++) {
        unsigned other = step % 2 ? x + step / 2 : x - step / 2;
        if (other >= reader->size.bytes || !spots[other].width || spots[other].readings.count != 1)
            continue;
        struct reading sure = spots[other].readings.items[0];
        const struct reading *best = NULL;
        for (unsigned i = 0; i < readings->count; i++) {
            const struct reading *item = &readings->items[i];
            bool same_font = item->programs == sure.programs || item->code == ' ';
            if (item->style == sure.style && same_font)
                return *item;
            if (item->style == sure.style && !best)
                best = item;
        }
        return best ? *best : readings->items[0];
    }
    return readings->items[0];
}

/* The last character that was put into a row of the grid. */
struct last {
    unsigned x;
    unsigned width; /* 0 before the first */
    unsigned column;
};

/* Characters of one width keep their distances in cells of that width, so that words stay whole
 * whatever the mode shown. */
static unsigned column_of(const struct reader *reader, struct last last, unsigned x, unsigned width)
{
    if (last.width && last.width == width && width != reader->pitch)
        return last.column + (x - last.x) / width;
    return last.width && last.column >= x / reader->pitch ? last.column + 1 : x / reader->pitch;
}

static void fill_row(const struct reader *reader, unsigned row, struct text_grid *grid)
{
    const struct spot *spots = row_of(reader, row);
    struct text_cell *cells = grid->cells + (size_t)row * grid->columns;
    for (unsigned x = 0; x < reader->size.bytes; x++)
        if (spots[x].picture || (spots[x].doubted && spots[x].pixels))
            cells[x / reader->pitch].style = STYLE_PICTURE;

    struct last last = {0};
    for (unsigned x = 0; x < reader->size.bytes; x++) {
        unsigned width = spots[x].width;
        if (!width || spots[x].doubted)
            continue;
        struct reading reading = choose(reader, spots, x);
        if (reading.code == ' ' && reading.style == STYLE_INVERSE) {
            /* Solid paper reads alike in either width, so it takes that of the text before it. */
            for (unsigned i = 0; i < width; i++)
                cells[column_of(reader, last, x + i, last.width)].style = STYLE_INVERSE;
            continue;
        }
        last = (struct last){x, width, column_of(reader, last, x, width)};
        cells[last.column] = (struct text_cell){font_character(reading.code), reading.style, 0};
    }
}

struct text_grid screen_read(struct arena *arena, const struct screen *screen)
{
    struct arena scratch = {.exhausted = arena->exhausted};
    struct reader reader = {.glyphs = glyphs_new(&scratch, screen->ram + FONT_ADDRESS),
                            .size = screen_size(screen),
                            .pitch = (screen->mode & 3) == 2 ? NARROW : WIDE};
    struct screen_size size = reader.size;
    reader.spots = ARENA_ARRAY(&scratch, struct spot, (size_t)size.rows * (size.bytes + 1));
    for (unsigned row = 0; row < size.rows; row++)
        for (unsigned x = 0; x < size.bytes; x++)
            for (unsigned line = 0; line < FONT_GLYPH_SIZE && line < size.lines; line++)
                row_of(&reader, row)[x].pixels |= (strip)screen_byte(screen, row, line, x)
                                                  << 8 * line;

    /* Narrow text on a mode 1 screen needs a column for each byte. */
    struct text_grid grid = text_grid_new(arena, size.bytes, size.rows);
    for (unsigned row = 0; row < size.rows; row++)
        cut_row(&reader, row);
    for (unsigned row = 0; row < size.rows; row++) {
        doubt_row(&reader, row);
        fill_row(&reader, row, &grid);
    }
    arena_free(&scratch);
    return grid;
}
