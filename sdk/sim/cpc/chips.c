/* The gate array, CRTC, PPI and PSG, and the ports that reach them. */
#include <string.h>

#include "sdk/sim/cpc/memory.h"

enum {
    LINES_PER_INTERRUPT = 52,
    LATE_IN_COUNT = 32,
    PPI_A_IS_INPUT = 0x10,
    PPI_B_USUAL = 0x7E, /* made by Amstrad, 50 Hz, no printer */
    PSG_MIXER = 7,
    PSG_PORT_IS_OUTPUT = 0x40,
    PSG_PORT = 14,
    FDC_READY = 0x80,
};

enum psg_function { PSG_IDLE, PSG_READ, PSG_WRITE, PSG_SELECT };

static uint64_t line_time(const struct cpc *cpc)
{
    return (uint64_t)(cpc->crtc[0] + 1) * CPC_NOP;
}

static unsigned frame_lines(const struct cpc *cpc)
{
    return (cpc->crtc[4] + 1U) * (cpc->crtc[9] + 1U) + cpc->crtc[5];
}

static bool has_vsync(const struct cpc *cpc)
{
    return cpc->crtc[7] <= cpc->crtc[4];
}

static unsigned vsync_line(const struct cpc *cpc)
{
    return cpc->crtc[7] * (cpc->crtc[9] + 1U);
}

/* From the start of a line to the end of its HSYNC. */
static uint64_t hsync_time(const struct cpc *cpc)
{
    uint64_t time = (uint64_t)(cpc->crtc[2] + (cpc->crtc[3] & 15)) * CPC_NOP;
    return time < line_time(cpc) ? time : line_time(cpc);
}

/* HSYNCs up to the second one of VSYNC, that one included. */
static unsigned lines_to_resync(const struct cpc *cpc)
{
    unsigned total = frame_lines(cpc);
    if (!has_vsync(cpc))
        return UINT16_MAX;
    return (vsync_line(cpc) + 1 + total - cpc->beam.line) % total + 1;
}

static unsigned lines_to_event(const struct cpc *cpc)
{
    unsigned count = LINES_PER_INTERRUPT - cpc->beam.counter;
    unsigned resync = lines_to_resync(cpc);
    return count < resync ? count : resync;
}

static uint64_t next_event(const struct cpc *cpc)
{
    return cpc->beam.next_hsync + (lines_to_event(cpc) - 1) * line_time(cpc);
}

static void catch_up(struct cpc *cpc)
{
    struct cpc_beam *beam = &cpc->beam;
    while (beam->next_hsync <= cpc->cpu.time) {
        uint64_t passed = (cpc->cpu.time - beam->next_hsync) / line_time(cpc) + 1;
        unsigned lines = lines_to_event(cpc);
        if (passed < lines)
            lines = (unsigned)passed;
        bool resync = lines == lines_to_resync(cpc);
        beam->next_hsync += lines * line_time(cpc);
        beam->line = (beam->line + lines) % frame_lines(cpc);
        beam->counter += lines;
        if (resync || beam->counter == LINES_PER_INTERRUPT) {
            cpc->cpu.irq |= beam->counter >= LATE_IN_COUNT;
            beam->counter = 0;
        }
    }
}

static bool in_vsync(struct cpc *cpc)
{
    catch_up(cpc);
    unsigned total = frame_lines(cpc);
    unsigned width = cpc->crtc[3] >> 4 ? cpc->crtc[3] >> 4 : 16;
    bool line_has_begun = cpc->cpu.time + hsync_time(cpc) >= cpc->beam.next_hsync;
    unsigned line = cpc->beam.line + total - !line_has_begun;
    return has_vsync(cpc) && (line + total - vsync_line(cpc)) % total < width;
}

static uint8_t acknowledge(void *machine)
{
    struct cpc *cpc = machine;
    catch_up(cpc);
    cpc->beam.counter &= LATE_IN_COUNT - 1;
    cpc->cpu.irq = false;
    cpc->interrupts++;
    return 0xFF;
}

static void write_gate_array(struct cpc *cpc, uint8_t value)
{
    if (value < 0x40) {
        cpc->pen = value & CPC_BORDER ? CPC_BORDER : value & 15;
    } else if (value < 0x80) {
        cpc->pens[cpc->pen] = value & 31;
    } else {
        cpc->mode = value & 3;
        cpc->lower_rom_on = !(value & 4);
        cpc->upper_rom_on = !(value & 8);
        cpc_map_memory(cpc);
        if (value & 0x10) {
            catch_up(cpc);
            cpc->beam.counter = 0;
            cpc->cpu.irq = false;
        }
    }
}

static void write_crtc(struct cpc *cpc, uint8_t value)
{
    static const uint8_t widths[16] = {0xFF, 0xFF, 0xFF, 0xFF, 0x7F, 0x1F, 0x7F, 0x7F,
                                       0xF3, 0x1F, 0x7F, 0x1F, 0x3F, 0xFF, 0x3F, 0xFF};
    if (cpc->crtc_selected >= COUNT_OF(widths))
        return;
    catch_up(cpc);
    cpc->crtc[cpc->crtc_selected] = value & widths[cpc->crtc_selected];
    cpc->beam.line %= frame_lines(cpc);
    z80_shorten_run(&cpc->cpu, next_event(cpc));
}

static uint8_t read_crtc(const struct cpc *cpc)
{
    bool readable = cpc->crtc_selected >= 12 && cpc->crtc_selected < CPC_CRTC_REGISTERS;
    return readable ? cpc->crtc[cpc->crtc_selected] : 0;
}

static void drive_psg(struct cpc_ppi *ppi)
{
    static const uint8_t widths[16] = {0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF,
                                       0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF};
    uint8_t bus = ppi->control & PPI_A_IS_INPUT ? 0xFF : ppi->a;
    if (ppi->c >> 6 == PSG_SELECT)
        ppi->psg_selected = bus;
    else if (ppi->c >> 6 == PSG_WRITE && ppi->psg_selected < COUNT_OF(widths))
        ppi->psg[ppi->psg_selected] = bus & widths[ppi->psg_selected];
}

static void write_ppi(struct cpc_ppi *ppi, unsigned port, uint8_t value)
{
    if (port == 0) {
        ppi->a = value;
    } else if (port == 2) {
        ppi->c = value;
    } else if (port == 3 && value & 0x80) {
        ppi->control = value;
        ppi->a = ppi->c = 0;
    } else if (port == 3) {
        unsigned bit = 1U << (value >> 1 & 7);
        ppi->c = (uint8_t)(value & 1 ? ppi->c | bit : ppi->c & ~bit);
    }
    drive_psg(ppi);
}

static uint8_t read_psg(struct cpc *cpc)
{
    const struct cpc_ppi *ppi = &cpc->ppi;
    if (ppi->c >> 6 != PSG_READ || ppi->psg_selected >= COUNT_OF(ppi->psg))
        return 0xFF;
    if (ppi->psg_selected == PSG_PORT && !(ppi->psg[PSG_MIXER] & PSG_PORT_IS_OUTPUT))
        return cpc_keyboard_read(cpc, ppi->c & 15);
    return ppi->psg[ppi->psg_selected];
}

static uint8_t read_ppi(struct cpc *cpc, unsigned port)
{
    switch (port) {
    case 0: return cpc->ppi.control & PPI_A_IS_INPUT ? read_psg(cpc) : cpc->ppi.a;
    case 1: return PPI_B_USUAL | in_vsync(cpc);
    case 2: return cpc->ppi.c;
    default: return 0xFF;
    }
}

uint8_t cpc_in(struct cpc *cpc, uint16_t port)
{
    unsigned function = port >> 8 & 3;
    uint8_t value = 0xFF;
    if (!(port & 0x4000) && function == 3)
        value &= read_crtc(cpc);
    if (!(port & 0x0800))
        value &= read_ppi(cpc, function);
    if ((port & 0x0581) == 0x0100)
        value &= FDC_READY;
    return value;
}

void cpc_out(struct cpc *cpc, uint16_t port, uint8_t value)
{
    unsigned function = port >> 8 & 3;
    if (!(port & 0x8000) && value >= 0xC0) {
        cpc->ram_config = value;
        cpc_map_memory(cpc);
    } else if ((port & 0xC000) == 0x4000) {
        write_gate_array(cpc, value);
    }
    if (!(port & 0x4000) && function == 0)
        cpc->crtc_selected = value & 31;
    if (!(port & 0x4000) && function == 1)
        write_crtc(cpc, value);
    if (!(port & 0x2000)) {
        cpc->upper_rom = value;
        cpc->keyboard.purpose = CPC_LOOK_UNKNOWN;
        cpc_map_upper_rom(cpc);
    }
    if (!(port & 0x0800))
        write_ppi(&cpc->ppi, function, value);
}

static uint8_t bus_in(void *machine, uint16_t port)
{
    return cpc_in(machine, port);
}

static void bus_out(void *machine, uint16_t port, uint8_t value)
{
    cpc_out(machine, port, value);
}

static void reset_chips(struct cpc *cpc)
{
    struct cpc fresh = {
        .lower_rom_on = true,
        .upper_rom_on = true,
        .ram_config = 0xC0,
        .mode = 1,
        .crtc = {63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7, 0, 0, 0x30, 0},
        .ppi = {.control = 0x82, .psg[PSG_MIXER] = 0x3F},
    };
    z80_init(&fresh.cpu, Z80_TIMING_CPC);
    fresh.beam.next_hsync = hsync_time(&fresh);
    cpc_take_chips(cpc, &fresh);
}

void cpc_init(struct cpc *cpc, struct arena *arena)
{
    *cpc = (struct cpc){.arena = arena, .idle = cpc_idle_new(arena)};
    cpc->cpu.bus =
        (struct z80_bus){.machine = cpc, .in = bus_in, .out = bus_out, .acknowledge = acknowledge};
    cpc_memory_init(cpc);
    reset_chips(cpc);
}

void cpc_reset(struct cpc *cpc)
{
    cpc_memory_clear(cpc);
    reset_chips(cpc);
}

bool cpc_run(struct cpc *cpc, uint64_t until)
{
    struct z80 *cpu = &cpc->cpu;
    uint64_t end = until < UINT64_MAX / CPC_NOP ? until * CPC_NOP : UINT64_MAX;
    catch_up(cpc);
    while (cpu->time < end && (!cpu->halted || cpu->iff1)) {
        uint64_t event = next_event(cpc);
        if (!z80_run(cpu, event < end ? event : end))
            return false;
        catch_up(cpc);
    }
    return true;
}
