#include "gf/asymptotics/asymptotics.h"

#include <math.h>

#include "gf/asymptotics/perron.h"
#include "gf/asymptotics/poles.h"
#include "gf/gf.h"
#include "lib/query_internal.h"
#include "lib/report.h"

struct wgf_asymptotics {
    arb_t growth;
    slong power;
    slong period;
    arb_ptr constants;
    slong zero_from;
};

enum {
    GUARD_BITS = 8,
    CHEAP_GUARD_BITS = 32, /* where more accuracy costs next to nothing */
    STARTING_BITS = 24     /* of the bound from which Newton's method starts */
};

static const double SMALL_BUDGET = 1e6;
static const double LONG_WAIT = 1e11;

static wgf_status check_question(const wgf_query *query, slong digits, wgf_context *ctx)
{
    const wgf_source *source = query->source;
    if (source->numbers == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "which pole dominates depends on the values of the symbols; give numbers, "
                        "or ask gf for the denominator");
    }
    for (slong i = 0; i < source->weight_count; i++) {
        if (fmpq_sgn(source->numbers + i) < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "with a negative weight the terms may cancel and oscillate without a "
                            "period; give weights of 0 or more, or ask gf for the denominator");
        }
    }
    for (slong i = 0; i < query->condition_count; i++) {
        if (query->conditions[i].compares) {
            return wgf_fail(
                ctx, WGF_BAD_INPUT,
                "when counts are compared the generating function need not be rational, "
                "nor the power of n whole; ask series for the terms");
        }
    }
    if (digits < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%ld digits say nothing; ask for 1 or more", digits);
    }
    return wgf_check(ctx, WGF_LIMIT_DIGITS, (double)digits, "the growth rate",
                     "ask for fewer digits");
}

static slong bits_for(slong digits, slong guard)
{
    return (slong)ceil((double)digits * log2(10)) + guard;
}

/* F in z alone: a count that is conditioned, but named by no condition, may take any value. */
static wgf_status function_of_length(wgf_formula **function, const wgf_query *query,
                                     wgf_context *ctx)
{
    wgf_query summed = *query;
    summed.counts = WGF_NEW(wgf_count, query->count_number);
    for (slong i = 0; i < query->count_number; i++) {
        summed.counts[i] = query->counts[i];
        if (summed.counts[i].standing == WGF_FREE) {
            summed.counts[i].standing = WGF_CONDITIONED;
        }
    }
    wgf_status status = wgf_gf(function, NULL, &summed, WGF_METHOD_AUTO, ctx);
    wgf_free(summed.counts);
    return status;
}

/* F(scale * z), where the scale clears the weights of denominators. Its series has integer
 * coefficients, so by Fatou's lemma the denominator can start with 1. */
typedef struct {
    fmpz_t scale;
    fmpz_poly_t numerator;
    fmpz_poly_t denominator;
} integer_series;

static void substitute_scaled(fmpz_poly_t result, const fmpz_mpoly_t polynomial,
                              const wgf_formula *function, const fmpz_t scale)
{
    fmpz_mpoly_get_fmpz_poly(result, polynomial, 0, wgf_formula_ctx(function));
    fmpz_t power;
    fmpz_init_set_ui(power, 1);
    for (slong i = 0; i < result->length; i++) {
        fmpz_mul(result->coeffs + i, result->coeffs + i, power);
        fmpz_mul(power, power, scale);
    }
    fmpz_clear(power);
}

/* The series is to be cleared whatever the status. */
static wgf_status integer_series_init(integer_series *series, const wgf_query *query,
                                      wgf_context *ctx)
{
    fmpz_init_set_ui(series->scale, 1);
    fmpz_poly_init(series->numerator);
    fmpz_poly_init(series->denominator);
    wgf_formula *function = NULL;
    wgf_status status = function_of_length(&function, query, ctx);
    if (status != WGF_OK) {
        return status;
    }
    for (slong i = 0; i < query->source->weight_count; i++) {
        fmpz_lcm(series->scale, series->scale, fmpq_denref(query->source->numbers + i));
    }
    substitute_scaled(series->numerator, function->numerator, function, series->scale);
    substitute_scaled(series->denominator, function->denominator, function, series->scale);
    fmpz_poly_scalar_divexact_fmpz(series->numerator, series->numerator,
                                   series->denominator->coeffs);
    fmpz_poly_primitive_part(series->denominator, series->denominator);
    if (fmpz_sgn(series->denominator->coeffs) < 0) {
        fmpz_poly_neg(series->denominator, series->denominator);
    }
    wgf_formula_free(function);
    return WGF_OK;
}

static void integer_series_clear(integer_series *series)
{
    fmpz_clear(series->scale);
    fmpz_poly_clear(series->numerator);
    fmpz_poly_clear(series->denominator);
}

/* The cost of evaluating the series' two parts to `bits` at so many points. */
static wgf_status check_evaluations(const integer_series *series, double points, slong bits,
                                    wgf_context *ctx)
{
    const char *what = "evaluating the generating function";
    const char *remedy = "ask for fewer digits";
    double limbs = (double)bits / FLINT_BITS + 4;
    double terms = (double)(series->numerator->length + series->denominator->length);
    double work = 50 * points * limbs * (terms + 10 * sqrt(terms) * log2(limbs));
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, work, what, remedy);
    double bytes = 100 * limbs * (points + sqrt(terms));
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy) : status;
}

static wgf_status find_constants(wgf_asymptotics *result, wgf_poles *poles,
                                 const integer_series *series, const wgf_cycles *cycles, slong bits,
                                 wgf_context *ctx)
{
    wgf_status status = wgf_poles_find_turns(poles, &cycles->periods, ctx);
    if (status == WGF_OK) {
        status = check_evaluations(series, (double)poles->period, bits, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    _arb_vec_clear(result->constants, result->period);
    result->power = poles->root.multiplicity - 1;
    result->period = poles->period;
    result->constants = _arb_vec_init(poles->period);
    return wgf_poles_constants(result->constants, poles, bits, ctx);
}

/* On entry result->growth holds the growth rate, however loosely. */
static wgf_status analyse(wgf_asymptotics *result, const wgf_query *query, const wgf_cycles *cycles,
                          bool with_constants, slong digits, wgf_context *ctx)
{
    slong bits = bits_for(digits, CHEAP_GUARD_BITS);
    integer_series series;
    wgf_status status = integer_series_init(&series, query, ctx);
    if (status == WGF_OK) {
        status = check_evaluations(&series, 1, bits, ctx);
    }
    if (status == WGF_OK && series.denominator->length == 1) {
        result->zero_from = series.numerator->length;
    } else if (status == WGF_OK) {
        wgf_poles poles;
        arb_mul_fmpz(result->growth, result->growth, series.scale, bits);
        wgf_poles_init(&poles, series.numerator, series.denominator, result->growth);
        wgf_root_refine(&poles.root, bits + 2);
        arb_div_fmpz(result->growth, poles.root.value, series.scale, bits + GUARD_BITS);
        status =
            with_constants ? find_constants(result, &poles, &series, cycles, bits, ctx) : WGF_OK;
        wgf_poles_clear(&poles);
    }
    integer_series_clear(&series);
    return status;
}

static wgf_asymptotics *empty_result(void)
{
    wgf_asymptotics *result = WGF_NEW(wgf_asymptotics, 1);
    *result = (wgf_asymptotics){.period = 1, .constants = _arb_vec_init(1), .zero_from = -1};
    arb_init(result->growth);
    return result;
}

/* About what it takes to find F: two terms for each state, modulo a prime for every 64 states. */
static double cost_of_function(const wgf_cycles *cycles)
{
    double states = (double)cycles->graph.states;
    double arcs = states > 0 ? (double)cycles->graph.first[cycles->graph.states] : 0;
    return SMALL_BUDGET + 2 * states * arcs * (1 + states / 64);
}

wgf_status wgf_asymptotics_new(wgf_asymptotics **asymptotics, const wgf_query *query, slong digits,
                               wgf_context *ctx)
{
    wgf_status status = check_question(query, digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_asymptotics *result = empty_result();
    wgf_cycles cycles;
    status = wgf_cycles_init(&cycles, query, ctx);
    if (status == WGF_OK) {
        if (cost_of_function(&cycles) > LONG_WAIT) {
            wgf_note(ctx,
                     "F may take long for %ld states; the growth rate alone (--growth-only) does "
                     "not need it",
                     cycles.graph.states);
        }
        double budget = SMALL_BUDGET + 1000 * (double)cycles.graph.states;
        wgf_perron_bounds(result->growth, &cycles, STARTING_BITS, budget, ctx);
        status = analyse(result, query, &cycles, true, digits, ctx);
        if (status == WGF_PAST_LIMIT) {
            wgf_set_message(ctx, "%s; the growth rate alone (--growth-only) needs less",
                            wgf_context_message(ctx));
        }
    }
    wgf_cycles_clear(&cycles);
    if (status == WGF_OK) {
        *asymptotics = result;
    } else {
        wgf_asymptotics_free(result);
    }
    return status;
}

/* If patterns are only forbidden, every cycle of a line gives rings, and every ring is a line. So
 * with independent letters both grow alike, and the line's automaton is far smaller. */
static wgf_query unrolled(const wgf_query *query)
{
    wgf_query line = *query;
    if (query->condition_count == 0 && query->source->order == 0) {
        line.counting &= ~(unsigned)WGF_COUNT_CIRCULAR;
    }
    return line;
}

static wgf_status bound_growth(wgf_asymptotics *result, const wgf_query *query,
                               const wgf_cycles *cycles, slong digits, wgf_context *ctx)
{
    slong bits = bits_for(digits, GUARD_BITS);
    /* Iteration gives up well before the limit, so that the attempt at F comes within seconds. */
    double budget =
        fmin(cost_of_function(cycles), (double)wgf_context_limit(ctx, WGF_LIMIT_WORK) / 20);
    double bytes = (double)(2 * cycles->graph.states + 8) * (sizeof(arb_struct) + (double)bits / 8);
    bool fits = bytes <= (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / 2;
    wgf_perron_bounds(result->growth, cycles, fits ? bits : STARTING_BITS, budget, ctx);
    if (arb_rel_accuracy_bits(result->growth) >= bits) {
        return WGF_OK;
    }
    double reached = floor((double)(arb_rel_accuracy_bits(result->growth) - GUARD_BITS) * log10(2));
    wgf_status status = analyse(result, query, cycles, false, digits, ctx);
    if (status == WGF_PAST_LIMIT) {
        wgf_locate(ctx, "iteration gave only %.0f digits, and F is out of reach", fmax(reached, 0));
    }
    return status;
}

wgf_status wgf_growth(arb_t growth, const wgf_query *query, slong digits, wgf_context *ctx)
{
    wgf_status status = check_question(query, digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_query line = unrolled(query);
    wgf_asymptotics *result = empty_result();
    wgf_cycles cycles;
    status = wgf_cycles_init(&cycles, &line, ctx);
    if (status == WGF_OK) {
        status = bound_growth(result, &line, &cycles, digits, ctx);
    }
    if (status == WGF_OK) {
        arb_swap(growth, result->growth);
    }
    wgf_cycles_clear(&cycles);
    wgf_asymptotics_free(result);
    return status;
}

void wgf_asymptotics_free(wgf_asymptotics *asymptotics)
{
    if (asymptotics != NULL) {
        arb_clear(asymptotics->growth);
        _arb_vec_clear(asymptotics->constants, asymptotics->period);
        wgf_free(asymptotics);
    }
}

arb_srcptr wgf_asymptotics_growth(const wgf_asymptotics *asymptotics)
{
    return asymptotics->growth;
}

slong wgf_asymptotics_power(const wgf_asymptotics *asymptotics)
{
    return asymptotics->power;
}

slong wgf_asymptotics_period(const wgf_asymptotics *asymptotics)
{
    return asymptotics->period;
}

arb_srcptr wgf_asymptotics_constant(const wgf_asymptotics *asymptotics, slong residue)
{
    return asymptotics->constants + residue;
}

slong wgf_asymptotics_zero_from(const wgf_asymptotics *asymptotics)
{
    return asymptotics->zero_from;
}
