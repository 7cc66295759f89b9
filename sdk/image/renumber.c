#include "sdk/image/renumber.h"

#include <string.h>

#include "core/text.h"
#include "sdk/image/trace.h"
#include "sdk/image/xrom_file.h"

enum { ADDRESSES_PER_LINE = 12 };

/* A way in which code outside the fixed area spells out a ROM number. */
struct idiom {
    uint8_t bytes[8];
    uint8_t size;
    uint8_t number; /* its offset */
    bool certain;   /* where it is code, the number can be nothing but a ROM's */
};

static const struct idiom idioms[] = {
    {{0x01, 0, 0xDF, 0xED, 0x49}, 5, 1, true},             /* ld bc,&DFnn / out (c),c */
    {{0x06, 0xDF, 0x0E, 0, 0xED, 0x49}, 6, 3, true},       /* ld b,&DF / ld c,n / out (c),c */
    {{0x0E, 0, 0x06, 0xDF, 0xED, 0x49}, 6, 1, true},       /* the loads the other way round */
    {{0x01, 0, 0xDF, 0xED, 0x43, 0x4A, 0xB8}, 7, 1, true}, /* ld bc,&DFnn / ld (AKT_ROM),bc */
    {{0x21, 0, 0xDF, 0x22, 0x4A, 0xB8}, 6, 1, true},       /* the same with HL */
    {{0x3E, 0, 0x32, 0x4A, 0xB8}, 5, 1, true},             /* ld a,n / ld (AKT_ROM),a */
    {{0x01, 0, 0xDF}, 3, 1, false},
};

struct job {
    struct context *cx;
    struct place place;
    struct xrom *rom;
    const int *numbers;
    VEC(struct xrom_number) found;
};

static const struct idiom *idiom_at(const struct xrom *rom, size_t offset)
{
    for (size_t i = 0; i < COUNT_OF(idioms); i++) {
        struct idiom idiom = idioms[i];
        if (offset + idiom.size > XROM_SIZE)
            continue;
        idiom.bytes[idiom.number] = rom->bytes[offset + idiom.number];
        if (memcmp(rom->bytes + offset, idiom.bytes, idiom.size) == 0)
            return &idioms[i];
    }
    return NULL;
}

static bool is_found(const struct job *job, uint16_t address)
{
    for (size_t i = 0; i < job->rom->numbers.count; i++)
        if (job->rom->numbers.items[i].address == address)
            return true;
    return false;
}

/* Which of the five ROMs had the number, or -1 if none or several did. */
static int owner_of(const struct xrom *rom, uint8_t number)
{
    int owner = -1;
    for (unsigned whose = 0; whose <= XROM_OWN; whose++) {
        if (xrom_number_of(rom, whose) != number)
            continue;
        if (owner >= 0)
            return -1;
        owner = (int)whose;
    }
    return owner;
}

static void search_code(struct job *job)
{
    const struct xrom *rom = job->rom;
    const struct trace *trace = trace_xrom(&job->cx->arena, rom);
    for (size_t offset = 0; offset < XROM_SIZE; offset++) {
        const struct idiom *idiom = idiom_at(rom, offset);
        bool is_code = trace->marks[offset] & TRACE_START;
        /* Three bytes turn up in any data. */
        if (!idiom || (!idiom->certain && !is_code))
            continue;
        uint16_t address = (uint16_t)(XROM_BASE + offset + idiom->number);
        uint8_t value = xrom_byte(rom, address);
        int whose = owner_of(rom, value);
        if (is_found(job, address))
            continue;
        if (whose >= 0 && idiom->certain && is_code)
            VEC_PUSH(&job->cx->arena, &job->found,
                     (struct xrom_number){address, (unsigned)whose, value, "code"});
        else if (whose >= 0 ? job->numbers[whose] != XROM_NO_NUMBER && job->numbers[whose] != value
                            : idiom->certain && is_code)
            diag_warning(job->cx, job->place, NULL,
                         "the %u at &%04X may be %s; it is left as it is", value, address,
                         whose >= 0 ? xrom_number_name((unsigned)whose) : "a ROM number");
    }
}

static void warn_of_parts(const struct job *job)
{
    const struct xrom *rom = job->rom;
    bool damaged[XROM_PARTS] = {false};
    bool unknown[XROM_PARTS] = {false};
    for (size_t i = 0; i < XROM_PARTS; i++) {
        const struct xrom_part *part = &rom->parts[i];
        damaged[i] = part->state == XROM_DAMAGED;
        unknown[i] = part->kind == XROM_PART_TRAMPOLINE && part->state == XROM_PRESENT &&
                     !part->any_slot && !is_found(job, part->address + 2);
    }
    const char *list = xrom_parts_text(&job->cx->arena, rom, damaged);
    if (*list)
        diag_warning(job->cx, job->place, NULL,
                     "number bytes may have been missed in what is damaged: %s", list);
    list = xrom_parts_text(&job->cx->arena, rom, unknown);
    if (*list)
        diag_warning(job->cx, job->place, NULL,
                     "no number bytes were found at their usual places in %s", list);
}

static void change_number(const struct job *job, unsigned whose, struct buffer *report)
{
    struct arena *arena = &job->cx->arena;
    const char *name = xrom_number_name(whose);
    int old = xrom_number_of(job->rom, whose);
    int wanted = job->numbers[whose];
    if (old == XROM_NO_NUMBER) {
        diag_warning(job->cx, job->place, NULL, "%s was not found, so nothing was set to %d", name,
                     wanted);
        return;
    }
    struct buffer addresses = {0};
    size_t count = 0;
    for (size_t i = 0; i < job->found.count; i++) {
        const struct xrom_number *number = &job->found.items[i];
        if (number->rom != whose || number->value == wanted)
            continue;
        job->rom->bytes[number->address - XROM_BASE] = (uint8_t)wanted;
        buffer_format(arena, &addresses, "%s&%04X", count++ % ADDRESSES_PER_LINE ? " " : "\n    ",
                      number->address);
    }
    if (count && old == wanted)
        buffer_format(arena, report, "%s: %d, now also in %zu byte%s that disagreed%s\n", name, old,
                      count, text_plural(count), buffer_text(&addresses));
    else if (count)
        buffer_format(arena, report, "%s: %d -> %d, in %zu byte%s%s\n", name, old, wanted, count,
                      text_plural(count), buffer_text(&addresses));
    else
        buffer_format(arena, report, "%s: %d already\n", name, old);
}

bool renumber(struct context *cx, const char *path, struct xrom *rom,
              const int numbers[XROM_OWN + 1], struct buffer *report)
{
    struct job job = {cx, diag_file(cx, path), rom, .numbers = numbers};
    int after[XROM_OWN + 1];
    for (unsigned whose = 0; whose <= XROM_OWN; whose++)
        after[whose] =
            numbers[whose] == XROM_NO_NUMBER ? xrom_number_of(rom, whose) : numbers[whose];
    const char *clash = xrom_numbers_clash(&cx->arena, after);
    if (clash) {
        diag_error(cx, job.place, "in the result, %s", clash);
        diag_note(cx, NOWHERE, "choose another number, or give both --slot and --os-slots");
        return false;
    }
    if (rom->any_slot) {
        buffer_add_text(&cx->arena, report,
                        "nothing to change: the image works at any ROM numbers\n");
        return true;
    }

    for (size_t i = 0; i < rom->numbers.count; i++)
        VEC_PUSH(&cx->arena, &job.found, rom->numbers.items[i]);
    search_code(&job);
    warn_of_parts(&job);
    for (unsigned i = 0; i <= XROM_OWN; i++) {
        unsigned whose = i ? i - 1 : XROM_OWN;
        if (numbers[whose] != XROM_NO_NUMBER)
            change_number(&job, whose, report);
    }
    uint8_t old_sum = xrom_byte(rom, XROM_CHECKSUM);
    if (xrom_mend_checksum(rom))
        buffer_format(&cx->arena, report, "the checksum: &%02X -> &%02X\n", old_sum,
                      xrom_byte(rom, XROM_CHECKSUM));
    return true;
}
