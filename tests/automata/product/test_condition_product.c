/* The product with the conditions' counters, on a base with one state and a loop for each count. */
#include "automata/product/condition_product.h"

#include "tests/support/problem.h"

typedef struct {
    wgf_marks table;
    wgf_id marks[2];
    wgf_ids next; /* at 2 * state + count */
    wgf_ids accepting;
    bool is_truncated;
} loops;

static wgf_status add_loops(void *data, wgf_condition_product *product, wgf_context *ctx)
{
    loops *self = data;
    assert_int_equal(product->current, self->accepting.length);
    assert_int_equal(product->base.tag, 7);
    wgf_ids_push(&self->accepting, wgf_product_accepts(product, NULL));
    for (int count = 0; count < 2; count++) {
        const slong *amounts = wgf_product_amounts(product, &self->table, self->marks[count]);
        wgf_ids_push(&self->next, wgf_product_follow(product, product->base, amounts));
    }
    return wgf_product_check(product, 1, 0, ctx);
}

static wgf_status explore(loops *self, const char *where, slong horizon, wgf_context *ctx)
{
    problem made =
        problem_make((problem_text){.alphabet = "ab", .patterns = "a b", .where = where});
    *self = (loops){0};
    wgf_marks_init(&self->table);
    self->marks[0] = wgf_marks_single(&self->table, 0);
    self->marks[1] = wgf_marks_single(&self->table, 1);
    wgf_condition_product product = {
        .query = made.query, .horizon = horizon, .what = "the loops", .remedy = "ask for less"};
    wgf_status status =
        wgf_product_explore(&product, &(wgf_base_state){0, 7}, 1, add_loops, self, ctx);
    self->is_truncated = product.is_truncated;
    wgf_marks_clear(&self->table);
    problem_clear(&made);
    return status;
}

static void loops_clear(loops *self)
{
    wgf_ids_clear(&self->next);
    wgf_ids_clear(&self->accepting);
}

static bool accepts(const loops *self, slong x1, slong x2)
{
    wgf_id state = 0;
    for (slong i = 0; i < x1 + x2 && state != WGF_NONE; i++) {
        state = self->next.items[2 * state + (i >= x1)];
    }
    return state != WGF_NONE && self->accepting.items[state];
}

static void bounded_counters_need_no_horizon(void **state)
{
    loops found;
    assert_ok(explore(&found, "x1%3=1,x2<=4", WORD_MAX, *state), *state);
    assert_int_equal(found.accepting.length, 3 * 5);
    assert_false(found.is_truncated);
    for (slong x1 = 0; x1 < 10; x1++) {
        for (slong x2 = 0; x2 < 10; x2++) {
            assert_int_equal(accepts(&found, x1, x2), x1 % 3 == 1 && x2 <= 4);
        }
    }
    loops_clear(&found);
}

static void the_horizon_bounds_a_comparison(void **state)
{
    loops found;
    assert_ok(explore(&found, "x1>x2", 6, *state), *state);
    assert_int_equal(found.accepting.length, 2 * 6 + 1);
    assert_true(found.is_truncated);
    for (slong x1 = 0; x1 <= 6; x1++) {
        for (slong x2 = 0; x1 + x2 <= 6; x2++) {
            assert_int_equal(accepts(&found, x1, x2), x1 > x2);
        }
    }
    /* From the horizon, transitions lead back but not on. */
    assert_true(accepts(&found, 6, 1));
    assert_false(accepts(&found, 7, 0));
    loops_clear(&found);
}

static void the_limit_of_states_ends_the_search(void **state)
{
    loops found;
    wgf_context_set_limit(*state, WGF_LIMIT_STATES, 100);
    assert_refused(explore(&found, "x1>x2", WORD_MAX, *state), WGF_PAST_LIMIT, "the loops", *state);
    assert_string_equal(wgf_context_remedy(*state), "ask for less");
    loops_clear(&found);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(bounded_counters_need_no_horizon),
        TEST(the_horizon_bounds_a_comparison),
        TEST(the_limit_of_states_ends_the_search),
    };
    return RUN_TESTS(tests);
}
