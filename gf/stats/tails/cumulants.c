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
    slong orders;
    slong digits;
    arb_ptr mean;
    arb_ptr covariance;
    arb_ptr cumulants;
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

static wgf_status find_cumulants(arb_ptr row, slong orders, const cumulant_table *table,
                                 wgf_statistic *statistic, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = wgf_matrix_of(statistic);
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        wgf_effort effort = wgf_moment_effort(table->digits, attempt, table->counts);
        wgf_status status = wgf_cumulants_in_arb(row, matrix, orders, effort, ctx);
        if (status == WGF_OK && arb_contains_zero(row + 1)) {
            status = wgf_statistic_try_constant(statistic, ctx);
        }
        if (status == WGF_OK && arb_is_zero(statistic->sd)) {
            _arb_vec_zero(row, orders);
            arb_set(row, statistic->mean);
            return WGF_OK;
        }
        bool narrow = wgf_has_digits(row, table->digits) && wgf_has_digits(row + 1, table->digits);
        for (slong i = 2; i < orders; i++) {
            narrow = narrow && is_narrow(row + i, row + 1, table->digits);
        }
        if (status != WGF_OK || narrow) {
            return status;
        }
    }
    return wgf_fail_digits("a cumulant", table->digits, ctx);
}

/* Sets the mean, the variance and the cumulants of one count. */
static wgf_status do_count(void *data, slong count, slong worker, wgf_context *ctx)
{
    (void)worker;
    const cumulant_table *table = data;
    slong orders = FLINT_MAX(table->orders, 2);
    arb_ptr row = _arb_vec_init(orders);
    wgf_statistic *statistic = NULL;
    wgf_status status = wgf_matrix_statistic_new(&statistic, &wgf_occurrences_kind, table->query,
                                                 count, table->background, table->lengths, ctx);
    status = status == WGF_OK ? find_cumulants(row, orders, table, statistic, ctx) : status;
    arb_set(table->mean + count, row);
    arb_set(table->covariance + count * (table->counts + 1), row + 1);
    for (slong i = 0; i < table->orders; i++) {
        arb_swap(table->cumulants + count * table->orders + i, row + i);
    }
    wgf_statistic_free(statistic);
    _arb_vec_clear(row, orders);
    return status;
}

/* `matrices` are those of the sum and of the two counts, and `size` is as for is_narrow. */
static wgf_status find_covariance(arb_t covariance, const cumulant_table *table,
                                  wgf_numeric_matrix *const *matrices, const arb_t size,
                                  wgf_context *ctx)
{
    arb_ptr cumulants = _arb_vec_init(2);
    wgf_status status = WGF_OK;
    bool narrow = false;
    for (int attempt = 0; status == WGF_OK && !narrow; attempt++) {
        wgf_effort effort =
            wgf_moment_effort(table->digits, attempt, table->counts * table->counts);
        arb_zero(covariance);
        for (int i = 0; i < 3 && status == WGF_OK; i++) {
            status = wgf_cumulants_in_arb(cumulants, matrices[i], 2, effort, ctx);
            arb_addmul_si(covariance, cumulants + 1, i == 0 ? 1 : -1,
                          effort.goal + WORD(2) * FLINT_BITS);
        }
        arb_mul_2exp_si(covariance, covariance, -1);
        narrow = is_narrow(covariance, size, table->digits);
        if (status == WGF_OK && !narrow && attempt == MAX_ATTEMPTS) {
            status = wgf_fail_digits("a covariance", table->digits, ctx);
        }
    }
    _arb_vec_clear(cumulants, 2);
    return status;
}

/* Sets the entry `index` of the covariance and its mirror image, if it is above the diagonal. */
static wgf_status do_pair(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    const cumulant_table *table = data;
    wgf_id pair[] = {(wgf_id)(index / table->counts), (wgf_id)(index % table->counts)};
    arb_srcptr first = table->covariance + pair[0] * (table->counts + 1);
    arb_srcptr second = table->covariance + pair[1] * (table->counts + 1);
    if (pair[0] >= pair[1] || arb_is_zero(first) || arb_is_zero(second)) {
        return WGF_OK;
    }
    const wgf_ids chosen[] = {{pair, 2, 2}, {pair, 1, 1}, {pair + 1, 1, 1}};
    wgf_numeric_matrix *matrices[3] = {NULL};
    wgf_status status = WGF_OK;
    for (int i = 0; i < 3 && status == WGF_OK; i++) {
        status = wgf_numeric_matrix_new(matrices + i, table->query, chosen + i, table->background,
                                        table->lengths, ctx);
    }
    arb_t size;
    arb_init(size);
    arb_mul(size, first, second, FLINT_BITS);
    if (status == WGF_OK) {
        status = find_covariance(table->covariance + index, table, matrices, size, ctx);
        arb_set(table->covariance + pair[1] * table->counts + pair[0], table->covariance + index);
    }
    arb_clear(size);
    for (int i = 0; i < 3; i++) {
        wgf_numeric_matrix_free(matrices[i]);
    }
    return status;
}

static wgf_status check_sizes(const cumulant_table *table, wgf_context *ctx)
{
    double counts = (double)table->counts;
    double orders = (double)table->orders;
    double entries = counts * (counts + fmax(orders, 2));
    double work = 5e6 * counts * counts + 100 * counts * orders * orders * orders;
    wgf_status status = wgf_check_tail_digits(table->digits, ctx);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_TERMS, entries, "the table of moments",
                           "ask about fewer patterns, or their " WGF_OPTION("total"));
    }
    return status != WGF_OK ? status
                            : wgf_check(ctx, WGF_LIMIT_WORK, work, "the table of moments",
                                        "ask for fewer patterns or cumulants");
}

wgf_status wgf_tail_moments(arb_ptr mean, arb_ptr covariance, arb_ptr cumulants,
                            const wgf_query *query, slong length, slong orders, slong digits,
                            wgf_context *ctx)
{
    slong counts = wgf_query_counts(query);
    cumulant_table table = {query, .counts = counts, orders, digits, mean, covariance, cumulants};
    wgf_status status = check_sizes(&table, ctx);
    if (status == WGF_OK) {
        status = wgf_background_new(&table.background, query->source, ctx);
    }
    if (status == WGF_OK && (length < 0 || length > WORD(1) << 60)) {
        status = wgf_fail(ctx, WGF_BAD_INPUT, "the length must be from 0 to 10^18");
    }
    if (status == WGF_OK) {
        /* Unlike the bounds in doubles, cumulants and extremes hold past 10^15 letters. */
        table.lengths = wgf_lengths_new();
        wgf_lengths_push(table.lengths, length);
        wgf_lengths_end_record(table.lengths, 1);
        wgf_lengths_sort(table.lengths);
        _arb_vec_zero(covariance, counts * counts);
        status = wgf_parallel(do_count, &table, counts, "cumulants", ctx);
    }
    if (status == WGF_OK) {
        status = wgf_parallel(do_pair, &table, counts * counts, "covariances", ctx);
    }
    wgf_background_free(table.background);
    wgf_lengths_free(table.lengths);
    return status;
}
