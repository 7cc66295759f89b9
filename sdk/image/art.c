#include "sdk/image/art.h"

#include <png.h>
#include <string.h>

#include "sdk/image/palette.h"

enum {
    SCREEN_SIZE = 0x4000,
    LINE_STEP = 0x800, /* from one pixel line of a character row to the next */
    ICON_LINES = 22,
    FRAMED_ICON_LINES = 24,
    MOST_PNG_COLOURS = 256,
    CLEAR = PALETTE_COLOURS, /* a colour number of our own for what is transparent */
    NO_PEN = 0xFF,
};

struct rgba {
    struct rgb rgb;
    uint8_t alpha;
};

struct format {
    unsigned row_bytes;
    unsigned lines;
};

struct conversion {
    struct context *cx;
    struct place from;
    const char *name;
    struct art_request request;
    unsigned per_byte; /* pixels */
    struct format format;
    unsigned width;      /* in the CPC's pixels */
    unsigned wide, high; /* the picture's pixels to one of those */
    const uint8_t *data; /* indices into `colour_map` if the PNG has one, otherwise rgba */
    const struct rgba *colour_map;
    uint8_t *pens; /* one for each of the CPC's pixels */
    struct art *art;
};

static struct format format_of(enum art_shape shape, size_t choice)
{
    if (shape == ART_SCREEN)
        return choice ? (struct format){64, 256} : (struct format){80, 200};
    return (struct format){shape == ART_ICON6 ? 6 : 3, choice ? ICON_LINES : FRAMED_ICON_LINES};
}

static bool choose_format(struct conversion *job, unsigned width, unsigned height)
{
    static const char *const shapes[] = {"an icon for ICON6ON", "an icon for ICON3ON", "a screen"};
    struct format formats[] = {format_of(job->request.shape, 0), format_of(job->request.shape, 1)};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        job->format = formats[i];
        job->width = formats[i].row_bytes * job->per_byte;
        job->wide = width / job->width;
        job->high = height / formats[i].lines;
        if (width % job->width == 0 && job->wide && 8 % (job->wide * job->per_byte) == 0 &&
            height % formats[i].lines == 0 && job->high && job->high <= 2)
            return true;
    }
    return diag_error(job->cx, job->from,
                      "%s is %u x %u pixels, but %s in mode %u is %u x %u or %u x %u", job->name,
                      width, height, shapes[job->request.shape], job->request.mode,
                      formats[0].row_bytes * job->per_byte, formats[0].lines,
                      formats[1].row_bytes * job->per_byte, formats[1].lines);
}

static bool unreadable(const struct conversion *job, const png_image *image)
{
    return diag_error(job->cx, job->from, "cannot read %s as a PNG picture: %s", job->name,
                      image->message);
}

static bool decode(struct conversion *job, struct bytes png)
{
    enum { SIGNATURE_SIZE = 8 };
    if (png.size < SIGNATURE_SIZE || png_sig_cmp(png.data, 0, SIGNATURE_SIZE) != 0)
        return diag_error(job->cx, job->from, "%s is not a PNG picture", job->name);
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_memory(&image, png.data, png.size))
        return unreadable(job, &image);
    if (!choose_format(job, image.width, image.height)) {
        png_image_free(&image);
        return false;
    }
    struct arena *arena = &job->cx->arena;
    bool indexed = image.format & PNG_FORMAT_FLAG_COLORMAP;
    image.format = indexed ? PNG_FORMAT_RGBA_COLORMAP : PNG_FORMAT_RGBA;
    image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    uint8_t *data = arena_array(arena, (size_t)image.width * image.height, sizeof(struct rgba));
    struct rgba *colour_map = indexed ? ARENA_ARRAY(arena, struct rgba, MOST_PNG_COLOURS) : NULL;
    job->data = data;
    job->colour_map = colour_map;
    return png_image_finish_read(&image, NULL, data, 0, colour_map) || unreadable(job, &image);
}

static size_t pixel_count(const struct conversion *job)
{
    return (size_t)job->width * job->format.lines;
}

/* The picture's own coordinates, for messages. */
static unsigned picture_x(const struct conversion *job, size_t pixel)
{
    return (unsigned)(pixel % job->width * job->wide);
}

static unsigned picture_y(const struct conversion *job, size_t pixel)
{
    return (unsigned)(pixel / job->width * job->high);
}

static size_t picture_offset(const struct conversion *job, size_t pixel)
{
    return (size_t)picture_y(job, pixel) * job->width * job->wide + picture_x(job, pixel);
}

static struct rgba rgba_at(const struct conversion *job, size_t offset)
{
    if (job->colour_map)
        return job->colour_map[job->data[offset]];
    const uint8_t *bytes = job->data + offset * sizeof(struct rgba);
    return (struct rgba){{bytes[0], bytes[1], bytes[2]}, bytes[3]};
}

static unsigned colour_at(const struct conversion *job, size_t offset)
{
    struct rgba pixel = rgba_at(job, offset);
    return pixel.alpha < 0x80 ? CLEAR : palette_firmware(palette_nearest(pixel.rgb));
}

static unsigned rgb_number(struct rgb rgb)
{
    return (unsigned)rgb.red << 16 | (unsigned)rgb.green << 8 | rgb.blue;
}

static bool check_blocks(const struct conversion *job)
{
    size_t row = (size_t)job->width * job->wide;
    for (size_t pixel = 0; pixel < pixel_count(job); pixel++) {
        size_t corner = picture_offset(job, pixel);
        for (unsigned i = 1; i < job->wide * job->high; i++)
            if (colour_at(job, corner + i / job->wide * row + i % job->wide) !=
                colour_at(job, corner))
                return diag_error(
                    job->cx, job->from,
                    "%s is too fine for mode %u: the %u x %u pixels at %u,%u would be "
                    "one, but differ in colour",
                    job->name, job->request.mode, job->wide, job->high, picture_x(job, pixel),
                    picture_y(job, pixel));
    }
    return true;
}

static void set_ink(struct conversion *job, unsigned pen, unsigned colour)
{
    job->art->palette[pen] =
        (uint8_t)(PALETTE_COMMAND + palette_hardware(colour == CLEAR ? 0 : colour));
}

static bool take_indices(struct conversion *job)
{
    if (!job->colour_map || job->request.shape != ART_SCREEN || job->request.colours.size)
        return false;
    for (size_t pixel = 0; pixel < pixel_count(job); pixel++) {
        size_t offset = picture_offset(job, pixel);
        job->pens[pixel] = colour_at(job, offset) == CLEAR ? 0 : job->data[offset];
        if (job->pens[pixel] >= job->art->pens)
            return false;
    }
    for (unsigned pen = 0; pen < job->art->pens; pen++)
        set_ink(job, pen, palette_firmware(palette_nearest(job->colour_map[pen].rgb)));
    return true;
}

/* Of each CPC colour: how many pixels have it, and the first. */
struct census {
    size_t counts[CLEAR + 1];
    size_t firsts[CLEAR + 1];
    unsigned colours;
};

static struct census take_census(const struct conversion *job)
{
    struct census census = {0};
    bool warned = false;
    for (size_t pixel = 0; pixel < pixel_count(job); pixel++) {
        size_t offset = picture_offset(job, pixel);
        unsigned colour = colour_at(job, offset);
        if (!census.counts[colour]++) {
            census.firsts[colour] = pixel;
            census.colours++;
        }
        unsigned first = rgb_number(rgba_at(job, picture_offset(job, census.firsts[colour])).rgb);
        unsigned own = rgb_number(rgba_at(job, offset).rgb);
        if (warned || colour == CLEAR || own == first)
            continue;
        diag_warning(job->cx, job->from, ART_WARNING_COLOURS,
                     "in %s, #%06X at %u,%u and #%06X both become the CPC's colour %u", job->name,
                     own, picture_x(job, pixel), picture_y(job, pixel), first, colour);
        warned = true;
    }
    return census;
}

static bool report_colour(const struct conversion *job, const struct census *census,
                          unsigned colour, const char *which)
{
    size_t pixel = census->firsts[colour];
    diag_note(job->cx, NOWHERE,
              "%s is #%06X, the CPC's colour %u: %zu of the pixels, first at %u,%u", which,
              rgb_number(rgba_at(job, picture_offset(job, pixel)).rgb), colour,
              census->counts[colour], picture_x(job, pixel), picture_y(job, pixel));
    return false;
}

static bool take_given_pens(struct conversion *job, const struct census *census, uint8_t *pen_of)
{
    struct bytes given = job->request.colours;
    if (given.size > job->art->pens)
        return diag_error(job->cx, job->from, "%zu colours are given, but mode %u has %u pens",
                          given.size, job->request.mode, job->art->pens);
    for (unsigned pen = (unsigned)given.size; pen--;) {
        if (given.data[pen] >= PALETTE_COLOURS)
            return diag_error(job->cx, job->from, "there is no colour %u: the CPC's are 0 to 26",
                              given.data[pen]);
        pen_of[given.data[pen]] = (uint8_t)pen;
        set_ink(job, pen, given.data[pen]);
    }
    for (unsigned colour = 0; colour < PALETTE_COLOURS; colour++) {
        if (!census->counts[colour] || pen_of[colour] != NO_PEN)
            continue;
        diag_error(job->cx, job->from, "%s has a colour that is not among those given", job->name);
        return report_colour(job, census, colour, "it");
    }
    return true;
}

/* The firmware's colour numbers rise with brightness. */
static bool take_own_pens(struct conversion *job, const struct census *census, uint8_t *pen_of)
{
    bool has_clear = census->counts[CLEAR];
    bool black_as_clear = has_clear && census->counts[0] && census->colours > job->art->pens;
    if (census->colours - black_as_clear > job->art->pens) {
        unsigned rarest = CLEAR;
        for (unsigned colour = 0; colour < PALETTE_COLOURS; colour++)
            if (census->counts[colour] &&
                (rarest == CLEAR || census->counts[colour] < census->counts[rarest]))
                rarest = colour;
        diag_error(job->cx, job->from, "%s has %u colours%s, but mode %u has only %u pens",
                   job->name, census->colours, has_clear ? ", counting transparency" : "",
                   job->request.mode, job->art->pens);
        return report_colour(job, census, rarest, "the rarest");
    }
    /* An icon brings no palette along, so one that is all light must not come out as paper. */
    bool all_ink = job->request.shape != ART_SCREEN && census->colours == 1 &&
                   colour_at(job, 0) >= PALETTE_COLOURS / 2;
    unsigned next = (has_clear && !black_as_clear) || all_ink;
    for (unsigned colour = 0; colour < PALETTE_COLOURS; colour++) {
        if (!census->counts[colour])
            continue;
        set_ink(job, next, colour);
        pen_of[colour] = (uint8_t)next++;
    }
    return true;
}

static bool take_colours(struct conversion *job)
{
    struct census census = take_census(job);
    uint8_t pen_of[CLEAR + 1];
    memset(pen_of, NO_PEN, sizeof pen_of);
    pen_of[CLEAR] = 0;
    if (!(job->request.colours.size ? take_given_pens : take_own_pens)(job, &census, pen_of))
        return false;
    for (size_t pixel = 0; pixel < pixel_count(job); pixel++)
        job->pens[pixel] = pen_of[colour_at(job, picture_offset(job, pixel))];
    return true;
}

static void pack_line(const struct conversion *job, unsigned line, uint8_t *out)
{
    /* Where the bits of the leftmost pixel's pen go, lowest first. The next pixel's are one lower.
     */
    static const uint8_t places[] = {7, 3, 5, 1};
    const uint8_t *pens = job->pens + (size_t)line * job->width;
    for (unsigned x = 0; x < job->width; x++)
        for (unsigned bit = 0; bit < 8 / job->per_byte; bit++)
            out[x / job->per_byte] |=
                (uint8_t)((pens[x] >> bit & 1) << (places[bit] - x % job->per_byte));
}

static struct bytes pack_screen(const struct conversion *job)
{
    uint8_t *screen = arena_alloc(&job->cx->arena, SCREEN_SIZE);
    for (unsigned line = 0; line < job->format.lines; line++)
        pack_line(job, line, screen + (line % 8 * LINE_STEP + line / 8 * job->format.row_bytes));
    return (struct bytes){screen, SCREEN_SIZE};
}

static struct bytes pack_icon(const struct conversion *job)
{
    static const uint8_t bar[] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    size_t row = job->format.row_bytes;
    uint8_t *icon = arena_array(&job->cx->arena, job->format.lines, row);
    for (unsigned line = 0; line < job->format.lines; line++)
        pack_line(job, line, icon + line * row);
    if (job->format.lines == ICON_LINES)
        return (struct bytes){icon, ICON_LINES * row};
    if (memcmp(icon, bar, row) != 0 || memcmp(icon + (ICON_LINES + 1) * row, bar, row) != 0)
        diag_warning(job->cx, job->from, ART_WARNING_FRAME,
                     "the OS draws an icon's top and bottom lines as solid bars, which those of %s "
                     "are not",
                     job->name);
    return (struct bytes){icon + row, ICON_LINES * row};
}

bool art_from_png(struct context *cx, struct place from, const char *name, struct bytes png,
                  struct art_request request, struct art *art)
{
    if (request.mode > 2)
        return diag_error(cx, from, "there is no screen mode %u: they are 0, 1 and 2",
                          request.mode);
    struct conversion job = {cx, from, name, request, .per_byte = 2U << request.mode, .art = art};
    if (!decode(&job, png) || !check_blocks(&job))
        return false;
    *art = (struct art){.row_bytes = job.format.row_bytes, .pens = 1U << 8 / job.per_byte};
    for (unsigned pen = 0; pen < ART_MOST_PENS; pen++)
        set_ink(&job, pen, 0);
    job.pens = arena_alloc(&cx->arena, pixel_count(&job));
    if (!take_indices(&job) && !take_colours(&job))
        return false;
    art->data = request.shape == ART_SCREEN ? pack_screen(&job) : pack_icon(&job);
    return true;
}
