/* The first pass settles where lines begin and which of them get labels; the second writes them.
 * A name is only ever used for an address that it is defined as, so however wrong a guess about
 * code or data may be, the bytes come out the same. */
#include "sdk/image/disassemble.h"

#include <string.h>

#include "core/text.h"
#include "sdk/image/data_text.h"
#include "sdk/image/kbaa.h"
#include "sdk/image/trace.h"

enum {
    COMMENT_COLUMN = 48,
    LONGEST_APP_LABEL = 24,
    LOOK_AHEAD = 8,        /* instructions from the load of an OS address to the call */
    OS_VARIABLES = 0xB800, /* programs use what lies below as they please */
};

struct listing {
    struct arena *arena;
    const struct xrom *rom;
    const struct labels *labels;
    struct trace *trace;
    size_t size;
    const char *names[XROM_SIZE]; /* the label at each offset */
    bool inside[XROM_SIZE];       /* within an instruction, where no label can stand */
    bool *used;                   /* for each label of the library: it needs an EQU */
    struct buffer text;
    /* The instruction that is being written. */
    uint16_t address;
    struct isa_instruction instruction;
};

static bool decode(const struct listing *listing, size_t offset, struct isa_instruction *in)
{
    return offset < listing->size && listing->trace->marks[offset] & TRACE_START &&
           trace_decode(listing->rom->bytes, (uint16_t)(XROM_BASE + offset), in) &&
           offset + in->encoding.length <= listing->size;
}

/* The home of the routine whose address the instruction loads for a ROM switch, or NULL. */
static const char *switch_home(const struct listing *listing, size_t offset)
{
    static const char *const homes[] = {"A", "B", "C", "D"};
    struct isa_instruction load;
    struct isa_instruction in;
    if (!decode(listing, offset, &load) || load.mnemonic != ISA_LD ||
        load.operands[1] != ISA_VALUE || (load.operands[0] != ISA_IX && load.operands[0] != ISA_HL))
        return NULL;
    offset += load.encoding.length;
    for (unsigned i = 0;
         i < LOOK_AHEAD && decode(listing, offset, &in) && !(in.writes & load.writes); i++) {
        offset += in.encoding.length;
        if (in.flow == ISA_FLOW_NEXT)
            continue;
        const struct xrom_part *part = xrom_part_at(listing->rom, in.target);
        if (!part || part->state == XROM_ABSENT || part->address != in.target)
            break;
        int os_rom = xrom_part_os_rom(part);
        bool takes_hl = part->kind == XROM_PART_SELECT;
        bool fits =
            os_rom >= 0 && !xrom_part_is_text(part) && takes_hl == (load.operands[0] == ISA_HL);
        return fits ? homes[os_rom] : NULL;
    }
    /* The text entries may hand their routine to shared code. */
    const struct xrom_part *within = xrom_part_at(listing->rom, (uint16_t)(XROM_BASE + offset - 1));
    return within && xrom_part_is_text(within) && within->state == XROM_PRESENT &&
                   load.operands[0] == ISA_IX
               ? homes[0]
               : NULL;
}

static void name(struct listing *listing, uint16_t address, const char *label)
{
    size_t offset = address - (size_t)XROM_BASE;
    if (address >= XROM_BASE && offset < listing->size && !listing->inside[offset] &&
        !listing->names[offset])
        listing->names[offset] = label;
}

/* Such as app2_clock. */
static const char *app_label(struct arena *arena, const struct xrom *rom, size_t app)
{
    struct buffer label = {0};
    buffer_format(arena, &label, "app%zu", app);
    bool gap = true;
    for (const char *c = rom->apps.items[app - 1].name; *c && label.size < LONGEST_APP_LABEL; c++) {
        char letter = text_lower(*c);
        bool fits = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
        if (fits)
            buffer_format(arena, &label, "%s%c", gap ? "_" : "", letter);
        gap = !fits;
    }
    return buffer_text(&label);
}

static void name_landmarks(struct listing *listing)
{
    const struct xrom *rom = listing->rom;
    for (size_t i = 0; i < listing->labels->all.count; i++) {
        const struct label *label = &listing->labels->all.items[i];
        const struct xrom_part *part = xrom_part_at(rom, (uint16_t)label->address);
        bool is_ours = strcmp(label->home, "XROM") == 0 || strcmp(label->home, "ALL") == 0;
        if (is_ours && part && part->state != XROM_ABSENT)
            name(listing, (uint16_t)label->address, label->name);
    }
    if (kbaa_is_read(rom))
        name(listing, XROM_KBAA, "KBAA");
    if (rom->names_state == XROM_NAMES_GOOD && rom->names >= XROM_APP_JUMPS)
        name(listing, rom->names, "name_table");
    name(listing, rom->init, "INITXROM");
    for (size_t app = 1; app <= rom->apps.count; app++)
        if (rom->apps.items[app - 1].has_entry)
            name(listing, rom->apps.items[app - 1].entry, app_label(listing->arena, rom, app));
}

/* The OS routine that a constant of the instruction at the offset stands for, or NULL. */
static const struct label *os_constant(const struct listing *listing, size_t offset, uint16_t value)
{
    const char *home = switch_home(listing, offset);
    const struct label *label = labels_at(listing->labels, value, home ? home : "D");
    return home || (label && label->kind == LABEL_EXIT) ? label : NULL;
}

static void name_operands(struct listing *listing, size_t offset, const struct isa_instruction *in)
{
    bool branches = in->flow == ISA_FLOW_JUMP || in->flow == ISA_FLOW_CALL;
    /* A store can only go to the screen, and BC holds ports and counts. */
    bool reads = in->mnemonic == ISA_LD && in->encoding.fields[1] == ISA_FIELD_WORD &&
                 (in->operands[0] != ISA_BC || in->operands[1] == ISA_AT_VALUE);
    uint16_t address = branches ? in->target : (uint16_t)in->values[1];
    if (!branches &&
        (!reads || address < XROM_APP_JUMPS || switch_home(listing, offset) ||
         os_constant(listing, offset, address) || (address > XROM_KBAA && address < XROM_PAGE)))
        return;
    uint8_t marks = trace_marks(listing->trace, address);
    const char *kind = marks & TRACE_CALLED ? "sub" : marks & TRACE_START ? "at" : "data";
    name(listing, address, arena_format(listing->arena, "%s_%04X", kind, address));
}

static void find_code(struct listing *listing)
{
    const struct xrom *rom = listing->rom;
    struct trace *trace = listing->trace = trace_xrom(listing->arena, rom);
    for (size_t offset = 0; offset < XROM_SIZE; offset++)
        trace->marks[offset] &= (uint8_t)~TRACE_BARRIER;
    if (rom->has_signature && xrom_byte(rom, XROM_INIT_JUMP) == 0xC3)
        trace_from(listing->arena, trace, XROM_INIT_JUMP);
    for (size_t i = 0; i < XROM_PARTS; i++) {
        const struct xrom_part *part = &rom->parts[i];
        if (part->state != XROM_ABSENT)
            trace_from(listing->arena, trace, part->address);
        if (part->state != XROM_ABSENT && part->kind == XROM_PART_CROSS_CALL)
            trace_from(listing->arena, trace, part->address + XROM_CROSS_CALL_RETURN);
    }
}

static void lay_out(struct listing *listing)
{
    struct isa_instruction in;
    find_code(listing);
    for (size_t offset = 0; offset < listing->size; offset++)
        if (!listing->inside[offset] && decode(listing, offset, &in))
            memset(listing->inside + offset + 1, true, in.encoding.length - 1U);
    name_landmarks(listing);
    for (size_t offset = 0; offset < listing->size; offset++)
        if (!listing->inside[offset] && decode(listing, offset, &in))
            name_operands(listing, offset, &in);
}

static const char *use_label(struct listing *listing, const struct label *label, uint16_t address)
{
    listing->used[label - listing->labels->all.items] = true;
    if (address == label->address)
        return label->name;
    return arena_format(listing->arena, "%s+%u", label->name, (unsigned)(address - label->address));
}

static const char *name_variable(struct listing *listing, uint16_t address)
{
    for (size_t i = 0; address >= OS_VARIABLES && i < listing->labels->all.count; i++) {
        const struct label *label = &listing->labels->all.items[i];
        if (label->kind == LABEL_VARIABLE && address >= label->address &&
            address - label->address < label->size)
            return use_label(listing, label, address);
    }
    return NULL;
}

static const char *name_word(void *user, uint16_t address, enum isa_use use)
{
    struct listing *listing = user;
    size_t offset = listing->address - (size_t)XROM_BASE;
    if (address < XROM_BASE)
        return use == ISA_USE_TARGET ? NULL : name_variable(listing, address);
    if (use == ISA_USE_CONSTANT) {
        const struct label *label = os_constant(listing, offset, address);
        if (label)
            return use_label(listing, label, address);
        if (listing->instruction.operands[0] == ISA_BC || switch_home(listing, offset))
            return NULL;
    }
    if (listing->instruction.operands[0] == ISA_AT_VALUE)
        return NULL;
    const char *kbaa = listing->names[XROM_KBAA - XROM_BASE];
    if (kbaa && !listing->names[address - XROM_BASE] && address > XROM_KBAA && address < XROM_PAGE)
        return arena_format(listing->arena, "%s+%d", kbaa, address - XROM_KBAA);
    return listing->names[address - XROM_BASE];
}

static void add_line(struct listing *listing, size_t offset, const char *statement,
                     const char *remark)
{
    buffer_format(listing->arena, &listing->text, "        %-*s ; %04zX%s%s\n", COMMENT_COLUMN - 9,
                  statement, XROM_BASE + offset, remark ? "  " : "", remark ? remark : "");
}

/* Each of the writers gives the number of bytes that it took, or 0 if they are not its kind. */

static size_t write_instruction(struct listing *listing, size_t offset)
{
    struct isa_instruction *in = &listing->instruction;
    if (!decode(listing, offset, in))
        return 0;
    listing->address = (uint16_t)(XROM_BASE + offset);
    add_line(listing, offset, isa_text(listing->arena, in, &(struct isa_namer){name_word, listing}),
             NULL);
    return in->encoding.length;
}

static size_t write_field(struct listing *listing, size_t offset, size_t room)
{
    struct arena *arena = listing->arena;
    const struct xrom *rom = listing->rom;
    const uint8_t *bytes = rom->bytes + offset;
    size_t address = XROM_BASE + offset;
    if (rom->has_signature && address == XROM_CHECKSUM) {
        add_line(listing, offset, arena_format(arena, "db &%02X", bytes[0]), "checksum");
        return 1;
    }
    if (!rom->has_signature || room < 2)
        return 0;
    if (address == XROM_BASE || address == XROM_VERSION) {
        add_line(listing, offset, arena_format(arena, "db &%02X,&%02X", bytes[0], bytes[1]),
                 offset ? "version" : "an XROM");
    } else if (address == XROM_NAMES_POINTER) {
        const char *table = rom->names >= XROM_BASE ? listing->names[rom->names - XROM_BASE] : NULL;
        add_line(listing, offset,
                 table ? arena_format(arena, "dw %s", table)
                       : arena_format(arena, "dw &%04X", rom->names),
                 NULL);
    } else if ((address == XROM_KBAA || address == XROM_KBAA + 2) &&
               listing->names[XROM_KBAA - XROM_BASE]) {
        add_line(listing, offset, arena_format(arena, "dw &%04X", read_word(bytes)),
                 address == XROM_KBAA ? "the complement of the mask" : "the autostart mask");
    } else {
        return 0;
    }
    return 2;
}

static size_t write_name(struct listing *listing, size_t offset, size_t room)
{
    const struct xrom *rom = listing->rom;
    const uint8_t *bytes = rom->bytes + offset;
    if (rom->names_state != XROM_NAMES_GOOD || XROM_BASE + offset < rom->names ||
        XROM_BASE + offset >= rom->names_end)
        return 0;
    if (!bytes[0]) {
        add_line(listing, offset, "db 0", NULL);
        return 1;
    }
    for (size_t i = 0; i < room && data_text_is_quotable(bytes[i] & 0x7F); i++) {
        if (bytes[i] & 0x80) {
            add_line(listing, offset,
                     arena_format(listing->arena, "str \"%.*s%c\"", (int)i, bytes, bytes[i] & 0x7F),
                     NULL);
            return i + 1;
        }
    }
    return 0;
}

static size_t write_data(struct listing *listing, size_t offset, size_t room)
{
    size_t length;
    struct bytes data = {listing->rom->bytes + offset, room};
    add_line(listing, offset, data_text(listing->arena, data, &length), NULL);
    return length;
}

/* The offset at which the data that starts here must end. */
static size_t end_of_data(const struct listing *listing, size_t offset)
{
    do
        offset++;
    while (offset < listing->size && !listing->names[offset] &&
           !(listing->trace->marks[offset] & TRACE_START) && XROM_BASE + offset != XROM_CHECKSUM);
    return offset;
}

static void write_body(struct listing *listing)
{
    bool runs_on = false;
    for (size_t offset = 0, end = 0; offset < listing->size;) {
        if (listing->names[offset])
            buffer_format(listing->arena, &listing->text, "%s%s:\n", runs_on ? "" : "\n",
                          listing->names[offset]);
        size_t taken = write_instruction(listing, offset);
        runs_on = taken && !trace_ends_run(&listing->instruction);
        if (!taken && end <= offset)
            end = end_of_data(listing, offset);
        if (!taken)
            taken = write_field(listing, offset, end - offset);
        if (!taken)
            taken = write_name(listing, offset, end - offset);
        offset += taken ? taken : write_data(listing, offset, end - offset);
    }
}

const char *disassemble_xrom(struct arena *arena, const struct xrom *rom,
                             const struct labels *labels)
{
    struct listing *listing = ARENA_NEW(arena, struct listing);
    listing->arena = arena;
    listing->rom = rom;
    listing->labels = labels;
    listing->size = rom->body.size < XROM_SIZE ? rom->body.size : XROM_SIZE;
    listing->used = ARENA_ARRAY(arena, bool, labels->all.count);
    lay_out(listing);
    write_body(listing);

    struct buffer out = {0};
    buffer_format(arena, &out, "; 'xrom as' turns this back into the image%s.\n\n",
                  rom->header.size ? ", without its AMSDOS header" : "");
    size_t heading = out.size;
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        if (listing->used[i])
            buffer_format(arena, &out, "%-15s equ &%04X       ; %s%s%s\n", label->name,
                          (unsigned)label->address, label->home[1] ? "" : "ROM ", label->home,
                          label->unofficial ? ", unofficial name" : "");
    }
    buffer_format(arena, &out, "%s        org &%04X\n%s", out.size > heading ? "\n" : "", XROM_BASE,
                  buffer_text(&listing->text));
    return buffer_text(&out);
}
