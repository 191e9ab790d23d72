/* The cumulants are the derivatives of log G(e^t) at t = 0. A constant factor of G plays no part in
 * them, so filtered texts need no division by the chance that they are kept. */
#include "gf/stats/tails/balls/evaluation.h"

/* The logarithm cancels the leading digits of moments as large as (letters max_degree)^orders. */
wgf_status wgf_cumulants_in_arb(arb_ptr cumulants, const wgf_numeric_matrix *matrix, slong orders,
                                wgf_effort effort, wgf_context *ctx)
{
    const wgf_lengths *lengths = matrix->lengths;
    slong width = orders + 1;
    double size = ((double)lengths->letter_count + 2) * (double)(matrix->max_degree + 1);
    effort.goal += (slong)((double)orders * log2(size * (double)orders));
    effort.guard += 8 * orders;
    wgf_majorant majorant;
    wgf_status status = wgf_majorant_init(&majorant, matrix, wgf_dball_real(1), ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (majorant.h != NULL &&
        !matrix->filtered) { /* g is a little above 1, which matters in a very long text */
        effort.goal += (slong)((double)lengths->longest * wgf_dball_log(majorant.growth) / M_LN2);
    }
    slong precision = wgf_effort_precision(effort, lengths->letter_count);
    acb_ptr factors = _acb_vec_init(matrix->monomials.length * width);
    for (slong monomial = 0; monomial < matrix->monomials.length; monomial++) {
        acb_ptr value = factors + monomial * width; /* e^(degree t) */
        acb_one(value);
        for (slong i = 1; i < width; i++) {
            acb_mul_si(value + i, value + i - 1, matrix->degrees[monomial], precision);
            acb_div_si(value + i, value + i, i, precision);
        }
    }
    acb_poly_t series;
    acb_poly_init(series);
    wgf_pgf_point point = {matrix, &majorant, factors, width, effort};
    status = wgf_pgf_in_arb(series, &point, ctx);
    if (status == WGF_OK) {
        if (!matrix->filtered) {
            acb_poly_set_coeff_si(series, 0, 1); /* the total probability */
        }
        acb_poly_log_series(series, series, width, precision);
        acb_poly_inv_borel_transform(series, series, precision);
        _arb_vec_zero(cumulants, orders);
        for (slong order = 1; order < acb_poly_length(series); order++) {
            arb_set(cumulants + order - 1, acb_realref(series->coeffs + order));
        }
    }
    acb_poly_clear(series);
    wgf_free(majorant.h);
    _acb_vec_clear(factors, matrix->monomials.length * width);
    return status;
}
