#include "sdk/image/flos_exe.h"

#include "core/text.h"

enum { AT_JUMP = 2, AT_ADDRESS = 4, AT_BANK = 6, AT_HAS_LENGTH = 7, AT_LENGTH = 8 };
enum { OPCODE_JR = 0x18 };

bool flos_exe_has_signature(struct bytes file)
{
    return file.size >= 2 && file.data[0] == 0xED && file.data[1] == 0x00;
}

static enum flos_exe_fault find_fault(const struct flos_exe *exe)
{
    if (exe->file.size == 0)
        return FLOS_EXE_EMPTY;
    if (exe->address < FLOS_PROGRAM_START)
        return FLOS_EXE_LOW_ADDRESS;
    if (exe->bank >= FLOS_BANKS)
        return FLOS_EXE_BAD_BANK;
    if (exe->load_size == 0)
        return FLOS_EXE_NOTHING_TO_LOAD;
    if (exe->load_size > exe->file.size)
        return FLOS_EXE_CUT_SHORT;
    if (flos_location_after(exe->address, exe->bank, exe->load_size - 1).bank >= FLOS_BANKS)
        return FLOS_EXE_TOO_BIG;
    return FLOS_EXE_SOUND;
}

struct flos_exe flos_exe_read(struct bytes file)
{
    struct flos_exe exe = {
        .file = file,
        .address = FLOS_PROGRAM_START,
        .entry = FLOS_PROGRAM_START,
        .load_size = file.size,
        .header_ignored = flos_exe_has_signature(file) && file.size < FLOS_LONG_HEADER_SIZE,
    };

    if (flos_exe_has_signature(file) && !exe.header_ignored) {
        exe.header_size = FLOS_HEADER_SIZE;
        exe.address = read_word(file.data + AT_ADDRESS);
        exe.entry = (uint16_t)(exe.address + AT_JUMP);
        exe.bank = file.data[AT_BANK];
        if (file.data[AT_HAS_LENGTH]) {
            exe.header_size = FLOS_LONG_HEADER_SIZE;
            exe.load_size = read_word(file.data + AT_LENGTH) | (size_t)file.data[AT_LENGTH + 2]
                                                                   << 16;
        }
    }
    exe.fault = find_fault(&exe);
    return exe;
}

const char *flos_exe_fault_text(struct arena *arena, const struct flos_exe *exe)
{
    switch (exe->fault) {
    case FLOS_EXE_SOUND: break;
    case FLOS_EXE_EMPTY: return "the file is empty";
    case FLOS_EXE_NOTHING_TO_LOAD: return "the header gives a load length of 0";
    case FLOS_EXE_LOW_ADDRESS:
        return arena_format(arena,
                            "the header's load address $%04X is below $5000, in FLOS's memory",
                            exe->address);
    case FLOS_EXE_BAD_BANK:
        return arena_format(arena, "the header names bank %u, but the banks are 0 to %d", exe->bank,
                            FLOS_BANKS - 1);
    case FLOS_EXE_CUT_SHORT:
        return arena_format(arena,
                            "the header's load length is %zu bytes, but the file has only %zu",
                            exe->load_size, exe->file.size);
    case FLOS_EXE_TOO_BIG:
        return arena_format(arena, "%zu bytes loaded at $%04X in bank %u go past the last bank",
                            exe->load_size, exe->address, flos_first_bank(exe->address, exe->bank));
    }
    return NULL;
}

struct flos_location flos_location_after(uint16_t address, uint8_t bank, size_t offset)
{
    size_t end = address + offset;

    if (end < FLOS_BANK_START)
        return (struct flos_location){(uint16_t)end, 0};
    end -= FLOS_BANK_START;
    return (struct flos_location){(uint16_t)(FLOS_BANK_START + end % FLOS_BANK_SIZE),
                                  flos_first_bank(address, bank) +
                                      (unsigned)(end / FLOS_BANK_SIZE)};
}

void flos_exe_write_header(uint8_t header[FLOS_HEADER_SIZE], uint16_t address, uint8_t bank)
{
    header[0] = 0xED;
    header[1] = 0x00;
    header[AT_JUMP] = OPCODE_JR;
    header[AT_JUMP + 1] = FLOS_HEADER_SIZE - AT_ADDRESS;
    write_word(header + AT_ADDRESS, address);
    header[AT_BANK] = bank;
    header[AT_HAS_LENGTH] = 0;
}

struct bytes flos_exe_visible(const struct flos_exe *exe)
{
    size_t size = exe->load_size < exe->file.size ? exe->load_size : exe->file.size;
    size_t room = (size_t)FLOS_BANK_START + FLOS_BANK_SIZE - exe->address;

    return (struct bytes){exe->file.data, size < room ? size : room};
}

struct trace *flos_exe_trace(struct arena *arena, const struct flos_exe *exe)
{
    struct trace *trace = trace_new_at(arena, flos_exe_visible(exe), exe->address);

    trace_from(arena, trace, exe->entry);
    return trace;
}

bool flos_exe_next_call(const struct trace *trace, size_t *offset, uint16_t *target)
{
    for (; *offset < trace->size; ++*offset) {
        struct isa_instruction in;

        if (trace_instruction(trace, *offset, &in) &&
            (in.flow == ISA_FLOW_JUMP || in.flow == ISA_FLOW_CALL) && flos_is_in_table(in.target)) {
            *target = in.target;
            return true;
        }
    }
    return false;
}

bool flos_exe_recognise(const char *path, struct bytes file)
{
    return text_ends_with(path, ".exe") || text_ends_with(path, ".flx") ||
           flos_exe_has_signature(file);
}
