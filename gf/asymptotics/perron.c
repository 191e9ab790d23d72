#include "gf/asymptotics/perron.h"

#include <float.h>
#include <math.h>

#include "lib/model/source/source_internal.h"

enum {
    DAMPING = 8, /* a step keeps 1 / DAMPING of the old vector, so that periodic blocks converge */
    ESTIMATE_BITS = 24,
    GUARD_BITS = 32,
    WORK_OF_A_BALL = 40
};

static const double NEAR_UNDERFLOW = 1e-200;
static const char *const STAGE = "bounding the growth rate";

/* Iterating in doubles proves nothing, but for 20,000 words is 7 times as fast as balls alone. */
typedef struct {
    const wgf_blocks *blocks;
    double *weights;
    double *vector;
    double *image;
    double lower;
    double upper;
    bool underflows;
} double_iteration;

static void step_in_doubles(double_iteration *power, slong begin, slong end)
{
    const wgf_graph *graph = &power->blocks->graph;
    double lower = DBL_MAX;
    double upper = 0;
    double total = 0;
    for (slong state = begin; state < end; state++) {
        double sum = 0;
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            sum += power->weights[graph->arcs[i].label] * power->vector[graph->arcs[i].target];
        }
        power->image[state] = sum;
        total += sum;
        lower = FLINT_MIN(lower, sum / power->vector[state]);
        upper = FLINT_MAX(upper, sum / power->vector[state]);
    }
    double factor = (double)(end - begin) / total * (DAMPING - 1) / DAMPING;
    for (slong state = begin; state < end; state++) {
        power->vector[state] = power->vector[state] / DAMPING + factor * power->image[state];
        if (!(power->vector[state] > NEAR_UNDERFLOW && power->vector[state] < DBL_MAX)) {
            power->vector[state] = NEAR_UNDERFLOW;
            power->underflows = true;
        }
    }
    power->lower = fmax(power->lower, lower);
    power->upper = fmax(power->upper, upper);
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

/* Sets `vector` to an estimate of each block's Perron vector, and takes the work from `budget`. */
static wgf_status iterate_in_doubles(arb_ptr vector, double *budget, const wgf_blocks *blocks,
                                     slong bits, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    slong states = blocks->graph.states;
    double_iteration power = {.blocks = blocks,
                              .weights = WGF_NEW(double, blocks->source->weight_count),
                              .vector = WGF_NEW(double, states),
                              .image = WGF_NEW(double, states)};
    for (slong i = 0; i < blocks->source->weight_count; i++) {
        power.weights[i] = fmpq_get_d(blocks->source->numbers + i);
    }
    for (slong state = 0; state < states; state++) {
        power.vector[state] = 1;
    }
    double goal = fmax(exp2(-(double)bits), rounding_noise(&blocks->graph));
    for (double gap = 1; gap > goal && *budget > 0 && !power.underflows && status == WGF_OK;) {
        power.lower = power.upper = 0;
        for (slong b = 0; b + 1 < blocks->first.length; b++) {
            step_in_doubles(&power, blocks->first.items[b], blocks->first.items[b + 1]);
        }
        gap = (power.upper - power.lower) / power.upper;
        *budget -= 4 * (double)wgf_graph_arc_count(&blocks->graph) + WORK_OF_A_BALL;
        status = wgf_progress(ctx, STAGE, -log2(fmax(gap, goal)), (double)bits);
    }
    for (slong state = 0; state < states; state++) {
        arb_set_d(vector + state, power.vector[state]);
    }
    wgf_free(power.weights);
    wgf_free(power.vector);
    wgf_free(power.image);
    return status;
}

/* The same in balls. The vector's entries are exact and positive. */
typedef struct {
    const wgf_blocks *blocks;
    slong precision;
    arb_ptr weights;
    arb_ptr vector;
    arb_ptr image;
    arf_t lower;
    arf_t upper;
} ball_iteration;

/* Raises `lower` and `upper` to the bounds of one block. Then adds to the vector its image, scaled
 * to DAMPING - 1 times its sum. */
static wgf_status step_block(ball_iteration *power, slong begin, slong end, wgf_context *ctx)
{
    const wgf_graph *graph = &power->blocks->graph;
    slong precision = power->precision;
    arb_ptr scratch = _arb_vec_init(3);
    arb_ptr ratio = scratch;
    arb_ptr vector_sum = scratch + 1;
    arb_ptr image_sum = scratch + 2;
    arf_t bound;
    arf_t least;
    arf_init(bound);
    arf_init(least);
    arf_pos_inf(least);
    wgf_status status = WGF_OK;
    for (slong state = begin; state < end && status == WGF_OK; state++) {
        arb_zero(power->image + state);
        for (slong i = graph->first[state]; i < graph->first[state + 1]; i++) {
            arb_addmul(power->image + state, power->weights + graph->arcs[i].label,
                       power->vector + graph->arcs[i].target, precision);
        }
        arb_div(ratio, power->image + state, power->vector + state, precision);
        arb_get_lbound_arf(bound, ratio, precision);
        arf_min(least, least, bound);
        arb_get_ubound_arf(bound, ratio, precision);
        arf_max(power->upper, power->upper, bound);
        arb_add(vector_sum, vector_sum, power->vector + state, precision);
        arb_add(image_sum, image_sum, power->image + state, precision);
        status = wgf_poll(ctx);
    }
    arf_max(power->lower, power->lower, least);
    arb_div(ratio, vector_sum, image_sum, precision);
    arb_mul_ui(ratio, ratio, DAMPING - 1, precision);
    for (slong state = begin; state < end && status == WGF_OK; state++) {
        arb_addmul(power->vector + state, power->image + state, ratio, precision);
        mag_zero(arb_radref(power->vector + state));
        status = wgf_poll(ctx);
    }
    _arb_vec_clear(scratch, 3);
    arf_clear(bound);
    arf_clear(least);
    return status;
}

wgf_status wgf_perron_bounds(arb_t radius, const wgf_blocks *blocks, slong bits, double budget,
                             wgf_context *ctx)
{
    slong states = blocks->graph.states;
    if (states == 0) {
        arb_zero(radius);
        return WGF_OK;
    }
    ball_iteration power = {.blocks = blocks,
                            .precision = bits + GUARD_BITS,
                            .weights = _arb_vec_init(blocks->source->weight_count),
                            .vector = _arb_vec_init(states),
                            .image = _arb_vec_init(states)};
    arf_init(power.lower);
    arf_init(power.upper);
    for (slong i = 0; i < blocks->source->weight_count; i++) {
        arb_set_fmpq(power.weights + i, blocks->source->numbers + i, power.precision);
    }
    wgf_status status = iterate_in_doubles(power.vector, &budget, blocks, bits, ctx);
    double operations = (double)(wgf_graph_arc_count(&blocks->graph) + 4 * states);
    const wgf_ids *first = &blocks->first;
    for (bool done = false; !done && status == WGF_OK;) {
        arf_zero(power.lower);
        arf_zero(power.upper);
        for (slong b = 0; b + 1 < first->length && status == WGF_OK; b++) {
            status = step_block(&power, first->items[b], first->items[b + 1], ctx);
        }
        if (status == WGF_OK) {
            arb_set_interval_arf(radius, power.lower, power.upper, power.precision);
            slong reached = FLINT_MIN(arb_rel_accuracy_bits(radius), bits);
            status = wgf_progress(ctx, STAGE, (double)reached, (double)bits);
            budget -=
                operations * (WORK_OF_A_BALL + pow((double)power.precision / FLINT_BITS, 1.6));
            done = reached == bits || budget <= 0;
        }
    }
    _arb_vec_clear(power.weights, blocks->source->weight_count);
    _arb_vec_clear(power.vector, states);
    _arb_vec_clear(power.image, states);
    arf_clear(power.lower);
    arf_clear(power.upper);
    return status;
}

wgf_status wgf_perron_estimate(arb_t radius, const wgf_blocks *blocks, wgf_context *ctx)
{
    double budget = 1e6 + 1000 * (double)blocks->graph.states;
    return wgf_perron_bounds(radius, blocks, ESTIMATE_BITS, budget, ctx);
}
