/* The model as a struct system: setting it up, running it, and taking over at its traps. */
#include <string.h>

#include "sdk/sim/flos/kernal.h"

enum { TICKS_PER_CALL = 100, TICKS_PER_POLL = 4000, OPCODE_JP = 0xC3, OPCODE_RST_0 = 0xC7 };

struct system *flos_system(struct flos *os)
{
    return &os->system;
}

struct flos *flos_of(struct system *system)
{
    return (struct flos *)system;
}

struct v6z80p *flos_board(struct flos *os)
{
    return &os->board;
}

void flos_observe(struct flos *os, struct flos_observer observer)
{
    os->observer = observer;
}

bool flos_is_kernal_code(int32_t ram_offset)
{
    return ram_offset >= FLOS_FIRST_CALL - FLOS_CALL_SIZE && ram_offset < FLOS_PROGRAM_START &&
           (ram_offset < AT_SHARED || ram_offset >= AT_SHARED_END);
}

static void spoil(struct z80 *cpu, uint32_t registers)
{
    const struct {
        uint32_t bit;
        uint8_t *value;
    } halves[] = {
        {REG_A, &cpu->a},     {REG_B, &cpu->b},     {REG_C, &cpu->c},     {REG_D, &cpu->d},
        {REG_E, &cpu->e},     {REG_H, &cpu->h},     {REG_L, &cpu->l},     {REG_IXH, &cpu->ixh},
        {REG_IXL, &cpu->ixl}, {REG_IYH, &cpu->iyh}, {REG_IYL, &cpu->iyl},
    };

    /* 0 is what the real routines leave most often. */
    for (size_t i = 0; i < COUNT_OF(halves); i++)
        if (registers & halves[i].bit)
            *halves[i].value = 0;
}

static bool survives_video(struct flos *os, const struct flos_call *call)
{
    uint16_t window = v6z80p_video_window(&os->board);

    if (window == 0 || call->with_video == VIDEO_IS_EXPECTED)
        return true;
    if (call->with_video == VIDEO_IS_DROPPED) {
        flos_misused(os, FLOS_VIDEO_PAGED_OUT);
    } else if (window < FLOS_PROGRAM_START && call->with_video == VIDEO_IS_HARMLESS) {
        flos_misused(os, FLOS_VIDEO_TOLERATED);
    } else if (window < FLOS_PROGRAM_START) {
        flos_misused(os, FLOS_VIDEO_HIDES_CALL);
        flos_end(os, STOP_FAILED, "it called the kernal while video memory lay over it");
        return false;
    }
    return true;
}

static void serve_call(struct flos *os, const struct flos_call *call)
{
    os->call = call->address;
    os->stays = os->failed = false;
    if (!survives_video(os, call))
        return;
    call->run(os);
    os->cpu->time += TICKS_PER_CALL;
    if (!os->failed && (!os->stays || os->cpu->pc == TRAP_SLEEP))
        spoil(os->cpu, call->spoils);
    if (!os->stays)
        z80_return(os->cpu);
}

static bool is_kernals(const struct flos *os, uint16_t address)
{
    int32_t offset = v6z80p_ram_read(&os->board, address);

    if (offset < 0)
        return address < V6_REGISTERS_END;
    /* What a program has put in the kernal's place is the program's. */
    return offset >= FLOS_KERNAL_START && offset < FLOS_PROGRAM_START &&
           !(z80_marks(os->cpu, address) & Z80_WRITTEN);
}

static void watch_execute(struct z80_watcher *watcher, struct z80 *cpu)
{
    struct flos *os = (struct flos *)(void *)((char *)watcher - offsetof(struct flos, watcher));
    uint8_t last_opcode = z80_peek(cpu, cpu->instruction);

    if (z80_marks(cpu, cpu->pc) & Z80_TRAP || !is_kernals(os, cpu->pc))
        return;
    if (cpu->pc == 0 && (last_opcode == OPCODE_JP || last_opcode == OPCODE_RST_0)) {
        cpu->pc = TRAP_RESET;
        return;
    }
    os->call = cpu->pc;
    flos_misused(os, flos_is_in_table(cpu->pc) ? FLOS_INSIDE_ENTRY : FLOS_OUTSIDE_TABLE);
    flos_end(
        os, STOP_FAILED,
        arena_format(&os->cx->arena, "it went to &%04X, which is no entry of the kernal", cpu->pc));
}

static bool serve_trap(void *user)
{
    struct flos *os = user;
    struct z80 *cpu = os->cpu;
    uint16_t address = cpu->pc;

    if (address < TRAP_CALLS || !is_kernals(os, address))
        return false;
    if (address < TRAP_EXIT) {
        serve_call(os, os->calls[address - TRAP_CALLS]);
    } else if (address == TRAP_SLEEP) {
        flos_serve_sleep(os);
    } else if (address == TRAP_IRQ) {
        flos_serve_input(os);
        cpu->iff1 = cpu->iff2 = true;
        cpu->time += TICKS_PER_CALL;
        z80_return(cpu);
    } else if (address == TRAP_NMI) {
        z80_return(cpu);
    } else if (address == TRAP_EXIT) {
        flos_serve_exit(os);
    } else if (address == TRAP_RETURN) {
        flos_stop(os, STOP_RETURNED, NULL);
    } else if (address == TRAP_RESET) {
        flos_end(os, STOP_ENDED, "the program reset the machine");
    } else if (address >= TRAP_DRIVERS &&
               address < TRAP_DRIVERS + os->drives.device_count * DRIVER_SIZE) {
        flos_serve_driver(os, address);
    } else {
        return false;
    }
    return true;
}

static void before_in(void *user, uint8_t port)
{
    struct flos *os = user;

    flos_note_input(os);
    if (port == V6_PORT_JOYSTICK)
        flos_poll_serial(os);
    if (port == V6_PORT_JOYSTICK || port == V6_PORT_KEYBOARD || port == V6_PORT_MOUSE ||
        (port == V6_PORT_IRQ && !flos_hears_keyboard(os)))
        os->input.streaming = os->has_polled = true;
}

static void serial_out(void *user, uint8_t byte)
{
    serial_link_write(((struct flos *)user)->serial, byte);
}

static bool has_own_interrupts(const struct flos *os)
{
    return os->cpu->im == 2 || z80_peek_word(os->cpu, V6_IRQ_JUMP + 1) != TRAP_IRQ;
}

/* Keys and serial bytes that go by the clock. */
static void feed_devices(struct flos *os)
{
    unsigned unread = (os->memory[AT_KEY_WRITE] - os->memory[AT_KEY_READ]) & (KEY_BUFFER_SIZE - 1);

    if (os->cpu->iff1 && has_own_interrupts(os))
        os->input.streaming = true;
    if (os->input.streaming && unread < KEY_BUFFER_SIZE / 2)
        input_step(&os->input, &os->board);
    if (os->board.irq_mask & V6_IRQ_SERIAL)
        flos_poll_serial(os);
}

/* Whether the program, which asks the kernal for nothing, only waits for what the script lacks. */
static bool waits_by_itself(struct flos *os)
{
    bool listens = os->has_polled || (os->input.streaming && flos_hears_keyboard(os));

    os->has_polled = false;
    if (listens)
        flos_note_input(os);
    return listens && flos_is_idle(os);
}

static struct stop run(struct system *system, uint64_t microseconds)
{
    struct flos *os = flos_of(system);
    struct z80 *cpu = os->cpu;
    uint64_t most = (UINT64_MAX / 2 - cpu->time) / V6_TICKS_PER_MICROSECOND;
    uint64_t until =
        cpu->time + (microseconds < most ? microseconds : most) * V6_TICKS_PER_MICROSECOND;

    if (os->has_ended)
        return os->stop;
    os->has_stop = false;
    while (cpu->time < until) {
        uint64_t poll = cpu->time + TICKS_PER_POLL;

        feed_devices(os);
        if (!v6z80p_run(&os->board, poll < until ? poll : until))
            return os->has_stop ? os->stop : (struct stop){STOP_WATCHER, NULL};
        if (cpu->halted && !cpu->iff1)
            return (struct stop){STOP_HALTED, NULL};
        if (cpu->halted)
            os->input.streaming = true;
        if (waits_by_itself(os))
            return (struct stop){STOP_WAITING, NULL};
    }
    return (struct stop){STOP_TIME, NULL};
}

static void call(struct system *system, uint16_t address)
{
    flos_enter(flos_of(system), address, TRAP_RETURN);
}

static void press(struct system *system, const struct key_script *keys)
{
    struct flos *os = flos_of(system);

    input_add(&os->input, &os->cx->arena, keys);
}

static bool has_key(const struct system *system, const struct key_event *event)
{
    (void)system;
    return input_can_play(event);
}

static struct text_grid screen_grid(struct system *system, struct arena *arena)
{
    return console_grid(&flos_of(system)->console, arena);
}

static struct picture screen_picture(struct system *system, struct arena *arena)
{
    return console_picture(&flos_of(system)->console, arena);
}

static uint64_t microseconds(const struct system *system)
{
    return system->cpu->time / V6_TICKS_PER_MICROSECOND;
}

static bool is_program(const struct system *system, uint16_t address)
{
    return !is_kernals((const struct flos *)system, address) &&
           (address < V6_IRQ_JUMP || address >= FLOS_STACK_FLOOR);
}

static const struct label *os_routine(const struct system *system, uint16_t address)
{
    const struct flos *os = (const struct flos *)system;

    if (!flos_is_in_table(address) || flos_entry_of(address) != address ||
        is_program(system, address))
        return NULL;
    return os->call_labels[(address - FLOS_FIRST_CALL) / FLOS_CALL_SIZE];
}

static bool finish(struct system *system)
{
    return serial_link_finish(flos_of(system)->serial);
}

static const struct system_ops flos_ops = {
    .run = run,
    .call = call,
    .press = press,
    .has_key = has_key,
    .screen_grid = screen_grid,
    .screen_picture = screen_picture,
    .microseconds = microseconds,
    .is_program = is_program,
    .os_routine = os_routine,
    .finish = finish,
};

/* A trap mark also tells the rules that an address is a proper way in. */
static void install_kernal(struct flos *os)
{
    const struct flos_call *const lists[] = {
        flos_screen_calls, flos_input_calls, flos_memory_calls,
        flos_file_calls,   flos_drive_calls, flos_serial_calls,
    };

    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        for (const struct flos_call *entry = lists[i]; entry->address; entry++) {
            unsigned number = (unsigned)(entry->address - FLOS_FIRST_CALL) / FLOS_CALL_SIZE;

            os->calls[number] = entry;
            os->call_labels[number] = labels_at(os->labels, entry->address, NULL);
            os->memory[entry->address] = OPCODE_JP;
            write_word(os->memory + entry->address + 1, TRAP_CALLS + number);
            z80_mark(os->cpu, entry->address, 1, Z80_TRAP);
        }
    }
    z80_mark(os->cpu, V6_IRQ_ENTRY, 1, Z80_TRAP);
    z80_mark(os->cpu, V6_NMI_ENTRY, 1, Z80_TRAP);
    z80_mark(os->cpu, TRAP_CALLS, TRAPS_END - TRAP_CALLS, Z80_TRAP);
    os->watcher.execute = watch_execute;
    z80_watch(os->cpu, &os->watcher);
}

struct flos *flos_new(struct context *cx, const struct flos_options *options)
{
    static const uint8_t boot_info[] = {0x17, 0x06, 1, 1}; /* boot code v617, from the SD card */
    struct flos *os = ARENA_NEW(&cx->arena, struct flos);
    bool has_drives =
        drives_open(&os->drives, cx, options->volume, options->disc, options->keep_files);

    os->serial = serial_link_open(cx, &options->serial);
    if (!has_drives || !os->serial)
        return NULL;
    v6z80p_init(&os->board, &cx->arena, (struct v6_devices){os, before_in, serial_out, serve_trap});
    os->cx = cx;
    os->labels = options->labels;
    os->cpu = &os->board.cpu;
    os->memory = os->board.ram.bytes;
    os->system = (struct system){.ops = &flos_ops, .cpu = os->cpu, .hides_harm = true};
    install_kernal(os);
    memcpy(os->memory + AT_BOOT_INFO, boot_info, sizeof boot_info);
    input_write_keymaps(os->memory + AT_KEYMAPS);
    console_init(&os->console, &os->board);
    flos_restore_display(os);
    flos_mount(os);
    return os;
}
