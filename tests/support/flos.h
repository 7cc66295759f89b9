/* A FLOS machine whose kernal a test calls directly. */
#ifndef TESTS_SUPPORT_FLOS_H
#define TESTS_SUPPORT_FLOS_H

#include "sdk/sim/flos.h"
#include "tests/support/unit.h"

struct bench {
    struct context *cx;
    const struct labels *labels;
    struct flos *os;
    struct system *system;
    struct z80 *cpu;
    uint16_t next_text;
};

/* `options` may be NULL, and needs no labels. */
struct bench *bench_new(void **state, const struct flos_options *options);

/* Calls a kernal routine by its name without kjt_, with the registers as they are and with the
 * paging kept, and says how that ended. It fails the test if a register changes that the label
 * library says is kept. */
enum stop_reason bench_try(struct bench *bench, const char *name);
/* The same for a call that must return. */
void bench_call(struct bench *bench, const char *name);
/* With HL at a text. */
void bench_call_on(struct bench *bench, const char *name, const char *text);
/* A call that writes a file, with a text as its contents. */
void bench_write(struct bench *bench, const char *call, const char *name, const char *text);
void bench_rename(struct bench *bench, const char *from, const char *to);

/* Puts a text with its 0 in memory, and gives the address. */
uint16_t bench_text(struct bench *bench, const char *text);
const char *bench_string_at(struct bench *bench, uint16_t address);
/* The byte at an address in a bank. */
uint8_t *bench_ram(struct bench *bench, unsigned bank, uint16_t address);
const char *bench_screen(struct bench *bench);
void bench_press(struct bench *bench, const char *keys);

/* Host files. The text of one that is missing is NULL. */
void bench_write_file(const char *path, const void *bytes, size_t size);
const char *bench_file_text(struct bench *bench, const char *path);

/* A in the low byte, and 0x100 for NZ. */
unsigned bench_result(const struct bench *bench);
#define assert_done(bench) assert_int_equal(bench_result(bench), 0)
#define assert_error(bench, code) assert_int_equal(bench_result(bench), 0x100 | (code))

#endif
