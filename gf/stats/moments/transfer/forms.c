/* On each residue class of a period, a cumulant of order k is a polynomial in n of degree at most
 * k, plus terms that decay. So k + 1 values determine that polynomial. They are the true values if
 * the decaying terms end, and else come from the pole at z = 1. The degree passes 1 only if the
 * chain has several recurrent classes, as for the pattern ^a.*b. */
#include "gf/stats/moments/transfer/forms.h"

#include "automata/product/conditioned.h"
#include "gf/stats/moments/transfer/recurrent_classes.h"

/* The lengths start, start + period, and so on, `count` in all. */
typedef struct {
    slong start;
    slong period;
    slong count;
} sample_lengths;

/* value = factor * scaled + summand, where the value may be either operand. */
static void multiply_add(wgf_formula *value, slong factor, const wgf_formula *scaled,
                         const wgf_formula *summand)
{
    wgf_formula *product = wgf_formula_new(value->ring);
    wgf_formula_set_si(product, factor);
    wgf_formula_mul(product, product, scaled);
    wgf_formula_add(value, product, summand);
    wgf_formula_free(product);
}

/* The list of the polynomials' values at one length, for wgf_array_free. */
static wgf_array *values_at(const wgf_array *coefficients, slong length)
{
    wgf_array *values = wgf_array_new(coefficients->ring, coefficients->rows, 1);
    for (slong i = 0; i < values->rows; i++) {
        wgf_formula *value = wgf_array_at(values, i, 0);
        for (slong power = coefficients->columns - 1; power >= 0; power--) {
            multiply_add(value, length, value, wgf_array_entry(coefficients, i, power));
        }
    }
    return values;
}

/* Sets `equal` to whether the forms give the cumulants of the binomial moments at one length. */
static wgf_status compare(bool *equal, const wgf_array *coefficients, const wgf_taylor *taylor,
                          const fmpz_mpoly_struct *moments, slong length, wgf_context *ctx)
{
    wgf_array *found = NULL;
    wgf_array *wanted = values_at(coefficients, length);
    wgf_status status = wgf_cumulants_of_binomial(&found, taylor, moments, ctx);
    *equal = true;
    for (slong i = 0; i < found->rows && *equal && status == WGF_OK; i++) {
        *equal = wgf_formula_equal(found->entries[i], wanted->entries[i]);
    }
    wgf_array_free(found);
    wgf_array_free(wanted);
    return status;
}

/* Turns the values at the samples into the coefficients of their polynomial, through Newton's
 * divided differences. */
static wgf_status interpolate(wgf_formula *const *row, sample_lengths at, wgf_context *ctx)
{
    wgf_formula *step = wgf_formula_new(row[0]->ring);
    wgf_status status = WGF_OK;
    slong degree = 0;
    for (slong level = 1; level < at.count && degree == level - 1 && status == WGF_OK; level++) {
        wgf_formula_set_si(step, level * at.period);
        for (slong j = at.count - 1; j >= level && status == WGF_OK; j--) {
            wgf_formula_sub(row[j], row[j], row[j - 1]);
            wgf_formula_div(row[j], row[j], step);
            degree = wgf_formula_is_zero(row[j]) ? degree : level;
            status = wgf_poll(ctx);
        }
    }
    for (slong node = degree - 1; node >= 0; node--) {
        for (slong j = node; j < degree && status == WGF_OK; j++) {
            multiply_add(row[j], -(at.start + node * at.period), row[j + 1], row[j]);
            status = wgf_poll(ctx);
        }
    }
    wgf_formula_free(step);
    return status;
}

/* Sets the coefficients of the polynomials through the samples, for wgf_array_free whatever the
 * status. `moments` has the binomial moments at every length from the first sample on. */
static wgf_status fit(wgf_array **coefficients, const wgf_taylor *taylor,
                      const fmpz_mpoly_struct *moments, sample_lengths at, wgf_context *ctx)
{
    slong rows = taylor->spec.other == WGF_NONE ? taylor->spec.order : 1;
    wgf_array *made = *coefficients = wgf_array_new(taylor->weights->ring, rows, at.count);
    wgf_status status = WGF_OK;
    for (slong j = 0; j < at.count && status == WGF_OK; j++) {
        wgf_array *values = NULL;
        status = wgf_cumulants_of_binomial(&values, taylor,
                                           moments + j * at.period * taylor->monomials, ctx);
        for (slong i = 0; i < rows; i++) {
            made->entries[i * at.count + j] = values->entries[i];
            values->entries[i] = NULL;
        }
        wgf_array_free(values);
    }
    for (slong i = 0; i < rows && status == WGF_OK; i++) {
        status = interpolate(made->entries + i * at.count, at, ctx);
    }
    return status;
}

/* Fits one residue class, and drops the coefficients in which it differs from the others. */
static wgf_status add_residue(wgf_cumulant_forms *forms, const wgf_taylor *taylor,
                              const fmpz_mpoly_struct *moments, sample_lengths at, wgf_context *ctx)
{
    if (forms->coefficients == NULL) {
        return fit(&forms->coefficients, taylor, moments, at, ctx);
    }
    wgf_array *own = NULL;
    wgf_status status = fit(&own, taylor, moments, at, ctx);
    for (slong i = 0; status == WGF_OK && i < own->rows * own->columns; i++) {
        wgf_formula **shared = forms->coefficients->entries + i;
        if (*shared != NULL && !wgf_formula_equal(*shared, own->entries[i])) {
            wgf_formula_free(*shared);
            *shared = NULL;
        }
    }
    wgf_array_free(own);
    return status;
}

/* Where no term decays from `at.start` on. The forms may hold from an earlier length still. */
static wgf_status fit_true_values(wgf_cumulant_forms *forms, const wgf_taylor *taylor,
                                  sample_lengths at, wgf_context *ctx)
{
    slong lengths = at.start + at.count * at.period;
    fmpz_mpoly_struct *moments = NULL;
    wgf_status status = wgf_binomial_by_iteration(&moments, taylor, 0, lengths - 1, ctx);
    for (slong n = at.start; n < at.start + at.period && status == WGF_OK; n++) {
        status = add_residue(forms, taylor, moments + n * taylor->monomials,
                             (sample_lengths){n, at.period, at.count}, ctx);
    }
    bool exact = status == WGF_OK && forms->coefficients != NULL;
    for (slong i = 0; exact && i < forms->coefficients->rows * at.count; i++) {
        exact = forms->coefficients->entries[i] != NULL;
    }
    forms->exact_from = exact ? at.start : WGF_NEVER;
    for (slong n = at.start - 1; n >= 0 && exact && status == WGF_OK; n--) {
        status =
            compare(&exact, forms->coefficients, taylor, moments + n * taylor->monomials, n, ctx);
        forms->exact_from -= exact;
    }
    wgf_polynomials_free(moments, lengths * taylor->monomials, taylor->weights->ring);
    return status;
}

static wgf_status fit_principal_part(wgf_cumulant_forms *forms, const wgf_taylor *taylor,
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
static wgf_status fit_each_principal_part(wgf_cumulant_forms *forms, const wgf_taylor *taylor,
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
    wgf_status status = wgf_recurrent_classes_init(&classes, taylor, ctx);
    *at = (sample_lengths){WGF_NEVER, classes.period, taylor->spec.order + 1};
    wgf_recurrent_classes_clear(&classes);
    return status == WGF_OK
               ? wgf_quasipolynomial_from(&at->start, taylor, at->period, known.order_bound, ctx)
               : status;
}

wgf_status wgf_cumulant_forms_init(wgf_cumulant_forms *forms, const wgf_taylor *taylor,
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

wgf_status wgf_cumulants_exact_from(slong *from, const wgf_taylor *taylor,
                                    wgf_cumulant_bounds known, wgf_context *ctx)
{
    sample_lengths at;
    wgf_cumulant_forms forms = {.exact_from = WGF_NEVER};
    wgf_status status = find_samples(&at, taylor, known, ctx);
    if (status == WGF_OK && at.start != WGF_NEVER) {
        status = fit_true_values(&forms, taylor, at, ctx);
    }
    *from = forms.exact_from;
    wgf_array_free(forms.coefficients);
    return status;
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
    wgf_array *coefficients = NULL;
    status = wgf_binomial_by_iteration(&moments, taylor, at.start, at.start + span, ctx);
    status = status == WGF_OK ? fit(&coefficients, taylor, moments, at, ctx) : status;
    if (status == WGF_OK) {
        *values = values_at(coefficients, length);
    }
    wgf_array_free(coefficients);
    wgf_polynomials_free(moments, (span + 1) * taylor->monomials, taylor->weights->ring);
    return status;
}
