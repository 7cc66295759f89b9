/* The rule os-ram: stores to &B800-&BFFF. */
#include <string.h>

#include "sdk/check/running/watch.h"

enum { IS_VARIABLE = 1, IS_PROGRAMS = 2 };

enum { INTERRUPT_TABLE_END = OS_INTERRUPT_TABLE + 0x101, SCAN_END = OS_SCAN + 0x30 };

static const struct area {
    uint16_t start;
    uint16_t end;
    const char *name;
    const char *effect;
} areas[] = {
    {OS_CODES_MODE_1, OS_CODES_MODE_1 + 64, "the OS's table of control codes for mode 1",
     "printing crashes at the next control code"},
    {OS_CODES_MODE_2, OS_CODES_MODE_2 + 64, "the OS's table of control codes for mode 2",
     "printing crashes at the next control code"},
    {OS_INTERRUPT_TABLE, INTERRUPT_TABLE_END, "the OS's interrupt table",
     "the machine may crash when the OS next turns interrupts on"},
    {OS_SCAN, SCAN_END, "the code with which the OS starts XROMs",
     "the machine crashes if an autostart returns there"},
    {SCAN_END, XROM_BASE, "the OS's stack",
     "return addresses and the program's data overwrite each other"},
    {OS_RAM, XROM_BASE, "the OS's variables and tables", "the OS goes wrong later, far from here"},
};

/* Variables that the labels do not cover: the rest of a file's name, and those that the XROMs of
 * the OS's author set. */
static const struct {
    uint16_t start;
    uint16_t size;
} unlisted[] = {
    {OS_REG16_8, 12}, {0xB96E, 12}, {0xB9F0, 1}, {0xBA50, 16},
    {0xBB72, 8},      {0xBB8C, 4},  {0xBB96, 6},
};

static void add_variable(struct watch *watch, uint32_t start, uint32_t size)
{
    for (uint32_t at = start; at >= OS_RAM && at < XROM_BASE && at - start < size; at++)
        watch->os_ram[at - OS_RAM] = IS_VARIABLE;
}

void os_ram_index(struct watch *watch)
{
    const struct labels *labels = watch->subject.labels;
    for (size_t i = 0; i < labels->all.count; i++) {
        const struct label *label = &labels->all.items[i];
        if (label->kind == LABEL_VARIABLE || label->kind == LABEL_UNKNOWN)
            add_variable(watch, label->address, label->size ? label->size : 2);
    }
    for (size_t i = 0; i < COUNT_OF(unlisted); i++)
        add_variable(watch, unlisted[i].start, unlisted[i].size);
}

static uint8_t *marks_of(const struct watch *watch, uint16_t address)
{
    return &watch->subject.os->cpc->blocks[address / CPC_BLOCK_SIZE]
                .marks[address % CPC_BLOCK_SIZE];
}

void os_ram_begin(struct watch *watch)
{
    uint8_t *marks = marks_of(watch, OS_RAM);
    for (size_t i = 0; i < sizeof watch->os_ram; i++) {
        watch->os_ram[i] &= IS_VARIABLE;
        if (!watch->os_ram[i])
            marks[i] |= Z80_WATCH_WRITE;
    }
    z80_mark(watch->cpu, OS_AKT_ROM, 2, Z80_WATCH_WRITE);
}

bool os_ram_is_programs(const struct watch *watch, uint16_t address)
{
    return watch->os_ram[address - OS_RAM] & IS_PROGRAMS;
}

static void report(struct watch *watch, uint16_t site, uint16_t address, const char *who,
                   const char *mend)
{
    const struct area *area = areas;
    if (bit_is_set(watch->blamed, site))
        return;
    set_bit(watch->blamed, site);
    while (address < area->start || address >= area->end)
        area++;
    monitor_report(watch->monitor,
                   (struct finding){
                       .rule = RULE_OS_RAM, .effect = area->effect, .mend = mend, FINDING_AT(site)},
                   "%s &%04X, in %s", who, address, area->name);
}

static void report_store(struct watch *watch, uint16_t site, uint16_t address)
{
    report(watch, site, address, "this stores to", "keep the program's data below &B800");
}

/* The part of the OS's stack that is the program's to use. From the menu nothing above it is
 * needed again, and nor is the code that starts XROMs. */
static bool is_stack_room(const struct watch *watch, uint16_t address)
{
    if (watch->monitor->starts != FINDING_AUTOSTART)
        return address >= INTERRUPT_TABLE_END;
    return address >= SCAN_END && address < watch->entry_sp + 2;
}

/* Stores by number are judged here, since os_ram_stored stops watching a byte of the stack. */
void os_ram_first_visit(struct watch *watch, const struct isa_instruction *instruction)
{
    uint16_t address = (uint16_t)instruction->values[0];
    if (flow_stores_by_number(instruction) && address >= SCAN_END && address < XROM_BASE &&
        cpc_block_at(watch->subject.os->cpc, address) < CPC_BASE_BLOCKS)
        report_store(watch, watch->cpu->pc, address);
}

void os_ram_stored(struct watch *watch, uint16_t address)
{
    const struct z80 *cpu = watch->cpu;
    bool is_pushed = (uint16_t)(address - cpu->sp) < 2;
    if (is_pushed && is_stack_room(watch, address)) {
        *marks_of(watch, address) &= (uint8_t)~Z80_WATCH_WRITE;
        return;
    }
    bool by_program =
        !watch_inside_os(watch) && monitor_is_program(watch->monitor, cpu->instruction);
    if ((uint16_t)(address - OS_AKT_ROM) < 2 && by_program && cpu->instruction < XROM_TRAMPOLINES)
        watch->akt_rom_writer = cpu->instruction;
    if (!by_program || watch->os_ram[address - OS_RAM] & IS_VARIABLE)
        return;
    watch->os_ram[address - OS_RAM] |= IS_PROGRAMS;
    bool is_local =
        is_stack_room(watch, cpu->sp) && address >= cpu->sp && address < watch->entry_sp;
    if (is_pushed)
        report(watch, cpu->instruction, address, "the stack has come to",
               "push less, or give the program a stack of its own below &B800");
    else if (!is_local)
        report_store(watch, cpu->instruction, address);
}

void os_ram_filled(struct watch *watch, const char *function, uint16_t address, size_t size)
{
    size_t first = address > OS_RAM ? address : OS_RAM;
    for (size_t at = first; at < address + size && at < XROM_BASE; at++) {
        if (!(watch->os_ram[at - OS_RAM] & IS_VARIABLE) && at < watch->cpu->sp) {
            report(watch, watch->cpu->instruction, (uint16_t)at,
                   arena_format(watch->arena, "%s is told to write to", function),
                   "give it a buffer below &B800");
            return;
        }
    }
}
