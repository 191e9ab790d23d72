/* The cumulants of one count come from its PGF on power series, and covariances from
 * 2 Cov(M, N) = Var(M + N) - Var M - Var N. */
#include "gf/stats/tails/cumulants.h"

#include "gf/stats/tails/balls/evaluation.h"
#include "gf/stats/tails/pgf/matrix_statistic.h"
#include "lib/base/parallel.h"

enum {
    MAX_ATTEMPTS = 16
};

typedef struct {
    const wgf_query *query;
    wgf_background *background;
    wgf_lengths *lengths;
    slong counts;
    slong orders; /* at least 2 */
    slong digits;
    arb_ptr cumulants; /* a row for each count */
    arb_ptr covariance;
} cumulant_table;

/* Whether a ball has its digits, or holds 0 and is tiny. Tiny is judged against `size`, the order
 * of the value if it is not 0, so that the cumulants of a very rare word are not mistaken for 0. */
static bool is_narrow(const arb_t ball, const arb_t size, slong digits)
{
    mag_t most;
    mag_init(most);
    arb_get_mag_lower(most, size);
    if (mag_cmp_2exp_si(most, 0) > 0) {
        mag_one(most);
    }
    mag_mul_2exp_si(most, most, -wgf_bits_of_digits(2 * digits + 30));
    bool narrow = arb_contains_zero(ball) && mag_cmp(arb_radref(ball), most) < 0;
    mag_clear(most);
    return narrow || wgf_has_digits(ball, digits);
}

static wgf_status find_cumulants(arb_ptr row, const cumulant_table *asked, wgf_statistic *statistic,
                                 wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = wgf_matrix_of(statistic);
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        wgf_effort effort = wgf_moment_effort(asked->digits, attempt, asked->counts);
        wgf_status status = wgf_cumulants_in_arb(row, matrix, asked->orders, effort, ctx);
        if (status == WGF_OK && arb_contains_zero(row + 1)) {
            status = wgf_statistic_try_constant(statistic, ctx);
        }
        if (status == WGF_OK && arb_is_zero(statistic->sd)) {
            _arb_vec_zero(row, asked->orders);
            arb_set(row, statistic->mean);
            return WGF_OK;
        }
        bool narrow = wgf_has_digits(row, asked->digits) && wgf_has_digits(row + 1, asked->digits);
        for (slong i = 2; i < asked->orders; i++) {
            narrow = narrow && is_narrow(row + i, row + 1, asked->digits);
        }
        if (status != WGF_OK || narrow) {
            return status;
        }
    }
    return wgf_fail_digits("a cumulant", asked->digits, ctx);
}

static wgf_status do_count(void *data, slong count, slong worker, wgf_context *ctx)
{
    (void)worker;
    cumulant_table *asked = data;
    wgf_statistic *statistic = NULL;
    wgf_status status = wgf_matrix_statistic_new(&statistic, &wgf_occurrences_kind, asked->query,
                                                 count, asked->background, asked->lengths, ctx);
    if (status == WGF_OK) {
        status = find_cumulants(asked->cumulants + count * asked->orders, asked, statistic, ctx);
    }
    wgf_statistic_free(statistic);
    return status;
}

/* `matrices` are those of the sum and of the two counts. */
static wgf_status find_covariance(arb_t covariance, const cumulant_table *asked,
                                  wgf_numeric_matrix *const *matrices, const arb_t size,
                                  wgf_context *ctx)
{
    arb_ptr cumulants = _arb_vec_init(2);
    wgf_status status = WGF_OK;
    bool narrow = false;
    for (int attempt = 0; status == WGF_OK && !narrow; attempt++) {
        wgf_effort effort =
            wgf_moment_effort(asked->digits, attempt, asked->counts * asked->counts);
        arb_zero(covariance);
        for (int i = 0; i < 3 && status == WGF_OK; i++) {
            status = wgf_cumulants_in_arb(cumulants, matrices[i], 2, effort, ctx);
            arb_addmul_si(covariance, cumulants + 1, i == 0 ? 1 : -1,
                          effort.goal + WORD(2) * FLINT_BITS);
        }
        arb_mul_2exp_si(covariance, covariance, -1);
        narrow = is_narrow(covariance, size, asked->digits);
        if (status == WGF_OK && !narrow && attempt == MAX_ATTEMPTS) {
            status = wgf_fail_digits("a covariance", asked->digits, ctx);
        }
    }
    _arb_vec_clear(cumulants, 2);
    return status;
}

static wgf_status do_pair(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    cumulant_table *asked = data;
    wgf_id pair[] = {(wgf_id)(index / asked->counts), (wgf_id)(index % asked->counts)};
    arb_srcptr first = asked->cumulants + pair[0] * asked->orders + 1;
    arb_srcptr second = asked->cumulants + pair[1] * asked->orders + 1;
    if (pair[0] == pair[1]) {
        arb_set(asked->covariance + index, first);
    }
    if (pair[0] >= pair[1] || arb_is_zero(first) || arb_is_zero(second)) {
        return WGF_OK;
    }
    const wgf_ids chosen[] = {{pair, 2, 2}, {pair, 1, 1}, {pair + 1, 1, 1}};
    wgf_numeric_matrix *matrices[3] = {NULL};
    wgf_status status = WGF_OK;
    for (int i = 0; i < 3 && status == WGF_OK; i++) {
        status = wgf_numeric_matrix_new(matrices + i, asked->query, chosen + i, asked->background,
                                        asked->lengths, ctx);
    }
    arb_t size;
    arb_init(size);
    arb_mul(size, first, second, FLINT_BITS);
    if (status == WGF_OK) {
        status = find_covariance(asked->covariance + index, asked, matrices, size, ctx);
        arb_set(asked->covariance + pair[1] * asked->counts + pair[0], asked->covariance + index);
    }
    arb_clear(size);
    for (int i = 0; i < 3; i++) {
        wgf_numeric_matrix_free(matrices[i]);
    }
    return status;
}

static wgf_status check_sizes(const cumulant_table *asked, slong orders, wgf_context *ctx)
{
    double counts = (double)asked->counts;
    double entries = counts * (counts + (double)asked->orders);
    double work = 5e6 * counts * counts + 100 * counts * (double)orders * orders * orders;
    wgf_status status = wgf_check_tail_digits(asked->digits, ctx);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_TERMS, entries, "the table of moments",
                           "ask about fewer patterns, or their " WGF_OPTION("total"));
    }
    return status != WGF_OK ? status
                            : wgf_check(ctx, WGF_LIMIT_WORK, work, "the table of moments",
                                        "ask for fewer patterns or cumulants");
}

static wgf_status find_all(arb_ptr mean, arb_ptr cumulants, cumulant_table *asked, slong orders,
                           wgf_context *ctx)
{
    slong counts = asked->counts;
    asked->cumulants = _arb_vec_init(counts * asked->orders);
    _arb_vec_zero(asked->covariance, counts * counts);
    wgf_status status = wgf_parallel(do_count, asked, counts, "cumulants", ctx);
    if (status == WGF_OK) {
        status = wgf_parallel(do_pair, asked, counts * counts, "covariances", ctx);
    }
    for (slong count = 0; status == WGF_OK && count < counts; count++) {
        arb_set(mean + count, asked->cumulants + count * asked->orders);
        for (slong i = 0; i < orders; i++) {
            arb_set(cumulants + count * orders + i, asked->cumulants + count * asked->orders + i);
        }
    }
    _arb_vec_clear(asked->cumulants, counts * asked->orders);
    return status;
}

wgf_status wgf_tail_moments(arb_ptr mean, arb_ptr covariance, arb_ptr cumulants,
                            const wgf_query *query, slong length, slong orders, slong digits,
                            wgf_context *ctx)
{
    cumulant_table asked = {query, .counts = wgf_query_counts(query),
                            .orders = FLINT_MAX(orders, 2), .digits = digits,
                            .covariance = covariance};
    wgf_status status = check_sizes(&asked, orders, ctx);
    if (status == WGF_OK) {
        status = wgf_background_new(&asked.background, query->source, ctx);
    }
    if (status == WGF_OK && (length < 0 || length > WORD(1) << 60)) {
        status = wgf_fail(ctx, WGF_BAD_INPUT, "the length must be from 0 to 10^18");
    }
    if (status == WGF_OK) {
        /* Unlike the bounds in doubles, cumulants and extremes hold past 10^15 letters. */
        asked.lengths = wgf_lengths_new();
        wgf_lengths_push(asked.lengths, length);
        wgf_lengths_end_record(asked.lengths, 1);
        wgf_lengths_sort(asked.lengths);
        status = find_all(mean, cumulants, &asked, orders, ctx);
    }
    wgf_background_free(asked.background);
    wgf_lengths_free(asked.lengths);
    return status;
}
