/* The calls for the serial port. */
#include <string.h>

#include "core/text.h"
#include "sdk/sim/flos/kernal.h"

enum {
    TICKS_PER_BYTE = 1389, /* at 115,200 baud */
    TICKS_PER_BEAT = 64 * 256 * V6_TICKS_PER_TIMER_STEP,
    BEATS_PER_SECOND = 4, /* as FLOS counts them */
    SECONDS = 0x3F,
    ENTER_ABORTS = 0x40,
    ESCAPE_ABORTS = 0x80,
    ONE_SECOND = 1,
};

void flos_poll_serial(struct flos *os)
{
    uint8_t byte;

    flos_note_input(os);
    if (!(os->board.irq_flags & V6_IRQ_SERIAL) && serial_link_read(os->serial, &byte))
        v6z80p_receive(&os->board, V6_IRQ_SERIAL, byte);
}

/* While it waits, FLOS takes a key from the buffer four times a second. A wait with no limit that
 * nothing can end stops the run. */
static enum flos_status wait_in_vain(struct flos *os, uint8_t timeout)
{
    unsigned beats = (timeout & SECONDS) * BEATS_PER_SECOND;

    for (unsigned beat = 0; beats == 0 || beat < beats; beat++) {
        uint8_t character;

        os->cpu->time += TICKS_PER_BEAT;

        uint8_t key = flos_take_key(os, &character);

        if ((key == SCAN_ESCAPE && timeout & ESCAPE_ABORTS) ||
            (key == SCAN_ENTER && timeout & ENTER_ABORTS))
            return FLOS_RECEIVE_ABORTED;
        if (beats == 0) {
            os->stays = true;
            if (key == 0 && input_is_used_up(&os->input))
                flos_stop(os, STOP_WAITING, "it waits for the serial port");
            break;
        }
    }
    return FLOS_TIME_OUT;
}

static enum flos_status receive(struct flos *os, uint8_t timeout, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        flos_poll_serial(os);
        if (!(os->board.irq_flags & V6_IRQ_SERIAL))
            return wait_in_vain(os, timeout);
        bytes[i] = v6z80p_take(&os->board, V6_IRQ_SERIAL);
        os->cpu->time += TICKS_PER_BYTE;
    }
    return FLOS_OK;
}

static void send(struct flos *os, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        serial_link_write(os->serial, ((const uint8_t *)bytes)[i]);
    os->cpu->time += size * TICKS_PER_BYTE;
}

static void serial_tx_byte(struct flos *os)
{
    send(os, &os->cpu->a, 1);
    flos_set_a(os, 0);
}

static void serial_rx_byte(struct flos *os)
{
    uint8_t byte = 0;
    enum flos_status status = receive(os, os->cpu->a, &byte, 1);

    if (os->stays)
        return;
    flos_set_a(os, byte);
    if (status != FLOS_OK) {
        os->cpu->a = (uint8_t)status;
        os->cpu->f |= Z80_CF;
    }
}

/* Blocks pass through the sector buffer, where programs look for them. */
static enum flos_status receive_block(struct flos *os, uint8_t timeout)
{
    uint8_t packet[SERIAL_PACKET_SIZE];
    enum flos_status status = receive(os, timeout, packet, sizeof packet);

    if (status != FLOS_OK)
        return status;
    memcpy(os->memory + FLOS_SECTOR_BUFFER, packet, SERIAL_BLOCK_SIZE);
    os->sector_is_lost = true;
    return serial_is_intact(packet) ? FLOS_OK : FLOS_BAD_CHECKSUM;
}

static void end_receiving(struct flos *os, enum flos_status status)
{
    if (status == FLOS_OK)
        os->cpu->ix = AT_SERIAL_HEADER;
    else
        send(os, "XX", 2);
    flos_report(os, status);
}

static enum flos_status accept_header(struct flos *os)
{
    const uint8_t *block = os->memory + FLOS_SECTOR_BUFFER;
    char *name = (char *)os->memory + AT_SERIAL_HEADER;
    char wanted[SERIAL_NAME_SIZE + 1];

    if (!serial_is_header(block))
        return FLOS_COMMS;
    flos_read_text(os, os->cpu->hl, wanted, sizeof wanted);
    memcpy(name, block, SERIAL_HEADER_SIZE);
    name[SERIAL_NAME_SIZE - 1] = 0;
    name[strcspn(name, " ")] = 0;
    return wanted[0] == '*' || text_same(wanted, name) ? FLOS_OK : FLOS_NAME_MISMATCH;
}

static void serial_receive_header(struct flos *os)
{
    enum flos_status status = receive_block(os, os->cpu->a);

    if (!os->stays)
        end_receiving(os, status == FLOS_OK ? accept_header(os) : status);
}

static void serial_receive_file(struct flos *os)
{
    struct flos_location at = {os->cpu->hl, flos_real_bank(os->cpu->b)};
    uint32_t left = read_long(os->memory + AT_SERIAL_HEADER + SERIAL_AT_LENGTH);
    enum flos_status status = FLOS_OK;

    send(os, "OK", 2);
    do {
        struct bytes part = {os->memory + FLOS_SECTOR_BUFFER,
                             left < SERIAL_BLOCK_SIZE ? left : SERIAL_BLOCK_SIZE};

        status = receive_block(os, ONE_SECOND);
        if (status == FLOS_OK && flos_copy_in(os, &at, part) < part.size)
            status = FLOS_OUT_OF_MEMORY;
        if (status == FLOS_OK)
            send(os, "OK", 2);
        left -= (uint32_t)part.size;
    } while (status == FLOS_OK && left > 0);
    end_receiving(os, status);
}

static enum flos_status send_block(struct flos *os, uint8_t packet[SERIAL_PACKET_SIZE])
{
    uint8_t answer[2];

    memcpy(os->memory + FLOS_SECTOR_BUFFER, packet, SERIAL_BLOCK_SIZE);
    os->sector_is_lost = true;
    serial_seal(packet);
    send(os, packet, SERIAL_PACKET_SIZE);

    enum flos_status status = receive(os, ONE_SECOND, answer, sizeof answer);

    return status == FLOS_OK && memcmp(answer, "OK", 2) != 0 ? FLOS_COMMS : status;
}

static void serial_send_file(struct flos *os)
{
    const struct z80 *cpu = os->cpu;
    struct flos_location at = {cpu->ix, flos_real_bank(cpu->b)};
    uint32_t left = (uint32_t)cpu->c << 16 | cpu->de;
    uint8_t packet[SERIAL_PACKET_SIZE];
    char name[SERIAL_NAME_SIZE + 1];

    flos_read_text(os, cpu->hl, name, sizeof name);
    name[strcspn(name, " ")] = 0;
    serial_make_header(packet, name, left);

    enum flos_status status = left > 0 ? send_block(os, packet) : FLOS_ZERO_LENGTH;

    while (status == FLOS_OK && left > 0) {
        uint32_t part = left < SERIAL_BLOCK_SIZE ? left : SERIAL_BLOCK_SIZE;

        memset(packet, 0, sizeof packet);
        status = flos_copy_out(os, &at, packet, part) < part ? FLOS_OUT_OF_MEMORY
                                                             : send_block(os, packet);
        left -= part;
    }
    flos_report(os, status);
}

const struct flos_call flos_serial_calls[] = {
    {0x1082, serial_receive_header, REG_BC | REG_DE, VIDEO_CRASHES},
    {0x1085, serial_receive_file, SPOILS_ALL & ~(REG_B | REG_IX), VIDEO_CRASHES},
    {0x1088, serial_send_file, SPOILS_ALL & ~REG_IX, VIDEO_CRASHES},
    {0x1097, serial_tx_byte, 0, VIDEO_CRASHES},
    {0x109A, serial_rx_byte, 0, VIDEO_CRASHES},
    {0},
};
