/* The power iteration v <- T(x e^t) v in Arb, on series in t. Arb tracks the rounding, and the
 * majorant's h and g bound the error of the remaining power. */
#include "gf/stats/tails/balls/evaluation.h"

/* A vector has `width` coefficients for each state and marked entry. */
typedef struct {
    wgf_evaluation *result;
    const wgf_numeric_matrix *matrix;
    slong width;
    slong entries_a_poll;
    arb_ptr weights;
    arb_struct *gathered; /* shallow copies of what one state sums */
    acb_ptr now;
    acb_ptr next;
    acb_ptr kept; /* the vector at step m */
    slong steps;
} arb_iteration;

double wgf_ball_step_work(const wgf_evaluation *self)
{
    const wgf_numeric_matrix *matrix = self->point.matrix;
    double width = (double)self->point.width;
    double sums = (double)(wgf_term_count(matrix) + 2 * matrix->states);
    return 2 * wgf_ball_work(self->precision) * width *
           (sums + (double)matrix->marked_count * (width + 1));
}

static wgf_status poll_at(const arb_iteration *run, slong entry, wgf_context *ctx)
{
    return (entry + 1) % run->entries_a_poll == 0 ? wgf_poll(ctx) : WGF_OK;
}

static void record_start(arb_iteration *run)
{
    acb_poly_fit_length(run->result->starts, (run->steps + 1) * run->width);
    _acb_vec_set(run->result->starts->coeffs + run->steps * run->width, run->now, run->width);
}

static void sum_state(arb_iteration *run, slong state)
{
    const wgf_id *entries = run->matrix->entries + run->matrix->first[state];
    arb_srcptr weights = run->weights + run->matrix->first[state];
    slong count = run->matrix->first[state + 1] - run->matrix->first[state];
    slong precision = run->result->precision;
    for (slong order = 0; order < run->width; order++) {
        for (slong i = 0; i < count; i++) {
            acb_srcptr value = run->now + entries[i] * run->width + order;
            run->gathered[2 * i] = *acb_realref(value);
            run->gathered[2 * i + 1] = *acb_imagref(value);
        }
        acb_ptr sum = run->next + state * run->width + order;
        arb_dot(acb_realref(sum), NULL, 0, weights, 1, run->gathered, 2, count, precision);
        arb_dot(acb_imagref(sum), NULL, 0, weights, 1, run->gathered + 1, 2, count, precision);
    }
}

static wgf_status step_to(arb_iteration *run, slong steps, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    slong width = run->width;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && run->steps < steps) {
        status = wgf_progress(ctx, "following the chain in ball arithmetic", (double)run->steps, 0);
        for (slong i = 0; status == WGF_OK && i < matrix->marked_count; i++) {
            acb_srcptr factor = run->result->point.factors + matrix->marked[i].monomial * width;
            _acb_poly_mullow_classical(run->now + (matrix->states + i) * width, factor, width,
                                       run->now + matrix->marked[i].state * width, width, width,
                                       run->result->precision);
            status = poll_at(run, i, ctx);
        }
        for (slong state = 0; status == WGF_OK && state < matrix->states; state++) {
            sum_state(run, state);
            status = poll_at(run, state, ctx);
        }
        acb_ptr spare = run->now;
        run->now = run->next;
        run->next = spare;
        run->steps++;
        record_start(run);
    }
    return status;
}

/* Any exact rho with |rho| < g at t = 0 gives true bounds. The ratio of the entries 0 is a good one
 * once the vector has converged, and 0 stands in where that is too large. */
static void guess_ratio(acb_ptr ratio, const arb_iteration *run)
{
    slong width = run->width;
    _acb_poly_div_series(ratio, run->now, width, run->kept, width, width, run->result->precision);
    bool finite = true;
    for (slong i = 0; i < width; i++) {
        finite = finite && acb_is_finite(ratio + i);
        acb_get_mid(ratio + i, ratio + i);
    }
    arb_t size;
    arb_t growth;
    arb_init(size);
    arb_init(growth);
    acb_abs(size, ratio, WORD(2) * FLINT_BITS);
    wgf_dball_get_arb(growth, run->result->point.majorant->growth);
    if (!finite || !arb_lt(size, growth)) {
        _acb_vec_zero(ratio, width);
    }
    arb_clear(size);
    arb_clear(growth);
}

/* Sets `most` to the largest value of each coefficient of |now - rho kept| / h. The iteration has
 * stalled if the balls' own radii make up much of each, so that more steps would gain nothing. One
 * coefficient alone does not tell, since it may be 0 by chance. */
static wgf_status measure_residual(mag_ptr most, bool *stalled, acb_srcptr ratio,
                                   const arb_iteration *run, wgf_context *ctx)
{
    slong width = run->width;
    acb_ptr rest = _acb_vec_init(width);
    mag_ptr h = _mag_vec_init(3);
    mag_ptr size = h + 1;
    mag_ptr noise = h + 2;
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < run->matrix->states; state++) {
        _acb_poly_mullow_classical(rest, ratio, width, run->kept + state * width, width, width,
                                   run->result->precision);
        _acb_vec_sub(rest, run->now + state * width, rest, width, run->result->precision);
        mag_set_d_lower(h, run->result->point.majorant->h[state]);
        for (slong i = 0; i < width; i++) {
            acb_get_mag(size, rest + i);
            mag_div(size, size, h);
            mag_max(most + i, most + i, size);
            mag_div(size, arb_radref(acb_realref(rest + i)), h);
            mag_max(noise, noise, size);
        }
        status = poll_at(run, state, ctx);
    }
    mag_mul_2exp_si(noise, noise, 3);
    *stalled = true;
    for (slong i = 0; i < width; i++) {
        *stalled = *stalled && mag_cmp(most + i, noise) <= 0;
    }
    _acb_vec_clear(rest, width);
    _mag_vec_clear(h, 3);
    return status;
}

/* Coefficient by coefficient, |T(x e^t)^p| <= T(r)^p e^(p max_degree t). So `growth` is g times
 * that exponential, raised where needed to bound rho as well. */
static void keep_remaining_power(arb_iteration *run, acb_srcptr ratio, mag_srcptr most)
{
    wgf_evaluation *self = run->result;
    const wgf_majorant *majorant = self->point.majorant;
    slong precision = self->precision;
    arb_poly_t exponential;
    arb_t value;
    arb_t other;
    arb_poly_init(exponential);
    arb_init(value);
    arb_init(other);
    arb_poly_set_coeff_si(exponential, 1, run->matrix->period * run->matrix->max_degree);
    arb_poly_exp_series(exponential, exponential, run->width, precision);
    wgf_dball_get_arb(value, majorant->growth);
    arb_poly_scalar_mul(self->growth, exponential, value, precision);
    for (slong i = 0; i < run->width; i++) {
        acb_poly_set_coeff_acb(self->ratio, i, ratio + i);
        arb_poly_get_coeff_arb(value, self->growth, i);
        acb_abs(other, ratio + i, precision);
        arb_max(value, value, other, precision);
        arb_poly_set_coeff_arb(self->growth, i, value);
        arf_set_mag(arb_midref(value), most + i);
        mag_zero(arb_radref(value));
        arb_poly_set_coeff_arb(self->residual, i, value);
    }
    arb_poly_mullow(self->residual, self->residual, exponential, run->width, precision);
    wgf_dball_get_arb(value, wgf_dball_mul(majorant->start_bound, wgf_dball_inv(majorant->growth)));
    arb_poly_scalar_mul(self->residual, self->residual, value, precision);
    arb_poly_clear(exponential);
    arb_clear(value);
    arb_clear(other);
}

/* The binary logarithm of the residual that keeps all the texts within the goal. */
static double wanted_residual(const arb_iteration *run)
{
    const wgf_pgf_point *point = &run->result->point;
    const wgf_majorant *majorant = point->majorant;
    double periods =
        (double)(run->steps - majorant->convergence.steps) / (double)run->matrix->period;
    double scale = wgf_dball_log(majorant->scale) + periods * wgf_dball_log(majorant->growth);
    return scale / M_LN2 - log2((double)point->matrix->lengths->letter_count) -
           (double)point->effort.goal;
}

/* Takes p steps, and keeps the remaining power if further steps would gain nothing. */
static wgf_status try_convergence(bool *done, arb_iteration *run, wgf_context *ctx)
{
    slong width = run->width;
    wgf_convergence at = {run->steps, run->matrix->period};
    acb_ptr ratio = _acb_vec_init(width);
    mag_ptr most = _mag_vec_init(width);
    _acb_vec_set(run->kept, run->now, run->matrix->states * width);
    bool stalled = false;
    wgf_status status = step_to(run, at.steps + at.period, ctx);
    if (status == WGF_OK) {
        guess_ratio(ratio, run);
        status = measure_residual(most, &stalled, ratio, run, ctx);
    }
    bool converged = true;
    for (slong i = 0; i < width; i++) {
        converged = converged && mag_get_d_log2_approx(most + i) <= wanted_residual(run);
    }
    bool forced = run->matrix->stop_step > 0 && at.steps >= run->matrix->stop_step;
    *done = status == WGF_OK && (converged || stalled || forced);
    if (*done) {
        run->result->convergence = at;
        keep_remaining_power(run, ratio, most);
    }
    _acb_vec_clear(ratio, width);
    _mag_vec_clear(most, width);
    return status;
}

static wgf_status iterate(bool *finished, arb_iteration *run, slong max_steps, wgf_context *ctx)
{
    const wgf_pgf_point *point = &run->result->point;
    slong end = FLINT_MIN(point->matrix->lengths->longest, max_steps + 1);
    slong check = point->majorant->h == NULL ? end : point->majorant->convergence.steps;
    wgf_status status = WGF_OK;
    *finished = false;
    while (status == WGF_OK && !*finished && run->steps < end) {
        status = step_to(run, FLINT_MIN(check, end), ctx);
        if (status == WGF_OK && run->steps < end) {
            status = try_convergence(finished, run, ctx);
        }
        check = run->steps + 3 + run->steps / 6;
    }
    *finished = *finished || run->steps >= point->matrix->lengths->longest;
    return status;
}

wgf_status wgf_iterate_in_arb(bool *finished, wgf_evaluation *self, slong max_steps,
                              wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = self->point.matrix;
    slong entries = matrix->states + matrix->marked_count;
    slong size = entries * self->point.width;
    arb_iteration run = {self, matrix, .width = self->point.width};
    run.entries_a_poll = 1 + (slong)(1e6 * (double)entries / wgf_ball_step_work(self));
    run.weights = wgf_term_balls(matrix, self->precision);
    run.gathered = WGF_NEW(arb_struct, 2 * entries);
    acb_ptr vectors = run.now = _acb_vec_init(3 * size);
    run.next = vectors + size;
    run.kept = vectors + 2 * size;
    for (slong i = 0; i < matrix->states * run.width; i++) {
        wgf_final_coefficient(run.now + i, &self->point, i / run.width, i % run.width);
    }
    record_start(&run);
    wgf_status status = iterate(finished, &run, max_steps, ctx);
    _acb_vec_clear(vectors, 3 * size);
    wgf_free(run.gathered);
    _arb_vec_clear(run.weights, wgf_term_count(matrix));
    return status;
}
