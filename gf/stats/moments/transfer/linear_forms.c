/* On each residue class of a period, a cumulant of order k is a polynomial in n of degree at most
 * k, plus terms that decay. So k + 1 values of that polynomial show whether it is linear. They are
 * the true values if the decaying terms end, and else come from the pole at z = 1. */
#include "gf/stats/moments/transfer/linear_forms.h"

#include "automata/product/conditioned.h"
#include "gf/stats/moments/transfer/recurrent_classes.h"

/* The lengths start, start + period, and so on, `count` in all. */
typedef struct {
    slong start;
    slong period;
    slong count;
} sample_lengths;

void wgf_linear_forms_clear(wgf_linear_forms *forms)
{
    wgf_array_free(forms->rates);
    wgf_array_free(forms->constants);
}

void wgf_linear_value(wgf_formula *value, const wgf_formula *rate, const wgf_formula *constant,
                      slong length)
{
    wgf_formula *product = wgf_formula_new(value->ring);
    wgf_formula_set_si(product, length);
    wgf_formula_mul(product, product, rate);
    wgf_formula_add(value, product, constant);
    wgf_formula_free(product);
}

/* Sets `equal` to whether the forms give the cumulants of the binomial moments at one length. */
static wgf_status compare(bool *equal, const wgf_linear_forms *forms, const wgf_taylor *taylor,
                          const fmpz_mpoly_struct *moments, slong length, wgf_context *ctx)
{
    wgf_array *found = NULL;
    wgf_formula *wanted = wgf_formula_new(taylor->weights->ring);
    wgf_status status = wgf_cumulants_of_binomial(&found, taylor, moments, ctx);
    *equal = true;
    for (slong i = 0; i < found->rows && *equal && status == WGF_OK; i++) {
        wgf_linear_value(wanted, forms->rates->entries[i], forms->constants->entries[i], length);
        *equal = wgf_formula_equal(found->entries[i], wanted);
        status = wgf_poll(ctx);
    }
    wgf_array_free(found);
    wgf_formula_free(wanted);
    return status;
}

/* Sets the forms through the first two samples, and `is_linear` to whether they fit the others.
 * `moments` has the binomial moments at every length from the first sample on. */
static wgf_status fit(wgf_linear_forms *forms, bool *is_linear, const wgf_taylor *taylor,
                      const fmpz_mpoly_struct *moments, sample_lengths at, wgf_context *ctx)
{
    slong gap = at.period * taylor->monomials;
    wgf_status status = wgf_cumulants_of_binomial(&forms->constants, taylor, moments, ctx);
    if (status == WGF_OK) {
        status = wgf_cumulants_of_binomial(&forms->rates, taylor, moments + gap, ctx);
    }
    wgf_formula *period = wgf_formula_new(taylor->weights->ring);
    wgf_formula_set_si(period, at.period);
    for (slong i = 0; status == WGF_OK && i < forms->rates->rows; i++) {
        wgf_formula *rate = forms->rates->entries[i];
        wgf_formula *constant = forms->constants->entries[i];
        wgf_formula_sub(rate, rate, constant);
        wgf_formula_div(rate, rate, period);
        wgf_linear_value(constant, rate, constant, -at.start);
        status = wgf_poll(ctx);
    }
    wgf_formula_free(period);
    *is_linear = true;
    for (slong j = 2; j < at.count && *is_linear && status == WGF_OK; j++) {
        status =
            compare(is_linear, forms, taylor, moments + j * gap, at.start + j * at.period, ctx);
    }
    return status;
}

/* Fits one residue class. All must have the same rates, and constants that differ are dropped. */
static wgf_status add_residue(wgf_linear_forms *forms, const wgf_taylor *taylor,
                              const fmpz_mpoly_struct *moments, sample_lengths at, wgf_context *ctx)
{
    wgf_linear_forms own = {0};
    bool is_first = forms->rates == NULL;
    bool is_linear = false;
    wgf_status status = fit(is_first ? forms : &own, &is_linear, taylor, moments, at, ctx);
    for (slong i = 0; status == WGF_OK && !is_first && i < forms->rates->rows; i++) {
        wgf_formula **constant = forms->constants->entries + i;
        is_linear &= wgf_formula_equal(forms->rates->entries[i], own.rates->entries[i]);
        if (*constant != NULL && !wgf_formula_equal(*constant, own.constants->entries[i])) {
            wgf_formula_free(*constant);
            *constant = NULL;
        }
    }
    wgf_linear_forms_clear(&own);
    if (status == WGF_OK && !is_linear) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the source can get caught in parts where counts grow at different rates, "
                        "so the moments are not linear in n" WGF_REMEDY "ask at one length");
    }
    return status;
}

/* Where no term decays from `at.start` on. The forms may hold from an earlier length still. */
static wgf_status fit_true_values(wgf_linear_forms *forms, const wgf_taylor *taylor,
                                  sample_lengths at, wgf_context *ctx)
{
    slong lengths = at.start + at.count * at.period;
    fmpz_mpoly_struct *moments = NULL;
    wgf_status status = wgf_binomial_by_iteration(&moments, taylor, 0, lengths - 1, ctx);
    for (slong n = at.start; n < at.start + at.period && status == WGF_OK; n++) {
        status = add_residue(forms, taylor, moments + n * taylor->monomials,
                             (sample_lengths){n, at.period, at.count}, ctx);
    }
    bool exact = true;
    for (slong i = 0; status == WGF_OK && i < forms->constants->rows; i++) {
        exact &= forms->constants->entries[i] != NULL;
    }
    forms->exact_from = exact ? at.start : WGF_NEVER;
    for (slong n = at.start - 1; n >= 0 && exact && status == WGF_OK; n--) {
        status = compare(&exact, forms, taylor, moments + n * taylor->monomials, n, ctx);
        forms->exact_from -= exact;
    }
    wgf_polynomials_free(moments, lengths * taylor->monomials, taylor->weights->ring);
    return status;
}

static wgf_status fit_principal_part(wgf_linear_forms *forms, const wgf_taylor *taylor,
                                     wgf_context *ctx)
{
    sample_lengths at = {0, 1, taylor->spec.order + 1};
    fmpz_mpoly_struct *moments = NULL;
    wgf_status status = wgf_binomial_principal_part(&moments, taylor, ctx);
    status = status == WGF_OK ? add_residue(forms, taylor, moments, at, ctx) : status;
    wgf_polynomials_free(moments, at.count * taylor->monomials, taylor->weights->ring);
    return status;
}

/* The pole at z = 1 averages over a period, so each residue class of lengths gets an automaton that
 * accepts it alone. */
static wgf_status fit_each_principal_part(wgf_linear_forms *forms, const wgf_taylor *taylor,
                                          slong period, wgf_context *ctx)
{
    double work = 1e4 * (double)period * (double)period * wgf_taylor_products(taylor);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, work, "a chain with so long a period", "ask at one length");
    for (slong residue = 0; residue < period && status == WGF_OK; residue++) {
        wgf_weighted_automaton *product = NULL;
        wgf_taylor of_residue = {0};
        status =
            wgf_weighted_automaton_length_modulo(&product, taylor->automaton, period, residue, ctx);
        if (status == WGF_OK) {
            status = wgf_taylor_init(&of_residue, product, taylor->weights, taylor->spec, ctx);
        }
        status = status == WGF_OK ? fit_principal_part(forms, &of_residue, ctx) : status;
        wgf_taylor_clear(&of_residue);
        wgf_weighted_automaton_free(product);
    }
    return status;
}

/* Sets the earliest lengths whose true values determine the forms. `start` is WGF_NEVER if some
 * term decays without end. */
static wgf_status find_samples(sample_lengths *at, const wgf_taylor *taylor,
                               wgf_cumulant_bounds known, wgf_context *ctx)
{
    if (known.linear_from != WGF_NEVER) {
        *at = (sample_lengths){known.linear_from, 1, 2};
        return WGF_OK;
    }
    wgf_recurrent_classes classes;
    wgf_status status = wgf_recurrent_classes_init(&classes, taylor->matrices, ctx);
    *at = (sample_lengths){WGF_NEVER, classes.period, taylor->spec.order + 1};
    wgf_recurrent_classes_clear(&classes);
    return status == WGF_OK
               ? wgf_quasipolynomial_from(&at->start, taylor, at->period, known.order_bound, ctx)
               : status;
}

wgf_status wgf_linear_forms_init(wgf_linear_forms *forms, const wgf_taylor *taylor,
                                 wgf_cumulant_bounds known, wgf_context *ctx)
{
    sample_lengths at;
    wgf_status status = find_samples(&at, taylor, known, ctx);
    forms->exact_from = WGF_NEVER;
    if (status != WGF_OK) {
        return status;
    }
    if (at.start != WGF_NEVER) {
        return fit_true_values(forms, taylor, at, ctx);
    }
    return at.period == 1 ? fit_principal_part(forms, taylor, ctx)
                          : fit_each_principal_part(forms, taylor, at.period, ctx);
}

wgf_status wgf_extrapolate_cumulants(wgf_array **values, const wgf_taylor *taylor, slong length,
                                     wgf_cumulant_bounds known, wgf_context *ctx)
{
    sample_lengths at;
    wgf_status status = find_samples(&at, taylor, known, ctx);
    if (status != WGF_OK || at.start == WGF_NEVER || length < at.start + at.count * at.period) {
        return status;
    }
    at.start += (length - at.start) % at.period;
    slong span = (at.count - 1) * at.period;
    fmpz_mpoly_struct *moments = NULL;
    wgf_linear_forms forms = {0};
    bool is_linear = false;
    status = wgf_binomial_by_iteration(&moments, taylor, at.start, at.start + span, ctx);
    status = status == WGF_OK ? fit(&forms, &is_linear, taylor, moments, at, ctx) : status;
    if (status == WGF_OK && is_linear) {
        *values = wgf_array_new(forms.rates->ring, forms.rates->rows, 1);
        for (slong i = 0; i < forms.rates->rows; i++) {
            wgf_linear_value(wgf_array_at(*values, i, 0), forms.rates->entries[i],
                             forms.constants->entries[i], length);
        }
    }
    wgf_linear_forms_clear(&forms);
    wgf_polynomials_free(moments, (span + 1) * taylor->monomials, taylor->weights->ring);
    return status;
}
