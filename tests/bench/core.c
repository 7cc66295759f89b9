/* core xrom|libz80ex FILE: runs a program on flat memory from address 0 to its HALT, and prints
 * HL. */
#include <string.h>
#include <z80ex/z80ex.h>

#include "core/context.h"
#include "tests/support/flat_z80.h"

enum { SLICE = 80000 }; /* T-states: a frame of a CPC */

static unsigned run_ours(struct flat_z80 *flat)
{
    while (!flat->cpu.halted)
        z80_run(&flat->cpu, flat->cpu.time + SLICE);
    return flat->cpu.hl;
}

static Z80EX_BYTE peer_read(Z80EX_CONTEXT *cpu, Z80EX_WORD address, int fetch, void *memory)
{
    (void)cpu;
    (void)fetch;
    return ((uint8_t *)memory)[address];
}

static void peer_write(Z80EX_CONTEXT *cpu, Z80EX_WORD address, Z80EX_BYTE value, void *memory)
{
    (void)cpu;
    ((uint8_t *)memory)[address] = value;
}

static unsigned run_peer(uint8_t *memory)
{
    Z80EX_CONTEXT *cpu =
        z80ex_create(peer_read, memory, peer_write, memory, NULL, NULL, NULL, NULL, NULL, NULL);
    while (!z80ex_doing_halt(cpu))
        for (int time = 0; time < SLICE;)
            time += z80ex_step(cpu);
    unsigned result = z80ex_get_reg(cpu, regHL);
    z80ex_destroy(cpu);
    return result;
}

int main(int argc, char **argv)
{
    struct context cx;
    context_init(&cx, stderr);
    struct bytes program = {0};
    bool ok = argc == 3 && file_read(&cx, NOWHERE, argv[2], &program) && program.size <= FLAT_SIZE;
    if (ok) {
        struct flat_z80 *flat = flat_z80_new(&cx.arena, Z80_TIMING_PLAIN);
        memcpy(flat->bytes, program.data, program.size);
        printf("%04X\n", strcmp(argv[1], "xrom") == 0 ? run_ours(flat) : run_peer(flat->bytes));
    }
    context_free(&cx);
    return ok ? 0 : 2;
}
