/* The arena, and the arrays, buffers and maps that live in it. */
#include <string.h>

#include "tests/support/unit.h"

static void gives_zeroed_aligned_memory_of_any_size(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    for (size_t size = 0; size < 1 << 20; size = size * 3 + 1) {
        uint8_t *memory = arena_alloc(arena, size);
        assert_int_equal((uintptr_t)memory % _Alignof(int64_t), 0);
        for (size_t i = 0; i < size; i++)
            assert_int_equal(memory[i], 0);
        memset(memory, 0xFF, size);
    }
    arena_free(arena);
    assert_int_equal(arena->total, 0);
    assert_string_equal(arena_copy(arena, "abc", 2), "ab");
    assert_string_equal(arena_copy(arena, NULL, 0), "");
}

static bool is_refused(struct arena *arena, size_t count, size_t size)
{
    jmp_buf exhausted;
    arena->exhausted = &exhausted;
    bool refused = true;
    if (setjmp(exhausted) == 0) {
        arena_array(arena, count, size);
        refused = false;
    }
    arena->exhausted = NULL;
    return refused;
}

static void jumps_when_a_size_is_impossible(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    assert_true(is_refused(arena, SIZE_MAX / 2 + 2, 2));
    assert_true(is_refused(arena, SIZE_MAX, 1));
    assert_false(is_refused(arena, SIZE_MAX, 0));
}

static void arrays_keep_their_items_while_they_grow_by_turns(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    VEC(size_t) numbers = {0};
    struct buffer bytes = {0};
    for (size_t i = 0; i < 100000; i++) {
        VEC_PUSH(arena, &numbers, numbers.count);
        buffer_add_byte(arena, &bytes, (uint8_t)i);
    }
    for (size_t i = 0; i < 100000; i++) {
        assert_int_equal(numbers.items[i], i);
        assert_int_equal(bytes.data[i], i % 256);
    }
}

static void a_buffer_is_always_a_string(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    struct buffer text = {0};
    buffer_add(arena, &text, NULL, 0);
    assert_string_equal(buffer_text(&text), "");
    for (size_t size = 1; size < 200; size++) {
        buffer_format(arena, &text, "%zu", size % 10);
        assert_int_equal(strlen(buffer_text(&text)), size);
    }
    text.size = 3;
    assert_string_equal(buffer_text(&text), "123");
}

static void a_map_finds_all_that_was_put(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    struct map map = {0};
    assert_null(map_get(&map, "", 0));
    for (int i = 0; i < 1000; i++) {
        char *name = arena_format(arena, "%d", i);
        *map_put(arena, &map, name, strlen(name)) = name;
    }
    for (int i = 0; i < 1000; i++) {
        const char *name = arena_format(arena, "%d", i);
        assert_string_equal(map_get(&map, name, strlen(name)), name);
    }
    assert_string_equal(*map_put(arena, &map, "123", 2), "12");
    assert_null(map_get(&map, "1000", 4));
    assert_int_equal(map.count, 1000);
}

static void a_map_can_ignore_the_case_of_letters_alone(void **state)
{
    struct arena *arena = &((struct context *)*state)->arena;
    for (int ignore = 0; ignore < 2; ignore++) {
        struct map map = {.ignore_case = ignore};
        *map_put(arena, &map, "a@", 2) = arena;
        assert_ptr_equal(map_get(&map, "A@", 2), ignore ? arena : NULL);
        assert_null(map_get(&map, "a`", 2));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(gives_zeroed_aligned_memory_of_any_size),
        UNIT_TEST(jumps_when_a_size_is_impossible),
        UNIT_TEST(arrays_keep_their_items_while_they_grow_by_turns),
        UNIT_TEST(a_buffer_is_always_a_string),
        UNIT_TEST(a_map_finds_all_that_was_put),
        UNIT_TEST(a_map_can_ignore_the_case_of_letters_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
