#include "gf/stats/moments/transfer/linear_forms.h"

#include <math.h>
#include <string.h>

#include "automata/product/conditioned.h"
#include "gf/stats/moments/transfer/principal_part.h"
#include "gf/stats/moments/transfer/quasipolynomial.h"
#include "gf/stats/moments/transfer/recurrent_classes.h"
#include "lib/base/report.h"

/* From length `from` on, unless that is -1, the moments are polynomials on each residue class. */
typedef struct {
    slong period;
    slong from;
} regime;

/* Binomial moments at lengths start, start + stride, ..., as many as fix a cumulant, which is a
 * polynomial of degree at most its order. */
typedef struct {
    const fmpz_mpoly_struct *moments;
    slong start;
    slong stride;
} samples;

void wgf_trend_clear(wgf_trend *trend)
{
    wgf_array_free(trend->rates);
    wgf_array_free(trend->constants);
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

static wgf_array *values_on(const wgf_trend *line, slong length)
{
    wgf_array *values = wgf_array_new(line->rates->ring, line->rates->rows, 1);
    for (slong i = 0; i < values->rows; i++) {
        wgf_linear_value(wgf_array_at(values, i, 0), line->rates->entries[i],
                         line->constants->entries[i], length);
    }
    return values;
}

static bool lies_on(const wgf_trend *line, const wgf_jet *jet, const fmpz_mpoly_struct *moments,
                    slong length)
{
    wgf_array *found = wgf_jet_cumulants(jet, moments);
    wgf_array *wanted = values_on(line, length);
    bool equal = true;
    for (slong i = 0; i < found->rows; i++) {
        equal = equal && wgf_formula_equal(found->entries[i], wanted->entries[i]);
    }
    wgf_array_free(found);
    wgf_array_free(wanted);
    return equal;
}

/* Sets the line through the first two samples, and returns whether `count` of them lie on it. */
static bool fit(wgf_trend *line, const wgf_jet *jet, samples given, slong count)
{
    slong gap = given.stride * jet->monomials;
    line->constants = wgf_jet_cumulants(jet, given.moments);
    line->rates = wgf_jet_cumulants(jet, given.moments + gap);
    wgf_formula *stride = wgf_formula_new(jet->weights->ring);
    wgf_formula_set_si(stride, given.stride);
    for (slong i = 0; i < line->rates->rows; i++) {
        wgf_formula *rate = line->rates->entries[i];
        wgf_formula *constant = line->constants->entries[i];
        wgf_formula_sub(rate, rate, constant);
        wgf_formula_div(rate, rate, stride);
        wgf_linear_value(constant, rate, constant, -given.start);
    }
    wgf_formula_free(stride);
    bool linear = true;
    for (slong j = 2; j < count && linear; j++) {
        linear = lies_on(line, jet, given.moments + j * gap, given.start + j * given.stride);
    }
    return linear;
}

/* Adds one residue class's line to the trend of all. */
static wgf_status add_residue(wgf_trend *trend, const wgf_jet *jet, samples given, slong count,
                              wgf_context *ctx)
{
    wgf_trend line = {0};
    bool first = trend->rates == NULL;
    bool linear = fit(first ? trend : &line, jet, given, count);
    for (slong i = 0; i < trend->rates->rows && !first; i++) {
        wgf_formula **constant = trend->constants->entries + i;
        linear = linear && wgf_formula_equal(trend->rates->entries[i], line.rates->entries[i]);
        if (*constant != NULL && !wgf_formula_equal(*constant, line.constants->entries[i])) {
            wgf_formula_free(*constant);
            *constant = NULL;
        }
    }
    wgf_trend_clear(&line);
    if (!linear) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the source can get caught in parts where counts grow at different rates, "
                        "so the moments are not linear in n; ask at one length");
    }
    return WGF_OK;
}

static slong first_exact_length(const wgf_trend *trend, const wgf_jet *jet,
                                const fmpz_mpoly_struct *moments, slong from)
{
    for (slong i = 0; i < trend->constants->rows; i++) {
        if (trend->constants->entries[i] == NULL) {
            return -1;
        }
    }
    while (from > 0 && lies_on(trend, jet, moments + (from - 1) * jet->monomials, from - 1)) {
        from--;
    }
    return from;
}

static slong samples_needed(const wgf_jet *jet, wgf_foresight known)
{
    return known.linear_from >= 0 ? 2 : jet->target.order + 1;
}

static wgf_status settled_trend(wgf_trend *trend, const wgf_jet *jet, regime late, slong count,
                                wgf_context *ctx)
{
    slong lengths = late.from + count * late.period;
    fmpz_mpoly_struct *moments = NULL;
    wgf_status status = wgf_jet_step(&moments, jet, 0, lengths - 1, ctx);
    for (slong n = late.from; n < late.from + late.period && status == WGF_OK; n++) {
        samples given = {moments + n * jet->monomials, n, late.period};
        status = add_residue(trend, jet, given, count, ctx);
    }
    if (status == WGF_OK) {
        trend->exact_from = first_exact_length(trend, jet, moments, late.from);
    }
    wgf_polynomials_free(moments, lengths * jet->monomials, jet->weights->ring);
    return status;
}

static wgf_status add_polar_part(wgf_trend *trend, const wgf_jet *jet, wgf_context *ctx)
{
    slong count = jet->target.order + 1;
    fmpz_mpoly_struct *moments = NULL;
    wgf_status status = wgf_jet_polar(&moments, jet, ctx);
    if (status == WGF_OK) {
        status = add_residue(trend, jet, (samples){moments, 0, 1}, count, ctx);
    }
    wgf_polynomials_free(moments, count * jet->monomials, jet->weights->ring);
    return status;
}

/* The pole at 1 averages over a period, so each residue class gets a chain that accepts it alone.
 */
static wgf_status decaying_trend(wgf_trend *trend, const wgf_jet *jet, slong period,
                                 wgf_context *ctx)
{
    trend->exact_from = -1;
    if (period == 1) {
        return add_polar_part(trend, jet, ctx);
    }
    double work = 1e4 * (double)period * (double)period * wgf_jet_products(jet);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, work, "a chain with so long a period", "ask at one length");
    for (slong residue = 0; residue < period && status == WGF_OK; residue++) {
        wgf_weighted_automaton *chain = NULL;
        wgf_jet clocked = {0};
        status = wgf_weighted_automaton_length_modulo(&chain, jet->chain, period, residue, ctx);
        if (status == WGF_OK) {
            status = wgf_jet_init(&clocked, chain, jet->weights, jet->target, ctx);
        }
        if (status == WGF_OK) {
            status = add_polar_part(trend, &clocked, ctx);
        }
        wgf_jet_clear(&clocked);
        wgf_weighted_automaton_free(chain);
    }
    return status;
}

static wgf_status find_regime(regime *late, const wgf_jet *jet, wgf_foresight known,
                              wgf_context *ctx)
{
    *late = (regime){.period = 1, .from = known.linear_from};
    if (known.linear_from >= 0) {
        return WGF_OK;
    }
    wgf_classes classes = wgf_classes_of(jet->matrices);
    late->period = classes.period;
    wgf_classes_clear(&classes);
    return wgf_jet_settles(&late->from, jet, late->period, known.order_bound, ctx);
}

wgf_status wgf_trend_of(wgf_trend *trend, const wgf_jet *jet, wgf_foresight known, wgf_context *ctx)
{
    regime late;
    wgf_status status = find_regime(&late, jet, known, ctx);
    if (status != WGF_OK) {
        return status;
    }
    return late.from >= 0 ? settled_trend(trend, jet, late, samples_needed(jet, known), ctx)
                          : decaying_trend(trend, jet, late.period, ctx);
}

/* Sets the values if `length` lies far along a residue class on which they are exactly linear. */
static wgf_status extrapolate(wgf_array **values, const wgf_jet *jet, slong length,
                              wgf_foresight known, wgf_context *ctx)
{
    regime late;
    slong count = samples_needed(jet, known);
    wgf_status status = find_regime(&late, jet, known, ctx);
    if (status != WGF_OK || late.from < 0 || length < late.from + count * late.period) {
        return status;
    }
    slong start = late.from + (length - late.from) % late.period;
    slong span = (count - 1) * late.period;
    fmpz_mpoly_struct *moments = NULL;
    wgf_trend line = {0};
    status = wgf_jet_step(&moments, jet, start, start + span, ctx);
    if (status == WGF_OK && fit(&line, jet, (samples){moments, start, late.period}, count)) {
        *values = values_on(&line, length);
    }
    wgf_trend_clear(&line);
    wgf_polynomials_free(moments, (span + 1) * jet->monomials, jet->weights->ring);
    return status;
}

/* The cumulants have denominators up to scale^(order * length), and putting them in lowest terms
 * adds to the `work` of finding the moments. */
static wgf_status check_answer(double *work, const wgf_jet *jet, slong length, wgf_context *ctx)
{
    const fmpz_mpoly_struct *scale = jet->weights->scale;
    double order = (double)jet->target.order;
    double digits = order * (double)length * fmpz_dlog(scale->coeffs + scale->length - 1) / log(10);
    double words = digits / 19 + 2;
    *work += 300 * order * words * pow(log2(words), 2);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_DIGITS, digits, "the exact answer", NULL);
    return status != WGF_OK ? status
                            : wgf_check(ctx, WGF_LIMIT_WORK, *work, "the exact answer", NULL);
}

static wgf_status compute_at(wgf_array **values, double *work, const wgf_jet *jet, slong length,
                             slong order_bound, wgf_context *ctx)
{
    const wgf_ring *ring = jet->weights->ring;
    double stepping = wgf_jet_step_work(jet, length);
    double leaping = wgf_jet_leap_work(jet, length, order_bound);
    fmpz_mpoly_struct *moments = NULL;
    *work += fmin(stepping, leaping);
    wgf_status status = check_answer(work, jet, length, ctx);
    if (status == WGF_OK) {
        status = stepping <= leaping ? wgf_jet_step(&moments, jet, length, length, ctx)
                                     : wgf_jet_leap(&moments, jet, length, ctx);
    }
    if (status == WGF_OK && moments->length == 0) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "no text of length %ld that the source can give meets the conditions, so "
                          "there are no moments; loosen them or change the length",
                          (long)length);
    }
    if (status == WGF_OK) {
        *values = wgf_jet_cumulants(jet, moments);
    }
    wgf_polynomials_free(moments, jet->monomials, ring);
    return status;
}

wgf_status wgf_cumulants_at(wgf_array **values, double *work, const wgf_jet *jet, slong length,
                            wgf_foresight known, wgf_context *ctx)
{
    wgf_array *found = NULL;
    wgf_status status = WGF_OK;
    if (known.linear_from >= 0 ||
        (!known.conditioned && length / jet->monomials / 4 > known.order_bound)) {
        status = extrapolate(&found, jet, length, known, ctx);
    }
    if (status == WGF_OK && found == NULL) {
        status = compute_at(&found, work, jet, length, known.order_bound, ctx);
    }
    if (status == WGF_PAST_LIMIT && known.linear_from < 0) {
        /* Whichever step met the limit, the cause is the length. */
        const char *message = wgf_context_message(ctx);
        bool balls = !known.conditioned && jet->weights->ring->count == 0;
        wgf_set_message(ctx, "%.*s; %s", (int)strcspn(message, ";"), message,
                        balls ? "ask for certified decimals with --digits"
                              : "ask for shorter texts");
    }
    if (status == WGF_OK) {
        *values = found;
    }
    return status;
}
