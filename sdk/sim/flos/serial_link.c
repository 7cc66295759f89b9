#include "sdk/sim/flos/serial_link.h"

#include <string.h>
#include <sys/stat.h>

#include "core/output.h"
#include "core/text.h"
#include "sdk/sim/flos/fat.h"

static const char tag[] = "Z80P.FHEADER";

struct outgoing {
    const char *name;
    struct bytes contents;
};

enum link_state { LINK_IDLE, LINK_SENDING, LINK_RECEIVING };

struct serial_link {
    struct context *cx;
    struct serial_options options;
    struct bytes input; /* what is left of it */
    VEC(struct outgoing) files;
    size_t next_file;
    bool failed;

    enum link_state state;
    struct buffer said; /* what the PC is saying, of which `heard` bytes have been read */
    size_t heard;
    struct buffer log; /* all that the program has sent; from `handled` on, it awaits an answer */
    size_t handled;
    struct bytes unsent;
    char name[SERIAL_NAME_SIZE + 1]; /* of the file that is being received */
    uint32_t length;
    struct buffer received;
};

static uint16_t block_crc(const uint8_t *block)
{
    unsigned crc = 0xFFFF;

    for (size_t i = 0; i < SERIAL_BLOCK_SIZE; i++) {
        crc ^= (unsigned)block[i] << 8;
        for (int bit = 0; bit < 8; bit++)
            crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
    }
    return (uint16_t)crc;
}

void serial_seal(uint8_t packet[SERIAL_PACKET_SIZE])
{
    write_word(packet + SERIAL_BLOCK_SIZE, block_crc(packet));
}

bool serial_is_intact(const uint8_t packet[SERIAL_PACKET_SIZE])
{
    return read_word(packet + SERIAL_BLOCK_SIZE) == block_crc(packet);
}

void serial_make_header(uint8_t block[SERIAL_BLOCK_SIZE], const char *name, uint32_t length)
{
    memset(block, 0, SERIAL_BLOCK_SIZE);
    memcpy(block, name, strnlen(name, SERIAL_NAME_SIZE));
    write_long(block + SERIAL_AT_LENGTH, length);
    memcpy(block + SERIAL_AT_TAG, tag, sizeof tag - 1);
}

bool serial_is_header(const uint8_t block[SERIAL_BLOCK_SIZE])
{
    if (!text_same_letters((const char *)block + SERIAL_AT_TAG, tag, sizeof tag - 1))
        return false;
    for (size_t i = SERIAL_HEADER_SIZE; i < SERIAL_BLOCK_SIZE; i++)
        if (block[i] != 0)
            return false;
    return true;
}

static bool add_file(struct serial_link *link, const char *path)
{
    struct context *cx = link->cx;
    struct outgoing file = {path_name(path), {0}};

    if (!file_read(cx, NOWHERE, path, &file.contents))
        return false;
    if (file.contents.size == 0)
        return diag_error(cx, diag_file(cx, path), "an empty file cannot go over the serial link");
    if (strlen(file.name) >= SERIAL_NAME_SIZE)
        return diag_error(cx, diag_file(cx, path),
                          "a name on the serial link has %d characters at most",
                          SERIAL_NAME_SIZE - 1);
    VEC_PUSH(&cx->arena, &link->files, file);
    return true;
}

struct serial_link *serial_link_open(struct context *cx, const struct serial_options *options)
{
    struct serial_link *link = ARENA_NEW(&cx->arena, struct serial_link);
    bool ok = !options->input || file_read(cx, NOWHERE, options->input, &link->input);

    link->cx = cx;
    link->options = *options;
    for (size_t i = 0; i < options->files.count; i++)
        ok = add_file(link, options->files.items[i]) && ok;
    return ok ? link : NULL;
}

static void say(struct serial_link *link, const void *bytes, size_t size)
{
    if (link->heard == link->said.size)
        link->heard = link->said.size = 0;
    buffer_add(&link->cx->arena, &link->said, bytes, size);
    link->handled = link->log.size;
}

static void say_block(struct serial_link *link, uint8_t packet[SERIAL_PACKET_SIZE])
{
    serial_seal(packet);
    say(link, packet, SERIAL_PACKET_SIZE);
}

static void offer_file(struct serial_link *link)
{
    const struct outgoing *file = &link->files.items[link->next_file++];
    uint8_t packet[SERIAL_PACKET_SIZE];

    serial_make_header(packet, file->name, (uint32_t)file->contents.size);
    say_block(link, packet);
    link->unsent = file->contents;
    link->state = LINK_SENDING;
}

bool serial_link_read(struct serial_link *link, uint8_t *byte)
{
    if (link->heard == link->said.size && link->state == LINK_IDLE) {
        if (link->input.size > 0) {
            *byte = *link->input.data++;
            link->input.size--;
            return true;
        }
        if (link->next_file < link->files.count)
            offer_file(link);
    }
    if (link->heard == link->said.size)
        return false;
    *byte = link->said.data[link->heard++];
    /* What the program said before it had heard a block is no answer to it. */
    if (link->state == LINK_SENDING)
        link->handled = link->log.size;
    return true;
}

/* "WW" asks the sender to wait for the real answer. */
static void take_answer(struct serial_link *link, const uint8_t *answer)
{
    link->handled = link->log.size;
    if (memcmp(answer, "WW", 2) == 0)
        return;
    if (memcmp(answer, "OK", 2) != 0 || link->unsent.size == 0) {
        link->state = LINK_IDLE;
        return;
    }

    uint8_t packet[SERIAL_PACKET_SIZE] = {0};
    size_t size = link->unsent.size < SERIAL_BLOCK_SIZE ? link->unsent.size : SERIAL_BLOCK_SIZE;

    memcpy(packet, link->unsent.data, size);
    link->unsent = (struct bytes){link->unsent.data + size, link->unsent.size - size};
    say_block(link, packet);
}

/* The name is the program's choice, so it must not lead out of the folder. */
static bool name_is_safe(struct serial_link *link)
{
    struct context *cx = link->cx;
    bool is_plain = link->name[0] != 0 && link->name[0] != '.';
    struct stat status;

    for (char *c = link->name; *c; c++) {
        if (*c < ' ' || *c > '~')
            *c = '?';
        is_plain = is_plain && !strchr("/\\?", *c);
    }

    const char *path = path_join(&cx->arena, link->options.folder, link->name);

    if (is_plain && (lstat(path, &status) != 0 || S_ISREG(status.st_mode)))
        return true;
    diag_warning(cx, diag_file(cx, link->options.folder), NULL,
                 "the program's file '%s' is refused: %s", link->name,
                 is_plain ? "something that is not a plain file has that name"
                          : "that is not a plain name");
    return false;
}

static bool keep_received(struct serial_link *link)
{
    struct context *cx = link->cx;
    bool ok = output_make_folder(cx, link->options.folder) &&
              output_write(cx, path_join(&cx->arena, link->options.folder, link->name),
                           (struct bytes){link->received.data, link->length});

    link->failed = link->failed || !ok;
    return ok;
}

static void take_packet(struct serial_link *link, const uint8_t *packet)
{
    bool ok = serial_is_intact(packet);

    if (link->state == LINK_IDLE) {
        memcpy(link->name, packet, SERIAL_NAME_SIZE);
        link->length = read_long(packet + SERIAL_AT_LENGTH);
        link->received.size = 0;
        ok = ok && name_is_safe(link);
    } else {
        buffer_add(&link->cx->arena, &link->received, packet, SERIAL_BLOCK_SIZE);
    }

    bool is_whole = link->received.size >= link->length;

    ok = ok && (!is_whole || keep_received(link));
    link->state = ok && !is_whole ? LINK_RECEIVING : LINK_IDLE;
    say(link, ok ? "OK" : "XX", 2);
}

void serial_link_write(struct serial_link *link, uint8_t byte)
{
    buffer_add_byte(&link->cx->arena, &link->log, byte);

    size_t fresh = link->log.size - link->handled;
    const uint8_t *end = link->log.data + link->log.size;

    if (link->state == LINK_SENDING) {
        if (fresh == 2)
            take_answer(link, end - 2);
    } else if (link->options.folder && fresh >= SERIAL_PACKET_SIZE &&
               (link->state == LINK_RECEIVING || serial_is_header(end - SERIAL_PACKET_SIZE))) {
        take_packet(link, end - SERIAL_PACKET_SIZE);
    }
}

bool serial_link_finish(struct serial_link *link)
{
    const char *path = link->options.output;

    return (!path || output_write(link->cx, path, buffer_bytes(&link->log))) && !link->failed;
}
