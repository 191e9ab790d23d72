#include "lib/base/random.h"
#include "lib/words/universal/universal.h"
#include "tests/support/testing.h"

/* The first outputs of the reference SplitMix64 from the state 0. */
static void generator_is_splitmix(void **state)
{
    (void)state;
    wgf_random random = {0};
    assert_true(wgf_random_next(&random) == UINT64_C(0xE220A8397B1DCDAF));
    assert_true(wgf_random_next(&random) == UINT64_C(0x6E789E6AA1B965F4));
}

static void large_draws_fill_their_range(void **state)
{
    (void)state;
    wgf_random random = wgf_random_start(5);
    fmpz_t bound;
    fmpz_t value;
    fmpz_init_set_ui(bound, 3);
    fmpz_init(value);
    fmpz_mul_2exp(bound, bound, 130);
    slong thirds[3] = {0};
    for (int i = 0; i < 3000; i++) {
        wgf_random_below(value, &random, bound);
        assert_true(fmpz_sgn(value) >= 0 && fmpz_cmp(value, bound) < 0);
        fmpz_fdiv_q_2exp(value, value, 130);
        thirds[fmpz_get_si(value)]++;
    }
    for (int i = 0; i < 3; i++) {
        assert_in_range(thirds[i], 900, 1100);
    }
    fmpz_clear(bound);
    fmpz_clear(value);
}

static bool count_binary(void *data, wgf_word word)
{
    slong value = 0;
    for (slong i = 0; i < word.length; i++) {
        value = 2 * value + word.letters[i];
    }
    ((slong *)data)[value]++;
    return true;
}

static void samples_are_uniform(void **state)
{
    wgf_family *family = NULL;
    slong drawn[8] = {0};
    assert_ok(wgf_family_of_universal(&family, WGF_UNIVERSAL_AT_LEAST, 2, 1, 3, *state), *state);
    assert_ok(wgf_family_sample(family, 6000, 0, count_binary, drawn, *state), *state);
    assert_int_equal(drawn[0] + drawn[7], 0);
    for (int word = 1; word < 7; word++) {
        assert_in_range(drawn[word], 890, 1110);
    }
    wgf_family_free(family);
}

static bool stop_at_third(void *data, wgf_word word)
{
    (void)word;
    return ++*(int *)data < 3;
}

static void a_visitor_stops_a_sample(void **state)
{
    wgf_family *family = NULL;
    int visits = 0;
    assert_ok(wgf_family_of_universal(&family, WGF_UNIVERSAL_AT_LEAST, 2, 1, 3, *state), *state);
    assert_ok(wgf_family_sample(family, WORD_MAX, 0, stop_at_third, &visits, *state), *state);
    assert_int_equal(visits, 3);
    wgf_family_free(family);
}

static void bad_arguments_are_refused(void **state)
{
    wgf_context *ctx = *state;
    wgf_family *family = NULL;
    wgf_letter *word = NULL;
    fmpz_t rank;
    fmpz_init_set_si(rank, -1);
    assert_ok(wgf_family_of_universal(&family, WGF_UNIVERSAL_AT_LEAST, 2, 1, 2, ctx), ctx);
    assert_refused(wgf_family_unrank(&word, family, rank, ctx), WGF_BAD_INPUT, "count is 2", ctx);
    assert_refused(wgf_family_rank(rank, NULL, family, (wgf_word){(wgf_letter[]){0}, 1}, ctx),
                   WGF_BAD_INPUT, "length 1", ctx);
    assert_refused(wgf_family_rank(rank, NULL, family, (wgf_word){(wgf_letter[]){0, 2}, 2}, ctx),
                   WGF_BAD_INPUT, "letter 2", ctx);
    assert_true(word == NULL && fmpz_equal_si(rank, -1));
    wgf_family_free(family);
    assert_ok(wgf_family_of_universal(&family, WGF_UNIVERSAL_AT_LEAST, 2, 2, 3, ctx), ctx);
    assert_refused(wgf_family_sample(family, 1, 0, count_binary, NULL, ctx), WGF_BAD_INPUT,
                   "none to pick", ctx);
    wgf_family_free(family);
    fmpz_clear(rank);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(generator_is_splitmix),     TEST(large_draws_fill_their_range),
        TEST(samples_are_uniform),       TEST(a_visitor_stops_a_sample),
        TEST(bad_arguments_are_refused),
    };
    return RUN_TESTS(tests);
}
