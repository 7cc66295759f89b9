/* Small requests share blocks. A large one has a block of its own, so that a growing array can
 * use realloc and leave no copies behind. Under ASan every request counts as large, which lets
 * the sanitizer see overruns. */
#include "core/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define EVERY_REQUEST_ALONE
#endif
#endif

#if defined(__SANITIZE_ADDRESS__) || defined(EVERY_REQUEST_ALONE)
enum { LARGE = 1 };
#else
enum { LARGE = 16 * 1024 };
#endif
enum { ALIGNMENT = 8, SHARED_BLOCK = 256 * 1024 };

struct arena_block {
    struct arena_block *next;
    struct arena_block **link; /* the pointer that points here */
};

static _Noreturn void give_up(struct arena *arena)
{
    if (arena->exhausted)
        longjmp(*arena->exhausted, 1);
    abort();
}

static void link_block(struct arena_block *block)
{
    *block->link = block;
    if (block->next)
        block->next->link = &block->next;
}

static void *add_block(struct arena *arena, size_t size)
{
    struct arena_block *block = size < SIZE_MAX / 2 ? calloc(1, sizeof *block + size) : NULL;
    if (!block)
        give_up(arena);
    block->next = arena->blocks;
    block->link = &arena->blocks;
    link_block(block);
    arena->total += size;
    return block + 1;
}

void *arena_alloc(struct arena *arena, size_t size)
{
    if (size >= LARGE)
        return add_block(arena, size);
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (size > arena->room || !arena->next) {
        arena->next = add_block(arena, SHARED_BLOCK);
        arena->room = SHARED_BLOCK;
    }
    char *memory = arena->next;
    arena->next += size;
    arena->room -= size;
    return memory;
}

void *arena_array(struct arena *arena, size_t count, size_t size)
{
    if (size && count > SIZE_MAX / size)
        give_up(arena);
    return arena_alloc(arena, count * size);
}

void *arena_grow(struct arena *arena, void *old, size_t old_size, size_t new_size)
{
    if (old_size < LARGE) {
        void *memory = arena_alloc(arena, new_size);
        if (old_size)
            memcpy(memory, old, old_size);
        return memory;
    }
    if (new_size >= SIZE_MAX / 2)
        give_up(arena);
    struct arena_block *block = realloc((struct arena_block *)old - 1, sizeof *block + new_size);
    if (!block)
        give_up(arena);
    link_block(block);
    arena->total += new_size - old_size;
    return block + 1;
}

void *arena_copy(struct arena *arena, const void *bytes, size_t size)
{
    void *copy = arena_alloc(arena, size + 1);
    if (size)
        memcpy(copy, bytes, size);
    return copy;
}

char *arena_string(struct arena *arena, const char *text)
{
    return arena_copy(arena, text, strlen(text));
}

char *arena_vformat(struct arena *arena, const char *format, va_list args)
{
    va_list again;
    va_copy(again, args);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t size = length < 0 ? 1 : (size_t)length + 1;
    char *text = arena_alloc(arena, size);
    vsnprintf(text, size, format, args);
    return text;
}

char *arena_format(struct arena *arena, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    char *text = arena_vformat(arena, format, args);
    va_end(args);
    return text;
}

void arena_free(struct arena *arena)
{
    struct arena_block *block = arena->blocks;
    while (block) {
        struct arena_block *next = block->next;
        free(block);
        block = next;
    }
    *arena = (struct arena){.exhausted = arena->exhausted};
}
