#include "tests/support/exact_pgf.h"

#include <flint/fmpq_vec.h>

#include "gf/stats/distribution/distribution.h"

void exact_pgf(fmpq_poly_t law, const wgf_query *query, slong count, slong length)
{
    wgf_context *ctx = wgf_context_new();
    wgf_distribution *distribution = NULL;
    assert_ok(wgf_distribution_new(&distribution, query, length, ctx), ctx);
    slong size = 1;
    for (slong row = 0; row < wgf_distribution_rows(distribution); row++) {
        size = FLINT_MAX(size, wgf_distribution_value(distribution, row, count) + 1);
    }
    fmpq *sums = _fmpq_vec_init(size + 1);
    fmpq *probability = sums + size;
    for (slong row = 0; row < wgf_distribution_rows(distribution); row++) {
        fmpq *sum = sums + wgf_distribution_value(distribution, row, count);
        assert_true(
            wgf_formula_get_fmpq(probability, wgf_distribution_probability(distribution, row)));
        fmpq_add(sum, sum, probability);
    }
    fmpq_poly_zero(law);
    fmpq_poly_fit_length(law, size);
    _fmpq_vec_get_fmpz_vec_fmpz(fmpq_poly_numref(law), fmpq_poly_denref(law), sums, size);
    _fmpq_poly_set_length(law, size);
    fmpq_poly_canonicalise(law);
    _fmpq_vec_clear(sums, size + 1);
    wgf_distribution_free(distribution);
    wgf_context_free(ctx);
}

void exact_cumulant(fmpq_t cumulant, const fmpq_poly_t law, slong order)
{
    fmpq_poly_t shifted;
    fmpq_poly_t series;
    fmpq_poly_init(shifted);
    fmpq_poly_init(series);
    fmpq_poly_set_coeff_si(series, 0, 1);
    fmpq_poly_set_coeff_si(series, 1, 1);
    fmpq_poly_compose(shifted, law, series);
    fmpq_poly_set_coeff_si(series, 0, 0);
    fmpq_poly_exp_series(series, series, order + 1);
    fmpq_poly_set_coeff_si(series, 0, 0);
    fmpq_poly_truncate(shifted, order + 1);
    fmpq_poly_compose_series(shifted, shifted, series, order + 1);
    fmpq_poly_log_series(series, shifted, order + 1);
    fmpq_poly_get_coeff_fmpq(cumulant, series, order);
    for (slong factor = 2; factor <= order; factor++) {
        fmpq_mul_si(cumulant, cumulant, factor);
    }
    fmpq_poly_clear(shifted);
    fmpq_poly_clear(series);
}

bool ball_has_digits(const arb_t ball, slong digits)
{
    arb_t scaled;
    arb_init(scaled);
    arb_ui_pow_ui(scaled, 10, (ulong)digits, ARF_PREC_EXACT);
    arf_t radius;
    arf_init(radius);
    arf_set_mag(radius, arb_radref(ball));
    arf_mul(radius, radius, arb_midref(scaled), ARF_PREC_EXACT, ARF_RND_UP);
    bool enough = arb_is_finite(ball) && arf_cmpabs(radius, arb_midref(ball)) <= 0;
    arf_clear(radius);
    arb_clear(scaled);
    return enough;
}
