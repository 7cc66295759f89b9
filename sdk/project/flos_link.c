/* A FLOS project's settings, and the layout of its executable. */
#include <string.h>

#include "sdk/image/flos_exe.h"
#include "sdk/project/host.h"
#include "sdk/project/target_flos.h"

enum { MEMORY_END = 0x10000 };

struct flos_settings {
    bool has_header;
    uint32_t address;
    uint32_t bank;
    struct place place; /* of the key that asks for the header */
    struct place bank_place;
};

const char *const flos_keys[] = {"load_address", "bank", NULL};

bool flos_read_settings(struct context *cx, const struct setting *root, struct project *project)
{
    struct flos_settings *settings = ARENA_NEW(&cx->arena, struct flos_settings);
    const struct setting *address = setting_get(root, "load_address");
    const struct setting *bank = setting_get(root, "bank");

    project->settings = settings;
    /* One source may run on into the next without naming it. */
    if (!setting_get(root, "drop_unused"))
        project->drop_unused = false;
    settings->has_header = address || bank;
    settings->address = FLOS_PROGRAM_START;
    if (bank)
        settings->place = settings->bank_place = bank->place;
    if (address)
        settings->place = address->place;

    bool ok = setting_number(cx, address, FLOS_PROGRAM_START, MEMORY_END - FLOS_LONG_HEADER_SIZE,
                             &settings->address);

    return setting_number(cx, bank, 0, FLOS_BANKS - 1, &settings->bank) && ok;
}

/* The section that holds the first byte of the first source, or NULL. */
static struct section *first_section(object_vec *objects)
{
    for (size_t i = 0; i < objects->count; i++) {
        struct object *object = &objects->items[i];

        for (size_t j = 0; !object->library && j < object->sections.count; j++)
            if (object->sections.items[j].kind == SECTION_CODE &&
                object->sections.items[j].size > 0)
                return &object->sections.items[j];
    }
    return NULL;
}

static bool has_own_header(const struct section *first)
{
    return flos_exe_has_signature((struct bytes){first->bytes, first->size});
}

/* Pins the first section to the place where FLOS starts the program, and gives the address of the
 * first byte that is linked. A source with a header of its own may lie anywhere. */
static bool place_first(struct context *cx, const struct flos_settings *settings,
                        struct section *first, uint32_t *start)
{
    *start = settings->address + (settings->has_header ? FLOS_HEADER_SIZE : 0);
    if (settings->has_header && has_own_header(first)) {
        diag_error(cx, first->spans.count ? first->spans.items[0].place : first->place,
                   "the program starts with a location header of its own");
        diag_note(cx, settings->place, "this asks for another; remove one of them");
        return false;
    }
    if (!first->fixed) {
        uint32_t align = first->align ? first->align : 1;

        /* What an alignment skips is filled with NOPs. */
        first->fixed = true;
        first->address = (*start + align - 1) / align * align;
        return true;
    }
    if (has_own_header(first) && first->address >= FLOS_PROGRAM_START)
        *start = first->address;
    if (first->address == *start)
        return true;
    diag_error(cx, first->place, "the first code is at $%04X, but FLOS starts the program at $%04X",
               (unsigned)first->address, (unsigned)*start);
    if (settings->has_header)
        diag_note(cx, settings->place, "this puts a header of %d bytes at $%04X; remove the ORG",
                  FLOS_HEADER_SIZE, (unsigned)settings->address);
    else if (first->address < FLOS_PROGRAM_START)
        diag_note(cx, NOWHERE, "the memory below $5000 is FLOS's; remove the ORG");
    else
        diag_note(cx, NOWHERE,
                  "remove the ORG, and put \"load_address\": \"$%04X\" in " PROJECT_FILE,
                  (unsigned)first->address);
    return false;
}

/* Makes the linked bytes the file, from the load address on. */
static void frame(struct arena *arena, const struct flos_settings *settings, uint32_t start,
                  struct linked *linked)
{
    struct buffer file = {0};
    uint32_t address = settings->has_header ? settings->address : start;
    size_t gap = linked->address - address;

    if (gap > 0)
        memset(buffer_extend(arena, &file, gap), 0, gap);
    buffer_add(arena, &file, linked->bytes.data, linked->bytes.size);
    if (settings->has_header)
        flos_exe_write_header(file.data, (uint16_t)address, (uint8_t)settings->bank);
    while (flos_exe_read(buffer_bytes(&file)).header_ignored)
        buffer_add_byte(arena, &file, 0);
    linked->bytes = file;
    linked->address = address;
}

static bool check_loading(struct context *cx, const struct flos_settings *settings,
                          struct place first, const struct linked *linked)
{
    struct flos_exe exe = flos_exe_read(buffer_bytes(&linked->bytes));

    if (exe.fault != FLOS_EXE_SOUND)
        return diag_error(cx, first, "%s", flos_exe_fault_text(&cx->arena, &exe));
    if (exe.address != linked->address)
        return diag_error(cx, first,
                          "the program's header loads it at $%04X, but it is assembled for $%04X",
                          exe.address, (unsigned)linked->address);
    if (settings->bank == 0 || exe.address >= FLOS_BANK_START ||
        exe.address + exe.load_size <= FLOS_BANK_START)
        return true;
    diag_error(cx, settings->bank_place,
               "the program reaches $%04zX, and FLOS loads the part from $8000 into bank 0, not %u",
               exe.address + exe.load_size - 1, (unsigned)settings->bank);
    diag_note(cx, NOWHERE, "use bank 0, or a \"load_address\" of $8000 or more");
    return false;
}

bool flos_link(struct host *host, const struct project *project, object_vec *objects,
               struct link_options *options, struct linked *linked)
{
    struct context *cx = host->cx;
    const struct flos_settings *settings = project->settings;
    struct section *first = first_section(objects);
    uint32_t start;

    if (!first)
        return diag_error(cx, (struct place){.source = project->file}, "the sources hold no code");
    if (!place_first(cx, settings, first, &start))
        return false;
    options->image = (struct link_range){"the program's memory", start, MEMORY_END};
    options->in_order = true;
    options->fill = 0;
    VEC_PUSH(&cx->arena, &options->reserved,
             (struct link_range){"the kernal", FLOS_KERNAL_START, FLOS_PROGRAM_START});
    if (!link_objects(cx, options, objects->items, objects->count, linked))
        return false;
    frame(&cx->arena, settings, start, linked);
    return check_loading(cx, settings, first->place, linked);
}
