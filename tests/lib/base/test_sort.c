#include "lib/base/sort.h"
#include "tests/support/testing.h"

enum {
    MOST = 300
};

static bool has_lower_key(slong left, slong right, const void *data)
{
    const slong *keys = data;
    return keys[left] < keys[right];
}

/* The items are indices, so a strict order of the pairs (key, index) shows that none is lost. */
static void items_are_sorted_and_ties_keep_their_order(void **state)
{
    test_random random = random_start(1);
    slong keys[MOST];
    slong items[MOST];
    for (slong count = 0; count <= MOST; count++) {
        for (slong i = 0; i < count; i++) {
            keys[i] = random_between(&random, 0, 20);
            items[i] = i;
        }
        assert_ok(wgf_sort(items, count, has_lower_key, keys, *state), *state);
        for (slong i = 1; i < count; i++) {
            assert_true(keys[items[i - 1]] * MOST + items[i - 1] <
                        keys[items[i]] * MOST + items[i]);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(items_are_sorted_and_ties_keep_their_order)};
    return RUN_TESTS(tests);
}
