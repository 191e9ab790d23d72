/* A matrix of truncated series is laid out as one of numbers, with a triangular block for each. */
#include "gf/stats/tails/balls/matrix_powers.h"

#include "lib/base/report.h"

static slong squares_needed(const wgf_orbit *orbit)
{
    return FLINT_MAX(1, (slong)FLINT_BIT_COUNT((ulong)orbit->point.texts->longest));
}

double wgf_squares_work(const wgf_orbit *orbit)
{
    double size = (double)(orbit->point.matrix->states * orbit->point.width);
    double products = size + (double)orbit->point.texts->group_count / 2;
    return 2 * wgf_ball_work(orbit->precision) * size * size * products *
           (double)squares_needed(orbit);
}

static void fill_dense(acb_mat_t dense, const wgf_orbit *orbit)
{
    const wgf_numeric_matrix *matrix = orbit->point.matrix;
    slong width = orbit->point.width;
    arb_ptr weights = wgf_term_balls(matrix, orbit->precision);
    for (slong row = 0; row < matrix->states * width; row++) {
        slong state = row / width;
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            wgf_id kind = wgf_term_monomial(matrix, term);
            slong column = wgf_term_target(matrix, term) * width + row % width;
            if (kind == WGF_NONE) {
                acb_ptr entry = acb_mat_entry(dense, row, column);
                acb_add_arb(entry, entry, weights + term, orbit->precision);
                continue;
            }
            for (slong i = 0; i <= row % width; i++) {
                acb_addmul_arb(acb_mat_entry(dense, row, column - i),
                               orbit->point.factors + kind * width + i, weights + term,
                               orbit->precision);
            }
        }
    }
    _arb_vec_clear(weights, wgf_term_count(matrix));
}

wgf_status wgf_squares_fill(wgf_orbit *orbit, double uses, wgf_context *ctx)
{
    static const char what[] = "taking powers of a chain that does not settle";
    static const char remedy[] = "ask for a shorter text or a simpler pattern";
    slong size = orbit->point.matrix->states * orbit->point.width;
    slong count = squares_needed(orbit);
    double bytes = (double)size * (double)size * (double)count *
                   ((double)sizeof(acb_struct) + (double)orbit->precision / 4);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, uses * wgf_squares_work(orbit), what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy);
    }
    if (status != WGF_OK) {
        return status;
    }
    orbit->squares = WGF_NEW(acb_mat_struct, count);
    orbit->square_count = count;
    for (slong i = 0; i < count; i++) {
        wgf_progress(ctx, "taking powers of the chain", (double)i, (double)count);
        acb_mat_init(orbit->squares + i, size, size);
        if (i == 0) {
            fill_dense(orbit->squares, orbit);
        } else {
            acb_mat_sqr(orbit->squares + i, orbit->squares + i - 1, orbit->precision);
        }
    }
    return WGF_OK;
}

void wgf_squares_at(acb_poly_t value, const wgf_orbit *orbit, slong length)
{
    const wgf_numeric_matrix *matrix = orbit->point.matrix;
    slong width = orbit->point.width;
    acb_mat_t vector;
    acb_mat_init(vector, matrix->states * width, 1);
    for (slong state = 0; state < matrix->states; state++) {
        acb_set_ui(acb_mat_entry(vector, state * width, 0), matrix->automaton->accepting[state]);
    }
    for (slong bit = 0; bit < orbit->square_count; bit++) {
        if ((length >> bit) & 1) {
            acb_mat_mul(vector, orbit->squares + bit, vector, orbit->precision);
        }
    }
    acb_poly_zero(value);
    for (slong i = 0; i < width; i++) {
        acb_poly_set_coeff_acb(value, i, acb_mat_entry(vector, i, 0));
    }
    acb_mat_clear(vector);
}
