/* The inversion on a PGF that has no matrix, sets of lengths, and a statistic after cancelling. */
#include "gf/stats/tails/lengths_internal.h"
#include "gf/stats/tails/statistic.h"
#include "tests/support/exact_pgf.h"

#include WGF_ARB_HEADER(arb_fmpz_poly.h)

/* A statistic whose PGF is any given polynomial. */
typedef struct {
    wgf_statistic base;
    fmpq_poly_t pgf;
} polynomial_statistic;

static const fmpq_poly_struct *pgf_of(const wgf_statistic *self)
{
    return ((const polynomial_statistic *)self)->pgf;
}

static wgf_status moments_in_arb(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                                 wgf_context *ctx)
{
    fmpq_t cumulant;
    fmpq_init(cumulant);
    exact_cumulant(cumulant, pgf_of(self), 1);
    arb_set_fmpq(mean, cumulant, effort.goal);
    exact_cumulant(cumulant, pgf_of(self), 2);
    arb_set_fmpq(sd, cumulant, effort.goal);
    arb_sqrt(sd, sd, effort.goal);
    fmpq_clear(cumulant);
    return wgf_poll(ctx);
}

static wgf_status moments_in_doubles(arb_t mean, arb_t sd, wgf_statistic *self, slong digits,
                                     wgf_context *ctx)
{
    (void)digits;
    return moments_in_arb(mean, sd, self, (wgf_effort){53, 0, 1}, ctx);
}

static wgf_status extreme(slong *value, const wgf_statistic *self, wgf_tail_side side,
                          wgf_context *ctx)
{
    *value = side == WGF_UPPER ? fmpq_poly_degree(pgf_of(self)) : 0;
    while (fmpz_is_zero(fmpq_poly_numref(pgf_of(self)) + *value)) {
        ++*value;
    }
    return wgf_poll(ctx);
}

static wgf_dball value_in_doubles(const wgf_statistic *self, wgf_dball x)
{
    wgf_dball sum = wgf_dball_real(0);
    arb_t coefficient;
    arb_init(coefficient);
    for (slong i = fmpq_poly_degree(pgf_of(self)); i >= 0; i--) {
        arb_fmpz_div_fmpz(coefficient, fmpq_poly_numref(pgf_of(self)) + i,
                          fmpq_poly_denref(pgf_of(self)), FLINT_BITS);
        sum = wgf_dball_add(wgf_dball_mul(sum, x), wgf_dball_of_arb(coefficient));
    }
    arb_clear(coefficient);
    return sum;
}

static wgf_status upper_bounds(wgf_pgf_bounds *found, wgf_statistic *self, bool careful,
                               wgf_context *ctx)
{
    (void)careful;
    for (int i = 0; i < WGF_RADII_AT_ONCE; i++) {
        found->bounds[i] = wgf_dball_upper(value_in_doubles(self, found->radii[i]));
        found->loose[i] = false;
    }
    return wgf_poll(ctx);
}

static wgf_status envelope(wgf_envelope *found, wgf_statistic *self, wgf_dball radius,
                           wgf_context *ctx)
{
    *found = (wgf_envelope){wgf_dball_upper(value_in_doubles(self, radius)), 0};
    return wgf_poll(ctx);
}

static wgf_status circle_work(wgf_circle_work *found, wgf_statistic *self, wgf_dball radius,
                              wgf_context *ctx)
{
    (void)radius;
    found->node = found->envelope = 100 * (double)self->factors;
    return wgf_poll(ctx);
}

static wgf_status nodes_in_doubles(wgf_dball *values, const wgf_statistic *self,
                                   const wgf_circle *circle, slong first, slong count,
                                   wgf_context *ctx)
{
    for (slong i = 0; i < count; i++) {
        wgf_dball root = wgf_dball_root(first + i, circle->nodes);
        values[i] = value_in_doubles(self, wgf_dball_mul(circle->radius, root));
    }
    return wgf_poll(ctx);
}

static wgf_status prepare_arb(wgf_statistic *self, wgf_dball radius, wgf_effort effort,
                              wgf_context *ctx)
{
    (void)self;
    (void)radius;
    (void)effort;
    return wgf_poll(ctx);
}

static wgf_status node_in_arb(acb_t value, const wgf_statistic *self, const wgf_circle *circle,
                              slong node, wgf_effort effort, wgf_context *ctx)
{
    slong precision = wgf_effort_precision(effort, self->factors);
    acb_t x;
    acb_init(x);
    wgf_node_power(x, circle, node, 1, precision);
    _arb_fmpz_poly_evaluate_acb(value, fmpq_poly_numref(pgf_of(self)),
                                fmpq_poly_length(pgf_of(self)), x, precision);
    acb_div_fmpz(value, value, fmpq_poly_denref(pgf_of(self)), precision);
    acb_clear(x);
    return wgf_poll(ctx);
}

static void clear(wgf_statistic *self)
{
    fmpq_poly_clear(((polynomial_statistic *)self)->pgf);
}

/* Multiplies by the PGF of the marked balls among `drawn` from an urn. */
static void add_urn(fmpq_poly_t pgf, ulong marked, ulong others, ulong drawn)
{
    fmpq_poly_t factor;
    fmpz_t ways;
    fmpz_t rest;
    fmpq_poly_init(factor);
    fmpz_init(ways);
    fmpz_init(rest);
    for (ulong k = 0; k <= drawn; k++) {
        fmpz_bin_uiui(ways, marked, k);
        fmpz_bin_uiui(rest, others, drawn - k);
        fmpz_mul(ways, ways, rest);
        fmpq_poly_set_coeff_fmpz(factor, (slong)k, ways);
    }
    fmpz_bin_uiui(ways, marked + others, drawn);
    fmpq_poly_scalar_div_fmpz(factor, factor, ways);
    fmpq_poly_mul(pgf, pgf, factor);
    fmpq_poly_clear(factor);
    fmpz_clear(ways);
    fmpz_clear(rest);
}

static void a_product_of_hypergeometric_pgfs_has_tails(void **state)
{
    static const wgf_pgf_ops ops = {
        moments_in_doubles, moments_in_arb,   extreme,     upper_bounds, envelope,
        circle_work,        nodes_in_doubles, prepare_arb, node_in_arb,  clear};
    test_random random = random_start(1);
    arb_ptr tails = _arb_vec_init(2);
    fmpq_t below;
    fmpq_t exact;
    fmpq_init(below);
    fmpq_init(exact);
    for (slong round = 0; round < test_rounds(6); round++) {
        polynomial_statistic *made = WGF_NEW(polynomial_statistic, 1);
        wgf_statistic_init(&made->base, &ops, 60);
        fmpq_poly_init(made->pgf);
        fmpq_poly_one(made->pgf);
        for (int urn = 0; urn < 3; urn++) {
            slong marked = random_between(&random, 1, 20);
            slong others = random_between(&random, 1, 40);
            add_urn(made->pgf, (ulong)marked, (ulong)others,
                    (ulong)random_between(&random, 1, marked + others - 1));
        }
        slong digits = round % 2 ? 25 : 6;
        fmpq_zero(below);
        for (slong k = 0; k <= fmpq_poly_length(made->pgf); k++) {
            assert_ok(wgf_statistic_tails(tails, tails + 1, &made->base, k, digits, *state),
                      *state);
            fmpq_one(exact);
            fmpq_sub(exact, exact, below);
            assert_true(arb_contains_fmpq(tails, exact) && ball_has_digits(tails, digits));
            fmpq_poly_get_coeff_fmpq(exact, made->pgf, k);
            fmpq_add(below, below, exact);
            assert_true(arb_contains_fmpq(tails + 1, below) && ball_has_digits(tails + 1, digits));
        }
        wgf_statistic_free(&made->base);
    }
    fmpq_clear(below);
    fmpq_clear(exact);
    _arb_vec_clear(tails, 2);
}

static void lengths_keep_records_and_group_texts(void **state)
{
    const slong huge = WORD(5000000000);
    wgf_lengths *lengths = wgf_lengths_new();
    assert_ok(wgf_lengths_add_record(lengths, (slong[]){huge, 7, 7}, 3, 2, *state), *state);
    assert_ok(wgf_lengths_add(lengths, 3, 10, *state), *state);
    assert_ok(wgf_lengths_add_record(lengths, (slong[]){7, huge, 7}, 3, 1, *state), *state);
    assert_int_equal(wgf_lengths_end_record(lengths, 1), 2);
    wgf_lengths *all = wgf_lengths_select(lengths, WGF_NONE);
    const wgf_length_group groups[] = {
        {3, 10, 19, 72 + 3 * huge}, {7, 6, 9, 42 + 3 * huge}, {huge, 3, 3, 3 * huge}};
    assert_int_equal(all->group_count, 3);
    assert_memory_equal(all->groups, groups, sizeof groups);
    assert_memory_equal(wgf_record_groups(all, 0), ((slong[]){1, 1, 2}), 3 * sizeof(slong));
    assert_int_equal(wgf_record_groups(all, 1)[0], 0);
    assert_int_equal(wgf_record_texts(all, 2), 0);
    assert_int_equal(all->longest, huge);
    wgf_lengths *one = wgf_lengths_select(lengths, 1);
    assert_true(one->text_count == 1 && one->letter_count == 3 && one->group_count == 1);
    wgf_lengths_free(one);
    wgf_lengths_free(all);
    wgf_lengths_free(lengths);
}

typedef struct {
    wgf_context *ctx;
    slong polls_left;
} poll_countdown;

static void count_down(void *data, const char *stage, double done, double total)
{
    (void)stage;
    (void)done;
    (void)total;
    poll_countdown *countdown = data;
    if (--countdown->polls_left == 0) {
        wgf_context_cancel(countdown->ctx);
    }
}

/* Returns whether the poll came. The statistic caches moments, bounds and chances, and none of them
 * may be left half made. */
static bool cancel_and_resume(arb_ptr tails, const wgf_query *query, bool presence, slong poll)
{
    wgf_context *ctx = wgf_context_new();
    wgf_lengths *lengths = wgf_lengths_new();
    wgf_statistic *statistic = NULL;
    assert_ok(wgf_lengths_add(lengths, 300, 20, ctx), ctx);
    assert_ok((presence ? wgf_statistic_presence : wgf_statistic_occurrences)(&statistic, query, 0,
                                                                              lengths, ctx),
              ctx);
    poll_countdown countdown = {ctx, poll};
    wgf_context_set_threads(ctx, 1);
    wgf_context_set_longest_silence(ctx, 0);
    wgf_context_on_progress(ctx, count_down, &countdown);
    wgf_status status = wgf_statistic_tails(tails, tails + 1, statistic, 15, 18, ctx);
    bool came = poll > 0 && countdown.polls_left <= 0;
    assert_int_equal(status, came ? WGF_CANCELLED : WGF_OK);
    wgf_context_resume(ctx);
    wgf_context_on_progress(ctx, NULL, NULL);
    assert_ok(wgf_statistic_tails(tails, tails + 1, statistic, 15, 18, ctx), ctx);
    wgf_statistic_free(statistic);
    wgf_lengths_free(lengths);
    wgf_context_free(ctx);
    return came;
}

static void a_cancelled_statistic_can_be_asked_again(void **state)
{
    (void)state;
    problem made = problem_make((problem_text){.alphabet = "abcd", .patterns = "abab"});
    arb_ptr wanted = _arb_vec_init(4);
    for (int presence = 0; presence < 2; presence++) {
        cancel_and_resume(wanted, made.query, presence, 0);
        slong poll = 1;
        for (; cancel_and_resume(wanted + 2, made.query, presence, poll); poll += 1 + poll / 4) {
            assert_true(arb_equal(wanted, wanted + 2) && arb_equal(wanted + 1, wanted + 3));
        }
        assert_true(poll > 20);
    }
    _arb_vec_clear(wanted, 4);
    problem_clear(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_product_of_hypergeometric_pgfs_has_tails),
        TEST(lengths_keep_records_and_group_texts),
        TEST(a_cancelled_statistic_can_be_asked_again),
    };
    return RUN_TESTS(tests);
}
