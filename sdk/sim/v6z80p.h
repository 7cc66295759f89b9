/* The V6Z80P board with the OSCA chip set: a 16 MHz Z80, banked RAM, video memory, the timer, the
 * raster, interrupts, the maths unit, and the keyboard, mouse, joystick and serial ports.
 *
 * Left out: the video modes, sprites, blitter and line drawing, whose registers take writes and are
 * never busy; sound; the SD card's SPI port; the EEPROM; and the boot ROM but for its two vectors.
 */
#ifndef SDK_SIM_V6Z80P_H
#define SDK_SIM_V6Z80P_H

#include "core/arena.h"
#include "sdk/sim/z80.h"

enum {
    V6_TICKS_PER_MICROSECOND = 16,
    V6_TICKS_PER_MILLISECOND = 16000,
    V6_TICKS_PER_TIMER_STEP = 256,
    V6_MEMORY_SIZE = 0x80000, /* of RAM, and again of video memory */
    V6_ROM_SIZE = 0x200,
    V6_IRQ_ENTRY = 0x0038,
    V6_NMI_ENTRY = 0x0066,
    V6_IRQ_JUMP = 0x0A00, /* where the ROM sends those two */
    V6_NMI_JUMP = 0x0A03,
};

enum v6_port {
    V6_PORT_MEMORY = 0x00,
    V6_PORT_IRQ = 0x01,      /* flags in, mask out */
    V6_PORT_KEYBOARD = 0x02, /* out: clears flags */
    V6_PORT_MOUSE = 0x03,
    V6_PORT_SERIAL = 0x04,
    V6_PORT_JOYSTICK = 0x05, /* and the serial port's state */
    V6_PORT_TIMER = 0x07,    /* in: the raster */
    V6_PORT_HARDWARE = 0x09,
    V6_PORT_OVERLAYS = 0x0B,
    V6_PORT_LOW_PAGE = 0x20,
    V6_PORT_WINDOW = 0x21,
    V6_PORT_MATHS_LOW = 0x28,
    V6_PORT_MATHS_HIGH = 0x29,
    V6_PORT_MATHS_INDEX = 0x2A,
};

/* The bits of V6_PORT_MEMORY. */
enum {
    V6_UPPER_PAGE = 0x0F,
    V6_OTHER_WRITE_PAGE = 0x10,
    V6_ALL_WRITES_TO_VIDEO = 0x20,
    V6_VIDEO_IN = 0x40,
    V6_SPRITES_IN = 0x80,
};

enum {
    V6_IRQ_KEYBOARD = 0x01,
    V6_IRQ_MOUSE = 0x02,
    V6_IRQ_TIMER = 0x04,
    V6_IRQ_RASTER = 0x08,
    V6_IRQ_SERIAL = 0x40,
};

/* Write-only registers that lie over RAM. */
enum { V6_PALETTE = 0x0000, V6_VIDEO_PAGE = 0x0206, V6_REGISTERS_END = 0x0800 };

/* A V6Z80P+ 1.1 with OSCA v676. */
enum { V6_BOARD_KIND = 3, V6_OSCA_VERSION = 0x676 };

/* What is plugged in. Any function may be NULL. */
struct v6_devices {
    void *user;
    void (*before_in)(void *user, uint8_t port);
    void (*serial_out)(void *user, uint8_t byte);
    bool (*trap)(void *user); /* as in struct z80_bus */
};

struct v6z80p {
    struct z80_watcher watcher; /* takes the writes that are not for RAM */
    struct z80 cpu;
    struct z80_memory ram;
    struct z80_memory video;
    struct v6_devices devices;

    uint8_t memory_select;
    uint8_t overlays;
    uint8_t low_page;
    uint8_t window;
    uint8_t registers[V6_REGISTERS_END];

    uint8_t irq_mask;
    uint8_t irq_flags;
    uint8_t keyboard_byte;
    uint8_t mouse_byte;
    uint8_t serial_byte;
    uint8_t joystick;
    uint8_t timer_start;
    uint64_t timer_due;
    uint64_t raster_due;
    uint64_t slice_end;

    /* The CPU's pages are too large for what lies over the lowest RAM. So the ROM and the status
     * registers trade places with the bytes that they hide, and a write meant for a register is let
     * through to RAM and then taken back. */
    uint8_t hidden[V6_REGISTERS_END];
    uint8_t *stray_byte;
    uint8_t *stray_marks;
    uint8_t old_byte;
    uint8_t old_marks;
};

/* The board must not be moved afterwards. */
void v6z80p_init(struct v6z80p *board, struct arena *arena, struct v6_devices devices);

/* As z80_run. */
bool v6z80p_run(struct v6z80p *board, uint64_t until);

/* From a trap: lets time pass up to `until`, or to the next thing that may interrupt. */
void v6z80p_idle(struct v6z80p *board, uint64_t until);

/* What the CPU would do, for the model of the OS. */
void v6z80p_out(struct v6z80p *board, uint8_t port, uint8_t value);
void v6z80p_store(struct v6z80p *board, uint16_t address, uint8_t value);

/* A byte arrives from the keyboard, the mouse or the serial line, named by its V6_IRQ_ bit. */
void v6z80p_receive(struct v6z80p *board, uint8_t source, uint8_t byte);
/* Reads the byte that arrived and clears its flag. */
uint8_t v6z80p_take(struct v6z80p *board, uint8_t source);

/* When the next frame's last line begins. */
uint64_t v6z80p_next_retrace(const struct v6z80p *board);

/* Where in RAM a write to the address goes, or -1 if it goes to something else. */
int32_t v6z80p_ram_written(const struct v6z80p *board, uint16_t address);
/* The same for a read. */
int32_t v6z80p_ram_read(const struct v6z80p *board, uint16_t address);

/* Where video memory can be read now, or 0 if it is paged out. */
uint16_t v6z80p_video_window(const struct v6z80p *board);

#endif
