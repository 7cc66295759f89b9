#include "sdk/sim/flos/kernal.h"

void flos_set_a(struct flos *os, uint8_t value)
{
    os->cpu->a = value;
    os->cpu->f = (uint8_t)((value & (Z80_SF | Z80_YF | Z80_XF)) | (value == 0 ? Z80_ZF : 0) |
                           (__builtin_parity(value) ? 0 : Z80_PF));
}

void flos_report(struct flos *os, enum flos_status status)
{
    os->failed = status != FLOS_OK;
    if (status & FLOS_DRIVER) {
        os->cpu->af = 0;
        os->cpu->b = (uint8_t)status;
    } else {
        flos_set_a(os, (uint8_t)status);
    }
}

void flos_read_text(struct flos *os, uint16_t address, char *text, size_t size)
{
    for (; size > 1 && (*text = (char)z80_load(os->cpu, address++)) != 0; size--)
        text++;
    *text = 0;
}

void flos_write_text(struct flos *os, uint16_t address, const char *text)
{
    do
        v6z80p_store(&os->board, address++, (uint8_t)*text);
    while (*text++);
}

uint8_t flos_bank(const struct flos *os)
{
    uint8_t page = os->board.memory_select & V6_UPPER_PAGE;

    return page ? (uint8_t)(page - 1) : 0;
}

uint8_t flos_real_bank(uint8_t bank)
{
    return (bank & V6_UPPER_PAGE) % FLOS_BANKS;
}

void flos_select_bank(struct flos *os, unsigned bank)
{
    v6z80p_out(
        &os->board, V6_PORT_MEMORY,
        (uint8_t)((os->board.memory_select & ~V6_UPPER_PAGE) | ((bank + 1) & V6_UPPER_PAGE)));
}

/* Stores `in`, or loads into `out`. */
static size_t copy(struct flos *os, struct flos_location *at, const uint8_t *in, uint8_t *out,
                   size_t size)
{
    uint8_t paging = os->board.memory_select;
    size_t done = 0;

    while (done < size && at->bank < FLOS_BANKS) {
        flos_select_bank(os, at->bank);
        do {
            if (in)
                v6z80p_store(&os->board, at->address, in[done]);
            else
                out[done] = z80_load(os->cpu, at->address);
            done++;
        } while (++at->address != 0 && done < size);
        if (at->address == 0)
            *at = (struct flos_location){FLOS_BANK_START, at->bank + 1};
    }
    v6z80p_out(&os->board, V6_PORT_MEMORY, paging);
    return done;
}

size_t flos_copy_in(struct flos *os, struct flos_location *at, struct bytes bytes)
{
    return bytes.data ? copy(os, at, bytes.data, NULL, bytes.size) : 0;
}

size_t flos_copy_out(struct flos *os, struct flos_location *at, uint8_t *bytes, size_t size)
{
    return copy(os, at, NULL, bytes, size);
}

void flos_stop(struct flos *os, enum stop_reason reason, const char *detail)
{
    os->stop = (struct stop){reason, detail};
    os->has_stop = true;
    os->stays = true;
    z80_stop(os->cpu);
}

void flos_end(struct flos *os, enum stop_reason reason, const char *detail)
{
    flos_stop(os, reason, detail);
    os->has_ended = true;
}

/* The time to wake at is kept on the stack, since an interrupt routine may sleep too. */
void flos_sleep_until(struct flos *os, uint64_t time)
{
    z80_push(os->cpu, (uint16_t)(time >> 16));
    z80_push(os->cpu, (uint16_t)time);
    os->cpu->pc = TRAP_SLEEP;
    os->stays = true;
}

void flos_serve_sleep(struct flos *os)
{
    struct z80 *cpu = os->cpu;
    uint32_t wake = z80_peek_word(cpu, cpu->sp) | (uint32_t)z80_peek_word(cpu, cpu->sp + 2) << 16;
    uint32_t left = wake - (uint32_t)cpu->time;

    if (left > 0 && left <= INT32_MAX) {
        v6z80p_idle(&os->board, cpu->time + left);
        return;
    }
    cpu->sp += 4;
    z80_return(cpu);
}

void flos_note_input(struct flos *os)
{
    if (os->observer.input)
        os->observer.input(os->observer.user);
}

void flos_misused(struct flos *os, enum flos_misuse misuse)
{
    if (os->observer.misuse)
        os->observer.misuse(os->observer.user, misuse, os->call);
}
