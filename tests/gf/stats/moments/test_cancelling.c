/* Each method for moments, cancelled at ever later polls. The sanitizers find what leaks. */
#include "gf/stats/moments/moments.h"
#include "lib/base/memory.h"
#include "tests/support/cancelling.h"
#include "tests/support/problem.h"

enum {
    FORMS = -1,
    CIRCULAR = WGF_COUNT_CIRCULAR,
    APART = WGF_COUNT_NON_OVERLAPPING
};

typedef struct {
    problem_text text;
    slong length; /* or FORMS */
    slong orders;
    slong digits; /* or 0 for exact values */
    const wgf_query *query;
} moment_question;

static wgf_status ask(void *data, wgf_context *ctx)
{
    const moment_question *asked = data;
    wgf_moments *moments = NULL;
    wgf_status status = WGF_OK;
    if (asked->length == FORMS) {
        status = wgf_moments_linear(&moments, asked->query, asked->orders, ctx);
    } else if (asked->digits == 0) {
        status = wgf_moments_at(&moments, asked->query, asked->length, asked->orders, ctx);
    } else {
        status = wgf_moments_of_balls(&moments, asked->query, asked->length, asked->orders,
                                      asked->digits, ctx);
    }
    assert_int_equal(moments != NULL, status == WGF_OK);
    wgf_moments_free(moments);
    return status;
}

static void cancel_each(moment_question *questions, slong count, wgf_context *ctx)
{
    for (moment_question *asked = questions; asked < questions + count; asked++) {
        problem made = problem_make(asked->text);
        asked->query = made.query;
        assert_true(cancel_at_each_poll(ask, asked, ctx) > 10);
        problem_clear(&made);
    }
}

static void overlaps_can_be_cancelled(void **state)
{
    moment_question questions[] = {
        {{"ab", "aba a.{3}b", .weights = "a=p"}, .length = FORMS},
        {{"ab", "aba bb a.{9}b", .counting = WGF_COUNT_TOTAL}, .length = 50, .digits = 6},
        {{"ab", "aba bb", .counting = CIRCULAR}, .length = FORMS, .orders = 3},
    };
    cancel_each(questions, WGF_LENGTH(questions), *state);
}

static void the_transfer_matrix_can_be_cancelled(void **state)
{
    moment_question questions[] = {
        {{"ab", "aa aba", .weights = "a=p", .counting = APART}, .length = FORMS, .orders = 3},
        {{"ab", "aba", .markov = "1 2 3 5"}, .length = FORMS, .orders = 3},
        {{"abc", "aba", .markov = "0 1 2 1 0 0 1 0 0", .counting = APART}, .length = FORMS},
        {{"ab", "aa", .counting = APART}, .length = 20000},
        {{"ab", "aa ab", .where = "x2>=2"}, .length = 12, .orders = 4},
    };
    cancel_each(questions, WGF_LENGTH(questions), *state);
}

/* The second source is periodic, so its overlaps give way to another method. */
static void no_fallback_hides_the_cancelling(void **state)
{
    moment_question questions[] = {
        {{"ab", "aba a.{0,2}b", .markov = "1 2 3 5"}, .length = 1000000, .digits = 6},
        {{"ab", "ab", .markov = "0 1 1 0"}, .length = 1001, .digits = 6},
    };
    cancel_each(questions, WGF_LENGTH(questions), *state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(overlaps_can_be_cancelled),
        TEST(the_transfer_matrix_can_be_cancelled),
        TEST(no_fallback_hides_the_cancelling),
    };
    return RUN_TESTS(tests);
}
