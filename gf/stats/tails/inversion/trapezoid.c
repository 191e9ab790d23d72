/* Let z = 1 / x for an upper tail and z = x for a lower one. The tail is about the mean over the M
 * nodes of G(x) x^-k (1 - z^M) / (1 - z), and a further factor z leaves out the value k. Conjugate
 * nodes give conjugate terms, so only the upper half of the circle is summed. */
#include "gf/stats/tails/inversion/contour.h"

#include "lib/base/memory.h"
#include "lib/base/parallel.h"
#include "lib/graph/graph.h"

static const char stage[] = "summing round the circle";

typedef struct {
    const wgf_saddle_search *tail;
    const wgf_circle_plan *plan;
    wgf_dball error;   /* of aliasing, and of the nodes that are left out */
    slong count;       /* the nodes that are summed */
    slong chunk;       /* how many make a task */
    wgf_dball *with_k; /* the term of each node, like the next */
    wgf_dball *without_k;
    slong *refined; /* the nodes that go to Arb */
    slong refined_count;
    wgf_effort effort;
    arb_ptr refined_terms; /* with and without k, for each of those */
} trapezoid_sum;

/* r^-k */
static wgf_dball inverse_power(const trapezoid_sum *sum)
{
    return wgf_dball_pow(wgf_dball_inv(sum->plan->circle.radius), sum->tail->k);
}

/* The kernel is 1 + z + ... + z^(M - 1) with |z| < 1, so by Parseval its mean modulus is at most
 * sqrt(M). The 1 that is added covers the rounding of the root. */
static wgf_status cut_far_nodes(trapezoid_sum *sum, wgf_context *ctx)
{
    const wgf_circle *circle = &sum->plan->circle;
    wgf_statistic *statistic = sum->tail->statistic;
    wgf_envelope envelope;
    wgf_status status = statistic->ops->envelope(&envelope, statistic, circle->radius, ctx);
    if (status == WGF_OK) {
        wgf_dball kernel = wgf_dball_real(sqrt((double)circle->nodes) + 1);
        envelope.bound = wgf_dball_mul(envelope.bound, wgf_dball_mul(kernel, inverse_power(sum)));
        wgf_dball rest;
        sum->count = wgf_envelope_cut(&rest, envelope, circle->nodes, sum->plan->log_tolerance);
        sum->error = wgf_dball_add(sum->error, rest);
    }
    return status;
}

/* Turns G at a node into the node's two terms. `scale` is r^-k (1 - z^M) / M. */
static void weigh_node(trapezoid_sum *sum, slong node, wgf_dball z_modulus, wgf_dball scale)
{
    slong nodes = sum->plan->circle.nodes;
    wgf_dball z = wgf_dball_mul(z_modulus, wgf_dball_root(-sum->tail->side * node, nodes));
    wgf_dball weight = wgf_dball_inv(wgf_dball_sub(wgf_dball_real(1), z));
    slong turns = (slong)n_mulmod2((ulong)node, (ulong)sum->tail->k, (ulong)nodes);
    weight = wgf_dball_mul(weight, wgf_dball_root(-turns, nodes));
    weight.exponent += node > 0; /* M is odd, so all other nodes stand for a conjugate too */
    sum->with_k[node] = wgf_dball_mul(sum->with_k[node], wgf_dball_mul(weight, scale));
    sum->without_k[node] = wgf_dball_mul(sum->with_k[node], z);
}

/* |1 / (1 - z)| falls along the half circle. So if G has the same ball round 0 at two nodes past
 * node 0, the terms of the first also hold those of the second. That saves 13 % of a 6-mer scan. */
static bool can_repeat_terms(wgf_dball value, wgf_dball before, slong node)
{
    return node > 1 && value.re == 0 && value.im == 0 && before.re == 0 && before.im == 0 &&
           value.radius == before.radius && value.exponent == before.exponent;
}

static wgf_status chunk_in_doubles(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    trapezoid_sum *sum = data;
    const wgf_circle *circle = &sum->plan->circle;
    const wgf_statistic *statistic = sum->tail->statistic;
    slong first = index * sum->chunk;
    slong count = FLINT_MIN(sum->chunk, sum->count - first);
    wgf_status status =
        statistic->ops->nodes_in_doubles(sum->with_k + first, statistic, circle, first, count, ctx);
    wgf_dball one = wgf_dball_real(1);
    wgf_dball z = sum->tail->side == WGF_UPPER ? wgf_dball_inv(circle->radius) : circle->radius;
    wgf_dball scale = wgf_dball_mul(wgf_dball_sub(one, wgf_dball_pow(z, circle->nodes)),
                                    wgf_dball_inv(wgf_dball_real((double)circle->nodes)));
    scale = wgf_dball_mul(scale, inverse_power(sum));
    wgf_dball before = one;
    for (slong node = first; status == WGF_OK && node < first + count; node++) {
        if (can_repeat_terms(sum->with_k[node], before, node)) {
            sum->with_k[node] = sum->with_k[node - 1];
            sum->without_k[node] = sum->without_k[node - 1];
        } else {
            before = sum->with_k[node];
            weigh_node(sum, node, z, scale);
        }
    }
    return status;
}

static wgf_status sum_in_doubles(arb_t with_k, arb_t without_k, trapezoid_sum *sum,
                                 double node_work, wgf_context *ctx)
{
    wgf_status status = wgf_check_work_and_memory(
        node_work * (double)sum->count, (double)sum->count * 8 * sizeof(wgf_dball),
        "inverting a distribution this wide or this slow to settle",
        "ask for a shorter text, a K nearer the mean or fewer digits", ctx);
    if (status != WGF_OK) {
        return status;
    }
    sum->with_k = WGF_NEW(wgf_dball, 2 * sum->count);
    sum->without_k = sum->with_k + sum->count;
    sum->chunk = WGF_NODES_AT_ONCE * (slong)ceil(3e5 / node_work);
    slong tasks = (sum->count + sum->chunk - 1) / sum->chunk;
    status = wgf_parallel(chunk_in_doubles, sum, tasks, stage, ctx);
    wgf_dball totals[] = {wgf_dball_real(0), wgf_dball_real(0)};
    for (slong node = sum->count - 1; status == WGF_OK && node >= 0; node--) {
        totals[0] = wgf_dball_add(totals[0], sum->with_k[node]);
        totals[1] = wgf_dball_add(totals[1], sum->without_k[node]);
        status = wgf_poll_at(ctx, node);
    }
    wgf_dball_get_arb(with_k, wgf_dball_widen(totals[0], sum->error));
    wgf_dball_get_arb(without_k, wgf_dball_widen(totals[1], sum->error));
    return status;
}

static wgf_status node_in_arb(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    trapezoid_sum *sum = data;
    const wgf_circle *circle = &sum->plan->circle;
    const wgf_statistic *statistic = sum->tail->statistic;
    slong node = sum->refined[index];
    slong precision = wgf_effort_precision(sum->effort, statistic->factors);
    acb_ptr term = _acb_vec_init(3);
    acb_ptr z = term + 1;
    acb_ptr factor = term + 2;
    wgf_status status =
        statistic->ops->node_in_arb(term, statistic, circle, node, sum->effort, ctx);
    wgf_node_power(factor, circle, node, sum->tail->k, precision);
    acb_div(term, term, factor, precision);
    wgf_node_power(z, circle, node, 1, precision);
    wgf_node_power(factor, circle, node, circle->nodes, precision);
    if (sum->tail->side == WGF_UPPER) {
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
    _acb_vec_clear(term, 3);
    return status;
}

/* Adds the terms from doubles that are narrow enough to `totals`, and lists the others for Arb. The
 * nodes' shares of the tolerance sum to at most 2, and favour the first, which are widest. Where G
 * has a second peak, which defeats the envelope, this is over 10 times as fast as Arb alone. */
static wgf_status add_narrow_terms(arb_ptr *totals, trapezoid_sum *sum, slong precision,
                                   wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    arb_t term;
    arb_init(term);
    for (slong node = 0; status == WGF_OK && node < sum->count; node++) {
        double place = (double)node + 1;
        double share = 1 / (place * (place + 1)) + 1 / (double)sum->count;
        double error = wgf_dball_log(wgf_dball_error(sum->with_k[node]));
        bool narrow = error <= sum->plan->log_tolerance + log(4 * share) &&
                      sum->tail->statistic->arithmetic != WGF_ARB_ONLY;
        for (int part = 0; narrow && part < 2; part++) {
            wgf_dball_get_arb(term, (part == 0 ? sum->with_k : sum->without_k)[node]);
            arb_add(totals[part], totals[part], term, precision);
        }
        if (!narrow) {
            sum->refined[sum->refined_count++] = node;
        }
        status = wgf_poll_at(ctx, node);
    }
    arb_clear(term);
    return status;
}

static wgf_status sum_in_arb(arb_t with_k, arb_t without_k, trapezoid_sum *sum, slong guard,
                             wgf_context *ctx)
{
    const wgf_circle_plan *plan = sum->plan;
    wgf_statistic *statistic = sum->tail->statistic;
    double bits = (plan->log_scale - plan->log_tolerance + log((double)plan->circle.nodes)) / M_LN2;
    slong goal = (slong)fmin(bits, 0x1p30) + guard / 4;
    arb_ptr totals[] = {with_k, without_k};
    wgf_dball_get_arb(with_k, wgf_dball_widen(wgf_dball_real(0), sum->error));
    arb_set(without_k, with_k);
    sum->refined = WGF_NEW(slong, sum->count);
    wgf_status status = add_narrow_terms(totals, sum, goal + guard + FLINT_BITS, ctx);
    sum->effort = (wgf_effort){goal, guard, (double)sum->refined_count};
    sum->refined_terms = _arb_vec_init(2 * sum->refined_count + 1);
    if (status == WGF_OK) {
        status = statistic->ops->prepare_arb(statistic, plan->circle.radius, sum->effort, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_parallel(node_in_arb, sum, sum->refined_count, stage, ctx);
    }
    for (slong i = 0; status == WGF_OK && i < 2 * sum->refined_count; i++) {
        arb_add(totals[i % 2], totals[i % 2], sum->refined_terms + i, goal + guard + FLINT_BITS);
    }
    _arb_vec_clear(sum->refined_terms, 2 * sum->refined_count + 1);
    wgf_free(sum->refined);
    return status;
}

/* Both tails need their digits, and the other one is 1 - without_k. */
static bool needs_arb(const arb_t with_k, const arb_t without_k, const wgf_saddle_search *tail)
{
    if (tail->statistic->arithmetic != WGF_ANY_ARITHMETIC) {
        return tail->statistic->arithmetic == WGF_ARB_ONLY;
    }
    arb_t other;
    arb_init(other);
    arb_sub_ui(other, without_k, 1, FLINT_BITS);
    bool enough = wgf_has_digits(with_k, tail->digits) && wgf_has_digits(other, tail->digits);
    arb_clear(other);
    return !enough;
}

wgf_status wgf_trapezoid_tails(arb_t with_k, arb_t without_k, const wgf_saddle_search *tail,
                               const wgf_circle_plan *plan, slong guard, wgf_context *ctx)
{
    wgf_statistic *statistic = tail->statistic;
    trapezoid_sum sum = {tail, plan, plan->aliasing, .count = plan->circle.nodes / 2 + 1};
    wgf_circle_work work = {0};
    wgf_status status = statistic->ops->work(&work, statistic, plan->circle.radius, ctx);
    /* The envelope may cost more than all the nodes in doubles (it would double a scan of 5-mers),
     * but never more than Arb. */
    bool cut_first = (double)sum.count * work.node > 2 * work.envelope ||
                     statistic->arithmetic != WGF_ANY_ARITHMETIC;
    if (status == WGF_OK && cut_first) {
        status = cut_far_nodes(&sum, ctx);
    }
    if (status == WGF_OK) {
        status = sum_in_doubles(with_k, without_k, &sum, work.node, ctx);
    }
    if (status == WGF_OK && needs_arb(with_k, without_k, tail)) {
        status = cut_first ? WGF_OK : cut_far_nodes(&sum, ctx);
        status = status == WGF_OK ? sum_in_arb(with_k, without_k, &sum, guard, ctx) : status;
    }
    wgf_free(sum.with_k);
    return status;
}
