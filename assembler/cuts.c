#include "assembler/cuts.h"

#include "assembler/emit.h"
#include "core/isa_decode.h"

/* Data this short may be a prefix, or an opcode that swallows the instruction behind it. */
enum { LONGEST_OPCODE = 2 };

enum { USED_AS_DATA = REFERENCE_READ | REFERENCE_LISTED | REFERENCE_TAKEN };

/* Marked beside the kinds of reference. */
enum { STARTS_DATA = 128 };

struct event {
    uint32_t offset;
    enum event_kind kind;
};

struct tie {
    uint32_t low;
    uint32_t high;
    bool to_first_label; /* it ends at the first label of `high`, which may only mark an end */
};

struct reference {
    uint32_t offset;
    enum reference_kind kind;
};

/* What lies just before the offset being looked at. */
enum ground {
    GROUND_OPEN,    /* control or an index may come through it */
    GROUND_ENDED,   /* a routine has ended */
    GROUND_ALIGNED, /* a routine has ended, and ALIGN has followed */
    GROUND_DATA,    /* labelled data that control does not reach */
};

struct survey {
    const uint8_t *bytes;
    const uint8_t *references; /* the kinds that each offset has */
    const int32_t *ties;       /* how many forbid a cut at each offset */
    const uint32_t *measured;  /* the longest distance up to each offset's first label */
    enum ground ground;
    enum event_kind last;  /* labels aside */
    bool in_row;           /* that was a jump which may be a row of a table */
    uint32_t data_start;   /* of the last labelled stretch of data */
    uint32_t run_start;    /* of the run of data that it is part of */
    bool data_runs;        /* something jumps into the run of data */
    uint32_t swallowed_to; /* instructions before this may be operands */
};

void as_note_event(struct assembler *as, enum event_kind kind)
{
    struct part *part = as->pass.part;
    if (part->section.fixed)
        return;
    if (part->phased)
        kind = EVENT_INSTRUCTION;
    if (kind == EVENT_LABEL) {
        part->label_rank = part->label_rank && part->label_offset == part->section.size ? 2 : 1;
        part->label_offset = part->section.size;
    }
    bool merges = kind == EVENT_INSTRUCTION || kind == EVENT_DATA;
    if (!merges || !part->events.count || VEC_LAST(&part->events)->kind != kind)
        VEC_PUSH(as->arena, &part->events, (struct event){part->section.size, kind});
}

/* A guess can hold a value of the pass before, whose part this one lacks. */
static struct part *part_numbered(const struct assembler *as, uint32_t number)
{
    return number < as->pass.parts.count ? as->pass.parts.items[number] : NULL;
}

static void add_tie(struct assembler *as, uint32_t number, struct tie tie)
{
    struct part *part = part_numbered(as, number);
    if (part && tie.low < tie.high)
        VEC_PUSH(as->arena, &part->ties, tie);
}

void as_tie(struct assembler *as, uint32_t number, uint32_t one, uint32_t other)
{
    add_tie(as, number, (struct tie){one < other ? one : other, one < other ? other : one, false});
}

void as_note_distance(struct assembler *as, struct value one, struct value other)
{
    struct value low = one.index < other.index ? one : other;
    struct value high = one.index < other.index ? other : one;
    if (high.number > 0 || high.rank > 1 || !high.index)
        as_tie(as, low.part, low.index, high.index);
    else if (high.rank)
        add_tie(as, low.part, (struct tie){low.index, high.index, true});
    else
        add_tie(as, low.part, (struct tie){low.index, high.index - 1, false});
}

void as_note_reference(struct assembler *as, struct value address, enum reference_kind kind)
{
    struct part *part = part_numbered(as, address.part);
    uint32_t offset = address.index + (uint32_t)address.number;
    if (part)
        VEC_PUSH(as->arena, &part->references, (struct reference){offset, kind});
}

/* Fills in the survey's `ties` and `measured`. */
static void mark_ties(struct assembler *as, const struct part *part, struct survey *survey)
{
    uint32_t size = part->section.size;
    int32_t *steps = ARENA_ARRAY(as->arena, int32_t, size + 2);
    uint32_t *measured = ARENA_ARRAY(as->arena, uint32_t, size + 1);
    for (size_t i = 0; i < part->ties.count; i++) {
        const struct tie *tie = &part->ties.items[i];
        uint32_t high = tie->high - tie->to_first_label;
        steps[(tie->low < size ? tie->low : size) + 1]++;
        steps[(high < size ? high : size) + 1]--;
        if (tie->to_first_label && high < size && tie->high - tie->low > measured[tie->high])
            measured[tie->high] = tie->high - tie->low;
    }
    for (size_t i = 1; i <= size; i++)
        steps[i] += steps[i - 1];
    survey->ties = steps;
    survey->measured = measured;
}

static const uint8_t *mark_references(struct assembler *as, const struct part *part)
{
    uint8_t *marks = arena_alloc(as->arena, part->section.size + 1);
    for (size_t i = 0; i < part->references.count; i++)
        if (part->references.items[i].offset <= part->section.size)
            marks[part->references.items[i].offset] |= part->references.items[i].kind;
    for (size_t i = 0; i < part->events.count; i++)
        if (part->events.items[i].kind == EVENT_DATA)
            marks[part->events.items[i].offset] |= STARTS_DATA;
    return marks;
}

/* Whether the data up to `end` may be meant to run on into what follows it. */
static bool may_be_opcode(const struct survey *survey, uint32_t end)
{
    uint32_t start = survey->data_start;
    if (end - start > LONGEST_OPCODE)
        return false;
    if (survey->ground != GROUND_DATA || survey->data_runs)
        return true;
    if (survey->references[start] & REFERENCE_READ)
        return false;
    /* Only another file could jump here. A whole, plain instruction would not be spelt as data. */
    struct isa_instruction instruction;
    for (; start < end; start += instruction.encoding.length) {
        uint8_t first = survey->bytes[start];
        if (first == 0xCB || first == 0xDD || first == 0xED || first == 0xFD ||
            !isa_decode((struct bytes){survey->bytes + start, end - start}, 0, &instruction))
            return true;
    }
    return false;
}

/* Whether a lone label can start a piece, given the statement that it labels. */
static bool may_cut(const struct survey *survey, struct event next)
{
    switch (survey->ground) {
    case GROUND_ENDED: return !survey->in_row || next.kind != EVENT_JUMP;
    /* Aligned code may be a table of routines of one size. */
    case GROUND_ALIGNED: return next.kind == EVENT_DATA;
    /* A label whose address is taken may also serve as the end of the data. */
    case GROUND_DATA:
        return next.kind >= EVENT_INSTRUCTION && !survey->data_runs &&
               !may_be_opcode(survey, next.offset) &&
               !(survey->references[next.offset] & USED_AS_DATA);
    default: return false;
    }
}

static void pass_data(struct survey *survey, struct event event, uint32_t end, bool labelled)
{
    if (survey->last != EVENT_DATA) {
        survey->run_start = event.offset;
        survey->data_runs = false;
    }
    survey->data_runs |= survey->references[event.offset] & REFERENCE_TARGET;
    if (labelled || survey->last != EVENT_DATA)
        survey->data_start = event.offset;
    /* Without a label it is padding, or is reached from the label before. */
    if (survey->ground != GROUND_OPEN)
        survey->ground = labelled || survey->ground == GROUND_DATA ? GROUND_DATA : GROUND_OPEN;
    if (may_be_opcode(survey, end) && (survey->last != EVENT_CALL || labelled))
        survey->swallowed_to = end + LONGEST_OPCODE;
}

static bool ends_routine(const struct survey *survey, struct event event, bool labelled)
{
    /* A jump that is no routine's last instruction, nor a routine by itself, is part of a table. */
    bool in_table =
        labelled ? survey->in_row : survey->last != EVENT_INSTRUCTION && survey->last != EVENT_CALL;
    if (event.kind < EVENT_JUMP || (event.kind == EVENT_JUMP && in_table))
        return false;
    /* If its address is taken, it may be overwritten, or be the start of a table. */
    unsigned doubts = event.kind == EVENT_JUMP ? USED_AS_DATA : REFERENCE_TAKEN;
    return event.offset >= survey->swallowed_to && !(survey->references[event.offset] & doubts);
}

static void pass_event(struct survey *survey, struct event event, uint32_t end, bool labelled)
{
    if (event.kind == EVENT_DATA)
        pass_data(survey, event, end, labelled);
    else if (event.kind == EVENT_ALIGN && survey->ground != GROUND_DATA)
        survey->ground = survey->ground != GROUND_OPEN && !labelled ? GROUND_ALIGNED : GROUND_OPEN;
    else if (event.kind != EVENT_ALIGN)
        survey->ground = ends_routine(survey, event, labelled) ? GROUND_ENDED : GROUND_OPEN;
    /* Jumps behind a CALL may be a table that the routine finds by its return address. */
    survey->in_row = event.kind == EVENT_JUMP && (labelled || survey->last != EVENT_INSTRUCTION ||
                                                  survey->ground == GROUND_OPEN);
    if (event.kind != EVENT_ALIGN || survey->last != EVENT_DATA)
        survey->last = event.kind;
}

/* A relative jump whose displacement is overwritten can go anywhere within its reach. */
static void tie_computed_jumps(struct assembler *as, const struct part *part,
                               const uint8_t *references)
{
    enum { REACH = 128 };
    for (uint32_t offset = 0; offset < part->section.size; offset++)
        if (references[offset] & REFERENCE_DISPLACEMENT && references[offset] & USED_AS_DATA)
            as_tie(as, part->number, offset < REACH ? 0 : offset - REACH + 1, offset + REACH);
}

/* Routines of one size behind a label whose address is taken may be a table that is indexed at run
 * time. Its last entry need not have that size. */
static void join_equal_pieces(struct section *section, const uint8_t *references)
{
    uint32_t *cuts = section->cuts.items;
    uint32_t start = 0;
    uint32_t stride = 0; /* of the table that the piece before belongs to */
    size_t kept = 0;
    for (size_t i = 0; i < section->cuts.count; i++) {
        uint32_t cut = cuts[i];
        uint32_t next = i + 1 < section->cuts.count ? cuts[i + 1] : section->size;
        bool continues = cut - start == stride;
        bool begins = references[start] & REFERENCE_TAKEN && !(references[start] & STARTS_DATA) &&
                      cut - start == next - cut;
        stride = continues || begins ? cut - start : 0;
        if (!stride)
            cuts[kept++] = cut;
        start = cut;
    }
    section->cuts.count = kept;
}

/* Whether the labels at an offset can be those of a piece. Local ones behind its label belong to
 * it, and those before it can end data. Of two that are not local, the first may mark an end: the
 * linker sees to it if another file uses that. */
static bool name_a_piece(const struct survey *survey, const struct event *labels, size_t count)
{
    bool after_data = survey->ground == GROUND_DATA;
    size_t first = 0;
    while (first < count && labels[first].kind == EVENT_LOCAL_LABEL && after_data)
        first++;
    if (first == count || labels[first].kind != EVENT_LABEL)
        return false;
    bool several = false;
    for (size_t i = first + 1; i < count; i++)
        several |= labels[i].kind == EVENT_LABEL;
    uint32_t offset = labels[first].offset;
    uint32_t measured = survey->measured[offset];
    if (!several)
        return !measured;
    return !(survey->references[offset] & (USED_AS_DATA | REFERENCE_PRIVATE)) &&
           (!measured || (after_data && measured <= offset - survey->run_start));
}

void as_find_cuts(struct assembler *as, struct part *part)
{
    struct section *section = &part->section;
    if (section->fixed || part->whole || section->kind != SECTION_CODE)
        return;
    struct survey survey = {.bytes = section->bytes,
                            .references = mark_references(as, part),
                            .ground = GROUND_ENDED,
                            .last = EVENT_RETURN};
    tie_computed_jumps(as, part, survey.references);
    mark_ties(as, part, &survey);
    const struct event *events = part->events.items;
    size_t labels = 0;
    for (size_t i = 0; i < part->events.count; i++) {
        struct event event = events[i];
        if (event.kind <= EVENT_MARK) {
            labels++;
            continue;
        }
        if (name_a_piece(&survey, &events[i - labels], labels) && event.offset &&
            event.offset < section->size && !survey.ties[event.offset] &&
            event.kind != EVENT_ALIGN && may_cut(&survey, event))
            VEC_PUSH(as->arena, &section->cuts, event.offset);
        uint32_t end = i + 1 < part->events.count ? events[i + 1].offset : section->size;
        pass_event(&survey, event, end, labels > 0);
        labels = 0;
    }
    join_equal_pieces(section, survey.references);
}
