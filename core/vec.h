/* Growing arrays and byte buffers in an arena. All zeros is an empty one. Growth moves the items,
 * so keep indices, not pointers, and always grow in the same arena. */
#ifndef CORE_VEC_H
#define CORE_VEC_H

#include <stdint.h>

#include "core/arena.h"

#define VEC(type)                                                                                  \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count;                                                                              \
        size_t capacity;                                                                           \
    }

/* Appends a value, which may be a compound literal. */
#define VEC_PUSH(arena, vec, ...)                                                                  \
    ((void)((vec)->items = vec_room(arena, (vec)->items, (vec)->count, &(vec)->capacity,           \
                                    sizeof((vec)->items[0]))),                                     \
     (void)((vec)->items[(vec)->count] = (__VA_ARGS__)), (void)(vec)->count++)

#define VEC_LAST(vec) (&(vec)->items[(vec)->count - 1])

void *vec_grow(struct arena *arena, void *items, size_t *capacity, size_t item_size)
    __attribute__((returns_nonnull));

static inline void *vec_room(struct arena *arena, void *items, size_t count, size_t *capacity,
                             size_t item_size)
{
    return items && count < *capacity ? items : vec_grow(arena, items, capacity, item_size);
}

typedef VEC(const char *) string_vec;

/* Bytes that belong to somebody else. */
struct bytes {
    const uint8_t *data;
    size_t size;
};

struct buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
};

/* Adds `size` bytes for the caller to fill. */
uint8_t *buffer_extend(struct arena *arena, struct buffer *buffer, size_t size);
void buffer_add(struct arena *arena, struct buffer *buffer, const void *bytes, size_t size);
void buffer_add_byte(struct arena *arena, struct buffer *buffer, uint8_t byte);
void buffer_add_text(struct arena *arena, struct buffer *buffer, const char *text);
void buffer_format(struct arena *arena, struct buffer *buffer, const char *format, ...)
    PRINTF_LIKE(3, 4);

/* The contents as a string, valid until the buffer next grows. */
const char *buffer_text(const struct buffer *buffer);

static inline struct bytes buffer_bytes(const struct buffer *buffer)
{
    return (struct bytes){buffer->data, buffer->size};
}

static inline uint16_t read_word(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] | bytes[1] << 8);
}

static inline void write_word(uint8_t *bytes, unsigned word)
{
    bytes[0] = (uint8_t)word;
    bytes[1] = (uint8_t)(word >> 8);
}

#endif
