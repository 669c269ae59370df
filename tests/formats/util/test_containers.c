// Buffers, growing arrays and the hash index.
#include "tests/support/support.h"

#include "formats/util/buffer.h"
#include "formats/util/hash_index.h"

static void numbers_are_little_endian_and_padding_is_zero(void **state)
{
    (void)state;
    Buffer buffer = {0};
    buffer_put_u8(&buffer, 1);
    buffer_put_u16(&buffer, 0x0302);
    buffer_align(&buffer, 4);
    buffer_put_u32(&buffer, 0);
    buffer_patch_u32(&buffer, 4, 0x07060504);
    assert_int_equal(buffer.size, 8);
    assert_memory_equal(buffer.bytes, "\1\2\3\0\4\5\6\7", 8);
    buffer_free(&buffer);
}

static void a_buffer_stays_failed_past_its_limit(void **state)
{
    (void)state;
    Buffer buffer = {0};
    buffer_put_u8(&buffer, 1);
    assert_null(buffer_extend(&buffer, BUFFER_LIMIT));
    buffer_put_u8(&buffer, 2);
    assert_true(buffer.failed);
    assert_int_equal(buffer.size, 1);
    buffer_free(&buffer);
}

static void a_patch_beyond_the_end_fails(void **state)
{
    (void)state;
    Buffer buffer = {0};
    buffer_put_u32(&buffer, 1);
    buffer_patch_u32(&buffer, 1, 2);
    assert_true(buffer.failed);
    buffer_free(&buffer);
}

static void an_array_keeps_its_items_as_it_grows(void **state)
{
    (void)state;
    size_t *items = NULL;
    size_t capacity = 0;
    for (size_t i = 0; i < 1000; i++) {
        items = array_grow(items, &capacity, i, sizeof *items);
        assert_non_null(items);
        items[i] = i;
    }
    assert_null(array_grow(items, &capacity, SIZE_MAX / 4, sizeof *items));
    for (size_t i = 0; i < 1000; i++) {
        assert_int_equal(items[i], i);
    }
    free(items);
}

static void the_index_finds_the_last_value_of_each_key(void **state)
{
    (void)state;
    HashIndex index = {0};
    uint32_t value = 0;
    assert_false(hash_index_find(&index, 0, &value));
    for (uint32_t i = 0; i < 6000; i++) {
        assert_true(hash_index_set(&index, (uint64_t)(i % 3000) << 40, i));
    }
    assert_int_equal(index.count, 3000);
    for (uint32_t i = 0; i < 3000; i++) {
        assert_true(hash_index_find(&index, (uint64_t)i << 40, &value));
        assert_int_equal(value, i + 3000);
    }
    assert_false(hash_index_find(&index, 1, &value));
    hash_index_free(&index);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_little_endian_and_padding_is_zero),
        cmocka_unit_test(a_buffer_stays_failed_past_its_limit),
        cmocka_unit_test(a_patch_beyond_the_end_fails),
        cmocka_unit_test(an_array_keeps_its_items_as_it_grows),
        cmocka_unit_test(the_index_finds_the_last_value_of_each_key),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
