#include "sdk/sim/v6z80p.h"

#include <string.h>

#include "core/vec.h"

enum { HALF = 0x8000, SPRITE_WINDOW = 0x1000, SPRITE_WINDOW_END = 0x2000 };

/* The bits of V6_PORT_OVERLAYS. */
enum { READ_UNDER_ROM = 0x10, ANY_PAGE = 0x20, RAM_UNDER_ROM = 0x40, RAM_UNDER_REGISTERS = 0x80 };

enum {
    RASTER_HIGH = 0x0204,
    RASTER_LOW = 0x0205,
    MATHS_FACTOR = 0x0208,
    MATHS_INDEX = 0x020A,
    MATHS_TABLE = 0x0600,
    STATUS_PAGE = 0x0700,
    MATHS_RESULT = 0x0704,
};

enum {
    LINE_TICKS = 1024,
    LINES = 312,
    FRAME_TICKS = LINE_TICKS * LINES,
    FIRST_SHOWN_LINE = 56,
    SHOWN_LINES = 200,
    FIRST_SHOWN_TICK = 288,
    SHOWN_TICKS = 640,
};

enum { IDLE_PS2_LINES = 0xF0, OPCODE_JP = 0xC3 };

static struct z80_memory memory_at(struct z80_memory memory, size_t offset)
{
    return (struct z80_memory){memory.bytes + offset, memory.marks + offset};
}

static size_t upper_offset(const struct v6z80p *board, uint8_t select)
{
    size_t page = select & V6_UPPER_PAGE;

    return (page == 0 && !(board->overlays & ANY_PAGE) ? 1 : page) * HALF;
}

static size_t upper_write_offset(const struct v6z80p *board)
{
    bool is_other = board->memory_select & V6_OTHER_WRITE_PAGE;

    return upper_offset(board, is_other ? board->overlays : board->memory_select);
}

static size_t lower_offset(const struct v6z80p *board)
{
    return (size_t)board->low_page * HALF;
}

uint16_t v6z80p_video_window(const struct v6z80p *board)
{
    if ((board->memory_select & (V6_VIDEO_IN | V6_ALL_WRITES_TO_VIDEO)) != V6_VIDEO_IN)
        return 0;
    return (uint16_t)((board->window ? board->window : 1) * Z80_PAGE_SIZE);
}

static size_t whole_video_offset(const struct v6z80p *board)
{
    return (size_t)(board->registers[V6_VIDEO_PAGE] & 0x38) * Z80_PAGE_SIZE;
}

static void map_memory(struct v6z80p *board)
{
    struct z80 *cpu = &board->cpu;
    struct z80_memory lower = memory_at(board->ram, lower_offset(board));
    uint16_t window = v6z80p_video_window(board);

    z80_map_read(cpu, 0, HALF, lower);
    z80_map_write(cpu, 0, HALF, lower);
    z80_map_read(cpu, HALF, HALF, memory_at(board->ram, upper_offset(board, board->memory_select)));
    z80_map_write(cpu, HALF, HALF, memory_at(board->ram, upper_write_offset(board)));
    if (board->memory_select & V6_ALL_WRITES_TO_VIDEO) {
        uint16_t from = board->memory_select & V6_VIDEO_IN ? Z80_PAGE_SIZE : 0;

        z80_map_write(cpu, from, (size_t)2 * HALF - from,
                      memory_at(board->video, whole_video_offset(board) + from));
    } else if (window) {
        size_t page = board->registers[V6_VIDEO_PAGE] & 0x3F;
        struct z80_memory video = memory_at(board->video, page * Z80_PAGE_SIZE);

        z80_map_read(cpu, window, Z80_PAGE_SIZE, video);
        z80_map_write(cpu, window, Z80_PAGE_SIZE, video);
    }
}

static bool rom_is_in(const struct v6z80p *board)
{
    return !(board->overlays & (READ_UNDER_ROM | RAM_UNDER_ROM));
}

static bool registers_are_in(const struct v6z80p *board)
{
    return !(board->overlays & RAM_UNDER_REGISTERS);
}

static void copy_overlaid(const struct v6z80p *board, uint8_t *to, const uint8_t *from)
{
    if (rom_is_in(board))
        memcpy(to, from, V6_ROM_SIZE);
    if (registers_are_in(board))
        memcpy(to + STATUS_PAGE, from + STATUS_PAGE, V6_REGISTERS_END - STATUS_PAGE);
}

static void cover_low_ram(struct v6z80p *board)
{
    struct z80_memory low = memory_at(board->ram, lower_offset(board));

    copy_overlaid(board, board->hidden, low.bytes);
    if (rom_is_in(board)) {
        memset(low.bytes, 0, V6_ROM_SIZE);
        low.bytes[V6_IRQ_ENTRY] = low.bytes[V6_NMI_ENTRY] = OPCODE_JP;
        write_word(low.bytes + V6_IRQ_ENTRY + 1, V6_IRQ_JUMP);
        write_word(low.bytes + V6_NMI_ENTRY + 1, V6_NMI_JUMP);
    }
    if (low.marks[STATUS_PAGE] & Z80_WATCH_READ && low.marks[0] & Z80_WATCH_WRITE)
        return;
    for (size_t i = 0; i < SPRITE_WINDOW_END; i++) {
        if (i < V6_REGISTERS_END || i >= SPRITE_WINDOW)
            low.marks[i] |= Z80_WATCH_WRITE;
        if (i >= STATUS_PAGE && i < V6_REGISTERS_END)
            low.marks[i] |= Z80_WATCH_READ;
    }
}

static void set_overlays(struct v6z80p *board, uint8_t overlays, uint8_t low_page)
{
    if (overlays == board->overlays && low_page == board->low_page)
        return;
    copy_overlaid(board, board->ram.bytes + lower_offset(board), board->hidden);
    board->overlays = overlays;
    board->low_page = low_page;
    cover_low_ram(board);
    map_memory(board);
}

enum destination { TO_RAM, TO_REGISTER, TO_SPRITES, TO_VIDEO };

static bool is_in_window(const struct v6z80p *board, uint16_t address)
{
    uint16_t window = v6z80p_video_window(board);

    return window && address / Z80_PAGE_SIZE == window / Z80_PAGE_SIZE;
}

static enum destination destination_of(const struct v6z80p *board, uint16_t address)
{
    uint8_t select = board->memory_select;

    if (select & V6_ALL_WRITES_TO_VIDEO && (address >= SPRITE_WINDOW || !(select & V6_VIDEO_IN)))
        return TO_VIDEO;
    if (address < V6_ROM_SIZE)
        return (board->overlays & (READ_UNDER_ROM | RAM_UNDER_ROM)) == RAM_UNDER_ROM ? TO_RAM
                                                                                     : TO_REGISTER;
    if (address < V6_REGISTERS_END)
        return registers_are_in(board) ? TO_REGISTER : TO_RAM;
    if (address >= SPRITE_WINDOW && address < SPRITE_WINDOW_END && select & V6_SPRITES_IN)
        return TO_SPRITES;
    return is_in_window(board, address) ? TO_VIDEO : TO_RAM;
}

int32_t v6z80p_ram_written(const struct v6z80p *board, uint16_t address)
{
    if (destination_of(board, address) != TO_RAM)
        return -1;
    return (int32_t)((address < HALF ? lower_offset(board) : upper_write_offset(board)) +
                     address % HALF);
}

static bool is_status(const struct v6z80p *board, uint16_t address)
{
    return address >= STATUS_PAGE && address < V6_REGISTERS_END && registers_are_in(board);
}

int32_t v6z80p_ram_read(const struct v6z80p *board, uint16_t address)
{
    if ((address < V6_ROM_SIZE && rom_is_in(board)) || is_status(board, address) ||
        is_in_window(board, address))
        return -1;
    return (int32_t)((address < HALF ? lower_offset(board)
                                     : upper_offset(board, board->memory_select)) +
                     address % HALF);
}

static uint64_t next_line_start(const struct v6z80p *board, unsigned line)
{
    uint64_t now = board->cpu.time;
    uint64_t start = now - now % FRAME_TICKS + (uint64_t)line * LINE_TICKS;

    return start > now ? start : start + FRAME_TICKS;
}

uint64_t v6z80p_next_retrace(const struct v6z80p *board)
{
    return next_line_start(board, LINES - 1);
}

static void schedule_raster(struct v6z80p *board)
{
    unsigned line = (board->registers[RASTER_HIGH] & 1U) << 8 | board->registers[RASTER_LOW];

    board->raster_due = line < LINES ? next_line_start(board, line) : UINT64_MAX;
}

static uint64_t timer_period(const struct v6z80p *board)
{
    return (uint64_t)(256 - board->timer_start) * V6_TICKS_PER_TIMER_STEP;
}

/* Raises the flags that have fallen due, and ends the slice at the next one that can interrupt. */
static void update_interrupts(struct v6z80p *board)
{
    uint64_t now = board->cpu.time;

    if (now >= board->timer_due) {
        board->irq_flags |= V6_IRQ_TIMER;
        board->timer_due =
            now + timer_period(board) - (now - board->timer_due) % timer_period(board);
    }
    if (now >= board->raster_due) {
        board->irq_flags |= V6_IRQ_RASTER;
        schedule_raster(board);
    }
    if (board->irq_mask & V6_IRQ_TIMER && board->timer_due < board->slice_end)
        board->slice_end = board->timer_due;
    if (board->irq_mask & V6_IRQ_RASTER && board->raster_due < board->slice_end)
        board->slice_end = board->raster_due;
    board->cpu.irq = board->irq_flags & board->irq_mask;
    z80_shorten_run(&board->cpu, board->slice_end);
}

/* Takes back a write that was not meant for RAM. */
static void settle(struct v6z80p *board)
{
    if (!board->stray_byte)
        return;
    *board->stray_byte = board->old_byte;
    *board->stray_marks = board->old_marks;
    board->stray_byte = NULL;
}

static void write_register(struct v6z80p *board, uint16_t address, uint8_t value)
{
    bool is_raster = address == RASTER_HIGH || address == RASTER_LOW;

    if (is_raster)
        update_interrupts(board);
    if (address == RASTER_HIGH && value & 0x80)
        board->irq_flags &= (uint8_t)~V6_IRQ_RASTER;
    else if (address != V6_VIDEO_PAGE || !(value & 0x80)) /* bit 7 picks a page of sprites */
        board->registers[address] = value;
    if (address == V6_VIDEO_PAGE)
        map_memory(board);
    if (is_raster) {
        schedule_raster(board);
        update_interrupts(board);
    }
}

static void watch_write(struct z80_watcher *watcher, struct z80 *cpu, uint16_t address,
                        uint8_t value)
{
    struct v6z80p *board = (struct v6z80p *)watcher;
    struct z80_memory low = memory_at(board->ram, lower_offset(board));
    enum destination destination = destination_of(board, address);

    if (address >= Z80_PAGE_SIZE || destination == TO_RAM || cpu->write[0].bytes != low.bytes)
        return;
    settle(board);
    board->stray_byte = low.bytes + address;
    board->stray_marks = low.marks + address;
    board->old_byte = *board->stray_byte;
    board->old_marks = *board->stray_marks;
    if (destination == TO_REGISTER)
        write_register(board, address, value);
    else if (destination == TO_VIDEO)
        board->video.bytes[whole_video_offset(board) + address] = value;
    z80_shorten_run(cpu, 0);
}

static uint8_t raster_status(const struct v6z80p *board)
{
    unsigned line = (unsigned)(board->cpu.time % FRAME_TICKS / LINE_TICKS);
    unsigned tick = (unsigned)(board->cpu.time % LINE_TICKS);

    return (uint8_t)((line == LINES - 1) | (tick - FIRST_SHOWN_TICK < SHOWN_TICKS) << 1 |
                     (line - FIRST_SHOWN_LINE < SHOWN_LINES) << 2 |
                     (board->irq_flags & V6_IRQ_RASTER) | (line & 1) << 6);
}

static uint16_t maths_result(const struct v6z80p *board)
{
    const uint8_t *entry =
        board->registers + MATHS_TABLE + (size_t)board->registers[MATHS_INDEX] * 2;
    int32_t product =
        (int16_t)read_word(entry) * (int16_t)read_word(board->registers + MATHS_FACTOR);

    return (uint16_t)((uint32_t)product >> 14);
}

static void watch_read(struct z80_watcher *watcher, struct z80 *cpu, uint16_t address)
{
    struct v6z80p *board = (struct v6z80p *)watcher;

    if (!is_status(board, address))
        return;
    update_interrupts(board);
    cpu->read[0].bytes[address] = address / 2 == MATHS_RESULT / 2
                                      ? (uint8_t)(maths_result(board) >> address % 2 * 8)
                                      : raster_status(board);
}

void v6z80p_receive(struct v6z80p *board, uint8_t source, uint8_t byte)
{
    if (source == V6_IRQ_KEYBOARD)
        board->keyboard_byte = byte;
    else if (source == V6_IRQ_MOUSE)
        board->mouse_byte = byte;
    else
        board->serial_byte = byte;
    board->irq_flags |= source;
    update_interrupts(board);
}

uint8_t v6z80p_take(struct v6z80p *board, uint8_t source)
{
    board->irq_flags &= (uint8_t)~source;
    update_interrupts(board);
    if (source == V6_IRQ_KEYBOARD)
        return board->keyboard_byte;
    return source == V6_IRQ_MOUSE ? board->mouse_byte : board->serial_byte;
}

static uint8_t port_in(void *machine, uint16_t port)
{
    struct v6z80p *board = machine;

    if (board->devices.before_in)
        board->devices.before_in(board->devices.user, (uint8_t)port);
    update_interrupts(board);
    switch (port & 0xFF) {
    case V6_PORT_MEMORY: return board->memory_select;
    case V6_PORT_IRQ: return IDLE_PS2_LINES | board->irq_flags;
    case V6_PORT_KEYBOARD: return board->keyboard_byte;
    case V6_PORT_MOUSE: return board->mouse_byte;
    case V6_PORT_SERIAL: return v6z80p_take(board, V6_IRQ_SERIAL);
    case V6_PORT_JOYSTICK: return board->joystick | (board->irq_flags & V6_IRQ_SERIAL);
    case V6_PORT_TIMER: return raster_status(board);
    case V6_PORT_HARDWARE: /* one bit of the version, picked by the address lines */
        return (uint8_t)((V6_BOARD_KIND << 12 | V6_OSCA_VERSION) >> (port >> 8 & 15) << 7);
    case V6_PORT_OVERLAYS: return board->overlays;
    case V6_PORT_LOW_PAGE: return board->low_page;
    case V6_PORT_MATHS_LOW: return (uint8_t)maths_result(board);
    case V6_PORT_MATHS_HIGH: return (uint8_t)(maths_result(board) >> 8);
    default: return 0;
    }
}

void v6z80p_out(struct v6z80p *board, uint8_t port, uint8_t value)
{
    update_interrupts(board);
    switch (port) {
    case V6_PORT_MEMORY:
        board->memory_select = value;
        map_memory(board);
        break;
    case V6_PORT_IRQ: board->irq_mask = value; break;
    case V6_PORT_KEYBOARD:
        board->irq_flags &= (uint8_t) ~(value & (V6_IRQ_KEYBOARD | V6_IRQ_MOUSE | V6_IRQ_TIMER));
        break;
    case V6_PORT_SERIAL:
        if (board->devices.serial_out)
            board->devices.serial_out(board->devices.user, value);
        break;
    case V6_PORT_TIMER:
        board->timer_start = value;
        board->timer_due = board->cpu.time + timer_period(board);
        break;
    case V6_PORT_OVERLAYS: set_overlays(board, value, board->low_page); break;
    case V6_PORT_LOW_PAGE: set_overlays(board, board->overlays, value & V6_UPPER_PAGE); break;
    case V6_PORT_WINDOW:
        board->window = value & 7;
        map_memory(board);
        break;
    case V6_PORT_MATHS_LOW:
    case V6_PORT_MATHS_HIGH:
    case V6_PORT_MATHS_INDEX:
        board->registers[MATHS_FACTOR + port - V6_PORT_MATHS_LOW] = value;
        break;
    default: break;
    }
    update_interrupts(board);
}

static void port_out(void *machine, uint16_t port, uint8_t value)
{
    v6z80p_out(machine, (uint8_t)port, value);
}

static bool trap(void *machine)
{
    struct v6z80p *board = machine;

    return board->devices.trap && board->devices.trap(board->devices.user);
}

void v6z80p_store(struct v6z80p *board, uint16_t address, uint8_t value)
{
    z80_store(&board->cpu, address, value);
    settle(board);
}

static struct z80_memory new_memory(struct arena *arena)
{
    return (struct z80_memory){arena_alloc(arena, V6_MEMORY_SIZE),
                               arena_alloc(arena, V6_MEMORY_SIZE)};
}

void v6z80p_init(struct v6z80p *board, struct arena *arena, struct v6_devices devices)
{
    *board = (struct v6z80p){
        .watcher = {.read = watch_read, .write = watch_write},
        .ram = new_memory(arena),
        .video = new_memory(arena),
        .devices = devices,
    };
    z80_init(&board->cpu, Z80_TIMING_PLAIN);
    board->cpu.bus =
        (struct z80_bus){.machine = board, .in = port_in, .out = port_out, .trap = trap};
    board->timer_due = timer_period(board);
    schedule_raster(board);
    cover_low_ram(board);
    map_memory(board);
    z80_watch(&board->cpu, &board->watcher);
}

bool v6z80p_run(struct v6z80p *board, uint64_t until)
{
    bool going = true;

    while (going && board->cpu.time < until) {
        board->slice_end = until;
        update_interrupts(board);
        going = z80_run(&board->cpu, board->slice_end);
        settle(board);
    }
    return going;
}

void v6z80p_idle(struct v6z80p *board, uint64_t until)
{
    if (until > board->slice_end)
        until = board->slice_end;
    if (until > board->cpu.time)
        board->cpu.time = until;
}
