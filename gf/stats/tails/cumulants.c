/* A covariance is half of what the variance of a sum has beyond the two variances. */
#include "gf/stats/tails/cumulants.h"

#include "gf/stats/tails/balls/derivatives.h"
#include "gf/stats/tails/statistic.h"
#include "lib/base/parallel.h"
#include "lib/base/report.h"

enum {
    MOST_ATTEMPTS = 16
};

typedef struct {
    const wgf_query *query;
    wgf_background *background;
    wgf_texts *texts;
    slong counts;
    slong orders; /* at least 2 */
    slong digits;
    arb_ptr cumulants; /* a row for each count */
    arb_ptr covariance;
} job;

/* A ball round 0 is judged against the size that the value would have if it were not 0, so that
 * the cumulants of a very rare word are not mistaken for 0. */
static bool is_settled(const arb_t ball, const arb_t size, slong digits)
{
    if (wgf_has_digits(ball, digits)) {
        return true;
    }
    mag_t most;
    mag_init(most);
    arb_get_mag_lower(most, size);
    if (mag_cmp_2exp_si(most, 0) > 0) {
        mag_one(most);
    }
    mag_mul_2exp_si(most, most, -wgf_bits_of_digits(2 * digits + 30));
    bool converged = arb_contains_zero(ball) && mag_cmp(arb_radref(ball), most) < 0;
    mag_clear(most);
    return converged;
}

static wgf_effort effort_of(const job *asked, int attempt, double uses)
{
    slong bits = wgf_bits_of_digits(asked->digits) + 40;
    return (wgf_effort){bits << attempt, WORD(24) << attempt, uses};
}

static wgf_status find_cumulants(arb_ptr row, const job *asked, wgf_statistic *statistic,
                                 wgf_context *ctx)
{
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        wgf_status status =
            wgf_cumulants_in_arb(row, statistic->matrix, asked->texts, asked->orders,
                                 effort_of(asked, attempt, (double)asked->counts), ctx);
        if (status == WGF_OK && arb_contains_zero(row + 1)) {
            status = wgf_statistic_try_constant(statistic, ctx);
        }
        if (status == WGF_OK && arb_is_zero(statistic->sd)) {
            _arb_vec_zero(row, asked->orders);
            arb_set(row, statistic->mean);
            return WGF_OK;
        }
        bool converged =
            wgf_has_digits(row, asked->digits) && wgf_has_digits(row + 1, asked->digits);
        for (slong i = 2; i < asked->orders; i++) {
            converged = converged && is_settled(row + i, row + 1, asked->digits);
        }
        if (status != WGF_OK || converged) {
            return status;
        }
    }
    return wgf_fail_digits("a cumulant", asked->digits, ctx);
}

static wgf_status do_count(void *data, slong count, slong worker, wgf_context *ctx)
{
    (void)worker;
    job *asked = data;
    wgf_statistic *statistic = NULL;
    wgf_status status =
        wgf_make_occurrences(&statistic, asked->query, count, asked->background, asked->texts, ctx);
    if (status == WGF_OK) {
        status = find_cumulants(asked->cumulants + count * asked->orders, asked, statistic, ctx);
    }
    wgf_statistic_free(statistic);
    return status;
}

/* `nets` are those of the sum and of the two counts. */
static wgf_status find_covariance(arb_t covariance, const job *asked,
                                  wgf_numeric_matrix *const *matrices, const arb_t size,
                                  wgf_context *ctx)
{
    arb_ptr cumulants = _arb_vec_init(2);
    wgf_status status = WGF_OK;
    bool converged = false;
    for (int attempt = 0; status == WGF_OK && !converged; attempt++) {
        wgf_effort effort = effort_of(asked, attempt, (double)(asked->counts * asked->counts));
        arb_zero(covariance);
        for (int i = 0; i < 3 && status == WGF_OK; i++) {
            status = wgf_cumulants_in_arb(cumulants, matrices[i], asked->texts, 2, effort, ctx);
            arb_addmul_si(covariance, cumulants + 1, i == 0 ? 1 : -1,
                          effort.goal + WORD(2) * FLINT_BITS);
        }
        arb_mul_2exp_si(covariance, covariance, -1);
        converged = is_settled(covariance, size, asked->digits);
        if (status == WGF_OK && !converged && attempt == MOST_ATTEMPTS) {
            status = wgf_fail_digits("a covariance", asked->digits, ctx);
        }
    }
    _arb_vec_clear(cumulants, 2);
    return status;
}

static wgf_status do_pair(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    job *asked = data;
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
        status =
            wgf_numeric_matrix_new(matrices + i, asked->query, chosen + i, asked->background, ctx);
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

static wgf_status check_sizes(const job *asked, slong orders, wgf_context *ctx)
{
    double counts = (double)asked->counts;
    double entries = counts * (counts + (double)asked->orders);
    double work = 5e6 * counts * counts + 100 * counts * (double)orders * orders * orders;
    wgf_status status = wgf_check_tail_digits(asked->digits, ctx);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_TERMS, entries, "the table of moments",
                           "ask about fewer patterns, or their --total");
    }
    return status != WGF_OK ? status
                            : wgf_check(ctx, WGF_LIMIT_WORK, work, "the table of moments",
                                        "ask for fewer patterns or cumulants");
}

static wgf_status find_all(arb_ptr mean, arb_ptr covariance, arb_ptr cumulants, job *asked,
                           slong orders, wgf_context *ctx)
{
    slong counts = asked->counts;
    asked->cumulants = _arb_vec_init(counts * asked->orders);
    asked->covariance = _arb_vec_init(counts * counts);
    wgf_status status = wgf_parallel(do_count, asked, counts, "cumulants", ctx);
    if (status == WGF_OK) {
        status = wgf_parallel(do_pair, asked, counts * counts, "covariances", ctx);
    }
    for (slong count = 0; status == WGF_OK && count < counts; count++) {
        arb_set(mean + count, asked->cumulants + count * asked->orders);
        _arb_vec_set(covariance + count * counts, asked->covariance + count * counts, counts);
        for (slong i = 0; i < orders; i++) {
            arb_set(cumulants + count * orders + i, asked->cumulants + count * asked->orders + i);
        }
    }
    _arb_vec_clear(asked->cumulants, counts * asked->orders);
    _arb_vec_clear(asked->covariance, counts * counts);
    return status;
}

wgf_status wgf_tail_moments(arb_ptr mean, arb_ptr covariance, arb_ptr cumulants,
                            const wgf_query *query, slong length, slong orders, slong digits,
                            wgf_context *ctx)
{
    job asked = {.query = query, .counts = wgf_query_counts(query), .digits = digits};
    asked.orders = FLINT_MAX(orders, 2);
    wgf_status status = check_sizes(&asked, orders, ctx);
    if (status == WGF_OK) {
        status = wgf_background_new(&asked.background, query->source, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_texts_single(&asked.texts, length, ctx);
    }
    if (status == WGF_OK) {
        status = find_all(mean, covariance, cumulants, &asked, orders, ctx);
    }
    wgf_background_free(asked.background);
    wgf_texts_free(asked.texts);
    return status;
}
