/* A name is only ever used for an address that it is defined as, so however wrong a guess about
 * code or data may be, the bytes come out the same. */
#include "sdk/image/data_text.h"
#include "sdk/image/flos_inspect.h"

enum { STATEMENT_WIDTH = 39, ADDRESS_SPACE = 0x10000 };

struct listing {
    struct arena *arena;
    const struct flos_exe *exe;
    const struct labels *labels;
    const struct trace *trace;
    struct bytes bytes;
    const char **names; /* the label at each offset */
    bool *used;         /* for each label of the library: it needs an EQU */
    struct buffer text;
};

static const char *name_word(void *user, uint16_t address, enum isa_use use)
{
    struct listing *listing = user;
    size_t offset = (size_t)address - listing->exe->address;

    if (offset < listing->bytes.size)
        return listing->names[offset];

    const struct label *label = labels_at(listing->labels, address, NULL);
    enum label_kind wanted = use == ISA_USE_TARGET ? LABEL_FUNCTION : LABEL_VARIABLE;

    /* The registers' addresses are also small, common numbers. */
    if (!label || label->kind != wanted || use == ISA_USE_CONSTANT)
        return NULL;
    listing->used[label - listing->labels->all.items] = true;
    return label->name;
}

/* Labels go wherever something points, unless that is inside an instruction. */
static void place_names(struct listing *listing)
{
    const struct flos_exe *exe = listing->exe;

    for (size_t offset = 0; offset < listing->trace->size;) {
        uint8_t marks = listing->trace->marks[offset];
        const char *kind = marks & TRACE_CALLED ? "sub" : marks & TRACE_START ? "at" : "data";
        struct isa_instruction in;

        if (exe->address + offset == exe->entry)
            listing->names[offset] = "start";
        else if (marks & (TRACE_TARGET | TRACE_NAMED))
            listing->names[offset] =
                arena_format(listing->arena, "%s_%04zX", kind, exe->address + offset);
        offset += trace_instruction(listing->trace, offset, &in) ? in.encoding.length : 1;
    }
}

static size_t end_of_data(const struct listing *listing, size_t offset)
{
    do
        offset++;
    while (
        offset < listing->bytes.size && !listing->names[offset] &&
        !(trace_marks(listing->trace, (uint16_t)(listing->exe->address + offset)) & TRACE_START));
    return offset;
}

static void write_body(struct listing *listing)
{
    struct arena *arena = listing->arena;
    const struct isa_namer namer = {name_word, listing};
    bool runs_on = false;

    for (size_t offset = 0, end = 0, taken; offset < listing->bytes.size; offset += taken) {
        struct isa_instruction in;
        const char *statement;

        if (listing->names[offset])
            buffer_format(arena, &listing->text, "%s%s:\n", runs_on ? "" : "\n",
                          listing->names[offset]);
        if (trace_instruction(listing->trace, offset, &in)) {
            statement = isa_text(arena, &in, &namer);
            taken = in.encoding.length;
            runs_on = !trace_ends_run(&in);
        } else {
            if (end <= offset)
                end = end_of_data(listing, offset);
            statement = data_text(arena, (struct bytes){listing->bytes.data + offset, end - offset},
                                  &taken);
            runs_on = false;
        }
        buffer_format(arena, &listing->text, "        %-*s ; %04zX%s\n", STATEMENT_WIDTH, statement,
                      listing->exe->address + offset,
                      offset == 0 && listing->exe->header_size ? "  a location header" : "");
    }
}

const char *flos_disassemble(struct arena *arena, const struct flos_exe *exe,
                             const struct labels *labels)
{
    size_t room = (size_t)ADDRESS_SPACE - exe->address;
    size_t size = exe->file.size < room ? exe->file.size : room;
    struct listing listing = {
        .arena = arena,
        .exe = exe,
        .labels = labels,
        .trace = flos_exe_trace(arena, exe),
        .bytes = {exe->file.data, size},
        .names = ARENA_ARRAY(arena, const char *, size),
        .used = ARENA_ARRAY(arena, bool, labels->all.count),
    };
    struct buffer out = {0};

    place_names(&listing);
    write_body(&listing);
    if (size == exe->file.size)
        buffer_add_text(arena, &out, "; 'xrom as' turns this back into the program.\n\n");
    else
        buffer_format(arena, &out,
                      "; The first %zu of the file's %zu bytes: those up to $FFFF.\n\n", size,
                      exe->file.size);

    size_t heading = out.size;

    for (size_t i = 0; i < labels->all.count; i++)
        if (listing.used[i])
            buffer_format(arena, &out, "%-25s equ &%04X\n", labels->all.items[i].name,
                          (unsigned)labels->all.items[i].address);
    buffer_format(arena, &out, "%s        org &%04X\n%s", out.size > heading ? "\n" : "",
                  exe->address, buffer_text(&listing.text));
    return buffer_text(&out);
}
