#include "gf/stats/tails/balls/power_iteration.h"

#include <math.h>

#include "lib/base/report.h"

/* Vectors have `width` coefficients for each state and arrival. */
typedef struct {
    wgf_orbit *orbit;
    const wgf_numeric_matrix *matrix;
    slong width;
    slong size;
    arb_ptr weights;
    arb_struct *gathered; /* shallow copies of what one state sums */
    acb_ptr now;
    acb_ptr next;
    acb_ptr kept;
    slong steps;
} iteration;

static void record_head(iteration *run)
{
    wgf_orbit *orbit = run->orbit;
    WGF_RESERVE(acb_struct, orbit->heads, orbit->head_capacity, orbit->head_count + run->width);
    for (slong i = 0; i < run->width; i++) {
        acb_init(orbit->heads + orbit->head_count);
        acb_set(orbit->heads + orbit->head_count++, run->now + i);
    }
}

static void sum_state(iteration *run, slong state)
{
    const wgf_id *entries = run->matrix->entries + run->matrix->first[state];
    arb_srcptr weights = run->weights + run->matrix->first[state];
    slong count = run->matrix->first[state + 1] - run->matrix->first[state];
    slong precision = run->orbit->precision;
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

static void take_step(iteration *run)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    slong width = run->width;
    for (slong i = 0; i < matrix->marked_count; i++) {
        _acb_poly_mullow_classical(run->now + (matrix->states + i) * width,
                                   run->orbit->point.factors + matrix->marked[i].kind * width,
                                   width, run->now + matrix->marked[i].state * width, width, width,
                                   run->orbit->precision);
    }
    for (slong state = 0; state < matrix->states; state++) {
        sum_state(run, state);
    }
    acb_ptr spare = run->now;
    run->now = run->next;
    run->next = spare;
    run->steps++;
    record_head(run);
}

/* Any exact ratio gives true bounds; that of the first entries is good once they have settled. */
static void guess_ratio(acb_ptr ratio, const iteration *run)
{
    slong width = run->width;
    _acb_poly_div_series(ratio, run->now, width, run->kept, width, width, run->orbit->precision);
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
    wgf_dball_get_arb(growth, run->orbit->point.majorant->growth);
    if (!finite || !arb_lt(size, growth)) {
        _acb_vec_zero(ratio, width);
    }
    arb_clear(size);
    arb_clear(growth);
}

/* Sets the most that each coefficient of (now - ratio kept) / h reaches, and returns whether the
 * balls' own radii make up much of that, so that more steps would gain nothing. */
static bool measure_residual(mag_ptr most, acb_srcptr ratio, const iteration *run)
{
    slong width = run->width;
    acb_ptr rest = _acb_vec_init(width);
    mag_ptr scratch = _mag_vec_init(3);
    mag_ptr h = scratch;
    mag_ptr size = scratch + 1;
    mag_ptr noise = scratch + 2;
    for (slong state = 0; state < run->matrix->states; state++) {
        _acb_poly_mullow_classical(rest, ratio, width, run->kept + state * width, width, width,
                                   run->orbit->precision);
        _acb_vec_sub(rest, run->now + state * width, rest, width, run->orbit->precision);
        mag_set_d_lower(h, run->orbit->point.majorant->h[state]);
        for (slong i = 0; i < width; i++) {
            acb_get_mag(size, rest + i);
            mag_div(size, size, h);
            mag_max(most + i, most + i, size);
        }
        mag_div(size, arb_radref(acb_realref(rest + width - 1)), h);
        mag_max(noise, noise, size);
    }
    mag_mul_2exp_si(noise, noise, 3);
    bool stalled = mag_cmp(most + width - 1, noise) <= 0;
    _acb_vec_clear(rest, width);
    _mag_vec_clear(scratch, 3);
    return stalled;
}

/* A leap at x e^t is at most the leap at the radius times e^(period most_times t). */
static void keep_leap(iteration *run, acb_srcptr ratio, mag_srcptr most)
{
    wgf_orbit *orbit = run->orbit;
    const wgf_majorant *majorant = orbit->point.majorant;
    slong precision = orbit->precision;
    arb_poly_t spread;
    arb_t value;
    arb_t other;
    arb_poly_init(spread);
    arb_init(value);
    arb_init(other);
    arb_poly_set_coeff_si(spread, 1, run->matrix->period * run->matrix->max_degree);
    arb_poly_exp_series(spread, spread, run->width, precision);
    wgf_dball_get_arb(value, majorant->growth);
    arb_poly_scalar_mul(orbit->growth, spread, value, precision);
    for (slong i = 0; i < run->width; i++) {
        acb_poly_set_coeff_acb(orbit->ratio, i, ratio + i);
        arb_poly_get_coeff_arb(value, orbit->growth, i);
        acb_abs(other, ratio + i, precision);
        arb_max(value, value, other, precision);
        arb_poly_set_coeff_arb(orbit->growth, i, value);
        arf_set_mag(arb_midref(value), most + i);
        mag_zero(arb_radref(value));
        arb_poly_set_coeff_arb(orbit->residual, i, value);
    }
    arb_poly_mullow(orbit->residual, orbit->residual, spread, run->width, precision);
    wgf_dball_get_arb(value, wgf_dball_mul(majorant->reach, wgf_dball_inv(majorant->growth)));
    arb_poly_scalar_mul(orbit->residual, orbit->residual, value, precision);
    arb_poly_clear(spread);
    arb_clear(value);
    arb_clear(other);
}

/* The binary logarithm of the residual that keeps all the texts within the goal. */
static double wanted_residual(const iteration *run)
{
    const wgf_pgf_point *point = &run->orbit->point;
    const wgf_majorant *majorant = point->majorant;
    double leaps = (double)(run->steps - majorant->convergence.steps) / (double)run->matrix->period;
    double scale = wgf_dball_log(majorant->unit) + leaps * wgf_dball_log(majorant->growth);
    return scale / M_LN2 - log2((double)point->texts->letter_count) - (double)point->effort.goal;
}

static bool try_leap(iteration *run, bool last)
{
    slong width = run->width;
    run->orbit->convergence.steps = run->steps;
    _acb_vec_set(run->kept, run->now, run->matrix->states * width);
    for (slong i = 0; i < run->matrix->period; i++) {
        take_step(run);
    }
    acb_ptr ratio = _acb_vec_init(width);
    mag_ptr most = _mag_vec_init(width);
    guess_ratio(ratio, run);
    bool stalled = measure_residual(most, ratio, run);
    bool converged = true;
    for (slong i = 0; i < width; i++) {
        converged = converged && mag_get_d_log2_approx(most + i) <= wanted_residual(run);
    }
    if (converged || stalled || last) {
        keep_leap(run, ratio, most);
    }
    _acb_vec_clear(ratio, width);
    _mag_vec_clear(most, width);
    return converged || stalled || last;
}

static bool advance(iteration *run, slong most_steps, wgf_context *ctx)
{
    const wgf_pgf_point *point = &run->orbit->point;
    slong stop_step = run->matrix->route.stop_step;
    slong check = point->majorant->h == NULL ? WORD_MAX : point->majorant->convergence.steps;
    while (run->steps < point->texts->longest) {
        if (run->steps > most_steps) {
            return false;
        }
        wgf_progress(ctx, "following the chain in ball arithmetic", (double)run->steps, 0);
        if (run->steps < check) {
            take_step(run);
        } else if (try_leap(run, stop_step > 0 && run->steps >= stop_step)) {
            return true;
        } else {
            check = run->steps + 3 + run->steps / 6;
        }
    }
    run->orbit->convergence.steps = run->steps + 1;
    return true;
}

bool wgf_iterate(wgf_orbit *orbit, slong most_steps, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = orbit->point.matrix;
    iteration run = {.orbit = orbit, .matrix = matrix, .width = orbit->point.width};
    run.size = (matrix->states + matrix->marked_count) * run.width;
    run.weights = wgf_term_balls(matrix, orbit->precision);
    run.gathered = WGF_NEW(arb_struct, 2 * (matrix->states + matrix->marked_count));
    acb_ptr vectors = _acb_vec_init(3 * run.size);
    run.now = vectors;
    run.next = run.now + run.size;
    run.kept = run.next + run.size;
    for (slong state = 0; state < matrix->states; state++) {
        acb_set_ui(run.now + state * run.width, matrix->automaton->accepting[state]);
    }
    record_head(&run);
    bool finished = advance(&run, most_steps, ctx);
    _acb_vec_clear(vectors, 3 * run.size);
    wgf_free(run.gathered);
    _arb_vec_clear(run.weights, wgf_term_count(matrix));
    return finished;
}
