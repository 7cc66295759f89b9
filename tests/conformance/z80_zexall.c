/* Frank Cringle's instruction exerciser, on as much of CP/M as it needs. */
#include <stdlib.h>
#include <string.h>

#include "tests/support/flat_z80.h"
#include "tests/support/unit.h"

enum { WARM_BOOT = 0, BDOS = 5, MEMORY_TOP = 6, PROGRAM = 0x100 };
enum { PRINT_CHARACTER = 2, PRINT_TEXT = 9, GROUPS = 67 };

struct cpm {
    struct z80 *cpu;
    struct arena *arena;
    struct buffer console;
};

static bool serve(void *machine)
{
    struct cpm *cpm = machine;
    struct z80 *cpu = cpm->cpu;
    if (cpu->pc == WARM_BOOT) {
        z80_stop(cpu);
        return true;
    }
    if (cpu->c == PRINT_CHARACTER)
        buffer_add_byte(cpm->arena, &cpm->console, cpu->e);
    for (uint16_t at = cpu->de; cpu->c == PRINT_TEXT && z80_peek(cpu, at) != '$'; at++)
        buffer_add_byte(cpm->arena, &cpm->console, z80_peek(cpu, at));
    z80_return(cpu);
    return true;
}

static void every_group_passes(void **state)
{
    struct context *cx = *state;
    const char *path = getenv("ZEXALL");
    struct bytes program;
    if (!path || !*path) {
        skip();
        return;
    }
    if (!file_read(cx, (struct place){0}, path, &program))
        fail_msg("%s", unit_diagnostics(cx));
    assert_in_range(program.size, 1, 0x8000);

    struct flat_z80 *flat = flat_z80_new(&cx->arena, Z80_TIMING_PLAIN);
    struct cpm *cpm = ARENA_NEW(&cx->arena, struct cpm);
    *cpm = (struct cpm){.cpu = &flat->cpu, .arena = &cx->arena};
    memcpy(flat->bytes + PROGRAM, program.data, program.size);
    write_word(flat->bytes + MEMORY_TOP, 0xF000);
    flat->marks[WARM_BOOT] = flat->marks[BDOS] = Z80_TRAP;
    flat->cpu.bus = (struct z80_bus){.machine = cpm, .trap = serve};
    flat->cpu.pc = PROGRAM;
    assert_false(z80_run(&flat->cpu, UINT64_C(50000000000)));

    int passed = 0;
    for (const char *at = buffer_text(&cpm->console); (at = strstr(at, "  OK")); at++)
        passed++;
    print_message("%d groups pass in %llu T-states\n", passed, (unsigned long long)flat->cpu.time);
    if (passed != GROUPS)
        fail_msg("%s", buffer_text(&cpm->console));
}

int main(void)
{
    const struct CMUnitTest tests[] = {UNIT_TEST(every_group_passes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
