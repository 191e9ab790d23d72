#include "gf/asymptotics/perron.h"

#include <float.h>
#include <math.h>

#include "lib/base/report.h"
#include "lib/model/source/source_internal.h"

enum {
    DAMPING = 8, /* a step keeps 1 / DAMPING of the old vector, or periodic ones never settle */
    ESTIMATE_BITS = 24,
    GUARD_BITS = 32,
    WORK_OF_A_BALL = 40
};

static const double NEAR_UNDERFLOW = 1e-200;
static const char *const STAGE = "bounding the growth rate";

static slong first_state(const wgf_cycles *cycles, slong component)
{
    return component > 0 ? cycles->ends.items[component - 1] : 0;
}

static double arc_count(const wgf_cycles *cycles)
{
    return (double)cycles->graph.first[cycles->graph.states];
}

/* The iteration in doubles, which proves nothing but does most of the work. */
typedef struct {
    const wgf_cycles *cycles;
    double *weights;
    double *vector;
    double *image;
    double lower;
    double upper;
    bool underflows;
} rough_iteration;

static void step_roughly(rough_iteration *rough, slong component)
{
    const wgf_graph *graph = &rough->cycles->graph;
    slong begin = first_state(rough->cycles, component);
    slong end = rough->cycles->ends.items[component];
    double lower = DBL_MAX;
    double upper = 0;
    double total = 0;
    for (slong state = begin; state < end; state++) {
        double sum = 0;
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            sum += rough->weights[graph->arcs[i].label] * rough->vector[graph->arcs[i].target];
        }
        rough->image[state] = sum;
        total += sum;
        lower = FLINT_MIN(lower, sum / rough->vector[state]);
        upper = FLINT_MAX(upper, sum / rough->vector[state]);
    }
    double factor = (double)(end - begin) / total * (DAMPING - 1) / DAMPING;
    for (slong state = begin; state < end; state++) {
        rough->vector[state] = rough->vector[state] / DAMPING + factor * rough->image[state];
        if (!(rough->vector[state] > NEAR_UNDERFLOW && rough->vector[state] < DBL_MAX)) {
            rough->vector[state] = NEAR_UNDERFLOW;
            rough->underflows = true;
        }
    }
    rough->lower = fmax(rough->lower, lower);
    rough->upper = fmax(rough->upper, upper);
}

/* The relative gap between the bounds below which rounding may keep doubles from going. */
static double rounding_noise(const wgf_graph *graph)
{
    slong degree = 0;
    for (slong state = 0; state < graph->states; state++) {
        degree = FLINT_MAX(degree, graph->first[state + 1] - graph->first[state]);
    }
    return DBL_EPSILON * ((double)degree + 3 * DAMPING);
}

static void iterate_roughly(arb_ptr vector, double *budget, const wgf_cycles *cycles, slong bits,
                            wgf_context *ctx)
{
    slong states = cycles->graph.states;
    rough_iteration rough = {.cycles = cycles,
                             .weights = WGF_NEW(double, cycles->source->weight_count),
                             .vector = WGF_NEW(double, states),
                             .image = WGF_NEW(double, states)};
    for (slong i = 0; i < cycles->source->weight_count; i++) {
        rough.weights[i] = fmpq_get_d(cycles->source->numbers + i);
    }
    for (slong state = 0; state < states; state++) {
        rough.vector[state] = 1;
    }
    double goal = fmax(exp2(-(double)bits), rounding_noise(&cycles->graph));
    for (double gap = 1; gap > goal && *budget > 0 && !rough.underflows;) {
        rough.lower = rough.upper = 0;
        for (slong component = 0; component < cycles->ends.length; component++) {
            step_roughly(&rough, component);
        }
        gap = (rough.upper - rough.lower) / rough.upper;
        *budget -= 4 * arc_count(cycles) + WORK_OF_A_BALL;
        wgf_progress(ctx, STAGE, -log2(fmax(gap, goal)), (double)bits);
    }
    for (slong state = 0; state < states; state++) {
        arb_set_d(vector + state, rough.vector[state]);
    }
    wgf_free(rough.weights);
    wgf_free(rough.vector);
    wgf_free(rough.image);
}

/* The same in balls. The vector's entries are exact and positive. */
typedef struct {
    const wgf_cycles *cycles;
    slong precision;
    arb_ptr weights;
    arb_ptr vector;
    arb_ptr image;
    arf_t lower;
    arf_t upper;
} sure_iteration;

static void bound_component(sure_iteration *sure, slong begin, slong end)
{
    const wgf_graph *graph = &sure->cycles->graph;
    arb_t ratio;
    arf_t bound;
    arf_t least;
    arb_init(ratio);
    arf_init(bound);
    arf_init(least);
    arf_pos_inf(least);
    for (slong state = begin; state < end; state++) {
        arb_zero(sure->image + state);
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            arb_addmul(sure->image + state, sure->weights + graph->arcs[i].label,
                       sure->vector + graph->arcs[i].target, sure->precision);
        }
        arb_div(ratio, sure->image + state, sure->vector + state, sure->precision);
        arb_get_lbound_arf(bound, ratio, sure->precision);
        arf_min(least, least, bound);
        arb_get_ubound_arf(bound, ratio, sure->precision);
        arf_max(sure->upper, sure->upper, bound);
    }
    arf_max(sure->lower, sure->lower, least);
    arb_clear(ratio);
    arf_clear(bound);
    arf_clear(least);
}

static void advance_component(sure_iteration *sure, slong begin, slong end)
{
    arb_t factor;
    arb_t total;
    arb_init(factor);
    arb_init(total);
    for (slong state = begin; state < end; state++) {
        arb_add(factor, factor, sure->vector + state, sure->precision);
        arb_add(total, total, sure->image + state, sure->precision);
    }
    arb_div(factor, factor, total, sure->precision);
    arb_mul_ui(factor, factor, DAMPING - 1, sure->precision);
    for (slong state = begin; state < end; state++) {
        arb_addmul(sure->vector + state, sure->image + state, factor, sure->precision);
        mag_zero(arb_radref(sure->vector + state));
    }
    arb_clear(factor);
    arb_clear(total);
}

static void step_surely(arb_t radius, sure_iteration *sure)
{
    arf_zero(sure->lower);
    arf_zero(sure->upper);
    for (slong component = 0; component < sure->cycles->ends.length; component++) {
        slong begin = first_state(sure->cycles, component);
        bound_component(sure, begin, sure->cycles->ends.items[component]);
        advance_component(sure, begin, sure->cycles->ends.items[component]);
    }
    arb_set_interval_arf(radius, sure->lower, sure->upper, sure->precision);
}

void wgf_perron_bounds(arb_t radius, const wgf_cycles *cycles, slong bits, double budget,
                       wgf_context *ctx)
{
    slong states = cycles->graph.states;
    if (states == 0) {
        arb_zero(radius);
        return;
    }
    sure_iteration sure = {.cycles = cycles,
                           .precision = bits + GUARD_BITS,
                           .weights = _arb_vec_init(cycles->source->weight_count),
                           .vector = _arb_vec_init(states),
                           .image = _arb_vec_init(states)};
    arf_init(sure.lower);
    arf_init(sure.upper);
    for (slong i = 0; i < cycles->source->weight_count; i++) {
        arb_set_fmpq(sure.weights + i, cycles->source->numbers + i, sure.precision);
    }
    iterate_roughly(sure.vector, &budget, cycles, bits, ctx);
    double limbs = (double)sure.precision / FLINT_BITS;
    do {
        step_surely(radius, &sure);
        budget -= (arc_count(cycles) + 4 * (double)states) * (WORK_OF_A_BALL + pow(limbs, 1.6));
        wgf_progress(ctx, STAGE, (double)FLINT_MIN(arb_rel_accuracy_bits(radius), bits),
                     (double)bits);
    } while (arb_rel_accuracy_bits(radius) < bits && budget > 0);
    _arb_vec_clear(sure.weights, cycles->source->weight_count);
    _arb_vec_clear(sure.vector, states);
    _arb_vec_clear(sure.image, states);
    arf_clear(sure.lower);
    arf_clear(sure.upper);
}

void wgf_perron_estimate(arb_t radius, const wgf_cycles *cycles, wgf_context *ctx)
{
    double budget = 1e6 + 1000 * (double)cycles->graph.states;
    wgf_perron_bounds(radius, cycles, ESTIMATE_BITS, budget, ctx);
}
