/* The law of the number of records with an occurrence. A record misses with probability q, the
 * product of G(0) over its texts, so the generating function is the product of q + (1 - q) x. */
#include <math.h>

#include "gf/stats/tails/pgf/trials.h"
#include "gf/stats/tails/statistic.h"
#include "lib/base/report.h"

typedef struct {
    wgf_statistic base;
    wgf_trials trials;
} presence;

static const wgf_trials *trials_of(const wgf_statistic *self)
{
    return &((const presence *)self)->trials;
}

static void rough_moments(arb_t mean, arb_t sd, wgf_statistic *self, slong digits, wgf_context *ctx)
{
    (void)ctx;
    (void)digits;
    const wgf_trials *trials = trials_of(self);
    wgf_dball means = wgf_dball_real((double)trials->certain);
    wgf_dball variances = wgf_dball_real(0);
    for (const wgf_trial *each = trials->each; each < trials->each + trials->count; each++) {
        wgf_dball hits = wgf_dball_mul(each->hit, wgf_dball_real((double)each->copies));
        means = wgf_dball_add(means, hits);
        variances = wgf_dball_add(variances, wgf_dball_mul(hits, each->miss));
    }
    wgf_dball_get_arb(mean, means);
    wgf_dball_get_arb(sd, variances);
    arb_sqrtpos(sd, sd, FLINT_BITS);
}

static wgf_status moments(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                          wgf_context *ctx)
{
    wgf_trials *trials = &((presence *)self)->trials;
    wgf_status status = wgf_trials_refine(trials, effort.goal, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong precision = wgf_effort_precision(effort, self->texts);
    arb_t hits;
    arb_init(hits);
    arb_set_si(mean, trials->certain);
    arb_zero(sd);
    for (slong i = 0; i < trials->count; i++) {
        arb_mul_si(hits, trials->hits + i, trials->each[i].copies, precision);
        arb_add(mean, mean, hits, precision);
        arb_addmul(sd, hits, trials->misses + i, precision);
    }
    arb_sqrtpos(sd, sd, precision);
    arb_clear(hits);
    return WGF_OK;
}

static wgf_status extreme(slong *value, const wgf_statistic *self, wgf_tail_side side,
                          wgf_context *ctx)
{
    (void)ctx;
    const wgf_trials *trials = trials_of(self);
    *value = trials->certain;
    for (slong i = 0; side == WGF_UPPER && i < trials->count; i++) {
        *value += trials->each[i].copies;
    }
    return WGF_OK;
}

static wgf_dball rough_value(const wgf_trials *trials, wgf_dball x)
{
    wgf_dball product = wgf_dball_pow(x, trials->certain);
    for (const wgf_trial *each = trials->each; each < trials->each + trials->count; each++) {
        wgf_dball factor = wgf_dball_add(each->miss, wgf_dball_mul(each->hit, x));
        product = wgf_dball_mul(product, wgf_dball_pow(factor, each->copies));
    }
    return product;
}

static void sound(wgf_pgf_bounds *found, wgf_statistic *self, bool careful, wgf_context *ctx)
{
    (void)careful;
    (void)ctx;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        found->bounds[lane] = wgf_dball_upper(rough_value(trials_of(self), found->radii[lane]));
        found->loose[lane] = false;
    }
}

/* |q + p e^(it)| is at most (q + p) exp(-(1 - cos t) p q / (q + p)^2). */
static wgf_envelope envelope(wgf_statistic *self, wgf_dball radius)
{
    const wgf_trials *trials = trials_of(self);
    wgf_dball decay = wgf_dball_real(0);
    for (const wgf_trial *each = trials->each; each < trials->each + trials->count; each++) {
        wgf_dball hit = wgf_dball_mul(each->hit, radius);
        wgf_dball inverse = wgf_dball_inv(wgf_dball_add(hit, each->miss));
        wgf_dball gain =
            wgf_dball_mul(wgf_dball_mul(hit, inverse), wgf_dball_mul(each->miss, inverse));
        decay = wgf_dball_add(decay, wgf_dball_mul(gain, wgf_dball_real((double)each->copies)));
    }
    return (wgf_envelope){wgf_dball_upper(rough_value(trials, radius)), wgf_dball_lower(decay)};
}

static wgf_circle_work rough_work(wgf_statistic *self, wgf_dball radius)
{
    (void)radius;
    double node = 300 * (double)(trials_of(self)->count + 3);
    return (wgf_circle_work){.node = node, .envelope = 4 * node};
}

static void rough_nodes(wgf_dball *values, const wgf_statistic *self, const wgf_circle *circle,
                        slong first, slong count)
{
    for (slong i = 0; i < count; i++) {
        wgf_dball x = wgf_dball_mul(circle->radius, wgf_dball_root(first + i, circle->nodes));
        values[i] = rough_value(trials_of(self), x);
    }
}

static wgf_status focus(wgf_statistic *self, wgf_dball radius, wgf_effort effort, wgf_context *ctx)
{
    (void)radius;
    wgf_trials *trials = &((presence *)self)->trials;
    slong precision = wgf_effort_precision(effort, self->texts);
    double work = effort.uses * (double)trials->count * 40 * wgf_ball_work(precision);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, work, "summing over the records", "ask for fewer digits");
    return status == WGF_OK ? wgf_trials_refine(trials, precision, ctx) : status;
}

/* Each product turns the rectangle that holds it, which could cost half a bit; so the factors are
 * multiplied in a balanced tree. */
static void multiply_trials(acb_t product, const wgf_trials *trials, const acb_t x, slong first,
                            slong count, slong precision)
{
    if (count == 1) {
        acb_mul_arb(product, x, trials->hits + first, precision);
        acb_add_arb(product, product, trials->misses + first, precision);
        acb_pow_ui(product, product, (ulong)trials->each[first].copies, precision);
        return;
    }
    acb_t rest;
    acb_init(rest);
    multiply_trials(product, trials, x, first, count / 2, precision);
    multiply_trials(rest, trials, x, first + count / 2, count - count / 2, precision);
    acb_mul(product, product, rest, precision);
    acb_clear(rest);
}

static wgf_status node_value(acb_t value, const wgf_statistic *self, const wgf_circle *circle,
                             slong node, wgf_effort effort, wgf_context *ctx)
{
    (void)ctx;
    const wgf_trials *trials = trials_of(self);
    slong precision = wgf_effort_precision(effort, self->texts);
    acb_t x;
    acb_init(x);
    wgf_node_power(x, circle, node, 1, precision);
    acb_one(value);
    if (trials->count > 0) {
        multiply_trials(value, trials, x, 0, trials->count, precision);
    }
    acb_pow_ui(x, x, (ulong)trials->certain, precision);
    acb_mul(value, value, x, precision);
    acb_clear(x);
    return WGF_OK;
}

static void clear(wgf_statistic *self)
{
    wgf_trials_clear(&((presence *)self)->trials);
}

static const wgf_pgf_ops law = {rough_moments, moments,     extreme, sound,      envelope,
                                rough_work,    rough_nodes, focus,   node_value, clear};

wgf_status wgf_make_presence(wgf_statistic **statistic, const wgf_query *query, slong count,
                             const wgf_background *background, const wgf_texts *texts,
                             wgf_context *ctx)
{
    wgf_numeric_matrix *matrix = NULL;
    wgf_status status = wgf_matrix_of_count(&matrix, query, count, background, texts, ctx);
    if (status != WGF_OK) {
        return status;
    }
    presence *made = WGF_NEW(presence, 1);
    wgf_statistic_init(&made->base, &law, matrix, texts);
    status = wgf_trials_init(&made->trials, matrix, texts, ctx);
    if (status != WGF_OK) {
        wgf_statistic_free(&made->base);
        return status;
    }
    *statistic = &made->base;
    return WGF_OK;
}
