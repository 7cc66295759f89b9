/* Memory, ports and the stack, as the watchers see them. */
#include "sdk/sim/z80/core.h"

static void map(struct z80_memory *pages, uint16_t address, size_t size, struct z80_memory memory)
{
    for (size_t offset = 0; offset < size; offset += Z80_PAGE_SIZE)
        pages[(address + offset) / Z80_PAGE_SIZE] =
            (struct z80_memory){memory.bytes + offset, memory.marks + offset};
}

void z80_map_read(struct z80 *cpu, uint16_t address, size_t size, struct z80_memory memory)
{
    map(cpu->read, address, size, memory);
    cpu->horizon = 0; /* z80_execute holds on to the page that is running */
}

void z80_map_write(struct z80 *cpu, uint16_t address, size_t size, struct z80_memory memory)
{
    map(cpu->write, address, size, memory);
}

static void mark(const struct z80_memory *pages, uint16_t address, size_t size, unsigned marks)
{
    for (; marks && size > 0; size--, address++)
        pages[address / Z80_PAGE_SIZE].marks[address % Z80_PAGE_SIZE] |= (uint8_t)marks;
}

void z80_mark(struct z80 *cpu, uint16_t address, size_t size, unsigned marks)
{
    unsigned of_stores = Z80_WATCH_WRITE | Z80_WRITTEN;
    mark(cpu->write, address, size, marks & of_stores);
    mark(cpu->read, address, size, marks & ~of_stores);
}

void z80_poke(struct z80 *cpu, uint16_t address, uint8_t value)
{
    struct z80_memory page = cpu->write[address / Z80_PAGE_SIZE];
    page.marks[address % Z80_PAGE_SIZE] |= Z80_WRITTEN;
    page.bytes[address % Z80_PAGE_SIZE] = value;
}

void z80_poke_word(struct z80 *cpu, uint16_t address, uint16_t value)
{
    z80_poke(cpu, address, (uint8_t)value);
    z80_poke(cpu, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

uint8_t z80_load(struct z80 *cpu, uint16_t address)
{
    if (z80_marks(cpu, address) & Z80_WATCH_READ)
        for (struct z80_watcher *watcher = cpu->watchers; watcher; watcher = watcher->next)
            if (watcher->read)
                watcher->read(watcher, cpu, address);
    return z80_peek(cpu, address);
}

void z80_store(struct z80 *cpu, uint16_t address, uint8_t value)
{
    if (cpu->write[address / Z80_PAGE_SIZE].marks[address % Z80_PAGE_SIZE] & Z80_WATCH_WRITE)
        for (struct z80_watcher *watcher = cpu->watchers; watcher; watcher = watcher->next)
            if (watcher->write)
                watcher->write(watcher, cpu, address, value);
    z80_poke(cpu, address, value);
}

uint16_t z80_load_word(struct z80 *cpu, uint16_t address)
{
    unsigned low = z80_load(cpu, address);
    return (uint16_t)(low | (unsigned)z80_load(cpu, (uint16_t)(address + 1)) << 8);
}

void z80_store_word(struct z80 *cpu, uint16_t address, uint16_t value)
{
    z80_store(cpu, address, (uint8_t)value);
    z80_store(cpu, (uint16_t)(address + 1), (uint8_t)(value >> 8));
}

void z80_push(struct z80 *cpu, uint16_t value)
{
    push(cpu, value);
}

void z80_tell_call(struct z80 *cpu, enum z80_call_kind kind)
{
    for (struct z80_watcher *watcher = cpu->watchers; watcher; watcher = watcher->next)
        if (watcher->call)
            watcher->call(watcher, cpu, kind);
}

void z80_tell_return(struct z80 *cpu)
{
    for (struct z80_watcher *watcher = cpu->watchers; watcher; watcher = watcher->next)
        if (watcher->ret)
            watcher->ret(watcher, cpu);
}

void z80_call(struct z80 *cpu, uint16_t target)
{
    push(cpu, cpu->pc);
    cpu->pc = cpu->memptr = target;
    z80_tell_call(cpu, Z80_BY_CALL);
}

void z80_return(struct z80 *cpu)
{
    cpu->pc = cpu->memptr = pop(cpu);
    z80_tell_return(cpu);
}

static void end_port_access(struct z80 *cpu, uint16_t port, uint8_t value, bool is_out)
{
    for (struct z80_watcher *watcher = cpu->watchers; watcher; watcher = watcher->next)
        if (watcher->port)
            watcher->port(watcher, cpu, port, value, is_out);
    if (cpu->irq && cpu->iff1)
        cpu->horizon = 0;
}

uint8_t z80_input(struct z80 *cpu, uint16_t port)
{
    uint8_t value = cpu->bus.in ? cpu->bus.in(cpu->bus.machine, port) : 0xFF;
    end_port_access(cpu, port, value, false);
    return value;
}

void z80_output(struct z80 *cpu, uint16_t port, uint8_t value)
{
    if (cpu->bus.out)
        cpu->bus.out(cpu->bus.machine, port, value);
    end_port_access(cpu, port, value, true);
}
