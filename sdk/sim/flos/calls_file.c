/* The calls for files and directories. */
#include <stdio.h>
#include <string.h>

#include "sdk/sim/flos/kernal.h"

enum { TICKS_PER_BYTE = 45, LONGEST_NAME = 256, MOST_LENGTH_HIGH = 7 };

static struct fat_name name_at(struct flos *os, uint16_t address)
{
    char text[LONGEST_NAME];

    flos_read_text(os, address, text, sizeof text);
    return fat_name_parse(text);
}

/* The current volume, or NULL after reporting that it cannot be used. */
static struct volume *need_volume(struct flos *os)
{
    struct volume *volume = drives_volume(&os->drives);

    if (!volume)
        flos_report(os, FLOS_NOT_FAT16);
    return volume;
}

static uint32_t get_ix_iy(const struct z80 *cpu)
{
    return (uint32_t)cpu->ix << 16 | cpu->iy;
}

static void set_ix_iy(struct z80 *cpu, uint32_t value)
{
    cpu->ix = (uint16_t)(value >> 16);
    cpu->iy = (uint16_t)value;
}

static void set_location(struct flos *os, uint16_t address, uint8_t bank)
{
    write_word(os->memory + AT_FILE_ADDRESS, address);
    os->memory[AT_FILE_BANK] = bank;
}

static struct flos_location get_location(const struct flos *os)
{
    uint16_t address = read_word(os->memory + AT_FILE_ADDRESS);

    return (struct flos_location){
        address, flos_first_bank(address, flos_real_bank(os->memory[AT_FILE_BANK]))};
}

void flos_open_entry(struct flos *os, const struct fat_entry *entry)
{
    os->memory[AT_FILE_POSITIONED] = false;
    write_long(os->memory + AT_FILE_POINTER, 0);
    write_long(os->memory + AT_FILE_LENGTH, entry->size);
    write_long(os->memory + AT_FILE_TO_GO, entry->size);
    write_word(os->memory + AT_FILE_CLUSTER, entry->cluster);
    set_location(os, FLOS_PROGRAM_START, 0);
    os->file_is_lost = false;
}

static void open_file(struct flos *os)
{
    struct volume *volume = need_volume(os);
    struct fat_entry entry;

    if (!volume)
        return;
    flos_report_disc(os, volume_find_file(volume, name_at(os, os->cpu->hl), &entry));
    if (os->failed)
        return;
    flos_open_entry(os, &entry);
    set_ix_iy(os->cpu, entry.size);
    os->cpu->de = entry.cluster;
}

static void set_file_pointer(struct flos *os)
{
    write_long(os->memory + AT_FILE_POINTER, get_ix_iy(os->cpu));
    os->memory[AT_FILE_POSITIONED] = false;
}

static void set_read_length(struct flos *os)
{
    write_long(os->memory + AT_FILE_TO_GO, get_ix_iy(os->cpu));
}

static void set_load_address(struct flos *os)
{
    set_location(os, os->cpu->hl, os->cpu->b);
    os->cpu->a = os->cpu->b;
}

/* A program that takes the file's variables into its own hands is trusted with them. */
static void get_fs_vars_location(struct flos *os)
{
    os->cpu->hl = AT_FILE_POSITIONED;
    os->file_is_programs = true;
}

static enum flos_status read_on(struct flos *os, struct fat *fat, struct flos_location *at)
{
    uint8_t *memory = os->memory;
    uint32_t length = read_long(memory + AT_FILE_LENGTH);

    for (uint32_t to_go; (to_go = read_long(memory + AT_FILE_TO_GO)) > 0;) {
        uint32_t pointer = read_long(memory + AT_FILE_POINTER);
        uint32_t part = CARD_SECTOR_SIZE - pointer % CARD_SECTOR_SIZE;
        uint8_t bytes[CARD_SECTOR_SIZE];

        if (pointer >= length)
            return FLOS_PAST_END;
        part = part < to_go ? part : to_go;
        part = part < length - pointer ? part : length - pointer;

        enum flos_status status =
            fat_read(fat, read_word(memory + AT_FILE_CLUSTER), pointer, bytes, part);

        if (status != FLOS_OK)
            return status;
        write_long(memory + AT_FILE_POINTER, pointer + part);
        write_long(memory + AT_FILE_TO_GO, to_go - part);
        write_word(memory + AT_FILE_WORKING_CLUSTER, fat->bookmark.cluster);
        memcpy(memory + FLOS_SECTOR_BUFFER, fat->card->last, CARD_SECTOR_SIZE);
        os->cpu->time += (uint64_t)part * TICKS_PER_BYTE;
        if (flos_copy_in(os, at, (struct bytes){bytes, part}) < part)
            return FLOS_OUT_OF_MEMORY;
    }
    return FLOS_OK;
}

static void continue_file_read(struct flos *os)
{
    struct volume *volume = need_volume(os);
    struct flos_location at = get_location(os);

    if (!volume)
        return;
    if (read_long(os->memory + AT_FILE_TO_GO) == 0) {
        flos_report(os, FLOS_ZERO_LENGTH);
        return;
    }
    if (os->file_is_lost && !os->file_is_programs)
        flos_misused(os, FLOS_READ_LOST_FILE);
    else if (os->sector_is_lost && os->memory[AT_FILE_POSITIONED])
        flos_misused(os, FLOS_READ_LOST_SECTOR);
    os->memory[AT_FILE_POSITIONED] = true;
    os->sector_is_lost = false;
    flos_report(os, read_on(os, &volume->fat, &at));
    set_location(os, at.address, (uint8_t)(at.bank < FLOS_BANKS ? at.bank : FLOS_BANKS - 1));
}

static void read_from_file(struct flos *os)
{
    set_load_address(os);
    continue_file_read(os);
}

static void load_file(struct flos *os)
{
    uint16_t address = os->cpu->ix;

    open_file(os);
    if (os->failed)
        return;
    set_location(os, address, os->cpu->b);
    continue_file_read(os);
}

static enum flos_status append(struct flos *os, struct volume *volume, struct fat_name name)
{
    const struct z80 *cpu = os->cpu;
    uint32_t size = (uint32_t)cpu->c << 16 | cpu->de;

    /* Writing uses the variables of the file that is open for reading. */
    os->file_is_lost = true;
    flos_note_input(os);
    write_long(os->memory + AT_FILE_LENGTH, size);
    write_long(os->memory + AT_FILE_TO_GO, 0);
    set_location(os, cpu->ix, cpu->b);
    if (cpu->c > MOST_LENGTH_HIGH)
        return FLOS_OUT_OF_MEMORY;
    if (size == 0)
        return FLOS_ZERO_LENGTH;

    struct flos_location at = get_location(os);

    os->transfer.size = 0;
    if (flos_copy_out(os, &at, buffer_extend(&os->cx->arena, &os->transfer, size), size) < size)
        return FLOS_OUT_OF_MEMORY;
    os->cpu->time += (uint64_t)size * TICKS_PER_BYTE;
    return volume_append(volume, name, buffer_bytes(&os->transfer));
}

static void write_call(struct flos *os, bool creates)
{
    struct volume *volume = need_volume(os);
    struct fat_name name = name_at(os, os->cpu->hl);

    if (!volume)
        return;
    if (os->cpu->b >= FLOS_BANKS) {
        flos_report(os, FLOS_BAD_BANK);
        return;
    }

    enum flos_status status = creates ? volume_create(volume, name, 0) : FLOS_OK;

    flos_report_disc(os, status == FLOS_OK ? append(os, volume, name) : status);
}

static void write_to_file(struct flos *os)
{
    write_call(os, false);
}

static void save_file(struct flos *os)
{
    write_call(os, true);
}

static void create_file(struct flos *os)
{
    struct volume *volume = need_volume(os);

    if (volume)
        flos_report_disc(os, volume_create(volume, name_at(os, os->cpu->hl), 0));
}

static void erase_file(struct flos *os)
{
    struct volume *volume = need_volume(os);

    if (volume)
        flos_report_disc(os, volume_erase_file(volume, name_at(os, os->cpu->hl)));
}

static void rename_file(struct flos *os)
{
    struct volume *volume = need_volume(os);

    if (volume)
        flos_report_disc(os,
                         volume_rename(volume, name_at(os, os->cpu->hl), name_at(os, os->cpu->de)));
}

static void make_dir(struct flos *os)
{
    struct volume *volume = need_volume(os);

    if (volume)
        flos_report_disc(os, volume_create(volume, name_at(os, os->cpu->hl), FAT_DIRECTORY));
}

static void delete_dir(struct flos *os)
{
    struct volume *volume = need_volume(os);
    struct drive_position gone = {.volume = os->drives.current};

    if (!volume)
        return;
    flos_report_disc(os,
                     volume_delete_directory(volume, name_at(os, os->cpu->hl), &gone.directory));
    if (!os->failed)
        flos_remove_assigns(os, &gone);
}

/* Given a file's name, FLOS returns the error's number with Z set. */
static void change_dir(struct flos *os)
{
    struct volume *volume = need_volume(os);

    if (volume)
        flos_report_disc(os, volume_enter(volume, name_at(os, os->cpu->hl)));
    if (os->cpu->a == FLOS_NOT_A_DIR)
        os->cpu->f |= Z80_ZF;
}

static void parent_dir(struct flos *os)
{
    struct volume *volume = need_volume(os);

    if (volume)
        flos_report_disc(os, volume_leave(volume));
}

static void root_dir(struct flos *os)
{
    os->drives.volumes[os->drives.current].volume.directory = 0;
    flos_report(os, FLOS_OK);
}

/* The name is given as it is stored, without a dot and only up to its first space. */
static void get_dir_name(struct flos *os)
{
    struct volume *volume = need_volume(os);
    struct fat_name name = {{0}};
    char text[FAT_NAME_TEXT_SIZE] = {0};

    if (!volume)
        return;
    if (volume->directory == 0) {
        snprintf(text, sizeof text, "VOL%u:/", os->drives.current);
        os->cpu->hl = AT_ROOT_NAME;
        flos_report(os, FLOS_OK);
    } else {
        flos_report_disc(os, volume_directory_name(volume, &name));
        memcpy(text, name.text, FAT_NAME_SIZE);
        text[strcspn(text, " ")] = 0;
        os->cpu->hl = FLOS_SECTOR_BUFFER;
    }
    flos_write_text(os, os->cpu->hl, text);
}

static void get_dir_cluster(struct flos *os)
{
    os->cpu->de = drives_position(&os->drives).directory;
}

/* FLOS believes a cluster below $100, and looks for any other in its parent. */
static void set_dir_cluster(struct flos *os)
{
    struct volume *volume = need_volume(os);
    struct fat_name name;

    if (!volume)
        return;
    volume->directory = os->cpu->de;
    if (os->cpu->d == 0) {
        flos_report(os, FLOS_OK);
    } else if (volume_directory_name(volume, &name) == FLOS_OK) {
        flos_report_disc(os, FLOS_OK);
    } else {
        volume->directory = 0;
        flos_report_disc(os, FLOS_DIR_NOT_FOUND);
    }
}

static void store_dir_position(struct flos *os)
{
    get_dir_cluster(os);
    os->stored_directory = os->cpu->de;
}

static void restore_dir_position(struct flos *os)
{
    os->cpu->de = os->stored_directory;
    set_dir_cluster(os);
}

static void dir_list_get_entry(struct flos *os)
{
    struct volume *volume = need_volume(os);
    struct fat_entry entry;
    char text[FAT_NAME_TEXT_SIZE];

    if (!volume)
        return;
    flos_report_disc(os, volume_list(volume, os->listed_directory, os->listed_slot, &entry));
    if (os->failed)
        return;
    os->listed_slot = entry.slot;
    fat_name_format(entry.name, text);
    memset(os->memory + AT_OUTPUT_LINE, ' ', CONSOLE_COLUMNS);
    flos_write_text(os, AT_OUTPUT_LINE, text);
    os->cpu->hl = AT_OUTPUT_LINE;
    os->cpu->b = entry.attributes & FAT_DIRECTORY ? 1 : 0;
    set_ix_iy(os->cpu, entry.size);
}

static void dir_list_first_entry(struct flos *os)
{
    os->listed_directory = drives_position(&os->drives).directory;
    os->listed_slot = 0;
    dir_list_get_entry(os);
}

static void dir_list_next_entry(struct flos *os)
{
    os->listed_slot++;
    dir_list_get_entry(os);
}

const struct flos_call flos_file_calls[] = {
    {0x1040, make_dir, SPOILS_ALL, VIDEO_CRASHES},
    {0x1043, change_dir, SPOILS_ALL, VIDEO_CRASHES},
    {0x1046, parent_dir, SPOILS_ALL, VIDEO_CRASHES},
    {0x1049, root_dir, 0, VIDEO_CRASHES},
    {0x104C, delete_dir, SPOILS_ALL, VIDEO_CRASHES},
    {0x104F, open_file, REG_BC | REG_HL, VIDEO_CRASHES},
    {0x1052, load_file, SPOILS_ALL & ~REG_IY, VIDEO_CRASHES},
    {0x1055, save_file, SPOILS_ALL, VIDEO_CRASHES},
    {0x1058, erase_file, SPOILS_ALL, VIDEO_CRASHES},
    {0x106A, create_file, SPOILS_ALL, VIDEO_CRASHES},
    {0x1073, write_to_file, SPOILS_ALL, VIDEO_CRASHES},
    {0x1079, read_from_file, SPOILS_ALL & ~REG_IY, VIDEO_CRASHES},
    {0x107C, set_file_pointer, 0, VIDEO_CRASHES},
    {0x107F, set_read_length, 0, VIDEO_CRASHES},
    {0x109D, dir_list_first_entry, REG_C | REG_DE, VIDEO_CRASHES},
    {0x10A0, dir_list_get_entry, REG_C | REG_DE, VIDEO_CRASHES},
    {0x10A3, dir_list_next_entry, REG_C | REG_DE, VIDEO_CRASHES},
    {0x10C7, get_dir_name, REG_DE, VIDEO_CRASHES},
    {0x10D6, store_dir_position, 0, VIDEO_CRASHES},
    {0x10D9, restore_dir_position, 0, VIDEO_CRASHES},
    {0x10EB, get_dir_cluster, 0, VIDEO_CRASHES},
    {0x10EE, set_dir_cluster, 0, VIDEO_CRASHES},
    {0x10F1, rename_file, SPOILS_ALL, VIDEO_CRASHES},
    {0x1112, get_fs_vars_location, 0, VIDEO_CRASHES},
    {0x1115, continue_file_read, SPOILS_ALL & ~REG_IY, VIDEO_CRASHES},
    {0x1118, set_load_address, 0, VIDEO_CRASHES},
    {0},
};
