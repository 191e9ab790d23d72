#include "gf/stats/tails/balls/evaluate.h"

#include <math.h>

#include "gf/stats/tails/balls/matrix_powers.h"
#include "gf/stats/tails/balls/power_iteration.h"
#include "lib/base/report.h"

double wgf_ball_work(slong precision)
{
    return 40 + pow((double)precision / FLINT_BITS + 2, 1.7);
}

void wgf_node_power(acb_t point, const wgf_circle *circle, slong node, slong power, slong precision)
{
    ulong nodes = (ulong)circle->nodes;
    fmpq_t angle;
    arb_t size;
    fmpq_init(angle);
    arb_init(size);
    fmpq_set_si(angle, 2 * (slong)n_mulmod2((ulong)node, (ulong)power, nodes), nodes);
    arb_sin_cos_pi_fmpq(acb_imagref(point), acb_realref(point), angle, precision);
    wgf_dball_get_arb(size, circle->radius);
    arb_pow_ui(size, size, (ulong)power, precision);
    acb_mul_arb(point, point, size, precision);
    fmpq_clear(angle);
    arb_clear(size);
}

slong wgf_effort_precision(wgf_effort effort, const wgf_texts *texts)
{
    return effort.goal + effort.guard + (slong)FLINT_BIT_COUNT((ulong)texts->letter_count);
}

static double step_work(const wgf_orbit *orbit)
{
    const wgf_numeric_matrix *matrix = orbit->point.matrix;
    double width = (double)orbit->point.width;
    double sums = (double)(wgf_term_count(matrix) + 2 * matrix->states);
    return 2 * wgf_ball_work(orbit->precision) * width *
           (sums + (double)matrix->marked_count * (width + 1));
}

double wgf_unsettled_work(const wgf_numeric_matrix *matrix, const wgf_texts *texts)
{
    wgf_orbit orbit = {.point = {.matrix = matrix, .texts = texts, .width = 1},
                       .precision = FLINT_BITS};
    return fmin(wgf_squares_work(&orbit), (double)texts->longest * step_work(&orbit));
}

/* The majorant's steps gained some 10 bits more than the length has. */
static double expected_steps(const wgf_orbit *orbit)
{
    const wgf_pgf_point *point = &orbit->point;
    double longest = (double)point->texts->longest;
    if (point->majorant->h == NULL) {
        return longest;
    }
    double gained = 10 + log2((double)point->texts->letter_count);
    double steps = (double)(point->majorant->convergence.steps + point->matrix->period) *
                   (1 + (double)point->effort.goal / gained);
    return fmin(longest, steps + (double)(point->width * point->matrix->depth));
}

static wgf_status check_iteration(const wgf_orbit *orbit, double steps, wgf_context *ctx)
{
    static const char what[] = "following the chain in ball arithmetic";
    static const char remedy[] = "ask for fewer digits, a shorter text or a simpler pattern";
    const wgf_numeric_matrix *matrix = orbit->point.matrix;
    double balls = (steps + 3 * (double)(matrix->states + matrix->marked_count)) * 2 *
                       (double)orbit->point.width +
                   (double)wgf_term_count(matrix);
    double bytes = balls * ((double)sizeof(arb_struct) + (double)orbit->precision / 8);
    double work = orbit->point.effort.uses * steps * step_work(orbit);
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, work, what, remedy);
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy) : status;
}

wgf_status wgf_orbit_init(wgf_orbit *orbit, const wgf_pgf_point *point, wgf_context *ctx)
{
    *orbit = (wgf_orbit){.point = *point, .convergence = {.period = point->matrix->period}};
    orbit->precision = wgf_effort_precision(point->effort, point->texts);
    acb_poly_init(orbit->ratio);
    arb_poly_init(orbit->growth);
    arb_poly_init(orbit->residual);
    wgf_tail_method method = point->matrix->route.method;
    double steps = expected_steps(orbit);
    double affordable = wgf_squares_work(orbit) / step_work(orbit);
    if (method == WGF_MATRIX_POWERS_ONLY ||
        (method != WGF_ARB_ITERATION_ONLY && affordable < steps)) {
        return wgf_squares_fill(orbit, point->effort.uses, ctx);
    }
    wgf_status status = check_iteration(orbit, steps, ctx);
    double most = method == WGF_ARB_ITERATION_ONLY ? 0x1p50 : fmin(affordable, 16 * steps + 200);
    if (status != WGF_OK || wgf_iterate(orbit, (slong)most, ctx)) {
        return status;
    }
    /* Only a few nodes lie where two eigenvalues meet. */
    return wgf_squares_fill(orbit, fmin(point->effort.uses, 16), ctx);
}

void wgf_orbit_clear(wgf_orbit *orbit)
{
    for (slong i = 0; i < orbit->head_count; i++) {
        acb_clear(orbit->heads + i);
    }
    for (slong i = 0; i < orbit->square_count; i++) {
        acb_mat_clear(orbit->squares + i);
    }
    wgf_free(orbit->heads);
    wgf_free(orbit->squares);
    acb_poly_clear(orbit->ratio);
    arb_poly_clear(orbit->growth);
    arb_poly_clear(orbit->residual);
}

/* leaps residual growth^leaps (|head| + most_leaps residual)^(texts - 1), as in leap.c. */
static void stretch_error(arb_poly_t error, const wgf_orbit *orbit, wgf_length_class class)
{
    slong width = orbit->point.width;
    slong precision = WORD(2) * FLINT_BITS;
    arb_poly_t size;
    arb_t value;
    arb_poly_init(size);
    arb_init(value);
    for (slong i = 0; i < width; i++) {
        acb_abs(value, orbit->heads + class.steps * width + i, precision);
        arb_poly_set_coeff_arb(size, i, value);
    }
    arb_set_si(value, class.max_power);
    arb_poly_scalar_mul(error, orbit->residual, value, precision);
    arb_poly_add(size, size, error, precision);
    arb_poly_pow_ui_trunc_binexp(size, size, (ulong) class.texts - 1, width, precision);
    arb_poly_pow_ui_trunc_binexp(error, orbit->growth, (ulong) class.total_power, width, precision);
    arb_poly_mullow(error, error, size, width, precision);
    arb_poly_mullow(error, error, orbit->residual, width, precision);
    arb_set_si(value, class.total_power);
    arb_poly_scalar_mul(error, error, value, precision);
    arb_poly_clear(size);
    arb_clear(value);
}

static void extrapolate(acb_poly_t value, const wgf_orbit *orbit, wgf_length_class class)
{
    slong width = orbit->point.width;
    acb_poly_t power;
    arb_poly_t error;
    acb_t coefficient;
    acb_poly_init(power);
    arb_poly_init(error);
    acb_init(coefficient);
    acb_poly_pow_ui_trunc_binexp(power, orbit->ratio, (ulong) class.total_power, width,
                                 orbit->precision);
    acb_poly_mullow(value, value, power, width, orbit->precision);
    stretch_error(error, orbit, class);
    for (slong i = 0; i < arb_poly_length(error); i++) {
        acb_poly_get_coeff_acb(coefficient, value, i);
        arb_add_error(acb_realref(coefficient), error->coeffs + i);
        arb_add_error(acb_imagref(coefficient), error->coeffs + i);
        acb_poly_set_coeff_acb(value, i, coefficient);
    }
    acb_poly_clear(power);
    arb_poly_clear(error);
    acb_clear(coefficient);
}

static void stretch_value(acb_poly_t value, const wgf_orbit *orbit, wgf_length_class class)
{
    slong width = orbit->point.width;
    if (orbit->square_count > 0) {
        wgf_squares_at(value, orbit, class.steps);
    } else {
        acb_poly_zero(value);
        for (slong i = 0; i < width; i++) {
            acb_poly_set_coeff_acb(value, i, orbit->heads + class.steps * width + i);
        }
    }
    acb_poly_pow_ui_trunc_binexp(value, value, (ulong) class.texts, width, orbit->precision);
    if (class.total_power > 0) {
        extrapolate(value, orbit, class);
    }
}

/* With matrix powers, every length is a head. */
static wgf_convergence settling_of(const wgf_orbit *orbit)
{
    return orbit->square_count > 0 ? (wgf_convergence){WORD_MAX, 1} : orbit->convergence;
}

void wgf_orbit_at(acb_poly_t value, const wgf_orbit *orbit, slong length)
{
    stretch_value(value, orbit, wgf_length_class_of(length, 1, settling_of(orbit)));
}

wgf_status wgf_pgf_in_arb(acb_poly_t value, const wgf_pgf_point *point, wgf_context *ctx)
{
    wgf_orbit orbit;
    wgf_status status = wgf_orbit_init(&orbit, point, ctx);
    if (status == WGF_OK) {
        acb_poly_t factor;
        acb_poly_init(factor);
        acb_poly_one(value);
        for (slong group = 0; group < point->texts->group_count;) {
            stretch_value(factor, &orbit,
                          wgf_next_length_class(&group, point->texts, settling_of(&orbit)));
            acb_poly_mullow(value, value, factor, point->width, orbit.precision);
        }
        acb_poly_clear(factor);
    }
    wgf_orbit_clear(&orbit);
    return status;
}
