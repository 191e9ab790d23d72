/* The law of the number of occurrences in a set of texts. In doubles, the expansion serves where
 * it is sharp enough, and else a walk. */
#include <math.h>

#include "gf/stats/tails/balls/derivatives.h"
#include "gf/stats/tails/doubles/expansion.h"
#include "gf/stats/tails/doubles/spread.h"
#include "gf/stats/tails/doubles/walk.h"
#include "gf/stats/tails/statistic.h"

typedef struct {
    wgf_statistic base;
    slong sounding_steps;    /* what the last soundings took, which foretells the nodes' */
    wgf_expansion expansion; /* made when first needed */
    bool focused;
    wgf_disc radius;
    wgf_majorant majorant;
} occurrences;

static bool may_expand(const wgf_net *net)
{
    return net->route.method == WGF_ANY_METHOD || net->route.method == WGF_EXPANSION_ONLY;
}

static const wgf_expansion *expansion_of(occurrences *own, wgf_context *ctx)
{
    if (own->expansion.net == NULL) {
        wgf_expansion_init(&own->expansion, own->base.net, own->base.texts, ctx);
        own->sounding_steps = own->expansion.steps;
    }
    return &own->expansion;
}

static void rough_moments(arb_t mean, arb_t sd, wgf_statistic *self, slong digits, wgf_context *ctx)
{
    if (may_expand(self->net)) {
        wgf_expansion_spread(mean, sd, expansion_of((occurrences *)self, ctx));
        if ((wgf_has_digits(mean, digits) && wgf_has_digits(sd, digits)) ||
            self->net->route.method == WGF_EXPANSION_ONLY) {
            return;
        }
    }
    wgf_rough_spread(mean, sd, self->net, self->texts);
}

static wgf_status moments(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                          wgf_context *ctx)
{
    arb_ptr cumulants = _arb_vec_init(2);
    wgf_status status = wgf_net_cumulants(cumulants, self->net, self->texts, 2, effort, ctx);
    if (status == WGF_OK) {
        arb_swap(mean, cumulants);
        arb_sqrtpos(sd, cumulants + 1, effort.goal + effort.guard);
    }
    _arb_vec_clear(cumulants, 2);
    return status;
}

static wgf_status extreme(slong *value, const wgf_statistic *self, wgf_side side, wgf_context *ctx)
{
    const wgf_texts *texts = self->texts;
    slong *counts = WGF_NEW(slong, texts->group_count);
    wgf_status status = wgf_extreme_counts(counts, self->net, texts, side, false, ctx);
    *value = 0;
    for (slong i = 0; i < texts->group_count; i++) {
        *value += counts[i] * texts->groups[i].copies;
    }
    wgf_free(counts);
    return status;
}

static wgf_status value_at(acb_t value, const wgf_statistic *self, const wgf_majorant *majorant,
                           const wgf_circle *circle, slong node, wgf_effort effort,
                           wgf_context *ctx)
{
    const wgf_net *net = self->net;
    acb_ptr factors = _acb_vec_init(net->kinds.length);
    acb_poly_t series;
    acb_poly_init(series);
    for (slong kind = 0; kind < net->kinds.length; kind++) {
        wgf_node_point(factors + kind, circle, node, net->times[kind],
                       wgf_effort_precision(effort, self->texts));
    }
    wgf_point point = {net, self->texts, majorant, factors, 1, effort};
    wgf_status status = wgf_point_value(series, &point, ctx);
    acb_poly_get_coeff_acb(value, series, 0);
    acb_poly_clear(series);
    _acb_vec_clear(factors, net->kinds.length);
    return status;
}

/* Past a limit the loose bound stays, which is still true. */
static void tighten(wgf_soundings *soundings, const wgf_statistic *self, int lane, wgf_context *ctx)
{
    const wgf_majorant none = {0};
    const wgf_effort effort = {.goal = 8, .guard = 16, .uses = 200};
    wgf_circle circle = {soundings->radii[lane], 1};
    acb_t value;
    acb_init(value);
    if (value_at(value, self, &none, &circle, 0, effort, ctx) == WGF_OK) {
        soundings->bounds[lane] = wgf_disc_upper(wgf_disc_of_arb(acb_realref(value)));
        soundings->loose[lane] = false;
    }
    acb_clear(value);
}

static bool sound_expansion(wgf_soundings *soundings, occurrences *own, wgf_context *ctx)
{
    const wgf_net *net = own->base.net;
    const wgf_expansion *expansion = expansion_of(own, ctx);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_outlook outlook = wgf_outlook_at(expansion, soundings->radii[lane]);
        soundings->loose[lane] = !(outlook.looseness * (double)own->base.texts->letter_count < 0.1);
        if (soundings->loose[lane] && net->route.method != WGF_EXPANSION_ONLY) {
            return false;
        }
        soundings->bounds[lane] = wgf_outlook_bound(&outlook);
    }
    return true;
}

static void sound(wgf_soundings *soundings, wgf_statistic *self, bool careful, wgf_context *ctx)
{
    const wgf_net *net = self->net;
    if (may_expand(net) && sound_expansion(soundings, (occurrences *)self, ctx)) {
        return;
    }
    wgf_pace pace = {.first_check = net->depth + 4 + net->depth / 2,
                     .most_steps = careful ? wgf_walk_patience(net) : wgf_net_usual_steps(net),
                     .tolerance = 0.02 / (double)self->texts->letter_count};
    wgf_walk walk;
    wgf_walk_init(&walk, net, self->texts);
    wgf_walk_radii(&walk, soundings->radii, pace);
    ((occurrences *)self)->sounding_steps = walk.steps;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        soundings->bounds[lane] = wgf_walk_bound(&walk, lane);
        soundings->loose[lane] = !walk.leaps[lane].settled;
        if (soundings->loose[lane] && careful) {
            tighten(soundings, self, lane, ctx);
        }
    }
    wgf_walk_clear(&walk);
}

static const wgf_majorant *majorant_at(wgf_statistic *self, wgf_disc radius)
{
    occurrences *own = (occurrences *)self;
    if (!own->focused || own->radius.re != radius.re || own->radius.exponent != radius.exponent) {
        wgf_free(own->majorant.h);
        wgf_majorant_init(&own->majorant, self->net, self->texts, radius);
        own->radius = radius;
        own->focused = true;
    }
    return &own->majorant;
}

static wgf_envelope envelope(wgf_statistic *self, wgf_disc radius)
{
    const wgf_majorant *majorant = majorant_at(self, radius);
    return (wgf_envelope){majorant->bound,
                          wgf_decay(self->net, self->texts, majorant, radius, WGF_NONE)};
}

/* Whether the expansion gives the usual digits on a circle, or at least as many as a walk. */
static bool can_expand(wgf_outlook *outlook, const wgf_statistic *self, wgf_disc radius)
{
    if (!may_expand(self->net)) {
        return false;
    }
    *outlook = wgf_outlook_at(&((const occurrences *)self)->expansion, radius);
    double error = outlook->residual * (fabs(outlook->radius - 1) + 0.1);
    return error < fmax(2 * self->net->rounding, 2e-8 / (double)self->texts->letter_count) ||
           self->net->route.method == WGF_EXPANSION_ONLY;
}

/* Where even a patient walk does not settle, the nodes will all go to Arb. */
static double unsettled_work(wgf_statistic *self, wgf_disc radius)
{
    slong steps = ((const occurrences *)self)->sounding_steps;
    bool stuck = steps > wgf_net_usual_steps(self->net) && steps < self->texts->longest &&
                 majorant_at(self, radius)->h == NULL;
    return stuck ? wgf_unsettled_work(self->net, self->texts) : 0;
}

static wgf_circle_work rough_work(wgf_statistic *self, wgf_disc radius)
{
    const wgf_net *net = self->net;
    double step = (double)(wgf_net_terms(net) + 20);
    double steps = (double)((const occurrences *)self)->sounding_steps;
    double lengths = (double)self->texts->group_count;
    double stretches = net->period > 1 ? lengths : fmin(lengths, steps + 1);
    wgf_outlook outlook;
    double walking =
        can_expand(&outlook, self, radius) ? 0 : steps * step + unsettled_work(self, radius);
    return (wgf_circle_work){.node = 1000 * stretches + walking,
                             .envelope = 20000 + 12 * step * (steps + 8 * (double)net->depth)};
}

static void rough_nodes(wgf_disc *values, const wgf_statistic *self, const wgf_circle *circle,
                        slong first, slong count)
{
    const wgf_net *net = self->net;
    wgf_outlook outlook;
    if (can_expand(&outlook, self, circle->radius)) {
        wgf_outlook_nodes(values, &outlook, circle->nodes, first, count);
        return;
    }
    slong sounded = FLINT_MIN(((const occurrences *)self)->sounding_steps, 4 * net->depth + 40);
    wgf_pace pace = {.first_check = sounded + sounded / 4,
                     .most_steps = wgf_walk_patience(net),
                     .tolerance = 1e-10 / (double)self->texts->letter_count};
    wgf_walk walk;
    wgf_walk_init(&walk, net, self->texts);
    for (slong i = 0; i < count; i++) {
        if (i % WGF_NODES_AT_ONCE == 0) {
            wgf_walk_circle(&walk, circle, first + i, pace);
        }
        values[i] = wgf_walk_value(&walk, 1 + (int)(i % WGF_NODES_AT_ONCE));
    }
    wgf_walk_clear(&walk);
}

static wgf_status focus(wgf_statistic *self, wgf_disc radius, wgf_effort effort, wgf_context *ctx)
{
    (void)effort;
    (void)ctx;
    majorant_at(self, radius);
    return WGF_OK;
}

static wgf_status node_value(acb_t value, const wgf_statistic *self, const wgf_circle *circle,
                             slong node, wgf_effort effort, wgf_context *ctx)
{
    return value_at(value, self, &((const occurrences *)self)->majorant, circle, node, effort, ctx);
}

static void clear(wgf_statistic *self)
{
    wgf_free(((occurrences *)self)->majorant.h);
    wgf_free(((occurrences *)self)->expansion.heads);
}

static const wgf_law law = {rough_moments, moments,     extreme, sound,      envelope,
                            rough_work,    rough_nodes, focus,   node_value, clear};

wgf_status wgf_make_occurrences(wgf_statistic **statistic, const wgf_query *query, slong count,
                                const wgf_background *background, const wgf_texts *texts,
                                wgf_context *ctx)
{
    wgf_net *net = NULL;
    wgf_status status = wgf_statistic_net(&net, query, count, background, texts, ctx);
    if (status == WGF_OK) {
        occurrences *made = WGF_NEW(occurrences, 1);
        wgf_statistic_init(&made->base, &law, net, texts);
        *statistic = &made->base;
    }
    return status;
}
