/* The rules text-length, text-unterminated and no-font. They judge a call by what a published
 * XROM's entries would do with it, since a source may be built for one of those too. */
#include <string.h>

#include "sdk/check/running/watch.h"

enum {
    TEXT_BUFFER_SIZE = 0x800,
    FONT = 0x3800,
    GLYPH_SIZE = 8,
    NOT_KNOWN = -1,
    LONGEST_GUARD = 8, /* instructions */
};

enum control_code {
    CODE_END = 0,
    CODE_LOWER_ROM_OUT = 1,
    CODE_LOWER_ROM_IN = 2,
    CODE_RAM = 3,
    CODE_COLUMN_80 = 4,
    CODE_COLUMN_64 = 5,
    CODE_RUN = 7,
    CODE_SKIP = 8,
    CODE_DOWN = 10,
    CODE_CLEAR = 11,
    CODE_ROW_START = 13,
    CODE_NEXT_ROW = 14,
    CODE_CONTINUE = 15,
    CODE_END_TOO = 26,
    CODE_LARGE = 29,
    CODE_LOCATE_64 = 30,
    CODE_LOCATE_80 = 31,
};

/* A pass through a text, as the OS would make it. */
struct reading {
    struct watch *watch;
    const struct request *request;
    bool mode_2;
    bool lower_rom_on;
    uint32_t codes; /* a bit for each control code met */
    size_t length;  /* that has been read */
    bool ended;
    bool unreadable;
    bool drew_blank; /* a glyph from RAM that holds nothing */
    bool drew_glyph; /* one that holds something */
};

static int byte_at(struct reading *reading, unsigned address)
{
    const struct watch *watch = reading->watch;
    const struct request *request = reading->request;
    address &= 0xFFFF;
    if (request->running)
        return z80_peek(watch->cpu, (uint16_t)address);
    if (address >= XROM_BASE)
        return xrom_byte(watch->subject.rom, (uint16_t)address);
    reading->unreadable = true;
    return NOT_KNOWN;
}

static void draw(struct reading *reading, int character)
{
    if (!reading->request->running || reading->lower_rom_on || character == ' ')
        return;
    static const uint8_t blank[GLYPH_SIZE] = {0};
    const uint8_t *font =
        reading->watch->cpu->write[FONT / Z80_PAGE_SIZE].bytes + FONT % Z80_PAGE_SIZE;
    if (memcmp(font + (size_t)character * GLYPH_SIZE, blank, GLYPH_SIZE) == 0)
        reading->drew_blank = true;
    else
        reading->drew_glyph = true;
}

static void judge_repeat(struct reading *reading, int code, unsigned count)
{
    if (count >= (code == CODE_RUN ? 2U : 1U))
        return;
    request_report(reading->watch, reading->request, true,
                   (struct finding){.rule = RULE_TEXT_LENGTH,
                                    .effect = "the count wraps round, and the OS draws over RAM",
                                    .mend = "leave the code out, or write the character itself"},
                   "control code %d in the text has a count of %u", code, count);
}

static void judge_continuation(struct reading *reading, uint16_t address)
{
    if (request_points_into_xrom(reading->watch, reading->request, address))
        request_report(reading->watch, reading->request, true,
                       (struct finding){.rule = RULE_XROM_POINTER,
                                        .effect = "it prints the bytes of ROM A at that address",
                                        .mend = "print the rest with a call of its own"},
                       "control code 15 in the text leads to &%04X, in the XROM, which is paged "
                       "out during the call",
                       address);
}

static size_t parameter_count(struct reading *reading, int code, unsigned parameters)
{
    switch (code) {
    case CODE_RAM:
    case CODE_SKIP: return 1;
    case CODE_COLUMN_80:
    case CODE_COLUMN_64: return reading->mode_2 ? 2 : 0;
    case CODE_RUN: return reading->mode_2 ? 3 : 0;
    case CODE_CONTINUE:
    case CODE_LOCATE_64:
    case CODE_LOCATE_80: return 2;
    case CODE_LARGE: return 1 + (size_t)(byte_at(reading, parameters) & 0xFF);
    default: return 0;
    }
}

static void obey(struct reading *reading, int code, unsigned parameters, size_t count)
{
    unsigned first = count > 0 ? (unsigned)byte_at(reading, parameters) & 0xFF : 0;
    unsigned word =
        count > 1 ? first | ((unsigned)byte_at(reading, parameters + 1) & 0xFF) << 8 : 0;
    reading->codes |= UINT32_C(1) << code;
    if (code == CODE_END || code == CODE_END_TOO || code == CODE_CONTINUE)
        reading->ended = true;
    if (code == CODE_LOWER_ROM_OUT || code == CODE_LOWER_ROM_IN)
        reading->lower_rom_on = code == CODE_LOWER_ROM_IN;
    if (code == CODE_CONTINUE)
        judge_continuation(reading, (uint16_t)word);
    if (count > 0 && (code == CODE_COLUMN_80 || code == CODE_COLUMN_64 || code == CODE_RUN)) {
        judge_repeat(reading, code, code == CODE_RUN ? word : first);
        draw(reading, byte_at(reading, parameters + (unsigned)count - 1));
    }
    for (unsigned i = 1; code == CODE_LARGE && i < count; i++)
        draw(reading, byte_at(reading, parameters + i));
}

static void read_with_codes(struct reading *reading, unsigned start, size_t size)
{
    for (size_t i = 0; i < size && !reading->ended && !reading->unreadable; i++) {
        unsigned at = start + (unsigned)i;
        int byte = byte_at(reading, at);
        reading->length = i + 1;
        if (byte >= ' ') {
            draw(reading, byte);
        } else if (byte != NOT_KNOWN) {
            size_t count = parameter_count(reading, byte, at + 1);
            i += count;
            if (i < size)
                obey(reading, byte, at + 1, count);
        }
    }
}

/* Whether the XROM's entry tests something before it copies the text, as our own do. */
static bool entry_is_guarded(const struct reading *reading)
{
    const struct label *label = reading->request->label;
    uint16_t at = (uint16_t)label->address;
    struct isa_instruction instruction;
    for (unsigned i = 0; i < LONGEST_GUARD && request_home(label) == XROM_OWN; i++) {
        if (!trace_decode(reading->watch->subject.rom->bytes, at, &instruction) ||
            instruction.mnemonic == ISA_LDIR || instruction.mnemonic == ISA_LDI)
            break;
        if (instruction.conditional)
            return true;
        at = instruction.flow == ISA_FLOW_JUMP ? instruction.target
                                               : (uint16_t)(at + instruction.encoding.length);
    }
    return false;
}

static void read_counted(struct reading *reading)
{
    const struct request *request = reading->request;
    const char *name = request->label->name;
    int count = byte_at(reading, request->hl);
    if (count == 0) {
        bool guarded = entry_is_guarded(reading);
        request_report(
            reading->watch, request, !guarded,
            (struct finding){.rule = RULE_TEXT_LENGTH,
                             .effect = guarded ? "nothing is printed; the usual entries would copy "
                                                 "64 KB over all RAM"
                                               : "64 KB are copied over all RAM",
                             .mend = "point HL at a count that includes the closing 0; OSTEXT "
                                     "writes both"},
            "%s is given a text at &%04X whose count is 0", name, request->hl);
        return;
    }
    read_with_codes(reading, request->hl + 1U, count == NOT_KNOWN ? 0 : (size_t)count);
    for (size_t i = 0; request->running && reading->ended && i <= reading->length; i++)
        set_bit(reading->watch->printed, (uint16_t)(request->hl + i));
    if (!reading->ended && !reading->unreadable)
        request_report(
            reading->watch, request, false,
            (struct finding){.rule = RULE_TEXT_UNTERMINATED,
                             .effect = entry_is_guarded(reading)
                                           ? "the text is cut there; with the usual entries, "
                                             "printing would go on into the last text's bytes"
                                           : "printing goes on into the last text's bytes",
                             .mend = "end the text with 0 and include that in the count; OSTEXT "
                                     "writes both"},
            "%s is given a text at &%04X with no terminator within its count of %d", name,
            request->hl, count);
}

static void judge_low_byte(struct reading *reading)
{
    const struct request *request = reading->request;
    if ((request->bc & 0xFF) != 0)
        return;
    request_report(
        reading->watch, request, false,
        (struct finding){.rule = RULE_TEXT_LENGTH,
                         .severity = SEVERITY_WARNING,
                         .effect = entry_is_guarded(reading)
                                       ? "the usual entries would print 256 characters too many"
                                       : "256 characters too many are printed",
                         .mend = "print the text in two parts"},
        "%s is given BC = %u, whose low byte is 0", request->label->name, request->bc);
}

static void judge_raw_length(struct reading *reading)
{
    const struct request *request = reading->request;
    const char *name = request->label->name;
    bool is_bad = request->bc == 0 || request->bc > TEXT_BUFFER_SIZE;
    bool guarded = is_bad && entry_is_guarded(reading);
    struct finding finding = {.rule = RULE_TEXT_LENGTH,
                              .mend = "load BC with the number of characters plus 1"};
    if (request->bc == 0) {
        finding.effect = guarded ? "nothing is printed; the usual entries would copy 64 KB over "
                                   "all RAM"
                                 : "64 KB are copied over all RAM";
        request_report(reading->watch, request, !guarded, finding, "%s is given BC = 0", name);
    } else if (request->bc > TEXT_BUFFER_SIZE) {
        finding.effect = guarded ? "the text is cut; the usual entries would overwrite the OS's "
                                   "tables"
                                 : "the copy overwrites the OS's tables";
        finding.mend = "print it in parts of 2,046 characters at most";
        request_report(reading->watch, request, !guarded, finding,
                       "%s is given BC = %u, so its copy of the text runs past &B7FF", name,
                       request->bc);
    } else {
        judge_low_byte(reading);
    }
}

static void read_raw(struct reading *reading)
{
    const struct request *request = reading->request;
    for (unsigned i = 0; request->running && i + 1 < request->bc && i < TEXT_BUFFER_SIZE; i++)
        draw(reading, byte_at(reading, request->hl + i));
}

/* The labels give all that any text can destroy. */
static uint32_t registers_spared(const struct reading *reading, bool direct)
{
    uint32_t plain_codes = 1U << CODE_END | 1U << CODE_END_TOO;
    uint32_t spared = 0;
    if (!(reading->codes & 1U << CODE_LARGE))
        spared |= (uint32_t)REG_AF << REG_ALTERNATE_SHIFT | REG_IY;
    if (direct && !(reading->codes & 1U << CODE_CLEAR))
        spared |= REG_IX;
    if (direct && !(reading->codes & ~plain_codes))
        spared |= REG_BC;
    return spared;
}

uint32_t text_judge(struct watch *watch, const struct request *request)
{
    const struct label *label = request->label;
    const char *style = strchr(label->name, '_');
    struct reading reading = {watch, request, .mode_2 = style && style[1] == '2',
                              .lower_rom_on = watch->subject.os->cpc->lower_rom_on};
    bool knows_hl = (request->known & REG_HL) == REG_HL;
    uint32_t spared = 0;
    if (request_is(label, "TXR_") && knows_hl) {
        read_counted(&reading);
        spared = registers_spared(&reading, false);
    } else if (request_is(label, "TERM_") && request->running) {
        read_with_codes(&reading, request->hl, request->hl < XROM_BASE ? TEXT_BUFFER_SIZE : 0);
        spared = registers_spared(&reading, true);
    } else if (request_is(label, "SXR_") && (request->known & REG_BC) == REG_BC) {
        judge_raw_length(&reading);
        read_raw(&reading);
    } else if (request_is(label, "STR_") && request->hl < XROM_BASE) {
        if ((request->known & REG_BC) == REG_BC)
            judge_low_byte(&reading);
        read_raw(&reading);
    } else if (request_is(label, "PR_")) {
        draw(&reading, request->hl & 0xFF);
    }

    uint32_t row_codes = 1U << CODE_DOWN | 1U << CODE_ROW_START | 1U << CODE_NEXT_ROW;
    if (reading.codes & row_codes)
        drawing_needs_rows(watch, request, "a new line");
    if (reading.drew_blank && !reading.drew_glyph)
        request_report(watch, request, false,
                       (struct finding){.rule = RULE_NO_FONT,
                                        .effect = "the text comes out as blank cells",
                                        .mend = "page the lower ROM in, as control code 2 does, or "
                                                "put a font at &3800 with OS_FONT_TO_RAM"},
                       "%s draws text while the lower ROM is out and RAM holds no font",
                       label->name);
    return spared;
}
