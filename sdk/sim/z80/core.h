/* What the files of the Z80 share.
 *
 * z80_run (../z80.c) sees to everything unusual: interrupts, traps, watchers and HALT. In between
 * it lets z80_execute run freely, which tests little but the time against `horizon`, and
 * the marks of the next opcode. Whatever needs z80_run's attention sets `horizon`
 * to 0. */
#ifndef SDK_SIM_Z80_CORE_H
#define SDK_SIM_Z80_CORE_H

#include "core/vec.h"
#include "sdk/sim/z80.h"
#include "sdk/sim/z80/times.h"

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define Z80_SANITIZED
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) && !defined(Z80_SANITIZED)
#define Z80_SANITIZED
#endif

/* Inlining is what makes the core fast, but with sanitizers it makes it slow to compile. */
#ifdef Z80_SANITIZED
#define Z80_INLINE static __attribute__((noinline, unused))
#else
#define Z80_INLINE static inline __attribute__((always_inline))
#endif
#define RARELY(condition) __builtin_expect(!!(condition), 0)

/* Runs the instruction at `pc` whatever its marks, and then more while nothing needs attention. */
void z80_execute(struct z80 *cpu);
/* These run the rest of an instruction, `pc` being just past the prefix. */
void z80_execute_extended(struct z80 *cpu);
/* False, with nothing done, if the prefix has no effect on what follows. */
bool z80_execute_indexed(struct z80 *cpu, uint16_t *index);

uint8_t z80_input(struct z80 *cpu, uint16_t port);
void z80_output(struct z80 *cpu, uint16_t port, uint8_t value);
void z80_tell_call(struct z80 *cpu, enum z80_call_kind kind);
void z80_tell_return(struct z80 *cpu);

Z80_INLINE void refresh(struct z80 *cpu, uint64_t fetches)
{
    cpu->r = (uint8_t)((cpu->r & 0x80) | ((cpu->r + fetches) & 0x7F));
}

/* Whether an instruction with these marks can run with nobody told. */
Z80_INLINE bool is_routine(unsigned marks)
{
    return (marks & (Z80_EXECUTED | Z80_TRAP | Z80_WATCH_RUN)) == Z80_EXECUTED;
}

Z80_INLINE uint8_t next_byte(struct z80 *cpu)
{
    return z80_peek(cpu, cpu->pc++);
}

Z80_INLINE uint16_t next_word(struct z80 *cpu)
{
    unsigned low = next_byte(cpu);
    return (uint16_t)(low | (unsigned)next_byte(cpu) << 8);
}

Z80_INLINE uint16_t displace(uint16_t base, uint8_t displacement)
{
    return (uint16_t)(base + (int8_t)displacement);
}

/* Addresses below are wider than they need be, which saves the host an extension at each use. */

Z80_INLINE uint8_t load(struct z80 *cpu, size_t address)
{
    const struct z80_memory *page = &cpu->read[address / Z80_PAGE_SIZE];
    size_t offset = address % Z80_PAGE_SIZE;
    if (RARELY(page->marks[offset] & Z80_WATCH_READ))
        return z80_load(cpu, (uint16_t)address);
    return page->bytes[offset];
}

Z80_INLINE void store(struct z80 *cpu, size_t address, uint8_t value)
{
    const struct z80_memory *page = &cpu->write[address / Z80_PAGE_SIZE];
    size_t offset = address % Z80_PAGE_SIZE;
    if (RARELY((page->marks[offset] & (Z80_WRITTEN | Z80_WATCH_WRITE)) != Z80_WRITTEN))
        z80_store(cpu, (uint16_t)address, value);
    else
        page->bytes[offset] = value;
}

/* The marks of two bytes at once. */
Z80_INLINE unsigned twice(unsigned marks)
{
    return marks * 0x101;
}

Z80_INLINE uint16_t load_word(struct z80 *cpu, size_t address)
{
    const struct z80_memory *page = &cpu->read[address / Z80_PAGE_SIZE];
    size_t offset = address % Z80_PAGE_SIZE;
    if (RARELY(offset == Z80_PAGE_SIZE - 1 ||
               read_word(page->marks + offset) & twice(Z80_WATCH_READ)))
        return z80_load_word(cpu, (uint16_t)address);
    return read_word(page->bytes + offset);
}

Z80_INLINE void store_word(struct z80 *cpu, size_t address, uint16_t value)
{
    const struct z80_memory *page = &cpu->write[address / Z80_PAGE_SIZE];
    size_t offset = address % Z80_PAGE_SIZE;
    if (RARELY(offset == Z80_PAGE_SIZE - 1 ||
               (read_word(page->marks + offset) & twice(Z80_WRITTEN | Z80_WATCH_WRITE)) !=
                   twice(Z80_WRITTEN)))
        z80_store_word(cpu, (uint16_t)address, value);
    else
        write_word(page->bytes + offset, value);
}

Z80_INLINE void push(struct z80 *cpu, uint16_t value)
{
    cpu->sp = (uint16_t)(cpu->sp - 2);
    store_word(cpu, cpu->sp, value);
}

Z80_INLINE uint16_t pop(struct z80 *cpu)
{
    uint16_t sp = cpu->sp;
    cpu->sp = (uint16_t)(sp + 2);
    return load_word(cpu, sp);
}

/* LD rr,(nn) */
Z80_INLINE uint16_t load_word_direct(struct z80 *cpu, uint16_t address)
{
    cpu->memptr = (uint16_t)(address + 1);
    return load_word(cpu, address);
}

/* LD (nn),rr */
Z80_INLINE void store_word_direct(struct z80 *cpu, uint16_t address, uint16_t value)
{
    cpu->memptr = (uint16_t)(address + 1);
    store_word(cpu, address, value);
}

/* EX (SP),rr */
Z80_INLINE void exchange_with_stack(struct z80 *cpu, uint16_t *pair)
{
    cpu->memptr = pop(cpu);
    push(cpu, *pair);
    *pair = cpu->memptr;
}

/* The register that three bits of an opcode name. 6 stands for memory, and gives F. */
Z80_INLINE uint8_t *register_named(struct z80 *cpu, unsigned bits)
{
    static const uint8_t offsets[] = {
        offsetof(struct z80, b), offsetof(struct z80, c), offsetof(struct z80, d),
        offsetof(struct z80, e), offsetof(struct z80, h), offsetof(struct z80, l),
        offsetof(struct z80, f), offsetof(struct z80, a),
    };
    return (uint8_t *)cpu + offsets[bits & 7];
}

enum { NAMES_H = 4, NAMES_L = 5, NAMES_MEMORY = 6 };

#endif
