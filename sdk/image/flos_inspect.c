#include "sdk/image/flos_inspect.h"

#include <string.h>

#include "core/json_write.h"

enum { JSON_FORMAT = 1, HEADING_WIDTH = 12, LINE_WIDTH = 80 };

/* The names of the calls that the code can be seen to make, in the jump table's order. */
static string_vec calls_made(struct arena *arena, const struct flos_exe *exe,
                             const struct labels *labels)
{
    const struct trace *trace = flos_exe_trace(arena, exe);
    bool is_made[FLOS_CALLS_END - FLOS_FIRST_CALL] = {0};
    string_vec names = {0};
    uint16_t target;

    for (size_t offset = 0; flos_exe_next_call(trace, &offset, &target); offset++)
        is_made[target - FLOS_FIRST_CALL] = true;
    for (unsigned entry = FLOS_FIRST_CALL; entry < FLOS_CALLS_END; entry += FLOS_CALL_SIZE) {
        const struct label *label =
            is_made[entry - FLOS_FIRST_CALL] ? labels_at(labels, entry, NULL) : NULL;

        if (label)
            VEC_PUSH(arena, &names, label->name);
    }
    return names;
}

static const char *location_text(struct arena *arena, struct flos_location at)
{
    if (at.address < FLOS_BANK_START)
        return arena_format(arena, "$%04X", at.address);
    return arena_format(arena, "$%04X in bank %u", at.address, at.bank);
}

static const char *header_text(struct arena *arena, const struct flos_exe *exe)
{
    if (exe->header_ignored)
        return "none (it starts like one, but FLOS takes none from a file of under 11 bytes)";
    if (exe->header_size == 0)
        return "none";
    return arena_format(arena, "address $%04X, bank %u, %s", exe->address, exe->bank,
                        exe->header_size == FLOS_HEADER_SIZE
                            ? "the whole file"
                            : arena_format(arena, "the first %zu bytes", exe->load_size));
}

static void add_row(struct arena *arena, struct buffer *out, const char *heading, const char *text)
{
    buffer_format(arena, out, "%-*s%s\n", HEADING_WIDTH, heading, text);
}

static void add_calls(struct arena *arena, struct buffer *out, string_vec names)
{
    const char *heading = "Calls";
    struct buffer line = {0};

    for (size_t i = 0; i < names.count; i++) {
        if (line.size > 0 && HEADING_WIDTH + line.size + strlen(names.items[i]) >= LINE_WIDTH) {
            add_row(arena, out, heading, buffer_text(&line));
            heading = "";
            line.size = 0;
        }
        buffer_format(arena, &line, "%s%s", line.size ? " " : "", names.items[i]);
    }
    add_row(arena, out, heading, names.count ? buffer_text(&line) : "none found");
}

const char *flos_inspect_text(struct arena *arena, const struct flos_exe *exe,
                              const struct labels *labels)
{
    struct buffer out = {0};

    add_row(arena, &out, "Kind", "FLOS program");
    add_row(arena, &out, "Size", arena_format(arena, "%zu bytes", exe->file.size));
    add_row(arena, &out, "Header", header_text(arena, exe));
    if (exe->fault != FLOS_EXE_SOUND) {
        add_row(arena, &out, "Fault", flos_exe_fault_text(arena, exe));
        return buffer_text(&out);
    }

    struct flos_location first = flos_location_after(exe->address, exe->bank, 0);
    struct flos_location last = flos_location_after(exe->address, exe->bank, exe->load_size - 1);

    add_row(
        arena, &out, "Loads",
        arena_format(arena, "%s to %s", location_text(arena, first), location_text(arena, last)));
    add_row(arena, &out, "Starts",
            arena_format(arena, "$%04X, with bank %u paged in", exe->entry, exe->bank));
    add_calls(arena, &out, calls_made(arena, exe, labels));
    return buffer_text(&out);
}

const char *flos_inspect_json(struct arena *arena, const struct flos_exe *exe,
                              const struct labels *labels)
{
    string_vec names = calls_made(arena, exe, labels);
    json_t *calls = json_array();

    for (size_t i = 0; i < names.count; i++)
        json_array_append_new(calls, json_write_string(arena, names.items[i]));
    /* clang-format off */
    return json_write_document(arena, json_pack(
        "{si ss si sb si si si si so? so}",
        "format", JSON_FORMAT,
        "target", "flos",
        "size", (int)exe->file.size,
        "header", exe->header_size != 0,
        "load_address", exe->address,
        "bank", exe->bank,
        "load_size", (int)exe->load_size,
        "entry", exe->entry,
        "fault", json_write_string(arena, flos_exe_fault_text(arena, exe)),
        "calls", calls));
    /* clang-format on */
}
