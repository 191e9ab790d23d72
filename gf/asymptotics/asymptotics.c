/* The full asymptotics come from the poles of F. The growth rate alone comes from the power method,
 * and from F only where that converges too slowly. */
#include "gf/asymptotics/asymptotics.h"

#include <math.h>

#include "gf/asymptotics/perron.h"
#include "gf/asymptotics/poles.h"
#include "gf/system/conditions.h"
#include "lib/model/query_internal.h"

struct wgf_asymptotics {
    arb_t growth;
    slong power;
    slong period;
    arb_ptr constants;
    slong zero_from;
};

enum {
    GUARD_BITS = 8
};

#define GROWTH_ALONE "the growth rate alone (" WGF_OPTION("growth-only") ")"

/* The work for F from which on a note points to the growth rate alone. */
static const double LONG_WAIT = 1e11;

/* WGF_OK if F is rational, with coefficients that are numbers and not negative. */
static wgf_status check_question(const wgf_query *query, slong digits, wgf_context *ctx)
{
    const wgf_source *source = query->source;
    if (wgf_traits_of(query).up_to_symmetry) {
        return wgf_query_refuse_classes(query, ctx);
    }
    if (source->numbers == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "which pole dominates depends on the values of the symbols" WGF_REMEDY
                        "give numbers, or ask gf for the denominator");
    }
    for (slong i = 0; i < source->weight_count; i++) {
        if (fmpq_sgn(source->numbers + i) < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "with a negative weight the terms may cancel and oscillate without a "
                            "period" WGF_REMEDY
                            "give weights of 0 or more, or ask gf for the denominator");
        }
    }
    if (wgf_query_compares(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "when counts are compared the generating function need not be rational, "
                        "nor the power of n whole" WGF_REMEDY "ask series for the terms");
    }
    return wgf_check_digits(digits, WORD_MAX, "the growth rate", ctx);
}

static wgf_status read_poles(wgf_asymptotics *result, const wgf_univariate_gf *function,
                             const wgf_blocks *blocks, wgf_context *ctx)
{
    wgf_poles poles;
    wgf_status status = wgf_poles_init(&poles, result->growth, function, ctx);
    status = status == WGF_OK ? wgf_poles_find_period(&poles, &blocks->periods, ctx) : status;
    if (status == WGF_OK) {
        _arb_vec_clear(result->constants, result->period);
        result->power = poles.root.multiplicity - 1;
        result->period = poles.period;
        result->constants = _arb_vec_init(poles.period);
        status = wgf_poles_constants(result->constants, &poles, ctx);
    }
    wgf_poles_clear(&poles);
    return status;
}

static wgf_status analyse(wgf_asymptotics *result, const wgf_query *query, const wgf_blocks *blocks,
                          slong digits, wgf_context *ctx)
{
    if (wgf_univariate_gf_cost(blocks) > LONG_WAIT) {
        wgf_note(ctx, "F may take long for %ld states" WGF_REMEDY GROWTH_ALONE " does not need it",
                 blocks->graph.states);
    }
    wgf_univariate_gf function;
    wgf_status status = wgf_univariate_gf_init(&function, query, digits, ctx);
    if (status == WGF_OK && function.denominator->length == 1) {
        result->zero_from = function.numerator->length;
    } else if (status == WGF_OK) {
        status = wgf_perron_estimate(result->growth, blocks, ctx);
        status = status == WGF_OK ? read_poles(result, &function, blocks, ctx) : status;
    }
    wgf_univariate_gf_clear(&function);
    return status;
}

wgf_status wgf_asymptotics_new(wgf_asymptotics **asymptotics, const wgf_query *query, slong digits,
                               wgf_context *ctx)
{
    wgf_status status = check_question(query, digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_asymptotics *result = WGF_NEW(wgf_asymptotics, 1);
    *result = (wgf_asymptotics){.period = 1, .constants = _arb_vec_init(1), .zero_from = -1};
    arb_init(result->growth);
    wgf_blocks blocks;
    status = wgf_blocks_init(&blocks, query, ctx);
    status = status == WGF_OK ? analyse(result, query, &blocks, digits, ctx) : status;
    if (status == WGF_PAST_LIMIT) {
        wgf_set_message(ctx, "%s" WGF_REMEDY GROWTH_ALONE " reaches further",
                        wgf_context_error(ctx)->marked);
    }
    wgf_blocks_clear(&blocks);
    if (status == WGF_OK) {
        *asymptotics = result;
    } else {
        wgf_asymptotics_free(result);
    }
    return status;
}

/* It gives up well before the limits, so that the attempt at F comes within seconds. */
static wgf_status growth_by_iteration(arb_t growth, const wgf_blocks *blocks, slong bits,
                                      wgf_context *ctx)
{
    double bytes = (double)(2 * blocks->graph.states + 8) * (sizeof(arb_struct) + (double)bits / 8);
    if (bytes > (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY) / 2) {
        return wgf_perron_estimate(growth, blocks, ctx);
    }
    double share = (double)wgf_context_limit(ctx, WGF_LIMIT_WORK) / 20;
    return wgf_perron_bounds(growth, blocks, bits, fmin(wgf_univariate_gf_cost(blocks), share),
                             ctx);
}

/* Narrows a ball that holds the growth rate. */
static wgf_status growth_by_pole(arb_t growth, const wgf_query *query, slong digits,
                                 wgf_context *ctx)
{
    wgf_univariate_gf function;
    wgf_status status = wgf_univariate_gf_init(&function, query, digits, ctx);
    if (status == WGF_OK) {
        wgf_poles poles;
        status = wgf_poles_init(&poles, growth, &function, ctx);
        wgf_poles_clear(&poles);
    } else if (status != WGF_CANCELLED) {
        double reached = floor(((double)arb_rel_accuracy_bits(growth) - GUARD_BITS) * log10(2));
        wgf_locate(ctx, "iteration gave only %.0f digits, and F is out of reach", fmax(reached, 0));
    }
    wgf_univariate_gf_clear(&function);
    return status;
}

wgf_status wgf_growth(arb_t growth, const wgf_query *query, slong digits, wgf_context *ctx)
{
    wgf_status status = check_question(query, digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    /* If patterns are only forbidden, every cycle of the linear texts' automaton spells allowed
     * circular texts, and each of those is allowed as a linear text. So with independent letters
     * both kinds grow alike, and the automaton of linear texts is far smaller. */
    wgf_query simpler = *query;
    wgf_query_traits traits = wgf_traits_of(query);
    if (query->condition_count == 0 && query->language_count == 0 && traits.independent &&
        traits.finite) {
        simpler.counting &= ~(wgf_counting)WGF_COUNT_CIRCULAR;
    }
    slong bits = (slong)ceil((double)digits * log2(10)) + GUARD_BITS;
    arb_t found;
    arb_init(found);
    wgf_blocks blocks;
    status = wgf_blocks_init(&blocks, &simpler, ctx);
    status = status == WGF_OK ? growth_by_iteration(found, &blocks, bits, ctx) : status;
    wgf_blocks_clear(&blocks);
    if (status == WGF_OK && arb_rel_accuracy_bits(found) < bits) {
        status = growth_by_pole(found, &simpler, digits, ctx);
    }
    if (status == WGF_OK) {
        arb_swap(growth, found);
    }
    arb_clear(found);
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

arb_srcptr wgf_asymptotics_constant(const wgf_asymptotics *asymptotics, slong n)
{
    slong residue = n % asymptotics->period;
    return asymptotics->constants + (residue < 0 ? residue + asymptotics->period : residue);
}

slong wgf_asymptotics_zero_from(const wgf_asymptotics *asymptotics)
{
    return asymptotics->zero_from;
}
