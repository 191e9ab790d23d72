#include "gf/stats/tails/pgf/sum.h"

#include <float.h>

#include "gf/stats/tails/pgf/matrix_statistic.h"

typedef struct {
    wgf_statistic base;
    slong count;
    wgf_statistic **terms;
} independent_sum;

static const independent_sum *sum_of(const wgf_statistic *self)
{
    return (const independent_sum *)self;
}

/* Means and variances add. The terms use doubles if there is no `effort`. */
static wgf_status add_moments(arb_t mean, arb_t sd, const independent_sum *sum, slong digits,
                              const wgf_effort *effort, wgf_context *ctx)
{
    slong precision = effort != NULL ? effort->goal + effort->guard : 2 * (slong)FLINT_BITS;
    arb_ptr own = _arb_vec_init(2);
    arb_zero(mean);
    arb_zero(sd);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < sum->count; i++) {
        wgf_statistic *term = sum->terms[i];
        arb_indeterminate(own);
        arb_indeterminate(own + 1);
        status = effort != NULL ? term->ops->moments_in_arb(own, own + 1, term, *effort, ctx)
                                : term->ops->moments_in_doubles(own, own + 1, term, digits, ctx);
        arb_add(mean, mean, own, precision);
        arb_addmul(sd, own + 1, own + 1, precision);
    }
    arb_sqrtpos(sd, sd, precision);
    if (status != WGF_OK) {
        arb_indeterminate(mean);
        arb_indeterminate(sd);
    }
    _arb_vec_clear(own, 2);
    return status;
}

static wgf_status moments_in_doubles(arb_t mean, arb_t sd, wgf_statistic *self, slong digits,
                                     wgf_context *ctx)
{
    return add_moments(mean, sd, sum_of(self), digits, NULL, ctx);
}

static wgf_status moments_in_arb(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                                 wgf_context *ctx)
{
    return add_moments(mean, sd, sum_of(self), 0, &effort, ctx);
}

static wgf_status extreme(slong *value, const wgf_statistic *self, wgf_tail_side side,
                          wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    *value = 0;
    for (slong i = 0; status == WGF_OK && i < sum_of(self)->count; i++) {
        const wgf_statistic *term = sum_of(self)->terms[i];
        slong own = 0;
        status = term->ops->extreme(&own, term, side, ctx);
        *value += own;
    }
    return status;
}

static wgf_status upper_bounds(wgf_pgf_bounds *found, wgf_statistic *self, bool careful,
                               wgf_context *ctx)
{
    for (int lane = 0; lane < WGF_RADII_AT_ONCE; lane++) {
        found->bounds[lane] = wgf_dball_real(1);
        found->loose[lane] = false;
    }
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < sum_of(self)->count; i++) {
        wgf_statistic *term = sum_of(self)->terms[i];
        wgf_pgf_bounds own = *found;
        status = term->ops->bounds(&own, term, careful, ctx);
        for (int lane = 0; status == WGF_OK && lane < WGF_RADII_AT_ONCE; lane++) {
            found->bounds[lane] =
                wgf_dball_upper(wgf_dball_mul(found->bounds[lane], own.bounds[lane]));
            found->loose[lane] |= own.loose[lane];
        }
    }
    return status;
}

static wgf_status envelope(wgf_envelope *found, wgf_statistic *self, wgf_dball radius,
                           wgf_context *ctx)
{
    *found = (wgf_envelope){wgf_dball_real(1), 0};
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < sum_of(self)->count; i++) {
        wgf_statistic *term = sum_of(self)->terms[i];
        wgf_envelope own = {wgf_dball_real(1), 0};
        status = term->ops->envelope(&own, term, radius, ctx);
        found->bound = wgf_dball_upper(wgf_dball_mul(found->bound, own.bound));
        found->decay = (found->decay + own.decay) * (1 - 2 * DBL_EPSILON); /* rounded down */
    }
    return status;
}

static wgf_status circle_work(wgf_circle_work *found, wgf_statistic *self, wgf_dball radius,
                              wgf_context *ctx)
{
    *found = (wgf_circle_work){0};
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < sum_of(self)->count; i++) {
        wgf_statistic *term = sum_of(self)->terms[i];
        wgf_circle_work own = {0};
        status = term->ops->work(&own, term, radius, ctx);
        found->node += own.node;
        found->envelope += own.envelope;
    }
    return status;
}

static wgf_status nodes_in_doubles(wgf_dball *values, const wgf_statistic *self,
                                   const wgf_circle *circle, slong first, slong count,
                                   wgf_context *ctx)
{
    wgf_dball *own = WGF_NEW(wgf_dball, count);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < sum_of(self)->count; i++) {
        const wgf_statistic *term = sum_of(self)->terms[i];
        status = term->ops->nodes_in_doubles(own, term, circle, first, count, ctx);
        for (slong node = 0; status == WGF_OK && node < count; node++) {
            values[node] = i > 0 ? wgf_dball_mul(values[node], own[node]) : own[node];
        }
    }
    wgf_free(own);
    return status;
}

/* The errors of the terms add up, and each product of rectangles may cost half a bit. */
static wgf_effort effort_of_term(wgf_effort effort, const wgf_statistic *self)
{
    effort.goal += sum_of(self)->count;
    effort.uses *= (double)sum_of(self)->count;
    return effort;
}

static wgf_status prepare_arb(wgf_statistic *self, wgf_dball radius, wgf_effort effort,
                              wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < sum_of(self)->count; i++) {
        wgf_statistic *term = sum_of(self)->terms[i];
        status = term->ops->prepare_arb(term, radius, effort_of_term(effort, self), ctx);
    }
    return status;
}

static wgf_status node_in_arb(acb_t value, const wgf_statistic *self, const wgf_circle *circle,
                              slong node, wgf_effort effort, wgf_context *ctx)
{
    effort = effort_of_term(effort, self);
    acb_t own;
    acb_init(own);
    acb_one(value);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < sum_of(self)->count; i++) {
        const wgf_statistic *term = sum_of(self)->terms[i];
        status = term->ops->node_in_arb(own, term, circle, node, effort, ctx);
        acb_mul(value, value, own, wgf_effort_precision(effort, self->factors));
    }
    acb_clear(own);
    return status;
}

static void clear(wgf_statistic *self)
{
    for (slong i = 0; i < sum_of(self)->count; i++) {
        wgf_statistic_free(sum_of(self)->terms[i]);
    }
    wgf_free((void *)sum_of(self)->terms);
}

static const wgf_pgf_ops sum_ops = {
    moments_in_doubles, moments_in_arb,   extreme,     upper_bounds, envelope,
    circle_work,        nodes_in_doubles, prepare_arb, node_in_arb,  clear};

wgf_status wgf_phased_occurrences_new(wgf_statistic **statistic, const wgf_query *query,
                                      slong count, const wgf_phased_texts *texts, wgf_context *ctx)
{
    independent_sum *sum = WGF_NEW(independent_sum, 1);
    wgf_statistic_init(&sum->base, &sum_ops, texts->all->letter_count);
    sum->count = texts->count;
    sum->terms = WGF_NEW(wgf_statistic *, texts->count);
    wgf_status status = WGF_OK;
    double states = 0;
    for (slong i = 0; status == WGF_OK && i < texts->count; i++) {
        const wgf_text_part *part = &texts->parts[i];
        wgf_query own = *query;
        own.cuts = part->cuts;
        status = wgf_matrix_statistic_new(&sum->terms[i], &wgf_occurrences_kind, &own, count,
                                          part->background, part->lengths, ctx);
        if (status == WGF_OK) {
            states += (double)wgf_matrix_of(sum->terms[i])->states;
            status = wgf_check(ctx, WGF_LIMIT_STATES, states, "an automaton for each phase", NULL);
        }
    }
    if (status == WGF_OK) {
        *statistic = &sum->base;
    } else {
        wgf_statistic_free(&sum->base);
    }
    return status;
}
