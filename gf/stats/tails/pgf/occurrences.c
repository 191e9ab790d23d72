/* The law of the number of occurrences in a set of texts. In doubles, the expansion serves where
 * it is sharp enough, and else a walk. */
#include <math.h>

#include "gf/stats/tails/balls/derivatives.h"
#include "gf/stats/tails/doubles/expansion.h"
#include "gf/stats/tails/doubles/moments.h"
#include "gf/stats/tails/doubles/power_iteration.h"
#include "gf/stats/tails/statistic.h"

typedef struct {
    wgf_statistic base;
    slong bounding_steps;    /* what the last soundings took, which foretells the nodes' */
    wgf_expansion expansion; /* made when first needed */
    bool focused;
    wgf_dball radius;
    wgf_majorant majorant;
} occurrences;

static bool may_expand(const wgf_numeric_matrix *matrix)
{
    return matrix->route.method == WGF_ANY_METHOD || matrix->route.method == WGF_EXPANSION_ONLY;
}

static const wgf_expansion *expansion_of(occurrences *own, wgf_context *ctx)
{
    if (own->expansion.matrix == NULL) {
        wgf_expansion_init(&own->expansion, own->base.matrix, own->base.texts, ctx);
        own->bounding_steps = own->expansion.steps;
    }
    return &own->expansion;
}

static void rough_moments(arb_t mean, arb_t sd, wgf_statistic *self, slong digits, wgf_context *ctx)
{
    if (may_expand(self->matrix)) {
        wgf_expansion_moments(mean, sd, expansion_of((occurrences *)self, ctx));
        if ((wgf_has_digits(mean, digits) && wgf_has_digits(sd, digits)) ||
            self->matrix->route.method == WGF_EXPANSION_ONLY) {
            return;
        }
    }
    wgf_moments_in_doubles(mean, sd, self->matrix, self->texts);
}

static wgf_status moments(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                          wgf_context *ctx)
{
    arb_ptr cumulants = _arb_vec_init(2);
    wgf_status status = wgf_cumulants_in_arb(cumulants, self->matrix, self->texts, 2, effort, ctx);
    if (status == WGF_OK) {
        arb_swap(mean, cumulants);
        arb_sqrtpos(sd, cumulants + 1, effort.goal + effort.guard);
    }
    _arb_vec_clear(cumulants, 2);
    return status;
}

static wgf_status extreme(slong *value, const wgf_statistic *self, wgf_tail_side side,
                          wgf_context *ctx)
{
    const wgf_texts *texts = self->texts;
    slong *counts = WGF_NEW(slong, texts->group_count);
    wgf_status status = wgf_extreme_counts(counts, self->matrix, texts, side, false, ctx);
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
    const wgf_numeric_matrix *matrix = self->matrix;
    acb_ptr factors = _acb_vec_init(matrix->kinds.length);
    acb_poly_t series;
    acb_poly_init(series);
    for (slong kind = 0; kind < matrix->kinds.length; kind++) {
        wgf_node_power(factors + kind, circle, node, matrix->degrees[kind],
                       wgf_effort_precision(effort, self->texts));
    }
    wgf_pgf_point point = {matrix, self->texts, majorant, factors, 1, effort};
    wgf_status status = wgf_pgf_in_arb(series, &point, ctx);
    acb_poly_get_coeff_acb(value, series, 0);
    acb_poly_clear(series);
    _acb_vec_clear(factors, matrix->kinds.length);
    return status;
}

/* Past a limit the loose bound stays, which is still true. */
static void tighten(wgf_pgf_bounds *found, const wgf_statistic *self, int lane, wgf_context *ctx)
{
    const wgf_majorant none = {0};
    const wgf_effort effort = {.goal = 8, .guard = 16, .uses = 200};
    wgf_circle circle = {found->radii[lane], 1};
    acb_t value;
    acb_init(value);
    if (value_at(value, self, &none, &circle, 0, effort, ctx) == WGF_OK) {
        found->bounds[lane] = wgf_dball_upper(wgf_dball_of_arb(acb_realref(value)));
        found->loose[lane] = false;
    }
    acb_clear(value);
}

static bool sound_expansion(wgf_pgf_bounds *found, occurrences *own, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = own->base.matrix;
    const wgf_expansion *expansion = expansion_of(own, ctx);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_expansion_bounds bounds = wgf_expansion_bounds_at(expansion, found->radii[lane]);
        found->loose[lane] = !(bounds.looseness * (double)own->base.texts->letter_count < 0.1);
        if (found->loose[lane] && matrix->route.method != WGF_EXPANSION_ONLY) {
            return false;
        }
        found->bounds[lane] = wgf_expansion_upper(&bounds);
    }
    return true;
}

static void sound(wgf_pgf_bounds *found, wgf_statistic *self, bool careful, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = self->matrix;
    if (may_expand(matrix) && sound_expansion(found, (occurrences *)self, ctx)) {
        return;
    }
    wgf_stopping_rule rule = {.first_check = matrix->depth + 4 + matrix->depth / 2,
                              .most_steps = careful ? wgf_iteration_max_steps(matrix)
                                                    : wgf_usual_steps(matrix),
                              .tolerance = 0.02 / (double)self->texts->letter_count};
    wgf_power_iteration walk;
    wgf_iteration_init(&walk, matrix, self->texts);
    wgf_iteration_radii(&walk, found->radii, rule);
    ((occurrences *)self)->bounding_steps = walk.steps;
    for (int lane = 0; lane < WGF_LANES; lane++) {
        found->bounds[lane] = wgf_iteration_bound(&walk, lane);
        found->loose[lane] = !walk.leaps[lane].converged;
        if (found->loose[lane] && careful) {
            tighten(found, self, lane, ctx);
        }
    }
    wgf_iteration_clear(&walk);
}

static const wgf_majorant *majorant_at(wgf_statistic *self, wgf_dball radius)
{
    occurrences *own = (occurrences *)self;
    if (!own->focused || own->radius.re != radius.re || own->radius.exponent != radius.exponent) {
        wgf_free(own->majorant.h);
        wgf_majorant_init(&own->majorant, self->matrix, self->texts, radius);
        own->radius = radius;
        own->focused = true;
    }
    return &own->majorant;
}

static wgf_envelope envelope(wgf_statistic *self, wgf_dball radius)
{
    const wgf_majorant *majorant = majorant_at(self, radius);
    return (wgf_envelope){majorant->bound,
                          wgf_decay(self->matrix, self->texts, majorant, radius, WGF_NONE)};
}

/* Whether the expansion gives the usual digits on a circle, or at least as many as a walk. */
static bool can_expand(wgf_expansion_bounds *bounds, const wgf_statistic *self, wgf_dball radius)
{
    if (!may_expand(self->matrix)) {
        return false;
    }
    *bounds = wgf_expansion_bounds_at(&((const occurrences *)self)->expansion, radius);
    double error = bounds->residual * (fabs(bounds->radius - 1) + 0.1);
    return error < fmax(2 * self->matrix->rounding, 2e-8 / (double)self->texts->letter_count) ||
           self->matrix->route.method == WGF_EXPANSION_ONLY;
}

/* Where even a patient walk does not settle, the nodes will all go to Arb. */
static double unsettled_work(wgf_statistic *self, wgf_dball radius)
{
    slong steps = ((const occurrences *)self)->bounding_steps;
    bool stuck = steps > wgf_usual_steps(self->matrix) && steps < self->texts->longest &&
                 majorant_at(self, radius)->h == NULL;
    return stuck ? wgf_unsettled_work(self->matrix, self->texts) : 0;
}

static wgf_circle_work rough_work(wgf_statistic *self, wgf_dball radius)
{
    const wgf_numeric_matrix *matrix = self->matrix;
    double step = (double)(wgf_term_count(matrix) + 20);
    double steps = (double)((const occurrences *)self)->bounding_steps;
    double lengths = (double)self->texts->group_count;
    double stretches = matrix->period > 1 ? lengths : fmin(lengths, steps + 1);
    wgf_expansion_bounds bounds;
    double walking =
        can_expand(&bounds, self, radius) ? 0 : steps * step + unsettled_work(self, radius);
    return (wgf_circle_work){.node = 1000 * stretches + walking,
                             .envelope = 20000 + 12 * step * (steps + 8 * (double)matrix->depth)};
}

static void rough_nodes(wgf_dball *values, const wgf_statistic *self, const wgf_circle *circle,
                        slong first, slong count)
{
    const wgf_numeric_matrix *matrix = self->matrix;
    wgf_expansion_bounds bounds;
    if (can_expand(&bounds, self, circle->radius)) {
        wgf_expansion_nodes(values, &bounds, circle->nodes, first, count);
        return;
    }
    slong sounded = FLINT_MIN(((const occurrences *)self)->bounding_steps, 4 * matrix->depth + 40);
    wgf_stopping_rule rule = {.first_check = sounded + sounded / 4,
                              .most_steps = wgf_iteration_max_steps(matrix),
                              .tolerance = 1e-10 / (double)self->texts->letter_count};
    wgf_power_iteration walk;
    wgf_iteration_init(&walk, matrix, self->texts);
    for (slong i = 0; i < count; i++) {
        if (i % WGF_NODES_AT_ONCE == 0) {
            wgf_iteration_circle(&walk, circle, first + i, rule);
        }
        values[i] = wgf_iteration_value(&walk, 1 + (int)(i % WGF_NODES_AT_ONCE));
    }
    wgf_iteration_clear(&walk);
}

static wgf_status focus(wgf_statistic *self, wgf_dball radius, wgf_effort effort, wgf_context *ctx)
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

static const wgf_pgf_ops law = {rough_moments, moments,     extreme, sound,      envelope,
                                rough_work,    rough_nodes, focus,   node_value, clear};

wgf_status wgf_make_occurrences(wgf_statistic **statistic, const wgf_query *query, slong count,
                                const wgf_background *background, const wgf_texts *texts,
                                wgf_context *ctx)
{
    wgf_numeric_matrix *matrix = NULL;
    wgf_status status = wgf_matrix_of_count(&matrix, query, count, background, texts, ctx);
    if (status == WGF_OK) {
        occurrences *made = WGF_NEW(occurrences, 1);
        wgf_statistic_init(&made->base, &law, matrix, texts);
        *statistic = &made->base;
    }
    return status;
}
