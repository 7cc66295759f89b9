#include "tests/support/flos.h"

#include <string.h>

#include "sdk/sim/keys.h"

enum { TEXTS = 0x6000, MOST_MICROSECONDS = 100000000 };

struct bench *bench_new(void **state, const struct flos_options *options)
{
    struct context *cx = *state;
    struct bench *bench = ARENA_NEW(&cx->arena, struct bench);
    struct flos_options chosen = options ? *options : (struct flos_options){0};

    bench->cx = cx;
    bench->labels = chosen.labels = labels_built_in(cx, "flos");
    bench->os = flos_new(cx, &chosen);
    assert_non_null(bench->os);
    bench->system = flos_system(bench->os);
    bench->cpu = bench->system->cpu;
    bench->next_text = TEXTS;
    return bench;
}

static uint32_t changed_registers(const struct z80 *a, const struct z80 *b)
{
    return (a->a != b->a ? REG_A : 0) | (a->f != b->f ? REG_F : 0) | (a->b != b->b ? REG_B : 0) |
           (a->c != b->c ? REG_C : 0) | (a->d != b->d ? REG_D : 0) | (a->e != b->e ? REG_E : 0) |
           (a->h != b->h ? REG_H : 0) | (a->l != b->l ? REG_L : 0) | (a->ix != b->ix ? REG_IX : 0) |
           (a->iy != b->iy ? REG_IY : 0);
}

enum stop_reason bench_try(struct bench *bench, const char *name)
{
    const char *full_name = arena_format(&bench->cx->arena, "kjt_%s", name);
    const struct label *label = labels_find(bench->labels, full_name, strlen(full_name));
    struct v6z80p *board = flos_board(bench->os);
    uint8_t paging = board->memory_select;
    struct z80 before = *bench->cpu;

    assert_non_null(label);
    bench->system->ops->call(bench->system, (uint16_t)label->address);
    v6z80p_out(board, V6_PORT_MEMORY, paging);

    enum stop_reason reason = bench->system->ops->run(bench->system, MOST_MICROSECONDS).reason;
    /* A driver's error comes in B, whatever the call. */
    uint32_t allowed = label->clobbers | (bench->cpu->af == 0 ? REG_B : 0);

    assert_string_equal(
        registers_text(&bench->cx->arena, changed_registers(&before, bench->cpu) & ~allowed), "");
    return reason;
}

void bench_call(struct bench *bench, const char *name)
{
    assert_int_equal(bench_try(bench, name), STOP_RETURNED);
    assert_int_equal(bench->cpu->sp, FLOS_STACK_START + 2);
}

void bench_call_on(struct bench *bench, const char *name, const char *text)
{
    bench->cpu->hl = bench_text(bench, text);
    bench_call(bench, name);
}

void bench_write(struct bench *bench, const char *call, const char *name, const char *text)
{
    bench->cpu->ix = bench_text(bench, text);
    bench->cpu->bc = 0;
    bench->cpu->de = (uint16_t)strlen(text);
    bench_call_on(bench, call, name);
}

void bench_rename(struct bench *bench, const char *from, const char *to)
{
    bench->cpu->de = bench_text(bench, to);
    bench_call_on(bench, "rename_file", from);
}

uint16_t bench_text(struct bench *bench, const char *text)
{
    uint16_t address = bench->next_text;

    do
        z80_poke(bench->cpu, bench->next_text++, (uint8_t)*text);
    while (*text++);
    return address;
}

const char *bench_string_at(struct bench *bench, uint16_t address)
{
    struct buffer text = {0};

    while (z80_peek(bench->cpu, address))
        buffer_add_byte(&bench->cx->arena, &text, z80_peek(bench->cpu, address++));
    return buffer_text(&text);
}

uint8_t *bench_ram(struct bench *bench, unsigned bank, uint16_t address)
{
    return flos_board(bench->os)->ram.bytes + (size_t)bank * FLOS_BANK_SIZE + address;
}

const char *bench_screen(struct bench *bench)
{
    struct text_grid grid = bench->system->ops->screen_grid(bench->system, &bench->cx->arena);

    return text_grid_format(&bench->cx->arena, &grid);
}

void bench_press(struct bench *bench, const char *keys)
{
    struct key_script script = {0};

    assert_true(keys_parse_flag(bench->cx, "keys", keys, &script));
    bench->system->ops->press(bench->system, &script);
}

void bench_write_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");

    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

const char *bench_file_text(struct bench *bench, const char *path)
{
    struct bytes contents;

    if (!file_exists(path) || !file_read(bench->cx, NOWHERE, path, &contents))
        return NULL;
    return (const char *)contents.data;
}

unsigned bench_result(const struct bench *bench)
{
    return bench->cpu->a | (bench->cpu->f & Z80_ZF ? 0 : 0x100);
}
