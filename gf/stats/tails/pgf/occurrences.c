/* The PGF of the number of occurrences: the product over the texts of entry 0 of T(x)^n a,
 * divided by the chance that the texts are kept. In doubles, the expansion serves where it is
 * narrow enough, and else a power iteration or, if that is slow to converge, squaring. */
#include "gf/stats/tails/balls/evaluation.h"
#include "gf/stats/tails/balls/kept.h"
#include "gf/stats/tails/doubles/expansion.h"
#include "gf/stats/tails/doubles/squaring.h"
#include "gf/stats/tails/pgf/matrix_statistic.h"

_Static_assert((int)WGF_RADII_AT_ONCE == WGF_LANES && WGF_NODES_AT_ONCE == WGF_LANES - 1,
               "a batch of radii, or of nodes with their radius, fills the lanes");

typedef struct {
    wgf_matrix_statistic base;
    wgf_expansion expansion; /* made when first needed, like the next */
    wgf_majorant majorant;   /* of the last radius that needed one; radii are positive */
    slong last_steps;        /* of the last iteration at some radii, which predicts the nodes' */
    bool squares_nodes;      /* as circle_work chose for the last circle */
    arb_t kept;              /* the chance that the texts are kept; zeroed memory is a valid ball */
    wgf_dball inverse_kept;
} occurrence_count;

static wgf_status init(wgf_statistic *self, wgf_context *ctx)
{
    occurrence_count *own = (occurrence_count *)self;
    if (!own->base.matrix->filtered) {
        return WGF_OK;
    }
    wgf_status status = wgf_kept_chance(own->kept, own->base.matrix, FLINT_BITS, ctx);
    own->inverse_kept = wgf_dball_inv(wgf_dball_of_arb(own->kept));
    return status;
}

/* A value of the matrix's powers, given that the texts are kept. */
static wgf_dball given_kept(wgf_dball value, const occurrence_count *own)
{
    return own->base.matrix->filtered ? wgf_dball_mul(value, own->inverse_kept) : value;
}

/* The same for an upper bound. */
static wgf_dball bound_given_kept(wgf_dball bound, const occurrence_count *own)
{
    return own->base.matrix->filtered ? wgf_dball_upper(given_kept(bound, own)) : bound;
}

static bool may_expand(const wgf_numeric_matrix *matrix)
{
    return matrix->method == WGF_ANY_METHOD || matrix->method == WGF_EXPANSION_ONLY;
}

static wgf_status need_expansion(occurrence_count *own, wgf_context *ctx)
{
    if (own->expansion.matrix != NULL || !may_expand(own->base.matrix)) {
        return WGF_OK;
    }
    wgf_status status = wgf_expansion_init(&own->expansion, own->base.matrix, ctx);
    own->last_steps = own->expansion.steps;
    return status;
}

static wgf_status need_majorant(occurrence_count *own, wgf_dball radius, wgf_context *ctx)
{
    wgf_majorant *majorant = &own->majorant;
    if (majorant->radius.re == radius.re && majorant->radius.exponent == radius.exponent) {
        return WGF_OK;
    }
    wgf_free(majorant->h);
    *majorant = (wgf_majorant){0};
    return wgf_majorant_init(majorant, own->base.matrix, radius, ctx);
}

static wgf_status moments_in_doubles(arb_t mean, arb_t sd, wgf_statistic *self, slong digits,
                                     wgf_context *ctx)
{
    occurrence_count *own = (occurrence_count *)self;
    const wgf_numeric_matrix *matrix = own->base.matrix;
    wgf_status status = need_expansion(own, ctx);
    wgf_expansion_moments(mean, sd, &own->expansion);
    if (status != WGF_OK || matrix->method == WGF_EXPANSION_ONLY ||
        (may_expand(matrix) && wgf_has_digits(mean, digits) && wgf_has_digits(sd, digits))) {
        return status;
    }
    return wgf_recurrence_moments(mean, sd, matrix, ctx);
}

static wgf_status moments_in_arb(arb_t mean, arb_t sd, wgf_statistic *self, wgf_effort effort,
                                 wgf_context *ctx)
{
    arb_ptr cumulants = _arb_vec_init(2);
    wgf_status status = wgf_cumulants_in_arb(cumulants, wgf_matrix_of(self), 2, effort, ctx);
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
    const wgf_numeric_matrix *matrix = wgf_matrix_of(self);
    slong *counts = WGF_NEW(slong, matrix->lengths->group_count);
    wgf_status status = wgf_extreme_counts(counts, matrix, side, false, ctx);
    *value = 0;
    for (slong i = 0; status == WGF_OK && i < matrix->lengths->group_count; i++) {
        *value += counts[i] * matrix->lengths->groups[i].copies;
    }
    wgf_free(counts);
    return status;
}

static wgf_status value_in_arb(acb_t value, const wgf_numeric_matrix *matrix,
                               const wgf_majorant *majorant, const wgf_circle *circle, slong node,
                               wgf_effort effort, wgf_context *ctx)
{
    slong monomials = matrix->monomials.length;
    acb_ptr factors = _acb_vec_init(monomials);
    acb_poly_t series;
    acb_poly_init(series);
    for (slong i = 0; i < monomials; i++) {
        wgf_node_power(factors + i, circle, node, matrix->degrees[i],
                       wgf_effort_precision(effort, matrix->lengths->letter_count));
    }
    wgf_pgf_point point = {matrix, majorant, factors, 1, effort};
    wgf_status status = wgf_pgf_in_arb(series, &point, ctx);
    acb_poly_get_coeff_acb(value, series, 0);
    acb_poly_clear(series);
    _acb_vec_clear(factors, monomials);
    return status;
}

/* Replaces a loose bound by G in Arb. Past a limit the loose one stays, which is still true.
 * Without this, a count of ab near its largest takes over 200 times as long. */
static wgf_status tighten(wgf_pgf_bounds *found, const wgf_numeric_matrix *matrix, int lane,
                          wgf_context *ctx)
{
    const wgf_effort effort = {.goal = 8, .guard = 16, .uses = 200};
    wgf_circle circle = {found->radii[lane], 1};
    acb_t value;
    acb_init(value);
    wgf_status status = value_in_arb(value, matrix, &(wgf_majorant){0}, &circle, 0, effort, ctx);
    if (status == WGF_OK) {
        found->bounds[lane] = wgf_dball_upper(wgf_dball_of_arb(acb_realref(value)));
        found->loose[lane] = false;
    }
    acb_clear(value);
    return status == WGF_PAST_LIMIT ? WGF_OK : status;
}

/* Returns false if a bound is loose, that is, may exceed G by a tenth. */
static bool bounds_by_expansion(wgf_pgf_bounds *found, const wgf_expansion *expansion)
{
    for (int i = 0; i < WGF_LANES; i++) {
        wgf_expansion_bounds bounds = wgf_expansion_bounds_at(expansion, found->radii[i]);
        found->loose[i] = !(bounds.excess * (double)expansion->matrix->lengths->letter_count < 0.1);
        if (found->loose[i] && expansion->matrix->method != WGF_EXPANSION_ONLY) {
            return false;
        }
        found->bounds[i] = wgf_expansion_upper(&bounds);
    }
    return true;
}

/* The work of squaring at one point; 0 if that is forced, and infinite if it may not be used. */
static double squaring_work(const wgf_numeric_matrix *matrix, const wgf_context *ctx)
{
    double work = wgf_squaring_work(matrix, ctx);
    if (matrix->method == WGF_DOUBLE_SQUARING_ONLY && work < INFINITY) {
        return 0;
    }
    return matrix->method == WGF_ANY_METHOD ? work : INFINITY;
}

static double step_work(const wgf_numeric_matrix *matrix)
{
    return (double)(wgf_term_count(matrix) + 20);
}

/* Replaces the loose bounds that squaring can make tight. */
static wgf_status tighten_by_squaring(wgf_pgf_bounds *found, const wgf_numeric_matrix *matrix,
                                      wgf_context *ctx)
{
    wgf_dball values[WGF_LANES];
    wgf_status status = wgf_squaring_radii(values, matrix, found->radii, ctx);
    for (int lane = 0; status == WGF_OK && lane < WGF_LANES; lane++) {
        if (found->loose[lane] && values[lane].radius < 0.1 * values[lane].re) {
            found->bounds[lane] = wgf_dball_upper(values[lane]);
            found->loose[lane] = false;
        }
    }
    return status;
}

static wgf_status bounds_by_iteration(wgf_pgf_bounds *found, occurrence_count *own, slong max_steps,
                                      wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = own->base.matrix;
    wgf_stopping_rule rule = {matrix->depth + 4 + matrix->depth / 2, max_steps,
                              0.02 / (double)matrix->lengths->letter_count};
    wgf_power_iteration run;
    wgf_iteration_init(&run, matrix);
    wgf_status status = wgf_iterate_radii(&run, found->radii, rule, ctx);
    own->last_steps = run.steps;
    for (int lane = 0; status == WGF_OK && lane < WGF_LANES; lane++) {
        found->bounds[lane] = wgf_iteration_bound(&run, lane);
        found->loose[lane] =
            !run.remaining[lane].converged || matrix->method == WGF_DOUBLE_SQUARING_ONLY;
    }
    wgf_iteration_clear(&run);
    return status;
}

static wgf_status upper_bounds(wgf_pgf_bounds *found, wgf_statistic *self, bool careful,
                               wgf_context *ctx)
{
    occurrence_count *own = (occurrence_count *)self;
    const wgf_numeric_matrix *matrix = own->base.matrix;
    wgf_status status = need_expansion(own, ctx);
    if (status != WGF_OK || (may_expand(matrix) && bounds_by_expansion(found, &own->expansion))) {
        return status;
    }
    double usual = (double)wgf_usual_steps(matrix);
    double steps_of_squaring = squaring_work(matrix, ctx) / step_work(matrix);
    double most = fmin((double)wgf_iteration_max_steps(matrix), fmax(usual, steps_of_squaring));
    status = bounds_by_iteration(found, own, (slong)(careful ? most : usual), ctx);
    bool any_loose = false;
    for (int lane = 0; status == WGF_OK && lane < WGF_LANES; lane++) {
        any_loose = any_loose || found->loose[lane];
    }
    if (any_loose && (careful ? steps_of_squaring < INFINITY : steps_of_squaring < 8 * usual)) {
        status = tighten_by_squaring(found, matrix, ctx);
    }
    for (int lane = 0; status == WGF_OK && lane < WGF_LANES; lane++) {
        status = found->loose[lane] && careful ? tighten(found, matrix, lane, ctx) : WGF_OK;
        found->bounds[lane] = bound_given_kept(found->bounds[lane], own);
    }
    return status;
}

static wgf_status envelope(wgf_envelope *found, wgf_statistic *self, wgf_dball radius,
                           wgf_context *ctx)
{
    occurrence_count *own = (occurrence_count *)self;
    wgf_status status = need_majorant(own, radius, ctx);
    if (status == WGF_OK) {
        status = wgf_majorant_envelope(found, &own->majorant, WGF_NONE, ctx);
        found->bound = bound_given_kept(found->bound, own);
    }
    return status;
}

/* Whether the expansion gives the usual digits on a circle, or as many as a power iteration. */
static bool can_expand(wgf_expansion_bounds *bounds, const occurrence_count *own, wgf_dball radius)
{
    const wgf_numeric_matrix *matrix = own->base.matrix;
    *bounds = wgf_expansion_bounds_at(&own->expansion, radius);
    double error = bounds->residual * (fabs(bounds->radius - 1) + 0.1);
    double wanted = fmax(2 * matrix->rounding, 2e-8 / (double)matrix->lengths->letter_count);
    return matrix->method == WGF_EXPANSION_ONLY || (may_expand(matrix) && error < wanted);
}

static wgf_status circle_work(wgf_circle_work *found, wgf_statistic *self, wgf_dball radius,
                              wgf_context *ctx)
{
    occurrence_count *own = (occurrence_count *)self;
    const wgf_numeric_matrix *matrix = own->base.matrix;
    double step = step_work(matrix);
    double steps = (double)own->last_steps;
    double groups = (double)matrix->lengths->group_count;
    found->node = 1000 * fmin(groups, steps + (double)matrix->period);
    found->envelope = 20000 + 12 * step * (steps + 8 * (double)matrix->depth);
    own->squares_nodes = false;
    wgf_expansion_bounds bounds;
    if (can_expand(&bounds, own, radius)) {
        return WGF_OK;
    }
    /* If even the majorant's long iteration does not converge, no node's will. */
    bool slow = steps > (double)wgf_usual_steps(matrix) && steps < (double)matrix->lengths->longest;
    wgf_status status = slow ? need_majorant(own, radius, ctx) : WGF_OK;
    bool stuck = slow && own->majorant.h == NULL;
    steps = slow ? fmax(steps, (double)own->majorant.convergence.steps) : steps;
    stuck = stuck && steps < (double)matrix->lengths->longest;
    double iterating = steps * step + (stuck ? wgf_unconverged_work(matrix) : 0);
    double squaring = squaring_work(matrix, ctx);
    own->squares_nodes = (slow || squaring == 0) && squaring < iterating + 1;
    found->node += own->squares_nodes ? squaring : iterating;
    return status;
}

static wgf_status nodes_by_iteration(wgf_dball *values, const occurrence_count *own,
                                     const wgf_circle *circle, slong first, slong count,
                                     wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = own->base.matrix;
    slong expected = FLINT_MIN(own->last_steps, 4 * matrix->depth + 40);
    wgf_stopping_rule rule = {expected + expected / 4, wgf_iteration_max_steps(matrix),
                              1e-10 / (double)matrix->lengths->letter_count};
    wgf_status status = WGF_OK;
    wgf_power_iteration run;
    wgf_iteration_init(&run, matrix);
    for (slong done = 0; status == WGF_OK && done < count; done += WGF_NODES_AT_ONCE) {
        status = wgf_iterate_nodes(&run, circle, first + done, rule, ctx);
        for (int i = 0; status == WGF_OK && i < WGF_NODES_AT_ONCE && done + i < count; i++) {
            values[done + i] = wgf_iteration_value(&run, 1 + i);
        }
    }
    wgf_iteration_clear(&run);
    return status;
}

static wgf_status nodes_in_doubles(wgf_dball *values, const wgf_statistic *self,
                                   const wgf_circle *circle, slong first, slong count,
                                   wgf_context *ctx)
{
    const occurrence_count *own = (const occurrence_count *)self;
    const wgf_numeric_matrix *matrix = own->base.matrix;
    wgf_expansion_bounds bounds;
    if (can_expand(&bounds, own, circle->radius)) {
        wgf_expansion_nodes(values, &bounds, circle->nodes, first, count);
        return WGF_OK;
    }
    wgf_status status = own->squares_nodes
                            ? wgf_squaring_nodes(values, matrix, circle, first, count, ctx)
                            : nodes_by_iteration(values, own, circle, first, count, ctx);
    for (slong i = 0; status == WGF_OK && i < count; i++) {
        values[i] = given_kept(values[i], own);
    }
    return status;
}

static wgf_status prepare_arb(wgf_statistic *self, wgf_dball radius, wgf_effort effort,
                              wgf_context *ctx)
{
    occurrence_count *own = (occurrence_count *)self;
    wgf_status status = need_majorant(own, radius, ctx);
    return status == WGF_OK
               ? wgf_kept_chance(own->kept, own->base.matrix, effort.goal + effort.guard, ctx)
               : status;
}

static wgf_status node_in_arb(acb_t value, const wgf_statistic *self, const wgf_circle *circle,
                              slong node, wgf_effort effort, wgf_context *ctx)
{
    const occurrence_count *own = (const occurrence_count *)self;
    wgf_status status =
        value_in_arb(value, own->base.matrix, &own->majorant, circle, node, effort, ctx);
    if (own->base.matrix->filtered) {
        acb_div_arb(value, value, own->kept, wgf_effort_precision(effort, self->factors));
    }
    return status;
}

static void clear(wgf_statistic *self)
{
    occurrence_count *own = (occurrence_count *)self;
    wgf_free(own->majorant.h);
    wgf_free(own->expansion.starts);
    arb_clear(own->kept);
    wgf_matrix_statistic_clear(&own->base);
}

const wgf_matrix_statistic_kind wgf_occurrences_kind = {
    {moments_in_doubles, moments_in_arb, extreme, upper_bounds, envelope, circle_work,
     nodes_in_doubles, prepare_arb, node_in_arb, clear},
    sizeof(occurrence_count),
    init};

wgf_status wgf_statistic_occurrences(wgf_statistic **statistic, const wgf_query *query, slong count,
                                     const wgf_lengths *lengths, wgf_context *ctx)
{
    return wgf_matrix_statistic_new(statistic, &wgf_occurrences_kind, query, count, NULL, lengths,
                                    ctx);
}
