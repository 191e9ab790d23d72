#include "gf/stats/tails/doubles/majorant.h"

#include "gf/stats/tails/doubles/power_iteration.h"

static void take_majorant(wgf_majorant *majorant, const wgf_power_iteration *walk)
{
    slong steps = walk->convergence.steps;
    slong exponent = walk->heads[steps].exponent[0];
    majorant->h = WGF_NEW(double, walk->matrix->states);
    for (slong state = 0; state < walk->matrix->states; state++) {
        majorant->h[state] = walk->kept[state].re[0];
    }
    majorant->growth = walk->leaps[0].growth;
    majorant->unit = wgf_dball_of(1 + wgf_iteration_drift(walk, steps + 1), 0, 0, exponent);
    wgf_dball reach = wgf_dball_real(0);
    for (slong i = 0; i < walk->convergence.period; i++) {
        reach = wgf_dball_add(reach, wgf_iteration_start_bound(walk, 0, steps + i));
    }
    majorant->reach = wgf_dball_upper(wgf_dball_mul(reach, wgf_dball_of(1, 0, 0, -exponent)));
}

void wgf_majorant_init(wgf_majorant *majorant, const wgf_numeric_matrix *matrix,
                       const wgf_texts *texts, wgf_dball radius)
{
    wgf_dball radii[WGF_LANES];
    for (int lane = 0; lane < WGF_LANES; lane++) {
        radii[lane] = radius;
    }
    wgf_power_iteration walk;
    wgf_iteration_init(&walk, matrix, texts);
    wgf_stopping_rule rule = {matrix->depth, wgf_iteration_max_steps(matrix),
                              1e-3 / (double)texts->letter_count};
    wgf_iteration_radii(&walk, radii, rule);
    *majorant =
        (wgf_majorant){.convergence = walk.convergence, .bound = wgf_iteration_bound(&walk, 0)};
    bool forced = matrix->route.stop_step > 0 && majorant->bound.radius < INFINITY;
    if (walk.convergence.steps < walk.steps && (walk.leaps[0].converged || forced)) {
        take_majorant(majorant, &walk);
    }
    wgf_iteration_clear(&walk);
}
