/* The calls for banks, strings, numbers, the timer and environment variables. */
#include <stdio.h>
#include <string.h>

#include "core/text.h"
#include "sdk/sim/flos/kernal.h"

enum { FLOS_VERSION = 0x0614, TICKS_PER_BYTE = 33 };
enum { ENVARS = 16, ENVAR_SIZE = 8, ENVARS_END = AT_ENVARS + ENVARS * ENVAR_SIZE };

static void set_bank(struct flos *os)
{
    flos_select_bank(os, os->cpu->a);
    flos_set_a(os, os->board.memory_select);
}

static void get_bank(struct flos *os)
{
    flos_set_a(os, flos_bank(os));
}

static void inc_bank(struct flos *os)
{
    unsigned next = flos_bank(os) + 1U;

    if (next < FLOS_BANKS)
        flos_select_bank(os, next);
    flos_report(os, next < FLOS_BANKS ? FLOS_OK : FLOS_OUT_OF_MEMORY);
}

/* The bank at FLOS's prompt, which only its own commands change. */
static void get_flos_bank(struct flos *os)
{
    os->cpu->a = 0;
}

/* Reads or writes A at HL, with other paging for that moment. */
static void reach(struct flos *os, uint8_t paging, bool writes)
{
    uint8_t before = os->board.memory_select;

    v6z80p_out(&os->board, V6_PORT_MEMORY, paging);
    if (writes)
        v6z80p_store(&os->board, os->cpu->hl, os->cpu->a);
    else
        os->cpu->a = z80_load(os->cpu, os->cpu->hl);
    v6z80p_out(&os->board, V6_PORT_MEMORY, before);
    os->cpu->f = paging == 0 ? Z80_ZF : 0;
}

static void read_baddr(struct flos *os)
{
    reach(os, os->cpu->b + 1, false);
}

static void write_baddr(struct flos *os)
{
    reach(os, os->cpu->b + 1, true);
}

static void reach_flat(struct flos *os, bool writes)
{
    struct z80 *cpu = os->cpu;

    cpu->e = (uint8_t)(cpu->e << 1 | cpu->h >> 7);
    if (cpu->e != 0)
        cpu->hl |= FLOS_BANK_START;
    reach(os, cpu->e, writes);
}

static void read_sysram_flat(struct flos *os)
{
    reach_flat(os, false);
}

static void write_sysram_flat(struct flos *os)
{
    reach_flat(os, true);
}

static void bchl_memfill(struct flos *os)
{
    struct z80 *cpu = os->cpu;

    do {
        v6z80p_store(&os->board, cpu->hl++, cpu->a);
        cpu->time += TICKS_PER_BYTE;
    } while (--cpu->bc != 0);
}

static void hex_byte_to_ascii(struct flos *os)
{
    char digits[3];

    snprintf(digits, sizeof digits, "%02X", os->cpu->a);
    v6z80p_store(&os->board, os->cpu->hl++, (uint8_t)digits[0]);
    v6z80p_store(&os->board, os->cpu->hl++, (uint8_t)digits[1]);
    flos_set_a(os, (uint8_t)digits[1]);
}

/* FLOS also takes the characters between 9 and A, as 3 to 9. */
static int hex_digit(uint8_t character)
{
    return character > '9' && character < 'A' ? character - 'A' + 10 : text_digit((char)character);
}

/* Leaves HL at the character that ended the number. */
static enum flos_status read_hex(struct z80 *cpu, uint32_t *value)
{
    for (unsigned left = UINT16_MAX; left > 0 && z80_load(cpu, cpu->hl) == ' '; left--)
        cpu->hl++;
    if (z80_load(cpu, cpu->hl) == 0)
        return FLOS_NO_ARGUMENTS;
    *value = 0;
    for (unsigned left = UINT16_MAX; left > 0; left--, cpu->hl++) {
        uint8_t character = z80_load(cpu, cpu->hl);

        if (character == 0 || character == ' ')
            break;
        if (*value >> 28)
            return FLOS_TOO_LARGE;
        *value <<= 4;
        if (hex_digit(character) < 0)
            return FLOS_BAD_HEX;
        *value |= (uint32_t)hex_digit(character);
    }
    return FLOS_OK;
}

static void ascii_to_hex_word(struct flos *os)
{
    uint32_t value = os->cpu->de;
    enum flos_status status = read_hex(os->cpu, &value);

    os->cpu->de = (uint16_t)value;
    flos_report(os, status == FLOS_OK && value > UINT16_MAX ? FLOS_TOO_LARGE : status);
}

static void ascii_to_hex32(struct flos *os)
{
    uint32_t value = (uint32_t)os->cpu->bc << 16 | os->cpu->de;

    flos_report(os, read_hex(os->cpu, &value));
    os->cpu->bc = (uint16_t)(value >> 16);
    os->cpu->de = (uint16_t)value;
}

static void compare_strings(struct flos *os)
{
    struct z80 *cpu = os->cpu;
    char first;
    char second;
    uint16_t at = 0;

    do {
        first = text_upper((char)z80_load(cpu, cpu->de + at));
        second = text_upper((char)z80_load(cpu, cpu->hl + at++));
        if (first != 0)
            cpu->c = (uint8_t)first;
    } while (first == second && first != 0 && --cpu->b != 0);
    flos_set_a(os, 0);
    if (first == second) {
        cpu->a = (uint8_t)first;
        cpu->f |= Z80_CF;
    }
}

static void timer_wait(struct flos *os)
{
    v6z80p_out(&os->board, V6_PORT_TIMER, (uint8_t)-os->cpu->a);
    v6z80p_out(&os->board, V6_PORT_KEYBOARD, V6_IRQ_TIMER);
    flos_set_a(os, 0xF0 | V6_IRQ_TIMER);
    flos_sleep_until(os, os->board.timer_due);
}

static void get_version(struct flos *os)
{
    struct z80 *cpu = os->cpu;

    cpu->hl = FLOS_VERSION;
    cpu->de = V6_OSCA_VERSION;
    cpu->b = V6_BOARD_KIND;
    cpu->c = 0;
    cpu->ix = AT_BOOT_INFO;
    flos_set_a(os, cpu->d);
}

/* It matters only to FLOS's own register display, which a program cannot see. */
static void dont_store_registers(struct flos *os)
{
    flos_set_a(os, 0);
}

static void set_commander(struct flos *os)
{
    for (size_t i = 0; i < COMMAND_LINE_SIZE; i++)
        os->memory[AT_COMMANDER + i] = z80_load(os->cpu, os->cpu->hl++);
}

/* An empty name finds a free place. */
uint16_t flos_find_envar(const struct flos *os, const char *name)
{
    size_t length = strnlen(name, ENVAR_NAME_SIZE);

    for (unsigned at = AT_ENVARS; at < ENVARS_END; at += ENVAR_SIZE) {
        const char *held = (const char *)os->memory + at;

        if (strnlen(held, ENVAR_NAME_SIZE) == length && text_same_letters(held, name, length))
            return (uint16_t)(at + ENVAR_NAME_SIZE);
    }
    return 0;
}

static bool remove_envar(struct flos *os, const char *name)
{
    uint16_t data = flos_find_envar(os, name);

    if (data)
        os->memory[data - ENVAR_NAME_SIZE] = 0;
    return data != 0;
}

enum flos_status flos_set_envar(struct flos *os, const char *name, uint32_t value)
{
    remove_envar(os, name);

    uint16_t data = flos_find_envar(os, "");

    if (!data)
        return FLOS_ENVARS_FULL;
    memset(os->memory + data - ENVAR_NAME_SIZE, 0, ENVAR_NAME_SIZE);
    memcpy(os->memory + data - ENVAR_NAME_SIZE, name, strnlen(name, ENVAR_NAME_SIZE));
    write_long(os->memory + data, value);
    v6z80p_out(&os->board, V6_PORT_OVERLAYS, 0);
    return FLOS_OK;
}

void flos_remove_assigns(struct flos *os, const struct drive_position *position)
{
    for (uint8_t *envar = os->memory + AT_ENVARS; envar < os->memory + ENVARS_END;
         envar += ENVAR_SIZE) {
        const uint8_t *data = envar + ENVAR_NAME_SIZE;

        if (envar[0] == '%' &&
            (!position || (read_word(data) == position->directory && data[2] == position->volume)))
            envar[0] = 0;
    }
}

static void set_envar(struct flos *os)
{
    struct z80 *cpu = os->cpu;
    uint32_t value = z80_load_word(cpu, cpu->de) | (uint32_t)z80_load_word(cpu, cpu->de + 2) << 16;
    char name[ENVAR_NAME_SIZE + 1];

    flos_read_text(os, cpu->hl, name, sizeof name);
    flos_report(os, flos_set_envar(os, name, value));
}

static void report_no_envar(struct flos *os)
{
    os->cpu->hl = AT_ENVARS;
    os->cpu->b = ENVARS;
    flos_report(os, FLOS_NO_ENVAR);
}

static void get_envar(struct flos *os)
{
    char name[ENVAR_NAME_SIZE + 1];

    flos_read_text(os, os->cpu->hl, name, sizeof name);
    os->cpu->hl = flos_find_envar(os, name);
    if (os->cpu->hl)
        flos_report(os, FLOS_OK);
    else
        report_no_envar(os);
}

static void delete_envar(struct flos *os)
{
    char name[ENVAR_NAME_SIZE + 1];

    flos_read_text(os, os->cpu->hl, name, sizeof name);
    if (remove_envar(os, name))
        flos_report(os, FLOS_OK);
    else
        report_no_envar(os);
}

const struct flos_call flos_memory_calls[] = {
    {0x1025, hex_byte_to_ascii, 0, VIDEO_CRASHES},
    {0x1028, ascii_to_hex_word, 0, VIDEO_CRASHES},
    {0x102B, dont_store_registers, 0, VIDEO_CRASHES},
    {0x1037, read_baddr, 0, VIDEO_CRASHES},
    {0x1064, set_bank, 0, VIDEO_IS_HARMLESS},
    {0x1067, get_bank, 0, VIDEO_IS_HARMLESS},
    {0x106D, inc_bank, 0, VIDEO_IS_HARMLESS},
    {0x1070, compare_strings, 0, VIDEO_CRASHES},
    {0x1076, bchl_memfill, 0, VIDEO_IS_HARMLESS},
    {0x1091, get_version, 0, VIDEO_CRASHES},
    {0x10AF, set_commander, REG_BC | REG_DE, VIDEO_CRASHES},
    {0x10B8, get_flos_bank, 0, VIDEO_CRASHES},
    {0x10D0, timer_wait, 0, VIDEO_CRASHES},
    {0x10E2, read_sysram_flat, REG_BC, VIDEO_CRASHES},
    {0x10E5, write_sysram_flat, REG_BC, VIDEO_CRASHES},
    {0x10F4, set_envar, REG_BC | REG_DE | REG_HL, VIDEO_CRASHES},
    {0x10F7, get_envar, REG_BC | REG_DE, VIDEO_CRASHES},
    {0x10FA, delete_envar, REG_BC | REG_DE | REG_HL, VIDEO_CRASHES},
    {0x111B, write_baddr, 0, VIDEO_CRASHES},
    {0x1121, ascii_to_hex32, 0, VIDEO_CRASHES},
    {0},
};
