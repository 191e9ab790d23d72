#include "gf/stats/tails/doubles/majorant.h"

#include "gf/stats/tails/doubles/squaring.h"

static void keep_vector(wgf_majorant *majorant, const wgf_power_iteration *run)
{
    slong steps = run->convergence.steps;
    slong exponent = run->starts[steps].exponent[0];
    majorant->h = WGF_NEW(double, run->matrix->states);
    for (slong state = 0; state < run->matrix->states; state++) {
        majorant->h[state] = run->kept[state].re[0];
    }
    majorant->growth = run->remaining[0].growth;
    majorant->scale = wgf_dball_of(1 + wgf_iteration_drift(run, steps + 1), 0, 0, exponent);
    wgf_dball sum = wgf_dball_real(0);
    for (slong i = 0; i < run->convergence.period; i++) {
        sum = wgf_dball_add(sum, wgf_iteration_start_bound(run, 0, steps + i));
    }
    majorant->start_bound = wgf_dball_upper(wgf_dball_mul(sum, wgf_dball_of(1, 0, 0, -exponent)));
}

static wgf_status fill(wgf_majorant *majorant, const wgf_numeric_matrix *matrix, wgf_dball radius,
                       const double *shape, wgf_context *ctx)
{
    wgf_dball radii[WGF_LANES];
    for (int lane = 0; lane < WGF_LANES; lane++) {
        radii[lane] = radius;
    }
    wgf_power_iteration run;
    wgf_iteration_init(&run, matrix);
    run.shape = shape;
    wgf_stopping_rule rule = {matrix->depth, wgf_iteration_max_steps(matrix),
                              1e-3 / (double)matrix->lengths->letter_count};
    if (shape != NULL) { /* the envelope needs some steps to learn which states are visited */
        rule.first_check = rule.max_steps =
            FLINT_MIN(wgf_usual_steps(matrix), matrix->lengths->longest / 8);
    }
    wgf_status status = wgf_iterate_radii(&run, radii, rule, ctx);
    if (status == WGF_OK) {
        *majorant = (wgf_majorant){matrix, radius, wgf_iteration_bound(&run, 0),
                                   .convergence = run.convergence};
        bool forced = (matrix->stop_step > 0 || shape != NULL) && majorant->bound.radius < INFINITY;
        if (run.convergence.steps < run.steps && (run.remaining[0].converged || forced)) {
            keep_vector(majorant, &run);
        }
    }
    wgf_iteration_clear(&run);
    return status;
}

wgf_status wgf_majorant_init(wgf_majorant *majorant, const wgf_numeric_matrix *matrix,
                             wgf_dball radius, wgf_context *ctx)
{
    return fill(majorant, matrix, radius, NULL, ctx);
}

wgf_status wgf_majorant_by_squaring(wgf_majorant *majorant, const wgf_numeric_matrix *matrix,
                                    wgf_dball radius, wgf_context *ctx)
{
    double *shape = WGF_NEW(double, matrix->states);
    wgf_status status = wgf_squaring_shape(shape, matrix, radius, ctx);
    status = status == WGF_OK ? fill(majorant, matrix, radius, shape, ctx) : status;
    wgf_free(shape);
    return status;
}
