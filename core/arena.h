/* Memory that is taken piecemeal and given back all at once. */
#ifndef CORE_ARENA_H
#define CORE_ARENA_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

struct arena_block;

/* All zeros is an empty arena. Allocation never returns NULL: when the host has no memory left,
 * it jumps to `exhausted`, which main sets, or aborts if that is NULL. */
struct arena {
    struct arena_block *blocks;
    char *next;
    size_t room;
    size_t total; /* bytes held, for those who enforce a limit */
    jmp_buf *exhausted;
};

/* Zeroed memory, aligned for any of the project's types. */
void *arena_alloc(struct arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_array(struct arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
#define ARENA_NEW(arena, type) ((type *)arena_alloc(arena, sizeof(type)))
#define ARENA_ARRAY(arena, type, count) ((type *)arena_array(arena, count, sizeof(type)))

/* Enlarges `old`, which must not be used again. The added bytes are not zeroed. */
void *arena_grow(struct arena *arena, void *old, size_t old_size, size_t new_size)
    __attribute__((returns_nonnull));

/* A copy with a 0 behind it, so it serves for strings and for bytes. */
void *arena_copy(struct arena *arena, const void *bytes, size_t size);
char *arena_string(struct arena *arena, const char *text);
char *arena_format(struct arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vformat(struct arena *arena, const char *format, va_list args) PRINTF_LIKE(2, 0);

/* Frees everything and leaves the arena ready for use. */
void arena_free(struct arena *arena);

#endif
