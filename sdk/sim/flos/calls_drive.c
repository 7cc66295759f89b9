/* The calls for volumes, devices, sectors and paths. */
#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "sdk/sim/flos/kernal.h"

enum { TICKS_PER_SECTOR = 12000, LONGEST_PATH = 256 };
enum { DEVICE_ENTRY_SIZE = 32, VOLUME_ENTRY_SIZE = 16 };

static void use_sector_buffer(struct flos *os)
{
    write_word(os->memory + AT_SECTOR_TARGET, FLOS_SECTOR_BUFFER);
    os->cpu->time += TICKS_PER_SECTOR;
    os->sector_is_lost = true;
}

void flos_report_disc(struct flos *os, enum flos_status status)
{
    const struct drives *drives = &os->drives;
    const uint8_t *last = drives->devices[drives->volumes[drives->current].device]->last;

    if (last)
        memcpy(os->memory + FLOS_SECTOR_BUFFER, last, CARD_SECTOR_SIZE);
    use_sector_buffer(os);
    flos_report(os, status);
}

/* Each device has the driver of its own number. */
static void publish_devices(struct flos *os)
{
    for (size_t i = 0; i < os->drives.device_count; i++) {
        const struct card *card = os->drives.devices[i];
        uint8_t *entry = os->memory + AT_DEVICE_LIST + i * DEVICE_ENTRY_SIZE;
        size_t driver = TRAP_DRIVERS + i * DRIVER_SIZE;

        entry[0] = (uint8_t)i;
        write_long(entry + 1, card->sectors);
        memcpy(entry + 5, card->name, strlen(card->name) + 1);
        write_word(os->memory + AT_DRIVER_TABLE + 2 * i, (unsigned)driver);
        memcpy(os->memory + driver, "CARD", sizeof "CARD");
        os->board.ram.marks[driver + DRIVER_READ] |= Z80_TRAP;
        os->board.ram.marks[driver + DRIVER_WRITE] |= Z80_TRAP;
    }
}

static void publish_volumes(struct flos *os)
{
    memset(os->memory + AT_VOLUME_LIST, 0, (size_t)DRIVES_MOST_VOLUMES * VOLUME_ENTRY_SIZE);
    for (size_t i = 0; i < os->drives.volume_count; i++) {
        const struct drive_volume *volume = &os->drives.volumes[i];
        uint8_t *entry = os->memory + AT_VOLUME_LIST + i * VOLUME_ENTRY_SIZE;

        entry[0] = 1;
        entry[1] = volume->device;
        write_long(entry + 4, volume->sectors); /* three bytes of it */
        entry[7] = volume->partition;
        write_long(entry + 8, volume->first_sector);
    }
}

void flos_mount(struct flos *os)
{
    flos_remove_assigns(os, NULL);
    drives_mount(&os->drives);
    publish_devices(os);
    publish_volumes(os);
    write_word(os->memory + AT_SECTOR_TARGET, FLOS_SECTOR_BUFFER);

    struct volume *volume = drives_volume(&os->drives);

    if (volume && volume_enter(volume, fat_name_parse("COMMANDS")) == FLOS_OK) {
        flos_set_envar(os, "%EX0", volume->directory | (uint32_t)os->drives.current << 16);
        volume->directory = 0;
    }
}

static void mount_volumes(struct flos *os)
{
    const struct drives *drives = &os->drives;

    flos_mount(os);
    for (unsigned i = 0; i < drives->volume_count && !(os->cpu->a & 1); i++) {
        const struct drive_volume *volume = &drives->volumes[i];
        char line[2 * CONSOLE_COLUMNS];

        snprintf(line, sizeof line, "VOL%u: %s%s\v", i, drives->devices[volume->device]->name,
                 volume->volume.is_fat16 ? "" : ", UNREADABLE");
        flos_print(os, line);
    }
    flos_report_disc(os, FLOS_OK);
}

static void check_volume_format(struct flos *os)
{
    if (os->drives.volume_count == 0)
        flos_report(os, FLOS_BAD_VOLUME);
    else
        flos_report_disc(os, drives_volume(&os->drives) ? FLOS_OK : FLOS_NOT_FAT16);
}

static void change_volume(struct flos *os)
{
    os->cpu->b = os->cpu->a;
    flos_report_disc(os, drives_select(&os->drives, os->cpu->a));
}

static void get_volume_info(struct flos *os)
{
    os->cpu->hl = AT_VOLUME_LIST;
    os->cpu->b = os->drives.volume_count;
    os->cpu->a = os->drives.current;
}

static void get_device_info(struct flos *os)
{
    os->cpu->hl = AT_DEVICE_LIST;
    os->cpu->de = AT_DRIVER_TABLE;
    os->cpu->b = os->drives.device_count;
    os->cpu->a = os->drives.volumes[os->drives.current].device;
}

static void get_total_sectors(struct flos *os)
{
    uint32_t sectors = os->drives.volumes[os->drives.current].sectors;

    os->cpu->c = (uint8_t)(sectors >> 16);
    os->cpu->de = (uint16_t)sectors;
}

static void format_device(struct flos *os)
{
    struct fat_name label = fat_name_dots(0);
    char text[FAT_NAME_SIZE + 1];

    flos_read_text(os, os->cpu->hl, text, sizeof text);
    memcpy(label.text, text, strcspn(text, " "));
    if (os->cpu->a >= os->drives.device_count)
        flos_report(os, FLOS_NO_DEVICE);
    else
        flos_report_disc(os, drives_format(&os->drives, os->cpu->a, label));
}

/* Between the sector that AT_LBA names and the memory that AT_SECTOR_TARGET names. */
static enum flos_status move_sector(struct flos *os, uint8_t device, bool writes)
{
    uint32_t sector = read_long(os->memory + AT_LBA);
    uint16_t address = read_word(os->memory + AT_SECTOR_TARGET);

    if (writes) {
        uint8_t bytes[CARD_SECTOR_SIZE];

        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = z80_load(os->cpu, address++);
        return drives_write_sector(&os->drives, device, sector, bytes);
    }

    const uint8_t *bytes = card_read(os->drives.devices[device], sector);

    for (size_t i = 0; bytes && i < CARD_SECTOR_SIZE; i++)
        v6z80p_store(&os->board, address++, bytes[i]);
    return bytes ? FLOS_OK : FLOS_READ_FAILED;
}

static void sector_call(struct flos *os, bool writes)
{
    uint32_t sector = (uint32_t)os->cpu->bc << 16 | os->cpu->de;
    uint8_t device = os->cpu->a;

    write_long(os->memory + AT_LBA, sector);
    if (device >= os->drives.device_count) {
        flos_report(os, FLOS_NO_DEVICE);
    } else if (sector >= os->drives.devices[device]->sectors) {
        flos_report(os, FLOS_BAD_RANGE);
    } else {
        use_sector_buffer(os);
        flos_report(os, move_sector(os, device, writes));
    }
}

static void read_sector(struct flos *os)
{
    sector_call(os, false);
}

static void write_sector(struct flos *os)
{
    sector_call(os, true);
}

void flos_serve_driver(struct flos *os, uint16_t address)
{
    uint8_t device = (uint8_t)((address - TRAP_DRIVERS) / DRIVER_SIZE);

    flos_set_a(os, (uint8_t)move_sector(os, device, address % DRIVER_SIZE == DRIVER_WRITE));
    os->cpu->time += TICKS_PER_SECTOR;
    z80_return(os->cpu);
}

static void get_sector_read_addr(struct flos *os)
{
    os->cpu->hl = (uint16_t)(TRAP_DRIVERS + os->cpu->a * DRIVER_SIZE + DRIVER_READ);
    os->cpu->de = AT_LBA;
    os->cpu->bc = AT_SECTOR_TARGET;
    flos_set_a(os, 0);
}

static void file_sector_list(struct flos *os)
{
    struct z80 *cpu = os->cpu;
    struct volume *volume = drives_volume(&os->drives);

    if (volume && cpu->a == volume->fat.cluster_sectors) {
        cpu->de = fat_next(&volume->fat, cpu->de);
        flos_report_disc(os, FLOS_OK);
    }
    if (volume)
        write_long(os->memory + AT_LBA, fat_cluster_sector(&volume->fat, cpu->de) + cpu->a);
    cpu->hl = AT_LBA;
    flos_set_a(os, cpu->a + 1);
}

static bool is_slash(char c)
{
    return c == '/' || c == '\\';
}

/* Obeys a leading slash, %NAME or VOLn:, and moves past it. */
static enum flos_status follow_start(struct flos *os, const char **path)
{
    struct drives *drives = &os->drives;
    const char *text = *path;

    if (text[0] == '%') {
        uint16_t data = flos_find_envar(os, text);

        *path += strnlen(text, ENVAR_NAME_SIZE + 1);
        if (!data)
            return FLOS_BAD_VOLUME;
        return drives_go(
            drives, (struct drive_position){os->memory[data + 2], read_word(os->memory + data)});
    }
    if (strnlen(text, 5) == 5 && text_same_letters(text, "VOL", 3) && text[4] == ':') {
        *path = text + 5;
        if (drives_select(drives, (unsigned)(text[3] - '0')) != FLOS_OK)
            return FLOS_BAD_VOLUME;
    }
    if (is_slash(**path)) {
        drives_volume(drives)->directory = 0;
        ++*path;
    }
    return FLOS_OK;
}

static enum flos_status follow_steps(struct volume *volume, const char *path)
{
    enum flos_status status = FLOS_OK;

    while (status == FLOS_OK && *path && *path != ' ') {
        if (path[0] != '.')
            status = volume_enter(volume, fat_name_parse(path));
        else
            status = path[1] == '.' ? volume_leave(volume) : FLOS_DIR_NOT_FOUND;
        if (status == FLOS_NOT_A_DIR)
            status = FLOS_OK; /* see change_dir */
        path += strcspn(path, "/\\ ");
        path += is_slash(*path);
    }
    return status;
}

enum flos_status flos_follow_path(struct flos *os, const char *path)
{
    struct drives *drives = &os->drives;
    struct drive_position start = drives_position(drives);

    if (!drives_volume(drives))
        return FLOS_NOT_FAT16;

    enum flos_status status = follow_start(os, &path);

    if (status == FLOS_OK)
        status = follow_steps(drives_volume(drives), path);
    /* A path that climbs past the root stays there. */
    if (status != FLOS_OK && status != FLOS_AT_ROOT)
        drives_go(drives, start);
    return status;
}

static void parse_path(struct flos *os)
{
    char path[LONGEST_PATH];

    flos_read_text(os, os->cpu->hl, path, sizeof path);
    flos_report_disc(os, flos_follow_path(os, path + strspn(path, " ")));
}

const struct flos_call flos_drive_calls[] = {
    {0x1031, check_volume_format, 0, VIDEO_CRASHES},
    {0x1034, change_volume, REG_DE | REG_HL, VIDEO_CRASHES},
    {0x103A, get_volume_info, 0, VIDEO_CRASHES},
    {0x103D, format_device, REG_BC | REG_DE | REG_HL, VIDEO_CRASHES},
    {0x105B, get_total_sectors, 0, VIDEO_CRASHES},
    {0x10A9, read_sector, REG_DE | REG_HL | REG_IX, VIDEO_CRASHES},
    {0x10AC, write_sector, REG_DE | REG_HL | REG_IX, VIDEO_CRASHES},
    {0x10DC, mount_volumes, SPOILS_ALL, VIDEO_CRASHES},
    {0x10DF, get_device_info, 0, VIDEO_CRASHES},
    {0x10FD, file_sector_list, 0, VIDEO_CRASHES},
    {0x1103, get_sector_read_addr, 0, VIDEO_CRASHES},
    {0x111E, parse_path, REG_DE, VIDEO_CRASHES},
    {0},
};
