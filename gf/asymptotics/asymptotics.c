#include "gf/asymptotics/asymptotics.h"

#include "gf/asymptotics/perron.h"
#include "gf/asymptotics/univariate.h"
#include "lib/base/report.h"

struct wgf_asymptotics {
    arb_t growth;
    slong power;
    slong period;
    arb_ptr constants;
    slong zero_from;
};

/* The work for F from which on a note points to the growth rate alone. */
static const double LONG_WAIT = 1e11;

static wgf_status find_constants(wgf_asymptotics *result, wgf_poles *poles,
                                 const wgf_length_function *function, const wgf_cycles *cycles,
                                 wgf_context *ctx)
{
    wgf_status status = wgf_poles_find_turns(poles, &cycles->periods, ctx);
    if (status == WGF_OK) {
        status = wgf_length_function_check_points(function, (double)poles->period, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    _arb_vec_clear(result->constants, result->period);
    result->power = poles->root.multiplicity - 1;
    result->period = poles->period;
    result->constants = _arb_vec_init(poles->period);
    return wgf_poles_constants(result->constants, poles, function->bits, ctx);
}

static wgf_status analyse(wgf_asymptotics *result, const wgf_query *query, const wgf_cycles *cycles,
                          slong digits, wgf_context *ctx)
{
    wgf_length_function function;
    wgf_status status = wgf_length_function_init(&function, query, digits, ctx);
    if (status == WGF_OK && function.denominator->length == 1) {
        result->zero_from = function.numerator->length;
    } else if (status == WGF_OK) {
        wgf_poles poles;
        wgf_perron_estimate(result->growth, cycles, ctx);
        wgf_length_function_poles(&poles, result->growth, &function);
        status = find_constants(result, &poles, &function, cycles, ctx);
        wgf_poles_clear(&poles);
    }
    wgf_length_function_clear(&function);
    return status;
}

static wgf_asymptotics *empty_result(void)
{
    wgf_asymptotics *result = WGF_NEW(wgf_asymptotics, 1);
    *result = (wgf_asymptotics){.period = 1, .constants = _arb_vec_init(1), .zero_from = -1};
    arb_init(result->growth);
    return result;
}

wgf_status wgf_asymptotics_new(wgf_asymptotics **asymptotics, const wgf_query *query, slong digits,
                               wgf_context *ctx)
{
    wgf_status status = wgf_check_growth_question(query, digits, ctx);
    if (status != WGF_OK) {
        return status;
    }
    wgf_asymptotics *result = empty_result();
    wgf_cycles cycles;
    status = wgf_cycles_init(&cycles, query, ctx);
    if (status == WGF_OK && wgf_length_function_cost(&cycles) > LONG_WAIT) {
        wgf_note(ctx,
                 "F may take long for %ld states; the growth rate alone (--growth-only) does not "
                 "need it",
                 cycles.graph.states);
    }
    if (status == WGF_OK) {
        status = analyse(result, query, &cycles, digits, ctx);
    }
    if (status == WGF_PAST_LIMIT) {
        wgf_set_message(ctx, "%s; the growth rate alone (--growth-only) reaches further",
                        wgf_context_message(ctx));
    }
    wgf_cycles_clear(&cycles);
    if (status == WGF_OK) {
        *asymptotics = result;
    } else {
        wgf_asymptotics_free(result);
    }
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
