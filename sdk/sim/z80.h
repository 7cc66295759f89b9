/* The Z80, with paged memory, and watchers that cost nothing until they are called.
 *
 * A machine owns a struct z80, maps memory into it and calls z80_run up to its next event. Beside
 * each byte of memory lies a byte of marks, which follows it wherever it is paged. Marks record
 * what has happened to the byte and say when the watchers are to be called. All watchers share
 * them, so each must ignore calls about bytes that it did not mark, and may take away only a mark
 * that was not there before it set it.
 *
 * docs/z80.md says what is exact and what is left out. */
#ifndef SDK_SIM_Z80_H
#define SDK_SIM_Z80_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { Z80_PAGE_SIZE = 0x2000, Z80_PAGES = 8 };

/* The bits of F. */
enum {
    Z80_CF = 0x01,
    Z80_NF = 0x02,
    Z80_PF = 0x04,
    Z80_XF = 0x08,
    Z80_HF = 0x10,
    Z80_YF = 0x20,
    Z80_ZF = 0x40,
    Z80_SF = 0x80,
};

enum z80_mark {
    Z80_WRITTEN = 0x01,     /* a store or z80_poke has reached it */
    Z80_EXECUTED = 0x02,    /* an instruction has started here */
    Z80_TRAP = 0x04,        /* call the bus's `trap` in place of the instruction */
    Z80_WATCH_RUN = 0x08,   /* call `execute` before the instruction */
    Z80_WATCH_READ = 0x10,  /* call `read`; fetching an instruction is not reading */
    Z80_WATCH_WRITE = 0x20, /* call `write` */
};

/* Two arrays of one length. Marks start as zeros. */
struct z80_memory {
    uint8_t *bytes;
    uint8_t *marks;
};

enum z80_timing {
    Z80_TIMING_PLAIN, /* as in the data sheet */
    Z80_TIMING_CPC,   /* stretched by the gate array: 4 T-states to a NOP */
};

struct z80;

/* The machine around the CPU. Any function may be NULL: ports and the bus then read &FF. */
struct z80_bus {
    void *machine;
    /* The CPU's `time` is that of the instruction's end. */
    uint8_t (*in)(void *machine, uint16_t port);
    void (*out)(void *machine, uint16_t port, uint8_t value);
    /* An interrupt is being accepted. Returns the byte on the bus, and may clear `irq`. */
    uint8_t (*acknowledge)(void *machine);
    /* `pc` is at a byte marked Z80_TRAP, and the watchers have seen it. False lets the instruction
     * there run. True means that the function stood in for it: it has moved `pc` (by z80_return,
     * say) and added to `time`, or has called z80_stop, and then is called again by the next run.
     */
    bool (*trap)(void *machine);
};

enum z80_call_kind { Z80_BY_CALL, Z80_BY_INTERRUPT };

/* Put it first in a struct of your own. Any function may be NULL, and any may call z80_stop. */
struct z80_watcher {
    /* Before the instruction at `pc`, if it is marked Z80_WATCH_RUN, is not yet marked
     * Z80_EXECUTED, or this watcher is stepping. `instruction` is still that of the one before. It
     * may change the registers. After z80_stop the instruction has not run, and the next run starts
     * with it and does not announce it again. */
    void (*execute)(struct z80_watcher *watcher, struct z80 *cpu);
    /* These come in the middle of the instruction at `instruction`, when `pc` and `time` are not
     * up to date. `write` comes before the byte changes. */
    void (*read)(struct z80_watcher *watcher, struct z80 *cpu, uint16_t address);
    void (*write)(struct z80_watcher *watcher, struct z80 *cpu, uint16_t address, uint8_t value);
    /* After any IN or OUT. */
    void (*port)(struct z80_watcher *watcher, struct z80 *cpu, uint16_t port, uint8_t value,
                 bool is_out);
    /* After a CALL, RST or interrupt: `pc` is the target and `sp` points at the return address. */
    void (*call)(struct z80_watcher *watcher, struct z80 *cpu, enum z80_call_kind kind);
    /* After a RET, RETI or RETN: `pc` is the word that was at `sp` - 2. */
    void (*ret)(struct z80_watcher *watcher, struct z80 *cpu);

    bool stepping; /* set with z80_set_stepping */
    struct z80_watcher *next;
};

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#define Z80_HALVES(high, low) uint8_t high, low
#else
#define Z80_HALVES(high, low) uint8_t low, high
#endif

#define Z80_PAIR(pair, high, low)                                                                  \
    union {                                                                                        \
        uint16_t pair;                                                                             \
        struct {                                                                                   \
            Z80_HALVES(high, low);                                                                 \
        };                                                                                         \
    }

struct z80_times;

struct z80 {
    Z80_PAIR(af, a, f);
    Z80_PAIR(bc, b, c);
    Z80_PAIR(de, d, e);
    Z80_PAIR(hl, h, l);
    Z80_PAIR(ix, ixh, ixl);
    Z80_PAIR(iy, iyh, iyl);
    uint16_t sp, pc;
    uint16_t af2, bc2, de2, hl2;
    uint16_t memptr;
    uint8_t i, r, im;
    uint8_t q; /* F if the last instruction set flags, else 0 */
    bool iff1, iff2;
    bool after_ei;    /* the last instruction was EI or a lone prefix: no interrupt yet */
    bool after_ld_ir; /* it was LD A,I or LD A,R */
    bool halted;      /* `pc` is past the HALT */

    bool irq;             /* the INT line, which the machine sets and clears */
    uint16_t instruction; /* where the current instruction starts, or the last one did */
    uint64_t time;        /* in T-states */

    struct z80_memory read[Z80_PAGES];
    struct z80_memory write[Z80_PAGES];
    struct z80_bus bus;

    /* The rest is the core's own. */
    const struct z80_times *times;
    struct z80_watcher *watchers;
    uint64_t until;
    uint64_t horizon;
    unsigned steppers;
    bool stopped;
    bool announced;
    uint16_t announced_pc;
};

/* As after power-on, with no bus and no watchers. Map all 64 KB both ways before using it. */
void z80_init(struct z80 *cpu, enum z80_timing timing);

/* `address` and `size` are multiples of Z80_PAGE_SIZE. Bus functions may call these. */
void z80_map_read(struct z80 *cpu, uint16_t address, size_t size, struct z80_memory memory);
void z80_map_write(struct z80 *cpu, uint16_t address, size_t size, struct z80_memory memory);

/* Runs whole instructions until `time` reaches `until`, and returns true; or until z80_stop, and
 * returns false. A halted CPU lets the time pass at no cost. */
bool z80_run(struct z80 *cpu, uint64_t until);
/* One instruction, one pass of a block instruction, one trap or the acceptance of an interrupt. */
bool z80_step(struct z80 *cpu);
/* From a watcher or a bus function: z80_run returns false before another instruction starts. */
void z80_stop(struct z80 *cpu);
/* From a bus function: brings the `until` of the current run forward. */
void z80_shorten_run(struct z80 *cpu, uint64_t until);
/* Between runs: takes a non-maskable interrupt. */
void z80_nmi(struct z80 *cpu);

/* Watchers are called in the order in which they were added. */
void z80_watch(struct z80 *cpu, struct z80_watcher *watcher);
void z80_unwatch(struct z80 *cpu, struct z80_watcher *watcher);
/* While stepping, a watcher's `execute` is called before every instruction. */
void z80_set_stepping(struct z80 *cpu, struct z80_watcher *watcher, bool stepping);
/* Adds marks to `size` bytes as they are paged now: Z80_WATCH_WRITE and Z80_WRITTEN where stores
 * go, the others where reads come from. */
void z80_mark(struct z80 *cpu, uint16_t address, size_t size, unsigned marks);

/* Memory as it is paged now, unseen by watchers. */

static inline uint8_t z80_peek(const struct z80 *cpu, uint16_t address)
{
    return cpu->read[address / Z80_PAGE_SIZE].bytes[address % Z80_PAGE_SIZE];
}

static inline uint16_t z80_peek_word(const struct z80 *cpu, uint16_t address)
{
    return (uint16_t)(z80_peek(cpu, address) | z80_peek(cpu, (uint16_t)(address + 1)) << 8);
}

/* The marks of the byte that a read would give. */
static inline uint8_t z80_marks(const struct z80 *cpu, uint16_t address)
{
    return cpu->read[address / Z80_PAGE_SIZE].marks[address % Z80_PAGE_SIZE];
}

/* Whether a read gives what a store puts there. */
static inline bool z80_is_ram(const struct z80 *cpu, uint16_t address)
{
    return cpu->read[address / Z80_PAGE_SIZE].bytes == cpu->write[address / Z80_PAGE_SIZE].bytes;
}

void z80_poke(struct z80 *cpu, uint16_t address, uint8_t value);
void z80_poke_word(struct z80 *cpu, uint16_t address, uint16_t value);

/* What an OS model does in place of instructions. Watchers see it as they would those. */

uint8_t z80_load(struct z80 *cpu, uint16_t address);
uint16_t z80_load_word(struct z80 *cpu, uint16_t address);
void z80_store(struct z80 *cpu, uint16_t address, uint8_t value);
void z80_store_word(struct z80 *cpu, uint16_t address, uint16_t value);
void z80_push(struct z80 *cpu, uint16_t value);
/* Pushes `pc` and goes to `target`. */
void z80_call(struct z80 *cpu, uint16_t target);
void z80_return(struct z80 *cpu);

#endif
