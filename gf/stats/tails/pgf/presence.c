/* The PGF of the number of records with an occurrence: x^certain prod (miss + hit x). With
 * Arb for the moments, a scan of all words takes 2 to 4 times as long; for the nodes, 5 to 9. */
#include "gf/stats/tails/pgf/trials.h"

static const wgf_trials *trials_of(const wgf_statistic *self)
{
    return (const wgf_trials *)self;
}

static wgf_status moments_in_doubles(arb_t mean, arb_t sd, wgf_statistic *self, slong digits,
                                     wgf_context *ctx)
{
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
    return wgf_poll(ctx);
}

static wgf_status moments_in_arb(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                                 wgf_context *ctx)
{
    wgf_trials *trials = (wgf_trials *)self;
    wgf_status status = wgf_trials_refine(trials, effort.goal, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong precision = wgf_effort_precision(effort, self->factors);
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
    *value = trials_of(self)->certain + (side == WGF_UPPER ? trials_of(self)->uncertain : 0);
    return WGF_OK;
}

static wgf_dball value_in_doubles(const wgf_trials *trials, wgf_dball x)
{
    wgf_dball product = wgf_dball_pow(x, trials->certain);
    for (const wgf_trial *each = trials->each; each < trials->each + trials->count; each++) {
        wgf_dball factor = wgf_dball_add(each->miss, wgf_dball_mul(each->hit, x));
        product = wgf_dball_mul(product, wgf_dball_pow(factor, each->copies));
    }
    return product;
}

static wgf_status upper_bounds(wgf_pgf_bounds *found, wgf_statistic *self, bool careful,
                               wgf_context *ctx)
{
    (void)careful;
    wgf_status status = WGF_OK;
    for (int i = 0; status == WGF_OK && i < WGF_RADII_AT_ONCE; i++) {
        found->bounds[i] = wgf_dball_upper(value_in_doubles(trials_of(self), found->radii[i]));
        found->loose[i] = false;
        status = wgf_poll(ctx);
    }
    return status;
}

/* For a, b >= 0, |a + b e^(i theta)| <= (a + b) exp(-(1 - cos theta) a b / (a + b)^2). */
static wgf_status envelope(wgf_envelope *found, wgf_statistic *self, wgf_dball radius,
                           wgf_context *ctx)
{
    const wgf_trials *trials = trials_of(self);
    wgf_dball decay = wgf_dball_real(0);
    for (const wgf_trial *each = trials->each; each < trials->each + trials->count; each++) {
        wgf_dball hit = wgf_dball_mul(each->hit, radius);
        wgf_dball scale = wgf_dball_inv(wgf_dball_add(hit, each->miss));
        wgf_dball gain = wgf_dball_mul(wgf_dball_mul(hit, scale), wgf_dball_mul(each->miss, scale));
        decay = wgf_dball_addmul(decay, gain, each->copies);
    }
    found->bound = wgf_dball_upper(value_in_doubles(trials, radius));
    found->decay = wgf_dball_lower(decay);
    return wgf_poll(ctx);
}

static wgf_status circle_work(wgf_circle_work *found, wgf_statistic *self, wgf_dball radius,
                              wgf_context *ctx)
{
    (void)radius;
    (void)ctx;
    found->node = 300 * (double)(trials_of(self)->count + 3);
    found->envelope = 4 * found->node;
    return WGF_OK;
}

static wgf_status nodes_in_doubles(wgf_dball *values, const wgf_statistic *self,
                                   const wgf_circle *circle, slong first, slong count,
                                   wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        wgf_dball x = wgf_dball_mul(circle->radius, wgf_dball_root(first + i, circle->nodes));
        values[i] = value_in_doubles(trials_of(self), x);
        status = wgf_poll(ctx);
    }
    return status;
}

static wgf_status prepare_arb(wgf_statistic *self, wgf_dball radius, wgf_effort effort,
                              wgf_context *ctx)
{
    (void)radius;
    wgf_trials *trials = (wgf_trials *)self;
    slong precision = wgf_effort_precision(effort, self->factors);
    double work = effort.uses * (double)trials->count * 40 * wgf_ball_work(precision);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, work, "summing over the records", "ask for fewer digits");
    return status == WGF_OK ? wgf_trials_refine(trials, precision, ctx) : status;
}

/* Arb holds a complex number in a rectangle. A product turns that, which may cost half a bit, so
 * the factors are multiplied in a balanced tree. */
static wgf_status multiply_trials(acb_t product, const wgf_trials *trials, const acb_t x,
                                  slong first, slong count, slong precision, wgf_context *ctx)
{
    if (count == 1) {
        acb_mul_arb(product, x, trials->hits + first, precision);
        acb_add_arb(product, product, trials->misses + first, precision);
        acb_pow_ui(product, product, (ulong)trials->each[first].copies, precision);
        return wgf_poll(ctx);
    }
    slong half = count / 2;
    acb_t rest;
    acb_init(rest);
    wgf_status status = multiply_trials(product, trials, x, first, half, precision, ctx);
    if (status == WGF_OK) {
        status = multiply_trials(rest, trials, x, first + half, count - half, precision, ctx);
    }
    acb_mul(product, product, rest, precision);
    acb_clear(rest);
    return status;
}

static wgf_status node_in_arb(acb_t value, const wgf_statistic *self, const wgf_circle *circle,
                              slong node, wgf_effort effort, wgf_context *ctx)
{
    const wgf_trials *trials = trials_of(self);
    slong precision = wgf_effort_precision(effort, self->factors);
    acb_t x;
    acb_init(x);
    wgf_node_power(x, circle, node, 1, precision);
    acb_one(value);
    slong count = trials->count;
    wgf_status status =
        count > 0 ? multiply_trials(value, trials, x, 0, count, precision, ctx) : WGF_OK;
    acb_pow_ui(x, x, (ulong)trials->certain, precision);
    acb_mul(value, value, x, precision);
    acb_clear(x);
    return status;
}

const wgf_matrix_statistic_kind wgf_presence_kind = {
    {moments_in_doubles, moments_in_arb, extreme, upper_bounds, envelope, circle_work,
     nodes_in_doubles, prepare_arb, node_in_arb, wgf_trials_clear},
    sizeof(wgf_trials),
    wgf_trials_init};

wgf_status wgf_statistic_presence(wgf_statistic **statistic, const wgf_query *query, slong count,
                                  const wgf_lengths *lengths, wgf_context *ctx)
{
    return wgf_matrix_statistic_new(statistic, &wgf_presence_kind, query, count, NULL, lengths,
                                    ctx);
}

wgf_status wgf_phased_presence_new(wgf_statistic **statistic, const wgf_query *query, slong count,
                                   const wgf_phased_texts *texts, wgf_context *ctx)
{
    wgf_trials *trials = WGF_NEW(wgf_trials, 1);
    wgf_statistic *made = &trials->base.base;
    wgf_statistic_init(made, &wgf_presence_kind.ops, texts->all->letter_count);
    trials->phased = texts;
    trials->matrices = WGF_NEW(wgf_numeric_matrix *, texts->count);
    const wgf_ids chosen = {&(wgf_id){(wgf_id)count}, 1, 1};
    wgf_status status = WGF_OK;
    double states = 0;
    for (slong i = 0; status == WGF_OK && i < texts->count; i++) {
        wgf_query own = *query;
        own.cuts = texts->parts[i].cuts;
        status = wgf_numeric_matrix_new(&trials->matrices[i], &own, &chosen,
                                        texts->parts[i].background, texts->parts[i].lengths, ctx);
        if (status == WGF_OK) {
            states += (double)trials->matrices[i]->states;
            status = wgf_check(ctx, WGF_LIMIT_STATES, states, "an automaton for each phase", NULL);
        }
    }
    status = status == WGF_OK ? wgf_trials_init(made, ctx) : status;
    if (status == WGF_OK) {
        *statistic = made;
    } else {
        wgf_statistic_free(made);
    }
    return status;
}
