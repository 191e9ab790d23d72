/* With z = 1 / x for an upper tail and z = x for a lower one, q = |z| and M nodes, the tail is
 * about the mean over the nodes of G(x) x^-k (1 - q^M) / (1 - z). A further factor z leaves out
 * the value k. Conjugate nodes give conjugate terms, so half the circle is enough. */
#include "gf/stats/tails/inversion/trapezoid.h"

#include <math.h>

#include "lib/base/parallel.h"
#include "lib/base/report.h"

static const char stage[] = "summing round the circle";

typedef struct {
    const wgf_planner *planner;
    const wgf_plan *plan;
    wgf_dball error; /* of aliasing and of the nodes left out */
    slong count;     /* the nodes that are summed */
    slong chunk;     /* how many make a task */
    wgf_dball *with_k;
    wgf_dball *without_k;
    slong *refined; /* the nodes that go to Arb */
    slong refined_count;
    wgf_effort effort;
    arb_ptr refined_terms; /* with and without k, for each */
} contour;

slong wgf_envelope_cut(wgf_dball *rest, wgf_envelope envelope, slong nodes, double log_tolerance)
{
    double needed = fmax(wgf_dball_log(envelope.bound) - log_tolerance, 0) / envelope.decay;
    double first = ceil(2 * asin(sqrt(needed / 2)) / (2 * M_PI) * (double)nodes) + 1;
    *rest = wgf_dball_real(0);
    if (!(needed < 2 && 2 * first <= (double)nodes)) {
        return nodes / 2 + 1;
    }
    /* 1 - cos t is half of |1 - e^(it)|^2, and e^-y is at most 2^-floor(1.44 y). */
    double chord =
        wgf_dball_lower(wgf_dball_sub(wgf_dball_real(1), wgf_dball_root((slong)first, nodes)));
    double halvings = floor(fmin(0.72 * envelope.decay * chord * chord, 0x1p50));
    *rest = wgf_dball_mul(envelope.bound, wgf_dball_of(1, 0, 0, -(slong)halvings));
    return (slong)first;
}

static wgf_dball inverse_power(const contour *sum)
{
    return wgf_dball_pow(wgf_dball_inv(sum->plan->circle.radius), sum->planner->k);
}

/* The kernel is a sum of M powers of z, so by Parseval its mean modulus is at most sqrt(M). */
static void cut_far_nodes(contour *sum)
{
    const wgf_circle *circle = &sum->plan->circle;
    wgf_statistic *statistic = sum->planner->statistic;
    wgf_envelope envelope = statistic->ops->envelope(statistic, circle->radius);
    wgf_dball kernel = wgf_dball_real(sqrt((double)circle->nodes) + 1);
    envelope.bound = wgf_dball_mul(envelope.bound, wgf_dball_mul(kernel, inverse_power(sum)));
    wgf_dball rest;
    sum->count = wgf_envelope_cut(&rest, envelope, circle->nodes, sum->plan->log_tolerance);
    sum->error = wgf_dball_add(sum->error, rest);
}

static bool is_round_zero(wgf_dball value)
{
    return value.re == 0 && value.im == 0;
}

/* Turns a node's value into its two terms. `scale` is what the kernel has at every node. */
static void weigh_node(contour *sum, slong node, wgf_dball q, wgf_dball scale)
{
    slong nodes = sum->plan->circle.nodes;
    wgf_dball z = wgf_dball_mul(q, wgf_dball_root(-sum->planner->side * node, nodes));
    wgf_dball weight = wgf_dball_inv(wgf_dball_sub(wgf_dball_real(1), z));
    if (!is_round_zero(sum->with_k[node])) { /* else turning does nothing */
        slong turns = (slong)n_mulmod2((ulong)node, (ulong)sum->planner->k, (ulong)nodes);
        weight = wgf_dball_mul(weight, wgf_dball_root(-turns, nodes));
    }
    weight.exponent += node > 0; /* the number of nodes is odd */
    sum->with_k[node] = wgf_dball_mul(sum->with_k[node], wgf_dball_mul(weight, scale));
    sum->without_k[node] = wgf_dball_mul(sum->with_k[node], z);
}

/* From node 1 on the kernel's modulus falls, so a disc round 0 may keep the terms it had before. */
static bool can_repeat_terms(wgf_dball value, wgf_dball before, slong node)
{
    return node > 1 && is_round_zero(value) && is_round_zero(before) &&
           value.radius == before.radius && value.exponent == before.exponent;
}

static wgf_status rough_terms(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    contour *sum = data;
    const wgf_circle *circle = &sum->plan->circle;
    const wgf_statistic *statistic = sum->planner->statistic;
    slong first = index * sum->chunk;
    slong count = FLINT_MIN(sum->chunk, sum->count - first);
    statistic->ops->rough_nodes(sum->with_k + first, statistic, circle, first, count);
    wgf_dball one = wgf_dball_real(1);
    wgf_dball q = sum->planner->side == WGF_UPPER ? wgf_dball_inv(circle->radius) : circle->radius;
    wgf_dball scale = wgf_dball_mul(wgf_dball_sub(one, wgf_dball_pow(q, circle->nodes)),
                                    wgf_dball_inv(wgf_dball_real((double)circle->nodes)));
    scale = wgf_dball_mul(scale, inverse_power(sum));
    wgf_dball before = one;
    for (slong node = first; node < first + count; node++) {
        if (can_repeat_terms(sum->with_k[node], before, node)) {
            sum->with_k[node] = sum->with_k[node - 1];
            sum->without_k[node] = sum->without_k[node - 1];
        } else {
            before = sum->with_k[node];
            weigh_node(sum, node, q, scale);
        }
    }
    return WGF_OK;
}

static wgf_status find_rough_terms(contour *sum, double node_work, wgf_context *ctx)
{
    static const char what[] = "inverting a distribution this wide or this slow to settle";
    static const char remedy[] = "ask for a shorter text, a K nearer the mean or fewer digits";
    double count = (double)sum->count;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, node_work * count, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, count * 8 * sizeof(wgf_dball), what, remedy);
    }
    if (status != WGF_OK) {
        return status;
    }
    sum->with_k = WGF_NEW(wgf_dball, 2 * sum->count);
    sum->without_k = sum->with_k + sum->count;
    sum->chunk = WGF_NODES_AT_ONCE * (slong)ceil(3e5 / node_work);
    slong tasks = (sum->count + sum->chunk - 1) / sum->chunk;
    return tasks == 1 ? rough_terms(sum, 0, 0, ctx)
                      : wgf_parallel(rough_terms, sum, tasks, stage, ctx);
}

static void add_rough_terms(arb_t total, const contour *sum, const wgf_dball *terms)
{
    wgf_dball value = wgf_dball_real(0);
    for (slong node = sum->count - 1; node >= 0; node--) {
        value = wgf_dball_add(value, terms[node]);
    }
    wgf_dball_get_arb(total, wgf_dball_widen(value, sum->error));
}

static wgf_status precise_terms(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    contour *sum = data;
    const wgf_circle *circle = &sum->plan->circle;
    const wgf_statistic *statistic = sum->planner->statistic;
    slong node = sum->refined[index];
    slong precision = wgf_effort_precision(sum->effort, statistic->texts);
    acb_ptr values = _acb_vec_init(3);
    acb_ptr term = values;
    acb_ptr z = values + 1;
    acb_ptr factor = values + 2;
    wgf_status status = statistic->ops->node(term, statistic, circle, node, sum->effort, ctx);
    wgf_node_power(factor, circle, node, sum->planner->k, precision);
    acb_div(term, term, factor, precision);
    wgf_node_power(z, circle, node, 1, precision);
    wgf_node_power(factor, circle, node, circle->nodes, precision);
    if (sum->planner->side == WGF_UPPER) {
        acb_inv(z, z, precision);
        acb_inv(factor, factor, precision);
    }
    acb_sub_ui(factor, factor, 1, precision);
    acb_mul(term, term, factor, precision);
    acb_sub_ui(factor, z, 1, precision);
    acb_mul_si(factor, factor, circle->nodes, precision);
    acb_div(term, term, factor, precision);
    acb_mul_2exp_si(term, term, node > 0);
    acb_mul(z, z, term, precision);
    arb_swap(sum->refined_terms + 2 * index, acb_realref(term));
    arb_swap(sum->refined_terms + 2 * index + 1, acb_realref(z));
    _acb_vec_clear(values, 3);
    return status;
}

/* The nodes' shares of the tolerance sum to at most 2, and favour the first, which are widest. */
static void choose_refined(contour *sum)
{
    bool all = sum->planner->statistic->matrix->route.method != WGF_ANY_METHOD;
    sum->refined = WGF_NEW(slong, sum->count);
    for (slong node = 0; node < sum->count; node++) {
        double place = (double)node + 1;
        double share = 1 / (place * (place + 1)) + 1 / (double)sum->count;
        double error = wgf_dball_log(wgf_dball_error(sum->with_k[node]));
        if (all || !(error <= sum->plan->log_tolerance + log(4 * share))) {
            sum->refined[sum->refined_count++] = node;
        }
    }
}

static void add_all_terms(arb_t total, const contour *sum, const wgf_dball *terms, slong part)
{
    slong precision = sum->effort.goal + sum->effort.guard + FLINT_BITS;
    arb_t term;
    arb_init(term);
    wgf_dball_get_arb(total, wgf_dball_widen(wgf_dball_real(0), sum->error));
    for (slong node = 0, index = 0; node < sum->count; node++) {
        if (index < sum->refined_count && sum->refined[index] == node) {
            arb_set(term, sum->refined_terms + 2 * index++ + part);
        } else {
            wgf_dball_get_arb(term, terms[node]);
        }
        arb_add(total, total, term, precision);
    }
    arb_clear(term);
}

static wgf_status refine(arb_t with_k, arb_t without_k, contour *sum, slong guard, wgf_context *ctx)
{
    const wgf_plan *plan = sum->plan;
    wgf_statistic *statistic = sum->planner->statistic;
    choose_refined(sum);
    double bits = (plan->log_scale - plan->log_tolerance + log((double)plan->circle.nodes)) / M_LN2;
    sum->effort =
        (wgf_effort){(slong)fmin(bits, 0x1p30) + guard / 4, guard, (double)sum->refined_count};
    sum->refined_terms = _arb_vec_init(2 * sum->refined_count + 1);
    wgf_status status = statistic->ops->focus(statistic, plan->circle.radius, sum->effort, ctx);
    if (status == WGF_OK && sum->refined_count > 0) {
        status = wgf_parallel(precise_terms, sum, sum->refined_count, stage, ctx);
    }
    if (status == WGF_OK) {
        add_all_terms(with_k, sum, sum->with_k, 0);
        add_all_terms(without_k, sum, sum->without_k, 1);
    }
    _arb_vec_clear(sum->refined_terms, 2 * sum->refined_count + 1);
    wgf_free(sum->refined);
    return status;
}

/* Whether the tail and the complement of the tail without k both have their digits. */
static bool is_enough(const arb_t with_k, const arb_t without_k, slong digits)
{
    arb_t rest;
    arb_init(rest);
    arb_sub_ui(rest, without_k, 1, FLINT_BITS);
    bool enough = wgf_has_digits(with_k, digits) && wgf_has_digits(rest, digits);
    arb_clear(rest);
    return enough;
}

wgf_status wgf_contour(arb_t with_k, arb_t without_k, const wgf_planner *planner,
                       const wgf_plan *plan, slong guard, wgf_context *ctx)
{
    contour sum = {.planner = planner, .plan = plan, .error = plan->aliasing};
    const wgf_numeric_matrix *matrix = planner->statistic->matrix;
    bool forced = matrix->route.method != WGF_ANY_METHOD;
    wgf_circle_work work =
        planner->statistic->ops->rough_work(planner->statistic, plan->circle.radius);
    sum.count = plan->circle.nodes / 2 + 1;
    bool cut_first = (double)sum.count * work.node > 2 * work.envelope || forced;
    if (cut_first) {
        cut_far_nodes(&sum);
    }
    wgf_status status = find_rough_terms(&sum, work.node, ctx);
    if (status == WGF_OK) {
        add_rough_terms(with_k, &sum, sum.with_k);
        add_rough_terms(without_k, &sum, sum.without_k);
    }
    if (status == WGF_OK &&
        (forced ? !wgf_net_shuns_balls(matrix) : !is_enough(with_k, without_k, planner->digits))) {
        if (!cut_first) {
            cut_far_nodes(&sum);
        }
        status = refine(with_k, without_k, &sum, guard, ctx);
    }
    wgf_free(sum.with_k);
    return status;
}
