/* Starting a program from a command line, and what FLOS does when it ends. */
#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "sdk/sim/flos/kernal.h"

enum { EXIT_SILENT = 0x80, EXIT_RUN = 0xFE, EXIT_RESTART = 0xFF };
enum { FLAGS_AT_START = 0xBB }; /* NZ, so a bare RET is a failure */
enum { TICKS_PER_START = 20 * V6_TICKS_PER_MILLISECOND, COMMAND_FOLDERS = 10 };

void flos_enter(struct flos *os, uint16_t address, uint16_t return_address)
{
    struct z80 *cpu = os->cpu;

    v6z80p_out(&os->board, V6_PORT_OVERLAYS, 0);
    v6z80p_out(&os->board, V6_PORT_LOW_PAGE, 0);
    v6z80p_out(&os->board, V6_PORT_MEMORY, os->start_bank + 1);
    cpu->im = 1;
    cpu->iff1 = cpu->iff2 = true;
    cpu->halted = false;
    cpu->sp = FLOS_STACK_START + 2;
    cpu->pc = return_address;
    z80_call(cpu, address);
    os->has_ended = os->line.active = false;
}

static void load(struct flos *os, const struct flos_exe *exe)
{
    for (size_t offset = 0; offset < exe->load_size; offset++) {
        struct flos_location at = flos_location_after(exe->address, exe->bank, offset);
        size_t place = at.address + (size_t)at.bank * FLOS_BANK_SIZE;

        os->board.ram.bytes[place] = exe->file.data[offset];
        os->board.ram.marks[place] |= Z80_WRITTEN;
    }
}

/* `entry` and `home` say where the program came from. */
static void launch(struct flos *os, const struct flos_exe *exe, const char *line,
                   const struct fat_entry *entry, struct drive_position home)
{
    struct z80 *cpu = os->cpu;
    char *typed = (char *)os->memory + AT_COMMAND_LINE;

    snprintf(typed, COMMAND_LINE_SIZE + 1, "%-*s", COMMAND_LINE_SIZE, line);
    for (size_t i = 0; i < COMMAND_LINE_SIZE; i++)
        typed[i] = text_upper(typed[i]);

    size_t arguments = strcspn(typed, " ");

    load(os, exe);
    flos_open_entry(os, entry);
    os->start_bank = exe->bank;
    flos_enter(os, exe->entry, TRAP_EXIT);
    cpu->a = home.volume;
    cpu->f = FLAGS_AT_START;
    cpu->de = home.directory;
    cpu->hl = (uint16_t)(AT_COMMAND_LINE + arguments + strspn(typed + arguments, " "));
    cpu->bc = cpu->ix = exe->entry;
    cpu->iy = AT_FILE_LENGTH;
}

static bool check_line(struct context *cx, const char *line)
{
    for (const char *c = line; *c; c++)
        if (*c < ' ' || *c > '~')
            return diag_error(cx, NOWHERE, "FLOS's command line takes printable ASCII only");
    if (strlen(line) <= COMMAND_LINE_SIZE)
        return true;
    return diag_error(cx, NOWHERE, "the command line '%s' has %zu characters, but FLOS's holds %d",
                      line, strlen(line), COMMAND_LINE_SIZE);
}

/* The host file's name, as the user of a real machine would have shortened it. */
static struct fat_name command_name(const char *name)
{
    struct fat_name command = fat_name_parse(name);

    for (size_t i = 0; i < FAT_NAME_SIZE; i++)
        if (command.text[i] < ' ' || command.text[i] > '~' || (i == 0 && command.text[i] == ' '))
            command.text[i] = '_';
    return command;
}

bool flos_start(struct flos *os, const struct flos_exe *exe, const char *name, string_vec arguments)
{
    struct arena *arena = &os->cx->arena;
    struct volume *volume = drives_volume(&os->drives);
    struct fat_name command = command_name(name);
    struct fat_entry entry = {0};
    struct buffer line = {0};

    for (size_t i = 0; i < FAT_STEM_SIZE && command.text[i] != ' '; i++)
        buffer_add_byte(arena, &line, (uint8_t)command.text[i]);
    for (size_t i = 0; i < arguments.count; i++)
        buffer_format(arena, &line, " %s", arguments.items[i]);
    if (!check_line(os->cx, buffer_text(&line)))
        return false;
    /* A program may read on in its own file, if that is on the volume. */
    if (!volume || volume_find(volume, command, &entry) != FLOS_OK ||
        entry.attributes & FAT_DIRECTORY)
        entry = (struct fat_entry){.size = (uint32_t)exe->file.size};
    launch(os, exe, buffer_text(&line), &entry, drives_position(&os->drives));
    return true;
}

static bool find_here(struct flos *os, const char *name, struct fat_entry *entry)
{
    static const char extensions[][4] = {"EXE", "FLX"};
    struct volume *volume = drives_volume(&os->drives);
    struct fat_name sought = fat_name_parse(name);

    for (size_t i = 0; volume && i < COUNT_OF(extensions); i++) {
        if (!strchr(name, '.'))
            memcpy(sought.text + FAT_STEM_SIZE, extensions[i], FAT_NAME_SIZE - FAT_STEM_SIZE);
        if (volume_find_file(volume, sought, entry) == FLOS_OK)
            return true;
    }
    return false;
}

/* Looks along the command's path; or without one, here and in %EX0 to %EX9. Leaves the directory
 * changed. */
static bool find_command(struct flos *os, const char *line, struct fat_entry *entry)
{
    char path[COMMAND_LINE_SIZE + 1];
    char name[COMMAND_LINE_SIZE + 1];
    int length = (int)strcspn(line, " ");
    int cut = length;

    while (cut > 0 && !strchr(":/\\", line[cut - 1]))
        cut--;
    snprintf(path, sizeof path, "%.*s", cut, line);
    snprintf(name, sizeof name, "%.*s", length - cut, line + cut);
    if (flos_follow_path(os, path) == FLOS_OK && find_here(os, name, entry))
        return true;
    for (char digit = '0'; cut == 0 && digit < '0' + COMMAND_FOLDERS; digit++)
        if (flos_follow_path(os, (char[]){'%', 'E', 'X', digit, 0}) == FLOS_OK &&
            find_here(os, name, entry))
            return true;
    return false;
}

/* Loads and starts a program, or says why not. */
static const char *run_file(struct flos *os, const char *line, const struct fat_entry *entry,
                            struct drive_position home)
{
    struct arena *arena = &os->cx->arena;
    struct fat *fat = &os->drives.volumes[home.volume].volume.fat;
    size_t size = entry->size < V6_MEMORY_SIZE ? entry->size : V6_MEMORY_SIZE;

    os->transfer.size = 0;
    if (fat_read(fat, entry->cluster, 0, buffer_extend(arena, &os->transfer, size), size) !=
        FLOS_OK)
        return "its file cannot be read";

    struct flos_exe exe = flos_exe_read(buffer_bytes(&os->transfer));

    if (exe.fault == FLOS_EXE_SOUND)
        launch(os, &exe, line, entry, home);
    os->cpu->time += TICKS_PER_START + size;
    return flos_exe_fault_text(arena, &exe);
}

static bool is_built_in(const char *line)
{
    static const char *const names[] = {
        ":",     "<",   ">",    "?",  "B",  "C",  "CD",     "CLS", "COLOUR", "D",
        "DEL",   "DIR", "EXEC", "F",  "G",  "H",  "FORMAT", "LB",  "M",      "MD",
        "MOUNT", "R",   "RD",   "RN", "RX", "SB", "T",      "TX",
    };
    size_t length = strcspn(line, " ");

    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strlen(names[i]) == length && text_same_letters(names[i], line, length))
            return true;
    return length == 5 && text_same_letters(line, "VOL", 3) && line[4] == ':';
}

/* Runs the line at the address. The commander's program need not be on the volume. */
static void run_next(struct flos *os, uint16_t address, bool is_commander)
{
    struct arena *arena = &os->cx->arena;
    struct drive_position start = drives_position(&os->drives);
    char text[COMMAND_LINE_SIZE + 1];
    struct fat_entry entry;

    flos_read_text(os, address, text, sizeof text);
    for (char *c = text; *c; c++)
        if (*c < ' ' || *c > '~')
            *c = '?';

    const char *line = text + strspn(text, " ");
    bool is_found = *line && !is_built_in(line) && find_command(os, line, &entry);
    struct drive_position home = drives_position(&os->drives);

    drives_go(&os->drives, start);
    if (!is_found && (is_commander || !*line || is_built_in(line))) {
        flos_end(os, STOP_ENDED, arena_format(arena, "FLOS would now run '%s'", line));
        return;
    }

    const char *fault = is_found ? run_file(os, line, &entry, home) : "there is no such program";

    if (fault)
        flos_end(os, STOP_FAILED,
                 arena_format(arena, "FLOS was asked to run '%s', but %s", line, fault));
}

static const char *error_text(struct flos *os, uint8_t code)
{
    struct arena *arena = &os->cx->arena;

    if (code == 0)
        return arena_format(arena, "the program returned driver error $%02X", os->cpu->b);
    for (size_t i = 0; i < os->labels->all.count; i++) {
        const struct label *label = &os->labels->all.items[i];

        if (label->address == (code < EXIT_SILENT ? code : EXIT_SILENT) &&
            strncmp(label->name, "flos_err_", 9) == 0)
            return arena_format(arena, "the program returned error $%02X: %s", code,
                                label->summary);
    }
    return arena_format(arena, "the program returned error $%02X, which has no meaning in FLOS",
                        code);
}

void flos_serve_exit(struct flos *os)
{
    const struct z80 *cpu = os->cpu;
    bool failed = !(cpu->f & Z80_ZF);

    flos_set_envar(os, "ERR", cpu->a | (failed && cpu->a == 0 ? (uint32_t)cpu->b << 8 : 0));
    if (cpu->a == EXIT_RESTART)
        flos_end(os, STOP_ENDED, "the program asked FLOS to restart");
    else if (cpu->a == EXIT_RUN)
        run_next(os, cpu->hl, false);
    else if (failed)
        flos_end(os, STOP_FAILED, error_text(os, cpu->a));
    else if (os->memory[AT_COMMANDER])
        run_next(os, AT_COMMANDER, true);
    else
        flos_end(os, STOP_ENDED, NULL);
}
